# What `fields` and `land` take, and how they pass from images to months.
time.method: linear
gaps.reach: 0 # a field is not given the ET of its neighbours
coverage.minimum: 0.7

parameters:
  time.beyond:
    doc: Images up to this many days before and after the period serve the interpolation
    label: {en: Reach beyond the period, fa: برد تصاویر بیرون از دوره}
    type: integer
    default: ${time.longest_gap}
    valid: [0, 730]
    unit: d
  station.path:
    doc: Table of the station's weather, daily or finer. It may be left out if weather.path is given
    label: {en: Station file, fa: فایل ایستگاه}
    type: path
    default: ${data_dir}/station
    suffixes: [.csv, .xlsx, .xls, .tsv, .txt]
    if_exists: true
  weather.path:
    doc: Folder of the gridded weather. With a station too, it gives the weather at overpass only
    label: {en: Weather folder, fa: پوشه داده‌های هواشناسی}
    type: path
    default: ${data_dir}/weather
    if_exists: true

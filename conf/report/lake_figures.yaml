# What a lake's archive shows besides its evaporation: its place, level, density, extent, temperature and wind.
include: [lake, formulas/lake/lake_sensitivity]

parameters:
  lake.sites.path:
    doc: Table of site, longitude and latitude, such as where the water is sampled, for the location map
    label: {en: Sampling sites, fa: ایستگاه‌های نمونه‌برداری}
    type: path
    default: ${data_dir}/lake/sites
    suffixes: [.csv, .xlsx]
    if_exists: true
  lake.winds.path:
    doc: Table of station, time, wind_speed (m/s) and wind_direction (degrees from north, whence it blows), for wind roses
    label: {en: Wind readings, fa: سرعت و جهت باد}
    type: path
    default: ${data_dir}/lake/winds
    suffixes: [.csv, .xlsx]
    if_exists: true
  lake.winds.high_months:
    doc: The Gregorian months of high water, which get a wind rose of their own
    label: {en: Months of high water, fa: ماه‌های پرآب}
    default: [2, 3, 4, 5, 6, 7]
  lake.winds.low_months:
    doc: The Gregorian months of low water
    label: {en: Months of low water, fa: ماه‌های کم‌آب}
    default: [8, 9, 10, 11, 12, 1]
  lake.comparison.path:
    doc: Folder of MOD11A1 for some days in a row, on which evaporation is computed from it and from MOD11A2
    label: {en: Folder of the daily temperatures, fa: پوشه دمای روزانه}
    type: path
    default: ${data_dir}/modis_daily
    if_exists: true

variants:
  composites: {lake.temperature.source: modis, lake.modis.product: MOD11A2}
  daily_images:
    lake.temperature.source: modis
    lake.modis.product: MOD11A1
    nodes: {lake_lst_day: compared_lst_day, lake_lst_night: compared_lst_night}

labels:
  sampling_sites: {en: Sampling sites, fa: ایستگاه‌های نمونه‌برداری}
  weather_station: {en: Weather station, fa: ایستگاه هواشناسی}
  density_sampled: {en: Measured, fa: اندازه‌گیری‌شده}
  density_by_volume: {en: From the volume, fa: بازسازی‌شده از حجم}
  density_of_year: {en: Mean of the year, fa: میانگین سالانه}
  volume_of_lake: {en: Lake volume, fa: حجم دریاچه}
  level_of_lake: {en: Lake level, fa: تراز دریاچه}
  surface_warmth: {en: Water temperature, fa: دمای سطح آب}
  high_water: {en: high water, fa: ماه‌های پرآب}
  low_water: {en: low water, fa: ماه‌های کم‌آب}
  record: {en: Data, fa: داده}
  weather_record: {en: Air temperature and humidity, fa: دما و رطوبت هوا}
  sunlight_record: {en: Radiation or sunshine, fa: تابش یا ساعات آفتابی}
  temperature_record: {en: Water temperature, fa: دمای سطح آب}
  density_record: {en: Samples of density, fa: نمونه‌های چگالی}
  level_record: {en: Lake level, fa: تراز دریاچه}
  pan_record: {en: Pan, fa: تشتک تبخیر}

colours: {density_sampled: black, density_by_volume: orange, density_of_year: brown, volume_of_lake: blue, level_of_lake: black}

nodes:
  site_table: {source: table.read, path: "${lake.sites.path}", index: {site: site}, values: [longitude, latitude]}
  lake_sites:
    switch: lake.sites.path
    cases: {given: site_table, unset: {op: labels.bundle, values: {longitude: missing, latitude: missing}}}

  # Density is shown where it varies
  shown_density:
    switch: lake.water
    cases:
      fresh: &no_density {op: labels.bundle, values: {sampled: missing, rebuilt: missing, yearly: missing}}
      brine:
        switch: lake.density
        cases:
          given: *no_density
          unset: {op: labels.bundle, values: {sampled: density_measured, rebuilt: density_rebuilt, yearly: density_by_year}}
  density_by_year: {unit: kg m-3, op: time.repeat, values: lake_annual_density, over: lake_months}
  lake_monthly_level: {unit: m, op: time.aggregate, values: lake_level, to: month, how: mean, coverage: 0}

  # The extent is shown where the area comes from the images
  yearly_wetness: {unit: "1", op: time.aggregate, values: lake_water, to: year, how: mean, coverage: 0.5}
  shown_wetness:
    unit: "1"
    switch: lake.area.source
    cases:
      given: missing
      modis: yearly_wetness
      auto:
        switch: lake.area.path
        cases:
          given: missing
          unset:
            switch: lake.curve.path
            cases: {given: missing, unset: {switch: lake.modis.path, cases: {given: yearly_wetness, unset: missing}}}

  annual_water_temperature: {unit: degC, op: time.aggregate, values: water_temperature, to: year, how: mean, coverage: 0.95}
  methods_and_pan: {unit: mm, op: labels.join, dim: method, to: method, values: {methods: methods_annual, pan: pan_annual}}

  wind_table:
    source: table.read
    path: ${lake.winds.path}
    index: {station: station, time: time}
    values: [wind_speed, wind_direction]
    to: {wind_speed: m/s}
    missing: [999, -999, -9999]
  rose_speed: {unit: m s-1, expr: wind_table.wind_speed, valid: [0, 75]}
  rose_direction: {unit: degree, expr: wind_table.wind_direction, valid: [0, 360]}

  # Daily temperatures against eight-day ones
  compared_archive:
    source: modis.archive
    path: ${lake.comparison.path}
    products: modis_products
    satellite: ${modis.satellite}
    allow_unscreened: ${modis.allow_unscreened}
  compared_lst_day: &daily
    {source: modis.series, archive: compared_archive, grid: lake_grid, product: MOD11A1, layer: lst_day}
  compared_lst_night: {<<: *daily, layer: lst_night}
  file_days: {op: time.calendar, of: compared_lst_day}
  file_day_number: {unit: "1", expr: 366 * file_days.year + file_days.day_of_year}
  first_file_day: {unit: "1", expr: "min(file_day_number, over=date)"}
  studied_file_days: {unit: d, op: time.repeat, values: lake_days, over: file_day_number}
  compared_days:
    doc: The days with a file, but for the first, which only gives the heat stored on the second
    unit: d
    op: labels.where
    values: studied_file_days
    condition: studied_file_days > 0 and file_day_number > first_file_day
  compared_day_count: {unit: "1", expr: "count(compared_days, over=date)"}
  compared_daily_evaporation: {unit: mm d-1, op: time.repeat, values: lake_daily_evaporation, over: compared_days}
  compared_evaporation: {unit: mm, expr: "sum(compared_daily_evaporation, over=date)"}

  record_days:
    op: labels.stack
    dim: record
    values:
      weather_record: days_with_air
      sunlight_record: days_with_sunlight
      temperature_record: days_with_water
      density_record: not is_missing(density_measured)
      level_record: not is_missing(lake_monthly_level)
      pan_record: not is_missing(pan_monthly)
  record_months: {unit: "1", expr: "sum(record_days > 0, over=month)"}
  period_months: {unit: "1", expr: "count(lake_months, over=month)"}

tables:
  lake_products:
    title: {en: Evaporation by daily and by eight-day images, fa: تبخیر با تصاویر روزانه و تصاویر میانگین هشت‌روزه}
    about:
      en: The same days are computed from two kinds of image, to show how much the choice matters.
      fa: تبخیر یک دوره با دو نوع تصویر محاسبه شده است تا اثر انتخاب تصویر معلوم شود.
    when: lake.comparison.path
    missing: true
    columns:
      days: {value: compared_day_count, label: {en: Days compared, fa: شمار روزهای مقایسه}, unit: "1", decimals: 0}
      daily_mm: {value: compared_evaporation@daily_images, label: by_daily_images}
      composite_mm: {value: compared_evaporation@composites, label: by_composites}
  lake_data:
    title: {en: The data behind the series, fa: داده‌های مورد استفاده}
    quality: true
    decimals: 0
    columns:
      months: {value: record_months, label: {en: Months with data, fa: ماه‌های دارای داده}}
      share_percent: {value: 100 * record_months / period_months, label: {en: Share of the period, fa: سهم از دوره}, unit: "%"}

sheets:
  lake_data: {name: {en: Data, fa: داده‌ها}, blocks: [{table: lake_products}, {table: lake_data}]}

figures:
  location:
    kind: location
    when: lake.known_outline
    water: lake
    points: {sampling_sites: [lake_sites.longitude, lake_sites.latitude], weather_station: [site_longitude, site_latitude]}
  lake_density:
    kind: chart
    optional: wholly
    title: {en: Density of the lake's water, fa: سری زمانی چگالی آب دریاچه}
    lines: {density_by_volume: shown_density.rebuilt, density_of_year: shown_density.yearly}
    points: {density_sampled: shown_density.sampled}
    unit: kg m-3
  lake_density_volume:
    kind: scatter
    optional: true
    agreement: false
    title: {en: Density against the lake's volume, fa: رابطه چگالی و حجم دریاچه}
    x: {volume_of_lake: lake_monthly_volume}
    y: {density_by_volume: shown_density.rebuilt, density_sampled: shown_density.sampled}
    unit: kg m-3
  lake_level:
    kind: chart
    optional: wholly
    title: {en: Level and volume of the lake, fa: تغییرات ماهانه تراز و حجم دریاچه}
    lines: {volume_of_lake: lake_monthly_volume}
    right: {level_of_lake: lake_monthly_level}
  lake_extent:
    kind: map
    optional: true
    title: {en: Extent of the lake by year, fa: نقشه تغییرات سالانه سطح دریاچه}
    note: {en: Water is what was wet in at least half of the year's months., fa: پهنه آبی جایی است که دست‌کم در نیمی از ماه‌های سال آب داشته است.}
    value: shown_wetness
    outline: lake
    classes: true
    water: shown_wetness >= 0.5
    dry: shown_wetness < 0.5
  lake_methods_annual:
    kind: chart
    optional: wholly
    title: {en: Yearly evaporation by each method, fa: مقایسه تبخیر سالانه روش‌ها با تشتک}
    panels: method
    bars: {evaporation: methods_annual}
    lines: {pan: pan_annual}
  lake_temperature:
    kind: chart
    optional: true
    title: {en: Mean temperature of the water by year, fa: میانگین سالانه دمای سطح آب}
    lines: {surface_warmth: annual_water_temperature}
  lake_spread:
    kind: box
    optional: true
    title: {en: Spread of the yearly evaporation by each method, fa: نمودار جعبه‌ای تبخیر سالانه روش‌ها}
    value: methods_and_pan
    over: year
  wind_roses:
    kind: rose
    when: lake.winds.path
    title: {en: Wind roses, fa: گلباد ایستگاه‌ها}
    note: {en: A petal points to where the wind comes from., fa: هر شاخه جهتی را نشان می‌دهد که باد از آن می‌وزد.}
    speed: rose_speed
    direction: rose_direction
    panels: station
    seasons: {high_water: "${lake.winds.high_months}", low_water: "${lake.winds.low_months}"}

# A balance with no scene: its ET is a table's or WaPOR's, and its rain a table's, that of maps, or WaPOR's.
include: [open, formulas/weather/rain]

title: {en: Water balance of a study area, fa: بیلان آب محدوده مطالعاتی}

parameters:
  plains.path:
    doc: Outlines of the plains
    label: {en: Plains, fa: دشت‌ها}
    type: path
    default: ${data_dir}/zones/plains
    suffixes: [.gpkg, .shp, .geojson, .zip, .kml, .kmz]
    if_exists: true
  rain.path:
    doc: Folder of the maps of rain, or one netCDF file
    label: {en: Rain maps, fa: نقشه‌های بارش}
    type: path
    default: ${data_dir}/rain
    suffixes: [.nc]
    if_exists: true
  coverage.minimum:
    doc: A mean over less of the land than this is withheld
    label: {en: Least coverage, fa: کمترین پوشش}
    default: 0.9
    valid: [0.01, 1]

nodes:
  grid: {op: grid.over, area: study_area, resolution: 250}
  elevation: {unit: m, refuse: Without images there is no elevation model. Set rain.method=idw.}
  latest_day: {source: gridded.last_day, files: reference_product_files, variable: et}
  balance_et_maps: &wapor {unit: mm, source: gridded.raster, files: reference_product_files, variable: et, over: whole_months, grid: study_area, missing: warn}
  balance_rain_maps:
    unit: mm
    switch: rain.method
    cases:
      given: rain_by_jalali_month
      grids:
        switch: rain.path
        cases:
          given: rain_by_jalali_month
          unset:
            switch: wapor.path
            cases:
              given: {<<: *wapor, variable: rain}
              unset: {refuse: "There is no rain. Give a table as precipitation.path, maps as rain.path, or gauges with rain.method=idw."}

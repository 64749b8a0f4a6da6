# A basin's study with whatever its folder holds. Images, an outline and a station are enough for its ET.
include:
  - formulas/weather/station
  - {switch: weather.path, or_nodes: [weather_files], cases: {given: [formulas/weather/mixed_weather], unset: [no_grids]}}
  - formulas/lake/lake
  - switch: basin.irrigation
    or_nodes: [plains, crop_maps, crop_area, cropland, plain_eta]
    cases: {given: [report/accounts, report/crops]}
  - report/basin_balance
  - {switch: basin.irrigation, cases: {unset: [no_irrigation]}}
  - switch: crops.path
    or_nodes: [crop_maps, crop_area, cropland, plain_eta]
    cases: {given: [given_map], unset: [own_map]}
  - {switch: plains.path, or_nodes: [plains], cases: {unset: [no_plains]}}
  - {switch: rain.path, or_nodes: [rain_files, mapped_rain, rain_monthly, basin_rain], cases: {unset: [no_rain]}}

parameters:
  weather.path:
    doc: Folder of the gridded weather. Without it, the weather at overpass is the station's
    label: {en: Weather folder, fa: پوشه داده‌های هواشناسی}
    type: path
    default: ${data_dir}/weather
    if_exists: true
  rain.path:
    doc: Folder of the maps of rain, or one netCDF file. Without rain there is no balance
    label: {en: Rain maps, fa: نقشه‌های بارش}
    type: path
    default: ${data_dir}/rain
    suffixes: [.nc]
    if_exists: true
  crops.path:
    doc: Folder of the crop maps, each with its year in its name. Without it, the land is mapped from the images
    label: {en: Crop maps, fa: نقشه‌های کشت}
    type: path
    default: ${data_dir}/crops
    if_exists: true
  plains.path:
    doc: Outlines of the irrigated plains. Without them there are no irrigation accounts
    label: {en: Plains, fa: دشت‌ها}
    type: path
    default: ${data_dir}/zones/plains
    suffixes: [.gpkg, .shp, .geojson, .zip, .kml, .kmz]
    if_exists: true
  basin.irrigation:
    doc: Unless unset, the irrigation accounts are kept. By default they are if there are plains
    label: {en: Irrigation accounts, fa: حساب آبیاری}
    default: ${plains.path}

nodes:
  months_with_et:
    unit: "1"
    expr: sum(not is_missing(zone_et), over=[zone, ${period.months}])
    require:
      - that: months_with_et > 0
        otherwise: No month has ET, for the basin or for any plain. Check the period and the cover of the imagery.
  month_calendar: {op: time.calendar, of: study_months}
  month_share: {doc: The share of each month that lies in the period, unit: "1", expr: study_months / month_calendar.days}
  period_et: {doc: Actual ET of the basin's land over the period, unit: mm, expr: "sum(basin_et * month_share, over=${period.months})"}
  period_observed: {doc: Share of it that was observed, unit: "1", expr: "mean(basin_observed, over=${period.months})"}
  et_period:
    doc: Actual evapotranspiration over the period
    unit: mm
    expr: sum(only(et_monthly * month_share, not is_lake), over=${period.months})

findings:
  period_et:
    if: months_with_et > 0
    observed: period_observed
    en: Over the period, the basin's land lost {period_et:.0f} mm to the air.
    fa: در کل دوره، تبخیر-تعرق اراضی حوضه {period_et:.0f} میلی‌متر بوده است.
    headlines: {period_et_mm: period_et}

figures:
  et_period: &map
    kind: map
    title: {en: Actual evapotranspiration over the period, fa: تبخیر-تعرق واقعی در کل دوره}
    value: et_period
    zones: plains
    outline: study_area
  et_monthly: {<<: *map, title: {en: Actual evapotranspiration by month, fa: تبخیر-تعرق واقعی ماهانه}, value: et_with_lake}

maps:
  rain_et_mm: {value: period_split.rain_et, unit: mm, optional: true}
  irrigation_mm: {value: period_split.irrigation, unit: mm, optional: true}

# The study from the user's own files. Each sensor is a variant of one graph; docs/studies/hasanlu.md lists the files.
part_of: hasanlu_2016
include: [formulas/weather/overpass_weather, formulas/energy/imagery, formulas/accounts/reference_product, report/station, archive_report]

parameters:
  imagery.modis: &folder
    doc: Folder of the MODIS land products
    label: {en: MODIS folder, fa: پوشه MODIS}
    type: path
    default: ${data_dir}/modis
    if_exists: true
  imagery.landsat:
    <<: *folder
    doc: Folder of the Landsat scenes
    label: {en: Landsat folder, fa: پوشه لندست}
    default: ${data_dir}/landsat
  allocation.path: &table
    <<: *folder
    doc: Table of jalali_month and allocation_mcm, and crop_need_mm if it is known
    label: {en: Allocation table, fa: جدول تخصیص}
    default: ${data_dir}/allocation
    suffixes: [.csv, .xlsx]
  rain_gauge.path:
    <<: *table
    doc: Table of date and precipitation, in mm a day. Without it, the rain is that of the weather station
    label: {en: Rain gauge table, fa: جدول باران‌سنج}
    default: ${data_dir}/rain_gauge
  zones.path:
    doc: Polygons of the three zones
    label: {en: Zones, fa: ناحیه‌ها}
    type: path
    default: ${data_dir}/zones
    suffixes: [.gpkg, .shp, .geojson]
  zones.name_field: {doc: The attribute that names each zone, label: {en: Name attribute, fa: فیلد نام}}
  zones.where: {doc: "The polygons to read, as attribute: value or values", type: map}
  zones.landsat:
    doc: The zone of the Landsat table
    label: {en: Zone of the Landsat table, fa: ناحیه جدول لندست}
    default: ${zones.second}
  crop_need.coefficient:
    doc: Crop need as a multiple of the short reference ET, where the allocation table does not give it
    label: {en: Crop coefficient, fa: ضریب گیاهی}
    default: 1
    valid: [0.1, 2]

variants:
  modis: {sensor: modis, imagery.path: "${imagery.modis}"}
  landsat: {sensor: landsat, imagery.path: "${imagery.landsat}"}

nodes:
  study_area: {source: vector.zones, path: "${zones.path}", name_field: "${zones.name_field}", where: "${zones.where}"}
  every_zone_area: {unit: m2, op: zonal.area, zones: study_area}
  zone_area: &three
    unit: ha
    op: labels.select
    dim: zone
    label: ["${zones.first}", "${zones.second}", "${zones.third}"]
    values: every_zone_area / 1e4
    early: true

  # For either sensor
  zone_summary:
    doc: A small zone takes each pixel by the share of it that it covers
    op: zonal.summary
    values: {et: et_monthly, observed: et_source == 1}
    zones: study_area
  zone_et:
    doc: Mean ET of each zone and month
    unit: mm
    expr: only(zone_summary.et.mean, zone_summary.et.valid_share >= coverage.minimum)
    expect:
      - {that: not is_missing(zone_et), otherwise: zone_et_withheld}
  zone_months: {expr: "sum(not is_missing(zone_et), over=[zone, jalali_month])"}
  checked_zone_et:
    unit: mm
    expr: zone_et
    require: [{that: zone_months > 0, otherwise: "No zone has ET in any month. Check that the images cover the zones."}]
  zone_observed: {unit: "%", expr: 100 * zone_summary.observed.mean}
  three_observed: {<<: *three, unit: "%", values: zone_observed, early: false}
  least_observed: {unit: "%", expr: "min(three_observed, over=zone)"}
  main_observed: {unit: "%", op: labels.select, dim: zone, label: "${zones.landsat}", values: zone_observed}
  month_images: {op: dates.within, dates: runs.date, where: runs.used, over: study_months}

  modis_et: {<<: *three, unit: mm, values: checked_zone_et@modis, early: false}
  modis_date: month_images.first@modis
  landsat_et: &main {unit: mm, op: labels.select, dim: zone, label: "${zones.landsat}", values: checked_zone_et@landsat}
  landsat_area: {<<: *main, unit: ha, values: every_zone_area / 1e4, early: true}
  landsat_date: month_images.first@landsat

  # Beside the images
  gauge_table:
    source: table.read
    path: ${rain_gauge.path}
    index: {date: date}
    values: [precipitation]
    to: {precipitation: mm}
  gauge_rain:
    unit: mm
    switch: rain_gauge.path
    cases: {given: gauge_table.precipitation, unset: daily_rain}
    valid: [0, "${station.most_rain}"]
  known_station_rain: {doc: The gauge's rain wets the hot anchor too, unit: mm, expr: gauge_rain}
  study_rain: {unit: mm, op: time.repeat, values: gauge_rain, over: study_days}
  rain: {doc: Rain of each month, unit: mm, op: time.aggregate, values: study_rain, to: jalali_month}
  rain_months: {expr: "count(rain, over=jalali_month)"}
  rain_taken_off:
    unit: mm
    expr: rain
    early: true
    require:
      - that: rain_months > 0
        otherwise: >
          No month has its rain for every day. Give the station a column of precipitation, or give rain_gauge.path.
    expect:
      - {that: not is_missing(rain), otherwise: rain_days_missing}

  allocation_table:
    source: table.read
    path: ${allocation.path}
    index: {jalali_month: jalali_month}
    values: [allocation_mcm]
    optional: [crop_need_mm]
  allocation:
    unit: hm3
    switch: allocation.path
    cases:
      given: {op: time.repeat, values: allocation_table.allocation_mcm, over: study_months, valid: [0, 1e5]}
      unset: missing * study_months
  landsat_allocation: allocation
  given_crop_need:
    switch: allocation.path
    cases:
      given: {op: time.repeat, values: allocation_table.crop_need_mm, over: study_months, valid: [0, 1000]}
      unset: missing
  study_eto: {unit: mm, op: time.repeat, values: "max(eto_daily, 0)", over: study_days}
  eto_monthly: {doc: Short reference ET of each month, unit: mm, op: time.aggregate, values: study_eto, to: jalali_month}
  crop_need: {unit: mm, expr: "first_valid(given_crop_need, crop_need.coefficient * eto_monthly)", ref: allen_1998}

  wapor_map: {unit: mm, source: gridded.raster, files: reference_product_files, variable: et, over: study_months, grid: study_area, missing: warn}
  wapor_summary: {op: zonal.summary, values: wapor_map, zones: study_area}
  wapor_et: {<<: *three, unit: mm, values: "only(wapor_summary.mean, wapor_summary.valid_share >= coverage.minimum)", early: false}
  wapor_net_use:
    unit: hm3
    switch: wapor.path
    cases:
      given: {expr: "sum(volume_of(wapor_et - rain_taken_off, zone_area), over=zone)"}
      unset: missing * study_months

  has_modis: {switch: imagery.modis, cases: {given: 1, unset: 0}}
  has_landsat: {switch: imagery.landsat, cases: {given: 1, unset: 0}}
  sensor_count:
    expr: has_modis + has_landsat
    early: true
    require:
      - that: sensor_count > 0
        otherwise: There are no images. Put them in data_dir/modis or data_dir/landsat, or give imagery.modis or imagery.landsat.

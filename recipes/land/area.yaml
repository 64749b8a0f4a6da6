# The land that is mapped: the zones, or else that around the fields, or else all that the images cover.
include: [fields/area, fields/inputs, report/land_maps, report/land_samples]

time.beyond: 0

parameters:
  imagery.path:
    doc: Folder of the Landsat images. It may be left out if sentinel2.path is given
    label: {en: Imagery folder, fa: پوشه تصاویر}
    type: path
    default: ${data_dir}/landsat
    if_exists: true
  zones.path:
    doc: The outline to map, or several named zones
    label: {en: Zones, fa: محدوده‌ها}
    type: path
    default: ${data_dir}/zones/plains
    suffixes: [.gpkg, .shp, .geojson, .zip, .kml, .kmz]
    if_exists: true
  zones.name_field:
    doc: The attribute that names each zone
    label: {en: Name attribute of the zones, fa: فیلد نام محدوده‌ها}
  fields.path:
    doc: Polygons of fields, each of which then gets its own class
    label: {en: Fields, fa: قطعات}
    type: path
    default: ${data_dir}/zones/fields
    suffixes: [.gpkg, .shp, .geojson, .zip, .kml, .kmz]
    if_exists: true

nodes:
  land_parts: {switch: zones.path, cases: {given: {source: vector.zones, path: "${zones.path}", name_field: "${zones.name_field}"}, unset: missing}}
  given_zones: {switch: zones.path, cases: {given: land_parts, unset: {switch: fields.path, cases: {given: fields, unset: missing}}}}
  image_outline: {op: grid.footprint, images: overpasses}
  study_area: {switch: zones.path, cases: {given: &hull {op: grid.hull, zones: given_zones}, unset: {switch: fields.path, cases: {given: *hull, unset: missing}}}}
  wanted_zones: {switch: zones.path, cases: {given: land_parts, unset: {switch: fields.path, cases: {given: fields, unset: image_outline}}}}
  screened_area: land_outline
  land_outline: {op: zonal.merged, zones: wanted_zones}
  is_land_wanted: {unit: "1", expr: "broadcast(is_mapped, land_position.latitude)"}
  cropland_year: {unit: "1", op: groups.number, of: whole_cropland_area}
  is_land_mapped:
    doc: With no polygons, only the land that an image saw
    unit: "1"
    switch: zones.path
    cases:
      given: is_land_wanted
      unset: {switch: fields.path, cases: {given: is_land_wanted, unset: "only(1, max(clear_dates, over=study_year) > 0)"}}
  pixel_course: {unit: "1", expr: land_course}
  field_course: missing
  land_fields: missing
  checked_years: {unit: "1", switch: samples.path, cases: {given: pixel_forest.code, unset: land_map}}
  checked_legend: {switch: samples.path, cases: {given: forest.legend, unset: land_legend}}
  sampled_land: {op: zonal.summary, values: pixel_forest.confidence, zones: land_zones, weight: pixel_forest.code == forest.legend, outside: ignore}
  cropland_area: {unit: ha, expr: "sum(crop_season_land.area, over=season) / 1e4"}
  whole_cropland_area: {doc: Mapped cropland, unit: ha, op: labels.select, values: cropland_area, dim: zone, label: whole_area}

maps:
  class: {value: pixel_forest.code, when: samples.path, optional: true, doc: The codes of the table class_areas}
  confidence: {value: pixel_forest.confidence, when: samples.path, optional: true, doc: Share of the forest's votes}

tables:
  class_areas:
    title: {en: Mapped area of each class of the samples, fa: مساحت هر رده نمونه‌ها در نقشه}
    about:
      en: This is how much land the map puts in each class of the samples, and how confident it is.
      fa: جدول زیر مساحت هر رده نمونه‌ها در نقشه و میزان اطمینان آن را نشان می‌دهد.
    when: samples.path
    rows: [zone, study_year, class]
    headers: {study_year: year}
    missing: true
    columns:
      code: {value: forest.legend, label: {en: Code in the map, fa: کد در نقشه}, decimals: 0}
      area_ha: {value: sampled_land.area / 1e4, unit: ha, label: area, decimals: 0, total: sum}
      confidence: sampled_land.mean

sheets:
  class_areas: {name: {en: Classes of the samples, fa: رده‌های نمونه‌ها}, split: [zone], totals: [], title: {en: "Mapped area of each class, {zone}", fa: "مساحت هر رده در نقشه، {zone}"}}

findings:
  cropland:
    part: conclusion
    order: 57
    sort: -cropland_year
    margins: {whole_cropland_area: whole_cropland_area / 4}
    en: "In {study_year}, {whole_cropland_area:,.0f} ha are mapped as cropland."
    fa: "در سال {study_year}، {whole_cropland_area:,.0f} هکتار در نقشه اراضی کشاورزی است."
    headlines: {cropland_ha: whole_cropland_area}
  no_weather:
    part: caveat
    if: max(land_legend == 7, over=class)
    en: Greenness does not tell irrigated land from rainfed. With the weather and the rain, this recipe does.
    fa: سبزینگی به‌تنهایی اراضی آبی را از دیم جدا نمی‌کند. برای این کار داده‌های هواشناسی و بارش لازم است.

figures:
  class:
    kind: map
    when: samples.path
    optional: true
    title: map.class
    value: pixel_forest.code == forest.legend
    classes: class
    zones: land_parts
    outline: land_outline

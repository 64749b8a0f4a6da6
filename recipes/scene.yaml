# One image and a weather station, to a map of the day's ET.
#   python -m engine +recipe=scene scene.path=DIR_OR_TAR station.path=FILE station.latitude=... [dem.path=FILE]
defaults:
  - override /model: consensus

title: {en: Evapotranspiration from one scene, fa: تبخیر-تعرق از یک تصویر}

include: [formulas/weather/station, formulas/weather/overpass_weather, report/scene, report/scene_figures, report/station, report/accuracy_scene]

parameters:
  zones.path:
    doc: Polygons for a table of depth and volume; a shapefile, GeoPackage or GeoJSON
    label: {en: Zones, fa: محدوده‌ها}
    type: path
  zones.name_field:
    doc: The attribute that names each zone
    label: {en: Name attribute, fa: فیلد نام}
  zones.layer: {doc: "The layer to read, where the file has several"}
  zones.where: {doc: "The polygons to read, as attribute: value", type: map}
  coverage.minimum:
    doc: A zone's volume is withheld if less of its area has a value
    label: {en: Least coverage, fa: کمترین پوشش}
    default: 0.7
    valid: [0.01, 1]

nodes:
  zones: {source: vector.zones, path: "${zones.path}", name_field: "${zones.name_field}", layer: "${zones.layer}", where: "${zones.where}"}
  zone_et: {op: zonal.summary, values: et_daily, zones: zones}
  zone_volume:
    doc: Mean depth over the valid pixels, times the whole area
    unit: m3
    expr: only(zone_et.mean / 1000 * zone_et.area, zone_et.valid_share >= coverage.minimum)
    expect:
      - that: zone_et.valid_share >= coverage.minimum
        otherwise: zone_volume_withheld

maps:
  et_daily: {value: et_daily, standard_name: lwe_thickness_of_water_evaporation_amount}
  ndvi: {value: ndvi, standard_name: normalized_difference_vegetation_index}
  albedo: {value: albedo, standard_name: surface_albedo}
  surface_temperature: {value: surface_temperature, standard_name: surface_temperature}

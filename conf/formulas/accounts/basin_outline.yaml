# A basin as the area of a study.
parameters:
  basin.path:
    doc: Outline of the basin
    label: {en: Basin outline, fa: مرز حوضه}
    type: path
    default: ${data_dir}/zones/basin
    suffixes: [.gpkg, .shp, .geojson, .zip, .kml, .kmz]
    required: true

nodes:
  study_area: {doc: The basin, source: vector.zones, path: "${basin.path}", merge: true}
  basin_surface: {op: zonal.area, zones: study_area}
  basin_area: {doc: Area of the basin, unit: km2, expr: basin_surface / 1e6}

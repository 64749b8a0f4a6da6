# Where a lake lies, and a table of its areas.
parameters:
  lake.path:
    doc: The lake's greatest outline
    label: {en: Outline of the lake, fa: مرز دریاچه}
    type: path
    default: ${data_dir}/zones/lake
    suffixes: [.gpkg, .shp, .geojson, .zip, .kml, .kmz]
    required: true
  lake.where: {doc: "The polygons to read, as attribute: value", type: map}
  lake.features: {doc: "The polygons to read, by their numbers from 1", type: list}
  lake.area.path:
    doc: Table of month and area, in km2. Without it, the area comes from the images
    label: {en: Lake areas, fa: مساحت ماهانه دریاچه}
    type: path
    default: ${data_dir}/lake/area
    suffixes: [.csv, .xlsx]
    if_exists: true

nodes:
  lake: {source: vector.zones, path: "${lake.path}", where: "${lake.where}", features: "${lake.features}", merge: true}
  lake_area_table: {source: table.read, path: "${lake.area.path}", index: {month: month}, values: [area], to: {area: km2}}

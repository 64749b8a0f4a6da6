# The study of urmia_2016 for any basin, with none of Urmia's own choices. Start from it with:
#   python -m engine +recipe=basin action=new
defaults:
  - override /model: consensus

title: {en: Water balance and irrigation accounts of a basin, fa: بیلان آب و حساب آبیاری حوضه}

# With no folder yet, as for action=new and action=explain, it is the whole study.
include:
  - formulas/accounts/basin_outline
  - basin/inputs
  - {switch: basin.path, cases: {given: [basin/by_source], unset: [report/basin_study]}}

parameters:
  lake.path:
    doc: The greatest outline of the basin's lake. Without it, all the basin is land
    label: {en: Outline of the lake, fa: مرز دریاچه}
    type: path
    default: ${data_dir}/zones/lake
    suffixes: [.gpkg, .shp, .geojson, .zip, .kml, .kmz]
    if_exists: true

nodes:
  lake_evaporation:
    doc: Evaporation from the lake in each month
    unit: mm
    switch: lake.path
    cases:
      given: open_water_evaporation
      unset:
        switch: lake.area.path
        cases:
          unset: broadcast(0, study_months)
          given:
            refuse: >
              There is a table of the lake's area, but no outline to tell its water from the land. Give lake.path,
              or set lake.area.path=null for a basin with no lake.

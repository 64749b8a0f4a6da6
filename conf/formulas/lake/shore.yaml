# Which pixels inside a lake's outline the images show under water, month by month.
include: [formulas/energy/imagery, lake_outline]

parameters:
  lake.area.reach:
    doc: Where a month has no clear view of the lake, its shore is taken from the nearest month within this many
    label: {en: Reach of the lake's shore in time, fa: برد زمانی خط ساحل}
    type: integer
    default: 4
    valid: [0, 12]

nodes:
  lake_outline_share: {op: zonal.mask, zones: lake, grid: grid}
  in_lake_outline:
    switch: lake.path
    cases: {given: {expr: lake_outline_share > 0, store: true}, unset: 0}
  nearest_water: {op: gaps.nearest, values: seen_water >= 0.5, reach: "${lake.area.reach}"}
  is_lake:
    doc: Under the lake's water in each month
    expr: broadcast(where(in_lake_outline, nearest_water, 0) * is_wanted, study_months)
    store: true
  lake_cover: {op: zonal.summary, values: is_lake, zones: lake}
  imaged_lake_area:
    unit: km2
    expr: only(lake_cover.mean * lake_cover.area / 1e6, lake_cover.valid_share >= coverage.minimum)
    expect:
      - that: lake_cover.valid_share >= coverage.minimum
        otherwise: lake_area_withheld
      - that: overpass_count > 0
        otherwise: lake_area_carried

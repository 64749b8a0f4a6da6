# Irrigation of an estate from WaPOR alone, with no image model: an example of a study written only in YAML.
#   python -m engine +recipe=wapor_irrigation data_dir=DIR zones.path=FILE [wapor.product=wapor_converted]
include: [formulas/accounts/reference_product]

title: {en: "Monthly ET, rain and irrigation from WaPOR", fa: تبخیر-تعرق، بارش و آبیاری ماهانه از WaPOR}
wapor.path: ${data_dir}

parameters:
  zones.path:
    doc: Polygons of the irrigated land, which are taken as one
    label: {en: Irrigated land, fa: محدوده اراضی آبی}
    type: path
    default: ${data_dir}/zones
    suffixes: [.gpkg, .shp, .geojson]
  irrigation.effective_rain_fraction:
    doc: Share of the rain that crops can use
    label: {en: Effective share of the rain, fa: ضریب بارش مؤثر}
    default: 0.70
    valid: [0, 1]
  coverage.minimum:
    doc: A mean over less of the land than this is withheld
    label: {en: Least coverage, fa: کمترین پوشش}
    default: 0.9
    valid: [0, 1]

nodes:
  estate: {source: vector.zones, path: "${zones.path}", merge: true}
  et_maps: {source: gridded.raster, files: reference_product_files, variable: et, grid: estate}
  rain_maps: {source: gridded.raster, files: reference_product_files, variable: rain, grid: estate, over: et_maps}
  et_over_estate: {op: zonal.summary, values: et_maps, zones: estate}
  rain_over_estate: {op: zonal.summary, values: rain_maps, zones: estate}
  estate_coverage:
    expr: min(et_over_estate.valid_share, rain_over_estate.valid_share)
    expect:
      - that: estate_coverage >= coverage.minimum
        otherwise: wapor_withheld
  estate_et: {doc: Actual ET, unit: mm, expr: "only(et_over_estate.mean, estate_coverage >= coverage.minimum)"}
  estate_rain: {doc: Precipitation, unit: mm, expr: "only(rain_over_estate.mean, estate_coverage >= coverage.minimum)"}
  estate_irrigation:
    doc: Irrigation that the crops consumed. Negative where effective rain exceeds actual ET
    unit: mm
    expr: estate_et - irrigation.effective_rain_fraction * estate_rain
    ref: saghafian_2020
  total_et: {doc: Actual ET of all the months, unit: mm, expr: "sum(et_maps, over=month)"}

tables:
  irrigation:
    title: {en: Irrigation by month, fa: آبیاری ماهانه}
    decimals: 1
    missing: true
    columns:
      et_mm: {value: estate_et, label: {en: Actual ET, fa: تبخیر-تعرق واقعی}, total: sum}
      rain_mm: {value: estate_rain, label: {en: Precipitation, fa: بارش}, total: sum}
      irrigation_mm: {value: estate_irrigation, label: {en: Irrigation, fa: آبیاری}, total: sum}
      irrigation_mcm:
        {value: estate_irrigation * et_over_estate.area / 1e9, label: {en: Irrigation, fa: آبیاری}, unit: hm3, decimals: 2, total: sum}

maps:
  total_et: total_et

labels:
  estate_et: {en: Actual ET, fa: تبخیر-تعرق واقعی}
  estate_rain: {en: Precipitation, fa: بارش}
  estate_irrigation: {en: Irrigation, fa: آبیاری}

figures:
  monthly_water:
    kind: chart
    title: {en: "ET, rain and irrigation", fa: تبخیر-تعرق، بارش و آبیاری}
    bars: [estate_rain, estate_irrigation]
    lines: [estate_et]

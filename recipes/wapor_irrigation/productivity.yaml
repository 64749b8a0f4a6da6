# What the water yields, where WaPOR's production (NPP) and transpiration (T) lie beside its ET.
include: [formulas/accounts/production]

parameters:
  production.path:
    doc: Folder of WaPOR's production and transpiration, if it is not that of its ET
    label: {en: Folder of the production, fa: پوشه تولید خالص اولیه}
    type: path

nodes:
  production_files:
    switch: production.path
    cases: {given: {source: gridded.files, path: "${production.path}", product: "product_${wapor.product}"}, unset: reference_product_files}
  production_maps: &maps {source: gridded.raster, files: production_files, variable: production, grid: grid, over: month_share, missing: expect}
  transpiration_maps: {<<: *maps, variable: transpiration}
  total_biomass: {doc: Dry biomass of all the months, unit: t/ha, expr: "dry_biomass(sum(production_maps * month_share, over=${period.months}))"}
  total_transpiration: {unit: mm, expr: "sum(transpiration_maps * month_share, over=${period.months})"}
  estate_share: {unit: "1", op: zonal.mask, zones: estate, grid: grid}
  pixel_productivity: {doc: Dry biomass for each m³ of ET, unit: kg/m3, expr: "per_cubic_metre(total_biomass, total_et)"}
  best_productivity: &best {unit: kg/m3, op: pixels.percentile, values: pixel_productivity, percent: 95, where: estate_share >= 0.5}
  best_et: {<<: *best, unit: mm, values: total_et}
  zone_yields:
    op: zonal.summary
    zones: zones
    exact: true
    values:
      biomass: only(total_biomass, total_et >= 0)
      et: only(total_et, total_biomass >= 0)
      transpiration: only(total_transpiration, total_et >= 0)
      transpiring_et: only(total_et, total_transpiration >= 0)
      whole_et: total_et
      square: total_et**2
      gap: max(best_productivity - pixel_productivity, 0)
  zone_biomass: {unit: t/ha, expr: "only(zone_yields.biomass.mean, zone_yields.biomass.valid_share >= coverage.minimum)"}
  zone_productivity: {unit: kg/m3, expr: "per_cubic_metre(zone_biomass, zone_yields.et.mean)"}
  beneficial_fraction:
    doc: Transpiration over ET
    unit: "1"
    expr: only(zone_yields.transpiration.mean / zone_yields.transpiring_et.mean, zone_yields.transpiration.valid_share >= coverage.minimum)
  zone_equity: {doc: Coefficient of variation of the zones' ET, unit: "1", expr: "std(zone_yields.whole_et.mean, over=zone, coverage=0) / mean(zone_yields.whole_et.mean, over=zone, coverage=0)"}

labels:
  map.biomass_t_ha: {en: Dry biomass, fa: زیست‌توده خشک}
  map.biomass_kg_m3: {en: Biomass for each m³ of ET, fa: بهره‌وری آب زیست‌توده}

maps:
  biomass_t_ha: {value: total_biomass, optional: true}
  biomass_kg_m3: {value: pixel_productivity, optional: true}

tables:
  productivity:
    title: {en: What the water of each zone yields, fa: بهره‌وری آب هر محدوده}
    about:
      en: This is the plant matter that each zone grew, by the hectare and by the m³ of water.
      fa: زیست‌توده تولیدشده هر محدوده به ازای هر هکتار و هر متر مکعب آب در زیر آمده است.
    rows: [zone]
    keep: not is_missing(first_valid(zone_biomass, beneficial_fraction))
    optional: true
    missing: true
    columns:
      biomass_t_ha: {value: zone_biomass, group: biomass, label: per_hectare, decimals: 1, optional: true}
      biomass_kg_m3: {value: zone_productivity, group: biomass, label: per_et, optional: true}
      gap_kg_m3: {value: "only(zone_yields.gap.mean, zone_biomass >= 0)", unit: kg/m3, group: biomass, label: productivity_gap, optional: true}
      beneficial_fraction: {label: {en: Beneficial fraction, fa: سهم مصرف مفید (تعرق)}, optional: true}
      yield_t_ha: {value: productivity.yield_factor * zone_biomass, unit: t/ha, group: harvest, label: per_hectare, decimals: 1, when: productivity.yield_factor}
      yield_kg_m3: {value: productivity.yield_factor * zone_productivity, unit: kg/m3, group: harvest, label: per_et, when: productivity.yield_factor}
      uniformity_percent: {value: "100 * sqrt(max(zone_yields.square.mean / zone_yields.whole_et.mean**2 - 1, 0))", unit: "%", label: uniformity, decimals: 0}
      adequacy_percent: {value: 100 * zone_yields.whole_et.mean / best_et, unit: "%", label: adequacy, decimals: 0}
    notes:
      - en: The biomass is that of WaPOR's model. The best twentieth is taken over all the zones, as if they grew one crop.
        fa: زیست‌توده از مدل WaPOR است. پنج درصد برتر از همه محدوده‌ها و با فرض یکسان بودن محصول آن‌ها گرفته شده است.
      - values: {equity: zone_equity}
        en: "From zone to zone, the ET varies by {equity:.0%} (equity)."
        fa: "ضریب تغییرات تبخیر-تعرق میان محدوده‌ها (شاخص عدالت) {equity:.0%} است."

sheets:
  productivity: {name: {en: Productivity, fa: بهره‌وری آب}}

# What the classes of the land consume, and where irrigation began or ended.
include: [land_maps, formulas/land/watering, formulas/land/mapped_cover]

parameters:
  land.smallest_change:
    doc: A smaller patch of change is not listed for a visit
    label: {en: Smallest patch to visit, fa: کوچک‌ترین لکه برای بازدید}
    default: 1
    valid: [0, 1e6]
    unit: ha

nodes:
  class_water:
    op: zonal.summary
    values: {et: pixel_year.et, rain_et: pixel_year.rain_et, irrigation: pixel_year.irrigation, margin: pixel_year.crop_margin}
    zones: land_zones
    weight: land_map == land_legend
    outside: ignore
  is_class_known: {unit: "1", expr: class_water.irrigation.valid_share >= coverage.minimum}
  class_irrigation: {doc: ET of each class that rain does not supply, unit: mm, expr: "only(class_water.irrigation.mean, is_class_known)"}
  class_volume: {doc: The same as a volume, unit: hm3, expr: "where(class_area == 0, 0, class_irrigation * class_area / 1e5)"}
  class_margin: {doc: Half-width of its 90% band, unit: hm3, expr: "where(class_area == 0, 0, class_water.margin.mean * class_area / 1e5)"}
  class_results: {op: labels.stack, dim: result, values: {area: 1 * class_area, volume: 1 * class_volume, margin: 1 * class_margin}}
  whole_results: {op: labels.select, values: class_results, dim: zone, label: whole_area}
  irrigated_results: {op: labels.select, values: whole_results, dim: class, label: irrigated}
  irrigated_area: {doc: Mapped irrigated area, unit: ha, op: labels.select, values: irrigated_results, dim: result, label: area}
  irrigated_volume: {doc: Irrigation that it consumed, unit: hm3, op: labels.select, values: irrigated_results, dim: result, label: volume}
  irrigated_margin: {unit: hm3, op: labels.select, values: irrigated_results, dim: result, label: margin}

  is_irrigation_known: {unit: "1", expr: "max(class_water.irrigation.valid_share, over=[zone, class], coverage=0) > 0"}
  year_number: {unit: "1", op: groups.number, of: irrigated_area}
  knows_first_year: &end {unit: "1", op: labels.end, values: "first_valid(is_irrigation_known, 0)", dim: study_year, first: true}
  knows_last_year: {<<: *end, first: false}
  has_two_years: {unit: "1", expr: "count(study_years.days, over=study_year) > 1 and knows_first_year and knows_last_year"}
  change_map: {unit: "1", expr: "land_change * only(1, has_two_years)", store: true}
  changed_land: {op: zonal.summary, values: change_map, zones: land_zones, weight: change_map == change_legend, outside: ignore}
  changed_area: {unit: ha, expr: changed_land.area / 1e4}
  whole_changed_area: {unit: ha, op: labels.select, values: changed_area, dim: zone, label: whole_area}
  change_sites: {op: classes.patches, values: change_map * (outline_share >= 0.5), hectares: "${land.smallest_change}", dim: site}
  change_site_names: {op: classes.names, codes: change_sites.code, legend: change_legend}

maps:
  land_change: {value: change_map, optional: true, classes: change_legend, doc: "1 newly irrigated, 2 no longer irrigated, 0 no settled change"}

tables:
  land_use:
    title: {en: Water consumed by each class of land, fa: مصرف آب هر رده از اراضی}
    about:
      en: Each class's ET is parted into what rain supplied and the rest.
      fa: تبخیر-تعرق هر رده به سهم بارش و باقی‌مانده آن تقسیم شده است.
    rows: [zone, study_year, class]
    headers: {study_year: year}
    keep: class_area > 0
    missing: true
    decimals: 0
    columns:
      area_ha: {value: class_area, label: area, total: sum}
      et_mm: {value: "only(class_water.et.mean, is_class_known)", unit: mm, label: {en: Actual ET, fa: تبخیر-تعرق واقعی}}
      rain_et_mm: {value: "only(class_water.rain_et.mean, is_class_known)", unit: mm, label: rain_et}
      irrigation_mm: {value: class_irrigation, group: &beyond {en: ET beyond the rain, fa: مصرف مازاد بر بارش}, label: {en: Depth, fa: ارتفاع}}
      irrigation_mcm: {value: class_volume, group: *beyond, label: {en: Volume, fa: حجم}, decimals: 2}
    notes:
      - en: Only on irrigated land is the ET beyond the rain known to be irrigation. Elsewhere it may be groundwater, or the model's error.
        fa: مصرف مازاد بر بارش تنها در اراضی آبی به آبیاری نسبت داده می‌شود. در سایر رده‌ها ممکن است از آب زیرزمینی یا خطای مدل باشد.
  land_change:
    title: {en: Change of irrigated land from the first year to the last, fa: تغییر اراضی آبی از سال نخست تا سال پایانی}
    about:
      en: Only land whose class is settled in both years counts as changed.
      fa: تنها زمینی تغییریافته به شمار آمده که رده آن در هر دو سال قطعی است.
    rows: [zone, change]
    keep: has_two_years and changed_area >= 0
    optional: true
    columns:
      area_ha: {value: changed_area, label: area, decimals: 1}
  change_sites:
    title: {en: Places of change to visit, fa: محل‌های تغییر برای بازدید}
    about:
      en: Each row is one patch of change, with a position to go to.
      fa: هر ردیف یک لکه تغییر است و مختصات آن برای بازدید آمده است.
    rows: [site]
    polygons: change_sites.features
    kml: true
    optional: true
    columns:
      change: change_site_names
      area_ha: {value: change_sites.area / 1e4, unit: ha, label: area, decimals: 1}
      longitude: {value: change_sites.longitude, decimals: 5}
      latitude: {value: change_sites.latitude, decimals: 5}

sheets:
  land_use: {name: {en: Use by class, fa: مصرف هر رده}, split: [study_year], totals: [], title: {en: "Water consumed by each class of land in {study_year}", fa: "مصرف آب هر رده از اراضی در سال {study_year}"}}
  land_change: {name: {en: Change, fa: تغییر اراضی آبی}, across: change}
  change_sites: {name: {en: Places to visit, fa: محل‌های بازدید}}

findings:
  irrigated_land:
    part: conclusion
    order: 55
    if: is_irrigation_known and uncertain_area < 0.5 * sum(whole_class_area, over=class)
    sort: -year_number
    margins: {irrigated_area: irrigated_area / 4, irrigated_volume: irrigated_margin, low: irrigated_margin, high: irrigated_margin}
    values: {low: "max(irrigated_volume - irrigated_margin, 0)", high: irrigated_volume + irrigated_margin}
    en: "In {study_year}, {irrigated_area:,.0f} ha are mapped as irrigated. They consumed {irrigated_volume:,.1f} million m³ of irrigation (90% band {low:,.1f} to {high:,.1f})."
    fa: "در سال {study_year}، {irrigated_area:,.0f} هکتار در نقشه آبی است و {irrigated_volume:,.1f} میلیون متر مکعب آب آبیاری مصرف کرده است (بازه ۹۰ درصد: {low:,.1f} تا {high:,.1f})."
    headlines: {irrigated_ha: "only(irrigated_area, is_irrigation_known)", irrigation_mcm: "only(irrigated_volume, is_irrigation_known)"}
  land_change:
    part: conclusion
    order: 56
    if: has_two_years and whole_changed_area > 0
    margins: {whole_changed_area: whole_changed_area / 4}
    en: "From the first year to the last, {whole_changed_area:,.0f} ha are {change}."
    fa: "از سال نخست تا سال پایانی، مساحت اراضی {change} {whole_changed_area:,.0f} هکتار است."
  visit_changes:
    part: action
    order: 55
    if: has_two_years and sum(whole_changed_area, over=change) > 0
    en: Visit the places of change, from the largest. Their table and KML file give their positions.
    fa: از محل‌های تغییر، به ترتیب مساحت، بازدید کنید. مختصات آن‌ها در جدول و پرونده KML آمده است.

figures:
  land_change:
    kind: map
    optional: true
    title: map.land_change
    value: change_map == change_legend
    classes: change
    zones: land_parts
    outline: land_outline

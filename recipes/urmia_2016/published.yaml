# The depths, areas and volumes printed in Saghafian and Rahmani (2020): Tables 5-6, 12-13 and 14-23.
include: [report]
band: {month: null, season: null} # the printed figures have no error band, whatever the model

nodes:
  printed_balance: {source: table.read, path: urmia_balance_inputs.csv, index: {month: month}, ref: saghafian_2020}
  printed_plains:
    source: table.read
    path: urmia_plains_inputs.csv
    index: {plain: plain, jalali_month: jalali_month}
    ref: saghafian_2020
  printed_crops:
    source: table.read
    path: urmia_crop_areas.csv
    index: {plain: plain, jalali_year: jalali_year}
    ref: saghafian_2020

  basin_rain: {doc: Precipitation over the basin, unit: mm, expr: printed_balance.precipitation_mm}
  basin_et: {doc: Evapotranspiration over the land, unit: mm, expr: printed_balance.et_mm}
  lake_evaporation: {doc: Evaporation from the lake, unit: mm, expr: printed_balance.lake_evaporation_mm}
  lake_area: {doc: Area of the lake, unit: km2, expr: printed_balance.lake_area_km2}
  basin_area: {doc: Area of the basin, unit: km2, expr: printed_balance.basin_area_km2}
  plain_etp: {doc: Potential ET of the cropped land, unit: hm3, expr: printed_plains.etp_mcm}
  plain_eta: {doc: Actual ET of the cropped land, unit: hm3, expr: printed_plains.eta_mcm}
  plain_rain:
    doc: Rain on the cropped land. The report prints only the effective rain, which it takes as 70% of this
    unit: hm3
    expr: printed_plains.effective_rain_mcm / 0.70
  crop_area:
    doc: Area under each irrigated crop
    unit: kha
    op: labels.stack
    dim: crop
    values:
      wheat: printed_crops.wheat_kha
      sugar_beet: printed_crops.sugar_beet_kha
      alfalfa: printed_crops.alfalfa_kha
      orchard: printed_crops.orchard_kha
      other_irrigated: printed_crops.other_irrigated_kha
  urmias_plains: {unit: "1", op: labels.stack, dim: plain, values: {Urmia: 1, Salmas: 1, Miandoab: 1, Mahabad: 1, Tabriz: 1}}
  urmias_plains_kept: {unit: "1", op: labels.where, values: urmias_plains, condition: account_plains}
  has_urmias_plains:
    doc: Whether any plain is one of the report's
    unit: "1"
    expr: max(not is_missing(urmias_plains_kept), over=plain)

# Known faults of the publication, as footnotes.
findings:
  summary_et_differs:
    table: water_balance_annual
    column: et_km3
    at: {water_year: 2015-16}
    en: The report's summary gives 17.6 km³ (357 mm). Its tables give 15.6 km³ (316.8 mm) and add up, so they are used.
    fa: در چکیده گزارش ۱۷٫۶ میلیارد متر مکعب (۳۵۷ میلی‌متر) آمده است. جدول‌های گزارش ۱۵٫۶ (۳۱۶٫۸ میلی‌متر) را می‌دهند و جمعشان درست است، پس همان‌ها به کار رفته‌اند.
  suspect_actual_et:
    table: irrigation
    column: eta_mcm
    at: {plain: [Salmas, Mahabad], jalali_year: 1396}
    <<: &suspect
      en: >
        Suspect: from 1395 to 1396 the report's actual ET falls about fivefold in Salmas and by half in Mahabad, while
        their cropped area grows.
      fa: >
        مشکوک: از ۱۳۹۵ به ۱۳۹۶ تبخیر-تعرق واقعی گزارش در سلماس به حدود یک‌پنجم و در مهاباد به نصف می‌رسد، در حالی که
        سطح زیر کشت هر دو بیشتر شده است.
  suspect_excess:
    table: irrigation_summary
    column: mean_excess_percent
    at: {plain: [Salmas, Mahabad], jalali_year: 1396}
    <<: *suspect
  suspect_plains: {<<: *suspect, if: has_urmias_plains}
  crop_years:
    table: irrigation_summary
    en: The years 1395 and 1396 are the report's crop years 1394-95 and 1395-96, from Ordibehesht to Shahrivar.
    fa: سال‌های ۱۳۹۵ و ۱۳۹۶ همان سال‌های زراعی ۱۳۹۴-۹۵ و ۱۳۹۵-۹۶ گزارش‌اند، از اردیبهشت تا شهریور.

# By how much use exceeds the allocation, and the decision summary. The 90% band of a model's ET is carried through.
include: [formulas/accounts/error_band]

labels:
  band_of_overdraft: {en: 90% band of the excess, fa: بازه ۹۰ درصد مازاد}
  overdraft_unsettled: {en: "uncertain: within the error band", fa: "نامطمئن: درون بازه خطا"}

nodes:
  # MODIS
  season_net_use: &season {unit: hm3, op: time.aggregate, values: net_use, to: jalali_year, of: listed}
  season_overdraft: {doc: Use beyond the allocation in the months studied, unit: hm3, expr: season_consumption - season_allocation}
  zones_et_volume: {unit: hm3, expr: "sum(volume_of(modis_et, zone_area), over=zone)"}
  zones_et: {doc: Mean ET of the three zones, unit: mm, expr: "zones_et_volume / volume_of(1, zones_area)"}
  modis_calendar: {op: time.calendar, of: net_use}
  modis_season_et: {<<: *season, unit: mm, values: zones_et}
  modis_season_days: {<<: *season, unit: d, values: modis_calendar.days}
  modis_year: {op: time.calendar, of: season_net_use}
  season_overdraft_low:
    doc: The same at the low end of the ET's band
    unit: hm3
    expr: season_overdraft + volume_of(season_et_low(modis_season_et, modis_season_days) - modis_season_et, zones_area) / irrigation.efficiency
  season_overdraft_high:
    doc: The same at the high end
    unit: hm3
    expr: season_overdraft + volume_of(season_et_high(modis_season_et, modis_season_days) - modis_season_et, zones_area) / irrigation.efficiency
  modis_unsettled: {doc: Whether the band holds both an excess and none, unit: "1", expr: "first_valid(season_overdraft_low <= 0 < season_overdraft_high, 0)"}
  month_overdraft_low:
    {unit: hm3, expr: "modis_overdraft + volume_of(month_et_low(zones_et, modis_calendar.days) - zones_et, zones_area) / irrigation.efficiency"}
  month_overdraft_high:
    {unit: hm3, expr: "modis_overdraft + volume_of(month_et_high(zones_et, modis_calendar.days) - zones_et, zones_area) / irrigation.efficiency"}

  # Landsat
  season_landsat_allocation: {<<: *season, values: "only(landsat_allocation, not is_missing(landsat_et_volume))"}
  landsat_overdraft: {doc: Use of the main zone beyond the allocation, unit: hm3, expr: season_landsat_consumption - season_landsat_allocation}
  landsat_calendar: {op: time.calendar, of: landsat_et}
  landsat_season_et: {<<: *season, unit: mm, values: landsat_et}
  landsat_season_days: {<<: *season, unit: d, values: landsat_calendar.days}
  landsat_overdraft_low:
    doc: The same at the low end of the ET's band
    unit: hm3
    expr: season_landsat_consumption * season_et_low(landsat_season_et, landsat_season_days) / landsat_season_et - season_landsat_allocation
  landsat_overdraft_high:
    doc: The same at the high end
    unit: hm3
    expr: season_landsat_consumption * season_et_high(landsat_season_et, landsat_season_days) / landsat_season_et - season_landsat_allocation
  landsat_unsettled: {doc: Whether the band holds both an excess and none, unit: "1", expr: "first_valid(landsat_overdraft_low <= 0 < landsat_overdraft_high, 0)"}

tables:
  allocation_modis:
    title: {en: "Use against the allocation, by MODIS", fa: مصرف در برابر تخصیص، با MODIS}
    about:
      en: The months of each year are summed. A positive figure is use beyond the allocation.
      fa: ماه‌های هر سال جمع زده شده است. عدد مثبت، مصرف بیش از تخصیص است.
    when: imagery.modis
    keep: not is_missing(season_net_use + season_allocation)
    <<: &years {rows: [jalali_year], optional: true, missing: true, decimals: 1}
    columns:
      consumption_mcm: {value: season_consumption, label: by_modis}
      allocation_mcm: {value: season_allocation, label: dam_allocation}
      excess_mcm: &excess {value: season_overdraft, label: {en: Use less allocation, fa: مازاد مصرف بر تخصیص}, excess: true}
      excess_low_mcm: &low {value: season_overdraft_low, group: band_of_overdraft, label: {en: From, fa: از}, when: band.season}
      excess_high_mcm: &high {value: season_overdraft_high, group: band_of_overdraft, label: {en: To, fa: تا}, when: band.season}
      excess: &verdict
        value: where(modis_unsettled, 2, season_overdraft > 0)
        label: {en: Beyond the allocation, fa: بیش از تخصیص}
        words: {0: "no", 1: "yes", 2: uncertain}
        when: band.season
  allocation_landsat:
    title: {en: "Use of the main zone against the allocation, by Landsat", fa: مصرف ناحیه اصلی در برابر تخصیص، با Landsat}
    about:
      en: The same is given for the main zone, from the sharper images.
      fa: همین مقایسه برای ناحیه اصلی با تصاویر دقیق‌تر آمده است.
    when: imagery.landsat
    keep: not is_missing(season_landsat_allocation)
    <<: *years
    columns:
      consumption_mcm: {value: season_landsat_consumption, label: by_landsat}
      allocation_mcm: {value: season_landsat_allocation, label: dam_allocation}
      excess_mcm: {<<: *excess, value: landsat_overdraft}
      excess_low_mcm: {<<: *low, value: landsat_overdraft_low}
      excess_high_mcm: {<<: *high, value: landsat_overdraft_high}
      excess: {<<: *verdict, value: "where(landsat_unsettled, 2, landsat_overdraft > 0)"}

sheets:
  allocation:
    name: {en: Use and allocation, fa: مصرف و تخصیص}
    blocks: [{table: allocation_modis}, {table: allocation_landsat}]

chapters:
  allocation: {order: 5, title: {en: Use against the allocation, fa: مصرف در برابر تخصیص}, show: [sheets.allocation]}

findings:
  overdraft_headlines: {when: imagery.modis, headlines: {excess_over_allocation_mcm: season_overdraft}}
  use_beyond_allocation:
    <<: &modis
      {part: conclusion, when: imagery.modis, observed: modis_observed, sort: -modis_year.jalali_year, marks: {overdraft_unsettled: modis_unsettled}}
    if: season_overdraft > 0
    values: {ratio: season_overdraft / season_allocation}
    en: In {jalali_year}, use exceeded the dam's allocation by {season_overdraft:.1f} million m³, or {ratio:.0%}, as MODIS shows it.
    fa: در سال {jalali_year} مصرف بر پایه MODIS {season_overdraft:.1f} میلیون متر مکعب، یعنی {ratio:.0%}، بیش از تخصیص سد بوده است.
  use_within_allocation:
    <<: *modis
    if: season_overdraft <= 0
    values: {spare: -season_overdraft}
    en: In {jalali_year}, use stayed {spare:.1f} million m³ under the allocation, as MODIS shows it.
    fa: در سال {jalali_year} مصرف بر پایه MODIS {spare:.1f} میلیون متر مکعب کمتر از تخصیص بوده است.
  use_not_compared:
    part: conclusion
    when: imagery.modis
    if: is_missing(season_overdraft)
    list: jalali_year
    en: Use by MODIS cannot be set against the allocation in {jalali_year}, as some month lacks one of the two.
    fa: مصرف بر پایه MODIS در سال {jalali_year} با تخصیص مقایسه نشده است، زیرا در برخی ماه‌ها یکی از این دو موجود نیست.
  landsat_beyond_allocation:
    <<: &landsat {part: conclusion, when: imagery.landsat, observed: landsat_observed, marks: {overdraft_unsettled: landsat_unsettled}}
    if: landsat_overdraft > 0
    en: By Landsat, with no rain taken off, the main zone's use exceeded the allocation by {landsat_overdraft:.1f} million m³ in {jalali_year}.
    fa: با Landsat و بدون کسر بارش، مصرف ناحیه اصلی در سال {jalali_year} به اندازه {landsat_overdraft:.1f} میلیون متر مکعب بیش از تخصیص بوده است.
  landsat_within_allocation:
    <<: *landsat
    if: landsat_overdraft <= 0
    values: {spare: -landsat_overdraft}
    en: By Landsat, with no rain taken off, the main zone's use stayed {spare:.1f} million m³ under the allocation in {jalali_year}.
    fa: با Landsat و بدون کسر بارش، مصرف ناحیه اصلی در سال {jalali_year} به اندازه {spare:.1f} میلیون متر مکعب کمتر از تخصیص بوده است.
  overdraft_band:
    part: certainty
    when: imagery.modis
    en: >
      Within the 90% error band of the ET, use by MODIS less the allocation lies between {season_overdraft_low:.1f} and
      {season_overdraft_high:.1f} million m³ in {jalali_year}.
    fa: >
      با بازه خطای ۹۰ درصد تبخیر-تعرق، مصرف بر پایه MODIS منهای تخصیص در سال {jalali_year} میان {season_overdraft_low:.1f} و
      {season_overdraft_high:.1f} میلیون متر مکعب است.
  landsat_overdraft_band:
    part: certainty
    when: imagery.landsat
    en: By Landsat, the 90% band of use less the allocation runs from {landsat_overdraft_low:.1f} to {landsat_overdraft_high:.1f} million m³ in {jalali_year}.
    fa: با Landsat، بازه ۹۰ درصد مصرف منهای تخصیص در سال {jalali_year} از {landsat_overdraft_low:.1f} تا {landsat_overdraft_high:.1f} میلیون متر مکعب است.
  overdraft_without_band:
    part: certainty
    if: is_missing(band.season)
    en: The ET behind these volumes has no measured error band, so no excess here is shown to be larger than its error.
    fa: تبخیر-تعرقِ پایه این حجم‌ها بازه خطای اندازه‌گیری‌شده ندارد، پس معلوم نیست که مازادها از خطای آن بزرگ‌تر باشند.
  beyond_at_any_efficiency:
    part: certainty
    when: imagery.modis
    if: season_net_use > season_allocation
    list: jalali_year
    marks: {overdraft_unsettled: modis_unsettled}
    en: In {jalali_year}, ET less rain was by itself more than the allocation, so no efficiency would remove the excess.
    fa: در سال {jalali_year} تبخیر-تعرق منهای بارش به‌تنهایی از تخصیص بیشتر بوده است، پس مازاد با هیچ راندمانی از میان نمی‌رود.
  wapor_disagrees:
    part: caveat
    when: imagery.modis
    if: season_overdraft > 0 and season_wapor_consumption < season_allocation
    list: jalali_year
    en: "WaPOR disagrees: by its ET, use stayed within the allocation in {jalali_year}."
    fa: "نتیجه WaPOR متفاوت است: با تبخیر-تعرق آن، مصرف در سال {jalali_year} از تخصیص فراتر نرفته است."
  use_is_a_withdrawal:
    part: caveat
    en: >
      Use is the withdrawal that an assumed efficiency of {irrigation.efficiency:.0%} implies. The images cannot tell
      the dam's water from that of wells and rivers.
    fa: >
      مصرف در اینجا برداشتی است که از راندمان مفروض {irrigation.efficiency:.0%} به دست می‌آید. تصاویر آب سد را از آب چاه و
      رودخانه بازنمی‌شناسند.
  unsettled_months:
    table: consumption_modis
    when: imagery.modis
    column: difference_mm
    if: month_overdraft_low <= 0 < month_overdraft_high
    en: "Uncertain: the allocation lies within the 90% error band of the month's ET."
    fa: "نامطمئن: تخصیص درون بازه خطای ۹۰ درصد تبخیر-تعرق این ماه است."

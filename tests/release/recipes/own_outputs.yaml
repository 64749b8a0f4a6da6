defaults: [urmia_2016]
labels:
  Salmas: {fa: سلماس}
  sugar_beet: {en: Sugar beet, fa: چغندر}
tables:
  irrigation:
    title: {en: Irrigation accounts, fa: حساب آبیاری}
    rows: [plain, jalali_month]
    columns:
      eta_mcm: {value: plain_eta, label: {en: Actual ET, fa: تبخیر-تعرق واقعی}, decimals: 1, total: sum}
      allowed_mcm: irrigation_allowed
      excess_percent: {value: 100 * (irrigation_supplied / irrigation_allowed - 1), unit: "%", missing: true}
sheets:
  irrigation:
    name: {en: Irrigation, fa: آبیاری}
    table: irrigation
    split: [plain, jalali_year]
    title: {en: "{plain} plain, {jalali_year}", fa: "دشت {plain}، سال {jalali_year}"}
    chart: {kind: bar, columns: [eta_mcm, allowed_mcm]}
  summary:
    blocks:
      - {table: irrigation_summary, across: jalali_year, columns: [mean_excess_percent]}
      - {table: crop_areas, split: [jalali_year], across: crop, totals: [plain, crop]}
findings:
  priority:
    if: mean_excess > 0
    list: plain
    en: "In {jalali_year}, these plains drew more than their allowance: {plain}."
    fa: "در سال {jalali_year} این دشت‌ها بیش از مصوبه مصرف کرده‌اند: {plain}."
  storage:
    values: {change: annual_storage_change / 1000}
    en: "In {water_year}, storage changed by {change:.2f} km³."
    fa: "تغییر ذخیره در سال آبی {water_year}: {change:.2f} میلیارد متر مکعب."
    headlines: {storage_change_mcm: annual_storage_change}

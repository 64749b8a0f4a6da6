# ET by plain and crop.
include: [report/irrigation_store, formulas/accounts/crops]

nodes:
  season_crop_et: {doc: Actual ET of each crop in the irrigation season, unit: mm, op: time.aggregate, values: crop_eta, to: jalali_year, of: listed}
  crop_seasons: {op: time.calendar, of: crop_area}
  last_crop_season: {expr: "max(crop_seasons.jalali_year, over=jalali_year)"}
  last_crop_map: {op: labels.where, values: crop_maps.share, condition: crop_seasons.jalali_year == last_crop_season}

figures:
  crop_et:
    kind: chart
    optional: true
    title: {en: ET of each crop in the irrigation season by year, fa: ارتفاع تبخیر-تعرق محصولات در فصل آبیاری هر سال}
    x: plain
    panels: jalali_year
    bars: [season_crop_et]
  plain_crops:
    kind: map
    optional: true
    title: {en: Crops of each plain in the last year, fa: نقشه الگوی کشت دشت‌ها در سال پایانی}
    value: last_crop_map
    classes: crop
    zones: plains
    zoom: true

tables:
  crop_et:
    title: {en: Evapotranspiration by crop, fa: تبخیر-تعرق به تفکیک محصول}
    about:
      en: What each crop consumed stands beside what it would with enough water.
      fa: مصرف هر محصول در کنار مصرف آن در شرایط آبیاری کامل آمده است.
    rows: [plain, crop, jalali_month]
    missing: true
    decimals: 1
    columns:
      area_kha: {value: monthly_crop_area, label: {en: Area, fa: سطح زیر کشت}, decimals: 3}
      eta_mm: {value: crop_eta, label: {en: Actual ET, fa: تبخیر-تعرق واقعی}, total: sum}
      etp_mm: {value: crop_etp, label: {en: Potential ET, fa: تبخیر-تعرق پتانسیل}, total: sum}
      eta_mcm: {value: crop_eta_volume, label: {en: Actual ET, fa: تبخیر-تعرق واقعی}, decimals: 2, total: sum}
      etp_mcm: {value: crop_etp_volume, label: {en: Potential ET, fa: تبخیر-تعرق پتانسیل}, decimals: 2, total: sum}

sheets:
  crop_et:
    name: {en: ET by crop, fa: تبخیر-تعرق محصولات}
    split: [plain, jalali_year]
    across: crop
    columns: [eta_mm, etp_mm]
    title: {en: "ET by crop: {plain} plain, {jalali_year}", fa: "تبخیر-تعرق محصولات: دشت {plain}، سال {jalali_year}"}

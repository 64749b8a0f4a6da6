# ET by plain and crop.
include: [formulas/accounts/crops]

tables:
  crop_et:
    title: {en: Evapotranspiration by crop, fa: تبخیر-تعرق به تفکیک محصول}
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

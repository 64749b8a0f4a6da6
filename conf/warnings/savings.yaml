# The warnings of the scenarios.
warnings:
  crop_change_unknown:
    en: "A change of crop is left blank, as the area or the ET of a crop is unknown. Give every crop its area, and its coefficients in crops.kc_path."
    fa: >
      نتیجه تغییر کشت خالی مانده است، زیرا سطح یا تبخیر-تعرق یکی از محصولات معلوم نیست. سطح همه محصولات را بدهید و ضرایب
      گیاهی آن‌ها را در crops.kc_path بنویسید.
    bears:
      en: A change of crop could not be computed everywhere, as the area or the ET of a crop is unknown.
      fa: تغییر کشت در همه جا محاسبه نشده است، زیرا سطح یا تبخیر-تعرق یکی از محصولات معلوم نیست.

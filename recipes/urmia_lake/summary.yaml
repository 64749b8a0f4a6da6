# The decision summary: the water that it takes to keep the lake.
findings:
  water_to_keep_the_lake:
    part: conclusion
    observed: lake_observed
    values: {need: lake_year_mean / 10}
    en: Every 100 km² of the lake needs {need:.0f} million m³ a year of inflow and rain, only to make up for its evaporation.
    fa: هر ۱۰۰ کیلومتر مربع از دریاچه تنها برای جبران تبخیر، سالانه به {need:.0f} میلیون متر مکعب آب ورودی و بارش نیاز دارد.
  no_complete_year:
    part: conclusion
    if: complete_years == 0
    en: No year has all its months, so the water that the lake needs in a year is not known.
    fa: هیچ سالی همه ماه‌ها را ندارد، پس نیاز آبی سالانه دریاچه معلوم نیست.
  lake_without_band:
    part: certainty
    en: Evaporation from the lake is computed from the weather, and has no measured error band.
    fa: تبخیر دریاچه از داده‌های هواشناسی محاسبه شده است و بازه خطای اندازه‌گیری‌شده ندارد.
  trend_may_be_chance:
    part: certainty
    if: lake_trend.p >= 0.05
    en: The trend is not significant at the 5% level, so it may be chance.
    fa: روند در سطح ۵ درصد معنی‌دار نیست و ممکن است تصادفی باشد.
  lake_of_those_years:
    part: caveat
    en: These figures are for the lake of the years studied. Salt lowers evaporation, so a fuller and fresher lake loses a greater depth.
    fa: این ارقام برای دریاچه در سال‌های مطالعه است. شوری تبخیر را کاهش می‌دهد، پس ارتفاع تبخیر دریاچه‌ای پرآب‌تر و کم‌شورتر بیشتر است.

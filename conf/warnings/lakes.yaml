# Warnings on lakes and reservoirs. docs/report.md explains the keys.
warnings:
  lake_radiation_days:
    en: "Radiation or sunshine is known on only {days_with_sunlight} days of a month, too few for the lake's energy balance. station.hargreaves=0.16 estimates the rest from the range of temperature."
    fa: "تابش یا ساعات آفتابی تنها در {days_with_sunlight} روز از یک ماه معلوم است که برای بیلان انرژی دریاچه کافی نیست. با station.hargreaves=0.16 بقیه از دامنه دما برآورد می‌شود."
    bears: &withheld
      en: "Some results are withheld for lack of data. A blank is not a zero."
      fa: "برخی نتایج به دلیل کمبود داده گزارش نشده‌اند. خانه خالی به معنای صفر نیست."
  lake_air_days:
    en: "Air temperature and humidity are known on only {days_with_air} days of a month, too few for the lake's energy balance."
    fa: "دما و رطوبت هوا تنها در {days_with_air} روز از یک ماه معلوم است که برای بیلان انرژی دریاچه کافی نیست."
    bears: *withheld
  lake_water_days:
    en: "The water's temperature is known on only {days_with_water} days of a month, too few for the lake's energy balance. See lake.temperature.longest_gap."
    fa: "دمای آب تنها در {days_with_water} روز از یک ماه معلوم است که برای بیلان انرژی دریاچه کافی نیست. lake.temperature.longest_gap را ببینید."
    bears: *withheld
  lake_area_unknown:
    en: "The lake's area is unknown, so there are no volumes. Give lake.area.path, or lake.levels.path and lake.curve.path, or MODIS files; or leave them out with report.lake_volume=null."
    fa: "مساحت دریاچه معلوم نیست، پس حجمی محاسبه نشد. جدول مساحت (lake.area.path)، یا تراز و منحنی سطح و حجم، یا تصاویر MODIS را بدهید؛ یا با report.lake_volume=null حجم‌ها را کنار بگذارید."
  lake_even_depth:
    en: "Without lake.curve.path the lake is taken to be everywhere as deep as its profiles, which overstates the heat that it stores and gives back."
    fa: "بدون منحنی سطح و حجم (lake.curve.path)، عمق دریاچه همه‌جا برابر عمق نیمرخ‌ها فرض شد. این فرض گرمای ذخیره‌شده و آزادشده را بیش از واقع نشان می‌دهد."
    bears:
      en: "The lake is taken as evenly deep, which overstates the heat that it stores."
      fa: "عمق دریاچه یکنواخت فرض شده است و گرمای ذخیره‌شده بیش از واقع است."
  lake_temperature_from_air:
    en: "The lake's temperature is not measured: it is taken as the 8-day mean of the air over it. That suits a shallow lake only, and leaves the Bowen ratio little meaning. Give lake.temperature.path or MODIS files."
    fa: "دمای دریاچه اندازه‌گیری نشده است و برابر میانگین هشت‌روزه دمای هوا گرفته شد. این فرض تنها برای دریاچه کم‌عمق مناسب است و نسبت بوون را کم‌اعتبار می‌کند. lake.temperature.path یا تصاویر MODIS را بدهید."
    bears:
      en: "The lake's temperature is not measured, and is taken from the air's."
      fa: "دمای دریاچه اندازه‌گیری نشده و از دمای هوا گرفته شده است."
  lake_volume_unit:
    en: "The lake's volume is {lake_monthly_volume:.0f} km³, far above lake.full.volume. Is the table in million m³?"
    fa: "حجم دریاچه {lake_monthly_volume} میلیارد متر مکعب و بسیار بیش از حجم پر آن است. آیا جدول به میلیون متر مکعب است؟"
    bears:
      en: "The lake's volumes may be in another unit."
      fa: "حجم‌های دریاچه شاید واحد دیگری داشته باشند."
  lake_density_misfit:
    en: "The measured density is {density_measured:.0f} kg/m³ where the volume gives {density_rebuilt:.0f}. Check lake.full and lake.low, which fill the months without a sample."
    fa: "چگالی اندازه‌گیری‌شده {density_measured} کیلوگرم بر متر مکعب است، اما از حجم {density_rebuilt} به دست می‌آید. lake.full و lake.low را، که ماه‌های بدون نمونه را پر می‌کنند، بررسی کنید."
  lake_year_without_density:
    en: "A year has neither a sample of density nor a volume, so its evaporation is withheld."
    fa: "یک سال نه نمونه چگالی دارد و نه حجم، پس تبخیر آن گزارش نشد."
    bears: *withheld
  light_brine:
    en: "The water, at {lake_annual_density:.0f} kg/m³, is lighter than the brine table's first column ({brine_lightest:.0f}), which is used instead and understates evaporation. Give lake.activity or lake.brine.path."
    fa: "چگالی آب {lake_annual_density} کیلوگرم بر متر مکعب و کمتر از نخستین ستون جدول شورابه ({brine_lightest}) است. همان ستون به کار رفت که تبخیر را کمتر از واقع می‌دهد. lake.activity یا lake.brine.path را بدهید."
    bears:
      en: "The water is fresher than the brine table, so evaporation is understated."
      fa: "شوری آب کمتر از جدول شورابه است و تبخیر کمتر از واقع برآورد می‌شود."
  reservoir_withheld:
    en: "Evaporation is known on {reservoir_summary.et.valid_share:.0%} of the water, under coverage.minimum, and is withheld."
    fa: "تبخیر در {reservoir_summary.et.valid_share} سطح آب معلوم است که از حداقل پوشش کمتر است، پس گزارش نشد."
    bears: *withheld
  lake_area_withheld:
    en: "Only {lake_cover.valid_share:.0%} of the lake is seen, under coverage.minimum, so its area is withheld."
    fa: "تنها {lake_cover.valid_share} دریاچه دیده شده است که از حداقل پوشش کمتر است، پس مساحت آن گزارش نشد."
  lake_area_carried:
    en: "The lake's area in a month with no image is that of the nearest month with one."
    fa: "مساحت دریاچه در ماه بدون تصویر برابر مساحت نزدیک‌ترین ماه دارای تصویر گرفته شد."

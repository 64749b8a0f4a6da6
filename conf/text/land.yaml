# The report's prose on the maps of land.
chapters:
  method_land:
    section: method
    order: 75
    uses: greenness
    title: {en: The classes of the land, fa: رده‌بندی اراضی}
    text:
      - en: >
          Land is cropland if its NDVI ranges over more than {land.crop_range:.2f} in the year. Its season follows from
          whether it is green in spring, in late summer or in both. A year with under {land.fewest_dates:.0f} clear dates,
          or with none near one of those times, is uncertain.
        fa: >
          زمینی کشاورزی شمرده می‌شود که دامنه تغییر NDVI آن در سال بیش از {land.crop_range:.2f} باشد. فصل کشت از سبز بودن زمین در
          بهار، اواخر تابستان یا هر دو تعیین می‌شود. سالی که کمتر از {land.fewest_dates:.0f} تصویر بدون ابر دارد، یا در یکی از این دو
          زمان تصویر ندارد، نامطمئن است.
      - uses: land/watering.yaml
        en: >
          Cropland is irrigated if the low end of the 90% band of its irrigation is above zero. Otherwise it is rainfed
          if the estimate is under {land.rainfed_below:.0f} mm, and uncertain if it is more.
        fa: >
          زمین کشاورزی هنگامی آبی است که کران پایین بازه ۹۰ درصد آب آبیاری آن بیش از صفر باشد. در غیر این صورت، اگر برآورد آبیاری
          کمتر از {land.rainfed_below:.0f} میلی‌متر باشد دیم، و اگر بیشتر باشد نامطمئن است.
      - uses: forest
        ref: breiman_2001
        en: The samples' classes are learnt from the NDVI through the year, by a random forest.
        fa: رده‌های نمونه‌های زمینی با جنگل تصادفی و از روی روند سالانه NDVI به همه اراضی تعمیم داده می‌شود.
      - uses: corrected_area
        ref: olofsson_2014
        en: Areas are corrected by a random sample within each mapped class.
        fa: مساحت‌ها با نمونه تصادفی از هر رده نقشه اصلاح شده‌اند.
  limits_land:
    section: limits
    order: 60
    uses: greenness
    text:
      en: >
        The rules for cropland were tested in dry regions. They take in deciduous forest and lush spring pasture, and miss
        thin crops and evergreen orchards.
      fa: >
        قاعده تشخیص اراضی کشاورزی در مناطق خشک آزموده شده است. این قاعده جنگل خزان‌کننده و مرتع پرپشت بهاره را هم کشاورزی
        می‌شمارد و کشت تنک و باغ همیشه‌سبز را نمی‌یابد.

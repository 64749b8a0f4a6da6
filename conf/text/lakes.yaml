# The report's prose on evaporation from lakes.
chapters:
  method_lake:
    section: method
    order: 50
    uses: lake_daily_evaporation
    title: {en: Evaporation from the lake, fa: تبخیر از دریاچه}
    text:
      - ref: abdoli_2019
        en: The lake's evaporation is computed for each day, and summed by month.
        fa: تبخیر دریاچه برای هر روز محاسبه و به‌صورت ماهانه جمع می‌شود.
      - where: {lake.method: debruin_keijman}
        en: The DeBruin-Keijman method takes it from the water's net radiation, less the heat that the water stores.
        fa: روش دبروین-کیمن آن را از تابش خالص سطح آب، منهای گرمای ذخیره‌شده در آب، به دست می‌آورد.
      - where: {lake.method: priestley_taylor}
        en: The Priestley-Taylor method takes it from the water's net radiation, less the heat that the water stores.
        fa: روش پریستلی-تیلور آن را از تابش خالص سطح آب، منهای گرمای ذخیره‌شده در آب، به دست می‌آورد.
      - where: {lake.method: [breb_1, breb_2]}
        en: The Bowen-ratio energy balance shares the available energy between evaporation and the warming of the air.
        fa: روش بیلان انرژی با نسبت بوون، انرژی در دسترس را میان تبخیر و گرم کردن هوا تقسیم می‌کند.
      - where: {lake.method: penman}
        en: Penman's method takes it from the available energy, the wind and the dryness of the air.
        fa: روش پنمن آن را از انرژی در دسترس، باد و خشکی هوا به دست می‌آورد.
      - where: {lake.method: stephens_stewart}
        en: The Stephens-Stewart method takes it from the solar radiation and the air temperature.
        fa: روش استفنز-استوارت آن را از تابش خورشیدی و دمای هوا به دست می‌آورد.
      - where: {lake.method: pan}
        en: It is the reading of an evaporation pan, times a coefficient.
        fa: این مقدار از ضرب قرائت تشت تبخیر در ضریب تشت به دست می‌آید.
      - where: {lake.correction: [lines, fitted]}
        en: The station's weather is carried onto the lake by regression lines.
        fa: داده‌های ایستگاه خشکی با روابط رگرسیونی به شرایط روی دریاچه تبدیل می‌شود.
      - where: {lake.water: brine}
        en: Salt lowers the water's vapour pressure, and so its evaporation. This is allowed for by the activity of the brine.
        fa: نمک فشار بخار آب و در نتیجه تبخیر را کاهش می‌دهد. این اثر با ضریب فعالیت شورابه منظور می‌شود.
      - uses: methods_monthly
        en: The other methods are computed from the same data, for comparison.
        fa: روش‌های دیگر نیز برای مقایسه با همین داده‌ها محاسبه می‌شوند.
  method_lake_published:
    section: method
    order: 50
    uses: urmia_lake/published.yaml
    title: {en: Evaporation from the lake, fa: تبخیر از دریاچه}
    text:
      ref: abdoli_2019
      en: >
        The monthly evaporation is that which the original study prints. It was computed there by the DeBruin-Keijman
        method, from the lake's energy balance and with a correction for its salt. Here the months are summed by year.
      fa: >
        تبخیر ماهانه همان است که در مطالعه اصلی چاپ شده و در آنجا با روش دبروین-کیمن، از بیلان انرژی دریاچه و با تصحیح اثر
        شوری به دست آمده است. در اینجا مجموع سالانه آن محاسبه می‌شود.
  method_lake_trend:
    section: method
    order: 52
    uses: report/lake.yaml
    text:
      en: The trend of the years is given by least squares and by Sen's slope, and is tested by the Mann-Kendall test.
      fa: روند سالانه با روش کمترین مربعات و شیب سن برآورد و با آزمون من-کندال سنجیده می‌شود.

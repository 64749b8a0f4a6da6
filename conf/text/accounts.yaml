# The report's prose on the water and irrigation accounts.
chapters:
  method_balance:
    section: method
    order: 60
    uses: annual_storage_change
    title: {en: The water balance, fa: بیلان آب}
    text:
      ref: saghafian_2020
      en: >
        The basin is taken as closed, so that no water leaves it but by evaporation. Each month's change of storage is
        the precipitation on the whole basin, less the ET of its land and the evaporation from its lake. A volume is a
        mean depth times an area. A water year starts in October, or in Mehr if the months are Jalali, and needs all twelve months.
      fa: >
        حوضه بسته فرض می‌شود، یعنی آب تنها با تبخیر از آن خارج می‌شود. تغییر ذخیره هر ماه برابر است با بارش بر کل حوضه، منهای
        تبخیر-تعرق اراضی و تبخیر از دریاچه. هر حجم حاصل‌ضرب ارتفاع میانگین در مساحت است. سال آبی در ماه‌های شمسی از مهر و در ماه‌های میلادی از اکتبر آغاز می‌شود و
        بیلان آن به هر دوازده ماه نیاز دارد.
  method_irrigation:
    section: method
    order: 70
    uses: irrigation_allowed
    title: {en: The irrigation accounts, fa: حساب آبیاری}
    text:
      - en: The accounts are kept for the cropped land of each plain, by Jalali month.
        fa: حساب آبیاری برای اراضی زیر کشت هر دشت و در هر ماه شمسی محاسبه می‌شود.
      - unless: plain_irrigation
        en: Crops are taken to use {irrigation.effective_rain_fraction:.0%} of the rain.
        fa: بارش مؤثر {irrigation.effective_rain_fraction:.0%} بارش فرض می‌شود.
      - uses: plain_irrigation
        where: {irrigation.method: fraction}
        en: Crops are taken to use {irrigation.effective_rain_fraction:.0%} of the rain. The store's figure stands beside it.
        fa: بارش مؤثر {irrigation.effective_rain_fraction:.0%} بارش فرض می‌شود و نتیجه روش ذخیره خاک در کنار آن آمده است.
      - uses: plain_irrigation
        where: {irrigation.method: store}
        en: The effective rain is the ET that the store of rain supplies.
        fa: بارش مؤثر همان تبخیر-تعرقی است که از بارش و ذخیره خاک تأمین می‌شود.
      - ref: saghafian_2020
        en: Actual ET less the effective rain is the water that irrigation supplied, and potential ET less it is the net requirement.
        fa: تبخیر-تعرق واقعی منهای بارش مؤثر، آب تأمین‌شده از آبیاری است و تبخیر-تعرق پتانسیل منهای بارش مؤثر، نیاز خالص آبیاری.
      - en: >
          A plain may consume {irrigation.allowance:.0%} of its potential ET. That amount less the effective rain is the
          irrigation allowed, and what was supplied beyond it is the excess.
        fa: >
          «مصرف مصوب» هر دشت، یعنی سقف مصرف مجاز آن، معادل {irrigation.allowance:.0%} تبخیر-تعرق پتانسیل آن است. این مقدار منهای بارش مؤثر،
          آبیاری مجاز است و هرچه بیش از آن تأمین شده باشد مازاد مصرف به شمار می‌آید.
      - en: The gross requirement is the net one over an efficiency of {irrigation.efficiency:.0%}.
        fa: نیاز ناخالص از تقسیم نیاز خالص بر راندمان {irrigation.efficiency:.0%} به دست می‌آید.
  method_fields:
    section: method
    order: 70
    uses: field_et
    title: {en: The use of each field, fa: مصرف هر قطعه}
    text:
      - en: A field's ET is the mean of its pixels, each counted by the share of it that the field covers.
        fa: تبخیر-تعرق هر قطعه میانگین پیکسل‌های آن است و هر پیکسل به نسبت سهمی که در قطعه دارد به حساب می‌آید.
      - where: {irrigation.method: fraction}
        en: The irrigation consumed is that ET less {irrigation.effective_rain_fraction:.0%} of the rain, and not below zero.
        fa: آب آبیاری مصرف‌شده برابر است با این تبخیر-تعرق منهای {irrigation.effective_rain_fraction:.0%} بارش، و کمتر از صفر نمی‌شود.
      - uses: field_excess
        en: >
          The irrigation consumed, over an efficiency of {irrigation.efficiency:.0%}, is set against the field's allocation
          or its meter. A field is beyond that only if the low end of its band is.
        fa: >
          آب آبیاری مصرف‌شده پس از تقسیم بر راندمان {irrigation.efficiency:.0%}، با تخصیص قطعه یا کنتور آن سنجیده می‌شود. قطعه
          تنها هنگامی بیش از تخصیص شمرده می‌شود که کران پایین بازه خطا هم از تخصیص بیشتر باشد.
  method_store:
    section: method
    order: 65
    uses: store
    title: {en: Rain and irrigation apart, fa: تفکیک بارش و آبیاری}
    text:
      en: >
        The soil of each pixel holds a store of rain, of at most {irrigation.capacity:.0f} mm unless a map says otherwise.
        It starts with 30% of the rain of the six months before the period. Each month's ET draws first on that month's
        rain and on the store, and the rest of it is the irrigation consumed. Rain that the store cannot hold drains away.
        The evaporation of open water is never irrigation.
      fa: >
        خاک هر پیکسل بخشی از بارش را ذخیره می‌کند. ظرفیت این ذخیره، اگر نقشه‌ای برای آن داده نشده باشد، {irrigation.capacity:.0f}
        میلی‌متر است و در آغاز دوره ۳۰ درصد بارش شش ماه پیش را در خود دارد. تبخیر-تعرق هر ماه نخست از بارش همان ماه و این ذخیره
        تأمین می‌شود و باقی آن، آب آبیاری مصرف‌شده است. بارش بیش از ظرفیت خاک زهکشی می‌شود. تبخیر از آب آزاد جزو آبیاری نیست.
  method_hasanlu:
    section: method
    order: 70
    uses: hasanlu_2016/accounts.yaml
    title: {en: Water use and allocation, fa: مصرف آب و تخصیص}
    text:
      - ref: kordi_2022
        en: >
          With MODIS, a month's use is the ET less all the rain, times the area of the three zones, over an efficiency of
          {irrigation.efficiency:.0%}. With Landsat it is the ET of one zone over the same efficiency, and no rain is taken off.
        fa: >
          با MODIS، مصرف هر ماه برابر است با تبخیر-تعرق منهای کل بارش، ضرب در مساحت سه ناحیه و تقسیم بر راندمان
          {irrigation.efficiency:.0%}. با لندست، مصرف از تبخیر-تعرق یک ناحیه و همان راندمان به دست می‌آید و بارش از آن کم نمی‌شود.
      - en: The two are defined differently, so their gap is not that between the sensors.
        fa: چون تعریف این دو متفاوت است، اختلاف آن‌ها اختلاف دو سنجنده نیست.
  method_neyshabur:
    section: method
    order: 70
    uses: neyshabur_2013/archive.yaml
    title: {en: Surplus and draw, fa: مازاد و برداشت}
    text:
      - ref: majidi_2020
        en: The surplus is rain less ET in the months where that is positive, and the draw is ET less rain in the others.
        fa: در ماه‌هایی که بارش بیش از تبخیر-تعرق است اختلاف آن دو مازاد، و در دیگر ماه‌ها برداشت نامیده می‌شود.
      - en: >
          Part of the draw is the wet season's surplus, kept in the soil and in reservoirs. So the draw less the surplus
          is the least that storage lost, in a basin with no inflow.
        fa: >
          بخشی از برداشت همان مازاد فصل مرطوب است که در خاک و مخازن مانده است. پس در حوضه‌ای بدون جریان ورودی، برداشت منهای
          مازاد، کمترین مقدار کاهش ذخیره است.
  method_wapor:
    section: method
    order: 70
    uses: recipes/wapor_irrigation.yaml
    text:
      en: No image is processed. WaPOR's actual ET is averaged over the land, and summed by month.
      fa: هیچ تصویری پردازش نمی‌شود. از تبخیر-تعرق واقعی WaPOR روی اراضی میانگین گرفته و مجموع ماهانه آن محاسبه می‌شود.

# The limits that a report states, whatever its run warned of.
chapters:
  limits_inputs:
    section: limits
    order: 10
    text:
      - where: {inputs: simulated}
        en: Simulated inputs test the processing, and not its accuracy. No figure here describes a real place, or may serve a decision.
        fa: ورودی شبیه‌سازی‌شده تنها روند پردازش را می‌آزماید، نه دقت آن را. هیچ‌یک از این ارقام مکانی واقعی را توصیف نمی‌کند و نباید مبنای تصمیم باشد.
      - where: {inputs: published}
        en: The results rest on the printed figures, and carry any error that those have.
        fa: نتایج بر ارقام چاپ‌شده تکیه دارند و هر خطایی که در آن ارقام باشد به نتایج نیز می‌رسد.
  limits_models:
    section: limits
    order: 20
    text:
      - uses: energy/anchors.yaml
        en: >
          The model takes the cold anchor for fully wet and the hot one for dry. Where an image has no such land, its whole
          map is biased. The error of this calibration has not been measured, so no error band is given for it.
        fa: >
          مدل پیکسل سرد را کاملاً مرطوب و پیکسل گرم را خشک فرض می‌کند. اگر تصویری چنین اراضی‌ای نداشته باشد، همه نقشه آن اریب
          می‌شود. خطای این واسنجی اندازه‌گیری نشده است و بازه خطایی برای آن داده نمی‌شود.
      - uses: model/sebs.yaml
        en: SEBS is sensitive to an error in the temperature of the surface or the air, and overstates the ET of dry, sparse land.
        fa: مدل SEBS به خطای دمای سطح و هوا حساس است و تبخیر-تعرق اراضی خشک و کم‌پوشش را بیش از واقع برآورد می‌کند.
      - where: {model: ensemble}
        en: The spread of the models shows how they disagree. It leaves out the errors that they share.
        fa: دامنه مدل‌ها تنها اختلاف آن‌ها را نشان می‌دهد و خطاهای مشترکشان را در بر ندارد.
      - where: {model: consensus}
        en: The consensus reads forest and dry grassland high. It was tested on nearly level ground, and a sunny slope reads drier.
        fa: مدل اجماعی جنگل و مرتع خشک را بیش از واقع برآورد می‌کند. این مدل در اراضی تقریباً هموار آزموده شده است و دامنه آفتاب‌گیر را خشک‌تر می‌بیند.
      - {where: {model: ptjpl}, en: "PT-JPL sees neither water stress, nor irrigated soil under dry air.", fa: مدل PT-JPL تنش آبی و خاک آبیاری‌شده در هوای خشک را تشخیص نمی‌دهد.}
      - {where: {model: ssebop}, en: An error in the temperature of the surface or the air passes straight into SSEBop's ET., fa: هر خطایی در دمای سطح یا هوا مستقیماً به نتیجه SSEBop می‌رسد.}
      - {where: {model: sims}, en: SIMS sees neither water stress nor wet soil., fa: مدل SIMS تنش آبی و خاک مرطوب را تشخیص نمی‌دهد.}
      - uses: model/rweb.yaml
        en: RWEB understates evaporation when the water is warmer than the air, as in autumn and winter. Its year is surer than its months.
        fa: مدل RWEB هنگامی که آب از هوا گرم‌تر است، مانند پاییز و زمستان، تبخیر را کمتر از واقع می‌دهد. مجموع سالانه آن از مقادیر ماهانه مطمئن‌تر است.
      - uses: [sensor/modis.yaml, sensor/modis_swath.yaml]
        en: A pixel of MODIS mixes small fields with the land around them.
        fa: در پیکسل‌های MODIS، قطعات کوچک با اراضی اطرافشان آمیخته می‌شوند.
      - uses: et_from_images
        en: Images see only some clear days. Irrigation, rain or a harvest between two overpasses may be missed.
        fa: تصاویر تنها برخی روزهای بدون ابر را می‌بینند و ممکن است آبیاری، باران یا برداشت محصول میان دو گذر دیده نشود.
  limits_accounts:
    section: limits
    order: 30
    text:
      - uses: annual_storage_change
        en: The change of storage is a small difference of large terms, and holds the errors of them all.
        fa: تغییر ذخیره تفاضل کوچک چند مؤلفه بزرگ است و خطای همه آن‌ها را در بر دارد.
      - uses: irrigation_allowed
        en: The water supplied is what the crops consumed, and not what was withdrawn. The effective rain and the efficiency are assumed.
        fa: آب تأمین‌شده همان آبی است که گیاه مصرف کرده است، نه آب برداشت‌شده. سهم بارش مؤثر و راندمان، فرض‌اند و اندازه‌گیری نشده‌اند.
      - uses: field_excess
        en: An excess is a reason to visit a field, and no proof of a well. A crop also draws on shallow groundwater and stored soil water.
        fa: مازاد مصرف دلیلی برای بازدید از قطعه است، نه اثبات وجود چاه. گیاه از آب زیرزمینی کم‌عمق و رطوبت ذخیره‌شده خاک نیز استفاده می‌کند.
      - uses: lake_daily_evaporation
        en: Ice on the lake is not modelled.
        fa: یخ‌زدگی سطح دریاچه در محاسبات منظور نشده است.

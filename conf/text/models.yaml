# The report's prose on the way from an image to monthly ET. Each passage appears only if the outputs depend on what
# it tells. A model of your own can hold such a chapter in its own file.
chapters:
  method_reference_et:
    section: method
    order: 10
    uses: [eto_daily, etr_daily, hourly_etr, hourly_eto]
    title: {en: Reference ET, fa: تبخیر-تعرق مرجع}
    text:
      - ref: [asce_2005, allen_1998]
        en: >
          Reference evapotranspiration (ET) is that of a well-watered crop, and stands for the demand of the weather. It
          is computed from radiation, air temperature, humidity and wind by the standardized Penman-Monteith equation,
          for grass (the short reference) or for alfalfa (the tall one).
        fa: >
          تبخیر-تعرق مرجع، تبخیر-تعرق گیاهی سیراب است و تقاضای تبخیری جو را نشان می‌دهد. این کمیت از تابش، دمای هوا، رطوبت
          و باد با معادله استاندارد پنمن-مانتیث برای چمن (مرجع کوتاه) یا یونجه (مرجع بلند) محاسبه می‌شود.
  method_energy:
    section: method
    order: 20
    uses: [model/sebal.yaml, model/metric.yaml, model/sebs.yaml]
    title: {en: The energy balance, fa: بیلان انرژی سطح}
    text:
      - en: >
          Evaporation takes energy. The net radiation that reaches a surface warms the soil, warms the air as sensible
          heat, or evaporates water as latent heat. Latent heat, and so ET, is found as what remains of the net radiation
          after the other two.
        fa: >
          تبخیر انرژی می‌خواهد. تابش خالصی که به سطح می‌رسد یا خاک را گرم می‌کند، یا به صورت گرمای محسوس به هوا می‌رود، یا به
          صورت گرمای نهان صرف تبخیر می‌شود. گرمای نهان، و از آن تبخیر-تعرق، از کم کردن دو جزء دیگر از تابش خالص به دست می‌آید.
      - uses: energy/surface.yaml
        en: Each pixel's albedo, vegetation index and surface temperature come from the image.
        fa: آلبیدو، شاخص گیاهی و دمای سطح هر پیکسل از تصویر گرفته می‌شود.
  method_sebal:
    section: method
    order: 24
    uses: model/sebal.yaml
    text:
      - where: {compare.sebal: true, model: [sebs, metric, ptjpl, ssebop, sims, consensus]}
        en: SEBAL is run as well, for comparison only.
        fa: مدل سبال نیز تنها برای مقایسه اجرا می‌شود.
      - ref: [bastiaanssen_1998, bastiaanssen_2000]
        en: >
          SEBAL calibrates sensible heat on two anchors in each image: a cold, wet one that gives none to the air, and a
          hot, dry one that does not evaporate. Between them, the difference of air temperature near the ground is taken
          as linear in the surface temperature, and the resistance of the air is corrected for its stability.
        fa: >
          مدل سبال (SEBAL) گرمای محسوس را در هر تصویر با دو پیکسل واسنجی می‌کند: پیکسل سرد و مرطوب که گرمای محسوس ندارد، و
          پیکسل گرم و خشک که تبخیر ندارد. میان این دو، اختلاف دمای هوای نزدیک سطح تابعی خطی از دمای سطح فرض می‌شود و مقاومت
          آیرودینامیکی برای پایداری جو تصحیح می‌شود.
      - en: >
          The share of the available energy that goes to evaporation at overpass, the evaporative fraction, is applied to
          the day's net radiation, with a factor for advection.
        fa: >
          کسر تبخیر، یعنی سهم تبخیر از انرژی در دسترس در زمان گذر، در تابش خالص روزانه و ضریب فرارفت ضرب می‌شود تا
          تبخیر-تعرق روز به دست آید.
  method_metric:
    section: method
    order: 23
    uses: model/metric.yaml
    text:
      - ref: allen_2007
        en: >
          METRIC calibrates sensible heat on a cold and a hot anchor in each image, and ties both to the tall reference
          ET. The cold anchor evaporates {metric.cold_fraction:g} times that, and the hot one {metric.hot_fraction:g} times.
        fa: >
          مدل متریک (METRIC) گرمای محسوس را در هر تصویر با پیکسل سرد و گرم واسنجی می‌کند و هر دو را به تبخیر-تعرق مرجع یونجه
          پیوند می‌دهد: تبخیر-تعرق پیکسل سرد {metric.cold_fraction:g} برابر و پیکسل گرم {metric.hot_fraction:g} برابر آن است.
      - en: Each pixel's fraction of the reference ET at overpass, corrected for its slope, is applied to the reference ET of the day.
        fa: نسبت تبخیر-تعرق هر پیکسل به مرجع در زمان گذر، پس از تصحیح اثر شیب، در تبخیر-تعرق مرجع روزانه ضرب می‌شود.
  method_sebs:
    section: method
    order: 22
    uses: model/sebs.yaml
    text:
      - ref: su_2002
        en: >
          SEBS computes sensible heat from the wind and from the difference between the temperatures of the surface and
          the air, by similarity theory. It keeps that heat between the limits of a wholly wet and a wholly dry surface,
          and needs no anchors.
        fa: >
          مدل SEBS گرمای محسوس را با نظریه تشابه، از باد و اختلاف دمای سطح و هوا محاسبه می‌کند و آن را میان دو حد سطح کاملاً
          مرطوب و کاملاً خشک نگه می‌دارد. این مدل به پیکسل سرد و گرم نیاز ندارد.
      - en: The evaporative fraction at overpass is applied to the day's net radiation.
        fa: کسر تبخیر زمان گذر در تابش خالص روزانه ضرب می‌شود تا تبخیر-تعرق روز به دست آید.
  method_ensemble:
    section: method
    order: 25
    where: {model: ensemble}
    text:
      en: The results are the mean of the three models. Their spread is the highest less the lowest.
      fa: نتایج، میانگین این سه مدل است و دامنه، اختلاف بیشترین و کمترین آن‌ها.
  method_anchors:
    section: method
    order: 26
    uses: energy/anchors.yaml
    text:
      - where: {anchors.method: percentile}
        en: The cold anchor is the mean of the coldest among the greenest land, and the hot one of the hottest among the barest.
        fa: پیکسل سرد میانگین سردترین نقاط در میان سبزترین اراضی است و پیکسل گرم میانگین گرم‌ترین نقاط در میان لخت‌ترین اراضی.
      - where: {anchors.method: windows}
        en: >
          The cold anchor is open water within a seasonal window of temperature, and the hot one land within a window of
          the vegetation index. Where a window holds too little, percentiles choose the anchor instead.
        fa: >
          پیکسل سرد از آب آزاد در یک بازه دمایی فصلی و پیکسل گرم از اراضی در یک بازه شاخص گیاهی انتخاب می‌شود. اگر در بازه‌ای
          پیکسل کافی نباشد، انتخاب با روش صدک‌ها انجام می‌شود.
      - where: {anchors.method: manual}
        en: The anchors lie at two points that were chosen by hand.
        fa: پیکسل‌های سرد و گرم در دو نقطه‌ای قرار دارند که دستی انتخاب شده‌اند.
      - where: {anchors.after_rain: true}
        ref: allen_1998
        en: After rain the hot anchor is let evaporate, as a daily water balance of bare soil says.
        fa: پس از باران، برای پیکسل گرم بر پایه بیلان روزانه آب خاک لخت، تبخیر در نظر گرفته می‌شود.
  method_anchorless:
    section: method
    order: 30
    uses: [model/ptjpl.yaml, model/ssebop.yaml, model/sims.yaml, model/consensus.yaml]
    title: {en: ET of the day, fa: تبخیر-تعرق روزانه}
    text:
      - en: Each pixel's ET is computed from that pixel and the weather alone, with no calibration on others.
        fa: تبخیر-تعرق هر پیکسل تنها از همان پیکسل و هواشناسی محاسبه می‌شود و به واسنجی با پیکسل‌های دیگر نیاز ندارد.
      - uses: model/ptjpl.yaml
        ref: fisher_2008
        en: PT-JPL takes Priestley-Taylor evaporation, and reduces it where leaves are sparse and where dry air points to dry soil.
        fa: مدل PT-JPL تبخیر پریستلی-تیلور را در جایی که پوشش برگ کم است یا خشکی هوا نشانه خشکی خاک است کاهش می‌دهد.
      - uses: model/ssebop.yaml
        ref: senay_2013
        en: SSEBop takes the tall reference ET, and reduces it as the surface grows warmer than the air.
        fa: مدل SSEBop تبخیر-تعرق مرجع یونجه را، هرچه سطح از هوا گرم‌تر باشد، بیشتر کاهش می‌دهد.
      - uses: model/sims.yaml
        ref: melton_2012
        en: SIMS multiplies the short reference ET by a crop coefficient that follows the vegetation index.
        fa: مدل SIMS تبخیر-تعرق مرجع چمن را در ضریب گیاهی حاصل از شاخص گیاهی ضرب می‌کند.
      - uses: model/consensus.yaml
        en: >
          The consensus is a weighted sum of these three and of a term for dry air, reduced as the surface warms. Its
          weights were fitted to measurements at flux towers.
        fa: >
          مدل اجماعی مجموع وزن‌دار این سه مدل و جمله‌ای برای خشکی هواست که با گرم شدن سطح کاهش می‌یابد. وزن‌های آن با
          اندازه‌گیری‌های برج‌های شار برازش شده‌اند.
      - where: {model: [consensus, ptjpl, ssebop, sims]}
        en: Where a 90% band is given, it comes from the model's errors at flux towers.
        fa: هر جا بازه ۹۰ درصد داده شده است، از خطای مدل در برج‌های شار به دست آمده است.
  method_rweb:
    section: method
    order: 32
    uses: model/rweb.yaml
    title: {en: Evaporation from open water, fa: تبخیر از سطح آب}
    text:
      - ref: majidi_2017
        en: >
          RWEB finds evaporation as what remains of the water's net radiation, after the heat that it stores and the
          sensible heat that it gives to the air. That sensible heat is scaled from a dry, bare reference on the shore,
          on the assumption that heat leaves both through the same resistance.
        fa: >
          در مدل RWEB تبخیر از کم کردن گرمای ذخیره‌شده و گرمای محسوس از تابش خالص سطح آب به دست می‌آید. گرمای محسوس آب از روی
          یک مرجع خشک و لخت در ساحل برآورد می‌شود، با این فرض که مقاومت در برابر انتقال گرما در هر دو یکسان است.
      - where: {rweb.scaling: daily_balance}
        en: The balance is closed on the day's mean radiation and air temperature, where the paper scales by the reference ET.
        fa: بیلان با میانگین روزانه تابش و دمای هوا بسته می‌شود، در حالی که مقاله اصلی از نسبت به تبخیر-تعرق مرجع استفاده می‌کند.
      - where: {rweb.scaling: reference_fraction}
        en: The overpass is carried to the day by the reference ET.
        fa: تبخیر زمان گذر با نسبت به تبخیر-تعرق مرجع به مقدار روزانه تبدیل می‌شود.
  method_months:
    section: method
    order: 40
    uses: et_from_images
    title: {en: From overpasses to months, fa: از گذرها به مقادیر ماهانه}
    text:
      - where: {time.fraction: reference}
        en: Each clear pixel of an overpass gives a fraction, which is its ET over the tall reference ET.
        fa: برای هر پیکسل بدون ابر در هر گذر، نسبت تبخیر-تعرق آن به تبخیر-تعرق مرجع یونجه محاسبه می‌شود.
      - where: {time.fraction: evaporative}
        en: Each clear pixel of an overpass gives its evaporative fraction.
        fa: برای هر پیکسل بدون ابر در هر گذر، نسبت تبخیر به انرژی در دسترس محاسبه می‌شود.
      - where: {time.method: monthly}
        en: A month's ET is the mean of its fractions times its reference ET.
        fa: تبخیر-تعرق هر ماه برابر است با میانگین این نسبت در آن ماه، ضرب در تبخیر-تعرق مرجع ماه.
      - where: {time.method: linear}
        en: The fraction is interpolated to each day, and multiplied by that day's reference ET.
        fa: این نسبت برای هر روز درون‌یابی و در تبخیر-تعرق مرجع همان روز ضرب می‌شود.
      - where: {time.method: nearest}
        en: Each day takes the fraction of the nearest overpass, times its own reference ET.
        fa: برای هر روز، نسبت نزدیک‌ترین گذر در تبخیر-تعرق مرجع همان روز ضرب می‌شود.
      - uses: et_fitted
        en: A month that cloud or a lack of images leaves empty is filled from the months around it, where those are near enough.
        fa: ماهی که به دلیل ابر یا نبود تصویر خالی بماند، از ماه‌های مجاور پر می‌شود، به شرط آنکه به اندازه کافی نزدیک باشند.
      - where: {gaps.smooth: true}
        en: The same curve also smooths the observed months.
        fa: همین منحنی ماه‌های مشاهده‌شده را نیز هموار می‌کند.
      - en: A zone's result is withheld if under {coverage.minimum:.0%} of it has a value.
        fa: اگر کمتر از {coverage.minimum:.0%} یک محدوده مقدار داشته باشد، نتیجه آن گزارش نمی‌شود.

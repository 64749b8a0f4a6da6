# Warnings of the ET models. docs/report.md explains the keys.
warnings:
  no_anchor_in_mask:
    en: "anchors.mask is 0 or missing at every clear pixel, so it allows no anchor. It must cover the scene, and hold a value other than 0 where an anchor may lie."
    fa: "ماسک anchors.mask در همه پیکسل‌های بدون ابر صفر یا خالی است و جایی برای پیکسل سرد و گرم نمی‌گذارد. ماسک باید تصویر را بپوشاند و در جاهای مجاز مقداری جز صفر داشته باشد."
  too_steep:
    en: "No clear pixel is flatter than anchors.max_slope ({anchors.max_slope}°), so none can be an anchor. Raise it, and check that dem.path holds heights in metres."
    fa: "شیب هیچ پیکسل بدون ابری کمتر از {anchors.max_slope} درجه نیست، پس پیکسل سرد و گرم یافت نشد. anchors.max_slope را بیشتر کنید و مطمئن شوید که ارتفاع‌ها به متر است."
  cold_fallback:
    en: "Too little water lies in the cold window, so the cold anchor is taken by percentiles."
    fa: "در بازه دمایی پیکسل سرد آب کافی نبود، پس پیکسل سرد با روش صدک‌ها انتخاب شد."
    bears:
      en: "The cold anchor fell back to percentiles."
      fa: "پیکسل سرد به‌ناچار با روش صدک‌ها انتخاب شد."
  hot_fallback:
    en: "Too little land lies in the hot window, so the hot anchor is taken by percentiles."
    fa: "در بازه پیکسل گرم زمین کافی نبود، پس پیکسل گرم با روش صدک‌ها انتخاب شد."
    bears:
      en: "The hot anchor fell back to percentiles."
      fa: "پیکسل گرم به‌ناچار با روش صدک‌ها انتخاب شد."
  few_cold_pixels:
    en: "The cold anchor has {cold_anchor.count} clear pixels, fewer than anchors.min_pixels ({anchors.min_pixels}). No anchor lies on snow, and water covers {anchor_ground.water:.0%} of the clear pixels. Take a scene with more clear land, or another anchors.method, or model=consensus, which needs no anchors."
    fa: "برای پیکسل سرد تنها {cold_anchor.count} پیکسل بدون ابر یافت شد و دست‌کم {anchors.min_pixels} پیکسل لازم است. برف به حساب نمی‌آید و {anchor_ground.water} پیکسل‌های بدون ابر آب است. تصویری با زمین صاف بیشتر، یا مدل اجماعی را به کار ببرید."
  few_hot_pixels:
    en: "The hot anchor has {hot_anchor.count} clear pixels, fewer than anchors.min_pixels ({anchors.min_pixels}). It never lies on water or snow. Take a scene with more clear land, or another anchors.method, or model=consensus, which needs no anchors."
    fa: "برای پیکسل گرم تنها {hot_anchor.count} پیکسل بدون ابر یافت شد و دست‌کم {anchors.min_pixels} پیکسل لازم است. آب و برف به حساب نمی‌آیند. تصویری با زمین صاف بیشتر، یا مدل اجماعی را به کار ببرید."
  low_contrast:
    en: "The hot anchor is only {anchor_spread:.1f} K warmer than the cold one, under anchors.min_contrast ({anchors.min_contrast} K). The scene needs both wet and dry land; model=consensus does not."
    fa: "پیکسل گرم تنها {anchor_spread} کلوین از پیکسل سرد گرم‌تر است و دست‌کم {anchors.min_contrast} کلوین لازم است. تصویر باید هم زمین مرطوب و هم زمین خشک داشته باشد. مدل اجماعی چنین نیازی ندارد."
  green_hot_anchor:
    en: "The hot anchor is green, with an NDVI of {hot_anchor.ndvi:.2f}: the scene has no dry, bare land. The model takes it for dry, so ET is too low, down to 0 on growing fields. Take a larger area, or use model=consensus, which needs no anchors."
    fa: "پیکسل گرم سبز است و شاخص گیاهی آن {hot_anchor.ndvi} است، یعنی تصویر زمین خشک و لخت ندارد. مدل آن را خشک می‌گیرد، پس تبخیر-تعرق کمتر از واقع است و در کشتزارها ممکن است به صفر برسد. محدوده‌ای بزرگ‌تر یا مدل اجماعی را به کار ببرید."
    bears:
      en: "The hot anchor is green, so the ET is too low."
      fa: "پیکسل گرم سبز است و تبخیر-تعرق کمتر از واقع برآورد می‌شود."
  warm_cold_anchor:
    en: "The cold anchor is {cold_anchor_air.warmth:.1f} K warmer than the air, so it is not wet, or a temperature is wrong. Check the weather, and the thermal band: a Landsat 7 file named B6 is read as low gain, so name a high-gain one B6_VCID_2."
    fa: "پیکسل سرد {cold_anchor_air.warmth} کلوین از هوا گرم‌تر است، پس یا مرطوب نیست یا یکی از دماها نادرست است. هواشناسی و باند حرارتی را بررسی کنید. در لندست ۷، باند با بهره بالا باید B6_VCID_2 نام داشته باشد."
    bears:
      en: "The cold anchor is much warmer than the air, so it may not be wet."
      fa: "پیکسل سرد بسیار گرم‌تر از هواست و شاید مرطوب نباشد."
  cold_cold_anchor:
    en: "The cold anchor's temperature is {cold_anchor_air.warmth:.1f} K from that of the air, which is too cold for land. Look for cloud that the mask missed, and check the thermal band, the weather and dem.path."
    fa: "اختلاف دمای پیکسل سرد با هوا {cold_anchor_air.warmth} کلوین است که برای خشکی بیش از حد سرد است. ابر حذف‌نشده، باند حرارتی، هواشناسی و مدل رقومی ارتفاع را بررسی کنید."
    bears:
      en: "The cold anchor is too cold for land, and may be cloud."
      fa: "پیکسل سرد برای خشکی بیش از حد سرد است و شاید ابر باشد."
  light_wind_anchor:
    en: "The wind is too light to bring {anchor_sensible_heat:.0f} W/m² of sensible heat to an anchor, so its ET falls short of the target."
    fa: "باد برای رساندن {anchor_sensible_heat} وات بر متر مربع گرمای محسوس به پیکسل سرد یا گرم کافی نیست، پس تبخیر-تعرق آن به مقدار هدف نمی‌رسد."
  no_calibration:
    en: "The anchors cannot be calibrated: the hot one is to give off {hot_anchor_heat:.0f} W/m² of sensible heat and the cold one {cold_anchor.cold_heat:.0f}, so dT would fall as the surface warms. Check the weather's radiation, or choose other anchors."
    fa: "واسنجی ممکن نیست: گرمای محسوس پیکسل گرم {hot_anchor_heat} و پیکسل سرد {cold_anchor.cold_heat} وات بر متر مربع می‌شود، یعنی اختلاف دما با گرم شدن سطح کاهش می‌یابد. تابش را بررسی کنید، یا پیکسل‌های دیگری برگزینید."
  snow_only:
    en: "Snow covers {anchor_ground.snow:.0%} of the clear pixels, and the rest holds no usable anchors, so only the snow gets an ET. model=consensus needs no anchors."
    fa: "برف {anchor_ground.snow} پیکسل‌های بدون ابر را پوشانده است و در بقیه پیکسل سرد و گرم مناسبی نیست، پس تنها برای برف تبخیر-تعرق محاسبه شد."
  wet_hot_anchors:
    en: "Rain had wet the soil before {wet_overpasses:.0f} overpass(es), so their hot anchor evaporates. If none fell on that land, set anchors.after_rain=false."
    fa: "پیش از {wet_overpasses} گذر، باران خاک را مرطوب کرده بود و پیکسل گرم آن‌ها تبخیر دارد. اگر بر آن اراضی باران نباریده است، anchors.after_rain=false را تعیین کنید."
    bears:
      en: "Rain had wet the hot anchor before {wet_overpasses} overpass(es), which raises their ET."
      fa: "پیش از {wet_overpasses} گذر، باران پیکسل گرم را مرطوب کرده بود و این تبخیر-تعرق آن‌ها را افزایش می‌دهد."
  wet_hot_anchor:
    en: "Rain has wet the soil in the days before the overpass, so the hot anchor evaporates, at up to {bare_soil_fraction:.2f} of the tall reference ET, and no pixel is taken above {wet_ceiling:.2f} of it. If none fell on that land, set anchors.after_rain=false."
    fa: "باران روزهای پیش از گذر خاک را مرطوب کرده است. پیکسل گرم تا {bare_soil_fraction} برابر تبخیر-تعرق مرجع یونجه تبخیر دارد و هیچ پیکسلی بیش از {wet_ceiling} برابر آن گرفته نشد. اگر بر آن اراضی باران نباریده است، anchors.after_rain=false را تعیین کنید."
    bears:
      en: "Rain had wet the hot anchor, which raises the ET."
      fa: "باران پیکسل گرم را مرطوب کرده بود و این تبخیر-تعرق را افزایش می‌دهد."
  soil_water:
    en: "soil.readily_evaporable_water must be less than soil.evaporable_water."
    fa: "آب زودتبخیر خاک باید کمتر از کل آب قابل تبخیر آن باشد."
  wind_floor:
    en: "The wind at overpass, {scene_weather.wind:.2f} m/s, is raised to the floor of {wind.floor} m/s."
    fa: "باد در زمان گذر {scene_weather.wind} متر بر ثانیه بود و به حداقل {wind.floor} متر بر ثانیه رسانده شد."
  odd_radiation:
    en: "The weather's radiation at overpass is {scene_weather.transmissivity:.0%} of that at the top of the atmosphere, where a clear sky gives about 75%. Check for cloud over the station, its time zone and its units."
    fa: "تابش در زمان گذر {scene_weather.transmissivity} تابش بالای جو است، در حالی که در آسمان بدون ابر حدود ۷۵٪ است. ابر بالای ایستگاه، منطقه زمانی و واحدهای آن را بررسی کنید."
    bears:
      en: "The radiation at overpass is not that of a clear sky."
      fa: "تابش در زمان گذر با آسمان بدون ابر نمی‌خواند."
  consensus_sensor:
    en: "The consensus and its error band were tested on Level-2 Landsat, not on MODIS or another sensor, so the error may be larger than the band says. Check it against a measurement with measured.path. See docs/consensus.md."
    fa: "مدل اجماعی و بازه خطای آن با لندست سطح ۲ آزموده شده‌اند، نه با MODIS یا سنجنده دیگر، پس خطا ممکن است بیش از بازه باشد. نتیجه را با اندازه‌گیری زمینی (measured.path) بسنجید."
    bears:
      en: "The model was not tested on this sensor, so the error may exceed its band."
      fa: "مدل با این سنجنده آزموده نشده است و خطا ممکن است بیش از بازه آن باشد."
  metric_sparse_cold:
    en: "The cold anchor has an NDVI of {cold_anchor.ndvi:.2f}, so it is no full, watered crop. METRIC takes it for one, and will overstate ET. Put the anchor on a green field, or lower metric.cold_fraction."
    fa: "شاخص گیاهی پیکسل سرد {cold_anchor.ndvi} است، پس کشتی کامل و سیراب نیست. METRIC آن را چنین می‌گیرد و تبخیر-تعرق را بیش از واقع برآورد می‌کند. پیکسل سرد را روی کشتزاری سبز بگذارید، یا metric.cold_fraction را کم کنید."
    bears: &sparse
      en: "The cold anchor is sparsely green, so the ET may be too high."
      fa: "پیکسل سرد کم‌پوشش است و تبخیر-تعرق ممکن است بیش از واقع باشد."
  sebal_sparse_cold:
    en: "The cold anchor is land with an NDVI of only {cold_anchor.ndvi:.2f}. If it is not fully wet, ET is overstated."
    fa: "پیکسل سرد زمینی با شاخص گیاهی تنها {cold_anchor.ndvi} است. اگر کاملاً مرطوب نباشد، تبخیر-تعرق بیش از واقع برآورد می‌شود."
    bears: *sparse
  few_dry_pixels:
    en: "The dry reference has {dry_reference.count} clear pixels of land, fewer than rweb.reference.min_pixels ({rweb.reference.min_pixels}). RWEB needs open water with bare land beside it. See rweb.reference.point and rweb.reference.distance."
    fa: "مرجع خشک تنها {dry_reference.count} پیکسل بدون ابر دارد و دست‌کم {rweb.reference.min_pixels} پیکسل لازم است. RWEB به آب آزاد و زمین لخت در کنار آن نیاز دارد."
  cool_dry_reference:
    en: "The dry reference is only {dry_reference.warmth:.1f} K warmer than the air, under rweb.min_contrast ({rweb.min_contrast} K), so it says nothing of the water's sensible heat."
    fa: "مرجع خشک تنها {dry_reference.warmth} کلوین از هوا گرم‌تر است و دست‌کم {rweb.min_contrast} کلوین لازم است، پس گرمای محسوس آب از آن به دست نمی‌آید."
  dark_dry_reference:
    en: "The dry reference gains no energy at overpass, so it says nothing of the water's sensible heat."
    fa: "مرجع خشک در زمان گذر انرژی دریافت نمی‌کند، پس گرمای محسوس آب از آن به دست نمی‌آید."
  green_dry_reference:
    en: "The dry reference has an NDVI of {dry_reference.ndvi:.2f}, so it is not bare and may evaporate."
    fa: "شاخص گیاهی مرجع خشک {dry_reference.ndvi} است، پس لخت نیست و ممکن است تبخیر داشته باشد."
    bears:
      en: "The dry reference is not bare, and may evaporate."
      fa: "مرجع خشک لخت نیست و ممکن است تبخیر داشته باشد."
  unknown_stored_heat:
    en: "The stored heat on {overpass.date} is unknown: the profiles, or the lake's levels, do not reach that day, or lie over lake.profiles.longest_gap days apart."
    fa: "گرمای ذخیره‌شده در {overpass.date} معلوم نیست: نیمرخ‌های دما یا ترازهای دریاچه به آن روز نمی‌رسند، یا فاصله آن‌ها بیش از حد مجاز است."
  not_converged:
    en: "did not converge"
    fa: "همگرا نشد"
  sebs_dry_land:
    en: "SEBS overstates the ET of dry, sparse land. If the area has much of it, compare with model=consensus."
    fa: "SEBS تبخیر-تعرق اراضی خشک و کم‌پوشش را بیش از واقع برآورد می‌کند. اگر این اراضی در محدوده زیادند، نتیجه را با مدل اجماعی بسنجید."
    bears: &sebs
      en: "SEBS overstates the ET of dry, sparse land."
      fa: "SEBS تبخیر-تعرق اراضی خشک و کم‌پوشش را بیش از واقع برآورد می‌کند."
  sebs_hot_land:
    en: "SEBS gives {hot_bare_land.et:.1f} mm to bare land that is {hot_bare_land.warmth:.0f} K warmer than the air, and so surely dry. It overstates the ET of dry, sparse land. Compare with model=consensus."
    fa: "SEBS برای زمین لختی که {hot_bare_land.warmth} کلوین از هوا گرم‌تر و بی‌گمان خشک است، {hot_bare_land.et} میلی‌متر می‌دهد. این مدل تبخیر-تعرق اراضی خشک و کم‌پوشش را بیش از واقع برآورد می‌کند. نتیجه را با مدل اجماعی بسنجید."
    bears: *sebs
  sebs_warm_canopy:
    en: "Dense vegetation, which would be the cold anchor of other models, is {dense_canopy.warmth:.1f} K warmer than the air, so SEBS reads it as dry. Check the weather, and the thermal band: a Landsat 7 file named B6 is read as low gain, so name a high-gain one B6_VCID_2."
    fa: "پوشش گیاهی انبوه {dense_canopy.warmth} کلوین از هوا گرم‌تر است و SEBS آن را خشک می‌بیند. هواشناسی و باند حرارتی را بررسی کنید. در لندست ۷، باند با بهره بالا باید B6_VCID_2 نام داشته باشد."
    bears: &canopy
      en: "Dense vegetation is much warmer than the air, so a temperature may be wrong."
      fa: "پوشش گیاهی انبوه بسیار گرم‌تر از هواست و شاید یکی از دماها نادرست باشد."
  ssebop_warm_canopy:
    en: "Dense vegetation is {dense_canopy.warmth:.1f} K warmer than the air, so the model reads it as short of water. Check the weather, and the thermal band: a Landsat 7 file named B6 is read as low gain, so name a high-gain one B6_VCID_2."
    fa: "پوشش گیاهی انبوه {dense_canopy.warmth} کلوین از هوا گرم‌تر است و مدل آن را دچار کم‌آبی می‌بیند. هواشناسی و باند حرارتی را بررسی کنید. در لندست ۷، باند با بهره بالا باید B6_VCID_2 نام داشته باشد."
    bears: *canopy
  no_reflectance:
    en: "is no reflectance from 0 to 1"
    fa: "بازتابی میان ۰ و ۱ نیست"
  points_no_day:
    en: "The table has no day_radiation, day_eto or day_etr, so it gives the fluxes at overpass but no ET of the day."
    fa: "جدول تابش یا تبخیر-تعرق مرجع روزانه ندارد، پس تنها شارهای زمان گذر به دست آمد و نه تبخیر-تعرق روزانه."
  points_row:
    en: "A row lacks a value that the model needs, or lies outside its range, and has no ET."
    fa: "ردیفی یکی از مقادیر لازم مدل را ندارد یا بیرون از بازه آن است و تبخیر-تعرق ندارد."
  points_wind_floor:
    en: "A calmer wind is raised to the floor of {wind.floor} m/s."
    fa: "باد آرام‌تر به حداقل {wind.floor} متر بر ثانیه رسانده شد."
  points_in_canopy:
    en: "The weather is not measured above a canopy of {canopy_height:.1f} m, so that row has no result."
    fa: "هواشناسی بالاتر از تاج‌پوشش {canopy_height} متری اندازه‌گیری نشده است، پس آن ردیف نتیجه‌ای ندارد."
  points_no_result:
    en: "A row has no result. It needs its weather, an elevation, net radiation above the soil's heat flux, and either ndvi or all of cover, leaf_area_index and canopy_height."
    fa: "ردیفی نتیجه ندارد. هر ردیف به هواشناسی، ارتفاع، تابش خالصِ بیش از شار گرمای خاک، و نیز شاخص گیاهی یا هر سه مقدار پوشش، شاخص سطح برگ و ارتفاع گیاه نیاز دارد."

# Warnings on the images, and the reasons why one is not used. docs/report.md explains the keys.
warnings:
  resampled_gaps:
    en: "The bands were resampled with the zeros of their gaps taken for data, so the {blur} pixels beside each gap are left out. Use the files as downloaded, or resample them by nearest neighbour."
    fa: "باندها به گونه‌ای بازنمونه‌گیری شده‌اند که صفرهای نوارهای خالی داده به شمار آمده است، پس {blur} پیکسل کنار هر نوار حذف شد. پرونده‌های اصلی را به کار ببرید، یا با نزدیک‌ترین همسایه بازنمونه‌گیری کنید."
  saturated_thermal:
    en: "The high-gain thermal band is saturated on {saturated:.1%} of the pixels, so the hottest land reads too cool. Download the low-gain band, B6_VCID_1."
    fa: "باند حرارتی با بهره بالا در {saturated} پیکسل‌ها اشباع است و گرم‌ترین اراضی خنک‌تر از واقع دیده می‌شوند. باند با بهره پایین، B6_VCID_1، را دریافت کنید."
    bears:
      en: "The thermal band is saturated, so the hottest land reads too cool."
      fa: "باند حرارتی اشباع است و گرم‌ترین اراضی خنک‌تر از واقع دیده می‌شوند."
  same_scene:
    en: "{first} is passed over for {second}, which is the same scene."
    fa: "{first} کنار گذاشته شد، زیرا {second} همان تصویر است."
  estimated_time:
    en: "With no metadata file, the time of an image is taken from the satellite's usual orbit. That is within minutes for Landsat 8 and 9, but 5 and 7 drifted by an hour or more. Add the MTL file, or put the time in UTC after the date in the name, as in 20160718T0738."
    fa: "چون پرونده فراداده نیست، زمان تصویر از مدار معمول ماهواره گرفته شد. خطای آن در لندست ۸ و ۹ چند دقیقه است، اما لندست ۵ و ۷ یک ساعت یا بیشتر جابه‌جا شده‌اند. پرونده MTL را بیفزایید، یا زمان جهانی را پس از تاریخ در نام بنویسید، مانند 20160718T0738."
  time_not_used:
    en: "scene.spacecraft and scene.time are not used, since the scene's metadata file gives both."
    fa: "scene.spacecraft و scene.time به کار نرفتند، زیرا هر دو در فراداده تصویر آمده‌اند."
  outside_area:
    en: "it lies outside the study area."
    fa: "بیرون از محدوده مطالعه است."
  night_scene:
    en: "{file} is a night scene, with the sun {angle:.0f}° below the horizon. Take one by day."
    fa: "{file} تصویر شبانه است و خورشید {angle} درجه زیر افق است."
  no_temperature:
    en: "{file} has no surface temperature (L2SR). Download its Level-1 product instead."
    fa: "{file} دمای سطح ندارد. محصول سطح ۱ آن را دریافت کنید."
  lacking_bands:
    en: "{file}: no file for band {bands} lies beside it. Download them too."
    fa: "{file}: پرونده باند {bands} کنار آن نیست. آن را نیز دریافت کنید."
  lacking_layers:
    en: "{file} has no band {bands}, nor has a file beside it. Export or download the scene with them."
    fa: "باند {bands} نه در {file} است و نه در پرونده‌ای کنار آن. تصویر را همراه با آن دریافت کنید."
  lacking_metadata:
    en: "{file} is missing. Level 1 needs this metadata file, since its calibration differs from scene to scene. Download it with the bands, or take the Level-2 product, which needs none."
    fa: "{file} موجود نیست. محصول سطح ۱ برای واسنجی به این فراداده نیاز دارد. آن را دریافت کنید، یا محصول سطح ۲ را به کار ببرید."
  cut_metadata:
    en: "{file} is cut short, inside the group {group}. Download it again."
    fa: "{file} در گروه {group} ناتمام مانده است. آن را دوباره دریافت کنید."
  physical_values:
    en: "The GeoTIFF files of {layer} hold physical values, so no scale factor is applied to them."
    fa: "پرونده‌های {layer} مقدار فیزیکی دارند، پس ضریب مقیاس بر آن‌ها اعمال نشد."
  passed_over:
    en: "{cause} It is passed over."
    fa: "{cause} این پرونده کنار گذاشته شد."
  unscreened:
    en: "{file} is used without its quality layer {layer}: cloud may remain."
    fa: "{file} بدون لایه کیفیت {layer} به کار رفت و ممکن است ابر در آن مانده باشد."
    bears: &cloud
      en: "Cloud may remain in the images, and reads as wet land."
      fa: "ممکن است ابر در تصاویر مانده باشد و زمین مرطوب به نظر آید."
  left_out_files:
    en: "Left out, with any like it: {cause}"
    fa: "این پرونده و مانندهای آن کنار گذاشته شدند: {cause}"
  large_scene:
    en: "The scene is {width:,} by {height:,} pixels. One pair of anchors and one station cannot stand for so large an area: narrow it with scene.bounds=[west,south,east,north]."
    fa: "تصویر {width} در {height} پیکسل است. یک جفت پیکسل سرد و گرم و یک ایستگاه نماینده چنین پهنه‌ای نیستند. آن را با scene.bounds کوچک کنید."
    bears: &wide
      en: "The area is too large for one station and one calibration."
      fa: "محدوده برای یک ایستگاه و یک واسنجی بیش از حد بزرگ است."
  wide_swath:
    en: "The swath is {width:,.0f} km wide, too much for one station or calibration. Set scene.bounds."
    fa: "پهنای نوار تصویر {width} کیلومتر است که برای یک ایستگاه یا یک واسنجی زیاد است. scene.bounds را تعیین کنید."
    bears: *wide
  no_product_for_day:
    en: "No {role} product holds {date}, so its '{layer}' is not used."
    fa: "هیچ محصول {role} تاریخ {date} را در بر ندارد، پس «{layer}» آن به کار نرفت."
  composite:
    en: "{file} is a mean of several days, paired here with the weather of one. Prefer the daily product."
    fa: "{file} میانگین چند روز است و با هواشناسی یک روز همراه شده است. محصول روزانه بهتر است."
  lacking_days:
    en: "{file} has no file for {count:,} of {days:,} days, the first on {date}."
    fa: "{file} برای {count} روز از {days} روز پرونده ندارد. نخستین آن‌ها {date} است."
  granule_misses:
    en: "{name} misses the area of the study."
    fa: "{name} محدوده مطالعه را نمی‌پوشاند."
  granule_at_night:
    en: "{name} was taken at night."
    fa: "{name} در شب گرفته شده است."
  granule_unplaced:
    en: "{name} has no valid geolocation."
    fa: "{name} مختصات معتبر ندارد."
  granule_lacks:
    en: "{file} lacks its {lacking}. Download {wanted} into the same folder."
    fa: "{file} پرونده {lacking} خود را ندارد. {wanted} را در همان پوشه دریافت کنید."
  no_tile:
    en: "no tile of {file} of {date} reaches the area. Download the right tiles."
    fa: "هیچ کاشی {file} در تاریخ {date} به محدوده نمی‌رسد. کاشی‌های درست را دریافت کنید."
  no_product:
    en: "{file} has no {role} for {date}. Add {names}."
    fa: "{file} برای {date} محصول {role} ندارد. {names} را بیفزایید."
  under_cloud:
    en: "{file} of {date} has no daytime temperature in the area: it is under cloud."
    fa: "{file} در تاریخ {date} دمای روزانه ندارد، زیرا محدوده زیر ابر است."
  no_quality_band:
    en: "The scene has no quality band. Only bright pixels are masked, so thin cloud and shadow remain."
    fa: "تصویر باند کیفیت ندارد. تنها پیکسل‌های روشن حذف شدند و ابر نازک و سایه باقی است."
    bears: *cloud
  scaled_reflectance:
    en: "The reflective bands do not hold USGS's digital numbers: with its scale factors they give an impossible reflectance. They seem to hold reflectance × 10,000. Give the bands as downloaded, with no scale applied."
    fa: "باندهای بازتابی اعداد رقومی اصلی را ندارند و با ضرایب مقیاس، بازتاب ناممکنی می‌دهند. گویا بازتاب ضرب در ۱۰٬۰۰۰ هستند. باندها را همان‌گونه که دریافت شده‌اند بدهید."
  scaled_thermal:
    en: "The thermal band does not hold USGS's digital numbers: with its scale factors it gives an impossible temperature. It seems to hold kelvin or degrees already. Give the band as downloaded, with no scale applied."
    fa: "باند حرارتی اعداد رقومی اصلی را ندارد و با ضرایب مقیاس، دمای ناممکنی می‌دهد. گویا پیش‌تر به دما تبدیل شده است. باند را همان‌گونه که دریافت شده است بدهید."
  aerosol_range:
    en: "The table of the atmosphere has an aerosol_depth outside 0 to 5. Leave a day without one empty."
    fa: "در جدول جو، عمق نوری هواویز بیرون از بازه ۰ تا ۵ است. روز بدون مقدار را خالی بگذارید."
  ozone_range:
    en: "The table of the atmosphere has ozone outside 0.1 to 0.7 cm atm. Divide Dobson units by 1000."
    fa: "در جدول جو، ازن بیرون از بازه ۰٫۱ تا ۰٫۷ سانتی‌متر-اتمسفر است. واحد دابسون را بر ۱۰۰۰ تقسیم کنید."
  vapour_range:
    en: "The table of the atmosphere has water_vapour outside 0.02 to 7 g/cm². Divide millimetres by 10."
    fa: "در جدول جو، بخار آب بیرون از بازه ۰٫۰۲ تا ۷ گرم بر سانتی‌متر مربع است. میلی‌متر را بر ۱۰ تقسیم کنید."
  usual_aerosol:
    en: "The table of the atmosphere has no aerosol_depth for this day, so {atmosphere.aerosol_depth} is taken."
    fa: "جدول جو برای این روز عمق نوری هواویز ندارد، پس مقدار {atmosphere.aerosol_depth} به کار رفت."
  dusty:
    en: "The aerosol optical depth is {aerosol_depth:.2f}, too dusty for the ground to be seen."
    fa: "عمق نوری هواویز {aerosol_depth} است و غبار نمی‌گذارد سطح زمین دیده شود."
  vapour_from_ground:
    en: "Bands 31 and 32 give no usable water vapour, so it is estimated from the humidity at the ground."
    fa: "از باندهای ۳۱ و ۳۲ بخار آب معتبری به دست نیامد، پس از رطوبت سطح زمین برآورد شد."
  oblique:
    en: "The area is seen {modis_view.angle:.0f}° from the vertical, beyond modis.max_view_angle ({modis.max_view_angle}°)."
    fa: "زاویه دید سنجنده {modis_view.angle} درجه و بیش از حد مجاز {modis.max_view_angle} درجه است."
  swath_misses:
    en: "The swath misses the area of the study."
    fa: "نوار تصویر محدوده مطالعه را نمی‌پوشاند."
  oblique_swath:
    en: "The area is seen {swath_view.view:.0f}° from the vertical, with the sun {swath_view.sun:.0f}° from it. The limits are swath.max_view_angle ({swath.max_view_angle}°) and swath.max_sun_angle ({swath.max_sun_angle}°)."
    fa: "زاویه دید سنجنده {swath_view.view} درجه و زاویه سرسویی خورشید {swath_view.sun} درجه است. حد مجاز آن‌ها {swath.max_view_angle} و {swath.max_sun_angle} درجه است."
  no_smac:
    en: "There are no SMAC coefficient files (smac.path), so reflectance is not corrected for the atmosphere. NDVI is that at the top of the atmosphere, which is too low over plants, and albedo gets a fixed correction only."
    fa: "پرونده‌های ضرایب SMAC (smac.path) موجود نیست و بازتاب تصحیح جوی نشد. شاخص گیاهی مربوط به بالای جو و روی گیاهان کمتر از واقع است، و آلبیدو تنها تصحیحی ثابت دارد."
    bears:
      en: "Reflectance is not corrected for the atmosphere."
      fa: "بازتاب تصاویر تصحیح جوی نشده است."
  split_window:
    en: "Bands 31 and 32 differ by {thermal_contrast.difference:.1f} K, for which the split window adds over 17 K and may be far too warm. Look for thin cloud, or use swath.temperature=product."
    fa: "اختلاف باندهای ۳۱ و ۳۲ برابر {thermal_contrast.difference} کلوین است. روش پنجره مجزا در این حالت بیش از ۱۷ کلوین می‌افزاید و دما ممکن است بسیار بیش از واقع باشد. وجود ابر نازک را بررسی کنید، یا swath.temperature=product را به کار ببرید."
    bears:
      en: "The surface temperature may be far too high."
      fa: "دمای سطح ممکن است بسیار بیش از واقع باشد."
  night:
    en: "The sun stands at {sun_elevation:.0f}° at the time of the image, so it is night or twilight, and the bands show no reflectance. Take a scene by day or, if this is one, check that its time is given in UTC."
    fa: "ارتفاع خورشید در زمان تصویر {sun_elevation} درجه است، یعنی شب یا شفق است و باندها بازتابی ندارند. اگر تصویر روزانه است، بررسی کنید که زمان آن به وقت جهانی باشد."
  low_sun:
    en: "The sun is only {sun_elevation:.0f}° above the horizon. Under 20°, long shadows and weak heating make albedo, the anchors and ET unreliable. Prefer a scene with a higher sun."
    fa: "خورشید تنها {sun_elevation} درجه بالای افق است. زیر ۲۰ درجه، سایه‌های بلند و گرمایش ضعیف، آلبیدو و پیکسل‌های سرد و گرم و تبخیر-تعرق را نامطمئن می‌کنند."
    bears:
      en: "The sun is low, so the ET is unreliable."
      fa: "ارتفاع خورشید کم و تبخیر-تعرق نامطمئن است."
  no_pixels:
    en: "The image has no pixel with data in the area."
    fa: "تصویر در محدوده هیچ پیکسل دارای داده ندارد."
  cloudy:
    en: "The scene is too cloudy or too incomplete: cloud covers {view.cloud_share:.0%} of it, and {view.clear_share:.0%} is clear, where scene.min_clear_share asks for {scene.min_clear_share:.0%}."
    fa: "تصویر بیش از حد ابری یا ناقص است: {view.cloud_share} آن ابری و {view.clear_share} آن بدون ابر است، در حالی که دست‌کم {scene.min_clear_share} باید صاف باشد."
  flat_land:
    en: "There is no dem.path, so all this land is taken as flat, at {site_elevation:.0f} m. Cool mountains will read as wet."
    fa: "مدل رقومی ارتفاع (dem.path) داده نشده است و همه اراضی هموار و در ارتفاع {site_elevation} متر فرض شدند. کوه‌های خنک مرطوب به نظر خواهند آمد."
    bears:
      en: "With no elevation model, cool mountains read as wet."
      fa: "مدل رقومی ارتفاع در دست نیست و کوه‌های خنک مرطوب به نظر می‌آیند."
  no_weather_pixels:
    en: "The weather or the elevation model has no value at any clear pixel of the scene."
    fa: "هواشناسی یا مدل رقومی ارتفاع در هیچ پیکسل بدون ابر تصویر مقدار ندارد."
  short_dem:
    en: "The elevation model misses {scene_weather.lacks_elevation:.0%} of the clear pixels, which get no ET."
    fa: "مدل رقومی ارتفاع {scene_weather.lacks_elevation} پیکسل‌های بدون ابر را نمی‌پوشاند و این پیکسل‌ها تبخیر-تعرق ندارند."
  far_elevation:
    en: "The weather stands for {site_elevation:.0f} m, far from any height in the elevation model. Check station.elevation, and that dem.path holds heights in metres."
    fa: "داده‌های هواشناسی مربوط به ارتفاع {site_elevation} متر است که از همه ارتفاع‌های مدل رقومی دور است. station.elevation را بررسی کنید و مطمئن شوید که ارتفاع‌ها به متر است."
    bears:
      en: "The weather's elevation does not fit the land's."
      fa: "ارتفاع ایستگاه با ارتفاع اراضی نمی‌خواند."
  empty_thermal:
    en: "The thermal band is empty over the area, though the other bands are not. Try the scene's Level-1 product."
    fa: "باند حرارتی در این محدوده خالی است، هرچند باندهای دیگر داده دارند. محصول سطح ۱ همین تصویر را بیازمایید."
  early_overpass:
    en: "It was taken at {solar_hour:.1f} h solar time, before {scene.earliest_hour:g} h, when the ground is too cool to show its dryness."
    fa: "در ساعت {solar_hour} خورشیدی و پیش از ساعت {scene.earliest_hour} برداشت شده است، هنگامی که زمین هنوز آن‌قدر گرم نشده که خشکی آن دیده شود."
  early_scene:
    en: "The scene was taken at {solar_hour:.1f} h solar time, when the ground is too cool to show its dryness. Dry land then reads far too high. Take a scene from after {scene.earliest_hour:g} h."
    fa: "تصویر در ساعت {solar_hour} خورشیدی برداشت شده است. در این ساعت زمین هنوز گرم نشده و تبخیر-تعرق اراضی خشک بسیار بیش از واقع برآورد می‌شود. تصویری از پس از ساعت {scene.earliest_hour} به کار ببرید."
    bears: true
  early_point:
    en: "A row was taken at {point_hour:.1f} h solar time, when the ground is too cool to show its dryness. Dry land then reads far too high."
    fa: "یک ردیف از ساعت {point_hour} خورشیدی است. در این ساعت زمین هنوز گرم نشده و تبخیر-تعرق اراضی خشک بسیار بیش از واقع برآورد می‌شود."
    bears: true

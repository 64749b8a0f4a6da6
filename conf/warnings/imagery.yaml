# Warnings on the images, and the reasons why one is not used. docs/report.md explains the keys.
warnings:
  resampled_gaps:
    en: "The bands were resampled with the zeros of their gaps taken for data, so the {} pixels beside each gap are left out. Use the files as downloaded, or resample them by nearest neighbour."
    fa: "باندها به گونه‌ای بازنمونه‌گیری شده‌اند که صفرهای نوارهای خالی داده به شمار آمده است، پس {1} پیکسل کنار هر نوار حذف شد. پرونده‌های اصلی را به کار ببرید، یا با نزدیک‌ترین همسایه بازنمونه‌گیری کنید."
  saturated_thermal:
    en: "The high-gain thermal band is saturated on {} of the pixels, so the hottest land reads too cool. Download the low-gain band, B6_VCID_1."
    fa: "باند حرارتی با بهره بالا در {1} پیکسل‌ها اشباع است و گرم‌ترین اراضی خنک‌تر از واقع دیده می‌شوند. باند با بهره پایین، B6_VCID_1، را دریافت کنید."
    bears:
      en: "The thermal band is saturated, so the hottest land reads too cool."
      fa: "باند حرارتی اشباع است و گرم‌ترین اراضی خنک‌تر از واقع دیده می‌شوند."
  same_scene:
    en: "{} is passed over for {}, which is the same scene."
    fa: "{1} کنار گذاشته شد، زیرا {2} همان تصویر است."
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
    en: "{} is a night scene, with the sun {}° below the horizon. Take one by day."
    fa: "{1} تصویر شبانه است و خورشید {2} درجه زیر افق است."
  no_temperature:
    en: "{} has no surface temperature (L2SR). Download its Level-1 product instead."
    fa: "{1} دمای سطح ندارد. محصول سطح ۱ آن را دریافت کنید."
  lacking_bands:
    en: "{}: no file for band {} lies beside it. Download them too."
    fa: "{1}: پرونده باند {2} کنار آن نیست. آن را نیز دریافت کنید."
  lacking_metadata:
    en: "{} is missing. Level 1 needs this metadata file, since its calibration differs from scene to scene. Download it with the bands, or take the Level-2 product, which needs none."
    fa: "{1} موجود نیست. محصول سطح ۱ برای واسنجی به این فراداده نیاز دارد. آن را دریافت کنید، یا محصول سطح ۲ را به کار ببرید."
  cut_metadata:
    en: "{} is cut short, inside the group {}. Download it again."
    fa: "{1} در گروه {2} ناتمام مانده است. آن را دوباره دریافت کنید."
  physical_values:
    en: "The GeoTIFF files of {} hold physical values, so no scale factor is applied to them."
    fa: "پرونده‌های {1} مقدار فیزیکی دارند، پس ضریب مقیاس بر آن‌ها اعمال نشد."
  passed_over:
    en: "{} It is passed over."
    fa: "{1} این پرونده کنار گذاشته شد."
  unscreened:
    en: "{} is used without its quality layer {}: cloud may remain."
    fa: "{1} بدون لایه کیفیت {2} به کار رفت و ممکن است ابر در آن مانده باشد."
    bears: &cloud
      en: "Cloud may remain in the images, and reads as wet land."
      fa: "ممکن است ابر در تصاویر مانده باشد و زمین مرطوب به نظر آید."
  left_out_files:
    en: "Left out, with any like it: {}"
    fa: "این پرونده و مانندهای آن کنار گذاشته شدند: {1}"
  large_scene:
    en: "The scene is {} by {} pixels. One pair of anchors and one station cannot stand for so large an area: narrow it with scene.bounds=[west,south,east,north]."
    fa: "تصویر {1} در {2} پیکسل است. یک جفت پیکسل سرد و گرم و یک ایستگاه نماینده چنین پهنه‌ای نیستند. آن را با scene.bounds کوچک کنید."
    bears: &wide
      en: "The area is too large for one station and one calibration."
      fa: "محدوده برای یک ایستگاه و یک واسنجی بیش از حد بزرگ است."
  wide_swath:
    en: "The swath is {} km wide, too much for one station or calibration. Set scene.bounds."
    fa: "پهنای نوار تصویر {1} کیلومتر است که برای یک ایستگاه یا یک واسنجی زیاد است. scene.bounds را تعیین کنید."
    bears: *wide
  no_product_for_day:
    en: "No {} product holds {}, so its '{}' is not used."
    fa: "هیچ محصول {1} تاریخ {2} را در بر ندارد، پس «{3}» آن به کار نرفت."
  composite:
    en: "{} is a mean of several days, paired here with the weather of one. Prefer the daily product."
    fa: "{1} میانگین چند روز است و با هواشناسی یک روز همراه شده است. محصول روزانه بهتر است."
  lacking_days:
    en: "{} has no file for {} of {} days, the first on {}."
    fa: "{1} برای {2} روز از {3} روز پرونده ندارد. نخستین آن‌ها {4} است."
  granule_misses:
    en: "{} misses the area of the study."
    fa: "{1} محدوده مطالعه را نمی‌پوشاند."
  granule_at_night:
    en: "{} was taken at night."
    fa: "{1} در شب گرفته شده است."
  granule_unplaced:
    en: "{} has no valid geolocation."
    fa: "{1} مختصات معتبر ندارد."
  granule_lacks:
    en: "{} lacks its {}. Download {} into the same folder."
    fa: "{1} پرونده {2} خود را ندارد. {3} را در همان پوشه دریافت کنید."
  no_tile:
    en: "no tile of {} of {} reaches the area. Download the right tiles."
    fa: "هیچ کاشی {1} در تاریخ {2} به محدوده نمی‌رسد. کاشی‌های درست را دریافت کنید."
  no_product:
    en: "{} has no {} for {}. Add {}."
    fa: "{1} برای {3} محصول {2} ندارد. {4} را بیفزایید."
  under_cloud:
    en: "{} of {} has no daytime temperature in the area: it is under cloud."
    fa: "{1} در تاریخ {2} دمای روزانه ندارد، زیرا محدوده زیر ابر است."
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
    en: "The table of the atmosphere has no aerosol_depth for this day, so {} is taken."
    fa: "جدول جو برای این روز عمق نوری هواویز ندارد، پس مقدار {1} به کار رفت."
  dusty:
    en: "The aerosol optical depth is {}, too dusty for the ground to be seen."
    fa: "عمق نوری هواویز {1} است و غبار نمی‌گذارد سطح زمین دیده شود."
  vapour_from_ground:
    en: "Bands 31 and 32 give no usable water vapour, so it is estimated from the humidity at the ground."
    fa: "از باندهای ۳۱ و ۳۲ بخار آب معتبری به دست نیامد، پس از رطوبت سطح زمین برآورد شد."
  oblique:
    en: "The area is seen {}° from the vertical, beyond modis.max_view_angle ({}°)."
    fa: "زاویه دید سنجنده {1} درجه و بیش از حد مجاز {2} درجه است."
  swath_misses:
    en: "The swath misses the area of the study."
    fa: "نوار تصویر محدوده مطالعه را نمی‌پوشاند."
  oblique_swath:
    en: "The area is seen {}° from the vertical, with the sun {}° from it. The limits are swath.max_view_angle ({}°) and swath.max_sun_angle ({}°)."
    fa: "زاویه دید سنجنده {1} درجه و زاویه سرسویی خورشید {2} درجه است. حد مجاز آن‌ها {3} و {4} درجه است."
  no_smac:
    en: "There are no SMAC coefficient files (smac.path), so reflectance is not corrected for the atmosphere. NDVI is that at the top of the atmosphere, which is too low over plants, and albedo gets a fixed correction only."
    fa: "پرونده‌های ضرایب SMAC (smac.path) موجود نیست و بازتاب تصحیح جوی نشد. شاخص گیاهی مربوط به بالای جو و روی گیاهان کمتر از واقع است، و آلبیدو تنها تصحیحی ثابت دارد."
    bears:
      en: "Reflectance is not corrected for the atmosphere."
      fa: "بازتاب تصاویر تصحیح جوی نشده است."
  split_window:
    en: "Bands 31 and 32 differ by {} K, for which the split window adds over 17 K and may be far too warm. Look for thin cloud, or use swath.temperature=product."
    fa: "اختلاف باندهای ۳۱ و ۳۲ برابر {1} کلوین است. روش پنجره مجزا در این حالت بیش از ۱۷ کلوین می‌افزاید و دما ممکن است بسیار بیش از واقع باشد. وجود ابر نازک را بررسی کنید، یا swath.temperature=product را به کار ببرید."
    bears:
      en: "The surface temperature may be far too high."
      fa: "دمای سطح ممکن است بسیار بیش از واقع باشد."
  night:
    en: "The sun stands at {}° at the time of the image, so it is night or twilight, and the bands show no reflectance. Take a scene by day or, if this is one, check that its time is given in UTC."
    fa: "ارتفاع خورشید در زمان تصویر {1} درجه است، یعنی شب یا شفق است و باندها بازتابی ندارند. اگر تصویر روزانه است، بررسی کنید که زمان آن به وقت جهانی باشد."
  low_sun:
    en: "The sun is only {}° above the horizon. Under 20°, long shadows and weak heating make albedo, the anchors and ET unreliable. Prefer a scene with a higher sun."
    fa: "خورشید تنها {1} درجه بالای افق است. زیر ۲۰ درجه، سایه‌های بلند و گرمایش ضعیف، آلبیدو و پیکسل‌های سرد و گرم و تبخیر-تعرق را نامطمئن می‌کنند."
    bears:
      en: "The sun is low, so the ET is unreliable."
      fa: "ارتفاع خورشید کم و تبخیر-تعرق نامطمئن است."
  no_pixels:
    en: "The image has no pixel with data in the area."
    fa: "تصویر در محدوده هیچ پیکسل دارای داده ندارد."
  cloudy:
    en: "The scene is too cloudy or too incomplete: cloud covers {} of it, and {} is clear, where scene.min_clear_share asks for {}."
    fa: "تصویر بیش از حد ابری یا ناقص است: {1} آن ابری و {2} آن صاف است، در حالی که دست‌کم {3} باید صاف باشد."
  flat_land:
    en: "There is no dem.path, so all this land is taken as flat, at {} m. Cool mountains will read as wet."
    fa: "مدل رقومی ارتفاع (dem.path) داده نشده است و همه اراضی هموار و در ارتفاع {1} متر فرض شدند. کوه‌های خنک مرطوب به نظر خواهند آمد."
    bears:
      en: "With no elevation model, cool mountains read as wet."
      fa: "مدل رقومی ارتفاع در دست نیست و کوه‌های خنک مرطوب به نظر می‌آیند."
  no_weather_pixels:
    en: "The weather or the elevation model has no value at any clear pixel of the scene."
    fa: "هواشناسی یا مدل رقومی ارتفاع در هیچ پیکسل صاف تصویر مقدار ندارد."
  short_dem:
    en: "The elevation model misses {} of the clear pixels, which get no ET."
    fa: "مدل رقومی ارتفاع {1} پیکسل‌های صاف را نمی‌پوشاند و این پیکسل‌ها تبخیر-تعرق ندارند."
  far_elevation:
    en: "The weather stands for {} m, far from any height in the elevation model. Check station.elevation, and that dem.path holds heights in metres."
    fa: "داده‌های هواشناسی مربوط به ارتفاع {1} متر است که از همه ارتفاع‌های مدل رقومی دور است. station.elevation را بررسی کنید و مطمئن شوید که ارتفاع‌ها به متر است."
    bears:
      en: "The weather's elevation does not fit the land's."
      fa: "ارتفاع ایستگاه با ارتفاع اراضی نمی‌خواند."

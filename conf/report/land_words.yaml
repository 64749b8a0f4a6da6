# The words and colours of the land's classes.
labels:
  study_year: {en: Year, fa: سال}
  class: {en: Class, fa: رده}
  mapped: {en: Mapped as, fa: رده در نقشه}
  season: {en: Season, fa: فصل کشت}
  change: {en: Change, fa: تغییر}
  site: {en: Site, fa: محل}
  point: {en: Point, fa: نقطه}
  zone.whole_area: {en: Whole area, fa: کل محدوده}
  none: {en: none, fa: بدون کشت}
  winter: {en: winter, fa: کشت پاییزه}
  summer: {en: summer, fa: کشت بهاره و تابستانه}
  double: {en: double, fa: دو کشت}
  permanent: {en: permanent, fa: کشت دائمی}
  cropland: {en: cropland, fa: اراضی کشاورزی}
  irrigated: {en: irrigated, fa: آبی}
  rainfed: {en: rainfed, fa: دیم}
  wet_uncropped: {en: "no crop cycle, more ET than rain", fa: بدون چرخه کشت و با مصرف بیش از بارش}
  water_body: {en: open water, fa: پهنه آبی}
  other_land: {en: other land, fa: سایر اراضی}
  newly_irrigated: {en: newly irrigated, fa: تازه آبی‌شده}
  no_longer_irrigated: {en: no longer irrigated, fa: خارج‌شده از کشت آبی}
  area: {en: Area, fa: مساحت}
  longitude: {en: Longitude, fa: طول جغرافیایی}
  latitude: {en: Latitude, fa: عرض جغرافیایی}
  confidence: {en: Confidence, fa: اطمینان}
  map.land_class: {en: Class of the land, fa: رده اراضی}
  map.season: {en: Season, fa: فصل کشت}
  map.is_cropland: {en: Cropland, fa: اراضی کشاورزی}
  map.land_change: {en: Change of irrigation, fa: تغییر کشت آبی}
  map.class: {en: Class by the samples, fa: رده بر پایه نمونه‌ها}
  map.confidence: {en: Confidence of the class, fa: اطمینان رده‌بندی}

colours:
  none: "#efe6d0"
  winter: yellow
  summer: green
  double: purple
  permanent: "#0b4f32"
  cropland: green
  irrigated: green
  rainfed: yellow
  wet_uncropped: purple
  water_body: sky
  other_land: "#efe6d0"
  newly_irrigated: trouble
  no_longer_irrigated: blue

warnings:
  recipe_cannot_fetch:
    en: "Nothing is fetched: a recipe cannot turn that on. Add inputs=online to the command."
    fa: "داده‌ای دریافت نشد، زیرا دستور کار نمی‌تواند دریافت را فعال کند. inputs=online را به فرمان بیفزایید."
  run_needs_more:
    en: "The run will need more: {fault}"
    fa: "اجرا به داده‌های دیگری هم نیاز دارد: {fault}"
  fetched_in_part:
    en: "The results lack some of their data. {fault}"
    fa: "بخشی از داده‌های این نتایج دریافت نشده است. {fault}"
    bears: {en: Some of the data could not be fetched., fa: بخشی از داده‌ها دریافت نشد.}
  not_to_be_fetched:
    en: "{fault} The run does without it."
    fa: "اجرا بدون این داده انجام شد: {fault}"
  fetched_for_less_land:
    en: "{label} was fetched for less land than this run reads, with its margin. Fetch again with the same model and outline."
    fa: "{label} برای محدوده‌ای کوچک‌تر از محدوده این اجرا و حاشیه آن دریافت شده است. با همین مدل و همین مرز دوباره دریافت کنید."
    bears: {en: The fetched maps do not cover all the land that the model reads., fa: نقشه‌های دریافت‌شده همه محدوده مورد نیاز مدل را نمی‌پوشانند.}
  last_fetch_incomplete:
    en: "The last fetch was not complete. {fault}"
    fa: "آخرین دریافت داده کامل نبود. {fault}"
    bears: {en: Some of the data could not be fetched., fa: بخشی از داده‌ها دریافت نشد.}
  modelled_weather:
    en: "The weather is that of a global model's cell, which sees no irrigation or lake. If you have a station, give station.path."
    fa: داده‌های هواشناسی از یک سلول مدل جهانی است که اثر آبیاری و دریاچه را نمی‌بیند. اگر ایستگاه دارید، station.path را بدهید.
    bears: {en: "The weather comes from a global model, not from a station.", fa: داده‌های هواشناسی از مدل جهانی است، نه از ایستگاه.}
  cropland_for_crops:
    en: "WorldCover's cropland of 2021 stands in for the crop maps, as the one class other_irrigated. It includes rainfed land and lacks most orchards, so give crops.path before the irrigation accounts are relied on."
    fa: >-
      اراضی زراعی WorldCover در سال ۲۰۲۱ به صورت تک‌کلاس other_irrigated جایگزین نقشه‌های کشت شده است. این نقشه اراضی دیم را
      در بر می‌گیرد و بیشتر باغ‌ها را ندارد؛ پیش از استناد به حساب آبیاری، crops.path را بدهید.
    bears:
      en: A global map of cropland, rainfed land included, stands in for the crop maps.
      fa: نقشه جهانی اراضی زراعی، شامل اراضی دیم، جایگزین نقشه‌های کشت شده است.

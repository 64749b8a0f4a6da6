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
    en: "The folder's crop maps are WorldCover's cropland, which counts dry farms and omits orchards. They are not used. Delete them, or give crops.path."
    fa: نقشه‌های کشت این پوشه اراضی زراعی WorldCover است که دیم‌زارها را در بر می‌گیرد و باغ‌ها را ندارد، و به کار نرفت. آن‌ها را حذف کنید یا crops.path را بدهید.
  left_out_of_fetch:
    en: "{fault} It is left out."
    fa: "{fault} این مورد کنار گذاشته شد."
  provisional:
    en: "From {date} on, the radiation or the rain is provisional. Run the same command later to replace it."
    fa: "از {date} به بعد، تابش یا بارش موقت است. برای جایگزینی آن، همین فرمان را بعداً دوباره اجرا کنید."
    bears: {en: "The results from {date} on are provisional.", fa: "نتایج از {date} به بعد موقت است."}

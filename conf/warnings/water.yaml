# Warnings of aquifers and of open balances. docs/report.md explains the keys.
warnings:
  no_company_areas:
    en: "The piezometers' workbook has no sheet of Thiessen areas for these months. Leave out aquifer.areas=company."
    fa: "پرونده پیزومترها برای این ماه‌ها برگه مساحت تیسن ندارد. aquifer.areas=company را حذف کنید."
  no_storage_coefficient:
    en: "The storage coefficient is not known, so the change of storage is blank. Give aquifer.storage_coefficient."
    fa: "ضریب ذخیره معلوم نیست، پس تغییر حجم ذخیره خالی است. aquifer.storage_coefficient را بدهید."
    bears: true
  assumed_unit:
    en: "{file} states no unit, so its values are taken as {unit}. State it in the header, or set {option}units."
    fa: "{file} واحد ندارد و مقدارهای آن به {unit} فرض شد. واحد را در سرستون بنویسید یا {option}units را تعیین کنید."
    bears: true
  no_whole_month:
    en: "The period holds no whole Jalali month. Start it on the first of one, as period.start=1401-07-01."
    fa: "دوره مطالعه هیچ ماه شمسی کاملی ندارد. آن را از اول یک ماه آغاز کنید."
  open_term_missing:
    en: "The rain, the ET or a flow lacks some months of a water year, so that year's balance is blank. tables/monthly_balance.csv shows which."
    fa: "بارندگی، تبخیر-تعرق یا یکی از جریان‌ها برخی ماه‌های یک سال آبی را ندارد، پس بیلان آن سال خالی است. جدول بیلان ماهانه این ماه‌ها را نشان می‌دهد."

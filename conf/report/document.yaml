# The Word documents and report.html: their cover, their prose and their own words.
include: [text/studies, text/data, text/models, text/accounts, text/land, text/lakes, text/limits]

parameters:
  report.documents:
    doc: Write the Word documents. Unset, a single run writes them and a job of a sweep does not
    label: {en: Word documents, fa: سندهای ورد}
    type: boolean
  report.author:
    doc: The author, for the cover. An entry in labels gives it in both languages
    label: {en: Author, fa: تهیه‌کننده}
  report.agency:
    doc: The agency, for the cover. An entry in labels gives it in both languages
    label: {en: Agency, fa: سازمان}
  report.date:
    doc: The date on the cover, Gregorian or Jalali. By default, the day of the run
    label: {en: Date of the report, fa: تاریخ گزارش}

labels:
  # Sections
  report_summary: {en: Summary, fa: خلاصه مدیریتی}
  report_contents: {en: Contents, fa: فهرست مطالب}
  report_area: {en: Study area, fa: منطقه مطالعه}
  report_data: {en: Data, fa: داده‌ها}
  report_method: {en: Method, fa: روش کار}
  report_results: {en: Results, fa: نتایج}
  report_limits: {en: Limits, fa: محدودیت‌ها}
  report_references: {en: References, fa: منابع}
  report_provenance: {en: "Appendix: provenance", fa: "پیوست: شناسنامه اجرا"}
  report_other_results: {en: Further results, fa: نتایج دیگر}
  report_method_limits: {en: Of the data and the method, fa: محدودیت‌های داده و روش}
  report_warnings: {en: Warnings of the run, fa: هشدارهای محاسبه}
  report_own_steps: {en: The recipe's own steps, fa: گام‌های ویژه این مطالعه}
  report_table: {en: Table, fa: جدول}
  report_figure: {en: Figure, fa: شکل}
  report_author: {en: Author, fa: تهیه‌کننده}
  report_agency: {en: Agency, fa: سازمان}
  report_date: {en: Date, fa: تاریخ}

  # The summary
  summary_conclusion: {en: Conclusion, fa: نتیجه‌گیری}
  summary_certainty: {en: How sure this is, fa: میزان اطمینان}
  summary_action: {en: What to do next, fa: گام بعدی}
  summary_findings: {en: Findings, fa: یافته‌ها}
  summary_more_caveats: {en: The report's Limits have more., fa: ملاحظات دیگر در بخش «محدودیت‌ها» آمده است.}
  summary_none:
    en: The recipe states no findings. Its results are in the tables and figures below.
    fa: برای این مطالعه یافته‌ای تعریف نشده است. نتایج آن در جدول‌ها و شکل‌های بعدی آمده است.
  summary_elsewhere:
    en: The other findings, the warnings, the fixed parameters and the sources are on the sheet "{1}".
    fa: دیگر یافته‌ها، هشدارها، پارامترهای ثابت و منابع در برگه «{1}» آمده‌اند.
  Details: {en: Run details, fa: جزئیات اجرا}
  Other findings: {fa: یافته‌های دیگر}

  # What a run says of itself
  report_no_area:
    en: The inputs hold no outline of an area, so there is no location map.
    fa: ورودی‌ها مرز هیچ محدوده‌ای را ندارند، پس نقشه موقعیت رسم نشده است.
  report_area_table: {en: Extent of the study, fa: مشخصات محدوده مطالعه}
  report_layer: {en: Layer, fa: لایه}
  report_outline: {en: Outline, fa: مرز محدوده}
  report_count: {en: Count, fa: تعداد}
  report_size: {en: Area, fa: مساحت}
  report_longitude: {en: Longitude (degrees east), fa: طول جغرافیایی (درجه شرقی)}
  report_latitude: {en: Latitude (degrees north), fa: عرض جغرافیایی (درجه شمالی)}
  report_data_table: {en: Inputs that were read, fa: داده‌های ورودی}
  report_input: {en: Input, fa: ورودی}
  report_files: {en: Files, fa: شمار پرونده‌ها}
  report_credits:
    en: "These public data were fetched, and are credited as their providers ask:"
    fa: "داده‌های عمومی زیر دریافت شده‌اند و به شیوه‌ای که عرضه‌کنندگانشان خواسته‌اند از آن‌ها یاد می‌شود:"
  report_own_steps_text:
    en: The recipe defines these steps itself. Where one differs from any account above, it is the one that was computed.
    fa: گام‌های زیر در دستور اجرای همین مطالعه تعریف شده‌اند. هر جا با شرح بالا تفاوت دارند، محاسبه بر پایه همین‌ها انجام شده است.
  report_no_warnings: {en: The run gave no warning., fa: محاسبات بدون هشدار انجام شد.}
  report_run_table: {en: "The run, and the numbers that its recipe sets", fa: مشخصات اجرا و مقادیر تعیین‌شده در آن}
  report_provenance_text:
    en: >
      Bilan made this report. The record of the run lies beside it, and holds every formula and parameter, and a
      fingerprint of each input. The workbook and the CSV files hold every table in full. This command repeats the run:
    fa: >
      این گزارش با نرم‌افزار بیلان تهیه شده است. سابقه اجرا در کنار آن است و همه فرمول‌ها و پارامترها و اثر انگشت هر ورودی را
      در بر دارد. همه جدول‌ها به‌طور کامل در کارپوشه اکسل آمده‌اند. با این فرمان می‌توان اجرا را تکرار کرد:
  report_other_sheets:
    en: "These sheets of the workbook are not printed here in full: {1}."
    fa: "این برگه‌های کارپوشه در اینجا به‌طور کامل چاپ نشده‌اند: {1}."
  report_first_rows:
    en: These are the first {1} of {2} rows. A total is that of them all.
    fa: تنها {1} ردیف نخست از {2} ردیف آمده است. مجموع‌ها مربوط به همه ردیف‌ها هستند.
  report_more_tables: {en: "{1} more like these are in the workbook.", fa: "{1} جدول دیگر مانند این‌ها در کارپوشه آمده است."}
  report_more_listed: {en: "{1} more are in the workbook.", fa: "{1} مورد دیگر در کارپوشه آمده است."}
  report_more_steps: {en: "{1} more are in the record of the run.", fa: "{1} گام دیگر در سابقه اجرا آمده است."}

  # Warnings
  warning_of_first: {en: The figures are those of the first., fa: ارقام مربوط به نخستین مورد است.}
  warning_alike: {en: "({1} more are like it.)", fa: "({1} هشدار دیگر مانند این است.)"}
  warning_every: {en: "In all the {1} used", fa: "در همه {1}های به‌کاررفته"}
  warning_some: {en: "In {1} {2}", fa: "در {1} {2}"}
  warning_unused: {en: "Not used, {1} {2}", fa: "{1} {2} به کار نرفت"}
  warning_out_of: {en: "{1} of {2}", fa: "{1} از {2}"}
  overpass_plural: {en: overpasses, fa: گذر}
  from: {fa: از}
  at: {fa: در}
  UTC: {fa: به وقت جهانی}

  # The page
  page_map: {en: Map, fa: نقشه}
  page_workings: {en: Workings, fa: جزئیات محاسبه}
  page_not_printed: {en: This part is not printed., fa: این بخش چاپ نمی‌شود.}
  page_other_figures: {en: Further figures, fa: شکل‌های دیگر}
  page_each_warning: {en: Each warning, fa: همه هشدارها}
  page_formulas: {en: Formulas, fa: فرمول‌ها}
  page_rows: {en: "Rows:", fa: "شمار ردیف‌ها:"}
  page_more_rows: {en: Only the first rows are shown. All are in, fa: "تنها ردیف‌های نخست آمده‌اند. جدول کامل:"}
  page_unset: {en: not set, fa: تعیین‌نشده}
  page_bytes: {en: Bytes, fa: بایت}
  page_fingerprint: {en: Fingerprint, fa: اثر انگشت}
  map_layer: {en: Layer, fa: لایه}
  map_step: {en: Period, fa: دوره}
  map_find: {en: Find, fa: جست‌وجو}
  map_maps: {en: Maps, fa: نقشه‌ها}
  map_hint: {en: Click the map to see its numbers., fa: برای دیدن اعداد هر نقطه، روی نقشه کلیک کنید.}
  map_not_found: {en: Nothing has that name., fa: موردی با این نام یافت نشد.}
  map_more: {en: more, fa: مورد دیگر}
  map_about: {en: about, fa: حدود}
  map_or_less: {en: or less, fa: و کمتر}
  map_or_more: {en: or more, fa: و بیشتر}
  map_reset: {en: Whole map, fa: نمای کامل}
  map_gesture: {en: "To zoom, use Ctrl with the wheel, or two fingers.", fa: برای بزرگ‌نمایی، Ctrl را با چرخ ماوس یا دو انگشت را به کار ببرید.}
  map_no_value: {en: No value, fa: بدون داده}
  map_zoom_in: {en: Zoom in, fa: بزرگ‌نمایی}
  map_zoom_out: {en: Zoom out, fa: کوچک‌نمایی}

  # Visits
  visits: {en: Places to visit, fa: برگه‌های بازدید}
  visit_position: {en: Latitude and longitude, fa: عرض و طول جغرافیایی}
  visit_notes: {en: "Date, inspector, and what was seen:", fa: "تاریخ، نام بازرس و مشاهدات:"}

  # The maps, by their names
  map.et_daily: {en: Actual ET of the day, fa: تبخیر-تعرق واقعی روزانه}
  map.et_monthly: {en: Actual ET by month, fa: تبخیر-تعرق واقعی ماهانه}
  map.et_monthly_modis: {en: Actual ET by month from MODIS, fa: تبخیر-تعرق واقعی ماهانه از MODIS}
  map.et_monthly_landsat: {en: Actual ET by month from Landsat, fa: تبخیر-تعرق واقعی ماهانه از لندست}
  map.et_season: {en: Actual ET of the season, fa: تبخیر-تعرق واقعی فصل}
  map.et_total: {en: Actual ET of the period, fa: تبخیر-تعرق واقعی دوره}
  map.total_et: {en: Actual ET of the period, fa: تبخیر-تعرق واقعی دوره}
  map.et_low: {en: Low end of the ET's band, fa: حد پایین بازه تبخیر-تعرق}
  map.et_high: {en: High end of the ET's band, fa: حد بالای بازه تبخیر-تعرق}
  map.et_source: {en: Where the ET comes from, fa: منشأ تبخیر-تعرق}
  map.evaporation_daily: {en: Evaporation of the day, fa: تبخیر روزانه}
  map.evaporation_monthly: {en: Evaporation by month, fa: تبخیر ماهانه}
  map.evaporation_total: {en: Evaporation of the period, fa: تبخیر دوره}
  map.lake_evaporation_monthly: {en: Evaporation by month, fa: تبخیر ماهانه}
  map.lake_evaporation_annual: {en: Evaporation of the year, fa: تبخیر سالانه}
  map.water_temperature: {en: Water temperature, fa: دمای آب}
  map.water_temperature_annual: {en: Mean water temperature, fa: میانگین دمای آب}
  map.surface_temperature: {en: Surface temperature, fa: دمای سطح}
  map.ndvi: {en: Vegetation index (NDVI), fa: شاخص گیاهی (NDVI)}
  map.albedo: {en: Albedo, fa: آلبیدو}
  map.net_radiation: {en: Net radiation, fa: تابش خالص}
  map.soil_heat_flux: {en: Soil heat flux, fa: شار گرمای خاک}
  map.sensible_heat: {en: Sensible heat, fa: شار گرمای محسوس}
  map.latent_heat: {en: Latent heat, fa: شار گرمای نهان}
  map.slope: {en: Slope, fa: شیب}
  map.aspect: {en: Aspect, fa: جهت شیب}

  # The choices
  model.sebal: {en: SEBAL, fa: SEBAL}
  model.metric: {en: METRIC, fa: METRIC}
  model.sebs: {en: SEBS, fa: SEBS}
  model.rweb: {en: RWEB, fa: RWEB}
  model.ptjpl: {en: PT-JPL, fa: PT-JPL}
  model.ssebop: {en: SSEBop, fa: SSEBop}
  model.sims: {en: SIMS, fa: SIMS}
  model.consensus: {en: Consensus, fa: اجماعی}
  model.ensemble: {en: Ensemble, fa: میانگین سه مدل}
  sensor.landsat: {en: Landsat, fa: لندست}
  sensor.modis: {en: MODIS, fa: MODIS}
  sensor.modis_swath: {en: MODIS swaths, fa: نوارهای MODIS}

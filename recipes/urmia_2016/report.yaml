# The report's Tables 7 to 11, which quote other sources. They are the same for any inputs, and each says that it is quoted.
parameters:
  report.quoted:
    doc: Show the tables that the report quotes from FAO and the Ministry of Agriculture. Turn them off for another basin
    label: {en: Quoted tables, fa: جدول‌های نقل‌شده}
    default: true

labels:
  balance_source: {en: Source, fa: منبع}
  fao_printed: {en: "FAO, as printed", fa: فائو، به نقل از گزارش}
  computed_here: {en: This study, fa: این مطالعه}
  province: {en: Province, fa: استان}
  product: {en: Product, fa: محصول}
  East Azerbaijan: &east {en: East Azerbaijan, fa: آذربایجان شرقی}
  West Azerbaijan: &west {en: West Azerbaijan, fa: آذربایجان غربی}
  Mt: {en: million tonnes, fa: میلیون تن}
  grain_maize: {en: Grain maize, fa: ذرت دانه‌ای}
  barley: {en: Barley, fa: جو}
  fodder: {en: Fodder crops, fa: نباتات علوفه‌ای}
  main_field_crops: {en: All main field crops, fa: مجموع محصولات عمده زراعی}
  apples: {en: Apples, fa: سیب}
  pears: {en: Pears, fa: گلابی}
  grapes: {en: Grapes, fa: انگور}
  stone_fruit: {en: Stone fruit, fa: هسته‌دار}
  main_fruit: {en: All main fruit, fa: مجموع محصولات عمده باغی}

nodes:
  fao_balance: {source: table.read, path: fao_balance.csv, index: {water_year: water_year}, ref: saghafian_2020}
  both_balances:
    op: arrange.beside
    dim: balance_source
    values:
      fao_printed: {rain: fao_balance.precipitation_km3, et: fao_balance.et_km3, water: fao_balance.surface_water_km3, change: fao_balance.storage_change_km3}
      computed_here:
        rain: annual_basin_rain_volume / 1000
        et: annual_basin_et_volume / 1000
        water: annual_lake_evaporation_volume / 1000
        change: annual_storage_change / 1000
  province_harvest:
    {source: table.read, path: province_harvest.csv, index: {jalali_water_year: crop_year, province: province}, ref: saghafian_2020}
  province_products:
    {source: table.read, path: province_products.csv, index: {jalali_water_year: crop_year, product: product}, ref: saghafian_2020}

tables:
  balance_beside_fao:
    title: {en: The yearly balance beside FAO's, fa: بیلان سالانه حوضه در کنار مطالعه فائو}
    about:
      en: FAO's balance of the two years before shows whether these are of a like size.
      fa: بیلان فائو برای دو سال پیش از آن، معیاری برای سنجش اندازه این ارقام است.
    when: report.quoted
    rows: [balance_source, water_year]
    headers: {balance_source: source}
    keep: not is_missing(both_balances.change)
    columns:
      precipitation_km3: {value: both_balances.rain, label: basin_rain, unit: km3}
      et_km3: {value: both_balances.et, label: basin_et, unit: km3}
      open_water_km3: {value: both_balances.water, label: {en: Lake or surface water, fa: تبخیر دریاچه یا آب سطحی}, unit: km3}
      storage_change_km3: {value: both_balances.change, label: storage_change, unit: km3}
    notes:
      - en: >
          FAO's rows are quoted from Table 7 of Saghafian and Rahmani (2020), and do not come from the inputs of this study.
          FAO's term for surface water stands where this study has the lake's evaporation.
        fa: >
          ردیف‌های فائو از جدول ۷ گزارش ثقفیان و رحمانی (۱۳۹۹) نقل شده‌اند و از ورودی‌های این مطالعه به دست نیامده‌اند.
          مؤلفه آب سطحی فائو در ستون تبخیر دریاچه آمده است.
  province_harvest:
    title: {en: "Harvested area and production of field crops, as printed", fa: سطح برداشت و میزان تولید محصولات زراعی، به نقل از گزارش}
    about:
      en: These official figures are copied from the report, and enter no account.
      fa: این آمار رسمی از گزارش نقل شده و در هیچ محاسبه‌ای به کار نرفته است.
    when: report.quoted
    rows: [province, jalali_water_year]
    headers: {jalali_water_year: crop_year}
    columns:
      printed_area_kha: {value: province_harvest.area_kha, label: {en: Harvested area by year, fa: سطح برداشت در سال زراعی}, unit: kha, decimals: 1}
      printed_production_mt: {value: province_harvest.production_mt, label: {en: Production by year, fa: میزان تولید در سال زراعی}, unit: Mt}
    notes:
      - &quoted
        en: From the Ministry of Agriculture's yearbooks, as quoted by Saghafian and Rahmani (2020). None of it comes from the inputs of this study.
        fa: برگرفته از آمارنامه وزارت جهاد کشاورزی، به نقل از ثقفیان و رحمانی (۱۳۹۹). این ارقام از ورودی‌های این مطالعه به دست نیامده‌اند.
  province_products:
    title: {en: "Main crops and fruit by crop year, as printed", fa: تولیدات عمده زراعی و باغی در هر سال، به نقل از گزارش}
    about:
      en: The same statistics are given by product.
      fa: همان آمار به تفکیک محصول آمده است.
    when: report.quoted
    rows: [product, jalali_water_year]
    headers: {jalali_water_year: crop_year}
    decimals: 3
    columns:
      printed_east_mt: {value: province_products.east_mt, label: *east, unit: Mt}
      printed_west_mt: {value: province_products.west_mt, label: *west, unit: Mt}
    notes:
      - *quoted
      - column: printed_west_mt
        at: {product: pears, jalali_water_year: 1395-96}
        en: The printed total of the fruit fits 0.004.
        fa: مجموع چاپ‌شده محصولات باغی با ۰٫۰۰۴ سازگار است.

sheets:
  balance_beside_fao: {name: {en: Beside FAO, fa: در کنار فائو}}
  provinces:
    name: {en: Provinces, fa: کشاورزی استان‌ها}
    blocks:
      - {table: province_harvest, across: jalali_water_year}
      - {table: province_products, across: jalali_water_year}

chapters:
  fao: {order: 45, show: [sheets.balance_beside_fao]}
  provinces:
    order: 55
    title: {en: Farming in the two provinces, fa: سیمای کشاورزی حوضه}
    show: [sheets.provinces]

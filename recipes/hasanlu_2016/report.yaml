# The paper's Tables 1 to 3 and Figures 4 and 5, for any inputs.
parameters:
  zones.first: {doc: Name of zone 1, label: {en: Name of zone 1, fa: نام ناحیه ۱}, default: "1"}
  zones.second: {doc: Name of zone 2, label: {en: Name of zone 2, fa: نام ناحیه ۲}, default: "2"}
  zones.third: {doc: Name of zone 3, label: {en: Name of zone 3, fa: نام ناحیه ۳}, default: "3"}

nodes:
  modis_observed: &unobserved {doc: Share of the season that images saw. The inputs from imagery replace it, unit: "1", expr: missing}
  landsat_observed: *unobserved
  modis_month_observed: *unobserved
  zone1_area: &first {op: labels.select, dim: zone, label: "${zones.first}", values: zone_area, unit: ha}
  zone1_et: {<<: *first, values: modis_et, unit: mm}
  zone2_area: &second {<<: *first, label: "${zones.second}"}
  zone2_et: {<<: *second, values: modis_et, unit: mm}
  zone3_area: &third {<<: *first, label: "${zones.third}"}
  zone3_et: {<<: *third, values: modis_et, unit: mm}
  zone1_net_use: {<<: *first, values: zone_net_use, unit: hm3}
  zone2_net_use: {<<: *second, values: zone_net_use, unit: hm3}
  zone3_net_use: {<<: *third, values: zone_net_use, unit: hm3}

labels:
  zone_1: {en: Zone 1, fa: ناحیه ۱}
  zone_2: {en: Zone 2, fa: ناحیه ۲}
  zone_3: {en: Zone 3, fa: ناحیه ۳}
  image_date: {en: Date of the image, fa: تاریخ تصویر}
  zone_area: {en: Area, fa: مساحت}
  et_depth: {en: ET, fa: تبخیر-تعرق}
  et_less_rain: {en: ET less rain, fa: حجم تبخیر-تعرق منهای بارش}
  by_modis: {en: Consumption by MODIS, fa: مصرف آب با MODIS}
  by_landsat: {en: Consumption by Landsat, fa: مصرف آب با لندست}
  by_wapor: {en: Consumption by WaPOR, fa: مصرف آب با سامانه WaPOR}
  dam_allocation: {en: Allocation from the dam, fa: تخصیص از سد}
  product: {en: Product, fa: محصول}
  Surface temperature: {fa: دمای سطح زمین}
  Surface reflectance: {fa: بازتاب سطح}
  Leaf area index: {fa: شاخص سطح برگ}
  Vegetation index: {fa: شاخص پوشش گیاهی}
  36 bands: {fa: ۳۶ باند}
  11 bands: {fa: ۱۱ باند}
  Reflective and thermal bands: {fa: باندهای بازتابی و حرارتی}
  crop_need: {en: Crop water need, fa: نیاز آبی گیاه}

colours: {zone_1: green, zone_2: green, zone_3: green}

tables:
  products:
    title: {en: The satellite products and their resolution, fa: داده‌های ماهواره‌ای و قدرت تفکیک زمانی و مکانی آن‌ها}
    about:
      en: These are the images from which the ET was computed.
      fa: تبخیر-تعرق از این تصاویر محاسبه شده است.
    keep: is_product_read
    optional: true
    decimals: 0
    columns:
      content: {value: product_table.content, label: {en: Content, fa: داده}}
      step_days: {value: product_table.days, label: {en: Days between images, fa: فاصله تصاویر (روز)}}
      pixel_m: {value: product_table.pixel_m, label: {en: Pixel, fa: قدرت تفکیک مکانی}, unit: m}
  consumption_modis:
    title: {en: "ET and irrigation water use by MODIS, against the allocation and WaPOR", fa: تبخیر-تعرق و مصرف آب آبیاری با MODIS، در مقایسه با تخصیص و سامانه WaPOR}
    about:
      en: Each zone's ET less the effective rain is its use, which is summed and set against the allocation.
      fa: مصرف هر ناحیه برابر تبخیر-تعرق منهای بارش مؤثر است و جمع آن با تخصیص سنجیده شده است.
    when: imagery.modis
    rows: [jalali_month]
    missing: true
    columns:
      date: {value: modis_date, label: image_date}
      precipitation_mm: {value: rain, label: {en: Rain, fa: بارش}, decimals: 1, total: sum}
      zone1_area_ha: &area {value: zone1_area, group: zone_1, label: zone_area, decimals: 1}
      zone1_et_mm: &et {value: zone1_et, group: zone_1, label: et_depth, decimals: 0, total: sum}
      zone1_mcm: &volume {value: zone1_net_use, group: zone_1, label: et_less_rain, total: sum}
      zone2_area_ha: {<<: *area, value: zone2_area, group: zone_2}
      zone2_et_mm: {<<: *et, value: zone2_et, group: zone_2}
      zone2_mcm: {<<: *volume, value: zone2_net_use, group: zone_2}
      zone3_area_ha: {<<: *area, value: zone3_area, group: zone_3}
      zone3_et_mm: {<<: *et, value: zone3_et, group: zone_3}
      zone3_mcm: {<<: *volume, value: zone3_net_use, group: zone_3}
      consumption_mcm: {value: modis_consumption, label: by_modis, total: sum}
      crop_need_mm: {value: crop_need, label: crop_need, decimals: 1, total: sum}
      wapor_consumption_mcm: {value: wapor_consumption, label: by_wapor, total: sum}
      allocation_mcm: {value: allocation, label: dam_allocation, decimals: 1, total: sum}
      difference_mm:
        value: overdraft_depth
        label: {en: Consumption less allocation, fa: اختلاف مصرف و تخصیص}
        decimals: 1
        total: sum
    notes:
      - en: Consumption is ET less all the rain, over an irrigation efficiency of {irrigation.efficiency:.0%}.
        fa: مصرف برابر است با تبخیر-تعرق منهای همه بارش، تقسیم بر راندمان آبیاری {irrigation.efficiency:.0%}.
      - &wet {column: wapor_consumption_mcm, if: wapor_consumption < 0, en: ET is less than the rain., fa: تبخیر-تعرق کمتر از بارش است.}
      - {<<: *wet, column: consumption_mcm, if: modis_consumption < 0}
  consumption_landsat:
    title: {en: "ET and irrigation water use by Landsat, against the allocation", fa: تبخیر-تعرق و مصرف آب آبیاری با لندست، در مقایسه با تخصیص}
    about:
      en: The main zone's use is computed again from the sharper images.
      fa: مصرف ناحیه اصلی بار دیگر با تصاویر دقیق‌تر محاسبه شده است.
    when: imagery.landsat
    rows: [jalali_month]
    missing: true
    columns:
      date: {value: landsat_date, label: image_date}
      area_ha: {value: landsat_area, label: zone_area, decimals: 1}
      et_mm: {value: landsat_et, label: et_depth, decimals: 0, total: sum}
      et_mcm: {value: landsat_et_volume, label: {en: Volume of ET, fa: حجم تبخیر-تعرق}, decimals: 1, total: sum}
      consumption_mcm: {value: landsat_consumption, label: by_landsat, decimals: 1, total: sum}
      allocation_mcm: {value: landsat_allocation, label: dam_allocation, decimals: 1, total: sum}
    notes:
      - en: >
          Consumption is ET over an irrigation efficiency of {irrigation.efficiency:.0%}. Unlike the MODIS table, this
          one covers one zone and takes no rain off.
        fa: >
          مصرف برابر است با تبخیر-تعرق تقسیم بر راندمان آبیاری {irrigation.efficiency:.0%}. برخلاف جدول MODIS، این جدول
          یک ناحیه را در بر می‌گیرد و بارش از آن کسر نشده است.

sheets:
  products: {name: {en: Products, fa: داده‌های ماهواره‌ای}}
  modis:
    name: {en: MODIS, fa: MODIS}
    table: consumption_modis
    split: [jalali_year]
    title: {en: "Irrigation water use by MODIS, {jalali_year}", fa: "مصرف آب آبیاری با MODIS، سال {jalali_year}"}
    chart: {kind: bar, columns: [consumption_mcm, wapor_consumption_mcm, allocation_mcm]}
  landsat:
    name: {en: Landsat, fa: لندست}
    table: consumption_landsat
    split: [jalali_year]
    title: {en: "Irrigation water use by Landsat, {jalali_year}", fa: "مصرف آب آبیاری با لندست، سال {jalali_year}"}

findings:
  against_allocation:
    part: volumes
    observed: modis_observed
    when: imagery.modis
    values: {ratio: season_consumption / season_allocation}
    en: >
      In the months studied in {jalali_year}, the zones consumed {season_consumption:.1f} million m³ by MODIS:
      {ratio:.0%} of the dam's allocation of {season_allocation:.1f}.
    fa: >
      در ماه‌های بررسی‌شده سال {jalali_year}، مصرف نواحی با MODIS {season_consumption:.1f} میلیون متر مکعب بوده است:
      {ratio:.0%} تخصیص سد که {season_allocation:.1f} بوده است.
    headlines: {modis_consumption_mcm: season_consumption}
  without_allocation:
    part: volumes
    observed: modis_observed
    when: imagery.modis
    if: is_missing(season_allocation)
    en: In the months studied in {jalali_year}, the zones consumed {season_consumption:.1f} million m³ by MODIS.
    fa: در ماه‌های بررسی‌شده سال {jalali_year}، مصرف نواحی با MODIS {season_consumption:.1f} میلیون متر مکعب بوده است.
  largest_overdraft:
    observed: modis_month_observed
    when: imagery.modis
    if: modis_overdraft > 0 and modis_overdraft == largest_overdraft
    en: Consumption passed the allocation most in {jalali_month}, by {modis_overdraft:.1f} million m³.
    fa: بیشترین فزونی مصرف بر تخصیص در {jalali_month} بوده است، به اندازه {modis_overdraft:.1f} میلیون متر مکعب.
  against_wapor:
    when: imagery.modis
    en: WaPOR gives {season_wapor_consumption:.1f} million m³ for the same months of {jalali_year}.
    fa: سامانه WaPOR برای همان ماه‌های سال {jalali_year} مقدار {season_wapor_consumption:.1f} میلیون متر مکعب را می‌دهد.
  by_landsat:
    part: volumes
    observed: landsat_observed
    when: imagery.landsat
    en: >
      By Landsat, with no rain taken off, the main zone consumed {season_landsat_consumption:.1f} million m³ in the
      months of its table in {jalali_year}.
    fa: >
      با لندست و بدون کسر بارش، مصرف ناحیه اصلی در ماه‌های جدول آن در سال {jalali_year} برابر
      {season_landsat_consumption:.1f} میلیون متر مکعب بوده است.
    headlines: {landsat_consumption_mcm: season_landsat_consumption}

figures:
  consumption_modis:
    kind: chart
    when: imagery.modis
    title: {en: Water consumed and allocated, fa: حجم آب مصرف‌شده و تخصیص‌یافته}
    bars: {by_modis: modis_consumption, by_wapor: wapor_consumption, dam_allocation: allocation}
  consumption_landsat:
    kind: chart
    when: imagery.landsat
    title: {en: Water consumed in the main zone by Landsat, fa: حجم آب مصرف‌شده در ناحیه اصلی با لندست}
    bars: {by_landsat: landsat_consumption, dam_allocation: landsat_allocation}
  et_and_need:
    kind: chart
    when: imagery.modis
    title: {en: ET by MODIS and the crops' need, fa: تبخیر-تعرق با MODIS و نیاز آبی گیاه}
    bars: {zone_1: zone1_et, zone_2: zone2_et, zone_3: zone3_et}
    points: {crop_need: crop_need}
  against_allocation:
    kind: scatter
    when: imagery.modis
    optional: true
    title: {en: Water consumed against that allocated in each month, fa: پراکنش حجم آب مصرفی ماهانه در برابر تخصیص سد}
    x: {dam_allocation: allocation}
    y: {by_modis: modis_consumption, by_wapor: wapor_consumption}

chapters: # in the paper's order
  products: {section: data, show: [sheets.products]}
  by_landsat:
    order: 10
    title: {en: Water use by Landsat, fa: مصرف آب با لندست}
    show: [sheets.landsat, figures.consumption_landsat, figures.et_landsat]
  by_modis:
    order: 20
    title: {en: Water use by MODIS and WaPOR, fa: مصرف آب با MODIS و WaPOR}
    show: [figures.consumption_modis, sheets.modis, figures.against_allocation, figures.et_and_need, figures.et_modis, sheets.zone_et]

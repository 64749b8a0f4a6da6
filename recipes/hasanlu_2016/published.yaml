# The depths, areas and allocations printed in Tables 2 and 3. All volumes are computed from them.
parameters:
  imagery.modis: {doc: Deliver the results of MODIS, label: {en: MODIS results, fa: نتایج MODIS}, default: true}
  imagery.landsat: {doc: Deliver the results of Landsat, label: {en: Landsat results, fa: نتایج لندست}, default: true}

band: {month: null, season: null} # the printed figures have no error band, whatever the model

nodes:
  table_3: &table {source: table.read, path: modis.csv, index: {jalali_month: jalali_month}, text: [date], ref: kordi_2022}
  table_2: {<<: *table, path: landsat.csv}
  product_table: {source: table.read, path: products.csv, index: {product: product}, text: [content], ref: kordi_2022}
  is_product_read: {unit: "1", expr: product_table.days > 0}

  modis_date: table_3.date
  modis_et:
    unit: mm
    op: labels.stack
    dim: zone
    values: {"1": table_3.zone1_et_mm, "2": table_3.zone2_et_mm, "3": table_3.zone3_et_mm}
  zone_area: {unit: ha, op: labels.stack, dim: zone, values: {"1": 743.6, "2": 4870.7, "3": 81.5}, ref: kordi_2022}
  rain: {unit: mm, expr: table_3.precipitation_mm}
  rain_taken_off: {doc: "The paper gives no rain for 2014, and takes none off", unit: mm, expr: "first_valid(rain, 0)"}
  crop_need: {unit: mm, expr: table_3.crop_need_mm}
  wapor_net_use:
    doc: The paper prints it only after dividing by its efficiency of 0.64
    unit: hm3
    expr: 0.64 * table_3.wapor_consumption_mcm
  allocation: {unit: hm3, expr: table_3.allocation_mcm}

  landsat_date: table_2.date
  landsat_et: {unit: mm, expr: table_2.et_mm}
  landsat_area: {unit: ha, expr: table_2.area_ha}
  landsat_allocation: {unit: hm3, expr: table_2.allocation_mcm}

findings:
  misprinted_zone_volume:
    table: consumption_modis
    column: zone1_mcm
    at: {jalali_month: 1394-03}
    en: The paper prints 1.19, but its own 195 mm of ET, less 5.1 mm of rain, on 743.6 ha give 1.41.
    fa: در مقاله ۱٫۱۹ آمده است، اما ۱۹۵ میلی‌متر تبخیر-تعرق منهای ۵٫۱ میلی‌متر بارش در ۷۴۳٫۶ هکتار برابر ۱٫۴۱ است.
  misprinted_consumption: &follows
    table: consumption_modis
    column: consumption_mcm
    at: {jalali_month: 1394-03}
    en: The paper's consumption of 17.6 and difference of 133.46 mm follow from its misprinted volume of zone 1.
    fa: مصرف ۱۷٫۶ و اختلاف ۱۳۳٫۴۶ میلی‌متر در مقاله از حجم نادرست ناحیه ۱ به دست آمده است.
  misprinted_difference: {<<: *follows, column: difference_mm}
  misprinted_depth: &swapped
    table: consumption_landsat
    column: et_mm
    at: {jalali_month: 1395-04}
    en: >
      The paper prints 486 mm, which is used here. Its volumes (22.8, and 35.6 at 64%) and its abstract rest on 468 mm,
      so the digits were probably swapped.
    fa: >
      در جدول مقاله ۴۸۶ میلی‌متر آمده و همین عدد به کار رفته است. حجم‌های مقاله (۲۲٫۸، و ۳۵٫۶ با راندمان ۶۴ درصد) و چکیده
      آن بر پایه ۴۶۸ میلی‌متر است؛ احتمالاً رقم‌ها جابه‌جا شده‌اند.
  misprinted_landsat_volume: {<<: *swapped, column: et_mcm}
  misprinted_landsat_consumption: {<<: *swapped, column: consumption_mcm}
  misprinted_landsat_excess: {<<: *swapped, table: allocation_landsat, column: excess_mcm, at: {jalali_year: 1395}}
  misprint_in_summary:
    part: caveat
    when: imagery.landsat
    en: The Landsat volume of 1395 is suspect. It rests on a printed 486 mm that is probably 468, which would make it 1.4 million m³ less.
    fa: حجم لندست در سال ۱۳۹۵ مشکوک است. بر پایه ۴۸۶ میلی‌متر چاپ‌شده است که احتمالاً ۴۶۸ بوده و در آن صورت ۱٫۴ میلیون متر مکعب کمتر می‌شود.
  no_rain:
    table: consumption_modis
    column: consumption_mcm
    if: is_missing(rain)
    en: The paper gives no rain for 2014, so none is taken off. It names only the Gregorian month of those images.
    fa: مقاله برای سال ۱۳۹۳ بارشی نداده است و چیزی کسر نشده است. برای این تصاویر تنها ماه میلادی آمده است.
  two_allocations:
    table: consumption_landsat
    en: The paper's Tables 2 and 3 give different allocations for the same months. Each table keeps its own.
    fa: جدول‌های ۲ و ۳ مقاله برای ماه‌های یکسان تخصیص‌های متفاوتی دارند. هر جدول با عدد خودش آمده است.

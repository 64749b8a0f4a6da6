# Another estimate of ET, on `grid` for the months of `study_days`: to compare with, and to stand in for lost months.
include: [products/wapor, calendar]

parameters:
  wapor.path:
    doc: Folder of WaPOR's actual ET, by month or by dekad
    label: {en: WaPOR folder, fa: پوشه WaPOR}
    type: path
    default: ${data_dir}/wapor
    if_exists: true
  wapor.product:
    doc: What the files are, which is wapor (as FAO gives them), wapor_converted (in mm), wapor_daily (in mm a day), or a product of the recipe
    label: {en: Form of the WaPOR files, fa: قالب فایل‌های WaPOR}
    default: wapor

nodes:
  reference_product_files: {source: gridded.files, path: "${wapor.path}", product: "product_${wapor.product}"}
  reference_product_et:
    doc: Actual ET by WaPOR
    unit: mm
    switch: wapor.path
    cases:
      given:
        source: gridded.raster
        files: reference_product_files
        variable: et
        period: ${period.months}
        over: study_days
        grid: grid
        missing: warn
      unset: missing

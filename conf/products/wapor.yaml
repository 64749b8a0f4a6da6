# FAO's WaPOR, versions 2 and 3. Scripts that convert its files keep their names, so each form is a product.
references:
  wapor: FAO. WaPOR database, versions 2 and 3.

nodes:
  product_wapor: &wapor
    doc: As FAO gives it, in whole tenths of a mm. A month holds its total, and a dekad the mean of its days
    ref: wapor
    source: gridded.product
    title: WaPOR from the portal
    files:
      - {name: 'L\d-{variable}-M\.(\w+\.)?{year}-{month}\D', step: month, example: WAPOR-3.L1-AETI-M.%Y-%m.tif}
      - {name: 'L\d_(\w+_)?{variable}_{yy}{month}M', step: month, example: L1_AETI_%y%mM.tif}
      - {name: 'L\d-{variable}-D\.(\w+\.)?{year}-{month}-D{dekad}', step: dekad, per: day}
      - {name: 'L\d_(\w+_)?{variable}_{yy}{dekad_of_year}[._]', step: dekad, per: day}
      # FAO's downloader, wapordl: a file for each date, or one stack. They state their unit
      - &month_file {name: 'L\d-{variable}-M_\w+_{year}-{month}-01', step: month}
      - &dekad_file {name: 'L\d-{variable}-D_\w+_{year}-{month}-{day}', step: dekad, per: day}
      - &month_stack {name: 'L\d-{variable}-M_', step: month}
      - &dekad_stack {name: 'L\d-{variable}-D_', step: dekad, per: day}
    nodata: [-9999]
    packing: 0.1
    hint: >
      If the files hold mm a day, choose the product wapor_daily. If they were converted to mm a dekad or a month, choose
      wapor_converted.
    variables:
      et: &et {names: [AETI], kind: total, unit: mm, units: &mm {mm: {}, mm/month: {per: month}, mm/dekad: {per: dekad}, mm/day: {per: day}}, valid: [0, 600]}
      rain: {names: [PCP], kind: total, unit: mm, units: *mm, valid: [0, 5000]}
      reference_et: {names: [RET], kind: total, unit: mm, units: *mm, valid: [0, 700]}
      transpiration: {<<: *et, names: [T]}
      production:
        names: [NPP]
        kind: total
        unit: g m-2
        units: {gC/m²: {}, gC/m2: {}, gC/m²/day: {per: day}, gC/m2/day: {per: day}, gC/m²/dekad: {per: dekad}, gC/m²/month: {per: month}}
        valid: [0, 1500]
        packing: 0.001

  product_wapor_daily:
    <<: *wapor
    doc: With the portal's scale applied, so that a dekad holds mm a day
    title: WaPOR in mm a day
    packing: false
    hint: If the files are as FAO gives them, choose the product wapor.

  product_wapor_converted:
    <<: *wapor
    doc: Converted to mm in each dekad or month, as the scripts of IHE Delft leave it
    title: WaPOR converted to mm
    files:
      - {name: 'L\d-{variable}-M\.(\w+\.)?{year}-{month}\D', step: month}
      - {name: 'L\d_(\w+_)?{variable}_{yy}{month}M', step: month, example: L1_AETI_%y%mM.tif}
      - {name: 'L\d-{variable}-D\.(\w+\.)?{year}-{month}-D{dekad}', step: dekad}
      - {name: 'L\d_(\w+_)?{variable}_{yy}{dekad_of_year}[._]', step: dekad}
      - *month_file
      - *dekad_file
      - *month_stack
      - *dekad_stack
    packing: false
    hint: If the files are as FAO gives them, choose the product wapor.

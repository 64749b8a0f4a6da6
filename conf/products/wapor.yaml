# FAO's WaPOR, versions 2 and 3. Scripts that convert its files keep their names, so the two forms are two products.
references:
  wapor: FAO. WaPOR database, versions 2 and 3.

nodes:
  product_wapor:
    doc: As FAO gives it, in whole tenths of a mm. A month holds its total, and a dekad the mean of its days
    ref: wapor
    source: gridded.product
    title: WaPOR from the portal
    files:
      - {name: 'L\d-{variable}-M\.(\w+\.)?{year}-{month}\D', step: month, example: WAPOR-3.L1-AETI-M.%Y-%m.tif}
      - {name: 'L\d_(\w+_)?{variable}_{yy}{month}M', step: month, example: L1_AETI_%y%mM.tif}
      - {name: 'L\d-{variable}-D\.(\w+\.)?{year}-{month}-D{dekad}', step: dekad, per: day}
      - {name: 'L\d_(\w+_)?{variable}_{yy}{dekad_of_year}[._]', step: dekad, per: day}
    nodata: [-9999]
    packing: 0.1
    hint: If the files were converted to mm a dekad or a month, choose the product wapor_converted.
    variables: &variables
      et: {names: [AETI], kind: total, unit: mm, units: &mm {mm: {}, mm/month: {per: month}, mm/dekad: {per: dekad}, mm/day: {per: day}}, valid: [0, 600]}
      rain: {names: [PCP], kind: total, unit: mm, units: *mm, valid: [0, 5000]}
      reference_et: {names: [RET], kind: total, unit: mm, units: *mm, valid: [0, 700]}

  product_wapor_converted:
    doc: Converted to mm in each dekad or month, as the scripts of IHE Delft leave it
    ref: wapor
    source: gridded.product
    title: WaPOR converted to mm
    files:
      - {name: 'L\d-{variable}-M\.(\w+\.)?{year}-{month}\D', step: month}
      - {name: 'L\d_(\w+_)?{variable}_{yy}{month}M', step: month, example: L1_AETI_%y%mM.tif}
      - {name: 'L\d-{variable}-D\.(\w+\.)?{year}-{month}-D{dekad}', step: dekad}
      - {name: 'L\d_(\w+_)?{variable}_{yy}{dekad_of_year}[._]', step: dekad}
    nodata: [-9999]
    packing: false
    hint: If the files are as FAO gives them, choose the product wapor.
    variables: *variables

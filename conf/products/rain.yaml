references:
  huffman_2007: Huffman and others (2007). The TRMM multisatellite precipitation analysis (TMPA). Journal of Hydrometeorology 8(1). doi 10.1175/JHM560.1.
  imerg: NASA GES DISC. GPM IMERG precipitation, versions 06 and 07 (GPM_3IMERGDF, GPM_3IMERGM).

nodes:
  product_rain:
    doc: >
      Any maps of rain: rasters in mm with a Gregorian or Jalali month or day in their names, or netCDF files of days,
      dekads or months
    source: gridded.product
    title: rain maps
    files:
      - {name: '\.nc4?$'}
      - {name: '(?<!\d){year}[-_.]?{month}(?![-_.]?\d\d)(?!\d)', step: month, example: rain_%Y-%m.tif}
      - {name: '(?<!\d){year}[-_.]?{month}[-_.]?{day}(?!\d)', step: date}
    nodata: [-9999, -9999.9, -999, -999.9, -99, -99.9, -1, -32768]
    variables:
      rain:
        names: [rain, rainfall, precipitation, precipitationCal, precip, pr, pre, ppt, pcp]
        kind: total
        unit: mm
        units:
          mm: {}
          kg m-2: {}
          mm/month: {per: month}
          mm/dekad: {per: dekad}
          mm/day: {per: day}
          mm/d: {per: day}
          mm day-1: {per: day}
          mm/hr: {per: hour}
          mm/h: {per: hour}
          kg m-2 s-1: {per: second}
        valid: [-1, 5000]

  product_trmm:
    doc: The month's mean rate in mm an hour, from 50 S to 50 N. The array runs along longitude first
    ref: huffman_2007
    source: gridded.product
    title: TRMM 3B43
    files:
      - {name: '3B43\.{year}{month}01\.', step: month, example: 3B43.%Y%m01.7.HDF}
    nodata: [-9999.9]
    corner: [-180, -50, 0.25]
    variables:
      rain: {names: [precipitation], kind: total, unit: mm, units: {mm/hr: {per: hour}}, valid: [0, 5000]}

  product_imerg:
    doc: Days of UTC or months, on cells of 0.1 degree. A month holds its mean rate in mm an hour
    ref: imerg
    source: gridded.product
    title: GPM IMERG
    files:
      - {name: '3B-MO\.MS\.MRG\.3IMERG\.{year}{month}01-.*\.(nc4?|HDF5)$', step: month, example: 3B-MO.MS.MRG.3IMERG.%Y%m01-S000000-E235959.%m.V07B.HDF5}
      - {name: '3B-DAY(-[EL])?\.MS\.MRG\.3IMERG\.{year}{month}{day}-.*\.nc4?$', step: date, example: 3B-DAY.MS.MRG.3IMERG.%Y%m%d-S000000-E235959.V07B.nc4}
      - {name: '\.nc4?$'}  # many times joined in one file
    nodata: [-9999.9]
    variables:
      rain:
        names: [precipitation, precipitationCal]
        kind: total
        unit: mm
        units: {mm: {}, mm/day: {per: day}, mm/hr: {per: hour}, mm/month: {per: month}}
        valid: [0, 10000]

nodes:
  allocation:
    source: table.read
    path: allocation.xlsx
    index: {plain: دشت, jalali_month: [سال, ماه]}
    columns: {volume: تخصیص}
    units: {volume: m3}     # in the file
    to: {volume: hm3}       # wanted
  allowed: 0.8 * allocation.volume

# A generated brine lake that shrinks for three years, read exactly like an archive. It is a tenth of Urmia's size.
include: [archive]

period: {start: 2015-01-01, end: 2017-12-31}
station: {latitude: 37.65, longitude: 45.45, elevation: 1275}
lake:
  correction: fitted
  angstrom_a: 0.25
  angstrom_b: 0.5
  mixed_depth: 1
  full: {volume: 0.67, density: 1210}
  low: {volume: 0.24, density: 1230}
  area.source: modis
  modis.resolution: 1000
  map_year: 2017

labels: {Lake: {fa: دریاچه}, Town: {fa: شهر}, Shore: {fa: ساحل}, Hill: {fa: تپه}}

simulation:
  world:
    basin: {centre: [45.45, 37.65], area_km2: 3000}
    start: ${period.start}
    end: ${period.end}
    elevation: 1275
    lake: {centre: [45.45, 37.65], area_km2: 450, elongation: 2, final_share: 0.6, depth: 1, activity: 0.7}
  station: {writer: ground.station}
  outline: {writer: ground.zones, of: lake}
  records: {writer: lake.records, of: [density, levels, curve, pan, weather, stations]}
  images: {writer: lake.modis, products: [MOD11A2, MOD09A1]}
  daily_images: {writer: lake.modis, products: [MOD11A1], into: modis_daily, start: 2017-10-06, end: 2017-10-22}
  winds: {writer: lake.winds}
  sites: {writer: lake.sites}
  known: {writer: ground.known}

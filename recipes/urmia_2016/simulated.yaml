# A generated basin of Urmia's size, read exactly like an archive. The plains borrow the real names and areas, and
# nothing else. Miandoab is the one that is over-irrigated, and the others leave part of their fields dry.
include: [archive]

simulation:
  world:
    basin: {centre: [45.75, 37.45], area_km2: 51762, elongation: 1.15}
    start: ${period.start}
    end: ${period.end}
    elevation: 1290
    lake: {centre: [45.45, 37.65], area_km2: 2800, elongation: 2.6, final_share: 0.7, depth: 5}
    plains:
      Urmia: {centre: [45.02, 37.5], area_km2: 918, elongation: 2, supply: 0.95, watered_share: 0.7}
      Salmas: {centre: [45.0, 38.12], area_km2: 602, supply: 0.95, watered_share: 0.55}
      Miandoab: {centre: [46.1, 37.0], area_km2: 1347, supply: 1.05}
      Mahabad: {centre: [45.6, 36.8], area_km2: 249, supply: 0.95, watered_share: 0.65}
      Tabriz: {centre: [46.1, 38.02], area_km2: 859, elongation: 0.6, supply: 0.95, watered_share: 0.45}
  images:
    writer: landsat.scenes
    overpasses: landsat_dates.csv
    paths:
      169: {longitude: 44.3, rows: {33: 85, 34: -75}}
      168: {longitude: 45.85, rows: {33: 150, 34: -10, 35: -170}}
      167: {longitude: 47.4, rows: {34: 85, 35: -75}, crs: "EPSG:32639"}
  weather: {writer: gridded.gldas, overpasses: landsat_dates.csv}
  dem: {writer: ground.dem}
  basin: {writer: ground.zones, of: basin}
  plains: {writer: ground.zones, of: plains}
  lake: {writer: ground.zones, of: lake}
  crops: {writer: ground.crop_maps, years: [1395, 1396]}
  crop_needs: {writer: ground.crop_needs}
  station: {writer: ground.station}
  brine: {writer: lake.records, of: [density]}
  gauges: {writer: ground.gauges}
  rain: {writer: gridded.rain}
  wapor: {writer: gridded.wapor}
  trmm: {writer: checks.trmm}
  grace: {writer: checks.grace}
  storage: {writer: checks.storage}
  lake_records: {writer: checks.lake_records}
  known: {writer: ground.known}

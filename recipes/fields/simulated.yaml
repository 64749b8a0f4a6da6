# Six generated farms, to practise on. They are read exactly like an archive, and describe no real place.
simulate.resolution: 60
period: {start: 2016-04-20, end: 2016-09-21}
station: {latitude: 37.5, longitude: 45.0, elevation: 1280, wind_height: 10, timezone: "+03:30"}

simulation:
  world:
    basin: {centre: [45.0, 37.5], area_km2: 40}
    start: 2016-04-01
    end: 2016-10-10
    relief: 120
    plains:
      A: {centre: [44.98, 37.513], area_km2: 1.6, cropped_share: 1, supply: 1.05}
      B: {centre: [45.0, 37.515], area_km2: 0.9, cropped_share: 1, supply: 1}
      C: {centre: [45.019, 37.511], area_km2: 1.2, cropped_share: 1, supply: 0.6}
      D: {centre: [44.981, 37.493], area_km2: 1.1, cropped_share: 1, supply: 0.9, watered_share: 0.5}
      E: {centre: [45.0, 37.495], area_km2: 2, cropped_share: 1, supply: 1}
      F: {centre: [45.02, 37.491], area_km2: 0.7, cropped_share: 0}
  images:
    writer: landsat.scenes
    level: 2
    paths: {168: {longitude: 45.0, rows: {34: 0}, width_km: 20}}
    overpasses:
      - {date: 2016-04-13}
      - {date: 2016-04-29}
      - {date: 2016-05-15}
      - {date: 2016-06-16}
      - {date: 2016-07-18}
      - {date: 2016-08-19}
      - {date: 2016-09-04}
      - {date: 2016-10-06}
  dem: {writer: ground.dem}
  fields: {writer: ground.zones, of: plains, file: zones/fields.geojson}
  station: {writer: ground.station, step: hourly}
  known: {writer: ground.known}

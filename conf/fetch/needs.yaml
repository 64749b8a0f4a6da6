# Which dataset fills which path. A need holds only if an output depends on its `parameter`, and on its node `reads`.
# It is optional if the recipe can do without that path. docs/fetching.md explains the keys.
areas: [fields, study_area, estate, lake] # the first of these nodes that the recipe has
outlines: [fields.path, basin.path, zones.path, lake.path] # the first that is set names the default data_dir

needs:
  - &landsat {name: landsat, parameter: imagery.landsat, dataset: landsat, images: 30}
  - {<<: *landsat, parameter: imagery.path, when: {sensor: [landsat]}, unless_declared: imagery.landsat}
  - {name: sentinel2, parameter: sentinel2.path, dataset: sentinel2, images: 10}

  - &temperature
    name: modis
    parameter: imagery.modis
    images: 1000
    by: modis.temperature_product
    cases: {MOD11A1: modis_daily_temperature, MOD11A2: modis_eight_day_temperature}
  - &reflectance {name: modis, parameter: imagery.modis, images: 1000, dataset: modis_reflectance}
  - &vegetation {<<: *reflectance, dataset: modis_vegetation, reads: product_ndvi}
  - {<<: [&sensor {parameter: imagery.path, when: {sensor: [modis]}, unless_declared: imagery.modis}, *temperature]}
  - {<<: [*sensor, *reflectance]}
  - {<<: [*sensor, *vegetation]}

  - name: modis
    parameter: imagery.path
    when: {sensor: [modis_swath]}
    unless_declared: imagery.modis
    cannot: MODIS swaths need a NASA login, and are not fetched. Download them, or use sensor=modis or sensor=landsat.

  - <<: &lake {name: modis, parameter: lake.modis.path, area: lake, grid: lake_grid}
    reads: lake_lst_day
    by: lake.modis.product
    cases: {MOD11A1: modis_daily_day_and_night, MOD11A2: modis_eight_day_day_and_night}
  - {<<: *lake, reads: lake_red, dataset: modis_red_and_infrared}

  - {name: elevation, parameter: dem.path, by: fetch.elevation, cases: {glo_90: glo_90, nasadem: nasadem}, essential: true}

  - name: weather
    parameter: station.path
    form: table
    by: fetch.weather
    cases: &weather {nasa_power: nasa_power, open_meteo: open_meteo}
    essential: true
    instead: weather.path
    at: [station.longitude, station.latitude]
    settings: # what a recipe says of its own station does not hold for this table
      {station.latitude: null, station.longitude: null, station.elevation: null, station.wind_height: null,
       station.timezone: null, station.stamps: null, weather.is_cell: true}
    warn: modelled_weather
  - name: weather
    parameter: weather.path
    form: lattice
    by: fetch.weather
    cases: *weather
    essential: true
    instead: station.path
    wider_than: 100000
    settings: {weather.product: "{dataset}"}

  - {name: rain, parameter: rain.path, dataset: chirps, earlier: earlier_days, when: {rain.product: [rain]}}
  - name: rain # a recipe that takes its rain from the files of its weather
    parameter: rain.path
    dataset: chirps
    earlier: earlier_days
    when: {rain.product: [gldas, era5, era5_land]}
    folder: rain
    settings: {rain.product: rain}

  - name: crops
    parameter: crops.path
    dataset: worldcover
    retired: true
    settings: {crops.path: null}
    warn: cropland_for_crops

  - &wapor {name: wapor, parameter: wapor.path, dataset: wapor, when: {wapor.product: [wapor]}}
  - {<<: *wapor, dataset: wapor_rain, reads: rain_maps, earlier: earlier_days}
  - {<<: *wapor, dataset: wapor_production, reads: production_maps, spare: true}
  - {<<: *wapor, dataset: wapor_transpiration, reads: transpiration_maps, spare: true}

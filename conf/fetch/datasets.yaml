# What can be fetched. Rasters keep their stored numbers: conf/sensor and conf/products hold their scales.
datasets:
  landsat:
    kind: catalogue
    title: Landsat Collection 2 Level 2
    provider: planetary_computer
    licence: Public domain
    credit: Landsat Collection 2 Level-2 images, courtesy of the U.S. Geological Survey
    collection: landsat-c2-l2
    name: '(?P<folder>(?P<satellite>L[CETO]0\d)_(?P<level>L[12][A-Z]{2})_(?P<path>\d{3})(?P<row>\d{3})_(?P<date>\d{8})_(?P<stamp>\d{8})_\d\d_(?P<tier>T1|T2|RT))'
    date_format: "%Y%m%d"
    same: [date, satellite, path, row]
    together: [date, satellite, path]
    prefer: {tier: [T1, T2, RT]}
    keep:
      level: &temperature {values: [L2SP], otherwise: without a surface temperature (L2SR)}
      landsat:correction: *temperature
      satellite: {values: [LT05, LE07, LC08, LC09], otherwise: of a satellite that is not read}
    assets: [[qa_pixel], [blue], [green], [red], [nir08], [swir16], [swir22], [lwir11, lwir]]
    extras: [qa, qa_aerosol, qa_radsat] # the temperature's uncertainty, haze, and saturation
    texts: {mtl.txt: 'END_GROUP\s*=\s*\w*METADATA_FILE'}
    quality: {fill: [0], cloud: [1, 2, 3, 4]} # the cloud's edge, cirrus, cloud and shadow
    layout: {pixel: 30, block: 256, bytes: 1.5}

  sentinel2:
    kind: catalogue
    title: Sentinel-2 Level 2A
    provider: planetary_computer
    licence: Free, under the Copernicus legal notice
    credit: Contains modified Copernicus Sentinel data
    collection: sentinel-2-l2a
    # The files' own names omit the baseline, which tells their offset. So they are kept in a folder that has it.
    name: '(?P<folder>(?P<satellite>S2[A-D])_MSIL2A_(?P<date>\d{8})T(?P<time>\d{6})_N\d{4}_R\d{3}_T(?P<tile>[0-9A-Z]{5})_(?P<stamp>\d{8}T\d{6})\.SAFE)'
    date_format: "%Y%m%d"
    same: [date, satellite, time, tile]
    together: [date, satellite]
    assets: [[SCL], [B04], [B08]]
    quality: {fill: [0, 1], cloud: [3, 8, 9, 10], are_classes: true}
    layout: {pixel: 10, block: 512, bytes: 1.2}

  modis_daily_temperature: &modis
    kind: catalogue
    title: MODIS daily surface temperature (11A1)
    provider: planetary_computer
    licence: Free for any use, with credit
    credit: MODIS MOD11A1 and MYD11A1, collection 6.1, NASA LP DAAC
    collection: modis-11A1-061
    name: '(?P<folder>(?P<satellite>M[OY]D)(?P<product>\d\d[A-Z]\d))\.A(?P<date>\d{7})\.(?P<tile>h\d\dv\d\d)\.\d{3}\.(?P<stamp>\d{13})'
    date_format: "%Y%j"
    same: [date, satellite, product, tile]
    choose: {part: satellite, by: modis.satellite, cases: {aqua: MYD}, otherwise: MOD}
    widen: 0.3 # a footprint can miss its tile's edge
    assets: [[QC_Day], [LST_Day_1km], [Day_view_time], [Day_view_angl]]
    layout: {pixel: 927, block: 512, bytes: 0.5}
  modis_eight_day_temperature: &eight_days
    <<: *modis
    title: MODIS 8-day surface temperature (11A2)
    credit: MODIS MOD11A2 and MYD11A2, collection 6.1, NASA LP DAAC
    collection: modis-11A2-061
    days: 8
  modis_daily_day_and_night:
    <<: *modis
    title: MODIS daily temperature, day and night (11A1)
    assets: &day_and_night [[QC_Day], [LST_Day_1km], [QC_Night], [LST_Night_1km]]
  modis_eight_day_day_and_night: {<<: *eight_days, title: "MODIS 8-day temperature, day and night (11A2)", assets: *day_and_night}
  modis_reflectance: &reflectance
    <<: *modis
    title: MODIS 8-day reflectance (09A1)
    credit: MODIS MOD09A1 and MYD09A1, collection 6.1, NASA LP DAAC
    collection: modis-09A1-061
    days: 8
    assets:
      [[sur_refl_state_500m], [sur_refl_qc_500m], [sur_refl_b01], [sur_refl_b02], [sur_refl_b03], [sur_refl_b04],
       [sur_refl_b05], [sur_refl_b07]]
    layout: {pixel: 463, block: 512, bytes: 1.2}
  modis_red_and_infrared:
    <<: *reflectance
    title: MODIS 8-day red and infrared (09A1)
    assets: [[sur_refl_state_500m], [sur_refl_qc_500m], [sur_refl_b01], [sur_refl_b02]]
  modis_vegetation:
    <<: *modis
    title: MODIS 16-day NDVI (13Q1)
    credit: MODIS MOD13Q1 and MYD13Q1, collection 6.1, NASA LP DAAC
    collection: modis-13Q1-061
    days: 16
    assets: [[250m_16_days_pixel_reliability], [250m_16_days_NDVI]]
    layout: {pixel: 232, block: 512, bytes: 1}

  glo_90: # the public GLO-30 lacks the cells that touch Armenia or Azerbaijan
    kind: catalogue
    title: Copernicus DEM GLO-90
    provider: planetary_computer
    licence: Copernicus WorldDEM-90 licence, free with this notice
    credit: >-
      Produced using Copernicus WorldDEM-90 © DLR e.V. 2010-2014 and © Airbus Defence and Space GmbH 2014-2018 provided
      under COPERNICUS by the European Union and ESA; all rights reserved
    collection: cop-dem-glo-90
    assets: [[data]]
    layout: {pixel: 90, block: 1024, bytes: 3}
  nasadem:
    kind: catalogue
    title: NASADEM
    provider: planetary_computer
    licence: Free for any use, with credit
    credit: NASADEM, NASA JPL and LP DAAC
    collection: nasadem
    assets: [[elevation]]
    layout: {pixel: 30, block: 512, bytes: 1}

  worldcover: # no longer fetched
    kind: catalogue
    title: ESA WorldCover 2021
    provider: planetary_computer
    licence: CC BY 4.0
    credit: © ESA WorldCover project 2021 / Contains modified Copernicus Sentinel data (2021) processed by ESA WorldCover consortium
    collection: esa-worldcover
    assets: [[map]]
    layout: {pixel: 9, block: 1024, bytes: 0.1}

  chirps:
    kind: months
    title: CHIRPS 3 monthly rain
    provider: chc
    licence: Public domain, or CC BY 4.0
    credit: CHIRPS version 3, Climate Hazards Center, University of California, Santa Barbara
    address: https://data.chc.ucsb.edu/products/CHIRPS/v3.0/monthly/global/cogs/chirps-v3.0.%Y.%m.cog
    file: chirps-v3.0.%Y.%m.tif
    first_day: 1981-01-01
    nodata: -9999 # the files do not declare it
    lag: 60 # it is due in the third week of the next month
    stand_in: nasa_power_rain
    stand_in_file: provisional-power.%Y.%m.tif
    layout: {pixel: 5500, block: 512, bytes: 3}

  wapor: &wapor
    kind: months
    title: WaPOR 3 monthly ET
    provider: fao
    licence: CC BY 4.0
    credit: WaPOR version 3, level 1, FAO
    address: https://storage.googleapis.com/fao-gismgr-wapor-3-data/DATA/WAPOR-3/MAPSET/L1-AETI-M/WAPOR-3.L1-AETI-M.%Y-%m.tif
    file: WAPOR-3.L1-AETI-M.%Y-%m.tif
    first_day: 2018-01-01
    nodata: -9999
    layout: {pixel: 300, block: 512, bytes: 1.2}
  wapor_rain:
    <<: *wapor
    title: WaPOR 3 monthly rain
    address: https://storage.googleapis.com/fao-gismgr-wapor-3-data/DATA/WAPOR-3/MAPSET/L1-PCP-M/WAPOR-3.L1-PCP-M.%Y-%m.tif
    file: WAPOR-3.L1-PCP-M.%Y-%m.tif
    layout: {pixel: 5500, block: 512, bytes: 1.2}
  wapor_production:
    <<: *wapor
    title: WaPOR 3 monthly production
    address: https://storage.googleapis.com/fao-gismgr-wapor-3-data/DATA/WAPOR-3/MAPSET/L1-NPP-M/WAPOR-3.L1-NPP-M.%Y-%m.tif
    file: WAPOR-3.L1-NPP-M.%Y-%m.tif
  wapor_transpiration:
    <<: *wapor
    title: WaPOR 3 transpiration by dekad
    address: https://storage.googleapis.com/fao-gismgr-wapor-3-data/DATA/WAPOR-3/MAPSET/L1-T-D/WAPOR-3.L1-T-D.%Y-%m-{part}.tif
    file: WAPOR-3.L1-T-D.%Y-%m-{part}.tif
    parts: [D1, D2, D3]

  # A station's table is written as the provider's own CSV export, which conf/providers reads with its stamps.
  nasa_power: &power
    kind: hours
    title: NASA POWER hourly weather
    provider: nasa_power
    licence: Free for any use, with credit
    credit: Hourly weather from the POWER project of NASA's Langley Research Center
    address: https://power.larc.nasa.gov/api/temporal/hourly/point
    query: &power_query
           {parameters: "T2M,T2MDEW,PS,WS10M,ALLSKY_SFC_SW_DWN", community: RE, time-standard: UTC, format: JSON,
            latitude: "{latitude}", longitude: "{longitude}", start: "{first:%Y%m%d}", end: "{last:%Y%m%d}"}
    first_day: 2001-01-01
    lag: 2
    cell: [0.625, 0.5]
    bytes_a_day: 2300
    stamps: start
    reply:
      values: properties/parameter/{name}
      time_format: "%Y%m%d%H"
      unit: parameters/{name}/units
      site: {longitude: geometry/coordinates/0, latitude: geometry/coordinates/1, elevation: geometry/coordinates/2}
      expect: {header/time_standard: UTC}
      fill: -999
    variables:
      air_temperature: {name: T2M, unit: degC, factors: &celsius {C: 1, °C: 1}}
      dew_point: {name: T2MDEW, unit: degC, factors: *celsius}
      pressure: {name: PS, unit: kPa, factors: &pressure {kPa: 1, hPa: 0.1}}
      wind_speed: {name: WS10M, unit: m/s, factors: &speed {m/s: 1, km/h: 0.2777778}}
      radiation:
        name: ALLSKY_SFC_SW_DWN
        unit: W/m2
        factors: &radiation {Wh/m^2: 1, Wh/m²: 1, Wh/m2: 1, W/m^2: 1, W/m²: 1, W/m2: 1, MJ/hr: 277.7778}
    preamble: |
      -BEGIN HEADER-
      NASA/POWER hourly data
      Dates and hours in UTC
      Location: latitude {latitude} longitude {longitude}
      Elevation of the cell = {elevation} meters
      -END HEADER-
    daily: # its hours of radiation come three months late, and its days after a week
      fills: radiation
      address: https://power.larc.nasa.gov/api/temporal/daily/point
      query: {parameters: ALLSKY_SFC_SW_DWN}
      lag: 7
      time_format: "%Y%m%d"
      factors: {kW-hr/m^2/day: 1000, kWh/m^2/day: 1000, MJ/m^2/day: 277.7778, W/m^2: 24, W m-2: 24}
    hint: It starts in 2001, and its radiation comes a week late. fetch.weather=open_meteo is another source.
  nasa_power_rain:
    <<: *power
    title: NASA POWER rain
    credit: Provisional rain from the POWER project of NASA's Langley Research Center
    query: {<<: *power_query, parameters: PRECTOTCORR}
    daily: null
    variables:
      rain: {name: PRECTOTCORR, unit: mm, factors: {mm/hour: 1, mm/hr: 1, mm: 1, mm/day: 0.0416667}}

  open_meteo:
    kind: hours
    title: Open-Meteo hourly weather (ERA5)
    provider: open_meteo
    licence: CC BY 4.0; the free service is for non-commercial use only
    credit: Weather data by Open-Meteo.com, from ERA5 of the Copernicus Climate Change Service
    address: https://archive-api.open-meteo.com/v1/archive
    query: {latitude: "{latitude}", longitude: "{longitude}", start_date: "{first}", end_date: "{last}",
            hourly: "temperature_2m,dew_point_2m,surface_pressure,wind_speed_10m,shortwave_radiation,precipitation",
            models: era5, timezone: GMT, wind_speed_unit: ms, elevation: nan, cell_selection: nearest}
    first_day: 1940-01-01
    lag: 5
    cell: [0.5, 0.5] # every other cell of ERA5, so that a large basin stays within the hourly limit
    bytes_a_day: 1200
    stamps: end
    reply:
      values: hourly/{name}
      times: hourly/time
      time_format: "%Y-%m-%dT%H:%M"
      unit: hourly_units/{name}
      site: {longitude: longitude, latitude: latitude, elevation: elevation}
      expect: {utc_offset_seconds: 0}
    variables:
      air_temperature: {name: temperature_2m, unit: degC, factors: *celsius}
      dew_point: {name: dew_point_2m, unit: degC, factors: *celsius}
      pressure: {name: surface_pressure, unit: kPa, factors: *pressure}
      wind_speed: {name: wind_speed_10m, unit: m/s, factors: *speed}
      radiation: {name: shortwave_radiation, unit: W/m2, factors: *radiation}
      rain: {name: precipitation, unit: mm, factors: {mm: 1}}
    preamble: |
      latitude,longitude,elevation,utc_offset_seconds,timezone
      {latitude},{longitude},{elevation},0,GMT

    hint: ERA5 comes five days late.

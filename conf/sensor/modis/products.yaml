# The MODIS land products of collections 6 and 6.1, and the folder that holds them. MOD stands for MYD (Aqua) too.
#
# A layer has `names` (its own in HDF4 first, then those of GeoTIFF exports) and a `valid` range of stored numbers,
# which leaves out the fill value. Its value is stored * `multiply` / `divide` + `offset`. The files' own scale_factor
# cannot be applied blindly: it multiplies in MOD11 and MOD09A1, and divides in MOD13 and for MOD09GA's reflectance.
# A pixel is kept if, for each rule of `screen`, those `bits` of that `layer` are among `keep`, or `at_most` so much.
references:
  modis_specifications: NASA LAADS DAAC. MODIS file specifications, collections 6 and 6.1. ladsweb.modaps.eosdis.nasa.gov/filespec.

parameters:
  modis.path:
    doc: Folder of the MODIS land products, as HDF4 or GeoTIFF, in any layout
    label: {en: MODIS folder, fa: پوشه مودیس}
    type: path
    default: ${data_dir}/modis
  modis.satellite:
    doc: Terra passes in the morning, Aqua after noon. With auto, Terra is used if the folder has its files
    label: {en: MODIS satellite, fa: ماهواره مودیس}
    default: auto
    choices: [auto, terra, aqua]
  modis.temperature_error_class:
    doc: Worst class of error kept in surface temperature. 0 is up to 1 K, 1 up to 2 K, 2 up to 3 K, and 3 any
    label: {en: Worst class of temperature error, fa: بدترین رده خطای دمای سطح}
    type: integer
    default: 1
    valid: [0, 3]
  modis.allow_unscreened:
    doc: Use a GeoTIFF export that lacks its quality layer, with a warning
    label: {en: Allow layers without quality flags, fa: پذیرش لایه بدون پرچم کیفیت}
    default: false

nodes:
  modis_archive:
    doc: The MODIS files found, by product and date
    ref: modis_specifications
    source: modis.archive
    path: ${modis.path}
    products: modis_products
    satellite: ${modis.satellite}
    allow_unscreened: ${modis.allow_unscreened}

  modis_products:
    doc: Layers, scales and quality flags of the MODIS land products
    ref: modis_specifications
    source: modis.products
    products:
      MOD11A1:
        days: 1
        layers: &temperature
          lst_day:
            names: [LST_Day_1km]
            valid: [7500, 65535]
            multiply: 0.02
            screen:
              - {layer: quality_day, bits: [0, 1], keep: [0, 1]} # produced
              - {layer: quality_day, bits: [6, 7], at_most: "${modis.temperature_error_class}"}
          lst_night:
            names: [LST_Night_1km]
            valid: [7500, 65535]
            multiply: 0.02
            screen:
              - {layer: quality_night, bits: [0, 1], keep: [0, 1]}
              - {layer: quality_night, bits: [6, 7], at_most: "${modis.temperature_error_class}"}
          quality_day: {names: [QC_Day], valid: [0, 255], flags: true}
          quality_night: {names: [QC_Night], valid: [0, 255], flags: true}
          view_time_day: {names: [Day_view_time], valid: [0, 240], multiply: 0.1} # hours, UTC + longitude / 15
          view_time_night: {names: [Night_view_time], valid: [0, 240], multiply: 0.1}
          view_angle_day: {names: [Day_view_angl, Day_view_angle], valid: [0, 130], offset: -65}
          view_angle_night: {names: [Night_view_angl, Night_view_angle], valid: [0, 130], offset: -65}
          emissivity_31: {names: [Emis_31], valid: [1, 255], multiply: 0.002, offset: 0.49}
          emissivity_32: {names: [Emis_32], valid: [1, 255], multiply: 0.002, offset: 0.49}
      MOD11A2: {days: 8, layers: *temperature}

      MOD09GA:
        days: 1
        layers:
          red: &daily_band
            names: [sur_refl_b01_1, sur_refl_b01]
            valid: [-100, 16000]
            divide: 10000
            screen: &clear_sky
              - {layer: state, bits: [0, 1], keep: [0, 3]} # clear, or assumed so
              - {layer: state, bits: [2, 2], keep: [0]} # no shadow
              - {layer: state, bits: [8, 9], at_most: 1} # little or no cirrus
              - {layer: state, bits: [10, 10], keep: [0]} # no cloud by the product's own test
              - {layer: quality, bits: [0, 1], keep: [0, 1]} # corrected for the atmosphere
          nir: {<<: *daily_band, names: [sur_refl_b02_1, sur_refl_b02]}
          blue: {<<: *daily_band, names: [sur_refl_b03_1, sur_refl_b03]}
          green: {<<: *daily_band, names: [sur_refl_b04_1, sur_refl_b04]}
          nir2: {<<: *daily_band, names: [sur_refl_b05_1, sur_refl_b05]}
          swir1: {<<: *daily_band, names: [sur_refl_b06_1, sur_refl_b06]}
          swir2: {<<: *daily_band, names: [sur_refl_b07_1, sur_refl_b07]}
          state: {names: [state_1km_1, state_1km], valid: [0, 57343], flags: true}
          quality: {names: [QC_500m_1, QC_500m], valid: [0, 4294967294], flags: true}
          view_zenith: {names: [SensorZenith_1, SensorZenith], valid: [0, 18000], multiply: 0.01}
          solar_zenith: {names: [SolarZenith_1, SolarZenith], valid: [0, 18000], multiply: 0.01}
      MOD09A1:
        days: 8
        layers:
          red: &composite_band {names: [sur_refl_b01], valid: [-100, 16000], multiply: 0.0001, screen: *clear_sky}
          nir: {<<: *composite_band, names: [sur_refl_b02]}
          blue: {<<: *composite_band, names: [sur_refl_b03]}
          green: {<<: *composite_band, names: [sur_refl_b04]}
          nir2: {<<: *composite_band, names: [sur_refl_b05]}
          swir1: {<<: *composite_band, names: [sur_refl_b06]}
          swir2: {<<: *composite_band, names: [sur_refl_b07]}
          state: {names: [sur_refl_state_500m, StateQA], valid: [0, 57343], flags: true}
          quality: {names: [sur_refl_qc_500m, QA], valid: [0, 4294967294], flags: true}
          view_zenith: {names: [sur_refl_vzen, ViewZenith], valid: [1, 18000], multiply: 0.01}
          solar_zenith: {names: [sur_refl_szen, SolarZenith], valid: [1, 18000], multiply: 0.01}
          day_of_year: {names: [sur_refl_day_of_year, DayOfYear], valid: [1, 366], classes: true}

      MOD13Q1:
        days: 16
        layers: &vegetation
          ndvi: &index
            names: [250m 16 days NDVI, 500m 16 days NDVI, 1 km 16 days NDVI, NDVI]
            valid: [-2000, 10000]
            divide: 10000
            screen: [{layer: reliability, bits: [0, 7], keep: [0, 1]}] # good or marginal: no snow, no cloud
          evi: {<<: *index, names: [250m 16 days EVI, 500m 16 days EVI, 1 km 16 days EVI, EVI]}
          reliability:
            names:
              - 250m 16 days pixel reliability
              - 500m 16 days pixel reliability
              - 1 km 16 days pixel reliability
              - SummaryQA
            valid: [0, 3]
            flags: true
      MOD13A1: {days: 16, layers: *vegetation}
      MOD13A2: {days: 16, layers: *vegetation}

      MCD15A3H:
        days: 4
        layers: &canopy
          lai: &canopy_layer
            names: [Lai_500m, Lai_1km, Lai]
            valid: [0, 100] # 249 to 254 stand for water, bare land, towns and the like
            multiply: 0.1
            screen:
              - {layer: quality, bits: [3, 4], keep: [0, 3]} # clear, or assumed so
              - {layer: quality, bits: [5, 7], at_most: 3} # produced, by the main or the backup method
          fpar: {<<: *canopy_layer, names: [Fpar_500m, Fpar_1km, Fpar], multiply: 0.01}
          quality: {names: [FparLai_QC], valid: [0, 254], flags: true}
      MCD15A3: {days: 4, layers: *canopy}

      MOD10A2:
        days: 8
        layers:
          # 25 land, 37 lake, 39 ocean, 50 cloud on all eight days, 100 lake ice, 200 snow
          snow_extent: {names: [Maximum_Snow_Extent], valid: [25, 200], classes: true}

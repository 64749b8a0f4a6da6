# MODIS swaths of Terra or Aqua, at 1 km: MOD021KM with MOD03 and, if wanted, MOD11_L2.
# It defines the nodes that landsat.yaml lists. docs/modis-swaths.md says which constants were checked, and how.
include: [formulas/energy/surface, formulas/energy/smac, sensor/modis/albedo, sensor/modis/atmosphere]

parameters:
  imagery.path:
    doc: Folder of the satellite images
    label: {en: Imagery folder, fa: پوشه تصاویر}
    type: path
    default: ${data_dir}/swaths
    required: true
  scene.date:
    doc: The day to take, where a folder holds several
    label: {en: Date of the scene, fa: تاریخ تصویر}
  scene.bounds:
    doc: The part of the swath to take, as [west, south, east, north] in degrees
    label: {en: Bounds of the scene, fa: محدوده تصویر}
    type: list
  swath.satellite:
    doc: Whose granules to take from the archive
    label: {en: Satellite, fa: ماهواره}
    default: both
    choices: [terra, aqua, both]
  swath.temperature:
    doc: Surface temperature from bands 31 and 32, or from MOD11_L2, which also brings NASA's cloud mask
    label: {en: Source of surface temperature, fa: منبع دمای سطح}
    default: split_window
    choices: [split_window, product]
  swath.max_temperature_error:
    doc: A pixel of MOD11_L2 with a larger stated error is left out
    label: {en: Largest temperature error, fa: بیشترین خطای دما}
    default: 2
    valid: [0.2, 11]
    unit: K
  swath.max_view_angle:
    doc: Pixels seen more obliquely are left out. They are larger, and show more of the plants than of the soil
    label: {en: Largest view angle, fa: بیشترین زاویه دید}
    default: 50
    valid: [0, 66]
    unit: degree
  swath.max_sun_angle:
    doc: Pixels under a lower sun are left out, since the correction for the atmosphere fails there
    label: {en: Largest solar zenith angle, fa: بیشترین زاویه سرسوی خورشید}
    default: 70
    valid: [20, 85]
    unit: degree
  swath.cloud_brightness:
    doc: A pixel brighter than this in blue, less the air's own scattering, is cloud unless it is snow or hot
    label: {en: Cloud brightness, fa: آستانه روشنایی ابر}
    default: 0.22
    valid: [0.05, 2]
  swath.cloud_coldness:
    doc: A pixel this much colder than the air in band 31 is cloud
    label: {en: Cloud coldness, fa: آستانه سردی ابر}
    default: 15
    valid: [2, 150]
    unit: K
  swath.cirrus_brightness:
    doc: A pixel brighter than this at 1.38 µm is high cloud
    label: {en: Cirrus brightness, fa: آستانه روشنایی سیروس}
    default: 0.04
    valid: [0.005, 2]
  swath.cloud_margin:
    doc: Pixels this near a cloud are left out with it
    label: {en: Margin of clouds, fa: حاشیه ابر}
    default: 1500
    valid: [0, 20000]
    unit: m
  smac.path:
    doc: Folder of the SMAC coefficient files of MODIS bands 1 to 5 and 7. Without it reflectance is not corrected
    label: {en: SMAC coefficients, fa: ضرایب SMAC}
    type: path
    default: ${data_dir}/smac
    if_exists: true
  smac.aerosol:
    doc: The aerosol model, as in the name coef_MODIS1_CONT.dat. CONT is continental and DES is desert
    label: {en: Aerosol model, fa: مدل هواویز}
    default: CONT

references:
  sobrino_2003: Sobrino, El Kharraz and Li (2003). Surface temperature and water vapour retrieval from MODIS data. International Journal of Remote Sensing 24.
  cimss_bright: CIMSS, University of Wisconsin-Madison. modis_bright, with the effective wavenumbers of the MODIS thermal bands.

functions:
  planck_temperature:
    doc: Of a black body with this radiance (W/m²/sr/µm), at this wavelength (µm)
    args: [radiance, wavelength]
    unit: K
    expr: 14387.69 / (wavelength * log(1.191044e8 / (wavelength**5 * radiance) + 1))
    ref: cimss_bright
  band_temperature:
    doc: The same for a whole band, from its effective wavenumber (1/cm) and the line that corrects for its width
    args: [radiance, wavenumber, slope, intercept]
    unit: K
    expr: (planck_temperature(radiance, 1e4 / wavenumber) - intercept) / slope
    ref: cimss_bright

nodes:
  # Files
  overpass:
    doc: The granules of one orbit
    switch: swath.temperature
    cases:
      split_window: &scene {source: swath.scene, path: "${scene.path}", bounds: "${scene.bounds}", date: "${scene.date}", products: [021KM]}
      product: {<<: *scene, products: [021KM, 11_L2]}
  overpasses:
    doc: Every overpass of the study area in the period
    switch: swath.temperature
    cases:
      split_window: &archive
        source: swath.archive
        path: ${imagery.path}
        area: study_area
        start: ${period.start}
        end: ${period.end}
        beyond: ${time.beyond}
        spacecraft: ${swath.satellite}
        products: [021KM]
      product: {<<: *archive, products: [021KM, 11_L2]}
  granule: {source: swath.read, overpass: overpass, grid: grid, reflectance: [1, 2, 3, 4, 5, 7, 26], radiance: [31, 32]}
  sun_zenith: {unit: degree, expr: granule.sun_zenith}
  view_zenith: {unit: degree, expr: granule.view_zenith}
  relative_azimuth: {unit: degree, expr: granule.sun_azimuth - granule.view_azimuth}
  column_pressure: {doc: Pressure at the height that the granule gives, unit: kPa, expr: pressure_at(granule.height)}

  # Top of the atmosphere
  all_top_reflectance:
    doc: The files hold reflectance times the cosine of the sun's zenith angle
    unit: "1"
    expr: granule.reflectance / cos(radians(only(sun_zenith, sun_zenith < 88)))
  top_reflectance: {op: labels.select, values: all_top_reflectance, dim: band, label: [1, 2, 3, 4, 5, 7]}
  top_blue: &top {op: labels.select, values: all_top_reflectance, dim: band, label: 3}
  top_green: {<<: *top, label: 4}
  top_swir2: {<<: *top, label: 7}
  top_cirrus: {<<: *top, label: 26}
  radiance_31: {op: labels.select, values: granule.radiance, dim: band, label: 31, unit: W m-2 sr-1 um-1}
  radiance_32: {op: labels.select, values: granule.radiance, dim: band, label: 32, unit: W m-2 sr-1 um-1}
  brightness_31:
    doc: Brightness temperature at 11 µm
    unit: K
    expr: >
      where(overpass.is_aqua, band_temperature(radiance_31, 907.6813, 0.9995270, 0.1343433),
      band_temperature(radiance_31, 908.0884, 0.9995608, 0.1302699))
    ref: cimss_bright
  brightness_32:
    doc: Brightness temperature at 12 µm
    unit: K
    expr: >
      where(overpass.is_aqua, band_temperature(radiance_32, 830.8411, 0.9997271, 0.0713505),
      band_temperature(radiance_32, 831.5399, 0.9997256, 0.0718183))
    ref: cimss_bright

  # Cloud
  above_air:
    doc: Band 31 less the air temperature at the pixel's height
    unit: K
    expr: brightness_31 - (overpass_air_temperature + 273.15 - terrain.lapse_rate * (granule.height - weather_elevation))
  blue_beyond_air:
    doc: Blue reflectance less single scattering by molecules, whose optical depth there is 0.19
    unit: "1"
    expr: top_blue - 0.19 * smac_pressure * 0.75 * (1 + smac_scattering**2) / (4 * smac_sun * smac_view)
  looks_like_snow:
    doc: Bright in green, dark at 2.1 µm, and near freezing or below
    expr: top_green > 0.3 and top_swir2 < 0.15 and top_swir2 < 0.25 * top_green and brightness_31 < 280
  looks_like_cloud:
    doc: Bright without being snow or a sun-warmed salt crust; or cold; or seen in the band that water vapour hides the ground from
    expr: >
      (blue_beyond_air > swath.cloud_brightness and not looks_like_snow and above_air < 3)
      or above_air < -swath.cloud_coldness or first_valid(top_cirrus > swath.cirrus_brightness, 0)
  is_cloud:
    doc: The last two bits of MOD11_L2's quality are 2 under cloud
    switch: swath.temperature
    cases:
      split_window: looks_like_cloud
      product: looks_like_cloud or granule.lst_quality % 4 == 2
  cloud_nearby:
    doc: Share of cloud around the pixel
    switch: swath.cloud_margin
    cases: {0: is_cloud, given: {op: focal.mean, values: is_cloud, radius: "${swath.cloud_margin}"}}
  is_cloudless: {doc: Neither cloud nor next to one. Shadows are not found, expr: not is_cloud and cloud_nearby == 0}

  # Geometry
  is_well_seen: view_zenith <= swath.max_view_angle and sun_zenith <= swath.max_sun_angle
  swath_view:
    op: pixels.means
    values: {view: view_zenith, sun: sun_zenith, share: is_well_seen}
    where: is_wanted
    require:
      - that: swath_view.count > 0
        otherwise: swath_misses
      - that: swath_view.share > 0 and swath_view.share >= scene.min_clear_share
        otherwise: oblique_swath
  has_bands:
    doc: Every band has a value, and neither the view nor the sun is too oblique
    expr: not is_missing(apparent_albedo + sensed_temperature) and is_well_seen and swath_view.count > 0

  # Reflectance
  smac_coefficients:
    source: smac.coefficients
    path: ${smac.path}
    files:
      "1": coef_MODIS1_${smac.aerosol}.dat
      "2": coef_MODIS2_${smac.aerosol}.dat
      "3": coef_MODIS3_${smac.aerosol}.dat
      "4": coef_MODIS4_${smac.aerosol}.dat
      "5": coef_MODIS5_${smac.aerosol}.dat
      "7": coef_MODIS7_${smac.aerosol}.dat
  is_corrected:
    doc: Whether reflectance is corrected for the atmosphere
    early: true
    switch: smac.path
    cases: {given: 1, unset: 0}
    expect:
      - {that: is_corrected, otherwise: no_smac}
  reflectance:
    doc: At the surface or, without SMAC coefficients, at the top of the atmosphere
    unit: "1"
    switch: smac.path
    cases: {given: smac_reflectance, unset: top_reflectance}
  red_band: &band {op: labels.select, values: reflectance, dim: band, label: 1}
  nir_band: {<<: *band, label: 2}
  blue_band: {<<: *band, label: 3}
  green_band: {<<: *band, label: 4}
  nir2_band: {<<: *band, label: 5}
  swir2_band: {<<: *band, label: 7}
  red: {doc: Red reflectance, unit: "1", expr: "max(red_band, 0.001)"}
  near_infrared: {doc: Near-infrared reflectance, unit: "1", expr: "max(nir_band, 0.001)"}
  green_reflectance: {doc: Green reflectance, unit: "1", expr: green_band}
  shortwave_infrared: {doc: Reflectance at 2.1 µm, unit: "1", expr: swir2_band}
  broadband_reflectance:
    unit: "1"
    expr: modis_albedo(red_band, nir_band, blue_band, green_band, nir2_band, swir2_band)
    ref: majidi_2020
  apparent_albedo:
    doc: Without SMAC, less the path albedo and over the two-way transmissivity of the air
    unit: "1"
    expr: where(is_corrected, broadband_reflectance, (broadband_reflectance - 0.03) / 0.89**2)
    ref: bastiaanssen_2000

  # Temperature
  reflectance_ndvi: (near_infrared - red) / (near_infrared + red)
  thermal_cover: {doc: Share of plants for the emissivity, expr: "clip((reflectance_ndvi - 0.2) / 0.3, 0, 1)**2"}
  is_dark_water: apparent_albedo < 0.035
  thermal_emissivity:
    doc: Mean of bands 31 and 32, by the MODIS constants of ILWIS's SEBS. Snow is taken like full cover, as the line for soil does not hold for it
    unit: "1"
    expr: >
      where(is_dark_water, 0.995, where(looks_like_snow or reflectance_ndvi > 0.5, 0.99,
      where(reflectance_ndvi < 0.2, 0.9832 - 0.058 * red, 0.971 + 0.018 * thermal_cover)))
    ref: majidi_2020
  emissivity_difference:
    doc: Band 31 less band 32
    unit: "1"
    expr: >
      where(is_dark_water or looks_like_snow, 0, where(reflectance_ndvi > 0.5, 0.005,
      where(reflectance_ndvi < 0.2, 0.0018 - 0.060 * red, 0.006 * (1 - thermal_cover))))
    ref: majidi_2020
  thermal_contrast: {op: pixels.means, values: {difference: brightness_31 - brightness_32}, where: is_wanted and is_cloudless}
  split_window_temperature:
    unit: K
    expr: >
      brightness_31 + 1.02 + 1.79 * (brightness_31 - brightness_32) + 1.2 * (brightness_31 - brightness_32)**2
      + (34.83 - 0.68 * water_vapour) * (1 - thermal_emissivity) - (73.27 + 5.19 * water_vapour) * emissivity_difference
    ref: sobrino_2003
    expect:
      - {that: thermal_contrast.difference < 3, otherwise: split_window}
  sensed_temperature:
    unit: K
    switch: swath.temperature
    cases:
      split_window: split_window_temperature
      product: only(granule.lst, granule.lst_quality % 4 < 2 and granule.lst_error <= swath.max_temperature_error)

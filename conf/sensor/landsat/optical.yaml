# Landsat's reflective bands and its quality band, by their roles.
include: [formulas/energy/optical]

parameters:
  landsat.cloud_brightness:
    doc: With no quality band, a pixel brighter than this in blue is taken as cloud
    label: {en: Cloud brightness, fa: آستانه روشنایی ابر}
    default: 0.35
    valid: [0.1, 2]
  landsat.cloud_margin:
    doc: Land this near to a flagged cloud or shadow is left out too
    label: {en: Margin around cloud, fa: حاشیه ابر و سایه}
    default: 90
    valid: [0, 600]
    unit: m

references:
  tasumi_2008: Tasumi, Allen and Trezza (2008). At-surface reflectance and albedo from satellite for operational calculation of land surface energy balance. Journal of Hydrologic Engineering 13(2). doi 10.1061/(ASCE)1084-0699(2008)13:2(51).

nodes:
  blue_band: {source: landsat.band, overpass: overpass, grid: grid, role: blue}
  green_band: {source: landsat.band, overpass: overpass, grid: grid, role: green}
  red_band: {source: landsat.band, overpass: overpass, grid: grid, role: red}
  nir_band: {source: landsat.band, overpass: overpass, grid: grid, role: nir}
  swir1_band: {source: landsat.band, overpass: overpass, grid: grid, role: swir1}
  swir2_band: {source: landsat.band, overpass: overpass, grid: grid, role: swir2}
  quality_class: {doc: "0 cloud, 1 land, 2 water, 3 snow", source: landsat.band, overpass: overpass, grid: grid, role: class, margin: "${landsat.cloud_margin}"}
  temperature_error: {doc: "ST_QA, the uncertainty of the temperature in hundredths of a kelvin", source: landsat.band, overpass: overpass, grid: grid, role: temperature_error}
  aerosol_flags: {source: landsat.band, overpass: overpass, grid: grid, role: aerosol}
  saturation_flags: {source: landsat.band, overpass: overpass, grid: grid, role: saturation}
  is_thin_cloud: {doc: The temperature is uncertain by over 7 K, unit: "1", expr: "first_valid(temperature_error > 700, 0)"}
  is_hazy:
    doc: High aerosol (bits 6 and 7), which shows in the blue. The flag alone is also set on clear deserts and water
    unit: "1"
    expr: first_valid(aerosol_flags >= 192 and (blue_band > max(0.08, 0.7 * red_band) or blue_band < 0) and not (flagged_water or flagged_snow), 0)
  is_saturated:
    doc: In one of the first seven bands, or dropped or hidden by terrain (bits 9 and 11). Snow always saturates Landsat 5 and 7
    unit: "1"
    expr: first_valid((saturation_flags % 128 > 0 or saturation_flags >= 512) and not flagged_snow, 0)
  quality_band: {doc: 1 where the quality band says clear, unit: "1", expr: quality_class > 0}
  flagged_water: {doc: 1 where the quality band says water, unit: "1", expr: "where(overpass.has_quality, quality_class == 2, 0)"}
  flagged_snow: {doc: 1 where the quality band says snow or ice, unit: "1", expr: "where(overpass.has_quality, quality_class == 3, 0)"}

  is_level_2:
    doc: Level 2 is already corrected for the sun's angle and the atmosphere, and is not corrected again
    expr: overpass.level == 2
  sun_correction:
    doc: Divides a Level-1 band into reflectance at the top of the atmosphere
    expr: where(is_level_2, 1, cos_zenith)
  is_cloudless:
    doc: Free of cloud, cirrus, cloud shadow and haze
    expr: >
      where(overpass.has_quality, quality_band, blue_band / sun_correction < landsat.cloud_brightness)
      and not (is_thin_cloud or is_hazy or is_saturated)
    expect:
      - {that: overpass.has_quality, otherwise: no_quality_band}
  has_bands: {doc: Scan gaps and scene edges differ from band to band, unit: "1", expr: not is_missing(broadband_reflectance)}
  red:
    doc: Red reflectance. Level 2 can dip below zero over dark water
    unit: "1"
    expr: max(red_band / sun_correction, 0.001)
  near_infrared:
    doc: Near-infrared reflectance
    unit: "1"
    expr: max(nir_band / sun_correction, 0.001)
  green_reflectance: {doc: Green reflectance, unit: "1", expr: green_band / sun_correction}
  shortwave_infrared: {doc: Reflectance at 1.6 µm, unit: "1", expr: swir1_band / sun_correction}
  moisture_infrared: {doc: Reflectance at 1.6 µm, unit: "1", expr: "max(swir1_band / sun_correction, 0.001)"}
  broadband_reflectance:
    unit: "1"
    expr: >
      (0.254 * blue_band + 0.149 * green_band + 0.147 * red_band + 0.311 * nir_band + 0.103 * swir1_band
      + 0.036 * swir2_band) / sun_correction
    ref: tasumi_2008
  apparent_albedo:
    doc: At Level 1, less the path albedo and over the two-way transmissivity of the atmosphere
    unit: "1"
    expr: where(is_level_2, broadband_reflectance, (broadband_reflectance - 0.03) / 0.89**2)
    ref: bastiaanssen_2000
  top_albedo:
    doc: Top-of-atmosphere reflectance, weighted by the sun's irradiance in each band of Landsat 7
    unit: "1"
    expr: >
      (1997 * blue_band + 1812 * green_band + 1533 * red_band + 1039 * nir_band + 230.8 * swir1_band + 84.9 * swir2_band)
      / (6696.7 * sun_correction)
    ref: chander_2009

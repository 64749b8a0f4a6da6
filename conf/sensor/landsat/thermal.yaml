# Landsat's thermal band.
include: [formulas/energy/surface, optical]

parameters:
  landsat.path_radiance:
    doc: Thermal radiance of the air between ground and sensor (Level 1)
    label: {en: Thermal path radiance, fa: تابش مسیر حرارتی}
    default: 0.91
    valid: [0, 6]
    unit: W m-2 sr-1 um-1
  landsat.thermal_transmissivity:
    doc: Transmissivity of the air in the thermal band (Level 1)
    label: {en: Thermal transmissivity, fa: ضریب عبور حرارتی}
    default: 0.866
    valid: [0.3, 1]
  landsat.sky_radiance:
    doc: Thermal radiance from a clear sky (Level 1)
    label: {en: Sky radiance, fa: تابش آسمان}
    default: 1.32
    valid: [0, 8]
    unit: W m-2 sr-1 um-1

nodes:
  thermal_band:
    doc: Radiance at Level 1, surface temperature at Level 2
    source: landsat.band
    overpass: overpass
    grid: grid
    role: thermal
  band_levels:
    doc: Means that show bands whose digital numbers were turned into something else
    op: pixels.means
    values:
      thermal: thermal_band
      negative_share: max(red_band, swir2_band) < -0.04
      brightest: max(red_band, nir_band)
    where: is_wanted and where(overpass.has_quality, quality_band, 1) and sun_elevation > 0
    images_only: true
  thermal_cover:
    op: pixels.means
    values: {share: not is_missing(thermal_band)}
    where: is_wanted and not is_missing(red_band)
    images_only: true
  has_bands:
    doc: Scan gaps and scene edges differ from band to band
    unit: "1"
    expr: not is_missing(broadband_reflectance + thermal_band)
    require:
      - that: first_valid(thermal_cover.share > 0, 1)
        otherwise: empty_thermal
      - that: first_valid(band_levels.negative_share < 0.5 and band_levels.brightest < 2, 1)
        otherwise: scaled_reflectance
      - that: first_valid(where(is_level_2, band_levels.thermal > 175, 1 < band_levels.thermal < 17.5), 1)
        otherwise: scaled_thermal
  thermal_emissivity:
    doc: Emissivity in the thermal band
    unit: "1"
    expr: where(is_water, 0.99, min(0.97 + leaf_area_index / 300, 0.98))
    ref: allen_2007
  surface_radiance:
    doc: Thermal radiance corrected for the atmosphere
    unit: W m-2 sr-1 um-1
    expr: >
      (thermal_band - landsat.path_radiance) / landsat.thermal_transmissivity
      - landsat.sky_radiance * (1 - thermal_emissivity)
    ref: allen_2007
  sensed_temperature:
    unit: K
    expr: where(is_level_2, thermal_band, overpass.k2 / log(thermal_emissivity * overpass.k1 / surface_radiance + 1))
    ref: allen_2007

# What PT-JPL, SSEBop, SIMS and the consensus share: the air at the pixel, the radiation, and the rules for water and snow.
# Each of them needs one pixel and the weather, and nothing of the scene around it. A model supplies `land_et`.
#
#   (1) L↓ = 1.24 (10 ea / Ta)^(1/7) σ Ta⁴                          clear-sky longwave, Brutsaert (1975)
#   (2) G = Rn ts (0.0038 + 0.0074 α)(1 − 0.98 NDVI⁴)               soil heat, as in SEBAL
#   (3) E = Δ / (0.85 Δ + 0.63 γ) · Rn24 / λ                        open water, DeBruin-Keijman as in formulas/lake
#   (4) LE = λ ET24 · Rs / Rs24                                     the flux at overpass that a day's ET implies
include: [formulas/energy/radiation, formulas/accounts/error_band]

wind.floor: 0.1 # these models take the wind only through the reference ET
scene.surface_ndvi: true

parameters:
  water.activity:
    doc: Vapour pressure of open water over that of fresh water. A saturated brine has about 0.7
    label: {en: Activity of open water, fa: ضریب فعالیت آب آزاد}
    default: 1
    valid: [0.3, 1]
    unit: "1"

references:
  brutsaert_1975: Brutsaert (1975). On a derivable formula for long-wave radiation from clear skies. Water Resources Research 11(5). doi 10.1029/WR011i005p00742.

nodes:
  # Air
  pixel_air_temperature:
    doc: Air temperature at overpass, carried from the weather's height to the pixel's
    unit: degC
    expr: >
      only(overpass_air_temperature - terrain.lapse_rate * (elevation - weather_elevation), scene_weather.count > 0)
  pixel_air_kelvin: {unit: K, expr: pixel_air_temperature + 273.15}
  overpass_humidity:
    doc: Relative humidity at overpass, taken to be the same at all heights
    unit: "1"
    op: pixels.smooth
    values: clip(overpass_vapour_pressure / saturation_pressure(overpass_air_temperature), 0.01, 1)
  pixel_saturation_pressure: {unit: kPa, expr: saturation_pressure(pixel_air_temperature)}
  surface_excess: {doc: How much warmer than the air the surface is, unit: K, expr: surface_temperature - pixel_air_kelvin}
  land_ndvi: {doc: "NDVI, not below 0", unit: "1", expr: "max(ndvi, 0)"}

  # Radiation
  emissivity:
    doc: Broadband emissivity
    unit: "1"
    expr: where(is_open_water, 0.985, clip(1.0094 + 0.047 * log(max(ndvi, 0.01)), 0.92, 0.995))
    ref: bastiaanssen_1998
  incoming_longwave:
    doc: Radiation from a clear sky (1)
    unit: W m-2
    expr: 1.24 * (10 * overpass_humidity * pixel_saturation_pressure / pixel_air_kelvin)**(1 / 7) * black_body(pixel_air_kelvin)
    ref: brutsaert_1975
  soil_heat_flux:
    doc: Heat conducted into the ground at overpass (2)
    unit: W m-2
    expr: >
      net_radiation
      * where(is_open_water or is_snow, 0.5, surface_celsius * (0.0038 + 0.0074 * albedo) * (1 - 0.98 * land_ndvi**4))
    valid: [-250, 700]
    ref: bastiaanssen_2000
  day_clear_sky_loss:
    doc: Net longwave loss under a clear sky (FAO-56 eq. 39), with the vapour pressure of the overpass, as at the towers
    unit: W m-2
    op: pixels.smooth
    values: black_body(day_air_temperature + 273.15) * (0.34 - 0.14 * sqrt(overpass_vapour_pressure))
    ref: allen_1998
  day_energy_depth:
    doc: The water that the day's net radiation could evaporate
    unit: mm
    expr: 86400 * max(day_net_radiation, 0) / vaporisation_heat

  # The day's ET
  day_saturation_slope: {unit: kPa K-1, op: pixels.smooth, values: saturation_slope(day_air_temperature)}
  water_et:
    doc: Evaporation from open water that stores no heat (3). Salt lowers the slope
    unit: mm
    expr: day_saturation_slope / (0.85 * day_saturation_slope + 0.63 * psychrometric(air_pressure) / water.activity) * day_energy_depth
    ref: abdoli_2019
  et_daily:
    doc: Actual evapotranspiration over the day
    standard_name: lwe_thickness_of_water_evaporation_amount
    unit: mm
    expr: unless_snow(where(is_open_water, water_et, land_et))
    valid: [0, 40]
  implied_sensible_heat:
    doc: What is left of the available energy if the day's ET follows the sunlight (4), to an evaporative fraction of 1.8
    unit: W m-2
    expr: >
      available_energy - min(et_daily * vaporisation_heat / 86400 * incoming_shortwave / (day_radiation * day_illumination),
      1.8 * max(available_energy, 0))
  sensible_heat: {doc: "Sensible heat flux at overpass, as the day's ET implies it", unit: W m-2, expr: implied_sensible_heat}

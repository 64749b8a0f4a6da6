# Net radiation at overpass and over the day. A model supplies `emissivity`, `soil_heat_flux` and `sensible_heat`.
# Equation numbers are those of Saghafian and Rahmani (2020).
include: [formulas/energy/surface]

parameters:
  weather.is_cell: {doc: Whether the station's table is that of a weather model's cell. A fetch sets it, default: false}
  wind.floor:
    doc: A calmer wind at overpass is raised to this, since heat then rises by free convection
    label: {en: Least wind speed, fa: کمترین سرعت باد}
    default: 1
    valid: [0.1, 5]
    unit: m s-1

functions:
  black_body: {doc: Stefan-Boltzmann law, args: [kelvin], unit: W m-2, expr: stefan_boltzmann * kelvin**4}
  wind_at:
    doc: Wind at height z from a wind u measured at height zu over grass, whose roughness is 0.0147 m (eqs. 31 and 32)
    args: [z, u, zu]
    unit: m s-1
    expr: u * (log(z / 0.0147) / log(zu / 0.0147))

nodes:
  top_radiation:
    doc: Sunlight on level ground at the top of the atmosphere (eq. 20)
    unit: W m-2
    expr: solar_constant * inverse_distance(overpass.day_of_year) * cos_zenith
  transmissivity:
    doc: Share of that sunlight which reaches the ground (eq. 19)
    unit: "1"
    expr: clip(overpass_radiation / top_radiation, 0.05, 0.95)
  incoming_shortwave: {doc: Sunlight on the ground, unit: W m-2, expr: overpass_radiation * illumination}
  incoming_longwave:
    doc: Longwave radiation from the sky (eqs. 17 and 18)
    unit: W m-2
    op: pixels.smooth
    values: 0.85 * (-log(transmissivity))**0.09 * black_body(overpass_air_temperature + 273.15)
    ref: [bastiaanssen_1998, saghafian_2020]
  net_radiation:
    doc: Net radiation at overpass
    unit: W m-2
    expr: (1 - albedo) * incoming_shortwave + emissivity * (incoming_longwave - black_body(surface_temperature))
    valid: [-400, 1400]
    ref: bastiaanssen_1998
  available_energy: {doc: Energy left for sensible and latent heat, unit: W m-2, expr: net_radiation - soil_heat_flux}
  latent_heat:
    doc: Latent heat flux at overpass, as the rest of the energy balance
    unit: W m-2
    expr: available_energy - sensible_heat
  evaporative_fraction:
    doc: Share of the available energy that evaporates water. It has no meaning where there is none
    unit: "1"
    expr: only(latent_heat / available_energy, available_energy > 0)
  reference_latent_heat:
    doc: Latent heat of the tall reference in the overpass hour
    unit: W m-2
    expr: overpass_etr / 3600 * vaporisation_heat

  day_transmissivity:
    unit: "1"
    op: pixels.smooth
    values: day_radiation / daily_top_radiation(overpass.day_of_year, position.latitude)
  day_clear_sky_loss:
    doc: Net longwave loss under a clear sky (eq. 54, as FAO-56 has it)
    unit: W m-2
    op: pixels.smooth
    values: black_body(day_air_temperature + 273.15) * (0.34 - 0.14 * sqrt(day_vapour_pressure))
    ref: allen_1998
  day_net_radiation:
    doc: Net radiation, as a mean over the day
    unit: W m-2
    expr: >
      (1 - albedo) * day_radiation * day_illumination
      - day_clear_sky_loss * (1.35 * clip(day_transmissivity / (0.75 + 2e-5 * elevation), 0.3, 1) - 0.35)
    ref: allen_1998

  scene_weather:
    doc: Means over the clear pixels
    op: pixels.means
    values: {wind: overpass_wind, transmissivity: transmissivity, lacks_elevation: is_missing(elevation)}
    where: clear
    require:
      - that: scene_weather.count > 0 and scene_weather.lacks_elevation < 1
        otherwise: no_weather_pixels
    expect:
      - that: scene_weather.wind >= wind.floor
        otherwise: wind_floor
      - {that: 0.45 < scene_weather.transmissivity < 0.93, otherwise: odd_radiation}
      - {that: scene_weather.lacks_elevation < 0.02, otherwise: short_dem}
      - {that: is_site_within_terrain or is_cell_near_terrain, otherwise: far_elevation}
  is_cell_near_terrain:
    doc: A weather model's cell has the mean height of some 50 km, which among mountains lies far above a plain
    unit: "1"
    switch: weather.is_cell
    cases: {true: lowest_ground - 1500 < site_elevation < highest_ground + 1500, false: 0}
  lowest_ground: {op: pixels.percentile, values: elevation, percent: 0}
  highest_ground: {op: pixels.percentile, values: elevation, percent: 100}
  is_site_within_terrain:
    doc: False for an elevation model in feet, a hillshade or a blank one
    switch: dem.path
    cases: {given: lowest_ground - 150 <= site_elevation <= highest_ground + 150, unset: 1}
  floored_wind:
    doc: Wind at overpass, no calmer than the floor
    unit: m s-1
    expr: where(scene_weather.count > 0, max(overpass_wind, wind.floor), missing)

# ASCE standardized reference ET, for short grass (ETo) and tall alfalfa (ETr).
# The weather comes from another file, as site_* and daily_*: formulas/weather/station, or gridded weather.
include: [air, sun]

parameters:
  reference_et.clear_sky:
    doc: Clear-sky radiation of a day, from the sun's height and the air's moisture (full) or from elevation (simple)
    label: {en: Clear-sky radiation, fa: روش تابش آسمان بدون ابر}
    default: simple
    choices: [full, simple]

functions:
  clear_sky_share:
    doc: Share of the radiation at the top of the atmosphere that reaches the ground under a clear sky
    args: [z]
    expr: 0.75 + 2e-5 * z
    ref: asce_2005
  cloudiness:
    doc: 1 under a clear sky, and 0.055 under a dark one
    args: [radiation, clear_radiation]
    expr: where(clear_radiation > 0, 1.35 * clip(radiation / clear_radiation, 0.3, 1) - 0.35, only(1, not is_missing(radiation)))
    ref: asce_2005
  reference_longwave:
    doc: Net long-wave loss of the reference crop under a clear sky
    args: [t, ea]
    unit: W m-2
    expr: 4.901e-9 / 0.0864 * (0.34 - 0.14 * sqrt(ea)) * (t + 273.16)**4
    ref: asce_2005
  standardized_et:
    doc: The standardized Penman-Monteith equation. The energy is in MJ m-2 a step
    args: [energy, t, deficit, u2, z, cn, cd]
    unit: mm
    expr: >
      (0.408 * saturation_slope(t) * energy + psychrometric(pressure_at(z)) * cn / (t + 273) * u2 * deficit)
      / (saturation_slope(t) + psychrometric(pressure_at(z)) * (1 + cd * u2))
    ref: asce_2005
  top_radiation_between:
    doc: Radiation at the top of the atmosphere between two hour angles, spread over one hour
    args: [J, latitude, w1, w2]
    unit: W m-2
    expr: >
      1367 * 12 / pi * inverse_distance(J) * ((w2 - w1) * sin(radians(latitude)) * sin(declination(J))
      + cos(radians(latitude)) * cos(declination(J)) * (sin(w2) - sin(w1)))
  hourly_top_radiation:
    doc: Mean radiation at the top of the atmosphere in the hour whose middle is at the hour angle w
    args: [J, latitude, w]
    unit: W m-2
    expr: >
      top_radiation_between(J, latitude, clip(w - pi / 24, -sunset_angle(J, latitude), sunset_angle(J, latitude)),
      clip(w + pi / 24, -sunset_angle(J, latitude), sunset_angle(J, latitude)))
    ref: asce_2005
  hourly_net_radiation:
    doc: Net radiation of the reference crop. `clouds` is the value of cloudiness()
    args: [t, ea, radiation, clouds]
    unit: W m-2
    expr: 0.77 * radiation - clouds * reference_longwave(t, ea)
    ref: asce_2005
  hourly_eto:
    doc: Short reference ET of an hour with the net radiation rn. Night is when that is negative
    args: [rn, t, ea, u2, z]
    unit: mm h-1
    expr: >
      standardized_et(0.0036 * rn * where(rn < 0, 0.5, 0.9), t, saturation_pressure(t) - ea, u2, z,
      37, where(rn < 0, 0.96, 0.24))
    ref: asce_2005
  hourly_etr:
    doc: Tall reference ET of such an hour
    args: [rn, t, ea, u2, z]
    unit: mm h-1
    expr: >
      standardized_et(0.0036 * rn * where(rn < 0, 0.8, 0.96), t, saturation_pressure(t) - ea, u2, z,
      66, where(rn < 0, 1.7, 0.25))
    ref: asce_2005

nodes:
  daily_calendar: {op: time.calendar, of: daily_temperature_max}
  daily_extraterrestrial:
    doc: Radiation on level ground at the top of the atmosphere
    unit: W m-2
    expr: daily_top_radiation(daily_calendar.day_of_year, site_latitude)
    ref: allen_1998
  day_length:
    doc: Time from sunrise to sunset
    unit: h
    expr: 24 / pi * sunset_angle(daily_calendar.day_of_year, site_latitude)
    ref: allen_1998
  daily_saturation_pressure:
    doc: Mean of the saturation pressures at the day's lowest and highest temperature
    unit: kPa
    expr: (saturation_pressure(daily_temperature_min) + saturation_pressure(daily_temperature_max)) / 2
    ref: asce_2005
  daily_vapour_deficit:
    unit: kPa
    expr: max(daily_saturation_pressure - daily_vapour_pressure, 0)
  daily_sun_height:
    doc: Sine of the sun's height, weighted over the day by its radiation
    expr: >
      max(sin(0.85 + 0.3 * radians(site_latitude) * sin(2 * pi * daily_calendar.day_of_year / 365 - 1.39)
      - 0.42 * radians(site_latitude)**2), 0.1)
    ref: asce_2005
  daily_beam_share:
    doc: Share of the direct beam that passes clean air, with its precipitable water
    expr: >
      0.98 * exp(-0.00146 * pressure_at(site_elevation) / daily_sun_height
      - 0.075 * ((0.14 * daily_vapour_pressure * pressure_at(site_elevation) + 2.1) / daily_sun_height)**0.4)
    ref: asce_2005
  daily_clear_radiation:
    doc: Radiation under a clear sky. The full form is the standard's Appendix D, beam plus diffuse
    unit: W m-2
    switch: reference_et.clear_sky
    cases:
      full: >
        (daily_beam_share + min(0.35 - 0.36 * daily_beam_share, 0.18 + 0.82 * daily_beam_share))
        * daily_extraterrestrial
      simple: clear_sky_share(site_elevation) * daily_extraterrestrial
    ref: asce_2005
  daily_reference_net_radiation:
    doc: Net radiation of the reference crop, whose albedo is 0.23
    unit: W m-2
    expr: >
      0.77 * daily_radiation - cloudiness(daily_radiation, daily_clear_radiation)
      * (reference_longwave(daily_temperature_min, daily_vapour_pressure)
      + reference_longwave(daily_temperature_max, daily_vapour_pressure)) / 2
    ref: asce_2005
  eto_daily:
    doc: Reference ET of short grass
    unit: mm
    expr: >
      standardized_et(0.0864 * daily_reference_net_radiation, (daily_temperature_min + daily_temperature_max) / 2,
      daily_vapour_deficit, daily_wind_2m, site_elevation, 900, 0.34)
    ref: asce_2005
  etr_daily:
    doc: Reference ET of tall alfalfa
    unit: mm
    expr: >
      standardized_et(0.0864 * daily_reference_net_radiation, (daily_temperature_min + daily_temperature_max) / 2,
      daily_vapour_deficit, daily_wind_2m, site_elevation, 1600, 0.38)
    ref: asce_2005

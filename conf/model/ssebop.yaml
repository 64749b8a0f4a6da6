# SSEBop (Senay and others 2013): the tall reference ET, scaled by where the surface temperature lies between a wet and a dry limit.
#
#   (1) Rn = (1 − 0.23) Rso − Rnl       the day's net radiation under a clear sky, FAO-56 eqs. 37 to 40
#   (2) dT = rah Rn / (ρ cp)            how much warmer dry soil is than a wet surface, Senay (2018) eq. A.5; within 6 to 25 K
#   (3) ETf = 1 − (Ts − Tc) / dT        within 0 to 1
#   (4) ET24 = ETf ETr24
#
# Departures: the wet limit Tc is the air temperature at overpass. The published one is scaled from the scene's cold
# pixels, which would be an anchor. dT takes the day's own weather, not a climatology.
include: [anchorless/shared]

# Written by `make refit`
band: {day: 2.75, month: 3.35, season: 1.63, land: 1.65, basin: 0.32}

references:
  senay_2013: "Senay and others (2013). Operational evapotranspiration mapping using remote sensing and weather datasets: a new parameterization for the SSEB approach. Journal of the American Water Resources Association 49(3). doi 10.1111/jawr.12057."
  senay_2018: Senay (2018). Satellite psychrometric formulation of the operational simplified surface energy balance (SSEBop) model. Applied Engineering in Agriculture 34(3). doi 10.13031/aea.12614.

nodes:
  dry_soil_resistance: {doc: "rah, the aerodynamic resistance over dry, bare soil", unit: s m-1, expr: 110, ref: senay_2013}
  reference_albedo: {doc: Albedo of the reference crop, unit: "1", expr: 0.23, ref: allen_1998}

  day_top_radiation:
    doc: Sunlight at the top of the atmosphere, as a mean over the day
    unit: W m-2
    op: pixels.smooth
    values: daily_top_radiation(overpass.day_of_year, position.latitude)
  clear_day_net_radiation:
    doc: Net radiation of a cloudless day (1)
    unit: W m-2
    expr: (1 - reference_albedo) * (0.75 + 2e-5 * elevation) * day_top_radiation - day_clear_sky_loss
    ref: allen_1998
  wet_to_dry_span:
    doc: dT, from a wet surface to a dry one (2)
    unit: K
    expr: >
      clip(dry_soil_resistance * clear_day_net_radiation / (air_density_at(air_pressure, day_air_temperature + 273.15) * 1013), 6, 25)
    ref: senay_2018
  dense_canopy:
    doc: Means over dense vegetation, which is seldom much warmer than the air
    op: pixels.means
    values: {warmth: surface_excess}
    where: ndvi > 0.6
    images_only: true
  ssebop_fraction:
    doc: ETf, the ET as a fraction of the tall reference (3)
    unit: "1"
    expr: clip(1 - surface_excess / wet_to_dry_span, 0, 1)
    ref: senay_2013
    expect:
      - {that: dense_canopy.count < 5 or dense_canopy.warmth < 12, otherwise: ssebop_warm_canopy}
  ssebop_et: {doc: SSEBop's ET of the day (4), unit: mm, expr: "ssebop_fraction * max(day_etr, 0)", ref: senay_2013}

  land_et: {unit: mm, expr: ssebop_et}

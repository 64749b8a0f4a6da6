# RWEB: the energy balance of open water, with its sensible heat scaled from a dry, bare reference on the shore.
# Majidi and others (2017), whose equations these are. w is the water, and s the dry reference.
#
#   Step                                        Eq.     Node                      File
#   α = (αtoa − 0.03) / τsw², and Ts            14-22   albedo, surface_radiance  (here), sensor/landsat
#   Rn = (1 − α) Rs↓ + ε0 (RL↓ − σ Ts⁴)         23-26   net_radiation             formulas/energy/radiation
#   Hs = Rns − Gs                               3       dry_reference             (here)
#   rah = ρ cp (Ts − Ta) / Hs                   4       aerodynamic_resistance    (here)
#   Hw = Hs (Tw − Ta) / (Ts − Ta)               2, 4    sensible_heat             (here)
#   N, the heat that the water stores                   stored_heat               (here), formulas/lake/lake_heat
#   LE = Rnw − Hw − N                           5       latent_heat               formulas/energy/radiation
#   E24 = (3600 LE / λ) Er24 / Er of the hour   27-30   evaporation_by_reference  (here)
#   or the same balance on the day's means              evaporation_by_balance    (here)
#
# The resistance comes from the reference, so the model has no u* and no L.
# It gives `et_daily` and the fluxes on water only, and needs the heat that the water stores.
include: [formulas/energy/radiation, formulas/lake/lake_heat]

parameters:
  rweb.used: {doc: Whether there is a dry reference to report, default: true}
  rweb.scaling:
    doc: >
      daily_balance closes the balance on the day's means, like the stored heat. reference_fraction, as published,
      scales the overpass by the reference ET, and so counts the heat that water takes up at noon as evaporation
    label: {en: From overpass to day, fa: روش تبدیل لحظه گذر به روز}
    default: daily_balance
    choices: [daily_balance, reference_fraction]
  rweb.air_correction:
    doc: Correct Landsat's Level-1 thermal band for the atmosphere. The paper does not, which reads warm water too cold
    label: {en: Thermal correction for the air, fa: تصحیح جوی باند حرارتی}
    default: true
  rweb.heat_storage:
    doc: If set, the heat that the water stores, as a mean over the day, in place of profiles
    label: {en: Heat stored, fa: ذخیره حرارتی}
    valid: [-400, 400]
    unit: W m-2
  rweb.min_contrast:
    doc: An overpass is not used unless the dry reference is this much warmer than the air
    label: {en: Least warmth of the dry reference, fa: کمترین اختلاف دمای سطح مرجع با هوا}
    default: 2
    valid: [0.1, 30]
    unit: K
  rweb.reference.point:
    doc: If set, the dry reference, as [longitude, latitude] or [x, y]
    label: {en: Dry reference point, fa: مختصات سطح مرجع خشک}
    type: list
  rweb.reference.radius:
    doc: The land this near to that point, and at least its neighbours, is the reference
    label: {en: Radius of the dry reference, fa: شعاع سطح مرجع}
    default: 45
    valid: [0, 20000]
    unit: m
  rweb.reference.distance:
    doc: Without a point, the reference lies within this distance of water
    label: {en: Greatest distance from the shore, fa: بیشترین فاصله از ساحل}
    default: 1500
    valid: [30, 20000]
    unit: m
  rweb.reference.highest_ndvi:
    doc: Greener land is not bare
    label: {en: Highest NDVI of bare land, fa: بیشترین NDVI خاک لخت}
    default: 0.25
    valid: [0, 0.6]
  rweb.reference.max_slope:
    doc: Steeper land is no reference
    label: {en: Steepest slope of the reference, fa: بیشترین شیب سطح مرجع}
    default: 10
    valid: [0, 90]
    unit: degree
  rweb.reference.hottest_percent:
    doc: Of that bare shore, the hottest share is taken as dry
    label: {en: Hottest share of the shore, fa: سهم گرم‌ترین پیکسل‌های ساحل}
    default: 20
    valid: [0.1, 100]
    unit: "%"
  rweb.reference.min_pixels:
    doc: Fewest pixels in the reference
    label: {en: Fewest reference pixels, fa: کمترین شمار پیکسل سطح مرجع}
    type: integer
    default: 3
    valid: [1, 1e6]

nodes:
  # The surface, under a clear sky. The first two serve Landsat's Level 1 alone.
  sky_radiance:
    doc: Thermal radiance of a clear sky, by Idso and Jackson (eq. 22)
    unit: W m-2 sr-1 um-1
    expr: 1.807e-10 * (overpass_air_temperature + 273.15)**4 * (1 - 0.26 * exp(-7.77e-4 * overpass_air_temperature**2))
    ref: majidi_2017
  surface_radiance:
    doc: Thermal radiance, less what the surface reflects of the sky's (eq. 21)
    unit: W m-2 sr-1 um-1
    expr: >
      where(rweb.air_correction, (thermal_band - landsat.path_radiance) / landsat.thermal_transmissivity, thermal_band)
      - (1 - thermal_emissivity) * sky_radiance
    ref: majidi_2017
  transmissivity: {doc: Share of the sunlight that a clear sky lets through (eq. 17), unit: "1", expr: 0.75 + 2e-5 * elevation, ref: majidi_2017}
  albedo:
    doc: Surface albedo
    unit: "1"
    expr: >
      clip(clear * where(is_level_2, apparent_albedo, (top_albedo - 0.03) / transmissivity**2)
      / max(illumination, 0.5), 0.01, 0.95)
    ref: majidi_2017
  leaf_area_index: {doc: Leaf area index (eq. 20), unit: m2 m-2, expr: 0.57 * exp(2.33 * ndvi), ref: majidi_2017}
  emissivity:
    doc: Broadband emissivity
    unit: "1"
    expr: where(is_water, 0.985, min(0.95 + 0.01 * leaf_area_index, 0.98))
    ref: allen_2007
  incoming_shortwave: {doc: Sunlight on the ground, unit: W m-2, expr: top_radiation * transmissivity * illumination, ref: majidi_2017}
  land_heat_flux:
    doc: Heat conducted into the land at overpass
    unit: W m-2
    expr: net_radiation * surface_celsius * (0.0038 + 0.0074 * albedo) * (1 - 0.98 * ndvi**4)
    ref: bastiaanssen_2000

  # The dry reference
  water_nearby: {unit: "1", op: focal.mean, values: is_open_water, radius: "${rweb.reference.distance}"}
  is_bare_shore:
    unit: "1"
    expr: >
      water_nearby > 0 and not is_water_or_snow and ndvi <= rweb.reference.highest_ndvi
      and cos_slope >= cos(radians(rweb.reference.max_slope))
  dry_reference_limit: {unit: K, op: pixels.percentile, values: surface_temperature, where: is_bare_shore, percent: 100 - rweb.reference.hottest_percent}
  dry_reference:
    doc: Means over the dry reference, which turns all its available energy into sensible heat
    ref: majidi_2017
    switch: rweb.reference.point
    cases:
      unset: &reference
        op: pixels.means
        where: is_bare_shore and surface_temperature >= dry_reference_limit
        values:
          surface_temperature: surface_temperature
          warmth: surface_celsius - overpass_air_temperature
          sensible_heat: net_radiation - land_heat_flux
          ndvi: ndvi
      given: {<<: *reference, where: not is_water_or_snow, near: "${rweb.reference.point}", radius: rweb.reference.radius}
    require:
      - that: dry_reference.count >= rweb.reference.min_pixels
        otherwise: few_dry_pixels
      - that: dry_reference.warmth >= rweb.min_contrast
        otherwise: cool_dry_reference
      - that: dry_reference.sensible_heat > 0
        otherwise: dark_dry_reference
    expect:
      - {that: dry_reference.ndvi <= rweb.reference.highest_ndvi, otherwise: green_dry_reference}

  # Stored heat
  lake_days: {doc: The days that the profiles span, expr: "count(profile_daily, over=depth)"}
  water_density: {doc: Density of fresh water, unit: kg m-3, expr: 1000}
  stored_heat:
    doc: Heat that goes into warming the water, as a mean over the days around the overpass
    unit: W m-2
    switch: rweb.heat_storage
    cases:
      given: rweb.heat_storage
      unset:
        switch: lake.profiles.path
        cases:
          given:
            op: time.on
            values: lake_heat_storage
            date: overpass.date
            require:
              - {that: not is_missing(stored_heat), otherwise: unknown_stored_heat}
          unset:
            refuse: >
              RWEB needs the heat that the water stores. Give temperature profiles as lake.profiles.path, or a number
              as rweb.heat_storage, which is near 0 for a shallow pond.

  # The water
  soil_heat_flux: {doc: Heat stored by the water or the land, unit: W m-2, expr: "where(is_open_water, stored_heat, land_heat_flux)"}
  aerodynamic_resistance:
    doc: rah of the dry reference, which the water is taken to share (eq. 4)
    unit: s m-1
    expr: >
      only(air_density_at(air_pressure, overpass_air_temperature + 273.15), is_open_water * clear) * air_heat_capacity
      * dry_reference.warmth / dry_reference.sensible_heat
    ref: majidi_2017
  temperature_ratio:
    doc: The water's warmth over the air, as a share of the dry reference's
    unit: "1"
    expr: only(surface_celsius - overpass_air_temperature, is_open_water) / dry_reference.warmth
    ref: majidi_2017
  sensible_heat:
    doc: Sensible heat of the water, through the same resistance as over the dry reference
    unit: W m-2
    expr: temperature_ratio * dry_reference.sensible_heat
    ref: majidi_2017
  evaporation_by_reference:
    doc: The hour's evaporation, times the reference ET of the day over that of the hour
    unit: mm
    expr: max(3600 * latent_heat / vaporisation_heat, 0) * only(day_etr / overpass_etr, overpass_etr > 0.01)
    ref: majidi_2017
  water_day_net_radiation:
    doc: Net radiation of the water over the day, through which it keeps its temperature
    unit: W m-2
    expr: day_net_radiation - emissivity * (black_body(surface_temperature) - black_body(day_air_temperature + 273.15))
  water_day_sensible_heat:
    doc: Sensible heat over the day, through the reference's resistance
    unit: W m-2
    expr: only(surface_celsius - day_air_temperature, is_open_water) / dry_reference.warmth * dry_reference.sensible_heat
  evaporation_by_balance:
    doc: The same balance, on the means of the day
    unit: mm
    expr: max(86400 * (water_day_net_radiation - water_day_sensible_heat - stored_heat) / vaporisation_heat, 0)
  et_daily:
    doc: Evaporation from open water over the day
    standard_name: lwe_thickness_of_water_evaporation_amount
    unit: mm
    valid: [0, 40]
    switch: rweb.scaling
    cases: {daily_balance: evaporation_by_balance, reference_fraction: evaporation_by_reference}

# The consensus: Bilan's best estimate, from one pixel and the weather. docs/consensus.md gives its reasons and its errors.
#
#   (1) m = (NIR − SWIR1) / (NIR + SWIR1) / 0.5, within 0 and fc      how much moist canopy there is
#   (2) mix = w1 PT-JPL + w2 (1 − fc) SSEBop + w3 SIMS + w4 m (es − ea)
#   (3) stress = exp(−0.018 (Ts − Ta))
#   (4) ET24 = cover factor · stress · min(mix, 1.2 ETr24)
#
# SSEBop counts on the uncovered soil, whose wetness only it can see. The last term of (2) is the evaporation that dry
# air drives from a moist canopy, which the three models miss. The weights are fitted to flux towers. The other constants are set.
include: [ptjpl, ssebop, sims, formulas/land/cover]

# Written by `make refit`
consensus: {ptjpl_weight: 0.633, ssebop_weight: 0.19, sims_weight: 0.247, dry_air_weight: 1.183}
cover_factor: {crop: 1.052, trees: 0.769, other: 0.907}
band: {day: 1.11, month: 1, season: 0.56, land: 0.87, basin: 0.3}

parameters:
  consensus.ptjpl_weight: {doc: "w1, fitted to towers", label: {en: Weight of PT-JPL, fa: وزن PT-JPL}, valid: [0, 2]}
  consensus.ssebop_weight: {doc: "w2, fitted to towers", label: {en: Weight of SSEBop, fa: وزن SSEBop}, valid: [0, 2]}
  consensus.sims_weight: {doc: "w3, fitted to towers", label: {en: Weight of SIMS, fa: وزن SIMS}, valid: [0, 2]}
  consensus.dry_air_weight:
    doc: w4, fitted to towers
    label: {en: Weight of dry air, fa: وزن خشکی هوا}
    valid: [0, 5]
    unit: mm kPa-1

nodes:
  stated_cover: {unit: "1", switch: cover, cases: {crop: 1, trees: 2, other: 3, unset: missing}}
  cover_code: {doc: The cover of each pixel, unit: "1", expr: stated_cover}
  full_moisture_index: {doc: "The moisture index of a full, watered canopy", unit: "1", expr: 0.5}
  stress_rate: {doc: Fall of ET with the surface's warmth. 8 K take off 13%, unit: K-1, expr: 0.018}
  coolest_excess: {doc: A surface that is yet cooler than the air gains no more, unit: K, expr: -10}
  highest_reference_fraction: {doc: The mix is kept under this fraction of the tall reference ET, unit: "1", expr: 1.2}

  moisture_index:
    doc: NDMI. It is missing for a sensor with no band at 1.6 µm
    unit: "1"
    expr: (near_infrared - moisture_infrared) / (near_infrared + moisture_infrared)
  moist_canopy:
    doc: m (1). Without a moisture index it is the square of the green cover
    unit: "1"
    expr: first_valid(clip(moisture_index / full_moisture_index, 0, green_cover), green_cover**2)
  day_air_deficit:
    doc: Vapour pressure deficit of the day
    unit: kPa
    op: pixels.smooth
    values: max(day_saturation_pressure - overpass_vapour_pressure, 0)
  heat_stress:
    doc: What the surface's warmth leaves of the ET (3)
    unit: "1"
    expr: exp(-stress_rate * max(surface_excess, coolest_excess))
  land_et:
    doc: The consensus over land (2, 4)
    unit: mm
    expr: >
      only(heat_stress, is_input_checked) * factor_of(cover_code) * min(
      consensus.ptjpl_weight * ptjpl_et + consensus.ssebop_weight * (1 - green_cover) * ssebop_et
      + consensus.sims_weight * sims_et + consensus.dry_air_weight * moist_canopy * day_air_deficit,
      highest_reference_fraction * max(day_etr, 0))
  sensible_heat: {doc: "Sensible heat flux at overpass, as the day's ET implies it", unit: W m-2, expr: implied_sensible_heat}

  is_input_checked:
    doc: 1, after a warning if the images are not of the kind that the consensus was tested on
    unit: "1"
    expr: 1
    expect:
      - {that: has_fine_pixels, otherwise: consensus_sensor}

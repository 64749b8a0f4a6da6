# SEBS on a table of points or hours, such as a flux tower's. docs/models.md lists the columns.
#   python -m engine +recipe=sebs_points points.path=FILE points.elevation=... points.wind_height=... points.temperature_height=...
defaults:
  - override /model: sebs

title: {en: Energy balance of points by SEBS, fa: بیلان انرژی نقاط با SEBS}

parameters:
  points.path:
    doc: Table with a row for each point or hour
    label: {en: Table of points, fa: جدول نقاط}
    type: path
    required: true
  points.columns: {doc: The header of each field that the file names otherwise, type: map}
  points.units: {doc: "The unit of each field, if not the usual one or that in its header", type: map}
  points.missing: {doc: Further marks of a missing value, type: list, default: []}
  points.name_field: {doc: Header of the column that names each row, type: text}
  points.daily:
    doc: Also give the day's ET, from the field day_net_radiation
    label: {en: Daily ET, fa: تبخیر-تعرق روزانه}
    default: false
  points.elevation:
    doc: Height above sea level, for the rows that give none
    label: {en: Elevation, fa: ارتفاع از سطح دریا}
    valid: [-450, 8900]
    unit: m
  points.wind_height:
    doc: Height of the wind above the ground
    label: {en: Height of the wind, fa: ارتفاع اندازه‌گیری باد}
    required: true
    valid: [0.5, 2000]
    unit: m
  points.temperature_height:
    doc: Height of the air's temperature and humidity above the ground
    label: {en: Height of the air temperature, fa: ارتفاع اندازه‌گیری دمای هوا}
    required: true
    valid: [0.5, 2000]
    unit: m

nodes:
  point_rows:
    source: table.read
    path: ${points.path}
    values: [surface_temperature, air_temperature, vapour_pressure, wind_speed, net_radiation]
    optional: [soil_heat_flux, day_net_radiation, elevation, ndvi, cover, leaf_area_index, canopy_height]
    columns: ${points.columns}
    units: ${points.units}
    missing: ${points.missing}
    to: {surface_temperature: degC, air_temperature: degC, vapour_pressure: kPa, wind_speed: m/s, canopy_height: m, elevation: m}
  point_names: {source: table.read, path: "${points.path}", columns: {point: "${points.name_field}"}, text: [point]}

  # In place of the image and the station
  surface_temperature: {doc: Surface temperature, unit: K, expr: point_rows.surface_temperature + 273.15, valid: [200, 360]}
  air_kelvin: {doc: Air temperature, unit: K, expr: point_rows.air_temperature + 273.15, valid: [200, 340]}
  overpass_vapour_pressure:
    doc: Vapour pressure of the air
    unit: kPa
    expr: point_rows.vapour_pressure
    valid: [0, 7]
  point_wind: {unit: m s-1, expr: point_rows.wind_speed, valid: [0, 60]}
  reference_wind:
    doc: Wind as measured, no calmer than the floor
    unit: m s-1
    expr: max(point_wind, wind.floor)
    expect: [{that: point_wind >= wind.floor, otherwise: points_wind_floor}]
  wind_reference:
    unit: m
    expr: only(points.wind_height, points.wind_height > canopy_height)
    expect:
      - that: min(points.wind_height, points.temperature_height) > canopy_height
        otherwise: points_in_canopy
  heat_reference: {unit: m, expr: "only(points.temperature_height, points.temperature_height > canopy_height)"}
  potential_air: {doc: Potential temperature of the air, unit: K, expr: air_kelvin + dry_lapse_rate * points.temperature_height}
  elevation: {unit: m, expr: "first_valid(point_rows.elevation, points.elevation)", valid: [-450, 8900]}
  net_radiation: {doc: Net radiation, unit: W m-2, expr: point_rows.net_radiation, valid: [-400, 1400]}
  day_net_radiation: {doc: "Net radiation, as a mean over the day", unit: W m-2, expr: point_rows.day_net_radiation, valid: [-200, 450]}
  ndvi: {unit: "1", expr: point_rows.ndvi, valid: [-1, 1]}
  is_snow: {unit: "1", expr: 0}
  is_water_or_snow: {unit: "1", expr: "first_valid(is_water, 0)"}

  # What a row does not give follows from its NDVI, as in a map
  cover: {unit: "1", expr: "first_valid(point_rows.cover, cover_by_ndvi(ndvi))", valid: [0, 1]}
  canopy_leaf_area: {unit: m2 m-2, expr: "first_valid(point_rows.leaf_area_index, leaf_area_by_ndvi(land_ndvi))", valid: [0, 12]}
  roughness:
    unit: m
    expr: first_valid(max(0.136 * point_rows.canopy_height, 0.005), roughness_by_ndvi(land_ndvi))
    ref: su_2002
  soil_heat_flux:
    unit: W m-2
    expr: first_valid(point_rows.soil_heat_flux, net_radiation * soil_heat_share(cover))
    valid: [-250, 700]

  point_heat:
    doc: Sensible heat. The limits have no meaning without available energy, as at night
    unit: W m-2
    expr: only(sensible_heat, available_energy > 0)
    expect:
      - {that: not is_missing(point_heat), otherwise: points_no_result}
  point_pairs: {doc: "It counts in a table of one row too, which has no dimension", op: statistics.scores, values: point_heat, observed: point_heat}
  solved_points:
    expr: point_pairs.n
    require:
      - that: solved_points > 0
        otherwise: No row has a result. Check the columns and points.units, and give points.elevation if the table has none.

tables:
  points:
    title: {en: Energy balance of each row, fa: بیلان انرژی هر ردیف}
    about:
      en: Each row's net radiation is parted among the soil, the air and evaporation.
      fa: تابش خالص هر ردیف میان خاک، هوا و تبخیر تقسیم شده است.
    missing: true
    decimals: 1
    columns:
      point: {value: point_names.point, when: points.name_field, label: {en: Point, fa: نقطه}}
      net_radiation_w_m2: {value: net_radiation, label: Rn}
      soil_heat_flux_w_m2: {value: soil_heat_flux, label: G}
      sensible_heat_w_m2: {value: point_heat, label: H}
      latent_heat_w_m2: {value: available_energy - point_heat, label: LE, unit: W m-2}
      wet_limit_w_m2: {value: "only(wet_limit, available_energy > 0)", label: {en: H if wet, fa: حد تر}, unit: W m-2}
      dry_limit_w_m2: {value: "only(dry_limit, available_energy > 0)", label: {en: H if dry, fa: حد خشک}, unit: W m-2}
      evaporative_fraction: {label: {en: Evaporative fraction, fa: کسر تبخیر}, decimals: 3}
      kb: {value: similarity.kb, label: kB⁻¹, decimals: 2}
      not_converged: {label: {en: Not converged, fa: همگرا نشده}, decimals: 0, total: sum}
      et_mm: {value: et_daily, when: points.daily, label: {en: ET of the day, fa: تبخیر-تعرق روز}, decimals: 2}

sheets:
  points: {name: {en: Points, fa: نقاط}}

findings:
  solved:
    en: "{solved_points:.0f} row(s) (has|have) a result."
    fa: "{solved_points:.0f} ردیف نتیجه دارد."
    headlines: {solved_points: solved_points}

figures:
  fluxes:
    kind: chart
    title: {en: Sensible and latent heat, fa: گرمای محسوس و نهان}
    lines: {H: point_heat, LE: available_energy - point_heat}
    unit: W m-2

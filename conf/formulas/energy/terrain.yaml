# The lie of the land, and the sun that falls on it.
include: [formulas/weather/sun]

parameters:
  dem.path:
    doc: Elevation model in metres, in any projection; a file, or a folder of tiles. Without it the land is flat
    label: {en: Elevation model, fa: مدل رقومی ارتفاع}
    type: path
  terrain.diffuse_share:
    doc: Share of the sunlight that comes from the whole sky, and so reaches shaded slopes
    label: {en: Diffuse share of sunlight, fa: سهم تابش پخشیده}
    default: 0.15
    valid: [0, 1]
  terrain.lapse_rate:
    doc: Fall of temperature with height
    label: {en: Lapse rate, fa: آهنگ افت دما با ارتفاع}
    default: 0.0065
    valid: [0, 0.015]
    unit: K m-1
  terrain.store:
    doc: Keep the terrain in the cache, for a study of many overpasses
    default: false

nodes:
  position: {op: pixels.coordinates, grid: grid}
  dem:
    unit: m
    source: raster.read
    path: ${dem.path}
    grid: grid
    resampling: bilinear
    expected: [-450, 8900]
  terrain: {op: terrain.gradient, elevation: dem, store: "${terrain.store}"}
  elevation:
    doc: Height above sea level
    unit: m
    switch: dem.path
    cases:
      given: terrain.height
      unset:
        expr: site_elevation
        expect:
          - {that: position.extent < 50000, otherwise: flat_land}
  weather_elevation: {doc: Height of the ground that the weather stands for, unit: m, expr: site_elevation}
  rise_east: {unit: m m-1, switch: dem.path, cases: {given: terrain.rise_east, unset: 0}}
  rise_north: {unit: m m-1, switch: dem.path, cases: {given: terrain.rise_north, unset: 0}}
  cos_slope:
    doc: Upward part of the unit vector normal to the ground
    expr: 1 / sqrt(1 + rise_east**2 + rise_north**2)
  normal_east: {doc: Its eastward part, expr: -rise_east * cos_slope}
  normal_north: {doc: Its northward part, expr: -rise_north * cos_slope}
  slope:
    unit: degree
    expr: degrees(arctan(sqrt(rise_east**2 + rise_north**2)))
  aspect:
    doc: Direction that the slope faces; 0 is south, and west is positive
    unit: degree
    expr: degrees(arctan2(rise_east, rise_north))

  overpass_hour: {doc: Time of the image in UTC, unit: h, expr: overpass.utc_hour}
  overpass_angle:
    doc: The sun's hour angle
    unit: rad
    expr: hour_angle(overpass.day_of_year, overpass_hour, position.longitude)
  cos_zenith:
    doc: Cosine of the sun's zenith angle
    op: pixels.smooth
    values: sun_up(overpass.day_of_year, position.latitude, overpass_angle)
  sunward_east: {op: pixels.smooth, values: "sun_east(overpass.day_of_year, overpass_angle)"}
  sunward_north: {op: pixels.smooth, values: "sun_north(overpass.day_of_year, position.latitude, overpass_angle)"}
  cos_incidence:
    doc: Cosine of the angle between the sun and the ground's normal; the five-term formula, as a dot product
    switch: dem.path
    cases:
      given: max(cos_slope * cos_zenith + normal_east * sunward_east + normal_north * sunward_north, 0)
      unset: cos_zenith
    ref: allen_2007
  illumination:
    doc: Sunlight on the slope at overpass, relative to level ground
    switch: dem.path
    cases:
      given: (1 - terrain.diffuse_share) * cos_incidence / cos_zenith + terrain.diffuse_share
      unset: 1
  day_sunset: {unit: rad, expr: "sunset_angle(overpass.day_of_year, position.middle_latitude)"}
  day_incidence:
    doc: Mean of cos_incidence from sunrise to sunset, at the latitude of the middle of the grid
    op: solve.mean
    unknown: w
    between: [-day_sunset, day_sunset]
    of: >
      max(sqrt(max(1 - normal_east**2 - normal_north**2, 0)) * sun_up(overpass.day_of_year, position.middle_latitude, w)
      + normal_north * sun_north(overpass.day_of_year, position.middle_latitude, w)
      + normal_east * sun_east(overpass.day_of_year, w), 0)
    table:
      normal_east: {between: [-1, 1], points: 65}
      normal_north: {between: [-1, 1], points: 65}
  day_level_incidence:
    doc: The same for level ground
    op: solve.mean
    unknown: w
    between: [-day_sunset, day_sunset]
    of: sun_up(overpass.day_of_year, position.middle_latitude, w)
  day_illumination:
    doc: Sunlight on the slope over the day, relative to level ground
    switch: dem.path
    cases:
      given: (1 - terrain.diffuse_share) / day_level_incidence * day_incidence + terrain.diffuse_share
      unset: 1

# Where the sun is. J is the day of the year; latitude and longitude are in degrees, north and east.
functions:
  declination:
    args: [J]
    unit: rad
    expr: 0.409 * sin(2 * pi * J / 365 - 1.39)
    ref: allen_1998
  inverse_distance:
    doc: Inverse square of the distance to the sun, relative to its mean
    args: [J]
    expr: 1 + 0.033 * cos(2 * pi * J / 365)
    ref: allen_1998
  equation_of_time:
    doc: Solar time less mean time
    args: [J]
    unit: h
    expr: >
      0.1645 * sin(4 * pi * (J - 81) / 364) - 0.1255 * cos(2 * pi * (J - 81) / 364)
      - 0.025 * sin(2 * pi * (J - 81) / 364)
    ref: allen_1998
  hour_angle:
    doc: Zero at solar noon, negative before it
    args: [J, utc_hour, longitude]
    unit: rad
    expr: pi / 12 * ((utc_hour + longitude / 15 + equation_of_time(J)) % 24 - 12)
    ref: allen_1998
  sun_up:
    doc: Upward part of the unit vector to the sun, at the hour angle w
    args: [J, latitude, w]
    expr: sin(declination(J)) * sin(radians(latitude)) + cos(declination(J)) * cos(radians(latitude)) * cos(w)
  sun_north:
    doc: Its northward part
    args: [J, latitude, w]
    expr: sin(declination(J)) * cos(radians(latitude)) - cos(declination(J)) * sin(radians(latitude)) * cos(w)
  sun_east:
    doc: Its eastward part
    args: [J, w]
    expr: -cos(declination(J)) * sin(w)
  sun_height:
    doc: Cosine of the sun's zenith angle
    args: [J, utc_hour, latitude, longitude]
    expr: sun_up(J, latitude, hour_angle(J, utc_hour, longitude))
    ref: allen_1998
  sunset_angle:
    args: [J, latitude]
    unit: rad
    expr: arccos(clip(-tan(radians(latitude)) * tan(declination(J)), -1, 1))
    ref: allen_1998
  daily_top_radiation:
    doc: Mean over the day of the radiation on a level surface at the top of the atmosphere
    args: [J, latitude]
    unit: W m-2
    expr: >
      1367 / pi * inverse_distance(J) * (sunset_angle(J, latitude) * sin(radians(latitude)) * sin(declination(J))
      + cos(radians(latitude)) * cos(declination(J)) * sin(sunset_angle(J, latitude)))
    ref: allen_1998

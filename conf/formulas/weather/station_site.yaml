# Whether the station's site fits the area of the study, the seasons and the sun. `station_day` warns if it does not.
parameters:
  station.far_km:
    doc: A station further than this from the area gives a warning
    label: {en: Distance of a far station, fa: فاصله ایستگاه دور}
    default: 100
    unit: km
    valid: [1, 20000]
  station.farthest_km:
    doc: A station further than this from the area is refused
    label: {en: Greatest distance of the station, fa: بیشترین فاصله ایستگاه}
    default: 1000
    unit: km
    valid: [1, 20040]

nodes:
  station_area: {doc: "The polygons or the grid that the station stands for, which a study supplies", expr: missing}
  station_distance:
    doc: Distance from the station to that area
    unit: km
    op: site.distance
    latitude: site_latitude
    longitude: station_longitude
    area: station_area
    require:
      - that: first_valid(station_distance, 0) <= station.farthest_km
        otherwise: >
          The station lies {station_distance:,.0f} km from the area. Check station.latitude and station.longitude: south
          and west are negative, and both are in degrees.
  measured_clearness:
    doc: Measured radiation as a share of that at the top of the atmosphere, but for the darkest winters
    unit: "1"
    expr: only(measured_radiation / station_top_radiation, station_top_radiation > 60)
  station_seasons:
    doc: Summer and winter are the two months round each solstice
    op: site.seasons
    temperature: measured_temperature_mean
    clearness: measured_clearness
    summer: >
      where(site_latitude < 0, -1, 1)
      * ((declination(station_calendar.day_of_year) > 0.35) - (declination(station_calendar.day_of_year) < -0.35))
  radiation_against_sunshine:
    doc: Months in which the two measures of the sun's light differ by more than Angstrom's coefficients vary
    op: site.disagreement
    first: measured_clearness
    second: sunshine_clearness
    limit: 0.14

# How far one scene's ET can be trusted: the maps of its 90% band, and the user's own check.
include: [report/measured]

measured.correlation: false

nodes:
  et_low: {doc: Low end of the 90% band of the day's ET, unit: mm, expr: day_et_low(et_daily)}
  et_high: {doc: High end of the 90% band of the day's ET, unit: mm, expr: day_et_high(et_daily)}

  date_at_place: overpass.date
  estimate_at_place:
    doc: The day's ET where the user measured it
    unit: mm
    op: place.mean
    values: et_daily
    longitude: ${measured.longitude}
    latitude: ${measured.latitude}
    radius: ${measured.radius}
  measured_at_place:
    unit: mm
    switch: measured.step
    cases:
      date: {op: time.on, values: measured_series, date: overpass.date}
      given: {refuse: "One scene gives one day's ET, so it needs a daily series. Leave measured.step=date."}

maps:
  et_low: {value: et_low, when: band.day, standard_name: lwe_thickness_of_water_evaporation_amount}
  et_high: {value: et_high, when: band.day, standard_name: lwe_thickness_of_water_evaporation_amount}

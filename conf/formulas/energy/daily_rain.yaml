# The daily rain that wets the hot anchor, from the maps and gauges of formulas/weather/rain. See wet_soil.yaml.
nodes:
  known_mapped_rain:
    switch: rain.method
    cases:
      given: &no_points {op: labels.bundle, values: {daily: missing, longitude: missing, latitude: missing}}
      grids: &maps
        switch: rain.path
        cases:
          given: {source: rainfall.daily, files: rain_files, variable: rain, days: study_days, grid: grid, beyond: 45 + time.beyond}
          unset: *no_points
      unset: *maps
  known_gauge_rain:
    switch: gauges.path
    cases: {given: gauge_records, unset: *no_points}

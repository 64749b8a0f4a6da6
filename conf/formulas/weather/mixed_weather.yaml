# The weather at overpass is gridded, and the daily reference ET is the station's.
include: [station, gridded_weather]

weather.reference_et: series

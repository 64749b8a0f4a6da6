# The study from the user's own files.
part_of: doosti_2012
include: [formulas/weather/station, formulas/weather/overpass_weather, report/station]

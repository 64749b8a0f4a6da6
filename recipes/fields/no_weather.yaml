# The station's formulas still serve action=new and action=explain, which need no files.
include: [formulas/weather/overpass_weather, report/station]

nodes:
  station_record:
    refuse: There is no weather. Give a station's table as station.path, or a folder of GLDAS or ERA5 as weather.path.

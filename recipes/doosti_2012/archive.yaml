# The study from the user's own files. Give the station's latitude, longitude, elevation and wind_height.
include: [formulas/weather/station, formulas/weather/overpass_weather, report/station]

period: {start: 1390-07-01, end: 1391-06-31, months: jalali_month}
station: {path: "${data_dir}/station", timezone: Asia/Tehran}

# The study from the user's own files.
include: [formulas/accounts/period, formulas/lake/lake_outline, report/station, report/lake_methods]

period: {start: 2000-01-01, end: 2017-12-31}
station: {path: "${data_dir}/station", latitude: 37.66, longitude: 45.06, elevation: 1328, wind_height: 10, timezone: Asia/Tehran}

# The files of a gridded weather product, for formulas/weather/gridded_weather and formulas/weather/gridded_daily.
include: [air, products/gldas, products/era5, products/fetched]

parameters:
  weather.product:
    doc: The gridded weather, which is gldas, era5, era5_land, or NAME for a node product_NAME of the recipe
    label: {en: Weather product, fa: محصول هواشناسی}
    default: gldas
  weather.path:
    doc: Folder of the gridded weather
    label: {en: Weather folder, fa: پوشه داده‌های هواشناسی}
    type: path
    default: ${data_dir}/weather

functions:
  elevation_at:
    doc: Elevation at which a standard atmosphere has this pressure
    args: [p]
    unit: m
    expr: 293 / 0.0065 * (1 - (p / 101.3)**(1 / 5.26))
    ref: allen_1998

nodes:
  weather_product: product_${weather.product}
  weather_files: {source: gridded.files, path: "${weather.path}", product: weather_product}

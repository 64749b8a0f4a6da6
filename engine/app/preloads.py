"""What a run's other processes import before their first item. It is known before this process has imported any."""

FOR_HELPERS = ("engine.sources.landsat", "pyproj", "netCDF4")
FOR_WORKERS = (  # of dask, which take every item, and on Linux share one set of imports
    "distributed",
    *FOR_HELPERS,
    *(f"engine.sources.{name}" for name in ("gauges", "gridded", "raster", "station", "vector", "weather")),
    *(f"engine.operators.{name}" for name in ("interpolate", "pixels", "solve", "time", "zonal")),
    "engine.report.figures.chart",
    "engine.report.figures.map",
    "engine.report.workbook.writer",
)

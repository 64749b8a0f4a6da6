"""Maps of rain as daily records at points, like those of gauges."""

from __future__ import annotations

import datetime as dt
from typing import Any

import numpy as np
import xarray as xr

from engine.core import calendars
from engine.formats.gridded.catalogue import Catalogue, span_of
from engine.graph import Input, register
from engine.graph.along import labels_along
from engine.raster import Grid, read
from engine.raster.grid import LONLAT
from engine.sources import gridded

POINTS = 20  # along each side of the area


@register(cache=True)
def daily(
    files: Input[Catalogue], variable: str, days: Input[xr.DataArray], grid: Input[Grid], beyond: Input[xr.DataArray]
) -> dict[str, Any]:
    """`daily` rain, `longitude` and `latitude` at points spread over `grid`, on the days and `beyond` more each way.

    A day that only a longer total covers is missing. So maps of dekads or months give nothing but missing fields.
    """
    files.require([variable])
    stored, wanted = files.product.stored([variable]), labels_along(days, "date")
    reach = dt.timedelta(float(beyond))

    def is_whole(day: object) -> bool:
        sums = [files.over(name, *span_of(day, "date")) for name in stored]
        return all(terms and all(layer.end - layer.start <= dt.timedelta(1) for layer, _ in terms) for terms in sums)

    span = calendars.day_range(wanted[0] - reach, wanted[-1] + reach)
    if (known := span[[is_whole(day) for day in span]]).empty:
        return dict.fromkeys(("daily", "longitude", "latitude"), np.nan)
    west, south, east, north = grid.bounds_in(LONLAT)
    points = Grid(LONLAT, west, north, (east - west) % 360 / POINTS, (north - south) / POINTS, POINTS, POINTS)
    over = xr.DataArray(np.ones(len(known)), {"date": known}, ["date"])
    rain = read([gridded.raster(files, variable, "date", over, points, missing="ignore")], points.whole)[0]
    longitude, latitude = points.lonlat(points.whole.rows, points.whole.cols)
    labels = {"point": np.arange(POINTS**2)}
    return {
        "daily": xr.DataArray(rain.reshape(len(known), -1).astype(float), {"date": known, **labels}, ["date", "point"]),
        "longitude": xr.DataArray(longitude.ravel(), labels),
        "latitude": xr.DataArray(latitude.ravel(), labels),
    }

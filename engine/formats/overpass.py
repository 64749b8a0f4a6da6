"""What the overpass of every sensor says about its time and its place."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
import shapely

from engine.raster import Grid
from engine.raster.grid import LONLAT
from engine.raster.zones import Zones


def moment(time: np.datetime64, longitude: float) -> dict[str, Any]:
    """The fields `time` (UTC), `utc_hour`, and the `date`, `month` and `day_of_year` of the local solar day."""
    utc = pd.Timestamp(time)
    local = utc + pd.Timedelta(hours=longitude / 15)
    hour = (utc - utc.normalize()) / pd.Timedelta(hours=1)
    return {
        "time": np.datetime64(utc, "s"),
        "utc_hour": hour,
        "date": f"{local:%Y-%m-%d}",
        "month": local.month,
        "day_of_year": local.day_of_year,
    }


def grid_of_all(grids: Sequence[Grid]) -> Grid:
    """The first grid, grown to hold the others."""
    first = grids[0]
    if len(grids) == 1:
        return first
    corners = np.array([one.bounds_in(first.crs) for one in grids])
    bounds = (*corners.min(axis=0)[:2].tolist(), *corners.max(axis=0)[2:].tolist())
    return Grid.covering(bounds, first.crs, first.pixel_width, (first.west, first.north))


def touches(area: object, grid: Grid) -> bool:
    """Whether an image reaches the study area. Every one does if there is no such area."""
    if not isinstance(area, Zones):
        return True
    return bool(shapely.intersects(area.projected(LONLAT).array, shapely.box(*grid.bounds_in(LONLAT))).any())


def whereabouts(area: object, grids: Sequence[Grid]) -> list[str]:
    """For a study area that no image reaches: where each lies."""
    if not isinstance(area, Zones) or not grids:
        return []
    outline, images = (
        shapely.box(*area.projected(LONLAT).bounds),
        [shapely.box(*one.bounds_in(LONLAT)) for one in grids],
    )
    own, other = (f"longitude {one.centroid.x:.2f}, latitude {one.centroid.y:.2f}" for one in (outline, images[0]))
    fits = shapely.intersects(shapely.transform(outline, lambda points: points[:, ::-1]), images).any()
    cure = (
        "They would fit with the two swapped: export them with longitude first." if fits else "Check their coordinates."
    )
    return [f"The polygons lie at {own}, and the images at {other}. {cure}"]

"""Places whose class the user knows."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import shapely
import xarray as xr

from engine.core.errors import UserError
from engine.formats.tabular import fold
from engine.formats.tabular.roles import Headers, Reading, lacks
from engine.formats.vector.sites import read_sites
from engine.graph import Input, register
from engine.raster.grid import LONLAT
from engine.raster.zones import Zones

DIM = "sample"
POINT_SIDE = 1e-5  # degrees: a point is a square of about a metre
BLANKS = ("", "na", "nan", "null")


@register(early=True)
def read(path: Path, headers: Headers, option: str, form: Reading, near: Input[Any] = None) -> dict[str, Any]:
    """Points, polygons or the rows of a table, along `sample`. Each role of `headers` is a field of texts, and a row
    without the first is left out. The other fields are `longitude`, `latitude` and `zones`, all missing where there is
    no position. Zones as `near` settle a UTM zone that is not stated."""
    table, found, shapes = read_sites(path, headers, form, option, near)
    if (main := found.get(role := next(iter(headers)))) is None:
        raise lacks(table, f"the columns {role}, and a field or a position")
    is_given = np.array([fold(text) not in BLANKS and not table.is_listed(text) for text in table.texts(main)])
    if not is_given.any():
        raise UserError(f"{table.name}: the column '{main}' is blank in every row. Fill it in.")
    table, shapes = table.rows(is_given), shapes[is_given]
    labels = {DIM: pd.Index(table.lines.astype(str), dtype=object)}
    middles = shapely.centroid(shapes)
    areas = np.where(shapely.area(shapes) > 0, shapely.make_valid(shapes), _squares(middles))
    fields = {role: table.names(found.get(role)) for role in headers}
    fields |= {"longitude": shapely.get_x(middles), "latitude": shapely.get_y(middles)}
    zones = Zones(tuple(labels[DIM]), tuple(shape or shapely.Polygon() for shape in areas), LONLAT, DIM)
    return {
        **{name: xr.DataArray(values, labels) for name, values in fields.items()},
        "zones": zones,
        "file": table.name,
    }


def _squares(points: np.ndarray) -> np.ndarray:
    return shapely.buffer(points, POINT_SIDE / 2, cap_style="square")

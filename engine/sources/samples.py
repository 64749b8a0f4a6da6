"""Places whose class the user knows."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import shapely
import xarray as xr

from engine.core.errors import UserError
from engine.formats.tabular import Column, Format, Table, fold
from engine.formats.tabular.names import joined, tidy
from engine.formats.vector.sites import read_sites
from engine.graph import register
from engine.raster.grid import LONLAT
from engine.raster.zones import Zones

DIM = "sample"
POINT_SIDE = 1e-5  # degrees: a point is a square of about a metre
BLANKS = ("", "na", "nan", "null")


@register(early=True)
def read(
    path: Path,
    headers: dict[str, list[Column]],
    option: str,
    columns: dict[str, Column] | None = None,
    crs: str | None = None,
    form: Format | None = None,
) -> dict[str, Any]:
    """Points, polygons or the rows of a table, along `sample`. Each key of `headers` is a field of texts, from the
    column that `columns` names or else from the first of its usual headers. A row without the first is left out.

    The other fields are `longitude`, `latitude` and `zones`, all missing where there is no position.
    """
    names = {role: [columns[role]] if role in (columns or {}) and columns else own for role, own in headers.items()}
    table, shapes = read_sites(path, names.values(), form or Format(), option, crs)
    found = {role: columns[role] if columns and role in columns else table.first_of(own) for role, own in names.items()}
    if (main := found[role := next(iter(headers))]) is None:
        raise UserError(
            f"{table.name} has no column {names[role][0]}. Name it in {option}columns, as {{{role}: NAME}}. Its"
            f" columns are: {', '.join(table.headers):.300}."
        )
    is_given = np.array([fold(text) not in BLANKS and not table.is_listed(text) for text in table.texts(main)])
    if not is_given.any():
        raise UserError(f"{table.name}: the column '{main}' is blank in every row. Fill it in.")
    table, shapes = table.rows(is_given), shapes[is_given]
    labels = {DIM: pd.Index(table.lines.astype(str), dtype=object)}
    middles = shapely.centroid(shapes)
    areas = np.where(shapely.area(shapes) > 0, shapely.make_valid(shapes), _squares(middles))
    fields = {role: _texts(table, column) for role, column in found.items()}
    fields |= {"longitude": shapely.get_x(middles), "latitude": shapely.get_y(middles)}
    zones = Zones(tuple(labels[DIM]), tuple(shape or shapely.Polygon() for shape in areas), LONLAT, DIM)
    return {
        **{name: xr.DataArray(values, labels) for name, values in fields.items()},
        "zones": zones,
        "file": table.name,
    }


def _squares(points: np.ndarray) -> np.ndarray:
    return shapely.buffer(points, POINT_SIDE / 2, cap_style="square")


def _texts(table: Table, column: Column | None) -> np.ndarray:
    """Spellings of one name are joined."""
    texts = [""] * len(table) if column is None else [text.removesuffix(".0") for text in table.texts(column)]
    spelling = joined(filter(None, texts), table.name)
    return np.array([tidy(spelling.get(text, "")) for text in texts], object)

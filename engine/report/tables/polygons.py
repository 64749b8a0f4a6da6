"""A table as a GeoPackage: the user's polygons, with their own attributes and then the table's columns."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
import shapely

from engine.core.errors import UserError
from engine.formats.vector.features import Features
from engine.formats.vector.geopackage import write_geopackage
from engine.report.tables.frames import Filled


def write_polygons(filled: Filled, frame: pd.DataFrame, features: object, path: Path) -> None:
    """`frame` is the table as its CSV file holds it.

    Where several polygons make one zone, they share its areas and volumes (the columns with `total: sum`) by their
    sizes, so that a GIS adds them up to the table's totals.
    """
    if not isinstance(features, Features) or filled.dims != [features.zones.dim]:
        raise UserError(f"{filled.table.place}: 'polygons' must be vector.features, with their dimension as 'rows'.")
    zone_of, areas = features.zone_of, shapely.area(features.shapes)
    shares = areas / np.bincount(zone_of, areas)[zone_of]
    rows = frame.set_axis(pd.Index(filled.frame[filled.dims[0]])).reindex(np.array(features.zones.names)[zone_of])
    shared = {one.name for one in filled.fields if "sum" in one.column.spec.total and one.view != "uncertain"}
    results = {
        str(name): column.to_numpy(float) * (shares if name in shared else 1)
        if column.dtype.kind == "f"
        else column.astype(object).where(column.notna(), None).to_numpy()
        for name, column in rows.items()
    }
    write_geopackage(path, replace(features, zone_of=np.arange(len(rows))), results, filled.table.name)

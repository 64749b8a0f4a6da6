"""A table as a GeoPackage, and perhaps as KML: the shapes, with their own attributes and then the table's columns."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
import shapely

from engine.core.errors import UserError
from engine.formats.vector.features import Features
from engine.formats.vector.geopackage import write_geopackage
from engine.formats.vector.kml import write_kml
from engine.raster.grid import LONLAT
from engine.report.tables.frames import Filled, legal


def write_polygons(filled: Filled, frame: pd.DataFrame, features: object, path: Path) -> None:
    """`frame` is the table as its CSV file holds it. A shape is written once for each row of its zone.

    Where several polygons make one zone, they share its areas and volumes (the columns with `total: sum`) by their
    sizes, so that a GIS adds them up to the table's totals.
    """
    if not isinstance(features, Features) or features.zones.dim not in filled.dims:
        raise UserError(f"{filled.table.place}: 'polygons' must be vector.features, with their dimension in 'rows'.")
    zone_of, sizes = features.zone_of, np.nan_to_num(shapely.area(features.shapes)) + 1e-30  # points share evenly
    own = pd.Index(features.zones.names).get_indexer(filled.frame[features.zones.dim])
    pairs = pd.DataFrame({"zone": zone_of}).reset_index(names="shape")
    pairs = pairs.merge(pd.DataFrame({"zone": own}).reset_index(names="row"))
    shapes, rows = pairs["shape"].to_numpy(), frame.iloc[pairs["row"]]
    shares = (sizes / np.bincount(zone_of, sizes)[zone_of])[shapes]
    shared = {one.name for one in filled.fields if "sum" in one.column.spec.total and one.view != "uncertain"}
    results = {
        str(name): column.to_numpy(float) * (shares if name in shared else 1)
        if column.dtype.kind == "f"
        else column.astype(str).astype(object).where(column.notna(), None).to_numpy()
        for name, column in rows.items()
    }
    columns = {name: column[shapes] for name, column in features.columns.items()}
    chosen = replace(features, zone_of=np.arange(len(rows)), shapes=features.shapes[shapes], columns=columns)
    write_geopackage(path, chosen, results, filled.table.name)
    if filled.table.spec.kml:
        zones = features.zones.projected(LONLAT)
        texts = [{str(key): _text(value) for key, value in row.items()} for row in frame.to_dict("records")]
        marks = [(legal(zones.names[zone]), zones.shapes[zone], row) for zone, row in zip(own, texts, strict=True)]
        write_kml(path.with_suffix(".kml"), filled.table.name, [mark for mark in marks if mark[1] is not None])


def _text(value: object) -> str:
    return (
        ""
        if pd.isna(value)
        else f"{value:.6f}".rstrip("0").rstrip(".")
        if isinstance(value, float)
        else legal(str(value))
    )

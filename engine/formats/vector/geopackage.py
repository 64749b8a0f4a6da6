"""The user's polygons written back, with results beside their own attributes."""

from __future__ import annotations

import itertools
import warnings
from collections.abc import Iterable, Mapping
from pathlib import Path

import numpy as np
import shapely

from engine.formats.vector.features import Features


def write_geopackage(file: Path, features: Features, results: Mapping[str, np.ndarray], layer: str) -> None:
    """`results` holds one value a zone, in the order of `features.zones.names`. Each feature gets its zone's.

    An attribute whose name a result takes gets the ending `_2`. A missing number is written as null.
    """
    import pyogrio.raw

    columns: dict[str, np.ma.MaskedArray] = {}
    for name, column in features.columns.items():
        columns[_free(name, [*columns, *results])] = column
    columns |= {name: np.ma.array(np.asarray(values)[features.zone_of]) for name, values in results.items()}
    kinds = set(shapely.get_type_id(features.shapes).tolist()) - {shapely.GeometryType.MISSING}
    is_single = kinds <= {shapely.GeometryType.POLYGON} or kinds == {shapely.GeometryType.POINT}
    with warnings.catch_warnings(action="ignore"):
        pyogrio.raw.write(
            file,
            shapely.to_wkb(features.shapes),
            [column.data.astype(object) if column.dtype.kind == "U" else column.data for column in columns.values()],
            list(columns),
            field_mask=[np.ma.getmaskarray(column) for column in columns.values()],
            layer=layer,
            driver="GPKG",
            geometry_type="Point"
            if kinds == {shapely.GeometryType.POINT}
            else "Polygon"
            if is_single
            else "MultiPolygon",
            promote_to_multi=not is_single,
            crs=features.zones.crs,
            dataset_options={"VERSION": "1.2"},  # older releases of QGIS and ArcGIS warn of a newer one
            layer_options={"FID": _free("fid", columns), "GEOMETRY_NAME": _free("geom", columns)},
        )


def _free(name: str, taken: Iterable[str]) -> str:
    """SQLite does not tell names apart by their case."""
    lower = {other.lower() for other in taken}
    candidates = itertools.chain([name or "column"], (f"{name}_{number}" for number in itertools.count(2)))
    return next(candidate for candidate in candidates if candidate.lower() not in lower)

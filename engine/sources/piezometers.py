"""The readings of an aquifer's observation wells."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr

from engine.core import calendars
from engine.formats.supply.piezometers import read_piezometers
from engine.formats.tabular.roles import Headers, Reading
from engine.graph import Input, register

DIM = "piezometer"


@register(early=True, cache=True)
def read(path: Path, headers: Headers, sheets: dict[str, list[str]], form: Reading, near: Input[Any]) -> dict[str, Any]:
    """Along `piezometer`: `longitude`, `latitude` and `elevation`. The field `readings` has, along `reading`, each
    one's `piezometer`, `date`, `depth`, `flag` and `line`. Each kind of `sheets` but `depth` is a field along
    `piezometer` and `jalali_month`, and is missing if the workbook has no such sheet."""
    wells, readings, others = read_piezometers(path, headers, sheets, form, near)
    wells = pd.concat([wells, readings.groupby("key", sort=False)[["name"]].first().drop(wells.index, errors="ignore")])
    count = wells.groupby("name").cumcount()
    names = wells["name"] + np.where(count > 0, " (" + (count + 1).astype(str) + ")", "")
    if readings["is_level"].any():
        wells["elevation"] = wells["elevation"].fillna(1e4)  # any height above the water will do
        readings["depth"] += np.where(readings["is_level"], readings["key"].map(wells["elevation"]), 0)
    labels, lines = {DIM: pd.Index(names, dtype=object, name=DIM)}, {"reading": pd.RangeIndex(len(readings))}
    result: dict[str, Any] = {
        key: xr.DataArray(wells[key].to_numpy(float), labels) for key in ("longitude", "latitude", "elevation")
    }
    readings[DIM] = readings["key"].map(names)
    kinds = {DIM: object, "date": "datetime64[ns]", "depth": float, "flag": object, "line": float}
    result["readings"] = {key: xr.DataArray(readings[key].to_numpy(kind), lines) for key, kind in kinds.items()}
    for kind in sheets.keys() - {"depth"}:
        result[kind] = np.nan
        if (rows := others.get(kind)) is not None:
            months = calendars.labels_of(pd.DatetimeIndex(rows["date"]), "jalali_month")
            table = (
                rows.groupby([rows["key"].map(names).to_numpy(), months])["depth"].mean().unstack().reindex(labels[DIM])
            )
            result[kind] = xr.DataArray(table.to_numpy(), {**labels, "jalali_month": table.columns.astype(object)})
    return result

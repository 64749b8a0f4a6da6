"""Yearly crop maps, and the months of their season."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr

from engine.core import calendars
from engine.core.errors import Faults, UserError
from engine.formats.raster_file import RasterFile, raster_files
from engine.formats.raster_fill import FILLS, HUGE
from engine.formats.tabular.names import plain
from engine.graph import Input, Value, register
from engine.graph.along import labels_along
from engine.raster import Grid, Window, Windowed, stack
from engine.raster.warp import Warp
from engine.sources.gridded import side_of

UNCROPPED, OTHERS, NODATA = "none", "others", "nodata"
HIGH_FILLS = (255, 32767, 65535)  # undeclared, `others: none` would turn them into bare land
PIECE = 1024  # pixels of a map along one side of a read
YEAR = re.compile(r"(?<!\d)((?:1[34]|19|20)\d\d)(?:[-_](\d\d|\d{4}))?(?!\d)")


@register(early=True)
def season(days: Input[Value], first: int, last: int) -> xr.DataArray:
    """The days in the Jalali months `first` to `last`, in each year that has one of them whole in `days`."""
    counts = calendars.labels_of(labels_along(days, "date"), "jalali_month").value_counts()
    whole = [label for label, count in counts.items() if count == len(calendars.days_of(label, "jalali_month"))]
    years = sorted({label[:4] for label in whole if first <= int(label[5:]) <= last})
    if not years:
        raise UserError(f"the study holds no whole Jalali month from {first} to {last}. Check its period and season.")
    labels = [f"{year}-{month:02}" for year in years for month in range(first, last + 1)]
    lengths = [float(len(calendars.days_of(label, "jalali_month"))) for label in labels]
    return xr.DataArray(lengths, {"jalali_month": pd.Index(labels, name="jalali_month", dtype=object)})


@register(early=True)
def maps(path: Path, codes: dict[int | str, str], months: Input[Value], grid: Input[Grid]) -> dict[str, Any]:
    """The `share` of each pixel under each `crop`, for each `jalali_year` of the months, and `crops`: 1 for each crop.

    `codes` gives the crop of each pixel value, or `none`. Its key `others` stands for every value not listed, which is
    otherwise refused, and `nodata` for the marks of no data, which are otherwise unknown land.
    """
    legend = _Legend.of(codes)
    years = pd.Index(
        [label[:4] for label in labels_along(months, "jalali_month")], name="jalali_year", dtype=object
    ).unique()
    files: dict[str, list[Path]] = {}
    faults = Faults()
    for file in raster_files(path):
        with faults.caught():
            files.setdefault(_year_of(file), []).append(file)
    rasters = []
    for year in years:
        with faults.caught():
            if year not in files:
                raise UserError(f"{path} has no crop map of {year}. Add one, named like crops_{year}.tif.")
            rasters.append(Windowed(_Year.of(files[year], legend, grid), grid, {"crop": legend.crops}))
    faults.raise_any()
    return {
        "share": stack(rasters, "jalali_year", years),
        "crops": xr.DataArray(np.ones(len(legend.crops)), {"crop": legend.crops}),
    }


def _year_of(file: Path) -> str:
    """The Jalali year of the harvest, from `1395`, `2016`, `1394-95` or `2015-2016` in the name."""
    found = YEAR.findall(plain(file.stem))
    if len(found) != 1 or (found[0][1] and (int(found[0][1]) - int(found[0][0])) % 100 != 1):
        raise UserError(f"{file}: its name must hold one year, as in crops_1395.tif or crops_2016.tif. Rename it.")
    year = int(found[0][0]) + bool(found[0][1])
    return calendars.label_of(calendars.to_date(year, 6, 1), "jalali_year")


@dataclass(frozen=True)
class _Legend:
    crops: pd.Index
    codes: Mapping[float, str]
    others: str | None
    nodata: str | None

    @classmethod
    def of(cls, codes: Mapping[int | str, str]) -> _Legend:
        try:
            numbered = {float(code): crop for code, crop in codes.items() if code not in (OTHERS, NODATA)}
        except ValueError:
            raise UserError(f"the keys of crops.codes must be pixel values, '{OTHERS}' or '{NODATA}'.") from None
        crops = pd.Index([crop for crop in codes.values() if crop != UNCROPPED], name="crop", dtype=object).unique()
        if crops.empty:
            raise UserError("crops.codes names no crop. Write it as {0: none, 1: wheat}.")
        return cls(crops, numbered, codes.get(OTHERS), codes.get(NODATA))


@dataclass(frozen=True)
class _Shares:
    """Reads a window of one map as 1 or 0 for each crop."""

    file: RasterFile
    marks: tuple[float, ...]  # of no data
    legend: _Legend

    def __call__(self, window: Window) -> np.ndarray:
        values, legend = self.file(window), self.legend
        classes = [*legend.crops, UNCROPPED, None]
        kind = np.full(values.shape, -1, np.int16)
        marks = np.array([*self.marks, *FILLS, *(HIGH_FILLS if legend.others == UNCROPPED else ())], np.float32)
        kind[~(np.abs(values) < HUGE) | np.isin(values, marks)] = classes.index(legend.nodata)
        for code, crop in legend.codes.items():
            kind[values == code] = classes.index(crop)
        if (is_other := kind < 0).any():
            if legend.others is None:
                unknown = ", ".join(f"{code:g}" for code in np.unique(values[is_other])[:10])
                raise UserError(
                    f"{self.file.name} holds values that crops.codes lacks: {unknown}. Give each its crop or "
                    f"'{UNCROPPED}', or add '{OTHERS}: {UNCROPPED}'."
                )
            kind[is_other] = classes.index(legend.others)
        shares = np.eye(len(legend.crops), len(classes), dtype=np.float32)
        shares[:, -1] = np.nan
        return shares.take(kind, axis=1)


@dataclass(frozen=True)
class _Year:
    """Reads the maps of one year onto a grid, in pieces so small that a fine map under a coarse grid fits in memory."""

    warps: Sequence[Warp]
    side: int
    crops: int

    @classmethod
    def of(cls, paths: Sequence[Path], legend: _Legend, grid: Grid) -> _Year:
        warps, finest = [], 1.0
        for path in paths:
            file = RasterFile.open(path)
            ratio = side_of(grid) / side_of(file.grid)
            shares = _Shares(replace(file, missing=()), file.missing, legend)
            warps.append(Warp(shares, file.grid, grid, "average" if ratio > 1.2 else "nearest"))
            finest = max(finest, ratio)
            if not warps[-1].footprint:
                raise UserError(f"{path} lies outside the area of the study. Check the file and its coordinate system.")
        return cls(warps, math.ceil(PIECE / finest), len(legend.crops))

    def __call__(self, window: Window) -> np.ndarray:
        result = np.full((self.crops, *window.shape), np.nan, np.float32)
        for piece in window.split(self.side, self.side):
            known = result[(..., *piece.within(window))]
            for warp in self.warps:
                if (part := warp(piece)) is not None:  # where maps overlap, the one with more crop counts
                    np.copyto(known, part, where=np.isnan(known[0]) | (part.sum(axis=0) > known.sum(axis=0)))
        return result

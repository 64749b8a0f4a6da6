"""The values behind one figure. What is read from rasters is cached, so that a new title or language reads no image."""

from __future__ import annotations

import itertools
import math
import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
import shapely
import xarray as xr

from engine.core import calendars
from engine.core.errors import UserError, suggest, warn
from engine.graph.along import along
from engine.graph.each import MEMBER, Items
from engine.graph.evaluate import Evaluator
from engine.graph.formula import arrange, as_value, axes_of
from engine.graph.keys import digest
from engine.graph.node import Node
from engine.raster import Axes, Grid, Raster, Window, sample
from engine.raster.blocks import gather
from engine.raster.lazy import common_grid, joined_axes
from engine.raster.sampling import SAMPLE_PIXELS
from engine.raster.zones import Zones
from engine.report.figures.spec import Figure
from engine.report.tables import members
from engine.report.text.wording import Wording

MOST_PANELS = 48
MOST_NAMED_POINTS = 5


@dataclass(frozen=True)
class Numbers:
    """One series. In an ensemble, `mean` is over the members, and `reach` goes down and up to the furthest."""

    mean: np.ndarray
    reach: np.ndarray | None

    @classmethod
    def of(cls, array: xr.DataArray, at: Mapping[str, Any], axes: Axes) -> Numbers:
        """The array at the labels `at`, flat along `axes`. A `member` in neither is summarised."""
        own = {dim: pd.Index([label]) for dim, label in at.items() if dim in array.dims}
        is_ensemble = MEMBER in array.dims and MEMBER not in {*at, *axes}
        full = {**({MEMBER: array.get_index(MEMBER)} if is_ensemble else {}), **own, **axes}
        shape = [len(index) for index in full.values()]
        rows = np.broadcast_to(arrange(array, full), shape).reshape(shape[0] if is_ensemble else 1, -1)
        mean = rows.mean(axis=0)
        return cls(mean, np.abs([rows.min(axis=0) - mean, rows.max(axis=0) - mean]) if is_ensemble else None)

    @property
    def is_blank(self) -> bool:
        return bool(np.isnan(self.mean).all())


def combinations(axes: Axes) -> Iterator[dict[str, Any]]:
    """Every way to pick one label from each dimension."""
    return (dict(zip(axes, labels, strict=True)) for labels in itertools.product(*axes.values()))


def is_time(dim: str | None) -> bool:
    return dim in (*calendars.PERIODS, "time", "overpass")


def holds_value(array: xr.DataArray, at: Mapping[str, Any]) -> bool:
    """Whether an array, or the mean of an ensemble, has any value at these labels."""
    mean = array.mean(MEMBER, skipna=False) if MEMBER in array.dims and MEMBER not in at else array
    return bool(mean.reindex({dim: [label] for dim, label in at.items() if dim in mean.dims}).notnull().any())


def require_dimension(dim: str, axes: Axes, key: str) -> pd.Index:
    if dim not in axes:
        raise UserError(f"{key}: the values have no dimension '{dim}'. {suggest(dim, axes)}")
    return axes[dim]


def _largest(shares: np.ndarray) -> np.ndarray:
    """Where all the shares cover under half of a pixel, the place is one past the last."""
    total = shares.sum(axis=0)
    return np.where(np.isnan(total), np.nan, np.where(total < 0.5, len(shares), shares.argmax(axis=0)))


class Data:
    def __init__(self, figure: Figure, evaluator: Evaluator) -> None:
        self.figure = figure
        self._evaluator = evaluator
        self._pixels: dict[tuple[str, Window, str | None], np.ndarray] = {}

    def unit(self, part: str | None = None) -> str:
        """The unit of a part's first value or, without a part, of the figure."""
        if part is None and self.figure.spec.unit is not None:
            return self.figure.spec.unit
        nodes = self.figure.parts[part].values() if part else self.figure.nodes
        return next((node.unit for node in nodes), "")

    def arrays(self, part: str) -> dict[str, xr.DataArray]:
        arrays = {}
        for key, node in self.figure.parts[part].items():
            value = as_value(self._evaluator.value(node), node.name)
            if isinstance(value, Raster):
                raise UserError(f"'{node.name}' is a raster. Show it with 'kind: map', or take its mean over zones.")
            arrays[key] = value
        return arrays

    def names(self, part: str, key: str, at: Mapping[str, Any]) -> list[object]:
        """What a series may have its colour by: its labels, its key, or its node."""
        return [*at.values(), key, self.figure.parts[part][key].name]

    def subtitle(self, words: Wording) -> str:
        for node in self.figure.parts["subtitle"].values():
            value = np.ravel(self._evaluator.value(node))
            if value.size != 1 or isinstance(value[0], Raster | Mapping | Zones):
                raise UserError(f"subtitle: '{node.name}' must be one date, text or number.")
            if value.dtype.kind in "fi":
                return words.number(value[0], 6)
            is_date = re.fullmatch(r"(19|20)\d\d-\d\d-\d\d", str(value[0]))
            return words.label("", calendars.read_date(str(value[0])) if is_date else value[0])
        return ""

    def points(self, words: Wording) -> dict[str, tuple[np.ndarray, np.ndarray]]:
        """The marked points that have a place, by their words. A few along a dimension go by its labels."""
        xs, ys, points = self.arrays("points.x"), self.arrays("points.y"), {}
        for key in xs:
            axes = joined_axes([axes_of(xs[key]), axes_of(ys[key])])
            is_few = math.prod(map(len, axes.values())) <= MOST_NAMED_POINTS
            for at in combinations(axes if is_few else {}):
                x, y = (Numbers.of(array, at, {} if is_few else axes).mean for array in (xs[key], ys[key]))
                if not np.isnan(x + y).all():
                    points[": ".join(filter(None, (words.heading(key), words.place(at))))] = x, y
        return points

    def sites(self) -> dict[str, tuple[np.ndarray, np.ndarray, list[str]]]:
        """By key, the marked points that have a place, and their labels if they lie along one dimension."""
        found = {}
        for key in self.figure.parts["points.x"]:
            axes, x, y, is_placed = self._site(key)
            if is_placed.any():
                names = [str(label) for index in axes.values() for label in index[is_placed]] if len(axes) == 1 else []
                found[key] = x[is_placed], y[is_placed], names
        return found

    def at_sites(self, part: str, key: str) -> np.ndarray:
        """A part's value at each of those points."""
        (array,), (axes, _, _, is_placed) = self.arrays(part).values(), self._site(key)
        if others := [dim for dim in array.dims if dim not in (*axes, MEMBER)]:
            raise UserError(f"{part}: it has the dimension '{others[0]}', which the points lack. Reduce or select it.")
        return Numbers.of(array, {}, axes).mean[is_placed]

    def _site(self, key: str) -> tuple[Axes, np.ndarray, np.ndarray, np.ndarray]:
        pair = self.arrays("points.x")[key], self.arrays("points.y")[key]
        axes = joined_axes([axes_of(array) for array in pair])
        x, y = (Numbers.of(array, {}, axes).mean for array in pair)
        if (np.abs(x) > 360).any() or (np.abs(y) > 90).any():
            raise UserError(f"points: '{key}' must be longitudes and latitudes, in degrees.")
        return axes, x, y, ~np.isnan(x + y)

    def tracks(self, crs: str) -> dict[str, shapely.Geometry]:
        """For each path of the satellite, the ground that the frames of its images cover."""
        frames: dict[str, set[Grid]] = {}
        for node in self.figure.parts["images"].values():
            items = self._evaluator.value(node)
            if not isinstance(items, Items):
                raise UserError(f"images: '{node.name}' does not hold overpasses.")
            for one in items.members.values():
                if one.get("track") and "grid" in one:
                    frames.setdefault(one["track"], set()).add(one["grid"])
        return {
            track: shapely.union_all(
                [Zones(("",), (shapely.box(*grid.bounds),), grid.crs).projected(crs).shapes[0] for grid in grids]
            )
            for track, grids in sorted(frames.items())
        }

    def panels(self, axes: Axes, has_value: Callable[[dict[str, Any]], bool]) -> list[dict[str, Any]]:
        """The labels of each panel that has a value to show."""
        places = [at for at in combinations(axes) if has_value(at)]
        if len(places) > MOST_PANELS:
            warn("many_panels", figure=self.figure.name, shown=MOST_PANELS, count=len(places))
        return places[:MOST_PANELS]

    def zones(self, part: str, crs: str | None = None) -> Zones | None:
        """Zones, in this coordinate system or their own, or None if the part is absent or its node is `missing`."""
        for node in self.figure.parts[part].values():
            value = self._evaluator.value(node)
            if isinstance(zones := getattr(value, "zones", value), Zones):
                return zones.projected(crs or zones.crs)
            if not (value is None or (isinstance(value, xr.DataArray) and value.isnull().all())):
                raise UserError(f"{part}: '{node.name}' does not hold zones.")
        return None

    def raster(self, part: str) -> Raster:
        """A part's raster: the mean, if it is an ensemble."""
        node = self._only(part)
        value = self._evaluator.value(node)
        mean = members.mean(value) if isinstance(value, Raster) else None
        if not isinstance(mean, Raster):
            raise UserError(f"{part}: '{node.name}' is not a raster. Show it with 'kind: chart'.")
        return mean

    def has_raster(self, part: str) -> bool:
        """False if the part is absent, or is one number such as `missing`."""
        values = map(self._evaluator.value, self.figure.parts[part].values())
        return any(not (isinstance(value, xr.DataArray) and value.ndim == 0) for value in values)

    def mask(self, part: str, area: Window, at: Mapping[str, Any]) -> np.ndarray:
        """Where a part's raster is true, in the panel with the labels `at`."""
        nowhere = np.zeros(area.shape, bool)
        if not self.has_raster(part):
            return nowhere
        raster = self.raster(part)
        common_grid([raster, self.raster("value")])
        if others := [dim for dim in raster.axes if dim not in at]:
            raise UserError(f"{part}: the raster has layers along '{others[0]}', which the value lacks. Reduce them.")
        if any(at[dim] not in index for dim, index in raster.axes.items()):
            return nowhere
        layers = self.pixels(part, area).reshape(*map(len, raster.axes.values()), *area.shape)
        return layers[tuple(index.get_loc(at[dim]) for dim, index in raster.axes.items())] >= 0.5

    def is_ensemble(self, part: str) -> bool:
        return members.is_ensemble(self._evaluator.value(self._only(part)))

    def pixels(self, part: str, area: Window, largest: str | None = None) -> np.ndarray:
        """The pixels of a window as (layers, rows, columns).

        With `largest`, a dimension of shares, each pixel is the place of its largest share along it.
        """

        def read() -> np.ndarray:
            raster: Any = self.raster(part)
            raster = along(_largest, raster, largest, {}) if largest else raster
            is_sample = area == raster.grid.lattice(SAMPLE_PIXELS)  # which other steps may have read already
            (array,) = sample([raster]) if is_sample else gather([raster], area, "Figures")
            return array.reshape(-1, *area.shape)

        if (key := (part, area, largest)) not in self._pixels:
            self._pixels[key] = self._kept(read, [part], (area, largest))
        return self._pixels[key]

    def sampled(self, *parts: str) -> list[np.ndarray]:
        """The same regular sample of each part's pixels, where none is missing."""

        def read() -> list[np.ndarray]:
            rasters = [self.raster(part) for part in parts]
            common_grid(rasters)
            for part, raster in zip(parts, rasters, strict=True):
                if axes_of(raster):
                    raise UserError(f"{part}: the raster has layers along '{next(iter(raster.axes))}'. Select one.")
            arrays = sample(rasters)
            is_valid = np.isfinite(arrays).all(axis=0)
            return [array[is_valid] for array in arrays]

        return self._kept(read, list(parts), "sample")

    def _only(self, part: str) -> Node:
        return next(iter(self.figure.parts[part].values()))

    def _kept(self, read: Callable[[], Any], parts: list[str], how: object) -> Any:
        key = digest("figure pixels", [self._evaluator.key(self._only(part)) for part in parts], how)
        return self._evaluator.cache.value(key, read, self.figure.name)

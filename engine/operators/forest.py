"""Classes learnt from the user's samples, by a random forest that is trained in the run."""

from __future__ import annotations

from collections import Counter
from functools import partial
from typing import Any

import numpy as np
import pandas as pd
import shapely
import xarray as xr

from engine.core import calendars
from engine.core.errors import UserError, warn
from engine.core.messages import listed
from engine.formats.tabular import name_key
from engine.graph import Input, Value, register
from engine.graph.along import along
from engine.operators import zonal
from engine.operators.labels import select
from engine.operators.years import DIM as YEAR
from engine.raster import Raster
from engine.raster.grid import LONLAT
from engine.raster.zones import Zones

SAMPLE, STEP = "sample", "day_of_year"
FOLDS, MOST_NAMED = 5, 8


@register(cache=True)
def examples(
    samples: Input[dict[str, Any]], by_field: Input[Value], by_pixel: Input[Value], fields: Input[Any]
) -> dict[str, xr.DataArray]:
    """The `course` of each sample, with its `label`, `longitude` and `latitude`. Samples with none are warned of.

    A sample that names a `field` takes that of `by_field`. Another takes the mean of `by_pixel` where it lies. It is
    of the sample's `year` or, if it has none, of the last year that has a course.
    """
    labels, file = samples["class"].get_index(SAMPLE), samples["file"]
    shown = by_pixel if isinstance(by_pixel, Raster) else by_field
    years, steps = (shown.axes[dim] if isinstance(shown, Raster) else shown.get_index(dim) for dim in (YEAR, STEP))
    courses = np.full((len(labels), len(years), len(steps)), np.nan)
    degrees = np.array([samples["longitude"].values, samples["latitude"].values])
    places = np.full(len(labels), -1)
    if isinstance(by_field, xr.DataArray) and "field" in by_field.dims:
        known = {name_key(name): place for place, name in enumerate(by_field.get_index("field"))}
        places = np.array([known.get(name_key(name), -1) if name else -1 for name in samples["field"].values])
        courses[places >= 0] = by_field.transpose("field", YEAR, STEP).values[places[places >= 0]]
        if isinstance(fields, Zones):
            middles = shapely.centroid(fields.projected(LONLAT).array[places[places >= 0]])
            degrees[:, places >= 0] = shapely.get_x(middles), shapely.get_y(middles)
    if isinstance(by_pixel, Raster) and (is_placed := (places < 0) & _is_on(samples["zones"], by_pixel)).any():
        zones = Zones(tuple(labels[is_placed]), tuple(samples["zones"].array[is_placed]), LONLAT, SAMPLE)
        means = zonal.summary(by_pixel, zones, exact=True, outside="ignore")["mean"]
        courses[is_placed] = means.transpose(SAMPLE, YEAR, STEP).values
    has_course = np.isfinite(courses).all(axis=2)
    chosen = _years(samples, years, has_course)
    is_kept = (chosen >= 0) & has_course[np.arange(len(labels)), chosen]
    if not is_kept.any():
        raise UserError(
            f"{file}: none of its {len(labels):,} samples lies in the area or names one of its fields, in a year with"
            " enough clear dates. Check their positions, their names and their year."
        )
    if not is_kept.all():
        warn("samples_outside", file=file, count=(~is_kept).sum(), listed=listed(list(labels[~is_kept]), MOST_NAMED))
    own = {SAMPLE: labels[is_kept]}
    columns = {"label": samples["class"].values, "longitude": degrees[0], "latitude": degrees[1]}
    course = xr.DataArray(courses[is_kept, chosen[is_kept]], {**own, STEP: steps}, [SAMPLE, STEP])
    return {"course": course, **{name: xr.DataArray(values[is_kept], own) for name, values in columns.items()}}


def _is_on(zones: Zones, raster: Raster) -> np.ndarray:
    return np.asarray(shapely.intersects(shapely.box(*raster.grid.bounds_in(LONLAT)), zones.array))


def _years(samples: dict[str, Any], years: pd.Index, has_course: np.ndarray) -> np.ndarray:
    """The place of each sample's year, or -1. Either calendar names the same harvest."""

    def harvest(text: str) -> int:
        if not text.isdecimal():
            raise UserError(
                f"{samples['file']}: '{text:.20}' is not a year. Write that of the harvest, as 1402 or 2023."
            )
        return int(text) + 621 * (int(text) <= calendars.LAST_JALALI_YEAR)

    known, texts = {harvest(label): place for place, label in enumerate(years)}, samples["year"].values
    last = len(years) - 1 - has_course[:, ::-1].argmax(axis=1)
    if ((has_course.sum(axis=1) > 1) & (texts == "")).any():
        warn("samples_without_year", file=samples["file"])
    return np.array([known.get(harvest(text), -1) if text else own for text, own in zip(texts, last, strict=True)])


@register()
def train(examples: Input[dict[str, xr.DataArray]], fewest: int, block: float, trees: int = 200) -> dict[str, Any]:
    """The `model`, its `legend` along `class`, and the `counts` of samples by true `class` and `mapped` class.

    Each count comes from a forest that saw no sample of the same square of `block` degrees. The squares are halved
    until there are five, and the field `block` is their side: 0 if the samples have no positions. A class with under
    `fewest` samples is left out.
    """
    from sklearn.ensemble import RandomForestClassifier
    from sklearn.model_selection import GroupKFold, cross_val_predict

    counts = Counter(examples["label"].values)
    names = pd.Index(sorted(name for name, count in counts.items() if count >= fewest), dtype=object)
    rare = listed([f"{name} ({count})" for name, count in counts.items() if count < fewest], MOST_NAMED)
    if len(names) < 2:
        raise UserError(f"two classes or more need {fewest} samples each. Add samples of {rare or 'another class'}.")
    if rare:
        warn("rare_classes", fewest=fewest, listed=rare)
    codes = names.get_indexer(examples["label"].values)
    courses, degrees = examples["course"].values, np.c_[examples["longitude"], examples["latitude"]]
    features, degrees, codes = _features(courses[codes >= 0]), degrees[codes >= 0], codes[codes >= 0]
    groups, side = _blocks(degrees, block)
    model = RandomForestClassifier(trees, random_state=0)
    folds = GroupKFold(min(FOLDS, len(set(groups))))
    confusion = np.zeros((len(names), len(names)))
    np.add.at(confusion, (codes, cross_val_predict(model, features, codes, groups=groups, cv=folds)), 1)
    return {
        "model": model.fit(features, codes),
        "legend": xr.DataArray(np.arange(len(names)) + 1.0, {"class": names}),
        "counts": xr.DataArray(confusion, {"class": names, "mapped": names}),
        "block": side,
    }


def _blocks(degrees: np.ndarray, side: float) -> tuple[np.ndarray, float]:
    """Without positions, each sample is a place of its own."""
    while np.isfinite(degrees).all() and side > 1e-4:
        groups = np.unique(np.floor(degrees / side), axis=0, return_inverse=True)[1].ravel()
        if groups.max() + 1 >= FOLDS:
            return groups, side
        side /= 2
    return np.arange(len(degrees)), 0.0


def _features(courses: np.ndarray) -> np.ndarray:
    """A course, its rises over one and three steps, and its values in order of size, which sowing does not shift."""
    rises = [courses[:, steps:] - courses[:, :-steps] for steps in (1, 3)]
    return np.hstack([courses, *rises, np.sort(courses)[:, ::4]]).astype(np.float32)


@register()
def predict(forest: Input[dict[str, Any]], values: Input[Value]) -> dict[str, Value]:
    """For each course along `day_of_year`, the `code` of its class, and the share of the trees' votes, `confidence`."""
    both = along(partial(_predicted, forest["model"]), values, STEP, {"#field": pd.Index(["code", "confidence"])})
    return {name: select(both, "#field", name) for name in ("code", "confidence")}


def _predicted(model: Any, courses: np.ndarray) -> np.ndarray:
    result = np.full((2, courses.shape[1]), np.nan, courses.dtype)
    if (is_whole := np.isfinite(courses).all(axis=0)).any():
        votes = model.predict_proba(_features(courses.T[is_whole]))
        result[:, is_whole] = votes.argmax(axis=1) + 1, votes.max(axis=1)
    return result

"""Weighted sums of layers, read over a few cells in their variables' own units. Each file is opened once."""

from __future__ import annotations

import calendar
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import partial
from pathlib import Path

import numpy as np

from engine import compute
from engine.core.errors import UserError
from engine.formats.gridded import containers
from engine.formats.gridded.catalogue import Layer, Terms
from engine.formats.gridded.file import File
from engine.formats.gridded.product import SECONDS, Conversion, Product, Variable
from engine.raster.grid import LONLAT, Grid

MOST_VALUES = 8_000_000  # in one read
BATCH_FILES = 40  # whose headers one process looks at in one go
MARKS = (999, 999.9, 9999)  # of no data, in a total that stands far above all others
Plan = Mapping[str, Sequence[Terms | None]]  # for each variable, its sums in order; None is a missing one
_Uses = dict[Layer, list[tuple[int, float]]]  # the sums that a layer enters, and its weight in each


def _by_file(plan: Plan) -> dict[Path, dict[str, _Uses]]:
    files: dict[Path, dict[str, _Uses]] = {}
    for variable, sums in plan.items():
        for number, terms in enumerate(sums):
            for layer, weight in terms or ():
                files.setdefault(layer.path, {}).setdefault(variable, {}).setdefault(layer, []).append((number, weight))
    return files


def _look_up(file: File, variable: str, layers: Iterable[Layer]) -> tuple[str, Conversion]:
    """A variable's name in the file, and how to convert it."""
    product, facts = file.product, file.product.variables[variable]
    if (name := file.find(facts.names)) is None:
        raise UserError(f"{file.path} has no variable {' or '.join(facts.names)}. Download it again, with that one.")
    if (conversion := facts.conversion(file.unit(name))) is None:
        known = ", ".join(facts.units or [facts.unit])
        raise UserError(f"{file.path}: {name} is in '{file.unit(name)}', but {product.title} is in {known}.")
    if file.count(name) != 1 and any(layer.place is None for layer in layers):
        raise UserError(
            f"{file.path} is named for one time, but holds {file.count(name)} layers. "
            "Split it, or take the date out of a netCDF file's name."
        )
    grid = file.grid(name)
    if not product.least_cell <= grid.pixel_width <= (product.greatest_cell or np.inf):
        raise UserError(
            f"{file.path} has cells of {grid.pixel_width:g} degrees: it is not {product.title}. {product.hint}"
        )
    if product.packing is False and file.is_scaled(name):
        raise UserError(f"{file.path} declares a scale, so it is not {product.title}. {product.hint}")
    return name, conversion


def inspect(product: Product, plan: Plan) -> tuple[dict[Path, Grid], list[str]]:
    """Look at the header of every file in a plan. Gives the grids of those that can be read, and all faults."""
    files = list(_by_file(plan).items())
    batches = [files[start : start + BATCH_FILES] for start in range(0, len(files), BATCH_FILES)]
    found = list(compute.map_items(partial(_inspected, product), batches, f"Checking {product.title}"))
    grids = {path: grid for own, _ in found for path, grid in own.items()}
    return grids, _grouped({fault: path for _, own in found for fault, path in own.items()})


def _inspected(
    product: Product, files: list[tuple[Path, dict[str, _Uses]]]
) -> tuple[dict[Path, Grid], dict[str, Path]]:
    grids, faults = {}, {}
    for path, variables in files:
        try:
            with containers.opened(path, product) as file:
                for variable, uses in variables.items():
                    try:
                        grids[path] = file.grid(_look_up(file, variable, uses)[0])
                    except UserError as error:
                        faults[str(error)] = path
        except UserError as error:
            faults[str(error)] = path
    return grids, faults


def _grouped(faults: Mapping[str, Path]) -> list[str]:
    """One line for each cause, which names every file that has it."""
    causes: dict[str, list[Path]] = {}
    for fault, path in faults.items():
        causes.setdefault(fault.removeprefix(str(path)), []).append(path)
    return [
        f"{first}{cause}" + (f" The same holds for {', '.join(path.name for path in rest)}." if rest else "")
        for cause, (first, *rest) in causes.items()
    ]


def read(
    product: Product, plan: Plan, cells: Grid | None, area: Grid | None = None, margin: int = 0
) -> tuple[dict[str, np.ndarray], Grid]:
    """Each variable as (sums, rows, columns), on `cells` or else on the first file's own cells around `area`."""
    result: dict[str, np.ndarray] = {}
    for path, variables in _by_file(plan).items():
        with containers.opened(path, product) as file:
            for variable, uses in variables.items():
                name, conversion = _look_up(file, variable, uses)
                cells = cells or containers.part_over(file.grid(name), area, margin)
                result = result or {one: _empty(sums, cells) for one, sums in plan.items()}
                for layers in _batches(uses, cells):
                    values = file.read(name, [layer.place or 0 for layer in layers], cells)
                    _check_marks(values, file, variable, name)
                    _unpack(values, file, variable, name)
                    _convert(values, layers, conversion, product.variables[variable])
                    _check_range(values, layers[0], file, variable, name)
                    for layer, one in zip(layers, values, strict=True):
                        for number, weight in uses[layer]:
                            result[variable][number] += weight * one
    assert cells is not None
    for variable, values in result.items():
        _check_running(values, plan[variable], product, variable)
    return result or {one: _empty(sums, cells) for one, sums in plan.items()}, cells


def _empty(sums: Sequence[Terms | None], cells: Grid) -> np.ndarray:
    start = np.array([0 if terms else np.nan for terms in sums], np.float32)
    return np.tile(start[:, None, None], (1, cells.height, cells.width))


def _batches(layers: Iterable[Layer], cells: Grid) -> Iterator[list[Layer]]:
    """Layers that lie close together in the file, and fit in one read."""
    most = max(MOST_VALUES // (cells.height * cells.width), 1)
    batch: list[Layer] = []
    for layer in sorted(layers, key=lambda one: one.place or 0):
        if batch and (layer.place or 0) - (batch[0].place or 0) >= most:
            yield batch
            batch = []
        batch.append(layer)
    yield batch


def _unpack(values: np.ndarray, file: File, variable: str, name: str) -> None:
    product = file.product
    if product.packing and not (file.is_scaled(name) or file.is_in_its_unit(name)):
        if (np.abs(values - np.round(values)) > 1e-3).any():
            raise UserError(f"{file.path} holds fractions, but {product.title} holds whole numbers. {product.hint}")
        values *= product.variables[variable].packing or product.packing


def _convert(values: np.ndarray, layers: Sequence[Layer], conversion: Conversion, facts: Variable) -> None:
    values *= np.array([conversion.scale * _factor(layer, conversion, facts) for layer in layers])[:, None, None]
    values += conversion.offset


def _factor(layer: Layer, conversion: Conversion, facts: Variable) -> float:
    """From a rate to the total of the layer's step, or from a sum over time to a mean."""
    seconds, per = (layer.end - layer.start).total_seconds(), conversion.per or layer.per
    if per is None:
        unit = seconds
    elif per in SECONDS:
        unit = SECONDS[per]
    else:
        days, month = seconds / SECONDS["day"], calendar.monthrange(layer.start.year, layer.start.month)[1]
        if per == "month":
            unit = SECONDS["day"] * (days if days >= 28 else month)
        else:
            unit = SECONDS["day"] * (days / 3 if days >= 28 else 10 if layer.start.day <= 20 else month - 20)
    if conversion.summed:
        return 1 / unit
    return seconds / unit if conversion.per or facts.kind == "total" else 1


def _check_marks(values: np.ndarray, file: File, variable: str, name: str) -> None:
    """A total can be anything up to thousands, so its range does not show every undeclared mark."""
    if file.product.variables[variable].kind != "total" or not np.fmax.reduce(values, axis=None) >= 255:
        return
    for mark in np.array([*MARKS, *([255] if file.is_bytes(name) else [])], np.float32):
        if (is_mark := values == mark).any() and not (values[~is_mark] > mark / 2).any():
            raise UserError(
                f"{file.path}: {name} holds {mark:g}, far above all its other values. That is a mark for no data which"
                " the file does not declare. Set it as the file's no-data value in your GIS."
            )


def _check_running(values: np.ndarray, sums: Sequence[Terms | None], product: Product, variable: str) -> None:
    facts = product.variables[variable]
    for terms, one in zip(sums, values, strict=True):
        if terms and terms[0][0].is_running and (one < facts.valid[0]).any():
            layer = terms[-1][0]
            raise UserError(
                f"{layer.path}: {facts.names[0]} falls before {layer.end:%Y-%m-%d %H:%M} UTC, but {product.title} sums"
                " it from midnight. Download the files as the provider gives them."
            )


def _check_range(values: np.ndarray, layer: Layer, file: File, variable: str, name: str) -> None:
    facts = file.product.variables[variable]
    is_hourly_total = facts.kind == "total" and isinstance(file.product.files[0].step, int)
    days = max((layer.end - layer.start).days, 1) if is_hourly_total else 1  # such a product may come in months too
    low, high = (edge * days for edge in facts.valid)
    if (outside := values[(values < low) | (values > high)]).size:
        raise UserError(
            f"{file.path}: {name} comes to {outside[0]:g} {facts.unit}, outside {low:g} to {high:g}. "
            f"Check the file's unit and its mark for no data. {file.product.hint}".strip()
        )


def shortfall(source: Grid, area: Grid) -> float:
    """How far `area` reaches beyond the source, in the source's cells: 0 if it is covered, and infinite if missed."""
    west, south, east, north = area.bounds_in(source.crs)
    left, bottom, right, top = source.bounds
    if source.crs == LONLAT:
        turns = 360 * round((left + right - west - east) / 720)
        west, east = (left, right) if right - left > 359 else (west + turns, east + turns)
    if not (west < right and east > left and south < top and north > bottom):
        return np.inf
    across, down = max(left - west, east - right), max(bottom - south, north - top)
    return max(across / source.pixel_width, down / source.pixel_height, 0)

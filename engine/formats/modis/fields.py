"""One layer of one file: where it lies, and its stored numbers."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

import numpy as np

from engine.core.errors import UserError, warn
from engine.formats import hdf4
from engine.formats.modis.facts import Layer, Product, Rule
from engine.formats.raster_file import DRIVERS, RasterFile, header_of, pixels_of
from engine.raster import Grid, Window

SINUSOIDAL = "+proj=sinu +R=6371007.181 +units=m +no_defs"
_GRID = re.compile(r"\bGROUP=(GRID_\d+)(.*?)END_GROUP=\1", re.DOTALL)


@dataclass(frozen=True)
class Field:
    path: Path
    grid: Grid
    dataset: str | None = None  # its name in an HDF4 file
    missing: tuple[float, ...] = ()  # what a GeoTIFF declares as no data
    is_scaled: bool = False  # a GeoTIFF that holds physical values

    def stored(self, window: Window) -> np.ndarray:
        rows, cols = slice(window.row, window.row + window.height), slice(window.col, window.col + window.width)
        if self.dataset is not None:
            with hdf4.opened(self.path) as file:
                return file.read(self.dataset, rows, cols)
        with pixels_of(str(self.path), "GTiff") as dataset:
            return dataset.read(1, window=((rows.start, rows.stop), (cols.start, cols.stop)))

    def values(self, layer: Layer, window: Window) -> np.ndarray:
        """In physical units, and missing outside the valid range."""
        stored = self.stored(window)
        numbers = (stored - layer.offset) / layer.scale if self.is_scaled else stored
        is_valid = _within(numbers, layer) & ~np.isin(stored, self.missing)
        return np.where(is_valid, numbers * layer.scale + layer.offset, np.nan).astype(np.float32)

    def passes(self, layer: Layer, rules: tuple[Rule, ...], window: Window) -> np.ndarray:
        """1 where these flags meet every rule, and missing elsewhere."""
        stored = self.stored(window)
        is_kept = _within(stored, layer) & ~np.isin(stored, self.missing)
        flags = np.where(is_kept, stored, 0).astype(np.int64)
        for rule in rules:
            is_kept &= rule.passes(flags)
        return np.where(is_kept, np.float32(1), np.float32(np.nan))


def _within(numbers: np.ndarray, layer: Layer) -> np.ndarray:
    return (numbers >= layer.valid[0] - 0.01) & (numbers <= layer.valid[1] + 0.01)


def fields_in(path: Path, product: Product, wanted: list[str]) -> dict[str, Field]:
    """Those of the wanted layers that the file holds."""
    if path.suffix.lower() not in (".tif", ".tiff"):
        return _hdf4_fields(path, {name: product.layers[name] for name in wanted})
    name = _layer_in(path.stem, product)
    return {name: _geotiff_field(path, product.layers[name])} if name in wanted else {}


def _hdf4_fields(path: Path, layers: dict[str, Layer]) -> dict[str, Field]:
    fields = {}
    with hdf4.opened(path) as file:
        grids = _grids(file.text("StructMetadata.0"))
        if not grids:
            raise UserError(f"{path} holds no sinusoidal grid. Use NASA's own tiles, or export its layers as GeoTIFF.")
        for name, layer in layers.items():
            if dataset := next((own for own in layer.names if own in grids), None):
                shape, scale = file.shape(dataset), file.number(dataset, "scale_factor")
                if shape != grids[dataset].whole.shape:
                    raise hdf4.damaged(path, f"'{dataset}' has not the size of its grid")
                if scale is not None and not np.isclose(scale, [layer.scale, 1 / layer.scale], 1e-4, 0).any():
                    raise UserError(
                        f"{path}: '{dataset}' has the scale factor {scale:g}, where {layer.scale:g} is expected. "
                        "Use collection 6 or 6.1, unchanged."
                    )
                fields[name] = Field(path, grids[dataset], dataset)
    return fields


@lru_cache(maxsize=64)
def _grids(structure: str) -> dict[str, Grid]:
    """Each dataset's grid. A cut-out keeps its tile's number, so only these corners tell where it lies."""
    grids = {}
    for _, text in _GRID.findall(structure):
        keys = dict(re.findall(r"(\w+)=(\S+)", text))
        if keys.get("Projection") != "GCTP_SNSOID":
            continue
        try:
            width, height = int(keys["XDim"]), int(keys["YDim"])
            west, north = map(float, keys["UpperLeftPointMtrs"].strip("()").split(","))
            east, south = map(float, keys["LowerRightMtrs"].strip("()").split(","))
            grid = Grid(SINUSOIDAL, west, north, (east - west) / width, (north - south) / height, width, height)
        except (KeyError, ValueError, ZeroDivisionError):
            continue
        grids.update(dict.fromkeys(re.findall(r'DataFieldName="([^"]+)"', text), grid))
    return grids


def _layer_in(stem: str, product: Product) -> str | None:
    """The layer with the longest name that stands, as whole words, in a file's name."""
    words = _words(stem)
    found = [(len(own), name) for name, layer in product.layers.items() for own in layer.names if _words(own) in words]
    return max(found)[1] if found else None


def _words(text: str) -> str:
    return f" {' '.join(re.findall(r'[a-z0-9]+', text.lower()))} "


def _geotiff_field(path: Path, layer: Layer) -> Field:
    file = RasterFile.open(path)
    with header_of(str(path), *DRIVERS) as dataset:
        if dataset.count > 1 or file.is_south_up:
            raise UserError(f"{path} has several bands, or its south up. Export each layer to its own north-up file.")
        is_float = np.dtype(dataset.dtypes[0]).kind == "f"
    # Exports often declare 0 as no data, although in a layer of flags it means the best quality.
    missing = tuple(mark for mark in file.missing if not (layer.flags and mark == 0))
    field = Field(path, file.grid, None, missing)
    if not is_float:
        return field
    numbers = field.stored(file.grid.whole)
    is_single = numbers.dtype == np.float32
    numbers = numbers[np.isfinite(numbers) & ~np.isin(numbers, missing)].astype(np.float64)
    is_whole = (numbers == np.round(numbers)).all()
    if (layer.flags or layer.classes) and (not is_whole or (is_single and (numbers > 2**24).any())):
        raise UserError(f"{path} holds flags that were interpolated or rounded. Export them as integers, by nearest.")
    numbers = numbers[numbers != 0]  # often an undeclared fill
    if not numbers.size or (is_whole and (layer.flags or layer.classes or _within(numbers, layer).any())):
        return field
    if (layer.scale, layer.offset) != (1, 0) and _within((numbers - layer.offset) / layer.scale, layer).all():
        warn("physical_values", layer=layer.names[0])
        return Field(path, file.grid, None, missing, is_scaled=True)
    if is_whole and layer.valid[0] <= 0:  # nothing but fill
        return field
    raise UserError(
        f"{path} holds {numbers.min():g} to {numbers.max():g}: neither the product's stored integers nor those "
        "times its scale factor. Export the layer again, unchanged."
    )


def geotiff_tags(path: Path) -> dict[str, str]:
    """GDAL copies the inventory of an HDF4 file into these."""
    with header_of(str(path), *DRIVERS) as dataset:
        return dataset.tags()

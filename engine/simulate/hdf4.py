"""Writes HDF4 files as NASA's are laid out: compressed datasets, and an inventory in `CoreMetadata.0`."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

from engine.core.files import written_plainly
from engine.formats.hdf4 import LOCK


@dataclass(frozen=True)
class Layer:
    """`_FillValue` and `valid_range` are stored in the type of the values, other attributes in their own."""

    values: np.ndarray
    attributes: Mapping[str, Any] = field(default_factory=dict)
    dimensions: tuple[str, ...] = ()


def write(path: Path, layers: Mapping[str, Layer], attributes: Mapping[str, Any] | None = None) -> Path:
    from pyhdf.SD import SD, SDC

    path.parent.mkdir(parents=True, exist_ok=True)
    with LOCK, written_plainly(path) as plain:
        file = SD(plain, SDC.WRITE | SDC.CREATE | SDC.TRUNC)
        try:
            _set(file, attributes or {})
            for name, layer in layers.items():
                dataset = file.create(name, _code(layer.values.dtype), layer.values.shape)
                for axis, dimension in enumerate(layer.dimensions):
                    dataset.dim(axis).setname(dimension)
                own = {key for key in ("_FillValue", "valid_range") if key in layer.attributes}
                typed = {key: np.asarray(layer.attributes[key], layer.values.dtype) for key in own}
                _set(dataset, {**layer.attributes, **typed})
                dataset.setcompress(SDC.COMP_DEFLATE, 1)
                dataset.set(np.ascontiguousarray(layer.values))
                dataset.endaccess()
        finally:
            file.end()
    return path


def inventory(values: Mapping[str, str | float]) -> str:
    """The text of `CoreMetadata.0`, from keys such as SHORTNAME."""
    lines = ["", "GROUP                  = INVENTORYMETADATA", "  GROUPTYPE            = MASTERGROUP", ""]
    for key, value in values.items():
        shown = f'"{value}"' if isinstance(value, str) else value
        lines += [f"  OBJECT                 = {key}", "    NUM_VAL              = 1"]
        lines += [f"    VALUE                = {shown}", f"  END_OBJECT             = {key}", ""]
    return "\n".join([*lines, "END_GROUP              = INVENTORYMETADATA", "", "END", ""])


def _set(target: Any, attributes: Mapping[str, Any]) -> None:
    from pyhdf.SD import SDC

    for key, value in attributes.items():
        if isinstance(value, str):
            target.attr(key).set(SDC.CHAR8, value)
        else:
            numbers = np.atleast_1d(value)
            numbers = numbers.astype(np.int32) if numbers.dtype == np.int64 else numbers
            target.attr(key).set(_code(numbers.dtype), numbers.tolist())


def _code(dtype: np.dtype) -> int:
    from pyhdf.SD import SDC

    return getattr(SDC, dtype.name.upper())

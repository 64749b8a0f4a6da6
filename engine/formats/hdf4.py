"""HDF4 files: their metadata and their datasets. The library is not thread-safe, so every call holds one lock."""

from __future__ import annotations

import ctypes
import re
import struct
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from engine.core.errors import UserError, suggest
from engine.core.files import plain_name
from engine.core.messages import say

LOCK = threading.RLock()
SIGNATURE = b"\x0e\x03\x13\x01"
EMPTY_TAG = 1
INVENTORIES = ("CoreMetadata.0", "OldCoreMetadata.0", "ArchiveMetadata.0", "OldArchiveMetadata.0")  # "Old" in cut-outs
_OBJECT = re.compile(
    r"\bOBJECT\s*=\s*(\w+)\s+(?:(?:CLASS|NUM_VAL)\s*=\s*\S+\s+)*VALUE\s*=\s*(\([^)]*\)|\"[^\"]*\"|\S+)"
)


@dataclass(frozen=True)
class Dataset:
    """What a file says about one of its arrays."""

    shape: tuple[int, ...]
    dimensions: tuple[str, ...]
    attributes: dict[str, Any]


class File:
    """An open file. It is valid only inside `opened`."""

    def __init__(self, path: Path, handle: Any) -> None:
        self.path, self._handle = path, handle

    def text(self, name: str) -> str:
        """A text attribute of the file, or an empty text."""
        from pyhdf import hdfext

        index = hdfext.SDfindattr(self._handle._id, name)
        if index < 0:
            return ""
        _, kind, length = self._handle.attr(index).info()
        if kind not in (hdfext.DFNT_CHAR8, hdfext.DFNT_UCHAR8) or length <= 0:
            return ""
        buffer = hdfext.array_byte(length)  # pyhdf would copy these 32,000 characters one call at a time
        if hdfext.SDreadattr(self._handle._id, index, buffer) < 0:
            raise damaged(self.path, f"its {name} cannot be read")
        return ctypes.string_at(int(buffer.this), length).rstrip(b"\0").decode("latin-1")

    def metadata(self) -> dict[str, str]:
        """The inventory, such as SHORTNAME and RANGEBEGINNINGDATE. Of a repeated key, the first value."""
        pairs = _OBJECT.findall("\n".join(self.text(name) for name in INVENTORIES))
        return {key: value.strip('"') for key, value in reversed(pairs)}

    def names(self) -> list[str]:
        return list(self._handle.datasets())

    def shape(self, name: str) -> tuple[int, ...]:
        with self._selected(name) as dataset:
            return tuple(np.atleast_1d(dataset.info()[2]).tolist())

    def number(self, name: str, attribute: str) -> float | None:
        """One numeric attribute of a dataset. Quicker than `describe`, which reads its long texts too."""
        from pyhdf import hdfext

        with self._selected(name) as dataset:
            index = hdfext.SDfindattr(dataset._id, attribute)
            value = None if index < 0 else dataset.attr(index).get()
        return value if isinstance(value, int | float) else None

    def describe(self, name: str) -> Dataset:
        with self._selected(name) as dataset:
            dimensions = tuple(dataset.dim(axis).info()[0] for axis in range(dataset.info()[1]))
            return Dataset(self.shape(name), dimensions, dataset.attributes())

    def read(self, name: str, *where: int | slice) -> np.ndarray:
        """The stored numbers, unscaled: all of them, or those at an index or a slice of each leading axis."""
        with self._selected(name) as dataset:
            shape = self.shape(name)
            parts = [*where, *[slice(None)] * (len(shape) - len(where))]
            picked = [range(size)[part] for size, part in zip(shape, parts, strict=True)]
            ranges = [range(one, one + 1) if isinstance(one, int) else one for one in picked]
            counts = [(one[-1] - one[0] + 1) for one in ranges]
            try:  # the library's own strides are very slow
                values = dataset.get([one[0] for one in ranges], counts)
            except ValueError:
                raise damaged(self.path, f"'{name}' cannot be read") from None
        return values[tuple(0 if isinstance(one, int) else slice(None, None, one.step) for one in picked)]

    @contextmanager
    def _selected(self, name: str) -> Iterator[Any]:
        from pyhdf.error import HDF4Error

        try:
            dataset = self._handle.select(name)
        except HDF4Error:
            raise UserError(f"{self.path} has no layer '{name}'. {suggest(name, self.names())}") from None
        try:
            yield dataset
        finally:
            dataset.endaccess()


@contextmanager
def opened(path: Path) -> Iterator[File]:
    """The file, under the lock. Keep the block short."""
    from pyhdf.error import HDF4Error
    from pyhdf.SD import SD

    _check_whole(path)
    with LOCK:
        try:
            handle = SD(plain_name(path))
            try:
                yield File(path, handle)
            finally:
                handle.end()
        except HDF4Error as error:
            raise damaged(path, str(error)) from None


def damaged(path: Path, cause: str) -> UserError:
    return UserError(say("damaged_archive", file=path, cause=cause))


def _check_whole(path: Path) -> None:
    """Follow the file's table of contents. The library may crash on a file that ends early."""
    try:
        size = path.stat().st_size
        with path.open("rb") as stream:
            if (start := stream.read(4)) != SIGNATURE:
                hint = "It is a web page, as a download without a login gives. " if start.lstrip()[:1] == b"<" else ""
                raise UserError(say("not_hdf", file=path, hint=hint))
            place, seen = 4, set()
            while place:
                seen.add(place)
                stream.seek(place)
                count, place = struct.unpack(">HI", stream.read(6))
                for tag, _, offset, length in struct.iter_unpack(">HHii", stream.read(12 * count)):
                    if tag != EMPTY_TAG and offset + length > size:
                        raise damaged(path, f"it ends after {size:,} bytes")
                if place in seen:
                    raise damaged(path, "its table of contents is broken")
    except struct.error:
        raise damaged(path, f"it ends after {size:,} bytes") from None
    except OSError as error:
        raise UserError(say("unreadable", file=path, cause=error.strerror)) from None

"""Float32 pixels as few bytes, without loss.

Numbers that are whole, or multiples of a small power of two, become codes of one or two bytes. The others keep their
four. Each byte is compressed apart with Zstandard, so that signs, exponents and high bytes shrink to almost nothing.
"""

from __future__ import annotations

from typing import Any

import numpy as np
import zstandard

# The codes in one unit, and their type. Its highest code is a gap.
FORMS: tuple[tuple[int, Any], ...] = ((1, np.uint8), (16, np.uint16), (256, np.uint16))
AS_FLOATS, ONE_NUMBER = len(FORMS), len(FORMS) + 1
PROBE = 997  # a form is first tried on one value in so many


def encoder() -> zstandard.ZstdCompressor:
    return zstandard.ZstdCompressor(level=1, write_checksum=True)


def encoded(values: np.ndarray, compressor: zstandard.ZstdCompressor) -> bytes:
    """Nothing, if all are missing. The first byte tells the form, and is under the checksum too."""
    values = np.ascontiguousarray(values, "<f4").reshape(-1)
    if np.isnan(highest := np.fmax.reduce(values, initial=np.nan)):
        return b""
    if (lowest := np.fmin.reduce(values)) == highest and values.max() == highest:
        return compressor.compress(bytes([ONE_NUMBER]) + values[:1].tobytes())
    form, numbers = _as_codes(values, lowest, highest) or (AS_FLOATS, values.view("<u4"))
    frame = compressor.compressobj(1 + numbers.nbytes)
    pieces = [frame.compress(bytes([form]))]
    for shift in range(0, 8 * numbers.itemsize, 8):  # each ends a block of the codec, and gets its own frequencies
        plane = (numbers >> shift if shift else numbers).astype(np.uint8, copy=False)
        pieces += [frame.compress(plane.data), frame.flush(zstandard.COMPRESSOBJ_FLUSH_BLOCK)]
    return b"".join([*pieces, frame.flush()])


def _as_codes(values: np.ndarray, lowest: float, highest: float) -> tuple[int, np.ndarray] | None:
    for form, (scale, kind) in enumerate(FORMS):
        gap = np.iinfo(kind).max
        if lowest >= 0 and highest < gap / scale and not (values[::PROBE] * scale % 1 > 0).any():
            scaled = values * scale if scale > 1 else values
            if np.isnan(values.max()):
                scaled = np.fmin(scaled, gap)
            if (np.rint(scaled) == scaled).all():
                return form, scaled.astype(np.int32).astype(kind)  # in two steps, as each has a quick loop
    return None


def decode(data: bytes, shape: tuple[int, ...], part: tuple[slice, slice], out: np.ndarray) -> None:
    """Put into `out` some rows and columns of the values, which had this shape. Damaged data raise ValueError."""
    try:
        data = zstandard.decompress(data)
    except zstandard.ZstdError:
        raise ValueError from None
    if (form := data[0]) == ONE_NUMBER:
        out[...] = np.frombuffer(data, "<f4", offset=1)
        return
    planes = np.frombuffer(data, np.uint8, offset=1).reshape(-1, *shape)[(..., *part)]
    numbers = planes[-1].astype(f"u{len(planes)}", copy=False)
    for plane in planes[-2::-1]:
        numbers <<= 8
        numbers |= plane
    if form == AS_FLOATS:
        out[...] = numbers.view(np.float32)
        return
    scale, kind = FORMS[form]
    out[...] = numbers
    if scale > 1:
        out *= np.float32(1 / scale)
    if numbers.max() == (gap := np.iinfo(kind).max):
        np.copyto(out, np.nan, where=numbers == gap)

"""Quick ways to do common things to arrays of pixels, in which NaN is a missing value."""

from __future__ import annotations

import numpy as np

FEW_VALUES = 2048  # so few that the simplest way is the quickest


def take(values: np.ndarray, places: np.ndarray) -> np.ndarray:
    """Pixels by their places along the last axis. Values that are one number throughout stay so."""
    if values.strides[-1] == 0 and len(places) <= values.shape[-1]:
        return values[..., : len(places)]
    return values.take(places, axis=-1, mode="wrap")  # the mode that checks least


def unrepeated(values: np.ndarray) -> np.ndarray:
    """Values that were broadcast, as they were before."""
    if all(values.strides) or not values.size:
        return values
    values = values[tuple(slice(None if stride else 1) for stride in values.strides)]
    return values.reshape(()) if values.size == 1 else values


def finite(values: np.ndarray) -> np.ndarray:
    """The values, with infinite ones missing."""
    is_infinite = np.isinf(unrepeated(values))
    return np.where(is_infinite, np.float32(np.nan), values) if is_infinite.any() else values


def is_blank(values: np.ndarray) -> bool:
    if values.size == 0:
        return True
    first, middle = values.flat[0], values.flat[values.size // 2]
    if first == first or middle == middle or (values.ndim > 1 and not np.isnan(values[..., -1]).all()):
        return False
    return bool(np.isnan(np.fmax.reduce(unrepeated(values), axis=None)))


def blend(mask: np.ndarray, if_true: np.ndarray, if_false: np.ndarray) -> np.ndarray:
    """`np.where` for floats of one type. It works on their bits, and so has no branch to mispredict."""
    if mask.size <= FEW_VALUES:
        return np.where(mask, if_true, if_false)
    bits = f"i{if_true.itemsize}"
    result = or_zero((if_true.view(bits) ^ if_false.view(bits)).view(if_true.dtype), mask).view(bits)
    result ^= if_false.view(bits)
    return result.view(if_true.dtype)


def or_zero(values: np.ndarray, is_valid: np.ndarray) -> np.ndarray:
    """Floats with 0 where they are not valid, for a sum that counts its terms. Their bits are multiplied, so that
    speckled gaps cost no more than plain ones."""
    bits = values.view(f"i{values.itemsize}")
    result = np.asarray(is_valid).astype(bits.dtype)  # NumPy would cast it piece by piece, which is slower
    return np.multiply(result, bits, out=result if bits.shape in (result.shape, ()) else None).view(values.dtype)


def count_rows(is_valid: np.ndarray) -> np.ndarray:
    """How many are true along the first axis."""
    return is_valid.view(np.uint8).sum(axis=0, dtype=np.uint8 if len(is_valid) < 256 else np.int64)

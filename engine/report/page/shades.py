"""Values as the shades of a small picture, from which the page can read them back."""

from __future__ import annotations

import base64
import io
from collections.abc import Sequence
from typing import Any

import numpy as np

from engine.report.figures.spec import COLOURS, DIVERGING

BLANK = 127  # the shade of no value
INNER, OUTER = 101, 11  # levels between the ends of a scale, and beyond each
STOPS = 9


def ramp(name: str, shares: np.ndarray | None = None) -> list[str]:
    """Colours from low to high, as the figures have them."""
    from matplotlib import colormaps, colors

    shares = np.linspace(0, 1, STOPS) if shares is None else shares
    return [colors.to_hex(colour) for colour in colormaps[COLOURS.get(name, name)](shares)]


def graded(values: np.ndarray, colours: str, ends: tuple[float, float] | None) -> tuple[np.ndarray, dict[str, Any]]:
    """The number of each value's level, and the `levels` with their `shades` and their legend."""
    known = values[~np.isnan(values)]
    least, most = float(known.min()), float(known.max())
    low, high = ends or map(float, np.percentile(known[:: 1 + known.size // 200_000], [1, 99]))
    low, high = (least, most) if low == high else (low, high)
    if colours in DIVERGING and not ends:
        low, high = -max(-low, high), max(-low, high)
    spans = (min(least, low), low, OUTER), (low, high, INNER), (high, max(most, high), OUTER)
    levels = np.unique(np.concatenate([np.linspace(*span) for span in spans]))
    numbers = np.where(np.isnan(values), BLANK, np.searchsorted((levels[1:] + levels[:-1]) / 2, values))
    shades = ramp(colours, np.clip((levels - low) / ((high - low) or 1), 0, 1))
    legend = {"colours": ramp(colours), "range": [low, high], "clips": [least < low, most > high]}
    return numbers, {"levels": [float(f"{level:.5g}") for level in levels], "shades": _distinct(shades), **legend}


def classed(values: np.ndarray, codes: Sequence[float], shades: Sequence[str]) -> tuple[np.ndarray, dict[str, Any]]:
    numbers = np.select([values == np.float32(code) for code in codes], list(range(len(codes))), BLANK)
    return numbers, {"shades": _distinct(shades)}


def _distinct(shades: Sequence[str]) -> list[str]:
    """A shade that is taken moves to the next that is not, which no eye can tell from it."""
    found: list[str] = []
    for shade in shades:
        options = (
            f"#{int(shade[1:], 16) ^ (step % 4 | step // 4 % 4 << 8 | step // 16 << 16):06x}" for step in range(256)
        )
        found.append(next(one for one in options if one not in found))
    return found


def picture(numbers: np.ndarray, shades: Sequence[str]) -> str:
    """As the address of a PNG image."""
    from PIL import Image

    image = Image.fromarray(numbers.astype(np.uint8))
    image.putpalette(b"".join(bytes.fromhex(shade[1:]) for shade in shades).ljust(3 * (BLANK + 1), b"\0"))
    image.save(buffer := io.BytesIO(), "PNG", transparency=BLANK, compress_level=3)
    return f"data:image/png;base64,{base64.b64encode(buffer.getvalue()).decode()}"

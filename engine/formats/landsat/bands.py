"""The pixels of a Landsat band, in physical units or as classes."""

from __future__ import annotations

from dataclasses import replace
from functools import cache, lru_cache

import numpy as np

from engine.core.errors import UserError, warn
from engine.formats.decoded import Decoded
from engine.formats.landsat import bundles, edges
from engine.formats.landsat.product import CLASS, QUALITY, THERMAL
from engine.formats.landsat.scenes import Scene
from engine.formats.raster_file import RasterFile
from engine.raster import Window

Bits = tuple[tuple[int, ...], ...]  # groups, of which any must be wholly set
CLOUD, LAND, WATER, SNOW = range(4)
SATURATED, SATURATED_SHARE = 255, 0.002  # of the high-gain band


class Band:
    """Reads windows of one band. Pixels within `blur` of a gap are left out, and those within `margin` of cloud
    are cloud."""

    takes_step = True

    def __init__(self, scene: Scene, role: str, blur: int = 0, margin: int = 0) -> None:
        product, stored = scene.product, QUALITY if role == CLASS else role
        self.member, self.blur, self.is_thermal = product.files[stored], blur, role == THERMAL
        name, self._unpacked = bundles.locate(self.member, list(product.files.values()))
        header = scene.headers.get(stored) or RasterFile.open(name)
        self.file = replace(header, name=name, scale=1, offset=0, decoded=Decoded()).with_mask()  # `line` has the scale
        self.margin, self.is_flag = margin, role not in (*product.calibration.lines, QUALITY, CLASS)
        self.line = product.calibration.lines.get(role)
        self.bits: tuple[Bits, ...] = ()
        if flags := product.quality:
            groups = (flags.fill, flags.cloud, *((flags.snow, flags.water) if role == CLASS else ([], [])))
            self.bits = tuple(tuple(map(tuple, group)) for group in groups)

    def __call__(self, window: Window) -> np.ndarray:
        if self.is_flag:
            return self.file(window)
        if not self.margin:
            return self._read(window)
        whole = replace(window, step=1)
        around = whole.grown(self.margin).overlap(self.file.grid.whole) or whole
        classes = self._read(around)
        if (is_near := classes == CLOUD).any():
            for _ in range(self.margin):
                is_near = edges.highest_nearby(is_near)
            classes *= ~is_near
        return classes[whole.within(around)][:: window.step, :: window.step]

    def _read(self, window: Window) -> np.ndarray:
        is_plain = not self.file.mask and (self.line is None or (not self.blur and self.file.missing in ((), (0,))))
        codes = self.file.stored(window) if is_plain else None
        if codes is not None and codes.dtype in (np.uint8, np.uint16):
            if self.line is None:
                return _classes(self.bits, self.file.missing).take(codes, mode="wrap")
            return self._calibrated(codes.astype(np.float32), None if codes.min(initial=1) else codes == 0)
        values = edges.trimmed(self.file, window, self.blur, self.is_thermal) if self.blur else self.file(window, codes)
        if self.line is None:
            return _classes(self.bits).take(np.fmin(values, 1 << 16).astype(np.intp), mode="clip")
        if 0 < (highest := np.fmax.reduce(values, axis=None)) < 2 and highest != 1:
            raise UserError(
                f"{self.member} holds fractions, such as reflectance, and not USGS's digital numbers. Give the band "
                "as downloaded, with no scale factor applied."
            )
        return self._calibrated(values, values <= 0)

    def _calibrated(self, digits: np.ndarray, is_fill: np.ndarray | None) -> np.ndarray:
        assert self.line is not None
        digits *= np.float32(self.line[0])
        digits += np.float32(self.line[1])
        if is_fill is not None:
            np.copyto(digits, np.nan, where=is_fill)
        return digits


@cache
def _classes(bits: tuple[Bits, ...], missing: tuple[float, ...] = ()) -> np.ndarray:
    """The class of every code of a quality band. One more entry stands for no data."""
    codes = np.arange(1 << 16)
    tests = [np.zeros(codes.shape, bool) for _ in bits]
    for test, groups in zip(tests, bits, strict=True):
        for mask in (sum(1 << bit for bit in group) for group in groups):
            test |= codes & mask == mask
    tests[0] |= np.isin(codes, missing)
    return np.append(np.select(tests, [np.nan, CLOUD, SNOW, WATER], LAND), np.nan).astype(np.float32)


def thermal_survey(scene: Scene) -> int:
    """How many pixels beside the gaps of a scene are blurred. It warns of that, and of a saturated thermal band."""
    member = scene.product.files[THERMAL]
    if member.is_compressed:  # as USGS packed it, and slow to open
        return 0
    status = member.path.stat()
    blur, saturated = _survey(replace(Band(scene, THERMAL).file, decoded=None), status.st_mtime_ns, status.st_ctime_ns)
    if blur:
        warn("resampled_gaps", blur=blur)
    if scene.product.is_high_gain and saturated > SATURATED_SHARE:
        warn("saturated_thermal", saturated=saturated)
    return blur


@lru_cache(maxsize=16)  # every band of the scene asks
def _survey(file: RasterFile, *_stamps: int) -> tuple[int, float]:
    strips = edges.sample(file)
    valid = sum(np.count_nonzero(strip > 0) for strip in strips)
    return edges.blur(strips), float(sum(np.count_nonzero(strip == SATURATED) for strip in strips) / max(valid, 1))

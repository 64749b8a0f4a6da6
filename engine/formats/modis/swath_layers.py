"""The layers inside MODIS swath files, in physical units."""

from __future__ import annotations

from pathlib import Path

import numpy as np

from engine.core.errors import UserError
from engine.formats import hdf4
from engine.formats.modis import granules
from engine.formats.modis.granules import GEOLOCATION, LEVEL_1B, TEMPERATURE, Granule
from engine.raster import Window, swath

SCAN_LINES, TIE_STEP = 10, 5
BAND_LAYERS = {
    "reflectance": ("EV_250_Aggr1km_RefSB", "EV_500_Aggr1km_RefSB", "EV_1KM_RefSB"),
    "radiance": ("EV_1KM_Emissive",),
}
LARGEST_COUNT = 32767  # larger numbers say why there is no measurement
UNUSABLE = 15  # an uncertainty index
GEOMETRY = {
    "sun_zenith": "SolarZenith",
    "sun_azimuth": "SolarAzimuth",
    "view_zenith": "SensorZenith",
    "view_azimuth": "SensorAzimuth",
    "height": "Height",
}
TEMPERATURE_LAYERS = {
    "lst": "LST",
    "lst_quality": "QC",
    "lst_error": "Error_LST",
    "emissivity_31": "Emis_31",
    "emissivity_32": "Emis_32",
    "view_zenith": "View_angle",
}


def geolocation(granule: Granule) -> tuple[np.ndarray, np.ndarray]:
    """Longitude and latitude of every pixel: from the geolocation file, or else from the Level 2 tie points."""
    if GEOLOCATION in granule.files:
        with hdf4.opened(granule.files[GEOLOCATION]) as file:
            return granules.places(file)
    with hdf4.opened(granule.files[TEMPERATURE]) as file:
        (longitude, latitude), (lines, frames) = granules.places(file), file.shape("LST")
    if not _are_ties(latitude.shape, (lines, frames)) or lines % SCAN_LINES or latitude.shape[1] < 2:
        raise UserError(
            f"{granule.files[TEMPERATURE]} does not have a Latitude for every fifth pixel of whole scans. "
            f"Use the whole granule, or put its {granule.prefix}{GEOLOCATION} beside it."
        )
    return swath.from_tie_points(longitude, latitude, (lines, frames), TIE_STEP, SCAN_LINES)


def _are_ties(ties: tuple[int, ...], shape: tuple[int, ...]) -> bool:
    return ties[0] * TIE_STEP == shape[0] and ties[1] in (shape[1] // TIE_STEP, shape[1] // TIE_STEP + 1)


def pixels(
    granule: Granule, products: tuple[str, ...], bands: dict[str, list[str]], shape: tuple[int, ...], part: Window
) -> dict[str, np.ndarray]:
    """The fields of `swath.read` for a part of a granule, whose geolocation has this `shape`."""
    found: dict[str, np.ndarray] = {}
    if TEMPERATURE in products:
        with hdf4.opened(granule.files[TEMPERATURE]) as file:
            found |= {field: _scaled(file, name, shape, part) for field, name in TEMPERATURE_LAYERS.items()}
    if LEVEL_1B in products:
        with hdf4.opened(granule.files.get(GEOLOCATION) or granule.files[LEVEL_1B]) as file:
            found |= {field: _scaled(file, name, shape, part) for field, name in GEOMETRY.items()}
        with hdf4.opened(granule.files[LEVEL_1B]) as file:
            found |= {kind: _bands(file, kind, wanted, shape, part) for kind, wanted in bands.items() if wanted}
    return found


def _scaled(file: hdf4.File, name: str, shape: tuple[int, ...], part: Window) -> np.ndarray:
    """A layer in physical units. One that is given at tie points is taken from the nearest."""
    layer = file.describe(name)
    if layer.shape != shape and _are_ties(layer.shape, shape):
        stored = file.read(name)[np.ix_(part.rows // TIE_STEP, np.minimum(part.cols // TIE_STEP, layer.shape[1] - 1))]
    else:
        _check_shape(file.path, name, layer.shape, shape)
        stored = file.read(name, *swath.slices(part))
    low, high = layer.attributes.get("valid_range", (-np.inf, np.inf))
    is_valid = (stored >= low) & (stored <= (high if high >= low else np.inf))  # 255 may be stored as a signed -1
    is_valid &= stored != layer.attributes.get("_FillValue", np.nan)
    values = stored * np.float64(layer.attributes.get("scale_factor", 1)) + layer.attributes.get("add_offset", 0)
    return np.where(is_valid, values, np.nan)


def _bands(file: hdf4.File, kind: str, wanted: list[str], shape: tuple[int, ...], part: Window) -> np.ndarray:
    present, found = file.names(), {}
    for name in (name for name in BAND_LAYERS[kind] if name in present):
        layer = file.describe(name)
        _check_shape(file.path, name, layer.shape[1:], shape)
        names = [band.strip(" \0") for band in layer.attributes.get("band_names", "").split(",")]
        scales, offsets = (np.atleast_1d(layer.attributes.get(f"{kind}_{key}", ())) for key in ("scales", "offsets"))
        if not len(names) == len(scales) == len(offsets) == layer.shape[0]:
            raise hdf4.damaged(file.path, f"'{name}' lacks a name, a scale or an offset for each band")
        for place, band in enumerate(names):
            if band in wanted:
                counts = file.read(name, place, *swath.slices(part))
                is_valid = counts <= LARGEST_COUNT
                if (uncertainty := f"{name}_Uncert_Indexes") in present:
                    is_valid &= (file.read(uncertainty, place, *swath.slices(part)) & 15) != UNUSABLE
                found[band] = np.where(is_valid, scales[place] * (counts - offsets[place]), np.nan).astype(np.float32)
    if lacking := [band for band in wanted if band not in found]:
        raise UserError(f"{file.path} has no {kind} of band {', '.join(lacking)}. Download it with all its bands.")
    return np.stack([found[band] for band in wanted])


def _check_shape(path: Path, name: str, own: tuple[int, ...], shape: tuple[int, ...]) -> None:
    if own != shape:
        sizes = [" by ".join(map(str, one)) for one in (own, shape)]
        raise UserError(
            f"{path} has {sizes[0]} pixels in '{name}', but its geolocation has {sizes[1]}. "
            "Use files of one collection, whole or cut alike."
        )

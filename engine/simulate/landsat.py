"""Landsat Collection 2 scenes of the simulated world."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path
from typing import Any, Literal

import numpy as np
import pandas as pd
import rasterio
import shapely

from engine import compute
from engine.core.schema import Spec
from engine.raster.grid import Grid, Window, transform_bounds
from engine.simulate.archive import writer
from engine.simulate.spec import Relative
from engine.simulate.view import View, view
from engine.simulate.world import World

ROLES = ("blue", "green", "red", "nir", "swir1", "swir2")
BANDS = {"LANDSAT_7": ("1", "2", "3", "4", "5", "7", "6_VCID_1"), "LANDSAT_8": ("2", "3", "4", "5", "6", "7", "10")}
PLANCK = {"LANDSAT_7": (666.09, 1282.71), "LANDSAT_8": (774.8853, 1321.0789)}
HAZE = (0.070, 0.042, 0.026, 0.013, 0.004, 0.002)  # reflectance of the air
CLARITY = (0.73, 0.76, 0.80, 0.84, 0.88, 0.85)  # its two-way transmissivity
CLEAR, CLEAR_WATER, CLOUD, SHADOW, FILL = 21824, 21952, 22280, 23888, 1  # values of QA_PIXEL
TILT = np.radians(11)  # of the ground track from north
STRIP_PIXELS = 250_000


class Track(Spec):
    longitude: float  # where it crosses the latitude of the basin's centre
    rows: dict[int, float]  # for each row, the km from there along the track, north positive
    crs: str | None = None  # by default that of the world
    width_km: float = 185
    length_km: float = 180


@writer
def scenes(
    world: World,
    folder: Path,
    overpasses: list[dict[str, Any]],
    paths: dict[int, Track],
    level: Literal[1, 2] = 1,
    into: Relative = "landsat",
) -> None:
    """A folder for each row of each overpass in the world's days. An overpass has a `date`, and may have a `path` and
    a `spacecraft` (LANDSAT_8, or LANDSAT_7 with its scan gaps)."""
    chosen = [one for one in overpasses if pd.Timestamp(one["date"]) in world.days]
    for number, track in paths.items():
        own = [one for one in chosen if int(one.get("path", next(iter(paths)))) == number]
        for row in track.rows if own else ():
            frame = Frame(world, track, row)
            for one in own:
                time = pd.Timestamp(one["date"]) + pd.Timedelta(
                    hours=10.65 - track.longitude / 15, seconds=-track.rows[row] / 6.8
                )
                spacecraft = one.get("spacecraft", "LANDSAT_8")
                digits = frame.digits(time.round("s"), spacecraft, level)
                write_scene(folder / into, frame.grid, digits, time, spacecraft, (number, row), level)


class Frame:
    """One path and row, cut to the basin's surroundings."""

    def __init__(self, world: World, track: Track, row: int) -> None:
        self.world, crs = world, track.crs or world.crs
        origin = np.array(world.project(track.longitude, world.spec.basin.centre[1]))
        axes = np.array([[np.cos(TILT), -np.sin(TILT)], [np.sin(TILT), np.cos(TILT)]])  # across and along the track
        centre = origin + 1000 * track.rows[row] * axes[1]
        half = 500 * np.array([track.width_km, track.length_km])
        outline = shapely.Polygon(centre + np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]]) * half @ axes)
        bounds = transform_bounds((outline & shapely.box(*world.bounds(world.crs))).bounds, world.crs, crs)
        self.grid = Grid.covering(bounds, crs, world.resolution)
        self.strips = []
        for window in self.grid.whole.split(max(STRIP_PIXELS // self.grid.width, 1), self.grid.width):
            x, y = world.points(self.grid.part(window))
            across, along = (((x - centre[0]) * axis[0] + (y - centre[1]) * axis[1]) for axis in axes)
            inside = (np.abs(across) < half[0]) & (np.abs(along) < half[1])
            if inside.any():
                lines = (along[inside] / max(world.resolution * 8, 990)).astype(np.float32)
                gap = (0.44 * np.abs(across[inside]) / half[0]).astype(np.float32)  # none at the middle of the swath
                self.strips.append((window, inside, world.land(x[inside], y[inside]), lines, gap))

    def digits(self, time: pd.Timestamp, spacecraft: str, level: int) -> dict[str, np.ndarray]:
        names = [*ROLES, "thermal", "quality"]
        bands = {name: np.full(self.grid.whole.shape, FILL * (name == "quality"), np.uint16) for name in names}

        def fill(strip: tuple[Window, np.ndarray, Any, np.ndarray, np.ndarray]) -> None:
            window, inside, land, lines, gap = strip
            is_gap = (spacecraft == "LANDSAT_7") & ((lines + time.day / 7) % 1 < gap)
            for name, values in _sense(view(self.world, land, time), spacecraft, level).items():
                bands[name][window.within(self.grid.whole)][inside] = np.where(
                    is_gap, FILL * (name == "quality"), values
                )

        list(compute.map_parts(fill, self.strips, here=True))
        return bands


def lines_of(spacecraft: str, level: int) -> tuple[tuple[float, float], tuple[float, float], int]:
    """Gain and offset of the reflective bands and of the thermal one, and the highest digit."""
    if level == 2:
        return (2.75e-5, -0.2), (0.00341802, 149.0), 65535
    return (
        ((2e-5, -0.1), (3.342e-4, 0.1), 65535)
        if spacecraft == "LANDSAT_8"
        else ((0.0025, -0.015), (0.067087, -0.067087), 255)
    )


def _sense(seen: View, spacecraft: str, level: int) -> dict[str, np.ndarray]:
    reflective, thermal, highest = lines_of(spacecraft, level)
    values = {}
    for role, haze, clarity in zip(ROLES, HAZE, CLARITY, strict=True):
        ground = np.where(seen.is_cloud, 0.6, seen.reflectance[role] * np.where(seen.is_shadow, 0.3, 1))
        values[role] = (
            (ground if level == 2 else (haze + clarity * ground) * seen.sun_height) - reflective[1]
        ) / reflective[0]
    kelvin = np.where(seen.is_cloud, 262, seen.temperature - 5 * seen.is_shadow)
    k1, k2 = PLANCK[spacecraft]
    radiance = 0.875 * (seen.emissivity * k1 / np.expm1(k2 / kelvin) + (1 - seen.emissivity) * 1.4) + 0.86
    values["thermal"] = ((kelvin if level == 2 else radiance) - thermal[1]) / thermal[0]
    digits = {name: np.clip(np.rint(value), 1, highest) for name, value in values.items()}
    return {
        **digits,
        "quality": np.select([seen.is_cloud, seen.is_shadow, seen.is_water], [CLOUD, SHADOW, CLEAR_WATER], CLEAR),
    }


def write_scene(
    parent: Path,
    grid: Grid,
    digits: Mapping[str, np.ndarray],
    time: pd.Timestamp,
    spacecraft: str = "LANDSAT_8",
    track: tuple[int, int] = (168, 34),
    level: int = 1,
) -> Path:
    """One product under USGS's names, tiled and compressed as USGS does, from digits by role. Returns its folder."""
    mission, kind = {"LANDSAT_7": "LE07", "LANDSAT_8": "LC08"}[spacecraft], {1: "L1TP", 2: "L2SP"}[level]
    name = f"{mission}_{kind}_{track[0]:03}{track[1]:03}_{time:%Y%m%d}_{time:%Y%m%d}_02_T1"
    (folder := parent / name).mkdir(parents=True, exist_ok=True)
    *numbers, heat = BANDS[spacecraft]
    reflective, thermal, highest = lines_of(spacecraft, level)
    surface_heat = f"ST_B{heat.partition('_')[0]}"
    endings = {role: f"{'SR_' * (level == 2)}B{number}" for role, number in zip(ROLES, numbers, strict=True)}
    endings |= {"thermal": surface_heat if level == 2 else f"B{heat}", "quality": "QA_PIXEL"}
    profile = {
        "width": grid.width,
        "height": grid.height,
        "count": 1,
        "transform": grid.transform,
        "compress": "deflate",
    }
    profile |= {"crs": rasterio.CRS.from_user_input(grid.crs), "predictor": 2}
    profile |= {"tiled": True, "blockxsize": 256, "blockysize": 256} if grid.width > 256 else {}
    with rasterio.Env():
        for role, ending in endings.items():
            dtype = "uint8" if highest == 255 and role != "quality" else "uint16"
            with rasterio.open(folder / f"{name}_{ending}.TIF", "w", "GTiff", dtype=dtype, **profile) as file:
                file.write(digits[role].astype(dtype), 1)
    scaling = {
        f"REFLECTANCE_{part}_BAND_{number}": value
        for number in numbers
        for part, value in zip(("MULT", "ADD"), reflective, strict=True)
    }
    _, radiance, top = lines_of(spacecraft, 1)
    groups: dict[str, dict[str, Any]] = {
        "PRODUCT_CONTENTS": {
            "ORIGIN": '"SIMULATED by Bilan"',
            "LANDSAT_PRODUCT_ID": f'"{name}"',
            "PROCESSING_LEVEL": f'"{kind}"',
            "COLLECTION_NUMBER": "02",
        },
        "IMAGE_ATTRIBUTES": {
            "SPACECRAFT_ID": f'"{spacecraft}"',
            "SENSOR_ID": '"ETM"' if mission == "LE07" else '"OLI_TIRS"',
            "WRS_PATH": track[0],
            "WRS_ROW": track[1],
            "DATE_ACQUIRED": f"{time:%Y-%m-%d}",
            "SCENE_CENTER_TIME": f'"{time:%H:%M:%S}.0000000Z"',
        },
        "LEVEL2_SURFACE_REFLECTANCE_PARAMETERS" if level == 2 else "LEVEL1_RADIOMETRIC_RESCALING": scaling,
        "LEVEL1_MIN_MAX_RADIANCE": {
            f"RADIANCE_MAXIMUM_BAND_{heat}": f"{top * radiance[0] + radiance[1]:.5f}",
            f"RADIANCE_MINIMUM_BAND_{heat}": f"{radiance[0] + radiance[1]:.5f}",
        },
        "LEVEL1_MIN_MAX_PIXEL_VALUE": {f"QUANTIZE_CAL_MAX_BAND_{heat}": top, f"QUANTIZE_CAL_MIN_BAND_{heat}": 1},
        "LEVEL1_THERMAL_CONSTANTS": {f"K{at}_CONSTANT_BAND_{heat}": k for at, k in enumerate(PLANCK[spacecraft], 1)},
    }
    if level == 2:
        pairs = zip(("MULT", "ADD"), thermal, strict=True)
        groups["LEVEL2_SURFACE_TEMPERATURE_PARAMETERS"] = {
            f"TEMPERATURE_{part}_BAND_{surface_heat}": value for part, value in pairs
        }
    lines = ["GROUP = LANDSAT_METADATA_FILE"]
    for group, entries in groups.items():
        lines += [
            f"  GROUP = {group}",
            *(f"    {key} = {value}" for key, value in entries.items()),
            f"  END_GROUP = {group}",
        ]
    (folder / f"{name}_MTL.txt").write_text("\n".join([*lines, "END_GROUP = LANDSAT_METADATA_FILE", "END", ""]))
    return folder

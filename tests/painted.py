"""A small Level-2 Landsat scene painted by hand, from a watered crop in the west to dry soil in the east."""

from pathlib import Path

import numpy as np
import pandas as pd

from engine.simulate.landsat import CLEAR, ROLES, write_scene
from tests.helpers import utm_grid

SIZE, TIME = 48, pd.Timestamp("2016-07-18 07:38")
CROP = {"blue": 0.03, "green": 0.06, "red": 0.04, "nir": 0.45, "swir1": 0.2, "swir2": 0.08, "thermal": 299}
SOIL = {"blue": 0.1, "green": 0.15, "red": 0.2, "nir": 0.28, "swir1": 0.33, "swir2": 0.28, "thermal": 319}


def surface(*reflectances, kelvin, quality=CLEAR):
    return {**dict(zip(ROLES, reflectances, strict=True)), "thermal": kelvin, "quality": quality}


def ground(patch=None, rows=12, driest=1.0):
    """Reflectance, kelvin and quality by role. The first `rows` hold the `patch`."""
    random = np.random.default_rng(1)
    dryness = driest * np.linspace(0, 1, SIZE) + random.uniform(-0.005, 0.005, (SIZE, SIZE))
    bands = {role: CROP[role] + dryness * (SOIL[role] - CROP[role]) for role in CROP}
    bands["thermal"] += random.uniform(-0.3, 0.3, dryness.shape)
    bands["quality"] = np.full(dryness.shape, CLEAR)
    for role, value in (patch or {}).items():
        bands[role][:rows] = value
    return bands


def packed(bands):
    """As USGS's digital numbers."""
    digits = {role: np.rint((bands[role] + 0.2) / 2.75e-5) for role in ROLES}
    return {**digits, "thermal": np.rint((bands["thermal"] - 149) / 0.00341802), "quality": bands["quality"]}


def write(digits, parent="in", time=TIME, **options):
    return write_scene(Path(parent).absolute(), utm_grid(SIZE, SIZE), digits, time, **{"level": 2, **options})


def station(rain=None, warmest=32):
    """The overrides for five summer days that end on the day of the scene."""
    table = pd.DataFrame({"time": pd.date_range(end=TIME.date(), periods=5), "air_temperature_min": warmest - 16})
    table = table.assign(air_temperature_max=warmest, dew_point=warmest - 22, wind_speed=2.0, sunshine=12)
    (table if rain is None else table.assign(precipitation=rain)).to_csv("station.csv", index=False)
    site = {"path": Path("station.csv").absolute(), "latitude": 37.94, "longitude": 45.0, "elevation": 1300}
    return {f"station.{key}": value for key, value in {**site, "wind_height": 2}.items()}


def scene(patch=None, parent="in", rain=None, **options):
    """The overrides of the recipe `scene`."""
    return {"scene.path": write(packed(ground(patch, **options)), parent), **station(rain)}

"""A painted summer of four fields, on which a test can spoil one date. It is drawn by hand, and shows no accuracy."""

from pathlib import Path

import numpy as np
import pandas as pd
import pyogrio.raw
import shapely

import engine
from engine.simulate.landsat import CLEAR
from tests import painted
from tests.helpers import utm_grid

DATES = pd.date_range("2016-05-28 07:38", periods=7, freq="16D")
MIDDLE = DATES[3]
CORNERS = {"crop_1": (4, 4), "fallow_1": (4, 30), "crop_2": (30, 4), "fallow_2": (30, 30)}
POND = painted.surface(0.03, 0.04, 0.025, 0.015, 0.006, 0.004, kelvin=296, quality=CLEAR | 1 << 7)
PERIOD = {"period.start": "2016-06-01", "period.end": "2016-08-31"}


def paint(bands, field, values):
    row, column = CORNERS[field]
    for role, value in values.items():
        bands[role][row - 2 : row + 12, column - 2 : column + 12] = value


def bands_of(**changed):
    bands = painted.ground()
    for field in CORNERS:
        paint(bands, field, changed.get(field) or (painted.CROP if "crop" in field else painted.SOIL))
    return bands


def images(folder="images", dates=DATES, change=lambda date: {}, **options):
    """`change` gives, for a date, the surface of each field that differs."""
    for date in dates:
        painted.write(painted.packed(bands_of(**change(date))), folder, date, **options)
    return Path(folder).absolute()


def square(field):
    (row, column), grid = CORNERS[field], utm_grid(1, 1)
    west, north = grid.west + 30 * column, grid.north - 30 * row
    return shapely.box(west, north - 300, west + 300, north)


def layer(path="fields.gpkg", shapes=None, crs="EPSG:32638", **columns):
    shapes = [square(field) for field in CORNERS] if shapes is None else shapes
    columns = {"name": list(CORNERS)} | columns if len(shapes) == len(CORNERS) else columns
    values = [np.array(column, object if isinstance(column[0], str) else float) for column in columns.values()]
    pyogrio.raw.write(path, shapely.to_wkb(shapes), values, list(columns), geometry_type=shapes[0].geom_type, crs=crs)
    return Path(path).absolute()


def station(first="2015-11-01", last="2016-10-31", winter_rain=0.0):
    """The same summer day throughout, with `winter_rain` mm on each day before June."""
    table = pd.DataFrame({"time": pd.date_range(first, last), "air_temperature_min": 16, "air_temperature_max": 32})
    table = table.assign(dew_point=8.0, wind_speed=2.0, sunshine=8.0)
    wobble = np.random.default_rng(1).uniform(-0.3, 0.3, (len(table), 5)).round(2)
    table = pd.concat([table[["time"]], table.iloc[:, 1:] + wobble], axis=1)
    rain = np.where(table["time"] < "2016-06-01", winter_rain, 0)
    table.assign(precipitation=rain).to_csv("station.csv", index=False)
    site = {"path": Path("station.csv").absolute(), "latitude": 37.94, "longitude": 45.0, "elevation": 1300}
    return {f"station.{key}": value for key, value in {**site, "wind_height": 2}.items()}


def given(**overrides):
    """The overrides of `fields`. What they do not name is written as usual."""
    if "imagery.path" not in overrides:
        overrides["imagery.path"] = Path("images").absolute() if Path("images").exists() else images()
    if "fields.path" not in overrides:
        overrides["fields.path"] = layer()
    return PERIOD | ({} if "station.path" in overrides else station()) | overrides


def run(recipe="fields", **overrides):
    """The result, with no figure drawn, and its table `fields` by name."""
    blank = dict.fromkeys(f"figures.{name}" for name in ("et_season", "et_monthly", "months", "irrigation", "verdict"))
    result = engine.run(recipe, blank | given(**overrides))
    return result, result.tables["fields"].set_index("field")

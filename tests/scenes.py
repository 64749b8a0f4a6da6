"""Small simulated inputs that several tests share."""

from pathlib import Path

import pandas as pd

from engine.core.schema import validate
from engine.simulate import ground, landsat
from engine.simulate.spec import WorldSpec
from engine.simulate.world import World
from tests.helpers import real

DAY = "2016-07-18"
SEBAL = Path(__file__).with_name("sebal_scene.yaml")
STATION = {"latitude": 37.5, "longitude": 45.0, "elevation": 1280, "wind_height": 10, "timezone": "+03:30"}


def small_scene(folder, level=1, spacecraft="LANDSAT_8", resolution=150, **world):
    """A scene of about 100 by 100 pixels with its DEM and station. Returns the overrides of `scene`, and the world."""
    spec = {
        "basin": {"centre": [45.0, 37.5], "area_km2": 130},
        "start": DAY,
        "end": DAY,
        "relief": 250,
        "lake": {"centre": [44.96, 37.52], "area_km2": 5},
        "plains": {"farm": {"centre": [45.02, 37.48], "area_km2": 30, "supply": 1.0}},
        **world,
    }
    made, folder = World(validate(WorldSpec, spec), 1, resolution, [pd.Timestamp(DAY)]), Path(folder).absolute()
    track = landsat.Track(longitude=45.0, rows={34: 0}, width_km=20)
    landsat.scenes(made, folder, [{"date": DAY, "spacecraft": spacecraft}], {168: track}, level)
    ground.dem(made, folder)
    ground.station(made, folder, "hourly")
    ground.zones(made, folder, "plains")
    overrides = {"scene.path": folder / "landsat", "dem.path": folder / "dem", "station.path": folder / "station.csv"}
    return {**overrides, **{f"station.{key}": value for key, value in STATION.items()}}, made


def typed(overrides):
    return [f"{key}={value}" for key, value in overrides.items()]


def talca(wind_unit="m/s"):
    """The overrides that run the real Talca files as they are."""
    folder = real("talca_l7")
    columns = {"solar_radiation": "Rad", "relative_humidity": "RH", "air_temperature": "temp", "precipitation": "pp"}
    station = {"path": folder / "apples.csv", "latitude": -35.42222, "longitude": -71.38639, "elevation": 201}
    station |= {"wind_height": 2.2, "timezone": "-03:00", "columns": columns, "units": {"wind_speed": wind_unit}}
    return {"scene.path": folder, "dem.path": folder / "DEM_Talca.tif"} | {
        f"station.{k}": v for k, v in station.items()
    }


def new_york(**more):
    """The overrides that run `fields` on the real year at New York."""
    folder = real("landsat_ny_2018")
    headers = {
        "air_temperature_min": "TMIN",
        "air_temperature_max": "TMAX",
        "wind_speed": "AWND",
        "precipitation": "PRCP",
    }
    units = {"air_temperature_min": "degF", "air_temperature_max": "degF", "wind_speed": "mph", "precipitation": "inch"}
    station = {"latitude": 40.639, "longitude": -73.764, "elevation": 3, "wind_height": 10}
    station |= {
        "columns": headers,
        "units": units | {"air_temperature": "degF"},
        "dew_point_depression": 0,
        "hargreaves": 0.19,
    }
    paths = {"data_dir": folder, "fields.path": folder / "zones" / "basin.geojson"}
    return (
        paths
        | {"period.start": "2018-01-01", "period.end": "2018-12-31"}
        | {f"station.{k}": v for k, v in station.items()}
        | more
    )

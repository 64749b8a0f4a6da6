"""The generated full scene, its floor, and its ET in float64."""

import json
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import rasterio

from tests.benchmarks.measuring import SHRINK

HEIGHT, WIDTH = 7700 // SHRINK, 7800 // SHRINK
DAY = "2016-07-18"
STATION = {"latitude": 37.5, "longitude": 45.0, "elevation": 1280, "wind_height": 10, "timezone": "+03:30"}


def generate(folder):
    """A tilted Level-1 scene with 240 m fields, pixel noise, cloud and mountains, and its DEM in both usual forms."""
    import pandas as pd

    from engine.core.schema import validate
    from engine.raster import Window
    from engine.simulate import ground, landsat
    from engine.simulate.spec import WorldSpec
    from engine.simulate.world import World

    spec = {"basin": {"centre": [45.0, 37.5], "area_km2": 40_000}, "start": DAY, "end": DAY, "relief": 2500}
    spec |= {"lake": {"centre": [44.6, 37.8], "area_km2": 2000}, "cloud_share": 0.2}
    spec |= {"plains": {"farms": {"centre": [45.4, 37.2], "area_km2": 4000, "supply": 1.0}}}
    world = World(validate(WorldSpec, spec), 1, 30 * SHRINK, [pd.Timestamp(DAY)])
    frame = landsat.Frame(world, landsat.Track(longitude=45.0, rows={34: 0}), 34)
    top, left = (HEIGHT - frame.grid.height) // 2, (WIDTH - frame.grid.width) // 2
    grid, time = frame.grid.part(Window(-top, -left, HEIGHT, WIDTH)), pd.Timestamp(f"{DAY} 07:39")
    margins = ((top, HEIGHT - frame.grid.height - top), (left, WIDTH - frame.grid.width - left))
    digits = frame.digits(time, "LANDSAT_8", 1)
    digits = {role: np.pad(band, margins, constant_values=role == "quality") for role, band in digits.items()}
    landsat.write_scene(folder / "landsat", grid, digits, time)
    ground.write_map(folder / "dem.tif", world, grid, "height", "int16", -32768)
    ground.dem(world, folder, "dem_degrees.tif")
    ground.station(world, folder, "hourly")


def describe(folder):
    """The weather as plain numbers."""
    from tests.helpers import compute, write_recipe
    from tests.plain_sebal import WEATHER

    content = {"include": ["formulas/overpass_weather"], "scene.path": "landsat", "dem.path": "dem.tif"}
    content |= {"station": {"path": "station.csv", **STATION}, "maps": {"et_daily": "et_daily"}}
    values = compute(write_recipe(content, "et", folder), *WEATHER.values())
    (folder / "air.json").write_text(json.dumps(dict(zip(WEATHER, map(float, values), strict=True))))


def keep_result(folder, run):
    for path in Path(run, "maps").glob("*.tif"):
        with rasterio.open(path) as file:
            np.save(folder / f"{path.stem}.npy", file.read(1))


def write_map(path, values, like, threads=1):
    with rasterio.open(like) as file:
        profile = file.profile | {"dtype": "float32", "nodata": np.nan, "height": len(values)}
        profile["width"] = values.shape[1]
    options = {"blockxsize": 512, "blockysize": 512, "compress": "deflate", "zlevel": 1, "predictor": 3}
    with rasterio.open(path, "w", **profile | options, num_threads=threads) as file:
        file.write(values.astype("float32", copy=False), 1)


def decode(path):
    with rasterio.Env(GDAL_CACHEMAX=64 << 20), rasterio.open(path) as file:
        for row in range(0, file.height, 1024):
            file.read(1, window=((row, min(row + 1024, file.height)), (0, file.width)))


def floor(folder, cores):
    """Decode every input and write the maps, with no arithmetic and no overviews."""
    with ThreadPoolExecutor(int(cores)) as pool:
        list(pool.map(decode, [*folder.glob("landsat/*/*.TIF"), folder / "dem_degrees.tif"]))
    for path in folder.glob("*.npy"):
        write_map(folder / "floor.tif", np.load(path), folder / "dem.tif", cores)


def errors(folder):
    """The engine's ET against the converged float64 one, whose anchors come from every pixel, at one pixel in 49."""
    from tests import plain_sebal

    air, scene = json.loads((folder / "air.json").read_text()), next(folder.glob("landsat/*"))
    pixels = {}
    for row in range(0, HEIGHT, 700):
        for name, part in plain_sebal.surface(scene, folder / "dem.tif", air, (row, min(row + 700, HEIGHT))).items():
            pixels.setdefault(name, np.empty((HEIGHT, WIDTH), part.dtype))[row : row + 700] = part
    cold, hot = plain_sebal.anchors(pixels)
    exact = plain_sebal.daily_et({name: part[3::7, 3::7] for name, part in pixels.items()}, cold, hot, air, 80, 0.5)
    ours = np.load(folder / "et_daily.npy")[3::7, 3::7]
    assert (np.isnan(ours) != np.isnan(exact)).mean() < 1e-5
    error = np.abs(ours - exact)
    print(json.dumps({"most": np.nanmax(error), "valid": np.isfinite(ours).mean()}))


if __name__ == "__main__":
    with np.errstate(all="ignore"):
        globals()[sys.argv[1]](Path(sys.argv[2]), *sys.argv[3:])

"""Generated files for the mock to serve, under the providers' addresses, with their STAC items."""

import copy
import json
import re
from pathlib import Path

import numpy as np
import pandas as pd
import rasterio
import shapely

from engine.raster import Grid
from engine.simulate.landsat import CLEAR, CLOUD, write_scene
from tests import painted
from tests.fetch.mock import Mock

SIZE = 300
GRID = Grid("EPSG:32638", 495_000.0, 4_155_000.0, 30, 30, SIZE, SIZE)
FARMS = {"west": (498_900, 4_150_000, 499_500, 4_150_600), "east": (499_800, 4_150_200, 500_400, 4_150_900)}
LANDSAT = "https://landsateuwest.blob.core.windows.net/landsat-c2/level-2/standard/oli-tirs"
CHIRPS = "https://data.chc.ucsb.edu/products/CHIRPS/v3.0/monthly/global/cogs/chirps-v3.0.%Y.%m.cog"
WAPOR = "https://storage.googleapis.com/fao-gismgr-wapor-3-data/DATA/WAPOR-3/MAPSET/L1-{0}-M/WAPOR-3.L1-{0}-M.%Y-%m.tif"
ASSETS = {"QA_PIXEL.TIF": "qa_pixel", "SR_B2.TIF": "blue", "SR_B3.TIF": "green", "SR_B4.TIF": "red"}
ASSETS |= {
    "SR_B5.TIF": "nir08",
    "SR_B6.TIF": "swir16",
    "SR_B7.TIF": "swir22",
    "ST_B10.TIF": "lwir11",
    "MTL.txt": "mtl.txt",
}
DAYS = ("2024-03-20", "2024-04-21", "2024-05-23", "2024-06-08", "2024-07-10", "2024-08-27", "2024-10-14")
CLOUDY = "2024-06-08"  # over the farms only


def degrees(west, north, step, side):
    return Grid("EPSG:4326", west, north, step, step, side, side)


def tiff(values, grid, block=128, driver="COG", **options):
    profile = {"width": grid.width, "height": grid.height, "count": 1, "dtype": values.dtype, "crs": grid.crs}
    options = (
        {"blocksize": block, "overviews": "none", "compress": "deflate", **options} if driver == "COG" else options
    )
    with rasterio.MemoryFile() as memory:
        with memory.open(driver=driver, transform=grid.transform, **profile, **options) as file:
            file.write(values, 1)
        return memory.read()


def outlines(path, boxes=FARMS):
    features = [
        {"type": "Feature", "properties": {"name": name}, "geometry": shapely.geometry.mapping(shapely.box(*box))}
        for name, box in boxes.items()
    ]
    crs = {"type": "name", "properties": {"name": "EPSG:32638"}}
    Path(path).parent.mkdir(parents=True, exist_ok=True)
    Path(path).write_text(json.dumps({"type": "FeatureCollection", "crs": crs, "features": features}))


class Shelf:
    def __init__(self):
        self.files, self.items = {}, []

    def served(self):
        return Mock(self.files, copy.deepcopy(self.items))

    def add(self, collection, grid, assets, **properties):
        """`assets` holds the address and the bytes of each."""
        box = shapely.box(*grid.bounds_in("EPSG:4326"))
        self.files |= dict(assets.values())
        self.items.append(
            {
                "type": "Feature",
                "id": f"item-{len(self.items)}",
                "collection": collection,
                "bbox": list(box.bounds),
                "geometry": shapely.geometry.mapping(box),
                "properties": {"datetime": None, **properties},
                "assets": {key: {"href": address} for key, (address, _) in assets.items()},
            }
        )

    def scene(self, folder, grid, day):
        """One that lies in a folder under USGS's names."""
        files = {key: folder / f"{folder.name}_{ending}" for ending, key in ASSETS.items()}
        assets = {key: (f"{LANDSAT}/{folder.name}/{file.name}", file.read_bytes()) for key, file in files.items()}
        self.add("landsat-c2-l2", grid, assets, datetime=f"{day}T07:38:00Z", **{"landsat:correction": "L2SP"})

    def season(self, by_hand, days=DAYS):
        """Stripes from watered crop to dry soil. The whole files are also laid out in `by_hand`."""
        for number, day in enumerate(days):
            random = np.random.default_rng(number)
            dryness = np.abs(np.sin(np.arange(SIZE) / 30 + number / 5)) + random.uniform(-0.02, 0.02, (SIZE, SIZE))
            bands = {role: wet + dryness * (painted.SOIL[role] - wet) for role, wet in painted.CROP.items()}
            bands["quality"] = np.full(dryness.shape, CLEAR)
            bands["quality"][120:180, 120:190] = CLOUD if day == CLOUDY else CLEAR
            time = pd.Timestamp(f"{day} 07:38")
            self.scene(write_scene(by_hand / "landsat", GRID, painted.packed(bands), time, level=2), GRID, day)
        return self

    def elevation(self, by_hand):
        """Two tiles, whose edge runs between the farms."""
        for west in (44, 45):
            grid = Grid("EPSG:4326", 44.75 if west == 44 else 45, 37.75, 1 / 1200, 1 / 1200, 300, 600)
            values = (1280 + 400 * (grid.x(grid.whole.cols) - 44.75) + np.zeros((600, 1))).astype("float32")
            name = f"Copernicus_DSM_COG_30_N37_00_E0{west}_00_DEM.tif"
            address = f"https://elevationeuwest.blob.core.windows.net/copernicus-dem/COP90_hh/{name}"
            self.add("cop-dem-glo-90", grid, {"data": (address, tiff(values, grid))}, datetime="2021-04-22T00:00:00Z")
            _save(by_hand / "dem" / name, self.files[address])
        return self

    def rain(self, by_hand, first="2023-10", last="2024-10"):
        """Each month's number, in mm. The sea's mark is not declared."""
        for month in pd.date_range(first, last, freq="MS"):
            values = np.full((80, 80), month.month, "float32")
            values[:, :10] = -9999
            self.files[month.strftime(CHIRPS)] = data = tiff(values, degrees(43, 39.5, 0.05, 80))
            _save(by_hand / "rain" / f"chirps-v3.0.{month:%Y.%m}.tif", data)
        return self

    def wapor(self):
        """60 mm of ET and 20 mm of rain in each month."""
        for name, tenths in (("AETI", 600), ("PCP", 200)):
            data = tiff(np.full((200, 200), tenths, "int16"), degrees(44.7, 37.8, 0.003, 200), nodata=-9999)
            months = pd.date_range("2024-03", "2024-10", freq="MS")
            self.files |= {month.strftime(WAPOR.format(name)): data for month in months}
        return self

    def modis(self, product, day, layers, days=1, stamp="2024300000000", pixel=926.625433):
        """A corner of one sinusoidal tile. `layers` are arrays of 80 by 80 pixels, by asset."""
        grid = Grid(
            "+proj=sinu +R=6371007.181 +units=m +no_defs",
            3_969_800 - 40 * pixel,
            4_169_800 + 40 * pixel,
            pixel,
            pixel,
            80,
            80,
        )
        start = pd.Timestamp(day)
        stem = f"https://modiseuwest.blob.core.windows.net/modis-061-cogs/{product}/21/05/{start:%Y%j}/{product}"
        assets = {
            key: (f"{stem}.A{start:%Y%j}.h21v05.061.{stamp}_{key}.tif", tiff(values, grid))
            for key, values in layers.items()
        }
        end = start + pd.Timedelta(days=days, seconds=-1)
        span = {"start_datetime": f"{start.isoformat()}Z", "end_datetime": f"{end.isoformat()}Z", "platform": ""}
        self.add(f"modis-{product[3:]}-061", grid, assets, **span)


def _save(path, data):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(data)


def contents(folder):
    """Every file's bytes, the hidden ones too. The day of fetching is left out, lest midnight fall between two."""
    files = {path.relative_to(folder).as_posix(): path for path in Path(folder).rglob("*") if path.is_file()}
    today = re.compile(rb'"(202[5-9]|20[3-9]\d)-\d\d-\d\d"')
    return {name: today.sub(b"", path.read_bytes()) for name, path in files.items()}

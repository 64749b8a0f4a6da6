"""How the time grows with the number of fields: `python -m tests.benchmarks fields`.

It runs on the real Talca scene where that is beside the clone, and otherwise on a generated scene of its size.
"""

import json
import math
import sys
from pathlib import Path

import numpy as np
import pyogrio.raw
import shapely

from engine.recipe.overrides import as_texts
from tests.helpers import REAL, compute
from tests.scenes import small_scene, talca

COUNTS = (16, 5_000, 20_000, 50_000)
WELLS = 6_000


def prepare(folder):
    """Write the polygons, the wells, and the overrides of the recipes `fields` and `scene` as JSON."""
    folder.mkdir()
    is_real = (REAL / "talca_l7").exists()
    given = talca() if is_real else small_scene(folder / "generated", resolution=30)[0]
    grid, date = compute("scene", "grid", "overpass.date", overrides=given)
    west, south, east, north = grid.bounds
    for count in COUNTS:  # six-sided, on a lattice that shares no edge with the pixels
        side = math.ceil(math.sqrt(count))
        rows, cols = np.divmod(np.arange(count), side)
        width, height = (east - west) / side, (north - south) / side
        centres = shapely.points(west + (cols + 0.5) * width, south + (rows + 0.5) * height)
        angles = np.arange(6) * np.pi / 3 + 0.2
        corners = shapely.get_coordinates(centres)[:, None] + 0.5 * np.transpose(
            [width * np.cos(angles), height * np.sin(angles)]
        )
        names = np.array([f"F{number}" for number in range(count)], object)
        pyogrio.raw.write(
            folder / f"{count}.gpkg", shapely.to_wkb(shapely.polygons(corners)), [names], ["name"],
            driver="GPKG", geometry_type="Polygon", crs=grid.crs,
        )  # fmt: skip
    wells = np.random.default_rng(0).uniform((west, south), (east, north), (WELLS, 2))
    pyogrio.raw.write(
        folder / "wells.shp", shapely.to_wkb(shapely.points(wells)),
        [np.array([f"W{number}" for number in range(WELLS)], object), np.full(WELLS, 1000.0)], ["well", "licence"],
        geometry_type="Point", crs=grid.crs,
    )  # fmt: skip
    for_fields = {key.replace("scene.path", "imagery.path"): value for key, value in given.items()}
    for_fields |= {"period.start": str(date), "period.end": str(date)}
    content = {"is_real": is_real, "scene": as_texts(given), "fields": as_texts(for_fields)}
    (folder / "overrides.json").write_text(json.dumps(content))


if __name__ == "__main__":
    prepare(Path(sys.argv[1]))

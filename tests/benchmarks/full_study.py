"""The study's archive at 30 m, made from the one at 474 m.

Simulating 200 full scenes would take hours and 45 GB. So each path, row and satellite gets one set of bands: its
clearest scene, enlarged, with noise in every pixel. All its dates link to those files. Each date has its own clouds
and scan gaps, in its own quality band, and its own gains, which bring the bands to that date's mean.
"""

import filecmp
import json
import re
import shutil
import sys
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from itertools import zip_longest
from pathlib import Path

import numpy as np
import rasterio

from tests.benchmarks.measuring import CORES, SHRINK

SCALE = 30 * SHRINK / 474
NOISE = {"reflective": 0.02, "thermal": 0.002}  # shares, as in the simulation
UNCLEAR = 0b11111  # bits of QA_PIXEL; the first is fill


def read(path):
    with rasterio.open(path) as file:
        return file.read(1)


def write_enlarged(like, path, values=None, noise=0.0, is_smooth=False):
    """The file `like`, or other values on its grid, on a finer grid whose edges lie on multiples of its pixel."""
    with rasterio.open(like) as file:
        size, (west, south, east, north) = file.res[0] * SCALE, file.bounds
        left, top = np.ceil(west / size) * size, np.floor(north / size) * size
        height, width = int((top - south) / size), int((east - left) / size)
        if is_smooth:
            pixels = file.read(1, out_shape=(height, width), resampling=rasterio.enums.Resampling.bilinear)
        else:
            rows = ((north - top + (np.arange(height) + 0.5) * size) / file.res[0]).astype(int)
            cols = ((left - west + (np.arange(width) + 0.5) * size) / file.res[0]).astype(int)
            pixels = (file.read(1) if values is None else values).take(cols, axis=1).take(rows, axis=0)
        profile = file.profile | {"height": height, "width": width, "zlevel": 1, "predictor": 2}
    if noise:
        grain = 1 + noise * np.random.default_rng(list(path.name.encode())).standard_normal((1024, width), np.float32)
        for row in range(0, height, len(grain)):
            part = pixels[row : row + len(grain)]
            part[:] = np.minimum(part * grain[: len(part)] + 0.5, np.iinfo(part.dtype).max)
    profile |= {"transform": rasterio.Affine(size, 0, left, 0, -size, top)}
    with rasterio.open(path, "w", **profile | {"tiled": True, "blockxsize": 256, "blockysize": 256}) as file:
        file.write(pixels, 1)


def write_frame(parent, scenes):
    """The scenes of one path, row and satellite."""
    from scipy import ndimage

    def file(scene, ending):
        return scene / f"{scene.name}_{ending}"

    codes = {scene: read(file(scene, "QA_PIXEL.TIF")) for scene in scenes}
    is_clear = {scene: own & UNCLEAR == 0 for scene, own in codes.items()}
    model = max(scenes, key=lambda scene: is_clear[scene].sum())
    nearest = tuple(ndimage.distance_transform_edt(~is_clear[model], return_distances=False, return_indices=True))
    is_inside = np.any([own & 1 == 0 for own in codes.values()], axis=0)
    texts = {scene: file(scene, "MTL.txt").read_text() for scene in scenes}
    for scene in scenes:
        (parent / scene.name).mkdir(parents=True)
        write_enlarged(file(scene, "QA_PIXEL.TIF"), file(parent / scene.name, "QA_PIXEL.TIF"))
    for source in model.glob("*_B*.TIF"):
        ending = source.name.removeprefix(f"{model.name}_")
        band, digits = ending[1:-4], read(source)[nearest] * is_inside
        is_thermal = f"K1_CONSTANT_BAND_{band} " in texts[model]
        shared = parent / model.name / source.name
        write_enlarged(source, shared, digits, NOISE["thermal" if is_thermal else "reflective"])
        keys = rf"((?:REFLECTANCE_MULT|RADIANCE_MAXIMUM)_BAND_{band} = )(\S+)"
        for scene in scenes:
            if scene != model:
                file(parent / scene.name, ending).hardlink_to(shared)
                clear = is_clear[scene]
                ratio = read(file(scene, ending))[clear].mean() / digits[clear].mean() if clear.any() else 1
                texts[scene] = re.sub(
                    keys, lambda found, by=ratio: f"{found[1]}{float(found[2]) * by:.8f}", texts[scene]
                )
    for scene, text in texts.items():
        file(parent / scene.name, "MTL.txt").write_text(text)


def generate(coarse, folder):
    shutil.copytree(coarse, folder, ignore=shutil.ignore_patterns("landsat"))
    frames = defaultdict(list)
    for scene in sorted((coarse / "landsat").iterdir()):
        frames[scene.name[:16]].append(scene)
    jobs = [partial(write_frame, folder / "landsat", scenes) for scenes in frames.values()]
    jobs += [partial(write_enlarged, coarse / "dem" / "dem.tif", folder / "dem" / "dem.tif", is_smooth=True)]
    jobs += [partial(write_enlarged, file, folder / "crops" / file.name) for file in coarse.glob("crops/*.tif")]
    with ThreadPoolExecutor(min(CORES, 4)) as pool:
        list(pool.map(lambda job: job(), jobs))


def differences(first, second):
    names = [path.relative_to(first) for pattern in ("tables/*", "maps/*") for path in first.glob(pattern)]
    assert len(names) > 10
    print(json.dumps(sum(not is_same(first / name, second / name) for name in names)))


def is_same(first, second):
    """The same bytes or, for a map, the same header and bits of every pixel at every level. ISA-L may compress a tile
    in more than one way."""
    if filecmp.cmp(first, second, shallow=False):
        return True
    return first.suffix == ".tif" and all(a == b for a, b in zip_longest(contents(first), contents(second)))


def contents(path):
    with rasterio.open(path) as file:
        yield repr((file.profile, file.tags(), file.descriptions, file.units, steps := file.overviews(1)))
    for level in [None, *range(len(steps))]:
        with rasterio.open(path, overview_level=level) as file:
            yield from (file.read(band).tobytes() for band in file.indexes)


if __name__ == "__main__":
    globals()[sys.argv[1]](*map(Path, sys.argv[2:]))

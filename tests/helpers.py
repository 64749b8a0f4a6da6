"""What tests of several parts share."""

import io
import tempfile
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pytest
import yaml

from engine.app import cli
from engine.app.job import opened
from engine.raster import Grid, Raster, to_array
from engine.recipe.compose import Composer
from engine.recipe.overrides import as_texts

ROOT = Path(__file__).parent.parent
REAL = ROOT.parent / "shared" / "data" / "real"


def real(*parts):
    """The path of a real test file. The test is skipped where those files are absent."""
    path = REAL.joinpath(*parts)
    if not path.exists():
        pytest.skip(f"the real data '{parts[0]}' is not beside this clone")
    return path


class Outcome(NamedTuple):
    status: int
    out: str
    err: str


def command(*arguments):
    """Run the command line in this process."""
    with redirect_stdout(io.StringIO()) as out, redirect_stderr(io.StringIO()) as err:
        status = cli.main([str(argument) for argument in arguments])
    return Outcome(status, out.getvalue(), err.getvalue())


def write_recipe(content, name="trial", folder=None):
    """Save a recipe, given as YAML or as a dict, where the engine finds it by name. Returns its path."""
    path = Path(folder or "recipes").absolute() / f"{name}.yaml"
    path.parent.mkdir(parents=True, exist_ok=True)
    text = content if isinstance(content, str) else yaml.safe_dump(content, sort_keys=False, allow_unicode=True)
    path.write_text(text, "utf-8")
    return path


def compute(recipe, *names, overrides=(), warnings=None):
    """The values of nodes or formulas, with rasters in memory: one value for one name, else a list.

    `recipe` is a name, a path, or the content of one (YAML of several lines, or a dict). A list given as
    `warnings` is filled with those of the run.
    """
    if isinstance(recipe, dict) or "\n" in str(recipe):
        recipe = write_recipe(recipe, folder=tempfile.mkdtemp(dir="."))
    composition, _ = Composer([f"+recipe={recipe}", *as_texts(overrides)]).compose()
    with opened(composition, with_outputs=False) as job:
        nodes = [job.graph.expression(name, "test") for name in names]
        job.check(nodes)
        values = [job.evaluator.value(node) for node in nodes]
        values = [to_array(value) if isinstance(value, Raster) else value for value in values]
        if warnings is not None:
            warnings += job.warnings
    return values[0] if len(values) == 1 else values


def utm_grid(height, width, pixel=30.0):
    return Grid("EPSG:32638", 500_000.0, 4_200_000.0, pixel, pixel, width, height)


def write_tif(path, values, grid=None, nodata=None, **options):
    import rasterio

    values = np.asarray(values)
    grid = grid or utm_grid(*values.shape)
    Path(path).parent.mkdir(parents=True, exist_ok=True)
    profile = {"width": grid.width, "height": grid.height, "count": 1, "dtype": values.dtype, "nodata": nodata}
    with rasterio.open(
        path, "w", **{"driver": "GTiff", "crs": grid.crs, "transform": grid.transform, **profile, **options}
    ) as file:
        file.write(values, 1)
    return Path(path).absolute()

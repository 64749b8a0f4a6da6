"""The project as a whole: how it installs, and the rules that its files keep."""

import ast
import os
import re
import shutil
import subprocess
import sys
import tomllib
from collections import defaultdict
from pathlib import Path

import pytest
import yaml

import engine
from engine.recipe.library import Library
from tests.helpers import ROOT
from tests.scenes import small_scene, typed

SOURCES = sorted((ROOT / "engine").rglob("*.py"))


@pytest.mark.slow
def test_the_wheel_installs_into_a_clean_environment_and_runs_from_another_folder():
    uv = shutil.which("uv", path=Path(sys.executable).parent)
    environment = {
        key: value for key, value in os.environ.items() if key not in ("PYTHONPATH", "PYTHONDONTWRITEBYTECODE")
    }

    def call(*arguments):
        done = subprocess.run(list(map(str, arguments)), capture_output=True, text=True, env=environment)
        assert done.returncode == 0, done.stderr
        return done.stdout

    call(uv, "build", "--quiet", "--wheel", "--out-dir", "dist", "--python", sys.executable, ROOT)
    call(uv, "venv", "--quiet", "--python", sys.executable, "clean")
    call(uv, "pip", "install", "--quiet", "--python", "clean", *Path("dist").glob("*.whl"))
    python = Path("clean", "Scripts" if os.name == "nt" else "bin", "python").absolute()
    assert "clean" in call(python, "-c", "import engine; print(engine.__file__)")
    assert "Salmas" in call(python, "-m", "engine", "+recipe=urmia_2016")
    call(python, "-m", "engine", "+recipe=scene", *typed(small_scene("in")[0]), "hydra.run.dir=out")
    assert Path("out/maps/et_daily.tif").exists()
    assert list(Path("clean").rglob("engine/py.typed"))


def test_the_engine_names_no_study_or_model():
    named = [
        path.name
        for path in SOURCES
        if re.search(r"(?i)urmia|hasanlu|neyshabur|doosti|sebal|\bsebs\b|rweb", path.read_text("utf-8"))
    ]
    assert named == []


# Each package may import those before it, but for the exceptions.
LAYERS = (
    "core",
    "compute",
    "raster",
    "graph",
    "formats",
    "operators",
    "sources",
    "fetch",
    "recipe",
    "report",
    "simulate",
    "app",
)
NEVER = {"report": {"recipe", "sources", "fetch"}, "simulate": {"recipe", "report", "sources", "fetch"}}


def packages_imported(text):
    """The engine's packages that a module imports, inside its functions too."""
    names = []
    for node in ast.walk(ast.parse(text)):
        if isinstance(node, ast.Import):
            names += [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            assert not node.level, "a relative import"
            names += [f"{node.module}.{alias.name}" for alias in node.names]
    return {name.split(".")[1] for name in names if name.startswith("engine.")} - {"__version__"}


def test_an_import_is_seen_in_any_form():
    text = "import engine.app.cli\ndef late():\n    from engine import report\n    from engine.sources import raster"
    assert packages_imported(text) == {"app", "report", "sources"}


def test_imports_point_one_way():
    for path in SOURCES:
        package, *inside = path.relative_to(ROOT / "engine").parts
        if inside:
            allowed = set(LAYERS[: LAYERS.index(package) + 1]) - NEVER.get(package, set())
            assert packages_imported(path.read_text("utf-8")) <= allowed, path


def test_only_sources_and_operators_register_anything():
    registering = {
        path.relative_to(ROOT / "engine").parts[0] for path in SOURCES if "@register(" in path.read_text("utf-8")
    }
    assert registering == {"sources", "operators"}


def test_shared_formulas_clash_only_where_one_is_meant_to_replace_another():
    """A later file silently replaces a node of the same name, so each such pair is listed here."""
    library, owners = Library([]), defaultdict(list)
    for path in sorted((ROOT / "conf" / "formulas").rglob("*.yaml"), key=lambda path: path.stem):
        for section in ("nodes", "functions"):
            for name in library.read(path).sections[section]:
                owners[section, name].append(path.stem)
    alternatives = [["gridded_daily", "station"], ["gridded_weather", "overpass_weather"]]
    supplied_by_a_study = {"study_area", "lake_area", "lake_evaporation", "lake_evaporation_volume"}
    defaults = {"grid", "is_wanted", "is_water_month", "substitute_et", "weather_elevation", "overpass_extra"}
    defaults |= {"account_plains", "account_crops", "crop_calendar", "crop_water_use"}
    defaults |= {"day_etr", "overpass_etr", "hot_anchor_wetting", "known_etr"}
    defaults |= {"known_station_rain", "known_gauge_rain", "known_mapped_rain"}
    defaults |= {"et_monthly", "is_southern", "is_land_mapped", "land_class", "land_legend"}
    clashes = {name for (_, name), files in owners.items() if len(files) > 1 and files not in alternatives}
    assert clashes == supplied_by_a_study | defaults


def test_links_in_the_docs_lead_somewhere():
    for page in [*ROOT.glob("*.md"), *(ROOT / "docs").rglob("*.md")]:
        for target in re.findall(r"\]\(([^)#:]+)[)#]", page.read_text("utf-8")):
            assert (page.parent / target).exists(), f"{page.name}: {target}"


def test_one_version_is_stated():
    citation = yaml.safe_load((ROOT / "CITATION.cff").read_text("utf-8"))
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    assert citation["version"] == project["version"] == engine.__version__

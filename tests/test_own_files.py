"""Rules that the engine's own YAML and messages keep."""

import ast
import json
import re

import jsonschema
import pytest

from engine.app import describe
from engine.app.explain import dry_graph
from engine.app.json_schema import SCHEMA_FILE, schema_text
from engine.core.errors import Faults, collect_warnings
from engine.graph import registry
from engine.graph.node import ancestry
from engine.recipe import yaml_file
from engine.recipe.compose import Composer
from engine.recipe.library import Library
from engine.recipe.study import Study
from engine.recipe.unit_algebra import is_known
from engine.recipe.units import UnitRules
from engine.report.delivery import Delivery
from tests.helpers import ROOT

LIBRARY = Library([])
DOCUMENTS = [LIBRARY.read(path) for path in LIBRARY.own_files()]
STUDIES = ("urmia_2016", "urmia_lake", "hasanlu_2016", "neyshabur_2013", "doosti_2012")


def under(keys, tree):
    """The values of these keys, at any depth."""
    for key, value in tree.items() if isinstance(tree, dict) else enumerate(tree) if isinstance(tree, list) else ():
        yield from [value] if key in keys and isinstance(value, str) else under(keys, value)


def blocks(*sections):
    return [entry for document in DOCUMENTS for section in sections for entry in document.sections[section].values()]


def test_every_unit_is_known():
    units = {
        (unit, entry.place)
        for entry in blocks("parameters", "functions", "nodes", "tables", "maps")
        for unit in under({"unit"}, entry.spec)
    }
    units |= {(str(entry.spec), entry.place) for entry in blocks("node_units")}
    assert [(unit, place) for unit, place in units if unit and "${" not in unit and not is_known(unit)] == []


CHOICES = [
    *([f"+recipe={name}"] for name in LIBRARY.options("recipe") if name not in STUDIES),
    *([f"+recipe={name}", "inputs=archive"] for name in STUDIES),
    *([f"+recipe={name}"] for name in STUDIES[:3]),
    ["+recipe=scene", "model=ensemble", "sensor=modis"],
    ["+recipe=scene", "model=consensus"],
]


@pytest.mark.parametrize("choices", CHOICES, ids=" ".join)
@pytest.mark.slow
def test_our_units_agree_with_no_conversion(choices):
    """A run checks only what a user's file touches, and relies on this."""
    faults = Faults()
    study = Study(describe.with_every_file(Composer(choices).compose()[0]), faults)
    graph = dry_graph(study, faults)
    graph.definitions.units = UnitRules(study.documents, study.documents, study.parameters)
    with collect_warnings() as warnings:
        nodes = ancestry(Delivery(study.sections, graph).nodes)
    assert [*faults.found, *warnings] == []
    assert [node.name for node in nodes if re.search(r"Conversion\(factor=(?!1.0, offset=0.0)", node.definition)] == []


@pytest.mark.parametrize("name", STUDIES)
def test_a_study_fits_one_screen(name):
    assert len((ROOT / "recipes" / f"{name}.yaml").read_text("utf-8").splitlines()) <= 50


@pytest.fixture(scope="module")
def checker():
    return jsonschema.Draft7Validator(json.loads((ROOT / "recipes" / SCHEMA_FILE).read_text("utf-8")))


def test_the_schema_is_current():
    is_current = (ROOT / "recipes" / SCHEMA_FILE).read_text("utf-8") == schema_text(LIBRARY)
    assert is_current, "run: make docs"


def test_our_recipes_and_a_users_pass_the_schema():
    users = ROOT / "tests" / "release" / "recipes"
    checker = jsonschema.Draft7Validator(json.loads(schema_text(Library([users]))))
    checker.check_schema(checker.schema)
    for path in [*(ROOT / "recipes").rglob("*.yaml"), *users.rglob("*.yaml")]:
        content = json.loads(json.dumps(yaml_file.parse(path.read_text("utf-8"), path)))
        assert [error.message[:200] for error in checker.iter_errors(content)] == [], path


@pytest.mark.parametrize(
    "content",
    [
        {"irrigation": {"eficiency": 0.5}},
        {"irigation.efficiency": 0.5},
        {"irrigation.efficiency": 64},
        {"irrigation": {"efficiency": "high"}},
        {"lake": {"temperature": {"source": "guess"}}},
        {"defaults": [{"override /model": "sebol"}]},
        {"nodes": {"a": {"expr": "1", "unti": "mm"}}},
        {"maps": {"format": "png"}},
        {"cache.dir": "here"},
    ],
)
def test_the_schema_finds_a_mistake(checker, content):
    assert not checker.is_valid(content)


def messages():
    """Each text that a user may be shown, with where it is written."""
    for entry in blocks("parameters", "nodes", "tables", "findings"):
        keys = {"otherwise", "refuse", "warn", "invalid", "doc", "en", "fa"}
        yield from ((entry.place, re.sub(r"\{[^}]*\}", "", text)) for text in under(keys, entry.spec))
    for path in (ROOT / "engine").rglob("*.py"):
        tree = ast.parse(path.read_text("utf-8"))
        docstrings = {id(node.value) for node in ast.walk(tree) if isinstance(node, ast.Expr)}
        for node in ast.walk(tree):
            if isinstance(node, ast.Constant) and " " in str(node.value) and id(node) not in docstrings:
                yield path.name, str(node.value)


def test_every_parameter_that_a_message_names_exists():
    declared = {entry.key.removeprefix("parameters.") for entry in blocks("parameters")}
    families = {name.partition(".")[0] for name in declared if "." in name}
    known = declared | {name[:at] for name in declared for at in range(len(name)) if name[at] == "."}
    known |= {*registry.known("source"), *registry.known("op")}
    maps = {
        entry.key.removeprefix("parameters.") for entry in blocks("parameters") if "map" in under({"type"}, entry.spec)
    }
    wrong = {
        (name, place)
        for place, text in messages()
        for name in re.findall(r"(?<![\w./-])([a-z_]+(?:\.[a-z_0-9]+)+)", text)
        if name.partition(".")[0] in families
        and name not in known
        and name.rpartition(".")[0] not in maps
        and not re.search(r"\.(csv|xlsx|yaml|md|gpkg|tif|shp|json|html|txt|nc|geojson)$", name)
    }
    assert sorted(wrong) == []


def test_every_option_that_a_tables_message_names_exists():
    """The reader of tables writes `{option}sheet`, and each source or node tells it the family, such as `gauges.`."""
    declared = {entry.key.removeprefix("parameters.") for entry in blocks("parameters")}
    texts = {path.stem: path.read_text("utf-8") for path in (ROOT / "engine").rglob("*.py")}
    families = {family for text in texts.values() for family in re.findall(r'option="([a-z_.]+\.)"', text)}
    families |= {family for entry in blocks("nodes") for family in under({"option"}, entry.spec)}
    named = {"any": set(), "timed": set()}
    for path in (ROOT / "engine/formats/tabular").glob("*.py"):
        kind = "any" if path.stem in ("layout", "table", "cells", "arrays", "decode", "depths") else "timed"
        named[kind] |= set(re.findall(r"option\}([a-z_]+)", path.read_text("utf-8")))
    assert {"gauges.", "crops.", "station."} <= families and {"where", "units", "missing"} <= named["any"]
    wanted = {family + name for family in families for name in named["any"]}
    assert sorted((wanted | {f"station.{name}" for name in named["timed"]}) - declared) == []

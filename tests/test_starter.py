"""action=new."""

import json
import re
from pathlib import Path

import pytest
import yaml

from tests.helpers import command, write_recipe

BASE = """
defaults: [override /inputs: published]
include: ["base/${inputs}"]
parameters:
  loss: {default: 0.25, valid: [0, 1], unit: m, doc: Lost on the way}
  height: {doc: Height of the site, unit: m, type: number, required: true}
  spare: {default: [a, b]}
height: 1328
tables:
  results: {columns: {kept: rain - loss + 0 * height}}
"""
ARCHIVE = """
parameters:
  gauge.path: {doc: The gauge's table, type: path, default: "${data_dir}/gauge.csv", required: true}
nodes:
  gauge: {source: table.read, path: "${gauge.path}", index: {month: month}}
  rain: gauge.rain
"""


@pytest.fixture(autouse=True)
def base(own_folder):
    write_recipe(BASE, "base")
    write_recipe("nodes: {rain: 3}", "published", "recipes/base")
    write_recipe(ARCHIVE, "archive", "recipes/base")


def start(recipe, *arguments):
    outcome = command(f"+recipe={recipe}", "action=new", "name=mine", *arguments)
    assert outcome.status == 0, outcome.err
    return Path("recipes/mine.yaml").read_text("utf-8")


def blanks(text):
    return [name for name, value in yaml.safe_load(text).items() if value == "???"]


def test_required_parameters_come_first_and_the_starter_runs_once_filled_in():
    text = start("base")
    assert {"override /inputs": "archive"} in yaml.safe_load(text)["defaults"]
    assert blanks(text) == ["data_dir", "height"]  # the height of the study's own site is not inherited
    assert re.search(r"^# loss: 0.25 +# Lost on the way. From 0 to 1 m.$", text, re.M)
    assert text.index("height: ???") < text.index("# gauge.path") and "spare" not in text  # which nothing reads
    assert json.loads(Path("recipes", text.splitlines()[0].partition("$schema=")[2]).read_text())["properties"]["loss"]
    unfilled = command("+recipe=mine", "action=check")
    assert unfilled.status == 2 and "data_dir is not set" in unfilled.err and "height is not set" in unfilled.err

    Path("gauge.csv").write_text("month,rain\n2016-01,7\n")
    filled = text.replace("data_dir: ???", "data_dir: ..").replace("height: ???", "height: 900")
    for version in (filled, re.sub(r"^# ([\w.]+: )", r"\1", filled.partition("\n")[2], flags=re.M)):
        Path("recipes/mine.yaml").write_text(version, "utf-8")
        assert command("+recipe=mine", "action=check").status == 0


def test_what_the_command_line_gives_is_filled_in():
    recipe = yaml.safe_load(start("base", "height=900", "loss=0.5", "model=metric"))
    assert (recipe["height"], recipe["loss"]) == (900, 0.5)
    assert {"override /model": "metric"} in recipe["defaults"]


def test_a_recipe_with_only_published_inputs_is_not_relabelled():
    Path("recipes/base/archive.yaml").unlink()
    assert {"override /inputs": "published"} in yaml.safe_load(start("base"))["defaults"]


@pytest.mark.parametrize(
    ("name", "message"), [("base", "exists already"), ("scene", "exists already"), ("../up", "letters")]
)
def test_no_file_is_replaced_or_hidden(name, message):
    outcome = command("+recipe=base", "action=new", f"name={name}")
    assert outcome.status == 2 and message in outcome.err
    assert Path("recipes/base.yaml").read_text("utf-8") == BASE
    assert sorted(path.name for path in Path().glob("**/*.yaml")) == ["archive.yaml", "base.yaml", "published.yaml"]


def test_a_basin_study_asks_for_the_users_own_period_and_station():
    wanted = {"data_dir", "period.start", "period.end", "station.latitude", "station.elevation"}
    text = start("urmia_2016")
    assert wanted <= set(blanks(text)) and len(text.splitlines()) < 80

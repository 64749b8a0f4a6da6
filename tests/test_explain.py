"""action=explain, which must work before any input file exists."""

import itertools
import re
from pathlib import Path
from xml.etree import ElementTree

import pytest

from tests.helpers import command, write_recipe

SVG = "{http://www.w3.org/2000/svg}"
RECIPE = """
parameters:
  gauge.path: {doc: The gauge's table, type: path, required: true}
  mode: {default: wet}
  loss: {default: 0.25, unit: m, doc: Lost on the way}
references: {own_2020: Someone (2020). A made-up method.}
functions:
  squared: {args: [x], expr: x * x}
  fourth: {args: [x], expr: squared(squared(x)), ref: own_2020}
variants:
  dry: {mode: dry, loss: 0.5}
nodes:
  gauge: {source: table.read, path: "${gauge.path}", index: {month: month}}
  rain: {doc: Rain <at> the gauge, unit: mm, expr: gauge.rain, valid: [0, 900]}
  kept: {switch: mode, cases: {wet: rain - loss, dry: rain * loss}}
  result: {expr: fourth(kept) + rain, expect: [{that: result > 0, otherwise: Too low.}]}
  both: kept - (kept@dry)
tables:
  results: {columns: {result: result, twice: 2 * rain}}
"""
TREE = """\
result
│  = fourth(kept) + rain
│  where fourth(x) = squared(squared(x)), after own_2020
│  where squared(x) = x * x
│  warns unless result > 0
│  in recipes/trial.yaml
├─ kept
│  │  = rain - loss
│  │  in recipes/trial.yaml
│  ├─ mode = wet (@dry: dry)
│  ├─ rain [mm]: Rain <at> the gauge
│  │  │  = gauge.rain
│  │  │  missing outside 0 to 900
│  │  │  in recipes/trial.yaml
│  │  └─ gauge
│  │     │  = table.read(path=${gauge.path}, index={month: month})
│  │     │  in recipes/trial.yaml
│  │     └─ gauge.path is not set: The gauge's table
│  └─ loss = 0.25 [m]: Lost on the way
└─ rain (see above)

Sources
  own_2020: Someone (2020). A made-up method.
"""


def explain(*arguments, recipe=RECIPE):
    write_recipe(recipe)
    return command("+recipe=trial", "action=explain", *arguments)


def test_a_node_is_traced_back_to_its_files():
    assert explain("node=result").out.endswith(TREE)
    assert not Path("outputs").exists()


def test_an_absent_file_is_named():
    outcome = explain("node=gauge.rain", "gauge.path=/no/such.csv")
    assert outcome.status == 0 and "such.csv (not found)" in outcome.out


def test_a_variant_is_told_apart():
    out = explain("node=both").out
    assert "kept (version 2)" in out and "= rain * loss" in out and "loss = 0.5" in out


@pytest.mark.parametrize(
    ("argument", "message"), [("node=reslt", "Did you mean result"), ("los=1", "Did you mean loss")]
)
def test_a_wrong_name_is_a_mistake(argument, message):
    outcome = explain(argument)
    assert outcome.status == 2 and message in outcome.err


def test_a_deep_model_is_spelled_out_once_and_stays_narrow():
    out = command("+recipe=scene", "model=ensemble", "action=explain", "node=et_daily", "explain.depth=all").out
    assert "scene.path is not set" in out and "station.path is not set" in out
    assert max(map(len, out.splitlines())) <= 120
    assert "where heat_profile(s)" in out and "su_2002: Su (2002)" in out  # of the members, not the ensemble's own file
    later = set(re.findall(r"─ (.+) \(see below\)", out))
    assert later and all(len(re.findall(rf"^{re.escape(name)}(?: \[|:|$)", out, re.M)) == 1 for name in later)
    assert len(re.findall(r"(?:^|─ )ndvi:", out, re.M)) == 1


@pytest.mark.parametrize("arguments", [["node=basin_et"], ["node=et_daily"], []])
def test_one_screen_is_printed_unless_more_is_asked_for(arguments):
    lines = command("+recipe=urmia_2016", "inputs=archive", "action=explain", *arguments).out.splitlines()
    assert 5 < len(lines) <= 32 and max(map(len, lines)) <= 200
    assert any("explain.depth=all" in line for line in lines)


def test_a_depth_may_be_chosen():
    assert explain("node=result", "explain.depth=1").out.splitlines()[1:4] == [
        "result = fourth(kept) + rain",
        "├─ kept = rain - loss",
        "└─ rain [mm] = gauge.rain",
    ]
    assert explain("node=result", "explain.depth=deep").status == 2


def drawing(folder):
    """The boxes of the picture by name, each as (left, top, right), and the picture."""
    picture = ElementTree.parse(Path(folder, "graph.svg")).getroot()
    boxes = []
    for group in picture.iter(f"{SVG}g"):
        left, top, width = (float(group.find(f"{SVG}rect").get(key)) for key in ("x", "y", "width"))
        boxes.append((group.find(f"{SVG}text").text, (left, top, left + width)))
    return boxes, picture


def test_the_graph_is_drawn_from_the_files_down_to_the_outputs():
    outcome = explain("hydra.run.dir=drawn")
    assert "tables/results.csv: result, rain" in outcome.out
    boxes, picture = drawing("drawn")
    assert [name for name, _ in sorted(boxes, key=lambda box: box[1][1])] == [
        "gauge", "rain", "kept", "result", "tables/results.csv"
    ]  # fmt: skip
    assert len(picture.findall(f"{SVG}path")) == 6


def test_no_boxes_overlap_in_a_large_graph():
    assert command("+recipe=urmia_2016", "inputs=archive", "action=explain", "hydra.run.dir=drawn").status == 0
    boxes, picture = drawing("drawn")
    places = sorted((top, left, right) for _, (left, top, right) in boxes)
    assert len(places) > 200
    assert all(left >= 0 and right <= float(picture.get("width")) for _, left, right in places)
    assert all(one[0] < other[0] or one[2] < other[1] for one, other in itertools.pairwise(places))

from pathlib import Path

from engine.app.reference import reference
from tests.helpers import ROOT, write_recipe

FORMULAS = """\
# About flow.
parameters:
  flow.loss: {default: 0.25, valid: [0, 1], unit: m, doc: Lost on the way}
functions:
  squared: {args: [x], expr: x * x, ref: own_2020}
nodes:
  is_wet: rain > 0 | snow > 0
  kept:
    doc: What is left
    unit: mm
    switch: flow.mode
    cases: {simple: rain, given: {op: time.aggregate, values: rain, to: month, ref: own_2020}}
references: {own_2020: Someone (2020).}
"""


def test_the_reference_lists_what_the_files_and_the_code_define():
    write_recipe(FORMULAS, "flow", "conf/formulas")
    lines = reference(Path("conf").absolute()).splitlines()
    for line in (
        "## formulas/flow.yaml",
        "About flow.",
        "| `flow.loss` | `0.25` | m | 0 to 1 | Lost on the way |",
        "| `squared(x)` | `x * x` |  |  | own_2020 |",
        "| `is_wet` | `rain > 0 \\| snow > 0` |  |  |  |",
        "| `kept` | flow.mode simple: `rain`<br>flow.mode given: `time.aggregate(values=rain, to=month)` | mm | "
        "What is left | own_2020 |",
        "### table.read",
        "### time.aggregate",
        "| `how` | `sum`, `mean`, `min`, `max`, `std`, `count` | `sum` |",
        "| `own_2020` | Someone (2020). |",
    ):
        assert line in lines


def test_the_reference_is_current():
    is_current = (ROOT / "docs" / "reference.md").read_text("utf-8") == reference()
    assert is_current, "run: python -m engine.app.reference > docs/reference.md"

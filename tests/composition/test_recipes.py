"""Finding, composing and checking recipes, and what a shared recipe cannot do."""

import os
from pathlib import Path

import numpy as np
import pytest

import engine
from tests.helpers import command, compute, write_recipe, write_tif

BASE = """
parameters:
  rain.share: {default: 0.7, valid: [0, 1]}
  map.path: {type: path}
nodes:
  rain: 100
  effective: rain * rain.share
  picture: {source: raster.read, path: "${map.path}"}
figures:
  picture: {kind: map, value: picture, when: map.path}
tables:
  result: {rows: [], columns: {mm: effective}}
"""


def test_every_fault_is_reported_at_once_with_the_nearest_names():
    write_recipe(
        BASE.replace("effective: rain *", "loop: other\n  other: loop\n  effective: loop + picture + rian *")
        + "rain.shear: 1\nmaps: {a: {value: picture, unti: mm}}\n"
    )
    outcome = command("+recipe=trial", "rain.share=1.5", "map.path=nowhere.tif")
    assert outcome.status == 2
    for fault in (
        "unknown key 'rain.shear'. Did you mean rain.share",
        "1.5 is out of range. Give 0 to 1",
        "cycle: loop -> other -> loop",
        "unknown name 'rian'. Did you mean rain",
        "nowhere.tif does not exist",
        "unknown key 'unti'. Did you mean unit?",
    ):
        assert fault in outcome.err
    assert not Path("outputs").exists()


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["+recipe=urmia_2061"], "Did you mean urmia_2016"),
        (["+recipe=scene", "model=sebol"], "Did you mean sebal"),
        (["+recipe=scene"], "scene.path is not set"),
        (["+recipe=trial", "rain.share=a lot"], "is not a number"),
        (["+recipe=trial", "rain.share=nan"], "is not a number"),
        (["+recipe=trial", "rain.share=null"], "rain.share is not set"),
        (["+recipe=trial", "rain.share=0.5,0.6"], "Add -m"),
        (["+recipe=trial", "rain.share"], "Write key=value"),
        (["+recipe=trial", "hydra.run.dir=recipes/trial.yaml"], "must name a folder"),
        (["+recipe=trial", "action=go"], "not a choice"),
        (["+recipe=trial", "hydra.run.dri=x"], "dri"),
        (["+recipe=trial", "inputs=simulated"], "cannot run with inputs=simulated"),
        (["+recipe=trial", "inputs=published"], "has no published"),
        (["+recipe=trial", "--fast"], "unknown option"),
        (["rain.share=1"], "name a recipe"),
    ],
)
def test_a_mistake_on_the_command_line_gives_status_2_and_its_cause(arguments, cause):
    write_recipe(BASE)
    outcome = command(*arguments)
    assert (outcome.status, cause in outcome.err) == (2, True), outcome.err


def test_recipes_are_listed_with_the_users_own(monkeypatch):
    write_recipe("title: {en: My plain}", "mine", "elsewhere")
    monkeypatch.setenv("BILAN_RECIPES", os.pathsep.join(["absent", "elsewhere"]))
    listing = command().out
    assert "My plain" in listing
    for name in ("urmia_2016", "urmia_lake", "hasanlu_2016", "neyshabur_2013", "doosti_2012", "scene", "reference_et"):
        assert name in listing


def test_layers_lie_in_order_and_variants_share_nodes():
    write_recipe(BASE, "base")
    write_recipe("defaults: [base]\nrain: {share: 0.5}\nnodes: {rain: 40}\nvariants: {wet: {rain.share: 1}}")
    assert compute("trial", "effective", "effective@wet") == [20, 40]
    assert compute("trial", "effective", "effective@wet", overrides=["rain.share=0.25", "nodes.rain=8"]) == [2, 8]


@pytest.mark.parametrize(
    "name", ["نقشه ها/باران (۱).tif", "[old] maps/a,b.tif", "it's/100%=x#1.tif", "2016_05/{a}.tif"]
)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-8"])
def test_odd_paths_work_in_a_windows_recipe_and_on_the_command_line(name, encoding):
    write_tif(Path("study", name), [[3.0]])
    text = f'{BASE}map.path: "{name}"\n'.replace("\n", "\r\n")
    Path("study/طرح من.yaml").write_bytes(text.encode(encoding))
    assert compute("study/طرح من.yaml", "picture") == 3  # relative to the recipe
    write_tif(name, [[4.0]])
    assert compute("study/طرح من.yaml", "picture", overrides=[f"map.path={name}"]) == 4  # to the working directory


def test_a_recipe_from_windows_may_use_backslashes_and_pasted_spaces():
    write_tif("recipes/maps/a.tif", [[3.0]])
    write_recipe(BASE + "map.path:\xa0maps\\a.tif")
    assert compute("trial", "picture") == 3


def test_a_number_may_be_typed_in_persian_digits():
    assert compute(BASE, "effective", overrides=["rain.share=۰٫۲۵"]) == 25


def test_yaml_scalars_are_read_as_people_mean_them():
    recipe = "parameters: {zone: {}, small: {default: 1e-5}, answer: {}}\nzone: +03:30\nanswer: no\n"
    recipe += "nodes: {x: {switch: zone, cases: {'+03:30': {switch: answer, cases: {no: small}}}}}"
    assert compute(recipe, "x") == 1e-5


LAUGHS = "a0: &a0 [x, x, x, x, x, x, x, x, x]\n" + "".join(
    f"a{n + 1}: &a{n + 1} [{f'*a{n}, ' * 9}]\n" for n in range(9)
)
DOUBLING = "parameters:\n  p0: {default: xxxxxxxx}\n" + "".join(
    f'  p{n + 1}: {{default: "${{p{n}}}${{p{n}}}"}}\n' for n in range(35)
)
CHAIN = "nodes:\n  n0: 1\n" + "".join(f"  n{n + 1}: n{n} + 1\n" for n in range(500)) + "maps: {a: n500}"
FAN = "nodes:\n" + "".join(
    f"  n{n}: n{2 * n + 1} + n{2 * n + 2}\n" if n < 8191 else f"  n{n}: 1\n" for n in range(16383)
)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("title: {en: '${oc.env:HOME}'}", "cannot read the environment"),
        ('title: {en: "\\x24{oc.env:HOME}"}', "cannot read the environment"),
        ("title: {en: '${${a}:HOME}'}", "cannot read the environment"),
        ("title: {en: '${hydra.runtime.cwd}'}", "unknown parameter"),
        ("nodes: {a: {_target_: os.system}}", "cannot run code"),
        ("a: !!python/object/apply:os.system [touch ran]", "tags are refused"),
        ("hydra: {run: {dir: elsewhere}}", "'hydra' is refused"),
        ("hydra.searchpath: [pkg://os]", "is refused"),
        ("defaults: [override /hydra/launcher: joblib]", "is refused here"),
        ("defaults: [model@hydra: sebal]", "is refused here"),
        ("cache.dir: shipped", "Give it on the command line"),
        ("compute.address: tcp://127.0.0.1:1", "Give it on the command line"),
        ("parameters: {cache.dir: {default: shipped}}", "cannot be declared"),
        ("nodes: {a: \"__import__('os').system('touch ran')\"}\nmaps: {a: a}", "a formula may hold"),
        ("nodes: {a: {op: os.system, command: touch ran}}\nmaps: {a: a}", "unknown operator"),
        ("nodes: {a: {op: time.holders}}\nmaps: {a: a}", "unknown operator"),
        ("maps: {../../escape: a}", "letters, digits"),
        ("a: 1\na: 2", "line 2: the key 'a' appears twice"),
        ("nodes:\n\ta: 1", "not tabs"),
        ('data_dir: "C:\\Users\\data"', "single quotes"),
        ("a: [1, 2\nb: 3", "line 2"),
        ("include: [trial]", "to include"),
        ("defaults: [trial]", "name one another"),
        ("a: &a [*a]", "holds itself"),
        ("a: " + "[" * 5000 + "]" * 5000, "nest"),
        (LAUGHS, "expands to more than"),
        (DOUBLING, "expands to more than"),
        (CHAIN, "nodes deep"),
        (FAN + "maps: {a: n0}", "more than 10,000 nodes"),
    ],
    ids=lambda value: value[:30],
)
def test_a_recipe_cannot_run_code_read_the_environment_or_exhaust_the_machine(text, cause):
    write_recipe(text)
    outcome = command("+recipe=trial")
    assert (outcome.status, cause in outcome.err) == (2, True), outcome.err[:500]
    assert sorted(os.listdir()) == ["recipes"]  # noqa: PTH208


def test_the_python_api_returns_tables_and_arrays():
    write_recipe(BASE + "maps: {doubled: {value: 2 * picture, unit: mm}}")
    result = engine.run("trial", {"rain.share": 0.5, "map.path": write_tif("a.tif", [[1.0, np.nan]])})
    assert result.tables["result"]["mm"].item() == 50
    np.testing.assert_array_equal(result.arrays["doubled"], [[2, np.nan]])
    assert result.directory.parent == Path.cwd() / "outputs" / "trial"


def test_a_setting_without_effect_is_pointed_out():
    write_recipe(BASE)
    warnings = engine.run("trial", ["anchors.method=windows", "model=sebs"]).warnings
    assert [warning.partition(" ")[0] for warning in warnings] == ["anchors.method", "model=sebs"]


def test_a_misspelt_replacement_is_pointed_out():
    write_recipe(BASE, "base")
    write_recipe("defaults: [base]\ntitle: Mine\nnodes: {efective: 1}\nmetric.hot_fraction: 0")
    first, second = engine.run("trial").warnings
    assert first.startswith("metric.hot_fraction is set, but no output")
    assert second == "recipes/trial.yaml, nodes.efective is defined, but nothing uses it. Did you mean effective?"

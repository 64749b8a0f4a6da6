"""The options and references that Hydra's users know."""

import json
from pathlib import Path

import pandas as pd
import pytest
import yaml

from engine.recipe.compose import Composer
from tests.helpers import ROOT, command, compute, write_recipe

RECIPE = """
title: A trial
parameters:
  rain.share: {default: 0.7, valid: [0, 1], doc: Share that counts}
  rain.other: {default: "${rain.share}", type: number}
  cap: {default: 0.25}
  site: {type: path, must_exist: false}
tables:
  result: {rows: [], columns: {mm: 100 * rain.other}}
"""


@pytest.fixture(autouse=True)
def trial(own_folder):
    write_recipe(RECIPE)


def test_cfg_job_prints_the_values_and_runs_nothing():
    plain, resolved = (
        yaml.safe_load(command("+recipe=trial", "rain.share=0.5", "model=metric", *flags).out)
        for flags in (["--cfg", "job"], ["--cfg=job", "--resolve"])
    )
    assert (plain["model"], plain["rain"]) == ("metric", {"other": "${rain.share}", "share": 0.5})
    assert resolved["rain"] == {"other": 0.5, "share": 0.5} and plain["data_dir"] == "???"
    assert yaml.safe_load(command("-c", "job", "-p", "rain", "+recipe=trial").out)["share"] == 0.7
    assert "launcher" in yaml.safe_load(command("--cfg", "hydra", "+recipe=trial").out)["hydra"]
    assert command("--cfg", "job", "+recipe=trial", "rain.shear=1").status == 2
    assert not Path("outputs").exists()


def test_help_lists_the_parameters_of_that_recipe():
    out = command("+recipe=trial", "--help").out
    assert "trial: A trial" in out and "rain.share=0.7\n    Share that counts. From 0 to 1." in out
    assert "\ncap=" not in out
    assert "\nstation.latitude=37.66" in command("+recipe=hasanlu_2016", "inputs=archive", "-h").out


@pytest.mark.parametrize("inner", ["", "recipe"])
def test_config_dir_adds_a_folder_of_recipes(inner):
    write_recipe("defaults: [trial]\ncap: 3", "other", Path("elsewhere", inner))
    assert yaml.safe_load(command("--config-dir", "elsewhere", "+recipe=other", "--cfg", "job").out)["cap"] == 3
    assert "is not a folder" in command("-cd", "absent", "+recipe=other").err


def test_references_serve_in_overrides_and_in_the_folder():
    outcome = command("+recipe=trial", "rain.share=${cap}", "hydra.run.dir=out/${model}_${rain.other}/${now:%Y}")
    assert outcome.status == 0, outcome.err
    (folder,) = Path("out/sebal_0.25").iterdir()
    assert folder.name.isdecimal() and pd.read_csv(folder / "tables/result.csv")["mm"].item() == 25
    assert "rain.share=${cap}" in json.loads((folder / "run.json").read_text("utf-8"))["overrides"]
    assert (
        compute("urmia_2016", "irrigation.efficiency", overrides=["irrigation.efficiency='${irrigation.allowance}'"])
        == 0.8
    )


def test_references_serve_in_a_sweep():
    outcome = command(
        "-m",
        "+recipe=trial",
        "cap=0.1,0.2",
        "rain.share=${cap}",
        "hydra.sweep.dir=${model}",
        "hydra.sweep.subdir=c${cap}",
    )
    assert outcome.status == 0, outcome.err
    assert [pd.read_csv(f"sebal/c{cap}/tables/result.csv")["mm"].item() for cap in (0.1, 0.2)] == [10, 20]


@pytest.mark.parametrize(
    ("argument", "cause"),
    [
        ("cap=${nothing}", "unknown parameter 'nothing'"),
        ("cap=${cap}", "cycle"),
        ("cap=${oc.env:HOME}", "cannot read the environment"),
        ("hydra.run.dir=${rain.shear}", "Did you mean rain.share"),
        ("hydra.run.dir=${site}", "not set"),
        ("hydra.run.dir=${what:ever}", "what"),
        ("--resolve", "go with --cfg"),
        ("--cfg=nothing", "invalid choice"),
    ],
)
def test_a_wrong_reference_or_option_is_a_mistake(argument, cause):
    outcome = command("+recipe=trial", argument)
    assert (outcome.status, cause in outcome.err) == (2, True), outcome.err


@pytest.mark.parametrize(
    "path", [r"\\server\share\data", r"\\server\c$\a b\(1)", "\\\\server\\share\\", r"C:\new\data"]
)
def test_a_windows_path_stays_whole(path):
    typed = Composer(["+recipe=trial", f"site={path}", r"list=[\\a\b,\\c\d]"]).compose()[0].typed
    assert (typed["site"], typed["list"]) == (path, [r"\\a\b", r"\\c\d"])


def test_windows_shares_can_be_swept():
    composer = Composer(["+recipe=trial", r"site=\\a\b,\\c\d"], is_sweep=True)
    assert composer.sweep(lambda composition, _: composition.typed["site"], Path("out").absolute()) == [
        r"\\a\b",
        r"\\c\d",
    ]


def test_one_file_calls_hydra():
    calling = [path.name for path in (ROOT / "engine").rglob("*.py") if "from hydra" in path.read_text("utf-8")]
    assert calling == ["hydra_api.py"]

"""Whole runs: what they leave behind when they fail, sweeps, and repeats."""

import errno
import json
import subprocess
import sys
from pathlib import Path

import openpyxl
import pandas as pd
import pytest

from tests.helpers import ROOT, command, write_recipe, write_tif

RECIPE = """
parameters:
  share: {default: 0.5, valid: [0, 1]}
  extra: {default: true}
nodes:
  image: {source: raster.read, path: ../a.tif}
  mean: {op: pixels.means, values: {of: image}}
  result: mean.of * share
tables:
  result: {rows: [], columns: {mm: result}}
maps:
  image: {value: image, when: extra}
findings:
  result: {en: "It is {result}.", fa: "{result}", headlines: {mm: result}}
"""


@pytest.fixture(autouse=True)
def recipe():
    write_tif("a.tif", [[6.0, 10.0]])
    return write_recipe(RECIPE)


def contents(folder):
    return {
        path.relative_to(folder).as_posix(): path.is_file() and path.read_bytes() for path in Path(folder).rglob("*")
    }


def fail_with(error):
    def fail(*arguments, **options):
        raise error

    return fail


def open_in_excel(path, target, replace=Path.replace):
    if path.name.endswith("_en.xlsx"):
        raise PermissionError(errno.EACCES, "in use", str(path))
    return replace(path, target)


@pytest.mark.parametrize(
    ("where", "fault", "status", "cause"),
    [
        ("engine.app.record.write", fail_with(OSError(errno.ENOSPC, "No space left on device")), 2, "the disk is full"),
        ("engine.app.record.write", fail_with(KeyboardInterrupt()), 130, "Interrupted"),
        ("pathlib.Path.replace", open_in_excel, 2, "open in Excel"),
    ],
)
def test_a_failed_run_leaves_the_earlier_one_whole(monkeypatch, where, fault, status, cause):
    assert command("+recipe=trial", "hydra.run.dir=out").status == 0
    before = contents("out")
    monkeypatch.setattr(where, fault)
    outcome = command("+recipe=trial", "hydra.run.dir=out", "share=1")
    assert (outcome.status, cause in outcome.err) == (status, True), outcome.err
    assert contents("out") == before


def test_a_write_that_the_system_refuses_leaves_no_output():
    pytest.importorskip("resource")
    write_tif("a.tif", [[float(number) for number in range(20_000)]])
    script = (
        "import resource, signal, sys; signal.signal(signal.SIGXFSZ, signal.SIG_IGN); from engine.app.cli import main;"
        "resource.setrlimit(resource.RLIMIT_FSIZE, (80_100, 80_100)); sys.exit(main(['+recipe=trial']))"
    )
    done = subprocess.run([sys.executable, "-B", "-c", script], capture_output=True, text=True)
    assert done.returncode == 2, done.stderr
    assert "Traceback" not in done.stderr
    assert not list(Path("outputs/trial").iterdir())


def test_a_rerun_removes_its_stale_outputs_and_nothing_else():
    command("+recipe=trial", "hydra.run.dir=out")
    Path("out/notes.txt").write_text("mine")
    command("+recipe=trial", "hydra.run.dir=out", "extra=false")
    files = {name for name, content in contents("out").items() if content}
    assert files == {*json.loads(Path("out/run.json").read_text())["outputs"], "notes.txt"}
    assert "maps/image.tif" not in files


@pytest.mark.parametrize("name", ["thesis.docx", "tables/mine.csv"])
@pytest.mark.parametrize("stamps", [None, "guessed"])
def test_a_records_list_of_outputs_deletes_nothing(name, stamps):
    command("+recipe=trial", "hydra.run.dir=out")
    Path("out", name).write_text("mine")
    record = json.loads(Path("out/run.json").read_text())
    record["outputs"].append(name)
    record["stamps"] = {name: [4, 0]} if stamps else {}
    Path("out/run.json").write_text(json.dumps(record))
    outcome = command("--repeat", "out/run.json", "hydra.run.dir=out")
    assert outcome.status == 0 and f"were left in its folder: {name}." in outcome.out
    assert Path("out", name).read_text() == "mine"


def test_a_stale_output_that_the_user_has_edited_stays():
    command("+recipe=trial", "hydra.run.dir=out")
    Path("out/maps/image.tif").write_text("my own map")
    assert command("+recipe=trial", "hydra.run.dir=out", "extra=false").status == 0
    assert Path("out/maps/image.tif").read_text() == "my own map"


def test_an_output_never_replaces_a_file_that_no_run_wrote():
    Path("out/tables").mkdir(parents=True)
    Path("out/tables/result.csv").write_text("mine")
    outcome = command("+recipe=trial", "hydra.run.dir=out")
    assert outcome.status == 2 and "result.csv is in the way" in outcome.err
    assert contents("out") == {"tables": False, "tables/result.csv": b"mine"}


def test_the_console_counts_like_warnings_and_hides_no_other():
    expect = [{"that": "0", "otherwise": f"Scene {number} is hazy."} for number in range(30)]
    node = {"expr": "1", "expect": [*expect, {"that": "0", "otherwise": "A total is withheld."}]}
    write_recipe({"defaults": ["trial"], "nodes": {"result": node}}, "noisy")
    lines = command("+recipe=noisy").err.splitlines()
    assert lines == ["warning: Scene 0 is hazy. (29 more are like it.)", "warning: A total is withheld."]


def test_two_runs_never_share_a_folder():
    assert [command("+recipe=trial").status for _ in range(2)] == [0, 0]
    assert len(list(Path("outputs/trial").glob("*/run.json"))) == 2


@pytest.mark.parametrize("launcher", [[], ["hydra/launcher=joblib", "hydra.launcher.n_jobs=2"]])
def test_a_sweep_has_a_row_for_each_job_even_a_failed_one(launcher):
    outcome = command("-m", "+recipe=trial", "share=0.25,7,1", "cache.dir=shared", *launcher)
    assert outcome.status == 2
    assert "job 1: command line, share: 7 is out of range" in outcome.err
    (folder,) = Path("outputs/trial").iterdir()
    table = pd.read_csv(folder / "sweep.csv")
    assert table[["share", "mm"]].fillna(-1).values.tolist() == [[0.25, 2], [7, -1], [1, 8]]
    assert pd.read_csv(folder / "2" / "tables" / "result.csv")["mm"].item() == 8
    assert 0.25 in [cell for row in openpyxl.load_workbook(folder / "sweep.xlsx").active.values for cell in row]


def test_a_run_is_repeated_from_its_record_alone(recipe):
    command("+recipe=trial", "share=0.25", "hydra.run.dir=first")
    recipe.unlink()
    outcome = command("--repeat", "first/run.json", "hydra.run.dir=again")
    assert (outcome.status, outcome.err) == (0, "")
    assert Path("again/tables/result.csv").read_bytes() == Path("first/tables/result.csv").read_bytes()
    write_tif("a.tif", [[4.0, 4.0]])
    outcome = command("--repeat", "again", "share=1")
    assert "It is 4" in outcome.out
    assert "a.tif has changed" in outcome.err


def test_a_record_cannot_choose_the_cache():
    command("+recipe=trial", "hydra.run.dir=first")
    record = json.loads(Path("first/run.json").read_text())
    recorded = record["resolved_recipe"]
    recorded["typed"] |= {"cache": {"dir": "shipped"}, "cache.dir": "shipped"}
    Path("typed.json").write_text(json.dumps(record))
    assert command("--repeat", "typed.json").status == 0
    recorded["texts"]["<bilan>/conf/inputs/archive.yaml"] = "cache.dir: shipped"
    Path("texts.json").write_text(json.dumps(record))
    assert "is refused in a recipe" in command("--repeat", "texts.json").err
    assert not list(Path().rglob("shipped"))


@pytest.mark.parametrize("record", sorted((ROOT / "tests" / "records").glob("*.json")), ids=lambda path: path.stem)
def test_the_record_of_every_release_is_still_repeated(record):
    outcome = command("--repeat", record, "hydra.run.dir=out", "report.documents=true")
    assert outcome.status == 0, outcome.err
    then, now = (json.loads(path.read_text("utf-8")) for path in (record, Path("out/run.json")))
    empty = {f"figures/{text.split()[2]}.png" for text in then["warnings"] if "is empty" in text}  # no longer drawn
    assert set(then["outputs"]) - empty <= set(now["outputs"])
    assert now["headlines"] == pytest.approx(then["headlines"])


SIMULATED = """
defaults: [override /inputs: simulated]
simulation:
  world: {basin: {centre: [45, 37], area_km2: 100}, start: 2016-01-01, end: 2016-01-02}
  outline: {writer: ground.zones, of: basin}
nodes:
  basin: {source: vector.zones, path: "${data_dir}/zones/basin.geojson"}
  area: {op: zonal.area, zones: basin}
tables:
  result: {columns: {m2: area}}
"""


def test_only_the_command_line_chooses_where_an_archive_is_simulated():
    write_recipe(f"{SIMULATED}data_dir: ../by_recipe", "made")
    assert command("+recipe=made", "action=check").status == 0
    assert command("+recipe=made", "data_dir=chosen", "hydra.run.dir=first").status == 0
    Path("chosen").rename("moved")
    assert command("--repeat", "first").status == 0
    assert not Path("by_recipe").exists() and not Path("chosen").exists()
    assert command("--repeat", "first", "data_dir=again", "action=check").status == 0
    assert Path("again/zones/basin.geojson").exists()


@pytest.mark.parametrize("name", ["..", ".", ".. ", "C:up", "..\\up"])
def test_a_recipes_name_cannot_lead_out_of_the_outputs(name):
    command("+recipe=trial", "hydra.run.dir=first")
    record = Path("first/run.json")
    record.write_text(record.read_text().replace("trial.yaml", json.dumps(name)[1:-1] + ".yaml"))
    attempts = [["--repeat", record]]
    if set(name) == {"."}:
        path = write_recipe(RECIPE, name)
        attempts += [[f"+recipe={path}"], ["-m", f"+recipe={path}", "share=0,1"]]
    assert [command(*attempt).status for attempt in attempts] == [2] * len(attempts)
    assert sorted(path.name for path in Path().iterdir()) == ["a.tif", "first", "recipes"]


def test_a_record_of_format_1_keeps_the_users_value_that_a_recipe_had_restated():
    command("+recipe=urmia_2016", "hydra.run.dir=out")
    record = json.loads(Path("out/run.json").read_text("utf-8"))
    own = str(Path("model/mine.yaml").absolute())
    record["resolved_recipe"]["texts"][own] = "irrigation.allowance: 0.5"
    record["resolved_recipe"]["files"].insert(0, ["model", own])
    record["parameters"]["irrigation.allowance"] = 0.5
    Path("old.json").write_text(json.dumps(record | {"format": 1}))
    assert command("--repeat", "old.json", "hydra.run.dir=again").status == 0
    again = json.loads(Path("again/run.json").read_text("utf-8"))
    assert again["format"] == 2 and again["parameters"]["irrigation.allowance"] == 0.5

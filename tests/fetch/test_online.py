"""From an outline and two dates to a workbook, through the command line."""

import hashlib
import json
import shutil
from contextlib import chdir
from pathlib import Path
from typing import NamedTuple

import numpy as np
import openpyxl
import pandas as pd
import pytest

from engine.app import fetching
from engine.app.job import opened
from engine.recipe.compose import Composer
from tests.fetch import sky
from tests.fetch.conftest import SPRING
from tests.fetch.mock import BLOCKED, Answer, free_port
from tests.fetch.shelf import CLOUDY
from tests.helpers import command, compute, write_recipe

SEASON = ["period.start=2024-04-01", "period.end=2024-09-30"]


class Run(NamedTuple):
    folder: Path
    words: list
    outcome: object
    log: list

    @property
    def output(self):
        return sorted((self.folder / "outputs" / "fields").iterdir())[0]


@pytest.fixture(scope="module")
def online(world, tmp_path_factory):
    """The season, from an empty folder. The mock is stopped afterwards."""
    mock, folder = world.shelf.served(), tmp_path_factory.mktemp("empty")
    words = world.recipe(*SEASON, "inputs=online", f"fetch.mirror={mock.url.replace('//', '//me:PASSWORD@')}")
    with chdir(folder):
        outcome = command(*words, "fetch.pause=0")
    mock.stop()
    assert outcome.status == 0, outcome.err
    return Run(folder, words, outcome, mock.log)


def test_its_et_is_that_of_the_same_files_laid_out_by_hand(world, online):
    hours = sky.hours_of("2024-03-01", "2024-10-31")
    names = ["air_temperature", "dew_point", "pressure", "wind_speed", "solar_radiation"]
    columns = sky.weather(hours + pd.Timedelta(hours=0.5), 44.996, 37.501)
    pd.DataFrame({"time": hours, **dict(zip(names, columns, strict=True))}).to_csv("station.csv", index=False)
    site = {"latitude": 37.501, "longitude": 44.996, "elevation": sky.ELEVATION, "wind_height": 10, "stamps": "start"}
    site |= {"timezone": "UTC", "path": Path("station.csv").absolute()}
    words = [
        *online.words[1:4],
        f"data_dir={world.by_hand}",
        *(f"station.{key}={value}" for key, value in site.items()),
    ]
    et, rain = compute("fields", "field_et", "field_rain", overrides=words)
    table = pd.read_csv(online.output / "tables" / "fields.csv")
    assert et.min() > 300 and list(rain.values) == [4 + 5 + 6 + 7 + 8 + 9] * 2
    np.testing.assert_allclose(table["et_mm"], et.sel(field=list(table["field"])), rtol=1e-6)
    np.testing.assert_allclose(table["rain_mm"], rain)


def test_scenes_beyond_the_period_are_fetched_and_of_a_cloudy_one_only_the_quality_band(online):
    days = [folder.name.split("_")[3] for folder in sorted((online.folder / "data/farms/landsat").iterdir())]
    assert days == ["20240320", "20240421", "20240523", "20240710", "20240827", "20241014"]
    assert {one.path[-12:] for one in online.log if CLOUDY.replace("-", "") in one.path} == {"QA_PIXEL.TIF"}
    assert {one.method for one in online.log} == {"GET", "POST"}
    assert online.outcome.err.index("Plan for") < online.outcome.err.index("MB, 7 of 7 done")
    assert "gap" not in online.outcome.err


def test_the_manifest_holds_each_files_source_date_hash_and_licence(online):
    root = online.folder / "data" / "farms"
    manifest = json.loads((root / "manifest.json").read_text("utf-8"))
    visible = {path.relative_to(root).as_posix() for path in root.rglob("*.*") if ".fetch" not in path.parts}
    assert set(manifest["files"]) == visible - {"manifest.json"}
    for name, entry in manifest["files"].items():
        assert entry["sha256"] == hashlib.sha256((root / name).read_bytes()).hexdigest()
        assert entry["source"].startswith("https://") and entry["licence"] and entry["fetched"]
    assert manifest["files"]["rain/chirps-v3.0.2024.05.tif"]["date"] == "2024-05"
    assert [one["reason"] for one in manifest["skipped"].values()] == ["cloud: 0% of the area is clear"]


def test_the_report_credits_the_sources(online):
    sheet = openpyxl.load_workbook(online.output / "fields_en.xlsx").worksheets[0]
    cover = " ".join(str(cell) for row in sheet.values for cell in row)
    for text in (cover, *((online.output / name).read_text("utf-8") for name in ("report.html", "run.json"))):
        assert all(name in text for name in ("U.S. Geological Survey", "Airbus", "POWER project", "CHIRPS version 3"))
        assert "as cloudy over the area: 1." in text


def test_no_token_or_password_is_kept_or_shown(online):
    assert any("SECRET" in one.query.get("sig", "") for one in online.log)
    assert all(one.headers["Authorization"].startswith("Basic ") for one in online.log)
    texts = [path.read_bytes() for path in online.folder.rglob("*") if path.is_file()]
    texts.append((online.outcome.out + online.outcome.err).encode())
    assert not [text for text in texts if b"SECRET" in text or b"PASSWORD" in text or b"127.0.0.1" in text]


@pytest.mark.slow
def test_it_runs_again_with_the_mock_stopped_and_from_its_record_and_in_another_place(online):
    with chdir(online.folder):
        again = fetching.prepare(Composer(online.words).compose()[0], is_repeat=False)
        repeat = command("--repeat", online.output / "run.json", "action=check")
        with opened(again.composition, with_outputs=False) as job:
            et = job.evaluator.value(job.graph.expression("field_et", "test"))
    assert again.missing == [] and repeat.status == 0 and "Plan" not in repeat.err + repeat.out
    assert sorted(et.values) == pytest.approx(sorted(pd.read_csv(online.output / "tables" / "fields.csv")["et_mm"]))
    shutil.copytree(online.folder / "data" / "farms", "داده", ignore=shutil.ignore_patterns(".*"))
    moved = command(*online.words[:4], "data_dir=داده", "model=sebal", "action=check")
    assert moved.status == 0 and "Level 2 was fetched for less land than this run reads" in moved.err


def test_check_shows_the_plan_and_transfers_nothing(world, mock):
    outcome = command(*world.recipe(*SPRING, "inputs=online", "action=check", f"fetch.mirror={mock.url}"))
    assert outcome.status == 0 and "2 overpasses to fetch, about" in outcome.out and "In all about" in outcome.out
    assert mock.requests("stac/v1/search") == mock.log and not list(Path().iterdir())


def test_rain_that_is_not_served_is_said_and_done_without_offline_too(world, mock, monkeypatch):
    monkeypatch.setenv("BILAN_FETCH_MIRROR", mock.url)
    mock.fail("chirps", Answer(404), times=99)
    words = world.recipe(*SPRING, "action=fetch", "fetch.pause=0", "fetch.skip=[landsat,elevation]")
    outcome = command(*words, "data_dir=.")
    assert outcome.status == 0 and "(2024-04, 2024-05) could not be fetched" in outcome.err
    outcome = command(*words, "data_dir=.", f"fetch.mirror=http://127.0.0.1:{free_port()}")
    assert outcome.status == 0 and "it was not to be had before" in outcome.err
    mock.faults[0].change = Answer(403, BLOCKED)
    outcome = command(*words, "data_dir=.")
    assert outcome.status == 2 and "Your country or network is blocked" in outcome.err


def test_a_run_goes_on_without_a_month_of_rain_and_names_it(world, mock):
    mock.fail("2024.05.cog", Answer(504), times=99)
    words = world.recipe(
        *SPRING, "inputs=online", f"fetch.mirror={mock.url}", "fetch.pause=0", "fetch.skip=[landsat,elevation,weather]"
    )
    prepared = fetching.prepare(Composer(words).compose()[0], is_repeat=False)
    assert not prepared.is_done and "(2024-05) could not be fetched" in prepared.missing[0]


def test_an_unreachable_mirror_is_named(world):
    mirror = f"http://127.0.0.1:{free_port()}"
    outcome = command(*world.recipe(*SPRING, "inputs=online", f"fetch.mirror={mirror}", "fetch.pause=0"))
    assert outcome.status == 2 and f"the mirror {mirror} cannot be reached" in outcome.err
    assert "Landsat" in outcome.err and not Path("outputs").exists()


def test_the_probe_tries_each_provider(mock):
    mock.items[4]["bbox"] = [45, 37.6, 45.1, 37.7]
    outcome = command("action=fetch", "fetch.probe=true", f"fetch.mirror={mock.url}")
    assert outcome.out.count(" ok: ") == 4 and "a token and the start of a file" in outcome.out
    assert outcome.status == 2 and "error: FAO: storage.googleapis.com answered 404" in outcome.err
    assert len(mock.log) == 7 and sum(one.bytes for one in mock.log) < 30_000 and not list(Path().iterdir())


@pytest.mark.parametrize(
    ("content", "words", "said"),
    [
        ({"defaults": ["fields", {"override /inputs": "online"}]}, [], "a recipe cannot turn that on"),
        ({"action": "fetch"}, [], "'action' is refused in a recipe"),
        ({"fetch": {"mirror": "MOCK"}}, ["inputs=online"], "'fetch.mirror' is refused in a recipe"),
        ({"parameters": {"fetch.proxy": "MOCK"}}, ["inputs=online"], "belongs to the engine"),
        ({"data_dir": "../../elsewhere"}, ["action=fetch"], "If you want that, add data_dir="),
    ],
)
def test_a_recipe_cannot_turn_fetching_on_or_aim_it(world, mock, monkeypatch, content, words, said):
    monkeypatch.setenv("BILAN_FETCH_MIRROR", mock.url)
    write_recipe(json.dumps({"defaults": ["fields"], **content}).replace("MOCK", mock.url))
    outcome = command("+recipe=trial", f"fields.path={world.farms}", *SPRING, *words)
    assert outcome.status == 2 and said in outcome.err and not mock.log


def test_nor_can_a_record(online, mock, monkeypatch):
    monkeypatch.setenv("BILAN_FETCH_MIRROR", mock.url)
    record = json.loads((online.output / "run.json").read_text("utf-8"))
    record["resolved_recipe"]["typed"] |= {
        "action": "fetch",
        "fetch": {"mirror": mock.url},
        "data_dir": str(Path.cwd()),
    }
    Path("run.json").write_text(json.dumps(record))
    outcome = command("--repeat", "run.json")
    assert "inputs=online" in record["overrides"] and outcome.status == 2 and not mock.log

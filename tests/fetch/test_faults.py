"""With a fault, the folder ends up as after a clean fetch, or what is missing is named."""

import copy
import datetime as dt
import json
import logging
import subprocess
import sys
import threading
import time
from dataclasses import replace
from pathlib import Path

import pytest

from tests.fetch.conftest import SPRING
from tests.fetch.mock import BLOCKED, EXPIRED, HTML, Answer, as_json, cut_short
from tests.fetch.shelf import LANDSAT, contents
from tests.helpers import ROOT

RED = "20240421_02_T1_SR_B4"
SCENE = "LC08_L2SP_168034_20240421_20240421_02_T1"


@pytest.fixture(scope="module")
def clean(world, fetch, tmp_path_factory):
    mock, root = world.shelf.served(), tmp_path_factory.mktemp("clean")
    assert fetch(mock.url, root=root) == ""
    mock.stop()
    return contents(root)


def version(item, old, new, **properties):
    """The same scene as another product, whose files are not served."""
    item = json.loads(json.dumps(item).replace(old, new))
    item["properties"] |= properties
    return item


def test_passing_faults_leave_no_trace(mock, fetch, clean, capsys, caplog):
    caplog.set_level(logging.DEBUG, "urllib3")
    scene = mock.items[1]
    without_heat = version(scene, "L2SP_168034_20240421", "L2SR_168034_20240507", **{"landsat:correction": "L2SR"})
    del without_heat["assets"]["lwir11"]
    older, second_tier = version(scene, "0421_02", "0420_02"), version(scene, "0421_02_T1", "0501_02_T2")
    mock.items = [older, *mock.items, copy.deepcopy(scene), second_tier, without_heat]
    mock.has_empty_last_page = True
    mock.fail("search", Answer(504, b"upstream timed out"), times=2)
    mock.fail("search", cut_short, after=3)
    mock.fail("token", Answer(429, b"", {"Retry-After": "0"}))
    mock.fail(RED, Answer(403, EXPIRED), after=1)
    mock.fail("SR_B5", cut_short, times=9)
    mock.fail("SR_B6", Answer(200, HTML))
    mock.fail("SR_B7", lambda right: right._replace(body=HTML[: len(right.body)]))
    mock.fail(
        "ST_B10", lambda right: right._replace(headers={**right.headers, "Content-Range": "bytes 7-9/99"}), after=1
    )
    mock.fail("MTL", lambda right: right._replace(body=right.body[:900]))
    mock.fail("copernicus-dem/", lambda right: right._replace(body=right.body[:2000]))
    mock.fail("power", lambda right: right._replace(body=right.body[:5000] + b"Unexpected error"))
    mock.fail("chirps", Answer(503))
    assert fetch(mock.url) == ""
    assert contents("data") == clean and all(fault.times == 0 for fault in mock.faults)
    assert "Left out: 3 duplicated, 1 without a surface temperature (L2SR)." in capsys.readouterr().err
    assert "SR_B4" in caplog.text and "SECRET" not in caplog.text


def garbled(right):
    return right._replace(body=right.body[:100] + bytes(len(right.body) - 100))


@pytest.mark.parametrize(
    ("change", "after", "said"),
    [
        (Answer(200, HTML), 0, "sent a web page (HTML) in place of the data"),
        (Answer(504), 1, "answered 504"),
        (Answer(404), 0, "it does not have this"),
        (lambda right: right._replace(sent=10), 1, "was cut short"),
        (garbled, 1, "is damaged or cut short"),
        (Answer(403, EXPIRED), 0, "calls even a new token expired"),
        (Answer(403, BLOCKED), 0, "Your country or network is blocked"),
        (Answer(403), 0, "Your country or network is probably blocked"),
        (Answer(200, b"", {"Content-Length": 10**12}), 0, "above the limit"),
    ],
)
def test_a_lasting_fault_is_named_and_leaves_no_part_of_the_scene(mock, fetch, change, after, said):
    del mock.items[2]
    mock.fail("0421_02_T1_SR_B2", change, times=999, after=after)
    faults = fetch(mock.url, "landsat")
    assert f"({SCENE}_SR_B2.TIF) could not be fetched" in faults and said in faults and "SECRET" not in faults
    assert not Path("data/landsat").exists()


def test_a_file_that_is_short_on_the_server_never_becomes_nodata_and_the_next_fetch_goes_on(mock, fetch, clean):
    address = f"{LANDSAT}/{SCENE}/{SCENE}_SR_B4.TIF"
    whole, mock.files[address] = mock.files[address], mock.files[address][:60_000]
    assert "SR_B4.TIF) could not be fetched" in fetch(mock.url)
    assert [path.name[17:25] for path in Path("data/landsat").iterdir()] == ["20240523"]
    assert "SR_B4" in Path("data/manifest.json").read_text("utf-8").partition('"missing"')[2]
    mock.files[address], mock.log = whole, []
    assert fetch(mock.url) == "" and contents("data") == clean
    assert not mock.requests("QA_PIXEL|SR_B[23]|20240523|search|power|chirps|DEM")


def test_a_killed_fetch_resumes(world, mock, fetch, clean):
    reached, killed = threading.Event(), threading.Event()
    mock.fail("20240523_02_T1_SR_B6", lambda right: (reached.set(), killed.wait(60), right)[-1], after=1)
    words = world.recipe(*SPRING, "action=fetch", "data_dir=data", f"fetch.mirror={mock.url}", "fetch.connections=1")
    start = f"import sys; sys.path.insert(0, {str(ROOT)!r}); from engine.app.cli import main; main()"
    with subprocess.Popen([sys.executable, "-c", start, *words], stderr=subprocess.DEVNULL) as process:
        assert reached.wait(60)
        process.kill()
    assert [path.name for path in Path("data/landsat").iterdir()] == [SCENE]
    mock.log = []
    assert fetch(mock.url) == "" and contents("data") == clean
    assert not mock.requests(f"{SCENE}|QA_PIXEL|SR_B[2-5]")
    killed.set()


def test_a_longer_period_fetches_only_what_is_new_and_a_damaged_file_again(mock, fetch):
    assert fetch(mock.url) == ""
    damaged = Path("data/landsat", SCENE, f"{SCENE}_SR_B3.TIF")
    right, mock.log = damaged.read_bytes(), []
    damaged.write_bytes(right[:-9] + bytes(9))
    assert fetch(mock.url, change=lambda want: replace(want, end=dt.date(2024, 7, 20))) == ""
    assert damaged.read_bytes() == right and {one.path[-9:] for one in mock.requests("20240421|20240523")} == {
        "SR_B3.TIF"
    }
    assert [one.body["datetime"] for one in mock.requests("search")] == ["2024-07-01T00:00:00Z/2024-07-31T23:59:59Z"]
    assert [(one.query["start"], one.query["end"]) for one in mock.requests("power")] == [("20240602", "20240721")]
    assert {one.path[-6:] for one in mock.requests("chirps")} == {"06.cog", "07.cog"} and not mock.requests("DEM")


def test_retry_after_is_honoured_up_to_a_limit(mock, fetch):
    mock.fail("power", Answer(429, b"", {"Retry-After": "0.3"}))
    started = time.monotonic()
    assert fetch(mock.url, "weather") == "" and time.monotonic() - started >= 0.3
    later = dt.datetime.now(dt.UTC) + dt.timedelta(hours=2)
    mock.fail("chirps", Answer(429, b"", {"Retry-After": f"{later:%a, %d %b %Y %H:%M:%S} GMT"}), times=9)
    assert "asks for a wait of 120 min" in fetch(mock.url, "rain")


def test_a_silent_server_times_out(mock, fetch):
    ended = threading.Event()
    mock.fail("power", lambda right: (ended.wait(20), right)[-1], times=9)
    assert f"the mirror {mock.url} cannot be reached: it timed out" in fetch(mock.url, "weather", timeout=0.05)
    ended.set()


def test_a_token_is_renewed_before_it_expires(mock, fetch):
    soon = (dt.datetime.now(dt.UTC) + dt.timedelta(seconds=0.2)).isoformat()
    mock.fail("token", lambda right: as_json(json.loads(right.body) | {"msft:expiry": soon}))
    mock.fail("DEM", lambda right: (time.sleep(0.2), Answer(503))[-1])
    assert fetch(mock.url, "elevation") == "" and len(mock.requests("token")) == 2


def test_a_server_that_ignores_ranges_gives_the_same_files(mock, fetch, clean):
    mock.honours_ranges = False
    assert fetch(mock.url, "elevation", "rain") == ""
    assert all(clean[name] == data for name, data in contents("data").items() if name.endswith(".tif"))


def test_land_with_no_tile_of_elevation_is_named(mock, fetch):
    del mock.items[-1]
    assert "it has no tile for 2" in fetch(mock.url, "elevation")

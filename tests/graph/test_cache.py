import os
import shutil
from pathlib import Path

import numpy as np
import pytest

from engine.formats.raster_file import RasterFile
from engine.graph.cache import Cache
from tests.helpers import command, compute, write_tif


def recipe(formula="image * gain + table.offset"):
    return {
        "parameters": {"gain": {"default": 2}, "later": {"default": 1}},
        "nodes": {
            "image": {"source": "raster.read", "path": str(Path("a.tif").absolute())},
            "table": {"source": "table.read", "path": str(Path("t.csv").absolute()), "values": ["offset"]},
            "kept": {"expr": formula, "store": True, "valid": [0, 100]},
            "mean": {"op": "pixels.means", "values": {"of": "kept"}},
            "result": "mean.of * later",
        },
    }


@pytest.fixture
def reads(monkeypatch, tmp_path):
    monkeypatch.setenv("BILAN_CACHE", str(tmp_path / "cache"))
    write_tif("a.tif", np.array([[1, 3, 500]], "float32"), nodata=-1)
    Path("t.csv").write_text("offset,other\n10,0\n")
    seen, read = [], RasterFile.__call__
    monkeypatch.setattr(RasterFile, "__call__", lambda file, window: seen.append(window) or read(file, window))
    return seen


def edited_in_secret(path, edit):
    """Change a file, and put back its time of modification."""
    before = os.stat(path)  # noqa: PTH116
    edit()
    assert Path(path).stat().st_size == before.st_size
    os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))


def test_no_edit_returns_a_stale_result(reads):
    assert compute(recipe(), "result") == 14
    assert compute(recipe("image * gain - table.offset + 20"), "result") == 14
    assert compute(recipe("image * gain * 2"), "result") == 8
    assert compute(recipe(), "result", overrides=["gain=3"]) == 16
    edited_in_secret("t.csv", lambda: Path("t.csv").write_text("offset,other\n20,0\n"))
    assert compute(recipe(), "result") == 24
    edited_in_secret("a.tif", lambda: write_tif("a.tif", np.array([[2, 4, 500]], "float32"), nodata=-1))
    assert compute(recipe(), "result") == 26


def test_a_changed_parameter_recomputes_only_what_depends_on_it(reads, monkeypatch):
    first, again = [], []
    compute(recipe(), "result", warnings=first)
    monkeypatch.setattr("engine.graph.cache.write_tiles", None)
    assert compute(recipe(), "result", overrides=["later=3"], warnings=again) == 42
    assert again == first == ["kept: 1 pixels fell outside 0 to 100, and are left missing."]


@pytest.mark.parametrize(
    "damage", [Path.unlink, lambda path: path.write_bytes(path.read_bytes()[:-1]), lambda path: path.write_text("{}")]
)
@pytest.mark.parametrize("pattern", ["*_0_0", "value.pickle", "manifest.json"])
def test_a_damaged_entry_is_recomputed_not_misread(reads, damage, pattern):
    expected = compute(recipe(), "kept")
    damage(next(Path("cache").glob(f"*/{pattern}")))
    np.testing.assert_array_equal(compute(recipe(), "kept"), expected)


def test_a_moved_cache_is_not_misread(reads):
    expected = compute(recipe(), "kept")
    shutil.move("cache", "moved")
    np.testing.assert_array_equal(compute(recipe(), "kept", overrides=["cache.dir=moved"]), expected)


def test_the_oldest_entries_go_first_and_none_while_a_run_is_under_way(tmp_path):
    cache, keys = Cache(tmp_path), [letter * 32 for letter in "abc"]
    for age, key in enumerate(keys):
        os.utime(cache.make(key, lambda folder: (folder / "data").write_bytes(bytes(10_000))), (age, age))
    (tmp_path / "notes").mkdir()
    cache.find(keys[0])
    with cache.in_use(25_000):
        assert not cache.trim(0)
        assert command("--clear-cache", f"cache.dir={tmp_path}").status == 2
    assert [cache.find(key) is not None for key in keys] == [True, False, True]
    assert command("--clear-cache", f"cache.dir={tmp_path}").status == 0
    assert [path.name for path in tmp_path.iterdir() if path.is_dir()] == ["notes"]

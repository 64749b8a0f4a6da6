import errno
import os
import shutil
from pathlib import Path

import numpy as np
import pytest
import rasterio
from hypothesis import given, settings
from hypothesis import strategies as st

from engine.formats.raster_file import RasterFile
from engine.graph.cache import Cache
from tests.helpers import command, compute, write_recipe, write_tif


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
@pytest.mark.parametrize("pattern", ["*_0_0", "value.pickle", "warnings.pickle", "proof.txt"])
def test_a_damaged_entry_is_recomputed_not_misread(reads, damage, pattern):
    expected = compute(recipe(), "kept")
    damage(next(Path("cache").glob(f"*/{pattern}")))
    np.testing.assert_array_equal(compute(recipe(), "kept"), expected)


DAMAGE = {
    "zero": lambda data, at: data[:at] + bytes(len(data[at : at + 200])) + data[at + 200 :],
    "flip": lambda data, at: data[:at] + bytes([data[at] ^ 1]) + data[at + 1 :],
    "cut": lambda data, at: data[:at],
    "delete": None,
}


def whole_run(*overrides):
    outcome = command("+recipe=trial", "hydra.run.dir=out", "compute.block_size=16", *overrides)
    assert outcome.status == 0, outcome.err
    with rasterio.open("out/maps/kept.tif") as file:
        return Path("out/tables/out.csv").read_text("utf-8"), file.read().tobytes(), outcome.err


@pytest.mark.slow
def test_damage_to_any_one_file_changes_no_result(reads):
    write_tif("a.tif", np.random.default_rng(1).uniform(0, 50, (20, 30)).astype("float32"))
    write_recipe(recipe() | {"maps": {"kept": "kept"}, "tables": {"out": {"columns": {"result": "result"}}}})
    expected, intact = whole_run(), shutil.copytree("cache", "intact")
    assert "fell outside" in expected[2]
    names = sorted((file.relative_to(intact) for file in Path(intact).rglob("*") if file.is_file()), key=os.fspath)
    names = [name for name in names if Path(intact, name).stat().st_size]
    assert {".tif", ".pickle", ".json", ".txt", ""} <= {name.suffix for name in names}
    kept = next(name.parent for name in names if not name.suffix)

    def damaged(name, how, place):
        shutil.rmtree("cache")
        file = shutil.copytree(intact, Path("cache")) / name
        if name.parent == kept:  # so that the run has to read the stored raster
            for other in {one.parent for one in names} - {kept, Path()}:
                shutil.rmtree(Path("cache", other))
        data, before = file.read_bytes(), file.stat()
        if how == "delete":
            file.unlink()
        else:
            file.write_bytes(DAMAGE[how](data, int(place * len(data))))
            os.utime(file, ns=(before.st_atime_ns, before.st_mtime_ns))
        assert whole_run() == expected

    places = st.floats(0, 1, exclude_max=True)
    settings(max_examples=16)(given(st.sampled_from(names), st.sampled_from(list(DAMAGE)), places)(damaged))()
    for name in (name for name in names if name.suffix == ".tif"):
        damaged(name, "zero", 0.8)


def test_an_edited_warning_is_not_repeated(reads):
    compute(recipe(), "kept")
    said = next(Path("cache").glob("*/warnings.pickle"))
    said.write_bytes(said.read_bytes().replace(b"1 pixels", b"7 pixels"))
    compute(recipe(), "kept", warnings=(again := []))
    assert "1 pixels" in again[0]


def test_the_limit_is_kept_during_a_run_but_what_any_run_uses_stays(tmp_path):
    def add(cache, letter):
        return cache.find(letter * 32) or cache.make(letter * 32, lambda at: (at / "data").write_bytes(bytes(10_000)))

    for age, letter in enumerate("abcd"):
        os.utime(add(Cache(tmp_path), letter), (age, age))
    ours, theirs = Cache(tmp_path), Cache(tmp_path)
    with theirs.in_use(1e9), ours.in_use(45_000):
        os.utime(add(theirs, "a"), (0, 0))
        for letter, left in zip("ef12", ("acde", "adef", "1aef", "12aef"), strict=True):
            add(ours, letter)
            assert "".join(sorted(path.name[0] for path in tmp_path.iterdir() if path.is_dir())) == left


@pytest.mark.parametrize(
    ("where", "folder", "cure"),
    [("engine.raster.tiles.move", "cache", "cache.dir"), ("engine.app.record.write", "out", "hydra.run.dir")],
)
def test_a_full_disk_names_its_folder_and_the_cure(reads, monkeypatch, where, folder, cure):
    def full(*arguments):
        raise OSError(errno.ENOSPC, "No space left on device")

    write_recipe(recipe() | {"tables": {"out": {"columns": {"result": "result"}}}})
    monkeypatch.setattr(where, full)
    status, _, err = command("+recipe=trial", "hydra.run.dir=out")
    assert status == 2 and f"{Path(folder).absolute()}: the disk is full" in err and cure in err
    assert not Path("out").exists() and not list(Path("cache").glob("part-*"))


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

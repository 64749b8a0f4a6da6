"""Statistics that read and compute less give what NumPy gives on the whole lattice."""

from collections import Counter
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from engine.compute import Workers, using
from engine.core.errors import collect_warnings
from engine.graph import checks
from engine.graph.expression import parse
from engine.graph.formula import evaluate
from engine.operators import gaps, pixels
from engine.raster import Window, Windowed, from_array, read, sample, sampling, tiles, to_array
from engine.raster.lazy import Mask, Pointwise
from tests.helpers import utm_grid

GRID = utm_grid(50, 70)


def mask_of(is_inside):
    with using(Workers(16, 1)):
        (mask,) = tiles.write_tiles([from_array(np.where(is_inside, 1, np.nan), GRID)], Path.cwd(), Path.cwd(), "")
    assert isinstance(mask, Mask)
    return mask


@settings(max_examples=25)
@given(st.integers(0, 99), st.sampled_from([1, 3]), st.sampled_from([16, 128]), st.permutations(range(5)))
def test_statistics_within_and_beyond_a_mask_are_right_in_any_order(monkeypatch, seed, step, block, order):
    monkeypatch.setattr(sampling, "SAMPLE_PIXELS", {1: 3500, 3: 400}[step])
    monkeypatch.setattr(sampling, "PROBE", 1)
    a, b, cloud = np.random.default_rng(seed).random((3, 50, 70), "float32")
    b[::7] = np.nan
    is_inside = np.hypot(*(np.indices((50, 70)) - [[[20]], [[15 + seed % 40]]])) < 17
    is_clear, thin = is_inside & (cloud > 0.4), (slice(None, None, step),) * 2
    nodes = {name: from_array(one, GRID) for name, one in {"a": a, "b": b, "cloud": cloud}.items()}
    nodes["mask"] = mask_of(is_inside)
    formulas = {"clear": "only(mask, cloud > 0.4)", "sum": "a + b", "seen": "clear * sum", "high": "seen > 1"}
    for name, text in {**formulas, "filled": "first_valid(seen, a)"}.items():
        nodes[name] = evaluate(parse(text), nodes)
    seen = np.where(is_clear, a + b, np.nan)

    def mean(name, where, values, is_chosen):
        found, chosen = pixels.means({"x": nodes[name]}, nodes.get(where)), values[thin][is_chosen[thin]]
        assert (found["count"], found["x"].item()) == (np.isfinite(chosen).sum(), pytest.approx(np.nanmean(chosen)))

    steps = [
        lambda: mean("sum", "high", a + b, seen > 1),
        lambda: mean("sum", None, a + b, a > -1),
        lambda: mean("filled", "mask", np.where(np.isnan(seen), a, seen), is_inside),
        lambda: np.testing.assert_array_equal(sample([nodes["filled"]])[0], np.where(np.isnan(seen), a, seen)[thin]),
        lambda: np.testing.assert_array_equal(to_array(nodes["seen"]), seen),
    ]
    with using(Workers(block, 1)):
        for number in order:
            steps[number]()
        np.testing.assert_array_equal(to_array(nodes["sum"]), a + b)


def test_neither_a_statistic_nor_a_map_reads_beyond_the_mask(monkeypatch):
    monkeypatch.setattr(sampling, "SAMPLE_PIXELS", 900)
    is_inside, windows = np.zeros((50, 70), bool), []
    is_inside[20:25, 34:40] = True
    image = Windowed(lambda window: windows.append(window) or np.full(window.shape, 3.0), GRID, takes_step=True)
    seen = evaluate(parse("image * mask"), {"image": image, "mask": mask_of(is_inside)})
    assert pixels.means({"x": seen})["count"] == 9
    assert np.nansum(to_array(seen)) == 90
    assert windows == [Window(20, 34, 5, 6, 2), Window(20, 34, 5, 6)]


def test_a_smooth_field_of_a_file_reads_only_around_its_window():
    grid, windows = utm_grid(400, 400), []
    image = Windowed(lambda window: windows.append(window) or np.add.outer(window.rows, window.cols), grid, None, True)
    found = read([pixels.smooth(evaluate(parse("2 * image"), {"image": image}))], Window(40, 40, 3, 3))[0]
    np.testing.assert_allclose(found, 2 * np.add.outer([40, 41, 42], [40, 41, 42]))
    assert windows == [Window(32, 32, 33, 33, 32)]


def test_outliers_beyond_the_mask_are_still_counted():
    checked = checks.keep_in_range(from_array(np.full((50, 70), 9), GRID), (0, 2), "a")
    seen = evaluate(parse("a * mask"), {"a": checked, "mask": mask_of(np.indices((50, 70))[0] < 5)})
    with collect_warnings() as warnings:
        sample([seen])
        to_array(seen)
    assert set(warnings) == {"a: 3,500 pixels fell outside 0 to 2, and are left missing."}


def test_a_stored_block_that_a_leaf_reads_too_is_decoded_once(monkeypatch):
    values = np.indices((50, 70))[1].astype("float32")
    values[20, 30] = np.nan
    (kept,) = tiles.write_tiles([from_array(values, GRID)], Path.cwd(), Path.cwd(), "")
    filled, reads, decode = gaps.in_space(kept, gaps.surface(kept, 100)), Counter(), tiles.Tiles.__call__
    monkeypatch.setattr(tiles.Tiles, "__call__", lambda own, window: reads.update([window]) or decode(own, window))
    found = to_array(evaluate(parse("filled + 100 * is_missing(kept)"), {"filled": filled, "kept": kept})).values
    assert found[20, 30] == pytest.approx(130, abs=0.5) and found[20, 31] == 31 and reads == {GRID.whole: 1}


def test_steps_after_a_sample_are_packed_to_the_pixels_that_it_kept():
    a, cloud = np.random.default_rng(2).random((2, 50, 70), "float32")
    nodes = {"a": from_array(a, GRID), "cloud": from_array(cloud, GRID)}
    for name, text in {"clear": "only(1, cloud > 0.7)", "low": "clear * a", "high": "clear + a"}.items():
        nodes[name] = evaluate(parse(text), nodes)
    sample([nodes["low"], nodes["high"]])
    sizes = []
    halves = [Pointwise(lambda x: sizes.append(x.size) or x / 2, [nodes[name]]) for name in ("low", "high")]
    expected = np.where(cloud > 0.7, [a / 2, (1 + a) / 2], np.nan)
    np.testing.assert_array_equal(read(halves, GRID.whole), expected)
    assert sizes == [(cloud > 0.7).sum()] * 2
    filled = read([halves[0], evaluate(parse("first_valid(low, 9)"), nodes)], GRID.whole)[1]
    np.testing.assert_array_equal(filled, np.where(cloud > 0.7, a, 9))

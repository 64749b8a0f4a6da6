"""The checks of a whole scene look at patches of it, and each band is still decoded once."""

from collections import Counter

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from engine.formats import decoded
from engine.graph.expression import parse
from engine.graph.formula import evaluate
from engine.operators import pixels
from engine.raster import Window, Windowed, from_array, sampling, scheduler
from engine.raster.lazy import Mask
from tests.helpers import utm_grid

GRID = utm_grid(176, 176)
ROWS, COLS = np.indices((176, 176))
IN_PATCH = (4 * (ROWS // 8) + COLS // 8) % 11 == 0
ON_LATTICE = (ROWS % 2 == 0) & (COLS % 2 == 0)
VALUES = np.random.default_rng(1).random((176, 176), "float32")


@pytest.fixture(autouse=True)
def small_scale(monkeypatch):
    monkeypatch.setattr("engine.raster.grid.LARGE_PIXELS", 10_000)
    monkeypatch.setattr(sampling, "SAMPLE_PIXELS", 88**2)
    monkeypatch.setattr(pixels, "SAMPLE_PIXELS", 88**2)
    monkeypatch.setattr(sampling, "PATCH", 8)
    monkeypatch.setattr(pixels, "FEWEST_IN_PATCHES", 100)
    monkeypatch.setattr(decoded, "SIDE", 8)
    sampling._patches.cache_clear()
    with scheduler.using(scheduler.Scheduler(16, 1)):
        yield
    sampling._patches.cache_clear()


def formula(text, **maps):
    return evaluate(parse(text), {name: from_array(one, GRID) for name, one in maps.items()})


def test_a_rough_mean_reads_the_patches_alone_and_is_the_same_after_a_full_one():
    is_read = np.zeros(VALUES.shape, bool)

    def read(window):
        is_read[window.within(GRID.whole)] = True
        return VALUES[window.within(GRID.whole)]

    doubled = evaluate(parse("2 * x"), {"x": Windowed(read, GRID)})
    first = pixels.means({"x": doubled}, rough=True)
    assert not (is_read & ~IN_PATCH).any()
    assert pixels.means({"x": doubled})["x"] == pytest.approx(2 * VALUES[ON_LATTICE].mean())
    for found in (first, pixels.means({"x": doubled}, rough=True)):
        assert found["x"] == pytest.approx(2 * VALUES[IN_PATCH & ON_LATTICE].mean())
        assert found["pixels"] == 176**2


def test_what_is_rare_or_has_an_area_of_its_own_is_looked_for_everywhere():
    is_rare = ~IN_PATCH | (VALUES > 0.95)
    found = pixels.means({"x": from_array(VALUES, GRID)}, from_array(is_rare, GRID), rough=True)
    assert found["count"] == (is_rare & ON_LATTICE).sum()
    found = pixels.means({"x": from_array(VALUES, GRID)}, Mask.of([Window(0, 0, 176, 100)], GRID), rough=True)
    assert found["x"] == pytest.approx(VALUES[:, :100][::2, ::2].mean())


@pytest.mark.parametrize(
    ("has_band", "is_presumed"), [(ROWS >= 0, True), (ROWS % 50 > 1, False), (COLS < 160, False), (ROWS < 0, False)]
)
def test_a_cheaper_condition_is_taken_only_if_the_patches_agree(has_band, is_presumed):
    like, values = formula("x > 0.4", x=VALUES), formula("only(1, x > 0.4 and band)", x=VALUES, band=has_band)
    assert pixels.presumed(values, like) is (like if is_presumed else values)
    assert pixels.presumed(values, like, rough=False) is values
    assert pixels.presumed(like, values) is (values if is_presumed else like)


def test_a_small_grid_is_never_judged_by_patches(monkeypatch):
    monkeypatch.setattr("engine.raster.grid.LARGE_PIXELS", 100_000)
    like, values = formula("x > 0.4", x=VALUES), formula("x > 0.4", x=VALUES)
    assert pixels.presumed(values, like) is values
    assert pixels.means({"x": like}, rough=True)["count"] == 88**2


BAND, WHOLE = np.arange(900, dtype="uint16").reshape(30, 30), Window(0, 0, 30, 30)
BAND[:8, :16] = 7


def checked_read(kept, window, counts):
    def decode(part):
        counts.update(part.split(8, 8))
        return BAND[part.within(WHOLE)]

    np.testing.assert_array_equal(kept.read(decode, WHOLE, window), BAND[np.ix_(window.rows, window.cols)])


def test_patches_a_map_and_a_later_sample_decode_once_and_a_third_map_decodes_nothing():
    kept, counts = decoded.Decoded(), Counter()
    for window in (Window(9, 9, 7, 7, 3), *WHOLE.split(16, 8), *Window(0, 0, 30, 30, 3).split(16, 16)):
        checked_read(kept, window, counts)
    assert counts == Counter(WHOLE.split(8, 8))
    assert len(kept._chunks) == 1
    for window in [*WHOLE.split(8, 8)] * 2:
        checked_read(kept, window, counts)
    assert counts.total() == 16 + 15


@given(st.lists(st.tuples(*[st.sampled_from([0, 1, 3, 8, 9, 16, 24, 30])] * 4, st.sampled_from([1, 1, 3, 9]))))
def test_any_order_of_samples_and_whole_windows_is_right(corners):
    kept = decoded.Decoded()
    for a, b, c, d, step in corners:
        if a != b and c != d:
            checked_read(kept, Window(min(a, b), min(c, d), abs(a - b), abs(c - d), step), Counter())

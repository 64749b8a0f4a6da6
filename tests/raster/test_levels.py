"""Steps that follow from a map of whole numbers are computed once for each number, and give what NumPy gives."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from engine.core.errors import collect_warnings
from engine.raster import from_array, to_array
from engine.raster.lazy import Pointwise
from tests.helpers import utm_grid

GRID = utm_grid(40, 50)


def chain(heights, clear, seen):
    """A gate among the steps, a step that fills gaps, and one that counts its outliers."""

    def step(function, *inputs, **options):
        return Pointwise(lambda *arrays: seen.append(arrays[0]) or function(*arrays), inputs, **options)

    source = from_array(heights, GRID)
    filled = step(lambda x: np.where(np.isnan(x), 3, x), source, needs=())
    gate = step(lambda x: np.where(x > 8, np.nan, x), filled)
    later = step(np.add, step(np.square, gate), step(lambda x: np.copysign(1, x), filled))
    checked = Pointwise(np.asarray, [later], valid=(-5, 30), message="{count}")
    return Pointwise(np.multiply, [from_array(clear, GRID), checked])


@given(st.integers(0, 99), st.sampled_from([1.0, np.nan, 0.5, -0.0, np.inf, -1e5]), st.sampled_from([0, 0.5]))
def test_any_odd_pixel_leaves_the_result_exact(seed, odd, cloud):
    random = np.random.default_rng(seed)
    heights = random.integers(-3, 12, (40, 50)).astype("float32")
    heights[random.integers(40), random.integers(50)] = odd
    clear = np.where(random.random((40, 50)) < cloud, np.nan, 2)
    filled = np.where(np.isnan(heights), 3, heights)
    later = np.where(filled > 8, np.nan, filled) ** 2 + np.copysign(1, filled)
    with collect_warnings() as warnings:
        found = to_array(chain(heights, clear, []))
    np.testing.assert_array_equal(found, clear * np.where(later > 30, np.nan, later))
    assert warnings == [str((later > 30).sum())]


@pytest.mark.parametrize(("fraction", "most"), [(0, 11), (0.25, 2000)])
def test_a_range_of_ten_and_a_gap_cost_eleven_values_and_none_is_made_up(fraction, most):
    seen = []
    with collect_warnings():
        to_array(chain(np.arange(2000).reshape(40, 50) % 4 * 3 + fraction, np.ones((40, 50)), seen))
    assert max(map(len, seen)) == most
    assert set(seen[0] - fraction) == {0, 3, 6, 9}

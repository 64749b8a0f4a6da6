import numpy as np
import pytest
import xarray as xr
from hypothesis import given
from hypothesis import strategies as st

from engine.core.errors import UserError
from engine.graph import Formula
from engine.graph.expression import parse
from engine.operators.state import step
from engine.raster import from_array, to_array
from tests.helpers import utm_grid


def formulas(values, **texts):
    return {name: Formula(parse(text), values) for name, text in texts.items()}


@given(st.lists(st.tuples(st.floats(0, 60), st.floats(0, 15)), min_size=1, max_size=12))
def test_a_daily_balance_equals_a_plain_loop(days):
    rain, loss = (xr.DataArray(list(column), {"date": range(len(days))}) for column in zip(*days, strict=True))
    expected = 20.0
    for fallen, lost in days:
        expected = min(max(expected - fallen, 0) + lost, 20)
    steps = formulas({"rain": rain, "loss": loss}, wetted="max(lack - rain, 0)", lack="min(wetted + loss, 20)")
    assert float(step(formulas({}, lack="20"), steps, final="lack")) == pytest.approx(expected)


def test_maps_and_series_step_together():
    months = xr.DataArray([1.0, 2, 4], {"month": ["2016-01", "2016-02", "2016-03"]})
    values = {"gain": months, "first": from_array(np.array([[0.0, 10]]), utm_grid(1, 2))}
    found = step(formulas(values, total="first"), formulas(values, total="total + gain"))
    np.testing.assert_array_equal(to_array(found["total"]).values[:, 0], [[1, 11], [3, 13], [7, 17]])


def test_a_step_that_is_used_before_it_has_a_value_is_refused():
    with pytest.raises(UserError, match="'a' uses 'b' before"):
        step({}, formulas({}, a="b", b="1"))

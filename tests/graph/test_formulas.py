import math

import numpy as np
import pytest
import xarray as xr
from hypothesis import given
from hypothesis import strategies as st

from engine.core.errors import UserError
from engine.graph.expression import Function, parse
from engine.graph.formula import evaluate
from engine.raster import from_array, to_array
from tests.helpers import utm_grid

NAN = math.nan


def on_series(text, **columns):
    return evaluate(
        parse(text), {name: xr.DataArray(np.array(values, float), dims="n") for name, values in columns.items()}
    ).values


def on_raster(text, **columns):
    rasters = {name: from_array([values], utm_grid(1, len(values))) for name, values in columns.items()}
    return to_array(evaluate(parse(text), rasters)).values[0]


@pytest.mark.parametrize("run", [on_series, on_raster])
@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("a + 2 * b ** 2", [9, 0, NAN, NAN]),
        ("where(a > 0, 10, 20) + 0 * first_valid(b, 0)", [10, 20, NAN, 10]),
        ("where(a > 0, 5, b)", [5, 1, NAN, 5]),
        ("where(a > 0, b, 5)", [2, 5, NAN, NAN]),
        ("a > 0 and b > 1", [1, 0, NAN, NAN]),
        ("not (a > 0 or b > 1)", [0, 1, NAN, NAN]),
        ("-3 < a < 2", [1, 1, NAN, 0]),
        ("min(a, b)", [1, -2, NAN, NAN]),
        ("max(b, a, 1.5)", [2, 1.5, NAN, NAN]),
        ("clip(a, 0, 2)", [1, 0, NAN, 2]),
        ("first_valid(a, b)", [1, -2, 3, 4]),
        ("is_missing(a)", [0, 0, 1, 0]),
        ("only(b, a > 0)", [2, NAN, NAN, NAN]),
        ("a ** 0", [1, 1, NAN, 1]),
        ("1 ** b", [1, 1, 1, NAN]),
        ("b / (a - 1)", [NAN, -1 / 3, NAN, NAN]),
        ("a % 3", [1, 1, NAN, 1]),
    ],
)
def test_missing_values_survive_every_function(run, text, expected):
    np.testing.assert_allclose(run(text, a=[1, -2, NAN, 4], b=[2, 1, 3, NAN]), expected, rtol=1e-6)


def test_formulas_broadcast_by_name_and_keep_every_label():
    area = xr.DataArray([2.0, 3.0], {"plain": ["a", "b"]})
    depth = xr.DataArray([[1.0, 10.0]], {"month": ["2016-01"], "plain": ["b", "c"]}, ["month", "plain"])
    result = evaluate(parse("area * depth"), {"area": area, "depth": depth})
    np.testing.assert_array_equal(result.sel(month="2016-01", plain=["a", "b", "c"]), [NAN, 3, NAN])


def test_a_raster_broadcasts_against_a_series():
    factor = xr.DataArray([1.0, 2.0], {"month": ["2016-01", "2016-02"]})
    result = to_array(evaluate(parse("a * k + 1"), {"a": from_array([[1, 2]], utm_grid(1, 2)), "k": factor}))
    assert result.dtype == np.float32
    np.testing.assert_array_equal(result.sel(month="2016-02"), [[3, 5]])


def test_functions_are_written_out():
    functions = {"square": Function(("x",), "x * x"), "norm": Function(("x", "y"), "sqrt(square(x) + square(y))")}
    assert evaluate(parse("norm(3, x)", functions), {"x": 4}).item() == 5


def test_a_formula_may_read_more_names_than_numexpr_takes():
    values = {f"x{number}": [number] for number in range(80)}
    halves = " + ".join(f"({' + '.join(list(values)[start : start + 40])})" for start in (0, 40))
    assert on_raster(halves, **values) == [79 * 80 / 2]


@pytest.mark.parametrize(
    "text",
    [
        "__import__('os').system('true')",
        "a.__class__",
        "a[0]",
        "(lambda: 1)()",
        "'text'",
        "[x for x in a]",
        "open(a)",
        "a.sum()",
        "a if b else c",
        "(a := 1)",
        "f'{a}'",
        "where(a, b)",
        "a ^ 2",
        "a > 1 & b",
        "1e999",
        "(" * 500 + "a" + ")" * 500,
        "-" * 100 + "a",
        "loop(a)",
        "twice(" * 30 + "a" + ")" * 30,
    ],
)
def test_anything_off_the_allow_list_is_refused(text):
    with pytest.raises(UserError):
        parse(text, {"loop": Function(("x",), "loop(x)"), "twice": Function(("x",), "x + x")})


@given(st.text(alphabet="ab01.e+-*/()<>=&|~@, _[]'\\\n۱whereminot", max_size=30))
def test_any_text_gives_a_value_or_a_plain_error(text):
    from engine.graph.expression import names

    try:
        tree = parse(text)
    except UserError as error:
        assert error.faults
    else:
        assert evaluate(tree, dict.fromkeys(names(tree), 1.5)).ndim == 0


def _unless_missing(function):
    return lambda *values: NAN if any(map(math.isnan, values)) else float(function(*values))


_BINARY = {
    "({} + {})": lambda a, b: a + b,
    "({} * {})": lambda a, b: a * b,
    "min({}, {})": _unless_missing(min),
    "max({}, {})": _unless_missing(max),
    "({} < {})": _unless_missing(lambda a, b: a < b),
    "({} and {})": _unless_missing(lambda a, b: a != 0 and b != 0),
    "({} or not {})": _unless_missing(lambda a, b: a != 0 or b == 0),
    "first_valid({}, {})": lambda a, b: b if math.isnan(a) else a,
}
_VALUES = {"a": 2.0, "b": -1.0, "z": 0.0, "m": NAN}


def _grow(trees):
    binary = st.tuples(st.sampled_from(list(_BINARY)), trees, trees).map(
        lambda t: (t[0].format(t[1][0], t[2][0]), _BINARY[t[0]](t[1][1], t[2][1]))
    )
    choice = st.tuples(trees, trees, trees).map(
        lambda t: (f"where({t[0][0]}, {t[1][0]}, {t[2][0]})", NAN if math.isnan(t[0][1]) else t[1 if t[0][1] else 2][1])
    )
    return binary | choice


@given(st.recursive(st.sampled_from([*_VALUES.items(), ("3", 3.0), ("missing", NAN)]), _grow, max_leaves=25))
def test_random_formulas_agree_with_plain_python(case):
    text, expected = case
    columns = {name: [value] for name, value in _VALUES.items()}
    for run in (on_series, on_raster):
        np.testing.assert_allclose(run(f"{text} + z", **columns), [expected], rtol=1e-5)

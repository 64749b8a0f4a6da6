"""Each short cut gives what the long way gives."""

import os
import pickle
import threading
from functools import partial
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st

from engine.compute import Workers, using
from engine.compute.pools import on_threads
from engine.core.errors import UserError, collect_warnings
from engine.formats import decoded
from engine.graph import checks, kernel
from engine.graph.expression import parse
from engine.graph.formula import evaluate
from engine.operators import labels, pixels, zonal
from engine.raster import Window, Windowed, from_array, sample, to_array
from engine.raster.zones import Zones
from tests.helpers import utm_grid


def in_blocks(raster, size):
    with using(Workers(size, 1)), collect_warnings() as warnings:
        return to_array(raster).values, warnings


def watched(values, windows):
    grid = utm_grid(*values.shape)
    return Windowed(lambda window: windows.append(window) or values[window.within(grid.whole)], grid)


@pytest.mark.parametrize("limit", [-9, -1.5, 0, 1.5])
@pytest.mark.parametrize(
    "text",
    [
        "where(a < k, log(abs(b)) + exp(a), sqrt(b) * sin(a))",
        "where(a < k and not b > 1, 2, log(b) * arctan(a) - max(b, k))",
        "first_valid(only(b, a > k), min(a, 0.5)) * (a * b) + abs(a * b) ** 0.7",
    ],
)
def test_long_arrays_give_what_their_short_pieces_give(text, limit):
    random, run = np.random.default_rng(0), partial(kernel.run, parse(text), dtype="f")
    a, b = np.where(random.random((2, 6000)) < 0.1, np.nan, random.normal(size=(2, 6000))).astype("float32")
    pieces = [run({"a": a[at : at + 500], "b": b[at : at + 500], "k": limit}) for at in range(0, 6000, 500)]
    np.testing.assert_array_equal(run({"a": a, "b": b, "k": limit}), np.concatenate(pieces))


@given(st.sampled_from([-9, 0, 9, np.nan]), st.booleans(), st.booleans())
def test_bounds_powers_and_conditions_keep_gaps_whether_or_not_they_bite(bound, is_array, has_gaps):
    a = np.random.default_rng(0).normal(size=5000).astype("float32")
    a[::50] = np.nan if has_gaps else 1
    b = np.broadcast_to(np.float32(bound), a.shape)
    b = np.where(np.arange(5000) % 70 == 1, np.float32(np.nan), b) if is_array else b
    gaps = 0 * a + 0 * b
    with np.errstate(all="ignore"):
        expected = {"min(a, b)": np.minimum(a, b), "max(b, a)": np.maximum(a, b), "a < b": (a < b) + gaps}
        expected |= {"abs(a) ** b": np.abs(a) ** b + gaps, "where(a < b, a, 2)": np.where(a < b, a, 2) + gaps}
    for text, values in expected.items():
        formula = kernel.kernel(parse(text))
        found = formula.on_strip(*({"a": a, "b": b}[name] for name in formula.names))
        np.testing.assert_allclose(np.broadcast_to(found, a.shape), values, rtol=1e-6)


@given(*[st.sampled_from([-9, -0.5, 0.5, 9, np.nan])] * 2, st.sampled_from([(), (7,), (5000,)]), st.sampled_from("fd"))
def test_bounds_in_one_pass_overwrite_nothing_that_is_read_again(low, high, shape, dtype):
    a = np.random.default_rng(0).normal(size=shape).astype(dtype)
    a.reshape(-1)[3::50] = np.nan
    a.setflags(write=False)
    expected = {
        "min(max(a, low), high)": np.minimum(np.maximum(a, low), high),
        "min(high, max(low, 2 * a))": np.minimum(np.maximum(2 * a, low), high),
        "max(min(2 * a, high), low)": np.maximum(np.minimum(2 * a, high), low),
        "min(max(2 * a, a), high)": np.minimum(np.maximum(2 * a, a), high),
        "max(2 * a, low) + 2 * a": np.maximum(2 * a, low) + 2 * a,
        "min(max(2 * a, low), high) + max(2 * a, low)": np.minimum(b := np.maximum(2 * a, low), high) + b,
    }
    for text, values in expected.items():
        np.testing.assert_array_equal(kernel.run(parse(text), {"a": a, "low": low, "high": high}, dtype), values, text)


@settings(max_examples=15)
@given(st.integers(0, 99), st.floats(0, 1), st.sampled_from([16, 40, 128]))
def test_packing_changes_no_value_and_no_count(seed, cloudy, block):
    a, b, cloud = np.random.default_rng(seed).random((3, 50, 70), "float32")
    given = {name: from_array(one, utm_grid(50, 70)) for name, one in {"a": a, "b": b, "cloud": cloud}.items()}
    given["clear"] = evaluate(parse(f"only(1, cloud > {cloudy})"), given)
    is_clear = cloud > np.float32(cloudy)
    for checked, counted in (("a * clear", (a > 0.5) & is_clear), ("a", a > 0.5)):
        given["kept"] = checks.keep_in_range(evaluate(parse(checked), given), (0, 0.5), "a")
        values, warnings = in_blocks(evaluate(parse("clear * kept + b"), given), block)
        np.testing.assert_array_equal(values, np.where(is_clear & (a <= 0.5), a + b, np.nan))
        assert [line.split()[1] for line in warnings] == [f"{counted.sum():,}"] * int(counted.any())


def test_a_block_that_a_mask_leaves_out_is_not_read():
    mask, windows = np.full((32, 32), np.nan, "float32"), []
    mask[3, 20] = 1
    given = {"mask": from_array(mask, utm_grid(32, 32)), "image": watched(np.ones((32, 32)), windows)}
    np.testing.assert_array_equal(in_blocks(evaluate(parse("mask * image"), given), 16)[0], mask)
    assert windows == [Window(0, 16, 16, 16)]


def test_pixels_that_a_sample_has_kept_still_give_their_warning():
    kept = checks.keep_in_range(from_array([[1, 5, 7]], utm_grid(1, 3)), (0, 2), "a")
    sample([evaluate(parse("2 * a"), {"a": kept})])
    assert in_blocks(kept, 16)[1] == ["a: 2 pixels fell outside 0 to 2, and are left missing."]


def test_a_count_is_zero_even_in_a_block_with_no_value():
    values = np.full((2, 32, 32), np.nan)
    values[:, 0, 0] = 1
    count = labels.reduce(from_array(values, utm_grid(32, 32), {"n": pd.RangeIndex(2)}), "n", "count")
    np.testing.assert_array_equal(in_blocks(count, 16)[0], np.isfinite(values).sum(axis=0))


def test_zonal_sums_read_only_the_blocks_that_hold_a_zone():
    windows, grid = [], utm_grid(64, 64)
    shapes = tuple(shapely.box(*grid.part(Window(at, at, 4, 4)).bounds) for at in (2, 58))
    with using(Workers(16, 1)):
        found = zonal.summary(watched(np.indices((64, 64))[0], windows), Zones(("a", "b"), shapes, grid.crs))
    assert found["mean"].values == pytest.approx([3.5, 59.5]) and len(windows) == 2


@pytest.mark.parametrize("has_gaps", [False, True])
def test_a_large_zone_has_the_weighted_mean_of_its_pixels(has_gaps):
    grid, random = utm_grid(150, 150, 1.0), np.random.default_rng(0)
    values, weight = np.where(random.random((2, 150, 150)) < 0.2 * has_gaps, np.nan, random.random((2, 150, 150)))
    zone = Zones(("all",), (shapely.box(*grid.bounds),), grid.crs, None)
    found = zonal.summary(from_array(values, grid), zone, from_array(weight, grid))
    seen = np.nansum(weight + 0 * values)
    assert found["mean"].item() == pytest.approx(np.nansum(values * weight) / seen, rel=1e-6)
    assert found["valid_share"].item() == pytest.approx(seen / np.nan_to_num(weight, nan=1).sum(), rel=1e-6)


@pytest.mark.parametrize("side", [40, 150])
def test_classes_have_the_weighted_share_of_their_pixels(side):
    grid, random = utm_grid(side, side, 1.0), np.random.default_rng(0)
    kinds = np.stack([random.choice([1, 2, 5, np.nan], (side, side)), np.full((side, side), 2)])
    weight, zone = random.random((side, side)), Zones(("all",), (shapely.box(*grid.bounds),), grid.crs, None)
    classes, codes = from_array(kinds, grid, {"n": pd.RangeIndex(2)}), {"one": 1, "two": 2, "none": 3}
    found = zonal.summary({"w": from_array(weight, grid)}, zone, from_array(weight, grid), classes=classes, codes=codes)
    seen = (weight * np.isfinite(kinds)).sum(axis=(1, 2))
    for name, code in codes.items():
        np.testing.assert_allclose(found[name]["mean"], (weight * (kinds == code)).sum(axis=(1, 2)) / seen, rtol=1e-6)
        np.testing.assert_allclose(found[name]["valid_share"], seen / weight.sum(), rtol=1e-6)
    with pytest.raises(UserError, match="go together"):
        zonal.summary({"one": classes}, zone, classes=classes, codes=codes)


@given(
    st.lists(st.tuples(*[st.integers(0, 29)] * 4), min_size=1, max_size=6),
    st.booleans(),
    st.sampled_from([(1, 1), (16, 16), (3, 30)]),
)
def test_any_windows_of_a_decoded_band_are_right_and_a_second_look_decodes_nothing(monkeypatch, corners, is_full, tile):
    monkeypatch.setattr(decoded, "SIDE", 8)
    band, whole, calls = np.arange(900, dtype="uint16").reshape(30, 30), Window(0, 0, 30, 30), []
    band[:16, :16] = 7
    kept = decoded.Decoded()
    if is_full:
        kept._spool = SimpleNamespace(seek=lambda *_: os.write(-1, b""), close=lambda: None)
    windows = [Window(min(a, b), min(c, d), abs(a - b) + 1, abs(c - d) + 1) for a, b, c, d in corners]
    for _ in range(2):
        calls.clear()
        for window in windows:
            found = kept.read(lambda part: calls.append(part) or band[part.within(whole)], whole, window, tile)
            np.testing.assert_array_equal(found, band[window.within(whole)])
    assert is_full or not calls
    assert pickle.loads(pickle.dumps(kept)).read(lambda part: part, whole, whole) == whole


def test_a_thread_waits_for_the_chunks_that_another_is_decoding(monkeypatch):
    monkeypatch.setattr(decoded, "SIDE", 8)
    band, whole, calls = np.arange(192).reshape(24, 8), Window(0, 0, 24, 8), []
    kept, both_started = decoded.Decoded(), threading.Barrier(2, timeout=60)

    def decode(part):
        calls.append(part)
        both_started.wait()
        return band[part.within(whole)]

    windows = [Window(0, 0, 9, 8), Window(8, 0, 16, 8)]
    found = on_threads(partial(kept.read, decode, whole), windows, 2)
    assert [one.tolist() for one in found] == [band[:9].tolist(), band[8:].tolist()]
    assert sum(part.height for part in calls) == 24


def test_only_large_grids_are_rounded_and_gaps_stay(monkeypatch):
    values = np.array([[1.001, np.nan, 3.0059, -0.3]], "float32")
    raster = from_array(values, utm_grid(1, 4))
    assert pixels.compact(raster, 1 / 256) is raster
    monkeypatch.setattr("engine.raster.grid.LARGE_PIXELS", 3)
    np.testing.assert_array_equal(to_array(pixels.compact(raster, 1 / 256)) * 256, [[256, np.nan, 770, -77]])

import tempfile
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from engine.compute import Workers, using
from engine.raster import Window, from_array, read, tiles
from tests.helpers import utm_grid


def stored(values, block_size=1024):
    axes = {"month": pd.RangeIndex(len(values))} if values.ndim == 3 else {}
    folder = Path(tempfile.mkdtemp(dir=".")).absolute()
    with using(Workers(block_size, 1)):
        (raster,) = tiles.write_tiles([from_array(values, utm_grid(*values.shape[-2:]), axes)], folder, folder, "")
    return raster, list(folder.iterdir())


@given(seed=st.integers(0, 999), layers=st.sampled_from([(), (1,), (4,)]), block_size=st.sampled_from([24, 50, 128]))
def test_any_window_reads_back_exactly(monkeypatch, seed, layers, block_size):
    monkeypatch.setattr(tiles, "STRIP_VALUES", 500)
    random = np.random.default_rng(seed)
    values = random.normal(3, 1e3, (*layers, 70, 60)).astype("float32")
    values[..., 10:35, :] = random.integers(0, random.choice([2, 255, 257]), (25, 60))
    values[..., 48:, :] = values[random.random(values.shape) < 0.1] = np.nan
    row, col = map(int, random.integers(0, 50, 2))
    window = Window(row, col, int(random.integers(1, 71 - row)), int(random.integers(1, 61 - col)))
    found = read([stored(values, block_size)[0]], window)[0]
    np.testing.assert_array_equal(found, values[(..., *window.within(Window(0, 0, 70, 60)))])


@given(
    st.sampled_from([1, 16, 256, 1024]), st.sampled_from([1, 255, 256, 65535, 65536]), st.booleans(), st.integers(1, 40)
)
def test_rounded_numbers_read_back_exactly_at_any_step(scale, highest, has_gaps, step):
    values = (np.random.default_rng(highest).integers(0, highest + 1, (2, 70, 60)) / scale).astype("float32")
    values[0, 3, 5], values[:, 32:] = highest / scale, values[0, 0, 0]
    values[1, 3, 5] = values[1, 69, 59] = np.nan if has_gaps else values[0, 0, 0]
    found = read([stored(values, 32)[0]], Window(3, 5, 67, 55, step))[0]
    np.testing.assert_array_equal(found, values[:, 3::step, 5::step])


def test_one_odd_number_among_whole_ones_is_kept():
    for odd in (0.1, -1, 1e9, 1 / 512):
        values = np.ones((64, 64), "float32")
        values[17, 23] = odd
        np.testing.assert_array_equal(read([stored(values)[0]], Window(0, 0, 64, 64))[0], values)


def test_no_damaged_byte_of_a_level_strip_is_read_as_another_number():
    raster, (file,) = stored(np.full((20, 20), 2.5, "float32"))
    data, refused = file.read_bytes(), 0
    for place in range(len(data)):
        file.write_bytes(data[:place] + bytes([data[place] ^ 1]) + data[place + 1 :])
        try:
            assert (read([raster], raster.grid.whole)[0] == 2.5).all()
        except OSError:
            refused += 1
    assert refused >= 5


def test_gaps_and_masks_take_next_to_no_room():
    noise = np.random.default_rng(0).uniform(1, 8, (256, 256)).astype("float32")
    clouded = np.where(np.arange(256) < 128, noise, np.nan)
    sizes = [stored(values)[1][0].stat().st_size / noise.size for values in (noise, clouded, 1.0 * (noise > 4))]
    assert sizes[0] < 3.3 and sizes[1] < 1.9 and sizes[2] < 0.25


def test_damage_during_a_run_is_never_read_as_numbers():
    raster, (file,) = stored(np.random.default_rng(0).random((20, 20), "float32"))
    data = file.read_bytes()
    file.write_bytes(data[:100] + bytes(50) + data[150:])
    with pytest.raises(OSError, match="damaged or deleted during the run"):
        read([raster], raster.grid.whole)

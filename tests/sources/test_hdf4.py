from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from engine.core.errors import UserError
from engine.formats.hdf4 import opened
from engine.simulate.hdf4 import Layer, inventory, write
from tests.helpers import real

CUBE = np.arange(2 * 30 * 40, dtype=np.uint16).reshape(2, 30, 40)


@pytest.fixture
def path(tmp_path):
    layer = Layer(CUBE, {"_FillValue": 65535, "scales": np.float32([0.5, 2]), "units": "K"}, ("band", "y", "x"))
    metadata = inventory({"SHORTNAME": "MOD03", "VERSIONID": 61})
    return write(tmp_path / "داده [۱]" / "a.hdf", {"cube": layer}, {"CoreMetadata.0": metadata})


def test_parts_and_attributes(path):
    with opened(path) as file:
        assert file.metadata() == {"SHORTNAME": "MOD03", "VERSIONID": "61"}
        dataset = file.describe("cube")
        assert (dataset.shape, dataset.dimensions) == ((2, 30, 40), ("band", "y", "x"))
        assert dataset.attributes == {"_FillValue": 65535, "scales": [0.5, 2], "units": "K"}
        np.testing.assert_array_equal(file.read("cube"), CUBE)
        np.testing.assert_array_equal(file.read("cube", 1, slice(3, 20, 4)), CUBE[1, 3:20:4])
        with pytest.raises(UserError, match=r"no layer 'cub'\. Did you mean cube"):
            file.read("cub")


def test_many_threads(path):
    def row(number):
        with opened(path) as file:
            return file.read("cube", 0, number)

    with ThreadPoolExecutor(8) as pool:
        np.testing.assert_array_equal(list(pool.map(row, range(30))), CUBE[0])


@pytest.mark.parametrize("share", [0.002, 0.1, 0.5, 0.99])
def test_a_truncated_file_is_refused(path, share):
    content = path.read_bytes()
    path.write_bytes(content[: int(share * len(content))])
    with pytest.raises(UserError, match=r"a\.hdf is truncated.*Download it again"), opened(path):
        pass


def test_a_login_page_is_named(path):
    path.write_text("<!DOCTYPE html><title>Login</title>")
    with pytest.raises(UserError, match="web page"), opened(path):
        pass


def test_real_inventory():
    with opened(real("modis", "MOD11A1.hdf")) as file:
        metadata = file.metadata()
    assert (metadata["SHORTNAME"], metadata["RANGEBEGINNINGDATE"]) == ("MOD11A1", "2019-11-01")

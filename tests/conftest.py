import gc
import importlib
import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

# As on the command line. Idle BLAS threads and frequent collections would slow every test.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
gc.set_threshold(200_000, 50, 100)

# No test, and no Python that a test starts, can reach another computer.
GUARD = Path(__file__).parent / "loopback"
importlib.import_module("tests.loopback.sitecustomize")
os.environ["PYTHONPATH"] = os.pathsep.join(
    filter(None, [str(GUARD), str(GUARD.parent.parent), os.environ.get("PYTHONPATH")])
)

if os.name == "nt" and "WINEPREFIX" in os.environ:  # Wine lacks this call, and shutil can do without it
    vars(importlib.import_module("_winapi")).pop("CopyFile2", None)

settings.register_profile(
    "seeded", derandomize=True, deadline=None, max_examples=40, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")

# A run in this process writes Word documents only with report.documents=true. One in another process always does.
importlib.import_module("engine.report.document").BY_DEFAULT.set(False)


@pytest.fixture(scope="session", autouse=True)
def private_cache(tmp_path_factory):
    """No test meets the user's cache or recipes."""
    os.environ["BILAN_CACHE"] = str(tmp_path_factory.mktemp("cache"))
    for name in ("BILAN_RECIPES", "BILAN_FETCH_MIRROR"):
        os.environ.pop(name, None)


@pytest.fixture(scope="session", autouse=True)
def one_process():
    """The cores are shared among the tests already, so a run in this process starts others only if a test asks."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("engine.compute.workers.WORTH_SECONDS", float("inf"))
        yield


def pytest_collection_modifyitems(items):
    """The long files go first, so that neither worker is left alone with one at the end."""
    items.sort(key=lambda item: item.path.parent.name not in ("studies", "tests"))


@pytest.fixture(autouse=True)
def own_folder(tmp_path, monkeypatch):
    """Each test works in its own empty folder."""
    monkeypatch.chdir(tmp_path)

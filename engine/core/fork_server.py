"""The process from which dask's local workers are forked, so that they share one set of imports."""

from __future__ import annotations

import os
import sys
from collections.abc import Sequence


def start(modules: Sequence[str]) -> bool:
    """Unless it runs already. It imports the modules while this process goes on. Returns whether it could start.

    Left to itself it would look for them in the working folder, and might find others than this process has.
    """
    from multiprocessing import forkserver

    search = {"PYTHONSAFEPATH": "1", "PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))}
    before = {name: os.environ[name] for name in search if name in os.environ}
    os.environ.update(search)
    try:
        forkserver.set_forkserver_preload(list(modules))
        forkserver.ensure_running()
    except OSError:  # it needs a socket in the temporary folder, whose path may be too long for one
        return False
    finally:
        for name in search:
            del os.environ[name]
        os.environ.update(before)
    return True

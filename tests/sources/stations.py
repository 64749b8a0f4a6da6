"""What the tests of station weather share."""

from pathlib import Path

import numpy as np
import pandas as pd

from engine.formats.overpass import moment


def saved(frame, name="station.csv"):
    frame.to_csv(name, index=False)
    return str(Path(name).absolute())


def overpass_nodes(time, longitude=45.0):
    """An overpass with no image: only its time."""
    path = saved(pd.DataFrame([moment(np.datetime64(time), longitude)]), "overpass.csv")
    return {"overpass": {"source": "table.read", "path": path}}

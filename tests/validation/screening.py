"""The screening of dates against one another, on single real pixels through time."""

import tempfile
from pathlib import Path

import pandas as pd

from tests.helpers import compute, write_recipe


def screened(rows):
    """`rows` have site, date, red, nir and kelvin. The same rows, with is_set_aside."""
    with tempfile.TemporaryDirectory() as folder:
        rows[["site", "date", "red", "nir", "kelvin"]].to_csv(Path(folder, "rows.csv"), index=False)
        read = {"source": "rows.panel", "path": "../rows.csv", "dim": "site", "option": "", "form": {}}
        nodes = {name: {**read, "headers": {"site": ["site"], name: [name]}} for name in ("red", "nir", "kelvin")}
        nodes |= {"seen_red": "red.value", "seen_infrared": "nir.value", "seen_temperature": "kelvin.value"}
        recipe = {"include": ["formulas/energy/screening"], "nodes": nodes | {"look_date": "red.date"}}
        found = compute(
            write_recipe(recipe, folder=Path(folder, "recipes")), "is_set_aside", overrides={"cache.enabled": False}
        )
    return rows.join(found.transpose("site", "date").to_series().rename("is_set_aside"), on=["site", "date"])


def towers(folder):
    rows = pd.read_csv(folder / "tower_series/overpasses.csv")
    rows = rows.assign(date=pd.to_datetime(rows["time"]).dt.normalize(), kelvin=rows["surface_temperature"] + 273.15)
    rows = screened(rows.dropna(subset=["red", "nir", "kelvin"]).sort_values(["site", "date"]))
    ndvi = ((rows["nir"] - rows["red"]) / (rows["nir"] + rows["red"])).groupby(rows["site"])
    is_cut = (ndvi.diff() < -0.2) & (ndvi.diff(-1) < -0.1) & rows["date"].dt.month.between(5, 9)
    return rows.assign(is_cut=is_cut & (rows["water"] == "irrigated"))


def tables(folder):
    rows = towers(folder)
    parts = {
        "All clear days": rows,
        "Irrigated sites": rows[rows["water"] == "irrigated"],
        "Their summer cuts": rows[rows["is_cut"]],
    }
    cells = [
        [name, f"{len(own):,}", f"{own['is_set_aside'].sum():.0f} ({own['is_set_aside'].mean():.1%})"]
        for name, own in parts.items()
    ]
    return {"screening": (["", "Days", "Set aside"], cells)}

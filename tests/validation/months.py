"""From overpass to month, at towers that measured every day. The overpasses take the tower's own ET."""

from functools import cache

import numpy as np
import pandas as pd
import xarray as xr

from engine.operators import overpasses, time

METHODS = ("monthly", "linear", "nearest")
CLEAR_SKY = 0.8  # of the clear-sky radiation: a darker day gives no image
HIGHEST_FRACTION = 2  # the default of time.highest_fraction
SEASON = range(4, 10)  # April to September


@cache
def estimates(path, revisit):
    """A row for each site, month and start day of the satellite's cycle: the measured ET and each method's, in mm.

    Only the months that have a measurement on every day, and a value by every method, are kept.
    """
    frames = []
    for site, record in pd.read_csv(path, parse_dates=["date"]).groupby("site"):
        days = record.set_index("date")
        dates = pd.DatetimeIndex(days.index, name="date").as_unit("ns")
        measured, etr = (xr.DataArray(days[name].to_numpy(), {"date": dates}) for name in ("ET_corr", "gridMET_ETr"))
        is_seen = (days["gap"] == 0) & (days["sw_in"] >= CLEAR_SKY * days["rso"]) & (days["gridMET_ETr"] > 0)
        fraction = (days["ET_corr"] / days["gridMET_ETr"]).clip(0, HIGHEST_FRACTION)[is_seen].dropna()
        phases = (fraction.index - dates[0]).days.to_numpy() % revisit
        labels = {"overpass": np.arange(len(fraction)), "phase": np.arange(revisit)}
        values = xr.DataArray(
            np.where(phases[:, None] == labels["phase"], fraction.to_numpy()[:, None], np.nan), labels
        )
        seen = xr.DataArray(fraction.index.as_unit("ns").to_numpy(), {"overpass": labels["overpass"]})
        months = time.periods(f"{dates[0]:%Y-%m-%d}", f"{dates[-1]:%Y-%m-%d}", "month")
        with np.errstate(all="ignore"):
            totals = {
                "days": months,
                "measured": time.aggregate(measured, "month"),
                "monthly": overpasses.mean(values, seen, months) * time.aggregate(etr, "month"),
                **{between: overpasses.total(values, seen, etr, months, between) for between in METHODS[1:]},
            }
        frames.append(xr.Dataset(totals).to_dataframe().dropna().reset_index().assign(site=site))
    return pd.concat(frames, ignore_index=True)


def seasons(months):
    """The same, summed over the months of each growing season that has at least four of them."""
    chosen = months[months["month"].str[5:].astype(int).isin(SEASON)]
    groups = chosen.groupby(["site", "phase", chosen["month"].str[:4]])
    return groups[["days", "measured", *METHODS]].sum()[groups.size() >= 4].reset_index()

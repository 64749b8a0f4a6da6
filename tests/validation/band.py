"""The widths of the 90% bands, from the errors at sites that were left out of the fit."""

import numpy as np

from tests.validation import months
from tests.validation.towers import scores

# A band that holds just 90% of these towers' errors holds fewer at others, so it is cut wider.
QUANTILE = 0.92
FEWEST_OVERPASSES = 5  # in a site's year, for their mean to stand for a season
LANDSAT_REVISIT = 16
CROP_TOWERS = ["US-Tw3"]  # of those that measured every day


def errors(run, period, has_cover=False):
    """For each site's day, month or season: its `land`, and the `width` of the narrowest band that holds the tower."""
    days = run.days.assign(et=run.left_out_with_cover if has_cover else run.left_out).dropna(subset="et")
    if period != "day":
        groups = days.groupby(["site", "land", days["time"].dt.strftime("%Y-%m" if period == "month" else "%Y")])
        is_long_enough = groups.size() >= (1 if period == "month" else FEWEST_OVERPASSES)
        days = groups[["et", "tower_et"]].mean()[is_long_enough].reset_index()
    return days.assign(width=(days["et"] - days["tower_et"]).abs() / run.margin(days["et"]))


def between_overpasses(run, continuous, period, sites=None):
    """The width that the days without an image call for, by time.method=linear and with one Landsat."""
    totals = months.estimates(continuous, LANDSAT_REVISIT)
    totals = totals[totals["site"].isin(sites)] if sites else totals
    totals = months.seasons(totals) if period == "season" else totals
    rate, measured = (totals[name] / totals["days"] for name in ("linear", "measured"))
    return float(np.quantile((rate - measured).abs() / run.margin(rate), QUANTILE))


def widths(run, continuous):
    """The day's width is that of all land. A month's and a season's are those of cropland, plus the error between
    overpasses, as if the two were independent."""
    found = {"day": errors(run, "day")["width"].quantile(QUANTILE)}
    for period in ("month", "season"):
        on_crops = errors(run, period, has_cover=True).query("land == 'crop'")["width"].quantile(QUANTILE)
        found[period] = np.hypot(on_crops, between_overpasses(run, continuous, period, CROP_TOWERS))
    return {period: round(float(width), 2) for period, width in found.items()} | of_any_land(run, continuous)


def of_any_land(run, continuous):
    """The width of a season whose cover is not known, and the relative one of a basin. Over a basin the errors of
    places average away, and the bias on each cover stays."""
    anywhere = errors(run, "season")["width"].quantile(QUANTILE)
    biases = scores(run.days, run.left_out).loc[["crop", "grass", "shrub", "forest"], "bias"] / 100
    found = {"land": np.hypot(anywhere, between_overpasses(run, continuous, "season"))}
    found["basin"] = 1.645 * np.sqrt((biases**2).mean())
    return {name: round(float(width), 2) for name, width in found.items()}


def left_out_coverage(run):
    """For each day, whether it lies in a band whose width was taken from the other sites."""
    days = errors(run, "day")
    limits = {site: days["width"][days["site"] != site].quantile(QUANTILE) for site in days["site"].unique()}
    return days.assign(is_held=days["width"] <= days["site"].map(limits))

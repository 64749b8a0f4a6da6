"""Months, seasons and irrigation at towers, through the nodes of the recipe `fields`. Each case is one field."""

import tempfile
from functools import cached_property
from pathlib import Path
from unittest import mock

import numpy as np
import pandas as pd
import xarray as xr

from engine.graph import registry
from tests.helpers import compute, write_recipe
from tests.validation.towers import Run

CASES = ("Every overpass", "Three overpasses", "None in the last two months")
OUTLOOK = "The outlook at the end of July"
FEWEST_OVERPASSES = 6  # in a season
RESULTS = ("field_et", "field_et_low", "field_et_high", "field_irrigation", "field_irrigation_low")
_arrays = {}


def given(name: str):
    return _arrays[name]


def fields(first, last, names, nodes, season_end=None, **arrays):
    """The values of `names`, with tables in place of the images, the weather and the means over polygons."""
    _arrays.update(arrays)
    operation, find = registry.Operation(given, False, False, False, None), registry.find

    def means(**values):
        own = {
            key: {"op": "labels.bundle", "values": {"mean": text, "valid_share": f"not is_missing({text})"}}
            for key, text in values.items()
        }
        return own, {"op": "labels.bundle", "values": {key: f"{key}_of_case" for key in values}}

    nodes = {name: {"op": "given", "name": name} for name in arrays} | nodes
    summaries = {
        "field_means": means(month="et_monthly", whole="et_monthly", season="et_season"),
        "field_views": means(et="runs.et", ndvi="runs.ndvi"),
        "field_split": means(
            irrigation="irrigation_et", water="open_water_et", start="store_start", is_known="is_start_known",
            capacity="store_capacity",
        ),
    }  # fmt: skip
    for name, (parts, whole) in summaries.items():
        nodes |= {f"{key}_of_case": part for key, part in parts.items()} | {name: whole}
    nodes |= {"overpass_count": 1, "wet_overpasses": 0, "is_water_month": 0, "et_monthly": "in_time.et"}
    recipe = {
        "defaults": ["fields"],
        "nodes": nodes,
        "imagery": {"screen": False},
        "period": {"start": f"{first:%F}", "end": f"{last:%F}"},
    }
    recipe["period"] |= {"season_end": f"{season_end:%m-%d}"} if season_end else {}
    with (
        tempfile.TemporaryDirectory() as folder,
        mock.patch.object(registry, "find", lambda kind, name: operation if name == "given" else find(kind, name)),
    ):
        return compute(write_recipe(recipe, folder=folder), *names, overrides={"cache.dir": Path(folder, "cache")})


def daily(series):
    return xr.DataArray(series.to_numpy(float), {"date": pd.DatetimeIndex(series.index).as_unit("ns")})


def season_of(year, latitude):
    """April to October or, in the south, October to April."""
    first = pd.Timestamp(year, 4 if latitude > 0 else 10, 1)
    return first, first + pd.DateOffset(months=7) - pd.Timedelta(days=1)


class Towers:
    def __init__(self, folder):
        self.folder = folder
        self.sites = pd.read_csv(folder / "sites.csv").set_index("site")
        self.days = dict(list(pd.read_csv(folder / "days.csv", parse_dates=["date"]).set_index("date").groupby("site")))
        self.months = pd.read_csv(folder / "tower_months.csv", parse_dates=["month"]).set_index(["site", "month"])
        self.openet = pd.read_csv(folder / "openet_months.csv", parse_dates=["month"]).set_index(["site", "month"])
        self.cloudy = pd.read_csv(folder / "cloudy_days.csv", parse_dates=["date"]).set_index(["site", "date"])

    @cached_property
    def overpasses(self):
        run = Run(self.folder / "overpasses.csv", "consensus")
        ndvi = (run.days["nir"] - run.days["red"]) / (run.days["nir"] + run.days["red"])
        seen = run.days.assign(et=run.left_out_with_cover, ndvi=ndvi, date=run.days["time"].dt.normalize())
        return seen.dropna(subset="et").groupby(["site", "date"]).mean(numeric_only=True)

    def measured(self, site, first, last):
        months = pd.date_range(first, last, freq="MS")
        return self.months["tower_et"].reindex(pd.MultiIndex.from_product([[site], months])).to_numpy()

    def from_overpasses(self, site, first, last, etr, rain):
        """Each of RESULTS and the months, for each of CASES, and then with the tower's own ET at every overpass."""
        seen = self.overpasses.loc[site].loc[first - pd.Timedelta(days=100) : last + pd.Timedelta(days=100)]
        inside = np.flatnonzero((seen.index >= first) & (seen.index <= last))
        if len(inside) < FEWEST_OVERPASSES:
            return None
        three = inside[((np.arange(3) + 0.5) * len(inside) / 3).astype(int)]
        early = seen.index <= last - pd.DateOffset(months=2)
        et = [seen["et"], seen["et"].where(np.isin(np.arange(len(seen)), three)), seen["et"].where(early)]
        labels = {"field": [*CASES, "tower"], "overpass": [f"{day:%F}" for day in seen.index]}
        arrays = {
            "seen_et": xr.DataArray(np.array([*et, seen["tower_et"]]), labels),
            "seen_ndvi": xr.DataArray(seen["ndvi"].to_numpy(), {"overpass": labels["overpass"]}),
            "seen_date": xr.DataArray(seen.index.as_unit("ns").to_numpy(), {"overpass": labels["overpass"]}),
        }
        runs = {"op": "labels.bundle", "values": {"et": "seen_et", "ndvi": "seen_ndvi", "date": "seen_date"}}
        names = [*RESULTS, "field_month_et"]
        found = fields(first, last, names, {"runs": runs}, etr_daily=daily(etr), daily_rain=daily(rain), **arrays)
        return dict(zip([*RESULTS, "months"], found, strict=True)) | {"days": seen.index[inside]}

    def outlook(self, site, first, last, etr, rain):
        """The range for the season's ET, from the images and the weather up to the end of its fourth month."""
        today = first + pd.DateOffset(months=4) - pd.Timedelta(days=1)
        seen = self.overpasses.loc[site].loc[first - pd.Timedelta(days=100) : today]
        labels = {"overpass": [f"{day:%F}" for day in seen.index]}
        if len(seen.loc[first:]) < 2:
            return None
        arrays = {
            f"seen_{name}": xr.DataArray(seen[name].to_numpy()[None], {"field": [site], **labels})
            for name in ("et", "ndvi")
        }
        arrays |= {"seen_date": xr.DataArray(seen.index.as_unit("ns").to_numpy(), labels)}
        arrays |= {"etr_daily": daily(etr.loc[:today]), "daily_rain": daily(rain.loc[:today])}
        runs = {"op": "labels.bundle", "values": {"et": "seen_et", "ndvi": "seen_ndvi", "date": "seen_date"}}
        nodes = {"runs": runs, "site_latitude": float(self.sites.loc[site, "latitude"])}
        found = fields(first, today, ["final_depth", "final_depth_low", "final_depth_high"], nodes, last, **arrays)
        return [one.item() for one in found]

    def seasons(self):
        """Site, first day, last day and results, wherever there are overpasses and a daily reference ET.

        A site with no daily record has its reference ET on straight lines between Landsat's days, clear or cloudy.
        """
        for site in self.overpasses.index.unique("site"):
            record = self.days.get(site)
            sampled = pd.concat([self.overpasses, self.cloudy]).loc[site, "day_etr"].groupby("date").mean()
            sampled = sampled.resample("D").mean().interpolate()
            for year in sampled.index.year.unique():
                first, last = season_of(year, self.sites.loc[site, "latitude"])
                is_daily = record is not None and record["etr"].reindex(pd.date_range(first, last)).notna().all()
                is_sampled = sampled.index[0] <= first < last <= sampled.index[-1]
                if not (is_daily or (is_sampled and self.sites.loc[site, "land"] == "crop")):
                    continue
                etr, rain = (record["etr"], record["rain"]) if is_daily else (sampled, sampled * np.nan)
                if found := self.from_overpasses(site, first, last, etr, rain):
                    if self.sites.loc[site, "land"] == "crop":
                        found["outlook"] = self.outlook(site, first, last, etr, rain)
                    yield site, first, last, is_daily, found

    def own_irrigation(self):
        """A row for each season of a tower's own ET: the irrigation by the store, and by 70% of the rain."""
        rows = []
        for site, record in self.days.items():
            for year in record.index.year.unique():
                first, last = season_of(year, self.sites.loc[site, "latitude"])
                et, rain = self.measured(site, first, last), record["rain"].reindex(pd.date_range(first, last))
                if np.isfinite(et).all() and rain.notna().all():
                    rows.append((site, first, et, record["rain"]))
        found = []
        for first, group in pd.Series(rows).groupby([row[1] for row in rows]):
            last = first + pd.DateOffset(months=7) - pd.Timedelta(days=1)
            days = pd.date_range(first - pd.DateOffset(months=6), last).as_unit("ns")
            sites = {"field": [row[0] for row in group]}
            months = {"month": pd.Index(pd.date_range(first, last, freq="MS").strftime("%Y-%m"), dtype=object)}
            arrays = {
                "split_et": xr.DataArray(np.array([row[2] for row in group]), sites | months),
                "daily_rain": xr.DataArray(np.array([row[3].reindex(days) for row in group]), sites | {"date": days}),
            }
            names = ["sum(irrigation_et, over=month)", "max(sum(split_et - rain_share(split_rain), over=month), 0)"]
            store, fraction = fields(first, last, names, {}, **arrays)
            found.append(pd.DataFrame({"site": sites["field"], "store": store, "fraction": fraction}))
        return pd.concat(found).join(self.sites["irrigated"], on="site")


def tables(folder):
    """The header and the rows of each table, by its name."""
    towers = Towers(folder)
    months, held, bilans = [], [], []
    for site, first, last, is_daily, found in towers.seasons():
        measured, land = towers.measured(site, first, last), towers.sites.loc[site, "land"]
        if is_daily:
            index = pd.MultiIndex.from_product([[site], pd.date_range(first, last, freq="MS")])
            own = found["months"].sel(field=CASES[0]).values
            openet = towers.openet["ensemble"].reindex(index).to_numpy()
            months.append(
                pd.DataFrame(
                    {"land": land, "tower": measured, "bilan": own, "openet": openet, "season": f"{site} {first}"}
                )
            )
            central, low = (float(found[name].sel(field=CASES[0])) for name in RESULTS[3:])
            bilans.append(
                {"site": site, "irrigated": towers.sites.loc[site, "irrigated"], "store": central, "low": low}
            )
        has_months = is_daily and np.isfinite(measured).all()
        is_sampled = towers.overpasses.loc[site].loc[found["days"], "tower_et"].count() >= FEWEST_OVERPASSES
        if land == "crop" and (has_months or is_sampled):
            truth = measured.sum() if has_months else float(found["field_et"].sel(field="tower"))
            if found["outlook"]:
                et, low, high = found["outlook"]
                held.append(
                    {
                        "case": OUTLOOK,
                        "measured": has_months,
                        "held": low <= truth <= high,
                        "width": (high - low) / 2 / et,
                        "site": site,
                    }
                )
            for case in CASES:
                et, low, high = (float(found[name].sel(field=case)) for name in RESULTS[:3])
                held.append(
                    {
                        "case": case,
                        "measured": has_months,
                        "held": low <= truth <= high,
                        "width": (high - low) / 2 / et,
                        "site": site,
                    }
                )
    return {
        "seasons": _month_rows(pd.concat(months)),
        "unseen": _band_rows(pd.DataFrame(held)),
        "irrigation": _irrigation_rows(towers.own_irrigation(), pd.DataFrame(bilans).dropna()),
    }


def _month_rows(months):
    def cell(frame, name):
        error = frame[name] - frame["tower"]
        return f"{error.abs().mean():.0f} ({100 * error.mean() / frame['tower'].mean():+.0f}%)".replace("-", "−")

    rows = []
    for label, part in (("All land", months), ("Crops", months[months["land"] == "crop"])):
        own = part.dropna(subset=["tower", "bilan"])
        seasons = own.groupby("season")[["tower", "bilan"]].sum(min_count=7).dropna()
        shared = own.dropna()
        rows.append([f"{label}, months", len(own), cell(own, "bilan"), ""])
        rows.append([f"{label}, months that OpenET has", len(shared), cell(shared, "bilan"), cell(shared, "openet")])
        rows.append([f"{label}, seasons", len(seasons), cell(seasons, "bilan"), ""])
    return ["", "Cases", "Bilan", "OpenET's ensemble"], rows


def _band_rows(held):
    def cell(part):
        return f"{part['held'].mean():.0%} of {len(part)}"

    rows = [
        [case, cell(part[part["measured"]]), cell(part[~part["measured"]]), f"±{part['width'].median():.0%}"]
        for case, part in held.sort_values("case", key=lambda own: own == OUTLOOK, kind="stable").groupby(
            "case", sort=False
        )
    ]
    return ["Images", "Measured seasons", "Sampled seasons", "Median band"], rows


def _irrigation_rows(own, bilans):
    def cells(frame, name):
        rainfed, irrigated = (frame[frame["irrigated"] == label] for label in ("no", "yes"))
        depths = [f"{part.groupby('site')[name].mean().mean():.0f} ({len(part)})" for part in (rainfed, irrigated)]
        return [depths[0], f"{(rainfed[name] > 100).mean():.0%}", depths[1]]

    is_shown = (bilans["low"] > 0).groupby(bilans["irrigated"]).mean()
    rows = [
        ["The tower's ET, less 70% of the rain", *cells(own, "fraction")],
        ["The tower's ET, with the store", *cells(own, "store")],
        ["Bilan's ET, with the store", *cells(bilans, "store")],
        ["The low end of its band", *cells(bilans, "low")],
        ["Seasons in which that is above zero", f"{is_shown['no']:.0%}", "", f"{is_shown['yes']:.0%}"],
    ]
    return ["Irrigation from", "Rainfed, mm (seasons)", "Of them, over 100 mm", "Irrigated, mm (seasons)"], rows

"""The tower days, run through the recipe `points`. No formula of a model is repeated here."""

from functools import cached_property

import numpy as np
import pandas as pd
from scipy.optimize import least_squares

from engine.app.job import opened
from engine.graph import kernel
from engine.recipe.compose import Composer
from engine.recipe.overrides import as_texts

LANDS = ("crop", "grass", "shrub", "forest", "wet")
COVERS = {"crop": ("crop",), "trees": ("forest",), "other": ("grass", "shrub")}  # one wetland supports no factor
CROP_WEIGHT = 2  # cropland is what the accounts are for
FEWEST_DAYS = 10  # a site's days weigh 1/√n each, so that long records do not rule; a shorter one counts as this long


class Run:
    """One model on the table. Its formulas can be evaluated again, with some inputs replaced."""

    def __init__(self, path, model):
        self.days = pd.read_csv(path, parse_dates=["time"])
        self.measured = self.days["tower_et"].to_numpy()
        composition, _ = Composer(["+recipe=points", *as_texts({"points.path": path, "model": model})]).compose()
        texts = {"et": "point_et", "margin": "band_margin(1, point_et, 1)"}
        if model == "consensus":
            texts |= {"land": "land_et", "day": "et_daily"}
        with opened(composition, with_outputs=False) as job:
            self._nodes = {name: job.graph.expression(text, "validation") for name, text in texts.items()}
            job.check(list(self._nodes.values()))
            self._inputs = {
                name: {key: np.asarray(job.evaluator.value(source), float) for key, source in node.inputs.items()}
                for name, node in self._nodes.items()
            }
            self.et = job.evaluator.value(self._nodes["et"]).values
            self.band = {
                period: job.study.values[f"band.{period}"] for period in ("day", "month", "season", "land", "basin")
            }
        self.weights = {key: value for key, value in self._inputs.get("land", {}).items() if key.endswith("_weight")}

    def _again(self, name, **replaced):
        return kernel.run(self._nodes[name].tree, self._inputs[name] | replaced)

    def et_with(self, weights, **others):
        """The day's ET under other weights."""
        land = self._again("land", **dict(zip(self.weights, map(np.asarray, weights), strict=True)), **others)
        return self._again("day", land_et=land)

    def margin(self, et):
        """Half-width of a band of width 1, in mm a day, at these rates of ET."""
        return self._again("margin", point_et=np.asarray(et, float))

    def fit(self, is_used=True, start=None):
        """The weights that match the towers best on the chosen days, by least squares."""
        length = self.days.groupby("site")["site"].transform("size").clip(lower=FEWEST_DAYS).to_numpy()
        scale = np.sqrt(np.where(self.days["land"] == "crop", CROP_WEIGHT, 1) / np.sqrt(length)) * is_used

        def misses(weights):
            return np.nan_to_num(scale * (self.et_with(weights) - self.measured))

        start = np.full(len(self.weights), 1 / 3) if start is None else start
        return least_squares(misses, start, method="lm", ftol=1e-6).x

    @cached_property
    def left_out(self):
        """Each site's ET from weights that were fitted without it. A model with no weights has seen no site."""
        if not self.weights:
            return self.et
        et, start = self.et.copy(), self.fit()
        for site in self.days["site"].unique():
            is_own = (self.days["site"] == site).to_numpy()
            et[is_own] = self.et_with(self.fit(~is_own, start))[is_own]
        return et

    def factors(self, et, is_used=True):
        """For each cover, the factor that removes the bias of `et` on the chosen days."""
        is_known = np.isfinite(et + self.measured) & is_used
        own = {cover: is_known & self.days["land"].isin(lands).to_numpy() for cover, lands in COVERS.items()}
        return {cover: self.measured[days].sum() / et[days].sum() for cover, days in own.items()}

    @cached_property
    def left_out_with_cover(self):
        """The same when the cover is given, with its factors also fitted without the site."""
        if not self.weights:
            return self.et
        et, start = self.et.copy(), self.fit()
        code = np.select([self.days["land"] == "crop", self.days["land"] == "forest"], [1.0, 2.0], 3.0)
        for site in self.days["site"].unique():
            is_own = (self.days["site"] == site).to_numpy()
            weights = self.fit(~is_own, start)
            factors = self.factors(self.et_with(weights), ~is_own)
            given = {f"cover_factor.{cover}": np.asarray(factor) for cover, factor in factors.items()}
            et[is_own] = self.et_with(weights, cover_code=code, **given)[is_own]
        return et


def scores(days, et):
    """RMSE in mm, bias in percent and the count of days: of all, then by land cover."""
    frame = days.assign(error=et - days["tower_et"]).dropna(subset="error")
    parts = {"all": frame, **{land: frame[frame["land"] == land] for land in LANDS}}
    return pd.DataFrame(
        {
            name: {
                "rmse": np.sqrt((part["error"] ** 2).mean()),
                "bias": 100 * part["error"].mean() / part["tower_et"].mean(),
                "n": len(part),
            }
            for name, part in parts.items()
        }
    ).T

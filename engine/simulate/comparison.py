"""A stand-in for the ET series of a hydrological model."""

from __future__ import annotations

from pathlib import Path

from engine.core import calendars
from engine.simulate.archive import writer
from engine.simulate.ground import target
from engine.simulate.spec import Relative
from engine.simulate.world import World


@writer
def monthly_et(world: World, folder: Path, file: Relative, factor: float = 0.85) -> None:
    """The basin's ET by whole Jalali month, as `factor` times the known ET, with an error of a tenth in each month."""
    daily = world.known(world.shape(world.spec.basin), count=500)["et_mm"]
    months = daily.groupby(calendars.labels_of(world.days, "jalali_month").rename("date"))
    totals = months.sum()[months.size() >= 29]
    totals *= factor * world.random("comparison").normal(1, 0.1, len(totals))
    totals.rename("et").to_csv(target(folder, file), float_format="%.1f")

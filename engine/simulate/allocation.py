"""What a dam of the simulated world releases."""

from __future__ import annotations

from pathlib import Path

import shapely

from engine.core import calendars
from engine.core.errors import UserError, suggest
from engine.simulate.archive import writer
from engine.simulate.ground import target
from engine.simulate.spec import Relative
from engine.simulate.world import World


@writer
def monthly(world: World, folder: Path, plains: list[str], share: float, file: Relative = "allocation.csv") -> None:
    """For each Jalali month, `share` of the known ET of some plains, in million m³."""
    if unknown := [name for name in plains if name not in world.spec.plains]:
        raise UserError(f"the world has no plain '{unknown[0]}'. {suggest(unknown[0], world.spec.plains)}")
    shape = shapely.union_all([world.shape(world.spec.plains[name]) for name in plains])
    depths = world.known(shape)["et_mm"].groupby(calendars.labels_of(world.days, "jalali_month")).sum()
    (share * depths * shape.area / 1e9).rename("allocation_mcm").to_csv(target(folder, file), float_format="%.1f")

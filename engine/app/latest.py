"""`period.end=latest`: the last day that the weather reaches."""

from __future__ import annotations

import datetime as dt

from engine.app.job import opened
from engine.core.errors import UserError
from engine.recipe.layers import Composition
from engine.recipe.preview import values_of

LATEST, NODE = "latest", "latest_day"


def is_asked(composition: Composition) -> bool:
    return values_of(composition).get("period.end") == LATEST


def ending(composition: Composition, day: object) -> Composition:
    return composition.having(period={"end": str(day)})


def settled(composition: Composition) -> Composition:
    """With the date in place of the word, so that the record repeats the same period."""
    with opened(ending(composition, dt.date.today()), with_outputs=False) as job:
        if NODE not in job.study.sections["nodes"]:
            raise UserError(f"{job.study.name} does not know its latest day. Give period.end as a date.")
        job.check([node := job.graph.expression(NODE, "period.end")])
        return ending(composition, job.evaluator.value(node))

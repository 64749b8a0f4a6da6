"""Finds why a value is wholly missing."""

from __future__ import annotations

from typing import Any

import numpy as np
import xarray as xr

from engine.core.errors import collect_warnings
from engine.core.messages import say
from engine.graph.evaluate import Evaluator
from engine.graph.node import Node
from engine.graph.terms import needed
from engine.raster import Raster, sample


def is_blank(value: Any) -> bool:
    if isinstance(value, Raster):
        return bool(np.isnan(sample([value])[0]).all())
    if isinstance(value, xr.DataArray):
        return bool(value.isnull().all())
    return value is None or (isinstance(value, float) and bool(np.isnan(value)))


def why_blank(node: Node, evaluator: Evaluator) -> str:
    """A sentence that names the earliest ancestor from which a blank node has its blankness."""
    with collect_warnings():
        while True:
            vital = needed(node.tree) if node.tree is not None else set()
            sources = sorted(node.inputs.items(), key=lambda pair: pair[0] not in vital)
            cause = next(
                (source for _, source in sources if not source.items and is_blank(evaluator.value(source))), None
            )
            if cause is None:
                break
            node = cause
    doc = f" ({node.attributes.doc.strip().rstrip('.')})" if node.attributes.doc else ""
    return say("first_blank", name=node.name + doc)

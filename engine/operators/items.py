"""Facts about a whole list of items, such as the overpasses of a study."""

from __future__ import annotations

import math

from engine.graph import Input, Items, register


@register(by_content=True)
def lowest(of: Input[Items], field: str) -> float:
    """The lowest value of a numeric field among the items that have it. Missing if none has."""
    return float(min((item[field] for item in of.members.values() if field in item), default=math.nan))

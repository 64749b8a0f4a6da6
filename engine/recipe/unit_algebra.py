"""How one unit turns into another, and which unit a formula has.

Sums, differences, comparisons and choices are followed. A product is not, unless by a share: its plain numbers may be
conversions themselves.
"""

from __future__ import annotations

import itertools
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import cache
from typing import NamedTuple

import numpy as np

from engine.core.errors import UserError
from engine.formats.tabular import units
from engine.graph.expression import COMPARISONS, Call, Tree

_STEPS = {"d": "day", "h": "hour", "hr": "hour", "a": "year", "yr": "year"}
_PER_STEP = re.compile(r"(.+)(?:/(?P<a>{0})|[ *](?P<b>{0})\*\*-1)".format("d|day|h|hr|hour|month|a|yr|year"))
_WITH_ZERO = ("degC", "degF")
_SHIFTS = (273, 273.15, 273.16, 32)  # a sum that holds one changes the scale of a temperature by hand


class Measure(NamedTuple):
    unit: str
    is_difference: bool = False  # of two temperatures, so the same in K and in degC
    name: str = ""  # of a node that has it, for messages


class Conversion(NamedTuple):
    factor: float = 1.0
    offset: float = 0.0
    step: str = ""  # a rate by this step of time is taken as the total of one


def is_known(unit: str) -> bool:
    return units.is_unit(unit) or units.is_unit(f"{unit}**1")


def is_temperature(unit: str) -> bool:
    return units.canonical(unit) in (*_WITH_ZERO, "K")


def _split_step(unit: str) -> tuple[str, str]:
    """'mm/day' as ('mm', 'day')."""
    if not (match := _PER_STEP.fullmatch(units.canonical(unit))):
        return unit, ""
    step = match["a"] or match["b"]
    return match[1], _STEPS.get(step, step)


@cache
def conversion(unit: str, to: str) -> Conversion | None:
    """None if they are of different kinds. A kg of water on a square metre is a millimetre."""
    (total, step), (to_total, to_step) = _split_step(unit), _split_step(to)
    attempts = [(unit, to, "")]
    if bool(step) != bool(to_step):
        attempts.append((total, to_total, step))
    for own, wanted, taken in attempts:
        for suffix, scale in (("", 1), (" m3 kg-1", 1e-3), (" kg m-3", 1e3))[: 3 if "kg" in unit + to else 1]:
            with suppress(ValueError):
                zero, one = units.convert(np.array([0.0, 1.0]), units.canonical(own) + suffix, wanted) * scale
                return Conversion(float(f"{one - zero:.12g}"), float(f"{zero:.12g}"), taken)
    return None


def measure_of(tree: Tree, lookup: Callable[[str], Measure | None]) -> Measure | None:
    """The unit of a formula, where it can be told. Refuses one that adds or compares unlike units."""
    if not isinstance(tree, Call):
        return lookup(tree) if isinstance(tree, str) else None
    function, arguments = tree
    if function == "is_missing" or (function == "*" and 0 in arguments):
        return None  # a sum there only asks whether all its terms are present
    if function in ("+", "-"):
        return _of_sum(list(_terms(tree)), lookup)
    parts = [measure_of(argument, lookup) for argument in arguments]
    if function in COMPARISONS.values():
        _require_alike(parts, "compared with")
    elif function in ("min", "max", "first_valid", "where"):
        chosen = [part for part, tree in zip(parts[-2:], arguments[-2:], strict=True) if not isinstance(tree, float)]
        units_of = [part.unit for part in chosen if part]
        if function in ("first_valid", "where") and len(units_of) == 2 and not conversion(*units_of):
            return None  # as in first_valid(percent, volume) > 0
        _require_alike(chosen, "an alternative to")
        return chosen[0] if chosen and all(chosen) else None
    elif function in ("abs", "neg"):
        return parts[0]
    elif function in ("*", "/"):
        for part, share in [parts, parts[::-1]] if function == "*" else [parts]:
            if part and share and share.unit == "1" and part.unit != "1" and not is_temperature(part.unit):
                return part
    return None


def _terms(tree: Tree, sign: int = 1) -> Iterator[tuple[Tree, int]]:
    if isinstance(tree, Call) and tree.function in ("+", "-"):
        yield from _terms(tree.arguments[0], sign)
        yield from _terms(tree.arguments[1], sign if tree.function == "+" else -sign)
    else:
        yield tree, sign


def _of_sum(terms: list[tuple[Tree, int]], lookup: Callable[[str], Measure | None]) -> Measure | None:
    signed = [(measure, sign) for tree, sign in terms if (measure := measure_of(tree, lookup))]
    if not signed or not all(is_temperature(measure.unit) for measure, _ in signed):
        _require_alike([measure for measure, _ in signed], "added to or taken from")
        return signed[0][0] if signed else None
    others = [tree for tree, _ in terms if not isinstance(tree, float) or abs(tree) in _SHIFTS]
    if len(others) > len(signed):
        return None
    levels = [(measure, sign) for measure, sign in signed if not measure.is_difference]
    scaled = [(measure, sign) for measure, sign in levels if units.canonical(measure.unit) in _WITH_ZERO]
    _require_alike([measure for measure, _ in scaled], "added to or taken from")
    balance = sum(sign for _, sign in scaled or levels)
    if scaled and (balance < 0 or (balance > 0 and _takes_off_a_level(terms, lookup))):
        _require_alike([measure for measure, _ in levels], "added to or taken from")
    return (scaled or signed)[0][0]._replace(is_difference=balance == 0)


def _takes_off_a_level(terms: list[tuple[Tree, int]], lookup: Callable[[str], Measure | None]) -> bool:
    """Kelvins taken from degrees Celsius may be a difference, unless their name says that they are a temperature."""
    taken = [lookup(tree) for tree, sign in terms if sign < 0 and isinstance(tree, str)]
    return any(one and one.unit == "K" and not one.is_difference and one.name.endswith("temperature") for one in taken)


def _require_alike(measures: Sequence[Measure | None], verb: str) -> None:
    for one, other in itertools.pairwise(filter(None, measures)):
        change = conversion(other.unit, one.unit)
        if change and change.factor == 1 and (not change.offset or one.is_difference or other.is_difference):
            continue
        cure = f"Convert it with a node such as {{unit: {one.unit}, expr: {other.name}}}"
        raise UserError(
            f"{other.name} ({other.unit}) is {verb} {one.name} ({one.unit}). "
            f"{cure if change else 'They are of different kinds. Check the formula, and the unit of each'}."
        )

"""Writes a formula's tree in Excel's language.

A missing value is an empty cell or, as a formula's result, an empty text. Inside a formula it is an error, which
spreads as NaN does in the graph and is turned back into the empty text at the outside.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from engine.graph.expression import Call, Tree

COMPARISON, SUM, PRODUCT, POWER, ATOM = range(5)  # how tightly a term binds
_BINARY = {"+": SUM, "-": SUM, "*": PRODUCT, "/": PRODUCT}
_COMPARISONS = {"<": "<", "<=": "<=", ">": ">", ">=": ">=", "==": "=", "!=": "<>"}
_ALWAYS_DEFINED = {"abs": "ABS", "sin": "SIN", "cos": "COS", "arctan": "ATAN", "tanh": "TANH", "floor": "INT"}
_ALWAYS_DEFINED |= {"min": "MIN", "max": "MAX"}
_NOT_ALWAYS_DEFINED = {"sqrt": "SQRT", "exp": "EXP", "log": "LN", "log10": "LOG10", "tan": "TAN", "%": "MOD"}
_NOT_ALWAYS_DEFINED |= {"arcsin": "ASIN", "arccos": "ACOS"}
_REDUCTIONS = {"sum": "SUM", "mean": "AVERAGE", "min": "MIN", "max": "MAX", "std": "STDEV"}


class Term(NamedTuple):
    text: str
    binding: int = ATOM
    may_fail: bool = False  # it may be an error
    alone: str = ""  # a plainer form, for when it is a cell's whole formula
    may_be_text: bool = False  # it may be the empty text, which arithmetic refuses and all else would accept


MISSING = Term("NA()", may_fail=True)


def constant(value: float) -> Term:
    if math.isnan(value):
        return MISSING
    return Term(repr(float(value)).removesuffix(".0").upper(), SUM if value < 0 else ATOM)


def quoted(text: str) -> str:
    """A text as part of a formula, in which one piece may hold 255 characters."""
    pieces = [text[start : start + 120] for start in range(0, len(text) or 1, 120)]
    return "&".join('"' + piece.replace('"', '""') + '"' for piece in pieces)


def finished(term: Term) -> str:
    """The whole formula of a cell."""
    if term.alone:
        return f"={term.alone}"
    return f'=IFERROR({term.text},"")' if term.may_fail else f"={term.text}"


def translate(tree: Tree, operand: Callable[[str], Term]) -> Term:
    if isinstance(tree, str):
        return operand(tree)
    if isinstance(tree, float):
        return constant(tree)
    function, arguments = tree
    if function == "where":
        if arguments[1:] == (1.0, 0.0):
            return _call("IF", _condition(arguments[0], operand), Term("1"), Term("0"))
        branches = (strict(translate(part, operand)) for part in arguments[1:])
        return _call("IF", _condition(arguments[0], operand), *branches)
    if function in (*_COMPARISONS, "and", "or", "not", "is_missing"):
        return translate(Call("where", (tree, 1.0, 0.0)), operand)
    parts = [translate(part, operand) for part in arguments]
    may_fail = any(part.may_fail or part.may_be_text for part in parts)
    if function in _BINARY:
        binding = _BINARY[function]
        may_fail |= function == "/" and not (isinstance(arguments[1], float) and arguments[1])
        return Term(_within(parts[0], binding) + function + _within(parts[1], binding + 1), binding, may_fail)
    if function == "**":
        return Term(f"{_within(parts[0], ATOM)}^{_within(parts[1], ATOM)}", POWER, True)
    if function == "neg":  # Excel's minus binds tighter than its power
        return Term(f"-{_within(parts[0], ATOM)}", SUM, may_fail)
    parts = [strict(part) for part in parts]
    if function == "first_valid":
        return _call("IFERROR", *parts)._replace(may_fail=parts[1].may_fail)
    if function == "arctan2":
        return _call("ATAN2", *reversed(parts))._replace(may_fail=True)
    if function in _ALWAYS_DEFINED:
        return _call(_ALWAYS_DEFINED[function], *parts)
    return _call(_NOT_ALWAYS_DEFINED[function], *parts)._replace(may_fail=True)


def strict(term: Term) -> Term:
    """The term as a number or an error."""
    return Term(f"1*{term.text}", PRODUCT, True) if term.may_be_text else term


def within_range(term: Term, low: float, high: float) -> Term:
    bounds = [(sign, bound) for sign, bound in ((">=", low), ("<=", high)) if math.isfinite(bound)]
    text = strict(term).text
    tests = ",".join(f"{text}{sign}{constant(bound).text}" for sign, bound in bounds)
    return Term(f"IF(AND({tests}),{text},NA())", may_fail=True) if bounds else term


def reduced(how: str, cells: str, expected: int, coverage: float = 1.0, is_whole: bool = False) -> Term:
    """A sum or the like of some ranges, missing unless `coverage` of the `expected` values are there.

    `is_whole` promises that none is or can become missing.
    """
    if how == "count":
        return Term(f"COUNT({cells})")
    text = f"{_REDUCTIONS[how]}({cells})"
    if is_whole and how != "std":
        return Term(text)
    needed = max(1, math.ceil(coverage * expected - 1e-9))
    if how == "sum" and needed < expected:
        text = f"AVERAGE({cells})*{expected}"
    return if_counted(cells, max(needed, 2 if how == "std" else 1), text)


def gathered(how: str, terms: Sequence[Term]) -> Term:
    """The sum or the like of some terms, and 0 of none."""
    if len(terms) < 2:
        return terms[0] if terms else constant(0)
    return _call(_REDUCTIONS[how], *map(strict, terms))


def interpolated(sought: Term, xs: Sequence[str], ys: Sequence[str], is_held: bool) -> Term:
    """A straight line between the rows of a table. Each column is two ranges: without its last row, and its first."""
    at = _within(strict(sought), PRODUCT)
    at = f"MIN(MAX({at},MIN({xs[0]})),MAX({xs[1]}))" if is_held else at
    x0, x1, y0, y1 = (f"LOOKUP({at},{xs[0]},{cells})" for cells in (*xs, *ys))
    return Term(f"IF({at}>MAX({xs[1]}),NA(),{y0}+({y1}-{y0})*({at}-{x0})/({x1}-{x0}))", may_fail=True)


def if_counted(cells: str, needed: int, text: str) -> Term:
    """A term that is missing unless enough of the cells hold numbers."""
    start = f"IF(COUNT({cells})>={needed},{text}"
    return Term(f"{start},NA())", may_fail=True, alone=f'{start},"")')


def worded(term: Term, words: Mapping[float, str]) -> Term:
    """The text that stands for the term's value."""
    values = ",".join(constant(value).text for value in words)
    texts = ",".join(map(quoted, words.values()))
    return Term(f"CHOOSE(MATCH({strict(term).text},{{{values}}},0),{texts})", may_fail=True)


def _condition(tree: Tree, operand: Callable[[str], Term]) -> Term:
    if isinstance(tree, Call):
        function, arguments = tree
        if function in ("and", "or", "not"):
            return _call(function.upper(), *(_condition(part, operand) for part in arguments))
        if function == "is_missing":
            return Term(f"NOT(ISNUMBER({translate(arguments[0], operand).text}))")
        if function in _COMPARISONS:
            left, right = (strict(translate(part, operand)) for part in arguments)
            text = left.text + _COMPARISONS[function] + right.text
            return Term(text, COMPARISON, left.may_fail or right.may_fail)
    return _condition(Call("!=", (tree, 0.0)), operand)


def _call(function: str, *arguments: Term) -> Term:
    return Term(f"{function}({_listed(arguments)})", may_fail=any(part.may_fail for part in arguments))


def _listed(terms: Sequence[Term]) -> str:
    return ",".join(term.text for term in terms)


def _within(term: Term, binding: int) -> str:
    return term.text if term.binding >= binding else f"({term.text})"

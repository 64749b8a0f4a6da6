"""Parses a formula into a tree, against an allow-list. Nothing in a formula is ever run as Python."""

from __future__ import annotations

import ast
import keyword
import math
import re
import warnings
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache, reduce
from operator import add, mul, sub, truediv
from typing import Any, NamedTuple

from engine.core import limits
from engine.core.errors import UserError, suggest


class Call(NamedTuple):
    function: str
    arguments: tuple[Tree, ...]


Tree = Call | str | float  # a call, a name or a number


@dataclass(frozen=True)
class Function:
    """A formula with named arguments, which other formulas may call."""

    arguments: tuple[str, ...]
    text: str


ELEMENTARY = ("abs", "sqrt", "exp", "log", "log10", "sin", "cos", "tan", "arcsin", "arccos", "arctan", "tanh", "floor")
ARITHMETIC = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.Pow: "**", ast.Mod: "%"}
COMPARISONS = {ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">=", ast.Eq: "==", ast.NotEq: "!="}
LOGIC = {ast.And: "and", ast.BitAnd: "and", ast.Or: "or", ast.BitOr: "or"}
CONDITIONS = (*COMPARISONS.values(), "and", "or", "not", "is_missing")  # these give 1, 0 or missing
CONSTANTS = {"pi": math.pi, "missing": math.nan}
_ON_NUMBERS: dict[str, Callable[..., float]] = {
    "+": add,
    "-": sub,
    "*": mul,
    "/": truediv,
    "**": math.pow,
    "sqrt": math.sqrt,
}
CHAINED = ("min", "max", "first_valid")  # these take two arguments or more
ARITY = {
    **dict.fromkeys((*ELEMENTARY, "is_missing", "radians", "degrees"), 1),
    **dict.fromkeys((*CHAINED, "arctan2", "only", "broadcast"), 2),
    **dict.fromkeys(("where", "clip"), 3),
}


REDUCTIONS = ("sum", "mean", "min", "max", "std", "count")  # with over=
_WORDS = {"and", "or", "not", "if", "else", "in", "is", "for", "True", "False", "None"}
_RESERVED = re.compile(rf"\b(?:{'|'.join(sorted(set(keyword.kwlist) - _WORDS))})\b")


def _syntax(text: str) -> ast.expr:
    """Python's other reserved words, such as `yield` and `class`, are names here. With a first letter in its wide
    form, the parser takes one for a name, and then folds it back."""
    return ast.parse(_RESERVED.sub(lambda word: chr(ord(word[0][0]) + 0xFEE0) + word[0][1:], text), mode="eval").body


def reduction(name: str) -> dict[str, Any] | None:
    """The operator's node for a name that is itself a reduction, such as `sum(x, over=plain)`."""
    if "(" not in name:
        return None
    call = _syntax(name)
    assert isinstance(call, ast.Call)
    how, given = ast.unparse(call.func), {named.arg: named.value for named in call.keywords}
    if len(call.args) != 1 or "over" not in given or set(given) - {"over", "where"} - {"coverage"} or len(given) > 2:
        raise UserError(f"write {how}(x, over=dimension), and at most one of coverage= and where=, not {name!r:.80}.")
    over = given["over"]
    dims = [ast.unparse(one) for one in over.elts] if isinstance(over, ast.List | ast.Tuple) else ast.unparse(over)
    spec = {"op": "labels.reduce", "values": ast.unparse(call.args[0]), "over": dims, "how": how}
    if "where" in given:
        return spec | {"op": "labels.among", "condition": ast.unparse(given["where"])}
    if isinstance(coverage := given.get("coverage"), ast.Constant):
        return spec | {"coverage": coverage.value}
    return spec | {"coverage": f"${{{ast.unparse(coverage)}}}"} if coverage else spec


def parse(text: str, functions: Mapping[str, Function] | None = None) -> Tree:
    """The tree of a formula, with calls to `functions` written out. A reduction stays whole, as a name."""
    return _Parser(functions or {}).parse(text, {}, 0)


def names(tree: Tree) -> list[str]:
    """The names that a formula reads, in order of first use."""
    return list(_names(tree))


@lru_cache(maxsize=8192)
def _names(tree: Tree) -> tuple[str, ...]:
    if isinstance(tree, Call):
        return tuple(dict.fromkeys(name for argument in tree.arguments for name in _names(argument)))
    return (tree,) if isinstance(tree, str) else ()


def _call(function: str, *arguments: Tree) -> Tree:
    """A call or, for arithmetic on plain numbers, its result."""
    if function in _ON_NUMBERS and all(isinstance(argument, float) for argument in arguments):
        with suppress(ArithmeticError, ValueError):
            return _ON_NUMBERS[function](*arguments) if all(number == number for number in arguments) else math.nan
    return Call(function, arguments)


class _Parser:
    def __init__(self, functions: Mapping[str, Function]) -> None:
        self.functions = functions
        self.terms = 0

    def parse(self, text: str, bound: Mapping[str, tuple[Tree, int]], depth: int) -> Tree:
        if len(text) > limits.FORMULA_CHARACTERS:
            raise UserError(f"the formula is longer than {limits.FORMULA_CHARACTERS:,} characters. Split it.")
        try:
            with warnings.catch_warnings(action="ignore"):
                body = _syntax(" ".join(text.split()))
        except (SyntaxError, ValueError, RecursionError, MemoryError) as error:
            cause = error.msg if isinstance(error, SyntaxError) else "it is nested too deeply or holds odd characters"
            raise UserError(f"cannot read the formula {text!r:.120}: {cause}.") from None
        return self.convert(body, bound, depth)

    def count(self, terms: int) -> None:
        self.terms += terms
        if self.terms > limits.FORMULA_TERMS:
            raise UserError(f"the formula has more than {limits.FORMULA_TERMS:,} terms. Split it into several nodes.")

    def convert(self, node: ast.expr, bound: Mapping[str, tuple[Tree, int]], depth: int) -> Tree:
        self.count(1)
        _check_depth(depth)

        def inner(child: ast.expr) -> Tree:
            return self.convert(child, bound, depth + 1)

        match node:
            case ast.Constant(value=int() | float() as value):
                if not abs(value) < 1e300:
                    raise UserError("a number in the formula is too large.")
                return float(value)
            case ast.Name(id=name) if name in bound:
                tree, terms = bound[name]
                self.count(terms)
                _check_depth(depth + _height(tree))
                return tree
            case ast.Name(id=name) if name in CONSTANTS:
                return CONSTANTS[name]
            case ast.Name() | ast.Attribute() | ast.BinOp(op=ast.MatMult()):
                return _reference(node)
            case ast.UnaryOp(op=ast.UAdd(), operand=operand):
                return inner(operand)
            case ast.UnaryOp(op=ast.USub(), operand=operand):
                tree = inner(operand)
                return -tree if isinstance(tree, float) else _call("neg", tree)
            case ast.UnaryOp(operand=operand):
                return _call("not", inner(operand))
            case ast.BinOp(op=ast.BitXor()):
                raise UserError("'^' is not a power. Write '**'.")
            case ast.BinOp(left=left, op=op, right=right) if type(op) in ARITHMETIC or type(op) in LOGIC:
                return _call(ARITHMETIC.get(type(op)) or LOGIC[type(op)], inner(left), inner(right))
            case ast.BoolOp(op=op, values=values):
                return _chain(LOGIC[type(op)], [inner(value) for value in values], depth)
            case ast.Compare(left=left, ops=ops, comparators=others) if all(type(op) in COMPARISONS for op in ops):
                sides = [left, *others]
                if any(isinstance(side, ast.BinOp) and type(side.op) in LOGIC for side in sides):
                    raise UserError("'&' and '|' bind tighter than a comparison. Write 'and' and 'or'.")
                pairs = zip(ops, sides, others, strict=False)
                return _chain("and", [_call(COMPARISONS[type(op)], inner(a), inner(b)) for op, a, b in pairs], depth)
            case ast.Call(func=ast.Name(id=name), keywords=keywords) if name in REDUCTIONS and (
                keywords or name not in (*CHAINED, *self.functions)
            ):
                if bound:
                    raise UserError(f"a function cannot hold {name}(..., over=...). Write it in the node.")
                return _whole(node)
            case ast.Call(func=ast.Name(id=name), args=arguments, keywords=[]):
                counted = []
                for argument in arguments:
                    before = self.terms
                    counted.append((inner(argument), self.terms - before))
                return self.call(name, counted, depth)
        raise UserError(f"a formula may hold numbers, names, arithmetic and listed functions, but not {_show(node)}.")

    def call(self, name: str, counted: list[tuple[Tree, int]], depth: int) -> Tree:
        arguments = [tree for tree, _ in counted]
        own = self.functions.get(name)
        if own is None and name not in ARITY:
            raise UserError(f"unknown function '{name}'. {suggest(name, [*ARITY, *REDUCTIONS, *self.functions])}")
        wanted = ARITY[name] if own is None else len(own.arguments)
        if len(arguments) != wanted and not (name in CHAINED and len(arguments) > wanted):
            raise UserError(f"{name}() takes {wanted} argument{'s' * (wanted != 1)}, but is given {len(arguments)}.")
        if own is not None:
            return self.parse(own.text, dict(zip(own.arguments, counted, strict=True)), depth + 1)
        if name in CHAINED:
            return _chain(name, arguments, depth)
        if name == "clip":
            return _call("min", _call("max", arguments[0], arguments[1]), arguments[2])
        if name == "only":
            return _call("where", arguments[1], arguments[0], math.nan)
        if name == "broadcast":
            return _call("+", arguments[0], _call("*", 0.0, _call("is_missing", arguments[1])))
        if name in ("radians", "degrees"):
            return _call("*", arguments[0], math.pi / 180 if name == "radians" else 180 / math.pi)
        return _call(name, *arguments)


def _check_depth(depth: int) -> None:
    if depth > limits.FORMULA_DEPTH:
        raise UserError(
            f"the formula is nested more than {limits.FORMULA_DEPTH} deep, or a function calls itself. "
            "Split it into several nodes."
        )


def _height(tree: Tree) -> int:
    return 1 + max(map(_height, tree.arguments)) if isinstance(tree, Call) else 0


def _chain(function: str, arguments: list[Tree], depth: int) -> Tree:
    _check_depth(depth + len(arguments))
    return reduce(lambda left, right: _call(function, left, right), arguments)


def _reference(node: ast.expr) -> str:
    """`name`, `name.field` or either of them `@variant`."""
    parts: list[str] = []
    while True:
        match node:
            case ast.BinOp(left=left, op=ast.MatMult(), right=ast.Name(id=variant)) if not any(
                part.startswith(".") for part in parts
            ):
                parts.append(f"@{variant}")
                node = left
            case ast.Attribute(value=value, attr=field) if not field.startswith("_"):
                parts.append(f".{field}")
                node = value
            case ast.Name(id=name) if not name.startswith("_"):
                return name + "".join(reversed(parts))
            case _:
                raise UserError(
                    f"{_show(node)} is not a name. Inside a product, bracket a variant: 2 * (name@variant)."
                )


def _whole(node: ast.expr) -> str:
    try:
        return ast.unparse(node)
    except (RecursionError, ValueError):
        raise UserError("the formula is nested too deeply. Split it into several nodes.") from None


def _show(node: ast.expr) -> str:
    try:
        return f"'{ast.unparse(node):.60}'"
    except (RecursionError, ValueError):
        return "this part"

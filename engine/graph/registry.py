"""How a Python function becomes a source or an operator.

`op: time.daily` names the function `daily` in `engine/operators/time.py`, and `source: table.read` a function in
`engine/sources/table.py`. A module is imported when a recipe first names it. The signature is the YAML schema.
"""

from __future__ import annotations

import importlib
import inspect
import pkgutil
import typing
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cache, cached_property
from typing import Annotated, Any, Literal, TypeVar

from engine.core.errors import UserError, suggest
from engine.graph import plugins

T = TypeVar("T")
F = TypeVar("F", bound=Callable[..., Any])

Input = Annotated[T, "input"]
"""Marks an argument that YAML gives as a formula (or a list or map of them), and the function gets as its value."""

Unevaluated = Annotated[T, "formula"]
"""Marks an argument that the function gets as a `Formula` (or a map of them), to evaluate with its own unknowns."""

PACKAGES = {"source": "engine.sources", "op": "engine.operators"}


@dataclass(frozen=True)
class Argument:
    role: Literal["input", "formula", "setting"]
    kind: Any
    required: bool


@dataclass(frozen=True)
class Operation:
    function: Callable[..., Any]
    cache: bool
    early: bool
    by_content: bool
    unknowns: Callable[[Mapping[str, Any]], Iterable[str]] | None
    version: str = ""  # of the code, if it is another package's

    @cached_property
    def arguments(self) -> dict[str, Argument]:
        hints = typing.get_type_hints(self.function, include_extras=True)
        return {
            name: Argument(_role(hints[name]), hints[name], parameter.default is inspect.Parameter.empty)
            for name, parameter in inspect.signature(self.function).parameters.items()
        }


def _role(hint: Any) -> Literal["input", "formula", "setting"]:
    marks = getattr(hint, "__metadata__", ())
    return "input" if "input" in marks else "formula" if "formula" in marks else "setting"


_operations: dict[tuple[str, str], Operation] = {}


def register(
    cache: bool = False,
    early: bool = False,
    by_content: bool = False,
    unknowns: Callable[[Mapping[str, Any]], Iterable[str]] | None = None,
) -> Callable[[F], F]:
    """Let recipes name this function. Its result must follow from its arguments and the files they name.

    cache: keep the result on disk, rasters in it included. For work that passes over rasters or takes long.
    early: run it in the recipe check, before any computing. For quick looks at tables, headers and folders.
    by_content: what uses the result is keyed on its `repr`, not on its inputs. For small results that seldom change.
    unknowns: gives, from the node's YAML, the names in its formulas that the function supplies itself.
    """

    def record(function: F) -> F:
        _operations[function.__module__, function.__name__] = Operation(function, cache, early, by_content, unknowns)
        return function

    return record


def known(kind: str, module: str = "") -> dict[str, Operation]:
    """The engine's sources or operators by name: at least those of `module` or, if there is no such module, all."""
    package = importlib.import_module(PACKAGES[kind])
    modules = [found.name for found in pkgutil.iter_modules(package.__path__)]
    for candidate in [module] if module in modules else modules:
        importlib.import_module(f"{package.__name__}.{candidate}")
    return {
        f"{owner.split('.')[2]}.{name}": operation
        for (owner, name), operation in _operations.items()
        if owner.startswith(package.__name__)
    }


def _installed(kind: str, prefix: str) -> dict[str, Operation]:
    """Those of another package, whose entry point named `prefix` is a module that registers them."""
    if (point := plugins.declared(PACKAGES[kind].rpartition(".")[2]).get(prefix)) is None:
        return {}
    module = plugins.load(point)
    version = plugins.version_of(point, module)
    return {
        f"{prefix}.{name}": replace(operation, version=version)
        for (owner, name), operation in _operations.items()
        if f"{owner}.".startswith(f"{module.__name__}.")
    }


@cache
def find(kind: str, name: str) -> Operation:
    """The source or operator with this name. Another package cannot replace one of the engine's."""
    prefix = name.partition(".")[0]
    operations = known(kind, prefix)
    if name not in operations:
        operations |= _installed(kind, prefix)
    if name not in operations:
        raise UserError(f"unknown {'operator' if kind == 'op' else kind} '{name}'. {suggest(name, operations)}")
    return operations[name]

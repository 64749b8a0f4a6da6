"""Bilan: water accounts from satellite images and weather, driven by YAML recipes."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

from engine.core.errors import UserError

if TYPE_CHECKING:
    from engine.app.result import Result

__version__ = "0.3.0"
__all__ = ["Result", "UserError", "run"]


def __getattr__(name: str) -> Any:
    """`Result` brings pandas and xarray with it, so it is imported when it is first asked for."""
    if name != "Result":
        raise AttributeError(f"module 'engine' has no attribute '{name}'")
    from engine.app.result import Result

    return Result


def run(recipe: str | os.PathLike[str], overrides: Sequence[str] | Mapping[str, Any] = ()) -> Result:
    """Run a recipe, by name or path, as the command line does. A mistake in it or its inputs raises `UserError`.

    Overrides are `key=value` texts, or a mapping. The result has `tables`, `arrays`, `findings`, `warnings` and the
    `directory` of the outputs.
    """
    from engine.app.runner import execute
    from engine.recipe.compose import Composer
    from engine.recipe.overrides import as_texts

    return execute(*Composer([f"+recipe={os.fspath(recipe)}", *as_texts(overrides)]).compose())

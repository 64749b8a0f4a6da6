"""Brings a `run.json` of an earlier format up to the present one."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from engine.recipe import yaml_file
from engine.recipe.library import nested
from engine.recipe.parameters import flattened

# Format 1 could name shortcuts that gave the plain result, only sooner.
SHORTCUTS = {"pixels.means": "rough", "solve.iterate": "extrapolate"}


def from_format_1(content: dict[str, Any], own: str) -> dict[str, Any]:
    """`own` starts the names of the engine's files."""
    recipe, used = content["resolved_recipe"], content["parameters"]
    for name, text in recipe["texts"].items():
        file = yaml_file.parse(text, Path(name))
        if (plain := _with_present_operators(file)) != file:
            recipe["texts"][name] = yaml_file.written(plain)
        if not name.startswith(own):  # a user's value held where one of our recipes only restated the default
            for key, value in flattened(nested({key: file[key] for key in file if key != "nodes"}, Path(name)), {}):
                if not isinstance(value, dict | list) and key in used and used[key] == value:
                    recipe["typed"] = {key: value} | recipe["typed"]
    return content


def _with_present_operators(part: Any) -> Any:
    if not isinstance(part, dict):
        return part
    if part.get("op") == "pixels.presumed":
        attributes = {key: part[key] for key in part if key not in ("op", "values", "like", "rough")}
        return attributes | {"expr": part["values"]}
    if part.get("op") == "solve.march":
        attributes, name = {key: part[key] for key in part if key not in ("unknown", "next")}, part["unknown"]
        steps = {"start": {name: part["start"]}, "steps": {name: part["next"]}, "over": part.get("over", "date")}
        return attributes | steps | {"op": "state.step", "final": name}
    return {
        key: _with_present_operators(value) for key, value in part.items() if key != SHORTCUTS.get(str(part.get("op")))
    }

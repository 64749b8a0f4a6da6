"""The arguments of a source or operator that are plain values, not nodes."""

from __future__ import annotations

import os
from pathlib import Path
from typing import Any

from engine.core.errors import UserError, suggest
from engine.core.schema import validate
from engine.graph.node import leaves, map_leaves


def read_setting(kind: Any, given: object, key: str, folder: Path) -> Any:
    """`given` as the annotated type. A relative path starts at `folder`, and every path must exist."""
    setting = map_leaves(
        lambda leaf: absolute(leaf, folder) if isinstance(leaf, Path) else leaf, validate(kind, given, key)
    )
    faults = [missing_file(leaf) for leaf in leaves(setting) if isinstance(leaf, Path) and not exists(leaf)]
    if faults:
        raise UserError(*faults)
    return setting


def absolute(path: Path, folder: Path) -> Path:
    return Path(os.path.normpath(folder.absolute() / path))


def exists(path: Path) -> bool:
    return os.path.exists(path)  # noqa: PTH110 - Path.exists raises on a name that is too long


def missing_file(path: Path) -> str:
    """The fault for a path that does not exist."""
    if not exists(path.parent) or not path.parent.is_dir():
        return f"{path} does not exist, nor does its folder."
    neighbours = [other.name for other in path.parent.iterdir()]
    hint = suggest(path.name, neighbours)
    return f"{path} does not exist. {hint if hint.startswith('Did') else 'Check the path.'}"

"""What other packages add by entry points, in the groups `bilan.operators`, `bilan.sources` and `bilan.recipes`."""

from __future__ import annotations

import hashlib
from functools import cache
from importlib import metadata
from pathlib import Path
from types import ModuleType

from engine.core.errors import UserError


@cache
def declared(group: str) -> dict[str, metadata.EntryPoint]:
    points = metadata.entry_points(group=f"bilan.{group}")
    return {point.name: point for point in sorted(points, key=lambda point: point.name)}


def load(point: metadata.EntryPoint) -> ModuleType:
    """The module that an entry point names."""
    try:
        loaded = point.load()
        if not isinstance(loaded, ModuleType):
            raise TypeError("it must name a module")
    except Exception as error:  # whatever another package's code raises
        raise UserError(
            f"the add-on '{point.name}' ({point.value}) cannot be loaded: {error}. Upgrade or uninstall its package."
        ) from None
    return loaded


def version_of(point: metadata.EntryPoint, module: ModuleType) -> str:
    """For cache keys: it changes with the package's release, and with any line beside the module."""
    file = Path(module.__file__ or "")
    files = sorted(file.parent.rglob("*.py")) if module.__package__ else [file]
    code = hashlib.sha256(b"".join(one.read_bytes() for one in files if one.is_file())).hexdigest()
    return f"{point.dist.version if point.dist else ''} {code}"

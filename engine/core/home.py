"""Where the engine's own YAML files lie."""

from __future__ import annotations

from pathlib import Path

_PACKAGE = Path(__file__).parent.parent
HOME = _PACKAGE if (_PACKAGE / "conf").is_dir() else _PACKAGE.parent  # in a wheel, or in a clone


def is_own(path: Path) -> bool:
    """Whether a file lies among the engine's own."""
    return any(path.is_relative_to(HOME / folder) for folder in ("conf", "recipes"))

"""Adapts what users type to Hydra's override grammar, which rejects paths with Persian letters or brackets."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from numbers import Real
from pathlib import Path
from typing import Any

from engine.core.errors import Faults, UserError
from engine.graph.node import REFERENCE
from engine.graph.settings import exists
from engine.recipe.hydra_api import is_several, quoted
from engine.recipe.library import GROUPS, SUFFIXES
from engine.recipe.yaml_file import refuse_resolvers

_KEY = re.compile(r"[A-Za-z_][\w./-]*", re.ASCII)
_PLAIN = re.compile(r"[\w./:+-]*", re.ASCII)
_TOKEN = re.compile(r"""'[^']*'|"[^"]*"|[^\[\]{}:,]+""")
_SHARE = re.compile(r"(^|[\[,]\s*)(\\\\[\w.$-]+\\[^,\]]*)")  # \\server\share, which Hydra would unescape
HIDDEN = re.compile(r"_ref_([\w.]+?)_fer_")


def adapt(typed: Sequence[str], is_sweep: bool) -> tuple[list[str], list[Path]]:
    """The overrides as Hydra takes them, and the folder of a recipe that is given by its path."""
    faults = Faults()
    overrides, folders = [], []
    for text in typed:
        with faults.caught("command line"):
            key, equals, value = text.partition("=")
            name = key.lstrip("+~")
            if not equals or not _KEY.fullmatch(name) or key.startswith("~"):
                raise UserError(f"cannot read '{text}'. Write key=value, with key=null to unset one.")
            if name == "recipe" and value.endswith(SUFFIXES):
                if not exists(Path(value)):
                    raise UserError(f"the recipe {value} does not exist.")
                folders.append(Path(value).parent)
                value = Path(value).stem
            if not name.startswith("hydra"):
                if cause := refuse_resolvers(value):
                    raise UserError(f"{cause}.")
                # Parameters are checked by the study, which can name the nearest valid ones.
                key = "+recipe" if name == "recipe" else name if name in GROUPS else f"++{name}"
            overrides.append(f"{key}={_readable(value if name in GROUPS else _hidden(value), is_sweep)}")
    faults.raise_any()
    return overrides, folders


def _hidden(value: str) -> str:
    """`${parameter}` as a plain word. Hydra does not hold the parameters, so it must pass their names on unread."""
    return REFERENCE.sub(lambda match: match[0] if match[1].startswith("hydra.") else f"_ref_{match[1]}_fer_", value)


def revealed(value: Any) -> Any:
    return HIDDEN.sub(r"${\1}", value) if isinstance(value, str) else value


def _readable(value: str, is_sweep: bool) -> str:
    if (value.startswith("\\\\") and not is_sweep) or (not _PLAIN.fullmatch(value) and exists(Path(value))):
        return quoted(value)
    attempts = [value if value[:1] in ("'", '"') else _SHARE.sub(lambda match: match[1] + quoted(match[2]), value)]
    if value[:1] + value[-1:] in ("[]", "{}"):
        attempts.append(_TOKEN.sub(lambda token: _quoted_if_odd(token[0]), value))
    if is_sweep:
        attempts.append(",".join(map(_quoted_if_odd, value.split(","))))
    for attempt in attempts:
        if (several := is_several(attempt)) is None:
            continue
        if several and not is_sweep:
            raise UserError(
                f"'{revealed(value)}' is several values. Add -m to sweep over them, or quote it if it is one."
            )
        if re.fullmatch(r"[+-]?\d+(_\d+)+|[+-]?0\d+", value):  # a name such as 2016_05 is not the number 201605
            break
        return attempt
    return quoted(value)


def _quoted_if_odd(text: str) -> str:
    text = text.strip()
    return text if _PLAIN.fullmatch(text) or text[0] in "'\"" else quoted(text)


def as_texts(overrides: Sequence[str] | Mapping[str, Any]) -> list[str]:
    """Overrides given from Python, as they would be typed."""
    if not isinstance(overrides, Mapping):
        return [overrides] if isinstance(overrides, str) else list(overrides)
    return [f"{key}={value if key in GROUPS else _spelled(value)}" for key, value in overrides.items()]


def _spelled(value: Any) -> str:
    if isinstance(value, Mapping):
        return f"{{{','.join(f'{key}:{_spelled(part)}' for key, part in value.items())}}}"
    if isinstance(value, list | tuple):
        return f"[{','.join(map(_spelled, value))}]"
    return "null" if value is None else str(value) if isinstance(value, Real) else quoted(str(value))

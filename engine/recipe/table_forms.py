"""The parameters that come with the path of a user's table."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

_FORM: dict[str, dict[str, Any]] = {
    "sheet": {"doc": "Sheet of the workbook", "type": "text"},
    "header_line": {"doc": "Line of the headers", "type": "integer"},
    "date_order": {"doc": "Order of a date, where the file leaves it open", "choices": ["dmy", "mdy", "ymd"]},
    "decimal": {"doc": "Decimal mark, where the file leaves it open", "choices": [".", ","]},
    "missing": {"doc": "Further marks of a missing value", "type": "list", "default": []},
}


def with_table_forms(declared: Mapping[str, Any]) -> dict[str, Any]:
    """Beside each path of a table, what such a file may leave in doubt, and all of that as NAME.form for its reader."""
    result = {}
    for name, spec in declared.items():
        result[name] = spec
        if isinstance(spec, dict) and spec.get("table") is True:
            group = str(name).rpartition(".")[0]
            result |= {f"{group}.{key}": own for key, own in _FORM.items()}
            form = {key: f"${{{group}.{key}}}" for key in _FORM}
            result[f"{group}.form"] = {"doc": "Those five together, as the reader takes them", "default": form}
    return result

"""The parameters that come with the path of a user's table."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

ALWAYS: dict[str, dict[str, Any]] = {
    "sheet": {"doc": "Sheet of the workbook", "type": "text"},
    "header_line": {"doc": "Line of the headers", "type": "integer"},
    "date_order": {"doc": "Order of a date, where the file leaves it open", "choices": ["dmy", "mdy", "ymd"]},
    "decimal": {"doc": "Decimal mark, where the file leaves it open", "choices": [".", ","]},
    "missing": {"doc": "Further marks of a missing value", "type": "list", "default": []},
    "columns": {"doc": "Headers that are not the usual ones, as role: header", "type": "map"},
    "units": {"doc": "Unit of the values, where the file does not state it", "type": "text"},
    "where": {"doc": "The rows to read, as column: value", "type": "map"},
}
CRS = {"doc": "Coordinate system of positions in metres, such as EPSG:32640", "type": "text"}


def with_table_forms(declared: Mapping[str, Any]) -> dict[str, Any]:
    """Beside each path of a table, what such a file may leave in doubt, and all of that as NAME.form for its reader."""
    result = {}
    for name, spec in declared.items():
        result[name] = spec
        if isinstance(spec, dict) and (table := spec.get("table")):
            group, own = str(name).rpartition(".")[0], ALWAYS | ({"crs": CRS} if table == "positions" else {})
            result |= {f"{group}.{key}": one for key, one in own.items()}
            form = {key: f"${{{group}.{key}}}" for key in own}
            result[f"{group}.form"] = {"doc": "Those together, as the reader takes them", "default": form}
    return result

"""Users' tables, as they come. Every reader of a table calls `read_table`, and asks the result for columns."""

from engine.formats.tabular.layout import read_table
from engine.formats.tabular.names import fold, name_key, tidy
from engine.formats.tabular.table import Column, Columns, Format, Table

__all__ = ["Column", "Columns", "Format", "Table", "fold", "name_key", "read_table", "tidy"]

"""Rows that a user adds to a standard table. They are inputs, so a design file carries them wherever it goes."""

import dataclasses
import types
import typing
from collections.abc import Mapping
from enum import Enum
from typing import Any

from cadplugin.assemblies import readers
from cadplugin.assemblies.inputs import Input, Inputs, flag, measure, number, option, text, whole
from cadplugin.calc.errors import InputError
from cadplugin.calc.results import Basis, Source
from cadplugin.calc.text import _
from cadplugin.calc.units import Dimension

MOST_ROWS = 500
_SMALLEST, _LARGEST = 1e-6, 1e9


def own_rows(title: str, row: type, /, **columns: Dimension | Input[Any]) -> Input[Any]:
    """An input for rows of the table whose dataclass is `row`. Reads as a tuple of `row`, or None if none are given.

    Each field is a column, required unless it has a default. `columns` gives the `Dimension` of every field that has
    a unit (it holds internal units), or a whole `Input` where another range or unit is wanted. Any other float is a
    pure number. Numbers must be positive, or may be zero where that is the field's default. The user may name a
    `source` and its `basis`; without them a report flags the row as assumed. Join the rows to the table with
    `calc.tables.merged`. A `__post_init__` of `row` can refuse a row by raising `InputError(column, ...)`.
    """
    table = _Table(title, row, columns)
    return Input(title, readers.Records(table.read, table.write, MOST_ROWS, table.cells), None)


class _Table:
    """Turns what a user types into a row, and back."""

    def __init__(self, title: str, row: type, columns: Mapping[str, Dimension | Input[Any]]) -> None:
        fields = [field for field in dataclasses.fields(row) if field.name != "source"]
        if unknown := set(columns) - {field.name for field in fields}:
            raise TypeError(f"{row.__name__} has no field {', '.join(sorted(unknown))}")
        hints = typing.get_type_hints(row)
        self.row = row
        self.types = {field.name: _without_none(hints[field.name]) for field in fields}
        self.defaults = {field.name: field.default for field in fields if field.default is not dataclasses.MISSING}
        self.columns = {name: self._column(title, name, columns.get(name)) for name in self.types}
        bases: dict[str, str] = {basis.value: basis.value for basis in Basis}
        provenance = {"source": text(title), "basis": option(title, bases, Basis.ASSUMED.value)}
        self.cells: type[Inputs] = type(row.__name__, (Inputs,), self.columns | provenance)

    def _column(self, title: str, name: str, given: Dimension | Input[Any] | None) -> Input[Any]:
        kind, least = self.types[name], 0 if self.defaults.get(name) == 0 else _SMALLEST
        if isinstance(given, Input):
            return given
        if given is not None:
            return measure(title, given, least=least, most=_LARGEST)
        if issubclass(kind, Enum):
            return option(title, {member.value: member.value for member in kind})
        if kind is int:
            return whole(title, least=1 if least else 0, most=int(_LARGEST))
        if kind is float:
            return number(title, least=least, most=_LARGEST)
        return {bool: flag(title, None), str: text(title)}[kind]

    def read(self, given: Mapping[str, Any]) -> Any:
        known = [*self.columns, "source", "basis"]
        for name in given:
            if name not in known:
                raise InputError(name, "the table has no such column", f"Its columns are {', '.join(known)}")
        cells: Any = self.cells(**given)
        values = {}
        for name, column in self.columns.items():
            if (value := getattr(cells, name)) is not None:
                values[name] = self.types[name](value) if issubclass(self.types[name], Enum) else value
            elif name not in self.defaults:
                raise InputError(name, "a row lacks this column", f"Give {column.reader.accepts()}")
        return self.row(**values, source=Source(cells.source or _OWN, Basis(cells.basis)))

    def write(self, row: Any) -> dict[str, Any]:
        cells = {
            name: column.reader.write(value)
            for name, column in self.columns.items()
            if (value := getattr(row, name)) is not None
        }
        if row.source.citation != _OWN:
            cells["source"] = str(row.source.citation)
        return cells | ({} if row.source.basis is Basis.ASSUMED else {"basis": row.source.basis.value})


_OWN = _("A table row given with the design")


def _without_none(hint: Any) -> Any:
    """`float` of `float | None`."""
    if isinstance(hint, types.UnionType):
        return next(member for member in typing.get_args(hint) if member is not type(None))
    return hint

"""What the heading of a column means, and what a cell under it gives."""

import difflib
import re
from dataclasses import dataclass

from cadplugin.assemblies import readers
from cadplugin.assemblies.inputs import settings
from cadplugin.assemblies.kind import Kind
from cadplugin.batch.cells import Cell
from cadplugin.batch.decimals import Marks
from cadplugin.calc.errors import InputError
from cadplugin.calc.quantities import parse
from cadplugin.design_files import name_key

NAME, NOTE = "(name)", "(note)"  # in place of an input
_OWN_COLUMNS = (
    dict.fromkeys(("name", "id", "nombre", "bezeichnung"), NAME)
    | dict.fromkeys(("note", "notes", "comment", "comments", "remark", "remarks", "description"), NOTE)
    | dict.fromkeys(("nota", "notas", "comentarios", "observaciones", "descripción"), NOTE)
    | dict.fromkeys(("bemerkung", "bemerkungen", "kommentar", "beschreibung"), NOTE)
)
_HEADING = re.compile(r"([^\[(]*)(?:\[(.*)\]|\((.*)\))|(.*?)(?:/|,| in | en )(.+)")
_PRICE = re.compile(r"prices?[ ._](.+)", re.IGNORECASE)
_CURRENCY = re.compile(r"[€$£¥]|\b(?:EUR|USD|GBP|CHF)\b")
_NO_UNIT = ("", "-", "–", "1", ":1", "pcs")
_BARE = re.compile(r".*[0-9¼-¾⅐-⅞][.,]?")


@dataclass(frozen=True)
class Column:
    """`input` is a dotted name, or `NAME` or `NOTE`, which have no `reader`. `unit` is that of a bare number."""

    input: str
    reader: readers.Reader | None = None
    unit: str = ""

    @property
    def heading(self) -> str:
        return f"{self.input} [{self.unit}]" if self.unit else self.input

    @property
    def numeric(self) -> bool:
        return isinstance(self.reader, readers.Measure | readers.Number)

    def in_unit(self, unit: str) -> "Column":
        """The column with a unit. Raises `ValueError` for one that its input cannot have."""
        if unit in _NO_UNIT or not self.numeric or self.input.startswith("prices."):
            return self
        if not isinstance(self.reader, readers.Measure):
            raise ValueError(f"{self.input} is a pure number, and cannot be in {unit!r}")
        parse(f"1.0 {unit}", self.reader.dimension)
        return Column(self.input, self.reader, unit)

    def read(self, cell: Cell, marks: Marks) -> str:
        """The cell as it would be typed on the command line, but for the column's unit. Raises `ValueError`."""
        if cell.fault:
            raise ValueError(f"{cell.text!r} {cell.fault}")
        if not self.numeric:
            return cell.text
        if not cell.exact:
            text = _CURRENCY.sub("", cell.text).strip() if self.input.startswith("prices.") else cell.text
            return marks.settled(text.removeprefix("'"))
        return f"{cell.text} {cell.unit}" if cell.unit and isinstance(self.reader, readers.Measure) else cell.text

    def with_unit(self, text: str) -> str:
        """A cell's own unit stands, and a bare number takes the column's."""
        return f"{text} {self.unit}" if self.unit and _BARE.fullmatch(text) and not _has_unit(text) else text


def _has_unit(text: str) -> bool:
    """A unit may end in a digit, as mm2 and min-1 do, and M12 is a thread in mm."""
    return any(letter.isalpha() for letter in re.sub(r"^[ØøΦφ]|(?<=[0-9.,])[eE](?=[+-]?[0-9])", "", text))


class Vocabulary:
    """The headings that a table of one kind may have."""

    def __init__(self, kind: type[Kind]) -> None:
        self._kind = kind.kind
        self._columns = {key: Column(meaning) for key, meaning in _OWN_COLUMNS.items()}
        for setting in settings(kind()):
            self._columns[name_key(setting.name)] = Column(setting.name, setting.declared.reader)

    def find(self, heading: str) -> Column | None:
        """The column that a heading names, without its unit."""
        name = _split(heading)[0]
        if heading.startswith("#"):
            return Column(NOTE)
        if (price := _PRICE.fullmatch(name)) and isinstance(each := self._columns["prices"].reader, readers.Named):
            return Column(f"prices.{price[1]}", each.each)
        return self._columns.get(name_key(name))

    def column(self, heading: str) -> Column:
        """An unknown heading is refused: were it a misspelt load, every row would pass without that load."""
        name, unit = _split(heading)
        if (column := self.find(heading)) is None:
            near = difflib.get_close_matches(name_key(name)[:100], self._columns, n=1)
            hint = f"Did you mean {self._columns[near[0]].input.strip('()')}?" if near else self.hint + "."
            remedy = f"{hint} Start the heading with # to have the column ignored"
            raise InputError(heading, f"a {self._kind} has no such input", remedy)
        try:
            return column.in_unit(unit)
        except ValueError as error:
            raise InputError(heading, str(error), "Correct the unit in the heading") from None

    @property
    def hint(self) -> str:
        return f"`cadplugin new {self._kind}` lists the inputs"


def _split(heading: str) -> tuple[str, str]:
    """The name and the unit."""
    found = _HEADING.fullmatch(heading)
    return (
        ((found[1] or found[4] or "").strip(), (found[2] or found[3] or found[5] or "").strip())
        if found
        else (heading, "")
    )

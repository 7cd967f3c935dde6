"""Reading a design table: finding its header, and turning each row into inputs."""

import re
import warnings
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from cadplugin import text_files
from cadplugin.assemblies.inputs import AUTOMATIC
from cadplugin.assemblies.kind import Kind
from cadplugin.batch import cells
from cadplugin.batch.cells import Line
from cadplugin.batch.columns import NAME, NOTE, Column, Vocabulary
from cadplugin.batch.decimals import Marks, marks_of
from cadplugin.calc.errors import InputError
from cadplugin.text_files import ReadingNote

_LINES_TO_HEADER = 50
_SEPARATOR_LINE = re.compile(r'"?sep=(.)"?[;,\t]*$', re.IGNORECASE | re.MULTILINE)  # Excel's
_STARTS_WITH_NUMBER = re.compile(r"(?!1 ?/ ?[^\W\d]|1$)\W?[.,]?[0-9]")  # 1/min and a lone 1 can be units
_TOTAL = re.compile(r"(grand )?(totals?|totales|sum|suma|summe):?", re.IGNORECASE)
_WORKBOOK, _OLD_OR_ENCRYPTED_WORKBOOK = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_SAVE_AS = "Give a table saved as CSV or as an .xlsx workbook"


@dataclass(frozen=True)
class Row:
    """One design. `cells` are as the table has them, by input; `inputs` carry their units. `fault` spoils the row."""

    number: int
    name: str
    cells: Mapping[str, str]
    inputs: Mapping[str, str]
    fault: str = ""


@dataclass(frozen=True)
class Table:
    """The designs of a file, the columns that are inputs, and the `delimiter` and `decimal` mark to answer in."""

    path: Path
    columns: tuple[Column, ...]
    rows: tuple[Row, ...]
    delimiter: str
    decimal: str


def read_table(path: Path, kind: type[Kind], sheet: str | None = None) -> Table:
    """Raises `InputError` for what spoils the whole table. What spoils one row is left in that row."""
    content = text_files.read_bytes(path, cells.LARGEST_FILE, _SAVE_AS)
    vocabulary = Vocabulary(kind)
    if content.startswith(_OLD_OR_ENCRYPTED_WORKBOOK):
        raise InputError(str(path), "this is an .xls workbook, or one with a password", _SAVE_AS)
    if content.startswith(_WORKBOOK):
        lines, delimiter = _chosen_sheet(cells.sheets(content, path), sheet, vocabulary, path), ""
    elif sheet is not None:
        raise InputError("sheet", f"{path} is not a workbook, and has no sheets", "Leave it out")
    else:
        lines, delimiter = _separated(text_files.decoded(content, path), vocabulary, path)
    columns, body = _columns_and_body(lines, vocabulary, path)
    numbers = (
        cell.text
        for line in body
        for place, cell in line.cells.items()
        if place in columns and columns[place].numeric and not (cell.exact or cell.fault)
    )
    marks = marks_of(numbers, delimiter if len(columns) > 1 else "")
    rows = tuple(_row(line, columns, marks) for line in body)
    inputs = tuple(column for column in columns.values() if column.reader)
    _note_doubts(inputs, rows, marks)
    decimal = "," if marks.decimal == "," else "."
    return Table(path, inputs, rows, ";" if delimiter == ";" and (len(columns) > 1 or decimal == ",") else ",", decimal)


def _note_doubts(columns: Iterable[Column], rows: Sequence[Row], marks: Marks) -> None:
    """Once for each column. A point is in doubt only if the table does not show what it marks."""
    for column in columns:
        for row in rows:
            text = row.inputs.get(column.input, "")
            if column.reader and (doubt := column.reader.doubt(text, points=marks.presumed)):
                warnings.warn(f"line {row.number}, {column.input}: {doubt}", ReadingNote, stacklevel=2)
                break


def _header(lines: Iterable[Line], vocabulary: Vocabulary) -> tuple[int, int]:
    """How many headings the line with the most of them has, and its index. At least one must name an input."""

    def headings(line: Line) -> int:
        found = [
            column for cell in islice(line.cells.values(), cells.MOST_COLUMNS) if (column := vocabulary.find(cell.text))
        ]
        return len(found) if any(column.reader for column in found) else 0

    counts = [headings(line) for line in islice(lines, _LINES_TO_HEADER)] or [0]
    return max(counts), counts.index(max(counts))


def _separated(text: str, vocabulary: Vocabulary, path: Path) -> tuple[list[Line], str]:
    """The lines, split by the delimiter that makes the best header."""
    if stated := _SEPARATOR_LINE.match(text):
        text = text[stated.end() :]
    candidates = stated[1] if stated and stated[1] in cells.DELIMITERS else cells.DELIMITERS
    start = text[:200_000]
    delimiter = max(candidates, key=lambda each: _header(cells.text_lines(start, each, path, False), vocabulary)[0])
    return list(islice(cells.text_lines(text, delimiter, path), 2 * cells.MOST_ROWS)), delimiter


def _chosen_sheet(sheets: Mapping[str, list[Line]], name: str | None, vocabulary: Vocabulary, path: Path) -> list[Line]:
    if name is not None:
        for title, lines in sheets.items():
            if title.casefold() == name.casefold():
                return lines
        raise InputError("sheet", f"{path} has no visible sheet {name!r}", f"Its sheets are {', '.join(sheets)}")
    counts = {title: count for title, lines in sheets.items() if (count := _header(lines, vocabulary)[0])}
    if not counts:
        return next(iter(sheets.values()), [])
    title = max(counts, key=lambda title: counts[title])
    if len(counts) > 1:
        note = f"{path} has inputs on the sheets {', '.join(counts)}. Only {title} was read; --sheet takes another."
        warnings.warn(note, ReadingNote, stacklevel=2)
    return sheets[title]


def _columns_and_body(lines: list[Line], vocabulary: Vocabulary, path: Path) -> tuple[dict[int, Column], list[Line]]:
    count, index = _header(lines, vocabulary)
    if not count:
        remedy = f'Put a heading such as "Width [mm]" over each column. {vocabulary.hint}'
        raise InputError(str(path), f"none of the first {_LINES_TO_HEADER} lines names an input", remedy)
    header, body = lines[index], lines[index + 1 :]
    if len(body) > cells.MOST_ROWS or len(header.cells) > cells.MOST_COLUMNS:
        limits = f"{cells.MOST_ROWS} rows and {cells.MOST_COLUMNS} columns"
        raise InputError(str(path), f"a table has at most {limits}", "Split it")
    for line in lines[:index]:
        _mind_setting_above(line, vocabulary, path)
    columns = _columns(header, vocabulary, path)
    heads = [header.cells]
    if body and _holds_units(body[0], columns):
        columns = _with_units(columns, body[0], path)
        heads.append(body[0].cells)
    body = [line for line in body if line.cells not in heads and not _is_remark(line, columns)]
    for line in body:
        _refuse_second_header(line, columns, vocabulary, path)
    if len(body) > 1 and _TOTAL.fullmatch(next(iter(body[-1].cells.values())).text):
        warnings.warn(f"line {body.pop().number} of {path} holds totals, and is not read.", ReadingNote, stacklevel=2)
    if not body:
        raise InputError(
            str(path), f"there is no row under the header on line {header.number}", "Add one for each design"
        )
    return columns, body


def _mind_setting_above(line: Line, vocabulary: Vocabulary, path: Path) -> None:
    """A line such as "Material; POM" above the header may be meant for all rows."""
    for cell in line.cells.values():
        if len(line.cells) > 1 and (column := vocabulary.find(cell.text.rstrip(":= "))) and column.reader:
            note = f"line {line.number} of {path} names {column.input}, but stands above the header and is not read."
            warnings.warn(note, ReadingNote, stacklevel=2)
            return


def _columns(header: Line, vocabulary: Vocabulary, path: Path) -> dict[int, Column]:
    columns: dict[int, Column] = {}
    for place, cell in header.cells.items():
        try:
            column = vocabulary.column(cell.text)
            if column.input != NOTE and column.input.lower() in (other.input.lower() for other in columns.values()):
                raise InputError(cell.text, "an earlier column has the same meaning", "Remove one of them")
        except InputError as error:
            where = f"line {header.number}, column {place + 1} of {path}"
            raise InputError(error.name[:80], f"{error.cause} ({where})", error.remedy) from None
        columns[place] = column
    return columns


def _holds_units(line: Line, columns: Mapping[int, Column]) -> bool:
    """Whether the line has a unit under some heading, and no number under any."""
    filled = [(columns[place], cell.text) for place, cell in line.cells.items() if place in columns]
    texts = [(column, text.strip("[]() ")) for column, text in filled if column.numeric and text.lower() != AUTOMATIC]
    if any(_STARTS_WITH_NUMBER.match(text) for _column, text in texts):
        return False
    for column, text in texts:
        with suppress(ValueError):
            if Column(column.input, column.reader).in_unit(text).unit:
                return True
    return False


def _with_units(columns: Mapping[int, Column], line: Line, path: Path) -> dict[int, Column]:
    changed = dict(columns)
    for place in line.cells.keys() & columns.keys():
        try:
            changed[place] = columns[place].in_unit(line.cells[place].text.strip("[]() "))
            if columns[place].unit not in ("", changed[place].unit):
                raise ValueError("the heading has another unit")
        except ValueError as error:
            where = f"line {line.number}, column {place + 1} of {path}"
            raise InputError(columns[place].input, f"{error} ({where})", "Correct the unit") from None
    return changed


def _refuse_second_header(line: Line, columns: Mapping[int, Column], vocabulary: Vocabulary, path: Path) -> None:
    """The rows under it would be read by the first header, in the wrong units or as the wrong inputs."""
    numeric = [cell.text for place, cell in line.cells.items() if place in columns and columns[place].numeric]
    if any(_STARTS_WITH_NUMBER.match(text) for text in numeric):
        return
    if _holds_units(line, columns) or any((column := vocabulary.find(text)) and column.reader for text in numeric):
        remedy = "Keep one table in a file, with any units right under its header"
        raise InputError(str(path), f"line {line.number} is a second header, or holds units", remedy)


def _is_remark(line: Line, columns: Mapping[int, Column]) -> bool:
    filled = [cell.text for place, cell in line.cells.items() if place not in columns or columns[place].input != NOTE]
    return not filled or (len(filled) == 1 and filled[0].startswith("# "))


def _row(line: Line, columns: Mapping[int, Column], marks: Marks) -> Row:
    name, texts, inputs = "", {}, {}
    faults: list[str] = []
    for place, cell in line.cells.items():
        if (column := columns.get(place)) is None:
            if place or not cell.text.isdecimal():  # pandas numbers its rows in a first column without a heading
                faults.append(_stray(cell.text, place, list(columns)))
        elif column.input == NAME:
            name = cell.text
        elif column.reader:
            try:
                texts[column.input] = column.read(cell, marks)
                inputs[column.input] = column.with_unit(texts[column.input])
            except ValueError as error:
                texts[column.input] = cell.text
                faults.append(f"{column.input}: {error}.")
    return Row(line.number, name, texts, inputs, faults[0] if faults else "")


def _stray(text: str, place: int, headed: Sequence[int]) -> str:
    remedy = "Quote a cell that holds the separator, such as a decimal comma" if place > max(headed) else "Give it one"
    return f"{text[:40]!r} stands in column {place + 1}, which has no heading. {remedy}."

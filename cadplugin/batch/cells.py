"""The cells of a CSV file or a workbook, before they have a meaning."""

import csv
import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from cadplugin.calc.errors import InputError

MOST_ROWS, MOST_COLUMNS = 20_000, 250
LARGEST_FILE, LARGEST_UNPACKED = 10_000_000, 50_000_000  # bytes
DELIMITERS = ";\t,|"
_INVISIBLE = re.compile("[\u200b\u200e\u200f\u2060\ufeff]")
_AS_TEXT = re.compile(r'="([^"]*)"')  # how exporters keep a spreadsheet from converting a cell
_FORMAT_TEXT = re.compile(r'"([^"]*)"|\\(.)')


class Cell(NamedTuple):
    """`exact` marks a workbook's number, which no decimal mark affects; its format may show a `unit` beside it."""

    text: str = ""
    exact: bool = False
    unit: str = ""
    fault: str = ""  # why it holds nothing that can be used


class Line(NamedTuple):
    """The cells that are not empty, by their column from 0. `number` is the line of a file or the row of a sheet."""

    number: int
    cells: dict[int, Cell]


def text_lines(text: str, delimiter: str, path: Path, strict: bool = True) -> Iterator[Line]:
    """The lines that are not empty. With `strict`, a stray quote is refused, since it would swallow later rows."""
    text = re.sub(f'" +(?={re.escape(delimiter)}|$)', '"', text, flags=re.MULTILINE)
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=strict)
    number = 1
    try:
        for fields in reader:
            cells = {column: Cell(tidy) for column, field in enumerate(fields) if field and (tidy := _tidied(field))}
            if cells:
                yield Line(number, cells)
            number = reader.line_num + 1
    except csv.Error as error:
        if strict:
            remedy = 'Close each quote before the end of its cell, and write a quote inside a quoted cell as ""'
            raise InputError(str(path), f"line {number} is not CSV ({error})", remedy) from None


def _tidied(text: str) -> str:
    text = " ".join(_INVISIBLE.sub("", text).split())
    return found[1].strip() if (found := _AS_TEXT.fullmatch(text)) else text


def sheets(content: bytes, path: Path) -> dict[str, list[Line]]:
    """The lines of each visible sheet of a workbook, starting with the sheet that was open when it was saved."""
    import openpyxl

    remedy = "Save it as an .xlsx workbook or as CSV"
    try:
        if sum(entry.file_size for entry in zipfile.ZipFile(io.BytesIO(content)).infolist()) > LARGEST_UNPACKED:
            raise InputError(str(path), f"a workbook unpacks to at most {LARGEST_UNPACKED / 1e6:g} MB", "Split it")
        with warnings.catch_warnings(action="ignore"):  # of the styles and extensions that it drops
            values, formulas = (openpyxl.load_workbook(io.BytesIO(content), data_only=only) for only in (True, False))
        visible = [sheet for sheet in values.worksheets if sheet.sheet_state == "visible"]
        visible.sort(key=lambda sheet: sheet is not values.active)
        return {sheet.title: _sheet_lines(sheet, formulas[sheet.title]) for sheet in visible}
    except InputError:
        raise
    except Exception as error:  # a damaged file raises whatever the zip and XML parsers do
        raise InputError(str(path), f"this is not an .xlsx workbook, or it is damaged ({error})", remedy) from None


def _sheet_lines(values: Any, formulas: Any) -> list[Line]:
    """`iter_rows` would create every cell up to the last formatted one, which may be a million rows down."""
    found = {place: _cell(cell, formulas._cells.get(place)) for place, cell in values._cells.items()}
    for merged in values.merged_cells.ranges:  # a cell merged downwards holds for all its rows
        first = found.get((merged.min_row, merged.min_col), Cell())
        found.update({(row, merged.min_col): first for row in range(merged.min_row, merged.max_row + 1)})
    lines: dict[int, Line] = {}
    for (row, column), cell in sorted(found.items()):
        if cell.text:
            lines.setdefault(row, Line(row, {})).cells[column - 1] = cell
    return list(lines.values())


def _cell(cell: Any, source: Any) -> Cell:
    value = cell.value
    if value is None:
        if source is not None and source.data_type == "f" and cell.data_type != "str":  # "str": its value is ""
            return Cell(str(source.value), fault="is a formula with no stored value. Open the workbook and save it")
        return Cell()
    if cell.data_type == "e":
        return Cell(str(value), fault="is the error of a formula. Mend the formula")
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        fault = "is a date or a time, as a spreadsheet makes of 1/2 and 5:1. Format the cell as text and retype it"
        return Cell(str(value), fault=fault)
    if isinstance(value, bool) or not isinstance(value, int | float):
        return Cell(_tidied(str(value)))
    style = cell.number_format.partition(";")[0]
    if "%" in _FORMAT_TEXT.sub("", style):
        return Cell(f"{100 * value:.15g} %", exact=True)
    unit = "".join(quoted + escaped for quoted, escaped in _FORMAT_TEXT.findall(style)).strip(" Øø⌀")
    if unit and (scaled := re.search(r"[0#](,+)(?![0#,])", _FORMAT_TEXT.sub("", style))):  # 0.0,"kN" shows newtons so
        value /= 1000 ** len(scaled[1])
    return Cell(f"{value:.15g}", exact=True, unit=unit)

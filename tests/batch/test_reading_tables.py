"""Tables as spreadsheets save them. The workbooks are written by XlsxWriter, which shares no code with the reader."""

import csv
import datetime
import io
import warnings
import zipfile
from contextlib import contextmanager, suppress
from pathlib import Path

import openpyxl
import pandas
import pytest
import xlsxwriter
from hypothesis import given, settings
from hypothesis import strategies as st

from cadplugin import InputError
from cadplugin.batch import cells
from cadplugin.batch.table import read_table
from cadplugin.text_files import ReadingNote
from support.stand import Stand

FILE = Path("año 1.table")
CLEAN = "Name,Load [N],Pin count,Wheels\nPiñón,2.5,3,true\nb,1500,4,false\n"
MEANT = [("Piñón", 2.5, 3, True), ("b", 1500, 4, False)]


def table_of(content, **options):
    FILE.write_bytes(content.encode() if isinstance(content, str) else content)
    return read_table(FILE, Stand, **options)


def meaning(table):
    assert [row.fault for row in table.rows if row.fault] == []
    stands = [(row.name, Stand(**row.inputs)) for row in table.rows]
    return [(name, stand.load, stand.pin.count, stand.wheels) for name, stand in stands]


@contextmanager
def workbook():
    with FILE.open("wb") as file, xlsxwriter.Workbook(file) as book:
        yield book


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        *(CLEAN.encode(encoding) for encoding in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")),
        *(CLEAN.replace("\n", end) for end in ("\r\n", "\r", "\r\r\n", ",,\n,,,\n\n")),
        *(CLEAN.replace(",", mark) for mark in (";", "\t", "|", " , ", "\u00a0;")),
        CLEAN.replace(",", "\t").replace(".", ",").encode("utf-16"),
        "sep=;\n" + CLEAN.replace(",", ";"),
        "Stands, of 2027,,\nLoad\n\n" + CLEAN,
        CLEAN + "# checked\n" + CLEAN.splitlines()[0] + "\n\x1a",
        "ID;LOAD (N);pin.count [-];wheels;Notes;# Customer\nPiñón;2,5;3;VERDADERO;x;y\nb;1.500;4,0;FALSO;;\n;;;;z",
        "Bezeichnung;Load / N;pin_count;Wheels;Bemerkung\nPiñón;2,5;3;WAHR;x\nb;1.500;4;FALSCH",
        *(CLEAN.replace("Load [N]", heading) for heading in ("Load in N", '"Load, N"')),
        "Name;Load;pin_count;Wheels\n;[N];-;\nPiñón;2,5;3;sí\nb;1 500;4;no",
        '"Name","Load [kN]","Pin-count","Wheels",Notes\n"Piñón","2,5 N",="3",1,"two\nlines"\n b ,"1,500",4,0,',
        pandas.read_csv(io.StringIO(CLEAN)).to_csv(),
    ],
)
def test_every_way_of_saving_a_table_means_the_same(content):
    assert meaning(table_of(content)) == MEANT


@pytest.mark.parametrize(
    ("content", "note"),
    [
        (CLEAN.encode("cp1252"), "cp1252: line 2 has 'Piñón"),
        (CLEAN + "Total,1502.5,7,", "line 4 .* totals"),
        ("Process:,machined\n" + CLEAN, "line 1 .* process"),
    ],
)
def test_what_is_guessed_or_left_out_is_noted(content, note):
    with pytest.warns(ReadingNote, match=note):
        assert meaning(table_of(content)) == MEANT


@pytest.mark.parametrize(
    ("delimiter", "cell", "neighbour", "newtons"),
    [
        (";", "1,500", "2", 1.5),
        (";", "1.500", "2", None),
        (";", "1.500", "2,5", 1500),
        (";", "1,500", "2.5", 1500),
        (";", "1.500,25", "2", 1500.25),
        (";", "1 001,500", "2", 1001.5),
        (",", "1.500", "2.5", 1.5),
        (";", "1'500", "2", 1500),
        (",", '"1,500"', "2", None),
        (",", '"1,500"', '"0,125"', 1.5),
        ("\t", "1.500", "2", None),
        ("\t", "1.5000", "2", 1.5),
        ("\t", "1.500 kN", "1,000,000", 1500),
        (";", "1,500", "2.5\n3;2,5", None),
    ],
)
def test_a_number_with_two_readings_is_settled_by_the_table_or_refused(delimiter, cell, neighbour, newtons):
    row = table_of(f"Load [N]{delimiter}Lift\n{cell}{delimiter}{neighbour}").rows[0]
    if newtons is None:
        assert "ambiguous" in row.fault and "1500" in row.fault
    else:
        assert (row.fault, Stand(load=row.inputs["load"]).load) == ("", newtons)


def test_commas_between_cells_do_not_prove_a_decimal_point():
    with pytest.warns(ReadingNote, match="write 1455 N"):
        first, second = table_of("Load [N],Lift\n8.000,2\n1.455,2").rows
    assert Stand(**second.inputs).load == 1.455
    with pytest.raises(InputError, match="8 N or 8000 N"):
        Stand(**first.inputs)


def test_a_format_that_shows_thousands_keeps_its_unit_true():
    with workbook() as book:
        sheet = book.add_worksheet()
        sheet.write("A1", "Load")
        for row, style in enumerate(('#,##0.0, "kN"', '#,##0 "N"'), start=1):
            sheet.write(row, 0, 2500, book.add_format({"num_format": style}))
    assert [Stand(**row.inputs).load for row in read_table(FILE, Stand).rows] == [2500, 2500]


def test_prices_formatted_as_currency():
    rows = table_of("Lift;Price POM\n1;1.212,50 €\n1;$ 3,5").rows
    assert [Stand(**row.inputs).prices for row in rows] == [{"POM": 1212.5}, {"POM": 3.5}]


def test_only_a_bare_number_takes_the_unit_of_its_column():
    rows = table_of("Pin diameter [in]\n1/4\nØ0,25\n2,5e-1\n6,35 mm\nM6\nauto").rows
    assert [Stand(**row.inputs).pin.diameter for row in rows] == [6.35, 6.35, 6.35, 6.35, 6, None]


def test_rows_are_numbered_by_their_line_and_a_stray_cell_spoils_only_its_own():
    rows = table_of('Title\n\nLoad [N],Notes\n1,"a\nb"\n\n2,5,c\n3').rows
    assert [(row.number, "column 3" in row.fault) for row in rows] == [(4, False), (7, True), (8, False)]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("t\nLift,Laod [N]\n1,2", r"Laod.*line 2, column 2 of año.*Did you mean load\?"),
        ("Load [mm]\n1", "not a force.*line 1"),
        ("Pin count [%]\n1", "pure number.*line 1"),
        ("pin.count,Pin count\n1,2", "same meaning.*column 2"),
        ('Load [N],Notes\n1,ok\n2,"open\n3,x', "line 3 is not CSV"),
        ("Lift,Load\nin,kilos de más\n1,2", "load: .*line 2, column 2"),
        ("Lift [mm]\nin\n1", "another unit.*line 2"),
        ("Lift\n(the gap)\nin\n1", "line 3 is a second header, or holds units"),
        ("Lift [mm]\n2\n\nLift [in]\n1", "line 4 is a second header"),
        ("a,b\n1,2", "names an input"),
        ("", "names an input"),
        ("Load\n\n", "no row under the header on line 1"),
        ("Load\né\n".encode() + b"\xff", "line 3 is not in UTF-8"),
        (b"\x89PNG\r\n\x1a\n\x00", "not text"),
        (b"\xd0\xcf\x11\xe0", "xls"),
        (b"PK\x03\x04", "damaged"),
        pytest.param("Lift\n" + "1\n" * (cells.MOST_ROWS + 1), "at most 20000 rows", id="rows"),
        pytest.param(b" " * (cells.LARGEST_FILE + 1), "at most 10 MB", id="size"),
    ],
)
def test_what_spoils_a_whole_table_is_named_with_its_place(content, message):
    with pytest.raises(InputError, match=message):
        table_of(content)


def test_a_workbook_is_read_as_it_is_shown():
    with workbook() as book:
        book.add_worksheet("Cover").write("A1", "Nothing here")
        sheet = book.add_worksheet("Stands")
        sheet.merge_range("B1:E1", "Stands of 2027")
        sheet.write_row("B3", ["Name", "Load [N]", "Pin count", "Wheels", "Lift"])
        sheet.write_row("B4", ["exact", 1.125, None, True, "2,5"])
        sheet.merge_range("D4:D6", 3, book.add_format())
        sheet.write("B5", "formula")
        sheet.write_formula("C5", "=2*750", None, 1500)
        sheet.write("B6", 7)
        sheet.write("C6", 2, book.add_format({"num_format": '0.0 "kN"'}))
        sheet.write_blank(1_000_000, 16_000, None, book.add_format({"bold": True}))
    assert meaning(read_table(FILE, Stand)) == [
        ("exact", 1.125, 3, True),
        ("formula", 1500, 3, True),
        ("7", 2000, 3, True),
    ]


def test_cells_that_a_spreadsheet_has_spoilt_are_not_taken_for_empty_or_for_numbers():
    book = openpyxl.Workbook()
    for value in ("Lift", "=1+1", datetime.date(2027, 1, 2), datetime.time(5, 1), "#DIV/0!", 0.5):
        book.active.append([value])
    book.active["A6"].number_format = "0%"
    book.save(FILE)
    *spoilt, share = read_table(FILE, Stand).rows
    for row, cause in zip(spoilt, ("no stored value", "a date", "a time", "error of a formula"), strict=True):
        assert cause in row.fault
    assert share.inputs == {"lift": "50 %"}


def test_the_open_sheet_is_read_unless_another_is_named():
    with workbook() as book:
        for lift, name in enumerate(("Old", "New")):
            sheet = book.add_worksheet(name)
            sheet.write_column("A1", ["Lift", lift])
        sheet.activate()
    with pytest.warns(ReadingNote, match="Only New"):
        assert read_table(FILE, Stand).rows[0].inputs == {"lift": "1"}
    assert read_table(FILE, Stand, "old").rows[0].inputs == {"lift": "0"}
    with pytest.raises(InputError, match="Its sheets are New, Old"):
        read_table(FILE, Stand, "other")


def test_a_workbook_that_unpacks_beyond_the_limit_is_refused_unopened(monkeypatch):
    monkeypatch.setattr(cells, "LARGEST_UNPACKED", 1_000_000)
    with zipfile.ZipFile(FILE, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings.xml", " " * 1_000_001)
    with pytest.raises(InputError, match="unpacks to at most 1 MB"):
        read_table(FILE, Stand)


def read_or_refused(content):
    with warnings.catch_warnings(action="ignore", category=ReadingNote), suppress(InputError):
        for row in table_of(content).rows:
            with suppress(InputError):
                Stand(**row.inputs)


PIECES = [*CLEAN.replace("\n", ",").split(","), *',;\t\n\r"[]()#=.-0 é', "sep=", "prices.", "weights", "1,500", "[]"]


@settings(max_examples=300)
@given(st.lists(st.sampled_from(PIECES) | st.text(max_size=2), max_size=30), st.sampled_from(["", CLEAN]))
def test_any_text_is_read_or_refused(pieces, start):
    read_or_refused((start + "".join(pieces)).encode("utf-8", "surrogatepass"))


@settings(max_examples=100)
@given(st.sampled_from(["utf-8", "utf-16", "cp1252"]), st.integers(0, 130), st.binary(max_size=6))
def test_damaged_text_is_read_or_refused(encoding, place, noise):
    content = CLEAN.encode(encoding)
    read_or_refused(content[:place] + noise + content[place + 1 :])


@given(st.integers(300, 1100), st.text('<>"/=019Arvtsbe-. ', max_size=4))
def test_a_damaged_sheet_is_read_or_refused(place, noise):
    with workbook() as book:
        sheet = book.add_worksheet()
        for number, row in enumerate([["Name", "Load [N]", "Pin count", "Wheels"], *MEANT]):
            sheet.write_row(number, 0, row)
    with zipfile.ZipFile(FILE) as whole, zipfile.ZipFile(damaged := io.BytesIO(), "w") as archive:
        for name in whole.namelist():
            part = whole.read(name)
            archive.writestr(name, part[:place] + noise.encode() + part[place + 1 :] if "sheet1" in name else part)
    read_or_refused(damaged.getvalue())


@pytest.mark.filterwarnings("ignore:.*read as a decimal")
@settings(max_examples=100)
@given(
    st.lists(st.integers(1000, 10**8), min_size=1, max_size=4),
    st.sampled_from(",;\t"),
    st.sampled_from([(".", ""), (".", ","), (",", ""), (",", "."), (",", " "), (".", "'")]),
)
def test_no_locale_s_numbers_are_misread(thousandths, delimiter, marks):
    """Bar the one that cannot be told: a table whose numbers all have two readings, in an unusual dialect."""
    decimal, grouping = marks
    loads = [number / 1000 for number in thousandths] + [2.5] * ((delimiter, decimal) in ((",", ","), (";", ".")))
    texts = [f"{load:,.3f}".rstrip("0").rstrip(".").translate({44: grouping, 46: decimal}) for load in loads]
    csv.writer(file := io.StringIO(), delimiter=delimiter).writerows([["Load [N]", "Lift"], *([t, 1] for t in texts)])
    for row, load in zip(table_of(file.getvalue()).rows, loads, strict=True):
        assert "ambiguous" in row.fault or Stand(**row.inputs).load == load

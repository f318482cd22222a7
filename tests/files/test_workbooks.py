"""xlsx, as two other libraries write it."""

import datetime
import io
import random
import zipfile

import openpyxl
import pytest
import xlsxwriter

import feen
from tests.files.samples import MATE, ROOK
from tests.files.test_every_line import AWKWARD, OPEN_GAME
from tests.helpers import refusal

SHEET = "xl/worksheets/sheet1.xml"


def by_openpyxl(**sheets):
    book, file = openpyxl.Workbook(write_only=True), io.BytesIO()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(file)
    return file.getvalue()


def by_xlsxwriter(rows, **options):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"default_date_format": "d/m/yy", **options}) as book:
        sheet = book.add_worksheet()
        for number, row in enumerate(rows):
            sheet.write_row(number + 2, 27, row)
    return file.getvalue()


WRITERS = {
    "openpyxl": lambda rows: by_openpyxl(a=rows),
    "shared texts": by_xlsxwriter,
    "inline texts, 1904": lambda rows: by_xlsxwriter(rows, constant_memory=True, date_1904=True),
}
TABLE = by_xlsxwriter([["FEN", "Name"], [ROOK, "漢字"]])


def changed(data, part, change):
    file = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as new:
        for name in old.namelist():
            new.writestr(name, change(old.read(name).decode()) if name == part else old.read(name))
    return file.getvalue()


def read(data, **options):
    return [
        (feen.to_fen(each.record), dict(each.record.tags))
        for each in feen.read_all(io.BytesIO(data), **options)
    ]


@pytest.mark.parametrize("write", WRITERS.values(), ids=WRITERS)
def test_awkward_cells_come_back_row_for_row(write):
    rng = random.Random(2)
    for _ in range(30):
        names = rng.sample(["FEN", "Name", "Theme"], 3)
        cells = [*AWKWARD, "<&>", '"quoted"']
        rows = [
            {name: rng.choice([ROOK, MATE] if name == "FEN" else cells) for name in names} for _ in range(4)
        ]
        data = write([["My puzzles"], [], names, *(list(row.values()) for row in rows)])
        assert read(data) == [(row.pop("FEN"), row) for row in rows]


@pytest.mark.parametrize("write", WRITERS.values(), ids=WRITERS)
def test_values_are_as_a_spreadsheet_shows_them(write):
    values = {
        "1500": 1500.0,
        "0.3": 0.1 + 0.2,
        "-2": -2,
        "TRUE": True,
        "FALSE": False,
        "2024-02-29": datetime.date(2024, 2, 29),
        "1999-12-31 23:59:58": datetime.datetime(1999, 12, 31, 23, 59, 58),
        "01:02:03": datetime.time(1, 2, 3),
    }
    data = write([["FEN", "Value"], *([ROOK, value] for value in values.values())])
    assert [tags["Value"] for _, tags in read(data)] == list(values)


def test_an_error_has_its_rows_number():
    errors = []
    data = by_openpyxl(a=[["FEN", "Note"], [ROOK, "two\nlines"], [], ["8/8 w", "x"], [MATE]])
    lines = [each.line for each in feen.read_all(io.BytesIO(data), on_error=errors.append)]
    assert (lines, [each.line for each in errors]) == ([2, 5], [4])
    assert "read as xlsx" in errors[0].message


def test_the_first_sheet_with_positions_is_read_and_a_note_names_the_others():
    data = by_openpyxl(About=[["Hello", "there"]], Easy=[[ROOK]], Empty=[], Hard=[["a", MATE]])
    [reading] = feen.read_all(io.BytesIO(data))
    assert feen.to_fen(reading.record) == ROOK
    assert 'only the sheet "Easy" was read, and not "Hard"' in [note.message for note in reading.notes]
    assert "no sheet" in refusal(read, by_openpyxl(About=[["Hello"]])).message


def test_a_sheet_may_hold_epd_or_games():
    assert read(by_openpyxl(a=[[f'{ROOK[:-5]} id "a, b";']]))[0][1] == {"id": "a, b"}
    assert read(by_openpyxl(a=[["eco", "pgn"], ["C20", "1. e4 e5"]])) == [(OPEN_GAME, {"eco": "C20"})]
    assert read(by_openpyxl(a=[["A", "B"], [ROOK, MATE]]), column="B") == [(MATE, {"A": ROOK})]


def test_formatted_text_is_joined_and_its_reading_is_left_out():
    runs = '<r><t>漢</t></r><r><rPr><b/></rPr><t>字_x000D_!</t></r><rPh sb="0" eb="2"><t>カンジ</t></rPh>'
    data = changed(TABLE, "xl/sharedStrings.xml", lambda xml: xml.replace("<t>漢字</t>", runs))
    assert read(data) == [(ROOK, {"Name": "漢字\r!"})]


@pytest.mark.parametrize(
    ("change", "said"),
    [
        (lambda xml: xml.replace("<worksheet", '<!DOCTYPE a [<!ENTITY b "c">]><worksheet'), "XML entities"),
        (lambda xml: xml + " " * 2**27, "more than 128 MB"),
        (lambda xml: xml[:-30], "damaged"),
        (lambda xml: xml.replace("<v>2</v>", "<v>4</v>"), "damaged"),
        (lambda xml: xml.replace("<sheetData>", "<a>" * 100_000), "damaged"),
        (lambda xml: xml.replace("<sheetData>", f'<sheetData a="{"b" * 2**22}">'), "damaged"),
        (lambda xml: xml.replace('"AC4"', '"XFD4"'), "more than 1,000 columns"),
    ],
)
def test_a_hostile_or_damaged_workbook_is_refused(change, said):
    error = refusal(read, changed(TABLE, SHEET, change))
    assert (error.code, said in error.message) == ("UnreadableFile", True)


def test_other_spreadsheets_are_refused_by_name():
    ods = io.BytesIO()
    with zipfile.ZipFile(ods, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("content.xml", "<a/>")
    for data, name in (ods.getvalue(), ".ods"), (bytes.fromhex("d0cf11e0a1b11ae1") + bytes(600), ".xls"):
        message = refusal(read, data).message
        assert (f" {name} " in message, "save it as CSV, .xlsx" in message) == (True, True)


def test_a_far_column_that_is_only_formatted_is_no_fault():
    book, data = openpyxl.Workbook(), io.BytesIO()
    book.active["A1"] = ROOK
    book.active["XFD1"].number_format = "0.00"
    book.save(data)
    assert [feen.to_fen(each.record) for each in feen.read_all(io.BytesIO(data.getvalue()))] == [ROOK]

"""xlsx, as two other libraries write it."""

import datetime
import io
import random
import re
import zipfile

import openpyxl
import pytest
import xlsxwriter

import feen
from tests.cli.running import in_process
from tests.files.samples import MATE, ROOK
from tests.files.test_every_line import AWKWARD
from tests.formats.pgn.test_movetext import OPEN_GAME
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


def with_hidden_sheets(count):
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.active.append([ROOK])
    for name in range(count):
        book.create_sheet(str(name)).append([MATE])
        book[str(name)].sheet_state = "veryHidden" if name else "hidden"
    book.save(file)
    return file.getvalue()


def test_every_visible_sheet_that_has_positions_is_read(capsys, tmp_path):
    late = [["words", "more"]] * 300 + [["a", MATE]]
    sheets = {
        "About": [["Hello", "there"]],
        "Easy": [[ROOK]],
        "Empty": [],
        "Hard": [["FEN"], [MATE], [MATE + "x"]],
    }
    faults = []
    assert read(by_openpyxl(**sheets), on_error=faults.append) == [(ROOK, {}), (MATE, {})]
    assert faults[0].message.startswith("Hard, line 3: ")
    (path := tmp_path / "a.xlsx").write_bytes(by_openpyxl(Easy=[[ROOK]], Late=late))
    status, out, _ = in_process(capsys, "lint", path)
    assert (status, "a.xlsx/Late:301:" in out) == (1, True)
    assert "no visible sheet" in refusal(read, by_openpyxl(About=[["Hello"]])).message


def test_a_sheet_that_cannot_be_read_leaves_the_others():
    faults = []
    assert read(by_openpyxl(Two=[[ROOK, MATE]], One=[[MATE]]), on_error=faults.append) == [(MATE, {})]
    assert [fault.code for fault in faults] == ["Ambiguous"]


def test_lint_says_that_a_hidden_sheet_was_not_read(capsys, tmp_path):
    (path := tmp_path / "a.xlsx").write_bytes(with_hidden_sheets(1))
    assert in_process(capsys, "lint", path)[::2] == (0, f'feen: {path}: hidden sheets are not read: "0"\n')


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


@pytest.mark.parametrize(
    ("format", "value", "shown"),
    [
        (14, 45351, "2024-02-29"),
        ("yyyy-mm-dd", -1, "-1"),
        ("yyyy-mm-dd", 9_999_999, "9999999"),
        ("h:mm", 0, "00:00:00"),
        ('0 "days"', 45351, "45351"),
        ("[Red]0.0", 1.5, "1.5"),
        ("0", 1234567890123456, "1234567890123456"),
    ],
)
def test_only_a_dates_format_makes_a_number_a_date(format, value, shown):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["FEN", "Value"])
        sheet.write(1, 0, ROOK)
        sheet.write(1, 1, value, book.add_format({"num_format": format}))
    assert read(file.getvalue()) == [(ROOK, {"Value": shown})]


def test_rows_and_cells_need_not_say_where_they_are():
    data = by_openpyxl(a=[["Name", "FEN"], ["x", ROOK], ["y", MATE]])
    data = changed(data, SHEET, lambda xml: re.sub(r' r="\w+"', "", xml))
    assert [(each.line, each.record.tags["Name"]) for each in feen.read_all(io.BytesIO(data))] == [
        (2, "x"),
        (3, "y"),
    ]


def test_a_row_that_is_left_out_parts_two_games():
    file = io.BytesIO()
    with xlsxwriter.Workbook(file) as book:
        book.add_worksheet().write_column(0, 0, ["1. e4 e5", None, "1. e4 e5"])
    assert read(file.getvalue()) == [(OPEN_GAME, {})] * 2


def test_a_sheet_counts_if_its_position_is_damaged_or_only_a_link():
    link = "https://lichess.org/editor/" + ROOK.replace(" ", "_")
    assert read(by_openpyxl(a=[[link]])) == [(ROOK, {})]
    assert "7 squares" in refusal(read, by_openpyxl(a=[[ROOK.replace("5k2", "5k1")]])).message


@pytest.mark.parametrize(("count", "ending"), [(0, ""), (6, '"4" and "5"'), (7, '"4" and others')])
def test_hidden_sheets_are_not_read_and_a_note_names_a_few(count, ending):
    [reading] = feen.read_all(io.BytesIO(with_hidden_sheets(count)))
    said = "".join(note.message for note in reading.notes if "sheet" in note.message)
    assert (said.endswith(ending), bool(said)) == (True, bool(ending))


def test_a_text_that_many_cells_share_counts_each_time(monkeypatch):
    data = by_xlsxwriter([["FEN", "Note"], *[[ROOK, "x" * 5000]] * 40])
    monkeypatch.setattr("feen._files.workbooks.LARGEST_WORKBOOK", 50_000)
    assert "unpacks to more than" in refusal(read, data).message


@pytest.mark.parametrize(
    ("number", "format", "shown"),
    [
        (1.5, "[h]:mm:ss", "36:00:00"),
        (0.25, "[mm]:ss", "6:00:00"),
        (15, "yyyy-mm-dd", "1900-01-15"),
        (59, "yyyy-mm-dd", "1900-02-28"),
        (61, "yyyy-mm-dd", "1900-03-01"),
    ],
)
def test_durations_and_the_first_days_are_as_openpyxl_has_them(number, format, shown):
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["FEN", "When"])
    book.active.append([ROOK, number])
    book.active["B2"].number_format = format
    book.save(file)
    theirs = openpyxl.load_workbook(file).active["B2"].value
    hours = f"{theirs.total_seconds() // 3600:.0f}:00:00" if format[0] == "[" else str(theirs.date())
    assert next(feen.read_all(io.BytesIO(file.getvalue()))).record.tags["When"] == hours == shown

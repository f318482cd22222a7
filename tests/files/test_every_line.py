"""No line of a file is lost in silence."""

import csv
import io
import json
import random

import pytest

import feen
from feen._files.entry import Entry, Structure, accounted
from tests.files.samples import DIAGRAM, MATE, ROOK
from tests.helpers import CHESS_FEN, codes, marked, refusal

AWKWARD = [
    "#1",
    "Puzzle #2",
    '"',
    'say "no"',
    "a,b;c|d\te",
    "two\nlines",
    "第1問：頭金",
    "%",
    "$5",
    "'tis so",
    "900",
    "x",
]
LIKE_OTHER_LAYOUTS = [
    "1. e4",
    "1. e4 e5 2. Nf3",
    "e4 e5",
    "{hard}",
    "1-0",
    "% easy",
    "'quoted' one",
    "*",
    "[1]",
    "{",
]
LIKE_OTHER_LAYOUTS += [
    '[Event "A"]',
    '{"a": 1}',
    "(;B[aa])",
    "先手：甲",
    "V2.2",
    "▲７六歩",
    "1. 32-28",
    "[x",
    "; note",
]


def read(text, **options):
    """Each reading's FEN and tags, and the lines of the faults."""
    errors = []
    readings = list(feen.read_all(io.StringIO(text), on_error=errors.append, **options))
    return [(feen.to_fen(each.record), dict(each.record.tags)) for each in readings], [
        each.line for each in errors
    ]


@pytest.mark.parametrize("delimiter", ",;\t|")
def test_tables_with_awkward_cells_come_back_row_for_row(delimiter):
    rng = random.Random(delimiter)
    for _ in range(150):
        names = rng.sample(["FEN", "Name", "Theme"], 3)
        rows = [
            {name: rng.choice([ROOK, MATE] if name == "FEN" else AWKWARD) for name in names}
            for _ in range(rng.randint(1, 5))
        ]
        file = io.StringIO()
        csv.writer(file, delimiter=delimiter).writerows([names, *(row.values() for row in rows)])
        assert read(file.getvalue()) == ([(row.pop("FEN"), row) for row in rows], []), file.getvalue()


@pytest.mark.parametrize("delimiter", ",;\t|")
@pytest.mark.parametrize("header", ["FEN", "Stellung", ""])
def test_cells_that_look_like_another_layout_leave_it_a_table(delimiter, header, tmp_path):
    """Where no header names the position's column, the file's name is evidence too."""
    rng, path = random.Random(delimiter + header), tmp_path / ("a" if header == "FEN" else "a.csv")
    for _ in range(200):
        # With no header, what follows a position at the start of a line is EPD's operations or a score.
        column = rng.randrange(not header, 3)
        names = ["Name", "Theme"] if header else [str(at + 1) for at in range(3) if at != column]
        rows = [
            [rng.choice(LIKE_OTHER_LAYOUTS * 2 + AWKWARD) for _ in names] for _ in range(rng.randint(1, 4))
        ]
        with path.open("w", encoding="utf-8", newline="") as file:
            table = csv.writer(file, delimiter=delimiter)
            table.writerows([[*names[:column], header, *names[column:]]] * bool(header))
            table.writerows([*row[:column], ROOK, *row[column:]] for row in rows)
        found = [(feen.to_fen(each), dict(each.record.tags)) for each in feen.read_all(path, on_error=print)]
        assert found == [(ROOK, dict(zip(names, row, strict=True))) for row in rows], path.read_text("utf-8")


@pytest.mark.parametrize(
    "text", ["1. e4 e5 *", '[FEN "{}"]\n\n*', '{{"fen": "{}", "a": 1}}', '["{}", 1]', "{}"]
)
def test_a_file_that_is_no_table_is_read_under_a_tables_name(text, tmp_path):
    (tmp_path / "a.csv").write_text(text.format(ROOK))
    assert list(feen.read_all(tmp_path / "a.csv")) == list(feen.read_all(io.StringIO(text.format(ROOK))))


@pytest.mark.parametrize(
    ("name", "side", "board", "turn"),
    [
        ("Side to move", "Black", "k7/8/1K6/8/8/8/8/6R1", "b"),
        ("turn", "b", "k7/8/1K6/8/8/8/8/6R1", "b"),
        ("ToMove", "white", "k7/8/1K6/8/8/8/8/6R1", "w"),
        ("Turn", "12", "k7/8/1K6/8/8/8/8/6R1", "w"),
        ("Turn", "Black", "k7/8/1K6/8/8/8/8/6R1 w", "w"),
        ("手番", "後手", "k8/9/9/9/9/9/9/9/8K", "w"),
    ],
)
def test_a_column_gives_the_turn_that_a_board_lacks(name, side, board, turn):
    [reading] = feen.read_all(io.StringIO(f"Board,{name}\n{board},{side}\n"))
    assert feen.to_rows([reading])[0]["fen"].split()[1] == turn
    assert ("other side" in str(reading.notes)) == board.endswith(" w")
    assert (reading.record.flip_colors().tags.get(name) == side) == (side == "12")


@pytest.mark.parametrize("cell", ["5k2/8/8 w", "5k2/8/8?8/8/1R6 5K2 w - -", ""])
def test_a_damaged_first_row_is_a_fault_and_no_header(cell):
    assert read(f"one,{cell},900\ntwo,{ROOK},800\n") == ([(ROOK, {"1": "two", "3": "800"})], [1])


def test_a_numbered_row_with_no_position_is_a_fault_and_a_comment_is_not():
    assert read(f"No,FEN\n#1,{ROOK}\n#2,\n# Hard ones, by hand\n#3,{MATE}\n")[1] == [3]


@pytest.mark.parametrize("row", ['{},"', '",{}', '",{},"', '{},"open'])
def test_a_stray_quotation_mark_is_text(row):
    lines = [row.replace('"open', "a").replace('"', "a").format(MATE), *[row.format(ROOK)] * 3]
    header = ",".join("FEN" if cell == "{}" else f"c{at}" for at, cell in enumerate(row.split(",")))
    readings, faults = read("\n".join([header, *lines]))
    assert ([fen for fen, _ in readings], faults) == ([MATE, ROOK, ROOK, ROOK], [])
    assert list(readings[-1][1].values()) == [cell for cell in row.split(",") if cell != "{}"]


@pytest.mark.parametrize(
    ("rest", "tags"),
    [
        (" bm #3;", {"bm": "#3"}),
        (' id "t"; c0 Study #12;', {"id": "t", "c0": "Study #12"}),
        (" c0 Study # 12; # good", {"c0": "Study # 12"}),
        (" bm Rb8; #good", {"bm": "Rb8"}),
        (" 4 40 #good; very", {}),
        (" 4 40 | 530 | 1.0 # good", {"2": "530", "3": "1.0"}),
        (" 4 40 |Puzzle #1|", {"2": "Puzzle #1"}),
    ],
)
def test_a_hash_inside_a_value_is_text(rest, tags):
    [(_, found)], faults = read(ROOK.rsplit(" ", 2)[0] + rest)
    assert (found, faults) == (tags, [])


def test_ply_plays_the_moves_of_json_lines():
    [(fen, tags)], _ = read(json.dumps({"fen": CHESS_FEN, "Moves": "e2e4 e7e5"}), ply=1)
    assert (fen.split()[:2], tags) == (
        ["rnbqkbnr/pppppppp/8/8/4P3/8/PPPP1PPP/RNBQKBNR", "b"],
        {"Moves": "e7e5"},
    )


def test_json_lists_that_start_at_once_or_never_close():
    assert read(f'[{{"fen": "{ROOK}"}},\n {{"fen": "{MATE}"}}]') == ([(ROOK, {}), (MATE, {})], [])
    assert read(f'[\n{{"fen": "{ROOK}"}},\n') == ([(ROOK, {})], [2])


def test_our_own_position_column_wins():
    assert read(f"Position,Before\n{ROOK},{MATE}") == ([(ROOK, {"Before": MATE})], [])


@pytest.mark.parametrize(
    "text",
    [
        "fmvn,FEN,hmvc\n40,{},4",
        'fmvn,FEN,hmvc\n40,"fen {}",4\n',
        '{{"fen": "{}", "hmvc": 4, "fmvn": 40}}',
    ],
)
def test_columns_may_be_the_counters(text):
    assert read(text.format(ROOK[:-5])) == ([(ROOK, {"hmvc": "4", "fmvn": "40"})], [])


@pytest.mark.parametrize("moves", [False, True])
@pytest.mark.parametrize(("ply", "notes"), [(0, ""), (3, "FieldsAssumed"), ("last", "FieldsAssumed")])
def test_a_ply_where_there_are_no_moves_gets_a_note(ply, notes, moves):
    writing = feen.convert(ROOK, "fen", ply=ply, moves=moves)
    assert (writing.text, codes(writing.notes)) == (ROOK, notes)


def test_a_line_that_a_splitter_skips_is_reported():
    def careless(lines):
        for number, text in lines:
            if text == "entry\n":
                yield Entry(number, number, text)
            elif text == "header\n":
                yield Structure(number, number)

    lines = enumerate(["header\n", "lost\n", " \n", "entry\n", "lost too"], 1)
    assert [(each.line, bool(each.fault)) for each in accounted(careless, lines)] == [
        (2, True),
        (4, False),
        (5, True),
    ]


@pytest.mark.parametrize("header", ["", "Name,Level,FEN\n"])
def test_a_damaged_position_among_the_titles_is_a_fault_and_a_date_is_not(header):
    readings, faults = read(f"Saved 24/12/2026\nlost,5k2/8 w\n# old: {ROOK}\n{header}a,b,{ROOK}\n")
    assert (len(readings), faults) == (1, [2])


@pytest.mark.parametrize("header", ["0,1,2", ",0,1", "Name,FEN/EPD,2026", "Nr.,Stellung,Zug 1"])
def test_odd_names_are_a_header_still(header):
    assert read(f"{header}\n7,{ROOK},900\n")[1] == []


@pytest.mark.parametrize("delimiter", ",;\t|")
def test_every_row_of_a_damaged_table_is_a_reading_or_a_fault(delimiter):
    rng = random.Random(delimiter)
    damage = ["", "n/a", "?", "to do", ROOK[:9], ROOK.replace("/", " "), ROOK.replace("R", "R7"), ROOK[5:]]
    for _ in range(200):
        names = rng.sample(["FEN", "Name", "Rating"], 3)
        positions = [rng.choice([ROOK, MATE, rng.choice(damage)]) for _ in range(rng.randint(1, 4))] + [ROOK]
        rows = [
            {"FEN": fen, "Name": rng.choice(AWKWARD), "Rating": rng.randint(1, 1999)} for fen in positions
        ]
        file = io.StringIO()
        table = csv.DictWriter(file, names, delimiter=delimiter)
        # With no header, what follows a position at the start of a line is EPD's operations or a score.
        if rng.random() < 0.5 or names[0] == "FEN":
            table.writeheader()
        table.writerows(rows)
        readings, faults = read(file.getvalue())
        sound = [fen for fen in positions if fen not in damage]
        assert ([fen for fen, _ in readings], len(faults)) == (sound, len(rows) - len(sound)), file.getvalue()


@pytest.mark.parametrize("ending", ["\r", "\r\n", "\n"])
@pytest.mark.parametrize("head", ["FEN,n", "# two"])
def test_a_text_stream_may_have_any_line_ending(head, ending):
    """It is longer than one piece, so some lines lie across two."""
    fens = [ROOK, MATE] * 1000
    rows = [f"{fen},1" if "," in head else fen for fen in fens]
    readings = feen.read_all(io.StringIO(ending.join([head, *rows])))
    assert [(each.line, feen.to_fen(each)) for each in readings] == list(enumerate(fens, 2))


def test_a_text_stream_keeps_a_line_that_is_too_long_apart_from_the_next():
    errors = []
    readings = feen.read_all(io.StringIO(f"{ROOK}\r{'x' * 200_000}\r{MATE}\r"), on_error=errors.append)
    assert [(each.line, feen.to_fen(each)) for each in readings] == [(1, ROOK), (3, MATE)]
    assert [(error.line, error.code) for error in errors] == [(2, "InputTooLong")]


def test_a_stray_nul_does_not_make_a_file_binary():
    data = f"Name,FEN\na\0b,{ROOK}\nc,{ROOK}\nd,{MATE}\n".encode()
    assert [each.record.tags["Name"] for each in feen.read_all(io.BytesIO(data))] == ["a\0b", "c", "d"]


def test_a_hand_with_something_in_front_is_a_fault_and_no_header():
    assert marked(refusal(feen.read, f"作品名：頭金\n>{DIAGRAM}")).startswith(">後手の持駒")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        # A row with a number and no position is no header.
        (f"7,x,\n8,y,{ROOK}", ([(ROOK, {"1": "8", "2": "y"})], [1])),
        (f"# 7,x,\n8,y,{ROOK}", ([(ROOK, {"1": "8", "2": "y"})], [])),
        (f"Name,Year,\nx,y,{ROOK}", ([(ROOK, {"Name": "x", "Year": "y"})], [])),
        (f"0,x\n1,{ROOK}", ([(ROOK, {"1": "1"})], [1])),
        (f"x,7\ny,{ROOK}", ([(ROOK, {"1": "y"})], [1])),
        (f"FEN,n\n#1,x\n{ROOK},2", ([(ROOK, {"n": "2"})], [])),
        (f"PuzzleId,FEN\nabcde,{ROOK}", ([(ROOK, {"PuzzleId": "abcde"})], [])),
        # A cell that is well quoted may hold a line that looks like a row.
        (f'FEN,Note\n{ROOK},"not\n{MATE},this"', ([(ROOK, {"Note": f"not\n{MATE},this"})], [])),
        (f'FEN,Note\n{ROOK},"two\nlines"x', ([(ROOK, {"Note": "two\nlinesx"})], [])),
    ],
)
def test_a_tables_rows_are_told_from_its_header_and_its_comments(text, expected):
    assert read(text) == expected


def test_the_first_column_is_number_1():
    assert read(f"{ROOK},{MATE}", column=1)[0] == [(ROOK, {"2": MATE})]


def test_a_quote_that_never_closes_takes_no_row_with_it():
    rows = [f"{ROOK},x"] * 300
    readings, faults = read("\n".join(["FEN,n", 'oops,"open', 'oops,"open' + "\n", *rows, f'{MATE},"last"']))
    assert (len(readings), faults[0]) == (301, 2)

"""Files of each layout, as people save them."""

import bz2
import gzip
import io
import lzma
import zipfile

import pytest

import feen
from tests.files.samples import MATE, ROOK, SAMPLES, TSUME
from tests.helpers import SHOGI_SFEN, marked, refusal

AFTER_NF3 = "rnbqkbnr/pppp1ppp/8/4p3/4P3/5N2/PPPP1PPP/RNBQKB1R b KQkq - 1 2"
ODDS = "lnsgkgsnl/{}/pppppp1pp/6p2/9/2P6/PP1PPPPPP/1B5R1/LNSGKGSNL w - 3"
# Each sample's entries: the line, the position and the tags.
EXPECTED = {
    "epd": [
        (1, ROOK[:-4] + "0 1", {"bm": "Rb8+", "id": "Étude 1"}),
        (2, MATE[:-4] + "0 1", {"bm": "Ra8#", "id": "two"}),
    ],
    "tuning": [
        (1, ROOK, {"2": "0.5"}),
        (2, MATE, {"2": "530", "3": "1.0"}),
        (3, ROOK, {"2": "1-0"}),
        (4, MATE, {"2": "530", "3": "1"}),
        (5, ROOK, {"2": "1-0"}),
    ],
    "csv": [
        (2, ROOK, {"PuzzleId": "Étude", "Moves": "b2b8 f8e7", "Themes": "endgame"}),
        (3, MATE, {"PuzzleId": "x2", "Moves": "a1a8", "Themes": "mate, easy"}),
    ],
    "json": [(2, ROOK, {"id": "1"}), (4, MATE, {"id": 'a"}'})],
    "pgn": [(1, AFTER_NF3, {"Event": "Étude", "White": 'A "B" C'}), (7, MATE, {"Event": "Two"})],
    "kif": [(1, TSUME, {"作品名": "頭金"}), (19, ODDS.format("1r7"), {"手合割": "角落ち"})],
    "csa": [(1, ODDS.format("7b1"), {"N+": "A, B"}), (9, TSUME, {})],
}


def entries(data, **options):
    file = io.BytesIO(data) if isinstance(data, bytes) else io.StringIO(data)
    found = []
    for reading in feen.read_all(file, **options):
        record = reading.record
        text = feen.to_sfen(record) if record.game.id == "shogi" else feen.to_fen(record)
        found.append((reading.line, text, dict(record.tags)))
    return found


def zipped(data, **others):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in {"a/file": data, "__MACOSX/._file": b"\0\5", **others}.items():
            archive.writestr(name, content)
    return file.getvalue()


SAVED_AS = {
    "text": lambda text: text,
    "utf-8 with a mark": lambda text: text.encode("utf-8-sig"),
    "notepad": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "old mac": lambda text: text.replace("\n", "\r").encode(),
    "padded": lambda text: text.rstrip().encode() + b"\0\0\x1a",
    "gzip": lambda text: gzip.compress(text.encode()),
    "bzip2": lambda text: bz2.compress(text.encode()),
    "xz": lambda text: lzma.compress(text.encode()),
    "gzip in zip": lambda text: zipped(gzip.compress(text.encode())),
}


@pytest.mark.parametrize("save", SAVED_AS.values(), ids=SAVED_AS)
@pytest.mark.parametrize("layout", SAMPLES)
def test_each_layout_however_it_is_saved(layout, save):
    assert entries(save(SAMPLES[layout])) == EXPECTED[layout]


@pytest.mark.parametrize("layout", SAMPLES)
def test_each_layout_in_a_code_page(layout):
    given = "cp1252" if "É" in SAMPLES[layout] else None
    assert entries(SAMPLES[layout].encode(given or "cp932"), encoding=given) == EXPECTED[layout]


@pytest.mark.parametrize(
    ("text", "tags"),
    [
        (f"sep=;\nMy puzzles;;\n\nName;Position;Level\nA;{ROOK};1,5\n;;\n", {"Name": "A", "Level": "1,5"}),
        (f"Title\nName\tBoard\nA\t{ROOK}\n", {"Name": "A"}),
        (f"A,{ROOK},9\n", {"1": "A", "3": "9"}),
        (f"{ROOK}\t1-0\n", {"2": "1-0"}),
        (f"FEN\n{ROOK}\n", {}),
        (f'"fen","note"\n"{ROOK}","two\nlines ""q"""\n', {"note": 'two\nlines "q"'}),
        (f"FEN;Name\n{ROOK};A, B\n", {"Name": "A, B"}),
        (f"#,FEN,x,x\n1, {ROOK} ,a,b\n", {"#": "1", "x": "a", "4": "b"}),
        (f"FEN,Url\n{ROOK},https://lichess.org/analysis/{ROOK.replace(' ', '_')}\n", None),
        (f'{{"fen": "{ROOK}", "a": [1]}}\n', {"a": "[1]"}),
        (f'["{ROOK}"]', {}),
        (f'[FEN "{ROOK}"]\n', {}),
        (f"```csv\na,FEN\n1,{ROOK}\n```\n", {"a": "1"}),
        (f"{ROOK} 0.5\n", {"2": "0.5"}),
    ],
)
def test_tables_and_their_kin(text, tags):
    [(_, fen, found)] = entries(text)
    assert (fen, found if tags is not None else None) == (ROOK, tags)


def test_a_header_alone_holds_no_position():
    assert entries("Name,FEN\n") == entries("") == []


def test_two_columns_of_positions():
    text = f"before,after\n{ROOK},{MATE}\n"
    assert '"before" and "after" hold positions' in refusal(entries, text).message
    assert entries(text, column="After") == entries(text, column=2) == [(2, MATE, {"before": ROOK})]
    assert "no column" in refusal(entries, text, column="x").message


def test_a_lichess_puzzle_is_at_ply_1():
    assert "at ply 1" in str(next(feen.read_all(io.StringIO(SAMPLES["csv"]))).notes)
    _, fen, tags = entries(SAMPLES["csv"], ply=1)[0]
    assert (fen, tags["Moves"]) == ("1R3k2/8/8/8/8/8/8/5K2 b - - 5 40", "f8e7")
    assert [tags["Moves"] for _, _, tags in entries(SAMPLES["csv"], ply="all")] == [
        *("b2b8 f8e7", "f8e7", "", "a1a8", ""),
    ]


def test_a_books_moves_are_no_fault():
    book = f"#YANEURAOU-DB2016 1.00\nsfen {SHOGI_SFEN}\n7g7f 3c3d 40 20 5\nP*5e none 1 2 3\nsfen {TSUME}\n"
    assert entries(book) == [(2, SHOGI_SFEN, {}), (5, TSUME, {})]


@pytest.mark.parametrize(
    ("text", "bad_line", "span", "good_lines", "layout"),
    [
        ('[Event "a"]\n\n1. e4 e5\n2. Qh6 *\n\n[Event "b"]\n\n1. d4 *', 4, "Qh6", [6], "PGN"),
        ('[Event "a"]\n\n1. e4 {oh\n\n[Event "b"]\n\n1. d4 *', 3, "{", [5], "PGN"),
        ("1. e4 Ke3 *\n1. d4 *\n{the end}", 1, "Ke3", [2], "PGN"),
        (f"{ROOK}\n{MATE.replace('6K1', '6K')}\n{ROOK}", 2, "6K", [1, 3], "one position on each line"),
        (f'a,fen\n1,{ROOK}\n"2,\n3,{MATE}', 3, None, [2, 4], "CSV"),
        (f"a,fen\n1,{ROOK}\n2,\n3,{MATE}", 3, None, [2, 4], "CSV"),
        ("PI\n+\n+7775KI\n/\nPI\n+", 3, "+7775KI", [5], "CSA"),
    ],
)
def test_reading_goes_on_after_a_bad_entry(text, bad_line, span, good_lines, layout):
    errors = []
    assert [line for line, _, _ in entries(text, on_error=errors.append)] == good_lines
    [error] = errors
    assert (error.line, error.text and marked(error)) == (bad_line, span)
    assert f"read as {layout}" in error.message
    assert refusal(entries, text).line == bad_line


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(range(256)), "binary file"),
        (gzip.compress(SAMPLES["pgn"].encode())[:30], "gzip file is damaged"),
        (zipped(b"x")[:-9], "zip file is damaged"),
        (zipped(b"", **{"[Content_Types].xml": "x"}), "save it as CSV"),
        (b"\x28\xb5\x2f\xfd" + bytes(20), "Zstandard"),
    ],
    ids=range(5),
)
def test_a_file_that_cannot_be_read_says_so_once(data, words):
    errors = []
    assert entries(data, on_error=errors.append) == []
    assert [(error.code, words in error.message) for error in errors] == [("UnreadableFile", True)]


def test_reading_is_lazy_and_leaves_a_file_open():
    file = io.BytesIO(f"{ROOK}\n".encode() * 100_000)
    readings = feen.read_all(file)
    next(readings)
    readings.close()
    assert file.tell() < 200_000

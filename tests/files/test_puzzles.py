"""A lichess puzzle is the same puzzle everywhere."""

import html
import io
import re

import chess
import pytest

import feen
from tests.cli.running import in_process
from tests.editor.driver import Driver

FEN, MOVES = "6k1/p4ppp/8/8/8/8/5PPP/1R4K1 b - - 0 30", "a7a6 b1b8"
ROW = f"abc12,{FEN},{MOVES},600,80,90,100,mate,https://lichess.org/abcdefgh#60,\n"
HEADER = "PuzzleId,FEN,Moves,Rating,RatingDeviation,Popularity,NbPlays,Themes,GameUrl,OpeningTags\n"
FILES = {
    "csv": HEADER + ROW,
    "no header": ROW,
    "json": f'{{"PuzzleId": "abc12", "FEN": "{FEN}", "Moves": "{MOVES}"}}\n',
}
BOARD = chess.Board(FEN)
BOARD.push_uci("a7a6")
PUZZLE = BOARD.fen()


def printed(page):
    """The side to move, and the answer."""
    answer = (
        html.unescape(re.sub("<small>.*?</small>|<.*?>", "", page.partition("<li")[2].partition(">")[2]))
        .replace("\xa0", " ")
        .strip()
    )
    return re.search(r"<span>(\w+) to move", page)[1], answer


def opened(text):
    editor = Driver()
    editor.open(text)
    return editor


def assert_is(text, fen=PUZZLE, side="White", answer="31. Rb8#"):
    [reading] = feen.read_all(io.StringIO(text))
    editor = opened(text)
    assert editor.view["own"]["text"] == fen
    for page in (
        feen.to_html([reading], answers=True),
        feen.to_html([reading.tree], answers=True),
        editor.ask("sheet")["handout"][0],
    ):
        assert printed(page) == (side, answer)
    assert printed(feen.to_html([reading]))[0] == side


@pytest.mark.parametrize("text", FILES.values(), ids=FILES)
def test_record_and_ply_count_from_the_rows_fen(text):
    assert_is(text)
    fens = [feen.to_fen(next(feen.read_all(io.StringIO(text), ply=ply))) for ply in (None, 0, 1)]
    assert fens == [FEN, FEN, PUZZLE]
    assert printed(feen.to_html(feen.read_all(io.StringIO(text), ply=0)))[0] == "Black"


@pytest.mark.parametrize("text", FILES.values(), ids=FILES)
@pytest.mark.parametrize("to", ["pgn", "csv"])
@pytest.mark.parametrize("flags", [[], ["--moves"], ["--moves", "--ply", "1"]])
def test_what_feen_makes_of_it(text, to, flags, capsys, tmp_path):
    (path := tmp_path / "in").write_text(text)
    made = in_process(capsys, "convert", "--to", to, *flags, path)[1]
    assert_is(made)
    path.write_text(made)
    assert_is(in_process(capsys, "convert", "--to", "csv", path)[1])
    assert printed(in_process(capsys, "handout", "--answers", path)[1]) == ("White", "31. Rb8#")


@pytest.mark.parametrize("to", ["pgn", "csv", "epd"])
@pytest.mark.parametrize("ply", [None, 1])
def test_even_its_record_alone_says_where_it_begins(to, ply):
    [reading] = feen.read_all(io.StringIO(FILES["csv"]), ply=ply)
    assert_is(feen.write(reading.record, to).text)
    assert printed(feen.to_html([reading.record], answers=True)) == ("White", "31. Rb8#")


def test_a_flip_gives_the_puzzle_to_the_other_side(capsys, tmp_path):
    (path := tmp_path / "in").write_text(FILES["csv"])
    for to in "pgn", "csv":
        made = in_process(capsys, "convert", "--to", to, "--transform", "flip_colors", path)[1]
        assert printed(feen.to_html(feen.read_all(io.StringIO(made)), answers=True))[0] == "Black"


@pytest.mark.parametrize("text", FILES.values(), ids=FILES)
@pytest.mark.parametrize("format", ["", "pgn", "csv"])
@pytest.mark.parametrize(
    ("moves", "comment", "answer"),
    [
        ("Rb7 h6", "", "31. Rb7 h6"),
        ("Rb7 h6 Rxf7", "", "31. Rb7 h6 32. Rxf7"),
        ("Rb7", "Slow", "31. Rb7 Slow"),
        ("", "", ""),
    ],
)
def test_after_its_solution_is_edited_and_saved(text, format, moves, comment, answer):
    editor = opened(text)
    editor("set", name="playing", value=True)
    editor("walk", to="end")
    editor("change_line", change="delete")
    if moves:
        editor("play_text", text=moves)
        editor("comment", text=comment)
    data, notes = editor.saved(format)
    # PGN's tags cannot have numbers for names.
    assert len(notes) == (text == FILES["no header"] and format == "pgn")
    assert_is(data.decode(), answer=answer)


def test_a_table_gains_a_column_only_for_a_row_that_needs_it():
    editor = opened(HEADER + ROW + ROW)
    editor("tag", old="Rating", name="Rating", value="700")
    assert editor.saved() == ((HEADER + ROW.replace("600", "700") + ROW).encode(), [])
    editor("set", name="playing", value=True)
    editor("comment", text="Look")
    header, _, untouched = editor.saved()[0].decode().splitlines(keepends=True)
    assert (header, untouched) == (HEADER.replace("\n", ",PuzzleSide\n"), ROW)


def test_the_number_of_moves_decides_nothing():
    assert_is(HEADER + ROW.replace(MOVES, "a7a6 b1b7 h7h6"), answer="31. Rb7 h6")
    assert_is(f"PuzzleId,FEN,Moves\n1,{PUZZLE},Rb7 h6\n", answer="31. Rb7 h6")
    own = feen.MoveTree(feen.read(PUZZLE).record.replace(tags={"PuzzleId": "1"})).add("Rb7", "h6")
    assert_is(feen.write(own, "csv").text, answer="31. Rb7 h6")


@pytest.fixture
def convert(capsys, tmp_path):
    def run(text, *flags):
        (path := tmp_path / "in").write_text(text)
        return in_process(capsys, "convert", *flags, path)[1:]

    return run


@pytest.mark.parametrize("ply", [None, 1])
def test_epd_keeps_the_solution_that_was_asked_for(convert, ply):
    assert_is(convert(FILES["csv"], "--to", "epd", "--moves", *(["--ply", ply] if ply else []))[0])
    [reading] = feen.read_all(io.StringIO(FILES["csv"]), ply=ply)
    assert_is(feen.write(reading, "epd", moves=True).text)


@pytest.mark.parametrize("text", FILES.values(), ids=FILES)
def test_its_first_position_has_a_note_whatever_it_came_from(convert, text):
    for source in text, *(convert(text, "--to", to)[0] for to in ("pgn", "csv")):
        out, err = convert(source, "--to", "fen")
        assert (out, "the puzzle is at ply 1" in err) == (FEN + "\n", True)
        assert "at ply 1" not in convert(source, "--to", "fen", "--ply", 1)[1]


@pytest.mark.parametrize(
    ("to", "ply", "moves"),
    [
        ("pgn", 1, None),
        ("pgn", 0, None),
        ("pgn", "all", None),
        *((to, None, False) for to in ("pgn", "csv", "epd")),
    ],
)
def test_a_position_alone_has_no_moves_in_a_tag(convert, to, ply, moves):
    file = io.StringIO()
    feen.write_all(feen.read_all(io.StringIO(FILES["csv"]), ply=ply), file, to, moves=moves)
    out, err = convert(FILES["csv"], "--to", to, *(["--no-moves"] if ply is None else ["--ply", ply]))
    assert out == file.getvalue()
    assert ("Moves" in out, "b1b8" in out, "PuzzleSide" in out) == (False, False, True)
    assert ("to keep the 2 moves" in err) == (ply in (0, 1))


def test_a_solution_in_a_games_tag_is_read_one_way():
    [row] = feen.read_all(io.StringIO(FILES["csv"]))
    assert feen.to_fen(feen.read(feen.write(row.record, "pgn").text, ply=1)) == PUZZLE


def test_a_solution_beside_lichess_moves_does_not_take_their_place():
    assert_is(f"PuzzleId,FEN,Moves,Solution\n1,{FEN},{MOVES},Rb8#\n")

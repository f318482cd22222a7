"""CSA's statements, as its standard spells them."""

import pytest

import feen
from tests.helpers import SHOGI_SFEN, codes, marked, refusal, sfen

KINGS = "P-51OU\nP+59OU\n"
KINGS_BOARD = "4k4/9/9/9/9/9/9/9/4K4"
EMPTY_ROWS = [f"P{rank}" + " * " * 9 for rank in range(1, 10)]
ENCODING = "'CSA encoding=UTF-8"


def written(text):
    return feen.convert(text, "csa", moves=True)


@pytest.mark.parametrize(
    ("text", "position"),
    [
        ("PI\n+", SHOGI_SFEN),
        ("PI82HI22KA\n-", SHOGI_SFEN.replace("1r5b1", "9").replace(" b ", " w ")),
        (KINGS + "P+00KI00FU00FU\nP-12TO00GI\n-", "4k4/8+p/9/9/9/9/9/9/4K4 w G2Ps 1"),
        (KINGS + "P+00HI\nP-00AL\n+", f"{KINGS_BOARD} b Rr2b4g4s4n4l18p 1"),
        ("\n".join(EMPTY_ROWS) + "\n" + KINGS + "+", f"{KINGS_BOARD} b - 1"),
    ],
)
def test_each_way_to_set_up_a_board(text, position):
    assert (sfen(text), feen.read(text).notes) == (position, ())


@pytest.mark.parametrize(("moves", "turn"), [("", "b"), ("+5958OU", "b"), ("-5152OU", "w")])
def test_a_missing_turn_is_the_first_moves_with_a_note(moves, turn):
    assert sfen(KINGS + moves) == f"{KINGS_BOARD} {turn} - 1"
    assert (
        len(feen.read(KINGS + moves).notes) == len(feen.read(f"{KINGS}{moves[:1] or '+'}\n{moves}").notes) + 1
    )


@pytest.mark.parametrize(
    ("text", "code", "place", "words"),
    [
        ("PI82KA", "InvalidField", "82KA", "is not on that square"),
        ("PI00AL", "InvalidField", "00AL", "is not a square and a piece"),
        ("PI00FU", "InvalidField", "00FU", ""),
        ("P+55XX", "InvalidField", "55XX", "is not a square and a piece"),
        ("P+5xFU", "InvalidField", "5xFU", "is not a square and a piece"),
        ("P+５５FU", "InvalidField", "５５FU", "is not a square and a piece"),
        ("P+00TO", "InvalidField", "00TO", "no hand can hold"),
        ("P+00OU", "InvalidField", "00OU", "no hand can hold"),
        ("PX", "InvalidField", "PX", "P is followed by"),
        ("P", "InvalidField", "P", "P is followed by"),
        ("PI\nT", "InvalidField", "T", "is not a CSA statement"),
        ("P1 * +XX", "InvalidPieceToken", "+XX", "a piece such as"),
        ("P1 * xFU", "InvalidPieceToken", "xF", "a piece such as"),
        ("P1 * FU", "InvalidPieceToken", "FU", "a piece such as"),
        ("P1 * +FU", "BoardNotRegular", " * +FU", "2 squares"),
        ("\n".join(EMPTY_ROWS[:8]), "UnsupportedShape", "", "8 rows"),
        ("N+a", "UnsupportedShape", "", "0 rows"),
    ],
)
def test_a_damaged_statement_is_marked(text, code, place, words):
    error = refusal(feen.read, f"V2.2\n{text}\n+")
    assert (error.code, marked(error), words in error.message) == (code, place, True)


@pytest.mark.parametrize("text", ["PI\nPI", "PI\n+\n+7776FU\nP+00FU", "PI\n+\n%TORYO\nP+00FU"])
def test_one_text_cannot_hold_a_second_board(text):
    assert refusal(feen.read, text).offset == text.rindex("\n") + 1


def test_a_position_is_written_with_its_names_first_and_its_hands_last():
    text = f"$EVENT:a, b\n$NOTE:\nN-Bo\nN+Ann\n{KINGS}P+00FU00HI00FU\n-"
    kings = {0: "P1" + " * " * 4 + "-OU" + " * " * 4, 8: "P9" + " * " * 4 + "+OU" + " * " * 4}
    rows = [kings.get(rank, row) for rank, row in enumerate(EMPTY_ROWS)]
    lines = ["V2.2", "N+Ann", "N-Bo", "$EVENT:a, b", "$NOTE:", *rows, "P+00HI00FU00FU", "-"]
    assert feen.convert(text, "csa") == feen.Writing("\n".join(lines), ())


@pytest.mark.parametrize(
    ("name", "comment", "count"), [("a", "b", 0), ("甲", "b", 1), ("a", "乙", 1), ("甲", "乙", 1)]
)
def test_the_encoding_is_named_once_if_it_matters(name, comment, count):
    text = f"N+{name}\nPI\n+\n+7776FU\n'*{comment}"
    assert written(text).text.split("\n")[: count + 1] == [ENCODING] * count + ["V2.2"]
    assert feen.convert(text, "csa", moves=False).text.startswith(ENCODING) == (name == "甲")


def test_times_comments_and_remarks_come_back_as_they_were():
    moves = "\n+\n'*start\n+7776FU\nT0\n'*a\n'*b\n' c\n-3334FU\nT3725.25\n%TORYO\nT3"
    writing = written(f"{ENCODING}\nV2.2\nPI{moves}\n'")
    assert (writing.text.endswith("+KY" + moves), writing.notes) == (True, ())


def test_an_ending_with_no_name_gives_the_game_to_no_one():
    assert feen.convert("PI\n+\n+7776FU\n%", "pgn", moves=True).text.endswith(" *")


def test_statements_may_share_a_line():
    assert written("PI,+,+7776FU,T5,-3334FU").text.endswith("\n+\n+7776FU\nT5\n-3334FU")


def test_headers_take_each_formats_names_or_get_a_note():
    writing = feen.convert("先手：a\n棋戦：b\n場面：c\n1 ７六歩(77)", "csa", moves=True)
    assert dict(feen.read(writing.text).record.tags) == {"N+": "a", "EVENT": "b"}
    assert codes(writing.notes) == "ExtrasDropped"
    assert "\n先手：a\n棋戦：b\n" in feen.convert(writing.text, "kif").text


@pytest.mark.parametrize(("line", "end"), [("/", "+7776FU"), ("T.5", "+7776FU\nT0.5")])
def test_a_slash_is_no_ending_and_a_time_needs_no_whole_seconds(line, end):
    writing = written(f"PI\n+\n+7776FU\n{line}")
    assert (writing.text.endswith(end), writing.notes) == (True, ())


def test_csas_first_move_shows_whose_turn_it_is():
    assert feen.read("PI\n-3334FU", ply=0).position.active_side == "second"

"""A position in each format."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import feen
from tests.helpers import CHESS, CHESS_FEN, SHOGI, SHOGI_SFEN, XIANGQI, XIANGQI_FEN, refusal
from tests.invariants import check_exporters
from tests.strategies import game_positions, positions


def test_start_positions():
    assert [str(feen.start_position(game)) for game in ("chess", "shogi", "xiangqi")] == [
        CHESS,
        SHOGI,
        XIANGQI,
    ]
    assert feen.to_fen(feen.parse(CHESS)) == CHESS_FEN
    assert feen.to_sfen(feen.parse(SHOGI)) == SHOGI_SFEN
    assert feen.to_xiangqi_fen(feen.parse(XIANGQI)) == XIANGQI_FEN
    assert "shogi-rook" in refusal(feen.start_position, "hex").message
    assert refusal(feen.chess960_position, 960).code == "InvalidArgument"


@pytest.mark.parametrize(
    ("text", "format", "expected", "codes"),
    [
        ("8/8/8/8/8/8/8/8 2PNr/pQ W/w", "fen", "8/8/8/8/8/8/8/8[NPPp] w - - 0 1", "HandPiecesDropped"),
        (
            "8/8/8/8/8/8/8/+R3+K^2+R / C/c",
            "fen",
            "8/8/8/8/8/8/8/R3K2R w KQ - 0 1",
            "StylesDropped MarksChanged",
        ),
        ("8/8/8/8/-P2+R4/8/8/8 / w/W", "fen", "8/8/8/8/P2R4/8/8/8 b - - 0 1", "MarksChanged"),
        ("9/9/9/9/9/9/9/9/9 3PbR/g j/J", "sfen", "9/9/9/9/9/9/9/9/9 w R3Pg 1", "HandPiecesDropped"),
        (
            "S8/9/9/9/9/9/9/9/9/9 p/ X/x",
            "xiangqi",
            "P8/9/9/9/9/9/9/9/9/9 w - - 0 1",
            "HandPiecesDropped StylesDropped MarksChanged",
        ),
        (CHESS, "feen", CHESS, ""),
    ],
)
def test_what_is_lost_is_noted(text, format, expected, codes):
    writing = feen.write(feen.parse(text), format)
    assert (writing.text, [note.code for note in writing.notes]) == (expected, codes.split())


@pytest.mark.parametrize(
    ("text", "format", "code", "words"),
    [
        (SHOGI, "fen", "UnsupportedShape", "8x8, not 9x9"),
        ("8/8/8/8/8/8/8/+Q7 / W/w", "fen", "UnsupportedPiece", "+Q (on a1)"),
        ("8/8/8/8/8/8/8/P'7 / W/j", "fen", "UnsupportedPiece", "P' (on a1)"),
        ("9/9/9/9/9/9/9/9/9 +P/ J/j", "sfen", "UnsupportedPiece", "+P in a hand"),
        (CHESS, "gib", "UnknownFormat", "fen, sfen"),
    ],
)
def test_what_cannot_be_written(text, format, code, words):
    error = refusal(feen.write, feen.parse(text), format)
    assert error.code == code
    assert words in error.message


def test_counters():
    position = feen.parse(CHESS)
    assert feen.write(position, "fen", halfmove_clock=3, fullmove_number=40).text.endswith(" - 3 40")
    assert refusal(feen.to_fen, position, fullmove_number=0).code == "InvalidArgument"
    assert refusal(feen.write, position, "fen", move_number=3).message == "Chess FEN has no move_number"
    with pytest.raises(TypeError, match="a Position"):
        feen.to_fen(CHESS)


@settings(max_examples=400)
@given(positions() | positions(st.sampled_from([(8, 8), (9, 9), (10, 9)])) | game_positions())
def test_nothing_is_lost_without_a_note(position):
    check_exporters(position)


@pytest.mark.parametrize(
    ("name", "missing"),
    [
        ("lance", "1a"),
        ("right-lance", "9a"),
        ("bishop", "2b"),
        ("rook", "8b"),
        ("rook-lance", "8b 1a"),
        ("2-piece", "8b 2b"),
        ("4-piece", "8b 2b 9a 1a"),
        ("6-piece", "8b 2b 9a 1a 8a 2a"),
        ("8-piece", "8b 2b 9a 1a 8a 2a 7a 3a"),
        ("10-piece", "8b 2b 9a 1a 8a 2a 7a 3a 6a 4a"),
    ],
)
def test_the_giver_of_a_handicap_lacks_those_pieces_and_starts(name, missing):
    squares = ["ihgfedcba"[int(file) - 1] + str(9 - "ab".index(rank)) for file, rank in missing.split()]
    assert (
        feen.start_position(f"shogi-{name}") == feen.parse(SHOGI).board_diff(dict.fromkeys(squares)).toggle()
    )


def test_xiangqi_fen_says_that_it_drops_a_promoted_mark():
    record = feen.read("3k5/9/9/9/9/9/9/9/9/R~3K4 w - - 0 1", format="fairy", game="xiangqi").record
    writing = feen.write(record, "xiangqi")
    assert writing.text == "3k5/9/9/9/9/9/9/9/9/R3K4 w - - 0 1"
    assert [note.code for note in writing.notes] == [feen.NoteCode.PROMOTION_MARKS_DROPPED]

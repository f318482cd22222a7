import pickle
from itertools import product

import pytest
from hypothesis import given, settings

import feen
from tests.core.reference import is_feen
from tests.helpers import CHESS, LARGEST, SHOGI, XIANGQI, marked, refusal
from tests.strategies import damaged, positions

VALID = [
    CHESS,
    SHOGI,
    XIANGQI,
    LARGEST,
    "K / a/Z",
    "1/1 / W/w",
    "ab/cd//AB/CD / G/g",
    "+K^'12-q' 2p/ W/j",
    "99 10Z9A2-P2+P2P2P'2P^2P^'2p/Bb J/j",
    "9/9 10P2BRr/p J/j",
    "//".join(["1/1"] * 255) + " / W/w",
]

# Text, code, the marked span, and words of the message.
INVALID = [
    ("1" * 4100, "InputTooLong", "1111", "4,096 bytes"),
    ("8é" * 1400, "InputTooLong", ("8é" * 1400)[1:], "4,096 bytes"),
    ("8/3♔4 / W/w", "NonAscii", "♔", "U+2654"),
    ("\ud800 / W/w", "NonAscii", "\ud800", "U+D800"),
    (b"7\xff / W/w", "NonAscii", b"\xff", "0xFF"),
    ("", "FieldCount", "", "empty"),
    ("8 W/w", "FieldCount", "8 W/w", "2 fields"),
    ("8 / W/w ", "FieldCount", " ", "one too many"),
    ("8 / W/w 0 1", "FieldCount", "0 1", "5 fields"),
    (" / W/w", "PlacementEmpty", " ", "missing"),
    ("//8/ / W/w", "PlacementStartsWithSeparator", "//", "starts with a slash"),
    ("0/ / W/w", "PlacementEndsWithSeparator", "/", "ends with a slash"),
    ("8/08 / W/w", "InvalidEmptyCount", "0", "1 or more"),
    ("K^^ / W/w", "InvalidPieceToken", "^", "comes once"),
    ("K'' / W/w", "InvalidPieceToken", "'", "comes once"),
    ("+3 / W/w", "InvalidPieceToken", "+", "followed by"),
    ("3-/3 / W/w", "InvalidPieceToken", "-", "followed by"),
    ("3? / W/w", "InvalidPieceToken", "?", "not a piece"),
    ("8 2/ W/w", "InvalidPieceToken", "2", "no piece"),
    ("8 P^^/ W/w", "InvalidPieceToken", "^", "comes once"),
    ("8/7/? / W/w", "BoardNotRegular", "7", "rank 2 has 7 squares, but the rank above it has 8"),
    ("a/b//cc/d / W/w", "BoardNotRegular", "cc", "rank 2 of layer A has 2"),
    ("a/b//c/d/e / W/w", "BoardNotRegular", "c/d/e", "3 ranks"),
    ("a//b / W/w", "DimensionalCoherence", "a", "at least two"),
    ("a/b//c / W/w", "DimensionalCoherence", "c", "at least two"),
    ("a////b / W/w", "TooManyDimensions", "////", "3 dimensions"),
    ("255K / W/w", "DimensionTooLarge", "255K", "255 squares"),
    ("9" * 4000 + " / W/w", "DimensionTooLarge", "9" * 4000, "255 squares"),
    ("1/" * 255 + "K / W/w", "DimensionTooLarge", "K", "255 ranks"),
    ("1/1//" * 255 + "K/1 / W/w", "DimensionTooLarge", "K", "255 layers"),
    ("//".join(["/".join(["255"] * 128)] * 2) + " / W/w", "TooManySquares", "255", "65,025"),
    ("8/8 P W/w", "InvalidHandsDelimiter", "P", "one slash"),
    ("8/8 1P/ W/w", "InvalidHandCount", "1", "2 or more"),
    ("8/8 /02p W/w", "InvalidHandCount", "02", "2 or more"),
    ("9/9 3P3Q2P/ W/w", "HandNotAggregated", "2P", "twice"),
    ("8/8 P2P/ W/w", "HandNotAggregated", "2P", "twice"),
    ("8/8 PB/ W/w", "HandNotCanonical", "B", "A to Z"),
    ("8/8 pP/ W/w", "HandNotCanonical", "P", "upper case"),
    ("9/9/9 9B10P/ W/w", "HandNotCanonical", "10P", "larger counts"),
    ("8 / Ww", "InvalidStyleTurnDelimiter", "Ww", "one slash"),
    ("8 / W/ww", "InvalidStyleToken", "ww", "one letter"),
    ("8 / /w", "InvalidStyleToken", "", "missing"),
    ("8 / W/J", "StylesSameCase", "W/J", '"W/j"'),
    ("K/K P/ W/w", "TooManyPieces", "P/", "3 pieces"),
    ("8/8 " + "9" * 4000 + "P/ W/w", "TooManyPieces", "9" * 4000 + "P/", "over 65,025"),
]


@pytest.mark.parametrize("text", VALID, ids=range(len(VALID)))
def test_valid(text):
    assert feen.is_valid(text)
    assert feen.is_valid(text.encode())
    assert str(feen.parse(text)) == str(feen.parse(text.encode())) == text


@pytest.mark.parametrize(("text", "code", "span", "words"), INVALID, ids=[case[1] for case in INVALID])
def test_invalid(text, code, span, words):
    error = refusal(feen.parse, text)
    assert (error.code, marked(error)) == (code, span)
    assert words in error.message
    assert not feen.is_valid(text)


@pytest.mark.parametrize(
    "value", [None, 8, [CHESS], object(), feen.parse(CHESS)], ids=lambda v: type(v).__name__
)
def test_wrong_types(value):
    assert feen.is_valid(value) is False
    with pytest.raises(TypeError, match="expected str or bytes"):
        feen.parse(value)


def test_is_valid_builds_no_position_and_no_exception(monkeypatch):
    monkeypatch.setattr(feen.FeenError, "__init__", None)
    monkeypatch.delattr(feen.Position, "_text")
    assert all(map(feen.is_valid, VALID))
    assert not any(feen.is_valid(case[0]) for case in INVALID)


def test_the_error_underlines_its_span():
    assert str(refusal(feen.parse, "k^7/8/3P3/8/8/8/8/K^7 / W/w")) == (
        "rank 6 has 7 squares, but the ranks above it have 8\n  k^7/8/3P3/8/8/8/8/K^7 / W/w\n        ^^^"
    )
    assert str(refusal(feen.parse, "王 / W/w")).endswith("\n  王 / W/w\n  ^^")
    assert str(refusal(feen.parse, b"7\xff")).endswith("\n   ^")
    assert "\n" not in str(refusal(feen.parse, ""))


def test_the_error_is_short_and_printable():
    _, line, carets = str(refusal(feen.parse, "8/" * 200 + "\x1b" + "/8" * 200 + " / W/w")).split("\n")
    assert len(line) < 120
    assert line[carets.index("^") : len(carets)] == "\\x1b"


def test_errors_can_be_pickled():
    error = refusal(feen.parse, "8/7 / W/w")
    assert vars(pickle.loads(pickle.dumps(error))) == vars(error)


def check_agreement(text):
    assert feen.is_valid(text) == is_feen(text), text
    if feen.is_valid(text):
        position = feen.parse(text)
        assert str(position.flip_files().flip_files()) == text
    else:
        error = refusal(feen.parse, text)
        assert 0 <= error.offset <= error.end <= len(text)


@given(positions())
def test_valid_text_agrees_with_the_reference(position):
    assert is_feen(str(position))
    check_agreement(str(position))


@settings(max_examples=500)
@given(damaged(positions().map(str)))
def test_damaged_text_agrees_with_the_reference(text):
    check_agreement(text)


def test_every_short_rank_and_hand_agrees_with_the_reference():
    for length in range(1, 6):
        for chars in product("a10+^'/", repeat=length):
            check_agreement(f"2/{''.join(chars)} / W/w")
        for chars in product("BPp012", repeat=length):
            check_agreement(f"9/9/9 {''.join(chars)}/ W/w")


def test_every_short_rank_of_a_wide_board_agrees_with_the_reference():
    for length in range(1, 5):
        for chars in product("a0129+^'", repeat=length):
            rank = "".join(chars)
            for text in (f"{rank}/12 / W/w", f"11a/{rank} / W/w", f"{rank}/{rank} 22P/ W/w"):
                check_agreement(text)


@pytest.mark.parametrize("ranks", [2, 20, 21, 99, 100])
@pytest.mark.parametrize("files", [10, 11, 99, 100, 255])
def test_large_boards_have_their_size(ranks, files):
    placement = "/".join(["a" * files, *[str(files)] * (ranks - 1)])
    assert feen.parse(f"{placement} / W/w").shape == (ranks, files)
    spare = (ranks - 1) * files
    assert feen.is_valid(f"{placement} {spare}P/ W/w")
    assert not feen.is_valid(f"{placement} {spare + 1}P/ W/w")
    assert not feen.is_valid(f"{placement} {spare}+P/+p W/w")
    assert not feen.is_valid(f"a{placement} / W/w")


def test_a_fen_is_pointed_to_the_functions_that_read_it():
    assert "feen.read" in refusal(feen.parse, "k7/8/8/8/8/8/8/K7 w - - 0 1").message
    assert "feen.read" not in refusal(feen.parse, "8/8 / W/w 1").message

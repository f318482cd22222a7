"""A fault in a FEN or an SFEN is named and pointed at, whether or not its game is named."""

import pytest

import feen
from feen import ErrorCode
from tests.helpers import marked, refusal

KINGS = "4k3/8/8/8/8/8/8/4K3"
SHOGI = "4k4/9/9/9/9/9/9/9/4K4"
XIANGQI = "3k5/9/9/9/9/9/9/9/9/4K4"
KNOWN_SIZES = "chess FEN has 8 ranks of 8, SFEN 9 of 9 and xiangqi FEN 10 of 9"
GRAND = "r8r/1nbqkcabn1/pppppppppp/10/10/10/10/PPPPPPPPPP/1NBQKCABN1/R8R w - - 0 1"
STARTS = {
    "Grand chess": GRAND,
    "Capablanca chess": "rnabqkbcnr/pppppppppp/10/10/10/10/PPPPPPPPPP/RNABQKBCNR w KQkq - 0 1",
    "Minishogi": "rbsgk/4p/5/P4/KGSBR b - 1",
}


@pytest.mark.parametrize(
    ("text", "options", "code", "place", "words"),
    [
        (
            "4k3/8/8/7/8/8/8/4K3 w - - 0 1",
            {},
            "BoardNotRegular",
            "7",
            "rank 5 has 7 squares, but ranks in chess FEN",
        ),
        (
            "4k4/9/8/9/9/9/9/9/4K4 b - 1",
            {},
            "BoardNotRegular",
            "8",
            "rank c has 8 squares, but ranks in SFEN have 9",
        ),
        ("3k5/8/9/9/9/9/9/9/9/4K4 w - - 0 1", {}, "BoardNotRegular", "8", "but ranks in xiangqi FEN have 9"),
        ("4k3/7/8/8/8/8/8/4K3 w", {"game": "atomic"}, "BoardNotRegular", "7", "but ranks in Atomic have 8"),
        (
            "4k3/7/8/8/8/8/8/4K3 w",
            {"game": "chess", "format": "fairy"},
            "BoardNotRegular",
            "7",
            "in Chess have",
        ),
        ("4k2/7/7/7/7/7/7/4K3 w", {"game": "chess"}, "BoardNotRegular", "4k2", "rank 8 has 7 squares"),
        (
            "4k2/7/7/7/7/7/7/4K2 w",
            {"game": "chess"},
            "UnsupportedShape",
            "4k2/7/7/7/7/7/7/4K2",
            "8 ranks of 7",
        ),
        ("4k3/44/8/8/8/8/8/4K3 w", {"game": "makruk"}, "BoardNotRegular", "44", "has 44 squares"),
        ("4k3/8/8/08/8/8/8/4K3 w - - 0 1", {}, "InvalidEmptyCount", "0", "count from 1 to 9"),
        ("4k3/8/8/80/8/8/8/4K3 w - - 0 1", {}, "InvalidEmptyCount", "0", "count from 1 to 9"),
        ("5k4/10/010/10/10/10/10/5K4 w", {"game": "capablanca"}, "InvalidEmptyCount", "0", "from 1 to 10"),
        ("5k4/10/1000/10/10/10/10/5K4 w", {"game": "capablanca"}, "InvalidEmptyCount", "1", "from 1 to 10"),
        ("5k4/10/55/10/10/10/10/5K4 w", {"game": "capablanca"}, "BoardNotRegular", "55", "has 55 squares"),
        ("4k3/8/8/3X4/8/8/8/4K3 w - - 0 1", {}, "InvalidPieceToken", "X", '"X" is not a piece in chess FEN'),
        ("4k3/8/8/3*4/8/8/8/4K3 w", {"game": "chess"}, "InvalidPieceToken", "*", "is not a piece"),
        ("4k3/8/8/3~5/8/8/8/4K3 w - - 0 1", {}, "InvalidPieceToken", "~", "is not a piece"),
        ("4k4/9/9/P~8/9/9/9/9/4K4 b - 1", {}, "InvalidPieceToken", "~", "is not a piece in SFEN"),
        (
            "4k4/9/9/+G8/9/9/9/9/4K4 b - 1",
            {"game": "shogi"},
            "InvalidPieceToken",
            "+",
            "is not a piece in SFEN",
        ),
        (
            "k2/1?1/2K w",
            {"game": "custom"},
            "InvalidPieceToken",
            "?",
            "letters, each with an optional + in front",
        ),
    ],
)
def test_a_fault_on_the_board(text, options, code, place, words):
    error = refusal(feen.read, text, **options)
    assert (error.code, marked(error)) == (code, place)
    assert words in error.message


@pytest.mark.parametrize(
    ("board", "rest", "size", "rule"),
    [
        ("4k3/8/8/8/8/8/4K3", " w - - 0 1", "7 ranks of 8 squares", "chess FEN has 8 ranks of 8"),
        ("4k3/8/8/4K3", " w - - 0 1", "4 ranks of 8 squares", "chess FEN has 8 ranks of 8"),
        (
            "4k4/9/9/G8/9/9/9/4K4",
            " b - 1",
            "8 ranks of 9 squares",
            "SFEN has 9 ranks of 9 and xiangqi FEN has 10 ranks of 9",
        ),
        ("k12/13/12K", " w - - 0 1", "3 ranks of 13 squares", KNOWN_SIZES),
        ("k12/13/12K", "[Q] w - - 0 1", "3 ranks of 13 squares", KNOWN_SIZES),
    ],
)
def test_a_board_of_no_known_size_is_measured(board, rest, size, rule):
    error = refusal(feen.read, board + rest)
    assert (error.code, marked(error)) == ("UnsupportedShape", board)
    assert error.message.partition(";")[0] == f"this board has {size}, but {rule}"


def test_a_named_game_gives_its_own_size():
    error = refusal(feen.read, "k12/13/12K w - - 0 1", game="capablanca")
    assert error.message.endswith("has 8 ranks of 10")


@pytest.mark.parametrize(
    ("text", "is_a_file"), [("games.pgn", True), ("my-games.pgn.gz", True), ("hello", False)]
)
def test_a_files_name_is_told_from_other_words(text, is_a_file):
    error = refusal(feen.read, text)
    assert (error.code, "feen.read_all" in error.message) == ("UnknownFormat", is_a_file)


@pytest.mark.parametrize(
    ("text", "game", "place", "words"),
    [
        (f"{KINGS} x - - 0 1", None, "x", 'the side to move is "w" or "b", not "x"'),
        (f"{KINGS} r - - 0 1", "chess", "r", 'the side to move is "w" or "b", not "r"'),
        (f"{XIANGQI} x - - 0 1", None, "x", '"w" or "r" (red), or "b" (black)'),
        (f"{SHOGI} x - 1", "shogi", "x", '"b" (sente) or "w" (gote)'),
        (f"{KINGS} w KQkz - 0 1", None, "KQkz", "castling is"),
        (f"{KINGS} w KQkqKQkqK - 0 1", None, "KQkqKQkqK", "castling is"),
        (f"{KINGS} w - e9 0 1", None, "e9", "en passant is"),
        (f"{KINGS} w - i6 0 1", None, "i6", "en passant is"),
        (f"{KINGS} w - e6x 0 1", None, "e6x", "en passant is"),
        (f"{KINGS} w - e6d5 0 1", None, "e6d5", "en passant is"),
        (f"{KINGS} w - 5 9", "chess", "5", "en passant is"),
        (f"{KINGS} w - 32 0 1", "chess", "32", "en passant is"),
        (f"{KINGS} w - e6d9 0 1", "berolina", "e6d9", "en passant is"),
        (f"{KINGS} w - many 0 1", "makruk", "many", "en passant is"),
        (f"{XIANGQI} w - e3 0 1", None, "e3", 'xiangqi FEN has "- -" after the side to move'),
        (f"{KINGS}[Nq w - - 0 1", None, "[Nq", 'in square brackets, as in "[Pp]"'),
        (f"{KINGS}[K] w - - 0 1", "crazyhouse", "[K]", "pockets in Crazyhouse are "),
        (f"{KINGS}[N2] w - - 0 1", None, "[N2]", "pockets are Q, R, B, N and P in"),
        ("k2/3/2K[1] w - - 0 1", "custom", "[1]", "are letters in square brackets"),
        (f"{SHOGI} b K 1", "shogi", "K", 'hands are "-", or '),
        (f"{SHOGI} b 0P 1", "shogi", "0P", 'hands are "-", or '),
        (f"{SHOGI} b P2 1", "shogi", "P2", 'hands are "-", or '),
        (f"{SHOGI} b xP 1", "shogi", "xP", 'hands are "-", or '),
        (f"{SHOGI} b 2xP 1", "shogi", "2xP", 'hands are "-", or '),
        (f"{SHOGI} b +P 1", "shogi", "+P", 'hands are "-", or R, B, G, S, N, L and P as in "2Pr"'),
        ("4k/5/5/5/K4 b N 1", "minishogi", "N", "hands in Minishogi are"),
        ("6k5/12/12/12/12/12/12/12/12/12/12/5K6 b 13a 1", "chushogi", "13a", "where a lion was just taken"),
        ("6k5/12/12/12/12/12/12/12/12/12/12/5K6 b P 1", "chushogi", "P", "where a lion was just taken"),
    ],
)
def test_a_fault_in_a_field(text, game, place, words):
    error = refusal(feen.read, text, game=game)
    assert (error.code, marked(error)) == ("InvalidField", place)
    assert words in error.message


@pytest.mark.parametrize(
    ("rest", "code", "place"),
    [
        (" and more", "InvalidField", "and more"),
        (" 7; 8", "InvalidField", "7; 8"),
        (" moves e1e2; bm Ke7;", "InvalidField", "; bm Ke7;"),
        (f" {KINGS} b - - 0 1", "Ambiguous", KINGS),
        (f" bm Ke2; {KINGS} b - -", "Ambiguous", KINGS),
    ],
)
def test_what_follows_the_fields_is_operations_or_a_fault(rest, code, place):
    error = refusal(feen.read, f"{KINGS} w - - 0 1{rest}")
    assert (error.code, marked(error)) == (code, place)


@pytest.mark.parametrize("fields", ["w - - 5 -", "w 5 9", "w 3+3 0 1"])
def test_from_fen_takes_no_fields_out_of_their_places(fields):
    assert feen.read(f"{KINGS} {fields}").position == feen.from_fen(f"{KINGS} w - - 0 1")
    assert refusal(feen.from_fen, f"{KINGS} {fields}").code == "InvalidField"


@pytest.mark.parametrize(
    ("read", "text"),
    [
        (feen.from_fen, f"{KINGS} w - - 10+10 0 1"),
        (feen.from_xiangqi_fen, f"{XIANGQI} w - - 1+1 0 1"),
        (feen.from_xiangqi_fen, f"{XIANGQI} w - - 0 1 +1+1"),
    ],
)
def test_chess_counts_checks_with_one_digit_and_xiangqi_not_at_all(read, text):
    error = refusal(read, text)
    assert (error.code, "+" in marked(error)) == ("InvalidField", True)


def test_xiangqi_fen_has_no_pocket():
    assert refusal(feen.from_xiangqi_fen, f"{XIANGQI}[P] w - - 0 1").code == "InvalidPieceToken"


@pytest.mark.parametrize("title", STARTS)
def test_each_rank_that_is_too_wide_is_pointed_to(title):
    board, fields = STARTS[title].split(" ", 1)
    ranks = board.split("/")
    for row, rank in enumerate(ranks):
        damaged = "/".join([*ranks[:row], rank + "p", *ranks[row + 1 :]])
        error = refusal(feen.read, f"{damaged} {fields}")
        assert error.code is ErrorCode.BOARD_NOT_REGULAR
        assert (damaged.count("/", 0, error.offset), damaged[error.offset : error.end]) == (row, rank + "p")
        assert f"but ranks in {title} have" in error.message


def test_a_rank_that_is_too_narrow_is_named():
    error = refusal(feen.read, GRAND.replace("10/PPP", "9/PPP"))
    assert error.message == "rank 4 has 9 squares, but ranks in Grand chess have 10"


@pytest.mark.parametrize("title", STARTS)
def test_a_stray_character_is_pointed_to(title):
    text = STARTS[title].replace("P", "%", 1)
    error = refusal(feen.read, text)
    assert (error.code, error.offset) == (ErrorCode.INVALID_PIECE_TOKEN, text.index("%"))
    assert f'"%" is not a piece in {title}' in error.message


@pytest.mark.parametrize(
    "text",
    [
        pytest.param(GRAND.replace("P", "Y", 1), id="a letter that may be a designer's"),
        pytest.param(GRAND.replace("/10/10/P", "/9/9/P"), id="two ranks"),
        pytest.param("rnbqk/11ppp/5/PPPPP/RNBQK w - - 0 1", id="a slip that a guess would mend"),
    ],
)
def test_no_variant_is_blamed_or_read_in_doubt(text):
    assert "Grand" not in refusal(feen.read, text).message


def test_a_board_of_nearly_a_usual_size_is_held_to_the_usual_game():
    error = refusal(feen.read, "rnbqkbnr/ppppppp%/8/8/8/8/PPPPPPPP/RNBQKBNR w KQkq - 0 1")
    assert '"%" is not a piece in chess FEN' in error.message

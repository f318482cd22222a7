"""Which game and dialect a FEN's fields show, where nothing names them."""

import pytest

import feen
from tests.helpers import marked, refusal

SHOGI = "4k4/9/9/9/9/9/9/9/G3K4"
CAPABLANCA = "5k4/10/10/10/10/10/10/AC3K4"
GARDNER = "4k/5/5/5/KQ3"


@pytest.mark.parametrize("game", [None, "shogi"])
@pytest.mark.parametrize(
    ("rest", "format", "is_sentes_move"),
    [
        (" w - 2", "sfen", False),
        (" w 2P 2", "sfen", False),
        (" b P", "sfen", True),
        ("[] w - - 0 1", "fairy", True),
        ("[P] b - - 0 1", "fairy", False),
    ],
)
def test_w_is_gote_in_sfen_and_sente_in_fairy_stockfishs_fen(rest, format, is_sentes_move, game):
    reading = feen.read(SHOGI + rest, game=game)
    assert (reading.format, reading.position.active_style.is_first) == (format, is_sentes_move)


@pytest.mark.parametrize("rest", [" w - - 0 1", " w - -", " w 0 1", "[P] w"])
def test_a_pocket_or_fens_fields_make_a_named_shogi_board_fairy_stockfishs(rest):
    reading = feen.read(SHOGI + rest, game="shogi")
    assert (reading.format, reading.position.active_style.is_first) == ("fairy", True)


@pytest.mark.parametrize(("pocket", "format"), [("", "xiangqi"), ("[P]", "fairy")])
def test_xiangqi_is_in_its_own_fen_unless_it_has_a_pocket(pocket, format):
    assert feen.read(f'"3k5/9/9/9/9/9/9/9/9/4K4{pocket} w - - 0 1"', game="xiangqi").format == format


@pytest.mark.parametrize(
    ("text", "game"),
    [
        (f"{CAPABLANCA} w 3 9", "capablanca"),
        (f"{CAPABLANCA} w - - bm Cf1+;", "capablanca"),
        (f"{GARDNER} w - - 0 1", "gardner"),
        (f"{GARDNER} w moves a1a2", "gardner"),
        ("a4k3a/*8*/*8*/*8*/*8*/*8*/*8*/A4K3A w - - 0 1", "gustav3"),
        ("4k3/8/8/8/8/8/8/4K3[KQRBNPHE] w - - 0 1", "seirawan"),
        ("3k5/9/9/9/9/9/9/9/9/4K4[P] w - - 0 1", "supply"),
        ("3q6/10/10/10/10/10/10/10/10/3Q6 w - - 0 1", "amazons"),
    ],
)
def test_the_game_that_fits(text, game):
    assert feen.read(text).record.game.id == game


def test_a_game_that_lacks_the_pockets_pieces_is_not_offered():
    reading = feen.read("4k3/8/8/8/8/8/8/4K3[Dd] w - - 0 1")
    assert (reading.record.game.id, reading.notes) == ("dragon", ())


@pytest.mark.parametrize(
    "text",
    [
        pytest.param(f"{GARDNER} b - 1", id="SFEN's fields after a board of chess's family"),
        pytest.param("13/" * 12 + "Pp11 w - - 0 1", id="Go has no FEN"),
        pytest.param("4k3/8/8/8/8/8/8/E3K3[] w - - 0 1", id="crazyhouse with one wrong letter"),
        pytest.param("3k5/9/9/CC7/9/9/9/9/4K4 w - - 0 1", id="xiangqi with a rank too few"),
    ],
)
def test_no_variant_is_made_to_fit(text):
    assert refusal(feen.read, text).code in ("UnsupportedShape", "InvalidPieceToken")


def test_a_board_two_ranks_taller_than_chesss_is_a_variants_own():
    error = refusal(feen.read, "3k4/8/8/8/W8/8/8/8/8/WF1K4 w - - 0 1")
    assert (marked(error), error.message) == ("W8", "rank 6 has 9 squares, but ranks in Wolf chess have 8")


def test_a_custom_game_may_name_every_file_as_a_right():
    text = "k4/5/4K w ABCDEabcde - 0 1"
    assert feen.convert(text, "fairy", game="custom").text == text

"""A slip in the FEN of a variant that is not named, and whose board is not of a usual size."""

import pytest

import feen
from feen import ErrorCode
from tests.helpers import refusal

GRAND = "r8r/1nbqkcabn1/pppppppppp/10/10/10/10/PPPPPPPPPP/1NBQKCABN1/R8R w - - 0 1"
STARTS = {
    "Grand chess": GRAND,
    "Capablanca chess": "rnabqkbcnr/pppppppppp/10/10/10/10/PPPPPPPPPP/RNABQKBCNR w KQkq - 0 1",
    "Minishogi": "rbsgk/4p/5/P4/KGSBR b - 1",
}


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

"""A position that a format cannot hold is refused, with the reason and any format that can."""

import pytest

import feen
from tests.helpers import CHESS, SHOGI, XIANGQI, refusal

FAIRY = '; the format "fairy" can hold '


def record(text, game=None):
    return feen.Record(feen.parse(text), game)


def start(game):
    return feen.Record(feen.find_game(game).start, game)


@pytest.mark.parametrize(
    ("position", "format", "message"),
    [
        (record(SHOGI), "fen", "chess FEN needs a board of 8x8, not 9x9"),
        (record(SHOGI), "epd", "chess FEN needs a board of 8x8, not 9x9"),
        (record(CHESS), "sfen", "SFEN needs a board of 9x9, not 8x8"),
        (record(XIANGQI), "sfen", "SFEN needs a board of 9x9, not 10x9"),
        (record(CHESS), "xiangqi", "xiangqi FEN needs a board of 10x9, not 8x8"),
        (record("k^2/3/2K^ / W/w"), "fen", "chess FEN needs a board of 8x8, not 3x3"),
        (record("k^2/3/2K^ / J/j"), "sfen", "SFEN needs a board of 9x9, not 3x3"),
        (record("k^2/3/2K^ / J/j"), "epd", "chess FEN needs a board of 8x8, not 3x3"),
        (start("minishogi"), "fen", f"chess FEN needs a board of 8x8, not 5x5{FAIRY}Minishogi"),
        (start("raumschach"), "fen", "chess FEN needs a board of 8x8, not 5x5x5"),
        (start("raumschach"), "epd", "chess FEN needs a board of 8x8, not 5x5x5"),
        (start("raumschach"), "fairy", "Fairy-Stockfish FEN needs a flat board, not 5x5x5"),
        (record("k^2/3/2K^ / W/j"), "fen", "chess FEN needs a board of 8x8, not 3x3"),
        (record("k^2/3/2K^ / W/j"), "epd", "chess FEN needs a board of 8x8, not 3x3"),
    ],
)
def test_a_board_of_another_size(position, format, message):
    error = refusal(feen.write, position, format)
    assert (error.code, error.message) == ("UnsupportedShape", message)


@pytest.mark.parametrize(
    ("position", "format", "message"),
    [
        (start("makruk"), "fen", f"chess FEN has no piece s (on c8){FAIRY}Makruk"),
        (record("4k^3/8/8/8/8/8/8/Z3K^3 / W/w"), "fen", "chess FEN has no piece Z (on a1)"),
        (record("4k^4/9/9/9/9/9/9/9/Z3K^4 / J/j"), "sfen", "SFEN has no piece Z (on a1)"),
        (record("4k^4/9/9/9/9/9/9/9/-G3K^4 / J/j", "shogi"), "sfen", "SFEN has no piece -G (on a1)"),
        (record("4k^3/8/8/8/8/8/8/R'3K^3 / W/w", "atomic"), "fen", "chess FEN has no piece R' (on a1)"),
        (record("4k^3/8/8/8/8/8/8/R'3K^3 / S/s", "makruk"), "fairy", "Makruk has no piece R' (on a1)"),
        (record("k^2/3/R'1K^ / W/w"), "fairy", "Fairy-Stockfish FEN has no piece R' (on a1)"),
        (record("k^2/3/2K^ / W/j"), "fairy", "Fairy-Stockfish FEN has one game's pieces for both sides"),
        (record("4k^3/8/8/8/8/8/8/4K^3 K^/ W/w"), "fen", "chess FEN cannot hold K^ in a hand"),
        (record("4k^4/9/9/9/9/9/9/9/4K^4 K^/ J/j"), "sfen", "SFEN cannot hold K^ in a hand"),
        (record("4k^4/9/9/9/9/9/9/9/4K^4 /+p J/j"), "sfen", "SFEN cannot hold +p in a hand"),
        (record("4k^4/9/9/9/9/9/9/9/4K^4 +P/ J/j"), "fairy", "Shogi cannot hold +P in a hand"),
    ],
)
def test_a_piece_that_has_no_spelling(position, format, message):
    error = refusal(feen.write, position, format)
    assert (error.code, error.message) == ("UnsupportedPiece", message)


def test_another_games_position_is_written_if_it_has_only_the_formats_pieces():
    position = record("4k^4/9/9/9/9/9/9/9/R3K^4 / W/w")
    assert feen.write(position, "sfen").text == "4k4/9/9/9/9/9/9/9/R3K4 b - 1"


@pytest.mark.parametrize(
    ("position", "site", "code", "message"),
    [
        (start("xiangqi"), "lichess", "InvalidArgument", "lichess does not have Xiangqi; try pychess"),
        (start("shogi"), "lichess", "InvalidArgument", "lichess does not have Shogi; try lishogi or pychess"),
        (start("go"), "pychess", "InvalidArgument", "pychess does not have Go"),
    ],
)
def test_a_site_that_cannot_show_the_position(position, site, code, message):
    error = refusal(feen.link, position, site)
    assert (error.code, error.message) == (code, message)

"""A FEN tag that is one of its game's own starts makes no puzzle."""

import chess
import pyffish
import pytest

import feen
from tests.cli.running import in_process
from tests.editor.test_lists import opening
from tests.helpers import said


def pgn(variant, fen, moves):
    return f'[Variant "{variant}"]\n[FEN "{fen}"]\n[SetUp "1"]\n\n1. {moves} *\n'


def shuffled(top, bottom=None, rest="w KQkq - 0 1"):
    return f"{top}/pppppppp/8/8/8/8/PPPPPPPP/{(bottom or top).upper()} {rest}"


def is_puzzle(text):
    reading, first, last = (feen.read(text, ply=ply) for ply in (None, 0, "last"))
    assert reading.position in (first.position, last.position)
    assert "--ply" not in said(reading)
    return reading.position != last.position


def test_each_start_of_chess960_gives_the_last_position():
    for number in range(960):
        board = chess.Board.from_chess960_pos(number)
        text = pgn("Chess960", board.shredder_fen() if number % 2 else board.fen(), "e4")
        board.push_san("e4")
        assert feen.to_fen(feen.read(text).record).split()[0] == board.board_fen()


@pytest.mark.parametrize(
    "variant",
    [
        *("chess", "crazyhouse", "3check", "seirawan", "capablanca", "makruk", "sittuyin", "placement"),
        *("horde", "racingkings", "duck", "ataxx", "shogi", "minishogi", "xiangqi", "janggi"),
    ],
)
def test_a_variants_start_as_the_engine_of_pychess_writes_it(variant):
    fen = pyffish.start_fen(variant)
    move = pyffish.get_san(
        variant, fen, max(pyffish.legal_moves(variant, fen, [])), False, pyffish.NOTATION_SAN
    )
    assert not is_puzzle(pgn(variant.title(), fen, move))


JANGGI = "{}/4k4/1c5c1/p1p1p1p1p/9/9/P1P1P1P1P/1C5C1/4K4/{} w - - 0 1"
CAPABLANCA = "{0}/pppppppppp/10/10/10/10/PPPPPPPPPP/{1} w KQkq - 0 1"


@pytest.mark.parametrize(
    ("variant", "fen", "move", "expected"),
    [
        ("Atomic", shuffled("bbqnnrkr"), "e4", False),
        ("Crazyhouse960", shuffled("bbqnnrkr").replace(" ", "[] ", 1), "e4", False),
        ("Antichess960", shuffled("bbqnnrkr", rest="w - - 0 1"), "e4", False),
        ("Caparandom", CAPABLANCA.format("bbacqnnrkr", "BBACQNNRKR"), "e4", False),
        ("Janggi", JANGGI.format("rbna1abnr", "RNBA1ANBR"), "a4a5", False),
        ("Janggi", JANGGI.format("rbba1annr", "RNBA1ANBR"), "a4a5", True),
        ("Chess960", shuffled("bbqnnrkr", "bbnqnrkr"), "e4", True),
        ("Chess960", shuffled("bqbnnrkr"), "e4", True),
        ("Chess960", shuffled("bbqqnrkr"), "e4", True),
        ("Chess960", shuffled("bbqnnrkr", rest="w Kkq - 0 1"), "e4", True),
        ("Chess960", shuffled("bbqnnrkr", rest="b KQkq - 0 1"), ".. e5", False),
        ("Chess960", "bbqnnrkr/1ppppppp/p7/8/8/P7/1PPPPPPP/BBQNNRKR w KQkq - 0 2", "e4", True),
        ("Giveaway", shuffled("bbqnnrkr"), "e4", True),
        ("Crazyhouse", shuffled("rnbqkbnr").replace(" ", "[Q] ", 1), "e4", True),
        ("3check", shuffled("rnbqkbnr", rest="w KQkq - 1+3 0 1"), "e4", True),
        ("3check", shuffled("bbqnnrkr", rest="w KQkq - 1+3 0 1"), "e4", True),
    ],
)
def test_only_a_start_that_the_game_allows_is_its_own(variant, fen, move, expected):
    assert is_puzzle(pgn(variant, fen, move)) == expected


@pytest.mark.parametrize("flip", ["flip_colors", "flip_files", ["flip_colors", "flip_files"]])
@pytest.mark.parametrize(
    "text", ["1. e4 e5 *", '[Variant "Shogi"] 1. Pc4 *', '[Variant "Xiangqi"] 1. Che3 *']
)
def test_a_game_that_is_flipped_is_still_a_game(text, flip):
    assert not is_puzzle(feen.convert(text, "pgn", transform=flip).text)


def test_the_command_and_the_editor_give_the_last_position_too(tmp_path, capsys):
    text = pgn("Chess960", shuffled("bbqnnrkr"), "e4 e5")
    (path := tmp_path / "a.pgn").write_text(text)
    assert "4p3/4P3" in in_process(capsys, "convert", "--to", "fen", path)[1]
    do = opening(text)
    assert (
        do("choose", to=0)["feen"]
        == do("text", text=text)["feen"]
        == str(feen.read(text, ply="last").position)
    )

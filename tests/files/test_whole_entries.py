"""The table of defaults: an entry stays whole unless less is asked for."""

import io
import pickle
import re

import chess.pgn
import pytest

import feen
from tests.cli.running import feen as command
from tests.helpers import lines_of, read_file, refusal, said
from tests.random_games import annotated_games

GAME = '[White "A"]\n[Black "B"]\n[Result "1-0"]\n\n'
GAME += "1. e4 {good [%eval 0.31] [%clk 0:05:00]} e5 (1... c5) 2. Nf3 1-0"
WHOLE = "1. e4 { good [%eval 0.31][%clk 0:05:00] } 1... e5 (1... c5) 2. Nf3 1-0"
AFTER_E4 = "rnbqkbnr/pppppppp/8/8/4P3/8/PPPP1PPP/RNBQKBNR b KQkq - 0 1"
LAST = "rnbqkbnr/pppp1ppp/8/4p3/4P3/5N2/PPPP1PPP/RNBQKB1R b KQkq - 1 2"
MATE_IN_ONE = "k7/8/1K6/8/8/8/8/7R w - - 0 1"


def fen_and_moves(pgn):
    game = chess.pgn.read_game(io.StringIO(pgn))
    return game.headers.get("FEN"), pgn.strip().rpartition("\n\n")[2]


def by_write(text, to, ply=None, moves=None):
    return feen.write(feen.read(text, ply=ply), to, moves=moves).text


def by_write_all(text, to, ply=None, moves=None):
    file = io.StringIO()
    feen.write_all(feen.read_all(io.StringIO(text), ply=ply), file, to, moves=moves)
    return file.getvalue().strip()


def by_convert(text, to, **options):
    return feen.convert(text, to, **options).text


@pytest.fixture(params=[by_convert, by_write, by_write_all, "command"])
def converted(request, run_on_text):
    def by_command(text, to, ply=None, moves=None):
        flags = {None: [], True: ["--moves"], False: ["--no-moves"]}[moves]
        return run_on_text(text, "convert", "--to", to, *flags, *([] if ply is None else ["--ply", ply]))[
            1
        ].strip()

    return by_command if request.param == "command" else request.param


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({}, (None, WHOLE)),
        ({"moves": True}, (None, WHOLE)),
        ({"moves": False}, (LAST, "1-0")),
        ({"ply": "last"}, (LAST, "1-0")),
        ({"ply": 1}, (AFTER_E4, "1-0")),
        ({"ply": 1, "moves": True}, (AFTER_E4, "{ good } 1... e5 (1... c5) 2. Nf3 1-0")),
    ],
)
def test_the_table_of_defaults(converted, options, expected):
    assert fen_and_moves(converted(GAME, "pgn", **options)) == expected


def test_a_format_that_holds_no_moves_gets_the_entrys_position(converted):
    assert converted(GAME, "fen") == LAST
    assert converted(f'[FEN "{MATE_IN_ONE}"]\n\n1. Rh8# *', "fen") == MATE_IN_ONE


def test_that_loss_has_a_note_from_each_call_unless_it_was_asked_for():
    reading, lost = feen.read(GAME), "3 moves, 1 variation and 1 comment"
    assert lost in said(feen.convert(GAME, "fen"))
    assert lost in said(feen.write(reading, "fen"))
    assert lost in feen.write_all([reading], io.StringIO(), "fen")[0].message
    assert lost not in said(feen.convert(GAME, "fen", moves=False)) + said(
        feen.write(reading, "fen", moves=False)
    )
    assert lost not in said(feen.write(feen.read(GAME, ply="last"), "fen"))
    assert feen.write(reading, "pgn").notes == feen.convert(GAME, "pgn").notes == ()


def test_a_record_has_no_moves_and_a_tree_may_be_asked_for_less():
    reading = feen.read(GAME)
    assert fen_and_moves(feen.write(reading.record, "pgn").text) == (LAST, "1-0")
    assert fen_and_moves(feen.write(reading.tree.children[0], "pgn", moves=False).text) == (AFTER_E4, "1-0")
    assert fen_and_moves(feen.write(pickle.loads(pickle.dumps(reading)), "pgn").text) == (None, WHOLE)
    assert "5. e4" in feen.write(reading, "pgn", fullmove_number=5).text
    with pytest.raises(TypeError, match="True or False"):
        feen.write(reading, "pgn", moves="no")


def test_a_file_that_is_written_over_itself_keeps_its_games(tmp_path):
    games, path = annotated_games(12), tmp_path / "games.pgn"
    path.write_text("\n\n".join(map(str, games)), "utf-8")
    assert feen.write_all(feen.read_all(path), path) == ()
    with path.open(encoding="utf-8") as file:
        for game in games:
            copy = chess.pgn.read_game(file)
            assert (dict(copy.headers), nodes_of(copy)) == (dict(game.headers), nodes_of(game))


def nodes_of(node):
    arrows = sorted(arrow.pgn() for arrow in node.arrows())
    words = re.sub(
        r"\[%.*?\]", "", " ".join([*getattr(node, "starting_comments", ()), *node.comments])
    ).split()
    return (
        node.move,
        node.nags,
        words,
        arrows,
        node.clock(),
        node.eval(),
        list(map(nodes_of, node.variations)),
    )


def test_a_damaged_variation_stops_the_writing_and_names_its_line(tmp_path):
    path = tmp_path / "games.pgn"
    path.write_text(text := "1. d4 *\n\n1. e4\n(1. e5) *\n")
    assert refusal(feen.write_all, feen.read_all(path), path).line == 4
    assert path.read_text() == text


def test_text_that_reading_left_out_is_noted_by_writing():
    assert "left out" in said(feen.write(feen.read("1. e4 *\nwww.example.org"), "pgn"))


def test_moves_that_feen_cannot_play_stay_in_their_own_format():
    text = f'[Variant "Unheard of"]\n[FEN "{MATE_IN_ONE}"]\n\n1. Zz9 {{odd}} *'
    assert "1. Zz9 { odd } *" in feen.convert(text, "pgn").text
    assert "1 move and 1 comment" in said(feen.write(feen.read(text), "csv"))


def test_each_ply_of_a_file_has_the_tree_from_there():
    assert [lines_of(each.tree) for each in read_file("1. e4 e5 *", ply="all")] == [
        [["e4", "e5"]],
        [["e5"]],
        [[]],
    ]


def test_without_moves_one_note_says_what_is_left_out_and_how_to_keep_it():
    text = "1. e4 { Best } e5 (1... c5) *"
    for ply, code in (None, "MovesPlayed"), (0, "ExtrasDropped"):
        [note] = feen.convert(text, "fen", ply=ply).notes
        assert note.code == code
        assert "to keep the 2 moves, 1 variation and 1 comment, " in note.message


def test_a_damaged_game_spares_the_others():
    games = "".join(f'[Event "{at}"]\n\n1. e4 ({moves}) *\n\n' for at, moves in enumerate(["d4", "d5", "c4"]))
    status, out, err = command("convert", "--moves", "--to", "pgn", stdin=games.encode())
    assert (status, "(1. d4)" in out, "(1. c4)" in out, err.startswith("<stdin>:7:8: move 1")) == (
        1,
        True,
        True,
        True,
    )
    assert command("convert", "--moves", "--ply", "all", stdin=games.encode())[0] == 2

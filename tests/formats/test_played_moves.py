"""Which of a text's moves are played, in which spelling, and what the notes say of them."""

import io
import json

import chess
import pytest

import feen
from tests.helpers import CHESS_FEN, SHOGI_SFEN, marked, refusal, said


def after(*moves):
    board = chess.Board()
    for move in moves:
        board.push_san(move)
    return board.fen()


def rows(text, **options):
    return list(feen.read_all(io.StringIO(text), **options))


@pytest.mark.parametrize(("movetext", "is_noted"), [("{A fine study} *", True), ("*", False)])
def test_a_comment_in_a_game_with_no_moves_is_said_to_be_left_out(movetext, is_noted):
    reading = feen.read(f'[FEN "{CHESS_FEN}"]\n\n{movetext}')
    assert ("the comments were left out" in said(reading)) == is_noted


@pytest.mark.parametrize(
    ("moves", "ending"),
    [("e2e5", None), ("e2e5 d7d4", "so is 1 later move"), ("e2e5 d7d4 a2a5", "so are 2 later moves")],
)
def test_the_note_on_an_illegal_move_counts_the_later_ones(moves, ending):
    (note,) = [
        each.message for each in feen.read(f"startpos moves {moves}").notes if "illegal" in each.message
    ]
    assert note.startswith('move 1, "e2e5"')
    assert note.endswith(ending) if ending else "later" not in note


@pytest.mark.parametrize("ply", [0, 1])
def test_a_ply_that_was_asked_for_gets_no_note(ply):
    for text in f'[FEN "{CHESS_FEN}"]\n\n1. e4 e5 *', "lichess.org/analysis/pgn/e4_e5#1":
        reading = feen.read(text, ply=ply)
        assert (feen.to_fen(reading.record), "this is the position" in said(reading)) == (
            after(*["e4"][:ply]),
            False,
        )


@pytest.mark.parametrize(("text", "is_noted"), [(CHESS_FEN, True), (f"{CHESS_FEN} moves e2e4", False)])
def test_a_ply_of_a_position_with_no_moves_gets_a_note(text, is_noted):
    assert ("has no moves" in said(feen.read(text, ply=1))) == is_noted
    notes = feen.convert(text, "pgn", ply=1, moves=True).notes
    assert any("has no moves" in note.message for note in notes) == is_noted


def test_a_second_board_stops_a_games_moves_but_not_an_engines():
    game = feen.read('[Variant "bughouse"]\n\n1. e4 *')
    assert (game.position, "another board" in said(game)) == (feen.start_position("bughouse"), True)
    assert str(feen.read("startpos moves e2e4", game="bughouse").position["e4"]) == "P"


def test_supply_chess_numbers_its_ranks_from_one():
    reading = feen.read("startpos moves a1a2", game="supply")
    assert (reading.position["a1"], str(reading.position["a2"]), "numbered" in said(reading)) == (
        None,
        "R",
        False,
    )


def test_letters_that_fit_two_languages_are_ambiguous():
    # S is a knight in German and a bishop in Czech, and both can go to e2.
    error = refusal(feen.read, "1. e4 e5 2. Se2 *")
    assert (error.code, "two languages" in error.message) == ("Ambiguous", True)


def test_the_error_is_that_of_the_language_that_got_furthest():
    assert marked(refusal(feen.read, "1. e4 e5 2. Sf3 Sc6 3. Lb5 Dd4 *")) == "Dd4"


def test_other_languages_are_only_for_chesss_own_pieces():
    assert marked(refusal(feen.read, '[Variant "amazon"]\n\n1. Sf3 *')) == "Sf3"


def test_a_xiangqi_engines_move_is_told_its_spelling():
    error = refusal(feen.read, "startpos moves h2e2 H8+7", game="xiangqi")
    assert (marked(error), 'a xiangqi move such as "h2e2"' in error.message) == ("H8+7", True)


def test_the_shogi_shortcut_takes_only_usi():
    text = f"{SHOGI_SFEN} moves c3c4"
    assert feen.read(text).position == feen.from_sfen(f"{SHOGI_SFEN} moves 7g7f")
    assert marked(refusal(feen.from_sfen, text)) == "c3c4"


def test_a_column_stays_as_written_until_a_move_is_played():
    readings = rows(f"FEN,Moves\n{CHESS_FEN},1. e4 e5 2. Nf3\n", ply="all")
    assert [each.record.tags.get("Moves", "") for each in readings] == [
        "1. e4 e5 2. Nf3",
        "e5 Nf3",
        "Nf3",
        "",
    ]


def test_a_column_with_no_moves_has_no_ply_one():
    error = refusal(feen.read, json.dumps({"fen": CHESS_FEN, "moves": []}), ply=1)
    assert (error.code, "no ply 1" in error.message) == ("InvalidMove", True)


def test_a_games_own_moves_win_over_a_tag_that_has_moves():
    text = '[Solution "d4 d5"]\n\n1. e4 e5 *'
    assert feen.to_fen(feen.read(text, ply=1).record) == after("e4")
    assert [node.move for node in feen.read(text).tree.main_line()] == ["e4", "e5"]


def test_a_columns_moves_follow_an_engines():
    text = json.dumps({"fen": f"{CHESS_FEN} moves e2e4", "moves": "e5 Nf3"})
    assert feen.to_fen(feen.read(text, ply="last").record) == after("e4", "e5", "Nf3")
    assert [node.move for node in feen.read(text).tree.main_line()] == ["e5", "Nf3"]


def test_the_tree_of_a_designers_game_is_in_that_game():
    games = feen.load_games(io.StringIO("[camels:chess]\ncustomPiece1 = n:C"))
    readings = rows('[Variant "camels"]\n\n1. Nc4 *\n\n[Event "?"]\n\n1. Nc3 *\n', games=games)
    trees = [(each.tree.record.game.id, each.tree.main_line()[0].move) for each in readings]
    assert trees == [("camels", "Nc4"), ("chess", "Nc3")]


def test_a_column_of_bughouse_moves_is_played():
    (reading,) = rows(f"FEN,Moves\n{CHESS_FEN},e2e4\n", game="bughouse", ply=1)
    assert str(reading.position["e4"]) == "P"


def test_a_rows_cells_are_tags_of_the_pgn_that_it_holds():
    line = json.dumps({"pgn": '[White "A"]\n\n1. e4 e5 *', "rating": 1500})
    (reading,) = rows(f"{line}\n")
    for record in reading.record, reading.tree.record:
        assert (record.tags["White"], record.tags["rating"]) == ("A", "1500")


def test_counters_in_a_json_object_are_the_positions():
    text = json.dumps({"fen": "k7/8/8/8/8/8/8/K7 w - -", "hmvc": 7, "fmvn": 30})
    assert feen.to_fen(feen.read(text).record) == "k7/8/8/8/8/8/8/K7 w - - 7 30"


def test_each_ply_of_a_game_has_the_tree_of_that_ply():
    text = "1. e4 e5 2. Nf3 *\n"
    assert [each.tree for each in rows(text, ply="all")] == [
        feen.read(text, ply=ply).tree for ply in range(4)
    ]

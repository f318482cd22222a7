"""What a conversion says of the moves and the game that it leaves out."""

import io

import pandas as pd
import polars as pl
import pytest

import feen
from tests.cli.running import in_process
from tests.helpers import CHESS_FEN, codes, messages

KINGS = "4k3/8/8/8/8/8/8/4K3 w - - 0 1"
ANNOTATED = "1. e4 {Best} e5 (1... c5) (1... e6) 2. Nf3 *"
HOW = "write a format such as PGN"
BEFORE = "1k6/8/1K6/8/8/8/8/7R b - - 0 9"
LICHESS = f"PuzzleId,FEN,Moves,Rating\n00aB1,{BEFORE},b8a8 h1h8,600\n"


@pytest.mark.parametrize(
    ("text", "to", "ply", "advice"),
    [
        ("1. e4 e5 *", "fen", None, f"to keep the 2 moves, {HOW}"),
        ("1. e4 e5 *", "pgn", "last", "to keep the 2 moves, give no ply"),
        ("1. e4 e5 *", "fen", 1, f"to keep the 2 moves, give no ply and {HOW}"),
        ("1. e4 e5 *", "pgn", 1, "--moves or moves=True keeps those after it"),
        (ANNOTATED, "epd", None, f"to keep the 3 moves, 2 variations and 1 comment, {HOW}"),
        (f'[FEN "{KINGS}"]\n\n1. Ke2 *', "fen", None, f"to keep the 1 move, {HOW}"),
    ],
)
def test_one_note_says_how_to_keep_the_moves(text, to, ply, advice):
    (note,) = feen.convert(text, to, ply=ply).notes
    assert note.message.endswith(f"; {advice}")


@pytest.mark.parametrize(
    ("text", "ply", "lost"),
    [
        ("1. e4 e5 *", "all", None),
        (ANNOTATED, "all", "2 variations and 1 comment"),
        (f"FEN,Moves\n{CHESS_FEN},{ANNOTATED}", None, None),
        (f"FEN,Moves\n{CHESS_FEN},e2e4 e7e5", "1", None),
        (f"FEN,Moves\n{CHESS_FEN},{ANNOTATED}", "1", "2 variations and 1 comment"),
    ],
)
def test_moves_that_stay_as_positions_or_in_their_column_are_no_loss(text, ply, lost, tmp_path, capsys):
    (path := tmp_path / "games.txt").write_text(text + "\n")
    status, _, notes = in_process(capsys, "convert", "--to", "csv", *(["--ply", ply] if ply else []), path)
    assert status == 0
    assert f"to keep the {lost}, " in notes if lost else "to keep" not in notes


@pytest.mark.parametrize("moves", [False, True])
@pytest.mark.parametrize(
    ("text", "game", "to", "notes"),
    [
        (f"atomic: {KINGS}", None, "fen", ["Chess FEN does not say that the game is Atomic"]),
        (KINGS, "atomic", "fen", []),
        (KINGS, "atomic", "feen", ["FEEN does not say that the game is Atomic"]),
        (KINGS, "atomic", "pon", ["PON does not say that the game is Atomic"]),
        (f"atomic: {KINGS}", None, "pgn", []),
        (f"chess: {KINGS}", None, "fen", []),
        ("3check: 4k3/8/8/8/8/8/8/4K3 w - - 3+3 0 1", None, "fen", []),
        ("minishogi: rbsgk/4p/5/P4/KGSBR b - 1", None, "pon", []),
    ],
)
def test_a_game_that_the_text_named_is_not_lost_in_silence(text, game, to, notes, moves):
    writing = feen.convert(text, to, game=game, moves=moves)
    assert [note.message for note in writing.notes if note.code != "Unwrapped"] == notes


def test_a_game_that_was_guessed_is_not_said_to_be_lost():
    writing = feen.convert("r3k2r/8/8/8/8/8/8/R3K2R w HAha - 0 1", "fen")
    assert writing == feen.Writing("r3k2r/8/8/8/8/8/8/R3K2R w KQkq - 0 1", ())


@pytest.mark.parametrize(
    ("text", "to", "notes"),
    [
        (ANNOTATED, "pgn", []),
        (ANNOTATED, "fen", ["Chess FEN has no place for the 5 moves, 2 variations and 1 comment"]),
        ("position startpos moves 7g7f", "kif", []),
        (
            "manchu: 4k4/9/9/9/9/9/9/9/9/R2K5 w - - 0 1 moves a1a2",
            "wxf",
            ["WXF has no place for the 1 move of Manchu chess"],
        ),
        ("position startpos moves 7g7f", "bod", ["BOD has no place for the 1 move"]),
        ("position startpos moves h2e2 h9g7", "wxf", []),
        ("minishogi: rbsgk/4p/5/P4/KGSBR b - 1 moves 5d5c", "kif", []),
        (
            "annanshogi: 4k4/9/9/9/9/9/9/9/4K4 b - 1 moves 5i5h",
            "csa",
            ["CSA does not say that the game is Annan shogi"],
        ),
    ],
)
def test_a_tree_is_written_whole_or_its_loss_is_named(text, to, notes):
    assert messages(feen.write(feen.read(text).tree, to)) == notes


def test_a_trees_counters_can_be_given():
    assert feen.write(feen.read(KINGS).tree, "fen", fullmove_number=9).text.endswith(" 0 9")


@pytest.mark.parametrize("moves", [False, True])
def test_transforms_are_done_in_turn_and_a_loss_is_noted_once(moves):
    text = "4k3/8/8/8/8/8/8/4K2R w K - 0 1"
    writing = feen.convert(text, "fen", transform=("flip-files", "flip_colors"), moves=moves)
    assert (writing.text, codes(writing.notes)) == ("r2k4/8/8/8/8/8/8/3K4 b - - 0 1", "CastlingDropped")


@pytest.mark.parametrize(
    ("text", "to", "lost"),
    [
        (f"makruk: {KINGS}", "fairy", "Makruk"),
        (f"makruk: {KINGS}", "epd", "Makruk"),
        ("janggi: 4k4/9/9/9/9/9/9/9/9/R2K5 w - - 0 1", "fairy", "Janggi"),
        (f"makruk: {KINGS}", "feen", None),
        ("makruk: 4k3/8/8/8/8/8/8/SM1K4 w - - 0 1", "fairy", None),
        ("custom: k2/3/2K w - - 0 1", "fairy", None),
    ],
)
def test_a_game_that_only_its_style_shows_is_lost_in_a_fen(text, to, lost):
    notes = [
        message.partition(" does not say that the game is ")[2]
        for message in messages(feen.convert(text, to))
    ]
    assert list(filter(None, notes)) == ([lost] if lost else [])


def test_a_plain_game_in_another_games_style_is_not_said_to_be_lost():
    assert not feen.write(feen.Record(feen.parse("4k^3/8/8/8/8/8/8/4K^3 / S/s"), "chess"), "feen").notes


@pytest.mark.parametrize(
    ("text", "title"),
    [
        ("1 ７六歩(77)", "KIF"),
        ("startpos moves 7g7f", "KIF"),
        ("(;SZ[9];B[cc])", "SGF"),
        ("1. 32-28 *", "PDN"),
    ],
)
def test_the_advice_names_a_format_of_that_game(text, title):
    assert any(note.message.endswith(f"such as {title}") for note in feen.convert(text, "feen").notes)


@pytest.mark.parametrize("library", [pd, pl])
@pytest.mark.parametrize("call", [feen.to_array, feen.to_rows, feen.to_html])
def test_the_advice_for_a_whole_table_keeps_its_moves(library, call):
    table = library.read_csv(io.StringIO(LICHESS))
    with pytest.raises(TypeError) as caught:
        call(table)
    [reading] = eval(str(caught.value).rpartition("; pass ")[2], {"feen": feen, "table": table})
    assert [node.move for node in reading.tree.main_line()] == ["Ka8", "Rh8#"]

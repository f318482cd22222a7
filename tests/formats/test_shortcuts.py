"""Each shortcut gives just what the general path gives, errors and notes included."""

import io
from contextlib import contextmanager

import chess
import chess.pgn
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

import feen
from feen._cli.convert import _Conversion
from feen._files.entry import Entry
from feen._files.options import Options
from feen._formats.fen import quick
from feen._games.chess import quick as quick_chess
from feen._position import geometry
from tests.random_games import chess_games, shogi_games
from tests.strategies import damaged, game_positions, positions

FENS = [board.fen(en_passant="fen") for _, board in chess_games("chess", 12)]
SFENS = [sfen for _, sfen in shogi_games(6)]
SHORTCUTS = {
    quick: ["read", "from_fen", "from_sfen", "position_of", "fen_fields", "sfen_fields"],
    quick_chess: ["is_plainly_possible"],
}
MANY = settings(max_examples=600, deadline=None)


@contextmanager
def without_shortcuts():
    with pytest.MonkeyPatch.context() as patch:
        for module, names in SHORTCUTS.items():
            for name in names:
                patch.setattr(module, name, lambda *arguments, **options: None)
        yield


def outcome(function):
    try:
        return function()
    except feen.FeenError as error:
        return error.code, error.message, error.offset, error.end


def assert_same_both_ways(*functions):
    quickly = list(map(outcome, functions))
    with without_shortcuts():
        assert quickly == list(map(outcome, functions))


@st.composite
def composed_fens(draw):
    """Kings and rooks at home or near it, under fire from a few other pieces."""
    board = chess.Board("r3k2r/8/8/8/8/8/8/R3K2R w - - 0 1")
    pieces = st.sampled_from([None, *map(chess.Piece.from_symbol, "QRBNPqrbnp" * 3 + "Kk")])
    for square, piece in draw(st.dictionaries(st.integers(0, 63), pieces, max_size=14)).items():
        board.set_piece_at(square, piece)
    rights = "".join(right for right in "KQkq" if draw(st.booleans())) or "-"
    counters = draw(st.sampled_from(["", " 0 1", " 0 0", " 7 30", " 007 3", " 1 1234567890"]))
    return f"{board.board_fen()} {draw(st.sampled_from('wb'))} {rights} -{counters}"


clean = st.sampled_from(FENS) | st.sampled_from(SFENS) | composed_fens() | game_positions().map(str)
texts = clean | damaged(clean, "KkGgPpRr+-^0189/ bw~")


@MANY
@given(texts)
@example("8/8/8/8/8/8/krbnNBRK/qrbnNBRQ w - - 0 1")
@example("4k3/8/8/44/8/8/8/4K3 w - - 0 1")
@example("4k3/8/8/7/9/8/8/4K3 w - - 0 1")
@example("4k4/9/9/9/4+G4/9/9/9/4K4 b - 1")
@example("4k4/9/9/9/9/9/9/9/4K4 b 18R18B18G18S18P 1")
@example("lnsgkgsnl/1r5b1/ppppppppp/9/9/9/PPPPPPPPP/1B5R1/LNSGKGSNL b - 0")
def test_reading(text):
    def converted(to):
        result = _Conversion(Options(), to, [], False, False)(Entry(1, 1, text))
        return (
            result
            if isinstance(result, str)
            else [(each.text, each.notes, str(each.error)) for each in result]
        )

    assert_same_both_ways(
        lambda: feen.from_fen(text),
        lambda: feen.from_sfen(text),
        lambda: (reading := feen.read(text), reading.record.to_dict()),
        lambda: feen.read(text, "fen").record,
        lambda: feen.read(text, "sfen").record,
        lambda: feen.problems(feen.read(text).record),
        lambda: feen.problems(feen.from_fen(text)),
        lambda: converted("fen"),
        lambda: converted("sfen"),
    )


@st.composite
def marked_at_random(draw):
    fen = draw(st.sampled_from(FENS) | st.sampled_from(SFENS) | composed_fens())
    position = feen.from_sfen(fen) if fen in SFENS else feen.from_fen(fen)
    occupied = [square for square, piece in enumerate(position.squares) if piece]
    for square in draw(st.lists(st.sampled_from(occupied), max_size=2)):
        sign, suffix = draw(st.sampled_from(["", "+", "-"])), draw(st.sampled_from(["", "", "", "^", "'"]))
        position = position.board_diff({square: sign + position[square].letter + suffix})
    return position.first_hand_diff(
        draw(st.sampled_from([{}] * 6 + [{"p": 1}, {"P": 19}, {"K": 1}, {"+P": 1}]))
    )


@MANY
@given(marked_at_random() | game_positions())
def test_writing_and_judging(position):
    record = feen.Record(position, fullmove_number=9, tags={"id": "one"})
    assert_same_both_ways(
        lambda: feen.to_fen(position),
        lambda: feen.to_fen(record),
        lambda: feen.to_sfen(position),
        lambda: feen.write(record, "fen"),
        lambda: feen.write(record, "epd"),
        lambda: feen.problems(position),
        lambda: feen.problems(record),
    )


@pytest.mark.parametrize("fen", ["4k3/8/QQ6/8/8/8/PPPPPPPP/4K3", "4k3/8/8/8/8/8/PPPPPPPP/B1B1K3"])
def test_one_promotion_too_many_is_not_passed(fen):
    position = feen.from_fen(f"{fen} w - - 0 1")
    assert [problem.code for problem in feen.problems(position)] == ["TooManyPieces"]


def every_ply(pgn):
    return [(each, each.record.to_dict()) for each in feen.read_all(io.StringIO(pgn), ply="all")]


def test_whole_games():
    boards = {id(board): board for _, board in chess_games("chess", 30)}
    games = [str(chess.pgn.Game.from_board(board)) for board in boards.values()]
    assert_same_both_ways(lambda: every_ply("\n\n".join(games)))


@MANY
@given(composed_fens() | st.sampled_from(FENS), st.data())
def test_moves_that_may_be_illegal(fen, data):
    board = chess.Board(fen)
    nearly_legal = [
        f"{board.piece_at(move.from_square).symbol().upper().strip('P')}{file}{chess.square_name(move.to_square)}"
        for move in board.pseudo_legal_moves
        for file in ("", chess.square_name(move.from_square)[0])
    ]
    anything = st.from_regex(r"[KQRBN]?[a-h]?x?[a-h][1-8]", fullmatch=True)
    move = data.draw(st.sampled_from(nearly_legal or ["e4"]) | anything)
    assert_same_both_ways(lambda: every_ply(f'[FEN "{fen}"]\n\n1. {move} *'))


def test_the_shortcuts_take_most_real_positions():
    assert sum(quick.from_fen(fen) is not None for fen in FENS) > 0.85 * len(FENS)
    assert all(map(quick.from_sfen, SFENS))
    assert all(quick.sfen_fields(feen.from_sfen(sfen)) for sfen in SFENS)
    passed = [quick_chess.is_plainly_possible(str(feen.from_fen(fen))) for fen in FENS]
    assert sum(passed) > 0.85 * len(FENS)


@given(positions())
def test_flips_of_the_text_move_the_squares(position):
    assert list(position.flip_ranks().squares) == geometry.flip(position.shape, position.squares, 1)
    assert list(position.flip_layers().squares) == geometry.flip(position.shape, position.squares, 0)

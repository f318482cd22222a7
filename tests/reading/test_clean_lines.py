"""A line that needs no clean-up is read as it would be after one."""

import io

import chess
import chess.pgn
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

import feen
from feen._position import geometry
from feen._record import start_record
from tests.random_games import chess_games, shogi_games
from tests.strategies import damaged, game_positions, positions

FENS = [board.fen(en_passant="fen") for _, board in chess_games("chess", 12)]
SFENS = [sfen for _, sfen in shogi_games(6)]
VARIANT_FENS = [
    feen.write(start_record(game), "fairy").text
    for game in feen.games()
    if len(game.shape) == 2 and game.family != "go"
]
VARIANT_FENS += [board.fen() for _, board in chess_games("crazyhouse", 1)]
VARIANT_FENS += [board.shredder_fen() for _, board in chess_games("chess960", 3, plies=20)]
ENDINGS = [' bm e4; id "a_b  %20";', " ;D1 20 ;D2 3", " hmvc 3; fmvn 9;", " moves e2e4", " 3+2 0 9", " "]
MANY = settings(max_examples=300, deadline=None)


def any_of(texts):
    """`sampled_from` would put them all in its repr."""
    return st.integers(0, len(texts) - 1).map(lambda index: texts[index])


def outcome(function, text, *arguments):
    try:
        result = function(text, *arguments)
    except feen.FeenError as error:
        fault = (error.text or "")[error.offset : error.end].strip()
        return error.code, error.message, fault if isinstance(fault, str) else fault.decode()
    if isinstance(result, feen.Position):
        return result
    notes = [note for note in result.notes if note.code != "SpacingFixed"]
    return (result.text, notes) if isinstance(result, feen.Writing) else (result.record, result.format, notes)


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


clean = any_of(FENS) | any_of(SFENS) | composed_fens() | game_positions().map(str)
with_more = st.builds(
    lambda fen, ending: fen.rsplit(" ", 2)[0] + ending, any_of(FENS), st.sampled_from(ENDINGS)
)
clean = clean | any_of(VARIANT_FENS) | with_more
texts = clean | damaged(clean, "KkGgPpRr+-^0189/ bw~")


@MANY
@given(texts)
@example("8/8/8/8/8/8/krbnNBRK/qrbnNBRQ w - - 0 1")
@example("4k3/8/8/44/8/8/8/4K3 w - - 0 1")
@example("4k3/8/8/7/9/8/8/4K3 w - - 0 1")
@example("4k4/9/9/9/4+G4/9/9/9/4K4 b - 1")
@example("4k4/9/9/9/9/9/9/9/4K4 b 18R18B18G18S18P 1")
@example("lnsgkgsnl/1r5b1/ppppppppp/9/9/9/PPPPPPPPP/1B5R1/LNSGKGSNL b - 0")
def test_a_space_in_front_changes_only_a_note(text):
    for function, *arguments in [
        (feen.read,),
        (feen.read, None, "chess960"),
        *((feen.read, format) for format in ("fairy", "epd", "fen", "sfen")),
        (feen.convert, "fen"),
        (feen.convert, "sfen"),
        (feen.from_fen,),
        (feen.from_sfen,),
    ]:
        plain = outcome(function, text, *arguments)
        assert plain == outcome(function, text.encode(), *arguments)
        assert plain == outcome(function, " " + text, *arguments)


@st.composite
def marked_at_random(draw):
    fen = draw(any_of(FENS) | any_of(SFENS) | composed_fens())
    position = feen.from_sfen(fen) if fen in SFENS else feen.from_fen(fen)
    occupied = [square for square, piece in enumerate(position.squares) if piece]
    for square in draw(st.lists(st.sampled_from(occupied), max_size=2)):
        sign, suffix = draw(st.sampled_from(["", "+", "-"])), draw(st.sampled_from(["", "", "", "^", "'"]))
        position = position.board_diff({square: sign + position[square].letter + suffix})
    return position.first_hand_diff(
        draw(st.sampled_from([{}] * 6 + [{"p": 1}, {"P": 19}, {"K": 1}, {"+P": 1}]))
    )


@MANY
@given(marked_at_random())
def test_a_flip_carries_each_piece_whatever_its_marks(position):
    def letters(position):
        return [piece and piece.letter for piece in position.squares]

    record = feen.Record(position, fullmove_number=9, tags={"id": "one"})
    assert letters(record.flip_files().position) == letters(position.flip_files())
    assert feen.problems(record) == feen.problems(position)


@pytest.mark.parametrize("fen", ["4k3/8/QQ6/8/8/8/PPPPPPPP/4K3", "4k3/8/8/8/8/8/PPPPPPPP/B1B1K3"])
def test_one_promotion_too_many_is_not_passed(fen):
    position = feen.from_fen(f"{fen} w - - 0 1")
    assert [problem.code for problem in feen.problems(position)] == ["TooManyPieces"]


def test_real_positions_need_no_repair():
    epd = [fen.rsplit(" ", 2)[0] + ENDINGS[0] for fen in FENS]
    lines = [*FENS, *SFENS, *epd, *VARIANT_FENS[-150:]]
    repairs = {"SpacingFixed", "Unwrapped", "CharactersReplaced", "GameAssumed"}
    for line, reading in zip(lines, feen.read_all(io.StringIO("\n".join(lines))), strict=True):
        assert reading == feen.read(line)
        assert repairs.isdisjoint(note.code for note in reading.notes)


@given(positions())
def test_flips_of_the_text_move_the_squares(position):
    assert list(position.flip_ranks().squares) == geometry.flip(position.shape, position.squares, 1)
    assert list(position.flip_layers().squares) == geometry.flip(position.shape, position.squares, 0)


@pytest.mark.parametrize("slash", range(7))
def test_a_space_after_any_slash_is_removed(slash):
    ranks = chess.STARTING_FEN.split("/")
    ranks[slash + 1] = " " + ranks[slash + 1]
    read = feen.read("/".join(ranks))
    assert (feen.to_fen(read), [note.code for note in read.notes]) == (chess.STARTING_FEN, ["SpacingFixed"])

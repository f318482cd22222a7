"""Each field of a FEN at its edges, and the marks that follow from a home rank."""

import itertools

import chess
import pytest

import feen
from tests.helpers import refusal

KINGS = "4k3/8/8/8/8/8/8/4K3"


def codes(reading):
    return [note.code for note in reading.notes]


@pytest.mark.parametrize(
    ("given", "left", "is_repaired"),
    [("+0+1", (3, 2), False), ("+3+0", (0, 3), False), ("+4+0", (0, 3), True)],
)
def test_checks_given_become_checks_left(given, left, is_repaired):
    reading = feen.read(f"{KINGS} w - - 0 1 {given}")
    assert (reading.record.checks_left, "CountsRepaired" in codes(reading)) == (left, is_repaired)


@pytest.mark.parametrize(
    ("counters", "clock", "number", "code"),
    [
        ("999999999 000000000012", 999_999_999, 12, None),
        ("1000000000 7", None, 7, "CountersDropped"),
        ("5 -", 5, None, "FieldsAssumed"),
        ("- -", None, None, "FieldsAssumed"),
    ],
)
def test_counters_at_their_limits(counters, clock, number, code):
    text = f"{KINGS} w - - {counters}"
    record = feen.read(text).record
    assert (record.halfmove_clock, record.fullmove_number) == (clock, number)
    assert [note.code for note in feen.convert(text, "fen").notes] == ([code] if code else [])


def test_a_result_may_end_an_engines_moves_but_not_for_from_fen():
    text = f"{KINGS} w - - 0 1 moves e1e2 1/2-1/2"
    reading = feen.read(text)
    assert feen.to_fen(reading) == "4k3/8/8/8/8/8/4K3/8 b - - 1 1"
    assert any('the result, "1/2-1/2"' in note.message for note in reading.notes)
    assert refusal(feen.from_fen, text).code == "InvalidMove"


def test_castling_letters_rule_out_the_games_that_have_none():
    grand = "r8r/1nbqkcabn1/10/10/10/10/10/10/1NBQKCABN1/R8R"
    assert feen.read(f"{grand} w - - 0 9").record.game.id == "grand"
    assert feen.read(f"{grand} w moves").record.game.id == "grand"
    assert refusal(feen.read, f"{grand} w KQ - 0 9").code == "UnsupportedShape"


def home_ranks():
    """A king and two rooks on any squares, and a knight in the way or not."""
    for king, knight in itertools.product(range(8), (None, 1, 3, 5)):
        for rooks in itertools.combinations(set(range(8)) - {king}, 2):
            yield {knight: "N", king: "K"} | dict.fromkeys(rooks, "R"), rooks


@pytest.mark.parametrize("attacker", ["8", "3r4", "6r1"])
def test_every_home_rank_castles_as_in_python_chess(attacker):
    for pieces, rooks in home_ranks():
        board = chess.Board(f"k7/8/{attacker}/8/8/8/8/8 w - - 0 1", chess960=True)
        for file, letter in pieces.items():
            if file is not None:
                board.set_piece_at(file, chess.Piece.from_symbol(letter))
        for rook in rooks:
            board.castling_rights = chess.BB_SQUARES[rook]
            record = feen.read(board.shredder_fen(), game="chess960").record
            may_castle = any(map(board.is_castling, board.legal_moves))
            assert str(record.position[chess.square_name(rook)]) == ("+R" if may_castle else "-R"), (
                board.fen()
            )
            assert feen.to_fen(record) == board.fen()


@pytest.mark.parametrize(
    ("game", "rank", "rights"),
    [
        ("extinction", "1K2K2R", "K"),
        ("extinction", "1K1K3R", "-"),
        ("extinction", "1K5R", "K"),
        ("chess", "1K2K2R", "-"),
    ],
)
def test_where_pawns_become_kings_the_one_on_its_own_square_castles(game, rank, rights):
    record = feen.read(f"4k3/8/8/8/8/8/8/{rank} w K - 0 9", game=game).record
    assert feen.to_fen(record).split()[2] == rights


def grand_with(rank):
    return f"r8r/1nbqkcabn1/pppppppppp/{rank}/10/10/10/PPPPPPPPPP/1NBQKCABN1/R8R w - - 0 1"


@pytest.mark.parametrize("count", ["010", "0010", "1000", "10000", "0"])
def test_a_count_with_stray_zeros_is_no_rank_of_ten(count):
    assert feen.read(grand_with("10")).record.game.id == "grand"
    assert refusal(feen.read, grand_with(count)).text == grand_with(count)
    error = refusal(lambda text: feen.read(text, game="grand"), grand_with(count))
    assert (error.code.value, error.offset) == ("InvalidEmptyCount", grand_with(count).index("p/") + 2)


def test_a_count_has_at_most_three_digits():
    assert feen.read("k111/K111 w - - 0 1", game="custom").position.shape == (2, 112)
    error = refusal(lambda text: feen.read(text, game="custom"), "k1111/K112 w - - 0 1")
    assert (error.code.value, error.offset) == ("InvalidEmptyCount", 1)


def test_castling_may_name_each_rook_both_ways():
    board = "r3k2r/8/8/8/8/8/8/R3K2R w"
    assert feen.to_fen(feen.from_fen(f"{board} KQkqAHah - 0 1")) == f"{board} KQkq - 0 1"
    assert refusal(feen.from_fen, f"{board} KQkqAHahK - 0 1").code.value == "InvalidField"


def test_a_custom_game_keeps_castling_letters_that_no_rook_explains():
    fen = "4k3/8/8/8/8/8/8/4K3 w KQ - 0 1"
    assert feen.write(feen.read(fen, game="custom").record, "fairy").text == fen


@pytest.mark.parametrize("move", ["cxd6", "exd6"])
def test_the_pawn_that_is_named_takes_en_passant(move):
    board = chess.Board("4k3/8/8/2PpP3/8/8/8/4K3 w - d6 0 1")
    record = feen.read(board.fen()).record
    board.push_san(move)
    assert feen.to_fen(record.play(move)) == board.fen()


@pytest.mark.parametrize("square", ["e1", "e8"])
@pytest.mark.parametrize("turn", "wb")
def test_en_passant_on_an_edge_is_dropped(square, turn):
    writing = feen.convert(f"k3p3/8/8/8/8/8/8/K3P3 {turn} - {square} 0 1", "fen")
    assert (writing.text.split()[3], "no pawn can just have" in writing.notes[0].message) == ("-", True)


def test_a_counter_may_have_many_leading_zeros():
    assert feen.read(f"k7/8/8/8/8/8/8/K7 w - - 0 {'0' * 20}17").record.fullmove_number == 17


def test_missing_castling_is_noted_only_in_a_game_that_has_it():
    for game, is_noted in (("chess", True), ("antichess", False)):
        notes = feen.read("k7/8/8/8/8/8/8/K7 w", game=game).notes
        assert any("castling and en passant are missing" in note.message for note in notes) == is_noted

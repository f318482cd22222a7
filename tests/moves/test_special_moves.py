"""Rules that random play seldom meets: why a move is refused, and what a last move may have been."""

import io

import pytest

import feen
from tests.helpers import codes, refusal


def record(text):
    return feen.read(text).record


@pytest.mark.parametrize(
    ("text", "move", "words"),
    [
        ("7k/P7/8/8/8/8/8/K7 w - - 0 1", "a8", "does not say what"),
        ("grand: 10/P8k/10/10/10/10/10/10/B9/RRQCAN1B1K w - - 0 1", "a10", "does not say what"),
        ("duck: startpos", "e4", "duck"),
        ("sittuyin: 7k/8/8/8/P7/8/8/KN6[] w - - 0 1", "b1c3f", "not a pawn"),
        ("sittuyin: 7k/8/8/8/P7/8/8/K7[] w - - 0 1", "a4b5r", "no pawn can become"),
        ("sittuyin: 7k/8/8/8/P7/8/8/KF6[] w - - 0 1", "a4b5f", "still has a general"),
        ("sittuyin: 7k/8/2n5/8/P7/8/8/K7[] w - - 0 1", "a4b5f", "is no promotion"),
        ("shouse: 4k3/8/8/8/8/8/8/RN2K3[P] w QB - 0 1", "b1c3p", "brings in a pawn"),
        ("seirawan: 4k3/8/8/8/8/8/8/RN2K3[H] w B - 0 1", "b1c3e", "none in hand"),
        ("seirawan: 4k3/8/8/8/8/8/8/RN2K3[H] w - - 0 1", "b1c3h", "only a piece's first move"),
        ("placement: 8/pppppppp/8/8/8/8/PPPPPPPP/B7[KBk] w - - 0 1", "B@c1", "different colours"),
        ("ataxx: startpos", "Q@a2", "a piece that Ataxx does not have"),
        ("ataxx: startpos", "g1g7", "no stone can make"),
        ("othello: startpos", "--", "is a null move"),
        ("othello: startpos", "d4d3", "does not put down a disc"),
        ("flipersi: 8/8/8/3pP3/3Pp3/8/8/8[p] w - - 0 1", "d3", "has none in hand"),
        ("flipersi: pP6/8/8/3pp3/3pp3/8/8/8[Pp] w - - 0 1", "pass", "the game is over"),
        ("draughts: startpos", "--", "is a pass"),
        ("draughts: W:W46:B41,37", "46-41", "not empty"),
        ("checkers: startpos", "Nd4", "is not a draughts move"),
        ("checkers: startpos", "cd4", "is no legal move from that file"),
        ("checkers: startpos", "c3d4e5", "is no move of a man"),
        ("checkers: B:W14,23:B9", "9-13", "a capture is forced: 9x27"),
        ("sittuyin: 7k/8/8/8/P7/8/8/KF6[] w - - 0 1", "a4a6", "no pawn can make"),
        ("sittuyin: 7k/8/8/8/P7/8/8/K7[] w - - 0 1", "a1a3", "no king can make"),
        ("sittuyin: 8/8/8/8/8/8/8/R1P3k1[] w - - 0 1", "c1d2f", "is no promotion"),
        ("seirawan: 4k3/8/8/8/8/8/8/4K2R[H] w K - 0 1", "O-O/Hg1", "on g1, which is not empty"),
        ("chess: startpos", "e2e4q", "has not come far enough"),
        ("chess: startpos", "e1g1", "castles past a piece"),
        ("chess: startpos", "e2e2", "ends where it starts"),
        ("chess: startpos", "e2e3e4", "is not a chess move"),
        ("4k3/8/8/8/8/8/6K1/7R w - - 0 1", "g2h1", "of its own side"),
        ("4k3/8/8/8/8/8/4R3/4K2R w K - 0 1", "e1e2", "of its own side"),
        ("4k3/8/8/8/8/8/4P3/3KR3 w - - 0 1", "e1e8", "the way is blocked"),
        ("fischerandom: 4k1r1/8/8/8/8/8/8/5K1R w H - 0 1", "f1g1", "leaves the king in check"),
        ("seirawan: 4k3/8/8/8/8/8/8/5K1R[H] w FH - 0 1", "O-O/Hf1", "on f1, which is not empty"),
        ("janggi: 9/4k4/9/9/9/9/9/9/r2K5/9 w", "d2d2", "leaves the general in check"),
        ("chess: startpos", "Nia3", "no such piece there"),
        ("4k3/8/8/8/8/8/8/3K3R w - - 0 1", "d1g1", "no king can make"),
        ("4k3/8/8/8/8/8/8/4K2R w K - 0 1", "e1h1q", "not a pawn"),
        ("4k3/8/8/8/8/8/8/4K2R w K - 0 1", "e1g3", "no king can make"),
        ("4k3/8/8/8/8/8/8/4K1NR w K - 0 1", "h1e1", "of its own side"),
        ("4k3/8/8/8/8/8/8/3RK3 w - - 0 1", "e1b1", "no king can make"),
        ("4k3/8/8/8/8/8/8/4K2R w K - 0 1", "e1d1q", "not a pawn"),
        ("4k3/8/8/8/8/8/8/1R2K2R w K - 0 1", "e1c1", "without the right"),
        ("3check: 4k3/8/8/8/8/8/4P3/3KR3[] w - - 3+3 0 1", "e1e8", "which no hand can hold"),
        ("xiangqi: startpos", "O-O", "has no castling"),
        ("3k5/9/9/9/9/9/9/9/3R5/2B1K4 w", "c1e3", "no elephant can make: the way is blocked"),
        ("3k5/9/9/9/9/9/9/R8/9/4K3R w", "前车平五", "no such piece there"),
        ("shogi: startpos", "7g7f+", "promotes outside the promotion zone"),
        ("shogi: startpos", "5i5h+", "a piece that cannot promote"),
        ("shogi: startpos", "c3c4g", "a piece that cannot promote"),
        ("shogi: startpos", "-7776FU", "the side that is not to move"),
        ("shogi: startpos", "+7776KI", "has no such piece"),
        ("shogi: startpos", "▲パス", "is a pass"),
        ("shogi: startpos", "▲５五銀右", "no silver can make"),
        ("4k4/9/9/9/9/9/9/9/4K4 b G 1", "▲５五金右", "no such piece"),
        ("4k4/9/9/9/9/9/9/9/4K4 b S 1", "▲５三銀成", "no such piece"),
        ("4k4/9/9/9/9/9/9/9/4K4 b P 1", "+P*5e", "not in hand"),
        ("4k4/8P/9/9/9/9/9/9/4K4 b - 1", "1b1a", "can never move again"),
        ("4k4/9/8P/9/9/9/9/9/4K4 b - 1", "1c1a+", "no pawn can make"),
        ("kyotoshogi: k4/5/5/5/4K[P] w - - 0 1", "+P@e1", "occupied"),
        ("dobutsu: l2/3/2C/2L b - 1", "1c1a+", "no chick can make"),
    ],
)
def test_a_move_is_refused_with_its_rules_reason(text, move, words):
    error = refusal(record(text).play, move)
    assert (error.code, words in error.message) == ("InvalidMove", True), error.message


@pytest.mark.parametrize(
    ("text", "move", "ending"),
    [
        ("chess: startpos", "g1g3", "it does not move that way"),
        ("othello: startpos", "a1", "turns no disc over"),
        ("draughts: W:WK46:B32", "46-41", "forced: 46x28, 46x23, 46x19, 46x14, 46x10 or another"),
        ("draughts: W:WK46:B28", "46-41", "forced: 46x23, 46x19, 46x14, 46x10 or 46x5"),
    ],
)
def test_a_reason_says_no_more_than_is_so(text, move, ending):
    assert refusal(record(text).play, move).message.endswith(ending)


@pytest.mark.parametrize(
    ("text", "move", "uci"),
    [
        ("4k3/8/8/8/8/8/8/4K2R w K - 0 1", "kf1", "e1f1"),
        ("capablanca: startpos", "nh3", "i1h3"),
        ("capablanca: 4k5/10/10/10/10/10/10/5K4 w - - 0 1", "kg1", "f1g1"),
        ("fischerandom: 4k3/8/8/8/8/8/8/1K2R2R w E - 0 1", "b1g1", "b1e1"),
        ("4k3/8/8/8/8/8/8/R3K2R w KQ - 0 1", "e1a1", "e1c1"),
        ("fischerandom: 4k3/8/8/8/8/8/8/RR2K3 w B - 0 1", "e1c1", "e1b1"),
        ("seirawan: 4k3/P7/8/8/8/8/8/4K3[H] w E - 0 1", "a8=H", "a7a8h"),
        ("3k5/9/9/9/9/R8/9/R3C4/4C4/4K4 w", "+C=4", "e3f3"),
        ("3k5/9/2P1P4/2P1P4/9/9/9/9/9/5K3 w", "二兵七平八", "c7b7"),
        ("4k4/9/9/9/9/9/9/3GG4/1K7 b - 1", "▲６七金直", "d2d3"),
        ("8k/9/9/9/3r5/9/9/3G1G3/3K5 b - 1", "▲５七金", "f2e3"),
    ],
)
def test_a_move_is_read_in_a_rare_spelling(text, move, uci):
    start = record(text)
    assert uci in start.legal_moves("uci")
    assert start.play(move) == start.play(uci, notation="uci")


@pytest.mark.parametrize(
    ("text", "uci", "notation", "written"),
    [
        ("crazyhouse: 4k3/8/8/8/8/8/8/4K3[PN] w - - 0 1", "P@e4", "san", "@e4"),
        ("crazyhouse: 4k3/8/8/8/8/8/8/4K3[PN] w - - 0 1", "N@e4", "san", "N@e4"),
        ("chessgi: 4k3/8/8/8/8/8/8/4K3[PN] w - - 0 1", "P@e4", "san", "P@e4"),
        ("xiangqi: startpos", "e1e2", "san", "Ke2"),
        ("3k5/9/9/9/9/R8/9/R8/9/4K4 w", "a3a2", "wxf", "R--1"),
        ("3k5/9/R8/9/R8/9/9/9/9/4K4 w", "a6a7", "wxf", "R-+1"),
        ("9/R2k5/9/R8/9/9/9/9/9/4K4 w", "a7a8", "wxf", "R-+1"),
        ("3k5/9/P8/P3P4/9/9/9/9/9/5K3 w", "a8b8", "wxf", "P+=8"),
        ("3k5/9/P8/P3P4/9/9/9/9/9/5K3 w", "a8b8", "chinese", "前兵平八"),
        ("3k5/9/P1P6/P1P1P4/9/9/9/9/9/5K3 w", "e7d7", "wxf", "P5=6"),
        ("draughts: W:W28:B23", "e5g7", "pdn", "28x19"),
    ],
)
def test_a_move_is_written_as_its_players_do(text, uci, notation, written):
    start = record(text)
    assert start.legal_moves(notation)[start.legal_moves("uci").index(uci)] == written
    assert start.play(written, notation=notation) == start.play(uci, notation="uci")


@pytest.mark.parametrize(
    ("text", "move"),
    [
        ("5k2/8/8/8/8/8/8/4K2R w K - 0 1", "O-O"),
        ("chess960: 3k4/8/8/8/8/8/8/RK6 w A - 0 1", "O-O-O"),
        ("chess960: 8/8/8/8/8/8/8/k3K2R w H - 0 1", "O-O"),
        ("seirawan: 1k6/8/8/8/8/8/8/1N2K3[E] w B - 0 1", "b1c3e"),
        ("seirawan: 8/8/8/1k6/8/8/8/1N2K3[E] w B - 0 1", "b1c3e"),
        ("atomic: 4k3/8/8/4n3/4P3/5N2/8/K3R3 w - - 0 1", "Nxe5"),
        ("cambodian: 8/8/8/8/3k4/8/8/3KM3 w E - 0 1", "e1e3"),
        ("8/8/8/8/8/8/5P2/k3K2R w K - 0 1", "O-O"),
        ("r3k2K/3p4/8/8/8/8/8/8 b q - 0 1", "O-O-O"),
        ("chess960: 8/8/8/8/8/8/5P2/3k1KRN w G - 0 1", "O-O"),
        ("4q3/8/8/8/3p4/8/4P3/k3K2b w - - 0 1", "e4"),
        ("8/8/4k3/3pP3/8/8/B7/K3R3 w - d6 0 1", "exd6"),
        ("atomic: 8/8/8/8/8/2Kk4/4P3/8 w - - 0 1", "Kb3"),
        ("berolina: 8/8/3k4/3pP3/8/8/7B/K2R4 w - e6d5 0 1", "e5e6"),
        ("cambodian: 8/8/8/8/3k1P2/8/3P1P2/3KM3 w E - 0 1", "e1e3"),
        ("cambodian: 8/8/8/8/8/8/2PPP3/R2K3k w D - 0 1", "d1b2"),
        ("petrified: k7/8/8/8/8/2n5/N7/RR2K3 w - - 0 1", "Nxc3"),
        ("seirawan: 8/8/8/8/8/8/PPPPN3/k1N1K3[E] w C - 0 1", "c1b3e"),
        ("shouse: 8/8/8/8/8/8/PPPPN3/k1N1K3[R] w C - 0 1", "c1b3r"),
        ("3check: 8/8/8/8/8/3k4/8/K7[P] w - - 3+3 0 1", "P@e2"),
        ("crazyhouse: k7/8/3K4/8/8/8/8/8[p] b - - 0 1", "@e7"),
    ],
)
def test_a_check_that_a_special_move_gives_is_possible(text, move):
    assert feen.problems(record(text).play(move)) == []


@pytest.mark.parametrize(
    "text",
    [
        # Each is as after a special move, but for one piece.
        "7K/8/8/8/8/8/5P2/k4RN1 b - - 0 1",
        "8/8/8/8/8/8/4PPP1/k4QK1 b - - 0 1",
        "8/8/8/8/8/8/3P4/1KNR3k b - - 0 1",
        "8/8/3Pk3/2N5/2B5/8/8/K7 b - - 0 1",
        "atomic: 8/8/8/8/8/3k4/4P3/K7 b - - 0 1",
        "8/8/8/8/8/3k^4/4+P3/K^7 / j/W",
        "seirawan: 8/8/8/8/8/1N6/PPPP4/k1R1K3[] b - - 0 1",
        "4k4/3P+PP3/3GGG3/9/9/9/9/9/4K4 w - 1",
        "cambodian: 8/8/8/8/3k1P2/4M3/3P1P2/3KR3 b - - 0 1",
        "petrified: 8/8/8/8/8/8/5P2/k4RNK b - - 0 1",
    ],
)
def test_a_check_that_no_special_move_gives_is_impossible(text):
    assert "ImpossibleCheck" in codes(feen.problems(record(text)))


@pytest.mark.parametrize("fen", ["8/8/8/4k3/3Pp3/8/8/K7 b - d3 0 1", "k7/8/8/3pP3/4K3/8/8/8 w - d6 0 1"])
def test_a_double_step_may_give_check(fen):
    assert feen.problems(record(fen)) == []


def test_a_king_and_a_rook_that_are_put_on_their_squares_may_castle():
    start = record("placement: 8/pppppppp/8/8/8/8/PPPPPPPP/R7[KRkr] w - - 0 1")
    rights = [feen.write(start.play(*moves), "fairy").text.split()[2] for moves in (["K@e1"], ["K@d1"])]
    assert rights == ["Q", "-"]


def test_a_promoted_mark_follows_its_rook_in_castling():
    assert record("crazyhouse: 4k3/8/8/8/8/8/8/4K2R~[] w K - 0 1").play("O-O").promoted == {"f1"}


def test_k_may_be_a_file_on_a_wide_board():
    [game] = feen.load_games(
        io.StringIO("[wide:chess]\nmaxFile = 12\nstartFen = k11/12/12/12/12/9p2/10P1/K11 w")
    )
    start = feen.Record(game.start, game)
    assert start.play("kxj3") == start.play("k2j3")


def test_three_of_a_kind_on_a_file_are_counted_from_the_front():
    start = record("3k5/9/9/9/9/9/R8/R8/R8/4K4 w - - 0 1")
    assert start.play("29=8", notation="wxf") == start.play("a3b3", notation="uci")


def test_even_elephants_are_told_apart_where_three_share_a_file():
    """Two need no word, since only the rear one can advance. With three, two can."""
    start = record("xiangqi: 3k5/9/9/9/9/2B6/9/2B6/9/2B1K4 w - - 0 1")
    assert {"中相进五", "后相进五"} <= set(start.legal_moves("chinese"))


def test_only_a_drop_gives_the_right_to_castle_in_placement_chess():
    def rights(fen, move):
        return feen.write(record(f"placement: {fen} w - - 0 1").play(move), "fairy").text.split()[2]

    assert rights("4k3/8/8/8/8/8/8/R2K4[]", "Ke1") == rights("4k3/8/8/8/8/8/8/4K3[NR]", "N@a1") == "-"
    assert rights("4k3/8/8/8/8/8/8/N6R[K]", "K@e1") == "K"


@pytest.mark.parametrize(
    ("text", "moves"),
    [
        ("cambodian: startpos", "-- --"),
        ("seirawan: startpos", "-- --"),
        ("ataxx: startpos", "0000 0000"),
        ("crazyhouse: 4k3/8/8/8/8/8/8/Q~3K3[] w - - 0 1", "-- --"),
        ("atomic: startpos", "-- --"),
    ],
)
def test_two_null_moves_change_nothing_but_the_counters(text, moves):
    start = record(text)
    tags = f'[Variant "{start.game.id}"]\n[FEN "{feen.write(start, "fairy").text}"]'
    after = feen.read(f"{tags}\n1. {moves} *", ply="last").record
    assert feen.write(after, "fairy").text.split()[:4] == feen.write(start, "fairy").text.split()[:4]


def test_a_null_move_has_no_mark_of_check():
    tree = feen.read('[FEN "4k3/8/8/8/8/8/8/3KR3 w - - 0 1"]\n1. -- *').tree
    assert (tree.children[0].move, feen.write(tree, "pgn").text.endswith("1. -- *")) == ("--", True)


def test_two_golds_that_move_alike_in_annan_shogi_are_told_apart():
    """The gold in front of the bishop goes back as one, so KI2's words run out."""
    start = record("annanshogi: 8k/9/9/GG7/B8/1R7/9/9/8K b - 1")
    texts = start.legal_moves("ki2")
    assert [start.play(text) for text in texts] == [start.play(text) for text in start.legal_moves("usi")]


def test_a_check_in_annan_shogi_is_by_the_piece_behind():
    assert codes(feen.problems(record("annanshogi: 4k4/9/9/9/4P4/4R4/9/9/K8 b - 1"))) == "WaitingSideInCheck"
    assert feen.problems(record("annanshogi: 4k4/9/9/9/4R4/4P4/9/9/K8 b - 1")) == []
    assert "9b1b" in record("annanshogi: r7k/p8/9/9/9/9/9/9/4K4 w - 1").legal_moves("usi")


@pytest.mark.parametrize("move", ["５三銀成", "５三銀右"])
def test_a_kif_move_that_promotes_or_has_a_direction_is_no_drop(move):
    start = record("4k4/9/9/9/9/9/9/9/4K4 b S 1")
    assert "is no drop" in refusal(start.play, move, notation="kif").message
    assert (
        start.play("５三銀", notation="kif") == start.play("５三銀右打", notation="kif") == start.play("S*5c")
    )


def test_in_a_mixed_game_the_side_that_drops_may_have_dropped_its_checking_piece():
    assert feen.problems(record("8/8/8/8/8/8/k^7/F6K^ / w/J")) == []
    assert feen.problems(record("f6k^/K^7/8/8/8/8/8/8 / W/j")) == []


def test_a_double_step_does_not_explain_a_check_that_was_there_before():
    assert codes(feen.problems(record("8/8/8/8/3-Pp3/R6k^/8/K^7 / w/W"))) == "ImpossibleCheck"


def test_a_duck_may_stand_where_the_pawn_that_is_taken_en_passant_started():
    after = record("duck: 4k3/8/8/8/3p4/8/4P3/4K3 w - - 0 1").play("e4,e2", "dxe3,a1")
    assert after.pieces() == {"e8": "k", "e3": "p", "e1": "K"}


def test_a_promoted_piece_stays_what_it_is_in_chessgis_hands():
    assert (
        "[Q]" in feen.write(record("chessgi: 4k3/8/8/8/8/8/3q~4/4K3[] w - - 0 1").play("Kxd2"), "fairy").text
    )


def test_only_a_pawns_drop_starts_the_clock_again():
    start = record("crazyhouse: 4k3/8/8/8/8/8/8/4K3[PN] w - - 7 9")
    assert [start.play(move).halfmove_clock for move in ("P@a3", "N@a3")] == [0, 8]


def test_checkers_has_no_squares_run_together():
    assert (
        "is not a draughts move" in refusal(record("checkers: startpos").play, "b6a5", notation="pdn").message
    )


def test_a_pass_leaves_no_square_to_refer_back_to():
    assert (
        "no move came before" in refusal(feen.read, "手合割：平手\n1 パス\n2 同　歩(33)", ply="last").message
    )

"""Each setting that feen understands, in a small game that Fairy-Stockfish plays too."""

import pyffish
import pytest

import feen
from tests.games.designer.compare import check_result, compare, load_in_engine
from tests.games.designer.samples import FORMS, GAMES, SMALL, last_game
from tests.helpers import ini_of, refusal

HOUSE = f"{SMALL} [house:small], pieceDrops = true, capturesToHand = true,"
NO_KING = f"{SMALL} [open:small], commoner = k,"
ROYAL = f"{NO_KING} [royal:open], extinctionPieceTypes = k, extinctionPseudoRoyal = true,"
CASTLES = "startFen = r3k2r/pp4pp/8/8/8/8/PP4PP/R3K2R w KQkq - 0 1"
# Their pieces turn others over.
WITHOUT_MOVES = ("ataxx", "flipello", "flipello10", "flipersi")
PARENTS = [name for name in pyffish.variants() if not name.startswith("own")]


@pytest.mark.parametrize("name", GAMES)
def test_a_setting_plays_as_in_fairy_stockfish(name):
    game = last_game(GAMES[name])
    assert game.notations
    assert compare(game, games=3, plies=30) > 10


@pytest.mark.parametrize("parent", PARENTS)
def test_a_child_with_no_settings_plays_as_its_parent(parent):
    game = last_game(f"[child:{parent}]")
    assert bool(game.notations) == (parent not in WITHOUT_MOVES)
    if game.notations:
        assert compare(game, games=1, plies=24) > 4


def test_drop_on_top_is_the_older_name_for_stacking():
    game = last_game(GAMES["stacking"].replace("enclosingDrop = top", "dropOnTop = true"))
    assert sorted(feen.Record(game.start, game).legal_moves("uci")) == ["S@a1", "S@b1", "S@c1"]


@pytest.mark.parametrize("parent", ["chess", "shogi", "minishogi", "euroshogi", "shoshogi", "torishogi"])
def test_a_child_with_no_settings_has_its_parents_pieces(parent):
    names = last_game(f"[child:{parent}]").pieces
    assert sorted(names) == sorted(feen.find_game(parent).pieces)


def test_a_child_of_makruk_has_no_second_token_for_a_promoted_pawn():
    assert sorted(last_game("[child:makruk]").pieces) == list("KMNPRS")


def test_castling_crosses_no_square_that_en_passant_could_take_on():
    game = last_game(f"[a:chess], {CASTLES}, enPassantTypes = pb")
    assert feen.write(feen.Record(game.start, game).play("O-O"), "fairy").text.split()[3] == "-"


def test_a_child_of_xiangqi_keeps_its_letters_unless_a_piece_promotes():
    assert "H" in last_game("[a:xiangqi]").pieces
    for line in "promotedPieceType = p:r", "promotionPieceTypes = r":
        assert "H" not in last_game(f"[a:xiangqi], {line}").pieces
    assert last_game("[a:xiangqi], customPiece1 = h:C").pieces["N"] == "horse"
    assert "H" not in last_game(f"[a:xiangqi], horse = -, startFen = 3k5/{'9/' * 8}4K4").pieces


def test_a_child_with_one_kind_of_stone_is_drawn_with_stones():
    def board(game):
        return feen.to_svg(feen.Record(game.start, game)).partition("</title>")[2]

    assert board(last_game("[a:ataxx]")) == board(feen.find_game("ataxx"))


EXPLODING = f"{ROYAL} [a:royal], blastOnCapture = true"
LAST_KNIGHT = "[a:chess], extinctionPieceTypes = n, extinctionPseudoRoyal = true"
PLACING = "[a:chess], pieceDrops = true, dropRegionWhite = *1"
# What a short game seldom comes to.
INNER_ROOKS = "[a:chess], castlingRookKingsideFile = g, castlingRookQueensideFile = b"
STONY = "[a:atomic], pawn = -, customPiece1 = p:fmWfceFifmnD, pawnTypes = p, petrifyOnCaptureTypes = pnbrq"
CORNERS = [
    *((INNER_ROOKS, f"4k3/8/8/8/8/8/8/4K1RR w {right} - 0 1") for right in "KG"),
    (INNER_ROOKS, "rr2k1rr/8/8/8/8/8/8/RR2K1RR b KQkq - 0 1"),
    ("[a:chess], castlingRookQueensideFile = b", "4k3/8/8/8/8/8/8/RR2K2R w KQ - 0 1"),
    ("[a:chess], castlingRookKingsideFile = g", "4k3/8/8/8/8/8/8/R3K1RR w KQ - 0 1"),
    # The knight would turn to stone between the rook and its king.
    (STONY, "4r2k/8/8/4p3/8/5N2/8/4K3 w - - 0 1"),
    ("[a:chess]", "7k/8/8/8/1p6/8/P1N5/K7 w - - 0 1"),
    ("[a:chess]", "7k/8/8/1pP5/8/8/8/K7 w - b6 0 1"),
    ("[a:chess], customPiece1 = n:nN", "7k/8/8/8/2p5/8/N7/K7 w - - 0 1"),
    ("[a:chess], doubleStepRegionWhite = *2 *6", "1n5k/8/P7/8/8/8/8/K7 w - - 0 1"),
    ("[a:chess], customPiece1 = n:WimD", "7k/8/8/8/1p6/8/N7/K7 w - - 0 1"),
    ("[a:chess], customPiece1 = n:DimD", "7k/8/8/8/1p6/8/N7/K7 w - - 0 1"),
    ("[a:chess], customPiece1 = n:cDimD", "7k/8/8/8/1p6/8/N7/K7 w - - 0 1"),
    ("[a:chess], customPiece1 = n:mWceF", "7k/8/8/1pN5/8/8/8/K7 w - b6 0 1"),
    ("[a:chess], customPiece1 = n:mWcF", "7k/8/8/1pN5/8/8/8/K7 w - b6 0 1"),
    (GAMES["en-passant-region"], "7k/p5p1/8/1P3P2/8/8/8/K7 b - - 0 1"),
    (GAMES["triple-step"], "7k/8/8/1p6/1p6/8/P1N5/K7 w - - 0 1"),
    (GAMES["custom-pawns"], "7k/8/8/8/2p5/8/1P6/K7 w - - 0 1"),
    (GAMES["opposite-castling"], "r3k2r/8/8/8/8/8/8/R3K2R w KQkq - 0 1"),
    (GAMES["promotion"], "5k/6/6/P5/6/KQ4 w - - 0 1"),
    (f"{SMALL} [a:small], promotionLimit = q:0", "5k/P5/6/6/6/KQ4 w - - 0 1"),
    (GAMES["optional-forms"], "5k/6/6/PN4/6/K1GC2[G] w - - 0 1"),
    (FORMS, "5k/6/PR4/6/6/K5[] w - - 0 1"),
    (f"{FORMS} [a:forms], promotionRegionWhite = *3", "5k/6/6/P1R3/6/K5[] w - - 0 1"),
    (f"{HOUSE} [a:house], dropChecks = false", "5k/6/6/6/6/KR4[N] w - - 0 1"),
    (f"{SMALL} [a:small], soldier = p", "5k/6/6/6/6/KP4 w - - 0 1"),
    (GAMES["palace-lines"], "5k/6/6/6/1K4/6 w - - 0 1"),
    (f"{SMALL} [a:small], janggiCannon = b, cannon = q", "5k/Q1B2p/6/B1B3/6/K5 w - - 0 1"),
    (f"{PLACING}, dropOppositeColoredBishop = true", "4k3/8/8/8/8/8/8/B3K3[BR] w - - 0 1"),
    (f"{PLACING}, castlingDroppedPiece = true", "4k3/8/8/8/8/8/8/1B2K3[BR] w - - 0 1"),
    (f"{PLACING}, castlingDroppedPiece = true, castling = false", "4k3/8/8/8/8/8/8/4K3[R] w - - 0 1"),
    (f"{GAMES['stacking']}, wazir = w", "3/1W1/3/3[Ss] w - - 0 1"),
    (f"{GAMES['gating']}, capturesToHand = true", "4k3/8/8/8/8/p7/8/1N2K3[A] w B - 0 1"),
    (EXPLODING, "6/6/2k3/r1K3/6/6 w - - 0 1"),
    (EXPLODING, "4nk/6/6/6/6/r1K1R1 w - - 0 1"),
    (f"{EXPLODING}, startFen = 5k/6/6/*5/6/K5", "5k/6/6/*n4/6/KR4 w - - 0 1"),
    (GAMES["explosions-to-hand"], "5k/6/q~n4/6/6/KR4[] w - - 0 1"),
    (GAMES["royal-drops"], "r4k/6/6/6/6/1R4[K] w - - 0 1"),
    (GAMES["last-king"], "5k/1r4/6/P5/6/2K3 w - - 0 1"),
    (GAMES["last-king"], "2r2k/6/6/P5/6/2K3 w - - 0 1"),
    (GAMES["duple-check"], "r4k/6/6/6/6/1Q4 w - - 0 1"),
    (LAST_KNIGHT, "n3kr2/8/8/8/8/8/8/N3K2R w K - 0 1"),
    (LAST_KNIGHT, "n3k3/8/8/8/8/8/r7/N3K2R w K - 0 1"),
    ("[a:troitzky]", "****1k****/**6**/*1P6*/*8*/P9/10/*8*/*8*/**6**/****1K**** w - - 0 1"),
    ("[a:chigorin]", "7k/P7/8/8/8/8/p7/7K b - - 0 1"),
    ("[a:grand]", "9k/P9/1P8/10/10/10/10/10/10/RRQCANNB1K w - - 0 1"),
    ("[a:sittuyin]", "7k/8/2P5/2P5/P7/8/8/K7[] w - - 0 1"),
    ("[a:makruk]", "4k3/8/8/8/8/8/4p3/R3K3 w - - 0 1"),
    ("[a:seirawan]", "4k3/8/8/8/8/8/8/1N2K3[H] w B - 0 1"),
    ("[a:horde], pieceDrops = true", "4k3/8/8/8/8/8/8/P7[P] w - - 0 1"),
    ("[a:chessgi]", "4k3/8/8/8/8/8/8/7K[P] w - - 0 1"),
    ("[a:crazyhouse]", "4k3/8/8/8/8/8/8/7K[P] w - - 0 1"),
    ("[a:placement]", "4k3/8/8/8/8/8/8/7K[N] w - - 0 1"),
    ("[a:pocketknight]", "4k3/8/8/8/8/8/7p/7K[] w - - 0 1"),
    ("[a:chess], capturesToHand = true", "4k3/8/8/8/8/8/7p/7K w - - 0 1"),
    ("[a:janggi]", "9/4k4/9/9/9/9/9/9/9/3K5 w - - 0 1"),
    ("[a:janggi]", "9/3k5/9/9/9/9/9/9/9/3RK4 w - - 0 1"),
    (f"{SMALL} [a:small], customPiece1 = n:fsK", "5k/6/6/2N3/6/K5 w - - 0 1"),
    (f"{SMALL} [a:small], promotedPieceType = n:q", "5k/P5/2N3/6/6/K5 w - - 0 1"),
    (f"{SMALL} [a:small], customPiece1 = x:R, promotedPieceType = n:x", "5k/6/2N3/6/6/K5 w - - 0 1"),
    (f"{ROYAL} [a:royal], centaur = c, promotedPieceType = n:k", "r4k/6/2N3/6/6/K5 w - - 0 1"),
    ("[a:chess], enPassantTypes = pb", "7k/8/8/2b5/8/8/P7/K7 w - - 0 1"),
    ("[a:janggi], king = k:W", "9/4k4/9/9/9/9/9/9/9/3K5 w - - 0 1"),
    ("[a:janggi], customPiece1 = z:W", "9/4k4/9/9/9/9/9/9/9/3K5 w - - 0 1"),
    ("[a:crazyhouse], maxRank = 9, startFen = k7/8/8/8/8/8/8/8/7K", "k7/8/8/8/8/8/8/8/7K[N] w - - 0 1"),
]


@pytest.mark.parametrize(("text", "fen"), CORNERS, ids=[fen for _, fen in CORNERS])
def test_a_corner_of_the_rules(text, fen):
    game = last_game(text)
    name, record = load_in_engine(ini_of(game)) + game.id, feen.read(fen, "fairy", game).record
    moves = record.legal_moves("uci")
    assert sorted(moves) == sorted(pyffish.legal_moves(name, fen, []))
    assert record.is_check == pyffish.gives_check(name, fen, [])
    for move, san in zip(moves, record.legal_moves("san"), strict=True):
        after, theirs = record.play(move, notation="uci"), pyffish.get_fen(name, fen, [move])
        assert (record.play(san), san.rstrip("+#")) == (after, pyffish.get_san(name, fen, move).rstrip("+#"))
        check_result(after, theirs)
        if after.halfmove_clock == 0 or "-" not in theirs.split()[3]:
            assert sorted(after.legal_moves("uci")) == sorted(pyffish.legal_moves(name, fen, [move])), move


@pytest.mark.parametrize(("rooks", "right"), [("1RR", "K"), ("1RR", "H"), ("2R", "H"), ("R1R", "K")])
def test_fen_names_the_file_of_a_rook_beyond_the_castling_file(rooks, right):
    fen = f"4k3/8/8/8/8/8/8/4K{rooks} w {right} - 0 1"
    game = last_game(INNER_ROOKS)
    name, record = load_in_engine(ini_of(game)) + game.id, feen.read(fen, "fairy", game).record
    assert feen.write(record, "fairy").text == fen
    assert sorted(record.legal_moves("uci")) == sorted(pyffish.legal_moves(name, fen, []))


@pytest.mark.parametrize(
    ("game", "fen", "move", "marked"),
    [
        ("[a:xiangqi]", "r~2k5/9/9/9/9/9/9/9/9/R~3K4 w", "a1a2", "a2 a10"),
        ("[a:xiangqi]", "r~2k5/9/9/9/9/9/9/9/9/R3K4 w", "a1a10", ""),
        ("xiangqi", "r2k5/9/9/9/9/9/9/9/9/R~3K4 w", "a1a10", "a10"),
        ("[a:chess]", "4k3/8/8/8/8/8/8/4K~2R~ w K", "e1g1", "f1 g1"),
        ("[a:chess]", "4k3/8/8/p~P~6/8/8/8/4K3 w - a6", "b5a6", "a6"),
        ("crazyhouse", "4k3/8/8/p~P6/8/8/8/4K3[] w - a6", "b5a6", ""),
        ("petrified", "4k3/8/8/r7/8/8/8/R~3K3 w -", "a1a5", ""),
        ("atomic", "4k3/8/8/rn~6/8/8/8/R~3K~3 w -", "a1a5", "e1"),
        ("checkers", "8/8/8/8/3m~4/2M~5/8/8 w", "c3e5", "e5"),
    ],
)
def test_a_tilde_moves_with_its_piece_and_goes_with_it(game, fen, move, marked):
    game = last_game(game) if "[" in game else feen.find_game(game)
    after = feen.read(fen, "fairy", game).record.play(move)
    again = feen.read(feen.write(after, "fairy").text, "fairy", game).record
    assert after.promoted == again.promoted == set(marked.split())


def test_san_names_the_origin_only_if_the_promotion_does_not_tell():
    game = last_game(f"{SMALL} [a:small], promotionPawnTypes = pn, promotionRegionWhite = *6")
    start = feen.read("5k/6/N1N3/6/6/K5 w", game=game).record
    assert "ambiguous" in refusal(start.play, "Nb6=Q").message
    assert start.play("Nab6=Q") == start.play("a4b6q")
    game = last_game(f"{FORMS} [a:forms], promotionRegionWhite = *4")
    start = feen.read("5k/6/N5/6/N5/K5[] w", game=game).record
    assert start.play("Nc3=C") == start.play("a4c3+")
    assert "ambiguous" in refusal(start.play, "Nc3=Q").message


def test_san_names_the_origin_only_if_the_wall_does_not_tell():
    start = feen.read("s2s/4/4/S2S w", game=last_game(GAMES["trail"])).record
    assert start.play("Sb1,d1") == start.play("d1b1,b1d1")


def test_a_drop_of_either_face_is_written_so_that_it_reads_back():
    game = last_game(f"{GAMES['turning-over']}, promotedPieceType = n:c r:c b:d")
    start = feen.read("5k/6/6/6/6/K5[NRB] w", game=game).record
    assert list(map(start.play, start.legal_moves("san"))) == list(map(start.play, start.legal_moves("uci")))


def test_a_pawn_that_takes_or_promotes_with_a_long_step_cannot_be_taken_en_passant():
    game = last_game("[a:chess], doubleStepRegionWhite = *6")
    after = feen.read("7k/1p6/P7/8/8/8/8/K7 w", game=game).record.play("a8=Q")
    assert feen.write(after, "fairy").text.split()[3] == "-"


def test_a_promotion_starts_the_clock_again():
    start = feen.read("5k/6/6/1N4/6/K5[] w - - 7 9", game=last_game(FORMS)).record
    assert [start.play(move).halfmove_clock for move in ("b3c5+", "b3c5")] == [0, 8]

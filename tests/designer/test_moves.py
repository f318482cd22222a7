"""Each setting that feen understands, in a small game that Fairy-Stockfish plays too."""

import io

import pyffish
import pytest

import feen
from feen._board.game import ini_of
from tests.designer.compare import check_result, compare, load_in_engine
from tests.helpers import refusal

# In these texts a comma ends a line.
SMALL = """[small:chess], maxRank = 6, maxFile = f, startFen = rnqkbr/pppppp/6/6/PPPPPP/RNQKBR w - - 0 1,
    promotionRegionWhite = *6, castlingKingsideFile = e, castlingQueensideFile = 2,
    doubleStepRegionBlack = *5,"""
HOUSE = f"{SMALL} [house:small], pieceDrops = true, capturesToHand = true,"
NO_KING = f"{SMALL} [open:small], commoner = k,"
ROYAL = f"{NO_KING} [royal:open], extinctionPieceTypes = k, extinctionPseudoRoyal = true,"
FORMS = f"""{HOUSE} [forms:house], gold = g, centaur = c, bers = d, promotionPieceTypes = -,
    promotedPieceType = p:g n:c r:d, promotionRegionWhite = *4 *5 *6, promotionRegionBlack = *1 *2 *3,"""
CASTLES = "startFen = r3k2r/pp4pp/8/8/8/8/PP4PP/R3K2R w KQkq - 0 1"
MEETING = "startFen = 4k3/pppppppp/8/P1P1P1P1/1p1p1p1p/8/PPPPPPPP/4K3 w - - 0 1"
STONES = "maxRank = 4, maxFile = 4, customPiece1 = s:mR, startFen = s2s/4/4/S2S w - - 0 1"
GAMES = {
    "size": SMALL,
    "named-pieces": """[a], king = k, fers = f, alfil = a, fersAlfil = e, silver = s, aiwok = w, bers = b,
        archbishop = h, chancellor = c, amazon = m, knibis = i, biskni = j, kniroo = o, rookni = r,
        startFen = faeskwbh/cmijor2/8/8/8/8/CMIJOR2/FAESKWBH w - - 0 1""",
    "more-named-pieces": """[a], king = k, shogiPawn = p, lance = l, shogiKnight = n, gold = g,
        dragonHorse = h,
        clobber = c, breakthrough = b, immobile = i, cannon = o, janggiCannon = j, soldier = s, horse = r,
        elephant = e, janggiElephant = z, banner = m, wazir = w,
        startFen = ljngkhjo/pcbisrez/mw6/8/8/6WM/PCBISREZ/LJNGKHJO w - - 0 1""",
    "custom-pieces": f"""{SMALL} [a:small], customPiece1 = n:mNcK, customPiece2 = b:pQ2mF,
        customPiece3 = r:mR2cDfhnN""",
    "hopper-range": f"{SMALL} [a:small], customPiece1 = n:pR3, customPiece2 = b:pB2, customPiece3 = q:gQ",
    "kings-moves": f"[a:chess], king = k:WD, {CASTLES}",
    "second-side-starts": f"{SMALL} [a:small], startFen = rnqkbr/pppppp/6/6/PPPPPP/RNQKBR b",
    "mobility": f"""{SMALL} [a:small], mobilityRegionWhiteKing = *1 *2, mobilityRegionBlackQueen = a* b* c*,
        mobilityRegionWhiteRook = a1 a2 a3 f1 f2 f3 *4""",
    "soldiers": f"{SMALL} [a:small], soldier = p, soldierPromotionRank = 4",
    "promotion": f"""{SMALL} [a:small], promotionPieceTypesWhite = nq, promotionPieceTypesBlack = r,
        promotionRegionWhite = *4 *5 *6, promotionRegionBlack = a3 b3 c3 *1, promotionLimit = q:1 r:3""",
    "optional-promotion": f"""{SMALL} [a:small], promotionRank = 5, mandatoryPawnPromotion = false,
        immobilityIllegal = true""",
    "promoting-knights": f"{SMALL} [a:small], promotionPawnTypesBlack = pn, promotionRegionBlack = *1 *2 *3",
    "own-forms": FORMS,
    "optional-forms": f"{FORMS} [a:forms], mandatoryPawnPromotion = false, promotionLimit = g:1 c:1",
    "forced-forms": f"{FORMS} [a:forms], mandatoryPiecePromotion = true, mandatoryPawnPromotion = false",
    "forms-on-capture": f"""{FORMS} [a:forms], piecePromotionOnCapture = true, mandatoryPiecePromotion = true,
        mandatoryPawnPromotion = false""",
    "turning-over": f"{FORMS} [a:forms], pieceDemotion = true, dropPromoted = true, promotedPieceType = p:-",
    "drops": HOUSE,
    "drop-regions": f"""{HOUSE} [a:house], dropRegionWhite = *1 *6 a*, blackDropRegion = *3 *6,
        dropLoop = true""",
    "pawn-drops": f"{HOUSE} [a:house], firstRankPawnDrops = true, promotionZonePawnDrops = true",
    "doubled-pawns": f"{HOUSE} [a:house], dropNoDoubled = p, dropNoDoubledCount = 2, dropChecks = false",
    "no-pawn-drops": f"{HOUSE} [a:house], dropNoDoubled = p, dropNoDoubledCount = 0, sittuyinRookDrop = true",
    "forced-drops": f"{HOUSE} [a:house], mustDrop = true, mustDropType = p",
    "two-boards": f"{HOUSE} [a:house], twoBoards = true, capturesToHand = false",
    "promoted-at-start": f"{HOUSE} [a:house], startFen = 3k2/q~5/6/6/6/R2K1N~/Pn w",
    "setting-up": """[a:chess], startFen = 8/pppppppp/8/8/8/8/PPPPPPPP/8[KRRRRRBBkrrrrrbb] w - - 0 1,
        pieceDrops = true, mustDrop = true, whiteDropRegion = *1, dropRegionBlack = *8,
        dropOppositeColoredBishop = true, castlingDroppedPiece = true""",
    "stacking": """[a], maxRank = 4, maxFile = 3, immobile = s, pieceDrops = true, enclosingDrop = top,
        startFen = 3/3/3/3[SSSSSSssssss]""",
    "en-passant": f"[a:chess], {MEETING}",
    "en-passant-region": f"""[a:chess], {MEETING}, enPassantRegionWhite = a* b* c* d*,
        enPassantRegionBlack = -""",
    "en-passant-takers": f"[a:chess], {MEETING.replace('4k3', 'bb2k1bb')}, enPassantTypes = pb",
    "no-double-step": f"[a:chess], {MEETING}, doubleStep = false",
    "older-double-step": f"[a:chess], {MEETING}, doubleStepRank = 3",
    "triple-step": f"[a:chess], {MEETING}, tripleStepRegionWhite = *2, tripleStepRegionBlack = *7",
    "custom-pawns": f"[a:chess], {MEETING}, customPiece1 = p:mfFcfeWimfnA, pawnTypes = p",
    "no-castling": f"[a:chess], {CASTLES}, castling = false",
    "some-rights": f"[a:chess], {CASTLES.replace('KQkq', 'Kq')}",
    "opposite-castling": f"[a:chess], {CASTLES}, oppositeCastling = true",
    "castling-pieces": """[a:chess], castlingRank = 2, castlingRookPieces = n, castlingKingPiece = q,
        castlingKingFile = d, king = -, castlingKingsideFile = f, castlingQueensideFile = b,
        startFen = 8/n2q3n/pppppppp/8/8/PPPPPPPP/N2Q3N/8 w KQkq - 0 1""",
    "chess960": """[a:chess], chess960 = true,
        startFen = 1r1k2r1/pppppppp/8/8/8/8/PPPPPPPP/1R1K2R1 w GBgb - 0 1""",
    "gating": """[a:chess], amazon = a, gating = true, seirawanGating = true,
        startFen = rnbqkbnr/pppppppp/8/8/8/8/PPPPPPPP/RNBQKBNR[APap] w KQBCDFGkqbcdfg - 0 1""",
    "forced-captures": f"{SMALL} [a:small], mustCapture = true",
    "no-checks": f"{SMALL} [a:small], checking = false, mustCapture = true",
    "check-counts": f"""{SMALL} [a:small], checkCounting = true,
        startFen = q2k1q/6/2pp2/2PP2/6/R2K1R w - - 9+7 0 1""",
    "makpong": f"{SMALL} [a:small], makpongRule = true",
    "flying-general": f"{SMALL} [a:small], flyingGeneral = true, startFen = 1k4/1p4/6/6/4P1/4K1 w",
    "passing": f"{SMALL} [a:small], pass = true",
    "palace-lines": f"""{SMALL} [a:small], diagonalLines = a1 b2 c3 d4 e5 f6 a3 c1, king = k:W,
        wazir = b, soldier = p""",
    "counting": "[a:makruk], countingRule = asean, startFen = 4k3/8/8/8/8/8/8/RS2K3 w - - 0 1",
    "immune-kinds": f"{NO_KING} [a:open], mutuallyImmuneTypes = pq",
    "explosions": f"{NO_KING} [a:open], blastOnCapture = true, blastImmuneTypes = q",
    "explosions-to-hand": f"""{ROYAL} [a:royal], blastOnCapture = true, pieceDrops = true,
        capturesToHand = true""",
    "petrifying": f"{NO_KING} [a:open], petrifyOnCaptureTypes = nb",
    "last-king": f"{ROYAL} [a:royal], promotionPieceTypes = kq, promotionRank = 4",
    "last-two": f"{ROYAL} [a:royal], extinctionPieceTypes = rk, extinctionPieceCount = 1",
    "king-and-last-rook": f"{SMALL} [a:small], extinctionPieceTypes = r, extinctionPseudoRoyal = true",
    "duple-check": f"{ROYAL} [a:royal], dupleCheck = true, startFen = kq2qk/6/6/6/6/1KQQK1 w",
    "royal-forms": f"""{ROYAL} [a:royal], centaur = c, promotedPieceType = k:c,
        extinctionPieceTypes = kc, promotionRank = 2""",
    "royal-drops": f"""{ROYAL} [a:royal], pieceDrops = true, capturesToHand = true,
        startFen = rq2qr/6/6/6/6/1RQQR1[Kk] w""",
    "fixed-walls": f"{SMALL} [a:small], startFen = rnqkbr/pppppp/*3*1/1*3*/PPPPPP/RNQKBR w",
    "static-walls": f"[a], {STONES}, wallingRule = static, wallingRegion = *2 *3 a1",
    "arrows": f"[a], {STONES}, wallingRule = arrow",
    "trail": f"[a], {STONES}, wallingRule = past",
    "duck": f"[a], {STONES}, wallingRule = duck",
    "wider-child": "[a:torpedo], maxFile = 9, startFen = 4k4/ppppppppp/9/9/9/9/PPPPPPPPP/4K4 w",
    "new-letter": "[a:janus], archbishop = a, startFen = 4k5/PP7a/10/10/10/10/pp7A/4K5 w",
    "shogi-with-more": """[a:gorogoro], lance = l, promotedPieceType = l:h,
        startFen = sgkgs/5/1ppp1/1PPP1/5/SGKGS[LRlb] w 0 1""",
}
# Their pieces turn others over.
WITHOUT_MOVES = ("ataxx", "flipello", "flipello10", "flipersi")
PARENTS = [name for name in pyffish.variants() if not name.startswith("own")]


def last_game(text):
    return feen.load_games(io.StringIO(text.replace(",", "\n")))[-1]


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
CORNERS = [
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

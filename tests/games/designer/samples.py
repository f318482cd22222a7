"""Small games in a variants.ini, which between them use every setting."""

import io
import re

import feen

INI = """\
; Two games of my own
[camels:chess]
# feen title = Camel chess
# feen name c = camel
customPiece1 = c:C   # in place of the knights
promotionPieceTypes = qc
startFen = rcbqkbcr/pppppppp/8/8/8/8/PPPPPPPP/RCBQKBCR w KQkq - 0 1

[camelhouse:camels]
pieceDrops = true
capturesToHand = true
"""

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


def last_game(text):
    return feen.load_games(io.StringIO(re.sub(r" *[,\n]\s*", "\n", text) + "\n"))[-1]

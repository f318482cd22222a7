"""The settings about who has won, in small games that Fairy-Stockfish plays too."""

import random

import pytest

import feen
from tests.games.designer.compare import load_in_engine
from tests.games.designer.samples import NO_KING, SMALL, last_game
from tests.helpers import ini_of, refusal
from tests.moves import endings

STONES = """maxRank = 4, maxFile = 5, immobile = s, pieceDrops = true, checking = false,
    startFen = 5/5/5/5[SSSSSSSSSSssssssssss] w"""
RACE = """maxRank = 5, maxFile = 4, commoner = m, wazir = w, startFen = mwwm/4/4/4/MWWM w,
    flagRegionWhite = *5, flagRegionBlack = *1"""
KINGS = "maxRank = 4, maxFile = 5, king = k, startFen = 5/5/5/k3K w, flagPiece = k, flagRegion = *4"
BARE = f"{NO_KING} [a:open], extinctionValue = loss, extinctionPieceTypes = *, extinctionPieceCount = 3"
# Each game, and an ending that it must come to.
GAMES = {
    "row": (f"[a], {STONES}, connectN = 3", "formation"),
    "losing-row": (f"[a], {STONES}, connectN = 3, connectValue = loss", "formation"),
    "no-diagonals": (f"[a], {STONES}, connectN = 3, connectDiagonal = false", "formation"),
    "only-diagonals": (
        f"[a], {STONES}, connectN = 3, connectVertical = false, connectHorizontal = false",
        "formation",
    ),
    "square": (f"[a], {STONES}, connectNxN = 2", "formation"),
    "line": (f"[a], {STONES}, collinearN = 4", "formation"),
    "row-of-pawns": (
        f"""{SMALL} [a:small], connectN = 2, connectPieceTypes = p, connectHorizontal = false,
        connectDiagonal = false""",
        "formation",
    ),
    "full-board": (
        f"[a], {STONES}, adjudicateFullBoard = true, materialCounting = whitedrawodds",
        "full board",
    ),
    "goal": (f"[a], {RACE}", "goal"),
    "goal-of-one-kind": (f"[a], {RACE}, flagPieceWhite = w, flagPieceBlack = m", "goal"),
    "older-names": (f"{SMALL} [a:small], flagPiece = n, whiteFlag = *5 *6, blackFlag = *1 *2", "goal"),
    "two-in-goal": (f"[a], {RACE}, flagPieceCount = 2, flagRegionWhite = *3 *4 *5", "goal"),
    "blocked-goal": (
        f"[a], {RACE}, flagPieceCount = 2, flagPieceBlockedWin = true, flagRegionWhite = a5 b5",
        "goal",
    ),
    "goal-and-reply": (f"[a], {RACE}, flagMove = true", "goal"),
    "safe-goal": (f"[a], {RACE}, flagPieceSafe = true", "goal"),
    "safe-goal-and-reply": (f"[a], {RACE}, flagPieceSafe = true, flagMove = true", "goal"),
    "race-of-kings": (f"[a], {KINGS}, flagMove = true, checking = false", "goal"),
    "few-left": (BARE, "extinction"),
    "few-left-and-reply": (f"{BARE}, extinctionClaim = true, extinctionOpponentPieceCount = 4", "extinction"),
    "pawns-in-hand": (
        f"""{SMALL} [a:small], pieceDrops = true, capturesToHand = true, extinctionValue = win,
        extinctionPieceTypes = pn""",
        "extinction",
    ),
    "checks": (
        f"{SMALL} [a:small], checkCounting = true, startFen = rnqkbr/pppppp/6/6/PPPPPP/RNQKBR w - - 2+3",
        "last check",
    ),
    "mate-wins": (f"{SMALL} [a:small], checkmateValue = win", "checkmate"),
    "no-move": ("[a:clobber], stalemateValue = win", "no move"),
    "no-move-and-count": ("[a:clobber], stalematePieceCount = true", "count"),
    "more-pieces": (f"{SMALL} [a:small], nMoveRule = 3, materialCounting = unweighted", "move limit"),
    "repetition-loses": ("[a:chess], nFoldValue = loss, nMoveRule = 0", "repetition"),
    "repetition-wins-for-white": (
        "[a:chess], nFoldRule = 2, nFoldValue = win, nFoldValueAbsolute = true",
        "repetition",
    ),
}


def reasons_in(game, count):
    name, rng = load_in_engine(ini_of(game)) + game.id, random.Random(count)
    return {endings.check_a_game(name, feen.start(game), rng, skips_dead=True) for _ in range(count)}


@pytest.mark.parametrize("name", GAMES)
def test_a_setting_ends_games_as_in_fairy_stockfish(name):
    text, reason = GAMES[name]
    assert reason in reasons_in(last_game(text), 12)


OWN_WAYS = """kingofthehill racingkings 3check horde suicide losers codrus extinction kinglet threekings
    nocheckatomic atomic shatranj shatar duck armageddon dobutsu minishogi torishogi janggi makruk
    fox-and-hounds jesonmor"""


@pytest.mark.parametrize("parent", OWN_WAYS.split())
def test_a_child_with_no_settings_ends_as_its_parent(parent):
    assert "not over" not in reasons_in(last_game(f"[child:{parent}]"), 2)


@pytest.mark.parametrize(
    ("board", "diagonal", "result"),
    [
        # The engine's own search goes only up and to the right, and misses the first of these.
        ("1S3/1SSS1/3S1/3S1", "false", "1-0"),
        ("1S3/1SS2/3S1/3S1", "false", None),
        ("1S3/1SS2/3S1/3S1", "true", "1-0"),
        ("5/ss3/1ssss/5", "false", "0-1"),
        ("S4/S4/4S/4S", "true", None),
        ("s4/s4/s4/s4", "true", None),
    ],
)
def test_a_chain_joins_a_sides_two_regions(board, diagonal, result):
    game = last_game(
        f"""[a], {STONES}, connectRegion1White = *1, connectRegion2White = *4, connectRegion1Black = a*,
        connectRegion2Black = e*, connectDiagonal = {diagonal}"""
    )
    outcome = feen.read(f"{board}[Ss] w", game=game).record.outcome
    assert (outcome and outcome.result) == result


def ends_after(text, moves):
    nodes = feen.MoveTree(feen.start(last_game(text))).add(*moves).main_line()
    return next(ply for ply, node in enumerate(nodes, 1) if node.outcome)


@pytest.mark.parametrize(
    ("settings", "plies"),
    [
        ("", 16),
        ("nFoldRule = 3", 16),
        ("nFoldRule = 2", 4),
        ("nFoldRule = 4", 12),
        ("nFoldValue = loss", 8),
        ("nMoveRule = 5", 10),
        ("nFoldRule = 0", 150),
        ("nFoldRule = 0, nMoveRule = 80", 160),
    ],
)
def test_only_chesss_own_numbers_are_claims(settings, plies):
    assert ends_after(f"[a:chess], {settings}", ["Nf3", "Nf6", "Ng1", "Ng8"] * 40) == plies


@pytest.mark.parametrize(
    ("setting", "named"),
    [
        ("castlingWins = KQkq", "does not judge the setting castlingWins"),
        ("stalemateValue = lose", "stalemateValue = lose"),
        ("flagRegoin = *8", "does not understand the setting flagRegoin"),
        ("flagPiece = x", 'flagPiece is wrong: line 2, in [a]: this game has no piece "x"'),
        ("nMoveRule = many", "nMoveRule is wrong"),
    ],
)
def test_a_game_whose_way_to_win_is_not_known_is_played_but_not_judged(setting, named):
    record = feen.start(last_game(f"[a:chess], {setting}")).play("f3", "e5", "g4", "Qh4")
    assert record.is_checkmate
    assert named in refusal(lambda: record.outcome).message
    assert named in refusal(lambda: feen.MoveTree(record).outcome).message


def test_a_child_can_mend_its_parents_wrong_setting():
    assert feen.start(last_game("[a:chess], nMoveRule = many, [b:a], nMoveRule = 9")).outcome is None

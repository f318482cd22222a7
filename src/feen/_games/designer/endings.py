"""The engine's settings about who has won, as a game's endings."""

from collections.abc import Callable, Iterator

from feen._board.board import Board
from feen._board.endings import (
    DRAW,
    LOSS,
    WIN,
    BoardRule,
    Endings,
    HistoryRule,
    first_side_wins,
    more_pieces,
    second_side_wins,
    two_passes,
)
from feen._board.small_rules import goals
from feen._games.chess.material import no_attackers, too_few_to_mate
from feen._games.chess.variants import ShatarMate
from feen._games.designer.ini_settings import IniSettings
from feen._games.designer.piece_set import PieceSet
from feen._games.xiangqi.rules import JanggiPoints, bikjang_accepted

VERDICTS = {"win": WIN, "draw": DRAW, "loss": LOSS}
TIEBREAKS = {"unweighted": more_pieces, "whitedrawodds": first_side_wins, "blackdrawodds": second_side_wins}
_WORDS = dict.fromkeys(("checkmateValue", "stalemateValue", "nFoldValue", "connectValue"), (*VERDICTS,))
_WORDS |= {"extinctionValue": (*VERDICTS, "none"), "materialCounting": (*TIEBREAKS, "janggi", "none")}
_JANGGI_POINTS = {"rook": 13, "janggiCannon": 7, "horse": 5, "janggiElephant": 3, "wazir": 3, "soldier": 2}
_DIRECTIONS = {"Horizontal": goals.HORIZONTAL, "Vertical": goals.VERTICAL, "Diagonal": goals.DIAGONALS}


def endings_for(pieces: PieceSet) -> Endings:
    settings = pieces.settings
    if reason := _why_unknown(settings):
        return Endings(unknown=reason)
    own, repetition = tuple(_own(pieces)), VERDICTS[settings["nFoldValue"]]
    moves, times = settings["nMoveRule"], settings["nFoldRule"]
    shatar = settings["shatarMateRule"] and ShatarMate(pieces.of("knight"), pieces.of("rook", "bers"))
    return Endings(
        own,
        checkmate=shatar or VERDICTS[settings["checkmateValue"]],
        stalemate=VERDICTS[settings["stalemateValue"]],
        counts_pieces=settings["stalematePieceCount"],
        is_dead=None if set(own) - {goals.last_check} else _dead_positions(pieces),
        by_history=tuple(_by_history(settings)),
        # Chess's own two numbers are for claims, and its game ends by itself only later.
        move_limit=Endings.move_limit if moves == 50 else moves,
        repetitions=Endings.repetitions if (times, repetition) == (3, DRAW) else times,
        repetition=repetition,
        repetition_is_absolute=settings["nFoldValueAbsolute"],
        perpetual_check=times * settings["perpetualCheckIllegal"],
        tiebreak=_tiebreak(pieces),
    )


def _why_unknown(settings: IniSettings) -> str:
    for key, words in _WORDS.items():
        if settings[key] not in words:
            return f"it does not understand the setting {key} = {settings[key][:40]}"
    if settings["castlingWins"] != "-":
        return "it does not judge the setting castlingWins"
    return next(iter(settings.unknown_endings.values()), "")


def _own(pieces: PieceSet) -> Iterator[BoardRule]:
    settings = pieces.settings
    # A piece that is royal is mated, unless an explosion can take it.
    if settings["extinctionValue"] != "none" and (
        settings["blastOnCapture"] or not settings["extinctionPseudoRoyal"]
    ):
        yield goals.Extinction(
            tuple(map(pieces.of, settings["extinctionPieceTypes"])),
            verdict=VERDICTS[settings["extinctionValue"]],
            left=settings["extinctionPieceCount"],
            against=settings["extinctionOpponentPieceCount"],
            has_reply=settings["extinctionClaim"],
        )
    if any(settings.sides("flagRegion")):
        first, second = (pieces.of(*slots[:1]) for slots in settings.sides("flagPiece"))
        yield goals.Goal(
            (first, second),
            settings.region("flagRegion"),
            count=settings["flagPieceCount"],
            counts_blocked=settings["flagPieceBlockedWin"],
            has_reply=settings["flagMove"],
            must_be_safe=settings["flagPieceSafe"],
        )
    if settings["checkCounting"]:
        yield goals.last_check
    sizes = {"row": settings["connectN"], "line": settings["collinearN"], "square": settings["connectNxN"]}
    if any(sizes.values()) or any(settings.sides("connectRegion1")):
        yield goals.Formation(
            kinds=pieces.of(*settings["connectPieceTypes"]),
            verdict=VERDICTS[settings["connectValue"]],
            directions=tuple(
                way for key, ways in _DIRECTIONS.items() if settings["connect" + key] for way in ways
            ),
            shores=(settings.region("connectRegion1"), settings.region("connectRegion2")),
            **sizes,
        )
    if settings["adjudicateFullBoard"]:
        yield goals.full_board


def _by_history(settings: IniSettings) -> Iterator[HistoryRule]:
    if settings["bikjangRule"]:
        yield bikjang_accepted
    if settings["passWhite"]:
        yield two_passes


def _tiebreak(pieces: PieceSet) -> Callable[[Board], int] | None:
    if pieces.settings["materialCounting"] == "janggi":
        return JanggiPoints(
            {kind: points for slot, points in _JANGGI_POINTS.items() for kind in pieces.of(slot)}
        )
    return TIEBREAKS.get(pieces.settings["materialCounting"])


def _dead_positions(pieces: PieceSet) -> Callable[[Board], bool] | None:
    """In doubt a position is not dead. `too_few_to_mate` knows only a king that can flee as chess's does."""
    settings, kings = pieces.settings, pieces.of("king")
    if not kings or settings["twoBoards"] or settings["nFoldValue"] != "draw":
        return None
    has_chess_king = all(pieces.betza[king] == "K" for king in kings)
    if settings["stalemateValue"] != "draw" or settings["materialCounting"] != "none":
        return no_attackers if has_chess_king or settings["mobilityRegionWhiteKing"] else None
    has_more_mates = any(settings[key] for key in ("checkCounting", "makpongRule", "flyingGeneral"))
    return too_few_to_mate if has_chess_king and not has_more_mates else no_attackers

"""Settings that feen can read but cannot play, alone or together."""

from feen._board.betza import parse_betza
from feen._board.cells import sided
from feen._errors import FeenError
from feen._games.chess.settings import ChessSettings
from feen._games.designer.pieces import Pieces
from feen._games.designer.start import Start

# A definition may come from a link, so the work that it can ask for is bounded.
_MOST_STEPS, _MOST_SQUARES = 48, 256
_UNDERSTOOD = {
    "wallingRule": "none static duck arrow past",
    "enclosingDrop": "none top",
    "flipEnclosedPieces": "none",
    "countingRule": "none makruk cambodian asean",
}


def obstacle(rules: ChessSettings, pieces: Pieces, start: Start) -> str:
    """Why feen does not know the moves, or ""."""
    settings = pieces.settings
    for key, words in _UNDERSTOOD.items():
        if settings[key] not in words.split():
            return f"it does not understand the setting {key} = {settings[key][:40]}"
    if len(start.cells) > _MOST_SQUARES:
        return f"the settings maxRank and maxFile give more than {_MOST_SQUARES} squares"
    for kind, betza in pieces.betza.items():
        try:
            if len(parse_betza(betza)) > _MOST_STEPS:
                return f"the setting {pieces.slots[kind]} gives one piece more than {_MOST_STEPS} directions"
        except FeenError as error:
            return f"in the setting {pieces.slots[kind]}, {error.message}"
    unplayed = next((words for words, is_met in _limits(rules, pieces, start).items() if is_met), "")
    return unplayed and f"it does not understand the setting {unplayed}"


def _limits(rules: ChessSettings, pieces: Pieces, start: Start) -> dict[str, object]:
    settings, kings = pieces.settings, pieces.of("king")
    promoted = [slot for kind, slot in pieces.slots.items() if kind[0] == "+"]
    walling, is_pseudo = settings["wallingRule"], settings["extinctionPseudoRoyal"]
    vanishes = settings["blastOnCapture"] or settings["petrifyOnCaptureTypes"]
    limits, passes = settings["promotionLimit"], settings.sides("pass")
    gates = settings["seirawanGating"] or settings["cambodianMoves"]
    faces = settings["flyingGeneral"] and all(
        king in start.cells and king.lower() in start.cells for king in kings
    )
    choices = settings["promotionPieceTypesWhite"]
    castlers = [
        start.cells.count(cell) for right in start.rights for cell in sided(rules.kings, right.isupper())
    ]
    # One list of kings and one of their partners serves both sides.
    strays = [
        sided(kind, first)
        for key, kinds in (("castlingKingPiece", rules.kings), ("castlingRookPieces", rules.partners))
        for first, slots in zip((True, False), settings.sides(key), strict=True)
        for kind in kinds
        if kind not in pieces.letters(slots)
    ]
    return {
        "passOnStalemate": any(settings.sides("passOnStalemate")),
        "wallOrMove": settings["wallOrMove"],
        "petrifyBlastPieces": settings["petrifyBlastPieces"],
        "pass, for one side only, with gating or without a king": any(passes)
        and (gates or not (all(passes) and kings)),
        "startFen, with an en passant square": start.en_passant,
        "promotedPieceType, for a piece that was removed, is a pawn or promotes again": any(
            slot == "pawn" or slot not in pieces.plain or settings["promotedPieceType"].get(slot)
            for slot in promoted
        ),
        "dropLoop, with promotedPieceType": settings["dropLoop"] and promoted,
        "pieceDemotion, with promotionPieceTypes": settings["pieceDemotion"]
        and rules.promotions
        and (rules.other_pawns or any(f"+{kind}" in pieces.slots for kind in rules.promotions)),
        "promotionLimit, with mandatoryPiecePromotion": settings["mandatoryPiecePromotion"]
        and any(map(limits.get, promoted)),
        "promotionPawnTypes, if the sides differ and captures go to hand": rules.captures_to_hand
        and len({slots[:1] for slots in settings.sides("promotionPawnTypes")}) > 1,
        "sittuyinPromotion, but for one piece with a limit of 1": settings["sittuyinPromotion"]
        and [limits.get(slot) for slot in choices] != [1],
        "blastOnCapture or petrifyOnCaptureTypes, with a king": kings and vanishes,
        "wallingRule, with check, drops, explosions or forced captures": walling != "none"
        and (
            kings
            or is_pseudo
            or promoted
            or vanishes
            or settings["pieceDrops"]
            or settings["mustCapture"]
            or gates
        ),
        "wallingRegion, but for static walls and both sides alike": walling != "none"
        and len({*settings.sides("wallingRegion"), *["**"] * (walling != "static")}) > 1,
        "extinctionPseudoRoyal, with a king and more rules about check": is_pseudo
        and kings
        and (
            settings["bikjangRule"]
            or faces
            or rules.checks_to_win
            or not (settings["checking"] and settings["dropChecks"])
        ),
        "pieceDrops, where pieces come from no hand, as in Ataxx": settings.base.id == "ataxx",
        "gating, with no files in startFen": gates and not rules.gates,
        "castling, where the king or the rook would leave the board": settings["castling"]
        and rules.kings
        and rules.partners
        and not rules.castling
        and start.rights,
        "castling, with a piece that only the other side may castle with": rules.castling
        and any(cell in start.cells for cell in strays),
        "castling, with several kings": rules.castling and rules.check and max(castlers, default=0) > 1,
        "castlingKingFile": settings["castlingKingFile"] != 5 and settings["castlingDroppedPiece"],
        "castlingRookKingsideFile or castlingRookQueensideFile, with more than two rooks": (
            settings["castlingRookKingsideFile"] or settings["castlingRookQueensideFile"]
        )
        and sum(map(start.cells.count, rules.partners)) > 2,
    }

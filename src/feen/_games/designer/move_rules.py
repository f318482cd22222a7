"""The small rules that a game's settings switch on, and the settings that leave it without moves."""

from collections.abc import Iterator

from feen._board.betza import parse_betza, region
from feen._board.cells import sided
from feen._board.check import Check
from feen._board.game import Game
from feen._board.generator import Generator
from feen._board.rule import Rule
from feen._board.small_rules import drops, neighbours, promotion, regions, restrictions, walls
from feen._board.small_rules.counters import CheckCounts, Clocks
from feen._board.small_rules.neighbours import LastPieces, LastPiecesGenerator
from feen._errors import FeenError
from feen._games.chess.castling import Castling, OppositeCastling
from feen._games.chess.en_passant import EnPassantOfAnyPiece
from feen._games.chess.pawns import SittuyinPromotion
from feen._games.chess.settings import ChessSettings
from feen._games.chess.variants import Counting, FirstLeaps, Gating, Placement
from feen._games.designer.ini_settings import COLOURS
from feen._games.designer.piece_set import PieceSet, StartFen
from feen._games.shogi.rules import MoveNumber, NoDoubledPawns, NoMateByPawnDrop
from feen._games.xiangqi import rules
from feen._notation.coordinates import square_name

_ALONG_THE_LINES = {"wazir": "F", "soldier": "fF", "rook": "B", "janggiCannon": "pB"}
_WALLS = {"static": walls.Walls, "duck": walls.Duck, "arrow": walls.Arrows, "past": walls.Trail}


def generator_for(game: Game, rules: ChessSettings, pieces: PieceSet) -> Generator:
    """The order matters: a move is forced only if the rules before have allowed it."""
    settings, kings = pieces.settings, pieces.of("king")
    if rules.unplayable:
        return Generator(game, [])
    listed = [
        *_steps(pieces),
        *_promotions(game, rules, pieces),
        *_drops(game, rules, pieces),
        *_captures(rules, pieces),
        *_rights(rules, pieces),
        *_restrictions(game, pieces),
    ]
    pawns = pieces.letters({*settings["nMoveRuleTypesWhite"], *settings["nMoveRuleTypesBlack"]})
    khon = pieces.letters(["silver"])
    listed += [Counting(pawns, settings["countingRule"], khon) if rules.counting else Clocks(pawns)]
    if rules.dialect(game) == "sfen":
        listed[-1] = MoveNumber()
    if not settings["extinctionPseudoRoyal"]:
        listed.append(CheckCounts())
        return Generator(
            game, listed, kings, next((rule for rule in listed if isinstance(rule, Check)), None)
        )
    groups = tuple(pieces.of(slot) for slot in settings["extinctionPieceTypes"])
    most = settings["extinctionPieceCount"] + 1
    check = LastPieces(kings, groups, most, settings["blastOnCapture"], settings["dupleCheck"])
    return LastPiecesGenerator(game, listed, check)


def _steps(pieces: PieceSet) -> Iterator[Rule]:
    settings, lines = pieces.settings, pieces.settings["diagonalLines"]
    yield regions.FirstMoves(settings.region("doubleStepRegion"))
    for kind, slot in pieces.slots.items():
        if slot == "pawn":
            yield regions.MovesFrom(kind, "fmnH", settings.region("tripleStepRegion"))
        if slot == "soldier" and settings["soldierPromotionRank"] > 1:
            yield regions.SidewaysFrom(kind, f"*{settings['soldierPromotionRank']}-*26")
        is_general = slot == "king" and settings.has_general
        if lines and (betza := _ALONG_THE_LINES.get("wazir" if is_general else slot)):
            yield regions.MovesFrom(kind, betza, f"{lines}|{lines}", f"{lines}|{lines}")
        inside = [settings[f"mobilityRegion{colour}{slot[0].upper()}{slot[1:]}"] for colour in COLOURS]
        if any(inside):
            yield regions.Confined(kind, "|".join(words or "**" for words in inside))
    yield rules.CannonsBlockCannons(pieces.of("janggiCannon"))


def _promotions(game: Game, rules: ChessSettings, pieces: PieceSet) -> Iterator[Rule]:
    settings, zone = pieces.settings, pieces.settings.region("promotionRegion")
    if settings["sittuyinPromotion"]:
        yield SittuyinPromotion(rules.pawns, rules.promotions, zone)
    else:
        choices = {}
        for first, colour in zip((True, False), COLOURS, strict=True):
            for kind in pieces.of("pawn", *settings[f"promotionPawnTypes{colour}"]):
                choices[sided(kind, first)] = pieces.letters(settings[f"promotionPieceTypes{colour}"])
        yield promotion.AnyPromotion(
            zone,
            choices,
            rules.pawns,
            settings["mandatoryPawnPromotion"],
            settings["mandatoryPiecePromotion"],
            settings["piecePromotionOnCapture"],
            settings["pieceDemotion"],
        )
    for slot, most in settings["promotionLimit"].items():
        # The engine sets no limit on a chess pawn's own form.
        if most and (kinds := pieces.of(slot)):
            yield promotion.PromotionLimits(dict.fromkeys({*kinds} - {"+" + rules.pawns}, most), alike=kinds)
    if settings["immobilityIllegal"]:
        yield promotion.NoDeadPieces()


def _drops(game: Game, rules: ChessSettings, pieces: PieceSet) -> Iterator[Rule]:
    settings, shape = pieces.settings, game.shape
    if not game.pockets:
        return
    squares = settings.region("dropRegion")
    yield drops.Drops(squares if settings["pieceDrops"] else "", settings["dropPromoted"])
    pawn = "" if settings["dropLoop"] else pieces.letters(settings["promotionPawnTypesWhite"][:1])
    yield drops.CapturesToHand(rules.captures_to_hand, pawn, takes_kings=True)
    barred = "|" if settings["promotionZonePawnDrops"] else settings.region("promotionRegion")
    if not settings["firstRankPawnDrops"]:
        barred = f"*1 {barred} *{shape[0]}"
    yield drops.NeverPutOn(rules.pawns, barred)
    for kind in pieces.letters(settings["dropNoDoubled"]):
        most = settings["dropNoDoubledCount"]
        yield NoDoubledPawns(kind, most) if most else drops.DropRegion(kind, "")
    for kind in pieces.letters(["rook"] * settings["sittuyinRookDrop"]):
        yield drops.DropRegion(kind, "*1")
    for kind in pieces.letters(["shogiPawn"] * settings["shogiPawnDropMateIllegal"]):
        yield NoMateByPawnDrop(kind)
    if settings["enclosingDrop"] == "top" or settings["dropOnTop"]:
        yield drops.DropsFall()
    bishop = pieces.letters(["bishop"] * settings["dropOppositeColoredBishop"])
    if bishop or settings["castlingDroppedPiece"]:
        yield Placement(bishop, squares, rules.castling and settings["castlingDroppedPiece"])


def _captures(rules: ChessSettings, pieces: PieceSet) -> Iterator[Rule]:
    settings = pieces.settings
    if settings["blastOnCapture"]:
        yield neighbours.Explosions(pieces.of(*settings["blastImmuneTypes"]))
    if kinds := pieces.of(*settings["petrifyOnCaptureTypes"]):
        yield walls.Petrify(kinds)
    yield from map(restrictions.NoCaptureOfItsKind, pieces.of(*settings["mutuallyImmuneTypes"]))


def _rights(rules: ChessSettings, pieces: PieceSet) -> Iterator[Rule]:
    settings = pieces.settings
    if settings["seirawanGating"]:
        yield Gating()
    if settings["cambodianMoves"]:
        king, met, rook = (pieces.letters([slot]) for slot in ("king", "fers", "rook"))
        yield FirstLeaps((king, "fsN"), (met, "fD"), rook)
    if rules.castling:
        yield Castling(rules)
        if settings["oppositeCastling"]:
            yield OppositeCastling()
    if rules.en_passant or rules.two_square_en_passant:
        white, black = (pieces.of("pawn", *slots) for slots in settings.sides("enPassantTypes"))
        yield EnPassantOfAnyPiece(rules, (*white, *map(str.lower, black)), settings.region("enPassantRegion"))


def _restrictions(game: Game, pieces: PieceSet) -> Iterator[Rule]:
    settings = pieces.settings
    for king in pieces.of("king") if settings["flyingGeneral"] else ():
        if {king, king.lower()} <= {*game._array, *game._hands}:
            yield rules.GeneralsNeverFace(king, "cR")
    switches: dict[str, Rule] = {
        "passWhite": rules.Passing(),
        "bikjangRule": rules.Bikjang(),
        "makpongRule": restrictions.KingStandsItsGround(),
    }
    yield from (rule for key, rule in switches.items() if settings[key])
    if pieces.of("king") and not (settings["checking"] and settings["dropChecks"]):
        yield restrictions.NoChecks(only_drops=settings["checking"])
    if settings["mustCapture"]:
        yield restrictions.ForcedCapture()
    if settings["mustDrop"]:
        yield restrictions.ForcedDrop(pieces.letters(set(settings["mustDropType"][:1]) - {"*"}))
    if rule := _WALLS.get(settings["wallingRule"]):
        spared = region(game.shape, "**", True) - region(game.shape, settings.region("wallingRegion"), True)
        yield rule(" ".join(square_name(game.shape, square) for square in spared))


# Settings that feen can read but cannot play, alone or together.

# A definition may come from a link, so the work that it can ask for is bounded.
_MOST_STEPS, _MOST_SQUARES = 48, 256
_UNDERSTOOD = {
    "wallingRule": "none static duck arrow past",
    "enclosingDrop": "none top",
    "flipEnclosedPieces": "none",
    "countingRule": "none makruk cambodian asean",
}


def obstacle(rules: ChessSettings, pieces: PieceSet, start: StartFen) -> str:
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


def _limits(rules: ChessSettings, pieces: PieceSet, start: StartFen) -> dict[str, object]:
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
    }

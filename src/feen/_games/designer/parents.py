"""A game of the catalogue as settings, for the sections that name it as their parent."""

import re
from functools import cache
from typing import Any

from feen._board.betza import last_ranks, region
from feen._board.check import Check
from feen._board.endings import Endings
from feen._board.game import Game
from feen._board.small_rules import goals
from feen._errors import ErrorCode
from feen._games.catalogue.by_name import listed_game
from feen._games.chess.san import PROMOTED_LETTERS
from feen._games.chess.settings import ChessSettings
from feen._games.chess.variants import Counting, ShatarMate
from feen._games.designer.endings import TIEBREAKS, VERDICTS
from feen._games.designer.ini import IniLine, Section
from feen._games.designer.ini_settings import COLOURS, SLOTS, IniSettings
from feen._games.shogi.rules import ShogiRules
from feen._games.xiangqi.rules import XiangqiRules
from feen._notation.coordinates import square_name

_BY_BETZA = {betza: slot for slot, betza in reversed(SLOTS.items())}
# The order of the engine's custom pieces, where it is not the catalogue's.
_CUSTOM_ORDER = {"torishogi": "FCLRPGE", "yarishogi": "NBRGS", "spartan": "HLC", "fox-and-hounds": "HF"}
# The settings that each small rule stands for. A field of the rule is named in braces.
_RULES = {
    "ForcedCapture": "mustCapture=true",
    "ForcedDrop": "mustDrop=true,mustDropType={kind}",
    "Explosions": "blastOnCapture=true,blastImmuneTypes={immune}",
    "NoCaptureOfItsKind": "mutuallyImmuneTypes={kind}",
    "Petrify": "petrifyOnCaptureTypes={kinds}",
    "Gating": "gating=true,seirawanGating=true,pieceDrops=false",
    "FirstLeaps": "gating=true,cambodianMoves=true",
    "Placement": "dropOppositeColoredBishop=true,castlingDroppedPiece=true",
    "KingStandsItsGround": "makpongRule=true",
    "DropRegion": "sittuyinRookDrop=true",
    "SittuyinPromotion": "sittuyinPromotion=true,promotionLimit={general}:1",
    "NoDoubledPawns": "dropNoDoubled={pawn},dropNoDoubledCount={most_on_a_file}",
    "NoMateByPawnDrop": "shogiPawnDropMateIllegal=true",
    "GeneralsNeverFace": "flyingGeneral=true",
    "Passing": "pass=true",
    "Bikjang": "bikjangRule=true",
    "Walls": "wallingRule=static",
    "Duck": "wallingRule=duck",
    "Arrows": "wallingRule=arrow",
    "Trail": "wallingRule=past",
    "Ataxx": "enclosingDrop=ataxx,flipEnclosedPieces=ataxx",
}
# What the engine's game has, and the catalogue says in another way or not at all.
_OTHERS = {
    "horde": "doubleStepRegionBlack=*7,enPassantRegionWhite=*6,enPassantRegionBlack=*3",
    "coregal": "extinctionPieceTypes=q,extinctionPseudoRoyal=true,extinctionPieceCount=64",
    "spartan": "promotionPawnTypesWhite=p,promotionPawnTypesBlack=h,dupleCheck=true",
    "shouse": "pieceDrops=true",
    "grand": "mandatoryPawnPromotion=false,immobilityIllegal=true",
    "opulent": "mandatoryPawnPromotion=false,immobilityIllegal=true",
    "gorogoro": "bishop=b,dragonHorse=h,rook=r,bers=d,promotedPieceType=p:g s:g b:h r:d",
    "threekings": "castling=true",
}


def inherited(section: Section, sections: dict[str, Section]) -> IniSettings:
    """What a section starts from, if its parent is no earlier section."""
    name = section.parent
    if not name:
        return IniSettings()
    if (game := listed_game(name)) and len(game.shape) == 2:
        return _settings_of(game)
    line = [section.name, name]
    while line[-1] in sections and line[-1] not in line[:-1]:
        line.append(sections[line[-1]].parent)
    cause = f'its parent, {name}, is neither an earlier section nor a flat game that "feen games" lists'
    if line[-1] in line[:-1]:
        cause = f"its parents go round in a cycle: {' > '.join(line[:12])}"
    elif name in sections:
        cause = f"its parent, {name}, must come before it, and is on line {sections[name].header.number}"
    raise section.header.refusal(cause, ErrorCode.UNKNOWN_GAME)


@cache
def _settings_of(game: Game) -> IniSettings:
    rules, parent = game._rules, _Parent(game)
    parent.add_family()
    for rule in rules.move_rules:
        parent.add_rule(type(rule).__name__, vars(rule))
    parent.add_endings(rules.endings)
    parent.add(_OTHERS.get(game.id, ""))
    lines = {key: IniLine(value=str(value)) for key, value in parent.lines.items() if value != ""}
    settings = IniSettings(game, has_parent=True).changed_by(Section(game.id, "", IniLine(), lines))
    settings.values["startFen"] = parent.start()
    settings.has_general = isinstance(rules, XiangqiRules)
    settings.hidden = frozenset(settings.letters) - {parent.slots.get(kind) for kind in game.pieces}
    for kind, slot in parent.slots.items():
        settings.labels["name", slot] = game.pieces[kind]
    is_plain = type(rules).__name__ in ("Rules", "ChessRules", "ShogiRules", "XiangqiRules")
    if rules.unplayable or not is_plain or game.family == "sanki" or getattr(rules, "is_annan", False):
        settings.obstacle = f"it cannot build on the rules of {game.title}"
    return settings


class _Parent:
    """Gathers the lines that would define a game."""

    def __init__(self, game: Game) -> None:
        self.game, self.rules = game, game._rules
        self.lines: dict[str, object] = {"maxRank": game.shape[0], "maxFile": game.shape[1]}
        # The slot of each plain kind.
        self.slots: dict[str, str] = {}
        self.add("castling=false,doubleStep=false")
        self.flag(pieceDrops=game.pockets, twoBoards=self.rules.has_second_board)
        self.flag(capturesToHand=self.rules.captures_to_hand and not self.rules.has_second_board)
        self.flag(
            chess960=isinstance(self.rules, ChessSettings) and self.rules.shuffled,
            checkCounting=self.rules.checks_to_win,
        )
        self._add_pieces()

    def add(self, settings: str) -> None:
        self.lines.update(re.findall("([^,=]+)=([^,]*)", settings))

    def flag(self, **flags: object) -> None:
        self.lines |= {key: "true" if value else "false" for key, value in flags.items()}

    def spelt(self, kinds: str) -> str:
        return kinds.translate(str.maketrans(dict(self.game._fen_letters)))

    def add_region(self, key: str, words: str) -> None:
        """Whole ranks stay whole, for a child with more files."""
        shape = self.game.shape
        for colour in COLOURS:
            names = [square_name(shape, square) for square in region(shape, words, colour == "White")]
            if all(word[0] == "*" for word in words.split()):
                names = [f"*{name[1:]}" for name in names]
            if words == "**":
                names = [f"*{rank}" for rank in range(1, 27)]
            self.lines[key.replace("*", colour)] = " ".join(sorted(set(names))) or "-"

    def _add_pieces(self) -> None:
        game, rules = self.game, self.rules
        moves = {self.spelt(kind): game._betza[kind] for kind in game.pieces if len(kind) == 1}
        promotions = []
        for kind, betza in game._betza.items():
            if kind[0] == "+" and kind not in game._other_tokens:
                letter = next((each for each in moves if moves[each] == betza), None)
                letter = letter or PROMOTED_LETTERS.get(f"{kind} {betza}")
                if letter:
                    moves[letter] = betza
                    promotions.append(f"{kind[1]}:{letter}")
        self.lines["promotedPieceType"] = " ".join(promotions)
        # A king that is not under the usual rule of check is a commoner whose loss loses the game.
        check = getattr(rules, "check_rule", Check()) if getattr(rules, "check", True) else None
        has_king = type(check) is Check and not getattr(rules, "kings_vanish", False)
        if game.royal and not has_king:
            self.add(f"extinctionPieceTypes={game.royal[0]},extinctionValue=loss")
            self.flag(extinctionPseudoRoyal=check)
        kinds = {self.spelt(kind): kind for kind in game.pieces}
        order, customs = _CUSTOM_ORDER.get(game.id, ""), 0
        for letter in sorted(moves, key=order.find):
            slot, text = _BY_BETZA.get(moves[letter], ""), letter
            if letter == "K" and has_king:
                slot, text = "king", f"K:{moves[letter]}"
            elif letter == "P" and isinstance(rules, XiangqiRules):
                slot = "soldier"
            elif not slot or slot in self.lines:
                customs += 1
                slot, text = f"customPiece{min(customs, 25)}", f"{letter}:{moves[letter]}"
            self.lines[slot] = text
            if letter in kinds:
                self.slots[kinds[letter]] = slot

    def add_family(self) -> None:
        rules, shape = self.rules, self.game.shape
        if isinstance(rules, ChessSettings | XiangqiRules):
            self.add_region("dropRegion*", rules.drop_squares or "**")
        if isinstance(rules, ChessSettings):
            self._add_chess(rules)
        elif isinstance(rules, ShogiRules):
            turns = rules.turning_over
            self.add_region("promotionRegion*", "**" if turns else last_ranks(shape, rules.promotion_zone))
            self.flag(mandatoryPiecePromotion=turns or rules.must_promote, pieceDemotion=turns)
            self.flag(dropPromoted=turns, piecePromotionOnCapture=turns and turns.only_on_capture)
            self.flag(immobilityIllegal=not rules.allows_dead_pieces)

    def _add_chess(self, rules: ChessSettings) -> None:
        def had(kinds: str) -> str:
            return "".join(kind for kind in kinds if kind in self.game.pieces)

        steps = rules.double_step_squares or " ".join(f"*{rank}" for rank in rules.double_step)
        self.add_region("doubleStepRegion*", steps)
        zone = rules.promotion_squares or last_ranks(self.game.shape, rules.promotion_zone)
        self.add_region("promotionRegion*", zone)
        self.flag(doubleStep=steps, castling=rules.castling, dropLoop=not rules.demotes)
        self.flag(firstRankPawnDrops=rules.first_rank_pawns and self.game.pockets)
        choices = rules.promotions_by_side or (rules.promotions, rules.promotions)
        pawns = had(rules.pawns + rules.other_pawns)
        self.lines |= {
            "castlingKingPiece": had(rules.kings),
            "castlingRookPieces": had(rules.partners),
            "castlingRank": rules.castling_rank,
            "castlingKingsideFile": rules.castled_files[0] + 1,
            "castlingQueensideFile": rules.castled_files[1] + 1,
            "promotionPawnTypes": pawns,
            "enPassantTypes": had(rules.en_passant_takers),
            "nMoveRuleTypes": (rules.clocks.pawns if rules.clocks else pawns) or "-",
            "promotionPieceTypesWhite": had(choices[0]),
            "promotionPieceTypesBlack": had(choices[1]),
            "enPassantRegion": "-" if steps and not rules.en_passant else "",
            "countingRule": rules.clocks.custom if isinstance(rules.clocks, Counting) else "",
        }

    def add_rule(self, name: str, fields: dict[str, Any]) -> None:
        self.add(_RULES.get(name, "").format_map(fields))
        if name == "Confined":
            for slot in map(self.slots.__getitem__, fields["kinds"].split()):
                self.add_region(f"mobilityRegion*{slot[0].upper()}{slot[1:]}", fields["squares"])
        elif name == "MovesFrom":
            # Janggi's palace lines, or xiangqi's river.
            lines, origins = fields["targets"], fields["origins"]
            self.add(f"diagonalLines={lines}" if lines else f"soldierPromotionRank={origins[1]}")
        elif name == "PromotionLimits":
            self.lines["promotionLimit"] = " ".join(f"{kind}:{most}" for kind, most in fields["most"].items())
        elif name == "NoChecks":
            self.add("dropChecks=false" if fields["only_drops"] else "checking=false")
        elif name == "SittuyinPromotion":
            self.add_region("promotionRegion*", fields["squares"])
        elif name == "Walls":
            squares = [f"{file}{rank}" for file in "abcdefghijkl" for rank in range(1, 11)]
            self.lines["wallingRegion"] = " ".join(each for each in squares if each not in fields["spared"])

    def add_endings(self, endings: Endings) -> None:
        words = {verdict: word for word, verdict in VERDICTS.items()}
        tiebreak = next((word for word, rule in TIEBREAKS.items() if rule is endings.tiebreak), "janggi")
        self.lines |= {
            "checkmateValue": words[endings.checkmate] if isinstance(endings.checkmate, int) else "",
            "stalemateValue": words[endings.stalemate],
            "nMoveRule": endings.move_limit,
            "nFoldRule": "" if endings.repetitions == Endings.repetitions else endings.repetitions,
            "nFoldValue": words[endings.repetition],
            "materialCounting": tiebreak if endings.tiebreak else "",
        }
        self.flag(
            stalematePieceCount=endings.counts_pieces, nFoldValueAbsolute=endings.repetition_is_absolute
        )
        self.flag(
            perpetualCheckIllegal=endings.perpetual_check, adjudicateFullBoard=goals.full_board in endings.own
        )
        self.flag(shatarMateRule=isinstance(endings.checkmate, ShatarMate))
        for rule in endings.own:
            if isinstance(rule, goals.Extinction):
                self.lines |= {
                    "extinctionPieceTypes": "".join(map("".join, rule.groups)),
                    "extinctionValue": words[rule.verdict],
                    "extinctionPieceCount": rule.left,
                    "extinctionOpponentPieceCount": rule.against,
                }
                self.flag(extinctionClaim=rule.has_reply)
            elif isinstance(rule, goals.Goal):
                self.lines |= {
                    f"flagPiece{colour}": kinds for colour, kinds in zip(COLOURS, rule.kinds, strict=True)
                }
                self.add_region("flagRegion*", rule.squares)
                self.flag(flagMove=rule.has_reply, flagPieceSafe=rule.must_be_safe)

    def start(self) -> str:
        game, rules = self.game, self.rules
        letters = {
            **game._fen_letters,
            **{old.lower(): new.lower() for old, new in game._fen_letters.items()},
        }
        board = rules.start(game)
        sides = {board.cells[rook].isupper() for rook in board.rooks}
        rights = ("KQ" if True in sides else "") + ("kq" if False in sides else "") + board.extras.gates
        checks = f"{rules.checks_to_win}+{rules.checks_to_win}" if rules.checks_to_win else ""
        return (
            f"{game._array}[{game._hands}]".translate(str.maketrans(letters))
            + f" w {rights or '-'} - {checks}"
        )

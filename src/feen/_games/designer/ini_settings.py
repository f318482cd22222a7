"""The settings of a variants.ini, and how a section changes its parent's.

As in the engine, a piece fills a slot, such as `rook` or `customPiece1`. Settings that list pieces hold
slots, so a piece keeps its part in them when it gets another letter.
"""

import re
from dataclasses import dataclass, field, replace
from typing import Any

from feen._board.betza import PAWN
from feen._board.game import Game
from feen._errors import ErrorCode, FeenError
from feen._excerpt import quote
from feen._games.catalogue.defaults import CHESS
from feen._games.designer.ini import LABEL, IniLine, Section
from feen._loading import regex
from feen._notation.limits import MAX_DIMENSION_SIZE

# Each slot's moves, in the order in which the engine fills them.
SLOTS = dict(
    word.split(":")
    for word in f"""pawn:{PAWN} knight:N bishop:B rook:R queen:Q fers:F alfil:A fersAlfil:FA silver:FfW
    aiwok:RNF bers:RF archbishop:BN chancellor:RN amazon:QN knibis:mNcB biskni:mBcN kniroo:mNcR rookni:mRcN
    shogiPawn:fW lance:fR shogiKnight:fN gold:WfF dragonHorse:BW clobber:cW breakthrough:fmWfF immobile:
    cannon:mRcpR janggiCannon:pR soldier:fsW horse:nN elephant:nA janggiElephant:nZ banner:RcpRnN wazir:W
    commoner:K centaur:KN {" ".join(f"customPiece{number}:" for number in range(1, 26))} king:K""".split()
)
COLOURS = ("White", "Black")


def _each(keys: str, value: object) -> dict[str, Any]:
    """A key that ends in * stands for one key for each colour."""
    return {key.replace("*", colour): value for key in keys.split() for colour in COLOURS}


_FLAGS = _each("mandatoryPawnPromotion doubleStep castling checking dropChecks", True)
_FLAGS |= _each("connectHorizontal connectVertical connectDiagonal", True) | _each(
    """chess960 twoBoards sittuyinPromotion piecePromotionOnCapture mandatoryPiecePromotion pieceDemotion
    blastOnCapture castlingDroppedPiece oppositeCastling mustCapture mustDrop pieceDrops dropLoop
    capturesToHand firstRankPawnDrops promotionZonePawnDrops sittuyinRookDrop dropOppositeColoredBishop
    dropPromoted immobilityIllegal gating seirawanGating cambodianMoves makpongRule flyingGeneral pass*
    shogiPawnDropMateIllegal bikjangRule extinctionPseudoRoyal dupleCheck checkCounting
    passOnStalemate* wallOrMove petrifyBlastPieces dropOnTop nFoldValueAbsolute perpetualCheckIllegal
    stalematePieceCount shatarMateRule extinctionClaim flagPieceBlockedWin flagMove flagPieceSafe
    adjudicateFullBoard""",
    False,
)
_FILES = {"maxFile": 8, "castlingKingsideFile": 7, "castlingQueensideFile": 3, "castlingKingFile": 5}
_FILES |= {"castlingRookKingsideFile": 0, "castlingRookQueensideFile": 0}
_RANKS = {"maxRank": 8} | _each("castlingRank soldierPromotionRank promotionRank doubleStepRank", 1)
_COUNTS = {"dropNoDoubledCount": 1, "flagPieceCount": 1, "nMoveRule": 50, "nFoldRule": 3}
_COUNTS |= _each("extinctionPieceCount extinctionOpponentPieceCount connectN connectNxN collinearN", 0)
_REGIONS = (
    _each("enPassantRegion* dropRegion* wallingRegion*", "**")
    | _each("tripleStepRegion* diagonalLines flagRegion* connectRegion1* connectRegion2*", "")
    | {"promotionRegionWhite": "*8", "promotionRegionBlack": "*1"}
    | {"doubleStepRegionWhite": "*2", "doubleStepRegionBlack": "*7"}
    | _each(" ".join(f"mobilityRegion*{slot[0].upper()}{slot[1:]}" for slot in SLOTS), "")
)
LISTS = (
    _each("promotionPawnTypes* enPassantTypes* nMoveRuleTypes*", ("pawn",))
    | _each("castlingKingPiece*", ("king",))
    | _each("castlingRookPieces*", ("rook",))
    | _each("promotionPieceTypes* blastImmuneTypes mutuallyImmuneTypes petrifyOnCaptureTypes", ())
    | _each("mustDropType dropNoDoubled extinctionPieceTypes", ())
    | _each("flagPiece* connectPieceTypes", ("*",))
)
_PAIRS = {"promotedPieceType": "[A-Za-z-]", "promotionLimit": "[0-9]{1,3}"}
_WORDS = _each("wallingRule enclosingDrop flipEnclosedPieces countingRule extinctionValue", "none")
_WORDS |= {"checkmateValue": "loss", "variantTemplate": "", "startFen": f"{CHESS._array} w KQkq - 0 1"}
_WORDS |= _each("stalemateValue nFoldValue", "draw")
_WORDS |= {"connectValue": "win", "materialCounting": "none", "castlingWins": "-"}
_DEFAULTS = _FLAGS | _FILES | _RANKS | _COUNTS | _REGIONS | LISTS | _WORDS | _each(" ".join(_PAIRS), {})
# Keys that stand for others. Those others win, wherever they are in the section.
_SHORTHANDS = {
    "pawnTypes": "promotionPawnTypes* enPassantTypes* nMoveRuleTypes*",
    "castlingRookPiece": "castlingRookPieces*",
    "whiteDropRegion": "dropRegionWhite",
    "blackDropRegion": "dropRegionBlack",
    "whiteFlag": "flagRegionWhite",
    "blackFlag": "flagRegionBlack",
}
_FOR_BOTH = """promotionPawnTypes promotionPieceTypes enPassantRegion enPassantTypes nMoveRuleTypes
    castlingKingPiece castlingRookPieces wallingRegion pass passOnStalemate flagPiece flagRegion"""
_SHORTHANDS |= {key: f"{key}*" for key in _FOR_BOTH.split()}
# A section is applied in this order, and then its other keys.
_ORDER = {key: place for place, key in enumerate([*_RANKS, *SLOTS, *_SHORTHANDS])}
_SPELLINGS = {key.lower(): key for key in (*_ORDER, *_DEFAULTS)}
# These speak to the engine or its boards, or are rules of history that feen does not judge.
_PASSED_OVER = regex(r"pieceValue\w*|pieceToCharTable|pocketSize|moveRepetitionIllegal|chasingRule")
# These say who has won. A game whose setting of this kind is wrong can still be played, but not judged.
_ABOUT_ENDINGS = regex(
    r"""(?:flag|connect|nFold|stalemate)\w* | (?:white|black)Flag | nMoveRule | perpetualCheckIllegal
    | shatarMateRule | collinearN | extinction(?:Claim|OpponentPieceCount) | materialCounting
    | adjudicateFullBoard | castlingWins""",
    re.VERBOSE,
)
_REGION = regex(r"-|(?:(?:[a-z*][1-9][0-9]?|[a-z]\*)(?: |\Z))+")
_TYPES = {"flag": _FLAGS, "number": _FILES | _RANKS | _COUNTS, "region": _REGIONS, "pieces": LISTS}
_TYPES |= {"pairs": _PAIRS, "text": _WORDS}
_TYPE_OF = {key: name for name, keys in _TYPES.items() for key in keys}
# Two older settings give a region by its edge.
_EDGES = {"promotionRank": "promotionRegion*", "doubleStepRank": "doubleStepRegion*"}


def type_of(key: str) -> str:
    """What a setting's value is, or "" for a key that is none."""
    return _TYPE_OF.get(next(iter(_each(_SHORTHANDS[key], None))) if key in _SHORTHANDS else key, "")


def meant_keys(key: str) -> list[str]:
    """The settings that a line with this key sets."""
    return list(_each(_SHORTHANDS.get(key) or _EDGES.get(key, key), None))


@dataclass
class IniSettings:
    # The catalogue's game that this one descends from, or takes its look from.
    base: Game = CHESS
    has_parent: bool = False
    values: dict[str, Any] = field(default_factory=_DEFAULTS.copy)
    # Each filled slot's letter and Betza string.
    letters: dict[str, str] = field(default_factory=dict)
    betza: dict[str, str] = field(default_factory=SLOTS.copy)
    # The name and the figure of a slot's piece, where they are given.
    labels: dict[tuple[str, str], str] = field(default_factory=dict)
    # Slots that the parent fills only so that a piece can promote to them.
    hidden: frozenset[str] = frozenset()
    # Whether the king is still the parent's general, which follows a palace's lines.
    has_general: bool = False
    # Why the moves are not known, so far.
    obstacle: str = ""
    # The same for its endings: what is wrong with each setting.
    unknown_endings: dict[str, str] = field(default_factory=dict)

    def __getitem__(self, key: str) -> Any:
        return self.values[key]

    def sides(self, key: str) -> list[Any]:
        return [self.values[key + colour] for colour in COLOURS]

    def region(self, key: str) -> str:
        """Both sides' squares, as `region` takes them."""
        return "|".join(self.sides(key))

    def changed_by(self, section: Section) -> "IniSettings":
        for key, line in section.lines.items():
            spelling = _SPELLINGS.get(key.lower(), key)
            if spelling != key and not _ABOUT_ENDINGS.fullmatch(spelling):
                raise line.refusal(f"{key} is spelt {spelling}")
        new = replace(self, values={**self.values}, letters={**self.letters})
        new.betza, new.labels = {**self.betza}, {**self.labels}
        new.unknown_endings = {
            key: why for key, why in self.unknown_endings.items() if key not in section.lines
        }
        for key in sorted(section.lines, key=lambda key: _ORDER.get(key, len(_ORDER))):
            line = section.lines[key]
            if key in SLOTS:
                new._fill(key, line)
            elif key.startswith(LABEL):
                new._label(key.removeprefix(LABEL), line)
            elif _ABOUT_ENDINGS.fullmatch(key):
                new._set_ending(key, line)
            elif key in _DEFAULTS or key in _SHORTHANDS:
                new._set_each(key, line)
            elif not (_PASSED_OVER.fullmatch(key) or new.obstacle):
                new.obstacle = f"it does not understand the setting {key} in [{section.name}]"
        if not (new["doubleStep"] and any(new.sides("doubleStepRegion"))):
            new.values |= _each("doubleStepRegion*", "") | {"doubleStep": False}
        return new

    def _fill(self, slot: str, line: IniLine) -> None:
        is_custom = slot.startswith("custom")
        moves = ":[A-Za-z0-9]{0,100}" if is_custom else "(?::[A-Za-z0-9]{1,100})?" if slot == "king" else ""
        if not re.fullmatch(f"-|[A-Za-z]{moves}", line.value):
            form = "a letter and its moves in Betza's notation, such as a:BN," if is_custom else "one letter,"
            raise line.refusal(f"{slot} is {form} or - to remove it, not {quote(line.value)}")
        letter = line.value[0].upper()
        self.has_general &= slot != "king"
        for old in [each for each, own in self.letters.items() if own == letter] + [slot] * (letter == "-"):
            self.letters.pop(old, None)
            for key in _each("promotionPieceTypes*", None):
                self.values[key] = tuple(each for each in self[key] if each != old)
        if letter != "-":
            self.letters[slot], self.betza[slot] = letter, line.value[2:] or SLOTS[slot]
            self.hidden -= {slot}
            if is_custom:
                self.labels = {key: text for key, text in self.labels.items() if key[1] != slot}
                for key in _each("enPassantTypes*", None) if "e" in self.betza[slot] else ():
                    self.values[key] = tuple({*self[key], slot})

    def _label(self, key: str, line: IniLine) -> None:
        if len(line.value) > 60:
            raise line.refusal("a title or a name has at most 60 characters")
        if key != "title":
            self.labels[key[:-2], self._slot(key[-1], line)] = line.value

    def _slot(self, letter: str, line: IniLine) -> str:
        for slot, own in self.letters.items():
            if own == letter.upper():
                return slot
        raise line.refusal(f"this game has no piece {quote(letter)}", ErrorCode.UNSUPPORTED_PIECE)

    def _set_ending(self, key: str, line: IniLine) -> None:
        if key not in _DEFAULTS and key not in _SHORTHANDS:
            self.unknown_endings[key] = f"it does not understand the setting {key}"
            return
        try:
            self._set_each(key, line)
        except FeenError as error:
            self.unknown_endings[key] = f"the setting {key} is wrong: {error.message}"

    def _set_each(self, key: str, line: IniLine) -> None:
        for each in _each(_SHORTHANDS.get(key, key), None):
            self._set(each, key, line)

    def _set(self, key: str, written: str, line: IniLine) -> None:
        text = line.value

        def require(is_sound: object, form: str) -> None:
            if not is_sound:
                raise line.refusal(f"{written} is {form}, not {quote(text)}")

        value: Any = text
        if key in _FLAGS:
            require(text in ("true", "false"), "true or false")
            value = text == "true"
        elif key in _FILES and re.fullmatch("[a-z]", text):
            value = ord(text) - ord("a") + 1
        elif key in _FILES or key in _RANKS or key in _COUNTS:
            least, most = int(key not in _COUNTS), 9999 if key == "nMoveRule" else MAX_DIMENSION_SIZE
            form = f"a number from {least} to {most}"
            if key in _FILES:
                form += ", or a file's letter"
            require(re.fullmatch("[0-9]{1,9}", text) and least <= int(text) <= most, form)
            value = int(text)
        elif key in _REGIONS:
            require(_REGION.fullmatch(text.lower()), "squares, ranks or files, such as e4 *8 a*, or -")
            value = text.lower().strip("-")
        elif key in LISTS:
            letters = text.replace(" ", "").rstrip("-")
            value = tuple(dict.fromkeys("*" if each == "*" else self._slot(each, line) for each in letters))
        elif key in _PAIRS:
            example = "p:g s:g" if key == "promotedPieceType" else "q:1 r:2"
            require(re.fullmatch(f"-|(?:[A-Za-z]:{_PAIRS[key]} ?)+", text), f"pairs such as {example}")
            value = {**self[key]}
            for letter, other in re.findall(f"(.):({_PAIRS[key]})", text):
                meant = int(other) if other.isdigit() else other != "-" and self._slot(other, line)
                value[self._slot(letter, line)] = meant
        self.values[key] = value
        if key == "promotionRank":
            self._set_ranks("promotionRegion", range(value, self["maxRank"] + 1))
        elif key == "doubleStepRank":
            self._set_ranks("doubleStepRegion", range(2, value + 1))

    def _set_ranks(self, key: str, ranks: range) -> None:
        last = self["maxRank"]
        self.values[key + "White"] = " ".join(f"*{rank}" for rank in ranks)
        self.values[key + "Black"] = " ".join(f"*{last + 1 - rank}" for rank in ranks if rank <= last)

"""A section's pieces, and where they start."""

import re
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from feen._board.cells import EMPTY, WALL, sided
from feen._errors import ErrorCode
from feen._excerpt import quote
from feen._games.designer.ini import IniLine
from feen._games.designer.ini_settings import SLOTS, IniSettings
from feen._loading import regex
from feen._wording import plural

_NAMES = {"fers": "ferz", "fersAlfil": "elephant", "shogiPawn": "shogi pawn", "immobile": "stone"}


class PieceSet:
    def __init__(self, settings: IniSettings) -> None:
        self.settings, letters = settings, settings.letters
        # Xiangqi's descendants keep its letters in FEEN, where those are free.
        self.fen_letters = {
            kind: letter
            for kind, letter in settings.base._fen_letters.items()
            if letter in letters.values() and kind not in letters.values()
            if not any(settings.sides("promotionPieceTypes")) and not settings["promotedPieceType"]
        }
        renamed = {letter: kind for kind, letter in self.fen_letters.items()}
        # The kind that each slot's letter stands for.
        self.plain = {slot: renamed.get(letter, letter) for slot, letter in letters.items()}
        used = settings["startFen"].partition(" ")[0].upper()
        chosen = [slot for slots in settings.sides("promotionPieceTypes") for slot in slots]
        # The slot that each kind moves as.
        self.slots = {
            kind: slot
            for slot, kind in self.plain.items()
            if slot not in settings.hidden or kind in used or slot in chosen
        }
        for kind, slot in list(self.slots.items()):
            if promoted := settings["promotedPieceType"].get(slot):
                self.slots["+" + kind] = promoted
        self.betza = {kind: settings.betza[slot] for kind, slot in self.slots.items()}
        self.spellings = {kind: kind for kind in self.slots} | renamed

    def of(self, *slots: str) -> tuple[str, ...]:
        """The kinds that move as these slots do, with promoted forms. `*` is any slot."""
        return tuple(kind for kind, slot in self.slots.items() if slot in slots or "*" in slots)

    def letters(self, slots: Iterable[str]) -> str:
        """The plain kinds of these slots, in their order."""
        return "".join(kind for slot in slots for kind in self.of(slot) if len(kind) == 1)

    def is_inherited(self, kind: str) -> bool:
        """Whether the game that gives the look has this very piece."""
        base = self.settings.base
        is_soldier = self.slots[kind] == "soldier" and base.pieces.get(kind) == "soldier"
        return is_soldier or base._betza.get(kind) == self.betza[kind]

    def name(self, kind: str) -> str:
        settings, slot = self.settings, self.slots[kind]
        if len(kind) > 1 and kind in settings.base.pieces and self.is_inherited(kind):
            return settings.base.pieces[kind]
        if given := settings.labels.get(("name", slot)):
            return given
        if slot.startswith("custom"):
            # A custom piece goes by the name of its part, or of a piece that moves alike, if that is free.
            alike = ["pawn"] * (slot in settings["promotionPawnTypesWhite"])
            alike += [each for each, betza in SLOTS.items() if betza and betza == self.betza[kind]]
            if not alike or alike[0] in self.slots.values():
                return f"piece {self.plain.get(slot, kind)}"
            slot = alike[0]
        return _NAMES.get(slot) or re.sub("[A-Z]", r" \g<0>", slot).lower()


# A section's startFen. The engine takes one with fields left out, and so does this.

_CELL = regex(r"([1-9][0-9]{0,2})|(\+?.)(~?)")
_FIELDS = regex(
    r"""(?: (?P<turn>[wb]) (?:[ ](?P<rights>[-A-Za-z]+))? (?:[ ](?P<crossed>[a-z][0-9]+))? (?:[ ]-)* )?
    (?:[ ](?P<first>[0-9]{1,2})\+(?P<second>[0-9]{1,2}))? (?:[ ][0-9]+){0,3}""",
    re.VERBOSE,
)


class StartFen(NamedTuple):
    cells: tuple[str, ...] = ()
    hands: str = ""
    promoted: tuple[int, ...] = ()
    first_to_move: bool = True
    rights: str = ""
    en_passant: str = ""
    checks: tuple[int, int] = (1, 1)


def parse_start(text: str, ranks: int, files: int, kinds: Mapping[str, str], line: IniLine) -> StartFen:
    """`kinds` has the kind for each way to spell a piece. `line` is the one to blame."""

    def cell(written: str) -> str:
        if not written.isascii() or written.upper() not in kinds:
            cause = f"startFen has {quote(written)}, which is not one of this game's pieces"
            raise line.refusal(cause, ErrorCode.UNSUPPORTED_PIECE)
        return sided(kinds[written.upper()], written.isupper())

    board, _, rest = text.partition(" ")
    board, _, pocket = board.removesuffix("]").partition("[")
    rows = board.split("/")
    if len(rows) == ranks + 1 and not pocket and not re.search("[0-9]", rows[-1]):
        pocket = rows.pop()
    if len(rows) != ranks:
        cause = f"startFen has {plural(len(rows), 'rank')}, but maxRank is {ranks}"
        raise line.refusal(cause, ErrorCode.UNSUPPORTED_SHAPE)
    cells: list[str] = []
    promoted = []
    for row, written in enumerate(rows):
        for count, piece, mark in _CELL.findall(written):
            promoted += [len(cells)] * bool(mark)
            cells += [EMPTY] * int(count) if count else [WALL if piece + mark == WALL else cell(piece)]
        if (width := len(cells) - row * files) != files:
            cause = f"rank {ranks - row} of startFen has {plural(width, 'square')}, but maxFile is {files}"
            raise line.refusal(cause, ErrorCode.BOARD_NOT_REGULAR)
    fields = _FIELDS.fullmatch(rest.strip())
    if not fields:
        raise line.refusal(f'after its board startFen has fields such as "w KQkq - 0 1", not {quote(rest)}')
    return StartFen(
        tuple(cells),
        "".join(map(cell, pocket.strip("-"))),
        tuple(promoted),
        fields["turn"] != "b",
        (fields["rights"] or "").replace("-", ""),
        fields["crossed"] or "",
        (int(fields["first"] or 1), int(fields["second"] or 1)),
    )

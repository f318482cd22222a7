"""A game's kinds of piece, from its slots: their letters in FEEN, their moves and their names."""

import re
from collections.abc import Iterable

from feen._games.designer.settings import SLOTS, Settings

_NAMES = {"fers": "ferz", "fersAlfil": "elephant", "shogiPawn": "shogi pawn", "immobile": "stone"}


class Pieces:
    def __init__(self, settings: Settings) -> None:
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

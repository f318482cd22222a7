"""Moves as a text has them, with their variations and comments. No game's rules have looked at them."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

ROOT = 0
# What may stand at the end of a move's text, and is among its glyphs too.
JUDGEMENTS = "!?‼⁇⁉⁈"


@dataclass(slots=True)
class WrittenMove:
    """A move, and what is written about it. The root has no move of its own."""

    text: str = ""
    # Where it is in the source.
    start: int = 0
    end: int = 0
    # The index of the move before it.
    parent: int = ROOT
    # Its comments, each with the space or the line break that parts it from the one before.
    comments: list[str] = field(default_factory=list)
    # What opens a variation, in front of its first move.
    opening_comment: str = ""
    glyphs: list[int] = field(default_factory=list)
    # What programs keep beside a move, by PGN's names for it: ("clk", "0:03:00").
    commands: list[tuple[str, str]] = field(default_factory=list)
    # Whether `text` is not a move, but a result or a closing word such as 投了.
    is_ending: bool = False
    # Why this cannot be part of the game, whatever it says. It is an error only where it is needed.
    fault: str = ""

    @property
    def comment(self) -> str:
        return "".join(self.comments).strip()

    def add_comment_line(self, line: str) -> None:
        self.comments.append("\n" + line)

    @property
    def has_comment(self) -> bool:
        drawn = (name in ("csl", "cal") for name, _ in self.commands)
        return bool(self.comment or self.opening_comment) or any(drawn)


@dataclass
class Movetext:
    """A move comes after the one before it, and a main move before its alternatives."""

    # An engine's list is part of its position. A game's moves, or a table's, come after one.
    kind: Literal["engine", "game", "column"]
    # The notations that the format allows, or none for any of the game's.
    notations: tuple[str, ...] = ()
    # Whether an illegal move that has a sensible result is played.
    forgives: bool = False
    moves: list[WrittenMove] = field(default_factory=lambda: [WrittenMove()])
    # The indexes of the main line's moves.
    main: list[int] = field(default_factory=list)
    # The ply that the text itself points at, as a link can.
    shown: int | None = None

    def add(self, text: str, start: int, parent: int, *, is_ending: bool = False, fault: str = "") -> int:
        """Returns its index."""
        self.moves.append(
            WrittenMove(text, start, start + len(text), parent, is_ending=is_ending, fault=fault)
        )
        return len(self.moves) - 1

    def add_main(self, text: str, start: int) -> int:
        self.main.append(self.add(text, start, self.last))
        return self.main[-1]

    @property
    def is_empty(self) -> bool:
        """Whether it has no move and no comment. It may have a result."""
        return not any((move.text and not move.is_ending) or move.has_comment for move in self.moves)

    @property
    def last(self) -> int:
        """The index of the main line's last move."""
        return self.main[-1] if self.main else ROOT

    def resume(self) -> None:
        """Play goes on after the pause that was added last. The move before it takes what it had."""
        pause = self.moves.pop()
        self.moves[pause.parent].comments += pause.comments
        self.moves[pause.parent].commands.append(("remark", pause.text))

    @cached_property
    def children(self) -> list[list[int]]:
        """For each move, the indexes of those that may follow it. It is for a movetext that is complete."""
        children: list[list[int]] = [[] for _ in self.moves]
        for index, move in enumerate(self.moves[1:], 1):
            children[move.parent].append(index)
        return children

    def main_line(self) -> list[WrittenMove]:
        return [self.moves[index] for index in self.main]

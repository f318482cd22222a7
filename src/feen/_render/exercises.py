"""An entry as a pupil gets it: a position with a question and a solution, or a whole game."""

import re
from collections.abc import Iterable
from contextlib import suppress
from typing import NamedTuple

from feen._board.game import look_of, rules_of
from feen._errors import FeenError
from feen._formats.shogi.records import begins_games
from feen._loading import regex
from feen._notation.coordinates import locate
from feen._record import Record
from feen._record.game_tree import GameTree
from feen._record.labels import Label, labels_on
from feen._record.node_annotations import GivenArrow
from feen._record.puzzles import is_puzzle, name_of
from feen._render.empty_board import Grid, Window
from feen._render.solutions import said_to_be_right

_BARE_ID = regex(r"[-#.\w]*[0-9][-#.\w]*", re.ASCII)
# In points. A Go problem keeps this much room round its stones, and shows an edge that is as near again.
_ROOM, _SMALLEST_CORNER = 2, 7


class Exercise(NamedTuple):
    number: int
    # From the position that is set, or for a whole game from its start.
    tree: GameTree
    is_game: bool = False
    # What a person has added in the editor.
    caption: str = ""
    arrows: tuple[GivenArrow, ...] = ()

    @property
    def name(self) -> str:
        """Or "", if it has only an id, which tells a pupil nothing."""
        name = name_of(self.tree.start)
        return "" if name == self.id else name

    @property
    def id(self) -> str:
        name, tags = name_of(self.tree.start), self.tree.start.tags
        return (
            name
            if _BARE_ID.fullmatch(name) or (name in (tags.get("PuzzleId"), tags.get("1")) and " " not in name)
            else ""
        )

    def marks_at(self, index: int, *, with_arrows: bool) -> tuple[list[GivenArrow], tuple[Label, ...]]:
        """A puzzle's own arrows could give its answer away. Its circles are part of the question."""
        node = self.tree.nodes[index]
        own = [arrow for arrow in node.arrows if with_arrows or arrow[0] == arrow[1]]
        added = self.arrows if index == (self.tree.main_end if self.is_game else 0) else ()
        return [*own, *added], labels_on(self.tree.start.position, node)

    def board(self, *, flipped: bool, mover_at_bottom: bool, monochrome: bool = False) -> Grid:
        start = self.tree.start
        look, shape = look_of(start.game), start.position.shape
        if mover_at_bottom and not self.is_game:
            # Stones look the same from either side.
            flipped = not start._board.first_to_move and look.face != "stone"
        has_numbers = (
            bool(look.markings.numbered) and look.markings.named_by_number and shape == start.game.shape
        )
        return Grid(shape, start.game, flipped, not has_numbers, monochrome, has_numbers, self._window())

    def _window(self) -> Window | None:
        """SGF's VW, or else the part of a Go board that a problem is in."""
        tree, position = self.tree, self.tree.start.position
        if self.is_game or len(position.shape) != 2:
            return None
        moves = [node.move.target for node in tree.nodes if node.move and node.move.target is not None]
        with suppress(FeenError):
            if view := dict(tree.nodes[0].commands).get("VW"):
                return _round(tree.start, [*map(position.square_index, view.split(",")), *moves], 0)
        if rules_of(tree.start.game).record_format(tree.start.game) != "sgf" or not position.piece_count:
            return None
        squares = [square for square, piece in enumerate(position.squares) if piece] + moves
        for index in range(len(tree.nodes)):
            arrows, labels = self.marks_at(index, with_arrows=True)
            names = [name for name, _ in labels] + [end for arrow in arrows for end in _ends(arrow)]
            squares += map(position.square_index, names)
        return _round(tree.start, squares, _ROOM)


def is_whole_game(tree: GameTree) -> bool:
    """Whether it has moves from a start at which games begin. Any other position is set as a puzzle."""
    start = tree.start
    if not tree.main_end or is_puzzle(start) or said_to_be_right(tree):
        return False
    return "HA" in start.tags or begins_games(start._board)


def _ends(arrow: GivenArrow) -> tuple[int | str, ...]:
    return arrow[:2] if isinstance(arrow, tuple) else (arrow,)


def _round(record: Record, squares: Iterable[int], room: int) -> Window | None:
    """The least that has these squares, with so much room. None if that is the whole board."""
    shape = record.position.shape
    _, ranks, files = zip(*(locate(shape, square) for square in squares), strict=True)
    window = _span(files, shape[1], room), _span(ranks, shape[0], room)
    return None if (len(window[1]), len(window[0])) == shape else window


def _span(lines: tuple[int, ...], count: int, room: int) -> range:
    first, last = min(lines) - room, max(lines) + room
    if not room:
        return range(first, last + 1)
    first, last = 0 if first <= room else first, count - 1 if last >= count - 1 - room else last
    lacking = max(0, _SMALLEST_CORNER - (last + 1 - first))
    return range(max(0, first - lacking * (last == count - 1)), min(count, last + 1 + lacking))

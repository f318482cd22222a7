"""Looking along a main line for a position, or for certain material."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field
from typing import NamedTuple

from feen._board.board import Board
from feen._board.cells import EMPTY, WALL
from feen._board.game import Game
from feen._errors import ErrorCode, FeenError, wrong_type
from feen._excerpt import quote
from feen._games.playing import can_gain_pieces
from feen._loading import regex
from feen._position import Position
from feen._position.position import PositionHolder
from feen._reading import read
from feen._record import Record, as_record, start_record

_PIECE = regex(r"(\+?[A-Z])(\*?)")
_SIDE = r"((?:\+?[A-Za-uw-z]\*?){0,1000}+)"
_SHORT_FEN = regex(r"\s*+(?:[+~\w]++/){2,}+[+~\w]++(?:\s++[wbr])?\s*+")
_MATERIAL = regex(rf"{_SIDE}\s*+v(?:s\s)?\s*+{_SIDE}")


class Material(NamedTuple):
    """Each kind of cell, with the least count of it, and whether there may be more."""

    counts: tuple[tuple[str, int, bool], ...]
    cells: frozenset[str]

    @classmethod
    def parse(cls, text: str) -> "Material":
        if not isinstance(text, str):
            raise wrong_type('material as text, such as "KRP*vKRP*"', text)
        match = _MATERIAL.fullmatch(text.strip())
        if not (match and (match[1] or match[2])):
            message = (
                f"{quote(text)} is no material: give the first side's letters, a small v and the other's,"
                ' with * after a letter for any number of it, as in "KRP*vKRP*"'
            )
            raise FeenError(ErrorCode.INVALID_ARGUMENT, message)
        pieces = _PIECE.findall(match[1].upper())
        pieces += [(kind.lower(), star) for kind, star in _PIECE.findall(match[2].upper())]
        kinds = dict.fromkeys(kind for kind, _ in pieces)
        counts = ((kind, pieces.count((kind, "")), (kind, "*") in pieces) for kind in kinds)
        return cls(tuple(counts), frozenset([*kinds, EMPTY, WALL]))

    @property
    def kinds(self) -> list[str]:
        return list(dict.fromkeys(cell.upper() for cell, _, _ in self.counts))

    def fits(self, board: Board) -> bool:
        cells = board.cells
        return self.cells.issuperset(cells) and all(
            cells.count(cell) >= least if is_open else cells.count(cell) == least
            for cell, least, is_open in self.counts
        )


@dataclass(frozen=True)
class PositionSearch:
    """One position must fit both parts."""

    # A text is read in the game of each entry.
    reaches: str | Record | None = None
    material: Material | None = None
    _targets: dict[Game, Board | None] = field(default_factory=dict, compare=False)

    @classmethod
    def of(cls, reaches: object, material: str | None) -> "PositionSearch | None":
        if isinstance(reaches, (Position, PositionHolder)):
            reaches = as_record(reaches)
        elif reaches is not None and not isinstance(reaches, str):
            reaches = read(reaches).record  # type: ignore[arg-type]
        if reaches is None and material is None:
            return None
        return cls(reaches, None if material is None else Material.parse(material))

    def __reduce__(self) -> tuple[object, ...]:
        return PositionSearch, (self.reaches, self.material)

    def fits(self, board: Board) -> bool:
        if self.reaches is not None and not (
            (target := self._target(board.game)) and _is_same(board, target, self.reaches)
        ):
            return False
        return self.material is None or self.material.fits(board)

    def is_in(self, start: Board, later: Iterable[Board]) -> bool:
        """No more of `later` is taken than can matter: most games never get back a piece that has gone."""
        if self.fits(start):
            return True
        least = sum(count for _, count, _ in self.material.counts) if self.material else 0
        if self.reaches is not None:
            if (target := self._target(start.game)) is None or target.shape != start.shape:
                return False
            least = max(least, len(target.cells) - target.cells.count(EMPTY))
        most_empty = len(start.cells) - (0 if can_gain_pieces(start) else least)
        for board in later:
            if self.fits(board):
                return True
            if board.cells.count(EMPTY) > most_empty:
                break
        return False

    def _target(self, game: Game) -> Board | None:
        """None if the position is another game's."""
        if game not in self._targets:
            record = _reached(self.reaches, game) if isinstance(self.reaches, str) else self.reaches
            self._targets[game] = record._board if record else None
        return self._targets[game]


class UnreadTargetError(Exception):
    """The position to look for cannot be read. That is no fault of the entry, so it ends the search."""

    def plain(self) -> FeenError:
        return FeenError(ErrorCode.INVALID_ARGUMENT, str(self))


def _reached(text: str, game: Game) -> Record | None:
    """`text` is a position or a game in any format, or only moves. None if it is another game's."""
    try:
        return read(text, game=game, ply="last").record
    except FeenError as error:
        reason = error.message
    if "/" not in text and "." not in text and (moves := text.split()):
        try:
            return start_record(game).play(*moves)
        except FeenError as error:
            reason = error.message
    with suppress(FeenError):
        read(text, ply="last")
        return None
    raise UnreadTargetError(f"{quote(text)} is neither a position nor moves of {game.title}: {reason}")


def _is_same(board: Board, target: Board, given: str | Record) -> bool:
    """But for counters and the variant. Go's cells are a list at the start, and a text after a move."""
    cells, wanted = board.cells, target.cells
    if cells != wanted and (type(cells) is type(wanted) or "".join(cells) != "".join(wanted)):
        return False
    # A FEN that is only a board, or a board and a side, leaves the rest open.
    fields = len(given.split()) if isinstance(given, str) and _SHORT_FEN.fullmatch(given) else None
    return _rest_of(board)[:fields] == _rest_of(target)[:fields]


def _rest_of(board: Board) -> tuple[object, ...]:
    hands = board.hands if board.has_pockets else {}
    return board.shape, board.first_to_move, hands, board.rooks, board.stepped

"""The public face of a move."""

from __future__ import annotations

from operator import methodcaller
from typing import TYPE_CHECKING, Any

from feen._board import move as board_move
from feen._board.board import Board
from feen._board.cells import EMPTY, sided
from feen._board.game import rules_of
from feen._games.playing import captured_pieces, has_own_moves, spell_in
from feen._position.position import PositionHolder


class Move:
    """A legal move of one position, which `Record.move` gives. Immutable.

    Squares and pieces have the names that `Record.pieces` gives them, so a capital is the first side's.

    >>> feen.start("chess").move("g1f3")
    <feen.Move 'Nf3'>
    """

    __module__ = "feen"
    __slots__ = ("_after", "_before", "_move", "_record")

    if TYPE_CHECKING:  # get_type_hints would look for these names in `feen`.
        _record: PositionHolder
        _move: board_move.Move
        _before: Board
        _after: Board

    def __new__(cls) -> Move:
        raise TypeError('a Move comes from its position, as in record.move("e4")')

    @property
    def origin(self) -> str | None:
        """The square that the piece leaves. None for a drop, a stone that is put down, and a pass.

        >>> feen.start("chess").move("Nf3").origin
        'g1'
        """
        origin = self._move.origin
        return None if origin is None or self._move.is_pass else self._before.name(origin)

    @property
    def target(self) -> str | None:
        """The square that it goes to, or None for a pass.

        Castling has the target that `uci` gives it: the king's new square, or in Chess960 the rook's old one.

        >>> feen.start("chess").move("Nf3").target
        'f3'
        """
        move, game = self._move, self._before.game
        if move.target is None or move.is_pass:
            return None
        if move.castles_to and rules_of(game).only_castles(game, move.origin or 0, move.castles_to[0]):
            return self._before.name(move.castles_to[0])
        return self._before.name(move.target)

    @property
    def piece(self) -> str | None:
        """The piece that moves or is put down, as it was before any promotion. None for a pass.

        >>> feen.start("chess").play("e4").move("Nf6").piece
        'n'
        """
        move, board = self._move, self._before
        if move.is_pass:
            return None
        return sided(move.kind, board.first_to_move) if move.origin is None else board.cells[move.origin]

    @property
    def captured(self) -> str | None:
        """The piece that it takes, or None. Of several pieces in draughts, it is a king if there is one.

        >>> feen.start("chess").play("e4", "d5").move("exd5").captured
        'p'
        """
        # A king's "+" comes before any letter.
        return min(captured_pieces(self._before, self._move, self._after), default=None)

    @property
    def promotion(self) -> str | None:
        """What the piece becomes, or None if it stays as it is.

        >>> feen.start("shogi").play("7g7f", "3c3d").move("8h2b+").promotion
        '+B'
        """
        move, board = self._move, self._before
        if move.origin is None or move.target is None or move.is_pass:
            return None
        if move.kind:
            return sided(move.kind, board.first_to_move)
        # A man in draughts is crowned although his move does not say so.
        arrived = self._after.cells[move.target] if has_own_moves(board.game) else EMPTY
        return None if arrived in (EMPTY, self.piece) else arrived

    def text(self, notation: str | None = None) -> str:
        """The move in one of `game.notations`, by default the first.

        >>> feen.start("chess").move("Nf3").text("uci")
        'g1f3'
        """
        return spell_in(notation, self._before, self._move)

    def __eq__(self, other: object) -> bool:
        return self._compared() == other._compared() if isinstance(other, Move) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._compared())

    def _compared(self) -> tuple[object, ...]:
        """The rest of the position makes no difference."""
        return self._before.game, self._move, self.piece, self.captured

    def __str__(self) -> str:
        return self.text()

    def __repr__(self) -> str:
        return f"<feen.Move {self.text()!r}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return methodcaller("move", self.text(), notation=self._before.game.notations[0]), (self._record,)


def make_move(record: PositionHolder, before: Board, move: board_move.Move, after: Board) -> Move:
    made = object.__new__(Move)
    made._record, made._before, made._move, made._after = record, before, move, after
    return made

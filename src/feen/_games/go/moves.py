"""Putting a stone down, and what that captures.

A record may hold more than legal moves: a stone of the side that is not to move, or stones that are set up
between two moves. A move's `kind` says which it is, always as seen by the side to move.
"""

from collections.abc import Iterator, Sequence

from feen._board.board import Board
from feen._board.cells import EMPTY, sided
from feen._board.game import Game
from feen._board.move import Move
from feen._board.own_moves import OwnMoves
from feen._board.reasons import WRONG_SIDE
from feen._notation.limits import Shape

STONE, OTHER_SIDES_STONE = "S", "s"
SET_UP, SET_UP_FOR_OTHER_SIDE = "=", "≠"


def is_set_up(move: Move) -> bool:
    return move.kind in (SET_UP, SET_UP_FOR_OTHER_SIDE)


class GomokuMoves(OwnMoves):
    def legal_moves(self, board: Board) -> list[Move]:
        moves = (Move(None, point, STONE) for point, cell in enumerate(board.cells) if cell == EMPTY)
        return [move for move in moves if not self.why_illegal(board, move)]

    def why_senseless(self, board: Board, move: Move) -> str:
        if move.origin is not None:
            return "moves a stone, and stones stay where they are put"
        if move.target is not None and move.kind.upper() != STONE:
            return "puts down something that is not a stone"
        return ""

    def why_illegal(self, board: Board, move: Move) -> str:
        if is_set_up(move):
            return "sets up stones, which is no move"
        if move.kind == OTHER_SIDES_STONE:
            return WRONG_SIDE
        if move.target is None:
            return f"is a pass, which {self.game.title} does not allow"
        return "" if board.cells[move.target] == EMPTY else "is on a point that has a stone"

    def make(self, board: Board, move: Move) -> None:
        first = board.first_to_move
        for point, cell in move.edits:
            board.cells[point] = cell if first else cell.swapcase()
        if move.target is not None:
            board.cells[move.target] = sided(STONE, first == (move.kind == STONE))
        if move.kind not in (SET_UP, OTHER_SIDES_STONE):
            board.first_to_move = not first


class GoMoves(GomokuMoves):
    def __init__(self, game: Game) -> None:
        super().__init__(game)
        self._neighbours = [tuple(_around(game.shape, point)) for point in self._all_squares]

    def legal_moves(self, board: Board) -> list[Move]:
        return [*super().legal_moves(board), Move()]

    def why_illegal(self, board: Board, move: Move) -> str:
        if move == Move():
            return ""
        if (reason := super().why_illegal(board, move)) or move.target is None:
            return reason
        if self.square_names[move.target] == board.extras.ko:
            return "takes back a ko at once"
        if any(board.cells[point] == EMPTY for point in self._neighbours[move.target]):
            return ""
        is_suicide = self.play(board, move).cells[move.target] == EMPTY
        return "is suicide: it leaves its own group with no liberty" if is_suicide else ""

    def make(self, board: Board, move: Move) -> None:
        super().make(board, move)
        # A node that only adds a comment or marks leaves the ko as it is.
        ko = board.extras.ko if move == Move(kind=SET_UP) else ""
        if move.target is not None:
            ko = self._capture(board.cells, move.target)
        if ko != board.extras.ko:
            board.extras = board.extras._replace(ko=ko)

    def _capture(self, cells: list[str], target: int) -> str:
        """Take off the other side's dead groups, and then the stone's own. Returns the point of a ko."""
        enemy, around = cells[target].swapcase(), self._neighbours[target]
        is_surrounded = all(cells[point] == enemy for point in around)
        taken = []
        for start in (*(point for point in around if cells[point] == enemy), target):
            for point in self.dead_group(cells, start):
                cells[point] = EMPTY
                taken.append(point)
        return self.square_names[taken[0]] if is_surrounded and len(taken) == 1 and taken != [target] else ""

    def dead_group(self, cells: Sequence[str], start: int) -> list[int]:
        """The stones that are joined to this one, if they have no liberty."""
        stone, group, seen = cells[start], [start], {start}
        if stone == EMPTY:
            return []
        for point in group:
            for neighbour in self._neighbours[point]:
                if cells[neighbour] == EMPTY:
                    return []
                if cells[neighbour] == stone and neighbour not in seen:
                    seen.add(neighbour)
                    group.append(neighbour)
        return group


def _around(shape: Shape, point: int) -> Iterator[int]:
    rows, columns = shape
    row, column = divmod(point, columns)
    for y, x in (row - 1, column), (row + 1, column), (row, column - 1), (row, column + 1):
        if 0 <= y < rows and 0 <= x < columns:
            yield y * columns + x

"""What WXF and Chinese moves share: a piece, where it is, a direction, and a file or a number of steps.

Each side counts the files from 1 at its own right.
"""

from typing import NamedTuple

from feen._board.board import Board
from feen._board.cells import find_all, sided
from feen._board.generator import MoveAndBoard
from feen._board.move import IllegalMoveError, Move
from feen._board.naming import kind_name
from feen._board.reasons import ambiguous, judged

FRONT, MIDDLE, REAR = 1, 0, -1


class Described(NamedTuple):
    """A move as it was written. The kind is "" where only a soldier's place is given."""

    kind: str
    file: int | None
    # Among the pieces of its kind on a file: from 1 at the front, or MIDDLE or REAR.
    order: int | None
    # 1 is forward, -1 back and 0 sideways.
    direction: int
    number: int


def file_of(board: Board, square: int) -> int:
    files = board.shape[1]
    return files - square % files if board.first_to_move else square % files + 1


def _by_file(board: Board, piece: str) -> dict[int, list[int]]:
    """The squares of such pieces on each file, from the right, and on each from the front."""
    files: dict[int, list[int]] = {}
    for square in sorted(find_all(board.cells, piece), reverse=not board.first_to_move):
        files.setdefault(file_of(board, square), []).append(square)
    return dict(sorted(files.items()))


def stack_of(board: Board, square: int) -> list[int]:
    """This piece and its like on the same file, from the front."""
    cells, files = board.cells, board.shape[1]
    if cells[square % files :: files].count(cells[square]) == 1:
        return [square]
    return _by_file(board, cells[square])[file_of(board, square)]


def stacked_files(board: Board, piece: str) -> list[list[int]]:
    return [squares for squares in _by_file(board, piece).values() if len(squares) > 1]


def heading(board: Board, origin: int, target: int) -> tuple[int, int]:
    """A move's `direction` and `number`."""
    files = board.shape[1]
    gained = (origin // files - target // files) * (1 if board.first_to_move else -1)
    is_straight = origin % files == target % files
    return (gained > 0) - (gained < 0), abs(gained) if is_straight else file_of(board, target)


def resolved(board: Board, described: Described) -> MoveAndBoard:
    """The one legal move that fits."""
    generator = board.game._generator
    kinds = [described.kind] if described.kind else ["P"]
    origins = [
        origin for kind in kinds for origin in _origins(board, sided(kind, board.first_to_move), described)
    ]
    if not origins and not described.kind:
        # Only a position that was set up has so many of another kind.
        pieces = sorted(generator.pieces[board.first_to_move])
        origins = [origin for piece in pieces for origin in _origins(board, piece, described)]
    if not origins:
        name = kind_name(board.game, kinds[0])
        raise IllegalMoveError(f"is a move that no {name} can make: the side to move has no such piece there")
    moves = [Move(origin, target) for origin in origins for target in _targets(board, origin, described)]
    legal = [(move, after) for move in moves if (after := generator.play_if_legal(board, move))]
    if len(legal) > 1:
        raise ambiguous(board, [move for move, _ in legal])
    if not moves:
        name = kind_name(board.game, board.cells[origins[0]])
        raise IllegalMoveError(
            f"is a move that no {name} can make: it does not move that way, or would leave the board"
        )
    return legal[0] if legal else judged(generator, board, moves[0])


def _origins(board: Board, piece: str, described: Described) -> list[int]:
    files = _by_file(board, piece)
    stacks = list(files.values()) if described.file is None else [files.get(described.file, [])]
    order = described.order
    if order is None:
        return [square for stack in stacks for square in stack]
    stacks = [stack for stack in stacks if len(stack) > 1]
    if order == MIDDLE:
        return [stack[1] for stack in stacks if len(stack) == 3]
    if order == REAR:
        return [stack[-1] for stack in stacks]
    return [stack[order - 1] for stack in stacks if order <= len(stack)]


def _targets(board: Board, origin: int, described: Described) -> list[int]:
    """Where the piece's own steps would take it so, whatever is in the way."""
    tables, piece = board.game._generator.tables, board.cells[origin]
    squares = {
        square for step in tables.steps[piece] for square in tables.walk(origin, step, piece.isupper())
    }
    return [square for square in sorted(squares) if heading(board, origin, square) == described[3:]]

"""Whether a board is one from which its game begins. Some games have many such boards."""

from feen._board.board import Board
from feen._board.cells import EMPTY
from feen._board.game import Game, rules_of
from feen._games.chess.settings import ChessSettings


def is_a_start(board: Board) -> bool:
    game = board.game
    if board.shape != game.shape or not game._start_cells:
        return False
    start = Board.of(game.start, game)
    if _beside_the_cells(board) != _beside_the_cells(start):
        return False
    # A game that has been flipped is still a game: the other side may start, and a mirror ends castling.
    width = board.shape[-1]
    if board.cells == [start.cells[at + width - 1 - 2 * (at % width)] for at in range(len(start.cells))]:
        return True
    if len(board.rooks) != len(start.rooks):
        return False
    if board.cells == start.cells:
        return True
    if game.family == "janggi":
        return _with_wings_sorted(board) == _with_wings_sorted(start)
    return _may_be_shuffled(game) and _is_shuffle_of(board, start)


def _beside_the_cells(board: Board) -> object:
    """The hands, and the checks that are left."""
    return board.hands, rules_of(board.game).checks_left(board.extras)


def _with_wings_sorted(board: Board) -> list[str]:
    """In janggi, each horse may change places with the elephant beside it."""
    cells = list(board.cells)
    for left in 1, 6, len(cells) - 8, len(cells) - 3:
        cells[left : left + 2] = sorted(cells[left : left + 2])
    return cells


def _may_be_shuffled(game: Game) -> bool:
    """pychess's atomic960 and its kin are other names for their games, and its PGN leaves out the number."""
    rules = rules_of(game)
    return isinstance(rules, ChessSettings) and (
        rules.shuffled or any(name.endswith("960") for name in game.aliases)
    )


def _is_shuffle_of(board: Board, start: Board) -> bool:
    """A right to castle on each wing has already shown that the king is between its rooks."""
    if sorted(board.cells) != sorted(start.cells) or list(map(_role, board.cells)) != list(
        map(_role, start.cells)
    ):
        return False
    width = board.shape[-1]
    top, bottom = "".join(board.cells[:width]), "".join(board.cells[-width:])
    if "".join(start.cells[:width]) == "".join(start.cells[-width:]).lower() and top != bottom.lower():
        return False
    colors = [file % 2 for file, piece in enumerate(top) if piece == "b"]
    return len(colors) != 2 or colors[0] != colors[1]


def _role(cell: str) -> str | bool:
    """Pawns stay where they are, and a side's other pieces keep to the same squares."""
    return cell if cell in (EMPTY, "P", "p") else cell.isupper()

"""Trying a line of written moves, where a text may stand for several moves, as a short capture does."""

from collections.abc import Iterable

from feen._board.board import Board
from feen._board.move import AmbiguousMoveError, IllegalMoveError, Move
from feen._formats.movetext import Spelling
from feen._games.playing import play, play_text
from feen._record.node_annotations import JUDGEMENTS
from feen._record.nodes import Node

# More ways than this are not followed, so that a line of ambiguous moves cannot take for ever.
_MOST_BOARDS = 64


def playable_count(start: Board, line: Iterable[Node], spelling: Spelling) -> int:
    """How many of the moves can be played, by any route."""
    boards, count = [start], 0
    for node in line:
        if not (boards := _after(boards, node, spelling)):
            break
        count += 1
    return count


def only_route(board: Board, moves: list[Move], line: Iterable[Node], spelling: Spelling) -> Move | None:
    """The one of these moves after which the line goes on further than after any other."""
    routes = {move: [play(board, move)] for move in moves}
    for node in line:
        routes = {move: after for move, boards in routes.items() if (after := _after(boards, node, spelling))}
        if len(routes) < 2:
            return next(iter(routes), None)
    return None


def _after(boards: list[Board], node: Node, spelling: Spelling) -> list[Board]:
    """Each board that the move may lead to, once."""
    text, found = node.text.rstrip(JUDGEMENTS), []
    text = spelling.respell(text) if spelling.respell else text
    for board in boards:
        try:
            found.append(play_text(board, text, spelling.notations)[1])
        except AmbiguousMoveError as error:
            found += [play(board, move) for move in error.moves]
        except IllegalMoveError as error:
            # A null move is always forgiven.
            found += [play(board, Move())] if error.move == Move() else []
    return list({tuple(board.cells): board for board in found}.values())[:_MOST_BOARDS]

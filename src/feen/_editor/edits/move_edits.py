"""Playing a move by its squares or its text, and asking which was meant."""

from typing import NamedTuple

from feen._board.board import Board
from feen._board.cells import EMPTY
from feen._board.game import kind_of
from feen._board.move import IllegalMoveError, Move
from feen._board.naming import square_label
from feen._editor import actions
from feen._editor.state.entry_tree import Tree
from feen._editor.state.steps import UndoStep
from feen._errors import refuse
from feen._games.playing import (
    MoveOrigin,
    all_moves,
    all_routes,
    meant_move,
    routes,
    why_too_late,
    why_unplayable,
)
from feen._games.playing import play as board_after
from feen._loading import regex
from feen._record.results import with_result
from feen._tokens import Epin

_WORD = regex(r"\s*+(?:[0-9]++\.++)?+\s*+((?:同\s|\S)*+)")
_MOST_TYPED = 2000


class Question(NamedTuple):
    """Several moves go between the same squares. They are listed if they differ in more than a wall."""

    moves: list[Move]
    is_about_wall: bool


class UnfinishedCapture(NamedTuple):
    """A capture that has landed on these squares so far, and must go on to one of those."""

    origin: int
    via: tuple[int, ...]
    following: list[int]


def why_no_play(step: UndoStep) -> str:
    if step.tree.text_format and not step.tree.aside_count:
        return (
            why_unplayable(step.record._board) or "feen cannot play this game's moves, and keeps their text"
        )
    return why_unplayable(step.record._board)


def _require_play(step: UndoStep) -> None:
    if reason := why_no_play(step):
        raise refuse(reason)
    if step.error:
        raise refuse("the text has an error; mend it or undo it first")
    if step.tree.text_format:
        raise refuse("delete the moves that are set aside first; feen keeps only their text")


def _source(board: Board, place: actions.Place | None) -> MoveOrigin:
    if place is None:
        return ""
    if place.square is not None:
        return place.square
    piece = Epin.parse(place.piece or "")
    if piece.is_first != board.first_to_move:
        raise refuse("that piece belongs to the side that is not to move")
    return kind_of(board.game, piece)


def play(step: UndoStep, action: actions.Play) -> UndoStep | Question | UnfinishedCapture:
    _require_play(step)
    board, square = step.tree.board_at(step.at), step.record.position.square_index
    if action.to is None:
        passes = [move for move in all_moves(board) if move.is_pass]
        if not passes:
            raise refuse(f"a pass {why_too_late(board) or 'is not legal here'}")
        return _after(step, passes[0])
    source, target = _source(board, action.from_), square(action.to)
    source = square(source) if isinstance(source, int) else source
    if isinstance(source, int) and (hop := _by_hops(board, source, (*action.via, target))):
        return hop if isinstance(hop, UnfinishedCapture) else _after(step, hop)
    moves = [move for *ends, move in routes(board, all_moves(board)) if ends == [source, target]] or [
        _meant(board, source, target)
    ]
    # A wall is chosen last, on the board.
    options = list(dict.fromkeys(move._replace(wall=None) for move in moves))
    if action.option is not None and 0 <= action.option < len(options):
        moves = [move for move in moves if move._replace(wall=None) == options[action.option]]
    elif len(options) > 1:
        return Question(options, is_about_wall=False)
    return _after(step, moves[0]) if len(moves) == 1 else Question(moves, is_about_wall=True)


def _by_hops(board: Board, origin: int, via: tuple[int, ...]) -> Move | UnfinishedCapture | None:
    """None unless these are the first squares on which a capture of several pieces lands."""
    landings = {
        (*route.path, route.target or 0): move
        for route, move in all_routes(board).items()
        if route.origin == origin
    }
    if via in landings:
        return landings[via]
    following = [squares[len(via)] for squares in landings if squares[: len(via)] == via]
    return UnfinishedCapture(origin, via, list(dict.fromkeys(following))) if following else None


def _meant(board: Board, source: MoveOrigin, target: int) -> Move:
    """For squares between which no legal move goes, so that the rules say why."""
    game = board.game
    if isinstance(source, int):
        start, end = (square_label(game, board.shape, square) for square in (source, target))
        move, name = Move(source, target), f"the move from {start} to {end}"
    elif source or len(game.pieces) == 1:
        # The reason itself names the piece or the square, where they matter.
        move, name = Move(None, target, source or next(iter(game.pieces))), "that move"
    else:
        raise refuse("choose a piece first" if board.cells[target] == EMPTY else "choose where it goes")
    try:
        return meant_move(board, move)
    except IllegalMoveError as reason:
        raise refuse(f"{name} {reason}") from None


def play_text(step: UndoStep, action: actions.PlayText) -> UndoStep:
    texts = [text for text in _WORD.findall(action.text) if text]
    if not 0 < len(texts) <= _MOST_TYPED:
        raise refuse(f"type a move, or up to {_MOST_TYPED:,} with spaces between")
    _require_play(step)
    return _showing(step, *step.tree.with_moves(step.at, texts, action.notation))


def _after(step: UndoStep, move: Move) -> UndoStep:
    return _showing(
        step, *step.tree.with_line(step.at, [(move, board_after(step.tree.board_at(step.at), move))])
    )


def _showing(step: UndoStep, tree: Tree, at: int) -> UndoStep:
    return step.showing(at) if tree is step.tree else step.with_tree(*with_result(step.tree, tree, at))

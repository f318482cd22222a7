"""Pieces that come from the hand, and go to it."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

from feen._board.betza import region
from feen._board.board import Board
from feen._board.cells import EMPTY, WALL, sided
from feen._board.game import side_game
from feen._board.generator import Generator
from feen._board.move import Move
from feen._board.naming import kind_name
from feen._board.promoted_marks import carry_marks
from feen._board.reasons import places
from feen._board.rule import Before, Rule
from feen._tokens import Side


@dataclass(eq=False, repr=False)
class Drops(Rule):
    """A piece in hand may be put on an empty square where it may stand."""

    squares: str = "**"
    # Whether it may also be put down in its promoted form.
    either_face: bool = False
    puts_down = "drop"

    def extra_moves(self, generator: Generator, board: Board, target: int | None) -> list[Move]:
        if not board.hands:
            return []
        cells, own = board.cells, generator.pieces[board.first_to_move]
        moves: list[Move] = []
        for piece in sorted(board.hands):
            if piece in own:
                drops = _drops(self, generator, piece)
                for square in drops if target is None else [target]:
                    if cells[square] == EMPTY:
                        moves += drops.get(square, ())
        return moves

    def follows(self, generator: Generator, piece: str, is_capture: bool) -> bool:
        return False

    def after_move(self, generator: Generator, board: Board, move: Move, piece: str, taken: str) -> None:
        if move.origin is None and piece != EMPTY:
            board.add_to_hand(piece[-1], -1)

    def take_backs(self, generator: Generator, board: Board) -> Iterator[Before]:
        side = Side.SECOND if board.first_to_move else Side.FIRST
        if board.extras.pockets or side_game(board.game, side).pockets:
            own = generator.pieces[not board.first_to_move]
            for square, cell in enumerate(board.cells):
                if cell in own and (len(cell) == 1 or self.either_face):
                    yield {square: EMPTY}

    def nonsense(self, generator: Generator, board: Board, move: Move) -> str:
        if move.origin is not None or move.target is None:
            return ""
        is_held = sided(move.kind[-1], board.first_to_move) in board.hands
        if not is_held or move.kind not in board.game.pieces or (len(move.kind) > 1 and not self.either_face):
            return "drops a piece that is not in hand"
        return "drops onto an occupied square" if board.cells[move.target] != EMPTY else ""

    def objection(self, generator: Generator, board: Board, move: Move) -> str:
        if move.origin is not None or move.target is None:
            return ""
        name = kind_name(board.game, sided(move.kind, board.first_to_move))
        if not self.squares:
            return f"drops a {name}, which can only come in behind a piece that makes its first move"
        return f"drops a {name} on {places(board, move.target)}, where it may not be put"


@lru_cache(maxsize=1024)
def _drops(rule: Drops, generator: Generator, piece: str) -> dict[int, list[Move]]:
    """The drops on each square."""
    faces = [piece]
    if rule.either_face and "+" + piece.upper() in generator.game.pieces:
        faces.append("+" + piece)
    return {
        square: [Move(None, square, face.upper()) for face in faces if generator.may_be_put(face, square)]
        for square in sorted(region(generator.shape, rule.squares, piece.isupper()))
    }


@dataclass(eq=False, repr=False)
class DropRegion(Rule):
    """One kind is dropped only here, as sittuyin's chariots are on the back rank."""

    kind: str
    squares: str

    def refine(self, generator: Generator, board: Board, moves: list[Move]) -> list[Move]:
        allowed = region(generator.shape, self.squares, board.first_to_move)
        return [move for move in moves if not is_drop_of(move, self.kind) or move.target in allowed]

    def refusal(self, generator: Generator, board: Board, move: Move) -> str:
        return Drops().objection(generator, board, move)


@dataclass(eq=False, repr=False)
class NeverPutOn(Rule):
    """One kind is neither dropped nor gated in on these squares, although it may move there."""

    kind: str
    squares: str

    def may_be_put(self, generator: Generator, piece: str, square: int) -> bool:
        return piece.upper() != self.kind or square not in region(
            generator.shape, self.squares, piece.isupper()
        )


class DropsFall(Rule):
    """A piece is dropped only on the first rank or on top of another, as in Connect Four."""

    def refine(self, generator: Generator, board: Board, moves: list[Move]) -> list[Move]:
        below = [*board.cells[board.shape[1] :], *[WALL] * board.shape[1]]
        return [move for move in moves if move.origin is not None or below[move.target or 0] != EMPTY]

    def refusal(self, generator: Generator, board: Board, move: Move) -> str:
        return "drops a piece with nothing under it"


def is_drop_of(move: Move, kind: str) -> bool:
    return move.origin is None and move.kind == kind


@dataclass(eq=False, repr=False)
class CapturesToHand(Rule):
    """Where a game has pockets, a captured piece goes, unpromoted, to its captor's hand."""

    is_always: bool
    # The kind that a promoted pawn is in hand, or "" if it stays what it became.
    pawn: str = ""
    takes_kings: bool = False
    carries_marks = True

    def follows(self, generator: Generator, piece: str, is_capture: bool) -> bool:
        return is_capture and self.is_always

    def after_move(self, generator: Generator, board: Board, move: Move, piece: str, taken: str) -> None:
        if taken != EMPTY and (self.is_always or board.extras.pockets) and self._can_hold(board, taken):
            square = move.target if move.victim is None else move.victim
            was_pawn = self.pawn and board.name(square or 0) in board.extras.promoted
            board.add_to_hand(sided(self.pawn if was_pawn else taken[-1], not board.first_to_move))
        if board.extras.promoted or (move.kind and move.origin is not None):
            # A pawn that promotes gets FEN's `~` if it could go to a hand.
            goes_to_hand = self.is_always or board.extras.pockets or board.game._rules.has_second_board
            is_pawn = bool(move.kind and self.pawn) and len(piece + move.kind) == 2
            carry_marks(board, move, earns_one=is_pawn and goes_to_hand)

    def _can_hold(self, board: Board, piece: str) -> bool:
        return self.takes_kings or piece.upper() not in board.game.royal

    def nonsense(self, generator: Generator, board: Board, move: Move) -> str:
        taken = EMPTY if move.target is None or move.castles_to else board.cells[move.target]
        if (self.is_always or board.extras.pockets) and not self._can_hold(board, taken):
            return f"takes a {kind_name(board.game, taken)}, which no hand can hold"
        return ""

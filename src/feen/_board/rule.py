"""What a small rule can do. Each overrides only the hooks that it needs, and only those are called."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, ClassVar, Literal

from feen._board.betza import Step
from feen._board.move import Move
from feen._notation.limits import Shape

if TYPE_CHECKING:
    from feen._board.board import Board
    from feen._board.generator import Generator

# What some squares held before the last move.
Before = dict[int, str]


class Rule:
    """A `piece` is a cell, whose case says whose it is. A `kind` is a capital."""

    # Whether `refine` must see all of a position's moves to judge any one of them.
    needs_all_moves: ClassVar[bool] = False
    # Whether `refine` leaves every move alone but drops.
    refines_only_drops: ClassVar[bool] = False
    # Whether `after_move` may change the board, so that check can be judged only after it.
    changes_board: ClassVar[bool] = False
    # Whether `extra_moves` moves a piece where its steps would not, other than by a right on the board.
    adds_piece_moves: ClassVar[bool] = False
    # What the rule lets a move put on the board.
    puts_down: ClassVar[Literal["", "drop", "gate", "wall"]] = ""
    # Whether `after_move` moves the `~` of promoted pieces, which the generator otherwise does.
    carries_marks: ClassVar[bool] = False
    # Whether it fills squares with more than comes from a hand.
    fills_squares: ClassVar[bool] = False

    # Asked once, when the tables are made

    def follows(self, generator: Generator, piece: str, is_capture: bool) -> bool:
        """Whether `after_move` may have work when this piece moves as it is, on a board with no extras."""
        return True

    def demotes(self) -> bool:
        """Whether `forms` may turn a promoted piece back."""
        return False

    def steps(self, shape: Shape, piece: str, steps: list[Step]) -> list[Step]:
        """The piece's steps, with any added or limited."""
        return steps

    def threats(self, piece: str) -> Iterable[Step]:
        """Steps along which the piece gives check, although it cannot move so."""
        return ()

    def forms(
        self, generator: Generator, piece: str, move: Move, is_capture: bool, forms: list[str]
    ) -> list[str]:
        """The kinds that the piece may be after the move. "" is the kind that it was."""
        return forms

    def may_stand(self, generator: Generator, piece: str, square: int) -> bool:
        return True

    def may_be_put(self, generator: Generator, piece: str, square: int) -> bool:
        """Whether a piece that may stand there may also come there from the hand."""
        return True

    # Asked about a position

    def extra_moves(self, generator: Generator, board: Board, target: int | None) -> Iterable[Move]:
        """Moves that are not in the tables. With a `target`, those that go elsewhere may be left out."""
        return ()

    def refine(self, generator: Generator, board: Board, moves: list[Move]) -> list[Move]:
        """Of moves that leave the king safe, those that are allowed, in each of their variations."""
        return moves

    def after_move(self, generator: Generator, board: Board, move: Move, piece: str, taken: str) -> None:
        """Finish the new board: the pieces have moved and the turn has passed. A pass moves EMPTY."""

    def take_backs(self, generator: Generator, board: Board) -> Iterable[Before]:
        """The ways in which this rule could have made the last move. In doubt, a way counts."""
        return ()

    def excuses_check(self, generator: Generator, board: Board) -> bool:
        """Whether the side that has just moved may have left its king in check."""
        return False

    # Asked about a move that was written

    def interpret(self, generator: Generator, board: Board, move: Move) -> Move:
        """What a move that was given by its squares alone means, such as castling."""
        return move

    def nonsense(self, generator: Generator, board: Board, move: Move) -> str:
        """Why the move has no sensible result, even for a reader that forgives illegal moves."""
        return ""

    def objection(self, generator: Generator, board: Board, move: Move) -> str:
        """Why `extra_moves` or `forms` does not give this illegal move, if that is this rule's doing."""
        return ""

    def danger(self, generator: Generator, cells: Sequence[str]) -> str:
        """What to say of a move that leads to this board, if "check" would not be a player's word for it."""
        return ""

    def refusal(self, generator: Generator, board: Board, move: Move) -> str:
        """Why `refine` took the move out."""
        return "is not allowed here"

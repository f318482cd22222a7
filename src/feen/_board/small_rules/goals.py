"""A game's own ways to end, each of which the board alone shows."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from feen._board.betza import region
from feen._board.board import Board
from feen._board.cells import EMPTY, sided
from feen._board.endings import DRAW, LOSS, WIN, Outcome, outcome_for
from feen._notation.limits import Shape

ANY = "*"


def _sides(board: Board) -> tuple[bool, bool]:
    """The side that has just moved comes first."""
    return not board.first_to_move, board.first_to_move


def _is_among(cell: str, kinds: Sequence[str], first: bool) -> bool:
    return (cell.isupper() if first else cell.islower()) and (ANY in kinds or cell.upper() in kinds)


def last_check(board: Board) -> Outcome | None:
    """A side that has given all its checks wins."""
    first, second = board.game._rules.checks_left(board.extras) or (1, 1)
    if first and second:
        return None
    return outcome_for(True, bool(second) - bool(first), "last check")


def full_board(board: Board) -> Outcome | None:
    return None if EMPTY in board.cells else outcome_for(True, DRAW, "full board")


@dataclass(eq=False, repr=False)
class Extinction:
    """The verdict of a side that is down to `left` pieces, with those in hand, of one group of kinds."""

    groups: tuple[Sequence[str], ...]
    reason: str = "extinction"
    verdict: int = LOSS
    left: int = 0
    # How many the other side must have, and whether the side that is down gets a move to draw level.
    against: int = 0
    has_reply: bool = False

    def __call__(self, board: Board) -> Outcome | None:
        for first in _sides(board):
            least = self.against + (self.has_reply and first == board.first_to_move)
            for kinds in self.groups:
                if _count(board, kinds, first) <= self.left and _count(board, kinds, not first) >= least:
                    return outcome_for(first, self.verdict, self.reason)
        return None


def _count(board: Board, kinds: Sequence[str], first: bool) -> int:
    if ANY in kinds:
        count = sum(map(str.isupper if first else str.islower, board.cells))
    else:
        count = sum(board.cells.count(sided(kind, first)) for kind in kinds)
    return count + sum(held for cell, held in board.hands.items() if _is_among(cell, kinds, first))


@dataclass(eq=False, repr=False)
class Goal:
    """A side wins by bringing `count` pieces of these kinds to its squares."""

    # The first side's, and the second's.
    kinds: tuple[Sequence[str], Sequence[str]]
    squares: str
    reason: str = "goal"
    count: int = 1
    # Whether one piece is enough when others fill the rest of the squares.
    counts_blocked: bool = False
    # Whether the other side gets one more move, and whether a piece must be safe there.
    has_reply: bool = False
    must_be_safe: bool = False

    def __call__(self, board: Board) -> Outcome | None:
        waiting, mover = _sides(board)
        has_arrived, has_stayed = self._is_reached(board, waiting), self._is_reached(board, mover)
        # Kings cannot be captured, so a reply can only be to arrive too.
        is_race = (
            self.has_reply and set(self.kinds[waiting]) == set(board.game._generator.king_kinds) != set()
        )
        if has_arrived and has_stayed and (is_race or (self.must_be_safe and not self.has_reply)):
            return outcome_for(mover, DRAW, self.reason)
        if has_stayed and (self.has_reply or not has_arrived):
            return outcome_for(mover, WIN, self.reason)
        may_reply = has_arrived and (
            self._can_draw_level(board) if is_race else self.has_reply and not self.must_be_safe
        )
        return outcome_for(waiting, WIN, self.reason) if has_arrived and not may_reply else None

    def _is_reached(self, board: Board, first: bool) -> bool:
        cells, squares, kinds = board.cells, region(board.shape, self.squares, first), self.kinds[not first]
        arrived = [square for square in squares if _is_among(cells[square], kinds, first)]
        is_blocked = self.counts_blocked and all(cells[square] != EMPTY for square in squares)
        if not arrived or (len(arrived) < self.count and not is_blocked):
            return False
        has_had_reply = self.has_reply and first == board.first_to_move
        if self.must_be_safe and len(arrived) == self.count and not has_had_reply:
            return not any(board.game._generator.attackers(cells, square, not first) for square in arrived)
        return True

    def _can_draw_level(self, board: Board) -> bool:
        """Only the second side may, since it has had a move less."""
        generator = board.game._generator
        if board.first_to_move or generator.is_check(board):
            return False
        return any(
            self._is_reached(generator.play(board, move), False) for move in generator.legal_moves(board)
        )


# Down and to the right.
Direction = tuple[int, int]
HORIZONTAL, VERTICAL, DIAGONALS = ((0, 1),), ((1, 0),), ((1, 1), (1, -1))


@dataclass(eq=False, repr=False)
class Formation:
    """A side gets the verdict when its pieces of these kinds stand in any of the ways that are given."""

    reason: str = "formation"
    kinds: Sequence[str] = ANY
    verdict: int = WIN
    directions: tuple[Direction, ...] = HORIZONTAL + VERTICAL + DIAGONALS
    # So many in a row, on one line with any gaps, or along each side of a full square.
    row: int = 0
    line: int = 0
    square: int = 0
    # Two regions that a chain of them joins.
    shores: tuple[str, str] = ("", "")

    def __call__(self, board: Board) -> Outcome | None:
        for first in _sides(board):
            if self._is_formed(board, first):
                return outcome_for(first, self.verdict, self.reason)
        return None

    def _is_formed(self, board: Board, first: bool) -> bool:
        shape, own = board.shape, self._bits(board, first)
        steps = [_step(shape, *direction) for direction in self.directions]
        if self.row and any(_runs(own, step, self.row) for step in steps):
            return True
        if self.square and _runs(
            _runs(own, _step(shape, 0, 1), self.square), _step(shape, 1, 0), self.square
        ):
            return True
        if self.line and any(
            (own & line).bit_count() >= self.line for step in steps for line in _lines(shape, step)
        ):
            return True
        near, far = (_bits_of(region(shape, words, first)) for words in self.shores)
        return bool(near and _spread(own & near, own, steps) & far)

    def _bits(self, board: Board, first: bool) -> int:
        """Bit n is square n."""
        digits = {cell: str(int(_is_among(cell, self.kinds, first))) for cell in set(board.cells)}
        return int("".join(map(digits.__getitem__, reversed(board.cells))), 2)


# How far apart two neighbours' squares are, and the squares that have such a neighbour.
_Step = tuple[int, int]


def _bits_of(squares: Sequence[int] | frozenset[int]) -> int:
    return sum(1 << square for square in squares)


@lru_cache(maxsize=64)
def _step(shape: Shape, down: int, right: int) -> _Step:
    ranks, files = shape
    inside = [
        row * files + file
        for row in range(ranks - down)
        for file in range(files)
        if 0 <= file + right < files
    ]
    return down * files + right, _bits_of(inside)


def _runs(bits: int, step: _Step, length: int) -> int:
    """The squares at which so many in a row begin."""
    stride, inside = step
    for _ in range(length - 1):
        bits &= inside & bits >> stride
    return bits


def _spread(bits: int, within: int, steps: Sequence[_Step]) -> int:
    """With all that is joined to them."""
    before = 0
    while bits != before:
        before = bits
        for stride, inside in steps:
            bits |= within & ((bits & inside) << stride | inside & bits >> stride)
    return bits


@lru_cache(maxsize=64)
def _lines(shape: Shape, step: _Step) -> frozenset[int]:
    count = shape[0] * shape[1]
    return frozenset(_spread(1 << square, (1 << count) - 1, [step]) for square in range(count))

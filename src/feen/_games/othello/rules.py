"""The rules of Othello and its relatives."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache

from feen._board.board import Board
from feen._board.cells import EMPTY, sided
from feen._board.endings import LOSS, Endings
from feen._board.game import Game
from feen._board.generator import Generator
from feen._board.move import Move
from feen._board.own_moves import OwnMoves
from feen._board.problems import Problem, ProblemCode, out_of_place, places, problem, side_of
from feen._board.rules import Rules
from feen._board.small_rules.counters import Clocks
from feen._notation.limits import Shape

DISC = "P"


@dataclass(eq=False, repr=False)
class ReversiRules(Rules):
    unplayable: str = ""
    has_unwritten_passes: bool = True
    endings: Endings = Endings(stalemate=LOSS, counts_pieces=True, move_limit=0, repetitions=0)  # noqa: RUF009
    # Whether a side needs a disc in hand. Othello's players share theirs, so that there is always one.
    counts_discs: bool = False

    def notations(self, game: Game) -> tuple[str, ...]:
        return ("othello", "uci")

    def generator(self, game: Game) -> Generator:
        return ReversiMoves(game, self)

    def checks(self, game: Game) -> frozenset[ProblemCode]:
        return frozenset({ProblemCode.PIECE_OUT_OF_PLACE})

    def problems(self, board: Board) -> Iterator[Problem]:
        cells, joined = board.cells, centre(board.shape)
        outside = [at for at, cell in enumerate(cells) if cell != EMPTY and at not in joined]
        if outside and (empty := _empty_centre(board)):
            message = f"the centre is filled first, but there is no disc on {places(board, empty)}"
            yield problem(board, ProblemCode.PIECE_OUT_OF_PLACE, message, empty)
        for square in joined:
            joined += [
                ray[0] for ray in rays(board.shape)[square] if ray[0] in outside and ray[0] not in joined
            ]
        for square in outside:
            if square not in joined:
                yield out_of_place(board, square, "is not joined to the centre by other discs")


def centre(shape: Shape) -> list[int]:
    ranks, files = shape
    return [(ranks // 2 - up) * files + files // 2 - left for up in (1, 0) for left in (1, 0)]


def _empty_centre(board: Board) -> list[int]:
    return [square for square in centre(board.shape) if board.cells[square] == EMPTY]


@cache
def rays(shape: Shape) -> list[list[list[int]]]:
    """For each square, the lines from it to the edges."""
    ranks, files = shape
    steps = [(down, right) for down in (-1, 0, 1) for right in (-1, 0, 1) if down or right]

    def ray(row: int, file: int, down: int, right: int) -> list[int]:
        points = ((row + down * count, file + right * count) for count in range(1, max(shape)))
        return [row * files + file for row, file in points if 0 <= row < ranks and 0 <= file < files]

    return [
        list(filter(None, (ray(*divmod(at, files), *step) for step in steps))) for at in range(ranks * files)
    ]


class ReversiMoves(OwnMoves):
    """Putting a disc down, turning lines over, and passing."""

    def __init__(self, game: Game, settings: ReversiRules) -> None:
        super().__init__(game)
        self.settings, self._rays = settings, rays(game.shape)

    def _turned(self, cells: list[str], square: int, first: bool) -> list[int]:
        own, other, turned = sided(DISC, first), sided(DISC, not first), []
        for ray in self._rays[square]:
            for count, at in enumerate(ray):
                if cells[at] != other:
                    if cells[at] == own:
                        turned += ray[:count]
                    break
        return turned

    def _lacks_disc(self, board: Board, first: bool) -> bool:
        return self.settings.counts_discs and sided(DISC, first) not in board.hands

    def _targets(self, board: Board, first: bool) -> list[int]:
        if self._lacks_disc(board, first):
            return []
        return _empty_centre(board) or [
            at for at in board.squares_of(EMPTY) if self._turned(board.cells, at, first)
        ]

    def legal_moves(self, board: Board) -> list[Move]:
        first = board.first_to_move
        if targets := self._targets(board, first):
            return [Move(None, target, DISC) for target in targets]
        if not (self.settings.has_unwritten_passes and self._targets(board, not first)):
            return []
        # Fairy-Stockfish passes with the side's first disc from a1.
        files = self.shape[1]
        disc = min(board.squares_of(sided(DISC, first)), key=lambda square: (-(square // files), square))
        return [Move(disc, disc)]

    def make(self, board: Board, move: Move) -> None:
        first = board.first_to_move
        disc = sided(DISC, first)
        if move.kind and move.target is not None:
            for square in (move.target, *self._turned(board.cells, move.target, first)):
                board.cells[square] = disc
            if disc in board.hands:
                board.add_to_hand(disc, -1)
        board.first_to_move = not first
        Clocks().after_move(self, board, move, disc, move.kind or EMPTY)

    def why_cannot_make(self, board: Board, move: Move) -> str:
        if move.target is None:
            return ""
        if move.is_pass:
            return self.why_no_pass(board)
        if move != Move(None, move.target, DISC):
            return "does not put down a disc"
        first, centre = board.first_to_move, _empty_centre(board)
        if board.cells[move.target] != EMPTY:
            return "is on a square that is not empty"
        if self._lacks_disc(board, first):
            return f"needs a disc, and {side_of(board, first)} has none in hand"
        if centre:
            return "" if move.target in centre else "is outside the centre, which is filled first"
        if self._turned(board.cells, move.target, first):
            return ""
        advice = "" if self.why_no_pass(board) else f'; {side_of(board, first)} has only the move "pass"'
        return f"turns no disc over{advice}"

    def why_illegal(self, board: Board, move: Move) -> str:
        return "is a null move" if move.target is None else ""

    def why_no_pass(self, board: Board) -> str:
        legal = self.legal_moves(board)
        if not legal:
            return "is a pass, but the game is over"
        return "" if legal[0].is_pass else f"is a pass, but {side_of(board, board.first_to_move)} has a move"

"""Which pawns could be taken en passant, and the move itself."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache

from feen._board.betza import PAWN, region
from feen._board.board import Board
from feen._board.cells import EMPTY, FOREIGN, sided
from feen._board.game import Game
from feen._board.generator import Generator
from feen._board.move import Move
from feen._board.rule import Before, Rule
from feen._board.tables import is_open
from feen._games.chess.settings import ChessSettings
from feen._notation.coordinates import square_index


def behind(board: Board, square: int) -> int:
    """The square that a pawn of the waiting side crossed to reach `square`."""
    files = board.shape[1]
    return square - files if board.first_to_move else square + files


class DoubleStep:
    """One that a pawn of the waiting side may just have made. `first` is the side that is to move."""

    def __init__(self, game: Game, rules: ChessSettings, first: bool, pawn: int) -> None:
        back = -game.shape[1] if first else game.shape[1]
        self.pawn, self.crossed, self._left = pawn, pawn + back, pawn + 2 * back
        self._game, self._rules, self._first, self._pawns = game, rules, first, sided(rules.pawns, not first)

    def could_be_last(self, cells: Sequence[str]) -> bool:
        """Whether the squares are as this step leaves them."""
        if cells[self.pawn] not in self._pawns or cells[self.crossed] != EMPTY:
            return False
        # In other games a duck or a gated piece may have landed on the square that the pawn left.
        return cells[self._left] == EMPTY or not self._rules.has_usual_pieces

    def could_be_legal(self, cells: Sequence[str]) -> bool:
        """Whether it can just have been made, whether or not the pawn can be taken."""
        if not self.could_be_last(cells):
            return False
        before = list(cells)
        before[self.pawn], before[self._left] = EMPTY, cells[self.pawn]
        return not (self._rules.marks_check and self._game._generator.in_check(before, self._first))

    def has_taker(self, board: Board) -> bool:
        """Whether a piece can take the pawn en passant, and legally if the game marks check."""
        rules, generator = self._rules, self._game._generator
        for move in _captures(rules, generator, board.cells, self._first, self.crossed, self.pawn):
            if not rules.marks_check or generator.is_safe(board, move):
                return True
        return False

    def is_capturable(self, board: Board) -> bool:
        """Where the pieces are not the usual ones, a claim stands if there is such a pawn."""
        return self.could_be_last(board.cells) and (not self._rules.has_usual_pieces or self.has_taker(board))


@lru_cache(maxsize=1024)
def double_step_to(game: Game, first: bool, pawn: int) -> DoubleStep | None:
    """The waiting side's to this square, which may be off the board, if en passant could follow it."""
    rules, (ranks, files) = game._rules, game.shape
    assert isinstance(rules, ChessSettings)
    rank = pawn // files + 1 if first else ranks - pawn // files
    return DoubleStep(game, rules, first, pawn) if rank in rules.en_passant and rank <= ranks else None


def double_step_over(game: Game, first: bool, crossed: int) -> DoubleStep | None:
    files = game.shape[1]
    return double_step_to(game, first, crossed + files if first else crossed - files)


def capturable_steps(rules: ChessSettings, board: Board) -> list[DoubleStep]:
    """Those after which a pawn on this board could be taken."""
    first = board.first_to_move
    pawns = sorted(square for pawn in sided(rules.pawns, not first) for square in board.squares_of(pawn))
    steps = (double_step_to(board.game, first, pawn) for pawn in pawns)
    return [step for step in steps if step and step.is_capturable(board)]


def _captures(
    rules: ChessSettings, generator: Generator, cells: Sequence[str], first: bool, crossed: int, pawn: int
) -> list[Move]:
    captures = []
    for taker in sided(rules.en_passant_takers, first):
        for origin, paths in (
            generator.tables.paths[taker][crossed].items() if taker in generator.pieces[first] else ()
        ):
            if cells[origin] == taker and any(
                step.captures and is_open(cells, each, step) for each, step in paths
            ):
                captures.append(Move(origin, crossed, "", pawn))
    return sorted(captures, reverse=True) if captures else captures


@dataclass(eq=False, repr=False)
class EnPassant(Rule):
    """A pawn that has stepped twice is `Board.stepped`. Of a variant's own pawn, FEN names both squares."""

    rules: ChessSettings

    def extra_moves(self, generator: Generator, board: Board, target: int | None) -> list[Move]:
        if (pawn := board.stepped) is not None:
            crossed = behind(board, pawn)
            return _captures(self.rules, generator, board.cells, board.first_to_move, crossed, pawn)
        return self._captures_on_named_squares(generator, board) if board.extras.en_passant else []

    def _captures_on_named_squares(self, generator: Generator, board: Board) -> list[Move]:
        cells, first = board.cells, board.first_to_move
        squares = [square_index(board.shape, name) for name in board.extras.en_passant]
        pawns = [square for square in squares if cells[square] in generator.enemies[first]]
        crossed = [square for square in squares if cells[square] == EMPTY]
        return [
            move
            for pawn in pawns[:1]
            for square in crossed
            for move in _captures(self.rules, generator, cells, first, square, pawn)
        ]

    def follows(self, generator: Generator, piece: str, is_capture: bool) -> bool:
        return not is_capture and piece.upper() in self.rules.pawns + self.rules.other_pawns

    def after_move(self, generator: Generator, board: Board, move: Move, piece: str, taken: str) -> None:
        if board.extras.en_passant:
            board.extras = board.extras._replace(en_passant=())
        origin, target, files = move[0], move[1], board.shape[1]
        if origin is None or target is None or abs(origin // files - target // files) != 2:
            return
        kind = piece.upper()
        if taken != EMPTY or move.kind or kind not in self.rules.pawns + self.rules.other_pawns:
            return
        if board.game._betza[kind] != PAWN and not self.rules.has_usual_pieces:
            squares = sorted([(origin + target) // 2, target], reverse=True)
            board.extras = board.extras._replace(en_passant=tuple(map(board.name, squares)))
            return
        step = double_step_to(board.game, board.first_to_move, target)
        if step and step.could_be_last(board.cells) and step.has_taker(board):
            board.stepped = target

    def interpret(self, generator: Generator, board: Board, move: Move) -> Move:
        captures = self.extra_moves(generator, board, move.target)
        return next((capture for capture in captures if capture[:3] == move[:3]), move)._replace(
            gate=move.gate, wall=move.wall
        )

    def take_backs(self, generator: Generator, board: Board) -> Iterator[Before]:
        cells, mover = board.cells, not board.first_to_move
        for taker in sided(self.rules.en_passant_takers, mover):
            for square in board.squares_of(taker):
                for victim in self._victims(board, square):
                    for origin in generator.origins_of(taker, square):
                        if cells[origin] == cells[victim] == EMPTY and origin != victim:
                            yield {square: EMPTY, victim: FOREIGN, origin: taker}

    def _victims(self, board: Board, crossed: int) -> list[int]:
        """Where a pawn that crossed this square could have stood."""
        pawn = behind(board, crossed)
        if not 0 < pawn < len(board.cells) - 1:
            return []
        if board.rank_from_home(pawn, board.first_to_move) not in self.rules.en_passant:
            return []
        return [pawn - 1, pawn, pawn + 1] if self.rules.two_square_en_passant else [pawn]


@dataclass(eq=False, repr=False)
class EnPassantOfAnyPiece(EnPassant):
    """In a designer's game, any piece's first move may cross squares, and pawns may step three times."""

    # The pieces that take, in their side's case, and where they may.
    takers: tuple[str, ...]
    squares: str

    def extra_moves(self, generator: Generator, board: Board, target: int | None) -> list[Move]:
        cells, first, moves = board.cells, board.first_to_move, []
        squares = [square_index(board.shape, name) for name in board.extras.en_passant]
        if board.stepped is not None:
            squares = [behind(board, board.stepped)]
        for square in region(board.shape, self.squares, first).intersection(squares):
            ahead = range(square, len(cells) if first else -1, square - behind(board, square))
            victim = next((each for each in (*squares, *ahead) if cells[each] != EMPTY), square)
            if cells[square] == EMPTY and cells[victim] in generator.enemies[first]:
                moves += [
                    Move(origin, square, victim=victim)
                    for origin in self._takers(generator, board, square)
                    if all(move.target != square for move in generator.piece_moves(cells, origin))
                ]
        return moves

    def _takers(self, generator: Generator, board: Board, square: int) -> set[int]:
        origins = generator.attackers(board.cells, square, board.first_to_move)
        return {origin for origin in origins if board.cells[origin] in self.takers}

    def follows(self, generator: Generator, piece: str, is_capture: bool) -> bool:
        return True

    def after_move(self, generator: Generator, board: Board, move: Move, piece: str, taken: str) -> None:
        squares = self._crossed(generator, move, piece)
        squares &= region(board.shape, self.squares, board.first_to_move)
        if piece.upper() == self.rules.pawns:
            squares = {square for square in squares - {move.target} if self._takers(generator, board, square)}
            if squares and abs((move.target or 0) - (move.origin or 0)) == 2 * board.shape[1]:
                board.stepped, squares = move.target, set()
        names = sorted(map(board.name, squares), key=lambda name: (int(name[1:]), name))
        board.extras = board.extras._replace(en_passant=tuple(names))

    def _crossed(self, generator: Generator, move: Move, piece: str) -> set[int]:
        """The squares of a move that only a first step can make, with its target."""
        origin, target, tables = move.origin, move.target, generator.tables
        if origin is None or target is None or move.kind or piece not in tables.steps:
            return set()
        steps = [
            step.is_first_move or (step.is_lame and piece.upper() == self.rules.pawns)
            for step in tables.steps[piece]
            if step.moves and target in tables.walk(origin, step, piece.isupper())
        ]
        if not (steps and all(steps)):
            return set()
        files = generator.shape[1]
        down, right = abs(target // files - origin // files), abs(target % files - origin % files)
        length = max(down, right) if 0 in (down, right, down - right) else 1
        return {origin + (target - origin) // length * count for count in range(1, length + 1)}

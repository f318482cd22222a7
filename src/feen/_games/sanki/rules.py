"""How ōgi, xiongqi and their pairings differ from chess. Pawn stands for a fu and a soldier too."""

from dataclasses import dataclass

from feen._board.board import Board, occupied
from feen._board.cells import EMPTY, sided
from feen._board.endings import Endings
from feen._board.game import Game, side_game
from feen._board.generator import Generator
from feen._board.move import Move
from feen._board.naming import side_name
from feen._board.rule import Rule
from feen._board.small_rules.counters import Clocks
from feen._board.small_rules.drops import Drops
from feen._board.small_rules.promotion import PawnPromotion
from feen._board.small_rules.regions import FirstMoves, MovesFrom
from feen._games.chess.castling import Castling
from feen._games.chess.en_passant import EnPassant, behind, capturable_steps, double_step_to
from feen._games.chess.pawns import OffFirstRank
from feen._games.chess.rules import ChessRules
from feen._games.sanki.endings import ENDINGS
from feen._games.shogi.rules import NoDoubledPawns, NoMateByPawnDrop
from feen._position import Position
from feen._tokens import Side

FU, SOLDIER = "F", "S"
_DROPPED_KINDS = "FIRBN"


def _side(first: bool) -> Side:
    return Side.FIRST if first else Side.SECOND


def _plays_ogi(game: Game, first: bool) -> bool:
    return side_game(game, _side(first)).pockets


class OgiDrops(Drops):
    """Only an ōgi player drops, and only what a capture could have given."""

    def may_be_put(self, generator: Generator, piece: str, square: int) -> bool:
        return _plays_ogi(generator.game, piece.isupper()) and piece.upper() in _DROPPED_KINDS

    def nonsense(self, generator: Generator, board: Board, move: Move) -> str:
        game, first = board.game, board.first_to_move
        if move.origin is None and not _plays_ogi(game, first):
            return f"drops a piece, and {side_name(game, _side(first))} does not play ōgi"
        return super().nonsense(generator, board, move)


class Captures(Rule):
    """An ōgi player gets a piece to drop. Any other keeps it as it was, and can never drop it."""

    def follows(self, generator: Generator, piece: str, is_capture: bool) -> bool:
        return is_capture

    def after_move(self, generator: Generator, board: Board, move: Move, piece: str, taken: str) -> None:
        game, first = board.game, not board.first_to_move
        if taken == EMPTY or taken.upper() in game.royal:
            return
        kind = FU if taken.upper() == "T" else taken
        if _plays_ogi(game, first):
            board.add_to_hand(sided(kind if _plays_ogi(game, not first) else FU, first))
        else:
            cell, captured = sided(kind, not first), board.captured or {}
            board.captured = {**captured, cell: captured.get(cell, 0) + 1}


class DroppedFuStepsOnce(Rule):
    """A fu that came to its home rank, from the hand or from the rank behind, has no double step."""

    def after_move(self, generator: Generator, board: Board, move: Move, piece: str, taken: str) -> None:
        if board.dropped:
            board.dropped = board.dropped.difference(move[:2])
        target = move.target
        if piece.upper() == FU and target is not None and board.rank_from_home(target, piece.isupper()) == 2:
            board.dropped |= {target}

    def refine(self, generator: Generator, board: Board, moves: list[Move]) -> list[Move]:
        if not board.dropped:
            return moves
        twice = -2 * board.shape[1] if board.first_to_move else 2 * board.shape[1]
        steps = {(square, square + twice) for square in board.dropped}
        return [move for move in moves if move[:2] not in steps]

    def refusal(self, generator: Generator, board: Board, move: Move) -> str:
        return "steps twice with a fu that was dropped, which FEEN shows by its having no +"


class SidewaysEnPassant(Rule):
    """A soldier that steps onto the square that was passed takes en passant, whether or not that suits it."""

    def refine(self, generator: Generator, board: Board, moves: list[Move]) -> list[Move]:
        if board.stepped is None:
            return moves
        crossed = behind(board, board.stepped)
        soldiers = board.squares_of(sided(SOLDIER, board.first_to_move))
        quiet = {Move(origin, crossed) for origin in soldiers}
        return [move for move in moves if move not in quiet]


def _claimed_beside_soldier(board: Board, position: Position) -> int | None:
    """A pawn's - makes a soldier's step a capture, so it counts even if that capture is illegal."""
    cells, first = board.cells, board.first_to_move
    for square, piece in occupied(position):
        step = piece.is_diminished and double_step_to(board.game, first, square)
        if step and step.could_be_last(cells):
            soldier = sided(SOLDIER, first)
            origins = board.game._generator.attackers(cells, step.crossed, first)
            if any(cells[origin] == soldier for origin in origins):
                return square
    return None


class ForwardPromotion(PawnPromotion):
    """A soldier's step along the last rank is no promotion. A fu has no choice, so it need not be written."""

    def forms(
        self, generator: Generator, piece: str, move: Move, is_capture: bool, forms: list[str]
    ) -> list[str]:
        files = generator.shape[1]
        is_sideways = (move.origin or 0) // files == (move.target or 0) // files
        return forms if is_sideways else super().forms(generator, piece, move, is_capture, forms)

    def interpret(self, generator: Generator, board: Board, move: Move) -> Move:
        if move.origin is None or move.kind:
            return move
        kinds = self.forms(generator, board.cells[move.origin], move, False, [""])
        return move._replace(kind=kinds[0]) if len(kinds) == 1 else move


class PawnMoveClocks(Clocks):
    """Each move of a pawn starts the halfmove clock again, a soldier's step sideways too. No drop does."""

    def after_move(self, generator: Generator, board: Board, move: Move, piece: str, taken: str) -> None:
        super().after_move(generator, board, move, piece, taken)
        if move.origin is not None and piece.upper() in generator.game._rules.pawns:
            board.halfmove_clock = 0


@dataclass(eq=False, repr=False)
class SankiRules(ChessRules):
    """No letter means two things in these games, so the same rules serve each of them and every pairing."""

    has_fen: bool = False
    endings: Endings = ENDINGS
    kings: str = "KG"
    pawns: str = "PFS"
    en_passant_takers: str = "PS"
    dropped_pawns: str = FU

    def read_marks(self, board: Board, position: Position) -> None:
        super().read_marks(board, position)
        board.captured = board.game._token_tables.captured(position)
        if board.stepped is None and "-" in position._text:
            board.stepped = _claimed_beside_soldier(board, position)

    def update_marks(self, game: Game, position: Position, before: Position | None = None) -> Position:
        position = super().update_marks(game, position, before)
        board = Board.of(position, game)
        if board.stepped is None or any(step.pawn == board.stepped for step in capturable_steps(self, board)):
            return position
        board.stepped = None
        return self.with_signs(board, position)

    def only_castles(self, game: Game, origin: int, landing: int) -> bool:
        """A general goes that far only to capture, and castling needs the square to be empty."""
        return abs(landing - origin) > 1

    def generator(self, game: Game) -> Generator:
        first, second = (side_game(game, side)._rules.promotions for side in Side)
        rules: list[Rule] = [
            ForwardPromotion(self.pawns, (second, first), "*8", "*8"),
            FirstMoves("*2"),
            OffFirstRank("PSps"),
            OgiDrops(),
            Captures(),
            Castling(self),
            EnPassant(self),
            PawnMoveClocks(),
        ]
        if FU in game.pieces:
            rules += [DroppedFuStepsOnce(), NoDoubledPawns(FU), NoMateByPawnDrop(FU)]
        if SOLDIER in game.pieces:
            rules += [MovesFrom(SOLDIER, "sW", "*5-*8"), SidewaysEnPassant()]
        return Generator(game, rules, self.kings)

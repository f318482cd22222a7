"""Chess's answers to what `Rules` asks."""

from collections.abc import Iterable

from feen._board.betza import last_ranks
from feen._board.board import Board
from feen._board.game import Game
from feen._board.generator import Generator
from feen._board.problems import Problem, ProblemCode
from feen._board.rule import Rule
from feen._board.rules import Control, ControlResult, ControlValue
from feen._board.small_rules.counters import CheckCounts, Clocks
from feen._board.small_rules.drops import CapturesToHand, Drops
from feen._board.small_rules.promotion import PawnPromotion
from feen._board.small_rules.regions import FirstMoves
from feen._games.chess import castling, marks, setting_up, validity
from feen._games.chess.en_passant import EnPassant
from feen._games.chess.pawns import OffFirstRank
from feen._games.chess.settings import ChessSettings
from feen._position import Position
from feen._tokens import Epin


def sign_meanings(kings: str = "K", partners: str = "R", pawns: str = "P") -> dict[str, str]:
    meanings = {f"-{king}": "in check" for king in kings}
    for partner in partners:
        meanings |= {f"+{partner}": "may castle", f"-{partner}": "may castle later"}
    for pawn in pawns:
        meanings |= {f"+{pawn}": "may step twice", f"-{pawn}": "open to en passant"}
    return meanings


class ChessRules(ChessSettings):
    def start(self, game: Game) -> Board:
        board = super().start(game)
        board.extras = board.extras._replace(gates=self.gates)
        for wing in castling.WINGS.values():
            if rooks := castling.wing_rooks(board, *wing):
                board.rooks |= {rooks[0]}
        return board

    def dialect(self, game: Game) -> str:
        needs_more = self.walls or self.gates or self.two_square_en_passant or "K" in game._hands
        has_its_pieces = game.shape == (8, 8) and set(game.pieces) <= set("KQRBNP")
        # In koedem a king can be in hand.
        is_plain = game.family == "chess" and has_its_pieces and not needs_more and game.id != "koedem"
        return "fen" if is_plain else "fairy"

    def family_tables(self, game: Game) -> tuple[castling.Home, castling.Home]:
        return castling.Home(game, self, False), castling.Home(game, self, True)

    def read_marks(self, board: Board, position: Position) -> None:
        marks.read_marks(self, board, position)

    def add_signs(self, board: Board, placement: str) -> str:
        return marks.add_signs(self, board, placement)

    def with_signs(self, board: Board, position: Position) -> Position:
        return marks.with_signs(self, board, position) if self.keeps_marks else position

    def update_marks(self, game: Game, position: Position, before: Position | None = None) -> Position:
        board = Board.of(position, game)
        if before is not None and before.shape == position.shape and board.rooks:
            board.rooks -= marks.lapsed_rooks(Board.of(before, game), board)
        return self.with_signs(board, position)

    def end_mirrored_rights(self, board: Board, before: Board) -> bool:
        return self.keeps_marks and marks.end_mirrored_rights(self, board, before)

    def lifted(self, piece: Epin) -> Epin:
        if self.keeps_marks and piece.is_native and piece.abbr in marks.signed_kinds(self):
            return piece.normalize()
        return piece

    def notations(self, game: Game) -> tuple[str, ...]:
        return "san", "uci"

    def only_castles(self, game: Game, origin: int, landing: int) -> bool:
        paths = game._generator.tables.paths
        steps_there = (origin in paths[king][landing] for king in self.kings if king in game.pieces)
        return not self.shuffled and abs(landing - origin) > 1 and not any(steps_there)

    def generator(self, game: Game) -> Generator:
        """The order matters: a game's own rules see a move before the rights and the counters do."""
        pawns = self.pawns + self.other_pawns
        on_first_rank = self.first_rank_pawns + self.dropped_pawns + self.dropped_pawns.lower()
        rules: list[Rule] = [
            FirstMoves(self.double_step_squares or " ".join(f"*{rank}" for rank in self.double_step)),
            OffFirstRank("".join(pawn for pawn in pawns + pawns.lower() if pawn not in on_first_rank)),
            Drops(self.drop_squares),
            CapturesToHand(
                self.captures_to_hand and not self.has_second_board,
                self.pawns[0] if self.demotes else "",
                takes_kings=not self.check,
            ),
            *self.move_rules,
        ]
        if self.promotion_zone:
            first, second = self.promotions_by_side or (self.promotions, self.promotions)
            zone = self.promotion_squares or last_ranks(game.shape, self.promotion_zone)
            forced = self.promotion_squares or last_ranks(game.shape, self.promotion_forced)
            rules.insert(0, PawnPromotion(pawns, (second, first), zone, forced))
        if self.castling:
            rules.append(castling.Castling(self))
        if self.en_passant:
            rules.append(EnPassant(self))
        rules += [self.clocks or Clocks(pawns), CheckCounts()]
        kings = dict.fromkeys([*self.kings, *game.royal]) if self.check else {}
        return Generator(game, rules, kings, self.check_rule)

    @property
    def is_known(self) -> bool:
        return self.has_usual_pieces or self.explodes

    def checks(self, game: Game) -> frozenset[ProblemCode]:
        return validity.checks(self, game)

    def problems(self, board: Board) -> Iterable[Problem]:
        return validity.problems(self, board)

    def controls(self, game: Game, position: Position) -> list[Control]:
        return setting_up.controls(self, game, position) if self.keeps_marks else []

    def use_control(self, game: Game, position: Position, control: str, value: ControlValue) -> ControlResult:
        return setting_up.use_control(self, game, position, control, value)

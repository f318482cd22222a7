"""Pieces that become other pieces."""

from collections.abc import Mapping
from dataclasses import dataclass

from feen._board.betza import region
from feen._board.board import Board
from feen._board.cells import EMPTY, sided
from feen._board.generator import Generator
from feen._board.move import Move
from feen._board.naming import kind_name
from feen._board.rule import Rule


@dataclass(eq=False, repr=False)
class PawnPromotion(Rule):
    """A pawn that ends its move in the zone may become one of a choice, and on some squares it must."""

    pawns: str
    # The second side's choice, and the first's.
    choices: tuple[str, str]
    zone: str
    forced: str

    def forms(
        self, generator: Generator, piece: str, move: Move, is_capture: bool, forms: list[str]
    ) -> list[str]:
        first = piece.isupper()
        if piece.upper() not in self.pawns or move.target not in region(generator.shape, self.zone, first):
            return forms
        is_forced = move.target in region(generator.shape, self.forced, first)
        return [*self._kinds(generator, piece), *([] if is_forced else forms)]

    def _kinds(self, generator: Generator, pawn: str) -> list[str]:
        kinds = [*self.choices[pawn.isupper()], "+" + pawn.upper()]
        # A token that stands for another kind, as makruk's +P does for a met, is no choice of its own.
        return [
            kind
            for kind in kinds
            if kind in generator.game.pieces and kind not in generator.game._other_tokens
        ]

    def may_stand(self, generator: Generator, piece: str, square: int) -> bool:
        is_pawn = piece.upper() in self.pawns
        return not is_pawn or square not in region(generator.shape, self.forced, piece.isupper())

    def nonsense(self, generator: Generator, board: Board, move: Move) -> str:
        if move.origin is None:
            return ""
        piece, first = board.cells[move.origin], board.first_to_move
        if piece.upper() not in self.pawns:
            return "promotes a piece that is not a pawn" if move.kind else ""
        if not move.kind:
            is_forced = move.target in region(generator.shape, self.forced, first)
            return "does not say what the pawn becomes" if is_forced else ""
        if move.target not in region(generator.shape, self.zone, first):
            return "promotes a pawn that has not come far enough"
        if move.kind not in self._kinds(generator, piece):
            name = kind_name(board.game, sided(move.kind, first))
            return f"promotes to a piece that no {kind_name(board.game, piece)} can become ({name})"
        return ""


@dataclass(eq=False, repr=False)
class PromotionLimits(Rule):
    """No pawn becomes a kind of which its side has this many already, as in Grand chess."""

    most: Mapping[str, int]
    # Kinds that are counted together, such as a piece and the promoted form that moves as it does.
    alike: tuple[str, ...] = ()

    def refine(self, generator: Generator, board: Board, moves: list[Move]) -> list[Move]:
        first = board.first_to_move
        full = {
            kind
            for kind, most in self.most.items()
            if sum(board.cells.count(sided(each, first)) for each in self.alike or [kind]) >= most
        }
        return [move for move in moves if move.kind not in full or move.origin is None]

    def refusal(self, generator: Generator, board: Board, move: Move) -> str:
        return f"promotes to a {kind_name(board.game, move.kind)}, and its side has lost none"


@dataclass(eq=False, repr=False)
class PiecePromotion(Rule):
    """A piece whose move starts or ends in the zone may take its own promoted form, as in shogi."""

    zone: str
    is_forced: bool = False

    def forms(
        self, generator: Generator, piece: str, move: Move, is_capture: bool, forms: list[str]
    ) -> list[str]:
        if not self._may_promote(generator, piece, move):
            return forms
        return ["+" + piece.upper(), *([] if self.is_forced else forms)]

    def _may_promote(self, generator: Generator, piece: str, move: Move) -> bool:
        zone = region(generator.shape, self.zone, piece.isupper())
        return "+" + piece.upper() in generator.game.pieces and (move.origin in zone or move.target in zone)

    def nonsense(self, generator: Generator, board: Board, move: Move) -> str:
        if move.origin is None or not move.kind:
            return ""
        piece = board.cells[move.origin]
        if move.kind != "+" + piece.upper() or move.kind not in generator.game.pieces:
            return "promotes a piece that cannot promote"
        return "" if self._may_promote(generator, piece, move) else "promotes outside the promotion zone"

    def objection(self, generator: Generator, board: Board, move: Move) -> str:
        if move.origin is None or move.target is None:
            return ""
        can_go = generator.candidates_like(board, move)
        return f"does not promote, and in {board.game.title} it must" if can_go else ""


@dataclass(eq=False, repr=False)
class TurningOver(Rule):
    """A piece turns over with each move, as in Kyoto shogi, or with each capture."""

    only_on_capture: bool = False

    def demotes(self) -> bool:
        return True

    def forms(
        self, generator: Generator, piece: str, move: Move, is_capture: bool, forms: list[str]
    ) -> list[str]:
        other = _other_face(piece.upper())
        return (
            [other] if other in generator.game.pieces and (is_capture or not self.only_on_capture) else forms
        )

    def interpret(self, generator: Generator, board: Board, move: Move) -> Move:
        """There is no choice, so what was written about it does not matter."""
        if move.origin is None or move.target is None:
            return move
        is_capture = board.cells[move.target] != EMPTY
        return move._replace(kind=self.forms(generator, board.cells[move.origin], move, is_capture, [""])[0])


def _other_face(kind: str) -> str:
    return kind[1:] if kind.startswith("+") else "+" + kind


@dataclass(eq=False, repr=False)
class AnyPromotion(Rule):
    """Promotion by choice and to a piece's own form, in any mixture that a designer sets."""

    zone: str
    # What each pawn, in its side's case, may become.
    choices: Mapping[str, str]
    # The kind that takes even its own form only on arriving in the zone, as a chess pawn does.
    pawn: str
    pawns_must: bool
    pieces_must: bool
    only_on_capture: bool
    turns_back: bool

    def demotes(self) -> bool:
        return self.turns_back

    def forms(
        self, generator: Generator, piece: str, move: Move, is_capture: bool, forms: list[str]
    ) -> list[str]:
        kind, zone = piece.upper(), region(generator.shape, self.zone, piece.isupper())
        arrives = move.target in zone and piece in self.choices
        kinds, must = list(self.choices[piece]) if arrives else [], arrives and self.pawns_must
        has_face = _other_face(kind) in generator.game.pieces and (len(kind) == 1 or self.turns_back)
        is_near = move.target in zone or (move.origin in zone and kind != self.pawn)
        if has_face and is_near and (is_capture or not self.only_on_capture):
            kinds.append(_other_face(kind))
            must = must or (self.pieces_must and kind != self.pawn)
        return kinds if must else kinds + forms

    def interpret(self, generator: Generator, board: Board, move: Move) -> Move:
        """USI has a + for turning either way."""
        return move._replace(kind=move.kind.removeprefix("++")) if self.turns_back else move

    def nonsense(self, generator: Generator, board: Board, move: Move) -> str:
        if move.origin is None or not move.kind:
            return ""
        piece = board.cells[move.origin]
        forms = self.forms(generator, piece, move, True, [])
        return (
            ""
            if move.kind in forms
            else f"makes of a {kind_name(board.game, piece)} what it cannot become there"
        )

    def objection(self, generator: Generator, board: Board, move: Move) -> str:
        if move.origin is None or move.target is None:
            return ""
        if not generator.candidates_like(board, move):
            return ""
        return "promotes without a capture" if move.kind else "does not say what the piece becomes"


class NoDeadPieces(Rule):
    """No piece may be left, or dropped, where it could never move again but to capture."""

    def forms(
        self, generator: Generator, piece: str, move: Move, is_capture: bool, forms: list[str]
    ) -> list[str]:
        is_dead = move.target is not None and not self.may_stand(generator, piece, move.target)
        return [kind for kind in forms if kind] if is_dead else forms

    def may_stand(self, generator: Generator, piece: str, square: int) -> bool:
        tables = generator.tables
        steps = (step for step in tables.steps[piece] if step.moves)
        return any(True for step in steps for _ in tables.walk(square, step, piece.isupper()))

    def nonsense(self, generator: Generator, board: Board, move: Move) -> str:
        if move.origin is None or move.target is None or move.kind:
            return ""
        if self.may_stand(generator, board.cells[move.origin], move.target):
            return ""
        return "leaves a piece unpromoted where it can never move again"

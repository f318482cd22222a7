"""Putting a disc down, turning lines over, and passing."""

from feen._games.board import Board
from feen._games.cells import EMPTY, sided
from feen._games.game import Game
from feen._games.movement.move import Move
from feen._games.movement.own_moves import OwnMoves
from feen._games.movement.rules.counters import Clocks
from feen._games.problems import side_of
from feen._games.reversi.rules import DISC, ReversiRules, empty_centre, rays


class ReversiMoves(OwnMoves):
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

    def _lacks_disc(self, setup: Board, first: bool) -> bool:
        return self.settings.counts_discs and sided(DISC, first) not in setup.hands

    def _targets(self, setup: Board, first: bool) -> list[int]:
        if self._lacks_disc(setup, first):
            return []
        return empty_centre(setup) or [
            at for at in setup.squares_of(EMPTY) if self._turned(setup.cells, at, first)
        ]

    def legal_moves(self, setup: Board) -> list[Move]:
        first = setup.first_to_move
        if targets := self._targets(setup, first):
            return [Move(None, target, DISC) for target in targets]
        if not (self.settings.has_unwritten_passes and self._targets(setup, not first)):
            return []
        # Fairy-Stockfish passes with the side's first disc from a1.
        files = self.shape[1]
        disc = min(setup.squares_of(sided(DISC, first)), key=lambda square: (-(square // files), square))
        return [Move(disc, disc)]

    def make(self, setup: Board, move: Move) -> None:
        first = setup.first_to_move
        disc = sided(DISC, first)
        if move.kind and move.target is not None:
            for square in (move.target, *self._turned(setup.cells, move.target, first)):
                setup.cells[square] = disc
            if disc in setup.hands:
                setup.add_to_hand(disc, -1)
        setup.first_to_move = not first
        Clocks().after_move(self, setup, move, disc, move.kind or EMPTY)

    def why_senseless(self, setup: Board, move: Move) -> str:
        if move.target is None:
            return ""
        if move.is_pass:
            return self.why_no_pass(setup)
        if move != Move(None, move.target, DISC):
            return "does not put down a disc"
        first, centre = setup.first_to_move, empty_centre(setup)
        if setup.cells[move.target] != EMPTY:
            return "is on a square that is not empty"
        if self._lacks_disc(setup, first):
            return f"needs a disc, and {side_of(setup, first)} has none in hand"
        if centre:
            return "" if move.target in centre else "is outside the centre, which is filled first"
        if self._turned(setup.cells, move.target, first):
            return ""
        advice = "" if self.why_no_pass(setup) else f'; {side_of(setup, first)} has only the move "pass"'
        return f"turns no disc over{advice}"

    def why_illegal(self, setup: Board, move: Move) -> str:
        return "is a null move" if move.target is None else ""

    def why_no_pass(self, setup: Board) -> str:
        legal = self.legal_moves(setup)
        if not legal:
            return "is a pass, but the game is over"
        return "" if legal[0].is_pass else f"is a pass, but {side_of(setup, setup.first_to_move)} has a move"

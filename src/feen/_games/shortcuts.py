"""Quick answers for the commonest game, for callers that know no game by name."""

from feen._games.catalogue.defaults import CHESS
from feen._games.chess import quick
from feen._games.game import Game
from feen._position import Position


def is_plainly_possible(position: Position, game: Game | None) -> bool:
    """Whether there is certainly no problem. False only means that the rules must be asked.

    With no game, a position that passes is chess's, or else another game's start, which has none either.
    """
    if game is not None and game is not CHESS:
        return False
    return position._shape == CHESS.shape and quick.is_plainly_possible(position._text)

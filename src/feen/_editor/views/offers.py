"""What to offer after an action that may not have been meant as it was taken."""

from feen._board.game import CUSTOM, MIXED, key_of
from feen._editor import actions
from feen._editor.views.view_types import Offer
from feen._games.catalogue.defaults import DEFAULT_GAME
from feen._record import Record
from feen._record.checking import foreign_piece


def way_back(action: object, old: Record, new: Record) -> Offer | None:
    """Many games share a board, so a new game may be meant for the old position, or the reverse."""
    if (
        old.game == new.game
        or {old.game.id, new.game.id} & {CUSTOM, MIXED}
        or old.game.shape != new.game.shape
    ):
        return None
    if isinstance(action, actions.Preset) and old.position != old.game.start and _suits(old, new):
        return Offer(label="Keep the position", action={"type": "keep_position", "game": key_of(new.game)})
    if (
        isinstance(action, actions.Text)
        and action.pasted is not None
        and old.game is not DEFAULT_GAME
        and _suits(new, old)
    ):
        return Offer(label=f"Read it as {old.game.title}", action={"type": "game", "name": key_of(old.game)})
    return None


def _suits(record: Record, other: Record) -> bool:
    """Whether one record's position could be of the other's game."""
    position = record.position
    has_its_style = position.first_style.abbr == other.position.first_style.abbr
    return has_its_style and position.shape == other.game.shape and not foreign_piece(other.game, position)

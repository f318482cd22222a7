"""How a record follows an edit of its position."""

from typing import NamedTuple

from feen._board.game import Game
from feen._games.unlisted import resized_game
from feen._position import Position
from feen._record import Record, with_parts
from feen._record.editing import extras_after_edit, with_true_marks


class Change(NamedTuple):
    """What an edit made, and the sentence that announces it."""

    record: Record
    announcement: str = ""


def with_position(record: Record, position: Position, keep_marks: bool, game: Game | None = None) -> Record:
    game = game or resized_game(record.game, position.shape)
    extras = extras_after_edit(record._extras, record.position, position)
    if keep_marks:
        position = with_true_marks(game, position, record.position)
    return with_parts(record, position, game, extras)

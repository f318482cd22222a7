"""Checking the parts that a caller gives a record."""

from collections.abc import Mapping

from feen._board.board import LARGEST_COUNTER
from feen._board.game import CUSTOM, MIXED, Game, has_token, is_custom, piece_game
from feen._errors import ErrorCode, FeenError, require_int, show_int, wrong_type
from feen._games.detect_game import game_of, main_style
from feen._games.lookup import find_game
from feen._games.unlisted import custom_game, named_on_board
from feen._notation.limits import show_shape
from feen._position import Position
from feen._record.tags import Tag
from feen._tokens import Epin


def checked_counter(value: int | None, name: str) -> int | None:
    if value is None:
        return None
    value = require_int(value, name)
    least = 0 if name == "halfmove_clock" else 1
    if not least <= value <= LARGEST_COUNTER:
        message = f"{name} is from {least} to {LARGEST_COUNTER:,}, not {show_int(value)}"
        raise FeenError(ErrorCode.INVALID_ARGUMENT, message)
    return value


def checked_tags(tags: Mapping[str, str], old: tuple[Tag, ...]) -> tuple[Tag, ...]:
    """A tag that has not changed keeps its spelling."""
    if not isinstance(tags, Mapping):
        raise wrong_type("a mapping from text to text for tags", tags)
    for text in (*tags, *tags.values()):
        if not isinstance(text, str):
            raise wrong_type("text for a tag's name and value", text)
    spelt = {tag[:2]: tag for tag in old}
    return tuple(spelt.get(item, Tag(*item)) for item in tags.items())


def chosen_game(game: Game | str, position: Position) -> Game:
    """The game that a caller named, if the position can be one of it."""
    if game == CUSTOM:
        return custom_game(position.shape, main_style(position))
    if game == MIXED and (detected := game_of(position)).id == MIXED:
        return detected
    chosen = named_on_board(game if isinstance(game, Game) else find_game(game), position.shape)
    if position.shape != chosen.shape:
        raise FeenError(ErrorCode.UNSUPPORTED_SHAPE, wrong_size(chosen, position.shape))
    if stranger := foreign_piece(chosen, position):
        raise FeenError(ErrorCode.UNSUPPORTED_PIECE, lacks_piece(chosen, position, stranger))
    return chosen


def wrong_size(game: Game, shape: tuple[int, ...]) -> str:
    return f"{game.title} needs a board of {show_shape(game.shape)}, not {show_shape(shape)}"


def lacks_piece(game: Game, position: Position, piece: Epin) -> str:
    place = "in hand"
    if piece in position.squares:
        place = f"on {position.square_name(position.squares.index(piece))}"
    return f"{game.title} has no piece {piece} ({place})"


def foreign_piece(game: Game, position: Position) -> Epin | None:
    """The first piece whose letter the game lacks."""
    for piece in dict.fromkeys((*position.squares, *position.first_hand, *position.second_hand)):
        if piece:
            own = piece_game(game, piece)
            if not is_custom(own) and piece.abbr not in own.pieces and not has_token(own, piece):
                return piece
    return None

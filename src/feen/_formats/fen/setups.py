"""What every writer does first: fit a record into a setup, and note what does not fit."""

from feen._errors import ErrorCode, FeenError
from feen._formats.losses import note_differences, note_hand_pieces
from feen._games.catalogue.defaults import PLAIN_GAMES
from feen._games.game import Game, all_kinds, has_token, is_custom, is_mixed
from feen._games.setup import Setup, occupied
from feen._notation.limits import show_shape
from feen._position import Position
from feen._record import Record
from feen._record.notes import Note
from feen._tokens import Side


def hand_kinds(game: Game, with_royal: bool) -> list[str]:
    kinds = [kind for kind in all_kinds(game) if len(kind) == 1]
    return kinds if with_royal else [kind for kind in kinds if kind not in game.royal]


def fitted_setup(record: Record, game: Game, title: str, *, any_size: bool = False) -> Setup:
    """The record as a setup of `game`, for the format called `title`."""
    position = record.position
    if position.shape != game.shape and not any_size:
        message = f"{title} needs a board of {show_shape(game.shape)}, not {show_shape(position.shape)}"
        raise FeenError(ErrorCode.UNSUPPORTED_SHAPE, message + _use_fairy(record))
    for square, piece in occupied(position):
        if not has_token(game, piece):
            message = f"{title} has no piece {piece} (on {position.square_name(square)})"
            hint = "" if any_size or not has_token(record.game, piece) else _use_fairy(record)
            raise FeenError(ErrorCode.UNSUPPORTED_PIECE, message + hint)
    setup = Setup.of(position, game, record._extras)
    setup.dropped = frozenset()
    return setup


def _use_fairy(record: Record) -> str:
    game = record.game
    if is_custom(game) or is_mixed(game) or len(game.shape) != 2 or game in PLAIN_GAMES:
        return ""
    return f'; the format "fairy" can hold {game.title}'


def require_hands_of(position: Position, game: Game, title: str, *, with_royal: bool = False) -> None:
    """Refuse a piece in its holder's case that the game could not have in hand."""
    if " / " in str(position):
        return
    kinds = hand_kinds(game, with_royal)
    for side, hand in zip(Side, (position.first_hand, position.second_hand), strict=True):
        for piece in hand:
            is_plain = piece.is_normal and piece.is_native and piece.is_terminal == (piece.abbr in game.royal)
            if piece.side is side and not (is_plain and piece.abbr in kinds):
                raise FeenError(ErrorCode.UNSUPPORTED_PIECE, f"{title} cannot hold {piece} in a hand")


def note_unfitted(notes: list[Note], position: Position, setup: Setup, hand_rule: str) -> None:
    """Note the pieces in hand, the styles and the marks that the setup lacks."""
    note_hand_pieces(notes, position.hand_piece_count - sum(setup.hands.values()), hand_rule)
    read_back = setup.position()
    if is_custom(setup.game):
        read_back = read_back.with_styles("W", "w")
    note_differences(notes, position, read_back)

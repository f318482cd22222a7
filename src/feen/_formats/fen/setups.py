"""What every writer does first: fit a record into a board, and note what does not fit."""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

from feen._board.board import Board, occupied
from feen._board.game import Game, all_kinds, has_token, is_custom, is_mixed, token_of, tokens_of
from feen._board.tokens import held_tokens
from feen._errors import ErrorCode, FeenError
from feen._formats.losses import note_differences, note_hand_pieces
from feen._games.catalogue.defaults import PLAIN_GAMES
from feen._notation.limits import show_shape
from feen._record import Record
from feen._record.notes import Note
from feen._tokens import Side


@lru_cache(maxsize=256)
def hand_kinds(game: Game, with_royal: bool) -> Sequence[str]:
    return [kind for kind in all_kinds(game) if len(kind) == 1 and (with_royal or kind not in game.royal)]


def fitted_placement(record: Record, game: Game, title: str, any_size: bool = False) -> str:
    """The record's plain placement, if it can be one of `game` in the format called `title`."""
    if record._given is None and record._game is game:
        return record._board.placement()
    position, tokens = record.position, tokens_of(game)
    placement = position._text.partition(" ")[0]
    if not ((any_size or position._shape == game.shape) and tokens.has_only_own(placement)):
        raise _why_unfit(record, game, title, any_size)
    return tokens.plain(placement)


def board_in(record: Record, game: Game) -> Board:
    """The record's board, as one of the game that a format takes it for."""
    if record._game is game:
        return record._board
    return Board.of(record.position, game, record._extras, record._counters)


def _why_unfit(record: Record, game: Game, title: str, any_size: bool = False) -> FeenError:
    position = record.position
    if position._shape != game.shape and not any_size:
        message = f"{title} needs a board of {show_shape(game.shape)}, not {show_shape(position.shape)}"
        return FeenError(ErrorCode.UNSUPPORTED_SHAPE, message + _use_fairy(record))
    square, piece = next(each for each in occupied(position) if not has_token(game, each[1]))
    message = f"{title} has no piece {piece} (on {position.square_name(square)})"
    hint = "" if any_size or not has_token(record.game, piece) else _use_fairy(record)
    return FeenError(ErrorCode.UNSUPPORTED_PIECE, message + hint)


def fitted_board(record: Record, game: Game, title: str) -> Board:
    """The record as a board of `game`, for the format called `title`."""
    fitted_placement(record, game, title)
    return board_in(record, game)


def _use_fairy(record: Record) -> str:
    game = record.game
    if is_custom(game) or is_mixed(game) or len(game.shape) != 2 or game in PLAIN_GAMES:
        return ""
    return f'; the format "fairy" can hold {game.title}'


def require_hands_of(record: Record, game: Game, title: str, *, with_royal: bool = False) -> None:
    """Refuse a piece in its holder's case that the game could not have in hand."""
    allowed = _hand_tokens(game, with_royal)
    if record._given is None and record._game is game and allowed.issuperset(record._board.hands):
        return
    for token, _ in held_tokens(record.position):
        if token not in allowed:
            raise not_in_a_hand(token, title)


def not_in_a_hand(token: str, title: str) -> FeenError:
    return FeenError(ErrorCode.UNSUPPORTED_PIECE, f"{title} cannot hold {token} in a hand")


@lru_cache(maxsize=256)
def _hand_tokens(game: Game, with_royal: bool) -> set[str]:
    return {str(token_of(game, kind, side)) for kind in hand_kinds(game, with_royal) for side in Side}


def note_unfitted(
    notes: list[Note], record: Record, game: Game, hand_rule: str, *, has_hands: bool = True
) -> None:
    """Note the pieces in hand, the styles and the marks that will be lost when it is read back as `game`."""
    is_plain = record._given is None and not (record._board.dropped or record._board.captured)
    if is_plain and record._game is game and not is_custom(game):
        note_hand_pieces(notes, 0 if has_hands else sum(record._board.hands.values()), hand_rule)
        return
    position, board = record.position, board_in(record, game)
    if board.dropped or board.captured or (board.hands and not has_hands):
        # No format says which pawns were dropped.
        board = replace(board, dropped=frozenset(), captured=None, hands=board.hands if has_hands else {})
    if " / " not in position._text:
        note_hand_pieces(notes, position.hand_piece_count - sum(board.hands.values()), hand_rule)
    read_back = board.position()
    if is_custom(game):
        read_back = read_back.with_styles("W", "w")
    if read_back != position:
        note_differences(notes, position, read_back)

"""Changing a record: checking the parts that a caller gives, and what an edit does to the rest."""

from collections.abc import Iterable, Mapping

from feen._board.board import LARGEST_COUNTER, Board, Extras
from feen._board.game import CUSTOM, MIXED, Game, has_token, is_custom, is_mixed, piece_game, rules_on
from feen._errors import ErrorCode, FeenError, require_int, show_int, wrong_type
from feen._games.detect_game import game_of, main_style
from feen._games.lookup import find_game
from feen._games.unlisted import custom_game, named_on_board
from feen._notation.coordinates import file_name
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
    if game == MIXED and is_mixed(detected := game_of(position)):
        return detected
    chosen = named_on_board(game if isinstance(game, Game) else find_game(game), position.shape)
    if position.shape != chosen.shape:
        raise FeenError(ErrorCode.UNSUPPORTED_SHAPE, _wrong_size(chosen, position.shape))
    if stranger := foreign_piece(chosen, position):
        raise FeenError(ErrorCode.UNSUPPORTED_PIECE, _lacks_piece(chosen, position, stranger))
    return chosen


def _wrong_size(game: Game, shape: tuple[int, ...]) -> str:
    return f"{game.title} needs a board of {show_shape(game.shape)}, not {show_shape(shape)}"


def _lacks_piece(game: Game, position: Position, piece: Epin) -> str:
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


def with_true_marks(game: Game, position: Position, before: Position | None = None) -> Position:
    return rules_on(game, position.shape).update_marks(game, position, before)


def with_rights(game: Game, plain: Position, rooks: Iterable[int], stepped: int | None) -> Position:
    """A position that was given without marks, with those of its game and of these rights."""
    board = Board.of(plain, game)
    board.rooks, board.stepped = frozenset(rooks), stepped
    return board.position()


def unusual_squares(game: Game, position: Position) -> list[int]:
    """The squares whose piece has a sign that does not follow from the position."""
    true = with_true_marks(game, position)
    if true == position:
        return []
    pairs = enumerate(zip(position.squares, true.squares, strict=True))
    return [
        square for square, (piece, other) in pairs if piece and piece is not other and not piece.is_normal
    ]


def extras_after_edit(extras: Extras, before: Position, after: Position) -> Extras:
    """Whatever was said about a square goes when that square changes."""
    if extras.ko and before != after:
        extras = extras._replace(ko="")
    if not (extras.promoted or extras.walls or extras.gates or extras.en_passant or extras.lion_capture):
        return extras
    old, new = _letters_by_square(before), _letters_by_square(after)
    same = {name for name, letter in new.items() if name in old and old[name] == letter}
    extras = extras._replace(
        promoted=extras.promoted & same,
        walls=extras.walls & same,
        gates="".join(gate for gate in extras.gates if _gate_squares(gate, before) <= same),
    )
    if before.active_side is not after.active_side or not same.issuperset(extras.en_passant):
        extras = extras._replace(en_passant=())
    if before.active_side is not after.active_side or extras.lion_capture not in same:
        extras = extras._replace(lion_capture="")
    return extras


def _letters_by_square(position: Position) -> dict[str, str]:
    return {position.square_name(square): _letter(piece) for square, piece in enumerate(position.squares)}


def _letter(piece: Epin | None) -> str:
    return piece.letter if piece else ""


def _gate_squares(gate: str, position: Position) -> set[str]:
    """The squares on which a letter of the castling field depends: its file's, or the whole home rank."""
    if len(position.shape) != 2:
        return set()
    ranks, files = position.shape
    rank = 1 if gate.isupper() else ranks
    names = [file_name(file) for file in range(files)]
    if gate.lower() in names and gate not in "KQkq":
        names = [gate.lower()]
    return {f"{name}{rank}" for name in names}

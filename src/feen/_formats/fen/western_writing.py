"""Writing FEN, EPD, xiangqi FEN and Fairy-Stockfish's FEN."""

from functools import lru_cache
from typing import NamedTuple

from feen._errors import ErrorCode, FeenError
from feen._formats.fen.board import BoardSyntax
from feen._formats.fen.dialects import FAIRY, FEN, XIANGQI, Dialect, board_syntax, own_dialect
from feen._formats.fen.operations import write_operations
from feen._formats.fen.rights import Rights
from feen._formats.fen.setups import fitted_board, note_unfitted, require_hands_of, setup_as_read
from feen._formats.losses import note_lost_extras
from feen._games.extras import COUNTERS, Tag
from feen._games.game import (
    Game,
    fen_letters,
    is_custom,
    is_mixed,
    rules_of,
    rules_on,
    style_implies_hands,
    tokens_of,
)
from feen._games.rules import Rules
from feen._notation.limits import Shape, show_shape
from feen._record import Record
from feen._record.notes import Note, NoteCode
from feen._record.tags import COUNTER_TAGS


def write(dialect: Dialect, record: Record, notes: list[Note] | None) -> str:
    """With None for `notes`, the work of finding them is saved."""
    fields = _fields(dialect, record, notes, ())
    clock, number = _counters(record, notes)
    return f"{fields} {clock} {number}"


def write_epd(record: Record, notes: list[Note]) -> str:
    dialect = own_dialect(record.game)
    is_like_shogi = is_custom(record.game) and style_implies_hands(record.game)
    if dialect not in (XIANGQI, FAIRY) or not FAIRY.holds(record.game) or is_like_shogi:
        dialect = FEN
    fields = _fields(dialect, record, notes, ("tags",))
    tags = list(record._extras.tags)
    counters = _counters(record, notes)
    if counters != (0, 1):
        usual = dict(zip(COUNTER_TAGS, (0, 1), strict=True))
        missing = [
            (name, value)
            for name, value in zip(COUNTER_TAGS, counters, strict=True)
            if name not in record.tags
        ]
        # Where the record has one of the two operations, the other is added only if it says something.
        tags[:0] = [
            Tag(name, str(value)) for name, value in missing if len(missing) == 2 or value != usual[name]
        ]
    return fields + write_operations(tags, notes)


class _Form(NamedTuple):
    """How a dialect writes the records of one game and size."""

    game: Game
    title: str
    syntax: BoardSyntax
    rules: Rules
    rights: Rights | None
    # The fields of `Extras` that it has a place for.
    keeps: tuple[str, ...]


def _fields(dialect: Dialect, record: Record, notes: list[Note] | None, also_keeps: tuple[str, ...]) -> str:
    """Everything in front of the counters."""
    position, extras = record._position, record._extras
    game, title, syntax, rules, rights, keeps = _form(dialect, record._game, position._shape)
    placement = fitted_board(record, game, title, dialect is FAIRY)
    plain = tokens_of(game).plain(placement)
    board = syntax.write(plain, position._shape, extras)
    if dialect is not XIANGQI and (record._game.pockets or extras.pockets or " / " not in position._text):
        require_hands_of(position, game, title, with_royal=dialect is FAIRY)
        if (hands := tokens_of(game).hands(position)) or record.has_pockets:
            board += f"[{_pocket(game, hands)}]"
    gates = extras.gates if extras.gates and "gates" in keeps else ""
    turn = "w" if position._text[-3].isupper() else "b"
    text = f"{board} {turn} {rights.write(record, placement, gates) if rights else '- -'}"
    if (checks := rules.checks_left(extras)) and "checks_left" in keeps:
        text += f" {checks[0]}+{checks[1]}"
    if notes is not None:
        setup, rule = setup_as_read(record, game), "has no place for captured pieces"
        if dialect is XIANGQI:
            setup.hands, rule = {}, "has no hands"
        note_unfitted(notes, position, setup, f"{dialect.title} {rule}", plain)
        note_lost_extras(notes, extras, dialect.title, keeps + also_keeps)
    return text


@lru_cache(maxsize=256)
def _form(dialect: Dialect, own_game: Game, shape: Shape) -> _Form:
    game = _game_written(dialect, own_game, shape)
    title = game.title if dialect is FAIRY and not is_custom(game) else dialect.title
    rules = rules_on(game, shape)
    rights = Rights(game, rules.chess_settings) if rules.chess_settings else None
    return _Form(game, title, board_syntax(dialect, game), rules, rights, _kept_extras(dialect, game, shape))


def _game_written(dialect: Dialect, game: Game, shape: Shape) -> Game:
    if dialect is not FAIRY:
        return game if dialect.holds(game) else dialect.usual
    if len(shape) == 3:
        raise FeenError(
            ErrorCode.UNSUPPORTED_SHAPE, f"{FAIRY.title} needs a flat board, not {show_shape(shape)}"
        )
    if is_mixed(game):
        raise FeenError(ErrorCode.UNSUPPORTED_PIECE, f"{FAIRY.title} has one game's pieces for both sides")
    return game


def _kept_extras(dialect: Dialect, game: Game, shape: Shape) -> tuple[str, ...]:
    if dialect is XIANGQI:
        return COUNTERS
    rules = rules_on(game, shape)
    has_fields = rules.chess_settings is not None
    places = {
        "walls": rules_of(game).walls,
        "gates": has_fields and (rules.gates or is_custom(game)),
        "counting_limit": has_fields and rules.counting,
        "en_passant": has_fields and rules.two_square_en_passant,
    }
    return *COUNTERS, "promoted", "checks_left", *(field for field, has_place in places.items() if has_place)


def _pocket(game: Game, hands: dict[str, int]) -> str:
    order, letters = rules_of(game).pocket_order, fen_letters(game)
    text = ""
    for cell in sorted(hands, key=lambda cell: (cell.islower(), order.find(cell.upper()), cell)):
        letter = letters.get(cell.upper(), cell.upper())
        text += (letter if cell.isupper() else letter.lower()) * hands[cell]
    return text


def _counters(record: Record, notes: list[Note] | None) -> tuple[int, int]:
    extras = record._extras
    clock, number, plies = extras.halfmove_clock or 0, extras.fullmove_number, extras.move_number
    if number is not None:
        return clock, number
    if plies is None:
        return clock, 1
    number = max(1, (plies + 1) // 2)
    back = 2 * number - 1 if record.position.active_style.is_first else 2 * number
    if back != plies and notes is not None:
        message = f"FEN counts a move by each side as one, so move number {plies} reads back as {back}"
        notes.append(Note(NoteCode.COUNTERS_DROPPED, message))
    return clock, number

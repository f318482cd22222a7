"""Writing FEN, EPD, xiangqi FEN and Fairy-Stockfish's FEN."""

from feen._errors import ErrorCode, FeenError
from feen._formats.fen import quick, rights
from feen._formats.fen.dialects import FAIRY, FEN, XIANGQI, Dialect, board_syntax, own_dialect
from feen._formats.fen.operations import write_operations
from feen._formats.fen.setups import fitted_setup, note_unfitted, require_hands_of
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
)
from feen._games.setup import Setup
from feen._notation.limits import show_shape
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


def _fields(dialect: Dialect, record: Record, notes: list[Note] | None, also_keeps: tuple[str, ...]) -> str:
    """Everything in front of the counters."""
    is_plain = dialect is FEN and record._game is FEN.usual and record._extras.has_only_counters_and_tags()
    if not (is_plain and (fields := quick.fen_fields(record._position, losing_nothing=notes is not None))):
        return _fields_by_the_rules(dialect, record, notes, also_keeps)
    if notes is not None and record._extras.tags:
        note_lost_extras(notes, record._extras, dialect.title, (*COUNTERS, *also_keeps))
    return fields


def _fields_by_the_rules(
    dialect: Dialect, record: Record, notes: list[Note] | None, also_keeps: tuple[str, ...]
) -> str:
    game = _game_written(dialect, record)
    title = game.title if dialect is FAIRY and not is_custom(game) else dialect.title
    setup = fitted_setup(record, game, title, any_size=dialect is FAIRY)
    rules, extras = rules_on(game, setup.shape), setup.extras
    keeps = _kept_extras(dialect, setup)
    board = board_syntax(dialect, game).write(setup)
    if dialect is XIANGQI:
        setup.hands = {}
    else:
        require_hands_of(record.position, game, title, with_royal=dialect is FAIRY)
        if setup.hands or record.has_pockets:
            board += f"[{_pocket(setup)}]"
    gates = extras.gates if "gates" in keeps else ""
    fields = [board, "w" if setup.first_to_move else "b", "-", "-"]
    if settings := rules.chess_settings:
        fields[2:] = rights.write_castling(settings, setup, gates), rights.write_en_passant(settings, setup)
    if "checks_left" in keeps and (checks := rules.checks_left(extras)):
        fields.append(f"{checks[0]}+{checks[1]}")
    if notes is not None:
        rule = "has no hands" if dialect is XIANGQI else "has no place for captured pieces"
        note_unfitted(notes, record.position, setup, f"{dialect.title} {rule}")
        note_lost_extras(notes, extras, dialect.title, (*keeps, *also_keeps))
    return " ".join(fields)


def _game_written(dialect: Dialect, record: Record) -> Game:
    game, shape = record.game, record.position.shape
    if dialect is not FAIRY:
        return game if dialect.holds(game) else dialect.usual
    if len(shape) == 3:
        raise FeenError(
            ErrorCode.UNSUPPORTED_SHAPE, f"{FAIRY.title} needs a flat board, not {show_shape(shape)}"
        )
    if is_mixed(game):
        raise FeenError(ErrorCode.UNSUPPORTED_PIECE, f"{FAIRY.title} has one game's pieces for both sides")
    return game


def _kept_extras(dialect: Dialect, setup: Setup) -> list[str]:
    if dialect is XIANGQI:
        return list(COUNTERS)
    rules = rules_on(setup.game, setup.shape)
    has_fields = rules.chess_settings is not None
    places = {
        "walls": rules_of(setup.game).walls,
        "gates": has_fields and (rules.gates or is_custom(setup.game)),
        "counting_limit": has_fields and rules.counting,
        "en_passant": has_fields and rules.two_square_en_passant,
    }
    return [
        *COUNTERS,
        "promoted",
        "checks_left",
        *(field for field, has_place in places.items() if has_place),
    ]


def _pocket(setup: Setup) -> str:
    order, letters = rules_of(setup.game).pocket_order, fen_letters(setup.game)
    text = ""
    for cell in sorted(setup.hands, key=lambda cell: (cell.islower(), order.find(cell.upper()), cell)):
        letter = letters.get(cell.upper(), cell.upper())
        text += (letter if cell.isupper() else letter.lower()) * setup.hands[cell]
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

"""Writing FEN, EPD, xiangqi FEN and Fairy-Stockfish's FEN."""

from functools import lru_cache

from feen._errors import ErrorCode, FeenError
from feen._formats.fen.dialects import FAIRY, FEN, XIANGQI, Dialect, board_syntax, own_dialect
from feen._formats.fen.operations import write_operations
from feen._formats.fen.rights import Rights
from feen._formats.fen.setups import note_unfitted, require_hands_of, setup_as_read, why_unfit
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
from feen._notation.limits import Shape, show_shape
from feen._record import Record
from feen._record.notes import Note, NoteCode
from feen._record.tags import COUNTER_TAGS


def write(dialect: Dialect, record: Record, notes: list[Note] | None) -> str:
    """With None for `notes`, the work of finding them is saved."""
    fields = _writer_of(dialect, record._game, record._position._shape).fields(record, notes)
    clock, number = _counters(record, notes)
    return f"{fields} {clock} {number}"


def write_epd(record: Record, notes: list[Note]) -> str:
    dialect = own_dialect(record.game)
    is_like_shogi = is_custom(record.game) and style_implies_hands(record.game)
    if dialect not in (XIANGQI, FAIRY) or not FAIRY.holds(record.game) or is_like_shogi:
        dialect = FEN
    fields = _writer_of(dialect, record._game, record._position._shape).fields(record, notes, ("tags",))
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


class _Writer:
    """How a dialect writes the records of one game and size."""

    def __init__(self, dialect: Dialect, own_game: Game, shape: Shape) -> None:
        self._dialect, self._game = dialect, _game_written(dialect, own_game, shape)
        game = self._game
        self._title = game.title if dialect is FAIRY and not is_custom(game) else dialect.title
        self._syntax, self._tokens, self._rules = (
            board_syntax(dialect, game),
            tokens_of(game),
            rules_on(game, shape),
        )
        settings = self._rules.chess_settings
        self._rights = Rights(game, settings) if settings else None
        # The fields of `Extras` that it has a place for.
        self._keeps = _kept_extras(dialect, game, shape)
        self._is_its_size = dialect is FAIRY or shape == game.shape
        self._always_has_more = own_game.pockets or bool(self._rules.checks_to_win)

    def fields(self, record: Record, notes: list[Note] | None, also_keeps: tuple[str, ...] = ()) -> str:
        """Everything in front of the counters."""
        position, extras, rights = record._position, record._extras, self._rights
        placement, hands, styles = position._text.split(" ")
        if not (self._is_its_size and self._tokens.has_only_own(placement)):
            raise why_unfit(record, self._game, self._title, self._dialect is FAIRY)
        plain = self._tokens.plain(placement)
        board, gates, checks = self._syntax.write(plain, position._shape, extras), "", ""
        if self._always_has_more or hands != "/" or not extras.has_only_counters_and_tags():
            board += self._pocket(record)
            gates = extras.gates if "gates" in self._keeps else ""
            if (left := self._rules.checks_left(extras)) and "checks_left" in self._keeps:
                checks = f" {left[0]}+{left[1]}"
        turn = "w" if styles[0].isupper() else "b"
        text = f"{board} {turn} {rights.write(record, placement, gates) if rights else '- -'}{checks}"
        if notes is not None:
            self._note_losses(record, plain, notes, also_keeps)
        return text

    def _pocket(self, record: Record) -> str:
        game, position = self._game, record._position
        if self._dialect is XIANGQI:
            return ""
        require_hands_of(position, game, self._title, with_royal=self._dialect is FAIRY)
        hands = self._tokens.hands(position)
        return f"[{_pocket_letters(game, hands)}]" if hands or record.has_pockets else ""

    def _note_losses(
        self, record: Record, plain: str, notes: list[Note], also_keeps: tuple[str, ...]
    ) -> None:
        title = self._dialect.title
        setup, rule = setup_as_read(record, self._game), "has no place for captured pieces"
        if self._dialect is XIANGQI:
            setup.hands, rule = {}, "has no hands"
        note_unfitted(notes, record._position, setup, f"{title} {rule}", plain)
        note_lost_extras(notes, record._extras, title, self._keeps + also_keeps)


_writer_of = lru_cache(maxsize=256)(_Writer)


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


def _pocket_letters(game: Game, hands: dict[str, int]) -> str:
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

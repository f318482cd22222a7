"""Writing FEN, EPD, xiangqi FEN and Fairy-Stockfish's FEN."""

from collections.abc import Mapping
from functools import lru_cache

from feen._board.board import COUNTERS, NO_EXTRAS, Board
from feen._board.game import Game, fen_letters, is_custom, is_mixed, rules_of, rules_on, style_implies_hands
from feen._errors import ErrorCode, FeenError
from feen._formats.fen.dialects import FAIRY, FEN, XIANGQI, Dialect, board_syntax, own_dialect
from feen._formats.fen.operations import write_operations
from feen._formats.fen.rights import Rights
from feen._formats.fen.setups import (
    board_as_read,
    board_in,
    fitted_placement,
    note_unfitted,
    require_hands_of,
)
from feen._formats.losses import note_lost_extras
from feen._notation.limits import Shape, show_shape
from feen._record import Record
from feen._record.notes import Note, NoteCode
from feen._record.tags import COUNTER_TAGS, Tag


def write(dialect: Dialect, record: Record, notes: list[Note] | None) -> str:
    """With None for `notes`, the work of finding them is saved."""
    fields = _writer_of(dialect, record._game, record._shape).fields(record, notes)
    clock, number = _counters(record, notes)
    return f"{fields} {clock} {number}"


def write_epd(record: Record, notes: list[Note]) -> str:
    dialect = own_dialect(record.game)
    is_like_shogi = is_custom(record.game) and style_implies_hands(record.game)
    if dialect not in (XIANGQI, FAIRY) or not FAIRY.holds(record.game) or is_like_shogi:
        dialect = FEN
    fields = _writer_of(dialect, record._game, record._shape).fields(record, notes, ("tags",))
    tags = list(record._tags)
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
        self._syntax, self._rules = board_syntax(dialect, game), rules_on(game, shape)
        settings = self._rules.chess_settings
        self._rights = Rights(game, settings) if settings else None
        # The parts of a record that it has a place for.
        self._keeps = _kept_extras(dialect, game, shape)
        self._always_has_more = own_game.pockets or bool(self._rules.checks_to_win)

    def fields(self, record: Record, notes: list[Note] | None, also_keeps: tuple[str, ...] = ()) -> str:
        """Everything in front of the counters."""
        game, rights, gates, checks = self._game, self._rights, "", ""
        plain = fitted_placement(record, game, self._title, any_size=self._dialect is FAIRY)
        board = board_in(record, game)
        placement = self._syntax.write(plain, board.shape, board.extras)
        if self._always_has_more or board.hands or board.extras != NO_EXTRAS:
            placement += self._pocket(record, board)
            gates = board.extras.gates if "gates" in self._keeps else ""
            if (left := self._rules.checks_left(board.extras)) and "checks_left" in self._keeps:
                checks = f" {left[0]}+{left[1]}"
        if notes is not None:
            self._note_losses(record, plain, notes, also_keeps)
        turn = "w" if board.first_to_move else "b"
        return f"{placement} {turn} {rights.write(board, gates) if rights else '- -'}{checks}"

    def _pocket(self, record: Record, board: Board) -> str:
        if self._dialect is XIANGQI:
            return ""
        require_hands_of(record, self._game, self._title, with_royal=self._dialect is FAIRY)
        return f"[{_pocket_letters(self._game, board.hands)}]" if board.hands or record.has_pockets else ""

    def _note_losses(
        self, record: Record, plain: str, notes: list[Note], also_keeps: tuple[str, ...]
    ) -> None:
        title = self._dialect.title
        board, rule = board_as_read(record, self._game), "has no place for captured pieces"
        if self._dialect is XIANGQI:
            board.hands, rule = {}, "has no hands"
        note_unfitted(notes, record, board, f"{title} {rule}", plain)
        note_lost_extras(notes, record, title, self._keeps + also_keeps)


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


def _pocket_letters(game: Game, hands: Mapping[str, int]) -> str:
    order, letters = rules_of(game).pocket_order, fen_letters(game)
    text = ""
    for cell in sorted(hands, key=lambda cell: (cell.islower(), order.find(cell.upper()), cell)):
        letter = letters.get(cell.upper(), cell.upper())
        text += (letter if cell.isupper() else letter.lower()) * hands[cell]
    return text


def _counters(record: Record, notes: list[Note] | None) -> tuple[int, int]:
    clock, number, plies = record._counters
    clock = clock or 0
    if number is not None:
        return clock, number
    if plies is None:
        return clock, 1
    number = max(1, (plies + 1) // 2)
    back = 2 * number - 1 if record._board.first_to_move else 2 * number
    if back != plies and notes is not None:
        message = f"FEN counts a move by each side as one, so move number {plies} reads back as {back}"
        notes.append(Note(NoteCode.COUNTERS_DROPPED, message))
    return clock, number

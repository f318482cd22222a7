"""FEN and EPD, xiangqi FEN and Fairy-Stockfish's FEN: the dialects in which `w` is the first side."""

import re
from collections.abc import Mapping
from functools import lru_cache

from feen._board.board import COUNTERS, NO_EXTRAS, Board, Extras
from feen._board.cells import WALL, split_cells
from feen._board.game import (
    Game,
    fen_letters,
    has_stand_ins,
    is_custom,
    is_mixed,
    rules_of,
    rules_on,
    style_implies_hands,
)
from feen._errors import ErrorCode, FeenError
from feen._excerpt import quote
from feen._formats.fen.dialects import FAIRY, FEN, XIANGQI, Dialect, board_syntax, own_dialect
from feen._formats.fen.fields import (
    BOARD_AND_TURN,
    END,
    NUMBER,
    WORD,
    assumed_turn,
    counter,
    field_error,
    read_rest,
    write_operations,
)
from feen._formats.fen.placement import take_marks
from feen._formats.fen.rights import Rights
from feen._formats.fen.setups import (
    board_in,
    fitted_placement,
    hand_kinds,
    note_unfitted,
    require_hands_of,
)
from feen._formats.format import Hints, Notes
from feen._formats.losses import note_lost_extras
from feen._formats.movetext import Movetext
from feen._games.catalogue.defaults import CHESS960, CRAZYHOUSE, THREE_CHECK
from feen._games.chess.settings import ChessSettings, chess_settings
from feen._games.lookup import find_game
from feen._loading import cached_property, regex
from feen._notation.limits import Shape, show_shape
from feen._position import Position
from feen._record import Record, with_parts
from feen._record.notes import Note, NoteCode
from feen._record.tags import COUNTER_TAGS, Tag
from feen._wording import listed

# "1+2" is the checks that each side has left to give, and lichess's "+2+1" those that it has given.
CHECK_COUNTS = regex(r"\+?[0-9]{1,2}\+[0-9]{1,2}")
_ANOTHER_FIELD = regex(" " + WORD)
_NINTH_RANK = regex("[QRBNPqrbnp]*+|-")


def _fields_pattern(dialect: Dialect, settings: ChessSettings | None, strict: bool) -> re.Pattern[str]:
    digits = "[0-9]" if dialect is FEN else "[0-9]{1,2}"
    checks = "(?!)" if dialect is XIANGQI else rf"\+?{digits}\+{digits}{END}"
    last_dash = "(?!)" if strict else f"-{END} (?! [ ](?!-{END}){WORD} )"
    # Castling and en passant may both be missing. A game that has neither may have dashes for them.
    has_rights = "" if strict else f"(?! {NUMBER}[ ]{NUMBER} | {CHECK_COUNTS.pattern}{END} )"
    castling = f"{has_rights}{WORD}" if settings else f"-{END}"
    en_passant = WORD
    if settings and settings.counting:
        # Two numbers are the counters. Only a third in front of them is a counting limit.
        en_passant = f"{NUMBER} (?= [ ]{WORD}[ ]{NUMBER} ) | (?!{NUMBER}){WORD}"
    return re.compile(
        f"""{BOARD_AND_TURN}
        (?: [ ](?P<castling>{castling}) (?: [ ](?P<en_passant>{en_passant}) )?+ )?+
        (?: [ ](?P<checks>{checks}) )?+
        (?: [ ](?P<clock>{NUMBER}|{last_dash}) (?: [ ](?P<number>{NUMBER}|{last_dash}) )?+ )?+
        (?: [ ](?P<last_checks>{checks}) )?+
        """,
        re.VERBOSE,
    )


class FenReader:
    """With no game, it is the dialect's usual one, or the variant of chess that the fields show."""

    def __init__(self, dialect: Dialect, game: Game | None, strict: bool) -> None:
        self._dialect, self._strict, self._detects_variant = (
            dialect,
            strict,
            not game and dialect is not XIANGQI,
        )
        self._game = game = game or dialect.usual
        self._syntax, rules = board_syntax(dialect, game), rules_of(game)
        self._settings = settings = chess_settings(rules)
        self._rights = Rights(game, settings, explains=not strict) if settings else None
        self._has_stand_ins = has_stand_ins(game)
        self.fields = _fields_pattern(dialect, self._settings, strict)
        self._turns = dict.fromkeys("wrWR" if rules.has_red_side else "wW", True) | {"b": False, "B": False}
        self._turn_rule = '"w" or "r" (red), or "b" (black)' if rules.has_red_side else '"w" or "b"'

    def read(self, fields: re.Match[str], hints: Hints, notes: Notes) -> tuple[Record, Movetext | None]:
        board = self._board(fields, hints, notes)
        board.halfmove_clock = counter(fields["clock"], notes)
        board.fullmove_number = counter(fields["number"], notes)
        record, movetext = read_rest(fields, board, self._strict, notes)
        if self._has_stand_ins and "+" in fields["board"]:
            # Only a position can keep the piece as it was spelt.
            record = with_parts(record, record.position, board.game, board.extras)
        return record, movetext

    def position(self, fields: re.Match[str], hints: Hints, notes: Notes) -> Position:
        return self._board(fields, hints, notes).position()

    def _board(self, fields: re.Match[str], hints: Hints, notes: Notes) -> Board:
        """Without its counters."""
        placement, turn, castling, en_passant, checks, _, _, last_checks = fields.groups()
        game, hands, extras = self._game, None, NO_EXTRAS
        # 1. The pieces, and any pocket.
        if placement.count("/") == 8 or "[" in placement:
            placement, hands = self._split_pocket(fields, notes)
        plain, expanded = self._syntax.read(fields.string, placement, notes)
        cells = split_cells(expanded)
        if "~" in plain or WALL in plain:
            plain, extras = "", take_marks(cells, game.shape)
        # 2. The turn.
        first = self._turns.get(turn)
        if first is None:
            first = assumed_turn(fields, self._turns, self._turn_rule, hints, notes)
        board = Board(game, game.shape, cells, first, hands or {})
        board.extras, board.text = extras, plain
        # 3. The rights.
        if rights := self._rights:
            if not castling:
                self._note_missing_rights(fields, notes)
            elif castling != "-":
                rights.read_castling(fields, board, notes)
            if en_passant and en_passant != "-":
                rights.read_en_passant(fields, board, notes)
        elif en_passant and en_passant != "-":
            message = (
                f'{self._syntax.title} has "- -" after the side to move, not "-" and {quote(en_passant)}'
            )
            raise field_error(fields, "en_passant", message)
        # 4. What only a variant has.
        if checks or last_checks or hands is not None or (castling and castling.strip("-KQkq")):
            board.game, board.extras = self._in_variant(fields, hands is not None, board.extras, hints, notes)
        return board

    def _split_pocket(self, fields: re.Match[str], notes: Notes) -> tuple[str, dict[str, int] | None]:
        """The board, and the pocket's pieces if there is a pocket."""
        field, dialect = fields["board"], self._dialect
        if "[" in field and dialect is not XIANGQI:
            placement, _, bracketed = field.partition("[")
            pocket = bracketed.removesuffix("]")
            if pocket == bracketed or (pocket != "-" and pocket.strip(self._pocket_letters)):
                raise FeenError(
                    ErrorCode.INVALID_FIELD, self._pocket_rule(), fields.string, len(placement), len(field)
                )
        else:
            placement, _, pocket = field.rpartition("/")
            if dialect is not FEN or field.count("/") != 8 or not _NINTH_RANK.fullmatch(pocket):
                return field, None
            if not self._game.pockets:
                message = f"the ninth rank, {quote(pocket)}, was taken for crazyhouse's pockets"
                notes.add(NoteCode.GAME_ASSUMED, message, "both" if pocket.strip("-") else "record")
        hands: dict[str, int] = {}
        for cell in map(self._syntax.cell, pocket.strip("-")):
            hands[cell] = hands.get(cell, 0) + 1
        return placement, hands

    @cached_property
    def _pocket_kinds(self) -> dict[str, str]:
        """Each with its spelling."""
        kinds = hand_kinds(self._game, with_royal=self._dialect is FAIRY)
        return {kind: fen_letters(self._game).get(kind, kind) for kind in kinds}

    @cached_property
    def _pocket_letters(self) -> str:
        letters = *self._pocket_kinds, *self._pocket_kinds.values()
        return "".join(letter + letter.lower() for letter in letters if len(letter) == 1)

    def _pocket_rule(self) -> str:
        letters = list(self._pocket_kinds.values())
        names = listed(letters) if len(letters) < 26 else "letters"
        place = "" if self._game is self._dialect.usual else f" in {self._game.title}"
        return f'pockets{place} are {names} in square brackets, as in "[{letters[-1]}{letters[-1].lower()}]"'

    def _note_missing_rights(self, fields: re.Match[str], notes: Notes) -> None:
        is_last = not _ANOTHER_FIELD.match(fields.string, max(fields.end("board"), fields.end("turn")))
        if self._settings and self._settings.castling and (self._dialect is FEN or is_last):
            notes.add(NoteCode.FIELDS_ASSUMED, "castling and en passant are missing; neither is allowed")

    def _in_variant(
        self, fields: re.Match[str], has_pocket: bool, extras: Extras, hints: Hints, notes: Notes
    ) -> tuple[Game, Extras]:
        game, checks = self._game, None
        for field in filter(None, fields.group("checks", "last_checks")):
            checks = _checks_left(field, game, notes)
        if self._detects_variant:
            game = self._chess_variant(has_pocket, checks, hints, notes)
        if checks and not (checks == (1, 1) and rules_of(game).checks_to_win == 1):
            extras = extras._replace(checks_left=checks)
        if has_pocket and not game.pockets:
            extras = extras._replace(pockets=True)
        return game, extras

    def _chess_variant(
        self, has_pocket: bool, checks: tuple[int, int] | None, hints: Hints, notes: Notes
    ) -> Game:
        """With neither a pocket nor checks, it is the castling field that names files."""
        if has_pocket:
            return CRAZYHOUSE
        if checks and max(checks) > 3 and not self._strict:
            notes.add(
                NoteCode.GAME_ASSUMED, "with more than three checks left, this was taken for Five-check"
            )
            return find_game("5check")
        if checks:
            return THREE_CHECK
        return FEN.usual if hints.usual_game_only else CHESS960


def _checks_left(field: str, game: Game, notes: Notes) -> tuple[int, int]:
    first, second = map(int, field.lstrip("+").split("+"))
    if field[0] != "+":
        return first, second
    to_win = rules_of(game).checks_to_win or 3
    if max(first, second) > to_win:
        notes.add(NoteCode.COUNTS_REPAIRED, f"a count of more than {to_win} checks was taken for {to_win}")
    return max(0, to_win - first), max(0, to_win - second)


# Writing FEN, EPD, xiangqi FEN and Fairy-Stockfish's FEN.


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


class _DialectWriter:
    """How a dialect writes the records of one game and size."""

    def __init__(self, dialect: Dialect, own_game: Game, shape: Shape) -> None:
        self._dialect, self._game = dialect, _game_written(dialect, own_game, shape)
        game = self._game
        self._title = game.title if dialect is FAIRY and not is_custom(game) else dialect.title
        self._syntax, self._rules = board_syntax(dialect, game), rules_on(game, shape)
        settings = chess_settings(self._rules)
        self._rights = Rights(game, settings) if settings else None
        # The parts of a record that it has a place for.
        self._keeps = _kept_extras(dialect, game, shape)
        self._always_has_more = own_game.pockets or bool(self._rules.checks_to_win)

    def fields(self, record: Record, notes: list[Note] | None, also_keeps: tuple[str, ...] = ()) -> str:
        """Everything in front of the counters."""
        game, rights, gates, checks = self._game, self._rights, "", ""
        plain = fitted_placement(record, game, self._title, any_size=self._dialect is FAIRY)
        board = board_in(record, game)
        board.text = plain
        placement = self._syntax.write(plain, board.shape, board.extras)
        if self._always_has_more or board.hands or board.extras != NO_EXTRAS:
            placement += self._pocket(record, board)
            gates = board.extras.gates if "gates" in self._keeps else ""
            if (left := self._rules.checks_left(board.extras)) and "checks_left" in self._keeps:
                checks = f" {left[0]}+{left[1]}"
        if notes is not None:
            self._note_losses(record, notes, also_keeps)
        turn = "w" if board.first_to_move else "b"
        return f"{placement} {turn} {rights.write(board, gates) if rights else '- -'}{checks}"

    def _pocket(self, record: Record, board: Board) -> str:
        if self._dialect is XIANGQI:
            return ""
        require_hands_of(record, self._game, self._title, with_royal=self._dialect is FAIRY)
        return f"[{_pocket_letters(self._game, board.hands)}]" if board.hands or record.has_pockets else ""

    def _note_losses(self, record: Record, notes: list[Note], also_keeps: tuple[str, ...]) -> None:
        title = self._dialect.title
        rule = "has no hands" if self._dialect is XIANGQI else "has no place for captured pieces"
        note_unfitted(notes, record, self._game, f"{title} {rule}", has_hands=self._dialect is not XIANGQI)
        note_lost_extras(notes, record, title, self._keeps + also_keeps)


_writer_of = lru_cache(maxsize=256)(_DialectWriter)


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
    settings = chess_settings(rules_on(game, shape))
    places = {
        "walls": rules_of(game).walls,
        "gates": settings and (settings.gates or is_custom(game)),
        "counting_limit": settings and settings.counting,
        "en_passant": settings and settings.two_square_en_passant,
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

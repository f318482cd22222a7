"""Reading the dialects in which `w` is the first side: FEN and EPD, xiangqi FEN, and Fairy-Stockfish's."""

import re

from feen._board.board import NO_EXTRAS, Board, Extras
from feen._board.cells import WALL, split_cells
from feen._board.game import Game, fen_letters, rules_of
from feen._errors import ErrorCode, FeenError
from feen._excerpt import quote
from feen._formats.fen.board import take_marks
from feen._formats.fen.dialects import FAIRY, FEN, XIANGQI, Dialect, board_syntax
from feen._formats.fen.fields import (
    BOARD_AND_TURN,
    END,
    NUMBER,
    WORD,
    assumed_turn,
    counter,
    field_error,
    read_rest,
)
from feen._formats.fen.rights import Rights
from feen._formats.fen.setups import hand_kinds
from feen._formats.movetext import Movetext
from feen._formats.notes import Notes
from feen._formats.steps import Hints
from feen._games.cached import cached_property
from feen._games.catalogue.defaults import CHESS960, CRAZYHOUSE, THREE_CHECK
from feen._games.chess.settings import ChessSettings
from feen._games.lookup import find_game
from feen._position import Position
from feen._record import Record
from feen._record.notes import NoteCode
from feen._wording import listed

# "1+2" is the checks that each side has left to give, and lichess's "+2+1" those that it has given.
CHECK_COUNTS = re.compile(r"\+?[0-9]{1,2}\+[0-9]{1,2}")
_ANOTHER_FIELD = re.compile(" " + WORD)
_NINTH_RANK = re.compile("[QRBNPqrbnp]*+|-")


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
        self._settings = rules.chess_settings
        self._rights = (
            Rights(game, rules.chess_settings, explains=not strict) if rules.chess_settings else None
        )
        self.fields = _fields_pattern(dialect, self._settings, strict)
        self._turns = dict.fromkeys("wrWR" if rules.has_red_side else "wW", True) | {"b": False, "B": False}
        self._turn_rule = '"w" or "r" (red), or "b" (black)' if rules.has_red_side else '"w" or "b"'

    def read(self, fields: re.Match[str], hints: Hints, notes: Notes) -> tuple[Record, Movetext | None]:
        board, _ = self._board(fields, hints, notes)
        board.halfmove_clock = counter(fields["clock"], notes)
        board.fullmove_number = counter(fields["number"], notes)
        return read_rest(fields, board, self._strict, notes)

    def position(self, fields: re.Match[str], hints: Hints, notes: Notes) -> Position:
        board, plain = self._board(fields, hints, notes)
        return board.position(plain)

    def _board(self, fields: re.Match[str], hints: Hints, notes: Notes) -> tuple[Board, str]:
        """Without its counters. Also its plain placement, unless the text has more than that."""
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
        board.extras = extras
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
        return board, plain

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
        if rules_of(self._game).castling and (self._dialect is FEN or is_last):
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

"""SFEN, for shogi and its relatives, in both directions."""

import re
from contextlib import suppress
from functools import lru_cache

from feen._board.board import COUNTERS, NO_EXTRAS, Board, Extras
from feen._board.cells import sided, split_cells
from feen._board.game import Game, rules_of, sfen_letters, tokens_of
from feen._board.move import IllegalMoveError
from feen._board.tokens import held_tokens
from feen._excerpt import quote
from feen._formats.fen.dialects import SFEN, board_syntax
from feen._formats.fen.fields import (
    BOARD_AND_TURN,
    NUMBER,
    WORD,
    assumed_turn,
    counter,
    field_error,
    is_number,
    read_rest,
)
from feen._formats.fen.setups import fitted_placement, hand_kinds, not_in_a_hand, note_unfitted
from feen._formats.format import Hints, Notes
from feen._formats.losses import note_lost_clock, note_lost_extras
from feen._formats.movetext import Movetext
from feen._games.shogi.rules import sfen_number
from feen._games.shogi.usi import usi_name, usi_square
from feen._loading import regex
from feen._notation.check_feen import bounded_count
from feen._notation.coordinates import square_index, square_name
from feen._position import Position
from feen._record import Record
from feen._record.notes import Note
from feen._wording import listed

_HAND_ORDER = "TRBGSNLP"
_TURNS = {"b": True, "B": True, "w": False, "W": False}
_SQUARE = regex("[1-9][0-9]?[a-z]")


class SfenReader:
    """No game of shogi's family has signs, so a position needs no board."""

    # "w - -" is the start of another dialect's fields, so here a dash is no counter.
    fields = regex(
        f"{BOARD_AND_TURN} (?: [ ](?P<third>{WORD}) )?+ (?: [ ](?P<number>{NUMBER}) )?+", re.VERBOSE
    )

    def __init__(self, game: Game, strict: bool) -> None:
        self._game, self._strict, self._has_lions = game, strict, rules_of(game).lion_captures
        self._syntax, self._tokens = board_syntax(SFEN, game), tokens_of(game)
        kinds = {kind: kind for kind in hand_kinds(game, with_royal=False)}
        # A piece in hand may be named by either of its faces.
        kinds |= {letter: kind[-1] for kind, letter in sfen_letters(game).items() if len(letter) == 1}
        self._hand_cells = kinds | {letter.lower(): kind.lower() for letter, kind in kinds.items()}

    def read(self, fields: re.Match[str], hints: Hints, notes: Notes) -> tuple[Record, Movetext | None]:
        plain, expanded, first, hands, extras = self._parts(fields, hints, notes)
        board = Board(self._game, self._game.shape, split_cells(expanded), first, hands)
        board.move_number, board.extras, board.text = counter(fields["number"], notes), extras, plain
        return read_rest(fields, board, self._strict, notes)

    def position(self, fields: re.Match[str], hints: Hints, notes: Notes) -> Position:
        plain, _, first, hands, _ = self._parts(fields, hints, notes)
        return self._tokens.position(plain, self._game.shape, hands, first)

    def _parts(
        self, fields: re.Match[str], hints: Hints, notes: Notes
    ) -> tuple[str, str, bool, dict[str, int], Extras]:
        """The placement with counts and without, whether sente is to move, the hands, and the rest."""
        placement, turn, third, _ = fields.groups()
        hands, extras = {}, NO_EXTRAS
        plain, expanded = self._syntax.read(fields.string, placement, notes)
        first = _TURNS.get(turn)
        if first is None:
            first = assumed_turn(fields, _TURNS, '"b" (sente) or "w" (gote)', hints, notes)
        if self._has_lions:
            extras = extras._replace(lion_capture=self._lion_capture(fields))
        elif not third:
            notes.add_missing_hands()
        elif third != "-":
            hands = self._hands(fields)
        return plain, expanded, first, hands, extras

    def _hands(self, fields: re.Match[str]) -> dict[str, int]:
        hands: dict[str, int] = {}
        cells, digits = self._hand_cells, ""
        for character in fields["third"]:
            cell = cells.get(character)
            if not cell:
                digits += character
            elif not digits:
                hands[cell] = hands[cell] + 1 if cell in hands else 1
            elif is_number(digits) and digits.strip("0"):
                hands[cell], digits = hands.get(cell, 0) + bounded_count(digits.lstrip("0")), ""
            else:
                break
        if not digits:
            return hands
        game = self._game
        letters = [_hand_letter(game, kind) for kind in hand_kinds(game, with_royal=False)]
        place = "" if game is SFEN.usual else f" in {game.title}"
        example = f"2{letters[-1]}{letters[0].lower()}"
        message = (
            f'hands{place} are "-", or {listed(letters)} as in "{example}", not {quote(fields["third"])}'
        )
        raise field_error(fields, "third", message)

    def _lion_capture(self, fields: re.Match[str]) -> str:
        field, game = fields["third"], self._game
        if field in (None, "-"):
            return ""
        if _SQUARE.fullmatch(field):
            with suppress(IllegalMoveError):
                return square_name(game.shape, usi_square(Board(game, game.shape, []), field))
        rule = '"-", or the square where a lion was just taken, such as "7f"'
        raise field_error(fields, "third", f"in {game.title} the third field is {rule}, not {quote(field)}")


def _hand_letter(game: Game, kind: str) -> str:
    return sfen_letters(game).get("@" + kind, kind)


def write(record: Record, notes: list[Note] | None) -> str:
    """With None for `notes`, the work of finding them is saved."""
    game, extras = record._game, record._extras
    if game is not SFEN.usual and not SFEN.holds(game):
        game = SFEN.usual
    plain = fitted_placement(record, game, SFEN.title)
    if record._given:
        first_to_move, held = record._given._text[-3].isupper(), held_tokens(record._given)
    else:
        first_to_move = record._board.first_to_move
        held = tokens_of(record._game).held(record._board.hands)
    has_lions, third = rules_of(game).lion_captures, _hands(game, held)
    if has_lions:
        third = _lion_capture(game, extras)
    if notes is not None:
        rule = (
            "in SFEN a piece in hand has its holder's case" if game.pockets else f"{game.title} has no hands"
        )
        note_unfitted(notes, record, game, rule, has_hands=not has_lions)
        note_lost_extras(notes, record, SFEN.title, (*COUNTERS, "lion_capture") if has_lions else COUNTERS)
        note_lost_clock(notes, record.halfmove_clock, SFEN.title)
    placement = board_syntax(SFEN, game).write(plain, game.shape, extras)
    number = sfen_number(record._counters, first_to_move)
    return f"{placement} {'b' if first_to_move else 'w'} {third or '-'} {number}"


def _hands(game: Game, held: list[tuple[str, str]]) -> str:
    places, items = _hand_places(game), []
    for token, digits in held:
        if token not in places:
            raise not_in_a_hand(token, SFEN.title)
        place, letter = places[token]
        items.append((place, digits + letter))
    items.sort()
    return "".join([item for _, item in items])


@lru_cache(maxsize=64)
def _hand_places(game: Game) -> dict[str, tuple[int, str]]:
    """Each piece's place in the hands' order, and its letter."""

    def order(kind: str) -> tuple[int, str]:
        letter = _hand_letter(game, kind)
        return _HAND_ORDER.index(letter) if letter in _HAND_ORDER else len(_HAND_ORDER), kind

    kinds = sorted(hand_kinds(game, with_royal=False), key=order)
    pieces = [(kind, first) for first in (True, False) for kind in kinds]
    return {
        sided(kind, first): (place, sided(_hand_letter(game, kind), first))
        for place, (kind, first) in enumerate(pieces)
    }


def _lion_capture(game: Game, extras: Extras) -> str:
    return extras.lion_capture and usi_name(game.shape[1], square_index(game.shape, extras.lion_capture))

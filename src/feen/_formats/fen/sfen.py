"""SFEN, for shogi and its relatives, in both directions."""

import re
from contextlib import suppress

from feen._excerpt import quote
from feen._formats.fen.dialects import SFEN, board_syntax
from feen._formats.fen.fields import Fields
from feen._formats.fen.setups import fitted_setup, hand_kinds, note_unfitted, require_hands_of
from feen._formats.losses import note_lost_clock, note_lost_extras
from feen._games.cells import sided
from feen._games.extras import COUNTERS
from feen._games.game import Game, rules_of, sfen_letters
from feen._games.move_notations.usi import usi_name, usi_square
from feen._games.movement.move import IllegalMoveError
from feen._games.setup import Setup
from feen._games.shogi.rules import move_number
from feen._notation.check import bounded_count
from feen._notation.coordinates import square_index
from feen._record import Record
from feen._record.notes import Note
from feen._wording import listed

_HAND_ORDER = "TRBGSNLP"
_HAND_ITEM = re.compile("([0-9]*+)([A-Za-z])")
_HANDS = re.compile("(?:(?:0*+[1-9][0-9]*+)?[A-Za-z])++")
_SQUARE = re.compile("[1-9][0-9]?[a-z]")


def read(fields: Fields, game: Game | None) -> Record:
    setup = board_syntax(SFEN, game or SFEN.usual).read(fields.source, fields.take(), fields.notes)
    setup.first_to_move = fields.take_turn("bB", "wW", '"b" (sente) or "w" (gote)')
    if rules_of(setup.game).lion_captures:
        _read_lion_capture(fields, setup)
    else:
        _read_hands(fields, setup)
    # "w - -" is the start of another dialect's fields, so here a dash is no counter.
    if fields.peek() != "-":
        setup.extras = setup.extras._replace(move_number=fields.take_counter())
    return fields.finish(setup)


def _read_hands(fields: Fields, setup: Setup) -> None:
    field, game = fields.take(), setup.game
    if not field:
        fields.notes.add_missing_hands()
    if field in ("", "-"):
        return
    kinds = {kind: kind for kind in hand_kinds(game, with_royal=False)}
    # A piece in hand may be named by either of its faces.
    readable = kinds | {letter: kind[-1] for kind, letter in sfen_letters(game).items()}
    items = _HAND_ITEM.findall(field)
    if not _HANDS.fullmatch(field) or any(letter.upper() not in readable for _, letter in items):
        letters = [_hand_letter(game, kind) for kind in kinds]
        place = "" if game is SFEN.usual else f" in {game.title}"
        example = f"2{letters[-1]}{letters[0].lower()}"
        raise fields.refusal(
            f'hands{place} are "-", or {listed(letters)} as in "{example}", not {quote(field)}'
        )
    for digits, letter in items:
        setup.add_to_hand(
            sided(readable[letter.upper()], letter.isupper()), bounded_count(digits.lstrip("0"))
        )


def _hand_letter(game: Game, kind: str) -> str:
    return sfen_letters(game).get("@" + kind, kind)


def _read_lion_capture(fields: Fields, setup: Setup) -> None:
    field = fields.take()
    if field in ("", "-"):
        return
    square = None
    with suppress(IllegalMoveError):
        square = usi_square(setup, field) if _SQUARE.fullmatch(field) else None
    if square is None:
        rule = '"-", or the square where a lion was just taken, such as "7f"'
        raise fields.refusal(f"in {setup.game.title} the third field is {rule}, not {quote(field)}")
    setup.extras = setup.extras._replace(lion_capture=setup.name(square))


def write(record: Record, notes: list[Note] | None) -> str:
    """With None for `notes`, the work of finding them is saved."""
    game = record.game if SFEN.holds(record.game) else SFEN.usual
    setup = fitted_setup(record, game, SFEN.title)
    require_hands_of(record.position, game, SFEN.title)
    if rules_of(game).lion_captures:
        setup.hands = {}
    third = _lion_capture(setup) or _hands(setup) or "-"
    if notes is not None:
        rule = "in SFEN a piece in hand has its holder's case"
        note_unfitted(notes, record.position, setup, rule if game.pockets else f"{game.title} has no hands")
        keeps = (*COUNTERS, "lion_capture") if rules_of(game).lion_captures else COUNTERS
        note_lost_extras(notes, setup.extras, SFEN.title, keeps)
        note_lost_clock(notes, record.halfmove_clock, SFEN.title)
    turn = "b" if setup.first_to_move else "w"
    return f"{board_syntax(SFEN, game).write(setup)} {turn} {third} {move_number(setup)}"


def _hands(setup: Setup) -> str:
    letters = {cell: sided(_hand_letter(setup.game, cell.upper()), cell.isupper()) for cell in setup.hands}

    def place(cell: str) -> tuple[bool, int, str]:
        letter = letters[cell].upper()
        order = _HAND_ORDER.index(letter) if letter in _HAND_ORDER else len(_HAND_ORDER)
        return cell.islower(), order, cell

    text = ""
    for cell in sorted(setup.hands, key=place):
        count = setup.hands[cell]
        text += f"{count}{letters[cell]}" if count > 1 else letters[cell]
    return text


def _lion_capture(setup: Setup) -> str:
    if not (rules_of(setup.game).lion_captures and setup.extras.lion_capture):
        return ""
    return usi_name(setup.shape[1], square_index(setup.shape, setup.extras.lion_capture))

"""CSA, the game record of computer shogi."""

import re
from collections.abc import Iterator

from feen._errors import ErrorCode
from feen._excerpt import quote
from feen._formats import shogi_records
from feen._formats.draft import Draft
from feen._formats.format import Format
from feen._formats.kif.diagram import HAND_ORDER
from feen._formats.playing import Moves
from feen._formats.shogi_records import SHARED_HEADERS
from feen._formats.tag_names import fitted_tags
from feen._games.cells import EMPTY, sided
from feen._games.extras import Tag
from feen._games.move_notations.shogi_names import CSA_KINDS, CSA_NAMES, square_of_digits
from feen._games.movement.move import IllegalMoveError
from feen._games.setup import Setup
from feen._games.shogi.rules import remaining_pieces
from feen._record import Record
from feen._record.notes import Note
from feen._wording import plural

_PIECE = f"(?:{'|'.join(CSA_KINDS)})"
# A line that only this format has.
MARKER = re.compile(
    rf"""
    ^[ \t\ufeff]*+ (?: V[23](?:\.[0-9])? | PI(?:[0-9]{{2}}{_PIECE})*+ | P[-+](?:[0-9]{{2}}(?:{_PIECE}|AL))++
                     | P[1-9](?:[ ]*+(?:\*|[-+]{_PIECE})){{5,}}+ ) [ \t]*+ (?: [,\r\n] | \Z )
    """,
    re.VERBOSE | re.MULTILINE,
)
_STATEMENT = re.compile(r"(?:['$]|N[-+])[^\r\n]*+|[^,\s\ufeff][^,\r\n]*+")
_HEADER = re.compile(r"(N[-+])(.*)|\$([^:]++):(.*)")
_IGNORED = re.compile(r"['#]|V[0-9.]++\Z|T[0-9.]++\Z")
_CELL = re.compile(r"\*|[-+]?\S{1,2}")
_PLACED = re.compile(r".{1,4}")


def recognises(draft: Draft) -> bool:
    return MARKER.search(draft.text) is not None


def read(draft: Draft) -> Record:
    game = shogi_records.scored_game(draft, "CSA")
    setup = Setup(game, game.shape, [EMPTY] * 81)
    tags, drawn = [], set()
    moves: Moves = []
    turn, is_over = None, False
    for start, text in _statements(draft):
        end = start + len(text)
        if header := _HEADER.fullmatch(text):
            tags.append(Tag(header[1] or header[3], header[2] or header[4] or ""))
        elif text[0] in "%/":
            is_over = True
        elif text[0] == "P" and (moves or is_over or (text[:2] in drawn and text[1] not in "+-")):
            raise draft.second_position(start, end)
        elif text[0] == "P":
            _set_up(draft, setup, start, end)
            drawn.add(text[:2])
        elif text in ("+", "-"):
            turn = text
        elif text[0] not in "+-":
            raise draft.refusal(ErrorCode.INVALID_FIELD, f"{quote(text)} is not a CSA statement", start, end)
        elif not is_over:
            moves.append((start, text))
    rows = drawn - {"PI", "P+", "P-"}
    if not drawn or len(rows) not in (0, 9):
        message = f"this CSA has {plural(len(rows), 'row')} of its board; it needs P1 to P9, PI, or P+ and P-"
        raise draft.refusal(ErrorCode.UNSUPPORTED_SHAPE, message, 0, 0)
    if turn is None:
        turn = moves[0][1][0] if moves else "+"
        draft.note_missing_turn(turn)
    setup.first_to_move = turn == "+"
    return shogi_records.played(draft, setup, tags, moves, "csa")


def _statements(draft: Draft) -> Iterator[tuple[int, str]]:
    for match in _STATEMENT.finditer(draft.text):
        text = match[0].rstrip()
        if not _IGNORED.match(text):
            yield match.start(), text


def _set_up(draft: Draft, setup: Setup, start: int, end: int) -> None:
    kind = draft.text[start + 1 : min(start + 2, end)]
    if kind and kind in "123456789":
        setup.cells[9 * int(kind) - 9 : 9 * int(kind)] = _row(draft, start + 2, end)
        return
    if kind not in ("I", "+", "-"):
        raise draft.refusal(
            ErrorCode.INVALID_FIELD, "P is followed by I, a rank's number, + or -", start, end
        )
    if kind == "I":
        setup.cells = shogi_records.handicap_setup(setup.game, ()).cells
    for item in _PLACED.finditer(draft.text, start + 2, end):
        try:
            _place(setup, kind, item[0])
        except IllegalMoveError as reason:
            raise draft.refusal(ErrorCode.INVALID_FIELD, f"{quote(item[0])} {reason}", *item.span()) from None


def _row(draft: Draft, start: int, end: int) -> list[str]:
    cells = []
    for match in _CELL.finditer(draft.text, start, end):
        text = match[0]
        if text != "*" and (text[0] not in "+-" or text[1:] not in CSA_KINDS):
            message = f'{quote(text)} is not " * " or a piece such as "+FU"'
            raise draft.refusal(ErrorCode.INVALID_PIECE_TOKEN, message, *match.span())
        cells.append(EMPTY if text == "*" else sided(CSA_KINDS[text[1:]], text[0] == "+"))
    if len(cells) != 9:
        message = f"this row has {plural(len(cells), 'square')}, but shogi's have 9"
        raise draft.refusal(ErrorCode.BOARD_NOT_REGULAR, message, start, end)
    return cells


def _place(setup: Setup, sign: str, item: str) -> None:
    """After PI an item takes a piece away, and after P+ or P- it adds one."""
    square, kind, first = item[:2], CSA_KINDS.get(item[2:], ""), sign == "+"
    if item == "00AL" and sign != "I":
        for kind, count in remaining_pieces(setup).items():
            setup.add_to_hand(sided(kind, first), count)
    elif not (kind and square.isascii() and square.isdigit()):
        raise IllegalMoveError('is not a square and a piece, such as "82HI"')
    elif square == "00" and sign != "I":
        if kind not in HAND_ORDER:
            raise IllegalMoveError("is a piece that no hand can hold")
        setup.add_to_hand(sided(kind, first))
    else:
        index = square_of_digits(setup, square)
        if sign == "I" and setup.cells[index].upper() != kind:
            raise IllegalMoveError("is not on that square at the start")
        setup.cells[index] = EMPTY if sign == "I" else sided(kind, first)


def write(record: Record, notes: list[Note]) -> str:
    setup = shogi_records.setup_to_write(record, notes, "CSA", any_size=False)
    headers = fitted_tags(record._extras.tags, notes, "CSA", _header_name)
    lines = ["V2.2"]
    if not "".join(headers.values()).isascii():
        lines.insert(0, "'CSA encoding=UTF-8")
    lines += [name + headers.pop(name) for name in ("N+", "N-") if name in headers]
    lines += [f"${name}:{value}" for name, value in headers.items()]
    for rank in range(9):
        lines.append(f"P{rank + 1}" + "".join(map(_cell, setup.cells[9 * rank : 9 * rank + 9])))
    for sign in "+-":
        held = (f"00{CSA_NAMES[kind]}" * setup.hands.get(sided(kind, sign == "+"), 0) for kind in HAND_ORDER)
        if hand := "".join(held):
            lines.append(f"P{sign}{hand}")
    return "\n".join([*lines, "+" if setup.first_to_move else "-"])


def _cell(cell: str) -> str:
    if cell == EMPTY:
        return " * "
    return ("+" if cell.isupper() else "-") + CSA_NAMES[cell.upper()]


def _header_name(name: str) -> str:
    name = SHARED_HEADERS.get(name, name)
    return name if re.fullmatch(r"N[-+]|\w[-+\w]*", name, re.ASCII) else ""


FORMAT = Format("csa", "CSA", recognises, read, write, ("tags", "pockets"), many_lines=True, separator="/")

"""One game of CSA: its headers, its board and its moves."""

import re
from collections.abc import Iterator
from functools import partial

from feen._board.board import Board
from feen._board.cells import EMPTY, sided
from feen._board.game import Game
from feen._board.move import IllegalMoveError
from feen._errors import ErrorCode
from feen._excerpt import quote
from feen._formats import handicaps, shogi_records
from feen._formats.csa import MARKER
from feen._formats.endings import AFTER_THE_END, PAUSES, from_csa_name
from feen._formats.kif.diagram import HAND_ORDER
from feen._formats.movetext import Annotations, Movetext
from feen._formats.notes import Notes
from feen._formats.options import ReadOptions
from feen._formats.source import Source
from feen._formats.steps import Diagram, Parsed
from feen._formats.tree_writing import time_text
from feen._games.catalogue.defaults import SHOGI
from feen._games.shogi.names import CSA_KINDS, square_of_digits
from feen._games.shogi.rules import remaining_pieces
from feen._record.tags import Tag
from feen._wording import plural

# What a footer does not have.
_OF_A_GAME = re.compile(rf"{MARKER.pattern} | [-+][0-9]{{4}}", re.VERBOSE | re.MULTILINE)
_STATEMENT = re.compile(r"(?:['$]|N[-+])[^\r\n]*+|[^,\s\ufeff][^,\r\n]*+")
_HEADER = re.compile(r"(N[-+])(.*)|\$([^:]++):(.*)")
_IGNORED = re.compile(r"#|'CSA encoding|V[0-9.]++\Z")
_TIME = re.compile(r"T([0-9]{0,7})(\.[0-9.]*+)?")
_CELL = re.compile(r"\*|[-+]?\S{1,2}")
_PLACED = re.compile(r".{1,4}")


def parse(source: Source, options: ReadOptions) -> Parsed:
    notes, movetext = Notes(), Movetext("game", ("csa",), forgives=True)
    tags, drawn = [], set()
    # Where each statement that puts pieces down is.
    spans: list[tuple[int, int]] = []
    turn, is_over = None, False
    for start, text in _statements(source):
        end = start + len(text)
        if header := _HEADER.fullmatch(text):
            tags.append(Tag(header[1] or header[3], header[2] or header[4] or ""))
        elif text[0] == "'" or (text != "T" and _TIME.fullmatch(text)):
            _annotate(movetext.annotations[len(movetext.nodes) - 1], text)
        elif is_over and text[0] not in "%/" and not _OF_A_GAME.search(source.text, start):
            shogi_records.note_footer(notes, source.text[start:])
            break
        elif text[0] in "%/":
            if text[0] == "%" and not is_over:
                first = movetext.nodes[-1].text[0] == "-" if movetext.main else turn != "-"
                movetext.add(from_csa_name(text[1:], first), start, movetext.last, is_ending=True)
            is_over = True
        elif text[0] == "P" and (movetext.main or is_over or (text[:2] in drawn and text[1] not in "+-")):
            raise source.second_position(start, end)
        elif text[0] == "P":
            spans.append((start, end))
            drawn.add(text[:2])
        elif text in ("+", "-"):
            turn = text
        elif text[0] not in "+-":
            raise source.refusal(ErrorCode.INVALID_FIELD, f"{quote(text)} is not a CSA statement", start, end)
        elif is_over and movetext.nodes[-1].ending not in PAUSES:
            raise source.refusal(ErrorCode.AMBIGUOUS, AFTER_THE_END, start, end)
        else:
            if is_over:
                movetext.resume()
            movetext.add_main(text, start)
            is_over = False
    if turn is None:
        turn = movetext.main_line()[0].text[0] if movetext.main else "+"
        notes.add_missing_turn(turn)
    set_up = partial(_start, source, spans, drawn, turn == "+")
    diagram = Diagram("CSA", SHOGI, "csa", set_up, handicaps.is_usual_start)
    return Parsed("csa", source, diagram, notes, tuple(tags), movetext=movetext)


def _annotate(said: Annotations, text: str) -> None:
    if text.startswith("'*"):
        said.add_comment_line(text[2:])
    elif time := _TIME.fullmatch(text):
        said.commands.append(("emt", time_text(int(time[1] or 0)) + (time[2] or "")))
    elif text[1:].strip():
        said.commands.append(("remark", text[1:].strip()))


def _start(source: Source, spans: list[tuple[int, int]], drawn: set[str], first: bool, game: Game) -> Board:
    board = Board(game, game.shape, [EMPTY] * 81, first)
    for span in spans:
        _set_up(source, board, *span)
    rows = drawn - {"PI", "P+", "P-"}
    if not drawn or len(rows) not in (0, 9):
        message = f"this CSA has {plural(len(rows), 'row')} of its board; it needs P1 to P9, PI, or P+ and P-"
        raise source.refusal(ErrorCode.UNSUPPORTED_SHAPE, message, 0, 0)
    return board


def _statements(source: Source) -> Iterator[tuple[int, str]]:
    for match in _STATEMENT.finditer(source.text):
        text = match[0].rstrip()
        if not _IGNORED.match(text):
            yield match.start(), text


def _set_up(source: Source, board: Board, start: int, end: int) -> None:
    kind = source.text[start + 1 : min(start + 2, end)]
    if kind and kind in "123456789":
        board.cells[9 * int(kind) - 9 : 9 * int(kind)] = _row(source, start + 2, end)
        return
    if kind not in ("I", "+", "-"):
        raise source.refusal(
            ErrorCode.INVALID_FIELD, "P is followed by I, a rank's number, + or -", start, end
        )
    if kind == "I":
        board.cells = handicaps.handicap_board(board.game).cells
    for item in _PLACED.finditer(source.text, start + 2, end):
        try:
            _place(board, kind, item[0])
        except IllegalMoveError as reason:
            raise source.refusal(
                ErrorCode.INVALID_FIELD, f"{quote(item[0])} {reason}", *item.span()
            ) from None


def _row(source: Source, start: int, end: int) -> list[str]:
    cells = []
    for match in _CELL.finditer(source.text, start, end):
        text = match[0]
        if text != "*" and (text[0] not in "+-" or text[1:] not in CSA_KINDS):
            message = f'{quote(text)} is not " * " or a piece such as "+FU"'
            raise source.refusal(ErrorCode.INVALID_PIECE_TOKEN, message, *match.span())
        cells.append(EMPTY if text == "*" else sided(CSA_KINDS[text[1:]], text[0] == "+"))
    if len(cells) != 9:
        message = f"this row has {plural(len(cells), 'square')}, but shogi's have 9"
        raise source.refusal(ErrorCode.BOARD_NOT_REGULAR, message, start, end)
    return cells


def _place(board: Board, sign: str, item: str) -> None:
    """After PI an item takes a piece away, and after P+ or P- it adds one."""
    square, kind, first = item[:2], CSA_KINDS.get(item[2:], ""), sign == "+"
    if item == "00AL" and sign != "I":
        for kind, count in remaining_pieces(board).items():
            board.add_to_hand(sided(kind, first), count)
    elif not (kind and square.isascii() and square.isdigit()):
        raise IllegalMoveError('is not a square and a piece, such as "82HI"')
    elif square == "00" and sign != "I":
        if kind not in HAND_ORDER:
            raise IllegalMoveError("is a piece that no hand can hold")
        board.add_to_hand(sided(kind, first))
    else:
        index = square_of_digits(board, square)
        if sign == "I" and board.cells[index].upper() != kind:
            raise IllegalMoveError("is not on that square at the start")
        board.cells[index] = EMPTY if sign == "I" else sided(kind, first)

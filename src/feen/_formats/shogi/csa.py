"""CSA, the game record of computer shogi."""

import re
from collections.abc import Iterator
from functools import partial

from feen._board.board import Board
from feen._board.cells import EMPTY, sided
from feen._board.game import Game
from feen._board.move import IllegalMoveError
from feen._errors import ErrorCode, FeenError
from feen._excerpt import quote
from feen._formats.format import Diagram, Format, Notes, Parsed, ReadOptions, Splitter
from feen._formats.movetext import Annotations, Movetext
from feen._formats.shogi import records
from feen._formats.shogi.diagram import HAND_ORDER
from feen._formats.source import Source
from feen._formats.stated_encodings import shogi_encoding
from feen._formats.tag_names import fitted_tags
from feen._formats.tree_writing import (
    command_values,
    comment_lines,
    note_lost_annotations,
    note_lost_ending,
    texts_of,
    time_text,
    whole_seconds,
)
from feen._games.catalogue.defaults import SHOGI
from feen._games.shogi.closing_words import AFTER_THE_END, PAUSES, csa_name, from_csa_name
from feen._games.shogi.names import CSA_KINDS, CSA_NAMES, square_of_digits
from feen._games.shogi.rules import remaining_pieces
from feen._loading import regex
from feen._record import Record
from feen._record.game_tree import GameTree
from feen._record.notes import Note, NoteCode
from feen._record.tags import Tag
from feen._wording import plural

_PIECE = f"(?:{'|'.join(CSA_KINDS)})"
# A line that only this format has.
MARKER = regex(
    rf"""
    ^[ \t\ufeff]*+ (?: V[23](?:\.[0-9])? | PI(?:[0-9]{{2}}{_PIECE})*+ | P[-+](?:[0-9]{{2}}(?:{_PIECE}|AL))++
                     | P[1-9](?:[ ]*+(?:\*|[-+]{_PIECE})){{5,}}+ ) [ \t]*+ (?: [,\r\n] | \Z )
    """,
    re.VERBOSE | re.MULTILINE,
)

# One game of CSA: its headers, its board and its moves.

# What a footer does not have.
_OF_A_GAME = regex(rf"{MARKER.pattern} | [-+][0-9]{{4}}", re.VERBOSE | re.MULTILINE)
_STATEMENT = regex(r"(?:['$]|N[-+])[^\r\n]*+|[^,\s\ufeff][^,\r\n]*+")
_HEADER = regex(r"(N[-+])(.*)|\$([^:]++):(.*)")
_IGNORED = regex(r"#|'CSA encoding|V[0-9.]++\Z")
_TIME = regex(r"T([0-9]{0,7})(\.[0-9.]*+)?")
_CELL = regex(r"\*|[-+]?\S{1,2}")
_PLACED = regex(r".{1,4}")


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
            records.note_footer(notes, source.text[start:])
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
    diagram = Diagram("CSA", SHOGI, "csa", set_up, records.is_usual_start)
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
        board.cells = records.handicap_board(board.game).cells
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


_BEFORE_NEXT_FILE = regex(r"[-+%T][^'$]*?(?<!,)(?=\ufeff|V[23](?:\.[0-9])?\s*+\Z|'CSA encoding|N\+)")


class CsaSplitter(Splitter):
    """Where one game of a CSA file ends, and the next begins."""

    _has_board = _has_turn = False

    @staticmethod
    def cut(lines: Iterator[tuple[int, str]]) -> Iterator[tuple[int, str, bool]]:
        return records.cut_after(_BEFORE_NEXT_FILE, lines)

    def is_next_entry(self, line: str) -> bool:
        if line == "/" or (self._has_turn and line.startswith(("V", "N+", "N-", "P"))):
            return self.has_content
        self._has_board = self._has_board or line.startswith("P")
        self._has_turn = self._has_turn or (self._has_board and line.startswith(("+", "-")))
        self.has_content = self.has_content or line[:1] not in "'#"
        return False


# Writing CSA.

_ENCODING = "'CSA encoding=UTF-8"


def write(record: Record, notes: list[Note]) -> str:
    board = records.board_to_write(record, notes, "CSA", any_size=False)
    headers = fitted_tags(record._tags, notes, "CSA", _header_name)
    lines = ["V2.2"]
    if not "".join(headers.values()).isascii():
        lines.insert(0, _ENCODING)
    lines += [name + headers.pop(name) for name in ("N+", "N-") if name in headers]
    lines += [f"${name}:{value}" for name, value in headers.items()]
    for rank in range(9):
        lines.append(f"P{rank + 1}" + "".join(map(_cell, board.cells[9 * rank : 9 * rank + 9])))
    for sign in "+-":
        held = (f"00{CSA_NAMES[kind]}" * board.hands.get(sided(kind, sign == "+"), 0) for kind in HAND_ORDER)
        if hand := "".join(held):
            lines.append(f"P{sign}{hand}")
    return "\n".join([*lines, "+" if board.first_to_move else "-"])


def write_tree(tree: GameTree, notes: list[Note]) -> str:
    lines = write(tree.start, notes).split("\n")
    if count := tree.variation_count:
        notes.append(
            Note(
                NoteCode.EXTRAS_DROPPED, f"CSA has no branches, so it leaves out {plural(count, 'variation')}"
            )
        )
    nodes = tree.main_nodes
    passes = [ply for ply, node in enumerate(nodes) if node.move and node.move.is_pass]
    if passes:
        raise FeenError(ErrorCode.INVALID_MOVE, f"move {passes[0]} is a pass, which CSA cannot write")
    note_lost_annotations(notes, nodes, "CSA", ["emt", "remark"])
    for ply, (node, text) in enumerate(zip(nodes, texts_of(tree, "csa", len(nodes)), strict=True)):
        name = node.ending and csa_name(node.ending, tree.is_first(ply))
        if node.ending and not re.fullmatch(r"[-+\w]+", name):
            note_lost_ending(notes, node.ending, "CSA")
        elif ply:
            lines.append(text or "%" + name)
            if (seconds := whole_seconds(node, "emt")) is not None:
                lines.append(f"T{seconds}{''.join(command_values(node, 'emt')[0].partition('.')[1:])}")
        lines += ["'*" + line for line in comment_lines(node)]
        lines += ["' " + remark for remark in command_values(node, "remark")]
    if lines[0] != _ENCODING and not "".join(lines).isascii():
        lines.insert(0, _ENCODING)
    return "\n".join(lines)


def _cell(cell: str) -> str:
    if cell == EMPTY:
        return " * "
    return ("+" if cell.isupper() else "-") + CSA_NAMES[cell.upper()]


def _header_name(name: str) -> str:
    return name if re.fullmatch(r"N[-+]|\w[-+\w]*", name, re.ASCII) else ""


def recognises(text: str) -> bool:
    return MARKER.search(text) is not None


FORMAT = Format(
    "csa",
    "CSA",
    recognises,
    parse,
    write,
    ("tags", "pockets"),
    write_tree=write_tree,
    move_notation="csa",
    shows_game=lambda game: game == SHOGI,
    many_lines=True,
    splitter=CsaSplitter,
    separator="/",
    tag_names="csa",
    own_encoding=partial(shogi_encoding, recognises),
)

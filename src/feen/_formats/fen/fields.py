"""The fields that FEN's dialects share, and the moves or EPD operations that may follow them."""

import re
from typing import Protocol

from feen._board.board import LARGEST_COUNTER, Board
from feen._errors import ErrorCode, FeenError
from feen._excerpt import has_line_break, quote
from feen._formats.format import Hints, Notes
from feen._formats.movetext import Movetext
from feen._formats.source import Source
from feen._formats.tag_names import note_changed_tags
from feen._loading import regex
from feen._position import Position
from feen._record import Record, make_record
from feen._record.notes import Note, NoteCode
from feen._record.tags import ALTERNATIVES, LINES, Tag, counters_from_tags

# EPD's operations, such as `bm Nf3; id "test 1";`, in both directions.

_STRING = r"""
    " (?: [^"\\] | \\. )*+ " (?= \s*+ (?: [;"] | \Z ) )    # with escapes, as python-chess writes it
    | " [^"]*+ "?                                          # or without, as the standard has it
"""
_OPERATION = regex(
    rf"""
    [\s;]*+ (?P<name> [^\s;]++ )
    (?P<operands> (?: {_STRING} | [^;"]++ )*+ )
    (?: ; (?: [\s;]*+ \Z )? )?
    """,
    re.VERBOSE,
)
_QUOTED = regex(_STRING, re.VERBOSE)
_ESCAPE = regex(r'\\(["\\])')
_NOT_IN_A_NAME = regex(r"[^A-Za-z0-9_]")
_MOVES = regex(r"[-+#=@*!? A-Za-z0-9]*")
_NUMBER = regex(r"[-+]?[0-9]+(?:\.[0-9]+)?")


def _read_operations(text: str) -> tuple[Tag, ...]:
    tags = [
        Tag(match["name"], _QUOTED.sub(_unquoted, match["operands"].strip()), match[0])
        for match in _OPERATION.finditer(text)
    ]
    return tuple(tags)


def _unquoted(string: re.Match[str]) -> str:
    return _ESCAPE.sub(r"\1", string[0][1:].removesuffix('"'))


def write_operations(tags: list[Tag], notes: list[Note]) -> str:
    """What follows EPD's four fields, with the space in front of it."""
    text, renamed, lost = "", [], []
    for tag in tags:
        spelling = tag.spelling
        if not spelling:
            if not tag.name or not tag.name.isascii():
                lost.append(tag.name)
                continue
            name = _operation_name(tag.name)
            if name != tag.name or has_line_break(tag.value):
                renamed.append(tag.name)
            spelling = f" {name}{_operands(name, tag.value)};"
        if text and not text.rstrip().endswith(";") and not spelling.lstrip().startswith(";"):
            text += ";"
        text += spelling if text or spelling[0] in " ;" else " " + spelling
    note_changed_tags(notes, "EPD", renamed, lost)
    return text


def _operation_name(name: str) -> str:
    """A column's number becomes a comment's name, such as c2. "moves" would start a list of moves."""
    name = _NOT_IN_A_NAME.sub("_", name)
    if name == "moves":
        return "Moves"
    return name if name[0].isalpha() else "c" + name


def _operands(name: str, value: str) -> str:
    is_text = name == "id" or (name[0] == "c" and name[1:].isdigit())
    if name in (*ALTERNATIVES, *LINES) and _MOVES.fullmatch(value):
        return f" {value}".rstrip()
    if _NUMBER.fullmatch(value) and not is_text:
        return f" {value}"
    escaped = " ".join(value.splitlines()).replace("\\", "\\\\").replace('"', '\\"')
    return f' "{escaped}"'


_ANOTHER_BOARD = regex(r"\"(?:[^\"\\]|\\.)*+\"|\"[^\"]*+\"|(?P<board>(?<![^ ;])(?:[^ /;\"]*+/){7}[^ ;]*+)")
# EPD operations end in a semicolon. People often lose it when there is only one of these common ones.
_COMMON_OPERATION = regex(r"(?:bm|am|id|c[0-9]|ce|dm|pv|acd|hmvc|fmvn)\s")
_RESULTS = {
    "resign",
    "win",
    "draw",
    "mate",
    "timeout",
    "sennichite",
    "rep_draw",
    "1-0",
    "0-1",
    "1/2-1/2",
    "*",
}
_MOVE_LIST = regex(r"[ ]moves(?![^ ;])[^;]*+")
_MOVE = regex("[^ ]++")
COUNTER_DIGITS = len(str(LARGEST_COUNTER))

# The parts of a dialect's pattern. A position's own fields end at a semicolon, or at the word "moves".
END = "(?![^ ;])"
WORD = f"(?!moves{END})[^ ;]++"
NUMBER = f"[0-9]++{END}"
BOARD_AND_TURN = f"(?P<board>(?:{WORD})?+) (?: [ ](?P<turn>{WORD}) )?+"


class DialectReader(Protocol):
    """Reads one dialect in one game. Its errors point into the text that `fields` matched."""

    # Gives each of the position's own fields its name, whether or not it is well formed.
    fields: re.Pattern[str]

    def position(self, fields: re.Match[str], hints: Hints, notes: Notes) -> Position: ...

    def read(self, fields: re.Match[str], hints: Hints, notes: Notes) -> tuple[Record, Movetext | None]: ...


def is_number(word: str) -> bool:
    return word.isdigit() and word.isascii()


def field_error(fields: re.Match[str], name: str, message: str) -> FeenError:
    return FeenError(ErrorCode.INVALID_FIELD, message, fields.string, *fields.span(name))


def assumed_turn(
    fields: re.Match[str], turns: dict[str, bool], rule: str, hints: Hints, notes: Notes
) -> bool:
    """Whether the first side is to move, where the field is none of `turns`."""
    if turn := fields["turn"]:
        raise field_error(fields, "turn", f"the side to move is {rule}, not {quote(turn)}")
    if hints.turn:
        notes.add(NoteCode.FIELDS_ASSUMED, f'the side to move is missing; the label gave "{hints.turn}"')
        return turns[hints.turn]
    notes.add_missing_turn(next(iter(turns)))
    return True


def counter(word: str | None, notes: Notes) -> int | None:
    """The word is a number, or a dash."""
    if not word:
        return None
    if word == "-":
        notes.add(NoteCode.FIELDS_ASSUMED, "a dash in place of a move counter was taken for none")
        return None
    if len(word) <= COUNTER_DIGITS:
        return int(word)
    if len(word.lstrip("0")) <= COUNTER_DIGITS:
        return int(word[-COUNTER_DIGITS:])
    notes.add(NoteCode.COUNTERS_DROPPED, f"the counter {quote(word)} is too large, and was left out")
    return None


def read_rest(
    fields: re.Match[str], board: Board, strict: bool, notes: Notes
) -> tuple[Record, Movetext | None]:
    """Take the moves or the EPD operations that follow the fields, and refuse anything else."""
    text, end, movetext = fields.string, fields.end(), None
    board.require_position()
    if end == len(text):
        return make_record(board), None
    if moves := _MOVE_LIST.match(text, end):
        movetext, end = _movetext(text, end + len(" moves"), moves.end(), strict, notes), moves.end()
    start = end + 1 if text.startswith(" ", end) else end
    rest = text[start:]
    if rest == ";":
        notes.add(NoteCode.UNWRAPPED, "the position was read without the punctuation after it")
    elif rest:
        for match in _ANOTHER_BOARD.finditer(text, start) if "/" in rest else ():
            if match["board"]:
                raise Source.of(text).second_position(*match.span())
        is_epd = (";" in rest and (rest[0].isalpha() or rest[0] == ";")) or _COMMON_OPERATION.match(rest)
        if moves or not is_epd:
            raise Source.of(text).stray_text(start)
        tags = _read_operations(text[end:])
        board.counters = counters_from_tags(tags, board.counters)
        return make_record(board, tags), None
    return make_record(board), movetext


def _movetext(text: str, start: int, end: int, strict: bool, notes: Notes) -> Movetext:
    moves = [(move[0], move.start()) for move in _MOVE.finditer(text, start, end)]
    ending = moves.pop() if moves and moves[-1][0] in _RESULTS and not strict else None
    movetext = Movetext("engine")
    for move in moves:
        movetext.add_main(*move)
    if ending:
        notes.add(NoteCode.EXTRAS_DROPPED, f"the result, {quote(ending[0])}, was left out")
        movetext.add(*ending, movetext.last, is_ending=True)
    return movetext

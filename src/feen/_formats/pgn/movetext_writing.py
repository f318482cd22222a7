"""A tree's moves as PGN's movetext."""

import re

from feen._errors import ErrorCode, FeenError
from feen._formats.endings import result_of
from feen._formats.pgn.movetext import DEEPEST_VARIATION
from feen._formats.tree_writing import Row, note_lost_ending
from feen._record import Record
from feen._record.nodes import COLORS, RESULTS, Node, children_of, main_line_of
from feen._record.notes import Note, NoteCode

_WIDTH = 79
_LETTERS = {color: letter for letter, color in COLORS.items()}
# What would end a comment, be read as a command in it, or be taken for the next game's first tag.
_BREAKS_OUT = re.compile(r"\}|\[%|[\r\n][\s\ufeff]*+(?=\[)")
_HARMLESS = {"}": ")", "[%": "[ %"}
_NOT_IN_A_COMMAND = str.maketrans("[]}\r\n", "())  ")
_RESPELT = Note(NoteCode.CHARACTERS_REPLACED, "some comments were respelt, since they held PGN's own signs")


def movetext_words(record: Record, rows: list[Row], notes: list[Note]) -> list[str]:
    """Without the result. A line may be broken between any two of them."""
    children = children_of([row.node for row in rows])
    # Plies are counted from the first side's move 1, which is 2.
    first_ply = 2 * _move_number(record) + rows[0].is_first - 1
    words: list[str] = []
    # What is still to be written, last first: a node's move, that of a variation, its children, or a ")".
    waiting = [("children", 0)]
    depth, needs_number = 0, True
    _annotate(words, rows[0].node, notes)
    while waiting:
        task, index = waiting.pop()
        if task == ")":
            words[-1] += ")"
            depth, needs_number = depth - 1, True
            continue
        if task == "children":
            following = children[index]
            if len(following) != 1 or rows[following[0]].node.ending:
                waiting += _branches(rows, following, words, notes)
                continue
            index = following[0]
            waiting.append(("children", index))
        node, text, ply, is_first = rows[index]
        if is_first or needs_number or task == "(" or node.opening_comment:
            text = f"{(first_ply + ply) // 2}{'.' if is_first else '...'} {text}"
        start = len(words)
        if node.opening_comment:
            words.append(_comment(node.opening_comment, "", notes))
        words.append(text)
        if task == "(":
            words[start], depth = "(" + words[start], depth + 1
            _require_shallow(depth)
        needs_number = _annotate(words, node, notes)
    return words


def _branches(
    rows: list[Row], children: list[int], words: list[str], notes: list[Note]
) -> list[tuple[str, int]]:
    """The main move, then each variation, and then the rest of the main line. An ending is no move."""
    moves = []
    for child in children:
        if rows[child].node.ending:
            _annotate(words, rows[child].node._replace(commands=()), notes)
        else:
            moves.append(child)
    if not moves:
        return []
    variations = [(task, child) for child in moves[:0:-1] for task in (")", "children", "(")]
    return [("children", moves[0]), *variations, ("move", moves[0])]


def closing_result(rows: list[Row], notes: list[Note], title: str) -> str:
    """The result that the first ending gives, or "". Shogi's closing words themselves are lost."""
    endings = [row for row in rows if row.node.ending]
    for row in endings:
        if row.node.ending not in RESULTS:
            note_lost_ending(notes, row.node.ending, title)
    main_length = len(main_line_of([row.node for row in rows]))
    own = [row for row in endings if row is rows[main_length - 1] or row.node.ending in RESULTS]
    return result_of(own[0].node.ending, own[0].is_first).strip("*") if own else ""


def _move_number(record: Record) -> int:
    if record.fullmove_number is None and record.move_number:
        return (record.move_number + 1) // 2
    return record.fullmove_number or 1


def _require_shallow(depth: int) -> None:
    if depth > DEEPEST_VARIATION:
        raise FeenError(ErrorCode.INPUT_TOO_LONG, f"variations can be at most {DEEPEST_VARIATION:,} deep")


def _annotate(words: list[str], node: Node, notes: list[Note]) -> bool:
    """Add its glyphs and its comment, and say whether it has a comment."""
    for glyph in node.glyphs:
        words.append(f"${glyph}")
    if node.comment or node.commands or node.arrows:
        words.append(_comment(node.comment, _commands(node, notes), notes))
        return True
    return False


def _comment(words: str, commands: str, notes: list[Note]) -> str:
    harmless = _BREAKS_OUT.sub(lambda match: _HARMLESS.get(match[0], " "), words)
    if harmless != words and _RESPELT not in notes:
        notes.append(_RESPELT)
    return f"{{ {harmless}{' ' if words and commands else ''}{commands} }}"


def arrow_commands(node: Node) -> list[tuple[str, str]]:
    circles = ",".join(_LETTERS[color] + start for start, end, color in node.arrows if start == end)
    arrows = ",".join(_LETTERS[color] + start + end for start, end, color in node.arrows if start != end)
    return [(name, value) for name, value in (("csl", circles), ("cal", arrows)) if value]


def _commands(node: Node, notes: list[Note]) -> str:
    text = ""
    for name, value in (*arrow_commands(node), *node.commands):
        harmless = value.translate(_NOT_IN_A_COMMAND)
        if harmless != value and _RESPELT not in notes:
            notes.append(_RESPELT)
        text += f"[%{name} {harmless}]"
    return text


def wrapped(words: list[str]) -> str:
    """A comment is never broken, so that it comes back as it was."""
    lines, line = [], ""
    for word in words:
        if line and len(line) + 1 + len(word) > _WIDTH:
            lines.append(line)
            line = ""
        line = f"{line} {word}" if line else word
    return "\n".join([*lines, line])

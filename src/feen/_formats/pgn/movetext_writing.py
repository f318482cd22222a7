"""A tree's moves as PGN's movetext."""

import re
from collections.abc import Iterator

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
    words = list(_annotations(rows[0].node, notes))
    # Each is a node to write, a node whose children are next, or a bracket.
    waiting: list[tuple[str, int]] = [("children", 0)]
    depth, needs_number = 0, True
    while waiting:
        task, index = waiting.pop()
        if task == "children":
            moves = [child for child in children[index] if not rows[child].node.ending]
            for child in children[index] if len(moves) < len(children[index]) else ():
                if rows[child].node.ending:
                    words += _annotations(rows[child].node._replace(commands=()), notes)
            if moves:
                waiting.append(("children", moves[0]))
                for child in moves[:0:-1]:
                    waiting += [(")", child), ("children", child), ("(", child)]
                waiting.append(("move", moves[0]))
        elif task == ")":
            words[-1] += ")"
            depth, needs_number = depth - 1, True
        else:
            node, text, ply, is_first = rows[index]
            if is_first or needs_number or task == "(" or node.opening_comment:
                text = f"{(first_ply + ply) // 2}{'.' if is_first else '...'} {text}"
            added = [_comment(node.opening_comment, "", notes), text] if node.opening_comment else [text]
            if task == "(":
                added[0], depth = "(" + added[0], depth + 1
                _require_shallow(depth)
            words += added
            words += _annotations(node, notes)
            needs_number = words[-1][-1] == "}"
    return words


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


def _annotations(node: Node, notes: list[Note]) -> Iterator[str]:
    for glyph in node.glyphs:
        yield f"${glyph}"
    if node.comment or node.commands or node.arrows:
        yield _comment(node.comment, _arrows(node) + _commands(node, notes), notes)


def _comment(words: str, commands: str, notes: list[Note]) -> str:
    harmless = _BREAKS_OUT.sub(lambda match: _HARMLESS.get(match[0], " "), words)
    if harmless != words and _RESPELT not in notes:
        notes.append(_RESPELT)
    return f"{{ {harmless}{' ' if words and commands else ''}{commands} }}"


def _arrows(node: Node) -> str:
    circles = ",".join(_LETTERS[color] + start for start, end, color in node.arrows if start == end)
    arrows = ",".join(_LETTERS[color] + start + end for start, end, color in node.arrows if start != end)
    return (circles and f"[%csl {circles}]") + (arrows and f"[%cal {arrows}]")


def _commands(node: Node, notes: list[Note]) -> str:
    text = ""
    for name, value in node.commands:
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

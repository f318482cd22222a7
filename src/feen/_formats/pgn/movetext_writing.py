"""A tree's moves as PGN's movetext."""

import re
from collections.abc import Sequence

from feen._errors import ErrorCode, FeenError
from feen._formats.endings import result_of
from feen._formats.pgn.movetext import DEEPEST_VARIATION
from feen._formats.tree_writing import note_lost_ending
from feen._record import Record
from feen._record.game_tree import GameTree
from feen._record.nodes import COLORS, RESULTS, Node
from feen._record.notes import Note, NoteCode

_WIDTH = 79
_LETTERS = {color: letter for letter, color in COLORS.items()}
# What would end a comment, be read as a command in it, or be taken for the next game's first tag.
_BREAKS_OUT = re.compile(r"\}|\[%|[\r\n][\s\ufeff]*+(?=\[)")
_HARMLESS = {"}": ")", "[%": "[ %"}
_NOT_IN_A_COMMAND = str.maketrans("[]}\r\n", "())  ")
_RESPELT = Note(NoteCode.CHARACTERS_REPLACED, "some comments were respelt, since they held PGN's own signs")


def movetext_words(tree: GameTree, texts: list[str], notes: list[Note]) -> list[str]:
    """Without the result. A line may be broken between any two of them. `texts` has each node's move."""
    nodes, children = tree.nodes, tree.children
    words: list[str] = []
    _annotate(words, nodes[0], notes)
    # Plies are counted from the first side's move 1, which is 2.
    first_ply = 2 * _move_number(tree.start) + (not tree.start._board.first_to_move)
    # What is still to be written, last first: a bracket, and the moves that may come next with their ply.
    waiting = [("", children[0], first_ply)]
    depth = 0
    while waiting:
        bracket, moves, ply = waiting.pop()
        if bracket == ")":
            words[-1] += ")"
            depth -= 1
        elif bracket:
            _require_shallow(depth := depth + 1)
        opening, needs_number = bracket.strip(")"), True
        while moves:
            if len(moves) > 1 or nodes[moves[0]].ending:
                moves = _without_endings(nodes, moves, words, notes)
                if not moves:
                    break
            index = moves[0]
            node, text = nodes[index], texts[index]
            if node.opening_comment:
                words.append(opening + _comment(node.opening_comment, "", notes))
                opening, needs_number = "", True
            if ply % 2 == 0 or needs_number:
                text = f"{opening}{ply // 2}{'...' if ply % 2 else '.'} {text}"
            words.append(text)
            opening, needs_number = "", _annotate(words, node, notes)
            if len(moves) > 1:
                # The main move is followed by each variation, and then by the rest of its own line.
                waiting.append(("", children[index], ply + 1))
                waiting += [task for other in moves[:0:-1] for task in ((")", [], 0), ("(", [other], ply))]
                break
            moves, ply = children[index], ply + 1
    return words


def _without_endings(
    nodes: Sequence[Node], children: list[int], words: list[str], notes: list[Note]
) -> list[int]:
    """An ending is no move, but what is said about it is written."""
    for child in children:
        if nodes[child].ending:
            _annotate(words, nodes[child]._replace(commands=()), notes)
    return [child for child in children if not nodes[child].ending]


def closing_result(tree: GameTree, notes: list[Note], title: str) -> str:
    """The result that the first ending gives, or "". Shogi's closing words themselves are lost."""
    endings = [(index, node.ending) for index, node in enumerate(tree.nodes) if node.ending]
    for _, ending in endings:
        if ending not in RESULTS:
            note_lost_ending(notes, ending, title)
    for index, ending in endings:
        if ending in RESULTS:
            return ending
        if index == len(tree.main_nodes) - 1:
            return result_of(ending, tree.is_first(index)).strip("*")
    return ""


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
    for name, value in (*arrow_commands(node), *node.commands) if node.arrows else node.commands:
        harmless = value.translate(_NOT_IN_A_COMMAND)
        if harmless != value and _RESPELT not in notes:
            notes.append(_RESPELT)
        text += f"[%{name} {harmless}]"
    return text


def wrapped(words: list[str]) -> str:
    """A comment is never broken, so that it comes back as it was."""
    lines, line = [], ""
    for word in words:
        if not line:
            line = word
        elif len(line) + len(word) < _WIDTH:
            line = f"{line} {word}"
        else:
            lines.append(line)
            line = word
    return "\n".join([*lines, line])

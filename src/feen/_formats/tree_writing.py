"""What the writers of move trees share: each move's text and place, and notes on what a format lacks."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from feen._excerpt import quote
from feen._formats.source import LINE_END
from feen._games.move_notations import notation_named
from feen._record import Record, setup_of
from feen._record.nodes import Node, count_variations, plies_of, walk
from feen._record.notes import Note, NoteCode
from feen._wording import listed, plural

_TIME = re.compile(r"([0-9]{1,4}):([0-9]{1,2}):([0-9]{1,2})(\.[0-9]++)?")
_COMMAND_NAMES = {"clk": "clocks", "emt": "times", "eval": "scores", "bookmark": "bookmarks"}


class Row(NamedTuple):
    node: Node
    # The move in the notation that was asked for, or "" for the root or an ending.
    text: str
    ply: int
    # Whether the first side makes the move, or at an ending would make it.
    is_first: bool


def rows_of(record: Record, nodes: Sequence[Node], notation: str) -> list[Row]:
    """One for each node."""
    is_first, chosen = record.position.active_style.is_first, notation_named(notation)
    texts = [node.text for node in nodes[1:]]
    if record.game.notations[:1] != (notation,) or chosen.refers_back:
        steps = walk(nodes, setup_of(record))
        texts = [
            chosen.writer(setup, previous)(node.move) if node.move else node.text
            for node, _, setup, previous in steps
        ]
    plies = plies_of(nodes)
    sides = [is_first == (ply % 2 == 1) for ply in plies]
    return list(map(Row._make, zip(nodes, ["", *texts], plies, sides, strict=True)))


def comment_lines(node: Node) -> list[str]:
    """For a format that has no comment in front of a move."""
    return [line for text in (node.opening_comment, node.comment) if text for line in LINE_END.split(text)]


def command_values(node: Node, name: str) -> list[str]:
    return [" ".join(value.splitlines()) for each, value in node.commands if each == name]


def seconds_of(node: Node, name: str) -> int | None:
    """A command such as `emt`, in whole seconds."""
    for value in command_values(node, name):
        if match := _TIME.fullmatch(value):
            return 3600 * int(match[1]) + 60 * int(match[2]) + int(match[3])
    return None


def time_text(seconds: int) -> str:
    return f"{seconds // 3600}:{seconds // 60 % 60:02}:{seconds % 60:02}"


def times_of(rows: list[Row]) -> list[tuple[int, int] | None]:
    """For each row that has a time: the seconds that its move took, and its side's total."""
    times: list[tuple[int, int] | None] = []
    totals: list[int] = []
    for row in rows:
        del totals[row.ply :]
        spent, total = seconds_of(row.node, "emt"), seconds_of(row.node, "total")
        if total is None:
            total = (totals[-2] if len(totals) > 1 else 0) + (spent or 0)
        totals.append(total)
        times.append(None if spent is None else (spent, total))
    return times


def note_lost_annotations(notes: list[Note], nodes: Sequence[Node], title: str, kept: Sequence[str]) -> None:
    """For a format with no glyphs or arrows. `kept` names the commands that it has."""
    lost = [name for name in ("glyphs", "arrows") if any(getattr(node, name) for node in nodes)]
    names = (name for node in nodes for name, _ in node.commands if name not in (*kept, "total"))
    lost += dict.fromkeys(_COMMAND_NAMES.get(name) or f"{quote(name)} commands" for name in names)
    if lost:
        notes.append(Note(NoteCode.EXTRAS_DROPPED, f"{title} has no place for the {listed(lost[:8])}"))


def note_lost_ending(notes: list[Note], ending: str, title: str) -> None:
    note = Note(NoteCode.EXTRAS_DROPPED, f"{title} has no word for the ending {quote(ending)}")
    if note not in notes[-8:]:
        notes.append(note)


def contents(moves: int, variations: int, comments: int) -> str:
    """Such as "41 moves and 1 comment"."""
    counts = {"move": moves, "variation": variations, "comment": comments}
    return listed([plural(count, noun) for noun, count in counts.items() if count])


def contents_of(nodes: Sequence[Node]) -> str:
    moves = sum(not node.ending for node in nodes[1:])
    comments = sum(bool(node.comment or node.opening_comment or node.arrows) for node in nodes)
    return contents(moves, count_variations(nodes), comments)

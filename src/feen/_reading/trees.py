"""From a start and its movetext to a tree."""

from collections.abc import Iterator
from itertools import takewhile
from operator import eq

from feen._errors import FeenError
from feen._formats.format import Notes, Ply, Resolved
from feen._formats.movetext import ROOT, Movetext, PlayedLine
from feen._games.playing import spell
from feen._loading import regex
from feen._reading.positions import illegal_moves, note_illegal_moves, obstacle, plies_to_play
from feen._reading.spellings import move_error, record_of, settled_line, text_player
from feen._record import Record
from feen._record.game_tree import GameTree
from feen._record.node_annotations import JUDGEMENTS
from feen._record.nodes import (
    COLORS,
    Arrow,
    Node,
    Played,
    as_root,
    plies_of,
    replay,
    require_few_nodes,
    resolved_node,
)
from feen._record.notes import NoteCode

_ARROW = regex(rf"\s*+([{''.join(COLORS)}])([a-z]++[0-9]++)([a-z]++[0-9]++)?\s*+")
_TEXT_FORMATS = {"game": "pgn", "column": "csv", "engine": "csv"}


def build_tree(resolved: Resolved, ply: Ply | None) -> tuple[GameTree, Notes]:
    """From the start, or from `ply`."""
    notes = Notes([*resolved.notes, *resolved.game_notes])
    movetext, start = resolved.movetext or Movetext("game"), resolved.start
    count = 0 if ply is None or not resolved.movetext else plies_to_play(resolved, len(movetext.main), ply)
    if reason := movetext.main and obstacle(resolved, movetext):
        notes.add(NoteCode.FIELDS_ASSUMED, f"the moves were kept as text, from the first: {reason}")
        return GameTree(start, text_nodes(movetext, start), _TEXT_FORMATS[movetext.kind]), notes
    line = settled_line(resolved.source, start._board, movetext, count)
    if line.spelling.note:
        notes.add(NoteCode.MOVES_PLAYED, line.spelling.note)
    order, nodes = movetext.in_tree_order(movetext.main[count - 1] if count else ROOT)
    _annotate(nodes, order, movetext, start)
    if count:
        start, nodes[0] = record_of(line.steps[count - 1].after, start), as_root(nodes[0])
        _note_earlier_annotations(movetext, count, notes)
    forgiven: list[Played] = []

    def sound_steps() -> Iterator[Played]:
        for step in replay_movetext(movetext, line, count, order, nodes):
            if step.reason:
                if step.move is None:
                    raise move_error(
                        resolved.source, count + plies_of(nodes)[step.at], nodes[step.at], step.reason
                    )
                forgiven.append(step)
            yield step

    tree = GameTree.played(start, nodes, sound_steps())
    illegal = illegal_moves(movetext, line.steps[:count])
    illegal += [(count + tree.plies[step.at], nodes[step.at], step.reason) for step in forgiven]
    note_illegal_moves(notes, illegal)
    return tree, notes


def replay_movetext(
    movetext: Movetext, line: PlayedLine, ply: int, order: list[int], nodes: list[Node]
) -> Iterator[Played]:
    """All that follows this ply of the main line, as `in_tree_order` gave it. `line` is not played again."""
    require_few_nodes(len(movetext.nodes))
    board, previous = (line.steps[ply - 1].after, line.steps[ply - 1].move) if ply else (line.start, None)
    # A variation comes first in the tree if it follows no move, or lacks a pass that the main line has.
    shared = sum(takewhile(bool, map(eq, order[1:], movetext.main[ply:])))
    return replay(board, nodes, text_player(nodes, line.spelling), previous, line.steps[ply : ply + shared])


def move_to(resolved: Resolved, ply: int) -> Node:
    """The main line's move that leads there, with its commands."""
    movetext = resolved.movetext
    if not (movetext and ply):
        return Node()
    line = settled_line(resolved.source, resolved.start._board, movetext, len(movetext.main))
    _, before, move, after, _ = line.steps[ply - 1]
    assert move
    said = movetext.annotations.get(movetext.main[ply - 1])
    return Node(move, 0, spell(before, move, after), commands=tuple(said.commands) if said else ())


def text_format_of(resolved: Resolved) -> str:
    """If feen cannot play the moves, the one format that can have their text back. Otherwise ""."""
    movetext = resolved.movetext
    return _TEXT_FORMATS[movetext.kind] if movetext and movetext.main and obstacle(resolved, movetext) else ""


def _note_earlier_annotations(movetext: Movetext, ply: int, notes: Notes) -> None:
    earlier = {ROOT, *movetext.main[: ply - 1]}
    has_variations = sum(parent in earlier for parent in movetext.parents[1:]) > len(earlier)
    if has_variations or any(said.comments for at, said in movetext.annotations.items() if at in earlier):
        notes.add(NoteCode.EXTRAS_DROPPED, "the comments and variations before this ply were left out")


def text_nodes(movetext: Movetext, start: Record) -> tuple[Node, ...]:
    """For a tree whose moves are not played."""
    order, nodes = movetext.in_tree_order()
    _annotate(nodes, order, movetext, start)
    return tuple(resolved_node(node, None, node.text.rstrip(JUDGEMENTS)) for node in nodes)


def _annotate(nodes: list[Node], order: list[int], movetext: Movetext, start: Record) -> None:
    for at, said in enumerate(map(movetext.annotations.get, order)):
        if said is None:
            continue
        arrows: list[Arrow] = []
        commands = []
        for name, value in said.commands:
            if name in ("csl", "cal") and (drawn := _arrows(value, start)):
                arrows += drawn
            else:
                commands.append((name, value))
        nodes[at] = Node(
            *nodes[at][:6],
            said.comment,
            said.opening_comment,
            tuple(said.glyphs),
            tuple(arrows),
            tuple(commands),
        )


def _arrows(text: str, start: Record) -> list[Arrow]:
    """None of them, unless all are sound."""
    arrows, square = [], start.position.square_name
    for part in text.split(","):
        if not (match := _ARROW.fullmatch(part)):
            return []
        try:
            arrows.append((square(match[2]), square(match[3] or match[2]), COLORS[match[1]]))
        except FeenError:
            return []
    return arrows

"""The last step of a reading that keeps the moves: from a start and its movetext to a MoveTree."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from feen._errors import FeenError
from feen._formats.movetext import JUDGEMENTS, ROOT, Movetext, WrittenMove
from feen._formats.notes import Notes
from feen._formats.options import Ply
from feen._formats.playing import Illegal, Spelling, move_error, play_line, read_written, spellings
from feen._formats.replay import note_illegal_moves, obstacle, plies_to_play
from feen._formats.steps import Resolved
from feen._games.board import Board
from feen._games.movement.move import IllegalMoveError, Move
from feen._games.playing import play, spell
from feen._record import Record, setup_of
from feen._record.nodes import COLORS, Arrow, Node, as_root, require_few_nodes
from feen._record.notes import NoteCode
from feen._record.tree import MoveTree, make_tree

_ARROW = re.compile(rf"\s*+([{''.join(COLORS)}])([a-z]++[0-9]++)([a-z]++[0-9]++)?\s*+")
_TEXT_FORMATS = {"game": "pgn", "column": "csv", "engine": "csv"}


@dataclass(slots=True)
class Played:
    """One of a movetext's moves, tried."""

    written: WrittenMove
    # Its number along its line, from 1.
    ply: int
    child_count: int
    # None for an ending, and for a move that cannot be played.
    move: Move | None
    # As `spell` gives it.
    text: str
    # Why it is illegal.
    reason: str
    # The setup after it, until the next move is tried.
    setup: Board


def play_all(
    movetext: Movetext, root: int, ply: int, start: Board, previous: Move | None, spelling: Spelling
) -> Iterator[Played]:
    """Each move after `root`, a main line before its variations. What follows a fault is left out."""
    require_few_nodes(len(movetext.moves))
    children = movetext.children
    waiting = [(index, ply + 1, start, previous) for index in reversed(children[root])]
    while waiting:
        index, ply, setup, previous = waiting.pop()
        written, following = movetext.moves[index], children[index]
        move, text, reason = None, "", written.fault
        if not (reason or written.is_ending):
            try:
                move, reason = read_written(setup, written.text, spelling, previous)
                before, setup = setup, play(setup, move)
                text = spell(before, move, setup)
            except IllegalMoveError as error:
                reason = str(error)
        yield Played(written, ply, len(following), move, text, reason, setup)
        if move and following:
            waiting += [(child, ply + 1, setup, move) for child in reversed(following)]


def spelling_of(resolved: Resolved, movetext: Movetext) -> Spelling:
    """Where there are several ways to read the moves, the main line decides."""
    ways = spellings(resolved.start.game, movetext)
    if len(ways) == 1 or not movetext.main:
        return ways[0]
    return play_line(resolved.source, resolved.start, movetext.main_line(), ways, False).spelling


def build_tree(resolved: Resolved, ply: Ply | None) -> tuple[MoveTree, Notes]:
    """From the start, or from `ply`."""
    notes = Notes([*resolved.notes, *resolved.game_notes])
    movetext, start = resolved.movetext or Movetext("game"), resolved.start
    count = 0 if ply is None or not resolved.movetext else plies_to_play(resolved, len(movetext.main), ply)
    if reason := movetext.main and obstacle(resolved, movetext):
        message = f"the moves were kept as text, from the first: {reason}"
        notes.add(NoteCode.FIELDS_ASSUMED, message)
        return make_tree(start, list(text_nodes(movetext, start)), _TEXT_FORMATS[movetext.kind]), notes
    spelling, setup, previous, illegal = spelling_of(resolved, movetext), setup_of(start), None, []
    if spelling.note:
        notes.add(NoteCode.MOVES_PLAYED, spelling.note)
    root = movetext.main[count - 1] if count else ROOT
    nodes = [_node(movetext.moves[root], None, "", len(movetext.children[root]), start)]
    if count:
        line = play_line(resolved.source, start, movetext.main_line()[:count], [spelling], False)
        start, setup, previous, illegal = line.last, line.last._board, line.last_move, line.illegal
        nodes[0] = as_root(nodes[0])
        _note_earlier_annotations(movetext, root, notes)
    for played in play_all(movetext, root, count, setup, previous, spelling):
        if played.reason and played.move is None:
            raise move_error(resolved.source, played.ply, played.written, played.reason)
        if played.reason:
            illegal.append(Illegal(played.ply, played.written, played.reason, 1))
        nodes.append(_node(played.written, played.move, played.text, played.child_count, start))
    note_illegal_moves(notes, illegal)
    return make_tree(start, nodes), notes


def text_format_of(resolved: Resolved) -> str:
    """If feen cannot play the moves, the one format that can have their text back. Otherwise ""."""
    movetext = resolved.movetext
    return _TEXT_FORMATS[movetext.kind] if movetext and movetext.main and obstacle(resolved, movetext) else ""


def _note_earlier_annotations(movetext: Movetext, root: int, notes: Notes) -> None:
    earlier = {ROOT, *movetext.main[: movetext.main.index(root)]}
    has_variations = sum(move.parent in earlier for move in movetext.moves[1:]) > len(earlier)
    if has_variations or any(movetext.moves[index].comments for index in earlier):
        notes.add(NoteCode.EXTRAS_DROPPED, "the comments and variations before this ply were left out")


def text_nodes(movetext: Movetext, start: Record) -> Iterator[Node]:
    children, waiting = movetext.children, [ROOT]
    while waiting:
        index = waiting.pop()
        written = movetext.moves[index]
        text = "" if written.is_ending or index == ROOT else written.text.rstrip(JUDGEMENTS)
        yield _node(written, None, text, len(children[index]), start)
        waiting += reversed(children[index])


def _node(written: WrittenMove, move: Move | None, text: str, child_count: int, start: Record) -> Node:
    if move and not (written.comments or written.commands or written.glyphs or written.opening_comment):
        return Node(move, child_count, text)
    arrows: list[Arrow] = []
    commands = []
    for name, value in written.commands:
        if name in ("csl", "cal") and (drawn := _arrows(value, start)):
            arrows += drawn
        else:
            commands.append((name, value))
    comment, opening, glyphs = written.comment, written.opening_comment, tuple(written.glyphs)
    ending = written.text if written.is_ending else ""
    return Node(move, child_count, text, comment, opening, glyphs, tuple(arrows), tuple(commands), ending)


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

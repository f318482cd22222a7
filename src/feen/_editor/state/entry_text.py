"""An entry's text as a tree, and the place in it that the text stands for."""

from contextlib import suppress
from dataclasses import replace

from feen._editor.state.entry_tree import Tree
from feen._errors import FeenError
from feen._formats.format import Ply, Resolved
from feen._formats.movetext import Movetext
from feen._reading.requests import Request, resolve_with_moves
from feen._reading.trees import build_tree, text_nodes
from feen._record import Record
from feen._record.nodes import require_few_nodes
from feen._record.puzzles import puzzle_ply


def tree_of(request: Request, record: Record, wanted: Ply | None) -> tuple[Tree, int]:
    """`record` is what the request gave for the ply `wanted`. The number is the ply of its position."""
    try:
        tree = Tree.of(build_tree(resolve_with_moves(request), None)[0])
    except FeenError:
        tree = _with_damaged_moves(request, record)
    if tree.is_bare:
        return Tree(record), 0
    if isinstance(wanted, int):
        return tree, min(wanted, tree.main_length)
    plies = range(tree.main_length, -1, -1)
    if wanted is None and tree.start.position == record.position and tree.start._counters == record._counters:
        return tree, min(puzzle_ply(tree.start), tree.main_length)
    return tree, next((ply for ply in plies if tree.record_at(ply).position == record.position), 0)


def sound_part(request: Request, error: FeenError) -> Tree | None:
    """Of a game that cannot be read: its start, its tags and its moves up to the fault."""
    texts = [request.text]
    if error.text is request.text and error.offset:
        texts.append(request.text[: error.offset])
    for text in texts:
        with suppress(FeenError):
            resolved = resolve_with_moves(replace(request, text=text))
            if resolved.movetext and resolved.movetext.kind == "game":
                return _tried(resolved, resolved.movetext)
    return None


def _with_damaged_moves(request: Request, record: Record) -> Tree:
    """They are set aside, since it may be the position that is wrong. A column's stay in their tag."""
    try:
        resolved = resolve_with_moves(request)
    except FeenError:
        return Tree(record)
    if not resolved.movetext or resolved.movetext.kind != "game":
        return Tree(record)
    return _tried(resolved, resolved.movetext)


def _tried(resolved: Resolved, movetext: Movetext) -> Tree:
    require_few_nodes(len(movetext.nodes))
    return Tree(resolved.start, text_nodes(movetext, resolved.start)).tried(lambda index: False)

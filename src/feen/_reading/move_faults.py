"""All that is wrong with an entry's moves and its result, for `feen lint`."""

from collections.abc import Iterator

from feen._errors import ErrorCode, FeenError
from feen._excerpt import quote
from feen._formats.format import Resolved
from feen._formats.movetext import ROOT, Movetext, PlayedLine, Spelling
from feen._formats.source import Source
from feen._games.playing import may_be_marked_as_mate, why_unplayable
from feen._loading import regex
from feen._reading.positions import obstacle
from feen._reading.spellings import move_error, settled_line
from feen._reading.trees import replay_movetext
from feen._record import Record
from feen._record.nodes import (
    Node,
    plies_of,
)
from feen._record.tags import ALTERNATIVES, LINES, Tag

# A mate's length, as in "#3", and a move's number are no moves.
_OPERAND = regex(r'(?<![^\s,"])(?![#\s]|[0-9]++\.++(?!\S))[^\s,;"]++')


def movetext_faults(resolved: Resolved) -> list[FeenError]:
    """Each illegal move of each variation, and each `#` that is no mate, in the order of the text."""
    movetext = resolved.movetext
    if not movetext or len(movetext.nodes) == 1 or obstacle(resolved, movetext):
        return []
    found = _faults(movetext, settled_line(resolved.source, resolved.start._board, movetext))
    faults = (move_error(resolved.source, *fault) for fault in found)
    return sorted(faults, key=lambda fault: fault.offset or 0)


def operation_faults(record: Record, text: str) -> Iterator[FeenError]:
    """The same for EPD's `bm`, `am`, `pv` and their kin. Errors point into `text` where it has them."""
    tags = [tag for tag in record._tags if tag.name in (*ALTERNATIVES, *LINES)]
    if not tags or why_unplayable(record._board):
        return
    for tag in tags:
        source, movetext = _operands(tag, text), Movetext("column")
        for word in _OPERAND.finditer(source.text):
            movetext.add(word[0], word.start(), len(movetext.nodes) - 1 if tag.name in LINES else ROOT)
        line = PlayedLine(record._board, Spelling(record.game.notations, forgives=False), [])
        for ply, node, reason in _faults(movetext, line):
            move = f"move {ply}, {quote(node.text)}," if tag.name in LINES else f"the move {quote(node.text)}"
            yield source.refusal(ErrorCode.INVALID_MOVE, f"in {tag.name}, {move} {reason}", *node.span)


def _operands(tag: Tag, text: str) -> Source:
    start = text.find(tag.spelling) if tag.spelling else -1
    if start < 0:
        return Source.of(tag.value)
    return Source.of(text).part(
        start + tag.spelling.index(tag.name) + len(tag.name), start + len(tag.spelling)
    )


def _faults(movetext: Movetext, line: PlayedLine) -> Iterator[tuple[int, Node, str]]:
    """Each wrong move's ply, its node, and what is wrong with it."""
    order, nodes = movetext.in_tree_order()
    plies = plies_of(nodes)
    for at, _, move, after, reason in replay_movetext(movetext, line, 0, order, nodes):
        if not reason and move and "#" in nodes[at].text and not may_be_marked_as_mate(after):
            reason = "is marked as mate, but is no mate"
        if reason:
            yield plies[at], nodes[at], reason

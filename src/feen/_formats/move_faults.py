"""All that is wrong with an entry's moves, for `feen lint`."""

import re
from collections.abc import Iterator

from feen._errors import ErrorCode, FeenError
from feen._excerpt import quote
from feen._formats.movetext import ROOT, Movetext, WrittenMove
from feen._formats.playing import Spelling, move_error
from feen._formats.replay import obstacle
from feen._formats.source import Source
from feen._formats.steps import Resolved
from feen._formats.trees import play_all, spelling_of
from feen._games.playing import may_be_won, why_unplayable
from feen._record import Record, setup_of
from feen._record.tags import ALTERNATIVES, LINES, Tag

# A mate's length, as in "#3", and a move's number are no moves.
_OPERAND = re.compile(r'(?<![^\s,"])(?![#\s]|[0-9]++\.++(?!\S))[^\s,;"]++')


def movetext_faults(resolved: Resolved) -> list[FeenError]:
    """Each illegal move of each variation, and each `#` that is no mate, in the order of the text."""
    movetext = resolved.movetext
    if not movetext or len(movetext.moves) == 1 or obstacle(resolved, movetext):
        return []
    found = _faults(resolved.start, movetext, spelling_of(resolved, movetext))
    faults = (move_error(resolved.source, ply, written, reason) for ply, written, reason in found)
    return sorted(faults, key=lambda fault: fault.offset or 0)


def operation_faults(record: Record, text: str) -> Iterator[FeenError]:
    """The same for EPD's `bm`, `am`, `pv` and their kin. Errors point into `text` where it has them."""
    tags = [tag for tag in record._tags if tag.name in (*ALTERNATIVES, *LINES)]
    if not tags or why_unplayable(setup_of(record)):
        return
    for tag in tags:
        source, movetext = _operands(tag, text), Movetext("column")
        for word in _OPERAND.finditer(source.text):
            movetext.add(word[0], word.start(), len(movetext.moves) - 1 if tag.name in LINES else ROOT)
        for ply, written, reason in _faults(
            record, movetext, Spelling(record.game.notations, forgives=False)
        ):
            move = (
                f"move {ply}, {quote(written.text)},"
                if tag.name in LINES
                else f"the move {quote(written.text)}"
            )
            yield source.refusal(
                ErrorCode.INVALID_MOVE, f"in {tag.name}, {move} {reason}", written.start, written.end
            )


def _operands(tag: Tag, text: str) -> Source:
    start = text.find(tag.spelling) if tag.spelling else -1
    if start < 0:
        return Source.of(tag.value)
    return Source.of(text).part(
        start + tag.spelling.index(tag.name) + len(tag.name), start + len(tag.spelling)
    )


def _faults(start: Record, movetext: Movetext, spelling: Spelling) -> Iterator[tuple[int, WrittenMove, str]]:
    """Each wrong move's ply, the move, and what is wrong with it."""
    for played in play_all(movetext, ROOT, 0, setup_of(start), None, spelling):
        reason = played.reason
        if not reason and played.move and "#" in played.written.text and not may_be_won(played.setup):
            reason = "is marked as mate, but is no mate"
        if reason:
            yield played.ply, played.written, reason

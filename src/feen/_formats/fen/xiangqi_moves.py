"""Playing xiangqi moves by their coordinates. UCCI engines number the ranks from 0, and others from 1."""

import re
from typing import NamedTuple

from feen._errors import ErrorCode, FeenError
from feen._excerpt import quote
from feen._formats.draft import Draft
from feen._formats.playing import Illegal, Moves, play_each
from feen._games.playing import how_illegal
from feen._games.setup import Setup
from feen._record import Record
from feen._record.notes import NoteCode

MOVE = re.compile("([a-i])(10|[0-9])([a-i])(10|[0-9])")


class _Replay(NamedTuple):
    """The moves, played with one numbering."""

    notation: str
    setup: Setup
    illegal: list[Illegal]
    earlier: list[Record]

    def wrongness(self) -> int:
        return max((how_illegal(each.before, each.move) for each in self.illegal), default=0)


def play_either_way(draft: Draft, start: Setup, moves: Moves) -> tuple[Setup, list[Illegal]]:
    """Use the numbering that can be played. If both can, use the one whose moves are nearer to legal."""
    played, refusals = [], []
    for number, (offset, text) in enumerate(moves, 1):
        if not (MOVE.fullmatch(text) or (start.hands and "@" in text)):
            message = f'move {number}, {quote(text)}, is not a xiangqi move such as "h2e2"'
            raise draft.refusal(ErrorCode.INVALID_MOVE, message, offset, offset + len(text))
    for notation in ("iccs", "uci"):
        setup = start.copy()
        try:
            illegal = play_each(draft, setup, moves, [notation], forgives=True)
            played.append(_Replay(notation, setup, illegal, draft.earlier))
        except FeenError as refusal:
            refusals.append(refusal)
    if not played:
        raise max(refusals, key=lambda refusal: refusal.offset or 0)
    least = min(replay.wrongness() for replay in played)
    best, *others = [replay for replay in played if replay.wrongness() == least]
    if others and best.setup.cells != others[0].setup.cells:
        message = "these moves give one position with ranks numbered 0 to 9, and another with 1 to 10"
        raise draft.refusal(ErrorCode.AMBIGUOUS, message, moves[0][0])
    if best.notation == "uci":
        draft.note(NoteCode.MOVES_PLAYED, "the moves' ranks were taken to be numbered 1 to 10")
    draft.earlier = best.earlier
    return best.setup, best.illegal

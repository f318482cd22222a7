"""Playing xiangqi moves. UCCI engines number the ranks from 0, and others from 1."""

import re
from dataclasses import replace

from feen._errors import ErrorCode, FeenError
from feen._formats.draft import Draft
from feen._formats.playing import Moves, play_each
from feen._games.moves import IllegalMoveError, Move
from feen._games.setup import Setup
from feen._games.xiangqi.rules import moves_that_way
from feen._notation.coordinates import index_at
from feen._record import Record
from feen._record.notes import NoteCode

MOVE = re.compile("([a-i])(10|[0-9])([a-i])(10|[0-9])")


def xiangqi_move(setup: Setup, text: str, lowest_rank: int) -> Move:
    if match := MOVE.fullmatch(text):
        origin, target = (
            index_at(setup.shape, 0, int(rank) - lowest_rank, ord(file) - ord("a"))
            for file, rank in (match.group(1, 2), match.group(3, 4))
        )
        if origin is not None and target is not None:
            return Move(origin, target)
    raise IllegalMoveError('is not a xiangqi move such as "h2e2"')


class _Replay:
    """The moves, played with one numbering."""

    def __init__(self, setup: Setup, lowest_rank: int) -> None:
        self.setup = replace(setup, cells=list(setup.cells))
        self.lowest_rank, self.is_natural = lowest_rank, True
        self.earlier: list[Record] = []

    def play(self, setup: Setup, text: str) -> None:
        rules = setup.game._rules
        move = Move() if rules.unplayable else xiangqi_move(setup, text, self.lowest_rank)
        if move.origin is not None and move.target is not None:
            self.is_natural &= moves_that_way(setup, move.origin, move.target)
        rules.play(setup, move)


def play_either_way(draft: Draft, setup: Setup, moves: Moves) -> Setup:
    """Use the numbering that can be played. If both can, use the one in which pieces move as they should."""
    played, refusals = [], []
    # Only xiangqi itself has engines that count from 0.
    for lowest_rank in (0, 1) if setup.game.id == "xiangqi" else (1,):
        replay = _Replay(setup, lowest_rank)
        try:
            play_each(draft, replay.setup, moves, replay.play)
            replay.earlier = draft.earlier
            played.append(replay)
        except FeenError as refusal:
            refusals.append(refusal)
    if not played:
        raise max(refusals, key=lambda refusal: refusal.offset or 0)
    played = [replay for replay in played if replay.is_natural] or played
    if played[0].setup.cells != played[-1].setup.cells:
        message = "these moves give one position with ranks numbered 0 to 9, and another with 1 to 10"
        raise draft.refusal(ErrorCode.AMBIGUOUS, message, moves[0][0])
    if played[0].lowest_rank and setup.game.id == "xiangqi":
        draft.note(NoteCode.MOVES_PLAYED, "the moves' ranks were taken to be numbered 1 to 10")
    draft.earlier = played[0].earlier
    return played[0].setup

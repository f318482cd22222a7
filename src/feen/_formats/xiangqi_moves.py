"""Playing xiangqi moves. UCCI engines number the ranks from 0, and others from 1."""

import re

from feen._errors import ErrorCode, FeenError
from feen._formats.fields import Fields
from feen._formats.moves import IllegalMoveError, land, lift
from feen._formats.results import NoteCode
from feen._games.grid import EMPTY

_MOVE = re.compile("([a-i])(10|[0-9])([a-i])(10|[0-9])")
# How far each piece goes along its shorter and its longer direction.
_LEAPS = {"K": (0, 1), "G": (0, 1), "A": (1, 1), "B": (2, 2), "E": (2, 2), "N": (1, 2), "H": (1, 2)}


class _Replay:
    """The moves, played with one numbering."""

    def __init__(self, cells: list[str], lowest: int) -> None:
        self.cells, self.lowest, self.is_natural = list(cells), lowest, True

    def play(self, move: str, red: bool) -> None:
        match = _MOVE.fullmatch(move)
        if not match or not all(0 <= int(rank) - self.lowest <= 9 for rank in match.group(2, 4)):
            raise IllegalMoveError('is not a xiangqi move such as "h2e2"')
        origin, target = (
            (9 + self.lowest - int(match[n + 1])) * 9 + "abcdefghi".index(match[n]) for n in (1, 3)
        )
        piece = lift(self.cells, origin, red)
        self.is_natural &= _moves_that_way(piece, self.cells, origin, target)
        land(self.cells, target, piece)


def _moves_that_way(piece: str, cells: list[str], origin: int, target: int) -> bool:
    down, across = abs(target // 9 - origin // 9), abs(target % 9 - origin % 9)
    if piece.upper() in _LEAPS:
        return (min(down, across), max(down, across)) == _LEAPS[piece.upper()]
    if piece in "Pp":
        return target - origin == (-9 if piece == "P" else 9) or (down, across) == (0, 1)
    between = cells[min(origin, target) : max(origin, target) : 9 if down else 1][1:]
    screens = 1 if piece in "Cc" and cells[target] != EMPTY else 0
    return not (down and across) and len(between) - between.count(EMPTY) == screens


def play_either_way(fields: Fields, moves: list[tuple[int, str]], cells: list[str], red: bool) -> list[str]:
    """Use the numbering that can be played. If both can, use the one in which pieces move as they should."""
    played, refusals = [], []
    for replay in (_Replay(cells, 0), _Replay(cells, 1)):
        try:
            fields.play(moves, red, replay.play)
            played.append(replay)
        except FeenError as refusal:
            refusals.append(refusal)
    if not played:
        raise max(refusals, key=lambda refusal: refusal.offset or 0)
    played = [replay for replay in played if replay.is_natural] or played
    if played[0].cells != played[-1].cells:
        message = "these moves give one position with ranks numbered 0 to 9, and another with 1 to 10"
        raise fields.draft.refusal(ErrorCode.AMBIGUOUS, message, moves[0][0])
    if played[0].lowest:
        fields.draft.note(NoteCode.MOVES_PLAYED, "the moves' ranks were taken to be numbered 1 to 10")
    return played[0].cells

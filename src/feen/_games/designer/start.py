"""A section's startFen. The engine takes one with fields left out, and so does this."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from feen._board.cells import EMPTY, WALL, sided
from feen._errors import ErrorCode
from feen._excerpt import quote
from feen._games.designer.ini import Line
from feen._wording import plural

_CELL = re.compile(r"([1-9][0-9]{0,2})|(\+?.)(~?)")
_FIELDS = re.compile(
    r"""(?: (?P<turn>[wb]) (?:[ ](?P<rights>[-A-Za-z]+))? (?:[ ](?P<crossed>[a-z][0-9]+))? (?:[ ]-)* )?
    (?:[ ](?P<first>[0-9]{1,2})\+(?P<second>[0-9]{1,2}))? (?:[ ][0-9]+){0,3}""",
    re.VERBOSE,
)


class Start(NamedTuple):
    cells: tuple[str, ...] = ()
    hands: str = ""
    promoted: tuple[int, ...] = ()
    first_to_move: bool = True
    rights: str = ""
    en_passant: str = ""
    checks: tuple[int, int] = (1, 1)


def parse_start(text: str, ranks: int, files: int, kinds: Mapping[str, str], line: Line) -> Start:
    """`kinds` has the kind for each way to spell a piece. `line` is the one to blame."""

    def cell(written: str) -> str:
        if not written.isascii() or written.upper() not in kinds:
            cause = f"startFen has {quote(written)}, which is not one of this game's pieces"
            raise line.refusal(cause, ErrorCode.UNSUPPORTED_PIECE)
        return sided(kinds[written.upper()], written.isupper())

    board, _, rest = text.partition(" ")
    board, _, pocket = board.removesuffix("]").partition("[")
    rows = board.split("/")
    if len(rows) == ranks + 1 and not pocket and not re.search("[0-9]", rows[-1]):
        pocket = rows.pop()
    if len(rows) != ranks:
        cause = f"startFen has {plural(len(rows), 'rank')}, but maxRank is {ranks}"
        raise line.refusal(cause, ErrorCode.UNSUPPORTED_SHAPE)
    cells: list[str] = []
    promoted = []
    for row, written in enumerate(rows):
        for count, piece, mark in _CELL.findall(written):
            promoted += [len(cells)] * bool(mark)
            cells += [EMPTY] * int(count) if count else [WALL if piece + mark == WALL else cell(piece)]
        if (width := len(cells) - row * files) != files:
            cause = f"rank {ranks - row} of startFen has {plural(width, 'square')}, but maxFile is {files}"
            raise line.refusal(cause, ErrorCode.BOARD_NOT_REGULAR)
    fields = _FIELDS.fullmatch(rest.strip())
    if not fields:
        raise line.refusal(f'after its board startFen has fields such as "w KQkq - 0 1", not {quote(rest)}')
    return Start(
        tuple(cells),
        "".join(map(cell, pocket.strip("-"))),
        tuple(promoted),
        fields["turn"] != "b",
        (fields["rights"] or "").replace("-", ""),
        fields["crossed"] or "",
        (int(fields["first"] or 1), int(fields["second"] or 1)),
    )

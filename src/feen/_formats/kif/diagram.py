"""The diagram that KIF and BOD draw in text: ranks, hands and their numerals, in both directions."""

import re

from feen._errors import ErrorCode
from feen._excerpt import quote
from feen._formats.source import Source
from feen._games.cells import EMPTY, sided
from feen._games.move_notations.shogi_names import CHARACTERS, KINDS, NUMERALS, WIDE_DIGITS
from feen._games.setup import Setup
from feen._wording import plural

HAND_ORDER = "RBGSNLP"

_CELL = re.compile(r"([vVｖ]?)\s*+([^\s^])")
_HELD = re.compile(rf"[\s、,]*+([^\s、,])([{NUMERALS}]?十[{NUMERALS}]?|[{NUMERALS}]|[0-9０-９]{{1,2}})?")


def read_rank(source: Source, start: int, end: int, files: int) -> list[str]:
    """The cells that are drawn between these offsets."""
    cells = []
    for match in _CELL.finditer(source.text, start, end):
        if match[2] in "・･":
            cells.append(EMPTY)
        elif match[2] in KINDS:
            cells.append(sided(KINDS[match[2]], first=not match[1]))
        else:
            message = f"{quote(match[2])} is not a shogi piece"
            raise source.refusal(ErrorCode.INVALID_PIECE_TOKEN, message, *match.span(2))
    if len(cells) != files:
        message = f"this rank has {plural(len(cells), 'square')}, but the board needs {files}"
        raise source.refusal(ErrorCode.BOARD_NOT_REGULAR, message, start, end)
    return cells


def read_hand(source: Source, start: int, end: int) -> dict[str, int]:
    counts: dict[str, int] = {}
    if source.text[start:end].strip() in ("なし", "無し", "ナシ"):
        return counts
    for match in _HELD.finditer(source.text, start, end):
        kind = KINDS.get(match[1], "?")
        if kind not in HAND_ORDER:
            message = f'a hand is "なし", or pieces and their counts as in "飛 歩十二", not {quote(match[1])}'
            raise source.refusal(ErrorCode.INVALID_FIELD, message, *match.span(1))
        counts[kind] = counts.get(kind, 0) + number_of(match[2] or "1")
    return counts


def number_of(numeral: str) -> int:
    if numeral.isdecimal():
        return int(numeral)
    tens, ten, units = numeral.rpartition("十")
    number = NUMERALS.index(units) + 1 if units else 0
    if ten:
        number += 10 * (NUMERALS.index(tens) + 1 if tens else 1)
    return number


def write_diagram(setup: Setup) -> list[str]:
    ranks, files = setup.shape
    border = f"+{'-' * 3 * files}+"
    lines = [_hand("後手", setup, first=False), "  " + " ".join(WIDE_DIGITS[:files][::-1]), border]
    for rank in range(ranks):
        cells = setup.cells[rank * files : (rank + 1) * files]
        lines.append(f"|{''.join(map(_cell, cells))}|{NUMERALS[rank]}")
    return [*lines, border, _hand("先手", setup, first=True)]


def _cell(cell: str) -> str:
    if cell == EMPTY:
        return " ・"
    return (" " if cell.isupper() else "v") + CHARACTERS[cell.upper()]


def _hand(name: str, setup: Setup, first: bool) -> str:
    counts = ((kind, setup.hands.get(sided(kind, first), 0)) for kind in HAND_ORDER)
    held = [CHARACTERS[kind] + _numeral(count) for kind, count in counts if count]
    return f"{name}の持駒：{'　'.join(held) or 'なし'}"


def _numeral(count: int) -> str:
    if count == 1:
        return ""
    tens, units = divmod(count, 10)
    text = NUMERALS[tens - 1] if tens > 1 else ""
    if tens:
        text += "十"
    return text + NUMERALS[units - 1] if units else text

"""Flipping a move by its spelling alone, for one whose position is gone, such as the move before a row."""

import re
from collections.abc import Sequence
from string import ascii_lowercase, ascii_uppercase

from feen._record.turning import Turning

_NUMBERS = [str(number) for number in range(1, 100)]
_GTP_LETTERS = ascii_uppercase.replace("I", "")
_FILE, _NUMBER = "[a-z](?=[0-9])", "[0-9]++"
# For each notation: what stands for a file, and the files' names; then the same for ranks.
_AXES: dict[str, tuple[str, Sequence[str], str, Sequence[str]]] = {
    "uci": (_FILE, ascii_lowercase, _NUMBER, _NUMBERS),
    "san": ("[a-w](?=[-x]?[a-w]?[0-9])", ascii_lowercase, _NUMBER, _NUMBERS),
    "othello": (_FILE, ascii_lowercase, _NUMBER, _NUMBERS),
    "pdn": (_FILE, ascii_lowercase, _NUMBER, _NUMBERS),
    "usi": (_NUMBER, _NUMBERS, "(?<=[0-9])[a-z]", ascii_lowercase),
    "gtp": ("[A-Z](?=[0-9])", _GTP_LETTERS, _NUMBER, _NUMBERS),
    "gomoku": ("[A-Z](?=[0-9])", ascii_uppercase, _NUMBER, _NUMBERS),
    "ki2": ("[１-９]", "１２３４５６７８９", "[一二三四五六七八九]", "一二三四五六七八九"),
}
# After + or -, a piece that moves straight has a count of steps, and any other its new file.
_WXF_FILE = re.compile(r"(?<=^[A-Z])[1-9]|(?<==)[1-9]|(?<=^[HEA].[-+])[1-9]|(?<=^[1-9])[1-9]")


def turned_spelling(text: str, notation: str, turning: Turning) -> str | None:
    """`text` is as feen spells it, and `turning` is a mirror. None if it names a square off the board."""
    ranks, files = turning.shape
    reverses_ranks, reverses_files = map(bool, divmod(turning.square(0), files))
    # Shogi and xiangqi see the board from the side that moves.
    changes_hands = reverses_files != turning.swaps_sides
    try:
        if notation == "wxf":
            return _reversed(text, _WXF_FILE, _NUMBERS[:files]) if changes_hands else text
        if notation == "pdn" and text[0].isdigit():
            return _reversed(text, _NUMBER, _NUMBERS[: ranks * files // 2])
        if notation not in _AXES:
            return None
        file, file_names, rank, rank_names = _AXES[notation]
        if reverses_files:
            text = _reversed(text, file, file_names[:files])
        if reverses_ranks and text != "0000":
            text = _reversed(text, rank, rank_names[:ranks])
    except ValueError:
        return None
    if changes_hands:
        text = text.translate(str.maketrans("左右", "右左"))
    return text.translate(str.maketrans("▲△", "△▲")) if turning.swaps_sides else text


def _reversed(text: str, pattern: str | re.Pattern[str], names: Sequence[str]) -> str:
    return re.sub(pattern, lambda name: names[-1 - names.index(name[0])], text)

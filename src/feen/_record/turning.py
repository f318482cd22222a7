"""Where a flip takes a square, a move or a score."""

import re
from collections.abc import Callable, Sequence
from functools import lru_cache, partial
from string import ascii_lowercase, ascii_uppercase
from typing import NamedTuple

from feen._board.cells import expand_counts
from feen._board.game import Game, rules_of, start_placement
from feen._board.move import Move
from feen._loading import regex
from feen._notation.coordinates import index_at, locate, square_index, square_name
from feen._notation.limits import Shape, extents

# How a game's two sides mirror each other.

# Whether layers, ranks and files are each reversed.
Mirror = tuple[bool, bool, bool]


def mirror_between_sides(game: Game, shape: Shape) -> Mirror:
    """The mirror that takes each side's start to the other's: chess reflects, and shogi turns about."""
    if not rules_of(game).has_home_sides:
        return False, False, False
    if len(shape) == 1:
        return False, False, True
    if shape == game.shape and _start_side_by_side(game):
        return False, False, True
    array = expand_counts(start_placement(game)).replace("+", "").upper()
    ranks = array.split("/")
    turns_about = shape == game.shape and ranks != ranks[::-1] and array == array[::-1]
    return True, True, turns_about


def _start_side_by_side(game: Game) -> bool:
    """As in a race, where both sides make for the same rank."""
    ranks = expand_counts(start_placement(game)).split("/")
    is_mirror_image = all(rank == rank[::-1].swapcase() for rank in ranks)
    return is_mirror_image and ranks[0].upper() != ranks[-1].upper()


def _has_unlike_sides(game: Game) -> bool:
    letters = sorted(filter(str.isalpha, start_placement(game)))
    return letters != sorted(map(str.swapcase, letters))


@lru_cache(maxsize=256)
def sides_of(game: Game, shape: Shape) -> tuple[Mirror, bool]:
    """The mirror between them, and whether they start with different pieces."""
    return mirror_between_sides(game, shape), _has_unlike_sides(game)


SCORE = regex(r"(#?)([-+]?)([0-9.]++)(,.*)?")
OTHER_RESULT = {"1-0": "0-1", "0-1": "1-0", "1/2-1/2": "1/2-1/2", "*": "*"}
# SGF's properties that are about one side.
SGF_SIDES = {"PB": "PW", "BR": "WR", "BT": "WT", "BL": "WL", "OB": "OW", "TB": "TW"}
SGF_SIDES |= {white: black for black, white in SGF_SIDES.items()}


class Turning(NamedTuple):
    """Where each square of a board goes, and whether the sides change places."""

    shape: Shape
    new_shape: Shape
    square: Callable[[int], int]
    swaps_sides: bool

    def name(self, name: str) -> str:
        return square_name(self.new_shape, self.square(square_index(self.shape, name)))


def mirroring(shape: Shape, mirror: Mirror, swaps_sides: bool = False) -> Turning:
    return Turning(shape, shape, partial(mirrored_square, shape=shape, mirror=mirror), swaps_sides)


def mirrored_square(square: int, shape: Shape, mirror: Mirror) -> int:
    places = zip(locate(shape, square), extents(shape), mirror, strict=True)
    layer, rank, file = (size - 1 - place if reverses else place for place, size, reverses in places)
    return index_at(shape, layer, rank, file) or 0


def turned_move(move: Move, turning: Turning) -> Move:
    def at(square: int | None) -> int | None:
        return None if square is None else turning.square(square)

    ends, gate, new = move.castles_to, move.gate, turning.square
    return Move(
        at(move.origin),
        at(move.target),
        move.kind,
        at(move.victim),
        ends and (new(ends[0]), new(ends[1])),
        gate and (gate[0], new(gate[1])),
        at(move.wall),
        tuple(map(new, move.path)),
        tuple(sorted((new(square), cell) for square, cell in move.edits)),
    )


def negated(score: str) -> str:
    """Such as 0.3, #-2 or 0.3,20."""
    match = SCORE.fullmatch(score)
    assert match
    mate, sign, number, depth = match.groups("")
    is_zero = not number.strip("0.")
    return f"{mate}{'' if sign == '-' or is_zero else '-'}{number}{depth}"


# Flipping a move by its spelling alone, for one whose position is gone, such as the move before a row.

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
_WXF_FILE = r"(?<=^[A-Z])[1-9]|(?<==)[1-9]|(?<=^[HEA].[-+])[1-9]|(?<=^[1-9])[1-9]"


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


def _reversed(text: str, pattern: str, names: Sequence[str]) -> str:
    return re.sub(pattern, lambda name: names[-1 - names.index(name[0])], text)

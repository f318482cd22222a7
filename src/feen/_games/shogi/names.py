"""What shogi's notations call its pieces and squares."""

from functools import lru_cache
from typing import NamedTuple

from feen._board.board import Board
from feen._board.game import Game
from feen._board.move import IllegalMoveError
from feen._board.notation import OFF_THE_BOARD

NUMERALS = "一二三四五六七八九"
WIDE_DIGITS = "１２３４５６７８９"
# Each kind, its one character in a diagram, and its name in CSA.
_NAMES = {
    "K": ("玉", "OU"),
    "R": ("飛", "HI"),
    "B": ("角", "KA"),
    "G": ("金", "KI"),
    "S": ("銀", "GI"),
    "N": ("桂", "KE"),
    "L": ("香", "KY"),
    "P": ("歩", "FU"),
    "+R": ("龍", "RY"),
    "+B": ("馬", "UM"),
    "+S": ("全", "NG"),
    "+N": ("圭", "NK"),
    "+L": ("杏", "NY"),
    "+P": ("と", "TO"),
}
_CHARACTERS = {kind: character for kind, (character, _) in _NAMES.items()}
NAMES_IN_MOVES = _CHARACTERS | {"+S": "成銀", "+N": "成桂", "+L": "成香"}
KINDS = {name: kind for names in (_CHARACTERS, NAMES_IN_MOVES) for kind, name in names.items()}
KINDS |= {"王": "K", "竜": "+R"}
CSA_NAMES = {kind: name for kind, (_, name) in _NAMES.items()}
CSA_KINDS = {name: kind for kind, name in CSA_NAMES.items()}


class PieceNames(NamedTuple):
    """One game's: each kind's in a move and in a diagram, and the kind that each name means."""

    in_moves: dict[str, str]
    characters: dict[str, str]
    kinds: dict[str, str]


@lru_cache(maxsize=32)
def names_in(game: Game) -> PieceNames:
    own = {kind: names.split() for kind, names in getattr(game._rules, "kif_names", {}).items()}
    if not own:
        return PieceNames(NAMES_IN_MOVES, _CHARACTERS, KINDS)
    return PieceNames(
        {kind: names[0] for kind, names in own.items()},
        {kind: names[:2][-1] for kind, names in own.items()},
        {name: kind for kind, names in own.items() for name in names},
    )


def shogi_square(board: Board, file: int, rank: int) -> int:
    """Files count from 1 at the right, and ranks from 1 at the top."""
    ranks, files = board.shape
    if not (0 < file <= files and 0 < rank <= ranks):
        raise IllegalMoveError(OFF_THE_BOARD)
    return rank * files - file


def shogi_place(board: Board, square: int) -> tuple[int, int]:
    """The file and the rank of `shogi_square`."""
    row, column = divmod(square, board.shape[1])
    return board.shape[1] - column, row + 1


def digits_of(board: Board, square: int) -> str:
    file, rank = shogi_place(board, square)
    return f"{file}{rank}"


def square_of_digits(board: Board, digits: str) -> int:
    return shogi_square(board, int(digits[0]), int(digits[1]))

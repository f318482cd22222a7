"""Chess960's numbered starts."""

from itertools import combinations

from feen._board.board import Board
from feen._board.game import Game
from feen._errors import ErrorCode, FeenError, require_int, show_int
from feen._position import Position


def shuffled_start(game: Game, number: int) -> Position:
    number = require_int(number, "a Chess960 number")
    if not 0 <= number < 960:
        message = f"Chess960 positions are numbered 0 to 959, not {show_int(number)}"
        raise FeenError(ErrorCode.INVALID_ARGUMENT, message)
    number, light = divmod(number, 4)
    number, dark = divmod(number, 4)
    knights, queen = divmod(number, 6)
    rank = list("RKR")
    for file in list(combinations(range(5), 2))[knights]:
        rank.insert(file, "N")
    rank.insert(queen, "Q")
    for file in sorted((2 * light + 1, 2 * dark)):
        rank.insert(file, "B")
    home = "".join(rank)
    board = Board(game, game.shape, list(home.lower() + "p" * 8 + "." * 32 + "P" * 8 + home))
    board.rooks = frozenset(board.squares_of("R") + board.squares_of("r"))
    return board.position()

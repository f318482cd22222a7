"""The names of the dark squares: numbers from Black's side, or letters as White sees the board."""

from feen._board.game import Game
from feen._notation.coordinates import index_at

SQUARE = "[0-9]{1,3}+|[a-jA-J](?:10|[1-9])"


def is_white_first(game: Game) -> bool:
    return not game._look.first_is_dark


def square_named(game: Game, name: str) -> int | None:
    """`name` matches `SQUARE`. None if the board has no such dark square."""
    numbered = game._look.markings.numbered
    if name.isdigit():
        return numbered[int(name) - 1] if 0 < int(name) <= len(numbered) else None
    square = index_at(game.shape, 0, int(name[1:]) - 1, ord(name[0].lower()) - ord("a"))
    if square is None or square not in numbered:
        return None
    return square if is_white_first(game) else 2 * len(numbered) - 1 - square

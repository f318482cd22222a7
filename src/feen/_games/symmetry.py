"""How a game's two sides mirror each other."""

from functools import lru_cache

from feen._board.cells import expand_counts
from feen._board.game import Game
from feen._notation.limits import Shape

# Whether layers, ranks and files are each reversed.
Mirror = tuple[bool, bool, bool]


def mirror_between_sides(game: Game, shape: Shape) -> Mirror:
    """The mirror that takes each side's start to the other's: chess reflects, and shogi turns about."""
    if not game._rules.has_home_sides:
        return False, False, False
    if len(shape) == 1:
        return False, False, True
    if shape == game.shape and _start_side_by_side(game):
        return False, False, True
    array = expand_counts(game._array).replace("+", "").upper()
    ranks = array.split("/")
    turns_about = shape == game.shape and ranks != ranks[::-1] and array == array[::-1]
    return True, True, turns_about


def _start_side_by_side(game: Game) -> bool:
    """As in a race, where both sides make for the same rank."""
    ranks = expand_counts(game._array).split("/")
    is_mirror_image = all(rank == rank[::-1].swapcase() for rank in ranks)
    return is_mirror_image and ranks[0].upper() != ranks[-1].upper()


def _has_unlike_sides(game: Game) -> bool:
    letters = sorted(filter(str.isalpha, game._array))
    return letters != sorted(map(str.swapcase, letters))


@lru_cache(maxsize=256)
def sides_of(game: Game, shape: Shape) -> tuple[Mirror, bool]:
    """The mirror between them, and whether they start with different pieces."""
    return mirror_between_sides(game, shape), _has_unlike_sides(game)

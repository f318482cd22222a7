"""The catalogue's games by their ids, aliases and titles."""

import re
from collections.abc import Iterable, Sequence
from functools import cache

from feen._board.game import Game
from feen._games.catalogue import defaults, games

_ACCENTS = str.maketrans("ōèé", "oee")


def folded(name: str) -> str:
    """A name without its case, spacing, punctuation and accents."""
    return "".join(filter(str.isalnum, name.lower().translate(_ACCENTS)))


def by_folded_name(listed: Iterable[Game]) -> dict[str, Game]:
    listed = list(listed)[::-1]
    by_title = {folded(name): game for game in listed for name in (game.title, *game.aliases)}
    return by_title | {folded(game.id): game for game in listed}


_USUAL = by_folded_name(defaults.GAMES)


@cache
def all_by_name() -> dict[str, Game]:
    return by_folded_name(games())


def listed_game(name: str, given: Sequence[Game] = ()) -> Game | None:
    """`given` are a designer's games, which come before the catalogue's."""
    key = folded(name)
    for game in given:
        if name == game.id:
            return game
    if given and (own := by_folded_name(given).get(key)):
        return own
    return _USUAL.get(key) or all_by_name().get(key) or _on_named_board(key)


def _on_named_board(key: str) -> Game | None:
    """Such as "go7" or "go5x9"."""
    match = re.fullmatch("([a-z]+)([2-9]|[1-9][0-9])(?:x([1-9][0-9]?))?", key)
    if not match or not (game := all_by_name().get(match[1])):
        return None
    return game._rules.on_board((int(match[2]), int(match[3] or match[2])))

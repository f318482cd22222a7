"""`feen games`."""

from argparse import Namespace

from feen._cli.console import Console
from feen._errors import FeenError
from feen._games import catalogue
from feen._games.finding import find_game, folded
from feen._games.game import Game
from feen._notation.limits import show_shape


def games(arguments: Namespace, console: Console) -> None:
    word = folded(arguments.word or "")
    found = [game for game in catalogue.games() if any(word in folded(name) for name in _names(game))]
    if not found:
        try:
            found = [find_game(arguments.word)]
        except FeenError as error:
            console.position_failed()
            console.say(error.message)
            return
    rows = [(game.id, show_shape(game.shape), game.title, game.aliases) for game in found]
    width = max(len(game.id) for game in found)
    for id, size, title, aliases in rows:
        also = f" (also {', '.join(aliases)})" if aliases else ""
        console.out(f"{id:{width}}  {size:>5}  {title}{also}")


def _names(game: Game) -> list[str]:
    return [game.id, game.title, game.family, show_shape(game.shape), *game.aliases, *game.pieces.values()]

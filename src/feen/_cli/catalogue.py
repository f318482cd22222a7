"""`feen games`."""

from argparse import Namespace

from feen._cli.console import Console
from feen._errors import FeenError
from feen._games import catalogue
from feen._games.game import Game
from feen._games.lookup import find_game, folded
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
    width = max(len(game.id) for game in found)
    for game in found:
        also = f" (also {', '.join(game.aliases)})" if game.aliases else ""
        moves = f"moves in {', '.join(game.notations)}" if game.notations else "moves not known"
        console.out(f"{game.id:{width}}  {show_shape(game.shape):>5}  {game.title}{also}; {moves}")


def _names(game: Game) -> list[str]:
    return [game.id, game.title, game.family, show_shape(game.shape), *game.aliases, *game.pieces.values()]

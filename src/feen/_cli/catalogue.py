"""`feen games`."""

from argparse import Namespace

from feen._board.game import Game, ini_of, rules_of
from feen._cli.console import Console
from feen._errors import FeenError
from feen._games import catalogue
from feen._games.lookup import folded, named_game
from feen._notation.limits import show_shape


def games(arguments: Namespace, console: Console) -> None:
    word = folded(arguments.word or "")
    listed = arguments.games or catalogue.games()
    found = [game for game in listed if any(word in folded(name) for name in _names(game))]
    if not found:
        try:
            found = [named_game(arguments.word, arguments.games)]
        except FeenError as error:
            console.position_failed()
            console.say(error.message)
            return
    width = max(len(game.id) for game in found)
    for game in found:
        also = f" (also {', '.join(game.aliases)})" if game.aliases else ""
        moves = f"moves in {', '.join(game.notations)}" if game.notations else "moves not known"
        if ini_of(game) and not game.notations:
            moves += f": {rules_of(game).unplayable}"
        console.out(f"{game.id:{width}}  {show_shape(game.shape):>5}  {game.title}{also}; {moves}")


def _names(game: Game) -> list[str]:
    return [game.id, game.title, game.family, show_shape(game.shape), *game.aliases, *game.pieces.values()]

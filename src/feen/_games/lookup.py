"""Finding a game, or a start position, by its name."""

import re
from collections.abc import Sequence
from itertools import permutations
from typing import NamedTuple

from feen._board.game import CUSTOM, Game
from feen._errors import ErrorCode, FeenError, wrong_type
from feen._excerpt import quote
from feen._games.catalogue import defaults
from feen._games.catalogue.by_name import all_by_name, by_folded_name, folded, listed_game
from feen._games.chess.setting_up import shuffled_start
from feen._games.unlisted import custom_game, mixed_game
from feen._loading import regex
from feen._notation.limits import checked_shape
from feen._position import Position, parse

_UNLISTED_KEY = regex(
    r"""
    (?P<id> custom | mixed ) [ ] (?P<size> [0-9]{1,3} (?: x[0-9]{1,3} ){0,2} )    # "custom 5x12"
    (?P<sides> (?: [ ] [-\w]+ ){1,2} )                                            # " W", or " chess ogi"
    """,
    re.VERBOSE | re.ASCII,
)

# The second side gives up pieces, and moves first.
_HANDICAPS = {
    "lance": "lnsgk^gsn1/1r5b1",
    "right-lance": "1nsgk^gsnl/1r5b1",
    "bishop": "lnsgk^gsnl/1r7",
    "rook": "lnsgk^gsnl/7b1",
    "rook-lance": "lnsgk^gsn1/7b1",
    "2-piece": "lnsgk^gsnl/9",
    "4-piece": "1nsgk^gsn1/9",
    "6-piece": "2sgk^gs2/9",
    "8-piece": "3gk^g3/9",
    "10-piece": "4k^4/9",
}


class OtherStart(NamedTuple):
    """A start position that has a name, and is not that of a game in the catalogue."""

    title: str
    game: str
    # Empty for a pairing, whose game has a start of its own.
    feen: str = ""


_SANKI = {"chess": "chess", "ogi": "ōgi", "xiongqi": "xiongqi"}
_PAIRINGS = {
    f"{first}-vs-{second}": OtherStart(
        f"{_SANKI[first].capitalize()} against {_SANKI[second]}", f"mixed 8x8 {first} {second}"
    )
    for first, second in permutations(_SANKI, 2)
}
OTHER_STARTS = {
    f"shogi-{name}": OtherStart(
        f"Shogi, {name} handicap", "shogi", f"{top}/ppppppppp/9/9/9/PPPPPPPPP/1B5R1/LNSGK^GSNL / j/J"
    )
    for name, top in _HANDICAPS.items()
} | {
    "chess-vs-shogi": OtherStart(
        "Chess against shogi",
        "mixed 9x9 W shogi",
        "lnsgk^gsnl/1r5b1/ppppppppp/9/9/9/9/+P+P+P+P+P+P+P+P+P/RNBQK^QBNR / W/j",
    ),
    **_PAIRINGS,
}


def find_game(name: str) -> Game:
    """The game with this id, alias or title, whatever its case and spacing.

    >>> feen.find_game("King of the Hill").id
    'kingofthehill'
    """
    return named_game(name, ())


def named_game(name: str, given: Sequence[Game]) -> Game:
    if not isinstance(name, str):
        advice = "pick one of the games" if isinstance(name, (tuple, list)) else ""
        raise wrong_type("a game's name", name, advice)
    if name.startswith("[") and name.endswith("\n"):
        # A designer's game is stored as its definition.
        from feen._games.designer import defined_game

        return defined_game(name)
    game = unlisted_game(name) or listed_game(name, given)
    if game is None:
        message = f"no game is called {quote(name)}; {_nearest(name, all_by_name() | by_folded_name(given))}"
        raise FeenError(ErrorCode.UNKNOWN_GAME, message)
    return game


find_game.__module__ = "feen"  # Pickles name this function, and must outlive any private module.


def unlisted_game(key: str) -> Game | None:
    """The custom or mixed game that has this `_key`, or the pairing that has this name."""
    match = _UNLISTED_KEY.fullmatch(_PAIRINGS[key].game if key in _PAIRINGS else key)
    if not match:
        return None
    shape = checked_shape([int(size) for size in match["size"].split("x")])
    sides = [
        custom_game(shape, name) if len(name) == 1 and name.isupper() else listed_game(name)
        for name in match["sides"].split()
    ]
    match sides:
        case [Game() as only] if match["id"] == only.id == CUSTOM:
            return only
        case [Game() as first, Game() as second] if match["id"] != CUSTOM:
            return mixed_game(shape, first, second)
    return None


def tagged_game(name: str, given: Sequence[Game]) -> Game | None:
    """The game that a file's Variant tag names."""
    return unlisted_game(name) if name in _PAIRINGS else listed_game(name, given)


def pairing_name(game: Game) -> str:
    """Such as "chess-vs-ogi", or "" if the game is no pairing of those that play each other."""
    return next((name for name, pairing in _PAIRINGS.items() if pairing.game == game._key), "")


def _nearest(name: str, by_name: dict[str, Game] | dict[str, str]) -> str:
    from difflib import get_close_matches

    first, _, second = name.partition("-vs-")
    key = folded((first if first == second else name)[:40])
    close = get_close_matches(key, by_name, 6, 0.65) + [other for other in by_name if key and key in other]
    meant = (by_name[other] for other in close)
    names = list(dict.fromkeys(each if isinstance(each, str) else each.id for each in meant))[:4]
    suggestion = f"did you mean {' or '.join(names)}? " if names else ""
    own = "" if names else ", and one of your own comes from --games or load_games"
    return f'{suggestion}"feen games" lists them{own}'


def start_position(game: str | Game) -> Position:
    """The start of a game in `feen.games()`, or of a handicap such as "shogi-rook".

    A position does not know its game. To play from the start, use `feen.start`.

    >>> feen.to_fen(feen.start_position("chess"))
    'rnbqkbnr/pppppppp/8/8/8/8/PPPPPPPP/RNBQKBNR w KQkq - 0 1'
    """
    if isinstance(game, Game):
        return game.start
    if not isinstance(game, str):
        raise wrong_type("a game's name", game)
    if other := OTHER_STARTS.get(game):
        return parse(other.feen) if other.feen else find_game(other.game).start
    if listed := listed_game(game):
        return listed.start
    names = {key: each.id for key, each in all_by_name().items()} | {folded(key): key for key in OTHER_STARTS}
    message = (
        f"no start position is called {quote(game)}; {_nearest(game, names)}, "
        f"and there are also {', '.join(OTHER_STARTS)}"
    )
    raise FeenError(ErrorCode.INVALID_ARGUMENT, message)


def chess960_position(number: int) -> Position:
    """The Chess960 start with this number, from 0 to 959. Number 518 is ordinary chess.

    >>> feen.chess960_position(518) == feen.start_position("chess")
    True
    """
    return shuffled_start(defaults.CHESS960, number)


def shuffled_form(game: Game) -> Game | None:
    """The same game with its pieces shuffled at the start, if there is one."""
    name = {"chess": "fischerandom", "capablanca": "caparandom"}.get(game._key)
    return find_game(name) if name else None

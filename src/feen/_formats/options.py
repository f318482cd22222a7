"""What a caller asks of a reading."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from feen._board.game import CUSTOM, MIXED, Game
from feen._errors import ErrorCode, FeenError, require_int, wrong_type
from feen._games.lookup import named_game

# Which position of a game is wanted: a number of moves from its start, or "last". Files can give "all".
Ply = int | Literal["last", "all"]


@dataclass(slots=True)
class ReadOptions:
    # The format's name, or "" if it is to be detected.
    format: str = ""
    # "custom" and "mixed" stand for a game only once there is a board.
    game: Game | str | None = None
    ply: Ply | None = None
    # Whether to take only what `from_fen` and its kin have always taken, in their one game.
    strict: bool = False
    # Whether the format only follows from a file's layout, so that the text may name a closer one.
    is_format_implied: bool = False
    # Whether the moves are wanted, so that damage to them is an error even where the position is sound.
    needs_moves: bool = False
    # A designer's games, which the text may name.
    games: tuple[Game, ...] = ()

    @property
    def is_format_given(self) -> bool:
        return bool(self.format) and not self.is_format_implied


def checked_game(game: Game | str | None, games: tuple[Game, ...] = ()) -> Game | str | None:
    if game is None or isinstance(game, Game) or game in (CUSTOM, MIXED):
        return game
    return named_game(game, games)


def checked_ply(ply: Ply | None) -> Ply | None:
    if ply is None or ply == "last":
        return ply
    if isinstance(ply, str) or require_int(ply, "ply") < 0:
        raise FeenError(ErrorCode.INVALID_ARGUMENT, 'ply is 0, a number of moves or "last"')
    return int(ply)


def checked_games(games: Iterable[Game]) -> tuple[Game, ...]:
    given = tuple(games) if isinstance(games, Iterable) else (None,)
    if not all(isinstance(game, Game) for game in given):
        raise wrong_type("the games that load_games gives", games)
    return given

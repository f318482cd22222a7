"""How a caller wants a file read."""

from typing import NamedTuple

from feen._board.game import Game
from feen._errors import wrong_type
from feen._formats.options import Ply, checked_game, checked_ply
from feen._formats.registry import format_named
from feen._reading.encodings import checked_encoding


class Options(NamedTuple):
    format: str | None = None
    game: Game | str | None = None
    ply: Ply | None = None
    column: str | int | None = None
    encoding: str | None = None
    # Whether a line is taken as it stands, with any score after it.
    as_written: bool = False
    # A designer's games, which `game` or the text may name.
    games: tuple[Game, ...] = ()

    def checked(self) -> "Options":
        if isinstance(self.column, bool) or not isinstance(self.column, str | int | None):
            raise wrong_type("a column's name or number", self.column)
        return Options(
            None if self.format is None else format_named(self.format).name,
            checked_game(self.game, self.games),
            "all" if self.ply == "all" else checked_ply(self.ply),
            self.column,
            checked_encoding(self.encoding),
            games=self.games,
        )

"""Read, check, play and convert positions of chess, shogi, xiangqi, Go and many more board games.

>>> import feen
>>> record = feen.read("k7/8/1K6/8/8/8/8/7R w - - 0 1").record
>>> feen.to_fen(record.play("Rh8"))
'k6R/8/1K6/8/8/8/8/8 b - - 1 1'

`read` takes a text in any format, and `read_all` a file or many texts. Each gives a `Reading`, which has:

    .record      a `Record`: the position with its game, counters and tags. It plays moves, like a Board
    .tree        a `MoveTree`: the moves, with their variations and comments
    .position    a `Position`: only the board, the hands and the turn, which is what FEEN holds
    .notes       what was repaired or assumed

To play:             `start` gives the first `Record` of any game
To write:            `to_fen`, `write`, `write_all`, `convert`
To draw:             `to_text`, `to_svg`, and `to_html` for a handout with answers
For data work:       `to_rows` for pandas or polars, `to_array` for numpy
To check:            `problems`. `parse` and `is_valid` are for strict FEEN alone, and refuse FEN
For other games:     `games`, and `load_games` for your own
"""

from typing import TYPE_CHECKING

from feen import _loading
from feen._errors import ErrorCode, FeenError
from feen._json import json_default, json_object_hook
from feen._notation.check_feen import is_valid
from feen._notation.limits import MAX_DIMENSION_SIZE, MAX_DIMENSIONS, MAX_LENGTH, MAX_SQUARES
from feen._position import Hand, Position, parse
from feen._tokens import Epin, Pin, Side, Sin, State
from feen._version import __version__ as __version__

if TYPE_CHECKING:
    from feen._board.endings import Outcome
    from feen._board.game import Game
    from feen._board.problems import Problem, ProblemCode
    from feen._data.arrays import to_array
    from feen._data.handouts import to_html
    from feen._data.rows import to_rows
    from feen._files import read_all, write_all
    from feen._formats.sites import link
    from feen._games.catalogue import games
    from feen._games.designer import load_games
    from feen._games.lookup import chess960_position, find_game, start_position
    from feen._reading import (
        MAX_READ_LENGTH,
        from_fen,
        from_sfen,
        from_xiangqi_fen,
        read,
        to_fen,
        to_sfen,
        to_xiangqi_fen,
    )
    from feen._reading.converting import convert, write
    from feen._reading.results import Reading, Writing
    from feen._record import Record
    from feen._record.judging import problems
    from feen._record.notes import Note, NoteCode
    from feen._record.public_move import Move
    from feen._record.record import start
    from feen._record.tree import MoveTree
    from feen._render import to_svg, to_text
    from feen._widget import EditorWidget as EditorWidget

# EditorWidget needs an extra, so it is left out: `from feen import *` must work without it.
__all__ = [
    "MAX_DIMENSIONS",
    "MAX_DIMENSION_SIZE",
    "MAX_LENGTH",
    "MAX_READ_LENGTH",
    "MAX_SQUARES",
    "Epin",
    "ErrorCode",
    "FeenError",
    "Game",
    "Hand",
    "Move",
    "MoveTree",
    "Note",
    "NoteCode",
    "Outcome",
    "Pin",
    "Position",
    "Problem",
    "ProblemCode",
    "Reading",
    "Record",
    "Side",
    "Sin",
    "State",
    "Writing",
    "chess960_position",
    "convert",
    "find_game",
    "from_fen",
    "from_sfen",
    "from_xiangqi_fen",
    "games",
    "is_valid",
    "json_default",
    "json_object_hook",
    "link",
    "load_games",
    "parse",
    "problems",
    "read",
    "read_all",
    "start",
    "start_position",
    "to_array",
    "to_fen",
    "to_html",
    "to_rows",
    "to_sfen",
    "to_svg",
    "to_text",
    "to_xiangqi_fen",
    "write",
    "write_all",
]

if not TYPE_CHECKING:  # Type checkers would take any misspelt name for a lazy one.

    def _home_of(name: str) -> object:
        """The upper layers load when one of their names is first used."""
        match name:
            case "to_array":
                import feen._data.arrays as home
            case "to_html":
                import feen._data.handouts as home
            case "to_rows":
                import feen._data.rows as home
            case "read_all" | "write_all":
                import feen._files as home
            case "Reading" | "Writing":
                import feen._reading.results as home
            case "convert" | "write":
                import feen._reading.converting as home
            case "link":
                import feen._formats.sites as home
            case "games":
                import feen._games.catalogue as home
            case "load_games":
                import feen._games.designer as home
            case "Game" | "chess960_position" | "find_game" | "start_position":
                import feen._games.lookup as home
            case "Outcome":
                import feen._board.endings as home
            case "Problem" | "ProblemCode":
                import feen._board.problems as home
            case "Record" | "start":
                import feen._record.record as home
            case "Move":
                import feen._record.public_move as home
            case "problems":
                import feen._record.judging as home
            case "Note" | "NoteCode":
                import feen._record.notes as home
            case "MoveTree":
                import feen._record.tree as home
            case "to_svg" | "to_text":
                import feen._render as home
            case "EditorWidget":
                import feen._widget as home
            case _:
                import feen._reading as home
        return home

    def __getattr__(name: str) -> object:
        if name not in __all__ and name != "EditorWidget":
            advice = "; feen.read(fen).record is the nearest thing" if name == "Board" else ""
            raise AttributeError(f"module 'feen' has no attribute {name!r}{advice}")
        with _loading.LOADING:
            globals()[name] = value = getattr(_home_of(name), name)
        return value

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]


del TYPE_CHECKING

"""What a format is."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache
from importlib import import_module
from typing import Any

from feen._board.game import Game
from feen._errors import ErrorCode, FeenError
from feen._formats.options import ReadOptions
from feen._formats.source import Source
from feen._formats.steps import Parsed
from feen._record import Record
from feen._record.game_tree import GameTree
from feen._record.notes import Note

Writer = Callable[[Record, list[Note]], str]
TreeWriter = Callable[[GameTree, list[Note]], str]


def never(text: str) -> bool:
    """The `recognises` of a format that is detected in some other way."""
    return False


def on_first_use(module: str, name: str) -> Callable[..., Any]:
    """A function of a module that is loaded only when it is called."""
    loaded = cache(lambda: getattr(import_module(module), name))
    return lambda *arguments: loaded()(*arguments)


def cannot_hold(title: str, game: Game) -> FeenError:
    return FeenError(ErrorCode.UNSUPPORTED_SHAPE, f"{title} cannot hold {game.title}")


class Splitter:
    """Follows the lines of one entry of a file, to see where the next begins."""

    def __init__(self, format: "Format") -> None:
        self.format = format
        # Whether there has been more than comments.
        self.has_content = False

    @staticmethod
    def cut(lines: Iterator[tuple[int, str]]) -> Iterator[tuple[int, str, bool]]:
        """For a format whose entries may share a line: numbered pieces, and whether each starts an entry."""
        return ((number, line, False) for number, line in lines)

    def is_next_entry(self, line: str) -> bool:
        """Take a trimmed line, unless it belongs to the next entry."""
        if self.has_content and self.format.recognises(line):
            return True
        self.has_content = self.has_content or bool(line)
        return False

    def take_rest_of_line(self, piece: str) -> None:
        pass


@dataclass(frozen=True)
class Format:
    name: str
    title: str
    # Whether a text is in this format. It need not be free of faults.
    recognises: Callable[[str], bool]
    # None for a dialect of FEN, whose fields can be read only once its game is decided.
    parse: Callable[[Source, ReadOptions], Parsed] | None
    # Adds a note for whatever it loses of a part that it claims to keep.
    write: Writer
    # Those of `losses.EVERYTHING` that it keeps. The loss of any other is noted for it.
    keeps: tuple[str, ...] = ()
    # The same for a position and its moves, if it can hold them, and the notation that their game must have.
    write_tree: TreeWriter | None = None
    move_notation: str = ""
    # For a format of one family, its name for a variant, or "" if it cannot say which this is.
    variant_name: Callable[[Game], str] = lambda game: ""
    # Whether its text has several lines, and so is given to it as it came, with no clean-up.
    many_lines: bool = False
    splitter: Callable[["Format"], Splitter] = Splitter
    # The counters that `feen.write` takes for it.
    counters: tuple[str, ...] = ()
    # In a file, the line between two texts of many lines.
    separator: str = ""
    # What the name of a file of it ends in, if not in the format's name.
    suffix: str = ""
    # Whose names it has for the players, the date and their kin: a field of `Names`.
    tag_names: str = ""
    # The encoding of a file that is not UTF-8, from its first bytes, or "" if they show none.
    own_encoding: Callable[[bytes], str] = lambda head: ""
    # The text alone, if that is much quicker than `write`.
    write_without_notes: Callable[[Record], str] | None = None

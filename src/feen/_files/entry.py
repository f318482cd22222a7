"""One entry of a file, how a caller wants it read, and the check that no line is lost."""

from collections import deque
from collections.abc import Callable, Iterator
from typing import NamedTuple

from feen._board.board import Board
from feen._board.game import Game
from feen._errors import ErrorCode, FeenError, wrong_type
from feen._files.lines import NumberedLine, trimmed
from feen._formats.format import Ply, checked_game, checked_ply
from feen._formats.registry import format_named
from feen._reading.encodings import checked_encoding
from feen._record.notes import Note
from feen._record.tags import Tag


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
    # Which of every ply's positions are wanted.
    fits: Callable[[Board], bool] | None = None
    # While a file is being split: what its name ends in, such as ".pdn", if that is known.
    suffix: str = ""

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
            fits=self.fits if self.ply == "all" else None,
        )


# A game, with its comments, in characters. The longest annotated games are a tenth of this.
LONGEST_GAME = 1_000_000


class Entry(NamedTuple):
    line: int
    last_line: int
    text: str
    # How many characters stand in front of the text on its line.
    indent: int = 0
    # The format that the layout implies.
    format: str = ""
    # What stood beside the text, and the name of the tag that has moves.
    tags: tuple[Tag, ...] = ()
    moves_tag: str = ""
    notes: tuple[Note, ...] = ()
    # Why it cannot be read, if that is known already.
    fault: FeenError | None = None
    # The whole of a table's row or of a JSON value, and the key in front of that, as written.
    row: str = ""
    key: str = ""
    # The file's, if the caller gave none and it is not UTF-8.
    encoding: str = ""
    # The name of its game, if the layout has a place for that.
    game: str = ""
    # Among all the entries that were given, chosen or not, from 1.
    number: int = 0


def failed(line: int, last_line: int, fault: FeenError) -> Entry:
    return Entry(line, last_line, "", fault=fault)


# No line is lost in silence: a splitter must say what each one is, or it is reported as a fault.


class Structure(NamedTuple):
    """Lines that are the layout's own, such as a header or a comment, or the rest of a refused entry."""

    line: int
    last_line: int


Span = Entry | Structure


def accounted(
    split: Callable[[Iterator[NumberedLine]], Iterator[Span]], lines: Iterator[NumberedLine]
) -> Iterator[Entry]:
    """The entries that `split` gives in the order of their lines, and a fault for each line that it skips."""
    waiting: deque[NumberedLine] = deque()

    def taken() -> Iterator[NumberedLine]:
        previous = 0
        for line in lines:
            if line[0] != previous and not line[1].isspace():
                waiting.append(line)
                previous = line[0]
            yield line

    for span in split(taken()):
        while waiting and waiting[0][0] <= span.last_line:
            line = waiting.popleft()
            if line[0] < span.line:
                yield from _skipped(*line)
        if isinstance(span, Entry):
            yield span
    for line in waiting:
        yield from _skipped(*line)


def _skipped(number: int, line: str) -> Iterator[Entry]:
    if text := trimmed(line):
        message = "this line belongs to no entry of the file"
        yield Entry(
            number, number, text, fault=FeenError(ErrorCode.INVALID_FIELD, message, text, 0, len(text))
        )

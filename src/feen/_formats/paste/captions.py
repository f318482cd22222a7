"""The lines around a drawn board or a list of pieces, and the side to move that they or a label give."""

import re
from collections.abc import Iterator
from enum import Enum, auto

from feen._errors import ErrorCode
from feen._excerpt import quote
from feen._formats.format import Format, Notes, Splitter
from feen._formats.source import Source
from feen._loading import regex
from feen._record.notes import NoteCode

# Each side's letter in its game's own FEN.
_SIDES = {"white": "w", "red": "w", "cho": "w", "gote": "w", "black": "b", "han": "b", "sente": "b"}
_SIDE = "|".join(_SIDES)
TURN = regex(
    rf"""\b (?: ({_SIDE}) (?: [ _](?:is[ ])?to[ _](?:move|play|mate|win|draw) | ['’]s[ ](?:move|turn)
                           | [ ](?:moves|plays|on[ ]move) (?= [ ]and | [ ]first | \W*+\Z ) )
              | (?: (?:side[ ])?to[ ](?:move|play) | turn ) [ ]?[:=][ ]?({_SIDE}) ) \b""",
    re.IGNORECASE | re.VERBOSE,
)
HAS_BOARD = regex(r"/(?:[-+^'~*\w]++/){3}")
# A terminal's colours, what asks for a figurine as text or as an emoji, and a web page's spaces.
UNSEEN = regex(r"\x1b\[[0-9;]*+m|[\ufe0e\ufe0f\ufeff\xa0]")
_LINE = regex(r"\S(?:[^\r\n]*\S)?|\r\n?|\n")
_NO_WORDS = regex(r"\W*+|```\w*+|# .*+")


def plain(text: str) -> str:
    return UNSEEN.sub("", text.replace("\xa0", " "))


def turn_in(words: str) -> str:
    """The letter of the side that is said to move, or "" unless just one is."""
    turns = {_SIDES.get((match[1] or match[2]).lower(), "") for match in TURN.finditer(words)}
    return turns.pop() if len(turns) == 1 else ""


def lines_of(text: str) -> Iterator[tuple[int, str]]:
    """Each line without the space around it, and where that starts."""
    is_empty = True
    for match in _LINE.finditer(text):
        line = match[0].strip()
        if line or is_empty:
            yield match.start(), line
        is_empty = not line


def read_captions(source: Source, captions: list[tuple[int, str]], notes: Notes) -> str:
    """Gives the side to move, if they say. Their other words get a note."""
    turn, others = "", []
    for at, line in captions:
        if HAS_BOARD.search(line) and not line.startswith("#"):
            raise source.second_position(at, at + len(line))
        said = turn_in(line)
        if said and turn and said != turn:
            message = "this and an earlier line give different sides to move"
            raise source.refusal(ErrorCode.AMBIGUOUS, message, at, at + len(line))
        turn = turn or said
        if not _NO_WORDS.fullmatch(TURN.sub("", line) if said else line):
            others.append(line)
    if others:
        message = f"the text around the position was left out: {quote(' '.join(others), 80)}"
        notes.add(NoteCode.EXTRAS_DROPPED, message)
    return turn


class LineKind(Enum):
    CAPTION = auto()
    SAME_POSITION = auto()
    NEXT_POSITION = auto()


class CaptionSplitter(Splitter):
    """For positions with captions above or below them. A FEN among them is an entry of its own."""

    def __init__(self, format: Format) -> None:
        super().__init__(format)
        self.has_position = self.follows_gap = self._is_one_line = False
        # Of each caption above the position, whether it gives the turn.
        self._above: set[bool] = set()

    def take(self, line: str) -> LineKind:
        """Take a line that is not empty, unless it starts the next position."""
        raise NotImplementedError

    def is_next_entry(self, line: str) -> bool:
        line = plain(line).strip()
        if not line or self._is_one_line:
            is_next = bool(line)
        elif (kind := self.take(line)) is LineKind.CAPTION:
            is_next = self._is_next_caption(line)
        else:
            is_next = kind is LineKind.NEXT_POSITION
        self.follows_gap = not line
        self.has_content = self.has_content or self.has_position
        return is_next

    def _is_next_caption(self, line: str) -> bool:
        if HAS_BOARD.search(line) and not line.startswith("#"):
            had_content, self.has_content, self._is_one_line = self.has_content, True, True
            return had_content
        gives_turn = bool(turn_in(line))
        if self.has_position:
            # A file keeps its captions on one side.
            return line.endswith(":") or (self.follows_gap and gives_turn in self._above)
        self._above.add(gives_turn)
        self.has_content = self.has_content or not _NO_WORDS.fullmatch(line)
        return False

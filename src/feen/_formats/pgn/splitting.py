"""Where one game of a PGN or PDN file ends, and the next begins."""

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from feen._formats.format import Format, Splitter
from feen._formats.pgn.parsing import FOOTER, NO_NUMBERS, TAG_LINE
from feen._loading import regex

_COMMENT = regex(r"\{[^}]*+(?:\}|\Z)|;.*+")
_ONCE_IN_A_GAME = regex(r"\[\s*+(?:Event|White|Red|Result|S?FE?EN)\s*+[\"“]", re.IGNORECASE)
_MOVE_ONE = regex(r"1\.(?![ ]?[.…])")
_ENDS_WITH_RESULT = regex(r"(?:^|[\s)])(?:[12][-–]0|0[-–][12]|1-1|1/2(?:[-–]1/2)?|½(?:[-–]½)?|\*)\Z")


class _Game:
    """Follows the lines of one game."""

    def __init__(self) -> None:
        # Whether there has been more than comments, and whether the last line had nothing more.
        self.has_content = self.took_comment = False
        self._tags: set[str] = set()
        # How many variations are open.
        self._depth = 0
        self._has_move_one = self._lacks_numbers = self._ends_with_star = False
        self.in_comment = self._has_moves = self.is_over = self._follows_gap = self._has_footer = False

    def is_next_entry(self, line: str) -> bool:
        follows_gap, self._follows_gap = self._follows_gap, not line
        self.took_comment = False
        # A comment that never closes ends where a game clearly starts.
        may_be_tag = not self.in_comment or follows_gap or line.startswith("[Event ")
        if may_be_tag and (tag := TAG_LINE.match(line)):
            # Other tags, such as Annotator, may repeat within a game.
            is_repeated = tag[0] in self._tags and (follows_gap or _ONCE_IN_A_GAME.search(tag[0]) is not None)
            self.has_content = True
            if self._has_moves or self.in_comment or is_repeated:
                return True
            if len(self._tags) < 1000:
                self._tags.add(tag[0])
            if not (line := line.rpartition('"]')[2] if '"]' in line else ""):
                return False
        elif line[:1] in "%#" and not self.in_comment:
            self.took_comment = True
            return False
        if not (moves := self._without_comments(line)):
            self.took_comment = not (may_be_tag and tag)
            return False
        if _MOVE_ONE.match(moves):
            if (follows_gap or self._ends_with_star) and self._has_move_one and not self._depth:
                return True
            self._has_move_one = True
        elif (not self._has_moves or (follows_gap and not self._tags)) and NO_NUMBERS.match(moves):
            if self._has_moves and self._lacks_numbers and not self._depth:
                return True
            if not self._has_moves:
                self._has_move_one = self._lacks_numbers = True
        if self.is_over:
            self._has_footer = self._has_footer or FOOTER.match(moves) is not None
            return not self._has_footer or moves.startswith("1.")
        self._take_moves(moves)
        return False

    def take_rest_of_line(self, piece: str) -> None:
        self._take_moves(self._without_comments(piece))

    def _take_moves(self, moves: str) -> None:
        if moves:
            self.has_content = self._has_moves = True
            self._ends_with_star = moves.endswith("*")
            self._depth += moves.count("(") - moves.count(")")
            self.is_over = _ENDS_WITH_RESULT.search(moves[-9:]) is not None

    def _without_comments(self, line: str) -> str:
        if self.in_comment:
            line = "{" + line
        if "{" not in line and ";" not in line:
            return line.strip()
        last = _COMMENT.findall(line)[-1]
        self.in_comment = last.startswith("{") and not last.endswith("}")
        return _COMMENT.sub(" ", line).strip()


# Games that share a line, as they do where files were joined.

# What may stand between two files: a byte order mark, or the padding of old editors.
_SEAM = "\ufeff\x1a\0"
_TAG_START = r"""\[ \s*+ [A-Za-z]\w*+ \s*+ ["“]"""
# A quick test, which nearly every line of a file fails.
_MAY_BE_SHARED = regex(r"[-–/*](?:(?<=\*)|[012½])(?:\s*+[0-9{%\ufeff\x1a\0]|;|\s++[a-h][1-8][-x:])")
_SIGN = regex(
    rf"""
    \{{ [^}}]*+ \}}? | [;%] .*+
    | (?P<tag> \ufeff?{_TAG_START} (?: \\. | [^"”] | ["”] (?! [ \t]*+ \] ) )*+ )
    | (?P<result> (?<![^\s)}}\]]) (?: 1/2[-–]1/2 | ½[-–]½ | [12][-–]0 | 0[-–][12] | 1-1 | 1/2 | \* )
                | \* (?= [{_SEAM}] | \s*+ 1\. ) )                       # after a move, it may mean "forced"
      (?= [{{;] | \s*+ [{_SEAM}%]                                         # a file that starts with a comment
        | (?: \s*+ \{{ [^}}]*+ \}} )*+ \s*+ (?: {_TAG_START} | 1\. )
        | \s++ (?: [0-9]{{1,2}} [-x:] [0-9]{{1,2}} (?<!-[012]) | [a-h][1-8] [-x:] [a-h][1-8] ) )
    """,
    re.VERBOSE,
)
# The most characters that wait for what follows to show which game they belong to.
_MOST_HELD = 2**17


def _pieces(line: str, in_comment: bool) -> list[str]:
    """The line, cut in front of each tag, and after each result that another game may follow."""
    if line.startswith("[") and line.count("[") == 1 and line.rstrip().endswith('"]'):
        return [line]
    if not ('"' in line or "“" in line or _MAY_BE_SHARED.search(line)) or line.startswith("#"):
        return [line]
    start = (line.find("}") + 1 or len(line)) if in_comment else 0
    cuts = [0]
    for sign in _SIGN.finditer(line, start):
        at = sign.start() if sign["tag"] else sign.end() if sign["result"] else 0
        if at and _bare(line[cuts[-1] : at]):
            cuts.append(at)
    return [line[left:right] for left, right in pairwise([*cuts, len(line)])]


def _bare(piece: str) -> str:
    return piece.strip().strip(_SEAM).strip()


class _Comment(NamedTuple):
    """A line, or a piece of one, with no tag and no move."""

    number: int
    text: str
    # Whether it is an empty line outside any comment.
    is_gap: bool


def _count_below(held: list[_Comment], game: _Game, next_has_tags: bool) -> int:
    """How many of the lines between two games belong to the first. Those that stand nearer to it do."""
    if game.in_comment and not (game.is_over and any(line.is_gap for line in held)):
        return len(held)
    for at, line in enumerate(held):
        if line.text.lstrip("\x1a\0").startswith("\ufeff"):
            return at
    gaps = [at for at, line in enumerate(held) if line.is_gap]
    if game.is_over and (gaps or next_has_tags):
        return gaps[0] if gaps else 0
    # With no result, the game goes on as far as the comments that touch the next.
    return gaps[-1] if gaps else len(held)


class _Cutter:
    """Gives each piece of each line, and whether a game starts with it."""

    def __init__(self) -> None:
        self._game = _Game()
        # The comments after the last tag or move, and how long they are.
        self._held: list[_Comment] = []
        self._length = 0

    def cut(self, lines: Iterator[tuple[int, str]]) -> Iterator[tuple[int, str, bool]]:
        # A long line comes in parts, and a tag or a result may lie across two of them.
        # `rest` waits for the next part, unless it is so long that the line's other parts are taken uncut.
        number, rest, is_within = 0, "", False
        for number, part in lines:
            has_ended = part.endswith(("\n", "\r"))
            if is_within:
                self._game.take_rest_of_line(part)
                yield from self._released()
                yield number, part, False
            else:
                pieces = _pieces(rest + part, self._game.in_comment)
                rest = "" if has_ended or len(pieces[-1]) > _MOST_HELD else pieces.pop()
                for piece in pieces:
                    yield from self._taken(number, piece)
            is_within = not (has_ended or rest)
        if rest:
            yield from self._taken(number, rest)
        yield from self._released()

    def _taken(self, number: int, piece: str) -> list[tuple[int, str, bool]]:
        game, text = self._game, _bare(piece)
        was_in_comment = game.in_comment
        if game.is_next_entry(text):
            return self._next_game(number, piece)
        if not (game.took_comment and game.has_content) or self._length > _MOST_HELD:
            return [*self._released(), (number, piece, False)] if self._held else [(number, piece, False)]
        if was_in_comment and not self._held:
            # The rest of a comment that opened beside a move.
            return [(number, piece, False)]
        self._held.append(_Comment(number, piece, not (text or was_in_comment)))
        self._length += len(piece)
        return []

    def _next_game(self, number: int, piece: str) -> list[tuple[int, str, bool]]:
        count = _count_below(self._held, self._game, TAG_LINE.match(piece) is not None)
        while count < len(self._held) and self._held[count].is_gap:
            count += 1
        lines = [*self._released(), (number, piece, False)]
        self._game = _Game()
        for _, text, _ in lines[count:]:
            self._game.is_next_entry(_bare(text))
        lines[count] = (*lines[count][:2], True)
        return lines

    def _released(self) -> list[tuple[int, str, bool]]:
        lines = [(line.number, line.text, False) for line in self._held]
        self._held, self._length = [], 0
        return lines


class PgnSplitter(Splitter):
    """Only the lines that follow a comment show whose it is, so `cut` decides where each game starts."""

    def __init__(self, format: Format) -> None:
        super().__init__(format)
        self._game = _Game()

    @staticmethod
    def cut(lines: Iterator[tuple[int, str]]) -> Iterator[tuple[int, str, bool]]:
        return _Cutter().cut(lines)

    def is_next_entry(self, line: str) -> bool:
        if not self.has_content:
            self._game.is_next_entry(_bare(line))
            self.has_content = self._game.has_content
        return False

    def take_rest_of_line(self, piece: str) -> None:
        self.is_next_entry(piece)

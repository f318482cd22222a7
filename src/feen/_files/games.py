"""Splitting a file of games into one entry for each."""

import re
from collections.abc import Iterator

from feen._errors import ErrorCode, FeenError
from feen._files.entry import LONGEST_GAME, Entry, failed
from feen._files.lines import Line, trimmed
from feen._formats.draft import Draft
from feen._formats.format import Format
from feen._formats.kif import parsing as kif
from feen._formats.pgn import parsing as pgn

_COMMENT = re.compile(r"\{[^}]*+(?:\}|\Z)|;.*+")
_ENDS_WITH_RESULT = re.compile(r"(?:^|[\s)])(?:1-0|0-1|1/2-1/2|½-½|\*)\Z")


class Boundaries:
    """Follows the lines of one game, to see where the next begins."""

    def __init__(self, format: Format) -> None:
        self.format = format
        # Whether there has been more than comments.
        self.has_content = False

    def is_next_game(self, line: str) -> bool:
        """Take a trimmed line, unless it belongs to the next game."""
        if self.has_content and self.format.recognises(Draft(line)):
            return True
        self.has_content = self.has_content or bool(line)
        return False

    def take_rest_of_line(self, piece: str) -> None:
        pass


class _PgnBoundaries(Boundaries):
    def __init__(self, format: Format) -> None:
        super().__init__(format)
        self._tags: set[str] = set()
        self._in_comment = self._has_moves = self._is_over = self._follows_gap = False

    def is_next_game(self, line: str) -> bool:
        follows_gap, self._follows_gap = self._follows_gap, not line
        # A comment that never closes ends where a game clearly starts.
        may_be_tag = not self._in_comment or follows_gap or line.startswith("[Event ")
        if may_be_tag and (tag := pgn.TAG_LINE.match(line)):
            if self._has_moves or self._in_comment or tag[0] in self._tags:
                return True
            if len(self._tags) < 1000:
                self._tags.add(tag[0])
            self.has_content = True
            line = line.rpartition('"]')[2] if '"]' in line else ""
        elif line[:1] in "%#" and not self._in_comment:
            return False
        moves = self._without_comments(line)
        if moves and self._is_over:
            return True
        self._take_moves(moves)
        return False

    def take_rest_of_line(self, piece: str) -> None:
        self._take_moves(self._without_comments(piece))

    def _take_moves(self, moves: str) -> None:
        if moves:
            self.has_content = self._has_moves = True
            self._is_over = _ENDS_WITH_RESULT.search(moves[-9:]) is not None

    def _without_comments(self, line: str) -> str:
        if self._in_comment:
            line = "{" + line
        if "{" not in line and ";" not in line:
            return line.strip()
        last = _COMMENT.findall(line)[-1]
        self._in_comment = last.startswith("{") and not last.endswith("}")
        return _COMMENT.sub(" ", line).strip()


class _KifBoundaries(Boundaries):
    def __init__(self, format: Format) -> None:
        super().__init__(format)
        self._seen: set[str] = set()
        self._borders = 0
        self._is_past_start = False

    def is_next_game(self, line: str) -> bool:
        match = kif.LINE.match(line)
        kind = match.lastgroup if match else "unknown"
        name = (match["name"] or match["holder"]) if match else None
        is_border = line.lstrip().startswith("+-")
        if name or is_border or line.startswith("#KIF"):
            is_repeated = name in self._seen if name else self._borders > 1
            if self.has_content and (self._is_past_start or is_repeated):
                return True
        if name and len(self._seen) < 1000:
            self._seen.add(name)
        self._borders += is_border
        if kind in ("move", "ki2") or line.startswith("手数--") or (not line and self._borders > 1):
            self._is_past_start = True
        self.has_content = self.has_content or kind != "comment"
        return False


class _CsaBoundaries(Boundaries):
    _has_board = _has_turn = False

    def is_next_game(self, line: str) -> bool:
        if line == "/" or (self._has_turn and line.startswith(("V", "N+", "N-", "P"))):
            return self.has_content
        self._has_board = self._has_board or line.startswith("P")
        self._has_turn = self._has_turn or (self._has_board and line.startswith(("+", "-")))
        self.has_content = self.has_content or line[:1] not in "'#"
        return False


_BOUNDARIES = {"pgn": _PgnBoundaries, "kif": _KifBoundaries, "bod": _KifBoundaries, "csa": _CsaBoundaries}


def entries(lines: Iterator[Line], format: Format) -> Iterator[Entry]:
    kind = _BOUNDARIES.get(format.name, Boundaries)
    boundaries = kind(format)
    pieces: list[str] = []
    first = last = previous = length = 0
    for number, line in lines:
        text = trimmed(line)
        if number == previous:
            boundaries.take_rest_of_line(line)
        elif boundaries.is_next_game(text):
            if length <= LONGEST_GAME:
                yield _entry(first, last, pieces, format)
            boundaries, pieces, length = kind(format), [], 0
            boundaries.is_next_game(text)
        previous = number
        if length > LONGEST_GAME or not (pieces or (text and text != format.separator)):
            continue
        if not pieces:
            first = number
        if text:
            last = number
        pieces.append(line)
        length += len(line)
        if length > LONGEST_GAME:
            message = f"a game can be at most {LONGEST_GAME:,} characters long; a comment may never close"
            yield failed(first, last, FeenError(ErrorCode.INPUT_TOO_LONG, message))
    if boundaries.has_content and length <= LONGEST_GAME:
        yield _entry(first, last, pieces, format)


def _entry(first: int, last: int, pieces: list[str], format: Format) -> Entry:
    return Entry(first, last, trimmed("".join(pieces)), format=format.name)

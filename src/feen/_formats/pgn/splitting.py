"""Where one game of a PGN file ends, and the next begins."""

import re

from feen._formats.format import Format, Splitter
from feen._formats.pgn.movetext import FOOTER
from feen._formats.pgn.parsing import NO_NUMBERS, TAG_LINE

_COMMENT = re.compile(r"\{[^}]*+(?:\}|\Z)|;.*+")
_ONCE_IN_A_GAME = re.compile(r"\[\s*+(?:Event|White|Red|Result|S?FE?EN)\s*+[\"“]", re.IGNORECASE)
_MOVE_ONE = re.compile(r"1\.(?![ ]?[.…])")
_ENDS_WITH_RESULT = re.compile(r"(?:^|[\s)])(?:[12]-0|0-[12]|1-1|1/2(?:-1/2)?|½(?:-½)?|\*)\Z")


class PgnSplitter(Splitter):
    def __init__(self, format: Format) -> None:
        super().__init__(format)
        self._tags: set[str] = set()
        # How many variations are open.
        self._depth = 0
        self._has_move_one = self._lacks_numbers = False
        self._in_comment = self._has_moves = self._is_over = self._follows_gap = self._has_footer = False

    def is_next_entry(self, line: str) -> bool:
        follows_gap, self._follows_gap = self._follows_gap, not line
        # A comment that never closes ends where a game clearly starts.
        may_be_tag = not self._in_comment or follows_gap or line.startswith("[Event ")
        if may_be_tag and (tag := TAG_LINE.match(line)):
            # Other tags, such as Annotator, may repeat within a game.
            is_repeated = tag[0] in self._tags and (follows_gap or _ONCE_IN_A_GAME.search(tag[0]) is not None)
            if self._has_moves or self._in_comment or is_repeated:
                return True
            if len(self._tags) < 1000:
                self._tags.add(tag[0])
            self.has_content = True
            line = line.rpartition('"]')[2] if '"]' in line else ""
        elif line[:1] in "%#" and not self._in_comment:
            return False
        if not (moves := self._without_comments(line)):
            return False
        if _MOVE_ONE.match(moves):
            if follows_gap and self._has_move_one and not self._depth:
                return True
            self._has_move_one = True
        elif (not self._has_moves or (follows_gap and not self._tags)) and NO_NUMBERS.match(moves):
            if self._has_moves and self._lacks_numbers and not self._depth:
                return True
            if not self._has_moves:
                self._has_move_one = self._lacks_numbers = True
        if self._is_over:
            self._has_footer = self._has_footer or FOOTER.match(moves) is not None
            return not self._has_footer or moves.startswith("1.")
        self._take_moves(moves)
        return False

    def take_rest_of_line(self, piece: str) -> None:
        self._take_moves(self._without_comments(piece))

    def _take_moves(self, moves: str) -> None:
        if moves:
            self.has_content = self._has_moves = True
            self._depth += moves.count("(") - moves.count(")")
            self._is_over = _ENDS_WITH_RESULT.search(moves[-9:]) is not None

    def _without_comments(self, line: str) -> str:
        if self._in_comment:
            line = "{" + line
        if "{" not in line and ";" not in line:
            return line.strip()
        last = _COMMENT.findall(line)[-1]
        self._in_comment = last.startswith("{") and not last.endswith("}")
        return _COMMENT.sub(" ", line).strip()

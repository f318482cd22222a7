"""Where one game of an SGF collection ends and the next begins, which may be within a line."""

import re
from collections.abc import Iterator

from feen._formats.format import Splitter
from feen._formats.sgf.grammar import NAME
from feen._loading import regex

_SIGN = regex(r"\\.?|[][()]", re.DOTALL)
_GAME = regex(rf"\(\s*+(?:;|{NAME}\[|\Z)")
# Only a game's first node has these, so they show a new game even if the one before was never closed.
_ROOT = regex(r"\(\s*+;(?:\s*+[A-Za-z]{2,}+(?:\[[^][]*+\])++)*?\s*+(?:GM|FF|SZ|CA|GaMe|FileFormat|SiZe)\[")


class SgfSplitter(Splitter):
    @staticmethod
    def cut(lines: Iterator[tuple[int, str]]) -> Iterator[tuple[int, str, bool]]:
        depth, in_value, has_game, is_escaped = 0, False, False, False
        for number, line in lines:
            start, starts_game = 0, False
            signs = _SIGN.finditer(line, is_escaped)
            is_escaped = False
            for sign in signs:
                at = sign.start()
                if in_value and not (at == 0 and _ROOT.match(line) and line.count("[") > 2):
                    in_value, is_escaped = sign[0] != "]", sign[0] == "\\"
                elif sign[0] == "(" and (_ROOT if depth else _GAME).match(line, at):
                    if has_game and at:
                        yield number, line[start:at], starts_game
                        start = at
                    depth, in_value, starts_game, has_game = 1, False, has_game, True
                elif depth:
                    in_value = sign[0] == "["
                    depth += (sign[0] == "(") - (sign[0] == ")")
            yield number, line[start:], starts_game

    def is_next_entry(self, line: str) -> bool:
        self.has_content = self.has_content or bool(line)
        return False

"""A text that may have been cleaned up, and can still say where each part of it came from."""

import re
from collections.abc import Callable
from typing import NamedTuple

from feen._errors import ErrorCode, FeenError
from feen._excerpt import quote
from feen._loading import regex

# A span, and the text that takes its place.
Edit = tuple[int, int, str]

LINE_END = regex(r"\r\n?|\n")
_UTF8 = regex(r"[\xc2-\xf4][\x80-\xbf]{1,3}")
# Clean text is nearly all text, and one match shows that there is nothing to do.
_CLEAN = regex(
    r"""
    (?!['*]) (?: [-+A-Za-z0-9^'~*]++ / ){2} [-+A-Za-z0-9^'~*/\[\]]++ (?<!/)    # a board: "k7/8/K7[Nq]"
    (?: (?: [ ][-+A-Za-z0-9^']++ )*+                                # and FEN's fields, such as " w KQ - 0 1"
      | [ ][A-Za-z0-9/]++ [ ][A-Za-z]/[A-Za-z]                      # or FEEN's, such as " 2P/p J/j"
      | [ ][wb] (?: [ ][-A-Za-z0-9]{1,24}+ ){2} (?: [ ][0-9]++ ){0,2}+
        (?P<operations> [ ] (?!moves\b) [A-Za-z]\w*+ [ ;] [ -~]*+ (?<=;) )    # or EPD's, up to a semicolon
    )
    """,
    re.ASCII | re.VERBOSE,
)


def is_clean(text: str, strict: bool = False) -> bool:
    """Whether this is a position on one line, with nothing to remove."""
    match = _CLEAN.fullmatch(text)
    return match is not None and not (strict and match["operations"])


class Source(NamedTuple):
    given: str | bytes
    text: str
    # Each round of edits that led from one to the other.
    rounds: tuple[list[Edit], ...] = ()

    @classmethod
    def of(cls, given: str | bytes) -> "Source":
        if isinstance(given, str):
            return cls(given, given)
        # Bytes are first taken a character to a byte, so that errors can count in bytes.
        source = cls(given, given.decode("latin-1"))
        return source.replaced(_UTF8, lambda run: run.encode("latin-1").decode("utf-8", "replace"))

    def edited(self, edits: list[Edit]) -> "Source":
        """The edits are in order, and do not overlap."""
        parts, at = [], 0
        for start, end, new in edits:
            parts += [self.text[at:start], new]
            at = end
        return Source(self.given, "".join(parts) + self.text[at:], (*self.rounds, edits))

    def part(self, start: int, end: int) -> "Source":
        return self.edited([(0, start, ""), (end, len(self.text), "")])

    def replaced(
        self, pattern: re.Pattern[str], change: Callable[[str], str], spared: range = range(0)
    ) -> "Source":
        """With every match changed that does not start in `spared`. This same source if none changes."""
        matches = (match for match in pattern.finditer(self.text) if match.start() not in spared)
        edits = [(*match.span(), new) for match in matches if (new := change(match[0])) != match[0]]
        return self.edited(edits) if edits else self

    def refusal(self, code: ErrorCode, message: str, start: int = 0, end: int | None = None) -> FeenError:
        """An error about a span of the text as it is now, pointing into the text as it was given."""
        end = len(self.text) if end is None else min(end, len(self.text))
        start = min(start, end)
        for edits in reversed(self.rounds):
            start, end = _before(edits, start, False), _before(edits, end, True)
            start = min(start, end)
        return FeenError(code, message, self.given, start, end)

    def stray_text(self, start: int, end: int | None = None) -> FeenError:
        message = f"{quote(self.text[start:end])} is not part of the position"
        return self.refusal(ErrorCode.INVALID_FIELD, message, start, end)

    def second_position(self, start: int, end: int | None = None) -> FeenError:
        message = "a second position starts here; give one at a time"
        return self.refusal(ErrorCode.AMBIGUOUS, message, start, end)


def on_its_line(error: FeenError, entry: str | bytes, line: int) -> FeenError:
    """An error in an entry that starts on this line of a file, narrowed to the line that it is on."""
    start, end = error.offset or 0, error.end or 0
    if error.text is entry and isinstance(entry, str) and LINE_END.search(entry):
        breaks = list(LINE_END.finditer(entry, 0, start))
        left = breaks[-1].end() if breaks else 0
        following = LINE_END.search(entry, start)
        right = following.start() if following else len(entry)
        error = FeenError(error.code, error.message, entry[left:right], start - left, min(end, right) - left)
        line += len(breaks)
    error.line = line
    return error


def _before(edits: list[Edit], offset: int, is_end: bool) -> int:
    """Where an offset was before the edits. One inside a replacement widens to take in all of it."""
    shift = 0
    # An end belongs with the character before it.
    character = offset - 1 if is_end else offset
    for start, end, new in edits:
        if character < start + shift:
            break
        if character < start + shift + len(new):
            return end if is_end else start
        shift += len(new) - (end - start)
    return offset - shift

"""Guesses at what faulty text was meant to be. They are offered, never applied unasked."""

import re
from collections.abc import Iterator

from feen._errors import ErrorCode, FeenError
from feen._excerpt import quote
from feen._formats import read

_LONGEST_TRIED = 2000
_LAST_COUNT = re.compile(r"(.*?)([0-9]{1,3})([^0-9]*)")
_VARIANT_FIELDS = re.compile(r"[ _](?P<turn>[wb])(?:[ _](?P<third>[^\s_]+)|\s*\Z)")
_REMOVABLE = {
    ErrorCode.NON_ASCII,
    ErrorCode.INVALID_PIECE_TOKEN,
    ErrorCode.INVALID_EMPTY_COUNT,
    ErrorCode.INVALID_FIELD,
    ErrorCode.PLACEMENT_STARTS_WITH_SEPARATOR,
    ErrorCode.PLACEMENT_ENDS_WITH_SEPARATOR,
}


def suggest_fix(text: str, error: FeenError) -> tuple[str, str] | None:
    """A label and the mended text, if one small change makes the text readable."""
    if len(text) <= _LONGEST_TRIED:
        for label, mended in _guesses(text, error.code, error.offset or 0, error.end or 0):
            try:
                read(mended)
            except FeenError:
                continue
            return label, mended
    return None


def _guesses(text: str, code: ErrorCode, start: int, end: int) -> Iterator[tuple[str, str]]:
    before, span, after = text[:start], text[start:end], text[end:]

    def change(new: str) -> tuple[str, str]:
        return f"Change {quote(span)} to {quote(new)}", before + new + after

    if code is ErrorCode.BOARD_NOT_REGULAR:
        yield from map(change, _other_widths(span))
    elif code is ErrorCode.STYLES_SAME_CASE:
        yield change(span[:-1] + span[-1:].swapcase())
    elif code is ErrorCode.INVALID_STYLE_TURN_DELIMITER:
        yield change(f"{span[:1]}/{span[:1].swapcase() if len(span) < 2 else span[-1]}")
    elif code is ErrorCode.INVALID_HANDS_DELIMITER:
        yield change("/" if span == "-" else span + "/")
    elif code in (ErrorCode.DIMENSIONAL_COHERENCE, ErrorCode.TOO_MANY_DIMENSIONS):
        yield "Use single slashes", re.sub("/+", "/", text)
    elif code in (ErrorCode.AMBIGUOUS, ErrorCode.INVALID_MOVE):
        yield f"Cut the text at {quote(span)}", before.rstrip()
    elif code is ErrorCode.UNSUPPORTED_SHAPE and (fields := _VARIANT_FIELDS.match(after)):
        yield _variant_as_feen(span, fields["turn"], fields["third"] or "")
    elif code in (ErrorCode.FIELD_COUNT, ErrorCode.UNSUPPORTED_SHAPE):
        for ending in (" / W/w", " W/w"):
            yield f'Add "{ending.strip()}"', text.rstrip() + ending
    elif code in _REMOVABLE:
        if span == "^" and before.endswith("'"):
            yield "Put ^ before '", f"{before[:-1]}^'{after}"
        yield f"Remove {quote(span)}", before + after


def _variant_as_feen(board: str, turn: str, third: str) -> tuple[str, str]:
    """A FEN or SFEN of another size. Golds without queens mean shogi, whose third field is the hands."""
    if "g" in board.lower() and "q" not in board.lower():
        hands = ("".join(re.findall(f"[0-9]*[{letters}]", third)) for letters in ("A-Z", "a-z"))
        return (
            "Make it FEEN, as a shogi variant",
            f"{board} {'/'.join(hands)} {'J/j' if turn == 'b' else 'j/J'}",
        )
    return "Keep the board and turn, as FEEN", f"{board} / {'W/w' if turn == 'w' else 'w/W'}"


def _other_widths(rank: str) -> Iterator[str]:
    """The rank with a few more empty squares at its end, or a few fewer in its last run."""
    match = _LAST_COUNT.fullmatch(rank)
    head, count, tail = (match[1], int(match[2]), match[3]) if match else ("", 0, rank)
    for difference in range(1, 10):
        yield f"{rank}{difference}" if tail else f"{head}{count + difference}"
        if count >= difference:
            yield f"{head}{count - difference or ''}{tail}"

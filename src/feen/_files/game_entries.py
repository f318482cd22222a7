"""Splitting a file of games, each of which may have many lines."""

from collections.abc import Iterator

from feen._errors import ErrorCode, FeenError
from feen._files.draughts_entries import with_kinds
from feen._files.entry import LONGEST_GAME, Entry, Options, Span, Structure, failed
from feen._files.lines import NumberedLine, trimmed
from feen._formats.format import Format


def spans(format: Format, options: Options, lines: Iterator[NumberedLine]) -> Iterator[Span]:
    games = _split(format, lines)
    if format.name not in ("pgn", "pdn") or options.game:
        return games
    return with_kinds(games, format.name == "pdn" or options.suffix == ".pdn")


def _split(format: Format, lines: Iterator[NumberedLine]) -> Iterator[Span]:
    splitter = format.splitter(format)
    pieces: list[str] = []
    first = last = previous = length = column = indent = 0
    for number, line, starts_entry in splitter.cut(lines):
        text = trimmed(line)
        column = len(line) + (column if number == previous else 0)
        if number == previous and not starts_entry:
            splitter.take_rest_of_line(line)
        elif starts_entry or splitter.is_next_entry(text):
            if length <= LONGEST_GAME:
                yield _entry(first, last, indent, pieces, format)
            splitter, pieces, length = format.splitter(format), [], 0
            splitter.is_next_entry(text)
        previous = number
        if length > LONGEST_GAME or not (pieces or (text and text != format.separator)):
            yield Structure(number, number)
            continue
        if not pieces:
            first, indent = number, column - len(line)
        if text:
            last = number
        pieces.append(line)
        length += len(line)
        if length > LONGEST_GAME:
            message = f"a game can be at most {LONGEST_GAME:,} characters long; a comment may never close"
            yield failed(first, last, FeenError(ErrorCode.INPUT_TOO_LONG, message))
    if splitter.has_content and length <= LONGEST_GAME:
        yield _entry(first, last, indent, pieces, format)
    elif pieces:
        yield Structure(first, last)


def _entry(first: int, last: int, indent: int, pieces: list[str], format: Format) -> Entry:
    return Entry(first, last, trimmed("".join(pieces)), indent, format.name)

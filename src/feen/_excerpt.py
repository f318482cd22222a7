"""Quoting a user's text so that it is short and safe to print."""

_LINE_WIDTH = 100
_LEAD_IN = 60


def printable(text: str) -> str:
    """Escape whatever a terminal would act on or hide."""
    if text.isprintable():
        return text
    return "".join(char if char.isprintable() else ascii(char)[1:-1] for char in text)


def quote(text: str, limit: int = 24) -> str:
    """Put a fragment in quotes for a message."""
    return f'"{printable(text[:limit])}{"..." * (len(text) > limit)}"'


def plural(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def underline(text: str, start: int, end: int) -> str:
    """Two indented lines: the text around a span, and carets under the span."""
    left = 0 if end <= _LINE_WIDTH else max(0, start - _LEAD_IN)
    right = left + _LINE_WIDTH
    before = "..." * (left > 0) + printable(text[left:start])
    marked = printable(text[start : min(end, right)])
    after = printable(text[end:right]) + "..." * (len(text) > right)
    return f"  {before}{marked}{after}\n  {' ' * _columns(before)}{'^' * max(1, _columns(marked))}"


def _columns(text: str) -> int:
    if text.isascii():
        return len(text)
    from unicodedata import combining, east_asian_width

    return sum(2 if east_asian_width(char) in "WF" else 1 for char in text if not combining(char))

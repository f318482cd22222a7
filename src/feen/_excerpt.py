"""Quoting a user's text so that it is short and safe to print."""

_LINE_WIDTH = 100
_LEAD_IN = 60


def printable(text: str) -> str:
    """Escape whatever a terminal would act on or hide."""
    if text.isprintable():
        return text
    if any("\u3040" < char < "\ua000" for char in text):
        text = text.replace("\u3000", "  ")  # In Japanese, a wide space is an ordinary one.
    return "".join(char if char.isprintable() else ascii(char)[1:-1] for char in text)


def quote(text: str, limit: int = 24) -> str:
    """Put a fragment in quotes for a message."""
    ending = "..." if len(text) > limit else ""
    return f'"{printable(text[:limit])}{ending}"'


def underline(text: str, start: int, end: int) -> str:
    """Two indented lines: the text around a span, and carets under the span."""
    left = 0 if end <= _LINE_WIDTH else max(0, start - _LEAD_IN)
    right = left + _LINE_WIDTH
    before = ("..." if left else "") + printable(text[left:start])
    marked = printable(text[start : min(end, right)])
    after = printable(text[end:right]) + ("..." if len(text) > right else "")
    return f"  {before}{marked}{after}\n  {' ' * _columns(before)}{'^' * max(1, _columns(marked))}"


def _columns(text: str) -> int:
    if text.isascii():
        return len(text)
    from unicodedata import combining, east_asian_width

    return sum(2 if east_asian_width(char) in "WF" else 1 for char in text if not combining(char))


def has_line_break(text: str) -> bool:
    return "".join(text.splitlines()) != text

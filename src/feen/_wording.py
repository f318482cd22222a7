"""Putting counts, lists and messages into words."""


def plural(count: int, noun: str) -> str:
    if count == 1:
        return f"1 {noun}"
    if noun.endswith("ry"):
        return f"{count:,} {noun[:-1]}ies"
    return f"{count:,} {noun}es" if noun.endswith("s") else f"{count:,} {noun}s"


def listed(items: list[str], last_word: str = "and") -> str:
    """Such as "a, b and c"."""
    if len(items) < 2:
        return "".join(items)
    return f"{', '.join(items[:-1])} {last_word} {items[-1]}"


def sentence(text: str) -> str:
    """A message with a capital and a full stop. The name of feen or of a file keeps its case."""
    if not text:
        return ""
    first_word = text.partition(" ")[0]
    capital = text[0] if first_word == "feen" or "." in first_word else text[0].upper()
    return capital + text[1:] + ("" if text.endswith("?") else ".")

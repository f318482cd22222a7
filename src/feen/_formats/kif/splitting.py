"""Where one game or diagram of a KIF file ends, and the next begins."""

from feen._formats.format import Format, Splitter
from feen._formats.kif.parsing import LINE, MARKER


class KifSplitter(Splitter):
    def __init__(self, format: Format) -> None:
        super().__init__(format)
        self._seen: set[str] = set()
        self._borders = 0
        self._is_past_start = self._has_moves = False

    def is_next_entry(self, line: str) -> bool:
        match = LINE.match(line)
        kind = match.lastgroup if match else "unknown"
        name = (match["name"] or match["holder"]) if match else None
        if self._has_moves and name and name not in self._seen and _is_prose(name, line):
            return False
        is_border = line.lstrip().startswith("+-")
        if name or is_border or line.startswith("#KIF"):
            is_repeated = name in self._seen if name else self._borders > 1
            if self.has_content and (self._is_past_start or is_repeated):
                return True
        if line.startswith("手数--") and self._has_moves:
            return True
        self._has_moves = self._has_moves or kind in ("move", "ki2")
        if name and len(self._seen) < 1000:
            self._seen.add(name)
        self._borders += is_border
        if kind in ("move", "ki2") or line.startswith("手数--") or (not line and self._borders > 1):
            self._is_past_start = True
        # What starts with a stray header, and has no line of a game, is the footer of the game before it.
        if kind != "comment" and (kind not in ("value", "unknown") or not self._seen or MARKER.match(line)):
            self.has_content = True
        return False


def _is_prose(name: str, line: str) -> bool:
    """Such as a link, whose colon does not make it a header."""
    return "：" not in line and (name.isascii() or line.startswith("://", len(name)))

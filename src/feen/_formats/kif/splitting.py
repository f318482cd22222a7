"""Where one game or diagram of a KIF file ends, and the next begins."""

from feen._formats.format import Format, Splitter
from feen._formats.kif.parsing import LINE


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
        self.has_content = self.has_content or kind != "comment"
        return False

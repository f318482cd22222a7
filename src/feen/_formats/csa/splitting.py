"""Where one game of a CSA file ends, and the next begins."""

from feen._formats.format import Splitter


class CsaSplitter(Splitter):
    _has_board = _has_turn = False

    def is_next_entry(self, line: str) -> bool:
        if line == "/" or (self._has_turn and line.startswith(("V", "N+", "N-", "P"))):
            return self.has_content
        self._has_board = self._has_board or line.startswith("P")
        self._has_turn = self._has_turn or (self._has_board and line.startswith(("+", "-")))
        self.has_content = self.has_content or line[:1] not in "'#"
        return False

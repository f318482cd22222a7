"""An entry as choosing sees it: its tags by the names that all formats share, and its main line.

No more of it is read than a question needs.
"""

from collections.abc import Iterator
from functools import lru_cache

from feen._board.board import Board
from feen._board.game import rules_of
from feen._files.conditions import folded
from feen._formats.pgn.parsing import tags_before_moves
from feen._formats.pgn.scores import result_of_score
from feen._formats.source import is_clean
from feen._formats.tag_names import result_of_sgf, shared_name
from feen._reading.positions import obstacle
from feen._reading.requests import Request, resolve_request, resolve_with_moves
from feen._reading.spellings import main_boards
from feen._record import Record
from feen._record.game_tree import GameTree
from feen._record.tags import Tag


class Candidate:
    """What choosing asks of an entry, whether that is a file's text or a tree in the editor."""

    def tags(self) -> tuple[Tag, ...]:
        raise NotImplementedError

    def tags_so_far(self) -> tuple[Tag, ...]:
        """Those that have been read."""
        return self.tags()

    def closing_result(self) -> str:
        """The one after its moves. It is "*" if there is none, and "" for a position alone."""
        raise NotImplementedError

    def main_line(self) -> tuple[Board, Iterator[Board]]:
        """Its start, and the boards after that. Each move is played when its board is taken."""
        raise NotImplementedError

    def values(self, name: str) -> list[str]:
        """None of them if it lacks the tag, or has only a sign such as `?` for it."""
        name = folded(name)
        values = self._stated(name)
        if name != "result":
            return values
        if values in ([], ["*"]) and (result := self.closing_result()):
            return [result]
        return [*filter(None, (result_of_sgf(each) or result_of_score(each) for each in values)), *values]

    def _stated(self, name: str) -> list[str]:
        return values_in(self.tags(), name)


def values_in(tags: tuple[Tag, ...], name: str) -> list[str]:
    return [value for own, value, _ in tags if name in names_of(own) and value.strip("?.- ")]


@lru_cache(maxsize=1024)
def names_of(name: str) -> tuple[str, ...]:
    """All that a condition may call a tag."""
    shared = shared_name(name).lower()
    return folded(name), shared, "player" if shared in ("white", "black") else shared


class TextCandidate(Candidate):
    def __init__(self, request: Request) -> None:
        self._request = request
        self._tags: tuple[Tag, ...] | None = None

    def _stated(self, name: str) -> list[str]:
        """A table's cell needs no reading at all."""
        return values_in(self._request.tags, name) or values_in(self.tags(), name)

    def tags(self) -> tuple[Tag, ...]:
        if self._tags is None:
            self._tags = _tags_of(self._request)
        return self._tags

    def tags_so_far(self) -> tuple[Tag, ...]:
        return self._request.tags if self._tags is None else self._tags

    def closing_result(self) -> str:
        resolved = resolve_with_moves(self._request)
        if not (movetext := resolved.movetext):
            return ""
        followers = zip(movetext.nodes, movetext.parents, strict=True)
        last = movetext.last
        word = next((node.ending for node, parent in followers if node.ending and parent == last), "")
        return _result_of(word, resolved.start, len(movetext.main))

    def main_line(self) -> tuple[Board, Iterator[Board]]:
        resolved = resolve_with_moves(self._request)
        start, movetext = resolved.start._board, resolved.movetext
        if not (movetext and movetext.main) or obstacle(resolved, movetext):
            return start, iter(())
        return start, main_boards(resolved.source, start, movetext)


def _tags_of(request: Request) -> tuple[Tag, ...]:
    text = request.text
    if isinstance(text, str) and request.options.format in ("pgn", "pdn"):
        return request.tags + tags_before_moves(text)
    if isinstance(text, str) and is_clean(text, strict=True):
        return request.tags
    return resolve_request(request).start._tags


class TreeCandidate(Candidate):
    def __init__(self, tree: GameTree) -> None:
        self._tree = tree

    def tags(self) -> tuple[Tag, ...]:
        return self._tree.start._tags

    def closing_result(self) -> str:
        tree = self._tree
        if tree.is_bare:
            return ""
        return _result_of(tree.main_nodes[-1].ending, tree.start, tree.main_end)

    def main_line(self) -> tuple[Board, Iterator[Board]]:
        tree = self._tree
        return tree.start._board, map(tree.board_at, range(1, 1 if tree.text_format else tree.main_end + 1))


def _result_of(closing_word: str, start: Record, plies: int) -> str:
    return rules_of(start.game).result_of(closing_word, start._board.first_to_move == (plies % 2 == 0))

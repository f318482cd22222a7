"""Every ply of one entry. The readings of its plies share this, so that its moves are played once for all."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cached_property
from itertools import islice

from feen._errors import FeenError
from feen._formats.movetext import ROOT
from feen._formats.reading import (
    Request,
    on_line_of,
    read_tree,
    reading_of,
    request_of_reading,
    resolve_with_moves,
)
from feen._formats.results import Reading
from feen._formats.steps import Replayed, Resolved
from feen._formats.trees import build_tree, play_all, spelling_of
from feen._games.game import Game
from feen._games.move_notations import uci
from feen._record import Record, setup_of, with_tags
from feen._record.nodes import Node
from feen._record.tree import MoveTree


class Plies:
    def __init__(self, request: Request) -> None:
        self._request = request
        # The tree from the earliest ply that has been built, and that ply.
        self._built: tuple[MoveTree, int] | None = None

    @cached_property
    def _resolved(self) -> Resolved:
        return resolve_with_moves(self._request)

    def tree_from(self, ply: int, record: Record) -> MoveTree:
        """`record` is the position there. A damaged variation is an error only for the plies before it."""
        if self._built is None:
            with suppress(FeenError):
                self._built = build_tree(self._resolved, 0)[0], 0
        if self._built is None or self._built[1] > ply:
            self._built = build_tree(self._resolved, ply)[0], ply
        tree, first = self._built
        if ply == first:
            return tree
        return tree._rooted_at(ply - first, with_tags(record, tree.record._tags))

    def move_to(self, ply: int) -> Node:
        """The main line's move that leads there, with its commands."""
        return self._main_line[ply - 1] if ply else Node()

    @cached_property
    def _main_line(self) -> Sequence[Node]:
        resolved = self._resolved
        movetext = resolved.movetext
        assert movetext
        played = play_all(movetext, ROOT, 0, setup_of(resolved.start), None, spelling_of(resolved, movetext))
        return [
            Node(each.move, 0, each.text, commands=tuple(each.written.commands))
            for each in islice(played, len(movetext.main))
        ]


def move_columns(node: Node, game: Game) -> dict[str, str]:
    """What a table of every ply says about the move that led to a row."""
    commands = dict(node.commands)
    return {
        "uci": uci.writer_for(game)(node.move) if node.move and "uci" in game.notations else "",
        "move": node.text,
        "eval": commands.get("eval", ""),
        "clk": commands.get("clk", ""),
    }


def readings_of(request: Request, replayed: Replayed, line: int | None) -> Iterator[Reading]:
    """One for each of the entry's positions."""
    plies = Plies(request) if request.options.ply == "all" else None
    for index in range(len(replayed.records)):
        reading = reading_of(request, replayed, index, line)
        if plies:
            vars(reading).update(_ply=index, _plies=plies)
        yield reading


def _plies_of(reading: Reading, request: Request) -> Plies:
    """A reading that was pickled no longer shares them."""
    return vars(reading).get("_plies") or Plies(request)


def ply_columns(reading: Reading) -> dict[str, int | str]:
    """None of them, unless it is one of a file's every ply."""
    if "_ply" not in vars(reading):
        return {}
    ply, request = vars(reading)["_ply"], request_of_reading(reading)
    move = _plies_of(reading, request).move_to(ply) if request else Node()
    return {"ply": ply, **move_columns(move, reading.record.game)}


def tree_of_reading(reading: Reading) -> MoveTree:
    if not (request := request_of_reading(reading)):
        return MoveTree(reading.record)
    with on_line_of(reading):
        if "_plies" in vars(reading):
            return _plies_of(reading, request).tree_from(vars(reading)["_ply"], reading.record)
        return read_tree(request)

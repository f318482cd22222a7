"""Many games from one start as one tree, with how often each move was played and how it scored."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field

from feen._board.endings import WIN, outcome_for
from feen._board.game import rules_of
from feen._board.move import Move
from feen._board.naming import side_name
from feen._errors import ErrorCode, FeenError
from feen._record import with_tags
from feen._record.game_tree import GameTree
from feen._record.nodes import Node, require_few_nodes
from feen._record.tree_merging import merged
from feen._record.tree_trimming import trimmed
from feen._tokens import Side
from feen._wording import plural

# A merge copies the tree, so so many nodes wait for each.
_MOST_WAITING = 50_000


@dataclass
class _Played:
    """The results of the games that had a move in their main line, and the same for each reply."""

    results: Counter[str] = field(default_factory=Counter)
    replies: defaultdict[Move | None, "_Played"] = field(default_factory=lambda: defaultdict(_Played))


class Repertoire:
    """It keeps the games' comments and variations, and the tags that all of them share."""

    def __init__(self, first: GameTree) -> None:
        self._tree = GameTree(first.start)
        self._tags = [tag for tag in first.start._tags if tag.name.lower() not in ("result", "re")]
        self._played = _Played()
        self._waiting: list[GameTree] = []
        self._waiting_nodes = 0

    def add(self, game: GameTree, result: str) -> None:
        played = self._played
        for node in game.nodes[1 : game.main_end + 1]:
            played = played.replies[node.move]
            played.results[result] += 1
        self._tags = [tag for tag in self._tags if tag in game.start._tags]
        # A clock and an ending are one game's.
        for index in reversed([at for at, node in enumerate(game.nodes) if node.ending]):
            game = game.without_line(index)
        self._waiting.append(trimmed(game.with_record(with_tags(game.start, ())), ["clocks"], None))
        self._waiting_nodes += len(game.nodes)
        if self._waiting_nodes > _MOST_WAITING:
            self._merge()

    def _merge(self) -> None:
        self._tree = merged(self._tree, 0, self._waiting)
        self._waiting, self._waiting_nodes = [], 0
        try:
            require_few_nodes(len(self._tree.nodes))
        except FeenError as error:
            raise FeenError(
                ErrorCode.INPUT_TOO_LONG, f"{error.message}; merge fewer plies, with --depth"
            ) from None

    def tree(self) -> GameTree:
        """The most played move comes first. One that stood only in variations has no count."""
        self._merge()
        tree, nodes, waiting = self._tree, [], [(0, self._played)]
        while waiting:
            index, played = waiting.pop()
            nodes.append(self._counted(index, played.results))
            replies = [
                (at, played.replies.pop(tree.nodes[at].move, _Played())) for at in tree.children[index]
            ]
            waiting += sorted(replies, key=lambda reply: -reply[1].results.total())[::-1]
        return GameTree(with_tags(tree.start, tuple(self._tags)), tuple(nodes))

    def _counted(self, index: int, results: Counter[str]) -> Node:
        node, game, first = self._tree.nodes[index], self._tree.start.game, self._tree.is_first(index)
        if not results:
            return node
        wins, losses = (
            results[rules_of(game).written_result(outcome_for(side, WIN, ""))] for side in (first, not first)
        )
        draws, words = results["1/2-1/2"], plural(results.total(), "game")
        if decided := wins + draws + losses:
            mover = side_name(game, Side.FIRST if first else Side.SECOND)
            words += f", {(wins + draws / 2) / decided:.0%} for {mover} (+{wins} ={draws} -{losses})"
        return node._replace(comment=f"{words}\n{node.comment}".strip())

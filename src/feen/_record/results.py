"""What a tree's history says: outcomes, repetitions, and the result that follows from its last move."""

from collections.abc import Iterator

from feen._board.board import Board
from feen._board.endings import Outcome, Past, earlier_times
from feen._board.move import Move
from feen._games.playing import outcome_of
from feen._record.game_tree import GameTree


def outcome_at(tree: GameTree, index: int) -> Outcome | None:
    return outcome_of(tree.board_at(index), _past(tree, index))


def repetitions_at(tree: GameTree, index: int) -> int:
    return 1 + len(earlier_times(tree.board_at(index), _past(tree, index)))


def _past(tree: GameTree, index: int) -> Past:
    def steps() -> Iterator[tuple[Move, Board]]:
        at = index
        while at:
            move, at = tree.nodes[at].move, tree.parent_of(at)
            # A node of Go that only sets up stones, or holds a comment, is no turn.
            if move and (move.target is not None or not move.kind):
                yield move, tree.board_at(at)

    return steps

"""How a tree's game ends: what its history says, and the result that it states."""

from bisect import bisect_left
from collections.abc import Iterator, Mapping, Sequence
from typing import TypeVar

from feen._board.board import Board
from feen._board.endings import RESULTS, Outcome, Past, earlier_times
from feen._board.game import rules_of
from feen._board.move import Move
from feen._games.playing import can_judge, outcome_of
from feen._record.game_tree import GameTree
from feen._record.node_annotations import joined
from feen._record.record import with_tags
from feen._record.tags import Tag

_Tree = TypeVar("_Tree", bound=GameTree)


def outcome_at(tree: GameTree, index: int, root: int = 0) -> Outcome | None:
    """The history goes back as far as `root`."""
    return outcome_of(tree.board_at(index), _past(tree, index, root))


def repetitions_at(tree: GameTree, index: int, root: int) -> int:
    return 1 + len(earlier_times(tree.board_at(index), _past(tree, index, root)))


def _past(tree: GameTree, index: int, root: int) -> Past:
    def steps() -> Iterator[tuple[Move, Board]]:
        for move, board in tree.moves_to(index, root):
            # A node of Go that only sets up stones, or holds a comment, is no turn.
            if move and (move.target is not None or not move.kind):
                yield move, board

    return steps


# Each edit takes the index of a node, and gives that node's index in the changed tree.


def with_result(old: GameTree, new: _Tree, index: int) -> tuple[_Tree, int]:
    """After an edit of the lines. A result that the board gives follows the main line's last move."""
    end = old.main_end
    if end == new.main_end and all(old.nodes[at].move == new.nodes[at].move for at in range(end, 0, -1)):
        return new, index
    states_result = old.nodes[end].child_count or _result_tags(old)
    if states_result and _final_outcome(old):
        stale = [old.nodes[at] for at in old.children_of(end)]
        places = [at for at in _results(new) if any(new.nodes[at] is node for node in stale)]
        new, index = _without(new, places, index)
        new = _with_result_tag(new, next((new.nodes[at].ending for at in _results(new)), "*"))
    if outcome := _final_outcome(new):
        rules, end = rules_of(new.start.game), new.main_end
        if not new.nodes[end].child_count:
            new = new.with_ending(end, rules.closing_word(outcome, new.board_at(end).first_to_move))
            index += index > end
        new = _with_result_tag(new, rules.written_result(outcome))
    return new, index


def removed(tree: _Tree, index: int) -> tuple[_Tree, int]:
    """Without this move and all that follows it. A result that players gave stays. Gives the parent."""
    new, parent = with_result(tree, tree.without_line(index), tree.parent_of(index))
    end = tree.main_end
    given = [at for at in _results(tree) if not (tree.parent_of(at) == end and _final_outcome(tree))]
    if not given or _results(new):
        return new, parent
    return new.with_ending(new.main_end, tree.nodes[given[0]].ending), parent + (parent > new.main_end)


def with_result_of(tree: GameTree, other: GameTree) -> GameTree:
    """For a tree that has none, and whose main line now ends as the other's does."""
    if _result_tags(tree) or _results(tree):
        return tree
    if (result := other.main_nodes[-1].ending) in RESULTS:
        tree = _with_result_tag(tree.with_ending(tree.main_end, result), result)
    of_sgf = (tag for tag in _result_tags(other) if tag.name == "RE")
    return tree.with_record(with_tags(tree.start, (*tree.start._tags, *of_sgf)))


def without_result_of_board(tree: GameTree) -> GameTree:
    """Without the ending that its last move gives anyway."""
    if not ((ending := tree.main_nodes[-1].ending) and (outcome := _final_outcome(tree))):
        return tree
    end = tree.main_end
    is_same = ending == rules_of(tree.start.game).closing_word(outcome, tree.board_at(end).first_to_move)
    return _without(tree, [end + 1], 0)[0] if is_same else tree


def as_own_game(variation: GameTree) -> GameTree:
    """The result in its tags is the main line's."""
    outcome = _final_outcome(variation)
    return _with_result_tag(
        variation, rules_of(variation.start.game).written_result(outcome) if outcome else "*"
    )


def _final_outcome(tree: GameTree) -> Outcome | None:
    """If the main line's last move gives a result."""
    end = tree.main_end
    if not end or tree.text_format or tree.nodes[end].is_aside or not can_judge(tree.start._board):
        return None
    outcome = outcome_at(tree, end)
    return outcome if outcome and outcome.result != "*" else None


def _result_tags(tree: GameTree) -> list[Tag]:
    return [tag for tag in tree.start._tags if tag.name in ("Result", "RE") and tag.value != "*"]


def _with_result_tag(tree: _Tree, result: str) -> _Tree:
    """A tree without the tag needs none, since writers take the result from the ending. So does SGF's RE."""
    tags = tuple(
        Tag("Result", result) if tag.name == "Result" else tag for tag in tree.start._tags if tag.name != "RE"
    )
    return tree if tags == tree.start._tags else tree.with_record(with_tags(tree.start, tags))


def retagged(tree: _Tree, index: int, tags: Mapping[str, str]) -> tuple[_Tree, int]:
    """A new Result also takes the place of the one that closes the moves."""
    old = tree.start.tags.get("Result")
    tree = tree.with_record(tree.start.replace(tags=tags))
    if (result := tags.get("Result")) in (None, old):
        return tree, index
    endings, last = _results(tree), len(tree.main_nodes) - 1
    said = rules_of(tree.start.game).result_of(tree.nodes[last].ending, tree.is_first(last))
    if said not in (result, "*") and last not in endings:
        endings.insert(0, last)
    if result not in RESULTS:
        return _without(tree, endings, index)
    for at in endings:
        tree = tree.with_node(at, tree.nodes[at]._replace(ending=result))
    return tree, index


def without_results(tree: _Tree, index: int) -> tuple[_Tree, int]:
    return _without(tree, _results(tree), index)


def _without(tree: _Tree, results: Sequence[int], index: int) -> tuple[_Tree, int]:
    """What is said about a result stays with the move before it."""
    for at in reversed(results):
        parent = tree.parent_of(at)
        tree = tree.with_node(parent, joined([tree.nodes[parent], tree.nodes[at]])).without_line(at)
    return tree, index - bisect_left(results, index)


def _results(tree: GameTree) -> list[int]:
    return [at for at, node in enumerate(tree.nodes) if node.ending in RESULTS]

"""Several trees from one position as one, in which the moves that they share stand once."""

from collections import Counter
from collections.abc import Iterator, Sequence

from feen._board.endings import RESULTS
from feen._board.game import rules_of
from feen._errors import ErrorCode, FeenError
from feen._games.playing import why_unplayable
from feen._record.game_tree import GameTree, Stretch
from feen._record.node_annotations import joined
from feen._record.nodes import as_root
from feen._record.record import Record
from feen._record.results import with_result_of, without_results

# The same node in each tree that has it: the tree, and its index there.
_Group = list[tuple[GameTree, int]]


def merged(tree: GameTree, index: int, others: Sequence[GameTree]) -> GameTree:
    """With the lines of `others` after this node, which keeps its index."""
    group = [(tree, index)]
    for other in others:
        _require_same_position(tree.record_at(index), other.start)
        if other.nodes[0].text and other.nodes[0].text != tree.nodes[index].text:
            # Its glyphs and its clock are about another move.
            other = other.with_node(0, as_root(other.nodes[0]))
        group.append((without_results(other, 0)[0], 0))
    stretches = [tree.stretch(0, index), *_stretches(tree, group), tree.stretch(tree.end_of(index))]
    return _with_a_result(tree.made_of(stretches), index, others)


def _require_same_position(own: Record, other: Record) -> None:
    if own.game != other.game:
        reason = f"this one is of {own.game.title}, and the other of {other.game.title}"
    elif start_of(own) != start_of(other):
        places = f"this node is at {own}, and the other starts at {other}"
        reason = places if own.position != other.position else "their walls, rights or checks left differ"
    else:
        return
    raise FeenError(ErrorCode.INVALID_ARGUMENT, f"trees can be merged only from the same position: {reason}")


def start_of(record: Record) -> tuple[object, ...]:
    """Counters and tags make no difference, so a transposition is the same position."""
    board = record._board
    # A board has none of the odd marks that a position may come with.
    position = record.position if why_unplayable(board) else board.position()
    return position, board.extras._replace(checks_left=rules_of(board.game).checks_left(board.extras))


def _stretches(own: GameTree, top: _Group) -> Iterator[Stretch]:
    """Only the nodes that several trees have are visited. A branch that one has alone is taken whole."""
    waiting = [(top, own.ply_of(top[0][1]))]
    while waiting:
        group, ply = waiting.pop()
        tree, index = group[0]
        if len(group) > 1:
            children = _child_groups(group)
            node = joined([each.nodes[at] for each, at in group])
            yield Stretch.of([node._replace(child_count=len(children))], [ply])
            waiting += [(child, ply + 1) for child in reversed(children)]
        elif tree is own and tree.ply_of(index) == ply:
            yield tree.stretch(index, tree.end_of(index))
        else:
            # Another tree's boards may have other counters.
            end, shift = tree.end_of(index), ply - tree.ply_of(index)
            yield Stretch.of(tree.nodes[index:end], (each + shift for each in tree.plies[index:end]))


def _child_groups(group: _Group) -> list[_Group]:
    """In the order in which they first appear, but with a result after any move."""
    groups: dict[object, _Group] = {}
    results = []
    for tree, index in group:
        # A tree that gives a move twice keeps both lines.
        counts = Counter[object]()
        for at in tree.children_of(index):
            node = tree.nodes[at]
            if node.ending in RESULTS:
                results.append([(tree, at)])
                continue
            key = node.ending or node.move
            counts[key] += 1
            groups.setdefault((key, counts[key]), []).append((tree, at))
    return [*groups.values(), *results]


def _with_a_result(tree: GameTree, index: int, others: Sequence[GameTree]) -> GameTree:
    """A game has one result. Another's is taken only if there is none, and its line is now the main line."""
    if tree.branching_of(index):
        return tree
    line = [node.move or node.ending for node in tree.main_nodes[index + 1 :]]
    for other in others:
        if other.main_end == len(line) and [node.move for node in other.nodes[1 : len(line) + 1]] == line:
            tree = with_result_of(tree, other)
    return tree

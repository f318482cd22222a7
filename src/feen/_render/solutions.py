"""Which lines of a puzzle's tree solve it."""

import re
from contextlib import suppress

from feen._board.game import rules_of
from feen._errors import FeenError
from feen._games.playing import all_moves, can_judge, outcome_of, play
from feen._loading import regex
from feen._record.game_tree import GameTree
from feen._record.tags import ALTERNATIVES, LINES

_GOOD_GLYPHS, _BAD_GLYPHS = {1, 3}, {2, 4}
# Collections of Go problems say this at the end of each line that works, which need not be the first.
_SAYS_RIGHT = regex(
    r"""
    (?<! (?i:not|n't)[ ] ) \bRIGHT\b
    | \A (?i: (?:correct|right) (?:[ ](?:answer|move|solution))? ) [ ]*+ (?: [.!\n] | \Z )
    | \A (?i:correct) [,:]
    | \A 正解 (?:です)? (?: [\s.!。！、] | \Z )
    """,
    re.VERBOSE,
)


def with_solution(tree: GameTree) -> GameTree:
    """With the moves that EPD's operations give, if it has none, and each other way to win at the end."""
    if tree.text_format or not can_judge(tree.start._board):
        return tree
    tree = with_right_line_first(tree)
    if not tree.main_end:
        tags = tree.start.tags
        lines = [tags[name].split() for name in LINES if name in tags]
        lines += [[move] for name in ALTERNATIVES if name != "am" for move in tags.get(name, "").split()]
        for line in lines:
            with suppress(FeenError):
                tree, _ = tree.with_moves(0, line, None)
        # They are all as good.
        for at in tree.playable_children(0)[1:]:
            tree = tree.with_node(at, tree.nodes[at]._replace(glyphs=(1,)))
    end = tree.main_end
    if end % 2 and _wins(tree, end):
        board = tree.board_before(end)
        for move in all_moves(board):
            after = play(board, move)
            if (outcome := outcome_of(after)) and outcome.winner is tree.start.position.active_side:
                tree, _ = tree.with_line(end - 1, [(move, after)])
    return tree


def with_right_line_first(tree: GameTree) -> GameTree:
    if ends := said_to_be_right(tree):
        index = ends[0]
        while tree.branching_of(index):
            tree, index = tree.promoted(index)
        return tree
    # In a puzzle from a pupil's own game, the main line is the mistake that was played.
    index = 1
    while index <= tree.main_end:
        rivals = tree.playable_children(index - 1)
        sound = [at for at in rivals if _BAD_GLYPHS.isdisjoint(tree.nodes[at].glyphs)]
        if sound and _is_solvers(tree, index):
            tree, _ = tree.promoted(sound[0])
        index += 1
    return tree


def _is_solvers(tree: GameTree, index: int) -> bool:
    is_first = tree.start._board.first_to_move
    return bool(tree.nodes[index].move) and tree.board_before(index).first_to_move == is_first


def said_to_be_right(tree: GameTree) -> list[int]:
    game = tree.start.game
    if rules_of(game).record_format(game) != "sgf":
        return []
    return [index for index, node in enumerate(tree.nodes) if index and _SAYS_RIGHT.search(node.comment)]


def _wins(tree: GameTree, index: int) -> bool:
    board = tree.board_at(index)
    outcome = can_judge(board) and outcome_of(board)
    return bool(outcome and outcome.winner is tree.start.position.active_side)


def right_nodes(tree: GameTree) -> list[bool]:
    """For each node, whether the solver has made no mistake on the way there."""
    nodes, parents, right = tree.nodes, tree.parents, [False] * len(tree.nodes)
    right[0] = True
    if ends := said_to_be_right(tree):
        for index in ends:
            while not right[index]:
                right[index], index = True, parents[index]
        return right
    for index, node in enumerate(nodes[1:], 1):
        is_good = index == parents[index] + 1 or _GOOD_GLYPHS.intersection(node.glyphs)
        right[index] = right[parents[index]] and bool(
            not _is_solvers(tree, index) or is_good or _wins(tree, index)
        )
    return right

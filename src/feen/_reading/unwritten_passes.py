"""Putting back the forced passes that a record of Othello leaves out."""

from feen._board.board import Board
from feen._board.move import Move
from feen._formats.movetext import ROOT, Movetext
from feen._games.othello.squares import PASSES
from feen._games.playing import forced_pass, why_unplayable
from feen._reading.spellings import spellings, text_player
from feen._record import Record
from feen._record.game_tree import children_from
from feen._record.nodes import Made, Node, made, replay


def with_passes(movetext: Movetext, start: Record) -> Movetext:
    """A pass is put in wherever play goes on although the side to move has no other move."""
    if why_unplayable(start._board):
        return movetext
    order, nodes = movetext.in_tree_order()
    # In front of each node stands an empty one, which is played as a pass if the node needs that.
    spaced = [nodes[0], *(each for node in nodes[1:] for each in (Node(None, 1), node))]
    player = text_player(spaced, spellings(start.game, movetext)[0])

    def move_or_pass(at: int, board: Board, previous: Move | None) -> Made:
        if at % 2 == 0:
            return player(at, board, None)
        return made(board, forced_pass(board) if _skips_pass(spaced[at + 1]) else None)

    steps = replay(start._board, spaced, move_or_pass)
    return _after_passes(movetext, {order[step.at // 2 + 1] for step in steps if step.move and step.at % 2})


def _after_passes(movetext: Movetext, late: set[int]) -> Movetext:
    """With a pass in front of these moves. Alternatives share theirs, and it comes before any other move."""
    filled, main, places = movetext.without_moves(), set(movetext.main), {ROOT: ROOT}
    for parent, children in enumerate(children_from(movetext.parents)):
        place = passed = places[parent]
        if skipping := [child for child in children if child in late]:
            passed = filled.add("pass", movetext.nodes[skipping[0]].span[0], place)
        for child in children:
            places[child] = filled.add_copy(movetext, child, passed if child in late else place)
            if child in main:
                filled.main += [passed, places[child]] if child in late else [places[child]]
    return filled


def _skips_pass(node: Node) -> bool:
    """In `uci`, a pass goes from a square to itself."""
    text = node.text.lower()
    return not (node.ending or text in PASSES or text == text[: len(text) // 2] * 2)

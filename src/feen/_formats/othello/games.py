"""Othello's transcripts, and what its archives do to PGN. Neither writes a pass."""

import re
from itertools import pairwise

from feen._board.board import Board
from feen._board.move import Move
from feen._formats.movetext import ROOT, Movetext
from feen._formats.notes import Notes
from feen._formats.options import ReadOptions
from feen._formats.pgn.scores import SCORE, with_score
from feen._formats.source import Source
from feen._formats.steps import Parsed, PlacedTag
from feen._games.othello.squares import PASSES
from feen._games.playing import forced_pass, why_unplayable
from feen._reading.spellings import spellings, text_player
from feen._record import Record
from feen._record.game_tree import GameTree, children_from
from feen._record.nodes import Node
from feen._record.notes import Note, NoteCode
from feen._record.replay import Made, made, replay

_OTHELLO = (PlacedTag("Game", "othello", 0, 0),)
_WORD = re.compile(rf"(?<= ){SCORE.pattern}|pass|--|[^- ,][^- ,]?", re.IGNORECASE)


def parse_transcript(source: Source, options: ReadOptions) -> Parsed:
    movetext = Movetext("game")
    for word in _WORD.finditer(source.text):
        movetext.add_main(word[0], word.start())
    return with_score(Parsed("pgn", source, None, None, (), _OTHELLO, movetext), SCORE)


def as_archive(parsed: Parsed, is_named: bool) -> Parsed:
    """A PGN whose moves are Othello's."""
    parsed = with_score(parsed, SCORE)
    if is_named:
        return parsed
    notes = Notes(parsed.notes or ())
    if not any(tag.name == "Result" and len(tag.value) > 3 and SCORE.match(tag.value) for tag in parsed.tags):
        notes.add(NoteCode.GAME_ASSUMED, "by its first moves, this was taken for Othello (flipello)")
    return parsed._replace(notes=notes, game_tags=_OTHELLO)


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


def without_passes(tree: GameTree, notes: list[Note]) -> GameTree:
    """Only for writing. Archives number the moves in pairs, whoever made them."""
    kept, is_lossy = [tree.nodes[0]], False
    for node, following in pairwise([*tree.nodes[1:], Node()]):
        if node.move and node.text == "pass" and (before := kept[-1]).child_count:
            is_lossy = is_lossy or not (node.is_bare and node.child_count and following.move)
            comment = f"{before.comment} {node.comment}".strip()
            kept[-1] = before._replace(child_count=before.child_count + node.child_count - 1, comment=comment)
        else:
            kept.append(node)
    if is_lossy:
        message = (
            "passes are not written, so one that ends a line, or has signs of its own, does not read back"
        )
        notes.append(Note(NoteCode.EXTRAS_DROPPED, message))
    return GameTree(tree.start, tuple(kept))

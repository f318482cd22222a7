"""Othello's transcripts, and what its archives do to PGN. Neither writes a pass."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from feen._formats.movetext import ROOT, Movetext, WrittenMove
from feen._formats.notes import Notes
from feen._formats.options import ReadOptions
from feen._formats.pgn.scores import SCORE, with_score
from feen._formats.playing import read_written, spellings
from feen._formats.source import Source
from feen._formats.steps import Parsed, PlacedTag
from feen._formats.tree_writing import Row
from feen._games.board import Board
from feen._games.move_notations.othello import PASSES
from feen._games.movement.move import IllegalMoveError
from feen._games.playing import forced_pass, play, why_unplayable
from feen._record import Record, setup_of
from feen._record.nodes import Node, plies_of
from feen._record.notes import Note, NoteCode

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
    setup = setup_of(start)
    if why_unplayable(setup):
        return movetext
    spelling, main = spellings(start.game, movetext)[0], set(movetext.main)
    filled = replace(movetext, moves=[], main=[])
    # Each move, its parent's new index, and the setup before it. That is None after a fault.
    waiting: list[tuple[int, int, Board | None]] = [(ROOT, ROOT, setup)]
    while waiting:
        index, parent, state = waiting.pop()
        written, children = movetext.moves[index], movetext.children[index]
        filled.moves.append(replace(written, parent=parent))
        parent = passed = len(filled.moves) - 1
        if index in main:
            filled.main.append(parent)
        if state and index != ROOT:
            try:
                state = play(state, read_written(state, written.text, spelling, None)[0])
            except IllegalMoveError:
                state = None
        after_pass, skipping = state, {child for child in children if _skips_pass(movetext.moves[child])}
        if skipping and state and (forced := forced_pass(state)):
            after_pass = play(state, forced)
            passed = filled.add("pass", movetext.moves[min(skipping)].start, parent)
            if not main.isdisjoint(skipping):
                filled.main.append(passed)
        for child in reversed(children):
            waiting.append((child, passed, after_pass) if child in skipping else (child, parent, state))
    return filled


def _skips_pass(move: WrittenMove) -> bool:
    """In `uci`, a pass goes from a square to itself."""
    text = move.text.lower()
    return not (move.is_ending or text in PASSES or text == text[: len(text) // 2] * 2)


def archive_rows(record: Record, nodes: Sequence[Node], notes: list[Note]) -> list[Row]:
    """Archives have capitals, and number the moves in pairs, whoever made them."""
    kept, is_lossy = [nodes[0]], False
    for node, following in pairwise([*nodes[1:], Node()]):
        if node.move and node.text == "pass" and (before := kept[-1]).child_count:
            is_bare = node == Node(node.move, node.child_count, node.text)
            is_lossy = is_lossy or not (is_bare and node.child_count and following.move)
            comment = f"{before.comment} {node.comment}".strip()
            kept[-1] = before._replace(child_count=before.child_count + node.child_count - 1, comment=comment)
        else:
            kept.append(node)
    if is_lossy:
        message = (
            "passes are not written, so one that ends a line, or has signs of its own, does not read back"
        )
        notes.append(Note(NoteCode.EXTRAS_DROPPED, message))
    is_first = record.position.active_style.is_first
    return [
        Row(node, node.text.upper() if node.move else node.text, ply, is_first == (ply % 2 == 1))
        for node, ply in zip(kept, plies_of(kept), strict=True)
    ]

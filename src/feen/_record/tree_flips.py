"""Turning a move tree over: its moves, arrows, result and scores go with the board."""

from feen._board.board import Board
from feen._board.move import Move
from feen._errors import ErrorCode, FeenError
from feen._excerpt import quote
from feen._games.playing import forced_pass, is_legal
from feen._loading import regex
from feen._record.flips import COMMENTS_KEPT
from feen._record.game_tree import GameTree
from feen._record.nodes import POINT_COMMANDS, Made, Node, made, replay
from feen._record.notes import Note, NoteCode
from feen._record.record import Record, flipped
from feen._record.tags import Tag, survives_flip
from feen._record.turning import (
    OTHER_RESULT,
    SCORE,
    SGF_SIDES,
    Turning,
    mirror_between_sides,
    mirroring,
    negated,
    turned_move,
)

_SQUARE = regex("[a-z]++[0-9]++")
# PGN's glyphs that are about one side: White's is even, and Black's the next.
_GLYPHS_OF_SIDES = range(14, 140)
_KINGSIDE_GLYPHS, _QUEENSIDE_GLYPHS = range(54, 60), range(60, 66)


def turning_of(name: str, record: Record) -> Turning:
    shape = record.position.shape
    if name == "flip_colors":
        return mirroring(shape, mirror_between_sides(record.game, shape), swaps_sides=True)
    return mirroring(shape, (False, False, True))


def flip(name: str, tree: GameTree, notes: list[Note]) -> GameTree:
    """`name` is one of `FLIPS`."""
    if tree.text_format:
        raise FeenError(ErrorCode.UNKNOWN_MOVES, "feen does not know these moves, so it cannot flip them")
    turning, swaps_sides = turning_of(name, tree.start), name == "flip_colors"
    start = flipped(name, tree.start, notes)
    lost: list[str] = []
    nodes = [turned_node(node, turning, lost) for node in tree.nodes]
    nodes[0] = nodes[0]._replace(text="")

    def mirror_image(at: int, board: Board, previous: Move | None) -> Made:
        old, move = tree.nodes[at], nodes[at].move
        if not (old.move and move):
            return made(board, None)
        if not is_legal(board, move) and is_legal(tree.board_before(at), old.move):
            reason = "cannot be flipped: its mirror image is not legal"
            raise FeenError(ErrorCode.INVALID_MOVE, f"move {tree.plies[at]}, {quote(old.text)}, {reason}")
        # A pass may be spelt with a square, which is not the mirror image of the old one.
        return made(board, (move.is_pass and move != Move() and forced_pass(board)) or move)

    turned = GameTree.played(start, nodes, replay(start._board, nodes, mirror_image) if nodes[1:] else ())
    if lost:
        names = quote(", ".join(dict.fromkeys(lost)), 60)
        message = f"the flip makes some of the moves' commands false, so they were left out: {names}"
        notes.append(Note(NoteCode.EXTRAS_DROPPED, message))
    words = (Tag("comment", node.comment + " " + node.opening_comment) for node in nodes)
    if not all(survives_flip(tag, swaps_sides=swaps_sides, drops_rights=False) for tag in words):
        notes += [] if COMMENTS_KEPT in notes else [COMMENTS_KEPT]
    return turned


def turned_node(node: Node, turning: Turning, lost: list[str]) -> Node:
    """The names of the commands that would become false are added to `lost`."""
    if node.move:
        node = node._replace(move=turned_move(node.move, turning))
    if not (node.arrows or node.commands or node.glyphs or node.ending):
        return node
    square, swaps_sides = turning.name, turning.swaps_sides
    commands = []
    for name, value in node.commands:
        name = SGF_SIDES.get(name, name) if swaps_sides else name
        if name in POINT_COMMANDS:
            squares, colon, label = value.partition(":") if name == "LB" else (value, "", "")
            commands.append((name, _SQUARE.sub(lambda match: square(match[0]), squares) + colon + label))
        elif name in ("eval", "V") and SCORE.fullmatch(value):
            commands.append((name, negated(value) if swaps_sides else value))
        elif survives_flip(Tag(name, value), swaps_sides=swaps_sides, drops_rights=False):
            commands.append((name, value))
        else:
            lost.append(name)
    return node._replace(
        arrows=tuple((square(start), square(end), color) for start, end, color in node.arrows),
        commands=tuple(commands),
        glyphs=tuple(_flipped_glyph(glyph, swaps_sides) for glyph in node.glyphs),
        ending=OTHER_RESULT.get(node.ending, node.ending) if swaps_sides else node.ending,
    )


def _flipped_glyph(glyph: int, swaps_sides: bool) -> int:
    if swaps_sides:
        return glyph ^ 1 if glyph in _GLYPHS_OF_SIDES else glyph
    if glyph in _KINGSIDE_GLYPHS:
        return glyph + len(_KINGSIDE_GLYPHS)
    return glyph - len(_KINGSIDE_GLYPHS) if glyph in _QUEENSIDE_GLYPHS else glyph

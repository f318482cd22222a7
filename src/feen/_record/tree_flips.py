"""Turning a move tree over: its moves, arrows, result and scores go with the board."""

import re
from collections.abc import Sequence
from contextlib import suppress

from feen._errors import ErrorCode, FeenError
from feen._excerpt import quote
from feen._games.extras import Tag
from feen._games.move_notations import read_move
from feen._games.movement.move import IllegalMoveError, Move
from feen._games.playing import forced_pass, is_legal, make_move, notations_to_read, why_unplayable
from feen._games.symmetry import mirror_between_sides
from feen._record.flips import FLIPS
from feen._record.nodes import POINT_COMMANDS, Node, Step, spell, walk
from feen._record.notes import Note, NoteCode
from feen._record.record import Record, make_record, setup_of, with_tags
from feen._record.tags import ALTERNATIVES, LINES, survives_flip
from feen._record.turning import OTHER_RESULT, SCORE, SGF_SIDES, Turning, mirroring, negated, turned_move

_SHOGI_SIDES = [("先手", "後手"), ("下手", "上手"), ("N+", "N-")]
_SQUARE = re.compile("[a-z]++[0-9]++")
# PGN's glyphs that are about one side: White's is even, and Black's the next.
_GLYPHS_OF_SIDES = range(14, 140)
_KINGSIDE_GLYPHS, _QUEENSIDE_GLYPHS = range(54, 60), range(60, 66)


def turning_of(name: str, record: Record) -> Turning:
    shape = record.position.shape
    if name == "flip_colors":
        return mirroring(shape, mirror_between_sides(record.game, shape), swaps_sides=True)
    return mirroring(shape, (False, False, True))


def flip(
    name: str, record: Record, nodes: Sequence[Node], text_format: str, notes: list[Note]
) -> tuple[Record, list[Node], str]:
    """`name` is one of `FLIPS`."""
    if text_format:
        raise FeenError(ErrorCode.UNKNOWN_MOVES, "feen does not know these moves, so it cannot flip them")
    turning, swaps_sides = turning_of(name, record), name == "flip_colors"
    start = flipped_start(name, record, notes)
    lost: list[str] = []
    turned = [turned_node(node, turning, lost) for node in nodes]
    turned[0] = turned[0]._replace(text="")
    if len(nodes) > 1:
        turned[1:] = list(map(_respelt, walk(nodes, setup_of(record)), walk(turned, setup_of(start))))
    if lost:
        names = quote(", ".join(dict.fromkeys(lost)), 60)
        message = f"the flip makes some of the moves' commands false, so they were left out: {names}"
        notes.append(Note(NoteCode.EXTRAS_DROPPED, message))
    words = (Tag("comment", node.comment + " " + node.opening_comment) for node in nodes)
    if not all(survives_flip(tag, swaps_sides=swaps_sides, drops_rights=False) for tag in words):
        message = "comments were kept as written, although some name squares or sides that the flip changed"
        notes.append(Note(NoteCode.FIELDS_ASSUMED, message))
    return start, turned, ""


def _respelt(old: Step, new: Step) -> Node:
    if not (old.node.move and new.node.move):
        return new.node
    if not is_legal(new.setup, new.node.move) and is_legal(old.setup, old.node.move):
        message = f"move {old.ply}, {quote(old.node.text)}, cannot be flipped: its mirror image is not legal"
        raise FeenError(ErrorCode.INVALID_MOVE, message)
    # A pass may be spelt with a square, which is not the mirror image of the old one.
    move = (new.node.move.is_pass and new.node.move != Move() and forced_pass(new.setup)) or new.node.move
    return new.node._replace(move=move, text=spell(new.setup, move))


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


# Tags


def flipped_start(name: str, record: Record, notes: list[Note]) -> Record:
    """A record's own flip drops the tags that it makes false. Here, those that can be turned are."""
    tags = record._extras.tags
    bare = make_record(*FLIPS[name](record.position, record.game, record._extras._replace(tags=()))[:3])
    turned = {}
    for tag in tags:
        if tag.name in (*ALTERNATIVES, *LINES):
            turned[tag] = _with_mirrored_moves(tag, record, bare, turning_of(name, record))
        elif name == "flip_colors":
            turned[tag] = _for_other_side(tag, "Red" in record.tags)
    others = record._extras._replace(tags=tuple(tag for tag in tags if not turned.get(tag)))
    position, game, extras, more_notes = FLIPS[name](record.position, record.game, others)
    notes += [note for note in more_notes if note not in notes]
    kept = tuple(turned.get(tag) or tag for tag in tags if turned.get(tag) or tag in extras.tags)
    return with_tags(make_record(position, game, extras), kept)


def _for_other_side(tag: Tag, has_red: bool) -> Tag | None:
    if tag.name.lower() == "result" and re.fullmatch("[0-9]++-[0-9]++", tag.value):
        return Tag(tag.name, "-".join(tag.value.split("-")[::-1]))
    if tag.name.lower() == "result" and tag.value in OTHER_RESULT:
        return Tag(tag.name, OTHER_RESULT[tag.value])
    if tag.name in SGF_SIDES:
        return Tag(SGF_SIDES[tag.name], tag.value)
    if tag.name == "RE":
        return Tag("RE", {"B+": "W+", "W+": "B+"}.get(tag.value[:2], tag.value[:2]) + tag.value[2:])
    if tag.name == "KM" and SCORE.fullmatch(tag.value):
        return Tag("KM", negated(tag.value))
    for pair in [("Red" if has_red else "White", "Black"), *_SHOGI_SIDES]:
        for side, other in pair, pair[::-1]:
            if tag.name.startswith(side):
                return Tag(other + tag.name.removeprefix(side), tag.value)
    return None


def _with_mirrored_moves(tag: Tag, record: Record, flipped: Record, turning: Turning) -> Tag | None:
    """EPD's `bm` and its kin. None if they are not all legal, before the flip and after it."""
    old, new, texts = setup_of(record), setup_of(flipped), []
    if why_unplayable(old):
        return None
    with suppress(IllegalMoveError):
        for text in tag.value.split():
            move = read_move(old, text, notations_to_read(record.game, None))
            mirrored = turned_move(move, turning)
            if not is_legal(new, mirrored):
                return None
            texts.append(spell(new, mirrored))
            if tag.name in LINES:
                make_move(old, move)
                make_move(new, mirrored)
        return Tag(tag.name, " ".join(texts))
    return None

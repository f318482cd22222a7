"""How an entry follows an edit of its position, or a turn of the board."""

from contextlib import suppress
from functools import partial
from typing import NamedTuple

from feen._board.game import Game, rules_of
from feen._board.move import IllegalMoveError
from feen._editor.actions import TransformName
from feen._editor.state.entry_tree import Tree
from feen._errors import FeenError
from feen._games.playing import notation_named, why_unplayable
from feen._games.unlisted import resized_game, with_sides_swapped
from feen._loading import regex
from feen._notation.coordinates import index_at, locate
from feen._notation.limits import Shape, extents
from feen._position import Position
from feen._record import Record, with_parts, with_tags
from feen._record.editing import extras_after_edit, with_true_marks
from feen._record.flips import FLIPS, mirrored, mirrored_extras
from feen._record.nodes import Node
from feen._record.record import flipped
from feen._record.tags import survives_flip
from feen._record.tree_flips import turned_node, turning_of
from feen._record.turning import Turning, mirroring


class Change(NamedTuple):
    """What an edit made, and the sentence that announces it."""

    record: Record
    announcement: str = ""


def with_position(record: Record, position: Position, keep_marks: bool, game: Game | None = None) -> Record:
    game = game or resized_game(record.game, position.shape)
    extras = extras_after_edit(record._extras, record.position, position)
    if keep_marks:
        position = with_true_marks(game, position, record.position)
    return with_parts(record, position, game, extras)


_SQUARE = regex("[a-z][0-9]++")


def turning(record: Record, name: TransformName) -> Turning:
    shape = record.position.shape
    if name in FLIPS:
        return turning_of(name, record)
    if name != "rotate":
        return mirroring(shape, (name == "flip_layers", name == "flip_ranks", False), name == "swap_sides")
    if _degrees(shape) == 180:
        return mirroring(shape, (False, True, True))
    turned = (*shape[:-2], shape[-1], shape[-2])
    return Turning(shape, turned, partial(_clockwise, shape, turned), swaps_sides=False)


def _degrees(shape: Shape) -> int:
    return 180 if 1 in (len(shape), shape[-1]) else 90


def _clockwise(shape: Shape, turned: Shape, square: int) -> int:
    layer, rank, file = locate(shape, square)
    return index_at(turned, layer, extents(shape)[2] - 1 - file, rank) or 0


def transformed_record(record: Record, name: TransformName, keep_marks: bool = True) -> Record:
    if name in FLIPS:
        return flipped(name, record, [])
    changed = _moved(record, name, keep_marks)
    kept = (tag for tag in changed._tags if survives_flip(tag, swaps_sides=True, drops_rights=True))
    return with_tags(changed, tuple(kept))


def _moved(record: Record, name: TransformName, keep_marks: bool) -> Record:
    position, game = record.position, record.game
    if name == "rotate":
        bare = with_parts(
            record, position, game, record._extras._replace(walls=frozenset(), promoted=frozenset())
        )
        return with_position(bare, position.rotate(_degrees(position.shape)), keep_marks)
    if name == "swap_sides":
        return with_position(record, position.swap_sides(), keep_marks, with_sides_swapped(game))
    mirror = (name == "flip_layers", name == "flip_ranks", False)
    changed = with_parts(
        record, mirrored(position, mirror), game, mirrored_extras(record._extras, position.shape, mirror)
    )
    return with_position(changed, changed.position, keep_marks)


def transformed_tree(tree: Tree, name: TransformName, keep_marks: bool = True) -> Tree:
    """A move that cannot be turned, as castling cannot be mirrored, is set aside."""
    start, turn = transformed_record(tree.start, name, keep_marks), turning(tree.start, name)
    turned = tree.nodes[:1] if tree.text_format else tree.nodes
    nodes = [_turned(node, tree.code_of(node), turn, tree.start, start) for node in turned]
    return tree.with_start(start, [*nodes, *tree.nodes[len(turned) :]])


def turned_whole(tree: Tree, name: TransformName, keep_marks: bool = True) -> Tree | None:
    """None unless all its moves can be turned."""
    turned = transformed_tree(tree, name, keep_marks)
    return turned if turned.aside_count <= tree.aside_count else None


def _turned(node: Node, code: str, turn: Turning, old: Record, new: Record) -> Node:
    """Its old text would be false, so its code stands for that until it is played."""
    if code and not rules_of(old.game).uci_spells_all and not why_unplayable(old._board):
        notation = notation_named(old.game.notations[0])
        try:
            if not node.move and (ply := notation.read(old._board, code, None)):
                node = node._replace(move=ply[0])
        except IllegalMoveError as error:
            node = node._replace(move=error.move)
        if (node := turned_node(node, turn, [])).move and not why_unplayable(new._board):
            code = notation.writer(new._board, None)(node.move)
    else:
        node = turned_node(node, turn, [])
        with suppress(FeenError):
            code = _SQUARE.sub(lambda square: turn.name(square[0]), code)
    return node._replace(text=code, was=code)

"""A move tree as plain data: a record, and a flat list of nodes. Most games' moves are in `uci`."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any

from feen._board import uci
from feen._board.board import Board
from feen._board.game import Game, rules_of
from feen._board.move import Move
from feen._errors import ErrorCode, FeenError
from feen._games.playing import play_forgivingly
from feen._loading import regex
from feen._record.game_tree import GameTree
from feen._record.nodes import COLORS, Made, Node, Played, made, replay
from feen._record.record import Record

VERSION = 1
_ANNOTATIONS = ("comment", "opening_comment", "glyphs", "arrows", "commands", "ending")
_FIELDS = ("move", "child_count", "text", *_ANNOTATIONS)
# Of a command. PGN takes any such word, which need not be an identifier.
_NAME = regex(r"\w+")


def stored_move(game: Game, node: Node) -> str:
    return uci.writer_for(game)(node.move) if node.move and rules_of(game).uci_spells_all else node.text


def stored_notation(game: Game) -> str:
    return "uci" if rules_of(game).uci_spells_all else game.notations[0]


def to_dict(tree: GameTree) -> dict[str, Any]:
    """Whatever has its default value is left out."""
    record, text_format, rows = tree.start, tree.text_format, []
    for node in tree.nodes:
        move = stored_move(record.game, node)
        row: dict[str, object] = {"move": move} if move else {}
        if node.child_count:
            row["child_count"] = node.child_count
        for name in () if node.is_bare else _ANNOTATIONS:
            if not (value := getattr(node, name)):
                continue
            if isinstance(value, tuple):
                row[name] = [list(item) if isinstance(item, tuple) else item for item in value]
            else:
                row[name] = value
        rows.append(row)
    data: dict[str, object] = {"version": VERSION, "record": record.to_dict(), "nodes": rows}
    return data | {"text_format": text_format} if text_format else data


def from_dict(data: Mapping[str, Any]) -> GameTree:
    tree = with_moves_as_text(data)
    if tree.text_format or not any(node.text for node in tree.nodes[1:]):
        return tree
    return GameTree.played(tree.start, tree.nodes, _steps(tree))


def with_moves_as_text(data: Mapping[str, Any]) -> GameTree:
    """A stored tree whose moves have not been tried."""
    if not isinstance(data, Mapping) or type(data.get("version")) is not int:
        raise _damaged("it has no version")
    if data["version"] != VERSION:
        raise FeenError(ErrorCode.INVALID_ARGUMENT, "this tree was stored by a newer version of feen")
    rows, text_format = data.get("nodes"), data.get("text_format", "")
    if not (rows and isinstance(rows, list) and isinstance(text_format, str)):
        raise _damaged("it has no nodes")
    record = Record.from_dict(data.get("record", {}))
    nodes = [_node(row, number, record) for number, row in enumerate(rows)]
    _require_one_tree(nodes)
    return GameTree(record, tuple(nodes), text_format)


def _node(row: object, number: int, record: Record) -> Node:
    if not isinstance(row, Mapping):
        raise _damaged(f"node {number} is wrong")
    fields: dict[str, Any] = {name: _field(name, row[name], record) for name in _FIELDS if name in row}
    if wrong := [name for name, value in fields.items() if value is None]:
        raise _damaged(f"the {wrong[0]} of node {number} is wrong")
    node = Node(text=fields.pop("move", ""), **fields)
    if (number and bool(node.text) == bool(node.ending)) or (
        node.ending and (node.child_count or not number)
    ):
        raise _damaged(f"node {number} must be a move, or the end of a line")
    return node


def _field(name: str, value: object, record: Record) -> object:
    """None if the value is wrong."""
    match name, value:
        case (("move" | "comment" | "opening_comment" | "ending"), str()):
            return value
        case "child_count", int(count) if count >= 0:
            return int(count)
        case "glyphs", list(glyphs) if all(type(glyph) is int and glyph >= 0 for glyph in glyphs):
            return tuple(glyphs)
        case "commands", list(pairs) if all(
            _is_texts(pair, 2) and _NAME.fullmatch(pair[0]) for pair in pairs
        ):
            return tuple(map(tuple, pairs))
        case "arrows", list(arrows) if all(
            _is_texts(each, 3) and each[2] in COLORS.values() for each in arrows
        ):
            with suppress(FeenError):
                square = record.position.square_name
                return tuple((square(start), square(end), color) for start, end, color in arrows)
    return None


def _is_texts(value: object, count: int) -> bool:
    return isinstance(value, list) and len(value) == count and all(isinstance(item, str) for item in value)


def _require_one_tree(nodes: list[Node]) -> None:
    awaited = 1
    for node in nodes:
        if not awaited:
            raise _damaged("it has more nodes than it counts")
        awaited += node.child_count - 1
    if awaited:
        raise _damaged("it has fewer nodes than it counts")


def _steps(tree: GameTree) -> Iterator[Played]:
    start = tree.start._playable()
    notations = [stored_notation(start.game)]

    def player(at: int, board: Board, previous: Move | None) -> Made:
        text = tree.nodes[at].text
        return play_forgivingly(board, text, notations, None) if text else made(board, None)

    for step in replay(start, tree.nodes, player):
        if step.reason and step.move is None:
            raise _damaged(f"the move of node {step.at} {step.reason}")
        yield step


def _damaged(reason: str) -> FeenError:
    return FeenError(ErrorCode.INVALID_ARGUMENT, f"this is not a stored tree: {reason}")

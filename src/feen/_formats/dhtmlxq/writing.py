"""Writing DhtmlXQ."""

import re

from feen._board.board import Board
from feen._errors import ErrorCode, FeenError
from feen._formats.dhtmlxq.parsing import NOT_TAGS, OFF_THE_BOARD, PIECES, RESULTS, TAG_NAMES
from feen._formats.fen.setups import fitted_board, note_unfitted
from feen._formats.tag_names import fitted_tags
from feen._formats.tree_writing import comment_lines, note_lost_annotations
from feen._games.catalogue.defaults import XIANGQI
from feen._record import Record
from feen._record.game_tree import GameTree
from feen._record.notes import Note, NoteCode

# What would end a field, or be read as a line break.
_OWN_SIGNS = re.compile(r"\[(?=/?DhtmlXQ)|\|(?=[|\n])")
_RESPELT = Note(NoteCode.CHARACTERS_REPLACED, "some text was respelt, since it held DhtmlXQ's own signs")


def write(record: Record, notes: list[Note]) -> str:
    return write_tree(GameTree(record), notes)


def write_tree(tree: GameTree, notes: list[Note]) -> str:
    record = tree.start
    board = fitted_board(record, XIANGQI, "DhtmlXQ")
    board.hands = {}
    note_unfitted(notes, record, board, "DhtmlXQ has no hands")
    note_lost_annotations(notes, tree.nodes, "DhtmlXQ", [])
    tags = fitted_tags(record._tags, notes, "DhtmlXQ", _field_name)
    if result := tree.main_nodes[-1].ending or tags.get("result"):
        tags["result"] = next((words for words, each in RESULTS.items() if each == result), result)
    fields = {name: _harmless(value, notes) for name, value in tags.items()}
    fields |= {"binit": _points(board), **_lines(tree, notes)}
    if not (board.first_to_move or fields["movelist"]):
        notes.append(
            Note(NoteCode.EXTRAS_DROPPED, "without a move, DhtmlXQ cannot say that Black is to move")
        )
    lines = [f"[DhtmlXQ_{name}]{value}[/DhtmlXQ_{name}]" for name, value in fields.items()]
    return "\n".join(["[DhtmlXQ]", *lines, "[/DhtmlXQ]"])


def _field_name(name: str) -> str:
    name = next((own for own, each in TAG_NAMES.items() if each == name), name.lower())
    return name if re.fullmatch("[a-z]+", name) and name not in NOT_TAGS and name[:7] != "comment" else ""


def _harmless(text: str, notes: list[Note]) -> str:
    harmless = _OWN_SIGNS.sub(r"\g<0> ", text)
    if harmless != text and _RESPELT not in notes:
        notes.append(_RESPELT)
    return harmless


def _point(square: int) -> str:
    return f"{square % 9}{square // 9}"


def _points(board: Board) -> str:
    squares = {piece: board.squares_of(piece) for piece in PIECES + PIECES.lower()}
    points = [
        _point(squares[piece].pop()) if squares[piece] else OFF_THE_BOARD for piece in PIECES + PIECES.lower()
    ]
    if any(squares.values()):
        raise FeenError(ErrorCode.UNSUPPORTED_PIECE, "DhtmlXQ cannot hold more of a piece than a set has")
    return "".join(points)


def _lines(tree: GameTree, notes: list[Note]) -> dict[str, str]:
    """The fields of the moves and the comments."""
    lines: dict[str, list[str]] = {"movelist": []}
    comments = {}
    # Each node's line, by its number and its field's name, and its ply.
    places = {0: (0, "movelist", 0)}
    for index, children in enumerate(tree.children):
        node = tree.nodes[index]
        if node.ending:
            continue
        line, name, ply = places[index]
        if node.move:
            if node.move.origin is None or node.move.target is None:
                raise FeenError(
                    ErrorCode.INVALID_MOVE, f"move {ply} is a pass or a drop, which DhtmlXQ cannot write"
                )
            lines[name].append(_point(node.move.origin) + _point(node.move.target))
        if words := comment_lines(node):
            text = _harmless("\n".join(words), notes)
            comments[f"comment{line}_{ply}" if line else f"comment{ply}"] = text.replace("\n", "||")
        for order, child in enumerate(child for child in children if not tree.nodes[child].ending):
            places[child] = (
                (len(lines), f"move_{line}_{ply + 1}_{len(lines)}", ply + 1)
                if order
                else (line, name, ply + 1)
            )
            lines.setdefault(places[child][1], [])
    return {name: "".join(moves) for name, moves in lines.items()} | comments

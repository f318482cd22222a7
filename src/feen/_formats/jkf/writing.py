"""Writing JKF."""

import json
from typing import Any

from feen._board.board import Board
from feen._board.cells import EMPTY, sided
from feen._errors import ErrorCode, FeenError
from feen._formats import handicaps, shogi_records
from feen._formats.endings import csa_name
from feen._formats.jkf.parsing import DEEPEST_FORK, PRESETS, RELATIVES
from feen._formats.kif.diagram import HAND_ORDER
from feen._formats.tag_names import fitted_tags
from feen._formats.tree_writing import (
    comment_lines,
    note_lost_annotations,
    note_lost_ending,
    texts_of,
    times_of,
)
from feen._games.catalogue.defaults import SHOGI
from feen._games.shogi import kif
from feen._games.shogi.names import CSA_NAMES, KINDS, shogi_place, shogi_square
from feen._record import Record
from feen._record.game_tree import GameTree
from feen._record.notes import Note

_Object = dict[str, Any]
_LETTERS = {word: letter for letter, word in RELATIVES.items()}


def write(record: Record, notes: list[Note]) -> str:
    return write_tree(GameTree(record), notes)


def write_tree(tree: GameTree, notes: list[Note]) -> str:
    board = shogi_records.board_to_write(tree.start, notes, "JKF", any_size=False)
    header = fitted_tags(tree.start._tags, notes, "JKF", str)
    shogi_records.name_variant(header, board.game, notes)
    note_lost_annotations(notes, tree.nodes, "JKF", ["emt"])
    data = {"header": header, "initial": _initial(board), "moves": _moves(tree, notes)}
    return json.dumps(data, ensure_ascii=False, separators=(",", ":"))


def _initial(board: Board) -> _Object:
    # To other programs a preset is shogi's own array, whatever the game.
    handicap = handicaps.handicap_name(Board(SHOGI, board.shape, board.cells, board.first_to_move))
    for preset, name in PRESETS.items():
        if name == handicap and not board.hands:
            return {"preset": preset}
    numbers = range(1, 10)
    columns = [[_piece(board.cells[shogi_square(board, file, rank)]) for rank in numbers] for file in numbers]
    hands = [
        {CSA_NAMES[kind]: board.hands.get(sided(kind, first), 0) for kind in reversed(HAND_ORDER)}
        for first in (True, False)
    ]
    return {
        "preset": "OTHER",
        "data": {"color": int(not board.first_to_move), "board": columns, "hands": hands},
    }


def _piece(cell: str) -> _Object:
    return {} if cell == EMPTY else {"color": int(cell.islower()), "kind": CSA_NAMES[cell.upper()]}


def _moves(tree: GameTree, notes: list[Note]) -> list[_Object]:
    items = [_move(tree, index, text) for index, text in enumerate(texts_of(tree, "ki2"))]
    for index, (item, node, time) in enumerate(zip(items, tree.nodes, times_of(tree), strict=True)):
        if node.ending:
            name = csa_name(node.ending, tree.is_first(index))
            item["special"] = name or "CHUDAN"
            if not name:
                note_lost_ending(notes, node.ending, "JKF")
        if time:
            total = {"h": time[1] // 3600, "m": time[1] // 60 % 60, "s": time[1] % 60}
            item["time"] = {"now": {"m": time[0] // 60, "s": time[0] % 60}, "total": total}
        if lines := comment_lines(node):
            item["comments"] = lines
    # The list that each node is in, and how deep that lies.
    lines_of = {0: (items[:1], 0)}
    for index, children in enumerate(tree.children):
        line, depth = lines_of[index]
        for child in children[:1]:
            line.append(items[child])
            lines_of[child] = line, depth
        for child in children[1:]:
            lines_of[child] = [items[child]], depth + 1
            items[children[0]].setdefault("forks", []).append(lines_of[child][0])
        if depth > DEEPEST_FORK:
            raise FeenError(ErrorCode.INPUT_TOO_LONG, f"JKF's forks can be at most {DEEPEST_FORK} deep")
    return lines_of[0][0]


def _move(tree: GameTree, index: int, text: str) -> _Object:
    """A pass has no "move"."""
    move, words = tree.nodes[index].move, kif.MOVE.fullmatch(text)
    if not move or move.target is None or not words:
        return {}
    board = tree.board_before(index)
    item: _Object = {"color": int(not tree.is_first(index)), "piece": CSA_NAMES[KINDS[words["piece"]]]}
    for name, square in ("from", move.origin), ("to", move.target):
        if square is not None:
            item[name] = dict(zip("xy", shogi_place(board, square), strict=True))
    if not words["file"]:
        item["same"] = True
    if words["promotes"] or "不成" in text:
        item["promote"] = bool(words["promotes"])
    if board.cells[move.target] != EMPTY:
        item["capture"] = CSA_NAMES[board.cells[move.target].upper()]
    if way := words["way"] + (words["drops"] or ""):
        item["relative"] = "".join(map(_LETTERS.__getitem__, way))
    return {"move": item}

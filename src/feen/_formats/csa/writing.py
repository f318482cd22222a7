"""Writing CSA."""

import re

from feen._board.cells import EMPTY, sided
from feen._errors import ErrorCode, FeenError
from feen._formats import shogi_records
from feen._formats.endings import csa_name
from feen._formats.kif.diagram import HAND_ORDER
from feen._formats.tag_names import fitted_tags
from feen._formats.tree_writing import (
    command_values,
    comment_lines,
    note_lost_annotations,
    note_lost_ending,
    seconds_of,
    texts_of,
)
from feen._games.shogi.names import CSA_NAMES
from feen._record import Record
from feen._record.game_tree import GameTree
from feen._record.notes import Note, NoteCode
from feen._wording import plural

_ENCODING = "'CSA encoding=UTF-8"


def write(record: Record, notes: list[Note]) -> str:
    board = shogi_records.board_to_write(record, notes, "CSA", any_size=False)
    headers = fitted_tags(record._tags, notes, "CSA", _header_name)
    lines = ["V2.2"]
    if not "".join(headers.values()).isascii():
        lines.insert(0, _ENCODING)
    lines += [name + headers.pop(name) for name in ("N+", "N-") if name in headers]
    lines += [f"${name}:{value}" for name, value in headers.items()]
    for rank in range(9):
        lines.append(f"P{rank + 1}" + "".join(map(_cell, board.cells[9 * rank : 9 * rank + 9])))
    for sign in "+-":
        held = (f"00{CSA_NAMES[kind]}" * board.hands.get(sided(kind, sign == "+"), 0) for kind in HAND_ORDER)
        if hand := "".join(held):
            lines.append(f"P{sign}{hand}")
    return "\n".join([*lines, "+" if board.first_to_move else "-"])


def write_tree(tree: GameTree, notes: list[Note]) -> str:
    lines = write(tree.start, notes).split("\n")
    if count := tree.variation_count:
        notes.append(
            Note(
                NoteCode.EXTRAS_DROPPED, f"CSA has no branches, so it leaves out {plural(count, 'variation')}"
            )
        )
    nodes = tree.main_nodes
    passes = [ply for ply, node in enumerate(nodes) if node.move and node.move.is_pass]
    if passes:
        raise FeenError(ErrorCode.INVALID_MOVE, f"move {passes[0]} is a pass, which CSA cannot write")
    note_lost_annotations(notes, nodes, "CSA", ["emt", "remark"])
    for ply, (node, text) in enumerate(zip(nodes, texts_of(tree, "csa", len(nodes)), strict=True)):
        name = node.ending and csa_name(node.ending, tree.is_first(ply))
        if node.ending and not re.fullmatch(r"[-+\w]+", name):
            note_lost_ending(notes, node.ending, "CSA")
        elif ply:
            lines.append(text or "%" + name)
            if (seconds := seconds_of(node, "emt")) is not None:
                lines.append(f"T{seconds}{''.join(command_values(node, 'emt')[0].partition('.')[1:])}")
        lines += ["'*" + line for line in comment_lines(node)]
        lines += ["' " + remark for remark in command_values(node, "remark")]
    if lines[0] != _ENCODING and not "".join(lines).isascii():
        lines.insert(0, _ENCODING)
    return "\n".join(lines)


def _cell(cell: str) -> str:
    if cell == EMPTY:
        return " * "
    return ("+" if cell.isupper() else "-") + CSA_NAMES[cell.upper()]


def _header_name(name: str) -> str:
    return name if re.fullmatch(r"N[-+]|\w[-+\w]*", name, re.ASCII) else ""

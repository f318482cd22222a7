"""Writing CSA."""

import re

from feen._formats import shogi_records
from feen._formats.kif.diagram import HAND_ORDER
from feen._formats.shogi_records import SHARED_HEADERS
from feen._formats.tag_names import fitted_tags
from feen._games.cells import EMPTY, sided
from feen._games.move_notations.shogi_names import CSA_NAMES
from feen._record import Record
from feen._record.notes import Note


def write(record: Record, notes: list[Note]) -> str:
    setup = shogi_records.setup_to_write(record, notes, "CSA", any_size=False)
    headers = fitted_tags(record._extras.tags, notes, "CSA", _header_name)
    lines = ["V2.2"]
    if not "".join(headers.values()).isascii():
        lines.insert(0, "'CSA encoding=UTF-8")
    lines += [name + headers.pop(name) for name in ("N+", "N-") if name in headers]
    lines += [f"${name}:{value}" for name, value in headers.items()]
    for rank in range(9):
        lines.append(f"P{rank + 1}" + "".join(map(_cell, setup.cells[9 * rank : 9 * rank + 9])))
    for sign in "+-":
        held = (f"00{CSA_NAMES[kind]}" * setup.hands.get(sided(kind, sign == "+"), 0) for kind in HAND_ORDER)
        if hand := "".join(held):
            lines.append(f"P{sign}{hand}")
    return "\n".join([*lines, "+" if setup.first_to_move else "-"])


def _cell(cell: str) -> str:
    if cell == EMPTY:
        return " * "
    return ("+" if cell.isupper() else "-") + CSA_NAMES[cell.upper()]


def _header_name(name: str) -> str:
    name = SHARED_HEADERS.get(name, name)
    return name if re.fullmatch(r"N[-+]|\w[-+\w]*", name, re.ASCII) else ""

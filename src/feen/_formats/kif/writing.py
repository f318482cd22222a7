"""Writing KIF and BOD."""

from feen._formats import shogi_records
from feen._formats.kif import diagram
from feen._formats.kif.parsing import HANDICAP, LINE, MINISHOGI
from feen._formats.losses import note_lost_clock
from feen._formats.shogi_records import SHARED_HEADERS
from feen._formats.tag_names import fitted_tags
from feen._games.shogi.rules import move_number
from feen._record import Record
from feen._record.notes import Note


def write_bod(record: Record, notes: list[Note], title: str = "BOD") -> str:
    setup = shogi_records.setup_to_write(record, notes, title, any_size=True)
    lines = diagram.write_diagram(setup)
    if (number := move_number(setup)) > 1:
        lines.append(f"手数＝{number - 1}")
    note_lost_clock(notes, record.halfmove_clock, title)
    return "\n".join([*lines, "先手番" if setup.first_to_move else "後手番"])


def write_kif(record: Record, notes: list[Note]) -> str:
    board = write_bod(record, notes, "KIF")
    headers = fitted_tags(record._extras.tags, notes, "KIF", _header_name)
    if len(record.position.squares) == 25:
        headers[HANDICAP] = MINISHOGI[0]
    lines = [f"{name}：{value}" for name, value in headers.items()]
    return "\n".join(["#KIF version=2.0 encoding=UTF-8", *lines, board, "手数----指手---------消費時間--"])


def _header_name(name: str) -> str:
    name = next((ours for ours, theirs in SHARED_HEADERS.items() if theirs == name), name)
    match = LINE.fullmatch(f"{name}：")
    return name if match and match["name"] == name and name.isprintable() and name == name.strip() else ""

"""Xiangqi FEN, with engine moves."""

from feen._excerpt import quote
from feen._formats.board import BoardSyntax, spellings
from feen._formats.draft import Draft
from feen._formats.fields import Fields
from feen._formats.results import Note
from feen._formats.writing import checked_counter, note_hand_pieces
from feen._formats.xiangqi_moves import play_either_way
from feen._games.grid import write_grid
from feen._position import Position, parse

START = "rnbakabnr/9/1c5c1/p1p1p1p1p/9/9/P1P1P1P1P/1C5C1/9/RNBAKABNR w - - 0 1"

BOARD = BoardSyntax(
    "xiangqi FEN",
    9,
    [str(rank) for rank in range(10, 0, -1)],
    "[KGABENHRCPkgabenhrcp]",
    "K or G, A, B or E, N or H, R, C and P",
)
_SPELLINGS = spellings({"G G^ -G^": "K", "A": "A", "E": "B", "H": "N", "R": "R", "C": "C", "P +P S +S": "P"})
_TO_FEEN = str.maketrans({"K": "G^", "G": "G^", "B": "E", "N": "H", "k": "g^", "g": "g^", "b": "e", "n": "h"})


def recognises(draft: Draft) -> bool:
    return draft.text.partition(" ")[0].count("/") == 9


def read(draft: Draft) -> Position:
    fields = Fields(draft)
    cells = BOARD.read(draft, fields.take())
    red = fields.take_turn("wrWR", "bB", '"w" or "r" (red), or "b" (black)')
    if fields.peek() == "-":
        fields.take()
        if (unused := fields.take()) not in ("", "-"):
            raise fields.refusal(f'xiangqi FEN has "- -" after the side to move, not "-" and {quote(unused)}')
    fields.drop_counters("0", "1")
    if moves := fields.take_moves():
        cells = play_either_way(fields, moves, cells, red)
        red ^= len(moves) % 2 == 1
    fields.finish()
    return parse(f"{write_grid(cells, 9).translate(_TO_FEEN)} / {'C/c' if red else 'c/C'}")


def write(position: Position, notes: list[Note], *, halfmove_clock: int = 0, fullmove_number: int = 1) -> str:
    placement = write_grid(BOARD.cells(position, _SPELLINGS), 9)
    note_hand_pieces(notes, position.hand_piece_count, "xiangqi FEN has no hands")
    clock = checked_counter(halfmove_clock, "halfmove_clock", 0)
    number = checked_counter(fullmove_number, "fullmove_number", 1)
    return f"{placement} {'w' if position.active_style.is_first else 'b'} - - {clock} {number}"

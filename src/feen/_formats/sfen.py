"""Shogi SFEN, with USI moves."""

import re
from collections import Counter
from functools import partial

from feen._excerpt import quote
from feen._formats.board import BoardSyntax, spellings
from feen._formats.draft import Draft
from feen._formats.fields import Fields
from feen._formats.moves import IllegalMoveError, drop, hands_field, land, lift, pocket
from feen._formats.results import Note
from feen._formats.writing import checked_counter, note_hand_pieces, split_hands
from feen._games.grid import EMPTY, write_grid
from feen._notation.check import bounded_count
from feen._position import Position, parse

START = "lnsgkgsnl/1r5b1/ppppppppp/9/9/9/PPPPPPPPP/1B5R1/LNSGKGSNL b - 1"
MOVE = re.compile(r"([1-9][a-i])([1-9][a-i])(\+?)|([RBGSNLP])\*([1-9][a-i])")

_PROMOTING = "RBSNLPrbsnlp"
BOARD = BoardSyntax(
    "SFEN",
    9,
    "abcdefghi",
    rf"\+?[{_PROMOTING}]|[KGkg]",
    "K, G, and R, B, S, N, L and P with an optional + in front",
)
_SPELLINGS = spellings(
    {"K K^ -K^": "K", "G": "G"} | {sign + abbr: sign + abbr for abbr in "RBSNLP" for sign in ("", "+")}
)
_HAND_ORDER = "RBGSNLPrbgsnlp"
_HAND_ITEM = re.compile(f"([0-9]*+)([{_HAND_ORDER}])")
_HANDS = re.compile(f"(?:(?:0*+[1-9][0-9]*+)?[{_HAND_ORDER}])++")


def recognises(draft: Draft) -> bool:
    return draft.text.partition(" ")[0].count("/") == 8


def read(draft: Draft) -> Position:
    fields = Fields(draft)
    cells = BOARD.read(draft, fields.take())
    sente = fields.take_turn("bB", "wW", '"b" (sente) or "w" (gote)')
    hands = _read_hands(fields)
    fields.drop_counters("1")
    sente = fields.play(fields.take_moves(), sente, partial(_play, cells, hands))
    fields.finish()
    placement = write_grid(cells, 9).replace("K", "K^").replace("k", "k^")
    return parse(f"{placement} {hands_field(hands)} {'J/j' if sente else 'j/J'}")


def _read_hands(fields: Fields) -> Counter[str]:
    field = fields.take()
    hands: Counter[str] = Counter()
    if not field:
        fields.draft.note_missing_hands()
    elif field != "-" and not _HANDS.fullmatch(field):
        raise fields.refusal(f'hands are "-", or R, B, G, S, N, L and P as in "R2Pb", not {quote(field)}')
    for digits, letter in _HAND_ITEM.findall(field):
        hands[letter] += bounded_count(digits.lstrip("0"))
    return hands


def _square(name: str) -> int:
    return "abcdefghi".index(name[1]) * 9 + 9 - int(name[0])


def _play(cells: list[str], hands: Counter[str], move: str, sente: bool) -> None:
    match = MOVE.fullmatch(move)
    if not match:
        raise IllegalMoveError('is not a shogi move such as "7g7f", "8h2b+" or "P*5e"')
    origin, target, promotion, dropped, drop_target = match.groups()
    if dropped:
        drop(cells, _square(drop_target), hands, dropped if sente else dropped.lower())
        return
    piece = lift(cells, _square(origin), sente)
    if promotion and piece not in _PROMOTING:
        raise IllegalMoveError("promotes a piece that cannot promote")
    taken = land(cells, _square(target), promotion + piece)
    if taken != EMPTY:
        pocket(hands, taken)


def write(position: Position, notes: list[Note], *, move_number: int = 1) -> str:
    placement = write_grid(BOARD.cells(position, _SPELLINGS), 9)
    held, others = split_hands(position, _HAND_ORDER, BOARD.title)
    note_hand_pieces(notes, others, "in SFEN a piece in hand has its holder's case")
    hands = "".join(f"{held[at]}{at}" if held[at] > 1 else at * held[at] for at in _HAND_ORDER)
    turn = "b" if position.active_style.is_first else "w"
    return f"{placement} {turn} {hands or '-'} {checked_counter(move_number, 'move_number', 1)}"

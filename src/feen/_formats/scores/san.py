"""Chess moves in algebraic notation, as people write it."""

import re
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from feen._excerpt import listed
from feen._games.cells import EMPTY, sided
from feen._games.chess import castling, en_passant
from feen._games.chess.rules import ChessRules
from feen._games.moves import IllegalMoveError, Move
from feen._games.setup import Setup
from feen._notation.coordinates import index_at

_PLAIN = str.maketrans("♔♕♖♗♘♙♚♛♜♝♞♟×–—‑", "KQRBNPKQRBNPx---", "+#!?†‡‼⁇⁈⁉\ufe0e\ufe0f")
_MOVE = re.compile(
    r"""
    (?P<kind> [A-Z] | [kqrn] )?                         # N, or n; b is a file
    (?: (?P<drop> @ ) | (?P<file> [a-l] )? (?P<rank> 10|[1-9] )? [-x:]? )    # @, or where from: g1-, bx
    (?P<to_file> [a-l] ) (?P<to_rank> 10|[1-9] ) :?     # f3
    (?: [=/(]? (?P<promotion> [A-Za-z] ) \)? )?         # =Q, Q, (Q)
    (?: e\.?p\.? )?
    """,
    re.VERBOSE,
)
_CASTLING = re.compile(r"[O0o]-?[O0o](-?[O0o])?")
_PASSES = ("--", "Z0", "0000", "@@@@")


class _Written(NamedTuple):
    """Files and ranks count from 0. The kind is "" if only the squares are given."""

    kind: str
    is_drop: bool
    file: int | None
    rank: int | None
    to_file: int
    to_rank: int
    promotion: str


def play_san(rules: ChessRules, setup: Setup, text: str) -> None:
    mover = setup.first_to_move
    move = _move(rules, setup, text)
    rules.play(setup, move)
    if move.target is not None and rules.in_check(setup, mover):
        raise IllegalMoveError("leaves the king in check")


@lru_cache(maxsize=8192)
def _parsed(text: str) -> _Written | str:
    """The parts of a move, or its plain text if it is no move to a square."""
    plain = text.translate(_PLAIN)
    match = _MOVE.fullmatch(plain)
    if not match:
        return plain
    file, rank = match["file"], match["rank"]
    return _Written(
        (match["kind"] or ("" if file and rank else "P")).upper(),
        bool(match["drop"]),
        ord(file) - ord("a") if file else None,
        int(rank) - 1 if rank else None,
        ord(match["to_file"]) - ord("a"),
        int(match["to_rank"]) - 1,
        (match["promotion"] or "").upper(),
    )


def _move(rules: ChessRules, setup: Setup, text: str) -> Move:
    written = _parsed(text)
    if isinstance(written, str):
        if written in _PASSES:
            return Move()
        if castles := _CASTLING.fullmatch(written):
            return _castling(rules, setup, kingside=not castles[1])
        raise IllegalMoveError('is not a move such as "e4", "Nf3", "exd5" or "O-O"')
    target = index_at(setup.shape, 0, written.to_rank, written.to_file)
    if target is None:
        raise IllegalMoveError("goes off the board")
    if written.is_drop:
        return Move(None, target, written.kind)
    return _move_to(rules, setup, written, target)


def _move_to(rules: ChessRules, setup: Setup, written: _Written, target: int) -> Move:
    ranks, files = setup.shape
    kind, file, rank = written.kind, written.file, written.rank
    if not kind:
        origin = index_at(setup.shape, 0, rank or 0, file or 0)
        kind = "" if origin is None else setup.cells[origin].upper()
        if origin is not None and kind == "K" and _is_castling(setup, origin, target):
            return _castling(rules, setup, kingside=target > origin)
    piece = sided(kind, setup.first_to_move)
    if kind == "P" and file in (None, written.to_file):
        origins = _pushed_pawns(rules, setup, target)
    elif kind == "P" and not _can_take(setup, target):
        origins = []
    else:
        origins = rules.attacks(setup.shape).attackers(setup.cells, target, setup.first_to_move)
    origins = [
        origin
        for origin in origins
        if setup.cells[origin] == piece
        and file in (None, origin % files)
        and rank in (None, ranks - 1 - origin // files)
    ]
    if len(origins) > 1:
        free = [origin for origin in origins if not _is_pinned(rules, setup, origin, target)]
        origins = free or origins[:1]
    if not origins:
        raise IllegalMoveError(f"is a move that no {setup.game.pieces.get(kind, 'piece')} can make")
    if len(origins) > 1:
        raise IllegalMoveError(f"could be made from {listed(sorted(map(setup.name, origins)), 'or')}")
    return Move(origins[0], target, written.promotion)


def _pushed_pawns(rules: ChessRules, setup: Setup, target: int) -> list[int]:
    cells, first = setup.cells, setup.first_to_move
    back = setup.shape[1] if first else -setup.shape[1]
    one, two = target + back, target + 2 * back
    if cells[target] != EMPTY or not 0 <= one < len(cells):
        return []
    if (
        cells[one] == EMPTY
        and 0 <= two < len(cells)
        and setup.rank_from_home(two, first) in rules.double_step
    ):
        return [two]
    return [one]


def _can_take(setup: Setup, target: int) -> bool:
    if setup.stepped is not None and target == en_passant.behind(setup, setup.stepped):
        return True
    return setup.cells[target] != EMPTY


def _is_pinned(rules: ChessRules, setup: Setup, origin: int, target: int) -> bool:
    cells = list(setup.cells)
    cells[origin], cells[target] = EMPTY, cells[origin]
    return rules.in_check(replace(setup, cells=cells), setup.first_to_move)


def _is_castling(setup: Setup, king: int, target: int) -> bool:
    files = setup.shape[1]
    onto_own_rook = target in setup.rooks and setup.cells[target].isupper() == setup.first_to_move
    return king // files == target // files and (abs(king - target) > 1 or onto_own_rook)


def _castling(rules: ChessRules, setup: Setup, kingside: bool) -> Move:
    first = setup.first_to_move
    for rook in castling.wing_rooks(rules, setup, first, kingside):
        if rook in setup.rooks:
            if rules.marks_check and not castling.can_castle_now(rules, setup, rook):
                raise IllegalMoveError("castles past a piece, or out of, through or into check")
            return Move(castling.home_king(rules, setup, first), rook)
    raise IllegalMoveError("castles without the right to")

"""The bytes of an array of boards, filled with one record or with many plain boards at a time."""

import sys
from array import array
from collections.abc import Iterable, Sequence
from functools import partial
from itertools import chain
from math import prod
from string import ascii_letters
from struct import Struct

from feen._board.cells import EMPTY, WALL
from feen._board.game import Game, is_custom, is_mixed, kind_of, plain_piece, rules_of
from feen._board.tables import LazyTable
from feen._data.plain_fens import PlainBoards, castling_squares, en_passant_squares
from feen._errors import ErrorCode, FeenError
from feen._notation.limits import Shape, count_squares, show_shape
from feen._position.position import hand_of
from feen._record import Record
from feen._tokens import Epin, Side


class Integers:
    """A packed integer for each square."""

    def __init__(self, game: Game, shape: Shape) -> None:
        self.game, self.shape, self.size = game, shape, count_squares(shape)
        self.data, self.count = array("B"), 0
        self._packed: LazyTable[Game, LazyTable[Epin | str | None, int]] = LazyTable(_packed_pieces)

    def add(self, record: Record) -> None:
        if record._shape != self.shape:
            sizes = f"{show_shape(record._shape)}, and the first is {show_shape(self.shape)}"
            raise FeenError(ErrorCode.UNSUPPORTED_SHAPE, f"an array has boards of one size; this is {sizes}")
        self.data.frombytes(self._bytes_of(record))
        self.count += 1

    def add_boards(self, plain: PlainBoards) -> None:
        self.data.frombytes(self._bytes_of_boards(plain))
        self.count += len(plain.turns)

    def result(self) -> memoryview:
        return self._view("H", self.shape)

    def _view(self, code: str, shape: Shape) -> memoryview:
        # A view cannot be cast to a shape with a 0 in it, but can be cut to one.
        data = self.data or bytearray(array(code).itemsize * prod(shape))
        view: memoryview = memoryview(data).cast(code, (self.count or 1, *shape))  # type: ignore[call-overload]
        return view[: self.count]

    def _bytes_of(self, record: Record) -> bytes | bytearray:
        return array("H", map(self._packed[record.game].__getitem__, _pieces(record))).tobytes()

    def _bytes_of_boards(self, plain: PlainBoards) -> bytes | bytearray:
        boards = plain.squares
        packed, letters = bytearray(2 * len(boards)), ascii_letters
        halves = zip(*(int(Epin.parse(letter)).to_bytes(2, sys.byteorder) for letter in letters), strict=True)
        for start, half in enumerate(halves):
            packed[start::2] = boards.translate(
                bytes.maketrans((EMPTY + letters).encode(), bytes([0, *half]))
            )
        return packed


def _pieces(record: Record) -> Sequence[Epin | str | None]:
    """A board's cells do, unless the record was made from a position, whose marks may say more."""
    return record._given.squares if record._given else record._board.cells


def _as_token(piece: Epin | str | None) -> Epin | None:
    if isinstance(piece, str):
        return None if piece in (EMPTY, WALL) else Epin.parse(piece)
    return piece


def _packed_pieces(game: Game) -> LazyTable[Epin | str | None, int]:
    def packed(piece: Epin | str | None) -> int:
        return int(Epin.parse(plain_piece(game, token))) if (token := _as_token(piece)) else 0

    return LazyTable(packed)


class Planes(Integers):
    """A plane for each kind of each side, one for the turn, and then those for the rest of the position."""

    def __init__(self, game: Game, shape: Shape) -> None:
        super().__init__(game, shape)
        self._kinds = [*game.pieces, *map(str.lower, game.pieces)]
        self._planes: LazyTable[Game, LazyTable[Epin | str | None, int]] = LazyTable(
            lambda game: LazyTable(partial(self._plane_of, game))
        )
        rules = rules_of(game)
        self._has_hands = game.pockets or is_mixed(game) or is_custom(game)
        self._has_walls, self._counts_checks = rules.walls, bool(rules.checks_to_win)
        self._has_promoted = _marks_promoted(game)
        counts = [len(self._kinds) if self._has_hands else 0, 2, self._has_walls, self._has_promoted]
        self._plane_count = len(self._kinds) + 1 + sum(counts) + 2 * self._counts_checks

    def result(self) -> memoryview:
        return self._view("B", (self._plane_count, *self.shape))

    def _plane_of(self, game: Game, given: Epin | str | None) -> int:
        """-1 for an empty square."""
        if not (piece := _as_token(given)):
            return -1
        kind = plain_piece(game, piece).upper()
        kind = kind if kind in self.game.pieces else kind_of(game, piece)
        if kind not in self.game.pieces:
            raise self._lacking(f"piece {piece}")
        return self._kinds.index(kind if piece.is_first else kind.lower())

    def _lacking(self, part: str) -> FeenError:
        return FeenError(
            ErrorCode.UNSUPPORTED_PIECE, f"the planes are those of {self.game.title}, which has no {part}"
        )

    def _bytes_of(self, record: Record) -> bytes | bytearray:
        planes, game, size = bytearray(len(self._kinds) * self.size), record.game, self.size
        board, extras = record._board, record._extras
        for square, plane in enumerate(map(self._planes[game].__getitem__, _pieces(record))):
            if plane >= 0:
                planes[plane * size + square] = 1
        planes += self._filled(board.first_to_move)
        if self._has_hands:
            planes += b"".join(map(self._filled, self._hand_counts(record)))
        elif board.hands or (record._given and record._given.hand_piece_count and not board.captured):
            raise self._lacking("hands")
        planes += _marked(size, castling_squares(record)) + _marked(size, en_passant_squares(record))
        if self._has_walls:
            planes += _marked(size, map(record.position.square_index, extras.walls))
        elif extras.walls:
            raise self._lacking("walls")
        if self._has_promoted:
            planes += _marked(size, map(record.position.square_index, extras.promoted))
        elif extras.promoted and _marks_promoted(game):
            raise self._lacking("promoted pieces")
        checks = rules_of(game).checks_left(extras)
        if self._counts_checks:
            planes += b"".join(map(self._filled, checks or rules_of(self.game).checks_left(extras) or ()))
        elif checks:
            raise self._lacking("check counts")
        return planes

    def _hand_counts(self, record: Record) -> list[int]:
        counts = [0] * len(self._kinds)
        for side in Side:
            for piece, count in hand_of(record.position, side).items():
                counts[self._planes[record.game][piece.with_side(side)]] += count
        return counts

    def _filled(self, count: int) -> bytes:
        if count > 255:
            raise FeenError(ErrorCode.INVALID_HAND_COUNT, f"a plane counts to 255, and not to {count:,}")
        return bytes([count]) * self.size

    def _bytes_of_boards(self, plain: PlainBoards) -> bytes | bytearray:
        """Each plane is made for all the boards at once, and then dealt out to them."""
        boards, by_board = plain.squares, Struct(f"{self.size}s" * len(plain.turns)).unpack
        planes: list[Iterable[bytes]] = [
            by_board(boards.translate(bytes(ord(kind)) + b"\1" + bytes(255 - ord(kind))))
            for kind in self._kinds
        ]
        marked = LazyTable[frozenset[int], bytes](lambda squares: bytes(_marked(self.size, squares)))
        planes.append(map((bytes(self.size), b"\1" * self.size).__getitem__, plain.turns))
        planes += map(marked.__getitem__, plain.castling()), map(marked.__getitem__, plain.en_passant())
        return b"".join(chain.from_iterable(zip(*planes, strict=True)))


def _marks_promoted(game: Game) -> bool:
    rules = rules_of(game)
    return rules.captures_to_hand and bool(rules.pawns)


def _marked(size: int, squares: Iterable[int]) -> bytearray:
    plane = bytearray(size)
    for square in squares:
        plane[square] = 1
    return plane

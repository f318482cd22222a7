"""The bytes of an array of boards, filled with one record or with many plain boards at a time."""

import sys
from array import array
from math import prod
from string import ascii_letters

from feen._errors import ErrorCode, FeenError
from feen._games.cells import EMPTY
from feen._games.game import Game, kind_of, plain_piece
from feen._games.movement.tables import LazyTable
from feen._games.setup import occupied
from feen._notation.limits import Shape, count_squares, show_shape
from feen._record import Record
from feen._tokens import Epin


class Integers:
    """A packed integer for each square."""

    def __init__(self, game: Game, shape: Shape) -> None:
        self.game, self.shape, self.size = game, shape, count_squares(shape)
        self.data, self.count = array("B"), 0
        self._packed: LazyTable[Game, LazyTable[Epin | None, int]] = LazyTable(_packed_pieces)

    def add(self, record: Record) -> None:
        if record.position.shape != self.shape:
            sizes = f"{show_shape(record.position.shape)}, and the first is {show_shape(self.shape)}"
            raise FeenError(ErrorCode.UNSUPPORTED_SHAPE, f"an array has boards of one size; this is {sizes}")
        self.data.frombytes(self._bytes_of(record))
        self.count += 1

    def add_boards(self, boards: bytes, turns: bytes) -> None:
        """Boards of one letter to a square, in a row, and for each a 1 if the first side is to move."""
        self.data.frombytes(self._bytes_of_boards(boards, turns))
        self.count += len(turns)

    def result(self) -> memoryview:
        return self._view("H", self.shape)

    def _view(self, code: str, shape: Shape) -> memoryview:
        # A view cannot be cast to a shape with a 0 in it, but can be cut to one.
        data = self.data or bytearray(array(code).itemsize * prod(shape))
        view: memoryview = memoryview(data).cast(code, (self.count or 1, *shape))  # type: ignore[call-overload]
        return view[: self.count]

    def _bytes_of(self, record: Record) -> bytes | bytearray:
        return array("H", map(self._packed[record.game].__getitem__, record.position.squares)).tobytes()

    def _bytes_of_boards(self, boards: bytes, turns: bytes) -> bytes | bytearray:
        packed, letters = bytearray(2 * len(boards)), ascii_letters
        halves = zip(*(int(Epin.parse(letter)).to_bytes(2, sys.byteorder) for letter in letters), strict=True)
        for start, half in enumerate(halves):
            packed[start::2] = boards.translate(
                bytes.maketrans((EMPTY + letters).encode(), bytes([0, *half]))
            )
        return packed


def _packed_pieces(game: Game) -> LazyTable[Epin | None, int]:
    return LazyTable(lambda piece: int(Epin.parse(plain_piece(game, piece))) if piece else 0)


class Planes(Integers):
    """A plane for each kind of each side, and one for the turn."""

    def __init__(self, game: Game, shape: Shape) -> None:
        super().__init__(game, shape)
        self._kinds = [*game.pieces, *map(str.lower, game.pieces)]
        self._planes: LazyTable[tuple[Game, Epin], int] = LazyTable(lambda key: self._plane_of(*key))

    def result(self) -> memoryview:
        return self._view("B", (len(self._kinds) + 1, *self.shape))

    def _plane_of(self, game: Game, piece: Epin) -> int:
        kind = plain_piece(game, piece).upper()
        kind = kind if kind in self.game.pieces else kind_of(game, piece)
        if kind not in self.game.pieces:
            message = f"the planes are those of {self.game.title}, which has no piece {piece}"
            raise FeenError(ErrorCode.UNSUPPORTED_PIECE, message)
        return self._kinds.index(kind if piece.is_first else kind.lower())

    def _bytes_of(self, record: Record) -> bytes | bytearray:
        planes, game, size = bytearray(len(self._kinds) * self.size), record.game, self.size
        for square, piece in occupied(record.position):
            planes[self._planes[game, piece] * size + square] = 1
        return planes + bytes([record.position.active_style.is_first]) * size

    def _bytes_of_boards(self, boards: bytes, turns: bytes) -> bytes | bytearray:
        """Each plane is made for all the boards at once, and then dealt out to them."""
        planes = [boards.translate(bytes(ord(kind)) + b"\1" + bytes(255 - ord(kind))) for kind in self._kinds]
        planes += map((bytes(self.size), b"\1" * self.size).__getitem__, turns)
        count = len(turns)
        rows = memoryview(b"".join(planes)).cast("B", ((len(self._kinds) + 1) * count, self.size))
        return b"".join([rows[board::count].tobytes() for board in range(count)])

"""Many lines of chess FEN at once, and the squares that stand for rights in an array."""

from functools import lru_cache
from typing import NamedTuple

from feen._board.board import NO_SQUARES
from feen._errors import ErrorCode, FeenError
from feen._formats.fen.dialects import FEN
from feen._formats.fen.fields import COUNTER_DIGITS, is_number
from feen._formats.fen.formats import reader_of
from feen._formats.format import Hints, Notes
from feen._games.chess.en_passant import behind
from feen._notation.coordinates import file_name
from feen._record import Record


def castling_squares(record: Record) -> frozenset[int]:
    """Those of the pieces that may castle with their king, or be followed by a gated piece."""
    board, gates = record._board, record._extras.gates
    if not gates:
        return frozenset(board.rooks)
    ranks, files = board.shape
    names = {file_name(file): file for file in range(files)} | {"k": files - 1, "q": 0}
    gated = (names.get(gate.lower(), 0) + (files * (ranks - 1) if gate.isupper() else 0) for gate in gates)
    return frozenset([*board.rooks, *gated])


def en_passant_squares(record: Record) -> frozenset[int]:
    """Where the capture would land. In Go, the point of the ko, and in chu shogi where a lion fell."""
    board, extras = record._board, record._extras
    if named := [name for name in (*extras.en_passant, extras.ko, extras.lion_capture) if name]:
        return frozenset(map(record.position.square_index, named))
    return frozenset([] if board.stepped is None else [behind(board, board.stepped)])


_ANY_BOARD = "4k3/8/8/8/8/8/8/4K3"


class PlainBoards(NamedTuple):
    # One letter to a square, all in a row, and for each board a 1 if the first side is to move.
    squares: bytes
    turns: bytes
    # The board, the turn, and castling and en passant if the lines have them, each as a column.
    columns: list[list[str]]

    def castling(self) -> list[frozenset[int]]:
        """It depends only on the home ranks and the field, and those repeat."""
        if len(self.columns) < 3:
            return [NO_SQUARES] * len(self.turns)
        return [
            NO_SQUARES
            if field == "-"
            else _castling(board[: board.find("/") + 1], field) | _castling(board[board.rfind("/") :], field)
            for board, field in zip(self.columns[0], self.columns[2], strict=True)
        ]

    def en_passant(self) -> list[frozenset[int]]:
        if len(self.columns) < 4:
            return [NO_SQUARES] * len(self.turns)
        return [
            NO_SQUARES if fields[3] == "-" else en_passant_squares(_record(" ".join(fields)))
            for fields in zip(*self.columns, strict=True)
        ]


@lru_cache(maxsize=4096)
def _castling(home_rank: str, field: str) -> frozenset[int]:
    """The rank has its slash, which shows whose it is."""
    board = f"8/8/8/8/8/8/8{home_rank}" if home_rank[0] == "/" else f"{home_rank}8/8/8/8/8/8/8"
    return castling_squares(_record(f"{board} w {field} -"))


def _record(fen: str) -> Record:
    """Raises a FeenError unless the text is a FEN's fields and no more."""
    reader = reader_of(FEN, None, True)
    if not (fields := reader.fields.fullmatch(fen)):
        raise FeenError(ErrorCode.INVALID_FIELD, "this is more than a FEN")
    return reader.read(fields, Hints(), Notes())[0]


def plain_boards(text: bytes, count: int) -> PlainBoards | None:
    """If `text` is so many lines of ordinary chess and nothing else."""
    columns = _columns(text.decode("ascii", "replace"), count)
    if len(columns) < 2:
        return None
    placements, fields, counters = columns[0], columns[1:4], columns[4:]
    if not all(is_number(word) and len(word) <= COUNTER_DIGITS for word in set().union(*counters)):
        return None
    turns: dict[str, int] = {}
    for words in set(zip(*fields, strict=True)):
        first = _is_first_to_move(" ".join(words) + " 1" * len(counters))
        if first is None:
            return None
        turns[words[0]] = first
    squares = FEN.usual_syntax.read_many(placements)
    return PlainBoards(squares, bytes(map(turns.__getitem__, fields[0])), columns[:4]) if squares else None


def _columns(text: str, count: int) -> list[list[str]]:
    """None of them, unless there are so many lines and each has as many words as the others."""
    words = (text + "\n").replace("\r\n", "\n").replace("\n", " \n ").split(" ")[:-1]
    width = len(words) // count
    if text.count("\n") + 1 != count or len(words) % count or words[width - 1 :: width] != ["\n"] * count:
        return []
    return [words[column::width] for column in range(width - 1)]


@lru_cache(maxsize=1024)
def _is_first_to_move(fields: str) -> bool | None:
    """None unless a board with these fields is a position of chess, with nothing beside it."""
    try:
        record = _record(f"{_ANY_BOARD} {fields}")
    except FeenError:
        return None
    return (
        record._board.first_to_move if record.game is FEN.usual and fields[:2].strip() in ("w", "b") else None
    )

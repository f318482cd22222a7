"""The squares that stand for castling and en passant in an array."""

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

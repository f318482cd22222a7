"""What to say of a board whose size is not that of chess, shogi or xiangqi."""

import re

from feen._errors import ErrorCode, FeenError
from feen._formats.fen.board import unsupported_size
from feen._formats.source import Source
from feen._reading.fitting import resembled

_KNOWN_SIZES = "chess FEN has 8 ranks of 8, SFEN 9 of 9 and xiangqi FEN 10 of 9"

_FILE_NAME = re.compile(r"[-\w]++(?:\.[a-z][a-z0-9]{1,4})++")


def unknown_board(source: Source) -> FeenError:
    board = source.text.partition(" ")[0]
    if "/" in board.strip("/"):
        return _miscounted_ranks(source) or unsupported_size(source, board.partition("[")[0], _KNOWN_SIZES)
    message = 'this is not FEEN, FEN, SFEN or xiangqi FEN; each starts with a board, such as "k7/8/8/..."'
    if _FILE_NAME.fullmatch(source.text):
        message += '; for a file, use feen.read_all, or the editor\'s "Open"'
    return source.refusal(ErrorCode.UNKNOWN_FORMAT, message)


def blame_size(source: Source, error: FeenError, is_named: bool) -> FeenError:
    """When the size is the fault, the detected dialect may have blamed something else."""
    if better := _miscounted_ranks(source):
        return better
    if error.code is ErrorCode.UNSUPPORTED_SHAPE and not is_named:
        return unsupported_size(source, source.text.partition(" ")[0].partition("[")[0], _KNOWN_SIZES)
    return error


def _miscounted_ranks(source: Source) -> FeenError | None:
    placement = source.text.partition(" ")[0]
    boards = resembled(placement).values()
    if not boards or any(board.game.shape[0] == placement.count("/") + 1 for board in boards):
        return None
    return unsupported_size(source, placement, " and ".join(board.size_rule for board in boards))

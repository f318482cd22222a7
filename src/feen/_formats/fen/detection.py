"""Telling chess FEN, SFEN and xiangqi FEN apart by their number of ranks, even when that number is wrong."""

from feen._errors import ErrorCode, FeenError
from feen._formats.draft import Draft
from feen._formats.fen.board import BoardSyntax, typical_width, unsupported_size
from feen._formats.fen.dialects import FEN, SFEN, XIANGQI, Dialect, board_syntax

_KNOWN_SIZES = "chess FEN has 8 ranks of 8, SFEN 9 of 9 and xiangqi FEN 10 of 9"


def detect(draft: Draft) -> Dialect:
    board = draft.text.partition(" ")[0]
    # Shogi and xiangqi boards differ by one rank, so a slip must not turn the named game into the other.
    if draft.named_format:
        for dialect in _resembled(board):
            if dialect.name == draft.named_format:
                return dialect
    ranks = board.count("/") + 1
    if ranks == 8 or (ranks == 9 and typical_width(board.split("/")[:8]) <= 8):
        return FEN
    if ranks in (9, 10):
        return SFEN if ranks == 9 else XIANGQI
    if "/" in board.strip("/"):
        raise _miscounted_ranks(draft) or unsupported_size(draft, board.partition("[")[0], _KNOWN_SIZES)
    message = 'this is not FEEN, FEN, SFEN or xiangqi FEN; each starts with a board, such as "k7/8/8/..."'
    raise draft.refusal(ErrorCode.UNKNOWN_FORMAT, message)


def blame_size(draft: Draft, error: FeenError) -> FeenError:
    """When the size is the fault, the detected dialect may have blamed something else."""
    if better := _miscounted_ranks(draft):
        return better
    if error.code is ErrorCode.UNSUPPORTED_SHAPE and not draft.named_format:
        return unsupported_size(draft, draft.text.partition(" ")[0].partition("[")[0], _KNOWN_SIZES)
    return error


def _resembled(placement: str) -> dict[Dialect, BoardSyntax]:
    """The dialects whose usual game has this board's pieces and width."""
    boards = ((dialect, board_syntax(dialect, dialect.usual)) for dialect in (FEN, SFEN, XIANGQI))
    return {dialect: board for dialect, board in boards if board.resembles(placement)}


def _miscounted_ranks(draft: Draft) -> FeenError | None:
    placement = draft.text.partition(" ")[0]
    boards = _resembled(placement).values()
    if not boards or any(board.game.shape[0] == placement.count("/") + 1 for board in boards):
        return None
    return unsupported_size(draft, placement, " and ".join(board.size_rule for board in boards))

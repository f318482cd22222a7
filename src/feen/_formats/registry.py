"""The formats, and telling which one a text is in.

A format is a module with `recognises`, `read` and `write`, listed in FORMATS.
"""

import re
from collections.abc import Callable
from dataclasses import dataclass

from feen._errors import ErrorCode, FeenError, wrong_type
from feen._excerpt import quote
from feen._formats import fen, loose_feen, sfen, xiangqi_fen
from feen._formats.board import BoardSyntax, unsupported_size
from feen._formats.draft import Draft
from feen._formats.results import NoteCode
from feen._position import Position


@dataclass(frozen=True)
class Format:
    title: str
    recognises: Callable[[Draft], bool]
    read: Callable[[Draft], Position]
    write: Callable[..., str]
    board: BoardSyntax | None = None
    # What `startpos` stands for.
    start: str = ""
    counters: tuple[str, ...] = ()


_CLOCKS = ("halfmove_clock", "fullmove_number")
# In the order in which they are tried.
FORMATS = {
    "feen": Format("FEEN", loose_feen.recognises, loose_feen.read, loose_feen.write),
    "fen": Format("Chess FEN", fen.recognises, fen.read, fen.write, fen.BOARD, fen.START, _CLOCKS),
    "sfen": Format("SFEN", sfen.recognises, sfen.read, sfen.write, sfen.BOARD, sfen.START, ("move_number",)),
    "xiangqi": Format(
        "Xiangqi FEN",
        xiangqi_fen.recognises,
        xiangqi_fen.read,
        xiangqi_fen.write,
        xiangqi_fen.BOARD,
        xiangqi_fen.START,
        _CLOCKS,
    ),
}
_KNOWN_SIZES = "chess FEN has 8 ranks of 8, SFEN 9 of 9 and xiangqi FEN 10 of 9"
_STARTPOS = re.compile(r"startpos(?: moves (\S++)|(?= moves$|$))")


def format_named(name: str) -> Format:
    if not isinstance(name, str):
        raise wrong_type("a format's name", name)
    if name not in FORMATS:
        message = f"there is no format {quote(name)}; choose from {', '.join(FORMATS)}"
        raise FeenError(ErrorCode.UNKNOWN_FORMAT, message)
    return FORMATS[name]


def expand_startpos(draft: Draft, format: str | None) -> str | None:
    """Spell out `startpos`. Returns the format, if it was given or follows from that."""
    match = _STARTPOS.match(draft.text)
    if not match or format == "feen":
        return format
    format = format or draft.named_format or ("sfen" if sfen.MOVE.fullmatch(match[1] or "") else None)
    if format is None:
        format = "fen"
        draft.note(NoteCode.GAME_ASSUMED, '"startpos" does not name a game; chess was assumed')
    draft.edit([(0, len("startpos"), FORMATS[format].start)])
    return format


def detect(draft: Draft) -> str:
    found = next((name for name, format in FORMATS.items() if format.recognises(draft)), None)
    if found == "feen":
        return found
    # Shogi and xiangqi boards differ by one rank, so a slip must not turn the named game into the other.
    if draft.named_format and draft.named_format in _resembled(draft):
        return draft.named_format
    if found:
        return found
    first_field = draft.text.partition(" ")[0]
    if "/" in first_field.strip("/"):
        raise _miscounted_ranks(draft) or unsupported_size(draft, first_field, _KNOWN_SIZES)
    message = 'this is not FEEN, FEN, SFEN or xiangqi FEN; each starts with a board, such as "k7/8/8/..."'
    raise draft.refusal(ErrorCode.UNKNOWN_FORMAT, message)


def _resembled(draft: Draft) -> dict[str, BoardSyntax]:
    """The formats whose pieces and width this board has."""
    placement = draft.text.partition(" ")[0]
    boards = ((name, format.board) for name, format in FORMATS.items())
    return {name: board for name, board in boards if board and board.resembles(placement)}


def doubting_detection(draft: Draft, error: FeenError) -> FeenError:
    """Detection goes by the number of ranks. When the size is the fault, it may have blamed another game."""
    if better := _miscounted_ranks(draft):
        return better
    if error.code is ErrorCode.UNSUPPORTED_SHAPE and not draft.named_format:
        return unsupported_size(draft, draft.text.partition(" ")[0], _KNOWN_SIZES)
    return error


def _miscounted_ranks(draft: Draft) -> FeenError | None:
    placement = draft.text.partition(" ")[0]
    boards = _resembled(draft).values()
    if not boards or any(board.shape[0] == placement.count("/") + 1 for board in boards):
        return None
    return unsupported_size(draft, placement, " and ".join(board.size_rule for board in boards))

"""Shogi's moves as they are printed: `▲７六歩`, `△同　銀`, `▲５八金右`, `▲２二角不成` and `▲５五角打`."""

from functools import lru_cache, partial

from feen._board.board import Board
from feen._board.cells import find_all, sided
from feen._board.generator import Generator, MoveAndBoard
from feen._board.move import IllegalMoveError, Move
from feen._board.notation import Notation
from feen._board.reasons import WRONG_SIDE, ambiguous, judged, unreachable
from feen._games.shogi import kif_moves
from feen._games.shogi.names import digits_of, names_in

# Each word for going forward, sideways or back, as the sign of the ranks gained.
_FORWARD = {"上": 1, "行": 1, "入": 1, "直": 1, "寄": 0, "引": -1}
# Only two of each exist, and they are told apart as left and right even when one goes straight.
_NEVER_STRAIGHT = ("+R", "+B")


def _heading(board: Board, origin: int, target: int) -> tuple[int, int]:
    """How far right and forward a move goes, as its side sees it."""
    files, sign = board.shape[1], 1 if board.first_to_move else -1
    return sign * (target % files - origin % files), sign * (origin // files - target // files)


def _signs(board: Board, origin: int, target: int) -> tuple[int, int]:
    right, forward = _heading(board, origin, target)
    return (right > 0) - (right < 0), (forward > 0) - (forward < 0)


def _in_reach(board: Board, kind: str, target: int) -> list[int]:
    piece = sided(kind, board.first_to_move)
    return [
        origin for origin in board.game._generator.origins_of(piece, target) if board.cells[origin] == piece
    ]


def _reaching(board: Board, origins: list[int], target: int) -> list[int]:
    """Those of the pieces that could go there. A pinned one counts, as it does in print."""
    moves = board.game._generator.candidates(board, target, origins) if origins else []
    return sorted({move.origin for move in moves if move.origin is not None})


def _described(board: Board, origins: list[int], target: int, way: str) -> list[int]:
    """Those of the pieces that words such as 右上 describe."""
    for word in way:
        if word in _FORWARD:
            origins = [origin for origin in origins if _signs(board, origin, target)[1] == _FORWARD[word]]
    rightward = {origin: _heading(board, origin, target)[0] for origin in origins}
    if "直" in way:
        return [origin for origin in origins if rightward[origin] == 0]
    if origins and ("左" in way or "右" in way):
        furthest = max(rightward.values()) if "左" in way else min(rightward.values())
        return [origin for origin in origins if rightward[origin] == furthest]
    return origins


def read(board: Board, text: str, previous: Move | None) -> MoveAndBoard | None:
    match = kif_moves.MOVE.fullmatch(text)
    if text.startswith(("△", "☖") if board.first_to_move else ("▲", "☗")):
        raise IllegalMoveError(WRONG_SIDE)
    kind = match and names_in(board.game).kinds.get(match["piece"])
    if not (match and kind) or match["origin"] or match["drops"]:
        return kif_moves.read(board, kif_moves.PASS if text[1:] == kif_moves.PASS else text, previous)
    generator, target = board.game._generator, kif_moves.read_target(board, match, previous)
    piece, reaching = (
        sided(kind, board.first_to_move),
        _reaching(board, _in_reach(board, kind, target), target),
    )
    origins = _described(board, reaching, target, match["way"])
    legal = generator.legal_moves_to(board, target, origins)
    if not (legal or match["way"] or match["promotes"]) and piece in board.hands:
        return judged(generator, board, Move(None, target, kind))
    if len({move.origin for move in legal}) > 1:
        raise ambiguous(board, legal)
    if not origins:
        pieces = _described(board, find_all(board.cells, piece), target, match["way"])
        raise IllegalMoveError(unreachable(generator, board, kind, target, pieces))
    origin = legal[0].origin if legal else origins[0]
    try:
        return judged(generator, board, Move(origin, target, "+" + kind if match["promotes"] else ""))
    except IllegalMoveError as error:
        raise IllegalMoveError(str(error), error.move if legal or len(origins) == 1 else None) from None


def write(board: Board, previous: Move | None, move: Move) -> str:
    origin, target, side = move.origin, move.target, "▲" if board.first_to_move else "△"
    if target is None:
        return side + kif_moves.PASS
    text = side + kif_moves.target_and_piece(board, previous, move)
    if origin is None:
        # A piece that is dropped with its other face up is not what the hand shows.
        is_unclear = move.kind[0] == "+" or _reaching(board, _in_reach(board, move.kind, target), target)
        return text + "打" if is_unclear else text
    ending = "成" if move.kind else ""
    if not move.kind and _could_promote(board.game._generator, board.cells[origin], move):
        ending = "不成"
    others = [other for other in _in_reach(board, board.cells[origin].upper(), target) if other != origin]
    if not (others := _reaching(board, others, target)):
        return text + ending
    way = _way(board, origin, target, others)
    if _described(board, [origin, *others], target, way) != [origin]:
        # The words run out where one kind moves in several ways, as in Annan shogi.
        return f"{text}{ending}({digits_of(board, origin)})"
    return text + way + ending


@lru_cache(maxsize=8192)
def _could_promote(generator: Generator, piece: str, move: Move) -> bool:
    return any(each.kind for each in generator.variations(piece, move, is_capture=False))


def _way(board: Board, origin: int, target: int, others: list[int]) -> str:
    """The words that tell a piece from the others: how it moves if that is enough, or else where it is."""
    right, forward = _signs(board, origin, target)
    headings = [_signs(board, other, target) for other in others]
    level = [other_right for other_right, other_forward in headings if other_forward == forward]
    motion = "寄上引"[forward]
    if not level:
        return motion
    if not right and board.cells[origin].upper() not in _NEVER_STRAIGHT:
        return "直"
    place = "左" if (right or -level[0]) > 0 else "右"
    return place + motion if any(other_right == right for other_right, _ in headings) else place


NOTATION = Notation(
    "▲７六歩", read, lambda board, previous: partial(write, board, previous), refers_back=True
)

"""Shogi's moves as they are printed: `▲７六歩`, `△同　銀`, `▲５八金右`, `▲２二角不成` and `▲５五角打`."""

from functools import lru_cache, partial

from feen._games.board import Board
from feen._games.cells import find_all, sided
from feen._games.move_notations import kif
from feen._games.move_notations.notation import Notation
from feen._games.move_notations.shogi_names import digits_of, names_in
from feen._games.movement.generator import Generator, Ply
from feen._games.movement.move import IllegalMoveError, Move
from feen._games.movement.reasons import WRONG_SIDE, ambiguous, judged, unreachable

# Each word for going forward, sideways or back, as the sign of the ranks gained.
_FORWARD = {"上": 1, "行": 1, "入": 1, "直": 1, "寄": 0, "引": -1}
# Only two of each exist, and they are told apart as left and right even when one goes straight.
_NEVER_STRAIGHT = ("+R", "+B")


def _heading(setup: Board, origin: int, target: int) -> tuple[int, int]:
    """How far right and forward a move goes, as its side sees it."""
    files, sign = setup.shape[1], 1 if setup.first_to_move else -1
    return sign * (target % files - origin % files), sign * (origin // files - target // files)


def _signs(setup: Board, origin: int, target: int) -> tuple[int, int]:
    right, forward = _heading(setup, origin, target)
    return (right > 0) - (right < 0), (forward > 0) - (forward < 0)


def _in_reach(setup: Board, kind: str, target: int) -> list[int]:
    piece = sided(kind, setup.first_to_move)
    return [
        origin for origin in setup.game._generator.origins_of(piece, target) if setup.cells[origin] == piece
    ]


def _reaching(setup: Board, origins: list[int], target: int) -> list[int]:
    """Those of the pieces that could go there. A pinned one counts, as it does in print."""
    moves = setup.game._generator.candidates(setup, target, origins) if origins else []
    return sorted({move.origin for move in moves if move.origin is not None})


def _described(setup: Board, origins: list[int], target: int, way: str) -> list[int]:
    """Those of the pieces that words such as 右上 describe."""
    for word in way:
        if word in _FORWARD:
            origins = [origin for origin in origins if _signs(setup, origin, target)[1] == _FORWARD[word]]
    rightward = {origin: _heading(setup, origin, target)[0] for origin in origins}
    if "直" in way:
        return [origin for origin in origins if rightward[origin] == 0]
    if origins and ("左" in way or "右" in way):
        furthest = max(rightward.values()) if "左" in way else min(rightward.values())
        return [origin for origin in origins if rightward[origin] == furthest]
    return origins


def read(setup: Board, text: str, previous: Move | None) -> Ply | None:
    match = kif.MOVE.fullmatch(text)
    if text.startswith(("△", "☖") if setup.first_to_move else ("▲", "☗")):
        raise IllegalMoveError(WRONG_SIDE)
    kind = match and names_in(setup.game).kinds.get(match["piece"])
    if not (match and kind) or match["origin"] or match["drops"]:
        return kif.read(setup, kif.PASS if text[1:] == kif.PASS else text, previous)
    generator, target = setup.game._generator, kif.read_target(setup, match, previous)
    piece, reaching = (
        sided(kind, setup.first_to_move),
        _reaching(setup, _in_reach(setup, kind, target), target),
    )
    origins = _described(setup, reaching, target, match["way"])
    legal = generator.legal_moves_to(setup, target, origins)
    if not (legal or match["way"] or match["promotes"]) and piece in setup.hands:
        return judged(generator, setup, Move(None, target, kind))
    if len({move.origin for move in legal}) > 1:
        raise ambiguous(setup, legal)
    if not origins:
        pieces = _described(setup, find_all(setup.cells, piece), target, match["way"])
        raise IllegalMoveError(unreachable(generator, setup, kind, target, pieces))
    origin = legal[0].origin if legal else origins[0]
    try:
        return judged(generator, setup, Move(origin, target, "+" + kind if match["promotes"] else ""))
    except IllegalMoveError as error:
        raise IllegalMoveError(str(error), error.move if legal or len(origins) == 1 else None) from None


def write(setup: Board, previous: Move | None, move: Move) -> str:
    origin, target, side = move.origin, move.target, "▲" if setup.first_to_move else "△"
    if target is None:
        return side + kif.PASS
    text = side + kif.target_and_piece(setup, previous, move)
    if origin is None:
        # A piece that is dropped with its other face up is not what the hand shows.
        is_unclear = move.kind[0] == "+" or _reaching(setup, _in_reach(setup, move.kind, target), target)
        return text + "打" if is_unclear else text
    ending = "成" if move.kind else ""
    if not move.kind and _could_promote(setup.game._generator, setup.cells[origin], move):
        ending = "不成"
    others = [other for other in _in_reach(setup, setup.cells[origin].upper(), target) if other != origin]
    if not (others := _reaching(setup, others, target)):
        return text + ending
    way = _way(setup, origin, target, others)
    if _described(setup, [origin, *others], target, way) != [origin]:
        # The words run out where one kind moves in several ways, as in Annan shogi.
        return f"{text}{ending}({digits_of(setup, origin)})"
    return text + way + ending


@lru_cache(maxsize=8192)
def _could_promote(generator: Generator, piece: str, move: Move) -> bool:
    return any(each.kind for each in generator.variations(piece, move, is_capture=False))


def _way(setup: Board, origin: int, target: int, others: list[int]) -> str:
    """The words that tell a piece from the others: how it moves if that is enough, or else where it is."""
    right, forward = _signs(setup, origin, target)
    headings = [_signs(setup, other, target) for other in others]
    level = [other_right for other_right, other_forward in headings if other_forward == forward]
    motion = "寄上引"[forward]
    if not level:
        return motion
    if not right and setup.cells[origin].upper() not in _NEVER_STRAIGHT:
        return "直"
    place = "左" if (right or -level[0]) > 0 else "右"
    return place + motion if any(other_right == right for other_right, _ in headings) else place


NOTATION = Notation(
    "▲７六歩", read, lambda setup, previous: partial(write, setup, previous), refers_back=True
)

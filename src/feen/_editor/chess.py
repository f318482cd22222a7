"""Chess's part in editing: castling, en passant, and keeping the marks right."""

from feen._editor.action import Action, Json, refuse
from feen._games import CHESS, pairing_of
from feen._games.chess_markers import SHAPE, ChessState, home_rank
from feen._position import Position
from feen._tokens import Epin

# Each right as (white, kingside).
_WINGS = {"K": (True, True), "Q": (True, False), "k": (False, True), "q": (False, False)}


def is_chess(position: Position) -> bool:
    return position.shape == SHAPE and pairing_of(position).shared is CHESS


def remark(position: Position) -> Position:
    return ChessState.of(position).applied_to(position) if is_chess(position) else position


def after_leaving(position: Position, square: int, piece: Epin) -> tuple[Position, Epin]:
    """A piece that moves leaves its sign behind, and a king that moves ends its side's castling."""
    if piece.abbr not in "KRP" or piece.is_derived:
        return position, piece
    if piece.abbr == "K" and square in (home := home_rank(piece.is_first)):
        rooks = ChessState.of(position).rooks.intersection(home)
        position = position.board_diff({at: rook.normalize() for at in rooks if (rook := position[at])})
    return position, piece.normalize()


def _state(position: Position) -> ChessState:
    if not is_chess(position):
        raise refuse("castling and en passant need a chess position on an 8x8 board")
    return ChessState.of(position)


def _right_name(white: bool, kingside: bool) -> str:
    return f"{CHESS.sides[not white]} {'O-O' if kingside else 'O-O-O'}"


def set_castling(position: Position, action: Action) -> tuple[Position, str]:
    state, wing, allowed = _state(position), action.choice("right", _WINGS), action.get("allowed", bool)
    rooks = state.wing_rooks(*wing)
    if allowed and not rooks:
        raise refuse(f"{_right_name(*wing)} needs the king and a rook on their home rank")
    state.rooks = state.rooks.difference(rooks).union(rooks[:allowed])
    return state.applied_to(position), f"{_right_name(*wing)} {'allowed' if allowed else 'not allowed'}"


def _targets(position: Position, state: ChessState) -> dict[str, int | None]:
    return {"-": None} | {position.square_name(state.behind(pawn)): pawn for pawn in state.capturable_pawns()}


def set_en_passant(position: Position, action: Action) -> tuple[Position, str]:
    state = _state(position)
    state.stepped = action.choice("target", _targets(position, state))
    said = "no en passant" if state.stepped is None else f"en passant on {action.get('target', str)}"
    return state.applied_to(position), said


def controls(position: Position) -> Json | None:
    if not is_chess(position):
        return None
    state = ChessState.of(position)
    targets = _targets(position, state)
    return {
        "castling": [
            {
                "right": right,
                "name": _right_name(*wing),
                "possible": bool(rooks := state.wing_rooks(*wing)),
                "allowed": not state.rooks.isdisjoint(rooks),
            }
            for right, wing in _WINGS.items()
        ],
        "targets": list(targets),
        "target": next(name for name, pawn in targets.items() if pawn == state.stepped),
    }

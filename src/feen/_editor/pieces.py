"""Edits of single pieces. Each returns the new position and a sentence that announces it."""

from feen._editor import chess
from feen._editor.action import Action, refuse
from feen._games import pairing_of
from feen._position import Position
from feen._position.position import hand_of
from feen._tokens import Epin, Side, Sin, State

_STATES = {state.value: state for state in State}


def hand_diff(position: Position, side: Side, changes: dict[Epin, int]) -> Position:
    return position.first_hand_diff(changes) if side is Side.FIRST else position.second_hand_diff(changes)


def _piece_on(position: Position, square: int) -> Epin:
    piece = position[square]
    if piece is None:
        raise refuse(f"there is no piece on {position.square_name(square)}")
    return piece


def _put(position: Position, square: int, piece: Epin, keep_marks: bool) -> tuple[Position, str]:
    position = position.board_diff({square: piece})
    if keep_marks:
        position = chess.remark(position)
    placed = _piece_on(position, square)
    return position, f"{pairing_of(position).piece_name(placed)} on {position.square_name(square)}"


def _put_as_asked(position: Position, square: int, piece: Epin, keep_marks: bool) -> tuple[Position, str]:
    """Like `_put`, for a sign that was chosen on purpose: it is not overruled in silence."""
    changed, said = _put(position, square, piece, keep_marks)
    before = position[square]
    if changed == position and piece is not before:
        raise refuse(
            "in chess the signs of kings, rooks and pawns follow from the position; "
            'untick "Keep marks right" to set them by hand'
        )
    return changed, said


def move(position: Position, action: Action, keep_marks: bool) -> tuple[Position, str]:
    """From a square, a hand or the palette, to a square, a hand or nowhere."""
    source, target, pairing = action.part("from"), action.part("to"), pairing_of(position)
    if "square" in source:
        square = source.number("square")
        origin = position.square_name(square)
        piece = position[square]
        if piece is None or ("square" in target and target.number("square") == square):
            return position, ""
        if keep_marks and chess.is_chess(position):
            position, piece = chess.after_leaving(position, square, piece)
        position = position.board_diff({square: None})
    elif "hand" in source:
        piece, origin = source.piece(), f"{pairing.side_name(source.side('hand'))}'s hand"
        position = hand_diff(position, source.side("hand"), {piece: -1})
    else:
        piece, origin = source.piece(), ""

    if "square" in target:
        square = target.number("square")
        placed, said = _put(position, square, piece, keep_marks)
        if not origin and "toggle" in action and placed[square] is position[square]:
            return move(position, Action({"from": {"square": square}}), keep_marks)
        said += f", from {origin}" * bool(origin)
        if replaced := position[square]:
            said += f", in place of {pairing.piece_name(replaced)}"
        return placed, said
    if "hand" in target:
        side = target.side("hand")
        if pairing.game(side).drops and pairing.game_of(piece).drops:
            piece = piece.unenhance().with_side(side)
        position = hand_diff(position, side, {piece: 1})
        said = f"{pairing.piece_name(piece)} added to {pairing.side_name(side)}'s hand"
    else:
        said = f"{pairing.piece_name(piece)} removed from {origin}" if origin else ""
    return chess.remark(position) if keep_marks and said else position, said


def place_letter(position: Position, action: Action, keep_marks: bool) -> tuple[Position, str]:
    letter = Sin.parse(action.get("letter", str))
    piece = pairing_of(position).game(letter.side).token(letter.abbr, letter.side)
    return _put(position, action.number("square"), piece, keep_marks)


def toggle_mark(position: Position, action: Action, keep_marks: bool) -> tuple[Position, str]:
    square = action.number("square")
    piece = _piece_on(position, square)
    toggled = {
        "+": piece.normalize() if piece.is_enhanced else piece.enhance(),
        "-": piece.normalize() if piece.is_diminished else piece.diminish(),
        "^": piece.with_terminal(not piece.is_terminal),
        "'": piece.with_derived(not piece.is_derived),
    }
    return _put_as_asked(position, square, action.choice("mark", toggled), keep_marks)


def cycle(position: Position, action: Action, keep_marks: bool) -> tuple[Position, str]:
    """Promote a piece that its game promotes; take any other through the three states."""
    square = action.number("square")
    piece = _piece_on(position, square)
    game = pairing_of(position).game_of(piece)
    if piece.abbr == "P" and "Q" in game.pieces:
        piece = piece.normalize().with_abbr("Q")
    elif "+" + piece.abbr in game.pieces:
        piece = piece.normalize() if piece.is_enhanced else piece.enhance()
    elif game.drops and piece.is_normal and piece.abbr in game.pieces:
        raise refuse(f"a {game.pieces[piece.abbr]} does not promote")
    else:
        piece = (
            piece.enhance()
            if piece.is_normal
            else piece.diminish()
            if piece.is_enhanced
            else piece.normalize()
        )
    return _put_as_asked(position, square, piece, keep_marks)


def altered(piece: Epin, action: Action) -> Epin:
    """`piece` with whichever attributes the action names."""
    return Epin(
        action.get("abbr", str) if "abbr" in action else piece.abbr,
        action.side("side") if "side" in action else piece.side,
        action.choice("state", _STATES) if "state" in action else piece.state,
        terminal=action.get("terminal", bool) if "terminal" in action else piece.is_terminal,
        derived=action.get("derived", bool) if "derived" in action else piece.is_derived,
    )


def alter(position: Position, action: Action, keep_marks: bool) -> tuple[Position, str]:
    square = action.number("square")
    return _put_as_asked(position, square, altered(_piece_on(position, square), action), keep_marks)


def set_count(position: Position, action: Action) -> tuple[Position, str]:
    side, piece, count = action.side("hand"), action.piece(), action.number("count")
    if count < 0:
        raise refuse("a count cannot be less than zero")
    position = hand_diff(position, side, {piece: count - hand_of(position, side).get(piece, 0)})
    pairing = pairing_of(position)
    return position, f"{pairing.piece_name(piece)}: {count} in {pairing.side_name(side)}'s hand"

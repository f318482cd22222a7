"""Edits of single pieces."""

from contextlib import suppress

from feen._board.cells import WALL
from feen._board.game import (
    fen_letters,
    has_token,
    is_custom,
    is_mixed,
    look_of,
    piece_game,
    rules_of,
    rules_on,
    sfen_letters,
    side_game,
    token_of,
)
from feen._board.naming import piece_name, side_name, square_label
from feen._editor import actions
from feen._editor.state.transforms import Change, with_position
from feen._errors import FeenError, refuse
from feen._position import Position
from feen._position.position import hand_of
from feen._record import Record, with_parts
from feen._tokens import Epin, Side, Sin
from feen._wording import listed


def move(record: Record, action: actions.Move, keep_marks: bool) -> Change:
    """From a square, a hand or the palette, to a square, a hand or nowhere."""
    source, target = action.from_, action.to or actions.Place()
    position, game = record.position, record.game
    if source.piece == WALL:
        return _move_wall(record, "", target, action.toggle)
    if source.square is not None:
        origin, piece = _label(record, source.square), position[source.square]
        if target.square == source.square:
            return Change(record)
        if piece is None:
            return _move_wall(record, position.square_name(source.square), target)
        if keep_marks:
            piece = rules_on(game, position.shape).lifted(piece)
        position = position.board_diff({source.square: None})
    else:
        piece, origin = Epin.parse(source.piece or ""), ""
        if source.hand:
            origin = f"{side_name(game, source.hand)}'s hand"
            position = _hand_diff(position, source.hand, {piece: -1})

    if target.square is not None:
        placed = _put(record, position, target.square, piece, keep_marks)
        if not origin and action.toggle and placed.record.position[target.square] is position[target.square]:
            return move(record, actions.Move(actions.Place(target.square)), keep_marks)
        was_pawn = source.square is not None and position.square_name(source.square) in record.promoted
        return _arrived(record, placed, origin, target.square, was_pawn)
    if target.hand:
        piece = _into_hand(record, piece, target.hand)
        own = piece_game(game, piece)
        if piece.abbr in own.royal and rules_of(own).captures_to_hand and not rules_of(own).royals_go_to_hand:
            raise refuse(f"a {own.pieces[piece.abbr]} cannot be in hand")
        position = _hand_diff(position, target.hand, {piece: 1})
        announcement = f"{piece_name(game, piece)} added to {side_name(game, target.hand)}'s hand"
    elif origin:
        announcement = f"{piece_name(game, piece)} removed from {origin}"
    else:
        return Change(record)
    return Change(with_position(record, position, keep_marks), announcement)


def _label(record: Record, square: int) -> str:
    return square_label(record.game, record.position.shape, record.position.square_index(square))


def _arrived(before: Record, placed: Change, origin: str, square: int, was_pawn: bool = False) -> Change:
    """Say where a piece came from and what it replaced. Its ~ comes with it."""
    record, announcement = placed
    position, game, name = record.position, record.game, record.position.square_name(square)
    if origin:
        announcement += f", from {origin}"
    if replaced := before.position[square]:
        announcement += f", in place of {piece_name(game, replaced)}"
        taker = _piece_on(position, square).side
        own, other = side_game(game, taker), piece_game(game, replaced)
        both_drop = rules_of(own).captures_to_hand and rules_of(other).captures_to_hand
        if both_drop and replaced.side is not taker and replaced.abbr not in other.royal:
            taken = (
                replaced.with_abbr(rules_of(own).pawns[0])
                if name in before.promoted and rules_of(own).pawns
                else replaced
            )
            with suppress(FeenError):  # A full board leaves no room in a hand.
                position = _hand_diff(position, taker, {rules_of(own).into_hand(taken.normalize(), taker): 1})
                announcement += f", which goes to {side_name(game, taker)}'s hand"
    promoted = record.promoted | {name} if was_pawn else record.promoted - {name}
    return Change(
        with_parts(record, position, game, record._extras._replace(promoted=promoted)), announcement
    )


def _move_wall(record: Record, origin: str, target: actions.Place, toggles: bool = False) -> Change:
    """With no origin, it comes from the palette."""
    name, walls = look_of(record.game).wall or "wall", record.walls - {origin}
    square = "" if target.square is None else record.position.square_name(target.square)
    if (origin and origin not in record.walls) or not (origin or square):
        return Change(record)
    if square and record.position[square]:
        raise refuse(f"a {name} needs an empty square")
    if not square or (toggles and square in walls):
        walls, announcement = walls - {square}, f"{name} removed from {origin or square}"
    else:
        # A wall that has a figure, as the duck does, is the only one.
        others = frozenset() if look_of(record.game).wall else walls
        walls, announcement = others | {square}, f"{name} on {square}"
    return Change(
        with_parts(record, record.position, record.game, record._extras._replace(walls=walls)), announcement
    )


def _into_hand(record: Record, piece: Epin, holder: Side) -> Epin:
    """A piece changes sides only between two players who both drop."""
    if not rules_of(piece_game(record.game, piece)).captures_to_hand:
        return piece
    return rules_of(side_game(record.game, holder)).into_hand(piece, holder)


def _hand_diff(position: Position, side: Side, changes: dict[Epin, int]) -> Position:
    return position.first_hand_diff(changes) if side is Side.FIRST else position.second_hand_diff(changes)


def _piece_on(position: Position, square: int) -> Epin:
    piece = position[square]
    if piece is None:
        raise refuse("there is no piece on that square")
    return piece


def _put(record: Record, position: Position, square: int, piece: Epin, keep_marks: bool) -> Change:
    """`position` is the record's, less the piece if it was lifted from there."""
    record = with_position(record, position.board_diff({square: piece}), keep_marks)
    placed = _piece_on(record.position, square)
    return Change(record, f"{piece_name(record.game, placed)} on {_label(record, square)}")


def _put_as_asked(record: Record, square: int, piece: Epin, keep_marks: bool) -> Change:
    """Like `_put`, for a sign that may have been chosen on purpose: it is not overruled in silence."""
    change = _put(record, record.position, square, piece, keep_marks)
    old, new = _piece_on(record.position, square), _piece_on(change.record.position, square)
    if piece.state is not old.state and new.state is not piece.state and piece.abbr == old.abbr:
        name = piece_game(record.game, piece).pieces.get(piece.abbr, "piece")
        raise refuse(
            f'the sign of a {name} follows from the position; untick "Keep marks right" to set it by hand'
        )
    return change


def place_letter(record: Record, action: actions.Letter, keep_marks: bool) -> Change:
    letter = Sin.parse(action.letter)
    own, kind = side_game(record.game, letter.side), letter.abbr
    if kind not in own.pieces:
        kind = next(
            (each for each, text in {**fen_letters(own), **sfen_letters(own)}.items() if text == kind), kind
        )
    if kind not in own.pieces and not is_custom(own):
        letters = listed([each for each in own.pieces if len(each) == 1])
        raise refuse(f"{own.title} has no piece {kind}, only {letters}")
    placed = _put(record, record.position, action.square, token_of(own, kind, letter.side), keep_marks)
    return _arrived(record, placed, "", action.square)


def toggle_mark(record: Record, action: actions.Mark, keep_marks: bool) -> Change:
    piece = _piece_on(record.position, action.square)
    toggled = {
        "+": piece.normalize() if piece.is_enhanced else piece.enhance(),
        "-": piece.normalize() if piece.is_diminished else piece.diminish(),
        "^": piece.with_terminal(not piece.is_terminal),
        "'": piece.with_derived(not piece.is_derived),
    }
    marked, own = toggled[action.mark], piece_game(record.game, piece)
    is_known = has_token(own, (marked.native() if is_mixed(record.game) else marked))
    if not is_known and not is_custom(own) and has_token(own, piece.native()):
        raise refuse(f'{own.title} has no piece {marked}; use "Make any piece" for that')
    return _put_as_asked(record, action.square, marked, keep_marks)


def promote(record: Record, action: actions.Promote, keep_marks: bool) -> Change:
    piece = _piece_on(record.position, action.square)
    game = piece_game(record.game, piece)
    other = rules_of(game).other_form(game, piece)
    if other is None:
        return Change(record, f"a {game.pieces.get(piece.abbr, 'piece like this')} does not promote")
    return _put(record, record.position, action.square, other, keep_marks)


def altered(piece: Epin, action: actions.Custom) -> Epin:
    """`piece` with whichever attributes the action gives."""
    return Epin(
        piece.abbr if action.abbr is None else action.abbr,
        action.side or piece.side,
        action.state or piece.state,
        terminal=piece.is_terminal if action.terminal is None else action.terminal,
        derived=piece.is_derived if action.derived is None else action.derived,
    )


def alter(record: Record, action: actions.Alter, keep_marks: bool) -> Change:
    piece = altered(_piece_on(record.position, action.square), action)
    return _put_as_asked(record, action.square, piece, keep_marks)


def set_count(record: Record, action: actions.Count, keep_marks: bool) -> Change:
    side, piece, position = action.hand, Epin.parse(action.piece), record.position
    if action.count < 0:
        raise refuse("a count cannot be less than zero")
    position = _hand_diff(position, side, {piece: action.count - hand_of(position, side).get(piece, 0)})
    announcement = (
        f"{piece_name(record.game, piece)}: {action.count} in {side_name(record.game, side)}'s hand"
    )
    return Change(with_position(record, position, keep_marks), announcement)

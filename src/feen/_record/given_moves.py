"""A caller's moves, and keeping through a move what a position says beyond its game's plain pieces."""

from collections.abc import Iterator, Mapping, Sequence

from feen._board.board import Board
from feen._board.cells import EMPTY
from feen._board.game import Game, rules_of
from feen._board.move import IllegalMoveError, Move
from feen._errors import ErrorCode, FeenError, wrong_type
from feen._excerpt import quote
from feen._games.playing import notations_to_read, play_text, why_too_late
from feen._position import Position
from feen._tokens import Epin, Side


def read_moves(
    board: Board, texts: Sequence[str], notation: str | None, move: Move | None = None
) -> Iterator[tuple[Move, Board]]:
    """Each of a caller's line of moves, and the board after it. `move` is the one before."""
    notations = notations_to_read(board.game, notation)
    for number, text in enumerate(texts, 1):
        if not isinstance(text, str):
            advice = "give several as play(*moves)" if isinstance(text, (list, tuple)) else ""
            advice = "pass move.uci()" if hasattr(text, "uci") else advice
            advice = "pass its .text()" if hasattr(text, "promotion") and hasattr(text, "text") else advice
            raise wrong_type('a move as text, such as "e4"', text, advice)
        try:
            if too_late := why_too_late(board):
                raise IllegalMoveError(too_late)
            move, board = play_text(board, text.strip(), notations, move)
        except IllegalMoveError as reason:
            name = f"move {number}, {quote(text)}," if len(texts) > 1 else quote(text)
            raise FeenError(ErrorCode.INVALID_MOVE, f"{name} {reason}", text, 0, len(text)) from None
        yield move, board


def with_odd_marks(position: Position, board: Board, move: Move, after: Board) -> Position:
    """The position after a move, with what `position` says and its `board` does not."""
    plain = board.position()
    tokens = _carried(_own_tokens(position, plain), move, after)
    result = _with_tokens(after.position(), tokens, board.game)
    result = result.first_hand_diff(_only_captured(position.first_hand, plain.first_hand, Side.SECOND))
    result = result.second_hand_diff(_only_captured(position.second_hand, plain.second_hand, Side.FIRST))
    return result.with_styles(position.first_style, position.second_style)


def _only_captured(hand: Mapping[Epin, int], plain: Mapping[Epin, int], other: Side) -> dict[Epin, int]:
    """The other side's pieces in a hand, but for those that the board keeps itself."""
    return {piece: count for piece, count in hand.items() if piece.side is other and piece not in plain}


def _own_tokens(position: Position, plain: Position) -> dict[int, Epin]:
    """The pieces that are not spelt as the game would spell them, such as shogi's jewelled king."""
    pairs = enumerate(zip(position.squares, plain.squares, strict=True))
    return {square: piece for square, (piece, usual) in pairs if piece and piece is not usual}


def _carried(tokens: dict[int, Epin], move: Move, after: Board) -> dict[int, Epin]:
    """Each stays with its piece, until that is taken or promotes."""
    if move.is_pass:
        return tokens
    ends = move.castles_to or (None if move.kind else move.target, None)
    moved = {move.target: ends[1], move.origin: ends[0]}
    carried = ((moved.get(square, square), token) for square, token in tokens.items())
    return {
        square: token
        for square, token in carried
        if square is not None
        and after.cells[square] != EMPTY
        and after.cells[square].isupper() == token.is_first
    }


def _with_tokens(result: Position, tokens: dict[int, Epin], game: Game) -> Position:
    changes = {}
    for square, token in tokens.items():
        if usual := result.squares[square]:
            is_worked_out = (
                token.is_normal or usual.is_terminal or token.prefix + token.abbr in rules_of(game).signs
            )
            changes[square] = token.with_state(usual.state) if is_worked_out else token
    return result.board_diff(changes)

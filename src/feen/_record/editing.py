"""What an edit of the position does to the rest of a record."""

from collections.abc import Iterable

from feen._board.board import Board, Extras
from feen._board.game import Game, rules_on
from feen._notation.coordinates import file_name
from feen._position import Position
from feen._tokens import Epin


def with_true_marks(game: Game, position: Position, before: Position | None = None) -> Position:
    return rules_on(game, position.shape).update_marks(game, position, before)


def with_rights(game: Game, plain: Position, rooks: Iterable[int], stepped: int | None) -> Position:
    """A position that was given without marks, with those of its game and of these rights."""
    board = Board.of(plain, game)
    board.rooks, board.stepped = frozenset(rooks), stepped
    return board.position()


def unusual_squares(game: Game, position: Position) -> list[int]:
    """The squares whose piece has a sign that does not follow from the position."""
    true = with_true_marks(game, position)
    if true == position:
        return []
    pairs = enumerate(zip(position.squares, true.squares, strict=True))
    return [
        square for square, (piece, other) in pairs if piece and piece is not other and not piece.is_normal
    ]


def extras_after_edit(extras: Extras, before: Position, after: Position) -> Extras:
    """Whatever was said about a square goes when that square changes."""
    if extras.ko and before != after:
        extras = extras._replace(ko="")
    if not (extras.promoted or extras.walls or extras.gates or extras.en_passant or extras.lion_capture):
        return extras
    old, new = _letters_by_square(before), _letters_by_square(after)
    same = {name for name, letter in new.items() if name in old and old[name] == letter}
    extras = extras._replace(
        promoted=extras.promoted & same,
        walls=extras.walls & same,
        gates="".join(gate for gate in extras.gates if _gate_squares(gate, before) <= same),
    )
    if before.active_side is not after.active_side or not same.issuperset(extras.en_passant):
        extras = extras._replace(en_passant=())
    if before.active_side is not after.active_side or extras.lion_capture not in same:
        extras = extras._replace(lion_capture="")
    return extras


def _letters_by_square(position: Position) -> dict[str, str]:
    return {position.square_name(square): _letter(piece) for square, piece in enumerate(position.squares)}


def _letter(piece: Epin | None) -> str:
    return piece.letter if piece else ""


def _gate_squares(gate: str, position: Position) -> set[str]:
    """The squares on which a letter of the castling field depends: its file's, or the whole home rank."""
    if len(position.shape) != 2:
        return set()
    ranks, files = position.shape
    rank = 1 if gate.isupper() else ranks
    names = [file_name(file) for file in range(files)]
    if gate.lower() in names and gate not in "KQkq":
        names = [gate.lower()]
    return {f"{name}{rank}" for name in names}

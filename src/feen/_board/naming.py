"""What a game's players call its sides and pieces."""

from feen._board.game import Game, kind_of, piece_game, side_game
from feen._notation.codec import hand_order
from feen._notation.coordinates import locate, square_name
from feen._notation.limits import Shape
from feen._position import Position
from feen._position.position import hand_of
from feen._tokens import Epin, Side


def side_name(game: Game, side: Side) -> str:
    first, second = side_game(game, side)._side_names
    return first if side is Side.FIRST else second


def square_label(game: Game, shape: Shape, square: int) -> str:
    """A square's name on the game's own board, such as 7七 in shogi."""
    markings = game._look.markings
    if markings.named_by_number and shape == game.shape and square in markings.numbered:
        return str(markings.numbered.index(square) + 1)
    if not markings.ranks or shape != game.shape:
        return square_name(shape, square)
    _, rank, file = locate(shape, square)
    return markings.files[file] + markings.ranks[rank]


def kind_name(game: Game, cell: str) -> str:
    """Such as "pawn", for a piece of either side. In a mixed game each side has its own names."""
    own = side_game(game, Side.FIRST if cell.isupper() else Side.SECOND)
    return own.pieces.get(cell.upper()) or game.pieces.get(cell.upper(), "piece")


def piece_name(game: Game, piece: Epin) -> str:
    """Such as "white pawn". Marks that the name does not imply are added."""
    own = piece_game(game, piece)
    kind = kind_of(own, piece)
    parts = [f"{side_name(game, piece.side).lower()} {own.pieces.get(kind, kind)}"]
    if not piece.is_normal and kind == piece.abbr:
        parts.append(own._rules.signs.get(piece.prefix + kind, str(piece.state)))
    if piece.is_terminal and kind not in own.royal:
        parts.append("terminal")
    if piece.is_derived:
        parts.append("jewelled" if is_jewelled(game, piece) else "derived")
    return ", ".join(parts)


def is_jewelled(game: Game, piece: Epin) -> bool:
    """Whether a piece's ' says which of shogi's two kings it is."""
    return bool(game._look.jewelled) and piece.is_derived and piece.is_terminal and piece.abbr in game.royal


def shown_hand(game: Game, position: Position, side: Side) -> list[tuple[Epin, int]]:
    """A hand in its game's order, which unlike FEEN's stays put when the counts change."""

    def place(item: tuple[Epin, int]) -> tuple[int, object]:
        piece = item[0]
        kinds = list(piece_game(game, piece).pieces)
        order = kinds.index(piece.abbr) if piece.abbr in kinds else len(kinds)
        return order, hand_order(piece)

    return sorted(hand_of(position, side).items(), key=place)

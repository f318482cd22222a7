"""A position as aligned text."""

from contextlib import suppress

from feen._board.board import occupied
from feen._board.cells import EMPTY, WALL
from feen._board.game import Markings, is_custom, is_mixed, look_of, plain_piece, uses_hands
from feen._board.naming import side_name
from feen._errors import FeenError, require_bool
from feen._excerpt import printable
from feen._notation.coordinates import file_name, layer_name
from feen._notation.limits import extents
from feen._position import Position
from feen._position.position import hand_of
from feen._reading.results import Reading
from feen._record import Record, as_record
from feen._record.editing import with_rights
from feen._record.tree import MoveTree
from feen._tokens import Epin, Side
from feen._tokens.parts import SIDE

_COLOURS = {Side.FIRST: "1;33", Side.SECOND: "1;36", None: "2"}


def to_text(
    position: Position | Record | Reading | MoveTree,
    *,
    orientation: Side = Side.FIRST,
    coordinates: bool = True,
    color: bool = False,
    plain: bool = True,
) -> str:
    """The board, the hands and the turn in ASCII. `color` adds a terminal's colour codes.

    `plain=False` also shows the marks that follow from the position, and hands in a game that has none.

    >>> print(feen.to_text(feen.parse("k2/2K 2P/ W/w")))
    2  k . .
    1  . . K
       a b c
    <BLANKLINE>
    White (W) to move, in hand: 2P
    Black (w), in hand: nothing
    """
    record = as_record(position)
    position, about_game = _without_marks(record) if require_bool(plain, "plain") else (record.position, "")
    has_hands = not about_game or position.hand_piece_count or uses_hands(record.game)
    layers, ranks, files = extents(position.shape)
    require_bool(coordinates, "coordinates")
    require_bool(color, "color")
    step = -1 if SIDE.pack(orientation) else 1
    # Othello's players number the ranks from the top, and Go's have no column I.
    own = look_of(record.game).markings if position.shape == record.game.shape else Markings()
    rank_names = own.ranks[::-1] if own.ranks and own.ranks[0].isdecimal() else range(ranks, 0, -1)
    file_names = own.files if own.files[:1] == ("A",) else list(map(file_name, range(files)))

    pieces = {piece for piece in position.squares if piece}
    # Letters line up in columns, with signs hanging to their left and marks to their right.
    before = max((len(piece.prefix) for piece in pieces), default=0)
    width = before + max([len(file_names[-1]), *(1 + len(piece.suffix) for piece in pieces)])
    gutter = len(str(ranks)) if coordinates and len(position.shape) > 1 else 0

    def paint(text: str, side: Side | None) -> str:
        return f"\x1b[{_COLOURS[side]}m{text}\x1b[0m" if color else text

    def cell(content: Epin | str) -> str:
        side, hanging = (content.side, len(content.prefix)) if isinstance(content, Epin) else (None, 0)
        lead = " " * (before - hanging)
        return lead + paint(str(content), side) + " " * (width - len(lead) - len(str(content)))

    def line(label: str, contents: list[Epin | str]) -> str:
        start = paint(label.rjust(gutter), None) + "  " if gutter else ""
        return (start + " ".join(map(cell, contents[::step]))).rstrip()

    contents: list[Epin | str] = [piece or EMPTY for piece in position.squares]
    for name in record.walls:
        contents[position.square_index(name)] = WALL
    lines = []
    for layer in range(layers):
        if layers > 1:
            lines.append(f"Layer {layer_name(layers - 1 - layer)}")
        for row in range(ranks)[::step]:
            start = (layer * ranks + row) * files
            lines.append(line(str(rank_names[row]), contents[start : start + files]))
        if coordinates:
            lines.append(line("", [*file_names]))
        lines.append("")

    for side, style in zip(Side, (position.first_style, position.second_style), strict=True):
        hand = " ".join(
            f"{count if count > 1 else ''}{paint(str(piece), piece.side)}"
            for piece, count in hand_of(position, side).items()
        )
        turn = " to move" if position.active_side is side else ""
        held = f", in hand: {hand or 'nothing'}" if has_hands else ""
        lines.append(f"{paint(side_name(record.game, side), side)} ({style}){turn}{held}")
    return "\n".join([*lines, about_game] if about_game else lines)


def _without_marks(record: Record) -> tuple[Position, str]:
    """And a line with all that they follow from. If one does not follow, all stay, and the line is ""."""
    position, game, board = record.position, record.game, record._board
    if is_custom(game) or is_mixed(game) or position.shape != game.shape:
        return position, ""
    plain = position.board_diff({square: plain_piece(game, piece) for square, piece in occupied(position)})
    with suppress(FeenError):
        if with_rights(game, plain, board.rooks, board.stepped) == position:
            parts = [f"Game: {printable(game.title)}"]
            if board.rooks:
                parts.append(f"castling with {' '.join(sorted(map(board.name, board.rooks)))}")
            if board.stepped is not None:
                parts.append(f"en passant against {board.name(board.stepped)}")
            return plain, "; ".join(parts)
    return position, ""

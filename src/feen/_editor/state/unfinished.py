"""A text that is not wrong, but only not yet a whole position, and the board that it has so far."""

import re
from contextlib import suppress

from feen._board.game import Game
from feen._errors import FeenError
from feen._games.detect_game import likely_style
from feen._notation.limits import MAX_LENGTH, extents
from feen._position import parse
from feen._reading import read
from feen._record import Record, as_record, from_position
from feen._record.checking import foreign_piece

_SQUARES = re.compile(r"([0-9]++)|[A-Za-z]")
# What may complete the fields after a board: those of FEEN, and then FEN's en passant.
_ENDINGS = ("/ W/w", " W/w", "W/w", "/w", "/W", "w", "W", "P/ W/w", "P W/w", "3", "6")


def board_so_far(text: str, game: Game) -> Record | None:
    """None if no more typing could make the text right. What is still to come is as in `game`, and empty."""
    text = text.lstrip()
    board, space, _ = text.partition(" ")
    with suppress(FeenError):
        if len(text) < MAX_LENGTH and (not space or any(_is_position(text + each) for each in _ENDINGS)):
            return _record_of(board if space else _filled_out(board, game), game)
    return None


def _is_position(text: str) -> bool:
    with suppress(FeenError):
        return bool(read(text))
    return False


def _filled_out(board: str, game: Game) -> str:
    layers = [layer.split("/") for layer in board.removesuffix("+").removesuffix("-").split("//")]
    widths = [_width(rank) for layer in layers for rank in layer]
    depth, height, width = extents(game.shape)
    if len(widths) > 1 and widths[0] != width:
        depth, height, width = 1, 1, widths[0]
    width, last = max(width, widths[0]), layers[-1]
    height = len(layers[0]) if len(layers) > 1 else max(height, len(last))
    last[-1] = _with_empty_squares(last[-1], width - widths[-1])
    last += [str(width)] * (height - len(last))
    layers += [[str(width)] * height] * (depth - len(layers))
    return "//".join(map("/".join, layers))


def _width(rank: str) -> int:
    return sum(int(count[:4] or 1) for count in _SQUARES.findall(rank))


def _with_empty_squares(rank: str, count: int) -> str:
    pieces = rank.rstrip("0123456789")
    return f"{pieces}{int(rank[len(pieces) :][:4] or 0) + count}" if count > 0 else rank


def _record_of(board: str, game: Game) -> Record:
    position = parse(f"{board} / {str(game.start)[-3:]}")
    if position.shape == game.shape and not foreign_piece(game, position):
        return from_position(position, game)
    style = likely_style(board, position.shape, None)
    return as_record(parse(f"{board} / {style}/{style.lower()}"))

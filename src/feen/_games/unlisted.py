"""The games that the catalogue does not list: a board that fits none, and a game for each side."""

from dataclasses import replace
from functools import lru_cache
from types import MappingProxyType

from feen._board.game import CUSTOM, MIXED, Game, Look, Markings
from feen._board.rules import Rules
from feen._games.catalogue.defaults import CHESS, PLAIN_GAMES
from feen._games.chess.rules import ChessRules
from feen._notation.limits import Shape

STYLE_TITLES = {
    "W": "Western (chess)",
    "J": "Japanese (shogi)",
    "C": "Chinese (xiangqi)",
    "S": "Siamese (makruk)",
    "K": "Korean (janggi)",
}
_UNKNOWN = replace(
    CHESS,
    title="",
    family="other",
    pieces=MappingProxyType({}),
    royal=(),
    _rules=Rules(),
    _look=Look(),
    _side_names=("First side", "Second side"),
    _other_tokens={},
)


def _style_game(style: str) -> Game:
    """The game whose names and look a style letter stands for."""
    for game in PLAIN_GAMES:
        if game._style == style:
            return game
    if style in "SKO":
        from feen._games.catalogue import makruk_family, sanki, xiangqi_family

        return {"S": makruk_family.MAKRUK, "K": xiangqi_family.JANGGI, "O": sanki.EARLY_OGI}[style]
    return replace(_UNKNOWN, _style=style)


@lru_cache(maxsize=64)
def custom_game(shape: Shape, style: str) -> Game:
    """It has any letter as a piece, and keeps whatever its FEN holds."""
    parent = _style_game(style)
    rules = parent._rules.off_board
    if parent is CHESS and len(shape) == 2:
        # Castling and en passant are kept as the text claims them.
        rules = ChessRules(
            rules.signs,
            has_usual_pieces=False,
            keeps_marks=False,
            double_step=(),
            en_passant=tuple(range(3, shape[0] + 1)),
            two_square_en_passant=True,
            counting=True,
        )
    look = parent._look if shape == parent.shape else replace(parent._look, markings=Markings())
    return replace(
        parent,
        id=CUSTOM,
        title="Custom game",
        shape=shape,
        pockets=False,
        aliases=(),
        _rules=replace(
            rules,
            unplayable=Rules.unplayable,
            has_red_side=parent._rules.has_red_side,
            walls=True,
        ),
        _look=look,
        _array=_empty_array(shape),
        _other_tokens={},
    )


@lru_cache(maxsize=64)
def mixed_game(shape: Shape, first: Game, second: Game) -> Game:
    rules = Rules()
    is_sanki = shape == CHESS.shape and all(
        part is CHESS or part.family == "sanki" for part in (first, second)
    )
    if is_sanki:
        from feen._games.catalogue.sanki import RULES

        rules = RULES
    halves = [first._array.split("/"), second._array.split("/")]
    array = "/".join(halves[1][:4] + halves[0][4:]) if is_sanki else _empty_array(shape)
    names = [_style_game(part._style).title if part.id == CUSTOM else part.title for part in (first, second)]
    return replace(
        _UNKNOWN,
        id=MIXED,
        title=f"{names[0]} against {names[1].lower()}" if all(names) else "Mixed game",
        family=MIXED,
        shape=shape,
        pieces=MappingProxyType({**second.pieces, **first.pieces}),
        _betza={**second._betza, **first._betza},
        royal=tuple(dict.fromkeys(first.royal + second.royal)),
        pockets=is_sanki and (first.pockets or second.pockets),
        aliases=(),
        _rules=rules,
        _look=Look(
            board="chequered" if "chequered" in (first._look.board, second._look.board) else "squares"
        ),
        _style=first._style,
        _array=array,
        _parts=(first, second),
    )


def _empty_array(shape: Shape) -> str:
    array = str(shape[-1])
    for size, separator in zip(shape[-2::-1], ("/", "//"), strict=False):
        array = separator.join([array] * size)
    return array


def resized_game(game: Game, shape: Shape) -> Game:
    """Most games of the catalogue stay themselves on any board. The others have no board of their own."""
    if shape == game.shape:
        return game
    if game.id == CUSTOM:
        return custom_game(shape, game._style)
    return mixed_game(shape, *game._parts) if game._parts else game._rules.on_board(shape) or game


def named_on_board(game: Game, shape: Shape) -> Game:
    """A name that gives no size, such as "go", stands for that game on any board."""
    return (game.id.isalpha() and game._rules.on_board(shape)) or game


def with_sides_swapped(game: Game) -> Game:
    return mixed_game(game.shape, *game._parts[::-1]) if game._parts else game

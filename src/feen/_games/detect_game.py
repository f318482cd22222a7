"""Detecting which game a bare position belongs to. After that, a record carries its game."""

from collections.abc import Iterator
from functools import cache
from itertools import chain
from string import ascii_lowercase

from feen._board.cells import EMPTY, WALL, count_empty, expand_counts
from feen._board.game import Game, style_side
from feen._games.catalogue import defaults, games
from feen._games.catalogue.defaults import CHESS, CRAZYHOUSE
from feen._games.unlisted import STYLE_TITLES, custom_game, mixed_game
from feen._notation.limits import MAX_DIMENSION_SIZE, Shape
from feen._position import Position
from feen._tokens import Side

_NOT_LETTERS = b"0123456789/+-^' "
_LOWER_CASE = ascii_lowercase.encode()
_IN_CHESS = _NOT_LETTERS + "".join(kind + kind.lower() for kind in CHESS.pieces).encode()
# Today's letter, and the older one.
_CHESS_STYLES = {"W/w", "w/W", "C/c", "c/C"}
_OLDER_STYLES = {"X": "C", "M": "S"}


def game_of(position: Position) -> Game:
    text = position._text
    has_chess_board = text[-3:] in _CHESS_STYLES and position._shape == CHESS.shape
    if has_chess_board and not text[:-3].encode().translate(None, _IN_CHESS):
        return _game_with_chess_pieces(position)
    styles = text[-3].upper(), text[-1].upper()
    if styles[0] != styles[1]:
        return _game_of_two_styles(position)
    letters = _kinds_in(text[:-3])
    style = _modern_style(styles[0], position.shape, letters)
    fitting = _fitting(style, position.shape, letters)
    game = next(fitting, None)
    if game is None:
        return _on_other_board(style, position.shape, letters) or custom_game(position.shape, style)
    if game in defaults.GAMES and not may_be_a_start(text.partition(" ")[0], text[-3].isupper()):
        return game
    candidates = [game, *fitting]
    for candidate in candidates:
        if candidate.start == position:
            return candidate
    if " / " in text:
        return game
    return next((candidate for candidate in candidates if candidate.pockets), game)


def _kinds_in(text: str) -> set[str]:
    return set(text.encode().translate(None, _NOT_LETTERS).upper().decode())


def _on_other_board(style: str, shape: Shape, letters: set[str]) -> Game | None:
    """A game that is played on boards of many sizes. A tiny one is more likely someone's own."""
    if style in STYLE_TITLES or min(shape) < 5:
        return None
    fitting = (game for game in games() if game._style == style and letters <= game.pieces.keys())
    return next(filter(None, (game._rules.on_board(shape) for game in fitting)), None)


def _game_with_chess_pieces(position: Position) -> Game:
    placement, hands, styles = position._text.split(" ")
    if may_be_a_start(placement, styles[0].isupper()):
        for game in games_starting_with(placement):
            if game.start == position:
                return game
    if hands == "/":
        return CHESS
    # A piece in its holder's case can be dropped. One in the other case was only captured.
    first, _, second = hands.partition("/")
    return CRAZYHOUSE if first != first.lower() or second != second.upper() else CHESS


def _game_of_two_styles(position: Position) -> Game:
    styles = position.first_style.abbr, position.second_style.abbr
    pieces = {piece for piece in (*position.squares, *position.first_hand, *position.second_hand) if piece}
    parts = []
    for side, style in zip(Side, styles, strict=True):
        letters = {piece.abbr for piece in pieces if style_side(piece) is side}
        # W and J only appear in today's usage, so beside them the other letter has today's meaning too.
        if {"W", "J"}.isdisjoint(styles):
            style = _modern_style(style, position.shape, letters)
        style = _OLDER_STYLES.get(style, style)
        parts.append(_side_of_a_pairing(style, position.shape, letters))
    return parts[0] if parts[0] == parts[1] else mixed_game(position.shape, *parts)


def _side_of_a_pairing(style: str, shape: Shape, letters: set[str]) -> Game:
    if style == "W" and shape == CHESS.shape:
        return CHESS
    for game in _fitting(style, shape, letters):
        if game in defaults.GAMES or game.family in ("sanki", "makruk", "janggi"):
            return game
    return custom_game(shape, style)


def _modern_style(style: str, shape: Shape, letters: set[str]) -> str:
    """C meant chess before it meant Chinese, and S meant shogi before it meant Siamese."""
    if style == "C" and shape != (10, 9) and (letters <= CHESS.pieces.keys() or "Q" in letters):
        return "W"
    if style == "S" and (shape == (9, 9) or not letters.isdisjoint("GL")):
        return "J"
    return _OLDER_STYLES.get(style, style)


def _fitting(style: str, shape: Shape, letters: set[str]) -> Iterator[Game]:
    """The catalogue is not loaded unless more is asked for than the usual games give."""
    for game in chain(defaults.GAMES, _other_games()):
        fits = game._style == style and game.shape == shape
        if fits and letters - game.pieces.keys() <= game._other_tokens.keys():
            yield game


def _other_games() -> Iterator[Game]:
    yield from games()[len(defaults.GAMES) :]


def _array_key(placement: str) -> bytes:
    """The same for a board with marks and walls as for one without."""
    if WALL in placement:
        placement = count_empty(expand_counts(placement).replace(WALL, EMPTY), MAX_DIMENSION_SIZE)
    return placement.encode().translate(None, b"+-^'~")


def may_be_a_start(placement: str, first_to_move: bool) -> bool:
    """A quick test that spares most positions of the usual games a search of the catalogue."""
    return first_to_move and not _has_uneven_sides(placement) and _array_key(placement) not in _USUAL_ARRAYS


def _has_uneven_sides(placement: str) -> bool:
    """Of the starts that could be taken for a usual game's position, none has two kings and uneven sides."""
    letters = placement.encode().translate(None, _NOT_LETTERS)
    return (
        "K" in placement
        and "k" in placement
        and 2 * len(letters.translate(None, _LOWER_CASE)) != len(letters)
    )


_USUAL_ARRAYS = {_array_key(game._array) for game in defaults.GAMES}
_USUAL_ARRAYS.add(_array_key(defaults.XIANGQI._array).translate(bytes.maketrans(b"GEHgeh", b"KBNkbn")))


def games_starting_with(placement: str) -> list[Game]:
    """The games whose start has these letters on these squares."""
    return _by_array().get(_array_key(placement), [])


@cache
def _by_array() -> dict[bytes, list[Game]]:
    index: dict[bytes, list[Game]] = {}
    for game in games():
        index.setdefault(_array_key(game._array), []).append(game)
    return index


def likely_style(placement: str, shape: Shape, game: Game | str | None) -> str:
    """For a board of FEEN that has lost its styles."""
    letters = _kinds_in(placement)
    fitting = (style for style in "WJCSK" if any(_fitting(style, shape, letters)))
    return game._style if isinstance(game, Game) else next(fitting, "W")


def game_with_walls(position: Position) -> Game | None:
    letters = _kinds_in(str(position)[:-3])
    fitting = _fitting(position.first_style.abbr, position.shape, letters)
    return next((game for game in fitting if game._rules.walls), None)


def main_style(position: Position) -> str:
    """The first side's style, by today's letter for it."""
    letters = _kinds_in(str(position)[:-3])
    return _modern_style(position.first_style.abbr, position.shape, letters)

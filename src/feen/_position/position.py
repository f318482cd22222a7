"""A position: canonical text, decoded on demand."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from itertools import islice
from typing import TYPE_CHECKING, Any

from feen._errors import ErrorCode, FeenError, require_bool, wrong_type
from feen._loading import LOADING
from feen._notation import coordinates
from feen._notation.check_feen import check, too_many_pieces
from feen._notation.codec import count_pieces, decode_squares, encode_hand, encode_placement, encode_rank
from feen._notation.fault import Fault
from feen._notation.limits import MAX_LENGTH, Shape, checked_shape, count_squares, show_shape
from feen._notation.quick import accept
from feen._position import geometry
from feen._position.hand import Hand, add_counts, hand_from
from feen._tokens import Epin, Side, Sin
from feen._tokens.parts import SIDE
from feen._tokens.pieces import PieceLike, as_epin
from feen._wording import plural

_new = object.__new__


class Position:
    """A board, two hands, two styles and a turn. Immutable, and always writable as FEEN: `str(position)`.

    Get one from `feen.parse`, `feen.read` or `Position.empty`, or build one from its parts.
    A style that is left out is the other side's; with neither given, both are Western.

    >>> position = feen.Position((2, 2), ["k", None, None, "K"])
    >>> str(position), position["b1"]
    ('k1/1K / W/w', Epin.parse('K'))
    """

    __module__ = "feen"
    __slots__ = ("_shape", "_squares", "_text")
    __iter__ = None  # Squares, pieces or ranks? Rather than guess, ask for `squares`.

    if TYPE_CHECKING:  # get_type_hints would look for these names in `feen`.
        _shape: Shape
        _squares: tuple[Epin | None, ...] | None
        _text: str

    def __new__(
        cls,
        shape: Shape,
        squares: Iterable[PieceLike | None],
        *,
        first_hand: Mapping[Any, int] = {},
        second_hand: Mapping[Any, int] = {},
        first_style: Sin | str | None = None,
        second_style: Sin | str | None = None,
        active_side: Side = Side.FIRST,
    ) -> Position:
        shape = checked_shape(shape)
        size = count_squares(shape)
        board = [None if piece is None else as_epin(piece) for piece in islice(squares, size + 1)]
        if len(board) != size:
            given = "more" if len(board) > size else len(board)
            message = f"a {show_shape(shape)} board has {plural(size, 'square')}, but {given} were given"
            raise FeenError(ErrorCode.INVALID_SHAPE, message)
        if first_style is None:
            first_style = "W" if second_style is None else _as_style(second_style).with_side(Side.FIRST)
        if second_style is None:
            second_style = _as_style(first_style).with_side(Side.SECOND)
        style_turn = _style_turn(first_style, second_style, active_side)
        return _assemble(shape, board, add_counts({}, first_hand), add_counts({}, second_hand), style_turn)

    @classmethod
    def empty(
        cls, shape: Shape, *, first_style: Sin | str | None = None, second_style: Sin | str | None = None
    ) -> Position:
        """A board with no pieces, and the first side to move.

        >>> feen.Position.empty((2, 3))
        feen.parse('3/3 / W/w')
        """
        squares = [None] * count_squares(checked_shape(shape))
        return cls(shape, squares, first_style=first_style, second_style=second_style)

    # The board

    @property
    def shape(self) -> Shape:
        """`(files,)`, `(ranks, files)` or `(layers, ranks, files)`.

        >>> feen.parse("k2/2K / W/w").shape
        (2, 3)
        """
        return self._shape

    @property
    def squares(self) -> tuple[Epin | None, ...]:
        """Every square in the order of the text, with None for an empty one.

        >>> feen.parse("k1/1K / W/w").squares
        (Epin.parse('k'), None, None, Epin.parse('K'))
        """
        if self._squares is None:
            self._squares = tuple(decode_squares(self._text.partition(" ")[0]))
        return self._squares

    @property
    def nested_squares(self) -> tuple[Any, ...]:
        """The squares as tuples within tuples, one level for each dimension.

        >>> feen.parse("k1/1K / W/w").nested_squares
        ((Epin.parse('k'), None), (None, Epin.parse('K')))
        """
        nested: tuple[Any, ...] = self.squares
        for size in self._shape[:0:-1]:
            nested = tuple(nested[start : start + size] for start in range(0, len(nested), size))
        return nested

    def __getitem__(self, square: int | str) -> Epin | None:
        return self.squares[coordinates.square_index(self._shape, square)]

    def square_index(self, square: int | str) -> int:
        """The number of the square with this CELL coordinate.

        >>> feen.start_position("chess").square_index("b8")
        1
        """
        return coordinates.square_index(self._shape, square)

    def square_name(self, square: int | str) -> str:
        """The CELL coordinate of the square with this number.

        >>> feen.start_position("chess").square_name(1)
        'b8'
        """
        return coordinates.square_name(self._shape, self.square_index(square))

    # Hands, styles and counts

    @property
    def first_hand(self) -> Hand:
        """The pieces that the first side holds off the board.

        >>> feen.parse("k2/2K 2P/r W/w").first_hand
        feen.Hand({'P': 2})
        """
        return hand_from(self._text.split(" ")[1].partition("/")[0])

    @property
    def second_hand(self) -> Hand:
        """The pieces that the second side holds off the board.

        >>> feen.parse("k2/2K 2P/r W/w").second_hand
        feen.Hand({'r': 1})
        """
        return hand_from(self._text.split(" ")[1].partition("/")[2])

    @property
    def active_style(self) -> Sin:
        """The style of the side to move.

        >>> feen.parse("k2/2K / j/W").active_style
        Sin.parse('j')
        """
        return Sin.parse(self._text[-3])

    @property
    def inactive_style(self) -> Sin:
        """The style of the side that is not to move.

        >>> feen.parse("k2/2K / j/W").inactive_style
        Sin.parse('W')
        """
        return Sin.parse(self._text[-1])

    @property
    def first_style(self) -> Sin:
        """The first side's style, which is upper case.

        >>> feen.parse("k2/2K / j/W").first_style
        Sin.parse('W')
        """
        return self.active_style if self.active_style.is_first else self.inactive_style

    @property
    def second_style(self) -> Sin:
        """The second side's style, which is lower case.

        >>> feen.parse("k2/2K / j/W").second_style
        Sin.parse('j')
        """
        return self.inactive_style if self.active_style.is_first else self.active_style

    @property
    def active_side(self) -> Side:
        """The side to move.

        >>> feen.start_position("chess").active_side
        <Side.FIRST: 'first'>
        """
        return self.active_style.side

    @property
    def inactive_side(self) -> Side:
        """The side that is not to move.

        >>> feen.start_position("chess").inactive_side
        <Side.SECOND: 'second'>
        """
        return self.inactive_style.side

    @property
    def square_count(self) -> int:
        """The number of squares, empty or not.

        >>> feen.start_position("chess").square_count
        64
        """
        return count_squares(self._shape)

    @property
    def piece_count(self) -> int:
        """The number of pieces on the board and in both hands.

        >>> feen.parse("k2/2K 2P/r W/w").piece_count
        5
        """
        return self.board_piece_count + self.hand_piece_count

    @property
    def board_piece_count(self) -> int:
        """The number of pieces on the board.

        >>> feen.parse("k2/2K 2P/r W/w").board_piece_count
        2
        """
        return count_pieces(self._text.partition(" ")[0])

    @property
    def hand_piece_count(self) -> int:
        """The number of pieces in both hands.

        >>> feen.parse("k2/2K 2P/r W/w").hand_piece_count
        3
        """
        return sum(self.first_hand.values()) + sum(self.second_hand.values())

    # Changes

    def board_diff(self, changes: Mapping[Any, PieceLike | None]) -> Position:
        """This position with squares (by name or number) set to pieces, or emptied by None.

        >>> feen.parse("k2/2K / W/w").board_diff({"c1": None, "b1": "K"})
        feen.parse('k2/1K1 / W/w')
        """
        if not isinstance(changes, (dict, Mapping)):
            raise wrong_type("a mapping from square to piece", changes)
        shape, gained = self._shape, 0
        placement, _, rest = self._text.partition(" ")
        ranks = placement.split("/")
        touched: dict[int, list[Epin | None]] = {}
        for square, piece in changes.items():
            row, file = divmod(coordinates.square_index(shape, square), shape[-1])
            if len(shape) == 3:
                row += row // shape[1]  # Each // left an empty string in `ranks`.
            if row not in touched:
                touched[row] = decode_squares(ranks[row])
            gained += (piece is not None) - (touched[row][file] is not None)
            touched[row][file] = None if piece is None else as_epin(piece)
        for row, squares in touched.items():
            ranks[row] = encode_rank(squares)
        # A board alone cannot hold too many pieces.
        if gained > 0 and not rest.startswith("/ "):
            _require_room(shape, self.piece_count + gained)
        return from_valid_text(f"{'/'.join(ranks)} {rest}", shape)

    def board_changes(self, other: Position | PositionHolder) -> dict[str, Epin | None]:
        """The `board_diff` that turns this board into `other`'s.

        >>> feen.parse("k2/2K / W/w").board_changes(feen.parse("k2/1K1 / W/w"))
        {'b1': Epin.parse('K'), 'c1': None}
        """
        other = require_position(other)
        if other._shape != self._shape:
            message = f"cannot compare a {show_shape(self._shape)} board with {show_shape(other._shape)}"
            raise FeenError(ErrorCode.INVALID_SHAPE, message)
        pairs = enumerate(zip(self.squares, other.squares, strict=True))
        return {self.square_name(index): new for index, (old, new) in pairs if old is not new}

    def first_hand_diff(self, changes: Mapping[Any, int]) -> Position:
        """This position with counts added to the first side's hand, or taken from it if negative.

        >>> feen.parse("k2/2K / W/w").first_hand_diff({"P": 2})
        feen.parse('k2/2K 2P/ W/w')
        """
        return self._with_hands(add_counts(self.first_hand, changes), self.second_hand)

    def second_hand_diff(self, changes: Mapping[Any, int]) -> Position:
        """This position with counts added to the second side's hand, or taken from it if negative.

        >>> feen.parse("k2/2K /2p W/w").second_hand_diff({"p": -1})
        feen.parse('k2/2K /p W/w')
        """
        return self._with_hands(self.first_hand, add_counts(self.second_hand, changes))

    def toggle(self) -> Position:
        """This position with the other side to move.

        >>> feen.parse("k2/2K / W/w").toggle()
        feen.parse('k2/2K / w/W')
        """
        return self._with_style_turn(self._text[:-4:-1])

    def with_styles(self, first_style: Sin | str, second_style: Sin | str) -> Position:
        """This position in other styles, with the same side to move.

        >>> feen.parse("k2/2K / W/w").with_styles("J", "c")
        feen.parse('k2/2K / J/c')
        """
        return self._with_style_turn(_style_turn(first_style, second_style, self.active_side))

    def flip_files(self) -> Position:
        """Mirror the board left to right.

        >>> feen.parse("ab/cd / W/w").flip_files()
        feen.parse('ba/dc / W/w')
        """
        return self._with_board(self._shape, geometry.flip(self._shape, self.squares, 2))

    def flip_ranks(self) -> Position:
        """Mirror each layer top to bottom.

        >>> feen.parse("ab/cd / W/w").flip_ranks()
        feen.parse('cd/ab / W/w')
        """
        placement, _, rest = self._text.partition(" ")
        # Turning the whole text over also reverses the layers.
        flipped = from_valid_text(f"{'/'.join(placement.split('/')[::-1])} {rest}", self._shape)
        return flipped.flip_layers() if len(self._shape) == 3 else flipped

    def flip_layers(self) -> Position:
        """Reverse the order of the layers.

        >>> feen.parse("ab/cd//2/2 / W/w").flip_layers()
        feen.parse('2/2//ab/cd / W/w')
        """
        placement, _, rest = self._text.partition(" ")
        return from_valid_text(f"{'//'.join(placement.split('//')[::-1])} {rest}", self._shape)

    def rotate(self, degrees: int) -> Position:
        """Turn each layer clockwise by a multiple of 90 degrees.

        >>> feen.parse("ab/cd / W/w").rotate(90)
        feen.parse('ca/db / W/w')
        """
        return self._with_board(*geometry.rotate(self._shape, self.squares, degrees))

    def swap_sides(self) -> Position:
        """Give every piece, hand, style and the turn to the other side. No piece moves.

        >>> feen.parse("k2/2K 2P/ W/w").swap_sides()
        feen.parse('K2/2k /2p w/W')
        """
        # Bytes change case several times faster than text does.
        swapped = from_valid_text(self._text.encode().swapcase().decode(), self._shape)
        if " / " in self._text:
            return swapped
        return swapped._with_hands(swapped.second_hand, swapped.first_hand)

    def resize(self, shape: Shape, *, crop: bool = False) -> Position:
        """The same pieces on the same coordinates. Pieces that do not fit are an error unless `crop`.

        >>> feen.parse("ab/cd / W/w").resize((3, 3))
        feen.parse('3/ab1/cd1 / W/w')
        """
        shape = checked_shape(shape)
        return self._with_board(
            shape, geometry.resize(self._shape, self.squares, shape, require_bool(crop, "crop"))
        )

    def _with_board(self, shape: Shape, squares: geometry.Squares) -> Position:
        return _assemble(shape, squares, self.first_hand, self.second_hand, self._text[-3:])

    def _with_hands(self, first: Mapping[Epin, int], second: Mapping[Epin, int]) -> Position:
        placement = self._text.partition(" ")[0]
        return _join_fields(self._shape, placement, first, second, self._text[-3:])

    def _with_style_turn(self, style_turn: str) -> Position:
        return from_valid_text(self._text[:-3] + style_turn, self._shape)

    # Python's protocols

    def __str__(self) -> str:
        return self._text

    def __repr__(self) -> str:
        return f"feen.parse({self._text!r})"

    def __eq__(self, other: object) -> bool:
        return self._text == other._text if isinstance(other, Position) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._text)

    def __reduce__(self) -> tuple[object, tuple[str]]:
        return parse, (self._text,)

    def _repr_mimebundle_(self, include: object = None, exclude: object = None) -> dict[str, str]:
        with LOADING:
            from feen._render import to_svg, to_text

        return {"image/svg+xml": to_svg(self), "text/plain": f"{to_text(self)}\n{self}"}


def parse(text: str | bytes) -> Position:
    """The position that `text` spells in strict, canonical FEEN. For anything looser, use `feen.read`.

    >>> feen.parse("k2/2K / W/w")["a2"]
    Epin.parse('k')
    """
    # The usual case first, with no call that can be done without.
    if type(text) is str and len(text) <= MAX_LENGTH and text.isascii() and (shape := accept(text.encode())):
        position = _new(Position)
        position._text, position._shape, position._squares = text, shape, None
        return position
    if not isinstance(text, (str, bytes)):
        raise wrong_type("str or bytes", text)
    found = check(text)
    if isinstance(found, Fault):
        raise FeenError(found.code, found.message, text, found.start, found.end)
    return from_valid_text(text.decode() if isinstance(text, bytes) else str.__str__(text), found)


parse.__module__ = "feen"  # Pickles name this function, and must outlive any private module.


class PositionHolder:
    """The base of Record, Reading and MoveTree, in the layers above. It lets them stand in for a position."""

    __slots__ = ()

    if TYPE_CHECKING:

        def _as_record(self) -> Any: ...

        def _as_position(self) -> Position: ...


def require_position(value: object) -> Position:
    if isinstance(value, Position):
        return value
    if isinstance(value, PositionHolder):
        return value._as_position()
    advice = "feen.read makes one from a text or a board"
    raise wrong_type("a Position, a Record or a Reading", value, advice)


def hand_of(position: Position, side: Side) -> Hand:
    return position.first_hand if side is Side.FIRST else position.second_hand


def _assemble(
    shape: Shape,
    squares: geometry.Squares,
    first: Mapping[Epin, int],
    second: Mapping[Epin, int],
    style_turn: str,
) -> Position:
    """A position from parts that are each valid. What only the whole can break is checked here."""
    return _join_fields(shape, encode_placement(shape, squares), first, second, style_turn)


def _join_fields(
    shape: Shape,
    placement: str,
    first: Mapping[Epin, int],
    second: Mapping[Epin, int],
    style_turn: str,
) -> Position:
    _require_room(shape, count_pieces(placement) + sum(first.values()) + sum(second.values()))
    text = f"{placement} {encode_hand(first)}/{encode_hand(second)} {style_turn}"
    return from_valid_text(text, shape)


def _require_room(shape: Shape, pieces: int) -> None:
    if pieces > count_squares(shape):
        raise FeenError(ErrorCode.TOO_MANY_PIECES, too_many_pieces(pieces, count_squares(shape)))


def from_valid_text(text: str, shape: Shape) -> Position:
    if len(text) > MAX_LENGTH:
        message = f"this position would take {len(text):,} bytes of FEEN, and the limit is {MAX_LENGTH:,}"
        raise FeenError(ErrorCode.INPUT_TOO_LONG, message)
    position = _new(Position)
    position._text = text
    position._shape = shape
    position._squares = None
    return position


def _as_style(style: Sin | str) -> Sin:
    return style if isinstance(style, Sin) else Sin.parse(style)


def _style_turn(first_style: Sin | str, second_style: Sin | str, active_side: Side) -> str:
    first, second = _as_style(first_style), _as_style(second_style)
    if first.is_second or second.is_first:
        code = ErrorCode.STYLES_SAME_CASE if first.same_side(second) else ErrorCode.INVALID_STYLE_TOKEN
        message = (
            f"the first side's style is upper case and the second's lower case, not {first} and {second}"
        )
        raise FeenError(code, message)
    return f"{second}/{first}" if SIDE.pack(active_side) else f"{first}/{second}"

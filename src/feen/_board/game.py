"""A game, as data: its facts, and what its board and pieces look like."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any, ForwardRef, Literal, Self

from feen._board.cells import EMPTY, FOREIGN, WALL, expand_counts, split_cells
from feen._board.tokens import GameTokens
from feen._loading import cached_property
from feen._notation.limits import Shape, show_shape
from feen._position import Position
from feen._tokens import Epin, Side

if TYPE_CHECKING:
    from feen._board.generator import Generator
    from feen._board.problems import ProblemCode
    from feen._board.rules import Rules
else:  # These modules import this one, so get_type_hints is told where to look.
    ProblemCode = ForwardRef("problems.ProblemCode", module="feen._board")
    Rules = ForwardRef("rules.Rules", module="feen._board")

CUSTOM = "custom"
MIXED = "mixed"

# A place on the board as (file, rank), from 0 at a1.
Point = tuple[int, int]


@dataclass(frozen=True, eq=False, repr=False)
class Markings:
    """What is printed on a board of the game's own size."""

    # Dots on these points, or on the lower left corner of these squares.
    stars: tuple[Point, ...] = ()
    # Crossed diagonals around these points, and small corners around those.
    palaces: tuple[Point, ...] = ()
    posts: tuple[Point, ...] = ()
    # The words in a river across the middle, left and right.
    river: tuple[str, str] | None = None
    diagonals: bool = False
    # Squares that are goals.
    goals: tuple[Point, ...] = ()
    # The players' own names for the files, from file a, and the ranks, from rank 1.
    files: tuple[str, ...] = ()
    ranks: tuple[str, ...] = ()
    # Where each side counts the files its own way, `files` is the second side's and this is the first's.
    first_side_files: tuple[str, ...] = ()
    # The squares that have numbers, from number 1, and whether the players call them by those.
    numbered: tuple[int, ...] = ()
    named_by_number: bool = False


@dataclass(frozen=True, eq=False, repr=False)
class Look:
    """What a game's board and pieces look like. The pictures know these terms, and no game."""

    face: Literal["figure", "wedge", "disc", "octagon", "stone", "draught", "letter"] = "letter"
    board: Literal["chequered", "squares", "lines", "felt"] = "squares"
    # Kind to character, or to the first side's and the second's with a space between.
    characters: Mapping[str, str] = field(default_factory=dict)
    # The royal piece's character without and with `'`, in a position that tells the two kings apart so.
    jewelled: str = ""
    # Piece's name to figure, where the figure has another name.
    figures: Mapping[str, str] = field(default_factory=dict)
    # The figure that stands for a wall, if it is not a block.
    wall: str = ""
    # Whether the first side has the dark pieces.
    first_is_dark: bool = False
    markings: Markings = Markings()


@dataclass(frozen=True, eq=False, repr=False)
class Game:
    """One game's facts. Get one from `feen.games`, `feen.find_game`, `feen.load_games` or a record.

    `pieces` gives the name of each kind of piece. A kind is a capital letter, with `+` in front if it is a
    promoted form. `royal` lists the kinds whose loss loses the game.
    `id` and `aliases` are the names that find it, `title` is for people, and `family` groups related games.
    `shape` is its board's, and `pockets` says whether pieces can be held for dropping.

    >>> game = feen.find_game("shogi")
    >>> game.shape, game.pieces["L"], game.pockets
    ((9, 9), 'lance', True)
    """

    __module__ = "feen"

    id: str
    title: str
    family: str
    shape: Shape
    pieces: Mapping[str, str]
    royal: tuple[str, ...]
    pockets: bool
    aliases: tuple[str, ...]

    # The rest is feen's own, and may change.
    _rules: Rules
    _look: Look
    _style: str
    _side_names: tuple[str, str]
    # How each kind moves, in Betza's notation.
    _betza: Mapping[str, str]
    # The start: its board and hands, in FEEN's letters without marks.
    _array: str
    _hands: str = ""
    # Kind to its spelling in FEN, and in SFEN, where that is not the kind itself.
    _fen_letters: Mapping[str, str] = field(default_factory=dict)
    _sfen_letters: Mapping[str, str] = field(default_factory=dict)
    # Tokens that other writers of FEEN use, and the kind that FEN has for each.
    _other_tokens: Mapping[str, str] = field(default_factory=dict)
    # Kind to its letter in SAN, where the game's definition gives it.
    _san_letters: Mapping[str, str] = field(default_factory=dict)
    # A designer's game as variants.ini, with its parents that are not in the catalogue.
    _definition: str = ""
    # In a mixed game, each side's own game.
    _parts: tuple[Self, ...] = ()

    @cached_property
    def start(self) -> Position:
        """The position before the first move. To play from it, use `feen.start(game)`.

        >>> feen.find_game("shogi").start.piece_count
        40
        """
        return self._rules.start(self).position()

    @cached_property
    def checks(self) -> frozenset[ProblemCode]:
        """The kinds of problem that `feen.problems` can find in this game.

        >>> feen.ProblemCode.DOUBLED_PAWNS in feen.find_game("shogi").checks
        True
        """
        return frozenset() if self.id == CUSTOM else self._rules.checks(self)

    @cached_property
    def notations(self) -> tuple[str, ...]:
        """The ways to write its moves, its players' own first. Empty if feen does not know the moves.

        >>> feen.find_game("chess").notations
        ('san', 'uci')
        """
        return () if self._rules.unplayable else self._rules.notations(self)

    def __eq__(self, other: object) -> bool:
        return self._key == other._key if isinstance(other, Game) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._key)

    def __repr__(self) -> str:
        return f"feen.find_game({self._key!r})"

    def __reduce__(self) -> tuple[object, tuple[str]]:
        from feen._games.lookup import find_game

        return find_game, (self._key,)

    @cached_property
    def _key(self) -> str:
        """The name under which `find_game` makes this game again. It is a stored form."""
        if self.id == CUSTOM:
            return f"{CUSTOM} {show_shape(self.shape)} {self._style}"
        if self.id == MIXED:
            sides = " ".join(part._style if part.id == CUSTOM else part.id for part in self._parts)
            return f"{MIXED} {show_shape(self.shape)} {sides}"
        return self._definition or self.id

    @cached_property
    def _generator(self) -> "Generator":
        return self._rules.generator(self)

    @cached_property
    def _notations_to_read(self) -> list[str]:
        """A text that is legal in two of them is uci."""
        return sorted(self.notations, key=lambda each: each != "uci")

    @cached_property
    def _start_cells(self) -> tuple[str, ...]:
        return tuple(split_cells(expand_counts(self._array)))

    @cached_property
    def _family_tables(self) -> Any:
        """Only the family that made them knows their type."""
        return self._rules.family_tables(self)

    @cached_property
    def _cells(self) -> dict[Epin, str]:
        """Each token that is one of this game's pieces, and that piece without its marks."""
        tokens = {kind: kind for kind in self.pieces}
        if self.id == CUSTOM:
            tokens = {sign + abbr: sign + abbr for abbr in Epin.ABBRS for sign in ("", "+")}
        for kind in {"K", *self.royal}.intersection(tokens):
            tokens[f"{kind}^"] = tokens[f"-{kind[-1]}^"] = kind
            if self.id == CUSTOM:
                tokens[f"+{kind}^"] = f"+{kind}"
        for signed in self._rules.signs:
            if signed[1:] in tokens:
                tokens.setdefault(signed, signed[1:])
                if signed[1:] in self.royal:
                    tokens[f"{signed}^"] = signed[1:]
        first = {Epin.parse(token): kind for token, kind in {**tokens, **self._other_tokens}.items()}
        return first | {piece.flip(): kind.lower() for piece, kind in first.items()}

    @cached_property
    def _any_cell(self) -> dict[Epin | None, str]:
        """Every token. One with a mark that the game has no use for still moves as its letter does."""
        loose = {
            piece: piece.letter if piece.is_native and piece.abbr in self.pieces else FOREIGN
            for piece in Epin.all()
        }
        return dict([(None, EMPTY), *loose.items(), *self._cells.items()])

    @cached_property
    def _token_tables(self) -> GameTokens:
        return GameTokens(self)


def rules_on(game: Game, shape: Shape) -> Rules:
    """A game's rules hold only on its own board."""
    return game._rules if shape == game.shape else game._rules.off_board


def shown_on(game: Game, shape: Shape) -> Game:
    """Castling and en passant are of flat boards, so in three dimensions a sign is only a sign."""
    if len(shape) < 3:
        return game
    parts = tuple(shown_on(part, shape) for part in game._parts)
    return replace(game, _rules=replace(game._rules, signs={}), _parts=parts)


def side_game(game: Game, side: Side) -> Game:
    """The game that one side plays, which differs from `game` only in a mixed one."""
    if not game._parts:
        return game
    return game._parts[0] if side is Side.FIRST else game._parts[1]


def style_side(piece: Epin) -> Side:
    """The side in whose style a piece is."""
    return piece.side.flip() if piece.is_derived else piece.side


def piece_game(game: Game, piece: Epin) -> Game:
    return side_game(game, style_side(piece))


def kind_of(game: Game, piece: Epin) -> str:
    promoted = "+" + piece.abbr
    return promoted if piece.is_enhanced and promoted in game.pieces else piece.abbr


def token_of(game: Game, kind: str, side: Side) -> Epin:
    """The piece of this kind, with `^` if it is royal."""
    return Epin.parse(kind).with_side(side).with_terminal(kind in game.royal)


# What the layers above ask of a game, since they read none of its private fields.


def rules_of(game: Game) -> Rules:
    return game._rules


def look_of(game: Game) -> Look:
    return game._look


def tokens_of(game: Game) -> GameTokens:
    return game._token_tables


def key_of(game: Game) -> str:
    """The name under which `find_game` makes this game again."""
    return game._key


def ini_of(game: Game) -> str:
    """A designer's game as a variants.ini whose last section it is. For any other game, ""."""
    return game._definition


def designed(game: Game) -> tuple[Game, ...]:
    """The game, if no lookup by name could find it unless it were given."""
    return (game,) if game._definition else ()


def is_custom(game: Game) -> bool:
    return game.id == CUSTOM


def is_mixed(game: Game) -> bool:
    return bool(game._parts)


def has_token(game: Game, piece: Epin) -> bool:
    """Whether this is one of the game's pieces, with marks that the game uses."""
    return piece in game._cells


def plain_piece(game: Game, piece: Epin) -> str:
    """A promoted piece keeps its +, and any piece the marks that its game has no use for."""
    own = side_game(game, piece.side)
    if piece.is_derived and not (piece.is_terminal and own._look.jewelled):
        return str(piece)
    return game._cells.get(piece) or own._cells.get(piece.native()) or str(piece)


def all_kinds(game: Game) -> list[str]:
    """Unlike `pieces`, this has every letter in a custom game."""
    return [cell for cell in dict.fromkeys(game._cells.values()) if cell.isupper()]


def has_stand_ins(game: Game) -> bool:
    """Whether one of its kinds moves as another that it stands for, as makruk's +P does for a met."""
    return not game._other_tokens.keys().isdisjoint(game.pieces)


def fen_letters(game: Game) -> Mapping[str, str]:
    return game._fen_letters


def sfen_letters(game: Game) -> Mapping[str, str]:
    return game._sfen_letters


def start_placement(game: Game) -> str:
    """In FEEN's letters, without marks."""
    return game._array


def starts_with_walls(game: Game) -> bool:
    return WALL in game._array


def uses_hands(game: Game) -> bool:
    """Othello has pockets, as an engine sees it, but they are always empty."""
    return game.pockets and bool(game._hands or game._rules.captures_to_hand or game._rules.has_second_board)


def style_implies_hands(game: Game) -> bool:
    """Shogi's style says that there are hands. In other games only a piece in one does."""
    return game._style == "J"

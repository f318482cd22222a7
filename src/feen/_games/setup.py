"""The plain value between the formats and the rules. It holds what a FEN says, and no marks."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import compress

from feen._games.cells import EMPTY, WALL, expand_digits, find_all, write_cells
from feen._games.extras import NO_EXTRAS, Extras
from feen._games.game import Game, rules_on, side_game, token_of
from feen._notation.codec import encode_hand
from feen._notation.coordinates import square_index, square_name
from feen._notation.limits import Shape
from feen._position import Position, parse
from feen._tokens import Epin, Side


@dataclass(slots=True)
class Setup:
    """Squares are numbered as in a Position. A piece's case says whose it is, in hand too.

    In a game that has walls, they are in `cells` as well as in `extras`.
    """

    game: Game
    shape: Shape
    cells: list[str]
    first_to_move: bool = True
    hands: dict[str, int] = field(default_factory=dict)
    # The pieces that may castle with their king, and the pawn that has just stepped twice.
    rooks: set[int] = field(default_factory=set)
    stepped: int | None = None
    # The pawns that stand on their home rank because they were dropped there.
    dropped: frozenset[int] = frozenset()
    extras: Extras = NO_EXTRAS

    @classmethod
    def of(cls, position: Position, game: Game, extras: Extras = NO_EXTRAS) -> Setup:
        """What a position's marks claim in this game, less the claims that cannot be true."""
        cells = _board(position, game)
        if extras.walls and game._rules.walls:
            for name in extras.walls:
                cells[square_index(position.shape, name)] = WALL
        setup = cls(
            game, position._shape, cells, position._text[-3].isupper(), {}, set(), None, frozenset(), extras
        )
        if " / " not in position._text:
            for side, hand in zip(Side, (position.first_hand, position.second_hand), strict=True):
                for piece, count in hand.items():
                    if piece.side is side:
                        setup.add_to_hand(game._any_cell[piece], count)
        rules_on(game, position._shape).read_marks(setup, position)
        return setup

    def add_to_hand(self, cell: str, count: int = 1) -> None:
        self.hands[cell] = self.hands.get(cell, 0) + count
        if not self.hands[cell]:
            del self.hands[cell]

    @property
    def has_pockets(self) -> bool:
        return self.game.pockets or self.extras.pockets

    def name(self, square: int) -> str:
        return square_name(self.shape, square)

    def rank_from_home(self, square: int, first: bool) -> int:
        """A square's rank, from 1 at this side's own edge of the board."""
        ranks, files = self.shape
        return ranks - square // files if first else square // files + 1

    def squares_of(self, cell: str) -> list[int]:
        return find_all(self.cells, cell)

    def copy(self) -> Setup:
        return Setup(
            self.game,
            self.shape,
            self.cells.copy(),
            self.first_to_move,
            self.hands.copy(),
            self.rooks.copy(),
            self.stepped,
            self.dropped,
            self.extras,
        )

    def position(self) -> Position:
        """This setup as FEEN, with the marks that the game's rules give it."""
        game, tokens = self.game, [EMPTY if cell == WALL else cell for cell in self.cells]
        for square, sign in rules_on(game, self.shape).work_out_signs(self).items():
            tokens[square] = sign + tokens[square]
        placement = write_cells(tokens, self.shape)
        for kind in game.royal:
            placement = placement.replace(kind, kind + "^").replace(kind.lower(), kind.lower() + "^")
        if len(game.royal) > 1:
            # A royal piece's promoted form has been marked as both.
            placement = placement.replace("^^", "^")
        styles = f"{game._style}/{side_game(game, Side.SECOND)._style.lower()}"
        return parse(f"{placement} {self._hands_field()} {styles if self.first_to_move else styles[::-1]}")

    def _hands_field(self) -> str:
        if not self.hands:
            return "/"
        first: Counter[Epin] = Counter()
        second: Counter[Epin] = Counter()
        for cell, count in self.hands.items():
            if cell.isupper():
                first[token_of(self.game, cell, Side.FIRST)] = count
            else:
                second[token_of(self.game, cell.upper(), Side.SECOND)] = count
        return f"{encode_hand(first)}/{encode_hand(second)}"


def occupied(position: Position) -> Iterator[tuple[int, Epin]]:
    """Each piece with its square. Large boards are mostly empty, and this passes over that part quickly."""
    squares = position.squares
    return zip(compress(range(len(squares)), squares), filter(None, squares), strict=True)


def _board(position: Position, game: Game) -> list[str]:
    placement, by_letter = position._text.partition(" ")[0], game._cells_by_letter
    if by_letter and "'" not in placement and position._shape[-1] <= 9:
        return list(expand_digits(placement.encode().translate(by_letter, b"+-^/").decode()))
    return list(map(game._any_cell.__getitem__, position.squares))

"""What a family's rules offer. The base class is the rules of a game that feen knows nothing about."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Literal, NamedTuple, TypedDict

from feen._board.board import Board, Extras
from feen._board.cells import WALL
from feen._board.endings import RESULTS, Endings, Outcome
from feen._board.game import Game
from feen._board.generator import Generator
from feen._board.problems import Problem, ProblemCode
from feen._board.rule import Rule
from feen._board.small_rules.counters import Clocks
from feen._loading import cached_property
from feen._notation.limits import Shape
from feen._position import Position
from feen._tokens import Epin, Side

ControlValue = bool | int | str


class Control(TypedDict):
    """What a game offers in the editor beyond moving pieces about."""

    id: str
    # A "number" is a box with a button beside it.
    kind: Literal["checkbox", "menu", "button", "number"]
    # The title of the controls that belong together, or "".
    group: str
    label: str
    value: ControlValue
    # A menu's values and their words; a number's least and greatest value.
    options: list[list[str]]
    enabled: bool


class ControlResult(NamedTuple):
    """What using a control did."""

    position: Position
    announcement: str
    # The id of a game, if this position starts a new one.
    new_game: str = ""


@dataclass(eq=False, repr=False)
class Rules:
    """What every family of games has settings for, and can be asked."""

    # What a sign on a kind means, where it is not promotion.
    signs: Mapping[str, str] = field(default_factory=dict)
    # Why feen does not know the game's moves, or "" if it does.
    unplayable: str = "it has no rules for them"
    # Whether `uci` can spell every move. If not, a tree stores its moves in the game's first notation.
    uci_spells_all: bool = True
    # What the game adds to its pieces' Betza strings and to its family's rules.
    move_rules: tuple[Rule, ...] = ()
    # Whether a captured piece joins its captor's side.
    captures_to_hand: bool = False
    # The promoted kinds that have a letter of their own, and what each is in hand.
    demotions: Mapping[str, str] = field(default_factory=dict)

    endings: Endings = Endings()  # noqa: RUF009
    # Whether each side has its own end of the board, so that a flip of colours turns the board over.
    has_home_sides: bool = True
    # Whether pieces come from a partner's board, so that there may be any number.
    has_second_board: bool = False
    # Whether a royal piece is captured like any other.
    royals_go_to_hand: bool = False
    # What a pawn may become, where that is not a promoted form of its own. A double click gives the first.
    pawns: str = ""
    promotions: str = ""
    # Whether any program writes the game as FEN, and whether "r" for red may then stand for "w".
    has_fen: bool = True
    has_red_side: bool = False
    # Whether its PGN may have an engine's coordinates, such as H2-E2, in place of moves.
    pgn_has_coordinates: bool = False
    # What the game's FEN may hold.
    walls: bool = False
    lion_captures: bool = False
    checks_to_win: int = 0
    # The order of a pocket. Letters that are not listed come first.
    pocket_order: str = ""
    # The format in which its players write a position on one line, if that is no dialect of FEN.
    line_format: str = ""
    # Whether a move may land on several squares, and whether records leave out a pass that is forced.
    has_paths: bool = False
    has_unwritten_passes: bool = False
    # Why the mirror image of a position is not one of the game, or "".
    why_no_mirror: str = ""

    @cached_property
    def off_board(self) -> Rules:
        """What is left of these rules on a board of another size."""
        return Rules(
            self.signs,
            unplayable="this is not its board",
            captures_to_hand=self.captures_to_hand,
            pawns=self.pawns,
            promotions=self.promotions,
            pocket_order=self.pocket_order,
        )

    def on_board(self, shape: Shape) -> Game | None:
        """The same game on a board of this size, if it is played on many, as Go is."""
        return None

    def start(self, game: Game) -> Board:
        board = Board(game, game.shape, list(game._start_cells))
        walls = board.squares_of(WALL)
        for cell in game._hands:
            board.add_to_hand(cell)
        board.extras = Extras(walls=frozenset(map(board.name, walls)))
        return board

    def checks_left(self, extras: Extras) -> tuple[int, int] | None:
        """A game that counts checks has all of them left unless the record says otherwise."""
        if extras.checks_left or not self.checks_to_win:
            return extras.checks_left
        return self.checks_to_win, self.checks_to_win

    def dialect(self, game: Game) -> str:
        """The dialect of FEN that the game's players use."""
        return "fairy"

    def record_format(self, game: Game) -> str:
        """The format in which the game's players keep their games."""
        return "pgn"

    def family_tables(self, game: Game) -> object:
        """What the family works out once for each game, which keeps it."""
        return None

    # Marks

    def read_marks(self, board: Board, position: Position) -> None:
        """Give `board` the rights that the position's marks claim and that could be true."""

    def add_signs(self, board: Board, placement: str) -> str:
        """The board's plain placement, with its signs. Its rights are taken as true."""
        return placement

    def with_signs(self, board: Board, position: Position) -> Position:
        """`position`, which has this board's pieces, with the signs that follow from the board."""
        return position

    def update_marks(self, game: Game, position: Position, before: Position | None = None) -> Position:
        """`position` with the signs that follow from it. `before` is the position that it was edited from."""
        return position

    def end_mirrored_rights(self, board: Board, before: Board) -> bool:
        """Take from a mirror image of `before` the rights that it cannot have. Is castling one of them?"""
        return False

    def lifted(self, piece: Epin) -> Epin:
        """A piece as it is once it has left its square."""
        return piece

    # Moves

    def notations(self, game: Game) -> tuple[str, ...]:
        return ("uci",)

    def numbers_each_move(self, game: Game) -> bool:
        """Whether its players count single moves, and not pairs as in SAN."""
        return bool(game.notations) and "san" not in game.notations

    def only_castles(self, game: Game, origin: int, landing: int) -> bool:
        """Whether a king's move between these squares can only be castling, so that `uci` spells it so."""
        return False

    def generator(self, game: Game) -> Generator:
        return Generator(game, [*self.move_rules, Clocks()])

    def why_unplayable(self, board: Board) -> str:
        """Why the moves of this one board are not known, or ""."""
        return self.unplayable

    def written_result(self, outcome: Outcome) -> str:
        """As the game's files have it."""
        return outcome.result

    def closing_word(self, outcome: Outcome, first_to_move: bool) -> str:
        """What stands after the last move."""
        return self.written_result(outcome)

    def result_of(self, closing_word: str, first_to_move: bool) -> str:
        """As the game's files have it, or "*"."""
        return closing_word if closing_word in RESULTS else "*"

    # Problems

    @property
    def is_known(self) -> bool:
        """Whether feen knows enough of the game to say that nothing is wrong with a position."""
        return False

    def checks(self, game: Game) -> frozenset[ProblemCode]:
        return frozenset()

    def problems(self, board: Board) -> Iterable[Problem]:
        """Only of the kinds in `checks`."""
        return ()

    # Editing

    def into_hand(self, piece: Epin, holder: Side) -> Epin:
        """A piece as it is in this side's hand."""
        if not self.captures_to_hand:
            return piece
        return piece.unenhance().with_abbr(self.demotions.get(piece.abbr, piece.abbr)).with_side(holder)

    def other_form(self, game: Game, piece: Epin) -> Epin | None:
        """What a double click makes of a piece, if it promotes."""
        if "+" + piece.abbr in game.pieces:
            return piece.normalize() if piece.is_enhanced else piece.enhance()
        if piece.abbr in self.pawns:
            for kind in self.promotions:
                if kind in game.pieces:
                    return piece.normalize().with_abbr(kind)
        if piece.abbr in self.demotions:
            return piece.with_abbr(self.demotions[piece.abbr])
        return None

    def controls(self, game: Game, position: Position) -> list[Control]:
        return []

    def use_control(self, game: Game, position: Position, control: str, value: ControlValue) -> ControlResult:
        """`control` is the id of an enabled one of `controls`, and `value` is of its kind."""
        raise NotImplementedError

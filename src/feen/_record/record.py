"""The public face of a record."""

from __future__ import annotations

from collections.abc import Mapping
from enum import Enum
from functools import lru_cache
from types import MappingProxyType
from typing import TYPE_CHECKING

from feen._board import move as board_move
from feen._board.board import NO_COUNTERS, NO_EXTRAS, Board, Counters, Extras, occupied
from feen._board.endings import Outcome
from feen._board.game import Game, plain_piece, rules_of
from feen._games.detect_game import game_of
from feen._games.lookup import OTHER_STARTS, find_game, start_position
from feen._games.playing import (
    attackers_of,
    is_check,
    is_checkmate,
    legal_moves,
    outcome_of,
    require_playable,
)
from feen._loading import LOADING
from feen._notation.coordinates import square_index
from feen._notation.limits import Shape
from feen._position import Position
from feen._position.position import PositionHolder, require_position
from feen._record import editing, flips, given_moves, storing
from feen._record.editing import checked_counter, checked_tags, chosen_game
from feen._record.notes import Note
from feen._record.public_move import Move, make_move
from feen._record.tags import Tag, counters_from_tags, has_counter_tags, with_counters_in_tags


class _Unchanged(Enum):
    SAME = "same"

    def __repr__(self) -> str:
        return "..."


_SAME = _Unchanged.SAME
_new = object.__new__


class Record(PositionHolder):
    """A position, its game, its move counters and its tags. Immutable.

    `game` is a Game or its name. Left out, it is detected from the position, so a variant with chess's board
    and letters is taken for chess. From a text, use `feen.read(text).record`, and for a new game
    `feen.start`.

    >>> feen.to_fen(feen.Record(feen.parse("k^7/8/1K^6/8/8/8/8/7R / W/w"), fullmove_number=17))
    'k7/8/1K6/8/8/8/8/7R w - - 0 17'
    """

    __module__ = "feen"
    __slots__ = ("_game", "_given", "_is_plain", "_made_board", "_made_position", "_tags")

    if TYPE_CHECKING:  # get_type_hints would look for these names in `feen`.
        _game: Game
        _tags: tuple[Tag, ...]
        # The position that it was made from, if any, which may have marks that a board cannot hold.
        _given: Position | None
        # Each is made from the other when it is first needed.
        _made_board: Board | None
        _made_position: Position | None
        # Whether it is known that its moves can be played, and that they change nothing but the board.
        _is_plain: bool

    def __new__(
        cls,
        position: Position | PositionHolder,
        game: Game | str | None = None,
        *,
        halfmove_clock: int | None = None,
        fullmove_number: int | None = None,
        move_number: int | None = None,
        tags: Mapping[str, str] = {},
    ) -> Record:
        record = as_record(position, game)
        given = {
            "halfmove_clock": halfmove_clock,
            "fullmove_number": fullmove_number,
            "move_number": move_number,
        }
        counters = {name: value for name, value in given.items() if value is not None}
        return record.replace(tags=tags or _SAME, **counters)  # type: ignore[arg-type]

    @property
    def position(self) -> Position:
        """The board, the hands and the turn: all that FEEN holds.

        >>> feen.read("k7/8/1K6/8/8/8/8/7R w - - 4 17").record.position
        feen.parse('k^7/8/1K^6/8/8/8/8/7R / W/w')
        """
        if self._made_position is None:
            self._made_position = self._board.position()
        return self._made_position

    @property
    def game(self) -> Game:
        """The game that this is a position of.

        >>> feen.read("k7/8/1K6/8/8/8/8/7R w - - 4 17").record.game.id
        'chess'
        """
        return self._game

    @property
    def halfmove_clock(self) -> int | None:
        """FEN's count of moves since a capture or a pawn's move, or None if the text gave none.

        >>> feen.read("k7/8/1K6/8/8/8/8/7R w - - 4 17").record.halfmove_clock
        4
        """
        return self._counters[0]

    @property
    def fullmove_number(self) -> int | None:
        """FEN's move number, which counts a move by each side as one.

        >>> feen.read("k7/8/1K6/8/8/8/8/7R w - - 4 17").record.fullmove_number
        17
        """
        return self._counters[1]

    @property
    def move_number(self) -> int | None:
        """SFEN's move number, which counts each side's moves.

        >>> feen.read("4k4/9/9/9/9/9/9/9/4K4 b G 17").record.move_number
        17
        """
        return self._counters[2]

    @property
    def tags(self) -> Mapping[str, str]:
        """EPD operations, PGN tags, a game file's headers or a table's other columns, in their order.

        >>> feen.read("k7/8/1K6/8/8/8/8/7R w - - bm Rh8#;").record.tags["bm"]
        'Rh8#'
        """
        return MappingProxyType({tag.name: tag.value for tag in self._tags})

    @property
    def has_pockets(self) -> bool:
        """Whether pieces can be held for dropping, even if none is.

        >>> feen.start("shogi").has_pockets
        True
        """
        return self._game.pockets or self._extras.pockets

    @property
    def promoted(self) -> frozenset[str]:
        """The squares of the pieces that FEN marks with `~`, since they were once pawns.

        >>> feen.read("k7/8/1K6/8/8/8/8/6Q~1[] w - - 4 17").record.promoted
        frozenset({'g1'})
        """
        return self._extras.promoted

    @property
    def walls(self) -> frozenset[str]:
        """The squares that hold a wall, or the duck.

        >>> feen.read("k7/8/1K6/8/8/8/8/7* w - - 4 17", game="duck").record.walls
        frozenset({'h1'})
        """
        return self._extras.walls

    @property
    def checks_left(self) -> tuple[int, int] | None:
        """How many more checks the first side and the second must give, in three-check and its kin.

        >>> feen.read("k7/8/1K6/8/8/8/8/7R w - - 2+3 4 17").record.checks_left
        (2, 3)
        """
        return self._extras.checks_left

    def pieces(self) -> dict[str, str]:
        """The piece on each square that has one, without the marks that follow from the position.

        >>> feen.read("k7/8/8/8/8/8/4P3/4K2R w K - 0 1").record.pieces()
        {'a8': 'k', 'e2': 'P', 'e1': 'K', 'h1': 'R'}
        """
        game, position = self._game, self.position
        return {
            position.square_name(square): plain_piece(game, piece) for square, piece in occupied(position)
        }

    def replace(
        self,
        *,
        position: Position | PositionHolder | _Unchanged = _SAME,
        game: Game | str | _Unchanged = _SAME,
        halfmove_clock: int | _Unchanged | None = _SAME,
        fullmove_number: int | _Unchanged | None = _SAME,
        move_number: int | _Unchanged | None = _SAME,
        tags: Mapping[str, str] | _Unchanged = _SAME,
    ) -> Record:
        """This record with other parts. A new position or game has its marks and rights worked out again.

        >>> feen.to_fen(feen.read("k7/8/1K6/8/8/8/8/7R w - - 4 17").record.replace(halfmove_clock=0))
        'k7/8/1K6/8/8/8/8/7R w - - 0 17'
        """
        record = self
        if position is not _SAME or game is not _SAME:
            new_position = self.position if position is _SAME else require_position(position)
            new_game = self._game if game is _SAME else chosen_game(game, new_position)
            extras = editing.extras_after_edit(self._extras, self.position, new_position)
            new_position = editing.with_true_marks(new_game, new_position, self.position)
            record = with_parts(self, new_position, new_game, extras)
        new_tags = self._tags if tags is _SAME else checked_tags(tags, self._tags)
        clock, number, plies = self._counters
        counters = (
            clock if halfmove_clock is _SAME else checked_counter(halfmove_clock, "halfmove_clock"),
            number if fullmove_number is _SAME else checked_counter(fullmove_number, "fullmove_number"),
            plies if move_number is _SAME else checked_counter(move_number, "move_number"),
        )
        return with_tags(with_counters(record, counters), with_counters_in_tags(new_tags, counters))

    def legal_moves(self, notation: str | None = None) -> tuple[str, ...]:
        """Each move that the side to move may make, in one of `game.notations`, by default the first.

        >>> record = feen.read("k7/8/1K6/8/8/8/8/7R b - - 4 17").record
        >>> record.legal_moves(), record.legal_moves("uci")
        (('Kb8',), ('a8b8',))
        """
        return legal_moves(self._playable(), notation)

    def play(self, *moves: str, notation: str | None = None) -> Record:
        """The record after these moves, which may be in any of `game.notations` unless one is named.

        An illegal or ambiguous move raises a FeenError with the code InvalidMove, which says why.

        >>> feen.to_fen(feen.read("k7/8/1K6/8/8/8/8/7R w - - 4 17").record.play("Rh2", "a8b8"))
        '1k6/8/1K6/8/8/8/7R/8 w - - 6 18'
        """
        record = self
        for move, board in given_moves.read_moves(self._playable(), moves, notation):
            record = record._after(move, board)
        return record

    def move(self, text: str, notation: str | None = None) -> Move:
        """What a move does here: its squares, its pieces and its other spellings. It is read as by `play`.

        >>> move = feen.start("chess").move("Nf3")
        >>> move.origin, move.target, move.piece, move.text("uci")
        ('g1', 'f3', 'N', 'g1f3')
        """
        board = self._playable()
        [(move, after)] = given_moves.read_moves(board, [text], notation)
        return make_move(self, board, move, after)

    def attackers(self, square: int | str) -> frozenset[str]:
        """The squares of the pieces, of either side, that attack or defend this one. A pinned piece counts.

        In Go, draughts and Othello no piece captures by moving onto a square, so there are none.

        >>> sorted(feen.start("chess").attackers("f3"))
        ['e2', 'g1', 'g2']
        """
        board = self._playable()
        return frozenset(map(board.name, attackers_of(board, square_index(board.shape, square))))

    @property
    def is_check(self) -> bool:
        """Whether the side to move is in check.

        >>> feen.read("k7/8/1K6/8/8/8/8/7R w - - 4 17").record.play("Ra1").is_check
        True
        """
        return is_check(self._playable())

    @property
    def is_checkmate(self) -> bool:
        """Whether the side to move is in check, and has no legal move.

        >>> feen.read("k7/8/1K6/8/8/8/8/7R w - - 4 17").record.play("Rh8").is_checkmate
        True
        """
        return is_checkmate(self._playable())

    @property
    def outcome(self) -> Outcome | None:
        """How the game has ended, or None while it goes on. A draw that must be claimed does not end it.

        A record has no history, so for repetition and two passes ask a node of a tree.

        >>> feen.read("k7/8/1K6/8/8/8/8/7R w - - 4 17").record.play("Rh8").outcome.result
        '1-0'
        """
        return outcome_of(self._playable())

    def _as_position(self) -> Position:
        return self.position

    def _as_record(self) -> Record:
        return self

    @property
    def _board(self) -> Board:
        if self._made_board is None:
            self._made_board = Board.of(self.position, self._game)
        return self._made_board

    # A record that has no board yet has no counters and no extras.

    @property
    def _counters(self) -> Counters:
        return self._made_board.counters if self._made_board else NO_COUNTERS

    @property
    def _extras(self) -> Extras:
        return self._made_board.extras if self._made_board else NO_EXTRAS

    @property
    def _shape(self) -> Shape:
        return self._given._shape if self._given else self._board.shape

    def _playable(self) -> Board:
        board = self._made_board or self._board
        if not self._is_plain:
            require_playable(board)
            self._is_plain = not (has_counter_tags(self._tags) or self._has_odd_marks())
        return board

    def _has_odd_marks(self) -> bool:
        return self._given is not None and self._given != self._board.position()

    def _after(self, move: board_move.Move, board: Board) -> Record:
        """The record of the board that this move leads to."""
        if not self._is_plain:
            self._playable()
        if move[0] is None:
            # In some games a move adds a piece that was in no hand.
            board.require_position()
        if self._is_plain:
            return make_record(board, self._tags, None, True)
        given = self._given and given_moves.with_odd_marks(self._given, self._board, move, board)
        return make_record(board, with_counters_in_tags(self._tags, board.counters), given)

    def flip_colors(self) -> Record:
        """The same position for the other side. Players, results and moves in tags turn with it.

        >>> feen.to_fen(feen.read("k7/8/1K6/8/8/8/8/7R w - - 4 17").record.flip_colors())
        '7r/8/8/8/8/1k6/8/K7 b - - 4 17'
        """
        return flipped("flip_colors", self, [])

    def flip_files(self) -> Record:
        """The mirror image. Moves in tags are mirrored too. Castling that it ends is dropped.

        >>> feen.to_fen(feen.read("k7/8/1K6/8/8/8/8/7R w - - 4 17").record.flip_files())
        '7k/8/6K1/8/8/8/8/R7 w - - 4 17'
        """
        return flipped("flip_files", self, [])

    def to_dict(self) -> dict[str, object]:
        """All of this record as plain data that `json` can store, and `from_dict` reads in any release.

        >>> feen.read("k7/8/1K6/8/8/8/8/7R w - - 4 17").record.to_dict()["fullmove_number"]
        17
        """
        return storing.to_dict(self.position, self._game, self._counters, self._tags, self._extras)

    @classmethod
    def from_dict(cls, data: Mapping[str, object]) -> Record:
        """The record that `to_dict` stored, in this release or an earlier one.

        >>> record = feen.read("k7/8/1K6/8/8/8/8/7R w - - 4 17").record
        >>> feen.Record.from_dict(record.to_dict()) == record
        True
        """
        position, game, counters, tags, extras = storing.from_dict(data)
        return from_position(position, game, extras, counters, tags)

    def __eq__(self, other: object) -> bool:
        return self._compared() == other._compared() if isinstance(other, Record) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._compared())

    def _compared(self) -> tuple[object, ...]:
        """How a tag was spelt makes no difference."""
        tags = tuple(tag[:2] for tag in self._tags)
        return self.position, self._game, self._counters, self._extras, tags

    def __str__(self) -> str:
        return str(self.position)

    def __repr__(self) -> str:
        data = self.to_dict()
        del data["version"], data["position"], data["game"]
        if self._tags:
            data["tags"] = dict(self.tags)
        rest = "".join(f", {name}={value!r}" for name, value in data.items())
        return f"<feen.Record {str(self)!r}, game={self._game.id!r}{rest}>"

    def __reduce__(self) -> tuple[object, tuple[dict[str, object]]]:
        return Record.from_dict, (self.to_dict(),)

    def _repr_mimebundle_(self, include: object = None, exclude: object = None) -> dict[str, str]:
        with LOADING:
            from feen._render import to_svg, to_text

        return {"image/svg+xml": to_svg(self), "text/plain": f"{to_text(self)}\n{self}"}


def make_record(
    board: Board, tags: tuple[Tag, ...] = (), given: Position | None = None, is_plain: bool = False
) -> Record:
    """`given` is the position that the board was made of, if there is one."""
    record = _new(Record)
    record._game, record._tags, record._is_plain = board.game, tags, is_plain
    record._made_board = board
    record._given = record._made_position = given
    return record


def from_position(
    position: Position,
    game: Game,
    extras: Extras = NO_EXTRAS,
    counters: Counters = NO_COUNTERS,
    tags: tuple[Tag, ...] = (),
) -> Record:
    """A record from parts that are known to agree."""
    if extras != NO_EXTRAS or counters != NO_COUNTERS:
        return make_record(Board.of(position, game, extras, counters), tags, position)
    record = _new(Record)
    record._game, record._tags, record._is_plain, record._made_board = game, tags, False, None
    record._given = record._made_position = position
    return record


def with_parts(record: Record, position: Position, game: Game, extras: Extras) -> Record:
    """It keeps its counters and its tags."""
    return from_position(position, game, extras, record._counters, record._tags)


def with_tags(record: Record, tags: tuple[Tag, ...]) -> Record:
    if record._made_board:
        return make_record(record._made_board, tags, record._given)
    return from_position(record.position, record._game, tags=tags)


def with_counters(record: Record, counters: Counters) -> Record:
    if counters == record._counters:
        return record
    board = record._board.copy()
    board.counters = counters
    return make_record(board, record._tags, record._given)


def with_counters_from_tags(record: Record) -> Record:
    return (
        with_counters(record, counters_from_tags(record._tags, record._counters)) if record._tags else record
    )


def as_record(value: object, game: Game | str | None = None) -> Record:
    if isinstance(value, PositionHolder):
        record: Record = value._as_record()
        if game is None:
            return record
        return with_parts(record, record.position, chosen_game(game, record.position), record._extras)
    position = require_position(value)
    return from_position(position, game_of(position) if game is None else chosen_game(game, position))


def flipped(name: str, record: Record, notes: list[Note]) -> Record:
    """`name` is one of `FLIPS`."""
    board, given, tags = flips.flip(name, record._board, record._given, record._tags, notes)
    return make_record(board, tags, given)


def start(game: str | Game) -> Record:
    """The start of a game in `feen.games()`, of your own Game, or of a handicap such as "shogi-rook".

    >>> feen.to_fen(feen.start("3check").play("e4"))
    'rnbqkbnr/pppppppp/8/8/4P3/8/PPPP1PPP/RNBQKBNR b KQkq - 3+3 0 1'
    """
    # This also refuses a name that has no start.
    position = start_position(game)
    if isinstance(game, str) and game in OTHER_STARTS:
        board = Board.of(position, find_game(OTHER_STARTS[game].game))
    else:
        board = start_record(find_game(game) if isinstance(game, str) else game)._board.copy()
    rules = rules_of(board.game)
    board.counters = (None, None, 1) if rules.dialect(board.game) == "sfen" else (0, 1, None)
    # Where the first check wins, a record that is read from FEN has no count either.
    if rules.checks_to_win > 1:
        board.extras = board.extras._replace(checks_left=rules.checks_left(board.extras))
    return make_record(board)


@lru_cache(maxsize=256)
def start_record(game: Game) -> Record:
    """A game's start, with its walls and gating rights."""
    return make_record(rules_of(game).start(game))

"""The public face of a record."""

from __future__ import annotations

from collections.abc import Mapping
from enum import Enum
from functools import lru_cache
from types import MappingProxyType
from typing import TYPE_CHECKING

from feen._games.board import Board, occupied
from feen._games.detect_game import game_of
from feen._games.extras import NO_EXTRAS, Extras, Tag
from feen._games.game import Game, plain_piece, rules_of
from feen._games.playing import is_check, is_checkmate, legal_moves, playable_setup
from feen._loading import LOADING
from feen._notation.coordinates import square_name
from feen._position import Position
from feen._position.position import PositionHolder, require_position
from feen._record import editing, flips, playing, storing
from feen._record.checking import checked_counter, checked_tags, chosen_game
from feen._record.tags import with_counters_in_tags


class _Unchanged(Enum):
    SAME = "same"

    def __repr__(self) -> str:
        return "..."


_SAME = _Unchanged.SAME


class Record(PositionHolder):
    """A position, its game, its move counters and its tags. Immutable.

    `game` is a Game or its name. Left out, it is detected from the position, so a variant with chess's board
    and letters is taken for chess. From a text, use `feen.read(text).record`.

    >>> feen.to_fen(feen.Record(feen.start_position("chess")).play("e4"))
    'rnbqkbnr/pppppppp/8/8/4P3/8/PPPP1PPP/RNBQKBNR b KQkq - 0 1'
    """

    __module__ = "feen"
    __slots__ = ("_extras", "_game", "_position")

    if TYPE_CHECKING:  # get_type_hints would look for these names in `feen`.
        _extras: Extras
        _game: Game
        _position: Position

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
        return self._position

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
        return self._extras.halfmove_clock

    @property
    def fullmove_number(self) -> int | None:
        """FEN's move number, which counts a move by each side as one.

        >>> feen.read("k7/8/1K6/8/8/8/8/7R w - - 4 17").record.fullmove_number
        17
        """
        return self._extras.fullmove_number

    @property
    def move_number(self) -> int | None:
        """SFEN's move number, which counts each side's moves.

        >>> feen.read("4k4/9/9/9/9/9/9/9/4K4 b G 17").record.move_number
        17
        """
        return self._extras.move_number

    @property
    def tags(self) -> Mapping[str, str]:
        """EPD operations, PGN tags, a game file's headers or a table's other columns, in their order.

        >>> feen.read("k7/8/1K6/8/8/8/8/7R w - - bm Rh8#;").record.tags["bm"]
        'Rh8#'
        """
        return MappingProxyType({tag.name: tag.value for tag in self._extras.tags})

    @property
    def has_pockets(self) -> bool:
        """Whether pieces can be held for dropping, even if none is.

        >>> feen.Record(feen.start_position("shogi")).has_pockets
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
        game, shape = self._game, self._position.shape
        return {
            square_name(shape, square): plain_piece(game, piece) for square, piece in occupied(self._position)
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
        new_position = self._position if position is _SAME else require_position(position)
        new_game = self._game if game is _SAME else chosen_game(game, new_position)
        extras = self._extras
        if position is not _SAME or game is not _SAME:
            extras = editing.extras_after_edit(extras, self._position, new_position)
            new_position = editing.with_true_marks(new_game, new_position, self._position)
        if tags is not _SAME:
            extras = extras._replace(tags=checked_tags(tags, extras.tags))
        if halfmove_clock is not _SAME:
            extras = extras._replace(halfmove_clock=checked_counter(halfmove_clock, "halfmove_clock"))
        if fullmove_number is not _SAME:
            extras = extras._replace(fullmove_number=checked_counter(fullmove_number, "fullmove_number"))
        if move_number is not _SAME:
            extras = extras._replace(move_number=checked_counter(move_number, "move_number"))
        return make_record(new_position, new_game, with_counters_in_tags(extras))

    def legal_moves(self, notation: str | None = None) -> tuple[str, ...]:
        """Each move that the side to move may make, in one of `game.notations`, by default the first.

        >>> record = feen.read("k7/8/1K6/8/8/8/8/7R b - - 4 17").record
        >>> record.legal_moves(), record.legal_moves("uci")
        (('Kb8',), ('a8b8',))
        """
        return legal_moves(self._playable_setup(), notation)

    def play(self, *moves: str, notation: str | None = None) -> Record:
        """The record after these moves, which may be in any of `game.notations` unless one is named.

        An illegal or ambiguous move raises a FeenError with the code InvalidMove, which says why.

        >>> feen.to_fen(feen.read("k7/8/1K6/8/8/8/8/7R w - - 4 17").record.play("Rh2", "a8b8"))
        '1k6/8/1K6/8/8/8/7R/8 w - - 6 18'
        """
        position, extras = playing.play(self._position, self._game, self._extras, moves, notation)
        return make_record(position, self._game, extras) if moves else self

    @property
    def is_check(self) -> bool:
        """Whether the side to move is in check.

        >>> feen.read("k7/8/1K6/8/8/8/8/7R w - - 4 17").record.play("Ra1").is_check
        True
        """
        return is_check(self._playable_setup())

    @property
    def is_checkmate(self) -> bool:
        """Whether the side to move is in check, and has no legal move.

        >>> feen.read("k7/8/1K6/8/8/8/8/7R w - - 4 17").record.play("Rh8").is_checkmate
        True
        """
        return is_checkmate(self._playable_setup())

    def _as_record(self) -> Record:
        return self

    def _playable_setup(self) -> Board:
        return playable_setup(self._position, self._game, self._extras)

    def flip_colors(self) -> Record:
        """The same position for the other side. Players, results and moves in tags turn with it.

        >>> feen.to_fen(feen.read("k7/8/1K6/8/8/8/8/7R w - - 4 17").record.flip_colors())
        '7r/8/8/8/8/1k6/8/K7 b - - 4 17'
        """
        position, game, extras, _ = flips.flip_colors(self._position, self._game, self._extras)
        return make_record(position, game, extras)

    def flip_files(self) -> Record:
        """The mirror image. Moves in tags are mirrored too. Castling that it ends is dropped.

        >>> feen.to_fen(feen.read("k7/8/1K6/8/8/8/8/7R w - - 4 17").record.flip_files())
        '7k/8/6K1/8/8/8/8/R7 w - - 4 17'
        """
        position, game, extras, _ = flips.flip_files(self._position, self._game, self._extras)
        return make_record(position, game, extras)

    def to_dict(self) -> dict[str, object]:
        """All of this record as plain data that `json` can store, and `from_dict` reads in any release.

        >>> feen.read("k7/8/1K6/8/8/8/8/7R w - - 4 17").record.to_dict()["fullmove_number"]
        17
        """
        return storing.to_dict(self._position, self._game, self._extras)

    @classmethod
    def from_dict(cls, data: Mapping[str, object]) -> Record:
        """The record that `to_dict` stored, in this release or an earlier one.

        >>> record = feen.read("k7/8/1K6/8/8/8/8/7R w - - 4 17").record
        >>> feen.Record.from_dict(record.to_dict()) == record
        True
        """
        return make_record(*storing.from_dict(data))

    def __eq__(self, other: object) -> bool:
        return self._compared() == other._compared() if isinstance(other, Record) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._compared())

    def _compared(self) -> tuple[object, ...]:
        """How a tag was spelt makes no difference."""
        tags = tuple(tag[:2] for tag in self._extras.tags)
        return self._position, self._game, self._extras._replace(tags=()), tags

    def __str__(self) -> str:
        return str(self._position)

    def __repr__(self) -> str:
        data = self.to_dict()
        del data["version"], data["position"], data["game"]
        if self._extras.tags:
            data["tags"] = dict(self.tags)
        rest = "".join(f", {name}={value!r}" for name, value in data.items())
        return f"<feen.Record {str(self)!r}, game={self._game.id!r}{rest}>"

    def __reduce__(self) -> tuple[object, tuple[dict[str, object]]]:
        return Record.from_dict, (self.to_dict(),)

    def _repr_mimebundle_(self, include: object = None, exclude: object = None) -> dict[str, str]:
        with LOADING:
            from feen._render import to_svg, to_text

        return {"image/svg+xml": to_svg(self), "text/plain": f"{to_text(self)}\n{self}"}


def make_record(position: Position, game: Game, extras: Extras = NO_EXTRAS) -> Record:
    """A record from parts that are known to agree."""
    record = object.__new__(Record)
    record._position, record._game, record._extras = position, game, extras
    return record


def with_tags(record: Record, tags: tuple[Tag, ...]) -> Record:
    return make_record(record._position, record._game, record._extras._replace(tags=tags))


def as_record(value: object, game: Game | str | None = None) -> Record:
    if isinstance(value, PositionHolder):
        record: Record = value._as_record()
        if game is None:
            return record
        position, extras = record._position, record._extras
    else:
        position, extras = require_position(value), NO_EXTRAS
    return make_record(position, game_of(position) if game is None else chosen_game(game, position), extras)


def setup_of(record: Record) -> Board:
    return Board.of(record._position, record._game, record._extras)


@lru_cache(maxsize=256)
def start_record(game: Game) -> Record:
    """A game's start, with its walls and gating rights."""
    return make_record(game.start, game, rules_of(game).start(game).extras)

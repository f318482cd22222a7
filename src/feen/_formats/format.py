"""What a format is, what its parser is given, and what that gives back."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from feen._board.board import Board
from feen._board.game import CUSTOM, MIXED, Game
from feen._errors import ErrorCode, FeenError, require_int, wrong_type
from feen._formats.movetext import Movetext
from feen._formats.source import Source
from feen._games.lookup import named_game
from feen._position import Position
from feen._record import Record
from feen._record.game_tree import GameTree
from feen._record.notes import Note, NoteCode
from feen._record.tags import Tag

# Which position of a game is wanted: a number of moves from its start, or "last". Files can give "all".
Ply = int | Literal["last", "all"]


@dataclass(slots=True, eq=False, repr=False)
class ReadOptions:
    """What a caller asks of a reading."""

    # The format's name, or "" if it is to be detected.
    format: str = ""
    # "custom" and "mixed" stand for a game only once there is a board.
    game: Game | str | None = None
    ply: Ply | None = None
    # Whether to take only what `from_fen` and its kin take, in their one game.
    strict: bool = False
    # Whether the format only follows from a file's layout, so that the text may name a closer one.
    is_format_implied: bool = False
    # Whether the moves are wanted, so that damage to them is an error even where the position is sound.
    needs_moves: bool = False
    # A designer's games, which the text may name.
    games: tuple[Game, ...] = ()
    # Which of every ply's positions are wanted.
    fits: Callable[[Board], bool] | None = None

    @property
    def is_format_given(self) -> bool:
        return bool(self.format) and not self.is_format_implied


def checked_game(game: Game | str | None, games: tuple[Game, ...] = ()) -> Game | str | None:
    if game is None or isinstance(game, Game) or game in (CUSTOM, MIXED):
        return game
    return named_game(game, games)


def checked_ply(ply: Ply | None) -> Ply | None:
    if ply is None or ply == "last":
        return ply
    if isinstance(ply, str) or require_int(ply, "ply") < 0:
        raise FeenError(ErrorCode.INVALID_ARGUMENT, 'ply is 0, a number of moves or "last"')
    return int(ply)


def checked_games(games: Iterable[Game]) -> tuple[Game, ...]:
    given = tuple(games) if isinstance(games, Iterable) else (None,)
    if not all(isinstance(game, Game) for game in given):
        raise wrong_type("the games that load_games gives", games)
    return given


# The notes of one step of a reading. Each step, and each attempt at one, makes its own.

# Whom a note concerns: those who keep only the position, those who keep the record, or both.
Audience = Literal["position", "record", "both"]
KNIGHT_NOTE = "S was taken for a knight, as composers write it"
COMMENTS_LEFT_OUT = Note(NoteCode.EXTRAS_DROPPED, "the comments were left out")


class ReadingNote(NamedTuple):
    note: Note
    audience: Audience = "both"
    # Whether it is about something that the text claimed, and that could not be so.
    is_untrue: bool = False
    # Whether it says that one position stands for a game, so that a conversion can add how to keep it all.
    is_about_moves: bool = False


class Notes(list[ReadingNote]):
    __slots__ = ()

    def add(self, code: NoteCode, message: str, audience: Audience = "both") -> None:
        self.append(ReadingNote(Note(code, message), audience))

    def add_untrue(self, code: NoteCode, message: str) -> None:
        self.append(ReadingNote(Note(code, message), is_untrue=True))

    def add_about_moves(self, code: NoteCode, message: str) -> None:
        self.append(ReadingNote(Note(code, message), is_about_moves=True))

    def add_missing_turn(self, assumed: str) -> None:
        self.add(NoteCode.FIELDS_ASSUMED, f'the side to move is missing; "{assumed}" was assumed')

    def add_missing_hands(self) -> None:
        self.add(NoteCode.FIELDS_ASSUMED, "the hands are missing; both were taken to be empty")

    def of(self, audience: Audience) -> list[Note]:
        """Each once."""
        return [
            each.note
            for each in (dict.fromkeys(self) if len(self) > 1 else self)
            if each.audience in (audience, "both")
        ]


# The values between the three steps of a reading: parse, resolve and replay.


class Hints(NamedTuple):
    """What the caller, or something around a position, says about its game."""

    game: Game | str | None = None
    # A field, of a link or of a PGN, can only be a game's name. A label may be something else.
    named_by: Literal["caller", "field", "label"] = "caller"
    # The dialect that a label or a link hints at, and whether it rules out that dialect's variants.
    dialect: str | None = None
    usual_game_only: bool = False
    # The side that a label says is to move, by its letter in the game's own FEN.
    turn: str = ""
    # A designer's games, which a tag or a label may name.
    games: tuple[Game, ...] = ()


class PlacedTag(NamedTuple):
    name: str
    value: str
    # Where the value is in the source.
    start: int
    end: int


class Diagram(NamedTuple):
    """A board in a format that belongs to one family."""

    # What messages call the format.
    title: str
    # The game that it is taken for. Another can be named if it has the same board, and this notation.
    usual_game: Game
    notation: str
    set_up: Callable[[Game], Board]
    # Whether a board is one from which games begin, and so is not a puzzle's.
    is_usual_start: Callable[[Board], bool]
    # Whether it fits any board of the family, and what to say if `usual_game` is only a guess.
    any_size: bool = False
    doubt: str = ""


class Parsed(NamedTuple):
    """What a text says, with no game's rules."""

    # "" for that of the line which `start` is.
    format: str
    source: Source
    # The position before any moves: a line of FEN or FEEN in the source, or None for the game's usual start.
    start: Source | Position | Diagram | None
    notes: Notes | None = None
    tags: tuple[Tag, ...] = ()
    # The tags that may name the game.
    game_tags: tuple[PlacedTag, ...] = ()
    movetext: Movetext | None = None
    # Those of a `start` that is a Position, which has no place for them.
    walls: frozenset[str] = frozenset()


@dataclass(slots=True, eq=False, repr=False)
class Resolved:
    """A text whose game has been decided."""

    format: str
    source: Source
    start: Record
    notes: Notes
    hints: Hints
    movetext: Movetext | None = None
    # Whether the start is set up, as a puzzle's is, and so is the position that is wanted.
    is_set_up: bool = False
    # Why the moves cannot be played, if the text itself shows that.
    obstacle: str = ""
    # Notes on how the game was decided, which follow all others.
    game_notes: tuple[ReadingNote, ...] = ()
    # If the moves were in a column: the row as it came, with that column as a tag.
    row: Record | None = None


@dataclass(slots=True, eq=False, repr=False)
class Replayed:
    """The position that was wanted, or with a ply of "all" each one."""

    format: str
    records: Sequence[Record]
    notes: Notes
    hints: Hints
    movetext: Movetext | None = None
    # Whether the counters only count the text's own moves, so that a position without them lacks nothing.
    counters_are_counted: bool = False
    # The note on how its moves were taken to be spelt, if there was a choice.
    spelling_note: str = ""


# A format.

Writer = Callable[[Record, list[Note]], str]
TreeWriter = Callable[[GameTree, list[Note]], str]


def never(text: str) -> bool:
    """The `recognises` of a format that is detected in some other way."""
    return False


def cannot_hold(title: str, game: Game) -> FeenError:
    return FeenError(ErrorCode.UNSUPPORTED_SHAPE, f"{title} cannot hold {game.title}")


class Splitter:
    """Follows the lines of one entry of a file, to see where the next begins."""

    def __init__(self, format: "Format") -> None:
        self.format = format
        # Whether there has been more than comments.
        self.has_content = False

    @staticmethod
    def cut(lines: Iterator[tuple[int, str]]) -> Iterator[tuple[int, str, bool]]:
        """For a format whose entries may share a line: numbered pieces, and whether each starts an entry."""
        return ((number, line, False) for number, line in lines)

    def is_next_entry(self, line: str) -> bool:
        """Take a trimmed line, unless it belongs to the next entry."""
        if self.has_content and self.format.recognises(line):
            return True
        self.has_content = self.has_content or bool(line)
        return False

    def take_rest_of_line(self, piece: str) -> None:
        pass


@dataclass(frozen=True, eq=False, repr=False)
class Format:
    """How one format is recognised, parsed, written and kept in files."""

    name: str
    title: str
    # Whether a text is in this format. It need not be free of faults.
    recognises: Callable[[str], bool]
    # None for a dialect of FEN, whose fields can be read only once its game is decided.
    parse: Callable[[Source, ReadOptions], Parsed] | None
    # Adds a note for whatever it loses of a part that it claims to keep.
    write: Writer
    # Those of `losses.EVERYTHING` that it keeps. The loss of any other is noted for it.
    keeps: tuple[str, ...] = ()
    # The same for a position and its moves, if it can hold them, and the notation that their game must have.
    write_tree: TreeWriter | None = None
    move_notation: str = ""
    # Whether a text with moves shows that it is of this game. One family's format may not name its variants.
    shows_game: Callable[[Game], bool] = lambda game: True
    # Whether its text has several lines, and so is given to it as it came, with no clean-up.
    many_lines: bool = False
    splitter: Callable[["Format"], Splitter] = Splitter
    # The counters that `feen.write` takes for it.
    counters: tuple[str, ...] = ()
    # In a file, the line between two texts of many lines.
    separator: str = ""
    # What the name of a file of it ends in, if not in the format's name.
    suffix: str = ""
    # Whose names it has for the players, the date and their kin: a field of `TagNames`.
    tag_names: str = ""
    # The encoding of a file that is not UTF-8, from its first bytes, or "" if they show none.
    own_encoding: Callable[[bytes], str] = lambda head: ""

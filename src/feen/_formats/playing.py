"""Playing written moves, and deciding which notation they are in."""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from feen._errors import ErrorCode, FeenError
from feen._excerpt import quote
from feen._formats.languages import translations
from feen._formats.movetext import JUDGEMENTS, Movetext, WrittenMove
from feen._formats.source import Source
from feen._games.board import Board
from feen._games.game import Game, rules_of
from feen._games.move_notations import read_move
from feen._games.movement.move import IllegalMoveError, Move
from feen._games.playing import has_own_moves, how_illegal, play, read_forgivingly, why_unplayable
from feen._record import Record

_COORDINATES = re.compile("([a-i])(10|[0-9])([a-i])(10|[0-9])")
_SAN = re.compile("[A-Z]?[a-i0-9]?x?[a-i][0-9][+#!?]*")


class Spelling(NamedTuple):
    """One way to read a list of moves."""

    notations: Sequence[str]
    forgives: bool
    respell: Callable[[str], str] = str
    # What to say if this is the way, where there were others.
    note: str = ""


class Illegal(NamedTuple):
    """A move that was played although it is illegal."""

    number: int
    written: WrittenMove
    reason: str
    # From 1, for a move that is nearly legal.
    degree: int


class Line(NamedTuple):
    """Some moves, played."""

    spelling: Spelling
    # The record before each move, if they were asked for.
    earlier: list[Record]
    last: Record
    last_move: Move | None
    illegal: list[Illegal]

    def wrongness(self) -> int:
        return max((each.degree for each in self.illegal), default=0)


def spellings(game: Game, movetext: Movetext, strict: bool = False) -> list[Spelling]:
    """The ways in which the moves may be written, likeliest first."""
    first_move = movetext.moves[movetext.main[0]].text if movetext.main else ""
    # UCCI engines play xiangqi itself, and no game with a second board.
    if movetext.kind == "engine" and ("iccs" not in game.notations or rules_of(game).has_second_board):
        names = [name for name in ("usi", "uci") if name in game.notations]
        return [Spelling(names[:1] if strict else names, forgives=True)]
    if movetext.kind == "engine":
        return _either_numbering(_only_coordinates)
    if not (movetext.notations or rules_of(game).uci_spells_all):
        return [Spelling(game.notations, forgives=True)]
    if movetext.notations:
        return [Spelling(movetext.notations, movetext.forgives)]
    if has_own_moves(game):
        return [Spelling(game.notations, False, _with_dropped_letter)]
    if rules_of(game).pgn_has_coordinates and _COORDINATES.fullmatch(_as_engines_write(first_move)):
        if "iccs" in game.notations:
            return _either_numbering(_as_engines_write)
        return [Spelling(["uci"], True, _as_engines_write)]
    if game.notations == ("san", "uci"):
        english = Spelling(game.notations if "," in first_move else ["san"], forgives=False)
        return [english, *_in_other_languages(game, movetext)]
    # pychess writes every game's moves in SAN.
    any_of = list(dict.fromkeys([*sorted(game.notations, key=lambda name: name != "san"), "san"]))
    ways = [Spelling(any_of, movetext.kind == "column")]
    if "iccs" in game.notations and _SAN.fullmatch(first_move):
        ways.append(
            Spelling(["san"], False, _ranks_from_one, "the moves' ranks were taken to be numbered 0 to 9")
        )
    return ways


def _in_other_languages(game: Game, movetext: Movetext) -> list[Spelling]:
    if set(game.pieces) != set("KQRBNP"):
        return []
    found = translations([move.text for move in movetext.main_line()])
    return [
        Spelling(["san"], False, respell, f"the pieces' letters were taken to be {name}")
        for name, respell in found
    ]


def _with_dropped_letter(move: str) -> str:
    """Fairy-Stockfish's SAN has @f4 for P@f4."""
    return "P" + move if move.startswith("@") else move


def _ranks_from_one(move: str) -> str:
    """XBoard numbers xiangqi's ranks from 0."""
    return re.sub("[0-9]+", lambda rank: str(int(rank[0][:2]) + 1), move)


def _either_numbering(respell: Callable[[str], str]) -> list[Spelling]:
    """Xiangqi's UCCI engines number the ranks from 0, and others from 1."""
    note = "the moves' ranks were taken to be numbered 1 to 10"
    return [Spelling(["iccs"], True, respell), Spelling(["uci"], True, respell, note)]


def _only_coordinates(move: str) -> str:
    if not (_COORDINATES.fullmatch(move) or "@" in move):
        raise IllegalMoveError('is not a xiangqi move such as "h2e2"')
    return move


def _as_engines_write(move: str) -> str:
    """ICCS writes h2e2 as H2-E2."""
    return move.lower().replace("-", "")


def read_written(setup: Board, text: str, spelling: Spelling, previous: Move | None) -> tuple[Move, str]:
    """The move, and why it is illegal if it is forgiven. A null move always is, with no reason."""
    text = spelling.respell(text.rstrip(JUDGEMENTS))
    try:
        if not spelling.forgives:
            return read_move(setup, text, spelling.notations, previous), ""
        move, reason = read_forgivingly(setup, text, spelling.notations, previous)
    except IllegalMoveError as error:
        if error.move != Move():
            raise
        return Move(), ""
    return move, "" if move.target is None else reason


def move_error(source: Source, number: int, written: WrittenMove, reason: str) -> FeenError:
    message = f"move {number}, {quote(written.text)}, {reason}"
    return source.refusal(ErrorCode.INVALID_MOVE, message, written.start, written.end)


def play_line(
    source: Source, start: Record, moves: list[WrittenMove], ways: list[Spelling], keeps_all: bool
) -> Line:
    """In the way that can be played. If several can, in the one whose moves are nearest to legal."""
    if reason := why_unplayable(start._board):
        raise move_error(source, 1, moves[0], f"cannot be played, since {reason}")
    lines, refusals = [], []
    for spelling in ways:
        try:
            lines.append(_played(source, start, moves, spelling, keeps_all))
        except FeenError as refusal:
            refusals.append(refusal)
    if not lines:
        raise max(refusals, key=lambda refusal: refusal.offset or 0)
    least = min(line.wrongness() for line in lines)
    best, *others = [line for line in lines if line.wrongness() == least]
    if others and best.last._board.cells != others[0].last._board.cells:
        message = "these moves give one position with ranks numbered 0 to 9, and another with 1 to 10"
        if "iccs" not in start.game.notations:
            message = "the pieces' letters fit two languages, which give different positions"
        raise source.refusal(ErrorCode.AMBIGUOUS, message, moves[0].start)
    return best


def _played(
    source: Source, record: Record, moves: list[WrittenMove], spelling: Spelling, keeps_all: bool
) -> Line:
    earlier, illegal, move, setup = [], [], None, record._board
    for number, written in enumerate(moves, 1):
        if keeps_all:
            earlier.append(record)
        try:
            move, reason = read_written(setup, written.text, spelling, move)
        except IllegalMoveError as error:
            raise move_error(source, number, written, str(error)) from None
        if reason:
            illegal.append(Illegal(number, written, reason, how_illegal(setup, move)))
        setup = play(setup, move)
        record = record._after(move, setup)
    return Line(spelling, earlier, record, move, illegal)

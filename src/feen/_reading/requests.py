"""From a text in any format, or another library's board, to its records.

A FEN or a FEEN that needs no clean-up loads no other format. Those load with `resolve`, when a text needs it.
"""

import os
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Protocol

from feen._board.game import Game
from feen._errors import ErrorCode, FeenError, wrong_type
from feen._formats.fen.dialects import Dialect
from feen._formats.fen.formats import ASKED_DIALECTS, reader_of
from feen._formats.format import (
    Hints,
    Notes,
    Ply,
    ReadingNote,
    ReadOptions,
    Replayed,
    Resolved,
    checked_game,
    checked_ply,
)
from feen._formats.movetext import Movetext
from feen._formats.paste.labels import doubt_about_variant, hints_from_columns
from feen._games.lookup import find_game
from feen._loading import LOADING
from feen._position import Position
from feen._reading.column_moves import play_column, resolve_column, without_column
from feen._reading.detect import resolve_clean
from feen._reading.encodings import encoding_of, notes_on_encoding, source_of, with_encoding_named
from feen._reading.positions import play_to_ply
from feen._reading.spellings import record_of
from feen._reading.trees import build_tree
from feen._record import Record, with_tags
from feen._record.editing import unusual_squares, with_true_marks
from feen._record.game_tree import GameTree
from feen._record.notes import Note, NoteCode
from feen._record.puzzles import PUZZLE_NOTE, is_puzzle, puzzle_ply
from feen._record.record import with_counters_from_tags
from feen._record.tags import Tag, moves_tag
from feen._record.tree import MoveTree, make_tree, rooted_at

# Other libraries' boards. They are known by their methods, so that none of those libraries is imported.


class ChessBoard(Protocol):
    def fen(self) -> str: ...


class ShogiBoard(Protocol):
    def sfen(self) -> str: ...


PeerBoard = ChessBoard | ShogiBoard


def text_of_board(board: object) -> tuple[str, Game]:
    """Its FEN or SFEN, and its game, which that text may not show."""
    if callable(sfen := getattr(board, "sfen", None)) and not isinstance(board, type):
        return sfen(), find_game("shogi")
    if callable(fen := getattr(board, "fen", None)) and not isinstance(board, type):
        name = getattr(board, "uci_variant", None) or "chess"
        return fen(), find_game("chess960" if name == "chess" and getattr(board, "chess960", False) else name)
    raise wrong_type("str, bytes or a board of python-chess, python-shogi or cshogi", board, _advice(board))


def _advice(value: object) -> str:
    if hasattr(value, "mainline_moves"):
        return "pass str(game), which is its PGN"
    if isinstance(value, os.PathLike) or hasattr(value, "read") or getattr(value, "__iter__", None):
        return "feen.read_all takes a file, or many texts"
    return "it has been read already" if type(value).__module__ == "feen" else ""


MAX_READ_LENGTH = 65_536

_NO_MOVES = ReadingNote(Note(NoteCode.FIELDS_ASSUMED, "a ply was asked for, but this position has no moves"))
_NO_OPTIONS, _NO_HINTS = ReadOptions(), Hints()


@dataclass(slots=True, eq=False, repr=False)
class Request:
    """A text to read, what stood beside it in its file, and each step that has been taken with it."""

    text: str | bytes
    options: ReadOptions
    tags: tuple[Tag, ...] = ()
    # The name of the tag that has moves.
    moves_tag: str = ""
    notes: tuple[Note, ...] = ()
    # The entry's, in its file.
    number: int = 0
    # The text, and the column of moves, as each was parsed.
    resolved: Resolved | None = field(default=None, init=False)
    column: Resolved | None = field(default=None, init=False)
    # The tree with its notes. For every ply: the tree from the earliest one that is sound, and that ply.
    whole: tuple[GameTree, Notes] | None = field(default=None, init=False)
    earliest: tuple[GameTree, int] | None = field(default=None, init=False)

    def drop_boards(self) -> None:
        """They are most of a game's memory. What was parsed stays, and is played again if it is needed."""
        for resolved in self.resolved, self.column:
            if resolved and resolved.movetext:
                resolved.movetext.line = None
        if self.whole:
            self.whole[0].drop_boards()
        if self.earliest:
            self.earliest[0].drop_boards()


def checked_request(
    text: object, format: str | None = None, game: Game | str | None = None, ply: Ply | None = None
) -> Request:
    if not isinstance(text, (str, bytes)):
        text, own_game = text_of_board(text)
        game = game or own_game
    options = _NO_OPTIONS
    if not (format is game is ply is None):
        options = ReadOptions(_checked_format(format), checked_game(game), checked_ply(ply))
    if len(text) > MAX_READ_LENGTH:
        raise too_long(text)
    return Request(text, options)


def _checked_format(name: str | None) -> str:
    if name is None or name in ("feen", *ASKED_DIALECTS):
        return name or ""
    with LOADING:
        from feen._formats.registry import format_named

    return format_named(name).name


def too_long(text: str | bytes) -> FeenError:
    message = f"a position, with its moves, can be at most {MAX_READ_LENGTH:,} characters long"
    return FeenError(ErrorCode.INPUT_TOO_LONG, message, text, MAX_READ_LENGTH, len(text))


def read_positions(request: Request) -> Replayed:
    text, options = request.text, request.options
    try:
        resolved = request.resolved = request.resolved or _resolve(request, options)
        movetext = resolved.movetext
        # A game whose moves are in a tag has none of its own to play.
        is_in_tag = movetext and not movetext.main and _moves_column(request, resolved.start, movetext)
        replayed = play_to_ply(resolved, replace(options, ply=None) if is_in_tag and options.ply else options)
    except FeenError as error:
        raise with_encoding_named(error, "" if isinstance(text, str) else encoding_of(text)) from None
    if options.ply is None:
        return _with_note_on_puzzle(request, replayed) if replayed.records[0]._tags else replayed
    if column := _moves_column(request, replayed.records[-1], replayed.movetext):
        resolved = resolve_column(replayed, column.name)
        # After moves of the text's own, the column starts from a position that depends on the ply.
        if not (replayed.movetext and replayed.movetext.main):
            request.column = resolved
        return play_column(replayed, resolved, column.name, options)
    if options.ply and not replayed.movetext:
        return replace(replayed, notes=Notes([*replayed.notes, _NO_MOVES]))
    return replayed


def wanted_plies(request: Request, replayed: Replayed) -> Iterator[tuple[int, Record]]:
    """Each position that was asked for, with its number among the `records`."""
    plies, fits = enumerate(replayed.records), request.options.fits
    return ((ply, record) for ply, record in plies if fits(record._board)) if fits else plies


def _with_note_on_puzzle(request: Request, replayed: Replayed) -> Replayed:
    if not (puzzle_ply(replayed.records[0]) and has_moves(request, replayed)):
        return replayed
    if any(each.note.code is NoteCode.MOVES_PLAYED for each in replayed.notes):
        return replayed
    return replace(replayed, notes=Notes([ReadingNote(PUZZLE_NOTE), *replayed.notes]))


def read_strictly(text: str | bytes, dialect: Dialect) -> Position:
    """A text that is only its fields, and is sound, needs nothing but its dialect's reader."""
    if isinstance(text, str):
        reader = reader_of(dialect, None, True)
        if len(text) <= MAX_READ_LENGTH and (fields := reader.fields.fullmatch(text)):
            try:
                return reader.position(fields, _NO_HINTS, Notes())
            except FeenError:
                pass
    elif not isinstance(text, bytes):
        raise wrong_type("str or bytes", text, "feen.read takes a board too")
    request = replace(checked_request(text), options=ReadOptions(dialect.name, strict=True))
    return read_positions(request).records[-1].position


def resolve_request(request: Request) -> Resolved:
    if request.resolved is None:
        request.resolved = _resolve(request, request.options)
    return request.resolved


def _resolve(request: Request, options: ReadOptions) -> Resolved:
    source, tags = source_of(request.text), request.tags
    hints = Hints(options.game, games=options.games) if options.game or options.games else _NO_HINTS
    if tags:
        hints = hints_from_columns(hints, tags)
    # A label's claims are checked against the position, as those of a pasted one are.
    has_label = hints.turn or (hints.game and hints.named_by == "label")
    resolved = None if has_label else resolve_clean(source, hints, options)
    if resolved is None:
        with LOADING:
            from feen._reading.resolve import resolve_text

        resolved = resolve_text(source, hints, options, tags)
    elif tags:
        resolved.start = with_tags(resolved.start, resolved.start._tags + tags)
    if (start := resolved.start)._tags:
        if resolved.movetext is None:
            resolved.start = with_counters_from_tags(start)
        if not resolved.hints.game and (
            doubt := doubt_about_variant(start._tags, start._game, options.games)
        ):
            resolved.notes.add(NoteCode.GAME_ASSUMED, doubt)
    if isinstance(request.text, bytes):
        resolved.notes[:0] = map(ReadingNote, notes_on_encoding(request.text))
    if request.notes:
        resolved.notes[:0] = map(ReadingNote, request.notes)
    return resolved


def resolve_with_moves(request: Request) -> Resolved:
    """With the moves of its own text, or else those of its column, which then is no longer a tag."""
    resolved = request.resolved
    if resolved is None or (resolved.movetext and resolved.movetext.is_damaged):
        resolved = request.resolved = _resolve(request, replace(request.options, ply=None, needs_moves=True))
    if not (tag := _moves_column(request, resolved.start, resolved.movetext)):
        return resolved
    if request.column is None:
        request.column = resolve_column(play_to_ply(resolved, _NO_OPTIONS), tag.name)
    column = request.column
    return resolved if column.movetext and column.movetext.is_empty else without_column(column, tag.name)


def _moves_column(request: Request, start: Record, movetext: Movetext | None) -> Tag | None:
    """A game's tags and EPD's operations are no columns, unless they hold a puzzle that came from a table."""
    if not (tag := moves_tag(start._tags, request.moves_tag)):
        return None
    is_game = movetext is not None and movetext.kind == "game"
    if is_game or tag.spelling:
        return tag if is_puzzle(start) and (movetext is None or movetext.is_empty) else None
    return tag


def column_of(request: Request) -> str:
    """The name of the tag that has the entry's moves, or ""."""
    resolved = resolve_request(request)
    tag = _moves_column(request, resolved.start, resolved.movetext)
    return tag.name if tag else ""


def has_moves(request: Request, replayed: Replayed) -> bool:
    """Whether the entry is more than a position: a game, even of no moves, or a row with a column of them."""
    if replayed.movetext:
        return True
    start = replayed.records[0]
    return bool(start._tags and _moves_column(request, start, None))


def whole_tree(request: Request) -> tuple[GameTree, Notes]:
    """From the start, or from the ply that was asked for."""
    if request.whole is None:
        resolved, ply = resolve_with_moves(request), request.options.ply
        tree, notes = build_tree(resolved, ply)
        request.whole = tree, Notes([*notes, _NO_MOVES]) if ply and not resolved.movetext else notes
    return request.whole


def tree_at_ply(request: Request, ply: int, record: Record) -> MoveTree:
    """For one of every ply, whose position is `record`. All of them share one tree.

    A damaged variation is an error only for the plies before it.
    """
    if request.earliest is None:
        with suppress(FeenError):
            tree = build_tree(resolve_with_moves(request), 0)[0]
            # Only the start keeps marks that its game would not give.
            request.earliest = tree.with_record(record_of(tree.start._board, tree.start)), 0
    if request.earliest is None or request.earliest[1] > ply:
        request.earliest = build_tree(resolve_with_moves(request), ply)[0], ply
    tree, first = request.earliest
    if ply > first:
        return rooted_at(tree, ply - first, with_tags(record, tree.start._tags))
    return make_tree(tree if ply else tree.with_record(resolve_with_moves(request).start))


def tree_of_row(record: Record) -> MoveTree:
    """A record of a table's row, with the moves that it has in a tag."""
    if not (tag := moves_tag(record._tags, "3" if "1" in record.tags else "")):
        return MoveTree(record)
    column = resolve_column(Replayed("csv", [record], Notes(), _NO_HINTS), tag.name)
    return make_tree(build_tree(without_column(column, tag.name), None)[0])


def untrue_claims(replayed: Replayed) -> list[Note]:
    """What the text claimed, and could not be so. In FEEN those are signs, which reading leaves."""
    claims = [each.note for each in dict.fromkeys(replayed.notes) if each.is_untrue]
    if replayed.format in ("feen", "pon"):
        position, game = replayed.records[0].position, replayed.records[0].game
        for square in unusual_squares(game, position):
            true = with_true_marks(game, position)[square]
            claim = f"{position[square]} on {position.square_name(square)}"
            claims.append(
                Note(NoteCode.MARKS_CHANGED, f"{claim} cannot be so; in this position it is {true}")
            )
    return claims

"""From a text in any format to its records, in three steps: parse, resolve and replay."""

from dataclasses import dataclass, replace
from typing import Any

from feen._errors import ErrorCode, FeenError, wrong_type
from feen._formats.bare_line import read_bare_line
from feen._formats.boards import text_of_board
from feen._formats.column_moves import replay_column, resolve_column
from feen._formats.detect import detect_format
from feen._formats.fen.dialects import Dialect
from feen._formats.fen.readers import reader_of
from feen._formats.format import never
from feen._formats.notes import Noted, Notes
from feen._formats.options import Ply, ReadOptions, checked_game, checked_ply
from feen._formats.othello import TRANSCRIPT
from feen._formats.paste.cleanup import is_clean
from feen._formats.paste.formats import DRAWN_BOARD, PIECE_LIST
from feen._formats.paste.naming import doubt_about_variant, hints_from_columns
from feen._formats.registry import FORMATS, format_named
from feen._formats.replay import replay
from feen._formats.resolve import resolve, resolve_line
from feen._formats.results import Reading, make_reading
from feen._formats.source import Source, on_its_line
from feen._formats.steps import Hints, Replayed, Resolved
from feen._formats.table import moves_column
from feen._formats.trees import build_tree
from feen._games.extras import Tag
from feen._games.game import Game
from feen._position import Position
from feen._record import Record, make_record, with_tags
from feen._record.editing import unusual_squares, with_true_marks
from feen._record.notes import Note, NoteCode
from feen._record.tags import with_counters_from_tags
from feen._record.tree import MoveTree

MAX_READ_LENGTH = 65_536

MANY_LINES = [format for format in FORMATS.values() if format.many_lines] + [DRAWN_BOARD, PIECE_LIST]
_ONE_LINE = [
    each for each in (*FORMATS.values(), TRANSCRIPT) if not (each.many_lines or each.recognises is never)
]
_NO_MOVES = Noted(Note(NoteCode.FIELDS_ASSUMED, "a ply was asked for, but this position has no moves"))
_NO_OPTIONS, _NO_HINTS = ReadOptions(), Hints()


@dataclass(slots=True)
class Request:
    """A text to read, and what stood beside it in its file."""

    text: str | bytes
    options: ReadOptions
    tags: tuple[Tag, ...] = ()
    # The name of the tag that has moves.
    moves_tag: str = ""
    notes: tuple[Note, ...] = ()


def checked_request(
    text: object, format: str | None = None, game: Game | str | None = None, ply: Ply | None = None
) -> Request:
    if not isinstance(text, (str, bytes)):
        text, own_game = text_of_board(text)
        game = game or own_game
    options = _NO_OPTIONS
    if not (format is game is ply is None):
        name = "" if format is None else format_named(format).name
        options = ReadOptions(name, checked_game(game), checked_ply(ply))
    if len(text) > MAX_READ_LENGTH:
        raise too_long(text)
    return Request(text, options)


def too_long(text: str | bytes) -> FeenError:
    message = f"a position, with its moves, can be at most {MAX_READ_LENGTH:,} characters long"
    return FeenError(ErrorCode.INPUT_TOO_LONG, message, text, MAX_READ_LENGTH, len(text))


def read_positions(request: Request) -> Replayed:
    text, options, replayed = request.text, request.options, None
    if not options.strict and (isinstance(text, str) or text.isascii()):
        hints = _hints(request) if request.tags or options.game or options.games else _NO_HINTS
        replayed = read_bare_line(text if isinstance(text, str) else text.decode(), options.format, hints)
        if replayed and (request.tags or request.notes):
            replayed = _with_columns(replayed, request)
    replayed = replayed or replay(resolve_request(request), options)
    if options.ply is None or (replayed.movetext and replayed.movetext.kind == "game"):
        return replayed
    name = _moves_tag(request, replayed.records[-1])
    if name:
        return replay_column(replayed, name, options)
    if options.ply and not replayed.movetext:
        return replace(replayed, notes=Notes([*replayed.notes, _NO_MOVES]))
    return replayed


def _hints(request: Request) -> Hints:
    game, games = request.options.game, request.options.games
    hints = Hints(game, games=games) if game is not None or games else _NO_HINTS
    return hints_from_columns(hints, request.tags) if request.tags else hints


def _with_columns(bare: Replayed, request: Request) -> Replayed | None:
    """None if they cast doubt on its game."""
    record = bare.records[0]
    extras = with_counters_from_tags(record._extras._replace(tags=record._extras.tags + request.tags))
    if bare.hints.game is None and doubt_about_variant(extras.tags, record._game, request.options.games):
        return None
    notes = Notes([*map(Noted, request.notes), *bare.notes])
    return Replayed(bare.format, [make_record(record._position, record._game, extras)], notes, bare.hints)


def read_strictly(text: str | bytes, dialect: Dialect) -> Position:
    """A text that is only its fields, and is sound, needs nothing but its dialect's reader."""
    if isinstance(text, str):
        reader = reader_of(dialect, None, True)
        if len(text) <= MAX_READ_LENGTH and (fields := reader.fields.fullmatch(text)):
            try:
                return reader.position(fields, _NO_HINTS, Notes())[0]
            except FeenError:
                pass
    elif not isinstance(text, bytes):
        raise wrong_type("str or bytes", text, "feen.read takes a board too")
    request = replace(checked_request(text), options=ReadOptions(dialect.name, strict=True))
    return read_positions(request).records[-1].position


def resolve_request(request: Request) -> Resolved:
    source, options, hints = Source.of(request.text), request.options, _hints(request)
    format = FORMATS.get(options.format)
    if not (format or is_clean(source.text)):
        format = detect_format(source.text, MANY_LINES)
    if format and format.many_lines and format.parse:
        parsed = format.parse(source, options)
        if request.tags:
            parsed = parsed._replace(
                tags=(*(tag for tag in request.tags if tag not in parsed.tags), *parsed.tags)
            )
        resolved = resolve(parsed, hints, options)
    else:
        resolved = resolve_line(source, hints, options, format, _ONE_LINE, request.tags)
    start = resolved.start
    if resolved.movetext is None and (extras := with_counters_from_tags(start._extras)) is not start._extras:
        resolved.start = make_record(start._position, start._game, extras)
    tags = start._extras.tags
    if resolved.hints.game is None and (doubt := doubt_about_variant(tags, start._game, options.games)):
        resolved.notes.add(NoteCode.GAME_ASSUMED, doubt)
    if request.notes:
        resolved.notes[:0] = map(Noted, request.notes)
    return resolved


def resolve_with_moves(request: Request) -> Resolved:
    """With the moves of its own text, or else those of its column, which then is no longer a tag."""
    options = replace(request.options, ply=None, needs_moves=True)
    resolved = resolve_request(replace(request, options=options))
    name = _moves_tag(request, resolved.start)
    if not name or (resolved.movetext and resolved.movetext.kind == "game"):
        return resolved
    column = resolve_column(replay(resolved, options), name)
    if column.movetext and len(column.movetext.moves) == 1 and not column.movetext.moves[0].has_comment:
        # Such as a count of moves.
        return resolved
    others = tuple(tag for tag in column.start._extras.tags if tag.name != name)
    return replace(column, start=with_tags(column.start, others))


def _moves_tag(request: Request, record: Record) -> str:
    names = [tag.name for tag in record._extras.tags if not tag.spelling]
    if request.moves_tag in names:
        return request.moves_tag
    index = moves_column(names)
    return "" if index is None else names[index]


def read_tree(request: Request) -> tuple[MoveTree, Resolved, Notes]:
    resolved = resolve_with_moves(request)
    tree, notes = build_tree(resolved, request.options.ply)
    if request.options.ply and not resolved.movetext:
        notes = Notes([*notes, _NO_MOVES])
    return tree, resolved, notes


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


def _as_plain_data(request: Request, ply: Ply | None) -> tuple[Any, ...]:
    """A reading keeps this for its tree. It is pickled too, so it names nothing private."""
    options = request.options
    source = request.text, options.format, options.game, ply, options.is_format_implied, request.moves_tag
    return (*source, *map(tuple, request.tags)) if request.tags else source


def request_of_reading(source: tuple[Any, ...]) -> Request:
    text, format, game, ply, is_format_implied, moves_tag, *tags = source
    options = ReadOptions(format, game, ply, False, is_format_implied)
    return Request(text, options, tuple(Tag(*tag) for tag in tags), moves_tag)


def tree_of_reading(source: tuple[Any, ...], line: int | None) -> MoveTree:
    try:
        return read_tree(request_of_reading(source))[0]
    except FeenError as error:
        if line is None:
            raise
        located = on_its_line(error, source[0], line)
        located.message = f"line {located.line}: {located.message}"
        raise located from None


def reading_of(request: Request, replayed: Replayed, index: int, line: int | None = None) -> Reading:
    """For one of the records."""
    record, options = replayed.records[index], request.options
    reading = make_reading(record, replayed.format, line, replayed.notes, replayed.counters_are_counted)
    if replayed.movetext or record._extras.tags:
        if options.games and record.game in options.games:
            request = replace(request, options=replace(options, game=record.game))
        reading.__dict__["_source"] = _as_plain_data(request, index if options.ply == "all" else options.ply)
    if options.ply == "all":
        reading.__dict__["_ply"] = index
    return reading

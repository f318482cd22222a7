"""From a record or an entry to a text in any format, with notes on what is lost on the way."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from feen._board.game import Game, is_custom, rules_of, style_implies_hands
from feen._errors import ErrorCode, FeenError, require_bool, wrong_type
from feen._excerpt import quote
from feen._formats import table
from feen._formats.format import Format, Hints, Notes, Ply, ReadingNote, Replayed
from feen._formats.losses import note_lost_extras
from feen._formats.movetext import Movetext
from feen._formats.registry import FORMATS, format_named
from feen._formats.shogi.records import without_result_in_words
from feen._formats.tag_names import in_own_names
from feen._formats.tree_writing import contents, contents_of, with_analysis_set_apart
from feen._games.catalogue.defaults import PLAIN_GAMES
from feen._games.detect_game import game_of
from feen._position import Position
from feen._reading.column_moves import without_moves
from feen._reading.requests import (
    PeerBoard,
    Request,
    checked_request,
    column_of,
    has_moves,
    read_positions,
    resolve_request,
    resolve_with_moves,
    wanted_plies,
    whole_tree,
)
from feen._reading.resolve import is_read_as_its_game
from feen._reading.results import Reading, Writing, ply_columns
from feen._reading.trees import move_to, text_format_of
from feen._record import Record, as_record, tree_flips, with_tags
from feen._record.flips import FLIPS
from feen._record.game_tree import GameTree
from feen._record.nodes import Node
from feen._record.notes import Note, NoteCode
from feen._record.record import flipped
from feen._record.tags import Tag, moves_tag
from feen._record.tree import MoveTree
from feen._wording import listed


def write(
    position: Position | Record | Reading | MoveTree,
    format: str,
    *,
    halfmove_clock: int | None = None,
    fullmove_number: int | None = None,
    move_number: int | None = None,
    moves: bool | None = None,
) -> Writing:
    """Write a position, a record, a reading or a MoveTree in a format, with a note on each thing left out.

    A reading is written whole, and `moves` is as for `convert`. A counter that is given takes the place of
    the record's own.

    >>> feen.write(feen.parse("k^7/8/1K^6/8/8/8/8/7R / W/w"), "fen", fullmove_number=17)
    Writing(text='k7/8/1K6/8/8/8/8/7R w - - 0 17', notes=())
    """
    chosen = format_named(format)
    counters = _given(halfmove_clock=halfmove_clock, fullmove_number=fullmove_number, move_number=move_number)
    if foreign := [name for name in counters if name not in chosen.counters]:
        raise FeenError(ErrorCode.INVALID_ARGUMENT, f"{chosen.title} has no {foreign[0]}")
    return written_value(position, chosen, checked_moves(moves), counters)


def convert(
    text: str | bytes | PeerBoard,
    to: str,
    format: str | None = None,
    game: Game | str | None = None,
    *,
    transform: str | Sequence[str] | None = None,
    ply: Ply | None = None,
    moves: bool | None = None,
) -> Writing:
    """Read a text as `read` does, and write it in the format `to`. Notes name only repairs and real losses.

    A game or a puzzle stays whole if that format holds its moves. With a `ply` the result is that position
    alone, and `moves=True` adds the moves after it. `moves=False` gives the position alone in any case.
    `transform` is "flip_colors" or "flip_files", or a list of them.

    >>> feen.convert("1. e4 e5 *", "fen").text
    'rnbqkbnr/pppp1ppp/8/4p3/4P3/8/PPPP1PPP/RNBQKBNR w KQkq - 0 2'
    """
    chosen, transforms = format_named(to), checked_transforms(transform)
    request = checked_request(text, format, game, ply)
    [kept] = kept_of(request, chosen, checked_moves(moves))
    return written(kept, chosen, transforms)


def _given(**counters: int | None) -> dict[str, int]:
    return {name: value for name, value in counters.items() if value is not None}


def write_record(record: Record, format: Format, *, names_game: bool = False) -> Writing:
    """A game's own notation is not expected to say which game it is, unless `names_game`. FEEN is."""
    notes: list[Note] = []
    record, format = in_own_names(record, format.tag_names), _with_column_for_game(format, record)
    return _with_losses(format.write(record, notes), record, format, notes, names_game)


def write_tree(tree: GameTree, format: Format, *, names_game: bool = False) -> Writing:
    """A format that cannot hold the moves gets the position that they start from."""
    record, format = tree.start, _with_column_for_game(format, tree.start)
    notes: list[Note] = []
    if format.write_tree and holds_moves(format, record.game, tree.text_format):
        if format.tag_names in ("kif", "csa"):
            record = without_result_in_words(tree)
        else:
            tree = with_analysis_set_apart(tree, notes, format.title)
        record = in_own_names(record, format.tag_names)
        text = format.write_tree(tree.with_record(record), notes)
        if not format.shows_game(record.game):
            notes.append(_game_not_named(format, record))
        return _with_losses(text, record, format, notes, names_game)
    writing = write_record(record, format, names_game=names_game)
    if lost := contents_of(tree):
        notes.append(no_place_for(lost, format, record.game))
    return Writing(writing.text, (*notes, *writing.notes))


def _with_column_for_game(format: Format, record: Record) -> Format:
    """A table names the game only where reading the position would not show it."""
    if format is not table.FORMAT or record.game in PLAIN_GAMES:
        return format
    return (
        format if is_read_as_its_game(table.position_cell(record, []), record) else table.WITH_VARIANT_COLUMN
    )


def holds_moves(format: Format, game: Game, text_format: str) -> bool:
    """`text_format` is that of moves which feen keeps only as text."""
    if text_format:
        return text_format == format.name
    return bool(format.write_tree) and (not format.move_notation or format.move_notation in game.notations)


def no_place_for(lost: str, format: Format, game: Game) -> Note:
    whose = f" of {game.title}" if format.write_tree else ""
    return Note(NoteCode.EXTRAS_DROPPED, f"{format.title} has no place for the {lost}{whose}")


def _game_not_named(format: Format, record: Record) -> Note:
    return Note(NoteCode.EXTRAS_DROPPED, f"{format.title} does not say that the game is {record.game.title}")


def _with_losses(text: str, record: Record, format: Format, notes: list[Note], names_game: bool) -> Writing:
    note_lost_extras(notes, record, format.title, format.keeps)
    if "pockets" not in format.keeps and _has_only_empty_pockets(record):
        notes.append(Note(NoteCode.EXTRAS_DROPPED, f"{format.title} has no place for an empty pocket"))
    elif format.name == "feen":
        names_game = True
    if names_game and not format.many_lines and _loses_its_game(text, record, format):
        notes.append(_game_not_named(format, record))
    return Writing(text, tuple(notes))


def _loses_its_game(text: str, record: Record, format: Format) -> bool:
    """A game that follows from the position is no loss in FEEN. Other lines lack the styles that show it."""
    if record.game in PLAIN_GAMES:
        return False
    if (format.name == "feen" or is_custom(record.game)) and record.game == game_of(record.position):
        return False
    return not is_read_as_its_game(text, record)


def _has_only_empty_pockets(record: Record) -> bool:
    if not record.has_pockets or style_implies_hands(record.game):
        return False
    return not (record._given.hand_piece_count if record._given else record._board.hands)


# A text that is known to be in one of these need not be read once just to see whether it has moves.
_GAME_FORMATS = {name for name, format in FORMATS.items() if format.write_tree}


def checked_moves(moves: bool | None) -> bool | None:
    return None if moves is None else require_bool(moves, "moves")


def checked_transforms(transform: str | Sequence[str] | None) -> list[str]:
    if transform is None:
        return []
    names = [transform] if isinstance(transform, str) else transform
    if not isinstance(names, (list, tuple)) or not all(isinstance(name, str) for name in names):
        raise wrong_type("a transform's name, or a list of them", transform)
    for name in names:
        if name.replace("-", "_") not in FLIPS:
            message = f"there is no transform {quote(name)}; choose from {', '.join(FLIPS)}"
            raise FeenError(ErrorCode.INVALID_ARGUMENT, message)
    return [name.replace("-", "_") for name in names]


class Kept(NamedTuple):
    """What a conversion writes of an entry: all of it, or one of its positions."""

    value: GameTree | Record
    # Of the reading.
    notes: Sequence[Note] = ()
    # Whether the text named its game, so that it is a loss if the output does not.
    names_game: bool = False
    # For a table, if the moves came from a column: the row as it came.
    row: Record | None = None
    # For a table of every ply: the entry's number and its own, the position before it, and the move between.
    ply: tuple[int, int, Record, Node] | None = None

    @property
    def record(self) -> Record:
        return self.value if isinstance(self.value, Record) else self.value.start


def kept_of(request: Request, format: Format, moves: bool | None) -> Iterator[Kept]:
    """The whole entry, unless less is asked for or the format holds no moves."""
    ply, replayed = request.options.ply, None
    notes: list[Note] = []
    if moves or (moves is None and ply is None and format.write_tree):
        if not (moves or request.options.format in _GAME_FORMATS):
            replayed = read_positions(request)
        may_have_moves = not replayed or has_moves(request, replayed)
        if may_have_moves and (whole := _whole(request, format, notes, insists=bool(moves))):
            yield whole
            return
    replayed = replayed or read_positions(request)
    column = _column_to_drop(request, format, moves) if replayed.records[0]._tags else ""
    if moves is None and replayed.movetext:
        replayed = _with_note_on_moves(replayed, format, ply, keeps_column=not column)
    if replayed.notes:
        notes[:0] = replayed.notes.of("record")
    names_game = _was_named(replayed.hints)
    has_ply_columns = ply == "all" and format is table.FORMAT
    for index, record in wanted_plies(request, replayed):
        record = without_moves(record, column) if column else record
        move = move_to(resolve_with_moves(request), index) if has_ply_columns and index else Node()
        columns = (
            (request.number, index, replayed.records[max(0, index - 1)], move) if has_ply_columns else None
        )
        yield Kept(record, notes, names_game, None, columns)


def _column_to_drop(request: Request, format: Format, moves: bool | None) -> str:
    """For a position alone. With a ply, only a table or an EPD keeps the moves to come as a tag."""
    is_game = format.write_tree and format is not table.FORMAT
    is_alone = moves is False or (moves is None and is_game and request.options.ply is not None)
    return column_of(request) if is_alone else ""


def _whole(request: Request, format: Format, notes: list[Note], *, insists: bool) -> Kept | None:
    """None if its position is to be written instead. A column that is no line of play then stays a tag."""
    try:
        resolved = resolve_with_moves(request)
        movetext = resolved.movetext
        if not (insists or (movetext and holds_moves(format, resolved.start.game, text_format_of(resolved)))):
            return None
        tree, noted = whole_tree(request)
    except FeenError as error:
        # A fault in a column points into that column's text.
        if insists or not isinstance(error.text, str) or error.text is request.text:
            raise
        tags = resolve_request(request).start._tags
        if not (column := moves_tag(tags, request.moves_tag)) or column.value != error.text:
            raise
        notes.append(
            Note(NoteCode.FIELDS_ASSUMED, f"{quote(column.name)} was kept as text, since {error.message}")
        )
        return None
    if resolved.row and format.name == "epd":
        return None
    row = resolved.row if format is table.FORMAT and not request.options.ply else None
    return Kept(tree, noted.of("record"), _was_named(resolved.hints), row)


def written(kept: Kept, format: Format, transforms: Sequence[str] = ()) -> Writing:
    value, notes = kept.value, list(kept.notes)
    if isinstance(value, GameTree):
        for name in transforms:
            value = tree_flips.flip(name, value, notes)
        if not (kept.row and (column := moves_tag(kept.row._tags))):
            writing = write_tree(value, format, names_game=kept.names_game)
        else:
            # The column keeps its name, and unless it was flipped its spelling.
            row = table.with_moves(value, notes, like=column) if transforms else kept.row
            writing = write_record(row, format, names_game=kept.names_game)
    else:
        for name in transforms:
            value = flipped(name, value, notes)
        if kept.ply:
            number, ply, before, move = kept.ply
            move = _flipped_move(before, move, transforms, notes)
            value = with_columns(value, ply_columns(number, ply, move, value))
        writing = write_record(value, format, names_game=kept.names_game)
    return Writing(writing.text, (*notes, *writing.notes)) if notes else writing


def _flipped_move(before: Record, move: Node, transforms: Sequence[str], notes: list[Note]) -> Node:
    if not (transforms and move.move):
        return move
    tree = GameTree(with_tags(before, ()), (Node(child_count=1), move))
    try:
        for name in transforms:
            tree = tree_flips.flip(name, tree, [])
    except FeenError:
        notes.append(
            Note(
                NoteCode.EXTRAS_DROPPED,
                f"{quote(move.text)} has no legal mirror image, so its row names no move",
            )
        )
        return move._replace(move=None, text="")
    return tree.nodes[1]


def with_columns(record: Record, columns: Mapping[str, int | str]) -> Record:
    return with_tags(record, (*(Tag(name, str(value)) for name, value in columns.items()), *record._tags))


def written_value(
    value: Position | Record | Reading | MoveTree,
    format: Format,
    moves: bool | None,
    counters: Mapping[str, int] = {},
) -> Writing:
    """For `write` and `write_all`. `counters` take the place of its own."""
    if isinstance(value, Reading):
        kept = _kept_of_reading(value, format, moves)
    elif isinstance(value, MoveTree):
        kept = Kept(value.record if moves is False else value._as_game())
    else:
        kept = Kept(as_record(value))
    if counters:
        start = kept.record.replace(**counters)  # type: ignore[arg-type]
        kept = kept._replace(
            value=replace(kept.value, start=start) if isinstance(kept.value, GameTree) else start
        )
    return written(kept, format)


def _kept_of_reading(reading: Reading, format: Format, moves: bool | None) -> Kept:
    """The reading has its own notes, so these name only what the writing leaves out."""
    record, request = reading.record, reading._request
    if moves:
        is_in_tag = request and format.name == "epd" and column_of(request)
        return Kept(record if is_in_tag else reading.tree._part())
    if request and record._tags and (column := _column_to_drop(request, format, moves)):
        record = without_moves(record, column)
    if format is table.FORMAT and (columns := reading._ply_columns()):
        return Kept(with_columns(record, columns))
    if not request or moves is False or request.options.ply is not None:
        return Kept(record)
    notes: list[Note] = []
    with reading._on_its_line():
        if format.write_tree and (whole := _whole(request, format, notes, insists=False)):
            own = (note for note in whole.notes if note not in request.notes)
            lost = [note for note in own if note.code is NoteCode.EXTRAS_DROPPED]
            return whole._replace(notes=lost, names_game=False)
    if lost_moves := _contents_of(resolve_request(request).movetext, None):
        notes.append(no_place_for(lost_moves, format, record.game))
    return Kept(record, notes)


def _contents_of(movetext: Movetext | None, ply: Ply | None, *, keeps_column: bool = True) -> str:
    """What its positions alone leave out."""
    is_in_column = keeps_column and movetext is not None and movetext.kind == "column"
    if not movetext or (is_in_column and not ply):
        return ""
    parents = movetext.parents[1:]
    # With every ply, or in its column, the main line is there still.
    moves = 0 if ply == "all" or is_in_column else len(movetext.main)
    return contents(moves, len(parents) - len(set(parents)), movetext.comment_count)


def _with_note_on_moves(replayed: Replayed, format: Format, ply: Ply | None, keeps_column: bool) -> Replayed:
    """One note says what a conversion of positions alone leaves out, and how to keep it."""
    if not (lost := _contents_of(replayed.movetext, ply, keeps_column=keeps_column)):
        return replayed
    ways = [] if ply is None else ["give no ply"]
    if ply is None or not format.write_tree:
        game = replayed.records[0].game
        fitting = rules_of(game).record_format(game)
        ways.append(f"write a format such as {FORMATS[fitting].title}")
    advice = f"to keep the {lost}, {listed(ways)}"
    if isinstance(ply, int) and format.write_tree:
        advice += "; --moves or moves=True keeps those after it"
    notes = Notes(replayed.notes)
    for index, each in enumerate(notes):
        if each.is_about_moves:
            notes[index] = ReadingNote(Note(each.note.code, f"{each.note.message}; {advice}"))
            break
    else:
        notes.add(NoteCode.EXTRAS_DROPPED, f"only the position was kept; {advice}")
    return replace(replayed, notes=notes)


def _was_named(hints: Hints) -> bool:
    return hints.game is not None and hints.named_by != "caller"

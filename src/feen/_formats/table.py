"""CSV: a position in one column, and its tags in the others. Whole files are read in `_files`."""

import csv
import io
from collections.abc import Iterable
from dataclasses import replace
from functools import partial
from typing import Any

from feen._board.game import is_custom, key_of, rules_of
from feen._errors import ErrorCode, FeenError
from feen._formats import loose_feen
from feen._formats.fen import formats as dialects
from feen._formats.fen.dialects import own_dialect
from feen._formats.format import Format, Parsed, ReadOptions, never
from feen._formats.losses import EVERYTHING, note_lost_extras
from feen._formats.pgn.writing import closing_result, movetext_words
from feen._formats.source import Source
from feen._formats.tag_names import name_variant
from feen._formats.tree_writing import texts_of
from feen._loading import regex
from feen._record import Record, with_tags
from feen._record.game_tree import GameTree
from feen._record.notes import Note, NoteCode
from feen._record.puzzles import with_puzzle_ply
from feen._record.results import without_result_of_board
from feen._record.tags import Tag, is_count, is_lichess_row, moves_tag

POSITION_COLUMN = "Position"
# In characters. It is room for the longest game, with every quotation mark doubled.
LONGEST_ROW = 4_000_000
_AS_ENGINES_WRITE = regex(r"[\[\"']*+(?:[a-z][0-9]++[a-z][0-9]|[1-9][a-i][1-9]|[A-Z][*@])")
# A spreadsheet runs a cell that starts so. An apostrophe in front keeps it text, and reading removes that.
_FORMULA = regex(r"'*+[-=+@\t\r]")
_NUMBER = regex(r"[-+]?[0-9]++(?:\.[0-9]++)?")
_RENAMED = Note(NoteCode.CHARACTERS_REPLACED, "a tag was renamed, since two columns had one name")
_WRITERS = {
    format.name: format.write
    for format in (dialects.FEN_FORMAT, dialects.SFEN_FORMAT, dialects.XIANGQI_FORMAT, dialects.FAIRY_FORMAT)
}


def _as_text(cell: str) -> str:
    return "'" + cell if _FORMULA.match(cell) and not _NUMBER.fullmatch(cell) else cell


def as_given(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell


def rows_in(lines: Iterable[str], length: int, **dialect: Any) -> Any:
    """A reader of so many characters. The csv module has one limit on a cell, for the whole process."""
    if length > csv.field_size_limit():
        csv.field_size_limit(2 * max(length, LONGEST_ROW))
    return csv.reader(lines, **dialect)


def row_too_long() -> FeenError:
    return FeenError(ErrorCode.INPUT_TOO_LONG, f"a row can be at most {LONGEST_ROW:,} characters long")


def write_line(cells: Iterable[str], delimiter: str = ",") -> str:
    line = io.StringIO()
    csv.writer(line, delimiter=delimiter, lineterminator="\r\n").writerow(map(_as_text, cells))
    return line.getvalue().removesuffix("\r\n")


def position_cell(record: Record, notes: list[Note]) -> str:
    """The position in its game's own notation, or in FEEN if that loses less."""
    bare = with_tags(record, ())
    own: list[Note] = []
    try:
        text = _WRITERS[own_dialect(record.game).name](bare, own)
        if not own and not is_custom(record.game) and len(record.position.shape) == 2:
            return text
    except FeenError:
        pass
    note_lost_extras(notes, bare, loose_feen.FORMAT.title, ())
    return str(record)


def _row(record: Record, notes: list[Note], names_game: bool) -> dict[str, str]:
    row, taken = {POSITION_COLUMN: position_cell(record, notes)}, {POSITION_COLUMN.lower()}
    for tag in record._tags:
        name = tag.name
        while name.lower() in taken:
            name += "_"
        if name != tag.name:
            notes.append(_RENAMED)
        taken.add(name.lower())
        row[name] = tag.value
    name_variant(row, record.game, key_of(record.game), notes, is_needed=names_game)
    return row


def write(record: Record, notes: list[Note], names_game: bool = False) -> str:
    row = _row(record, notes, names_game)
    if len(line := write_line(row.values())) > LONGEST_ROW:
        raise row_too_long()
    return f"{write_line(row)}\n{line}"


def write_tree(tree: GameTree, notes: list[Note], names_game: bool = False) -> str:
    return write(with_moves(tree, notes), notes, names_game)


def with_moves(tree: GameTree, notes: list[Note], like: Tag | None = None) -> Record:
    """With its moves as a tag. `like` is a cell whose name, and way to write moves, it is to have."""
    record = tree.start
    for_engines = not (like and like.value) or _AS_ENGINES_WRITE.match(like.value) is not None
    if like and for_engines:
        # Such a column has only moves, and a mate among them shows the result.
        tree = without_result_of_board(tree)
    if not (text := _moves_cell(tree, notes, for_engines=for_engines)):
        return record
    # A count of the moves may have the usual name.
    tags = record._tags
    is_taken = any(tag.name.lower() == "moves" and is_count(tag.value) for tag in tags)
    name = like.name if like else "Solution" if is_taken else "Moves"
    # A tag that is named as a solution would be read in place of the moves.
    if name.lower() == "moves" and (rival := moves_tag(tags)) and rival.name.lower() == "solution":
        tags = tuple(Tag(tag.name + "_", tag.value) if tag is rival else tag for tag in tags)
        notes.append(Note(NoteCode.CHARACTERS_REPLACED, "a tag was renamed, since it would hide the moves"))
    row = with_tags(record, (Tag(name, text), *tags))
    # It must not pass for one of lichess's, whose first move is the opponent's.
    return with_puzzle_ply(row, 0) if is_lichess_row(row._tags) else row


def _moves_cell(tree: GameTree, notes: list[Note], *, for_engines: bool) -> str:
    """A bare line is written as engines take it, and anything more as PGN's movetext."""
    record, nodes, notations = tree.start, tree.nodes, tree.start.game.notations
    is_bare = for_engines and all(node.is_bare and node.child_count < 2 for node in nodes)
    # Xiangqi's engines differ in how they number the ranks.
    notation = next((name for name in ("usi", "wxf", "uci") if name in notations), "san")
    if not rules_of(record.game).uci_spells_all:
        notation = notations[0]
    texts = texts_of(tree, notation if is_bare or "san" not in notations else "san")
    if is_bare and all(node.move and not node.move.is_pass for node in nodes[1:]):
        words = texts[1:]
    else:
        words = [*movetext_words(tree, texts, notes), closing_result(tree, notes, "CSV")]
    return " ".join(words).strip()


def parse(source: Source, options: ReadOptions) -> Parsed:
    """A header and one row, as `write` gives them."""
    try:
        header, row = filter(None, csv.reader(io.StringIO(source.text, newline="")))
    except (csv.Error, ValueError):
        message = "as CSV, one position is a header and one row; for a whole table, use feen.read_all"
        raise source.refusal(ErrorCode.AMBIGUOUS, message) from None
    text, *others = map(as_given, row)
    tags = tuple(Tag(as_given(name), value) for name, value in zip(header[1:], others, strict=False) if value)
    return Parsed("csv", source, source.edited([(0, len(source.text), text)]), tags=tags)


FORMAT = Format("csv", "CSV", never, parse, write, EVERYTHING, write_tree, many_lines=True)
# For a position that would be read as another game's.
WITH_VARIANT_COLUMN = replace(
    FORMAT, write=partial(write, names_game=True), write_tree=partial(write_tree, names_game=True)
)

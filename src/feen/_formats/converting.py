"""From what was read to a text in another format. The notes name only repairs and real losses."""

from collections.abc import Sequence
from dataclasses import replace

from feen._errors import ErrorCode, FeenError, wrong_type
from feen._excerpt import quote
from feen._formats.format import Format
from feen._formats.notes import Noted, Notes
from feen._formats.options import Ply
from feen._formats.reading import Request, read_tree
from feen._formats.results import Writing
from feen._formats.steps import Hints, Replayed
from feen._formats.tree_writing import contents
from feen._formats.writing import write_record, write_tree
from feen._record import Record, make_record, tree_flips
from feen._record.flips import FLIPS
from feen._record.notes import Note, NoteCode
from feen._record.tree import MoveTree, make_tree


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


def transformed(record: Record, names: list[str], notes: list[Note]) -> Record:
    for name in names:
        position, game, extras, more_notes = FLIPS[name](record.position, record.game, record._extras)
        record = make_record(position, game, extras)
        notes += [note for note in more_notes if note not in notes]
    return record


def converted(replayed: Replayed, record: Record, format: Format, transforms: list[str]) -> Writing:
    """One of the records that were read."""
    notes = replayed.notes.of("record")
    record = transformed(record, transforms, notes)
    writing = write_record(record, format, names_game=_was_named(replayed.hints))
    return Writing(writing.text, (*notes, *writing.notes))


def with_note_on_moves(replayed: Replayed, format: Format, ply: Ply | None) -> Replayed:
    """One note says what a conversion of positions alone leaves out, and how to keep it."""
    movetext = replayed.movetext
    if not movetext or (movetext.kind == "column" and not ply):
        return replayed
    comments = sum(move.has_comment for move in movetext.moves)
    variations = sum(len(children) - 1 for children in movetext.children if children)
    # With every ply, or in its column, the main line is there still.
    moves = 0 if ply == "all" or movetext.kind == "column" else len(movetext.main)
    if not (lost := contents(moves, variations, comments)):
        return replayed
    advice = f"to keep the {lost}, use --moves or moves=True"
    if not format.write_tree:
        advice += ", and a format such as PGN"
    notes = Notes(replayed.notes)
    for index, each in enumerate(notes):
        if each.is_about_moves:
            notes[index] = Noted(Note(each.note.code, f"{each.note.message}; {advice}"))
            break
    else:
        notes.add(NoteCode.EXTRAS_DROPPED, f"only the position was kept; {advice}")
    return replace(replayed, notes=notes)


def converted_with_moves(request: Request, format: Format, transforms: list[str]) -> tuple[MoveTree, Writing]:
    """The tree as it was read, and its text."""
    read, resolved, noted = read_tree(request)
    tree, notes = read, noted.of("record")
    for name in transforms:
        tree = make_tree(*tree_flips.flip(name, *tree._contents(), notes))
    writing = write_tree(tree, format, names_game=_was_named(resolved.hints))
    return read, Writing(writing.text, (*notes, *writing.notes))


def _was_named(hints: Hints) -> bool:
    return hints.game is not None and hints.named_by != "caller"

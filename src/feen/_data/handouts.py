"""The editor's handout, as a page of its own."""

from collections.abc import Iterable
from html import escape

from feen._errors import ErrorCode, FeenError, require_bool, require_int, wrong_type
from feen._files.sources import require_many
from feen._formats.results import Reading
from feen._position import Position
from feen._record import Record
from feen._record.titles import name_of
from feen._record.tree import MoveTree
from feen._render import handout, to_svg


def to_html(
    entries: Iterable[Position | Record | Reading | MoveTree],
    title: str = "",
    columns: int = 2,
    answers: bool = False,
) -> str:
    """A page to print: a title, and numbered diagrams in 1 to 4 columns, each with its side to move.

    With `answers`, a last page has the moves of each reading or tree. Save it as UTF-8.

    >>> puzzle = feen.read('[FEN "k7/8/1K6/8/8/8/8/7R w - - 0 1"] 1. Rh8#')
    >>> page = feen.to_html([puzzle], title="Mates", answers=True)
    >>> "<h1>Mates</h1>" in page, "Rh8#" in page
    (True, True)
    """
    require_many(entries, "an iterable of positions, records, readings or trees")
    if not isinstance(title, str):
        raise wrong_type("text for the title", title)
    if require_int(columns, "columns") not in handout.HEIGHTS:
        raise FeenError(ErrorCode.INVALID_ARGUMENT, f"a handout has 1 to {max(handout.HEIGHTS)} columns")
    require_bool(answers, "answers")
    trees = (tree_of(entry, answers) for entry in entries)
    diagrams = [
        handout.Diagram(tree, name_of(tree.record), to_svg(tree.record, plain=True)) for tree in trees
    ]
    return (
        '<!doctype html>\n<html lang="en"><head><meta charset="utf-8">'
        f"<title>{escape(title or 'Positions')}</title>"
        f"<style>{handout.style(columns)}</style></head>\n"
        f"<body>{handout.body(diagrams, title, answers)}</body></html>\n"
    )


def tree_of(entry: Position | Record | Reading | MoveTree, answers: bool) -> MoveTree:
    """A whole game is read for its last position, and its moves are no answer to that."""
    if answers and isinstance(entry, Reading) and entry.tree.record.position == entry.position:
        return entry.tree
    return entry if isinstance(entry, MoveTree) else MoveTree(entry)

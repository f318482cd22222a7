"""The editor's handout, as a page of its own."""

from collections.abc import Iterable
from html import escape

from feen._errors import ErrorCode, FeenError, require_bool, require_int, wrong_type
from feen._files.sources import require_readings
from feen._position import Position
from feen._reading.requests import tree_of_row
from feen._reading.results import Reading
from feen._record import Record, as_record
from feen._record.puzzles import is_puzzle, name_of, puzzle_ply
from feen._record.tree import MoveTree
from feen._render import handout_page, to_svg


def to_html(
    entries: Iterable[Position | Record | Reading | MoveTree],
    title: str = "",
    columns: int = 2,
    answers: bool = False,
) -> str:
    r"""A page to print: a title, and numbered diagrams in 1 to 4 columns, each with its side to move.

    With `answers`, a last page has the moves of each reading or tree that has any. A lichess puzzle is shown
    after the opponent's move, as it is on lichess. Save the page as UTF-8.

    >>> import io
    >>> puzzles = io.StringIO("FEN,Solution,Rating\nk7/8/1K6/8/8/8/8/7R w,Rh8#,600")
    >>> page = feen.to_html(feen.read_all(puzzles, where="Rating<1000"), title="Mates", answers=True)
    >>> "<h1>Mates</h1>" in page, "Rh8#" in page
    (True, True)
    """
    require_readings(entries, "an iterable of positions, records, readings or trees")
    if not isinstance(title, str):
        raise wrong_type("text for the title", title)
    if require_int(columns, "columns") not in handout_page.HEIGHTS:
        raise FeenError(ErrorCode.INVALID_ARGUMENT, f"a handout has 1 to {max(handout_page.HEIGHTS)} columns")
    require_bool(answers, "answers")
    return page_of((tree_of(entry, answers) for entry in entries), title, columns, answers)


def page_of(trees: Iterable[MoveTree], title: str, columns: int, answers: bool) -> str:
    diagrams = [handout_page.Exercise(tree, name_of(tree.record), to_svg(tree.record)) for tree in trees]
    return (
        '<!doctype html>\n<html lang="en"><head><meta charset="utf-8">'
        f"<title>{escape(title or 'Positions')}</title>"
        f"<style>{handout_page.style(columns)}</style></head>\n"
        f"<body>{handout_page.body(diagrams, title, answers)}</body></html>\n"
    )


def tree_of(entry: Position | Record | Reading | MoveTree, answers: bool) -> MoveTree:
    """The position to show, and its solution."""
    if isinstance(entry, MoveTree):
        # The tags say where the puzzle begins, but a node that was chosen is shown as it is.
        return entry if entry.parent else _from_its_puzzle(entry)
    if not isinstance(entry, Reading):
        record = as_record(entry)
        return _from_its_puzzle(tree_of_row(record)) if is_puzzle(record) else MoveTree(record)
    request = entry._request
    skips_a_move = request is not None and request.options.ply is None and puzzle_ply(entry.record)
    # A whole game is read for its last position, and its moves are no answer to that.
    if (answers or skips_a_move) and entry.tree.record.position == entry.position:
        return _from_its_puzzle(entry.tree) if skips_a_move else entry.tree
    return MoveTree(entry)


def _from_its_puzzle(tree: MoveTree) -> MoveTree:
    return tree.children[0] if puzzle_ply(tree.record) and tree.children else tree

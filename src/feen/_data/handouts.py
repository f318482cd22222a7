"""A page to print or to play, from whatever stands for an entry."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from html import escape

from feen._errors import ErrorCode, FeenError, require_bool, require_int, wrong_type
from feen._files.sources import require_readings
from feen._formats.movetext import ROOT, Annotations
from feen._position import Position
from feen._reading.move_faults import operation_faults
from feen._reading.requests import tree_of_row
from feen._reading.results import Reading
from feen._record import Record, as_record, with_tags
from feen._record.game_tree import GameTree
from feen._record.nodes import Node
from feen._record.puzzles import puzzle_ply
from feen._record.tags import ALTERNATIVES, LINES
from feen._record.tree import MoveTree
from feen._render import handout_page, lesson_page
from feen._render.exercises import Exercise, is_whole_game
from feen._render.handout_page import PrintOptions
from feen._render.solutions import said_to_be_right


def to_html(
    entries: Iterable[Position | Record | Reading | MoveTree],
    title: str = "",
    columns: int = 2,
    answers: bool = False,
    *,
    playable: bool = False,
    mover_at_bottom: bool = False,
) -> str:
    r"""A page to print, with numbered diagrams in 1 to 4 columns, or with `playable` a page to play.

    In print a puzzle has its question under it, and with `answers` its solution on a last page.
    `mover_at_bottom` turns each puzzle to the side that is to move. A whole game is printed with its moves.

    A page to play needs no other file. A reader steps through each game, and a pupil solves each puzzle. A
    lichess puzzle is shown after the opponent's move, as it is on lichess. Save either page as UTF-8.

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
    needs_moves = require_bool(answers, "answers") | require_bool(playable, "playable")
    options = PrintOptions(require_bool(mover_at_bottom, "mover_at_bottom"))
    exercises = []
    for number, entry in enumerate(entries, 1):
        try:
            exercises.append(exercise_of(entry, number))
        except FeenError:
            if needs_moves:
                raise
            exercises.append(without_moves(entry, number))
    return (
        lesson_page.page(exercises, title)
        if playable
        else page_of(exercises, title, columns, answers, options)
    )


def page_of(
    exercises: Sequence[Exercise], title: str, columns: int, answers: bool, options: PrintOptions
) -> str:
    return (
        '<!doctype html>\n<html lang="en"><head><meta charset="utf-8">'
        f"<title>{escape(title or 'Positions')}</title>"
        f"<style>{handout_page.style(columns)}</style></head>\n"
        f"<body>{handout_page.body(exercises, title, answers, options)}</body></html>\n"
    )


def exercise_of(entry: Position | Record | Reading | MoveTree, number: int) -> Exercise:
    """Raises FeenError if its moves cannot be played."""
    exercise = _exercise_of(entry, number)
    if not exercise.tree.main_end and (fault := next(operation_faults(exercise.tree.start, ""), None)):
        raise fault
    return exercise


def _exercise_of(entry: Position | Record | Reading | MoveTree, number: int) -> Exercise:
    if isinstance(entry, Reading):
        tree, request = entry.tree, entry._request
        part = tree._part()
        if request and request.options.ply is not None:
            return Exercise(number, part, is_whole_game(part) and not request.options.ply)
        if tree.record.position != entry.position:
            # It was read for its last position.
            return Exercise(number, part, is_game=not said_to_be_right(part))
    elif isinstance(entry, MoveTree):
        if entry.parent:
            # The tags say where the puzzle begins, but a node that was chosen is shown as it is.
            return Exercise(number, entry._part())
        tree = entry
    else:
        tree = MoveTree(entry)
        # A column that is no line of play is printed as it stands.
        with suppress(FeenError):
            tree = tree_of_row(tree.record)
    if puzzle_ply(tree.record) and tree.children:
        return Exercise(number, tree.children[0]._part())
    part = tree._part()
    return Exercise(number, part, is_whole_game(part))


def without_moves(entry: Position | Record | Reading | MoveTree, number: int) -> Exercise:
    """For an entry whose solution is at fault. It keeps its question."""
    record, root = as_record(entry), Node()
    resolved = entry._request.resolved if isinstance(entry, Reading) and entry._request else None
    if resolved and resolved.movetext and resolved.start.position == record.position:
        said = resolved.movetext.annotations.get(ROOT, Annotations())
        root = Node(comment=said.comment, commands=tuple(said.commands))
    tags = tuple(tag for tag in record._tags if tag.name not in (*ALTERNATIVES, *LINES))
    return Exercise(number, GameTree(with_tags(record, tags), (root,)))

"""A list as a page to print, or as a page to play."""

from feen._editor.state.display import Settings
from feen._editor.state.listing import Listing
from feen._editor.state.steps import UndoStep
from feen._errors import FeenError, refuse
from feen._games.playing import is_legal
from feen._reading.move_faults import operation_faults
from feen._record.puzzles import puzzle_ply
from feen._render import handout_page, lesson_page
from feen._render.exercises import Exercise, is_whole_game
from feen._wording import plural

MOST_PRINTED = 600
_MOST_FAULTS = 5


def handout(step: UndoStep, listing: Listing, settings: Settings) -> tuple[str, str, list[str]]:
    """Its HTML, its style sheet, and what is wrong with its entries."""
    exercises, faults = _exercises(step, listing, from_the_board=True)
    options = handout_page.PrintOptions(
        settings.mover_at_bottom, settings.flipped, settings.monochrome, settings.letters, not settings.marks
    )
    return handout_page.body(exercises, listing.title, True, options), handout_page.style(columns=2), faults


def lesson(step: UndoStep, listing: Listing, settings: Settings) -> tuple[bytes, list[str]]:
    exercises, faults = _exercises(step, listing, from_the_board=False)
    return lesson_page.page(exercises, listing.title, settings.letters).encode(errors="replace"), faults


def _exercises(step: UndoStep, listing: Listing, *, from_the_board: bool) -> tuple[list[Exercise], list[str]]:
    """An entry that cannot be read keeps its number."""
    if listing.file:
        listing.file.split_to(MOST_PRINTED + 1)
    if len(listing) > MOST_PRINTED:
        raise refuse(f"a page can have at most {MOST_PRINTED} entries; filter the list, or select some")
    exercises, faults = [], []
    for number, item in enumerate(listing.items(), 1):
        try:
            tree, ply = listing.whole(item)
        except FeenError as error:
            faults.append(f"number {number:,} is left out: {listing.fault_of(item, error)}")
            continue
        whole, arrows = tree.playable(), item.arrows
        if from_the_board and number == step.index + 1 and step.at != ply and not _is_solved(step):
            ply, arrows = step.at, ()
        is_game = ply in (0, tree.main_length) and is_whole_game(whole)
        part = whole if is_game else tree.starting_at(ply).playable()
        exercises.append(Exercise(number, part, is_game, item.caption, arrows))
        moves = ((at, node.move) for at, node in enumerate(part.nodes) if at and node.move and not is_game)
        if tree.aside_count:
            faults.append(
                f"number {number:,} is without {plural(tree.aside_count, 'move')} set aside as illegal"
            )
        elif any(operation_faults(part.start, "")) or any(
            not (move.is_pass or is_legal(part.board_before(at), move)) for at, move in moves
        ):
            faults.append(f"the solution of number {number:,} has a move that is illegal")
    if len(faults) > _MOST_FAULTS:
        faults[_MOST_FAULTS:] = [f"{len(faults) - _MOST_FAULTS:,} more have faults"]
    return exercises, faults


def _is_solved(step: UndoStep) -> bool:
    """Whether a puzzle's solution has been played to its end. Then it is the puzzle that is printed."""
    tree = step.tree
    is_puzzle = tree.start.position != tree.start.game.start and step.ply <= puzzle_ply(tree.start)
    return is_puzzle and not tree.playable_children(step.at)

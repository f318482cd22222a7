"""`feen handout`."""

from argparse import Namespace
from collections.abc import Iterator
from itertools import count
from typing import TYPE_CHECKING

from feen._cli.choosing import chosen_inputs
from feen._cli.console import Console, UsageError
from feen._cli.inputs import options_of, output_guarded, require_all_input, require_output_by_option
from feen._cli.reporting import reported
from feen._errors import FeenError
from feen._files.read_entries import located, request_of
from feen._files.suffixes import require_name_of_page
from feen._files.write_entries import whole_file
from feen._reading.requests import read_positions
from feen._reading.results import readings_of
from feen._record.puzzles import PUZZLE_NOTE

if TYPE_CHECKING:
    from feen._render.exercises import Exercise


def handout(arguments: Namespace, console: Console) -> None:
    require_output_by_option(arguments, "handout")
    if arguments.playable and arguments.columns:
        raise UsageError("--columns is for a page to print, and cannot go with --playable")
    if arguments.output in (None, "-"):
        if page := _page(arguments, console):
            # As ASCII, the page survives whatever encoding the shell redirects it through.
            console.write(page.encode("ascii", "xmlcharrefreplace").decode())
        return
    require_name_of_page(arguments.output)
    with output_guarded(arguments, console), whole_file(arguments.output) as file:
        require_all_input(file.write(_page(arguments, console)), console)


def _page(arguments: Namespace, console: Console) -> str:
    """Or "", if what was wrong has been reported."""
    from feen._data.handouts import page_of
    from feen._render import lesson_page
    from feen._render.handout_page import PrintOptions, solution_of

    exercises = list(_exercises(arguments, console))
    if not exercises:
        if not console.status:
            raise UsageError(console.no_position)
        return ""
    if arguments.playable:
        return lesson_page.page(exercises, arguments.title)
    if arguments.answers and not any(map(solution_of, exercises)):
        console.say("no position has a solution, so there is no page of answers")
    options = PrintOptions(arguments.mover_at_bottom)
    return page_of(exercises, arguments.title, arguments.columns or 2, arguments.answers, options)


def _exercises(arguments: Namespace, console: Console) -> Iterator["Exercise"]:
    """An entry that cannot be read keeps its number, so that the others' are those of their file."""
    from feen._data.handouts import exercise_of, without_moves

    options, numbers = options_of(arguments), count(1)
    for source, report in reported(chosen_inputs(arguments, options, console), console):
        for entry in source.layout.entries:
            report.entries += 1
            try:
                replayed = read_positions(request := request_of(entry, options))
            except FeenError as error:
                report.fault(entry, located(error, entry))
                console.say(f"the page has no number {next(numbers):,}")
                continue
            for reading, number in zip(readings_of(request, replayed, None), numbers, strict=False):
                try:
                    exercise = exercise_of(reading, number)
                except FeenError as error:
                    report.fault(entry, located(error, entry))
                    console.say(f"number {number:,} is on the page without its solution")
                    exercise = without_moves(reading, number)
                yield exercise
            noted = [*replayed.notes, *(request.whole[1] if request.whole else ())]
            report.notes(
                entry,
                dict.fromkeys(
                    each.note
                    for each in noted
                    if not each.is_about_moves and each.note != PUZZLE_NOTE and each.audience != "position"
                ),
            )

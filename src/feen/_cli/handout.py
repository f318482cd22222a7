"""`feen handout`."""

from argparse import Namespace
from collections.abc import Iterator

from feen._cli.choosing import chosen_inputs
from feen._cli.console import Console, UsageError
from feen._cli.inputs import options_of, output_guarded, require_all_input
from feen._cli.reporting import reported
from feen._errors import FeenError
from feen._files.read_entries import located, request_of
from feen._files.suffixes import require_name_of_page
from feen._files.write_entries import whole_file
from feen._reading.requests import read_positions
from feen._reading.results import readings_of
from feen._record.puzzles import PUZZLE_NOTE
from feen._record.tree import MoveTree


def handout(arguments: Namespace, console: Console) -> None:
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
    from feen._render.handout_page import solution_of

    trees = list(_trees(arguments, console))
    if not trees:
        if not console.status:
            raise UsageError(console.no_position)
        return ""
    if arguments.answers and not any(map(solution_of, trees)):
        console.say("no position has a solution, so there is no page of answers")
    return page_of(trees, arguments.title, arguments.columns, arguments.answers)


def _trees(arguments: Namespace, console: Console) -> Iterator[MoveTree]:
    from feen._data.handouts import tree_of

    options = options_of(arguments)
    for source, report in reported(chosen_inputs(arguments, options, console), console):
        for entry in source.layout.entries:
            report.entries += 1
            try:
                replayed = read_positions(request := request_of(entry, options))
                readings = readings_of(request, replayed, None)
                yield from [tree_of(reading, arguments.answers) for reading in readings]
            except FeenError as error:
                report.fault(entry, located(error, entry))
                continue
            report.notes(
                entry,
                (
                    each.note
                    for each in replayed.notes
                    if not each.is_about_moves and each.note != PUZZLE_NOTE and each.audience != "position"
                ),
            )

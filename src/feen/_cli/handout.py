"""`feen handout`."""

from argparse import Namespace
from collections.abc import Iterator

from feen._cli.console import NO_POSITION, Console, UsageError
from feen._cli.convert import refuse_own_input
from feen._cli.inputs import options_of, sources
from feen._cli.reporting import Report
from feen._errors import FeenError
from feen._files.reading import located, request_of
from feen._files.writing import whole_file
from feen._formats.reading import read_positions, reading_of
from feen._record.tree import MoveTree


def handout(arguments: Namespace, console: Console) -> None:
    from feen._data.handouts import to_html
    from feen._render.handout import solution_of

    if arguments.output not in (None, "-"):
        refuse_own_input(arguments.output, arguments.inputs)
    trees = list(_trees(arguments, console))
    if not trees:
        if not console.status:
            raise UsageError(NO_POSITION)
        return
    page = to_html(trees, arguments.title, arguments.columns, arguments.answers)
    if arguments.answers and not any(map(solution_of, trees)):
        console.say("no position has a solution, so there is no page of answers")
    if arguments.output in (None, "-"):
        # As ASCII, the page survives whatever encoding the shell redirects it through.
        console.write(page.encode("ascii", "xmlcharrefreplace").decode())
        return
    with whole_file(arguments.output) as file:
        file.write(page)


def _trees(arguments: Namespace, console: Console) -> Iterator[MoveTree]:
    from feen._data.handouts import tree_of

    options = options_of(arguments)
    for source in sources(arguments.inputs, options, console):
        report = Report(source, console)
        for entry in source.layout.entries:
            report.entries += 1
            try:
                replayed = read_positions(request := request_of(entry, options))
                readings = (reading_of(request, replayed, index) for index in range(len(replayed.records)))
                yield from [tree_of(reading, arguments.answers) for reading in readings]
            except FeenError as error:
                report.fault(entry, located(error, entry))
                continue
            report.notes(
                entry,
                (
                    each.note
                    for each in replayed.notes
                    if not each.is_about_moves and each.audience != "position"
                ),
            )
        report.sum_up()

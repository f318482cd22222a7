"""`feen show`."""

from argparse import Namespace
from collections.abc import Iterator
from itertools import islice

from feen._cli.console import NO_POSITION, Console, UsageError
from feen._cli.inputs import options_of, sources
from feen._cli.reporting import Report
from feen._cli.streams import shows_color
from feen._errors import FeenError
from feen._files.reading import read_entry
from feen._reading.results import Reading, readings_of
from feen._tokens import Side

_SVG_OPTIONS = ("size", "highlight", "letters", "arrows", "caption", "monochrome", "numbers")


def readings(arguments: Namespace, console: Console) -> Iterator[Reading]:
    """Each one that can be read. Faults, and each source's notes, go to standard error."""
    options = options_of(arguments)
    for source in sources(arguments.inputs, options, console):
        report = Report(source, console)
        for entry in source.layout.entries:
            report.entries += 1
            try:
                request, replayed = read_entry(entry, options)
            except FeenError as error:
                report.fault(entry, error)
                continue
            report.notes(entry, replayed.notes.of("record"))
            yield from readings_of(request, replayed, entry.line)
        report.sum_up()


def only_reading(arguments: Namespace, console: Console) -> Reading | None:
    """The one position in the inputs, or None if what was wrong has been reported."""
    found = list(islice(readings(arguments, console), 2))
    if len(found) > 1:
        raise UsageError("this takes one position, and the input holds several")
    if not found and not console.status:
        raise UsageError(NO_POSITION)
    return found[0] if found else None


def show(arguments: Namespace, console: Console) -> None:
    orientation = Side.SECOND if arguments.flip else Side.FIRST
    if arguments.svg:
        _show_svg(arguments, orientation, console)
    elif given := [name for name in _SVG_OPTIONS if getattr(arguments, name) not in (None, False)]:
        raise UsageError(f"--{given[0]} goes with --svg")
    else:
        _show_text(arguments, orientation, console)


def _show_text(arguments: Namespace, orientation: Side, console: Console) -> None:
    from feen._render import to_text

    color = shows_color()
    gap = ""
    for record in readings(arguments, console):
        text = to_text(
            record,
            orientation=orientation,
            coordinates=not arguments.no_coordinates,
            color=color,
            plain=arguments.plain,
        )
        console.out(gap + text)
        gap = "\n"
    if not gap and not console.status:
        raise UsageError(NO_POSITION)


def _show_svg(arguments: Namespace, orientation: Side, console: Console) -> None:
    from feen._render import to_svg

    record = only_reading(arguments, console)
    if record is None:
        return
    svg = to_svg(
        record,
        size=arguments.size,
        orientation=orientation,
        coordinates=not arguments.no_coordinates,
        highlight=(arguments.highlight or "").replace(",", " ").split(),
        letters=arguments.letters,
        plain=arguments.plain,
        arrows=[_ends(arrow) for arrow in (arguments.arrows or "").replace(",", " ").split()],
        caption=arguments.caption or "",
        monochrome=arguments.monochrome,
        numbers=arguments.numbers,
    )
    # As ASCII, the picture survives whatever encoding the shell redirects it through.
    console.out(svg.encode("ascii", "xmlcharrefreplace").decode())


def _ends(arrow: str) -> tuple[str, str]:
    start, _, end = arrow.partition("-")
    return start, end or start

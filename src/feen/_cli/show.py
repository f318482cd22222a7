"""`feen show`, `feen moves` and `feen games`."""

from argparse import Namespace
from collections.abc import Iterator
from itertools import islice

from feen._board.game import Game, ini_of, rules_of
from feen._cli.choosing import chosen_inputs
from feen._cli.console import Console, UsageError, shows_color
from feen._cli.inputs import options_of
from feen._cli.reporting import reported
from feen._errors import ErrorCode, FeenError
from feen._files.read_entries import read_entry
from feen._games import catalogue
from feen._games.catalogue.by_name import folded
from feen._games.lookup import named_game
from feen._games.playing import can_judge, outcome_in_words
from feen._notation.limits import show_shape
from feen._reading.results import Reading, readings_of
from feen._tokens import Side

_SVG_OPTIONS = ("size", "highlight", "letters", "arrows", "caption", "monochrome", "numbers")


def _readings(arguments: Namespace, console: Console) -> Iterator[Reading]:
    """Each one that can be read. Faults, and each source's notes, go to standard error."""
    options = options_of(arguments)
    for source, report in reported(chosen_inputs(arguments, options, console), console):
        for entry in source.layout.entries:
            report.entries += 1
            try:
                request, replayed = read_entry(entry, options)
            except FeenError as error:
                report.fault(entry, error)
                continue
            report.notes(entry, replayed.notes.of("record"))
            yield from readings_of(request, replayed, entry.line)


def only_reading(arguments: Namespace, console: Console) -> Reading | None:
    """The one position in the inputs, or None if what was wrong has been reported."""
    found = list(islice(_readings(arguments, console), 2))
    if len(found) > 1:
        raise UsageError("this takes one position, and the input holds several")
    if not found and not console.status:
        raise UsageError(console.no_position)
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
    for record in _readings(arguments, console):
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
        raise UsageError(console.no_position)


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
        arrows=None if arguments.arrows is None else map(_ends, arguments.arrows.replace(",", " ").split()),
        caption=arguments.caption or "",
        monochrome=arguments.monochrome,
        numbers=arguments.numbers,
    )
    # As ASCII, the picture survives whatever encoding the shell redirects it through.
    console.out(svg.encode("ascii", "xmlcharrefreplace").decode())


def _ends(arrow: str) -> tuple[str, str]:
    start, _, end = arrow.partition("-")
    return start, end or start


def moves(arguments: Namespace, console: Console) -> None:
    reading = only_reading(arguments, console)
    if reading is None:
        return
    record = reading.record
    try:
        legal = record.legal_moves(arguments.notation)
    except FeenError as error:
        if error.code is not ErrorCode.UNKNOWN_MOVES:
            raise
        console.position_failed()
        console.say(error.message)
        return
    for move in legal:
        console.out(move)
    if not legal:
        outcome = can_judge(record._board) and record.outcome
        console.say(
            "there is no legal move" + (f": {outcome_in_words(record.game, outcome)}" if outcome else "")
        )


def games(arguments: Namespace, console: Console) -> None:
    word = folded(arguments.word or "")
    listed = arguments.games or catalogue.games()
    found = [game for game in listed if any(word in folded(name) for name in _names(game))]
    if not found:
        try:
            found = [named_game(arguments.word, arguments.games)]
        except FeenError as error:
            console.position_failed()
            console.say(error.message)
            return
    width = max(len(game.id) for game in found)
    for game in found:
        also = f" (also {', '.join(game.aliases)})" if game.aliases else ""
        moves = f"moves in {', '.join(game.notations)}" if game.notations else "moves not known"
        if ini_of(game) and not game.notations:
            moves += f": {rules_of(game).unplayable}"
        console.out(f"{game.id:{width}}  {show_shape(game.shape):>5}  {game.title}{also}; {moves}")


def _names(game: Game) -> list[str]:
    return [game.id, game.title, game.family, show_shape(game.shape), *game.aliases, *game.pieces.values()]

"""The command line's grammar and help."""

import argparse
from collections.abc import Callable, Sequence
from typing import NoReturn

from feen._board.game import Game
from feen._cli import web
from feen._cli.check import check as run_check
from feen._cli.console import Console, UsageError
from feen._cli.convert import convert as run_convert
from feen._cli.handout import handout as run_handout
from feen._cli.lint import lint as run_lint
from feen._cli.show import games as run_games
from feen._cli.show import moves as run_moves
from feen._cli.show import show as run_show
from feen._errors import FeenError
from feen._files.choosing import Choice
from feen._formats.format import checked_game
from feen._formats.registry import FORMATS
from feen._games import playing
from feen._record.flips import FLIPS
from feen._record.tree_trimming import PARTS
from feen._version import __version__

# Chess FEEN starts with "-r". No real argument holds a NUL, so one in front hides the dash from argparse.
_SHIELD = "\0"
# Windows can wait on no more processes than this.
_MOST_JOBS = 61
_INPUT_HELP = "a file, - for standard input (the default), or a position in quotes"

_EXAMPLES = {
    "lint": ["feen lint games.pgn", 'feen lint "7k/8/8/8/8/8/8/K6R w - -"'],
    "convert": [
        "feen convert puzzles.csv -o study.pgn",
        "feen convert --ply all --to fen games.pgn",
        'feen convert games.pgn --where "White~carlsen" --where Result=1-0 -o wins.pgn',
        "feen convert games.pgn --merge --depth 10 -o openings.pgn",
        'feen convert --to fen "k^7/8/8/8/8/8/8/K^7 / W/w"',
    ],
    "show": [
        'feen show "position startpos moves e2e4"',
        "feen show --svg --size 600 problem.sfen > problem.svg",
    ],
    "handout": [
        'feen handout --answers --title "Week 1" --output week.html puzzles.pgn',
        "feen handout --playable --output lesson.html problems.sgf",
    ],
    "moves": ['feen moves "k7/8/1K6/8/8/8/8/7R w - -"', 'feen moves --notation usi "startpos moves 7g7f"'],
    "games": ["feen games shogi", "feen games --games variants.ini"],
    "edit": ["feen edit", 'feen edit "k7/8/8/8/8/8/8/K7 w" --port 9000 --no-browser'],
    "check": ["feen check positions.feen", 'feen check --json "8/8 PB/ W/w"'],
    "site": ["feen site public", "feen site public --lite"],
}
_STATUS = """exit status: 0 when all is well, 1 when an entry failed or --output got none,
2 for wrong use or an unreadable file"""


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        # Some of argparse's messages quote the argument as Python would.
        message = message.replace(_SHIELD, "").replace("\\x00-", "-")
        raise UsageError(f"{message} (see {self.prog} --help)")


def _epilog(examples: list[str]) -> str:
    return "examples:\n" + "".join(f"  {example}\n" for example in examples) + "\n" + _STATUS


def _shielded(word: str) -> str:
    is_position = word.startswith("-") and not word.startswith("--") and "/" in word
    return _SHIELD + word if is_position else word


def _unshielded(argument: str) -> str:
    return argument.removeprefix(_SHIELD)


def _port(argument: str) -> int:
    if not (argument.isascii() and argument.isdigit() and len(argument) < 6 and int(argument) < 2**16):
        raise argparse.ArgumentTypeError("a port is a number from 0 to 65535")
    return int(argument)


def _jobs(argument: str) -> int:
    if not (
        argument.isascii() and argument.isdigit() and len(argument) < 3 and 1 <= int(argument) <= _MOST_JOBS
    ):
        raise argparse.ArgumentTypeError(f"the number of jobs is from 1 to {_MOST_JOBS}")
    return int(argument)


def _games_in(path: str, say: Callable[[str], None]) -> tuple[Game, ...]:
    from feen._games.designer import games_and_differences

    try:
        games, differences = games_and_differences(path)
    except OSError as error:
        raise UsageError(f"{path}: cannot be read: {error.strerror}") from None
    except FeenError as error:
        raise UsageError(f"{path}: {error.message}") from None
    for difference in differences:
        say(f"{path}: {difference}")
    return games


def _add_games_option(add: Callable[..., object]) -> None:
    summary = "a variants.ini with games of your own; may be repeated"
    add(
        "--games",
        type=_unshielded,
        action="append",
        default=[],
        dest="games_files",
        metavar="FILE",
        help=summary,
    )


def _ply(argument: str) -> int | str:
    if argument in ("last", "all"):
        return argument
    if not (argument.isascii() and argument.isdigit() and len(argument) < 10):
        raise argparse.ArgumentTypeError('a ply is 0, a number of moves, "last" or "all"')
    return int(argument)


def _add_reading_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group(
        "reading", "Give these only if feen does not work them out rightly."
    ).add_argument
    add(
        "--from",
        choices=FORMATS,
        type=str.lower,
        dest="source",
        metavar="FORMAT",
        help="the format to read: %(choices)s",
    )
    add("--game", type=_unshielded, metavar="GAME", help='the game, as "feen games" lists it')
    _add_games_option(add)
    add("--ply", type=_ply, metavar="N", help='the position after N moves, or "last" or "all"')
    add("--column", type=_unshielded, metavar="NAME", help="a table's column of positions, or its number")
    add("--encoding", type=_unshielded, metavar="NAME", help="the input's encoding, such as cp1252 or gbk")


def _count(argument: str) -> int:
    if not (argument.isascii() and argument.isdigit() and len(argument) < 10 and int(argument)):
        raise argparse.ArgumentTypeError("give a number from 1")
    return int(argument)


def _parts(argument: str) -> list[str]:
    parts = argument.replace(",", " ").split()
    if not parts or not set(parts) <= set(PARTS):
        raise argparse.ArgumentTypeError(f"give any of {', '.join(PARTS)}, with commas between")
    return parts


def _add_choosing_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("choosing entries").add_argument
    add(
        "--where",
        type=_unshielded,
        action="append",
        metavar="CONDITION",
        help='on a tag, as "White~carlsen" or "Rating<1400", in quotes; may be repeated',
    )
    add("--reaches", type=_unshielded, metavar="POSITION", help='a position, or moves such as "1. e4 c5"')
    add(
        "--material", type=_unshielded, metavar="PIECES", help='each side\'s, as "KRP*vKRP*"; * is any number'
    )
    add(
        "--sort",
        type=_unshielded,
        default="",
        metavar="TAG",
        help="order the entries by this tag, least first",
    )
    add("--reverse", action="store_true", help="with --sort, greatest first")
    add("--limit", type=_count, metavar="N", help="take only the first N entries that are chosen")


def build_parser() -> argparse.ArgumentParser:
    parser = _Parser(
        prog="feen",
        description="Check, convert, show and edit the games, puzzles and positions of board games.",
        epilog=_epilog([examples[0] for examples in _EXAMPLES.values()]),
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"feen {__version__}")
    commands = parser.add_subparsers(metavar="COMMAND", required=True)

    def command(run: Callable[[argparse.Namespace, Console], None], summary: str) -> argparse.ArgumentParser:
        added = commands.add_parser(
            run.__name__,
            help=summary,
            description=f"{summary[0].upper()}{summary[1:]}.",
            epilog=_epilog(_EXAMPLES[run.__name__]),
            formatter_class=argparse.RawDescriptionHelpFormatter,
            allow_abbrev=False,
        )
        added.set_defaults(run=run)
        return added

    check = command(run_check, "check that lines are strict FEEN; for any other format, use lint")
    lint = command(run_lint, "say what is wrong with the games and positions in any format")
    for checker in (check, lint):
        checker.add_argument("--json", action="store_true", help="print one JSON line for each entry")
    lint.add_argument(
        "--moves",
        action=argparse.BooleanOptionalAction,
        default=True,
        help="check every move of every variation, and EPD's moves, or only the positions",
    )
    convert = command(run_convert, "convert games and positions from one format to another")
    convert.add_argument(
        "--to",
        choices=FORMATS,
        type=str.lower,
        metavar="FORMAT",
        help="the format to write: %(choices)s (default: as the output's name says, or else feen)",
    )
    convert.add_argument(
        "-o", "--output", type=_unshielded, metavar="FILE", help="write this file, whole or not at all"
    )
    convert.add_argument(
        "--transform",
        action="append",
        choices=FLIPS,
        type=lambda name: name.replace("-", "_"),
        help="give the position for the other side, or its mirror image; may be repeated",
    )
    convert.add_argument(
        "--skip-impossible", action="store_true", help='leave out what "feen lint" finds impossible'
    )
    convert.add_argument(
        "--moves",
        action=argparse.BooleanOptionalAction,
        help="with --ply, keep the moves after it too; or write each position alone",
    )
    convert.add_argument(
        "--unique",
        action="store_true",
        help="leave out a game that came before, or a position whatever its counters",
    )
    convert.add_argument(
        "--strip", type=_parts, action="extend", metavar="PARTS", help=f"leave out any of {','.join(PARTS)}"
    )
    convert.add_argument("--depth", type=_count, metavar="N", help="keep N plies of each line")
    convert.add_argument(
        "--merge", action="store_true", help="join games into one tree, with each move's count and score"
    )
    for worker in (lint, convert):
        worker.add_argument("--jobs", type=_jobs, default=1, metavar="N", help="work in N processes")

    show = command(run_show, "draw a position in the terminal or as SVG")
    show.add_argument("--flip", action="store_true", help="put the second side at the bottom")
    show.add_argument("--no-coordinates", action="store_true", help="leave out the files' and ranks' names")
    show.add_argument("--svg", action="store_true", help="print an SVG picture")
    show.add_argument("--size", type=int, metavar="PIXELS", help="the SVG's width")
    show.add_argument(
        "--highlight", type=_unshielded, metavar="SQUARES", help="squares to pick out in the SVG, as e2,e4"
    )
    show.add_argument(
        "--arrows", type=_unshielded, metavar="ARROWS", help="arrows and circles in the SVG, as e2-e4,d5"
    )
    show.add_argument("--caption", type=_unshielded, metavar="TEXT", help="words under the SVG's board")
    show.add_argument("--monochrome", action="store_true", help="an SVG in black and white, for print")
    show.add_argument("--numbers", action="store_true", help="the numbers of draughts's squares in the SVG")
    show.add_argument("--letters", action="store_true", help="letters in place of characters in the SVG")
    show.add_argument(
        "--plain",
        action=argparse.BooleanOptionalAction,
        default=True,
        help="as in a book, or with all of FEEN's marks and both hands",
    )

    handout = command(
        run_handout, "write diagrams as a page to print, or puzzles and games as a page to play"
    )
    handout.add_argument("--title", type=_unshielded, default="", metavar="TEXT", help="the page's heading")
    handout.add_argument(
        "--columns", type=int, choices=(1, 2, 3, 4), help="diagrams across a printed page (default: 2)"
    )
    handout.add_argument(
        "--playable", action="store_true", help="a page on which to solve and step through them"
    )
    handout.add_argument(
        "--mover-at-bottom", action="store_true", help="turn each puzzle to the side to move"
    )
    handout.add_argument("--answers", action="store_true", help="add the solutions on a last page")
    handout.add_argument("-o", "--output", type=_unshielded, metavar="FILE", help="write this HTML file")

    moves = command(run_moves, "list a position's legal moves")
    moves.add_argument(
        "--notation", choices=playing.NAMES, help="how to write them (default: as the game's players do)"
    )
    for reader in (check, lint, convert, show, handout, moves):
        reader.add_argument("inputs", nargs="*", type=_unshielded, metavar="INPUT", help=_INPUT_HELP)

    games = command(run_games, "list the games that feen knows, and the notations of their moves")
    games.add_argument(
        "word", nargs="?", type=_unshielded, metavar="WORD", help="part of a name, a family or a piece"
    )
    _add_games_option(games.add_argument)

    edit = command(web.edit, "open the board editor in a browser")
    edit.add_argument(
        "position", nargs="?", type=_unshielded, metavar="POSITION", help="in any format, or a file"
    )
    edit.add_argument(
        "--port",
        type=_port,
        metavar="N",
        help=f"the port to serve on (default: {web.USUAL_PORT}, or a free one)",
    )
    edit.add_argument("--no-browser", action="store_true", help="only print the address")
    for reader in (lint, convert, show, handout, moves, edit):
        _add_reading_options(reader)
    for reader in (check, lint, convert, show, handout, moves, edit):
        _add_choosing_options(reader)

    site = command(web.site, "write the editor as static files")
    site.add_argument("directory", type=_unshielded, metavar="DIR", help="the folder to write")
    site.add_argument("--lite", action="store_true", help='add JupyterLite (needs the "lite" extra)')
    for builder in (edit, site):
        builder.add_argument("--cdn", action="store_true", help="load Pyodide from its official CDN")
    return parser


def parse_arguments(argv: Sequence[str], say: Callable[[str], None]) -> argparse.Namespace:
    """`say` is told where Fairy-Stockfish would play a file of `--games` otherwise."""
    parser = build_parser()
    arguments, left = parser.parse_known_args(list(map(_shielded, argv)))
    # argparse stops collecting inputs at the first option.
    if "inputs" in arguments and not any(word.startswith("-") and word != "-" for word in left):
        arguments.inputs += map(_unshielded, left)
    elif left:
        parser.error(f"unrecognized arguments: {' '.join(left)}")
    if "games_files" in arguments:
        arguments.games = [game for path in arguments.games_files for game in _games_in(path, say)]
    if "game" in arguments:
        try:
            arguments.game = checked_game(arguments.game, tuple(arguments.games))
        except FeenError as error:
            raise UsageError(
                f"argument --game: {error.message} (see feen {arguments.run.__name__} --help)"
            ) from None
    if "where" in arguments:
        if arguments.reverse and not arguments.sort:
            raise UsageError("--reverse goes with --sort")
        arguments.choice = Choice.of(arguments.where, arguments.reaches, arguments.material, arguments.sort)
    return arguments

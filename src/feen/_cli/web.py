"""`feen edit` and `feen site`. They import the site builder when run, so other commands start quickly."""

import errno
import os
from argparse import Namespace
from itertools import islice
from pathlib import Path

from feen._board.game import Game, key_of
from feen._cli.choosing import chosen_inputs
from feen._cli.console import Console, UsageError
from feen._cli.inputs import options_of
from feen._cli.show import only_reading
from feen._excerpt import printable
from feen._files.read_entries import parts
from feen._record import start_record

USUAL_PORT = 8336


def edit(arguments: Namespace, console: Console) -> None:
    import threading
    import webbrowser

    from feen._editor import Editor
    from feen._formats.share import link_fragment
    from feen._site import SiteError, build_site
    from feen._site.server import SiteServer

    is_list = arguments.position is not None and _holds_a_list(arguments)
    if arguments.games and arguments.game is None and (is_list or arguments.position is None):
        raise UsageError("the editor opens one game of your own at a time; say which with --game")
    if (arguments.choice or arguments.limit) and arguments.position is None:
        raise UsageError("there is no file to choose from")
    ending = ""
    extra_files: dict[str, bytes] = {}
    if is_list:
        ending, extra_files = _offered_file(arguments, console)
    elif arguments.position is not None:
        reading = only_reading(Namespace(**vars(arguments), inputs=[arguments.position]), console)
        if reading is None:
            return
        ending = f"#{Editor(reading).dispatch({'type': 'view'})['link']}"
    elif isinstance(arguments.game, Game):
        ending = "#" + link_fragment(start_record(arguments.game))
    try:
        server = SiteServer(USUAL_PORT if arguments.port is None else arguments.port)
    except OSError as error:
        if arguments.port is not None:
            reason = "is in use" if error.errno == errno.EADDRINUSE else f"cannot be used: {error.strerror}"
            raise UsageError(f"port {arguments.port} {reason}; choose another with --port") from None
        server = SiteServer(0)
    with server:
        if not server.address.endswith(f":{USUAL_PORT}/"):
            cause = (
                f"port {USUAL_PORT} is in use" if arguments.port is None else f"this is not port {USUAL_PORT}"
            )
            console.say(f"{cause}, and a browser keeps a separate Recent for each port")
        try:
            server.files = build_site(cdn=arguments.cdn, say=console.say) | extra_files
        except SiteError as error:
            raise UsageError(str(error)) from None
        address = server.address + ending
        console.out(f"The editor is at {address} (Ctrl-C stops it)")
        console.flush()
        if not arguments.no_browser:
            # Some browsers keep their launcher waiting until they close.
            threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()
        server.serve_forever()


def _holds_a_list(arguments: Namespace) -> bool:
    """Whether the argument is a file with more in it than one position on one line."""
    if not os.path.isfile(arguments.position):
        return False
    with open(arguments.position, "rb") as file:
        for part in parts(file, options_of(arguments)):
            entries = list(islice(part.layout.entries, 2))
            return len(entries) > 1 or bool(part.layout.format or part.layout.table)
    return False


def _chosen_part(arguments: Namespace, name: str, data: bytes, console: Console) -> bytes:
    """The file with only the entries that were chosen, each as it came."""
    from feen._editor.state.listing import Listing
    from feen._editor.state.opened import MOST_ENTRIES, Given, OpenedFile
    from feen._editor.storage.original import as_it_came

    options, given = options_of(arguments), Namespace(**vars(arguments), inputs=[arguments.position])
    inputs = chosen_inputs(given, options, console, numbered=True)
    if not (indexes := [entry.number - 1 for source in inputs for entry in source.layout.entries]):
        raise UsageError(console.no_position)
    file = OpenedFile(Given(name, data, options))
    file.split_to(MOST_ENTRIES + 1)
    if not file.is_one_text:
        raise UsageError(f'to choose from {name}, first write the entries to a file with "feen convert"')
    return as_it_came(Listing(file).only(indexes)).data


def _offered_file(arguments: Namespace, console: Console) -> tuple[str, dict[str, bytes]]:
    """The end of an address that opens the file, and the file under a name that cannot be guessed."""
    from urllib.parse import urlencode

    from feen._editor.state.opened import LARGEST_FILE, too_large
    from feen._editor.views.answers import chosen_name

    path = Path(arguments.position)
    if path.stat().st_size > LARGEST_FILE:
        raise too_large(path.name)
    key, name, data = os.urandom(16).hex(), printable(path.name), path.read_bytes()
    if arguments.choice or arguments.limit:
        name, data = chosen_name(name), _chosen_part(arguments, name, data, console)
    game = key_of(arguments.game) if isinstance(arguments.game, Game) else arguments.game
    options = {"format": arguments.source, "game": game, "ply": arguments.ply}
    options |= {"column": arguments.column, "encoding": arguments.encoding}
    given = {name: value for name, value in options.items() if value is not None}
    return "?" + urlencode({"open": key, "name": name, **given}), {f"opened/{key}": data}


def site(arguments: Namespace, console: Console) -> None:
    from feen._site import SiteError, build_site
    from feen._site.folder import write_folder

    try:
        files = build_site(cdn=arguments.cdn, lite=arguments.lite, say=console.say)
        write_folder(Path(arguments.directory), files)
    except SiteError as error:
        raise UsageError(str(error)) from None
    console.out(
        f"Wrote {len(files):,} files to {printable(arguments.directory)}; any static host can serve them"
    )

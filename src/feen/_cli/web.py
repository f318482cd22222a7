"""`feen edit` and `feen site`. They import the site builder when run, so other commands start quickly."""

import errno
from argparse import Namespace
from pathlib import Path

from feen._cli.console import Console, UsageError
from feen._cli.show import only_record
from feen._excerpt import printable

USUAL_PORT = 8336


def edit(arguments: Namespace, console: Console) -> None:
    import threading
    import webbrowser

    from feen._formats.share import link_fragment
    from feen._site import SiteError, build_site
    from feen._site.server import SiteServer

    fragment = ""
    if arguments.position is not None:
        record = only_record(Namespace(**vars(arguments), inputs=[arguments.position]), console)
        if record is None:
            return
        fragment = "#" + link_fragment(record)
    try:
        server = SiteServer(USUAL_PORT if arguments.port is None else arguments.port)
    except OSError as error:
        if arguments.port is not None:
            reason = "is in use" if error.errno == errno.EADDRINUSE else f"cannot be used: {error.strerror}"
            raise UsageError(f"port {arguments.port} {reason}; choose another with --port") from None
        server = SiteServer(0)
    with server:
        try:
            server.files = build_site(cdn=arguments.cdn, say=console.say)
        except SiteError as error:
            raise UsageError(str(error)) from None
        address = server.address + fragment
        console.out(f"The editor is at {address} (Ctrl-C stops it)")
        console.flush()
        if not arguments.no_browser:
            # Some browsers keep their launcher waiting until they close.
            threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()
        server.serve_forever()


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

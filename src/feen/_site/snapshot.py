"""A memory snapshot of Pyodide with the editor imported, from which the page starts much sooner."""

import gzip
import shutil
import tempfile
import zlib
from collections.abc import Callable
from pathlib import Path

from feen._site import pyodide
from feen._site.page import digest
from feen._site.tools import Files, SiteError, cache_folder, run, write_whole

EMPTY_ZIP = b"PK\x05\x06" + bytes(18)
_SCRIPT = Path(__file__).with_name("snapshot.mjs")
_KEPT = 3


def make_snapshot(runtime: Files, wheel: bytes, say: Callable[[str], None]) -> bytes | None:
    """Gzipped, and cached for each wheel. None if it cannot be made: the page then starts normally."""
    path = cache_folder() / "snapshots" / f"{pyodide.VERSION}-{digest(wheel)}.gz"
    try:
        gzip.decompress(snapshot := path.read_bytes())
        return snapshot
    except (OSError, EOFError, zlib.error):
        pass
    say("preparing a fast start for the page (once, a few seconds)")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for file, data in {**runtime, "feen.whl": wheel}.items():
            (folder / file).write_bytes(data)
        try:
            run(
                [shutil.which("node") or "node", str(_SCRIPT)], folder, "the page will start more slowly ({})"
            )
        except SiteError as error:
            say(str(error))
            return None
        snapshot = gzip.compress((folder / "snapshot").read_bytes(), 6, mtime=0)
    write_whole(path, snapshot)
    for old in sorted(path.parent.glob("*.gz"), key=lambda each: each.stat().st_mtime)[:-_KEPT]:
        old.unlink(missing_ok=True)
    return snapshot

"""A compiled standard library with feen in it and little else, from which the page starts much sooner."""

import gzip
import shutil
import tempfile
import zlib
from collections.abc import Callable
from pathlib import Path

from feen._site import pyodide
from feen._site.page import digest
from feen._site.tools import Files, SiteError, cache_folder, run, write_whole

_HERE = Path(__file__).parent
_KEPT = 3


def slim_library(runtime: Files, wheel: bytes, say: Callable[[str], None]) -> bytes | None:
    """A stored zip, gzipped whole, and cached for each wheel. None if it cannot be made."""
    path = cache_folder() / "libraries" / f"{pyodide.VERSION}-{digest(wheel)}.gz"
    try:
        gzip.decompress(library := path.read_bytes())
        return library
    except (OSError, EOFError, zlib.error):
        pass
    say("preparing a fast start for the page (once, a few seconds)")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for file, data in {**runtime, "feen.whl": wheel}.items():
            (folder / file).write_bytes(data)
        shutil.copy(_HERE / "packing.py", folder)
        command = [shutil.which("node") or "node", str(_HERE / "slim.mjs")]
        try:
            run(command, folder, "the page will start more slowly ({})")
        except SiteError as error:
            say(str(error))
            return None
        library = gzip.compress((folder / "slim.zip").read_bytes(), mtime=0)
    write_whole(path, library)
    for old in sorted(path.parent.glob("*.gz"), key=lambda each: each.stat().st_mtime)[:-_KEPT]:
        old.unlink(missing_ok=True)
    return library

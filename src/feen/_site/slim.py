"""A compiled standard library with feen in it and little else, from which the page starts much sooner."""

import gzip
import shutil
import tempfile
import zlib
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from feen._site import pyodide
from feen._site.page import digest
from feen._site.tools import Files, SiteError, cache_folder, run, write_whole

_HERE = Path(__file__).parent
_PARTS = ("library", "modules")
_KEPT = 3 * len(_PARTS)


def slim_library(runtime: Files, wheel: bytes, say: Callable[[str], None]) -> Files | None:
    """The two parts that packing.py makes, each gzipped, and cached for each wheel. None if that fails."""
    cache = cache_folder() / "libraries"
    paths = {part: cache / f"{pyodide.VERSION}-{digest(wheel)}-{part}.gz" for part in _PARTS}
    with suppress(OSError, EOFError, zlib.error):
        parts = {part: path.read_bytes() for part, path in paths.items()}
        if all(map(gzip.decompress, parts.values())):
            return parts
    say("preparing a fast start for the page (once, a few seconds)")
    try:
        parts = _packed(runtime, wheel)
    except SiteError as error:
        say(str(error))
        return None
    for part, path in paths.items():
        write_whole(path, parts[part])
    for old in sorted(cache.glob("*.gz"), key=lambda each: each.stat().st_mtime)[:-_KEPT]:
        old.unlink(missing_ok=True)
    return parts


def _packed(runtime: Files, wheel: bytes) -> Files:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for file, data in {**runtime, "feen.whl": wheel}.items():
            (folder / file).write_bytes(data)
        for file in ("packing.py", "unpacking.py"):
            shutil.copy(_HERE / file, folder)
        command = [shutil.which("node") or "node", str(_HERE / "slim.mjs")]
        run(command, folder, "the page will start more slowly ({})")
        return {part: gzip.compress((folder / part).read_bytes(), mtime=0) for part in _PARTS}

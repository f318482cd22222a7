"""The pinned Pyodide: fetched once with npm, checked against its hash, and cached for the user."""

import base64
import hashlib
import io
import shutil
import tarfile
import tempfile
from collections.abc import Callable
from pathlib import Path

from feen._site.tools import Files, SiteError, cache_folder, run, write_whole

VERSION = "314.0.8"
# npm's `dist.integrity` for this version.
SHA512 = "74Wq1kXOC+CCEzAfxuRAO701nAcCMLjf8NrwvWpu8S41dVMXwXmLQ05dYB+F4e46AdnGo0oq7YHSVUpHsoarLQ=="
CDN = f"https://cdn.jsdelivr.net/pyodide/v{VERSION}/full/"
STDLIB = "python_stdlib.zip"
LOCK = "pyodide-lock.json"
FILES = ("pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm", STDLIB, LOCK)
# What the progress bar counts: the files that Pyodide fetches, as opposed to imports.
DOWNLOAD_BYTES = 12_260_000

_ARCHIVE = f"pyodide-{VERSION}.tgz"


def _verified(path: Path) -> bytes | None:
    data = path.read_bytes() if path.is_file() else b""
    return data if hashlib.sha512(data).digest() == base64.b64decode(SHA512) else None


def is_cached() -> bool:
    return _verified(cache_folder() / _ARCHIVE) is not None


def load(say: Callable[[str], None]) -> Files:
    data = _verified(cache_folder() / _ARCHIVE) or _download(say)
    with tarfile.open(fileobj=io.BytesIO(data)) as archive:
        members = ((name, archive.extractfile(f"package/{name}")) for name in FILES)
        return {name: member.read() for name, member in members if member}


def _download(say: Callable[[str], None]) -> bytes:
    say(f"fetching Pyodide {VERSION} with npm (once, 6.5 MB)")
    failure = f"could not fetch Pyodide {VERSION} ({{}}); try again, or use --cdn"
    with tempfile.TemporaryDirectory() as folder:
        command = [
            shutil.which("npm") or "npm",
            "pack",
            f"pyodide@{VERSION}",
            "--ignore-scripts",
            "--fetch-retries=0",
        ]
        run(command, Path(folder), failure)
        data = _verified(Path(folder, _ARCHIVE))
    if data is None:
        raise SiteError(failure.format("what npm gave does not have the pinned hash"))
    write_whole(cache_folder() / _ARCHIVE, data)
    return data

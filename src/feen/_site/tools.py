"""What the site's builders share: the user's cache, and running other programs."""

import os
import subprocess
import sys
from pathlib import Path

from feen._files.replacing import replacing

# A site, or part of one: contents by relative path.
Files = dict[str, bytes]

_LONGEST_RUN_SECONDS = 600


class SiteError(Exception):
    """The site cannot be built or written. The message is one line."""


def cache_folder() -> Path:
    if chosen := os.environ.get("FEEN_CACHE_DIR"):
        return Path(chosen).absolute()
    usual = {"win32": "AppData/Local", "darwin": "Library/Caches"}.get(sys.platform, ".cache")
    return Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / usual) / "feen"


def write_whole(path: Path, data: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    with replacing(path) as file:
        file.write(data)


def run(command: list[str], folder: Path, failure: str) -> None:
    """Run a program quietly. If it fails, `failure` gets the most telling line that it printed."""
    try:
        done = subprocess.run(
            command,
            cwd=folder,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
            errors="replace",
            timeout=_LONGEST_RUN_SECONDS,
        )
    except subprocess.TimeoutExpired:
        raise SiteError(failure.format(f"no result after {_LONGEST_RUN_SECONDS} seconds")) from None
    except OSError as error:
        raise SiteError(failure.format(f"{Path(command[0]).name}: {error.strerror}")) from None
    if done.returncode:
        lines = [line.strip() for line in done.stderr.splitlines() if 0 < len(line.strip()) < 300]
        telling = [line for line in lines if "error" in line.lower()] or lines
        raise SiteError(failure.format(telling[0] if telling else f"exit status {done.returncode}"))

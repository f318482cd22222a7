"""Assembling the static site: the page, the wheel, Pyodide and JupyterLite."""

import shutil
from collections.abc import Callable

from feen._site import pyodide
from feen._site.page import Runtime, digest, page_files
from feen._site.slim import slim_library
from feen._site.tools import Files, SiteError
from feen._site.wheel import WHEEL_PATH, build_wheel, index_files

__all__ = ["SiteError", "build_site"]


def build_site(*, cdn: bool, lite: bool = False, say: Callable[[str], None]) -> Files:
    """Every file of the site. `say` is told of slow steps and of anything done another way."""
    reason = "as asked" if cdn else ""
    if not cdn and not shutil.which("npm") and not pyodide.is_cached():
        reason = "since npm was not found"
    if lite and reason:
        raise SiteError("--lite needs its own copy of Pyodide, so it needs npm and cannot go with --cdn")

    wheel = build_wheel()
    files = {WHEEL_PATH: wheel, **index_files(wheel)}
    wheel_url = f"{WHEEL_PATH}?v={digest(wheel)}"
    if reason:
        say(f"the page will load Pyodide {pyodide.VERSION} from its official CDN, {reason}")
    base = pyodide.CDN if reason else f"pyodide/v{pyodide.VERSION}/"
    engine = [base + name for name in pyodide.FILES if name != pyodide.STDLIB]
    runtimes = [Runtime(base, wheel_url, [*engine, base + pyodide.STDLIB, wheel_url], pyodide.DOWNLOAD_BYTES)]

    if not reason:
        local = pyodide.load(say)
        files |= {base + name: data for name, data in local.items()}
        if lite:
            from feen._site.lite import lite_files

            files |= lite_files(base, local, wheel, say)
        if parts := slim_library(local, wheel, say):
            # Not named .gz, which some hosts would unpack on the way.
            urls = {part: f"libraries/{digest(data)}.bin" for part, data in parts.items()}
            files |= {urls[part]: data for part, data in parts.items()}
            size = pyodide.DOWNLOAD_BYTES - len(local[pyodide.STDLIB]) + sum(map(len, parts.values()))
            runtimes.insert(0, Runtime(base, wheel_url, [*engine, *urls.values()], size, **urls))
    return files | page_files(runtimes, lite)

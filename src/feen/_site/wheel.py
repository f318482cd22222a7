"""The site's wheel. A wheel cannot hold itself, so it is packed again from what is installed."""

import hashlib
from importlib import metadata

from feen._assets import PACKAGE, files_under, web_files
from feen._site.tools import Files, SiteError
from feen._site.wheel_packing import pack_wheel
from feen._version import __version__

WHEEL_NAME = f"feen-{__version__}-py3-none-any.whl"
WHEEL_PATH = f"wheels/{WHEEL_NAME}"
_INFO = f"feen-{__version__}.dist-info"
_TAGS = "Wheel-Version: 1.0\nGenerator: feen\nRoot-Is-Purelib: true\nTag: py3-none-any\n"


def build_wheel() -> bytes:
    try:
        installed = metadata.distribution("feen")
    except metadata.PackageNotFoundError:
        raise SiteError("feen must be installed, with pip, before it can publish its wheel") from None
    files = {f"feen/{name}": data for name, data in files_under(PACKAGE).items()}
    if "feen/_web.json" not in files:
        files |= {f"feen/_web/{name}": data for name, data in web_files().items()}
    for name in ("METADATA", "entry_points.txt", "licenses/LICENSE"):
        files[f"{_INFO}/{name}"] = (installed.read_text(name) or "").encode()
    # An editable install keeps the version that it was made at, and installers refuse a wheel that has two.
    files[f"{_INFO}/METADATA"] = files[f"{_INFO}/METADATA"].replace(
        f"\nVersion: {installed.version}\n".encode(), f"\nVersion: {__version__}\n".encode(), 1
    )
    files[f"{_INFO}/WHEEL"] = _TAGS.encode()
    return pack_wheel(files, _INFO)


def index_files(wheel: bytes) -> Files:
    """A simple package index, as pip and micropip read."""
    page = '<!DOCTYPE html>\n<html lang="en"><title>feen</title><body><a href="{}">{}</a></body></html>\n'
    link = f"../../{WHEEL_PATH}#sha256={hashlib.sha256(wheel).hexdigest()}"
    return {
        "simple/index.html": page.format("feen/", "feen").encode(),
        "simple/feen/index.html": page.format(link, WHEEL_NAME).encode(),
    }

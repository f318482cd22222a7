"""The site's wheel. A wheel cannot hold itself, so it is zipped again from what is installed."""

import base64
import hashlib
import io
import zipfile
from importlib import metadata

from feen._assets import PACKAGE, files_under, web_files
from feen._site.tools import Files, SiteError
from feen._version import __version__

WHEEL_NAME = f"feen-{__version__}-py3-none-any.whl"
WHEEL_PATH = f"wheels/{WHEEL_NAME}"
_INFO = f"feen-{__version__}.dist-info"
_TAGS = "Wheel-Version: 1.0\nGenerator: feen\nRoot-Is-Purelib: true\nTag: py3-none-any\n"


def build_wheel() -> bytes:
    if not (PACKAGE / "__init__.py").exists():
        raise SiteError("the editor needs feen's source files; give PyInstaller --collect-all feen")
    try:
        installed = metadata.distribution("feen")
    except metadata.PackageNotFoundError:
        raise SiteError("feen must be installed, with pip, before it can publish its wheel") from None
    files = {f"feen/{name}": data for name, data in files_under(PACKAGE).items()}
    files |= {f"feen/_web/{name}": data for name, data in web_files().items()}
    for name in ("METADATA", "entry_points.txt", "licenses/LICENSE"):
        files[f"{_INFO}/{name}"] = (installed.read_text(name) or "").encode()
    # An editable install keeps the version that it was made at, and installers refuse a wheel that has two.
    files[f"{_INFO}/METADATA"] = files[f"{_INFO}/METADATA"].replace(
        f"\nVersion: {installed.version}\n".encode(), f"\nVersion: {__version__}\n".encode(), 1
    )
    files[f"{_INFO}/WHEEL"] = _TAGS.encode()
    files = dict(sorted(files.items()))
    record = "".join(f"{name},sha256={_record_hash(data)},{len(data)}\n" for name, data in files.items())
    files[f"{_INFO}/RECORD"] = f"{record}{_INFO}/RECORD,,\n".encode()
    return _zipped(files)


def _record_hash(data: bytes) -> str:
    return base64.urlsafe_b64encode(hashlib.sha256(data).digest()).decode().rstrip("=")


def _zipped(files: Files) -> bytes:
    """With no dates, so that the same files always give the same bytes."""
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, data in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = 0o100644 << 16
            archive.writestr(entry, data, zipfile.ZIP_DEFLATED)
    return packed.getvalue()


def index_files(wheel: bytes) -> Files:
    """A simple package index, as pip and micropip read."""
    page = '<!DOCTYPE html>\n<html lang="en"><title>feen</title><body><a href="{}">{}</a></body></html>\n'
    link = f"../../{WHEEL_PATH}#sha256={hashlib.sha256(wheel).hexdigest()}"
    return {
        "simple/index.html": page.format("feen/", "feen").encode(),
        "simple/feen/index.html": page.format(link, WHEEL_NAME).encode(),
    }

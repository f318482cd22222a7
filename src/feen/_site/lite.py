"""A JupyterLite that runs on the site's own Pyodide and needs no other host."""

import hashlib
import json
import os
import re
import sys
import tempfile
from collections.abc import Callable
from contextlib import suppress
from importlib import metadata
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from feen._assets import files_under
from feen._site import pyodide
from feen._site.page import digest
from feen._site.tools import Files, SiteError, cache_folder, run, write_whole
from feen._site.wheel import WHEEL_NAME
from feen._version import __version__

# npm's Pyodide has a lock file but no wheels. These, and what they depend on, are fetched at its versions.
_FROM_THE_LOCK = ["micropip", "ipython", "jedi", "typing-extensions"]
# Added to the lock file, where a bare `micropip.install` looks. Each has its version and dependencies.
_ADDED = {
    "comm": ("0.2.3", []),
    "psygnal": ("0.17.0", []),
    "ipywidgets": ("8.1.9", ["comm", "ipython", "traitlets"]),
    "anywidget": ("0.11.0", ["ipywidgets", "psygnal", "typing-extensions"]),
}
_KERNEL = "@jupyterlite/pyodide-kernel-extension:kernel"
# The browser extensions that the notebooks need, by the distribution that installs each.
_EXTENSIONS = {
    "anywidget": "anywidget",
    "jupyterlab-widgets": "@jupyter-widgets/jupyterlab-manager",
    "jupyterlite-pyodide-kernel": "@jupyterlite/pyodide-kernel-extension",
}
_OWN_WORKERS = "own_workers.js"
_INSTALL = 'in feen\'s checkout, run pip install ".[lite]"'


def lite_files(pyodide_base: str, runtime: Files, wheel: bytes, say: Callable[[str], None]) -> Files:
    if not all(
        map(find_spec, ["jupyterlite_core", "jupyterlite_pyodide_kernel", "jupyter_server", "anywidget"])
    ):
        raise SiteError(f'--lite needs the "lite" extra: {_INSTALL}')
    say("building JupyterLite")
    packages = _packages(json.loads(runtime[pyodide.LOCK]), wheel)
    folder = f"packages/{digest(packages[pyodide.LOCK])}"
    kernel = {
        "pyodideUrl": f"./../{pyodide_base}pyodide.mjs",
        "loadPyodideOptions": {"lockFileURL": f"./{folder}/{pyodide.LOCK}"},
        "disablePyPIFallback": True,
    }
    files = _build({"appName": "feen notebooks", "litePluginSettings": {_KERNEL: kernel}})
    _require_extensions(files)
    files |= _pages_that_spare_other_workers(files)
    files |= {f"{folder}/{name}": data for name, data in packages.items()}
    return {f"lite/{name}": data for name, data in files.items()}


def _canonical(name: str) -> str:
    return name.lower().replace("_", "-")


def _packages(lock: dict[str, Any], wheel: bytes) -> Files:
    """The wheels that the kernel and the widget need, and a lock file that lists just those."""
    entries = {name: _entry(name, version, depends) for name, (version, depends) in _ADDED.items()}
    pending = list(_FROM_THE_LOCK)
    while pending:
        name = _canonical(pending.pop())
        if name not in entries:
            entries[name] = lock["packages"][name]
            pending += entries[name]["depends"]
    files = _download({name: entry["version"] for name, entry in entries.items()}, lock["info"]["python"])
    files[WHEEL_NAME], entries["feen"] = wheel, _entry("feen", __version__, [])
    for file, data in files.items():
        entries[_canonical(file.partition("-")[0])] |= {
            "file_name": file,
            "sha256": hashlib.sha256(data).hexdigest(),
        }
    return {**files, pyodide.LOCK: json.dumps({"info": lock["info"], "packages": entries}).encode()}


def _entry(name: str, version: str, depends: list[str]) -> dict[str, Any]:
    fixed = {"install_dir": "site", "package_type": "package", "unvendored_tests": False}
    return {"name": name, "version": version, "depends": depends, "imports": [name], **fixed}


def _download(versions: dict[str, str], python: str) -> Files:
    pins = sorted(f"{name}=={version}" for name, version in versions.items())
    cache = cache_folder() / "wheels" / digest(" ".join(pins).encode())
    if len(list(cache.glob("*.whl"))) != len(pins):
        with tempfile.TemporaryDirectory() as folder:
            pure = ["--no-deps", "--only-binary=:all:", f"--python-version={python}", "--platform=any"]
            failure = "could not fetch JupyterLite's wheels ({})"
            run([sys.executable, "-m", "pip", "download", *pure, *pins], Path(folder), failure)
            for name, data in files_under(Path(folder)).items():
                write_whole(cache / name, data)
    return {path.name: path.read_bytes() for path in sorted(cache.glob("*.whl"))}


def _build(config: dict[str, Any]) -> Files:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        write_whole(folder / "jupyter-lite.json", json.dumps({"jupyter-config-data": config}).encode())
        # This plugin needs a notebook, and logs an error in the console app, which has none.
        repl = {"jupyter-config-data": {"disabledExtensions": ["@jupyterlab/codemirror-extension:commands"]}}
        write_whole(folder / "repl/jupyter-lite.json", json.dumps(repl).encode())
        write_whole(folder / "files/tour.ipynb", json.dumps(_tour_notebook(), indent=1).encode())
        build = {"federated_extensions": _extensions_outside_the_prefix()}
        write_whole(folder / "jupyter_lite_config.json", json.dumps({"LiteBuildConfig": build}).encode())
        options = ["--output-dir=out", "--apps=lab", "--apps=repl", "--no-sourcemaps"]
        run(
            [sys.executable, "-m", "jupyterlite_core", "build", *options],
            folder,
            "JupyterLite did not build ({})",
        )
        return files_under(folder / "out")


def _extensions_outside_the_prefix() -> list[str]:
    """Left to itself, JupyterLite looks only under sys.prefix, and so misses `pip install --user`."""
    folders = []
    for distribution, extension in _EXTENSIONS.items():
        if Path(sys.prefix, "share/jupyter/labextensions", extension).is_dir():
            continue
        with suppress(metadata.PackageNotFoundError):
            for file in metadata.files(distribution) or ():
                if file.match(f"labextensions/{extension}/package.json") and os.path.isfile(file.locate()):
                    folders.append(os.path.dirname(os.path.realpath(file.locate())))
    return folders


def _require_extensions(files: Files) -> None:
    config = json.loads(files["jupyter-lite.json"])["jupyter-config-data"]
    built = {extension["name"] for extension in config.get("federated_extensions", ())}
    if missing := sorted(set(_EXTENSIONS.values()) - built):
        raise SiteError(f"JupyterLite was built without {', '.join(missing)}: {_INSTALL}")


def _pages_that_spare_other_workers(files: Files) -> Files:
    pages = {_OWN_WORKERS: Path(__file__).with_name(_OWN_WORKERS).read_bytes()}
    for name, data in files.items():
        if name.endswith("index.html"):
            script = f'<script src="{"../" * name.count("/")}{_OWN_WORKERS}"></script>'
            pages[name] = data.replace(b"<head>", b"<head>" + script.encode(), 1)
    return pages


def _tour_notebook() -> dict[str, Any]:
    """tour.md as a notebook: each Python block is a code cell."""
    parts = re.split(r"```(?:python)?\n", Path(__file__).with_name("tour.md").read_text(encoding="utf-8"))
    kinds: list[dict[str, Any]] = [
        {"cell_type": "markdown"},
        {"cell_type": "code", "execution_count": None, "outputs": []},
    ]
    cells = [
        {**kinds[number % 2], "id": f"cell-{number}", "metadata": {}, "source": part.strip()}
        for number, part in enumerate(parts)
        if part.strip()
    ]
    kernel = {"name": "python", "display_name": "Python (Pyodide)", "language": "python"}
    return {"nbformat": 4, "nbformat_minor": 5, "metadata": {"kernelspec": kernel}, "cells": cells}

"""The page's own files, with the blanks filled in."""

import hashlib
import json
from dataclasses import asdict, dataclass
from string import Template

from feen._assets import web_files
from feen._editor import Editor
from feen._site.tools import Files
from feen._site.wheel import WHEEL_PATH

_POLICY = (
    "default-src 'none'; script-src 'self' blob: 'wasm-unsafe-eval'{cdn}; connect-src 'self'{cdn}; "
    "worker-src 'self' blob:; style-src 'self'; img-src 'self' blob:; base-uri 'none'; form-action 'none'"
)


@dataclass(frozen=True)
class Runtime:
    """One way for the page to start Python. See web/python.js."""

    pyodide: str
    wheel: str
    urls: list[str]
    bytes: int
    library: str | None = None
    modules: str | None = None


def digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()[:16]


def _in_a_script(data: object) -> str:
    return json.dumps(data, separators=(",", ":")).replace("<", "\\u003c")


def page_files(runtimes: list[Runtime], lite: bool) -> Files:
    sources = web_files()
    index, worker, editor = (
        sources.pop(name).decode() for name in ("index.html", "service-worker.js", "view/editor.html")
    )
    del sources["widget.js"], sources["view/types.js"], sources["view/model.js"]
    # A folder named after its contents means that no cache can mix the files of two deployments.
    app = "app/" + digest(b"".join(sources.values()))
    files = {f"{app}/{name}": data for name, data in sources.items()}

    start = Editor().dispatch({"type": "view"})
    site = {
        "wheel": WHEEL_PATH,
        "lite": lite,
        "start": start,
        "blank": {"squares": {}, "controls": [], "sites": [], "own": {**start["own"], "text": ""}},
    }
    modules = [
        name
        for name in files
        if name.endswith(".js") and not name.endswith(("/worker.js", "/rescue.js", "/python.js"))
    ]
    base = runtimes[0].pyodide
    page = Template(index).substitute(
        app=app,
        policy=_POLICY.format(cdn=f" {base}" if "://" in base else ""),
        preloads="\n    ".join(f'<link rel="modulepreload" href="{name}" />' for name in modules),
        editor=editor,
        runtimes=_in_a_script(list(map(asdict, runtimes))),
        site=_in_a_script(site),
    )
    manifest = {
        "version": digest(page.encode()),
        "page": list(files),
        "runtimes": [each.urls for each in runtimes],
    }
    worker = worker.replace('"$manifest"', json.dumps(json.dumps(manifest)))
    # The page comes last, so that a folder being rewritten never names files that are not there yet.
    return {**files, "service-worker.js": worker.encode(), "index.html": page.encode()}

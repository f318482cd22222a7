"""The page's cut-down standard library must do all that a whole Python does for the editor."""

import base64
import bz2
import datetime
import encodings
import gzip
import io
import json
import lzma
import pkgutil
import random
import subprocess
import zipfile
from pathlib import Path

import feen
from feen._editor import Editor
from feen._editor.decoding import ACTIONS, QUERIES
from feen._formats.registry import FORMATS
from feen._site import pyodide
from feen._site.slim import slim_library
from feen._site.wheel import build_wheel
from tests.editor.actions import random_edit, random_play
from tests.editor.test_designs import CAMEL, design
from tests.files.samples import ROOK, SAMPLES
from tests.files.test_workbooks import by_xlsxwriter
from tests.fuzz.samples import INI, RECORDS

PASTES = Path(__file__).parents[1] / "reading/pastes.jsonl"
FAMILIES = ["chess", "shogi", "xiangqi", "go9", "gomoku", "draughts", "flipello", "duck"]
ENCODINGS = [
    "utf-8-sig",
    "utf-16",
    "utf-16-be",
    "utf-32",
    "cp932",
    "euc_jp",
    "gbk",
    "cp950",
    "cp949",
    "cp1252",
]
# Zstandard frames may hold their content as it is, so no compressor is needed to make one.
ZSTANDARD = (
    b"\x28\xb5\x2f\xfd\x20" + bytes([len(ROOK)]) + (len(ROOK) * 8 + 1).to_bytes(3, "little") + ROOK.encode()
)
QUESTIONS = [
    {"ask": "exports"},
    {"ask": "picture"},
    {"ask": "explain", "offset": 1},
    {"ask": "explain", "square": 0},
    {"ask": "rows", "start": 0, "count": 3},
    {"ask": "sheet"},
]


def zipped(data):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("a", data)
        archive.writestr("é", data)
    return packed.getvalue()


def opening(data, **options):
    return {"type": "open_file", "file": {"name": "a", "data": base64.b64encode(data).decode(), **options}}


def file_requests():
    for text in SAMPLES.values():
        for encoding in ENCODINGS:
            yield opening(text.encode(encoding, "replace"))
            yield from [{"type": "go_on"}, {"type": "ply", "by": 1}, {"type": "choose", "by": 1}]
            yield from [{"type": "transform", "name": "flip_files"}, {"ask": "save", "format": ""}]
        yield from [{"type": "next_bad"}, {"ask": "is_file", "text": text}, *QUESTIONS]
        yield from ({"ask": "save", "format": format} for format in FORMATS)
        yield {"type": "filter", "text": "Date>2020.01 ｅ", "sort": "Date", "reaches": True}
        yield from [{"type": "go_on"}, {"type": "select", "on": True}, {"type": "filter", "text": ""}]
    for pack in (
        gzip.compress,
        bz2.compress,
        lzma.compress,
        zipped,
        lambda data: gzip.compress(zipped(data)),
    ):
        data = pack(SAMPLES["csv"].encode())
        yield from [opening(data), {"type": "go_on"}, {"ask": "save", "format": "csv"}, opening(data[:-20])]
    workbook = by_xlsxwriter([["FEN", "Day"], [ROOK, datetime.date(2024, 2, 29)]])
    yield from [opening(workbook), {"ask": "save", "format": "csv"}, opening(workbook[:-30])]
    for codec in pkgutil.iter_modules(encodings.__path__):
        if codec.name not in ("mbcs", "oem"):  # Windows alone has these.
            yield opening(ROOK.encode() + b" ; \xe9", encoding=codec.name)


def position_requests():
    for game in feen.games():
        yield from [{"type": "preset", "name": game.id}, {"type": "transform", "name": "flip_colors"}]
        yield from QUESTIONS[:3]
    for line in PASTES.read_text(encoding="utf-8").splitlines():
        yield {"type": "text", "text": json.loads(line)["text"]}
    for text in ("8/\u200b\u2603 / W/w", "4k3/8/8/8/8/8/8/2R1K3 w Q -", "&#x38; / W/w"):
        yield {"type": "text", "text": text, "pasted": text}
    yield from [{"type": kind} for kind in ("rewrite", "undo", "redo", "clear_arrows", "view")]
    yield from [{"type": "game", "name": name} for name in ("chess", "chses")]
    yield from [{"type": "keep_position", "game": "atomic"}, {"type": "remedy", "problem": "", "label": ""}]
    yield from [{"type": kind, "fragment": "K7%20/%20W/w&caption=%C3%A9"} for kind in ("open", "link")]
    yield {"ask": "games"}
    pick = random.Random(1).choice
    yield from (random_edit(pick) for _ in range(1000))


def play_requests():
    """Moves in each family, saved in every format and opened again. An editor here says which are legal."""
    editor, pick = Editor(), random.Random(1).choice
    for name in FAMILIES:
        view = editor.respond(request := {"type": "preset", "name": name})
        yield request
        for _ in range(25):
            view = editor.respond(request := random_play(pick, view))
            yield request
        yield from ({"type": "notation", "name": each} for each in feen.find_game(name).notations)
        yield from ({"type": "label", "square": 0, "sign": sign} for sign in ("cross", "letter"))
        yield from ({"ask": "save", "format": format} for format in (*FORMATS, "html"))
        yield {"type": "start"}
    for data in RECORDS.values():
        yield from [opening(data.encode()), {"type": "go_on"}, {"type": "walk", "to": "end"}]
        yield from [{"type": "title", "text": "A"}, {"ask": "save", "format": ""}, *QUESTIONS]


def design_requests():
    camel = design(CAMEL, files=7, ranks=7)
    yield from [{"ask": "draft"}, {"ask": "preview", "design": camel}, {"type": "new_game", "design": camel}]
    yield from [{"type": "play_text", "text": "a3"}, {"ask": "save", "format": "ini"}, opening(INI.encode())]


def comparable(response):
    """Without the parts that hold a file's random name."""
    return {key: part for key, part in json.loads(response).items() if key != "savedList"}


def test_nothing_that_the_editor_can_do_needs_a_module_that_was_left_out(tmp_path, monkeypatch):
    requests = [*file_requests(), *position_requests(), *play_requests(), *design_requests()]
    used = {request.get("type") or request["ask"] for request in requests}
    assert used == {*ACTIONS, *QUERIES}
    runtime, wheel = pyodide.load(print), build_wheel()
    for name in set(runtime) - {pyodide.STDLIB}:
        (tmp_path / name).write_bytes(runtime[name])
    for name, data in slim_library(runtime, wheel, print).items():
        (tmp_path / name).write_bytes(gzip.decompress(data))
    texts = list(map(json.dumps, [*requests, opening(ZSTANDARD)]))
    (tmp_path / "requests.json").write_text(json.dumps(texts))
    subprocess.run(["node", Path(__file__).with_name("editor_in_pyodide.mjs")], cwd=tmp_path, check=True)
    results = json.loads((tmp_path / "results.json").read_bytes())

    whole = [
        name
        for data in (runtime[pyodide.STDLIB], wheel)
        for name in zipfile.ZipFile(io.BytesIO(data)).namelist()
    ]
    modules = {name.removesuffix(".py").removesuffix("/__init__").replace("/", ".") for name in whole}
    assert modules & set(results["missing"]) == set()
    assert results["compiled"] == [], "the start's patterns and dataclasses come compiled"
    *responses, zstandard = map(comparable, results["responses"])
    assert zstandard["own"]["text"] == ROOK
    # A file is read in slices of time, so the clock stands still here as it did in Pyodide.
    monkeypatch.setattr("time.monotonic", lambda: 0)
    desktop = Editor()
    for text, response in zip(texts[:-1], responses, strict=True):
        assert response == comparable(desktop.respond_json(text)), text

"""Packing a wheel small: without comments, and with small files joined, since a zip compresses each apart.

The build's hook runs this file too, so it imports nothing of feen's.
"""

import ast
import base64
import hashlib
import io
import json
import re
import tokenize
import zipfile

_SCRIPT_COMMENT = re.compile(r"^[ ]*+(?:/\*(?:[^*]|\*(?!/))*+\*/|//.*+)$", re.MULTILINE)
_BUNDLED = re.compile(r"feen/(?:_cli|_editor|_files|_render|_formats|_games/\w+)/(?:\w+/)*(?!_)\w+\.py")
# Type checkers cannot see into a bundle, so what defines a public name, or a type that one takes, stays out.
_TYPED = re.compile(
    r"""feen/ (?: _files/(?:sources|writing) | _render/(?:annotations|svg|text)
              | _formats/(?:boards|options|reading|results|sites) ) \.py""",
    re.VERBOSE,
)
_BUNDLE = "_bundle.py"
_WEB = "feen/_web/"
_JOINED_WEB = "feen/_web.json"
_INDENT = "    "
_Definition = ast.Module | ast.ClassDef | ast.FunctionDef


def pack_wheel(files: dict[str, bytes], info: str) -> bytes:
    """`info` is the folder of the metadata. The same files always give the same bytes."""
    if _JOINED_WEB not in files:  # Those of an installed wheel have been through this.
        public = set(re.findall(r"\w+", files["feen/__init__.py"].decode()))
        files = {name: _without_comments(name, data, public) for name, data in sorted(files.items())}
        files = _join_web(_bundle_modules(files))
    files = dict(sorted(files.items()))
    record = "".join(f"{name},sha256={_record_hash(data)},{len(data)}\n" for name, data in files.items())
    files[f"{info}/RECORD"] = f"{record}{info}/RECORD,,\n".encode()
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, data in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = 0o100644 << 16
            archive.writestr(entry, data, zipfile.ZIP_DEFLATED, 9)
    return packed.getvalue()


def read_wheel(wheel: bytes) -> dict[str, bytes]:
    with zipfile.ZipFile(io.BytesIO(wheel)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def unbundle_modules(files: dict[str, bytes]) -> dict[str, bytes]:
    """A wheel's files, with each module in its own again and each line at its number in the source."""
    apart = {name: data for name, data in files.items() if not name.endswith(_BUNDLE)}
    for name in files.keys() - apart.keys():
        lines = files[name].decode().split("\n")
        for row in _rows_to_indent(files[name]):
            lines[row] = lines[row].removeprefix(_INDENT)
        for part in ast.parse(files[name]).body:
            module = lines[part.lineno - 1].split('"')[1]
            source = "\n".join([*lines[part.lineno : part.end_lineno], ""])
            apart[module.replace(".", "/") + ".py"] = source.encode()
    return apart


def _bundle_modules(files: dict[str, bytes]) -> dict[str, bytes]:
    """See feen/_bundles.py."""
    packed: dict[str, bytes] = {}
    for name, data in files.items():
        # An import from __future__ has to start a file.
        if not _BUNDLED.fullmatch(name) or _TYPED.fullmatch(name) or b"from __future__" in data:
            packed[name] = data
            continue
        lines = data.decode().split("\n")
        for row in _rows_to_indent(data):
            lines[row] = lines[row] and _INDENT + lines[row]
        module = name.removesuffix(".py").replace("/", ".")
        source = "\n".join([f'if __name__ == "{module}":', *lines])
        bundle = f"{name.rpartition('/')[0]}/{_BUNDLE}"
        packed[bundle] = packed.get(bundle, b"") + source.encode()
    return packed


def _rows_to_indent(source: bytes) -> set[int]:
    """All but those that start inside a string, counted from 0."""
    rows = set(range(source.count(b"\n") + 1))
    has_long_strings = any(sign in source for sign in (b'"""', b"'''", b"\\\n"))
    for node in ast.walk(ast.parse(source)) if has_long_strings else ():
        if isinstance(node, (ast.Constant, ast.JoinedStr)):
            rows -= set(range(node.lineno, node.end_lineno or 0))
    return rows


def _join_web(files: dict[str, bytes]) -> dict[str, bytes]:
    """See feen/_assets.py."""
    web = {name.removeprefix(_WEB): data.decode() for name, data in files.items() if name.startswith(_WEB)}
    others = {name: data for name, data in files.items() if not name.startswith(_WEB)}
    return others | {_JOINED_WEB: json.dumps(web, ensure_ascii=False, indent=0).encode()}


def _record_hash(data: bytes) -> str:
    return base64.urlsafe_b64encode(hashlib.sha256(data).digest()).decode().rstrip("=")


def _without_comments(name: str, data: bytes, public: set[str]) -> bytes:
    if name.endswith((".js", ".mjs", ".css")):
        return _SCRIPT_COMMENT.sub(lambda comment: "\n" * comment[0].count("\n"), data.decode()).encode()
    if not name.endswith(".py"):
        return data
    lines, module = data.decode().split("\n"), ast.parse(data)
    for token in tokenize.tokenize(io.BytesIO(data).readline) if b"#" in data else ():
        if token.type == tokenize.COMMENT:
            row, column = token.start
            lines[row - 1] = lines[row - 1][:column].rstrip()
    # help() needs those of the public names, and of the classes that the tokens inherit from.
    is_public = name == "feen/__init__.py" or name.startswith("feen/_tokens/")
    for part in () if is_public else [module, *module.body]:
        if isinstance(part, _Definition) and getattr(part, "name", "") not in public:
            for inner in [part] if part is module else ast.walk(part):
                _blank_docstring(inner, lines)
    return "\n".join(lines).encode()


def _blank_docstring(node: ast.AST, lines: list[str]) -> None:
    """Unless it is all of a body. A dataclass keeps it too, or it would spend long making one up."""
    if not (isinstance(node, _Definition) and ast.get_docstring(node) and len(node.body) > 1):
        return
    if not (isinstance(node, ast.ClassDef) and node.decorator_list):
        first, last = node.body[0].lineno, node.body[0].end_lineno or 0
        lines[first - 1 : last] = [""] * (last - first + 1)

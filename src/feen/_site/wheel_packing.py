"""Packing a wheel, without the comments that are a sixth of its download. Every line keeps its number.

The build's hook runs this file too, so it imports nothing of feen's.
"""

import ast
import base64
import hashlib
import io
import re
import tokenize
import zipfile

_SCRIPT_COMMENT = re.compile(r"^[ ]*+(?:/\*(?:[^*]|\*(?!/))*+\*/|//.*+)$", re.MULTILINE)
_Definition = ast.Module | ast.ClassDef | ast.FunctionDef


def pack_wheel(files: dict[str, bytes], info: str) -> bytes:
    """`info` is the folder of the metadata. The same files always give the same bytes."""
    public = set(re.findall(r"\w+", files["feen/__init__.py"].decode()))
    files = {name: _without_comments(name, data, public) for name, data in sorted(files.items())}
    record = "".join(f"{name},sha256={_record_hash(data)},{len(data)}\n" for name, data in files.items())
    files[f"{info}/RECORD"] = f"{record}{info}/RECORD,,\n".encode()
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, data in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = 0o100644 << 16
            archive.writestr(entry, data, zipfile.ZIP_DEFLATED, 9)
    return packed.getvalue()


def _record_hash(data: bytes) -> str:
    return base64.urlsafe_b64encode(hashlib.sha256(data).digest()).decode().rstrip("=")


def _without_comments(name: str, data: bytes, public: set[str]) -> bytes:
    if name.endswith((".js", ".mjs", ".css")):
        return _SCRIPT_COMMENT.sub(lambda comment: "\n" * comment[0].count("\n"), data.decode()).encode()
    if not name.endswith(".py"):
        return data
    lines, module = data.decode().split("\n"), ast.parse(data)
    for token in tokenize.tokenize(io.BytesIO(data).readline):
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

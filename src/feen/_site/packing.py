"""Runs inside Pyodide: compiles the modules that Pyodide and the editor use into a small standard library."""

import importlib
import sys
from types import CodeType, SimpleNamespace
from typing import Any

# What the standard library itself imports only when it is needed.
_LATE = ("traceback", "warnings", "linecache", "unicodedata", "ast", "stringprep", "quopri", "base64")
# feen's parts that the page never uses.
_LEFT_OUT = ("_cli", "_data", "_site", "_widget", "_assets", "__main__")
# The first bytes of a compiled module after the magic number: flags, a time and a size, none of them used.
_HEADER = bytes(12)


def pack() -> tuple[bytes, bytes]:
    """A zip of what Pyodide needs to start, and the other modules, which can download while it does."""
    needed_to_start = {*sys.modules, "encodings.cp437", "unpacking"}
    for name in (*_LATE, "unpacking"):
        importlib.import_module(name)
    compiled = _compiled_at_the_start()
    _import_the_editor()
    loaded = {name: getattr(module, "__spec__", None) for name, module in sys.modules.items()}

    import io
    import marshal
    import pkgutil
    import zipfile
    from importlib.util import MAGIC_NUMBER, find_spec

    for codec in pkgutil.iter_modules(sys.modules["encodings"].__path__):
        loaded[f"encodings.{codec.name}"] = find_spec(f"encodings.{codec.name}")
    library, others = io.BytesIO(), {}
    with zipfile.ZipFile(library, "w") as archive:
        for name, spec in sorted(loaded.items()):
            if spec is None or spec.name != name or not (spec.origin or "").endswith(".py"):
                continue
            is_package = spec.submodule_search_locations is not None
            path = name.replace(".", "/") + ("/__init__.py" if is_package else ".py")
            source = spec.loader.get_data(spec.origin)
            if name == "feen._assets":
                # The library holds only modules, so the files that the editor needs become one.
                source = f"def lesson_files(): return {sys.modules[name].lesson_files()!r}".encode()
            code = marshal.dumps(_compiled(source, path))
            if name in needed_to_start:
                archive.writestr(zipfile.ZipInfo(path + "c"), MAGIC_NUMBER + _HEADER + code)
            else:
                others[name] = is_package, code
    return library.getvalue(), marshal.dumps((others, *compiled))


def _compiled(source: bytes, path: str) -> CodeType:
    """Without docstrings. A dataclass that has none spends long making one up, so each gets a blank."""
    import ast

    tree = ast.parse(source)
    for node in ast.walk(tree):
        if isinstance(node, ast.ClassDef) and "dataclass" in "".join(map(ast.unparse, node.decorator_list)):
            node.body += ast.parse("__doc__ = ' '").body
        # Each function's annotations compile to a second function, and the editor reads only classes'.
        if path.startswith("feen/"):
            if isinstance(node, ast.FunctionDef):
                node.returns = None
            elif isinstance(node, ast.arg):
                node.annotation = None
        # Columns only serve to underline source that is not there, and are much of the download.
        if hasattr(node, "lineno"):
            vars(node).update(col_offset=-1, end_col_offset=-1, end_lineno=node.lineno)
    return compile(tree, path, "exec", dont_inherit=True, optimize=2)


def _compiled_at_the_start() -> tuple[dict[tuple[Any, int], Any], dict[str, CodeType]]:
    """Starts an editor, half of which is to compile regular expressions and dataclasses' methods."""
    import dataclasses
    import re

    compiler, patterns, methods = vars(re)["_compiler"], {}, {}
    engine, compile_pattern = compiler._sre, compiler.compile
    programs = []

    def keep_program(text: Any, flags: int, code: list[int], *groups: Any) -> Any:
        programs.append((int(flags), list(map(int, code)), *groups))
        return engine.compile(text, flags, code, *groups)

    def keep_pattern(text: Any, flags: int = 0) -> Any:
        pattern = compile_pattern(text, flags)
        patterns[text, int(flags)] = programs.pop()
        return pattern

    def keep_methods(source: str, *scopes: Any) -> None:
        methods[source] = _compiled(source.encode(), "<string>")
        exec(source, *scopes)

    compiler._sre, compiler.compile = (
        SimpleNamespace(**vars(engine) | {"compile": keep_program}),
        keep_pattern,
    )
    vars(dataclasses)["exec"] = keep_methods
    importlib.import_module("feen._editor").Editor().respond({"type": "open", "fragment": ""})
    compiler._sre, compiler.compile = engine, compile_pattern
    del vars(dataclasses)["exec"]
    return patterns, methods


def _import_the_editor() -> None:
    """Each of feen's modules, and whatever any function in them imports."""
    import ast
    from contextlib import suppress
    from pathlib import Path

    package = Path(str(importlib.import_module("feen").__file__)).parent
    for path in package.rglob("*.py"):
        parts = path.relative_to(package).with_suffix("").parts
        if parts[0] in _LEFT_OUT:
            continue
        names = [".".join(("feen", *parts)).removesuffix(".__init__")]
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.Import):
                names += [alias.name for alias in node.names]
            elif isinstance(node, ast.ImportFrom) and node.module and not node.module.startswith("feen"):
                names += [node.module, *(f"{node.module}.{alias.name}" for alias in node.names)]
        for name in names:
            with suppress(ImportError):  # Most names that are taken from a module are not modules.
                importlib.import_module(name)

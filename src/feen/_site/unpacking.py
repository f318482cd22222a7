"""Runs inside Pyodide, under this name alone: makes the modules that packing.py set aside importable."""

import dataclasses
import marshal
import re
import sys
from importlib.machinery import ModuleSpec
from types import CodeType, ModuleType
from typing import Any


class _Importer:
    def __init__(self, modules: dict[str, tuple[bool, bytes]]) -> None:
        self._modules = modules

    def find_spec(self, name: str, path: object, target: object = None) -> ModuleSpec | None:
        if name not in self._modules:
            return None
        is_package, _ = self._modules[name]
        return ModuleSpec(name, self, is_package=is_package)  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        _, code = self._modules[module.__name__]
        exec(marshal.loads(code), vars(module))


def install(path: str) -> None:
    with open(path, "rb") as file:
        modules, patterns, methods = marshal.loads(file.read())
    sys.meta_path.insert(0, _Importer(modules))
    _use_compiled(patterns, methods)


def _use_compiled(patterns: dict[tuple[Any, int], Any], methods: dict[str, CodeType]) -> None:
    """What packing.py saw `re` and `dataclasses` compile is taken from it. They compile anything else."""
    compiler = vars(re)["_compiler"]
    compile_pattern = compiler.compile

    def pattern(text: Any, flags: int = 0) -> Any:
        known = patterns.get((text, flags))
        return compiler._sre.compile(text, *known) if known else compile_pattern(text, flags)

    compiler.compile = pattern
    vars(dataclasses)["exec"] = lambda source, *scopes: exec(methods.get(source) or source, *scopes)

"""Runs inside Pyodide, under this name alone: makes the modules that packing.py set aside importable."""

import marshal
import sys
from importlib.machinery import ModuleSpec
from types import ModuleType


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
        sys.meta_path.insert(0, _Importer(marshal.loads(file.read())))

"""Imports the modules that the wheel holds together in one file for their folder, which packs much smaller.

Such a bundle is ordinary Python, so installers compile it and tracebacks quote it. Each module's source
stands under `if __name__ == "its name":`. A checkout has no bundles; `_site/wheel_packing.py` makes them.
"""

import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from importlib.machinery import ModuleSpec
    from types import CodeType, ModuleType


class _BundleImporter:
    def __init__(self) -> None:
        self._bundles: dict[str, tuple[CodeType, str | None]] = {}

    def find_spec(
        self, name: str, path: "Sequence[str] | None", target: object = None
    ) -> "ModuleSpec | None":
        if not name.startswith("feen."):
            return None
        from importlib.machinery import ModuleSpec, PathFinder

        bundle = name.rpartition(".")[0] + "._bundle"
        if bundle not in self._bundles:
            if not (found := PathFinder.find_spec(bundle, path)):
                return None
            self._bundles[bundle] = found.loader.get_code(bundle), found.origin  # type: ignore[union-attr]
        code, origin = self._bundles[bundle]
        if name not in code.co_consts:
            return None
        spec = ModuleSpec(name, self, origin=origin, loader_state=code)  # type: ignore[arg-type]
        spec.has_location = True
        return spec

    def create_module(self, spec: "ModuleSpec") -> None:
        return None

    def exec_module(self, module: "ModuleType") -> None:
        exec(module.__spec__.loader_state, vars(module))  # type: ignore[union-attr]


# Last, so that it is asked only for what has no file of its own.
sys.meta_path.append(_BundleImporter())

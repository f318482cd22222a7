"""Packs the built wheel again, as the site packs its own."""

import runpy
from pathlib import Path

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class PackAgain(BuildHookInterface):
    def finalize(self, version, build_data, artifact_path):
        if version == "editable":
            return
        packing = runpy.run_path(f"{self.root}/src/feen/_site/wheel_packing.py")
        files = packing["read_wheel"](Path(artifact_path).read_bytes())
        record = next(name for name in files if name.endswith(".dist-info/RECORD"))
        del files[record]
        Path(artifact_path).write_bytes(packing["pack_wheel"](files, record.removesuffix("/RECORD")))

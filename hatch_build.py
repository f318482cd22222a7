"""Packs the built wheel again, as the site packs its own."""

import runpy
import zipfile
from pathlib import Path

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class PackAgain(BuildHookInterface):
    def finalize(self, version, build_data, artifact_path):
        if version == "editable":
            return
        with zipfile.ZipFile(artifact_path) as wheel:
            files = {name: wheel.read(name) for name in wheel.namelist()}
        record = next(name for name in files if name.endswith(".dist-info/RECORD"))
        del files[record]
        pack_wheel = runpy.run_path(f"{self.root}/src/feen/_site/wheel_packing.py")["pack_wheel"]
        Path(artifact_path).write_bytes(pack_wheel(files, record.removesuffix("/RECORD")))

import os
import subprocess
import sys
from pathlib import Path

import pytest
from filelock import FileLock


@pytest.fixture(scope="session")
def built_once(tmp_path_factory):
    """Calls `build` with a folder of that name, unless another of the run's processes has."""
    base = tmp_path_factory.getbasetemp()
    base = base.parent if "PYTEST_XDIST_WORKER" in os.environ else base

    def folder_of(name, build):
        with FileLock(base / f"{name}.lock"):
            if not (done := base / f"{name}.done").exists():
                build(base / name)
                done.touch()
        return base / name

    return folder_of


@pytest.fixture(scope="session")
def built_wheel(built_once):
    """The wheel, built from the sdist, which lies beside it."""
    command = [sys.executable, "-m", "build", "--no-isolation", Path(__file__).parent, "--outdir"]
    return next(
        built_once("dist", lambda folder: subprocess.run([*command, folder], check=True)).glob("*.whl")
    )

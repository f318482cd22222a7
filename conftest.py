import subprocess
import sys
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def built_wheel(tmp_path_factory):
    """The wheel, built from the sdist, which lies beside it."""
    folder = tmp_path_factory.mktemp("dist")
    command = [sys.executable, "-m", "build", "--no-isolation", "--outdir", folder, Path(__file__).parent]
    subprocess.run(command, check=True)
    return next(folder.glob("*.whl"))

import venv
import zipfile

import pytest

from tests.cli.running import scripts_of


@pytest.fixture(scope="session")
def unpacked(built_wheel, tmp_path_factory):
    """A Python that has the wheel's files and no other feen."""
    folder = tmp_path_factory.mktemp("unpacked")
    venv.create(folder)
    zipfile.ZipFile(built_wheel).extractall(next(folder.rglob("site-packages")))
    return scripts_of(folder) / "python"

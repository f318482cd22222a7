"""What feen adds to JupyterLite. Its build and pip's download are stood in for; e2e has the real ones."""

import hashlib
import json
from importlib import metadata

import nbformat
import pytest

from feen._site import SiteError, lite, pyodide
from feen._site.tools import write_whole

DEPENDS = {"micropip": [], "ipython": ["Prompt_Toolkit"], "jedi": [], "typing-extensions": []}
DEPENDS |= {"prompt-toolkit": ["jedi"], "unused": []}
LOCK = {
    "info": {"python": "3.14.0"},
    "packages": {name: {"version": "1", "depends": depends} for name, depends in DEPENDS.items()},
}
EXTENSIONS = ["anywidget", "@jupyter-widgets/jupyterlab-manager", "@jupyterlite/pyodide-kernel-extension"]


@pytest.fixture
def build(tmp_path, monkeypatch):
    """Gives the files, and the programs that were run."""
    monkeypatch.setenv("FEEN_CACHE_DIR", str(tmp_path))

    def lite_files(extensions=EXTENSIONS):
        ran = []

        def run(command, folder, failure):
            ran.append(command[2])
            for pin in (word for word in command if "==" in word):
                write_whole(folder / f"{pin.replace('-', '_').replace('==', '-')}-py3.whl", pin.encode())
            if command[2] == "jupyterlite_core":
                for path in [each for each in folder.rglob("*") if each.is_file()]:
                    write_whole(folder / "out/given" / path.relative_to(folder), path.read_bytes())
                config = {"federated_extensions": [{"name": name} for name in extensions]}
                write_whole(
                    folder / "out/jupyter-lite.json", json.dumps({"jupyter-config-data": config}).encode()
                )
                write_whole(folder / "out/lab/index.html", b"<head></head>")

        monkeypatch.setattr(lite, "run", run)
        files = lite.lite_files("pyodide/", {pyodide.LOCK: json.dumps(LOCK).encode()}, b"wheel", ran.append)
        return files, ran

    return lite_files


def test_the_kernels_lock_file_lists_just_the_wheels_beside_it(build):
    files, ran = build()
    config = json.loads(files["lite/given/jupyter-lite.json"])["jupyter-config-data"]
    [kernel] = config["litePluginSettings"].values()
    path = "lite/" + kernel["loadPyodideOptions"]["lockFileURL"].removeprefix("./")
    packages = json.loads(files[path])["packages"]
    assert ({"feen", "anywidget", "prompt-toolkit"} <= set(packages), "unused" in packages) == (True, False)
    for entry in packages.values():
        data = files[path.replace(pyodide.LOCK, entry["file_name"])]
        assert hashlib.sha256(data).hexdigest() == entry["sha256"]
    assert (ran, build()[1]) == (["building JupyterLite", "pip", "jupyterlite_core"], [ran[0], ran[2]])


def test_the_build_gets_the_tour_and_its_settings_and_each_page_the_script(build):
    files, _ = build()
    tour = nbformat.reads(files["lite/given/files/tour.ipynb"].decode(), 4)
    nbformat.validate(tour)
    assert (tour.cells[0].cell_type, all(cell.source for cell in tour.cells)) == ("markdown", True)
    assert any(cell.cell_type == "code" and "import feen" in cell.source for cell in tour.cells)
    assert {"lite/given/repl/jupyter-lite.json", "lite/given/jupyter_lite_config.json"} <= set(files)
    assert files["lite/lab/index.html"] == b'<head><script src="../own_workers.js"></script></head>'
    assert "lite/own_workers.js" in files


def test_a_missing_extension_or_extra_is_named(build, monkeypatch):
    with pytest.raises(SiteError, match="built without anywidget: "):
        build(EXTENSIONS[1:])
    monkeypatch.setattr(lite, "find_spec", lambda name: name != "jupyter_server")
    with pytest.raises(SiteError, match='needs the "lite" extra'):
        build()


def test_extensions_are_pointed_out_only_if_the_prefix_lacks_them(tmp_path, monkeypatch):
    monkeypatch.setattr("sys.prefix", str(tmp_path))
    (tmp_path / "share/jupyter/labextensions/anywidget").mkdir(parents=True)
    found = [folder.replace("\\", "/") for folder in lite._extensions_outside_the_prefix()]
    assert {folder.partition("labextensions/")[2] for folder in found} == set(EXTENSIONS[1:])


def test_an_extension_that_is_listed_but_was_deleted_is_not_pointed_out(tmp_path, monkeypatch):
    listed = metadata.PackagePath(f"share/jupyter/labextensions/{EXTENSIONS[0]}/package.json")
    listed.dist = metadata.PathDistribution(tmp_path / "a-1.dist-info")
    monkeypatch.setattr("sys.prefix", str(tmp_path))
    monkeypatch.setattr(metadata, "files", lambda distribution: [listed])
    assert lite._extensions_outside_the_prefix() == []

"""The editor's HTML, CSS and JavaScript, which the site and the widget both use."""

from pathlib import Path

PACKAGE = Path(__file__).resolve().parent
_LITTER = {"__pycache__", ".DS_Store", "Thumbs.db", "desktop.ini"}


def web_files() -> dict[str, bytes]:
    """A wheel has them inside the package. A checkout has them at the top, in web/."""
    return files_under(PACKAGE / "_web") or files_under(PACKAGE.parent.parent / "web")


def lesson_files() -> dict[str, str]:
    """What a page to play is made of. The editor's small library has its own copy of this function."""
    files = files_under(PACKAGE / "_web/lesson") or files_under(PACKAGE.parent.parent / "web/lesson")
    return {name: data.decode() for name, data in files.items()}


def files_under(folder: Path) -> dict[str, bytes]:
    """Every file by its relative path, less Python's caches and what file managers leave behind."""
    return {
        path.relative_to(folder).as_posix(): path.read_bytes()
        for path in sorted(folder.rglob("*"))
        if path.is_file()
        and not _LITTER.intersection(path.relative_to(folder).parts)
        and path.name[:2] != "._"
    }

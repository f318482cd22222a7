"""Writing a site into a folder without touching anything that feen did not put there."""

import json
from contextlib import suppress
from pathlib import Path, PurePosixPath

from feen._site.page import digest
from feen._site.tools import Files, SiteError, write_whole

# Each file that was written, and the digests that it may have.
_MANIFEST = ".feen-site.json"
_VERSION = 1


def write_folder(folder: Path, files: Files) -> None:
    if folder.exists() and not folder.is_dir():
        raise SiteError(f"{folder} is not a folder")
    known = _read_manifest(folder)
    wanted = {name: _digests(data) for name, data in files.items()}
    found = {name: _found(folder, name) for name in {**known, **wanted}}
    for name in wanted:
        if found[name] is not None and not _is_among(found[name], wanted[name] + known.get(name, [])):
            raise SiteError(f"{folder / name} is in the way, and feen did not write it; nothing was changed")

    # Both versions are claimed first, so that an interrupted run can be run again.
    _write_manifest(folder, {name: known.get(name, []) + wanted.get(name, []) for name in found})
    for name, data in files.items():
        if found[name] != wanted[name]:
            write_whole(folder / name, data)
    for name in known.keys() - wanted.keys():
        # Notebooks hold the addresses of older wheels.
        if _is_among(found[name], known[name]) and not name.startswith("wheels/"):
            (folder / name).unlink()
            with suppress(OSError):
                for parent in Path(name).parents[:-1]:
                    (folder / parent).rmdir()
    _write_manifest(
        folder, {name: kept for name, kept in known.items() if name.startswith("wheels/")} | wanted
    )


def _digests(data: bytes) -> list[str]:
    """Git may change line endings, so a file is also known by its digest with Unix's."""
    return list(dict.fromkeys([digest(data), digest(data.replace(b"\r\n", b"\n"))]))


def _is_among(found: list[str] | None, digests: list[str]) -> bool:
    return any(each in digests for each in found or ())


def _found(folder: Path, name: str) -> list[str] | None:
    """The digests of the file at `name`, None if the way is clear, or none if something else is in it."""
    path = folder / name
    for parent in Path(name).parents[:-1]:
        if (folder / parent).is_symlink() or (folder / parent).is_file():
            return []
    if path.is_symlink() or (path.exists() and not path.is_file()):
        return []
    return _digests(path.read_bytes()) if path.exists() else None


def _read_manifest(folder: Path) -> dict[str, list[str]]:
    path = folder / _MANIFEST
    if not path.exists():
        return {}
    try:
        manifest = json.loads(path.read_bytes())
        if manifest["version"] != _VERSION:
            raise SiteError(f"{path} is from a later feen, so update this one; nothing was changed")
        return {name: list(digests) for name, digests in manifest["files"].items() if _is_inside(name)}
    except (ValueError, LookupError, TypeError, AttributeError):
        raise SiteError(f"{path} is not a list of files that feen wrote; nothing was changed") from None


def _is_inside(name: str) -> bool:
    return not Path(name).anchor and "\\" not in name and ".." not in PurePosixPath(name).parts


def _write_manifest(folder: Path, files: dict[str, list[str]]) -> None:
    write_whole(folder / _MANIFEST, json.dumps({"version": _VERSION, "files": files}, indent=0).encode())

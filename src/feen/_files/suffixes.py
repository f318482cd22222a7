"""What a file's name promises: a format, an encoding and a compression."""

import os
from contextlib import suppress
from importlib import import_module
from typing import Any

from feen._errors import refuse
from feen._formats.format import Format
from feen._formats.registry import FORMATS

FilePath = str | os.PathLike[str]

# The module that compresses as each suffix promises, or "" if there is none.
_COMPRESSORS = {".gz": "gzip", ".bz2": "bz2", ".xz": "lzma", ".zip": "zipfile", ".zst": "compression.zstd"}
_COMPRESSORS |= dict.fromkeys([".7z", ".br", ".bzip2", ".gzip", ".lz", ".lz4", ".lzma", ".rar", ".z"], "")
_COMPRESSORS |= dict.fromkeys([".zstd", ".tar", ".tbz2", ".tgz", ".txz"], "")
# The formats that may stand under each suffix. The first is the one that it asks for.
_FORMATS = {f".{name}": [name] for name in FORMATS} | {
    ".fen": ["fen", "xiangqi", "fairy", "draughts"],
    ".kifu": ["kif"],
    ".ki2u": ["ki2"],
}
_JSON_FORMATS = ("jkf", "pon")
_PAGES = (".html", ".htm")
_OTHERS = """
    .xlsx .xlsm .xlsb .xls .ods .numbers .tsv .tab .json .jsonl .ndjson .xml .yaml .yml .toml .ini
    .parquet .arrow .feather .npy .npz .pkl .pickle .h5 .pt .db .sqlite .sqlite3 .sql .ipynb
    .png .jpg .jpeg .gif .webp .svg .bmp .tif .tiff .eps .ps .pdf .xhtml
    .doc .docx .odt .rtf .tex .md .epub .pptx
    .cbh .cbv .cbf .ctg .si4 .sg4 .si5 .bin .binpack .bpgn .hcpe .psv
    .xqf .cbr .cbl .gib .ngf .ugf .ugi .wtb .ggf
"""
_PROMISING = {*_FORMATS, *_PAGES, *_OTHERS.split()}


def format_to_write(path: FilePath, asked: Format | None) -> Format | None:
    """The one that was asked for, or else the name's. None if the name is neutral, as `.txt` is."""
    suffix = suffix_of(path)
    if suffix not in _PROMISING or (asked and suffix == ".json" and asked.name in _JSON_FORMATS):
        return asked
    if suffix not in _FORMATS:
        advice = {
            ".json": "for JSON, ask for the format pon or jkf",
            ".svg": 'for a picture, use "feen show --svg"',
        }
        advice |= dict.fromkeys(_PAGES, 'for a page, use "feen handout"')
        usual = "end the name in a format's, such as .pgn, .csv or .fen, or in .txt"
        raise refuse(f"feen cannot convert to a {suffix} file; {advice.get(suffix, usual)}")
    named = FORMATS[_FORMATS[suffix][0]]
    if asked and asked.name not in _FORMATS[suffix]:
        own = f".{asked.suffix or asked.name}"
        raise refuse(
            f"a {suffix} file is for {named.title}, not {asked.title}; end the name in {own} or .txt"
        )
    return asked or named


def require_name_of_page(path: FilePath) -> None:
    if (suffix := suffix_of(path)) in _PROMISING and suffix not in _PAGES:
        raise refuse(
            f"a handout is HTML, not a {suffix} file; end the name in .html, and print it from a browser"
        )


def encoding_to_write(path: FilePath) -> str:
    """Shogi's programs go by the name alone."""
    return "cp932" if suffix_of(path) in (".kif", ".ki2") else "utf-8"


def suffix_of(path: FilePath) -> str:
    """Before any compression's, as the ".pgn" of "a.pgn.gz"."""
    name, suffix = os.path.splitext(os.path.basename(path).lower())
    return os.path.splitext(name)[1] if suffix in _COMPRESSORS else suffix


def compressor_of(path: FilePath) -> Any:
    """The module, or None for a plain file."""
    suffix = os.path.splitext(path)[1].lower()
    if suffix not in _COMPRESSORS:
        return None
    if suffix_of(path) in _COMPRESSORS:
        suffix = ".tar" if suffix_of(path) == ".tar" else suffix_of(path) + suffix
    with suppress(ImportError):
        if module := _COMPRESSORS.get(suffix):
            return import_module(module)
    reason = " before Python 3.14" if suffix == ".zst" else ""
    raise refuse(f"feen cannot write a {suffix} file{reason}; end the name in .gz, .bz2, .xz or .zip")

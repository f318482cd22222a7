"""SGF, the game record of Go and gomoku. All but its detection loads when it is first used."""

import re
from typing import TYPE_CHECKING

from feen._formats.format import Format, on_first_use
from feen._formats.sgf.splitting import SgfSplitter
from feen._formats.stated_encodings import sgf_encoding
from feen._record.game_tree import GameTree

if TYPE_CHECKING:  # What loads on first use, for PyInstaller to find.
    from feen._formats.sgf import parsing, writing  # noqa: F401

_START = re.compile(
    r"""
    [\s\ufeff]*+ (?: \( \s*+ ; \s*+ (?: [A-Za-z]++ \s*+ \[ | [;()] | \Z )
                   | [(;]? \s*+ (?: GM | GaMe | FF | SZ | CA | AP | PB | EV ) \[    # after a line with "("
                 )
    """,
    re.VERBOSE,
)


def recognises(text: str) -> bool:
    return _START.match(text) is not None


_write_tree = on_first_use("feen._formats.sgf.writing", "write_tree")

FORMAT = Format(
    "sgf",
    "SGF",
    recognises,
    on_first_use("feen._formats.sgf.parsing", "parse"),
    lambda record, notes: _write_tree(GameTree(record), notes),
    ("tags", "ko"),
    write_tree=_write_tree,
    move_notation="sgf",
    variant_name=lambda game: game.id,
    many_lines=True,
    splitter=SgfSplitter,
    tag_names="sgf",
    own_encoding=sgf_encoding,
)

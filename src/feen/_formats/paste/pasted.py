"""A pasted position, part way through its clean-up."""

from typing import NamedTuple

from feen._formats.paste.link_moves import LinkMoves
from feen._formats.source import Source
from feen._formats.steps import Hints
from feen._record.tags import Tag


class Pasted(NamedTuple):
    source: Source
    # What its wrappings have said so far.
    hints: Hints
    # As in ReadOptions.
    strict: bool
    tags: tuple[Tag, ...] = ()
    # What follows the position in the editor's own link.
    link_parameters: dict[str, str] | None = None
    link_moves: LinkMoves | None = None

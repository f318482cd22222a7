"""A designer's own games, from the variants.ini that Fairy-Stockfish reads."""

import os
import warnings
from collections.abc import Iterator
from functools import lru_cache
from typing import IO

from feen._board.game import Game
from feen._errors import ErrorCode, FeenError, open_to_read, wrong_type
from feen._games.designer.assembly import assemble
from feen._games.designer.differences import Difference, Loaded, differences
from feen._games.designer.ini import LONGEST_FILE, IniLine, Section, decoded, parse_sections
from feen._games.designer.ini_settings import IniSettings
from feen._games.designer.parents import inherited

# A definition may come from a link, so its size is bounded.
_LONGEST_DEFINITION = 16_000


def load_games(source: "str | os.PathLike[str] | IO[bytes] | IO[str]") -> tuple[Game, ...]:
    r"""The games of a variants.ini, in order. `source` is a path, or a file open as bytes or text.

    The file is Fairy-Stockfish's: a section `[name:parent]`, and then settings such as `maxRank`, `maxFile`,
    `startFen`, and `customPiece1`, which is a letter and its moves in Betza's notation.
    A bad line raises a FeenError that has its `line`. A line from which Fairy-Stockfish would play
    another game gives a UserWarning, which names it.

    Nothing is registered, and a position does not know its game, so give the Game itself as `game`.
    The format "fairy" writes its FEN.

    >>> import io
    >>> [camels] = feen.load_games(io.StringIO("[camels:chess]\ncustomPiece1 = n:C"))
    >>> record = feen.start(camels)
    >>> feen.write(record.play("Nc4"), "fairy").text
    'rnbqkbnr/pppppppp/8/8/2N5/8/PPPPPPPP/R1BQKBNR b KQkq - 1 1'
    """
    games, found = games_and_differences(source)
    for difference in found:
        warnings.warn(str(difference), stacklevel=2)
    return games


def games_and_differences(
    source: "str | os.PathLike[str] | IO[bytes] | IO[str]",
) -> tuple[tuple[Game, ...], list[Difference]]:
    """For a caller that has its own way to tell people where the engine differs."""
    if isinstance(source, (str, os.PathLike)):
        with open_to_read(source) as file:
            return games_and_differences(file)
    if not hasattr(source, "read"):
        raise wrong_type("a path or an open file", source)
    text, is_wide = decoded(source)
    loaded = [
        Loaded(section, parent, settings, assemble(section, settings, definition))
        for section, parent, settings, definition in _resolved(text)
    ]
    found = differences(text, loaded)
    if is_wide:
        found.insert(0, Difference(IniLine(number=1), "finds no game in UTF-16; save the file as UTF-8"))
    return tuple(each.game for each in loaded), found


def _resolved(text: str) -> Iterator[tuple[Section, IniSettings, IniSettings, str]]:
    """Each section, with its parent's settings, its own, and its definition."""
    if len(text) > LONGEST_FILE:
        raise FeenError(ErrorCode.INPUT_TOO_LONG, f"a variants.ini has at most {LONGEST_FILE:,} characters")
    sections = parse_sections(text)
    known: dict[str, tuple[IniSettings, str]] = {}
    for section in sections.values():
        if section.parent in known:
            parent, definition = known[section.parent]
            definition += section.text(section.parent)
        else:
            parent = inherited(section, sections)
            definition = section.text(section.parent and parent.base.id)
        if len(definition) > _LONGEST_DEFINITION:
            raise _too_long(section)
        settings = parent.changed_by(section)
        known[section.name] = settings, definition
        yield section, parent, settings, definition


def _too_long(section: Section) -> FeenError:
    message = f"with its parents, a game has at most {_LONGEST_DEFINITION:,} characters"
    return section.header.refusal(message, ErrorCode.INPUT_TOO_LONG)


@lru_cache(maxsize=32)
def defined_game(definition: str) -> Game:
    """The last game of a short variants.ini, such as the one that `ini_of` gives."""
    return assemble(*last_section(definition))


def last_section(definition: str) -> tuple[Section, IniSettings, str]:
    if len(definition) > _LONGEST_DEFINITION:
        message = f"a game's definition has at most {_LONGEST_DEFINITION:,} characters"
        raise FeenError(ErrorCode.INPUT_TOO_LONG, message)
    *_, (section, _, settings, whole) = _resolved(definition)
    return section, settings, whole

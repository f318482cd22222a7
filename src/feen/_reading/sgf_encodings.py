"""The bytes of an SGF collection, a game at a time, since each game has its own `CA`."""

import codecs
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from feen._formats.stated_encodings import has_ca, sgf_encoding, stated_encoding
from feen._loading import regex
from feen._reading.encodings import encoding_of, is_in, notes_on_encoding
from feen._record.notes import Note, NoteCode

# These look at bytes as Latin-1. Brackets cannot be counted before the encoding is known, since in Shift-JIS,
# Big5 and GBK a character may end with "]" or a backslash. None ends with "(" or ";".
_OPENING = r"(?:\xef\xbb\xbf\s{0,9}+)?\(\s*+(?=;\s*+[A-Za-z]++\s*+\[|[A-Z]{2}\[)"
_COLLECTION = regex(rf"(?<![^\r\n])[ \t]*+{_OPENING}")
_SIGN = regex(rf"(?P<opening>{_OPENING})|(?<=[(;\]])\s*+(?:GM|FF|SZ|CA|AP|PB|PW)\s*+\[")
_LAST_BREAK = regex(r"(?s:.*)[\0-/]")
# Far more than a game may have. It only limits what is held at once.
_LONGEST = 2**22


class EncodedGame(NamedTuple):
    data: bytes
    encoding: str
    # On the choice of that encoding.
    notes: tuple[Note, ...] = ()


def is_collection(head: bytes) -> bool:
    return b"(" in head and _COLLECTION.search(head.decode("latin-1")) is not None


def encoded_games(head: bytes, blocks: Iterable[bytes]) -> Iterator[EncodedGame]:
    """`blocks` are all of the file, which starts with `head`."""
    has_mark, last_stated = head.startswith(codecs.BOM_UTF8), sgf_encoding(head) or "utf-8"
    # If the file was saved again as UTF-8, all of its start shows that better than one game does.
    stale = stated_encoding(head) if notes_on_encoding(head) and encoding_of(head) == "utf-8" else None
    for game in _games(blocks):
        if is_stated := has_ca(game):
            last_stated = sgf_encoding(game) or "utf-8"
        if not is_in("utf-8", game, is_whole=True):
            # Some programs state the encoding only in a file's first game.
            encoding = "utf-8" if game.startswith(codecs.BOM_UTF8) else last_stated
            message = (
                "a game here has no CA and is not UTF-8, so it was read in the encoding of the one before"
            )
            notes = () if is_stated or encoding == "utf-8" else (Note(NoteCode.FIELDS_ASSUMED, message),)
            yield EncodedGame(game, encoding, notes)
        elif has_mark or not is_stated:
            yield EncodedGame(game, "utf-8")
        elif stale and stale == stated_encoding(game):
            yield EncodedGame(game, "utf-8", notes_on_encoding(head))
        else:
            yield EncodedGame(game, encoding_of(game), notes_on_encoding(game))


def _games(blocks: Iterable[bytes]) -> Iterator[bytes]:
    """A game starts at the last opening before a property that only its first node has."""
    held = ""
    for block in blocks:
        held += block.decode("latin-1")
        start = opening = 0
        for sign in _SIGN.finditer(held):
            if sign["opening"]:
                opening = sign.start()
            elif opening > start:
                yield held[start:opening].encode("latin-1")
                start = opening
        if len(held) - start > _LONGEST:
            end = last.end() if (last := _LAST_BREAK.match(held, start)) else len(held)
            yield held[start:end].encode("latin-1")
            start = end
        held = held[start:]
    yield held.encode("latin-1")

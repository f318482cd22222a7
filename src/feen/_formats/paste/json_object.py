"""Taking a position out of a JSON object, whose other values become tags."""

import json
import re

from feen._errors import ErrorCode
from feen._formats.notes import Notes
from feen._formats.paste.naming import hints_from_columns
from feen._formats.paste.pasted import Pasted
from feen._record.notes import NoteCode
from feen._record.tags import Tag

POSITION_KEYS = ("feen", "fen", "sfen", "position", "setup", "epd")
_STRING = re.compile(r'"(?:[^"\\]++|\\.)*+"')
_ESCAPE = re.compile(r"\\(?:u[0-9a-fA-F]{4}|.)")
_BOARD = re.compile(r"(?:[-+^'~*\w]++/){3}[-+^'~*\w\[\]]++ ")


def open_object(pasted: Pasted, notes: Notes) -> Pasted:
    source = pasted.source
    fields = _decoded(source.text)
    if fields is None:
        return pasted
    keys = position_keys(fields)
    if not keys:
        message = 'this JSON object holds no position under a key such as "fen", "sfen" or "position"'
        raise source.refusal(ErrorCode.UNKNOWN_FORMAT, message)
    if len(keys) > 1:
        raise source.refusal(ErrorCode.AMBIGUOUS, "this JSON object holds two positions")
    value = next(match for match in _STRING.finditer(source.text) if json.loads(match[0]) == fields[keys[0]])
    source = source.part(value.start() + 1, value.end() - 1)
    source = source.replaced(_ESCAPE, lambda escape: str(json.loads(f'"{escape}"')))
    notes.add(NoteCode.UNWRAPPED, "the position was read from a JSON object")
    tags = tags_of({key: other for key, other in fields.items() if key != keys[0]})
    hints = hints_from_columns(pasted.hints, [tag for tag in tags if isinstance(fields[tag.name], str)])
    return pasted._replace(source=source, hints=hints, tags=pasted.tags + tags)


def tags_of(fields: dict[str, object]) -> tuple[Tag, ...]:
    """A null is left out, as an empty cell is."""
    return tuple(
        Tag(key, value if isinstance(value, str) else json.dumps(value, ensure_ascii=False))
        for key, value in fields.items()
        if value is not None
    )


def position_keys(fields: dict[str, object]) -> list[str]:
    """The key that is named for a position, or else each one whose value looks like a board."""
    texts = {key: value for key, value in fields.items() if isinstance(value, str)}
    by_name = {key.lower(): key for key in texts}
    for name in POSITION_KEYS:
        if name in by_name:
            return [by_name[name]]
    return [key for key, value in texts.items() if "://" not in value and _BOARD.search(value[:400])]


def _decoded(text: str) -> dict[str, object] | None:
    text = text.strip().lstrip("\ufeff").removesuffix(",")
    if not text.startswith("{"):
        return None
    try:
        fields: dict[str, object] = json.loads(text)
    except (ValueError, RecursionError):
        return None
    return fields

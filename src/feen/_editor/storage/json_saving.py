"""Writing edited positions back into the JSON that they came from."""

import json
import re
from itertools import accumulate, pairwise
from typing import Any

from feen._files.entry import Entry
from feen._files.json_entries import KEY_TAG, bare_position_keys, is_position, moves_key
from feen._formats.paste.json_object import tags_of
from feen._record import Record

_KEY = re.compile(r'"(?:[^"\\]|\\.)*+"\s*+:')


class JsonFile:
    """The file's text, cut into its entries and what stands between them."""

    def __init__(self, lines: list[str], entries: list[Entry]) -> None:
        text, line_starts = "".join(lines), list(accumulate(map(len, lines), initial=0))
        self.texts: list[str] = []
        self._gaps: list[str] = []
        end = 0
        for entry in entries:
            start = text.find(entry.key or entry.row, max(end, line_starts[entry.line - 1]))
            self._gaps.append(text[end:start])
            end = text.find(entry.row, start + len(entry.key)) + len(entry.row)
            self.texts.append(text[start:end])
        self._gaps.append(text[end:])

    def joined(self, pieces: list[tuple[int | None, str]], newline: str) -> tuple[str, bool]:
        """The text with these entries, and whether it has all that stood around them."""
        texts, (head, *between, tail) = [text for _, text in pieces], self._gaps
        if [origin for origin, _ in pieces] == list(range(len(self.texts))):
            return "".join(gap + text for gap, text in zip(self._gaps, [*texts, ""], strict=True)), True
        between = between or ["," + newline if head.strip() else newline]
        if between[0].strip() in ("", ",") and all(a.strip() == b.strip() for a, b in pairwise(between)):
            return head + between[0].join(texts) + tail, True
        texts = [f"{{{text}}}" if _KEY.match(text) else text for text in texts]
        return f"[{newline}" + f",{newline}".join(texts) + f"{newline}]", False


def json_text(record: Record, entry: Entry, position: str, is_new: bool, is_game: bool) -> str:
    """In the shape of the entry. A value that has not changed keeps its type. `position` may be a game."""
    old, tags = _decoded((entry.row or entry.text).removesuffix(",")), dict(record.tags)
    key = _decoded(entry.key) if entry.key else None
    if is_position(key):
        is_bare = not isinstance(old, dict) and list(tags) in ([], ["2"])
        fields = _fields(old if isinstance(old, dict) else {"2": old}, tags, is_new)
        return f"{_text(position)}: {_text(fields.get('2') if is_bare else fields)}"
    name = "" if key is None else _text(tags.pop(KEY_TAG, position if is_new else key)) + ": "
    if isinstance(old, list) and not is_new:
        own = (tag.name for tag in entry.tags if not (key and tag.name == KEY_TAG))
        for at, cell in enumerate(old):
            if cell is not None:
                old[at] = position if is_position(cell) else _value(cell, tags.pop(next(own, ""), None))
        return name + _text([*old, *tags.values()])
    if not isinstance(old, dict):
        return name + _text({"fen": position, **tags} if tags else position)
    own_key = moves_key(old) if is_game else next(iter(bare_position_keys(old)), "fen")
    return name + _text(_fields(old, tags | {own_key: position}, is_new))


def _fields(old: dict[str, Any], tags: dict[str, str], is_new: bool) -> dict[str, object]:
    """The old order is kept, and so is a null."""
    names = [name for name in old if name in tags or (old[name] is None and not is_new)]
    return {name: _value(old.get(name), tags.get(name)) for name in [*names, *tags]}


def _value(old: object, text: str | None) -> object:
    return old if [tag.value for tag in tags_of({"": old})] == [text] else text


def _decoded(text: str) -> Any:
    try:
        return json.loads(text)
    except (ValueError, RecursionError):
        return {}


def _text(value: object) -> str:
    return json.dumps(value, ensure_ascii=False)

"""Fitting tags to a format that has its own rule for names, and one line for each value."""

from collections.abc import Callable, Iterable

from feen._excerpt import quote
from feen._games.extras import Tag
from feen._games.game import Game, designed
from feen._games.lookup import listed_game
from feen._record.notes import Note, NoteCode


def fitted_tags(
    tags: Iterable[Tag], notes: list[Note], title: str, spell: Callable[[str], str]
) -> dict[str, str]:
    """`spell` gives the format's name for a tag, or "" if it has none."""
    fitted: dict[str, str] = {}
    respelt, lost = [], []
    for tag in _last_of_each_name(tags, notes):
        name, value = spell(tag.name), " ".join(tag.value.splitlines())
        if not name or name in fitted:
            lost.append(tag.name)
            continue
        fitted[name] = value
        if (name.lower(), value) != (tag.name.lower(), tag.value):
            respelt.append(tag.name)
    note_changed_tags(notes, title, respelt, lost)
    return fitted


def _last_of_each_name(tags: Iterable[Tag], notes: list[Note]) -> Iterable[Tag]:
    """As in `Record.tags`."""
    last: dict[str, Tag] = {}
    repeated: dict[str, None] = {}
    for tag in tags:
        if last.get(tag.name, tag).value != tag.value:
            repeated[tag.name] = None
        last[tag.name] = tag
    if repeated:
        message = f"only the last value was kept of each tag that repeats: {quote(', '.join(repeated), 60)}"
        notes.append(Note(NoteCode.EXTRAS_DROPPED, message))
    return last.values()


def note_changed_tags(notes: list[Note], title: str, respelt: list[str], lost: list[str]) -> None:
    if respelt:
        message = f"some tags were respelt to suit {title}: {quote(', '.join(respelt), 60)}"
        notes.append(Note(NoteCode.CHARACTERS_REPLACED, message))
    if lost:
        message = f"{title} has no name for some tags, so they were left out: {quote(', '.join(lost), 60)}"
        notes.append(Note(NoteCode.EXTRAS_DROPPED, message))


def name_variant(tags: dict[str, str], game: Game, name: str, notes: list[Note], *, is_needed: bool) -> None:
    """Make the Variant tag true. `is_needed` says that nothing else would tell the game."""
    key = next((key for key in tags if key.lower() == "variant"), "Variant")
    old = tags.get(key, "")
    named = listed_game(old, designed(game))
    if old == name or named == game or not (is_needed or named):
        return
    if old:
        notes.append(Note(NoteCode.EXTRAS_DROPPED, f"the tag {key} was {quote(old)}, and now names the game"))
    tags[key] = name

"""Fitting tags to a format that has its own rule for names, and one line for each value."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from feen._board.game import Game, designed, rules_of
from feen._excerpt import quote
from feen._formats.tag_values import dated, joins_byoyomi, joins_time, timed
from feen._games.lookup import tagged_game
from feen._loading import regex
from feen._record import Record, with_tags
from feen._record.notes import Note, NoteCode, quote_tags
from feen._record.tags import Tag


class TagNames(NamedTuple):
    """What each family of formats calls one tag, or "". SGF's players go by colour, as PGN's do in Go."""

    pgn: str
    kif: str
    csa: str
    sgf: str
    # WXF, DhtmlXQ and dpxq have PGN's names but for this one.
    xiangqi: str = ""


_WHITE, _BLACK = TagNames("White", "先手", "N+", "PW", "Red"), TagNames("Black", "後手", "N-", "PB")
_DATE = TagNames("Date", "開始日時", "START_TIME", "DT")
_TIME_CONTROL = TagNames("TimeControl", "持ち時間", "TIME_LIMIT", "TM")
_SHARED = [
    _WHITE,
    _BLACK,
    _DATE,
    TagNames("Event", "棋戦", "EVENT", "EV"),
    TagNames("Site", "場所", "SITE", "PC"),
    TagNames("Round", "", "", "RO"),
    TagNames("Opening", "戦型", "OPENING", "ON"),
    _TIME_CONTROL,
    TagNames("Result", "", "", ""),
    TagNames("EndTime", "終了日時", "END_TIME", ""),
    TagNames("Title", "作品名", "TITLE", "GN"),
]
_HANDICAP_PLAYERS = {"下手": _WHITE, "上手": _BLACK}
_BY_NAME = {name.lower(): names for names in _SHARED for name in names[:3] if name} | _HANDICAP_PLAYERS
# In another game, EV or PC is more likely something else.
_BY_SGF_NAME = {names.sgf: names for names in _SHARED if names.sgf}
_SGF_RESULTS = {"W+": "1-0", "B+": "0-1", "0": "1/2-1/2", "Draw": "1/2-1/2", "Jigo": "1/2-1/2"}
# Two copies of one game may differ in these.
_BESIDE_THE_GAME = regex(
    r"event|site|round|title|timecontrol|annotator|source|plycount|eco|opening|openingtags|(?:sub)?variation"
    r"|(?:white|black)elo|id|puzzleid|rating|ratingdeviation|popularity|nbplays|themes|gameurl|hmvc|fmvn"
)


def shared_name(name: str) -> str:
    """PGN's name for any format's tag."""
    names = _BY_NAME.get(name.lower()) or _BY_SGF_NAME.get(name)
    return names.pgn if names else {"RE": "Result", "Red": "White"}.get(name, name)


def in_own_names(record: Record, family: str) -> Record:
    """With the names and the spelling that this field of `TagNames` has for its tags."""
    if not (family and (tags := record._tags)):
        return record
    is_go = rules_of(record.game).record_format(record.game) == "sgf"
    values, own = {tag.name: tag.value for tag in tags}, []
    taken = set(values)
    for tag in tags:
        names = _BY_NAME.get(tag.name.lower()) or (_BY_SGF_NAME.get(tag.name) if is_go else None)
        if _goes_without_saying(tag, names, family, values):
            continue
        name = getattr(names, family, "")
        if not name or name in taken or (family == "kif" and tag.name in _HANDICAP_PLAYERS):
            own.append(tag)
            continue
        taken.add(name)
        if names is _DATE:
            own += dated(name, tag, family, values)
        else:
            own += timed(name, tag, family, values) if names is _TIME_CONTROL else [Tag(name, tag.value)]
    return with_tags(record, tuple(_with_go_result(own, family) if is_go else own))


def _goes_without_saying(tag: Tag, names: TagNames | None, family: str, values: dict[str, str]) -> bool:
    if tag.name == "Time":
        return joins_time(family, values)
    if tag.name == "秒読み":
        return joins_byoyomi(family, values)
    if tag.name == "Date" and family == "sgf" and values.get("DT", "")[:10] == tag.value.replace(".", "-"):
        return True
    # PGN writes ? for what is not known.
    is_blank = bool(names and tag.value) and not tag.value.strip("?.*") and tag.name.istitle()
    return (is_blank and family != "pgn") or (tag[:2] == ("手合割", "平手") and family != "kif")


def _with_go_result(tags: list[Tag], family: str) -> list[Tag]:
    """SGF's RE says how much was won too, so it stays beside PGN's Result."""
    values = {tag.name: tag.value for tag in tags}
    sgf, pgn = values.get("RE", ""), values.get("Result", "*")
    if family == "pgn" and pgn == "*" and result_of_sgf(sgf):
        return [*(tag for tag in tags if tag.name != "Result"), Tag("Result", result_of_sgf(sgf))]
    spelt = next((own for own, result in _SGF_RESULTS.items() if result == pgn), "")
    if family == "sgf" and spelt and result_of_sgf(sgf or spelt) == pgn:
        return [*(tag for tag in tags if tag.name not in ("Result", "RE")), Tag("RE", sgf or spelt)]
    return tags


def result_of_sgf(result: str) -> str:
    """As PGN writes it, or ""."""
    return _SGF_RESULTS.get(result[:2]) or _SGF_RESULTS.get(result, "")


def telling_tags(record: Record) -> list[tuple[str, str]]:
    """What tells two games with the same moves apart: any tag that may be a player, a date or a result."""
    tags = ((tag.name.lower(), tag.value) for tag in in_own_names(record, "pgn")._tags)
    return sorted(tag for tag in tags if not _BESIDE_THE_GAME.fullmatch(tag[0]) and tag[1].strip("?.*"))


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
        message = f"only the last value was kept of each tag that repeats: {quote_tags(repeated)}"
        notes.append(Note(NoteCode.EXTRAS_DROPPED, message))
    return last.values()


def note_changed_tags(notes: list[Note], title: str, respelt: list[str], lost: list[str]) -> None:
    if respelt:
        message = f"some tags were respelt to suit {title}: {quote_tags(respelt)}"
        notes.append(Note(NoteCode.CHARACTERS_REPLACED, message))
    if lost:
        message = f"{title} has no name for some tags, so they were left out: {quote_tags(lost)}"
        notes.append(Note(NoteCode.EXTRAS_DROPPED, message))


def name_variant(tags: dict[str, str], game: Game, name: str, notes: list[Note], *, is_needed: bool) -> None:
    """Make the Variant tag true. `is_needed` says that nothing else would tell the game."""
    key = next((key for key in tags if key.lower() == "variant"), "Variant")
    old = tags.get(key, "")
    named = tagged_game(old, designed(game))
    if old == name or named == game or not (is_needed or named):
        return
    if old:
        notes.append(Note(NoteCode.EXTRAS_DROPPED, f"the tag {key} was {quote(old)}, and now names the game"))
    tags[key] = name

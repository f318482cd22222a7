"""A date or a time control, as each family of formats spells it. What is not understood stays as it is."""

from feen._loading import regex
from feen._record.tags import Tag

_DATE = regex(
    r"([0-9]{4})(?:[-./年]([0-9]{1,2}|\?\?)(?:[-./月]([0-9]{1,2}|\?\?))?)?[年月日]?(?:\s*+[(（].[)）])?"
    r"(?:[\sT]*+(?P<time>[0-9]{1,2}:.*+)|(?P<more>,.*+))?"
)
_BETWEEN_DATE_PARTS = {"pgn": ".", "kif": "/", "csa": "/", "sgf": "-"}


def dated(name: str, old: Tag, family: str, others: dict[str, str]) -> list[Tag]:
    """`others` are the record's tags. Only PGN keeps the time of day apart from the date."""
    if not (match := _DATE.fullmatch(old.value)):
        return [Tag(name, old.value)]
    parts = [part.zfill(2) for part in match.groups()[:3] if part and part.isdigit()]
    parts = parts[:1] if match[2] == "??" else parts
    date = _BETWEEN_DATE_PARTS[family].join([*parts, "??", "??"][:3] if family == "pgn" else parts)
    if match["more"]:
        # A game of several days.
        return [Tag(name, date), old]
    if match["time"] and family == "pgn":
        return [Tag(name, date), Tag("Time" if "Time" not in others else "StartTime", match["time"])]
    time = match["time"] or (others.get("Time", "") if joins_time(family, others) else "")
    return [Tag(name, f"{date} {time}".strip())]


def joins_time(family: str, tags: dict[str, str]) -> bool:
    """Whether PGN's Time goes into the date."""
    date = _DATE.fullmatch(tags.get("Date", ""))
    is_whole_day = bool(date and (date[3] or "").isdigit() and not (date["time"] or date["more"]))
    return family in ("kif", "csa") and is_whole_day and tags.get("Time", "")[:1].isdigit()


_NUMBER = "([0-9]{1,6})"
_BYOYOMI = regex(f"{_NUMBER}秒")
_PGN_CONTROL = regex(rf"{_NUMBER}(?:\.0)?(?:\+{_NUMBER})?")
_CSA_CONTROL = regex(rf"{_NUMBER}:{_NUMBER}\+{_NUMBER}")
_KIF_CONTROL = regex(rf"各?(?=[0-9])(?:{_NUMBER}時間)?(?:{_NUMBER}分)?(?:切れ負け|\+{_NUMBER}秒)?")


def joins_byoyomi(family: str, tags: dict[str, str]) -> bool:
    """Whether KIF's 秒読み goes into CSA's time limit."""
    control = _KIF_CONTROL.fullmatch(tags.get("持ち時間", ""))
    return family == "csa" and bool(control and not control[3] and _BYOYOMI.fullmatch(tags.get("秒読み", "")))


def timed(name: str, old: Tag, family: str, others: dict[str, str]) -> list[Tag]:
    """PGN adds seconds after each move. Shogi's seconds are byoyomi, which is another thing."""
    seconds = byoyomi = increment = 0
    if match := _PGN_CONTROL.fullmatch(old.value) if old.name.isascii() else None:
        seconds, increment = int(match[1]), int(match[2] or 0)
    elif match := _CSA_CONTROL.fullmatch(old.value) or _KIF_CONTROL.fullmatch(old.value):
        seconds, byoyomi = 3600 * int(match[1] or 0) + 60 * int(match[2] or 0), int(match[3] or 0)
    if joins_byoyomi(family, others):
        byoyomi = int(others["秒読み"][:-1])
    if family == "sgf":
        # TM is only a number.
        overtime = [Tag("OT", f"{increment} fischer")] if increment else []
        return [Tag(name, str(seconds)), *overtime] if match and not byoyomi else [old]
    if match and family == "pgn" and not (byoyomi or increment):
        return [Tag(name, str(seconds))]
    if not match or family == "pgn" or increment or seconds % 60:
        return [Tag(name, old.value)]
    if family == "csa":
        return [Tag(name, f"{seconds // 3600:02}:{seconds // 60 % 60:02}+{byoyomi:02}")]
    return [Tag(name, f"{seconds // 60}分" + (f"+{byoyomi}秒" if byoyomi else ""))]

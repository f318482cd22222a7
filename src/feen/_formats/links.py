"""Finding the position in a link: lichess's, lishogi's, our own, or any with a `fen` parameter."""

import re

from feen._errors import ErrorCode
from feen._formats.draft import Draft
from feen._formats.results import NoteCode

_LINK = re.compile(r"(?:https?|file)://|(?:www\.)?li(?:chess|shogi)\.org/|#", re.IGNORECASE)
_VARIANTS = (
    "antichess|atomic|horde|kingOfTheHill|racingKings|threeCheck|"
    "annanshogi|checkshogi|chushogi|kyotoshogi|minishogi"
)
_BOARD_PATH = re.compile(
    r"(?:https?://)?(?:www\.)?li(?:chess|shogi)\.org/(?:[a-z]{2}/)?(?:embed/)?(?:editor|analysis)"
    rf"(?:/(?:standard|fromPosition|chess960|crazyhouse|(?P<variant>{_VARIANTS}))\b)?/?(?P<position>[^?#]*+)",
    re.IGNORECASE,
)
_PARAMETER = re.compile(r"[?&]s?fen=([^&#]*+)")
_LOST_PARAMETER = re.compile(rf"[?&](?:moves|pgn|variant=(?:{_VARIANTS}))\b")
_PLUS = re.compile(r"\+")
_SPACE = re.compile(r"\s")


def open_link(draft: Draft) -> bool:
    """If the text is a link, reduce it to the position in it."""
    text = draft.text
    if not _LINK.match(text):
        return False
    path, parameter = _BOARD_PATH.match(text), _PARAMETER.search(text)
    if path and path["position"] and parameter:
        raise draft.refusal(ErrorCode.AMBIGUOUS, "this link holds two positions", *parameter.span(1))
    if path and path["position"]:
        start, end = path.span("position")
    elif parameter:
        start, end = parameter.span(1)
    elif not path and "#" in text[:-1]:
        start, end = text.index("#") + 1, len(text)
    else:
        message = "this link holds no position; copy the FEN or SFEN from that page instead"
        raise draft.refusal(ErrorCode.UNKNOWN_FORMAT, message)
    if space := _SPACE.search(text, 0, start) or _SPACE.search(text, end):
        raise draft.refusal(ErrorCode.AMBIGUOUS, "there is more text after the link", space.end())

    draft.keep(start, end)
    draft.note(NoteCode.UNWRAPPED, "the position was read from a link")
    if (path and path["variant"]) or _LOST_PARAMETER.search(text):
        draft.note(NoteCode.EXTRAS_DROPPED, "the link's variant or moves were left out")
    # Forms write a space as +, but in a lishogi path + is a promotion.
    if (parameter or (path and "lichess" in text[:start])) and not re.search(r"[ _]|%20", draft.text):
        draft.replace(_PLUS, lambda _: " ")
    return True

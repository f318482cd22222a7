"""Finding the position in a link: lichess's, lishogi's, our own, or any with a `fen` parameter."""

import re

from feen._errors import ErrorCode
from feen._formats.draft import Draft
from feen._formats.results import NoteCode

_LINK = re.compile(
    r"(?:https?|file)://|(?:www\.)?li(?:chess|shogi)\.org/|#"
    r"|\w[-\w]*+(?:[.:][-\w]++)++/(?=[^\s#?]*+[#?])",  # Browsers hide the scheme.
    re.IGNORECASE,
)
_KEPT_VARIANTS = "standard|fromPosition|chess|chess960|crazyhouse|shogi|xiangqi"
_OTHER_VARIANTS = (
    "antichess|atomic|horde|kingOfTheHill|racingKings|threeCheck|"
    "annanshogi|checkshogi|chushogi|kyotoshogi|minishogi"
)
_BOARD_PATH = re.compile(
    r"(?:https?://)?(?:www\.)?li(?:chess|shogi)\.org/(?:[a-z]{2}/)?(?:embed/)?(?:editor|analysis)(?!/pgn/)"
    rf"(?:/(?:{_KEPT_VARIANTS}|{_OTHER_VARIANTS})\b)?/?(?P<position>[^?#]*+)",
    re.IGNORECASE,
)
_PARAMETER = re.compile(r"[?&]s?fen=([^&#]*+)")
_LOST_PART = re.compile(
    rf"[?&](?:moves|pgn)\b|(?:/editor/|/analysis/|[?&]variant=)(?!(?:{_KEPT_VARIANTS})\b)\w", re.IGNORECASE
)
_ANOTHER_BOARD = re.compile(r"(?:(?:/|%2F)[-+~^\w]{1,20}+){7}", re.IGNORECASE)
_SHOGI_TURN = re.compile(r"\+[bw](?:\+|\Z)")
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
    if second := _ANOTHER_BOARD.search(text, end):
        raise draft.refusal(ErrorCode.AMBIGUOUS, "this link holds two positions", second.start())

    draft.keep(start, end)
    if path or parameter:
        draft.name_format(text[:start])
    draft.note(NoteCode.UNWRAPPED, "the position was read from a link")
    if (path or parameter) and _LOST_PART.search(f"{text[:start]} {text[end:]}"):
        draft.note(NoteCode.EXTRAS_DROPPED, "the link's variant or moves were left out")
    if (parameter or (path and "lichess" in text[:start])) and not re.search(r"[ _]|%20", draft.text):
        _pluses_to_spaces(draft)
    return True


def _pluses_to_spaces(draft: Draft) -> None:
    """Forms write a space as +, but on a shogi board + is a promotion."""
    start = 0
    # Where slashes are escaped, so are promotions.
    if draft.named_format == "sfen" and "/" in draft.text:
        turn = _SHOGI_TURN.search(draft.text, draft.text.rfind("/"))
        start = turn.start() if turn else len(draft.text)
    draft.edit([(at, at + 1, " ") for at in range(start, len(draft.text)) if draft.text[at] == "+"])

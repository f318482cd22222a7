"""Finding the position in a link: lichess's, lishogi's, pychess's, our own, or any with a `fen` parameter."""

import re

from feen._errors import ErrorCode
from feen._formats.draft import Draft
from feen._formats.paste.naming import heed_link
from feen._formats.share import split_fragment
from feen._record.notes import NoteCode

_LINK = re.compile(
    r"(?:https?|file)://|(?:www\.)?li(?:chess|shogi)\.org/|#"
    r"|\w[-\w]*+(?:[.:][-\w]++)++/(?=[^\s#?]*+[#?])",  # Browsers hide the scheme.
    re.IGNORECASE,
)
_VARIANTS = (
    "standard|fromPosition|chess|chess960|crazyhouse|shogi|xiangqi|antichess|atomic|horde|kingOfTheHill|"
    "racingKings|threeCheck|annanshogi|checkshogi|chushogi|kyotoshogi|minishogi"
)
_BOARD_PATH = re.compile(
    rf"""
    (?:https?://)? (?:www\.)? li(?:chess|shogi)\.org/
    (?:[a-z]{{2}}/)? (?:embed/)? (?:editor|analysis) (?!/pgn/)    # "fr/analysis"
    (?: /(?:{_VARIANTS})\b )? /?                                  # "/atomic/"
    (?P<position> [^?#]*+ )
    """,
    re.IGNORECASE | re.VERBOSE,
)
_PARAMETER = re.compile(r"[?&]s?fen=([^&#]*+)")
_WHOLE_QUERY = re.compile(r"\?((?:[^/=&#?]++/){4}[^=&#?]++)\Z")
_MOVES = re.compile(r"[?&](?:moves|moveList|pgn)\b", re.IGNORECASE)
_VARIANT = re.compile(r"(?:/editor/|/analysis/|[?&]variant=)([-\w]++)", re.IGNORECASE)
_ANOTHER_BOARD = re.compile(r"(?:(?:/|%2F)[-+~^\w]{1,20}+){7}", re.IGNORECASE)
_TURN = re.compile(r"\+[bw](?:\+|\Z)")
_SPACE = re.compile(r"\s")
_DOT = re.compile(r"\.")


def open_link(draft: Draft) -> bool:
    """If the text is a link, reduce it to the position in it."""
    text = draft.text
    if not _LINK.match(text):
        return False
    path, parameter = _BOARD_PATH.match(text), _PARAMETER.search(text)
    start, end = _position_span(draft, path, parameter)
    if space := _SPACE.search(text, 0, start) or _SPACE.search(text, end):
        raise draft.refusal(ErrorCode.AMBIGUOUS, "there is more text after the link", space.end())
    if not draft.link_parameters and (second := _ANOTHER_BOARD.search(text, end)):
        raise draft.refusal(ErrorCode.AMBIGUOUS, "this link holds two positions", second.start())

    draft.keep(start, end)
    draft.note(NoteCode.UNWRAPPED, "the position was read from a link")
    if not (path or parameter):
        return True
    site, around = text[:start].lower(), f"{text[:start]} {text[end:]}"
    variant = _VARIANT.search(around)
    heed_link(draft, site, variant[1] if variant else "")
    if _MOVES.search(around):
        draft.note(NoteCode.EXTRAS_DROPPED, "the link's moves were left out")
    is_form = parameter or "lichess" in (text[:start] if draft.strict else site)
    if is_form and not re.search(r"[ _]|%20", draft.text):
        _pluses_to_spaces(draft)
    if "pychess" in site and not draft.strict:
        draft.replace(_DOT, lambda _: "+")
    return True


def _position_span(
    draft: Draft, path: re.Match[str] | None, parameter: re.Match[str] | None
) -> tuple[int, int]:
    text = draft.text
    if path and path["position"] and parameter:
        raise draft.refusal(ErrorCode.AMBIGUOUS, "this link holds two positions", *parameter.span(1))
    if path and path["position"]:
        return path.span("position")
    if parameter:
        return parameter.span(1)
    if not path and "#" in text[:-1]:
        start = text.index("#") + 1
        if text.startswith("/", start) and not draft.strict:
            start += 1
        if "&" in text[start:] and not draft.strict:
            draft.link_parameters = split_fragment(text[start:])[1]
            return start, text.index("&", start)
        return start, len(text)
    if not draft.strict and (query := _WHOLE_QUERY.search(text)):
        return query.span(1)
    message = "this link holds no position; copy the FEN or SFEN from that page instead"
    raise draft.refusal(ErrorCode.UNKNOWN_FORMAT, message)


def _pluses_to_spaces(draft: Draft) -> None:
    """Forms write a space as +, but on a shogi board + is a promotion."""
    text, start = draft.text, 0
    # Where slashes are escaped, so are promotions.
    if "/" in text:
        turn = _TURN.search(text, text.rfind("/"))
        if draft.named_format == "sfen":
            start = turn.start() if turn else len(text)
        elif turn and not draft.strict and text.count("/") not in (7, 9):
            start = turn.start()
    draft.edit([(plus, plus + 1, " ") for plus in range(start, len(text)) if text[plus] == "+"])

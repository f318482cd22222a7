"""Finding the position in a link: lichess's, lishogi's, pychess's, our own, or any with a `fen` parameter."""

import re

from feen._errors import ErrorCode
from feen._formats.notes import Notes
from feen._formats.paste.naming import hints_from_link
from feen._formats.paste.pasted import Pasted
from feen._formats.share import split_fragment
from feen._formats.source import Source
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


def open_link(pasted: Pasted, notes: Notes) -> Pasted | None:
    """If the text is a link, reduce it to the position in it."""
    source, strict, text = pasted.source, pasted.strict, pasted.source.text
    if not _LINK.match(text):
        return None
    path, parameter = _BOARD_PATH.match(text), _PARAMETER.search(text)
    start, end = _position_span(source, strict, path, parameter)
    if not (path or parameter) and text.startswith("&", end):
        pasted = pasted._replace(link_parameters=split_fragment(text[start:])[1])
    if space := _SPACE.search(text, 0, start) or _SPACE.search(text, end):
        raise source.refusal(ErrorCode.AMBIGUOUS, "there is more text after the link", space.end())
    if not pasted.link_parameters and (second := _ANOTHER_BOARD.search(text, end)):
        raise source.refusal(ErrorCode.AMBIGUOUS, "this link holds two positions", second.start())

    source = source.part(start, end)
    notes.add(NoteCode.UNWRAPPED, "the position was read from a link")
    if not (path or parameter):
        return pasted._replace(source=source)
    site, around = text[:start].lower(), f"{text[:start]} {text[end:]}"
    variant = None if strict else _VARIANT.search(around)
    hints = hints_from_link(pasted.hints, site, variant[1] if variant else "", notes)
    if _MOVES.search(around):
        notes.add(NoteCode.EXTRAS_DROPPED, "the link's moves were left out")
    is_form = parameter or "lichess" in (text[:start] if strict else site)
    if is_form and not re.search(r"[ _]|%20", source.text):
        source = _pluses_to_spaces(source, strict, is_shogi=hints.dialect == "sfen")
    if "pychess" in site and not strict:
        source = source.replaced(_DOT, lambda _: "+")
    return pasted._replace(source=source, hints=hints)


def _position_span(
    source: Source, strict: bool, path: re.Match[str] | None, parameter: re.Match[str] | None
) -> tuple[int, int]:
    text = source.text
    if path and path["position"] and parameter:
        raise source.refusal(ErrorCode.AMBIGUOUS, "this link holds two positions", *parameter.span(1))
    if path and path["position"]:
        return path.span("position")
    if parameter:
        return parameter.span(1)
    if not path and "#" in text[:-1]:
        start = text.index("#") + 1
        if text.startswith("/", start) and not strict:
            start += 1
        return start, text.index("&", start) if "&" in text[start:] and not strict else len(text)
    if not strict and (query := _WHOLE_QUERY.search(text)):
        return query.span(1)
    message = "this link holds no position; copy the FEN or SFEN from that page instead"
    raise source.refusal(ErrorCode.UNKNOWN_FORMAT, message)


def _pluses_to_spaces(source: Source, strict: bool, is_shogi: bool) -> Source:
    """Forms write a space as +, but on a shogi board + is a promotion."""
    text, start = source.text, 0
    # Where slashes are escaped, so are promotions.
    if "/" in text:
        turn = _TURN.search(text, text.rfind("/"))
        if is_shogi:
            start = turn.start() if turn else len(text)
        elif turn and not strict and text.count("/") not in (7, 9):
            start = turn.start()
    return source.edited([(plus, plus + 1, " ") for plus in range(start, len(text)) if text[plus] == "+"])

"""Finding the position in a link: lichess's, lishogi's, pychess's, our own, or any with a `fen` parameter."""

import re

from feen._errors import ErrorCode
from feen._excerpt import quote
from feen._formats.fen import western
from feen._formats.fen.dialects import FEN
from feen._formats.format import Notes
from feen._formats.paste.labels import hints_from_link
from feen._formats.paste.link_moves import LinkMoves, opening_ply, unescaped
from feen._formats.paste.wrappers import Pasted
from feen._formats.share import split_fragment
from feen._formats.sites import LISHOGI_VARIANTS, respelt
from feen._formats.source import Source
from feen._games.catalogue.by_name import listed_game
from feen._games.catalogue.defaults import CHESS960
from feen._games.lookup import chess960_position
from feen._loading import regex
from feen._record import as_record
from feen._record.notes import NoteCode

_LINK = regex(
    r"(?:https?|file)://|(?:www\.)?(?:lichess|lishogi|pychess)\.org/|#"
    r"|\w[-\w]*+(?:[.:][-\w]++)++/(?=[^\s#?]*+[#?])",  # Browsers hide the scheme.
    re.IGNORECASE,
)
_VARIANTS = (
    "standard|fromPosition|chess|chess960|crazyhouse|shogi|xiangqi|antichess|atomic|horde|kingOfTheHill|"
    "racingKings|threeCheck|" + "|".join(LISHOGI_VARIANTS)
)
_BOARD_PATH = regex(
    rf"""
    (?:https?://)? (?:www\.)? li(?:chess|shogi)\.org/
    (?:[a-z]{{2}}/)? (?:embed/)? (?:editor|analysis) (?!/pgn/)    # "fr/analysis"
    (?: /(?:{_VARIANTS})\b )? /?                                  # "/atomic/"
    (?P<position> [^?#]*+ )
    """,
    re.IGNORECASE | re.VERBOSE,
)
_PGN_PATH = regex(
    r"(?:https?://)?(?:www\.)?lichess\.org/(?:[a-z]{2}/)?analysis/pgn/([^?#]++)(\?[^=#]++(?!=))?",
    re.IGNORECASE,
)
_PYCHESS_BOARD = regex(r"[^?#]*?pychess\.org/(?:editor|analysis)/[-\w]++/?(?![^?#])", re.IGNORECASE)
_START_NUMBER = regex(r"[?&]position=([0-9]{1,9})")
_USI_MOVES = regex(r"[?&]moves=([^&#]++)")
_PARAMETER = regex(r"[?&]s?fen=([^&#]*+)")
_WHOLE_QUERY = regex(r"\?((?:[^/=&#?]++/){4}[^=&#?]++)\Z")
_MOVES = regex(r"[?&](?:moves|moveList|pgn)\b", re.IGNORECASE)
_VARIANT = regex(r"(?:/editor/|/analysis/|[?&]variant=)([-\w]++)", re.IGNORECASE)
_PYCHESS_GAME = regex(r"/(?:challenge|seek|play)/([-\w]++)\?")
_LISHOGI_NUMBERS = {str(number): name for number, name in enumerate(("standard", *LISHOGI_VARIANTS), 1)}
_ANOTHER_BOARD = regex(r"(?:(?:/|%2F)[-+~^\w]{1,20}+){7}", re.IGNORECASE)
_TURN = regex(r"\+[bw](?:\+|\Z)")
_SPACE = regex(r"\s")
_DOT = regex(r"\.")
_FOR_A_SPACE = regex("[_+]")


def open_link(pasted: Pasted, notes: Notes) -> Pasted | None:
    """If the text is a link, reduce it to the position in it."""
    source, strict, text = pasted.source, pasted.strict, pasted.source.text
    if not _LINK.match(text):
        return None
    if not strict and (pgn := _PGN_PATH.match(text)):
        return _open_pgn(pasted, pgn, notes)
    path, parameter = _BOARD_PATH.match(text), _PARAMETER.search(text)
    if not (strict or parameter) and (start_of_game := _open_start(pasted, path, notes)):
        return start_of_game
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
    variant = "" if strict else _variant(site, around, notes)
    hints = hints_from_link(pasted.hints, site, variant, notes)
    if not strict and "lishogi" in site and (moves := _usi_moves(pasted.source, variant)):
        pasted = pasted._replace(link_moves=moves._replace(is_set_up=True))
    elif _MOVES.search(around):
        notes.add(NoteCode.EXTRAS_DROPPED, "the link's moves were left out")
    is_form = parameter or "lichess" in (text[:start] if strict else site)
    if is_form and not re.search(r"[ _]|%20", source.text):
        source = _pluses_to_spaces(source, strict, is_shogi=hints.dialect == "sfen")
    if "pychess" in site and not strict:
        source = source.replaced(_DOT, lambda _: "+")
    if "lishogi" in site and (ours := respelt(plain := unescaped(source), variant)) is not plain:
        source = ours
    return pasted._replace(source=source, hints=hints)


def _variant(site: str, around: str, notes: Notes) -> str:
    """By a name that feen knows, if it has the game."""
    match = _VARIANT.search(around) or ("pychess" in site and _PYCHESS_GAME.search(around))
    name = match[1] if match else ""
    if "lishogi" in site:
        return _LISHOGI_NUMBERS.get(name, name)
    # pychess's atomic960 and its kin differ only in their start, which the link has.
    fixed = name.removesuffix("960")
    if fixed == name or listed_game(name) or not (game := listed_game(fixed)):
        return name
    notes.add(NoteCode.EXTRAS_DROPPED, f"the link's variant, {quote(name)}, was taken for {game.title}")
    return fixed


def _open_pgn(pasted: Pasted, path: re.Match[str], notes: Notes) -> Pasted:
    """lichess decodes the path, and then takes both _ and + for spaces."""
    source = pasted.source
    pgn = unescaped(source.part(*path.span(1))).replaced(_FOR_A_SPACE, lambda _: " ")
    notes.add(NoteCode.UNWRAPPED, "the moves were read from a link")
    if path[2]:
        message = f'a link\'s moves end at "?", which is written %3F; {quote(path[2])} was left out'
        notes.add(NoteCode.EXTRAS_DROPPED, message)
    moves = LinkMoves(pgn, is_pgn=True, ply=opening_ply(source.text))
    return pasted._replace(source=_replaced_by(source, "startpos"), link_moves=moves)


def _usi_moves(link: Source, variant: str) -> LinkMoves | None:
    if not (match := _USI_MOVES.search(link.text)):
        return None
    return LinkMoves(respelt(unescaped(link.part(*match.span(1))), variant), False, opening_ply(link.text))


def _open_start(pasted: Pasted, path: re.Match[str] | None, notes: Notes) -> Pasted | None:
    """The sites leave out a position that is the start. The link must name a variant, or have moves."""
    source, text = pasted.source, pasted.source.text
    board = path if path and not path["position"] else _PYCHESS_BOARD.match(text)
    if not board or _SPACE.search(text):
        return None
    site = board[0].lower()
    variant = _variant(site, text, notes)
    moves = _usi_moves(source, variant) if "lishogi" in site else None
    is_shuffled = "pychess" in site and "960" in site
    if is_shuffled or not (moves or listed_game(variant)) or (_MOVES.search(text) and not moves):
        return None
    start, hints = "startpos", hints_from_link(pasted.hints, site, variant, notes)
    if number := listed_game(variant) is CHESS960 and _START_NUMBER.search(text):
        if int(number[1]) >= 960:
            raise source.refusal(ErrorCode.INVALID_FIELD, "Chess960's starts are 0 to 959", *number.span(1))
        start = western.write(FEN, as_record(chess960_position(int(number[1]))), None)
    notes.add(NoteCode.UNWRAPPED, "the position was read from a link")
    if not (moves or number):
        notes.add(NoteCode.FIELDS_ASSUMED, "the link has no position, so this is the start of its game")
    return pasted._replace(source=_replaced_by(source, start), hints=hints, link_moves=moves)


def _replaced_by(source: Source, text: str) -> Source:
    return source.edited([(0, len(source.text), text)])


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

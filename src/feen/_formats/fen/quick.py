"""Shortcuts for clean chess FEN, shogi SFEN and FEEN, which work on the text.

They never refuse, and have nothing to note: whatever they decline goes to the readers and writers.
"""

import re

from feen._games.catalogue.defaults import CHESS, SHOGI
from feen._games.cells import FOREIGN
from feen._games.chess import quick as chess
from feen._games.detect_game import games_starting_with, may_be_a_start
from feen._games.extras import Extras
from feen._games.setup import Setup
from feen._notation.limits import MAX_LENGTH
from feen._notation.quick import accept
from feen._position import Position, parse
from feen._position.position import from_valid_text
from feen._record import Record, as_record, make_record

_COUNTER = "(0|[1-9][0-9]{0,8})"
_FEN = re.compile(rf"([1-8KQRBNPkqrbnp/]{{17,71}}+) ([wb]) (-|(?=\w)K?Q?k?q?) -(?: {_COUNTER} {_COUNTER})?")
_COUNTS_ALIKE = bytes.maketrans(chess.COUNTS, b"11111111")
_CORNERS = {63: "K", 56: "Q", 7: "k", 0: "q"}

_SHOGI_KINDS = "RBGSNLP"
_HAND_COUNTS = ["", *map(str, range(2, 19))]
_HAND = "".join(f"((?:[2-9]|1[0-8])?{kind})?+" for kind in _SHOGI_KINDS + _SHOGI_KINDS.lower())
_SFEN = re.compile(rf"([1-9KRBGSNLPkrbgsnlp+/]{{17,170}}+) ([bw]) (?:-|(?=\w){_HAND})(?: {_COUNTER})?")
_HAND_ITEM = re.compile("[0-9]*+.")
_FEEN_HANDS = re.compile("[0-9RBGSNLP]*+/[0-9rbgsnlp]*+")
_ITEMS = [(count, kind) for kind in _SHOGI_KINDS + _SHOGI_KINDS.lower() for count in _HAND_COUNTS]
_SFEN_ORDER = {count + kind: place for place, (count, kind) in enumerate(_ITEMS)}
_FEEN_ORDER = {count + kind: ord(kind) - 256 * int(count or 1) for count, kind in _ITEMS}


def read(text: str, asked: str) -> tuple[str, Record, bool] | None:
    """The format, the record, and whether the text is just what that format's writer would give."""
    number: int | None
    if asked in ("", "fen") and (match := _FEN.fullmatch(text)) and (position := _chess_position(match)):
        clock, number = (int(match[4]), int(match[5])) if match[4] else (None, None)
        format, record = "fen", make_record(position, CHESS, Extras(clock, number))
    elif asked in ("", "sfen") and (match := _SFEN.fullmatch(text)) and (position := _shogi_position(match)):
        number = int(match[17]) if match[17] else None
        format, record = "sfen", make_record(position, SHOGI, Extras(None, None, number))
    elif asked in ("", "feen") and len(text) <= MAX_LENGTH and text.isascii() and accept(text.encode()):
        return "feen", as_record(parse(text)), False
    else:
        return None
    could_be_a_start = (number or 1) == 1 and may_be_a_start(match[1], position._text[-3].isupper())
    if could_be_a_start and games_starting_with(match[1]):
        return None
    return format, record, number is not None


def from_fen(text: object) -> Position | None:
    match = _FEN.fullmatch(text) if type(text) is str else None
    return _chess_position(match) if match else None


def from_sfen(text: object) -> Position | None:
    match = _SFEN.fullmatch(text) if type(text) is str else None
    return _shogi_position(match) if match else None


def _chess_position(match: re.Match[str]) -> Position | None:
    placement = match[1].encode()
    ranks = chess.expand_counts(placement)
    board = ranks.replace(b"/", b"")
    if len(ranks) != 71 or len(board) != 64 or ranks[8::9] != b"///////":
        return None
    if b"11" in placement.translate(_COUNTS_ALIKE) or not (
        marked := chess.add_marks(placement, board, match[3])
    ):
        return None
    return from_valid_text(marked + (" / W/w" if match[2] == "w" else " / w/W"), CHESS.shape)


def position_of(setup: Setup) -> Position | None:
    if setup.game is not CHESS or setup.hands or setup.stepped is not None or setup.dropped:
        return None
    cells, castling = "".join(setup.cells), ""
    if len(cells) != 64 or FOREIGN in cells:
        return None
    for rook in setup.rooks:
        if rook not in _CORNERS:
            return None
        castling += _CORNERS[rook]
    board = cells.encode()
    if not (marked := chess.add_marks(chess.placement_of(board), board, castling)):
        return None
    return from_valid_text(marked + (" / W/w" if setup.first_to_move else " / w/W"), CHESS.shape)


def fen_fields(position: Position, *, losing_nothing: bool = False) -> str | None:
    """What stands in front of FEN's counters. `losing_nothing` declines marks that would not come back."""
    text = position._text
    if position._shape != CHESS.shape or not (fields := chess.remove_marks(text)):
        return None
    placement, castling = fields
    if losing_nothing:
        board = chess.expand_counts(placement).replace(b"/", b"")
        if chess.add_marks(placement, board, castling) != text[:-6]:
            return None
    return f"{placement.decode()} {'w' if text[-3] == 'W' else 'b'} {castling} -"


def _shogi_position(match: re.Match[str]) -> Position | None:
    groups = match.groups()
    placement = groups[0].replace("K", "K^").replace("k", "k^")
    first, second = list(filter(None, groups[2:9])), list(filter(None, groups[9:16]))
    first.sort(key=_FEEN_ORDER.__getitem__)
    second.sort(key=_FEEN_ORDER.__getitem__)
    text = f"{placement} {''.join(first)}/{''.join(second)} {'J/j' if groups[1] == 'b' else 'j/J'}"
    if accept(text.encode()) != SHOGI.shape or _promotes_gold_or_king(placement):
        return None
    return from_valid_text(text, SHOGI.shape)


def _promotes_gold_or_king(placement: str) -> bool:
    return "+" in placement and (
        "+G" in placement or "+g" in placement or "+K" in placement or "+k" in placement
    )


def sfen_fields(position: Position) -> str | None:
    """What stands in front of SFEN's move number."""
    placement, hands, styles = position._text.split(" ")
    placement = placement.replace("K^", "K").replace("k^", "k")
    if position._shape != SHOGI.shape or styles not in ("J/j", "j/J") or not _FEEN_HANDS.fullmatch(hands):
        return None
    if placement.encode().translate(None, b"123456789KRBGSNLPkrbgsnlp+/") or _promotes_gold_or_king(
        placement
    ):
        return None
    items = _HAND_ITEM.findall(hands.replace("/", ""))
    try:
        items.sort(key=_SFEN_ORDER.__getitem__)
    except KeyError:
        return None
    return f"{placement} {'b' if styles == 'J/j' else 'w'} {''.join(items) or '-'}"

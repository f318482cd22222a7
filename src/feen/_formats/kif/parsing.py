"""KIF, the Japanese game record, and BOD, which is its diagram alone. KI2 reads too."""

import re
from dataclasses import dataclass, field

from feen._errors import ErrorCode
from feen._excerpt import quote
from feen._formats import shogi_records
from feen._formats.draft import Draft
from feen._formats.format import Format, never
from feen._formats.kif import diagram
from feen._formats.losses import note_lost_clock
from feen._formats.playing import Moves
from feen._formats.replay import note_comments
from feen._formats.shogi_records import HANDICAPS, SHARED_HEADERS
from feen._formats.tag_names import fitted_tags
from feen._games.catalogue.defaults import SHOGI
from feen._games.cells import sided
from feen._games.extras import Tag
from feen._games.lookup import find_game
from feen._games.move_notations.shogi_names import NUMERALS
from feen._games.setup import Setup
from feen._games.shogi.rules import move_number, remaining_pieces
from feen._record import Record
from feen._record.notes import Note

# A line that only this format has.
MARKER = re.compile(
    rf"""
    ^[ \t\ufeff]*+ (?: \#KIF | 手合割[：:] | [先後上下]手の持ち?駒[：:] | 手数[-＝] | \+-{{9,}}+\+
                     | (?: 開始日時 | 棋戦 | 作品名 | [先後上下]手 )：
                     | (?: 1[ \t]++ | [▲☗] ) [1-9１-９][{NUMERALS}] )
    """,
    re.VERBOSE | re.MULTILINE,
)
LINE = re.compile(
    r"""
    [\s\ufeff]*+
    (?: (?P<comment> [\#*&'] | まで | 手数-- | \+-++\+ | (?:[1-9１-９]\s*+){3,}+\Z | \Z )
      | (?P<branch> 変化[：:] )
      | \| (?P<rank> [^|]*+ ) \|
      | (?P<holder> [先後上下] ) 手の持ち?駒 [：:] (?P<hand> .*+ )
      | (?P<turn> [先後上下] ) 手番 \s*+ \Z
      | 手数[＝=] (?P<count> [0-9]{1,6} )
      | [0-9]++ \s++ (?P<move> (?:同\s*+)? [^\s(]++ (?:\([0-9]{2}\))? )
      | (?P<ki2> [▲△☗☖▼▽] )
      | (?P<name> [^：:]++ ) [：:] (?P<value> .*+ )
    )
    """,
    re.VERBOSE,
)
_ENDING = re.compile(
    "投了|中断|詰|不詰|千日手|持将棋|切れ負け|時間切れ|反則|入玉|不戦|封じ手|宣言|トライ|[A-Za-z]"
)
_KI2_MOVE = re.compile("[▲△☗☖▼▽][^▲△☗☖▼▽]*+")
_COMMENT = re.compile(r"^\*\S", re.MULTILINE)
_TEXT_LINE = re.compile(r"[^\r\n]++")
_HANDICAP = "手合割"
_MINISHOGI = ("5五将棋", "５五将棋", "五々将棋")
_REST = re.compile("残り")


@dataclass
class _Parts:
    """What the lines of one record hold. Ranks and hands are spans of the text."""

    headers: list[Tag] = field(default_factory=list)
    handicap: tuple[int, int] = (0, 0)
    ranks: list[tuple[int, int]] = field(default_factory=list)
    hands: dict[bool, tuple[int, int]] = field(default_factory=dict)
    first_to_move: bool | None = None
    moves_before: int = 0
    moves: Moves = field(default_factory=list)
    is_ki2: bool = False


def recognises(draft: Draft) -> bool:
    return not draft.text.isascii() and MARKER.search(draft.text) is not None


def read(draft: Draft) -> Record:
    parts = _read_parts(draft)
    if not (parts.ranks or parts.moves or parts.handicap[1]):
        raise draft.refusal(ErrorCode.EMPTY, "this KIF has no diagram, no 手合割 and no moves", 0, 0)
    note_comments(draft, parts.moves, _COMMENT)
    setup = _start(draft, parts)
    if parts.first_to_move is not None:
        setup.first_to_move = parts.first_to_move
    setup.extras = setup.extras._replace(move_number=parts.moves_before + 1)
    if not draft.format_was_given and parts.ranks and not (parts.moves or parts.headers):
        draft.format = "bod"
    return shogi_records.played(draft, setup, parts.headers, parts.moves, "ki2" if parts.is_ki2 else "kif")


def _read_parts(draft: Draft) -> _Parts:
    parts, is_over = _Parts(), False
    for line in _TEXT_LINE.finditer(draft.text):
        match = LINE.match(draft.text, *line.span())
        if not match:
            message = "this is not a header, a line of a diagram, a move or a comment"
            raise draft.refusal(ErrorCode.INVALID_FIELD, message, *line.span())
        match match.lastgroup:
            case "branch":
                break
            case "rank" | "hand" | "value" if parts.moves:
                raise draft.second_position(*line.span())
            case "rank":
                parts.ranks.append(match.span("rank"))
            case "hand":
                parts.hands[match["holder"] in "先下"] = match.span("hand")
            case "turn":
                parts.first_to_move = match["turn"] in "先下"
            case "count":
                parts.moves_before = int(match["count"])
            case "move":
                is_over = is_over or _ENDING.match(match["move"]) is not None
                if not is_over:
                    parts.moves.append((match.start("move"), match["move"]))
            case "ki2":
                parts.is_ki2 = True
                parts.moves += [
                    (move.start(), move[0].rstrip()) for move in _KI2_MOVE.finditer(draft.text, *line.span())
                ]
            case "value":
                parts.headers.append(Tag(match["name"].strip(), match["value"].strip()))
                if parts.headers[-1].name == _HANDICAP:
                    parts.handicap = match.span("value")
    return parts


def _start(draft: Draft, parts: _Parts) -> Setup:
    name = draft.text[slice(*parts.handicap)].strip() or "平手"
    is_mini = len(parts.ranks) == 5 or (name in _MINISHOGI and not parts.ranks)
    game = shogi_records.scored_game(draft, "KIF", find_game("minishogi") if is_mini else SHOGI)
    if parts.ranks:
        if len(parts.ranks) != game.shape[0]:
            message = f"this diagram has {len(parts.ranks)} ranks, but shogi's has 9"
            raise draft.refusal(ErrorCode.UNSUPPORTED_SHAPE, message, *parts.ranks[-1])
        cells = [cell for span in parts.ranks for cell in diagram.read_rank(draft, *span, game.shape[1])]
        setup = Setup(game, game.shape, cells, first_to_move=not HANDICAPS.get(name))
    elif is_mini or name in HANDICAPS or f"{name}ち" in HANDICAPS:
        setup = shogi_records.handicap_setup(game, HANDICAPS.get(name) or HANDICAPS.get(f"{name}ち", ()))
    else:
        message = f"feen does not know the 手合割 {quote(name)}, and there is no diagram"
        raise draft.refusal(ErrorCode.UNKNOWN_GAME, message, *parts.handicap)
    takes_rest = [first for first, span in parts.hands.items() if _REST.search(draft.text, *span)]
    for first, span in parts.hands.items():
        if first not in takes_rest:
            for kind, count in diagram.read_hand(draft, *span).items():
                setup.add_to_hand(sided(kind, first), count)
    for first in takes_rest:
        for kind, count in remaining_pieces(setup).items():
            setup.add_to_hand(sided(kind, first), count)
    return setup


def write_bod(record: Record, notes: list[Note], title: str = "BOD") -> str:
    setup = shogi_records.setup_to_write(record, notes, title, any_size=True)
    lines = diagram.write_diagram(setup)
    if (number := move_number(setup)) > 1:
        lines.append(f"手数＝{number - 1}")
    note_lost_clock(notes, record.halfmove_clock, title)
    return "\n".join([*lines, "先手番" if setup.first_to_move else "後手番"])


def write_kif(record: Record, notes: list[Note]) -> str:
    board = write_bod(record, notes, "KIF")
    headers = fitted_tags(record._extras.tags, notes, "KIF", _header_name)
    if len(record.position.squares) == 25:
        headers[_HANDICAP] = _MINISHOGI[0]
    lines = [f"{name}：{value}" for name, value in headers.items()]
    return "\n".join(["#KIF version=2.0 encoding=UTF-8", *lines, board, "手数----指手---------消費時間--"])


def _header_name(name: str) -> str:
    name = next((ours for ours, theirs in SHARED_HEADERS.items() if theirs == name), name)
    match = LINE.fullmatch(f"{name}：")
    return name if match and match["name"] == name and name.isprintable() and name == name.strip() else ""


_KEEPS = ("fullmove_number", "move_number", "pockets")
KIF_FORMAT = Format(
    "kif",
    "KIF",
    recognises,
    read,
    write_kif,
    (*_KEEPS, "tags"),
    many_lines=True,
    counters=("move_number",),
    suffix="kifu",
)
# A bare diagram is recognised as KIF, whose reader tells the two apart.
BOD_FORMAT = Format("bod", "BOD", never, read, write_bod, _KEEPS, many_lines=True, counters=("move_number",))

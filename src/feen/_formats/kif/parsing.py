"""One record of KIF or KI2, or a BOD, which is their diagram alone."""

import re
from dataclasses import dataclass, field
from functools import partial

from feen._errors import ErrorCode
from feen._excerpt import quote
from feen._formats import shogi_records
from feen._formats.kif import diagram
from feen._formats.kif.moves import MoveReader
from feen._formats.options import ReadOptions
from feen._formats.shogi_records import HANDICAPS
from feen._formats.source import Source
from feen._formats.steps import Diagram, Parsed
from feen._games.catalogue.defaults import SHOGI
from feen._games.cells import sided
from feen._games.extras import Tag
from feen._games.game import Game
from feen._games.lookup import find_game
from feen._games.move_notations.shogi_names import NUMERALS
from feen._games.setup import Setup
from feen._games.shogi.rules import remaining_pieces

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
    (?: (?P<comment> [\#*&'] | まで | 盤面[反回]転 | 手数-- | \+-++\+ | (?:[1-9１-９]\s*+){3,}+\Z | \Z )
      | 変化[：:] \s*+ (?P<branch> [0-9０-９]{0,6} )
      | \| (?P<rank> [^|]*+ ) \|
      | (?P<holder> [先後上下] ) 手の持ち?駒 [：:] (?P<hand> .*+ )
      | (?P<turn> [先後上下] ) 手番 \s*+ \Z
      | 手数[＝=] (?P<count> [0-9]{1,6} )
      | (?P<number> [0-9]++ ) \s++ (?P<move> (?:同\s*+)? [^\s(]++ (?:\([0-9]{2}\))? )
      | (?P<ki2> [▲△☗☖▼▽] )
      | (?P<name> [^：:]++ ) [：:] (?P<value> .*+ )
    )
    """,
    re.VERBOSE,
)
_TEXT_LINE = re.compile(r"[^\r\n]++")
HANDICAP = "手合割"
MINISHOGI = ("5五将棋", "５五将棋", "五々将棋")
_ABOUT_MOVES = ("comment", "branch", "move", "ki2")
_REST = re.compile("残り")


@dataclass
class _Parts:
    """What the lines of one record hold. Ranks and hands are spans of the text."""

    moves: MoveReader
    headers: list[Tag] = field(default_factory=list)
    handicap: tuple[int, int] = (0, 0)
    ranks: list[tuple[int, int]] = field(default_factory=list)
    hands: dict[bool, tuple[int, int]] = field(default_factory=dict)
    first_to_move: bool | None = None
    moves_before: int = 0


def recognises(text: str) -> bool:
    return not text.isascii() and MARKER.search(text) is not None


def parse(source: Source, options: ReadOptions) -> Parsed:
    parts = _read_parts(source)
    movetext = parts.moves.movetext
    has_moves = bool(movetext.main)
    if not (parts.ranks or has_moves or parts.handicap[1]):
        raise source.refusal(ErrorCode.EMPTY, "this KIF has no diagram, no 手合割 and no moves", 0, 0)
    format = options.format or "kif"
    if not options.is_format_given and parts.ranks and not (has_moves or parts.headers):
        format = "bod"
    elif not options.is_format_given and movetext.notations == ("ki2",):
        format = "ki2"
    name = source.text[slice(*parts.handicap)].strip() or "平手"
    is_mini = len(parts.ranks) == 5 or (name in MINISHOGI and not parts.ranks)
    set_up = partial(_start, source, parts, name, is_mini)
    start = Diagram(
        "KIF", find_game("minishogi") if is_mini else SHOGI, "kif", set_up, shogi_records.is_usual_start
    )
    return Parsed(format, source, start, tags=tuple(parts.headers), movetext=movetext)


def _read_parts(source: Source) -> _Parts:
    parts = _Parts(MoveReader(source))
    moves = parts.moves
    for line in _TEXT_LINE.finditer(source.text):
        match = LINE.match(source.text, *line.span())
        if moves.is_in_variation and (not match or match.lastgroup not in _ABOUT_MOVES):
            moves.take_damaged_line(line[0], line.start())
            continue
        if not match:
            message = "this is not a header, a line of a diagram, a move or a comment"
            raise source.refusal(ErrorCode.INVALID_FIELD, message, *line.span())
        match match.lastgroup:
            case "branch":
                moves.take_branch(int(match["branch"] or 0))
            case "comment" if match["comment"]:
                moves.take_comment(source.text[match.start("comment") : line.end()])
            case "rank" | "hand" | "value" if moves.movetext.main:
                raise source.second_position(*line.span())
            case "rank":
                parts.ranks.append(match.span("rank"))
            case "hand":
                parts.hands[match["holder"] in "先下"] = match.span("hand")
            case "turn":
                parts.first_to_move = match["turn"] in "先下"
            case "count":
                parts.moves_before = int(match["count"])
            case "move":
                rest = source.text[match.end() : line.end()]
                moves.take_move(int(match["number"][-9:]), match["move"], match.start("move"), rest)
            case "ki2":
                moves.take_ki2_moves(source.text, *line.span())
            case "value":
                parts.headers.append(Tag(match["name"].strip(), match["value"].strip()))
                if parts.headers[-1].name == HANDICAP:
                    parts.handicap = match.span("value")
    return parts


def _start(source: Source, parts: _Parts, name: str, is_mini: bool, game: Game) -> Setup:
    if parts.ranks:
        if len(parts.ranks) != game.shape[0]:
            message = f"this diagram has {len(parts.ranks)} ranks, but shogi's has 9"
            raise source.refusal(ErrorCode.UNSUPPORTED_SHAPE, message, *parts.ranks[-1])
        cells = [cell for span in parts.ranks for cell in diagram.read_rank(source, *span, game.shape[1])]
        setup = Setup(game, game.shape, cells, first_to_move=not HANDICAPS.get(name))
    elif is_mini or name in HANDICAPS or f"{name}ち" in HANDICAPS:
        setup = shogi_records.handicap_setup(game, HANDICAPS.get(name) or HANDICAPS.get(f"{name}ち", ()))
    else:
        message = f"feen does not know the 手合割 {quote(name)}, and there is no diagram"
        raise source.refusal(ErrorCode.UNKNOWN_GAME, message, *parts.handicap)
    takes_rest = [first for first, span in parts.hands.items() if _REST.search(source.text, *span)]
    for first, span in parts.hands.items():
        if first not in takes_rest:
            for kind, count in diagram.read_hand(source, *span).items():
                setup.add_to_hand(sided(kind, first), count)
    for first in takes_rest:
        for kind, count in remaining_pieces(setup).items():
            setup.add_to_hand(sided(kind, first), count)
    if parts.first_to_move is not None:
        setup.first_to_move = parts.first_to_move
    setup.extras = setup.extras._replace(move_number=parts.moves_before + 1)
    return setup

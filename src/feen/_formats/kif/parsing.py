"""One record of KIF or KI2, or a BOD, which is their diagram alone."""

import re
from dataclasses import dataclass, field
from functools import partial

from feen._board.board import Board
from feen._board.cells import sided
from feen._board.game import Game
from feen._errors import ErrorCode
from feen._excerpt import quote
from feen._formats import handicaps, shogi_records
from feen._formats.handicaps import EVEN, HANDICAP, RIGHT_THREE_PIECES, THREE_PIECES
from feen._formats.kif import diagram
from feen._formats.kif.moves import ENDING, MoveReader
from feen._formats.notes import Notes
from feen._formats.options import ReadOptions
from feen._formats.source import Source
from feen._formats.steps import Diagram, Parsed
from feen._games.shogi.names import NUMERALS
from feen._games.shogi.rules import remaining_pieces
from feen._record.notes import NoteCode
from feen._record.tags import Tag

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
      | (?! [^：:]*? 手の持ち?駒 ) (?P<name> [^：:]++ ) [：:] (?P<value> .*+ )
    )
    """,
    re.VERBOSE,
)
_TEXT_LINE = re.compile(r"[^\r\n]++")
_HANDICAP_LINE = re.compile(r"^[ \t\ufeff]*+手合割[：:][ \u3000]*+([^\r\n]*+)", re.MULTILINE)
# lishogi gives Chu shogi no 手合割. It has a twelfth rank, and its own way to write where a move starts.
_CHU_SHOGI = re.compile(r"^(?:\|[^|\r\n]*+\|十二|[ \t]*+[0-9][^←*\r\n]*+(?<=[（(])←)", re.MULTILINE)
# What a footer does not have: a move, a rank or a header of the game.
_OF_A_GAME = re.compile(
    rf"{MARKER.pattern} | [1-9１-９][{NUMERALS}] | ^[ \t]*+ (?: [|▲△☗☖] | 変化 | [0-9]{{1,3}}[ \t] )",
    re.VERBOSE | re.MULTILINE,
)
_GAPS = ("\n\n", "\n\r\n", "\r\r")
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
    notes: Notes = field(default_factory=Notes)


def has_marker(text: str) -> bool:
    return MARKER.search(text) is not None


def parse(source: Source, options: ReadOptions) -> Parsed:
    if not (isinstance(options.game, Game) and "kif" in options.game.notations):
        _refuse_other_games(source)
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
    name = source.text[slice(*parts.handicap)].strip()
    variant = handicaps.variant_called(name)
    game = variant or handicaps.likely_game(name or EVEN, len(parts.ranks))
    handicap = EVEN if variant or not name else handicaps.handicap_called(game, name)
    if handicap == THREE_PIECES and not parts.ranks:
        handicap = _three_pieces(parts)
    parts.moves.settle_winners(_first_starts(parts, handicap))
    is_usual = partial(handicaps.is_usual_start, is_named=bool(variant) or handicap not in ("", EVEN))
    start = Diagram("KIF", game, "kif", partial(_start, source, parts, name, handicap), is_usual)
    return Parsed(format, source, start, parts.notes, tuple(parts.headers), movetext=movetext)


def _refuse_other_games(source: Source) -> None:
    """Before their lines are read, which are not those of shogi."""
    if header := _HANDICAP_LINE.search(source.text):
        handicaps.refuse_other_game(source, header[1].strip(), *header.span(1))
    if ("←" in source.text or "|十二" in source.text) and (line := _CHU_SHOGI.search(source.text)):
        message = "this is a line of Chu shogi (中将棋), a game whose records feen does not read"
        raise source.refusal(ErrorCode.UNKNOWN_GAME, message, *line.span())


def _three_pieces(parts: _Parts) -> str:
    is_lishogis = any("lishogi.org" in tag.value for tag in parts.headers)
    taken, other = ("９一, as on lishogi", "most programs remove the one on １一")
    if not is_lishogis:
        taken, other = "１一", "lishogi removes the one on ９一"
    parts.notes.add(
        NoteCode.FIELDS_ASSUMED, f"{THREE_PIECES} was taken to lack the lance on {taken}; {other}"
    )
    return RIGHT_THREE_PIECES if is_lishogis else THREE_PIECES


def _read_parts(source: Source) -> _Parts:
    parts = _Parts(MoveReader(source))
    moves, game_end = parts.moves, 0
    for line in _TEXT_LINE.finditer(source.text):
        match = LINE.match(source.text, *line.span())
        # A variation needs no closing word, so there an empty line will do.
        is_over = moves.is_over or (moves.is_in_variation and source.text.endswith(_GAPS, 0, line.start()))
        if is_over and _may_start_a_footer(match) and line.start() >= game_end:
            if not (more := _OF_A_GAME.search(source.text, line.start())):
                shogi_records.note_footer(parts.notes, source.text[line.start() :])
                break
            game_end = more.end()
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


def _may_start_a_footer(line: re.Match[str] | None) -> bool:
    """One that starts with a year looks like a move."""
    if line and line["move"]:
        return len(line["number"]) == 4 and not ENDING.match(line["move"])
    return not line or line.lastgroup == "value"


def _first_starts(parts: _Parts, handicap: str) -> bool:
    """The side that gives a handicap moves first, unless a line says whose turn it is."""
    return handicap in ("", EVEN) if parts.first_to_move is None else parts.first_to_move


def _start(source: Source, parts: _Parts, name: str, handicap: str, game: Game) -> Board:
    if parts.ranks:
        if len(parts.ranks) != game.shape[0]:
            whose = f"that of {name}" if handicaps.variant_called(name) else "shogi's"
            message = f"this diagram has {len(parts.ranks)} ranks, but {whose} has {game.shape[0]}"
            raise source.refusal(ErrorCode.UNSUPPORTED_SHAPE, message, *parts.ranks[-1])
        cells = [cell for span in parts.ranks for cell in diagram.read_rank(source, *span, game)]
        board = Board(game, game.shape, cells)
    elif handicap in handicaps.handicaps_of(game):
        board = handicaps.handicap_board(game, handicap)
        if parts.hands and board.hands:
            # The lines for the hands repeat what the handicap gives.
            board.hands = {}
    else:
        message = f"feen does not know the 手合割 {quote(name)}, and there is no diagram"
        raise source.refusal(ErrorCode.UNKNOWN_GAME, message, *parts.handicap)
    takes_rest = [first for first, span in parts.hands.items() if _REST.search(source.text, *span)]
    for first, span in parts.hands.items():
        if first not in takes_rest:
            for kind, count in diagram.read_hand(source, *span, game).items():
                board.add_to_hand(sided(kind, first), count)
    for first in takes_rest:
        for kind, count in remaining_pieces(board).items():
            board.add_to_hand(sided(kind, first), count)
    board.first_to_move = _first_starts(parts, handicap)
    board.move_number = parts.moves_before + 1
    return board

"""KIF and KI2, the Japanese game records, and BOD, which is their diagram alone."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import partial

from feen._board.board import Board
from feen._board.cells import sided
from feen._board.game import Game
from feen._errors import ErrorCode
from feen._excerpt import quote
from feen._formats.format import Diagram, Format, Notes, Parsed, ReadOptions, Splitter, never
from feen._formats.losses import note_lost_clock
from feen._formats.movetext import ROOT, Annotations, Movetext
from feen._formats.shogi import diagram, records
from feen._formats.shogi.records import EVEN, HANDICAP, RIGHT_THREE_PIECES, THREE_PIECES, shows_game
from feen._formats.source import Source
from feen._formats.stated_encodings import shogi_encoding
from feen._formats.tag_names import fitted_tags
from feen._formats.tree_writing import (
    command_values,
    comment_lines,
    note_lost_annotations,
    note_lost_ending,
    texts_of,
    time_text,
    times_of,
)
from feen._games.shogi.closing_words import (
    AFTER_THE_END,
    ENDINGS,
    PAUSES,
    RESIGNATION,
    ending_of,
    ending_with_result,
)
from feen._games.shogi.names import NUMERALS
from feen._games.shogi.rules import move_number, remaining_pieces
from feen._loading import regex
from feen._record import Record
from feen._record.game_tree import GameTree
from feen._record.nodes import Node
from feen._record.notes import Note, NoteCode
from feen._record.tags import Tag

# The lines of KIF and KI2 that hold moves, variations, comments, times and endings.

_ENDING = regex(
    "投了|中断|詰|不詰|千日手|持将棋|切れ負け|時間切れ|反則|入玉|不戦|封じ手|宣言|トライ|[A-Za-z]"
)
_TIME = regex(r"\(\s*+([0-9]{1,5}):([0-9]{1,2})\s*+/\s*+(?:([0-9]{1,4}):([0-9]{1,2}):([0-9]{1,2}))?")
_KI2_MOVE = regex("[▲△☗☖▼▽][^▲△☗☖▼▽]*+")
_SUMMARY = regex(r"まで\s*+[0-9０-９]*+手?で?\s*+(.*+)")
_WINNER = regex("[先後上下]手の勝ち")
_WINS_OR_LOSES = regex("([先後上下])手の[^手勝負敗]*+([勝負敗])")


class MoveReader:
    """Takes those lines in order, and builds `movetext`."""

    def __init__(self, source: Source) -> None:
        self._source = source
        self.movetext = Movetext("game", ("kif",), forgives=True)
        # The moves of the line that is being read, from the root.
        self._line = [ROOT]
        # The number that the file gives to its first move.
        self._first_number = 1
        self._is_main, self._fault = True, ""
        # For each ending from a まで line that names a side: the plies before it, and its result.
        self._results: dict[int, tuple[int, str]] = {}

    @property
    def _said(self) -> Annotations:
        return self.movetext.annotations[self._line[-1]]

    def take_move(self, number: int, text: str, start: int, rest: str) -> None:
        if len(self.movetext.nodes) == 1:
            self._first_number = number
        if self._add(text, start, is_ending=_ENDING.match(text) is not None) and (time := _TIME.search(rest)):
            self._said.commands.append(("emt", time_text(60 * int(time[1]) + int(time[2]))))
            if time[3]:
                self._said.commands.append(
                    ("total", time_text(3600 * int(time[3]) + 60 * int(time[4]) + int(time[5])))
                )

    def take_ki2_moves(self, text: str, start: int, end: int) -> None:
        self.movetext.notations = ("ki2",)
        for move in _KI2_MOVE.finditer(text, start, end):
            words = move[0].rstrip()
            is_ending = not words[1:].isascii() and _ENDING.match(words, 1) is not None
            self._add(words[1:] if is_ending else words, move.start(), is_ending=is_ending)

    def take_branch(self, number: int) -> None:
        """変化：5手 starts a line in place of move 5 of the line before it."""
        ply = number - self._first_number + 1
        self._is_main = False
        if 1 <= ply <= len(self._line) - self.is_over:
            del self._line[ply:]
        else:
            self._line, self._fault = [ROOT], f"starts a variation of move {number}, which is not there"

    def take_comment(self, line: str) -> None:
        if line[0] == "*":
            self._said.add_comment_line(line[1:])
        elif line[0] == "&":
            self._said.commands.append(("bookmark", line[1:].strip()))
        elif line[0] in "#'" and not line.startswith("#KIF") and line[1:].strip():
            self._said.commands.append(("remark", line[1:].strip()))
        elif (summary := _SUMMARY.match(line)) and (words := summary[1].strip()):
            self._take_summary(words)

    def take_damaged_line(self, text: str, start: int) -> None:
        self._fault = "is not a move or a comment"
        self._add(text, start, is_ending=False)

    def settle_winners(self, first_starts: bool) -> None:
        """A closing word speaks of the side to move, but a まで line may name either side."""
        nodes = self.movetext.nodes
        for index, (plies, result) in self._results.items():
            ending = ending_with_result(nodes[index].ending, result, first_starts == (plies % 2 == 0))
            nodes[index] = nodes[index]._replace(ending=ending)

    @property
    def is_in_variation(self) -> bool:
        return not self._is_main

    @property
    def is_over(self) -> bool:
        """Whether the line that is being read has had its closing word."""
        return bool(self.movetext.nodes[self._line[-1]].ending)

    def _take_summary(self, words: str) -> None:
        """KI2 has only its まで line for an ending, where KIF has a line among the moves too."""
        if self._add(_closing_word(words), 0, is_ending=True) and (named := _WINS_OR_LOSES.search(words)):
            first_wins = (named[1] in "先下") == (named[2] == "勝")
            self._results[self._line[-1]] = len(self._line) - 2, "1-0" if first_wins else "0-1"

    def _add(self, text: str, start: int, *, is_ending: bool) -> bool:
        """A second ending only repeats the first."""
        if self.is_over and is_ending:
            return False
        nodes = self.movetext.nodes
        if nodes[-1].ending in PAUSES and self._line[-1] == len(nodes) - 1:
            self._results.pop(self._line.pop(), None)
            self.movetext.resume()
        elif self.is_over and self._is_main:
            raise self._source.refusal(ErrorCode.AMBIGUOUS, AFTER_THE_END, start, start + len(text))
        elif self.is_over:
            self._line.pop()
            self._fault = self._fault or "follows the end of its variation"
        self._line.append(
            self.movetext.add(text, start, self._line[-1], is_ending=is_ending, fault=self._fault)
        )
        self._fault = ""
        if self._is_main and not is_ending:
            self.movetext.main.append(self._line[-1])
        return True


def _closing_word(summary: str) -> str:
    if summary == "詰":
        return "詰み"
    for ending in ENDINGS:
        if ending.kif and ending.kif in summary.replace("時間切れ", "切れ負け"):
            return ending.kif
    return RESIGNATION.kif if _WINNER.search(summary) else summary


# One record of KIF or KI2, or a BOD, which is their diagram alone.

# A line that only this format has.
MARKER = regex(
    rf"""
    ^[ \t\ufeff]*+ (?: \#KIF | 手合割[：:] | [先後上下]手の持ち?駒[：:] | 手数[-＝] | \+-{{9,}}+\+
                     | (?: 開始日時 | 棋戦 | 作品名 | [先後上下]手 )：
                     | (?: 1[ \t]++ | [▲☗] ) [1-9１-９][{NUMERALS}] )
    """,
    re.VERBOSE | re.MULTILINE,
)
_LINE = regex(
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
_TEXT_LINE = regex(r"[^\r\n]++")
_HANDICAP_LINE = regex(r"^[ \t\ufeff]*+手合割[：:][ \u3000]*+([^\r\n]*+)", re.MULTILINE)
# lishogi gives Chu shogi no 手合割. It has a twelfth rank, and its own way to write where a move starts.
_CHU_SHOGI = regex(r"^(?:\|[^|\r\n]*+\|十二|[ \t]*+[0-9][^←*\r\n]*+(?<=[（(])←)", re.MULTILINE)
# What a footer does not have: a move, a rank or a header of the game.
_OF_A_GAME = regex(
    rf"{MARKER.pattern} | [1-9１-９][{NUMERALS}] | ^[ \t]*+ (?: [|▲△☗☖] | 変化 | [0-9]{{1,3}}[ \t] )",
    re.VERBOSE | re.MULTILINE,
)
_GAPS = ("\n\n", "\n\r\n", "\r\r")
_ABOUT_MOVES = ("comment", "branch", "move", "ki2")
_REST = regex("残り")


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
    variant = records.variant_called(name)
    game = variant or records.likely_game(name or EVEN, len(parts.ranks))
    handicap = EVEN if variant or not name else records.handicap_called(game, name)
    if handicap == THREE_PIECES and not parts.ranks:
        handicap = _three_pieces(parts)
    parts.moves.settle_winners(_first_starts(parts, handicap))
    is_usual = partial(records.is_usual_start, is_named=bool(variant) or handicap not in ("", EVEN))
    start = Diagram("KIF", game, "kif", partial(_start, source, parts, name, handicap), is_usual)
    return Parsed(format, source, start, parts.notes, tuple(parts.headers), movetext=movetext)


def _refuse_other_games(source: Source) -> None:
    """Before their lines are read, which are not those of shogi."""
    if header := _HANDICAP_LINE.search(source.text):
        records.refuse_other_game(source, header[1].strip(), *header.span(1))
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
        match = _LINE.match(source.text, *line.span())
        # A variation needs no closing word, so there an empty line will do.
        is_over = moves.is_over or (moves.is_in_variation and source.text.endswith(_GAPS, 0, line.start()))
        if is_over and _may_start_a_footer(match) and line.start() >= game_end:
            if not (more := _OF_A_GAME.search(source.text, line.start())):
                records.note_footer(parts.notes, source.text[line.start() :])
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
        return len(line["number"]) == 4 and not _ENDING.match(line["move"])
    return not line or line.lastgroup == "value"


def _first_starts(parts: _Parts, handicap: str) -> bool:
    """The side that gives a handicap moves first, unless a line says whose turn it is."""
    return handicap in ("", EVEN) if parts.first_to_move is None else parts.first_to_move


def _start(source: Source, parts: _Parts, name: str, handicap: str, game: Game) -> Board:
    if parts.ranks:
        if len(parts.ranks) != game.shape[0]:
            whose = f"that of {name}" if records.variant_called(name) else "shogi's"
            message = f"this diagram has {len(parts.ranks)} ranks, but {whose} has {game.shape[0]}"
            raise source.refusal(ErrorCode.UNSUPPORTED_SHAPE, message, *parts.ranks[-1])
        cells = [cell for span in parts.ranks for cell in diagram.read_rank(source, *span, game)]
        board = Board(game, game.shape, cells)
    elif handicap in records.handicaps_of(game):
        board = records.handicap_board(game, handicap)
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


_BEFORE_NEXT_FILE = regex(
    r"""
    \s*+ (?: [0-9]++\s | まで | [▲△☗☖] ) .*?
    (?= \ufeff | \#KIF | \#[ ]--
      | (?: 開始日時 | 対局日 | 棋戦 | 作品名 | 手合割 | [先後上下]手(?:の持駒)? )： )
    """,
    re.VERBOSE,
)


class KifSplitter(Splitter):
    """Where one game or diagram of a KIF file ends, and the next begins."""

    @staticmethod
    def cut(lines: Iterator[tuple[int, str]]) -> Iterator[tuple[int, str, bool]]:
        return records.cut_after(_BEFORE_NEXT_FILE, lines)

    def __init__(self, format: Format) -> None:
        super().__init__(format)
        self._seen: set[str] = set()
        self._borders = 0
        self._is_past_start = self._has_moves = False

    def is_next_entry(self, line: str) -> bool:
        match = _LINE.match(line)
        kind = match.lastgroup if match else "unknown"
        name = (match["name"] or match["holder"]) if match else None
        if self._has_moves and name and name not in self._seen and _is_prose(name, line):
            return False
        is_border = line.lstrip().startswith("+-")
        if name or is_border or line.startswith("#KIF"):
            is_repeated = name in self._seen if name else self._borders > 1
            if self.has_content and (self._is_past_start or is_repeated):
                return True
        if line.startswith("手数--") and self._has_moves:
            return True
        self._has_moves = self._has_moves or kind in ("move", "ki2")
        if name and len(self._seen) < 1000:
            self._seen.add(name)
        self._borders += is_border
        if kind in ("move", "ki2") or line.startswith("手数--") or (not line and self._borders > 1):
            self._is_past_start = True
        # What starts with a stray header, and has no line of a game, is the footer of the game before it.
        if kind != "comment" and (kind not in ("value", "unknown") or not self._seen or MARKER.match(line)):
            self.has_content = True
        return False


def _is_prose(name: str, line: str) -> bool:
    """Such as a link, whose colon does not make it a header."""
    return "：" not in line and (name.isascii() or line.startswith("://", len(name)))


# Writing KIF, KI2 and BOD.

_FIRST_LINE = "#KIF version=2.0 encoding=UTF-8"
_COLUMNS = "手数----指手---------消費時間--"
_MOVES_ON_A_LINE = 6


def _write_bod(record: Record, notes: list[Note], title: str = "BOD") -> str:
    # A BOD has no 手合割, so there a small board must show its game.
    any_size = title != "BOD" or record.game == records.likely_game(EVEN, record.position.shape[0])
    board = records.board_to_write(record, notes, title, any_size=any_size)
    lines = diagram.write_diagram(board)
    if (number := move_number(board)) > 1:
        lines.append(f"手数＝{number - 1}")
    note_lost_clock(notes, record.halfmove_clock, title)
    return "\n".join([*lines, "先手番" if board.first_to_move else "後手番"])


def _write_kif(record: Record, notes: list[Note]) -> str:
    return "\n".join([_FIRST_LINE, *_head(record, notes, "KIF", has_moves=False), _COLUMNS])


def _write_ki2(record: Record, notes: list[Note]) -> str:
    return "\n".join(_head(record, notes, "KI2", has_moves=False))


def _head(record: Record, notes: list[Note], title: str, *, has_moves: bool) -> list[str]:
    """A game from a usual start names it, and has no diagram unless programs differ on that name."""
    diagram_lines = [_write_bod(record, notes, title)]
    headers = fitted_tags(record._tags, notes, title, _header_name)
    board = record._board
    name = records.handicap_name(board) if has_moves and move_number(board) == 1 else ""
    records.name_variant(headers, record.game, notes)
    if records.variant_name(record.game):
        diagram_lines = [] if name == EVEN else diagram_lines
    elif name:
        diagram_lines, headers[HANDICAP] = diagram_lines if name == THREE_PIECES else [], name
    return [*(f"{name}：{value}" for name, value in headers.items()), *diagram_lines]


def _header_name(name: str) -> str:
    match = _LINE.match(f"{name}：")
    return name if match and match["name"] == name and name.isprintable() and name == name.strip() else ""


def _write_kif_tree(tree: GameTree, notes: list[Note]) -> str:
    lines = [_FIRST_LINE, *_head(tree.start, notes, "KIF", has_moves=len(tree.nodes) > 1), _COLUMNS]
    note_lost_annotations(notes, tree.nodes, "KIF", ["emt", "bookmark", "remark"])
    has_variation = {child for children in tree.children for child in children[:-1]}
    for index, (text, time) in enumerate(zip(texts_of(tree, "kif"), times_of(tree), strict=True)):
        lines += _branch(tree, index)
        if index:
            line = f"{tree.plies[index]:4} {text or _written_ending(tree, index, notes, 'KIF')}"
            line += _time(*time) if time else ""
            lines.append(line + "+" if index in has_variation and text else line)
        lines += _annotations(tree.nodes[index])
        if index == len(tree.main_nodes) - 1 and tree.nodes[index].ending:
            # Other programs take the winner from this line. Any loss has been noted above.
            lines.append(_summary_line(tree, index, []))
    return "\n".join(lines)


def _write_ki2_tree(tree: GameTree, notes: list[Note]) -> str:
    lines = _head(tree.start, notes, "KI2", has_moves=len(tree.nodes) > 1)
    note_lost_annotations(notes, tree.nodes, "KI2", ["bookmark", "remark"])
    for index, text in enumerate(texts_of(tree, "ki2")):
        lines += _branch(tree, index)
        if tree.nodes[index].ending:
            lines.append(_summary_line(tree, index, notes))
        elif index and lines[-1].startswith(("▲", "△")) and lines[-1].count(" ") < _MOVES_ON_A_LINE - 1:
            lines[-1] += " " + text
        elif index:
            lines.append(text)
        lines += _annotations(tree.nodes[index])
    return "\n".join(lines)


def _time(spent: int, total: int) -> str:
    return f"   ({spent // 60:2}:{spent % 60:02}/{total // 3600:02}:{total // 60 % 60:02}:{total % 60:02})"


def _branch(tree: GameTree, index: int) -> list[str]:
    return ["", f"変化：{tree.plies[index]}手"] if index and not tree.nodes[index - 1].child_count else []


def _annotations(node: Node) -> Iterator[str]:
    yield from ("*" + line for line in comment_lines(node))
    yield from ("&" + name for name in command_values(node, "bookmark"))
    yield from ("# " + remark for remark in command_values(node, "remark"))


def _written_ending(tree: GameTree, index: int, notes: list[Note], title: str) -> str:
    word = "".join(ending_of(tree.nodes[index].ending, tree.is_first(index)).kif.split())
    if not _ENDING.match(word):
        note_lost_ending(notes, tree.nodes[index].ending, title)
        return "中断"
    return word


def _summary_line(tree: GameTree, index: int, notes: list[Note]) -> str:
    return f"まで{tree.plies[index] - 1}手で{_summary(tree, index, notes)}"


def _summary(tree: GameTree, index: int, notes: list[Note]) -> str:
    mover, other = ("先手", "後手") if tree.is_first(index) else ("後手", "先手")
    if tree.nodes[index].ending in ("1-0", "0-1"):
        return "先手の勝ち" if tree.nodes[index].ending == "1-0" else "後手の勝ち"
    word = _written_ending(tree, index, notes, "KI2")
    if word in ("反則勝ち", "反則負け", "入玉勝ち"):
        return f"{mover}の{word}"
    phrases = {"投了": f"{other}の勝ち", "切れ負け": f"時間切れにより{other}の勝ち"}
    return phrases.get(word, word)


# A bare diagram is recognised as KIF, as KI2 is, and the parser tells them apart.
BOD_FORMAT = Format(
    "bod",
    "BOD",
    never,
    parse,
    _write_bod,
    ("fullmove_number", "move_number", "pockets"),
    many_lines=True,
    splitter=KifSplitter,
    counters=("move_number",),
)
KIF_FORMAT = replace(
    BOD_FORMAT,
    name="kif",
    title="KIF",
    recognises=lambda text: not text.isascii() and has_marker(text),
    write=_write_kif,
    keeps=(*BOD_FORMAT.keeps, "tags"),
    write_tree=_write_kif_tree,
    move_notation="kif",
    shows_game=shows_game,
    suffix="kifu",
    tag_names="kif",
    own_encoding=partial(shogi_encoding, has_marker),
)
KI2_FORMAT = replace(
    KIF_FORMAT,
    name="ki2",
    title="KI2",
    recognises=never,
    write=_write_ki2,
    write_tree=_write_ki2_tree,
    suffix="ki2u",
)

"""The text that dpxq.com gives for a game: headers such as `红方: 甲`, moves in Chinese, and a footer."""

import re
from collections.abc import Iterator
from functools import partial

from feen._board.board import Board
from feen._board.cells import EMPTY
from feen._board.game import Game, rules_of
from feen._errors import ErrorCode
from feen._formats.fen import western
from feen._formats.fen.dialects import XIANGQI
from feen._formats.format import Diagram, Format, Notes, Parsed, ReadOptions, Splitter
from feen._formats.movetext import ROOT, Movetext
from feen._formats.source import Source
from feen._formats.tag_names import fitted_tags
from feen._formats.tree_writing import comment_lines, note_lost_annotations, texts_of
from feen._formats.xiangqi.chinese_text import FOOTER, RESULT_WORDS, SIMPLIFIED, result_named
from feen._formats.xiangqi.dhtmlxq import is_usual_start
from feen._games.xiangqi.chinese import KINDS, WHOLE_MOVE
from feen._loading import regex
from feen._record import Record, with_tags
from feen._record.game_tree import GameTree
from feen._record.notes import Note
from feen._record.tags import Tag

# The kinds of line.

# A header gives the same tag as DhtmlXQ's field for it does.
_TAG_NAMES = dict(
    pair.split("=")
    for pair in """
    标题=Title 分类=Class 赛事=Event 轮次=Round 布局=Opening 红方=Red 黑方=Black 结果=Result 日期=Date
    地点=Site 组别=Group 台次=Table 裁判=Judge 记录=Record 评论=Remark 作者=Author 备注=Other
    结束方式=Endtype 记时规则=Timerule 红方用时=Redtime 黑方用时=Blacktime 红等级分=Redrating
    黑等级分=Blackrating 棋局类型=Type 棋局性质=Gametype 红方团体=RedTeam 红方姓名=Redname
    红方等级=Redlevel 黑方团体=BlackTeam 黑方姓名=Blackname 黑方等级=Blacklevel 棋谱主人=Owner
    棋谱价值=Price 浏览次数=Hits 来源网站=Refer
    """.split()  # noqa: SIM905
)
_HEADER = regex(r"([\u4e00-\u9fff]{2,6})\s*+[:：]\s*+(.*)")
# Older texts have the players and the result on one line, as in 甲 红先胜 乙.
_PAIRING = regex(
    r"(\w{1,12}?)[ \t\u3000]*+((?:[红紅]|(?<=\s))先[胜勝和负負])[ \t\u3000]*+(\w{1,12}+)"
    r"(?:[ \t\u3000]*+[(（](\w++)[)）])?"
)
_FOOTER = regex(FOOTER)
_FEN = regex(r"(?:(?:FEN|初始局面)\s*+[:：]\s*+)?((?:\w++/){7,9}\w++(?: [ -~]*+)?)")
_POINT = regex(rf"[(\[][{''.join(KINDS)}][)\]]|[┌┬┐├┼┤└┴┘※]")
_AROUND_A_BOARD = regex(r"[\s│＼／]++|[红紅黑]方|初始局面\s*+[:：]")
_RULE = regex(r"[-=_*─━—]{3,}+")
_MAIN_LINE = regex(r"【(?:副图)?主[变變][^】]*+】")
_LABEL = r"(?:[0-9]{1,4}|[①-⑳])"
_VARIATION = regex(
    rf"""
      【变 (?P<own> {_LABEL} ) - (?P<parent> {_LABEL} ) - [0-9]++ 】
    | 变 (?P<named> {_LABEL} ) 接 (?: 主变 | 变? (?P<of> {_LABEL} ) 变? )
      第 [0-9]++ (?: 回合 | (?P<plies> 着 ) )
    """,
    re.VERBOSE,
)
# A comment that stands below its line, and names its move.
_REMARK = regex(r"\*第\s*+([0-9]{1,4})\s*+(?:回合([红黑])|着):\s*+(.*)")
_NUMBER = r"(?P<number> [0-9]{1,4} ) (?: [.．、]\s*+ | \s++ ) (?P<skip> (?: …++ | \.{2,}+ ) \s*+ )?"
# A move may be followed by signs that it has a comment or variations.
_STEP = regex(
    rf"""
    \s*+ (?: {_NUMBER} )?
    (?P<move> {WHOLE_MOVE} | [{"".join(KINDS)}] [1-9１-９一二三四五六七八九] \w\w (?!\S)
            | [A-Za-z] [-+1-9] [-+=.] [1-9] \b )
    (?: \s*+ (?: \{{ (?P<comment> [^{{}}]*+ ) \}} | (?P<glyph> [!?！？] )
                | [*①-⑳] | [mB](?![A-Za-z]) ) )*+ [\s,，;；]*+
    """,
    re.VERBOSE,
)
_DAY = regex(r"([0-9]{4})[-./年]([0-9]{1,2})[-./月]([0-9]{1,2})日?(?:\s++00:00:00)?")
_LINE = regex(r"[^\s\ufeff][^\r\n]*+")
_MARKER = regex(
    rf"""
    (?<![^\r\n]) [ \t\u3000\ufeff]*+
    (?: (?: [标標][题題] | [赛賽]事 | [红紅]方(?:姓名)? | 初始局面 ) [ ]?+ [:：]
        (?! \s*+ (?: [^\s/]++ / ){{7}} )
      | [结結]果 [:：] [ ]?+ [红紅黑] | {_MAIN_LINE.pattern}
      | {_PAIRING.pattern} [ \t\u3000]*+ (?![^\r\n])
      | (?: (?: [0-9]++ [．、 ] [ ]*+ )? {WHOLE_MOVE} [ \t\u3000,，]*+ )++ (?![^\r\n]) )
    """,
    re.VERBOSE,
)


def recognises(text: str) -> bool:
    return not text.isascii() and _MARKER.search(text) is not None


def _steps(text: str, start: int, end: int) -> Iterator[re.Match[str]]:
    """The moves with which a line starts."""
    while step := _STEP.match(text, start, end):
        yield step
        start = step.end()


def _tag_name(line: str) -> str:
    """That of a header which dpxq has, or ""."""
    header = _HEADER.fullmatch(line)
    return _TAG_NAMES.get(header[1].translate(SIMPLIFIED), "") if header else ""


class _DpxqSplitter(Splitter):
    def __init__(self, format: Format) -> None:
        super().__init__(format)
        self._seen: set[str] = set()
        self._has_moves = self._is_over = False
        # Once a line of moves is past its first, another move 1 starts another game.
        self._is_past_one = False

    def is_next_entry(self, line: str) -> bool:
        if not (line := line.strip()) or _RULE.fullmatch(line):
            return False
        name = "FEN" if _FEN.fullmatch(line) else "Pairing" if _PAIRING.fullmatch(line) else _tag_name(line)
        # Only the result may stand below the moves.
        if self._is_over or name in self._seen or (self._has_moves and name not in ("", "Result")):
            return True
        steps = list(_steps(line, 0, len(line)))
        is_whole = bool(steps) and steps[-1].end() == len(line)
        if self._is_past_one and is_whole and steps[0]["number"] == "1":
            return True
        self._is_past_one = not _VARIATION.fullmatch(line) and (
            self._is_past_one or (is_whole and any(int(step["number"] or 0) > 1 for step in steps))
        )
        if name:
            self._seen.add(name)
        self.has_content, self._is_over = True, _FOOTER.fullmatch(line) is not None
        self._has_moves = self._has_moves or bool(steps)
        return False


# Reading one game.


class _Moves:
    """The main line and then each variation, whose first number says where it branches."""

    def __init__(self, source: Source) -> None:
        self.movetext, self._source = Movetext("game", ("chinese", "wxf")), source
        # The move at each ply of each numbered line. The main line is 0.
        self._places = {(0, 0): ROOT}
        self._line = self._ply = 0
        self._last = ROOT
        # The heading of a variation that has no move yet.
        self._heading: re.Match[str] | None = None

    def begin(self, heading: re.Match[str]) -> None:
        self._heading, self._line = heading, _line_number(heading["own"] or heading["named"])

    def take(self, start: int, end: int) -> None:
        """A line of moves, or of words about the last one, which may quote other moves."""
        text = self._source.text
        steps = list(_steps(text, start, end))
        if steps and (steps[-1].end() == end or self._goes_on(steps[0])):
            for step in steps:
                self._add(step)
            start = steps[-1].end()
        if words := text[start:end]:
            self.movetext.annotations[self._last].add_comment_line(words)

    def take_remark(self, remark: re.Match[str]) -> None:
        ply = 2 * int(remark[1]) - (remark[2] == "红") if remark[2] else int(remark[1])
        self._last = self._places.get((self._line, ply), self._last)
        self.movetext.annotations[self._last].add_comment_line(remark[3])

    def _goes_on(self, step: re.Match[str]) -> bool:
        due = (self._ply // 2 + 1, self._ply + 1)
        return bool(step["number"] and (self._heading or int(step["number"]) in due))

    def _add(self, step: re.Match[str]) -> None:
        parent, fault = self._places.get((self._line, self._ply), ROOT), ""
        if heading := self._heading:
            number = int(step["number"] or 0)
            self._ply = number - 1 if heading["plies"] else 2 * number - 2 + bool(step["skip"])
            place = _line_number(heading["parent"] or heading["of"] or "0"), self._ply
            parent = self._places[self._line, self._ply] = self._places.get(place, ROOT)
            fault = "" if place in self._places else "starts a variation of a move that is not there"
        elif step["skip"] and not self._ply:
            self._ply = 1
            self._places[0, 1] = ROOT
        self._ply, self._heading = self._ply + 1, None
        self._last = self.movetext.add(step["move"], step.start("move"), parent, fault=fault)
        self._places[self._line, self._ply] = self._last
        if not self._line:
            self.movetext.main.append(self._last)
        if step["comment"]:
            self.movetext.annotations[self._last].add_comment_line(step["comment"])
        if step["glyph"]:
            self.movetext.annotations[self._last].glyphs.append(1 if step["glyph"] in "!！" else 2)


def _line_number(label: str) -> int:
    return int(label) if label.isascii() else ord(label) - ord("①") + 1


def parse(source: Source, options: ReadOptions) -> Parsed:
    moves, splitter = _Moves(source), _DpxqSplitter(FORMAT)
    tags: dict[str, str] = {}
    ranks: list[re.Match[str]] = []
    fen, is_in_head = None, True
    for found in _LINE.finditer(source.text):
        line, start = found[0].rstrip(), found.start()
        if splitter.is_next_entry(line):
            raise source.second_position(start, start + len(line))
        is_in_head = is_in_head and not (moves.movetext.main or _MAIN_LINE.fullmatch(line))
        if any(layout.fullmatch(line) for layout in (_FOOTER, _MAIN_LINE, _AROUND_A_BOARD, _RULE)):
            continue
        if position := _FEN.fullmatch(line):
            fen = source.part(start + position.start(1), start + len(line))
        elif (header := _HEADER.fullmatch(line)) and (is_in_head or _tag_name(line)):
            tags[_tag_name(line) or header[1]] = header[2]
        elif pairing := _PAIRING.fullmatch(line):
            tags = dict(zip(("Red", "Result", "Black", "Other"), pairing.groups(""), strict=True)) | tags
        elif is_in_head and len(_POINT.findall(line)) > 4:
            ranks.append(found)
        elif heading := _VARIATION.fullmatch(line):
            moves.begin(heading)
        elif remark := _REMARK.fullmatch(line):
            moves.take_remark(remark)
        else:
            moves.take(start, start + len(line))
    movetext = moves.movetext
    if not (movetext.main or fen or ranks or "Red" in tags):
        raise source.refusal(
            ErrorCode.EMPTY, "this has a xiangqi game's headers, but no moves such as 炮二平五"
        )
    set_up = partial(_start, source, ranks, movetext)
    diagram = Diagram("text", XIANGQI.usual, "chinese", set_up, is_usual_start)
    # DhtmlXQ is the same site's record, and unlike this text can be asked for by name.
    return Parsed("dhtmlxq", source, fen or diagram, Notes(), _tags(tags), movetext=movetext)


def _tags(headers: dict[str, str]) -> tuple[Tag, ...]:
    tags = {name: value for name, value in headers.items() if value}
    for side in "Red", "Black":
        if name := tags.get(f"{side}name"):
            tags.setdefault(side, name)
    if "Result" in tags:
        tags["Result"] = "*" if tags["Result"] == "未知" else result_named(tags["Result"])
    if day := _DAY.fullmatch(tags.get("Date", "")):
        parts = zip(map(int, day.groups()), (4, 2, 2), strict=True)
        tags["Date"] = ".".join(f"{part:0{width}}" if part else "?" * width for part, width in parts)
    return tuple(Tag(name, value) for name, value in tags.items())


def _start(source: Source, ranks: list[re.Match[str]], movetext: Movetext, game: Game) -> Board:
    """A diagram has Red's pieces in round brackets, and Black's in square ones."""
    board = rules_of(game).start(game)
    board.counters = 0, 1, None
    if not ranks:
        return board
    board.cells = []
    for rank in ranks:
        points = _POINT.findall(rank[0])
        if len(points) != 9 or len(ranks) != 10:
            raise source.refusal(ErrorCode.INVALID_FIELD, "a diagram has 10 ranks of 9 points", *rank.span())
        for point in points:
            kind = KINDS.get(point[1:2], EMPTY)
            board.cells.append(kind if point[0] == "(" else kind.lower())
    # Black's moves have figures, where Red's have Chinese numerals.
    first = movetext.main_line()[0].text if movetext.main else ""
    board.first_to_move = first.isascii() or not first[-1].isdecimal()
    return board


# Writing, for a game that is edited and saved in the file that it came from.


def write_tree(tree: GameTree, notes: list[Note]) -> str:
    record, texts = tree.start, texts_of(tree, "chinese")
    note_lost_annotations(notes, tree.nodes, "dpxq's text", [])
    tags = fitted_tags(record._tags, notes, "dpxq's text", _header_name)
    if result := tree.main_nodes[-1].ending or tags.get("结果"):
        tags["结果"] = next((words for words, each in RESULT_WORDS.items() if each == result), result)
    # A file is known by this header, and parted by it.
    tags.setdefault("红方", "")
    head = [f"{name}: {value}" for name, value in tags.items()]
    if (fen := western.write(XIANGQI, with_tags(record, ()), notes)) != XIANGQI.start or not any(texts):
        head.append(f"FEN: {fen}")
    lines, line_of = [["【主变】"]], {0: 0}
    for index, children in enumerate(tree.children):
        if tree.nodes[index].ending:
            continue
        line, ply = line_of[index], tree.plies[index]
        number, side = (ply + 1) // 2, "黑红"[ply % 2]
        if index and side == "黑" and lines[line][-1][0].isdigit():
            lines[line][-1] += f"  {texts[index]}"
        elif index:
            lines[line].append(f"{number}. {'' if side == '红' else '…………  '}{texts[index]}")
        lines[line] += [f"*第 {number} 回合{side}: {words}" for words in comment_lines(tree.nodes[index])]
        for order, child in enumerate(child for child in children if not tree.nodes[child].ending):
            line_of[child] = len(lines) if order else line
            if order:
                lines.append([f"【变{len(lines)}-{line}-{ply // 2 + 1}】"])
    return "\n".join([*head, *(text for line in lines for text in line), "棋谱由 feen 生成"])


def _header_name(name: str) -> str:
    own = next((own for own, each in _TAG_NAMES.items() if each == name), name)
    return own if _HEADER.fullmatch(f"{own}:") else ""


def write(record: Record, notes: list[Note]) -> str:
    return write_tree(GameTree(record), notes)


FORMAT = Format(
    "dpxq",
    "dpxq's text",
    recognises,
    parse,
    write,
    ("tags", "halfmove_clock", "fullmove_number"),
    write_tree=write_tree,
    tag_names="xiangqi",
    move_notation="chinese",
    many_lines=True,
    splitter=_DpxqSplitter,
    own_encoding=lambda head: "gb18030" if b"dpxq.com" in head else "",
)

"""The World Xiangqi Federation's files: headers, and moves between `START{` and `}END`."""

import re

from feen._errors import ErrorCode
from feen._formats.fen import western
from feen._formats.fen.dialects import XIANGQI
from feen._formats.format import Format, Notes, Parsed, PlacedTag, ReadOptions, Splitter
from feen._formats.pgn.parsing import parse_movetext
from feen._formats.pgn.writing import closing_result, movetext_words, wrapped
from feen._formats.source import Source
from feen._formats.tag_names import fitted_tags
from feen._formats.tree_writing import texts_of
from feen._formats.xiangqi.chinese_text import as_movetext
from feen._loading import regex
from feen._record import Record, with_tags
from feen._record.game_tree import GameTree
from feen._record.notes import Note
from feen._record.tags import Tag

_LINE_START = r"(?<![^\r\n])[ \t\ufeff]*+"
_MARKER = regex(_LINE_START + r"(?:FORMAT\s++WXF\b|START\{)")
_HEADER = regex(_LINE_START + r"(\S++)[^\S\r\n]++([^\r\n]*[^\s])")
_MOVES = regex(_LINE_START + r"START\{(.*?)(\}END\b|\Z)", re.DOTALL)
_XIANGQI = (PlacedTag("Game", "xiangqi", 0, 0),)


def recognises(text: str) -> bool:
    return _MARKER.search(text) is not None


def parse(source: Source, options: ReadOptions) -> Parsed:
    moves, notes = _MOVES.search(source.text), Notes()
    if not moves or not moves[2]:
        message = 'the moves of a WXF file are between "START{" and "}END"'
        raise source.refusal(ErrorCode.INVALID_FIELD, message, *(moves.span() if moves else (0, 0)))
    if second := _MARKER.search(source.text, moves.end()):
        raise source.second_position(*second.span())
    start, tags = None, []
    for header in _HEADER.finditer(source.text, 0, moves.start()):
        if header[1] == "FEN":
            start = source.part(*header.span(2))
        elif header[1] != "FORMAT":
            tags.append(Tag(header[1].title(), header[2]))
    only_moves = as_movetext(source.part(*moves.span(1)))
    movetext = parse_movetext(only_moves, 0, "game", notes)
    return Parsed("wxf", only_moves, start, notes, tuple(tags), _XIANGQI, movetext)


class _WxfSplitter(Splitter):
    _is_over = False

    def is_next_entry(self, line: str) -> bool:
        if self._is_over and line:
            return True
        self._is_over = self._is_over or line.endswith("}END")
        self.has_content = self.has_content or bool(line)
        return False


def write(record: Record, notes: list[Note]) -> str:
    return write_tree(GameTree(record), notes)


def write_tree(tree: GameTree, notes: list[Note]) -> str:
    record = tree.start
    fen = western.write(XIANGQI, with_tags(record, ()), notes)
    headers = {"FORMAT": "WXF", **fitted_tags(record._tags, notes, "WXF", _header_name)}
    if fen != XIANGQI.start or len(tree.nodes) == 1:
        headers["FEN"] = fen
    texts = texts_of(tree, "wxf")
    moves = wrapped([*movetext_words(tree, texts, notes), closing_result(tree, notes, "WXF")]).rstrip()
    return "\n".join([*(f"{name:7} {value}" for name, value in headers.items()), "START{", f"{moves} }}END"])


def _header_name(name: str) -> str:
    return name.upper() if name.isascii() and name.isalpha() and name.upper() not in ("FEN", "FORMAT") else ""


FORMAT = Format(
    "wxf",
    "WXF",
    recognises,
    parse,
    write,
    ("tags", "halfmove_clock", "fullmove_number"),
    write_tree=write_tree,
    tag_names="xiangqi",
    move_notation="wxf",
    shows_game=lambda game: game == XIANGQI.usual,
    many_lines=True,
    splitter=_WxfSplitter,
    own_encoding=lambda head: "gb18030" if recognises(head.decode("latin-1")) else "",
)

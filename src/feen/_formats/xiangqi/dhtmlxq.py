"""DhtmlXQ, in which Chinese sites keep xiangqi games."""

import re
from functools import partial

from feen._board.board import Board
from feen._board.cells import EMPTY
from feen._board.game import Game, rules_of
from feen._errors import ErrorCode, FeenError
from feen._formats.fen.setups import fitted_board, note_unfitted
from feen._formats.format import Diagram, Format, Parsed, ReadOptions, Splitter
from feen._formats.movetext import ROOT, Movetext
from feen._formats.source import Source
from feen._formats.tag_names import fitted_tags
from feen._formats.tree_writing import comment_lines, note_lost_annotations
from feen._formats.xiangqi.chinese_text import RESULT_WORDS, result_named
from feen._games.catalogue.defaults import XIANGQI
from feen._loading import regex
from feen._record import Record
from feen._record.game_tree import GameTree
from feen._record.notes import Note, NoteCode
from feen._record.tags import Tag

# One game of DhtmlXQ.
#
# A point is two digits: its column from the left, and its row from Black's edge.

_END = regex(r"\[/DhtmlXQ(?:HTML|iFrame)?\]")
_FIELD = regex(r"\[DhtmlXQ_(\w++)\]((?:[^\[]++|\[(?!/?DhtmlXQ))*+)")
_VARIATION = regex(r"move_([0-9]{1,6})_([0-9]{1,6})_([0-9]{1,6})")
_COMMENT = regex(r"comment(?:([0-9]{1,6})_)?([0-9]{1,6})")
_MOVE = regex(r"\S{1,4}")
# The pieces of `binit`, in its order.
_PIECES = "RHEAGAEHRCCPPPPP"
_OFF_THE_BOARD = "99"
_TAG_NAMES = {"redteam": "RedTeam", "blackteam": "BlackTeam", "place": "Site", "open": "Opening"}
# Fields that only tell a viewer what to show, or repeat what the moves say.
_NOT_TAGS = ("binit", "movelist", "ver", "init", "length", "firstnum", "generator", "viewurl")

_Fields = dict[str, re.Match[str]]


def parse(source: Source, options: ReadOptions) -> Parsed:
    fields: _Fields = {}
    for field in _FIELD.finditer(source.text):
        name = "movelist" if field[1] == "move_0_1_0" else field[1]
        if name in ("binit", "movelist") and name in fields and fields[name][2].strip():
            raise source.second_position(*field.span())
        fields[name] = field
    if "binit" not in fields and "movelist" not in fields:
        raise source.refusal(ErrorCode.EMPTY, "this DhtmlXQ has no binit and no movelist", 0, 0)
    tags = tuple(
        Tag(_TAG_NAMES.get(name, name.title()), result_named(value) if name == "result" else value)
        for name, field in fields.items()
        if (value := field[2].strip()) and not (name in _NOT_TAGS or name.startswith(("move_", "comment")))
    )
    start = Diagram("DhtmlXQ", XIANGQI, "iccs", partial(_start, source, fields), is_usual_start)
    return Parsed("dhtmlxq", source, start, tags=tags, movetext=_movetext(source, fields))


def is_usual_start(board: Board) -> bool:
    return board.cells == rules_of(board.game).start(board.game).cells


def _start(source: Source, fields: _Fields, game: Game) -> Board:
    """The first move shows whose turn it is."""
    board = rules_of(game).start(game)
    board.counters = 0, 1, None
    if "binit" in fields and (points := fields["binit"][2].strip()):
        if not re.fullmatch("[0-9]{64}", points):
            message = 'binit is 32 points of two digits each, with "99" for a piece that is off the board'
            raise source.refusal(ErrorCode.INVALID_FIELD, message, *fields["binit"].span(2))
        board.cells = [EMPTY] * len(board.cells)
        for piece, point in zip(_PIECES + _PIECES.lower(), re.findall("..", points), strict=True):
            if point[0] != _OFF_THE_BOARD[0]:
                if board.cells[_square(point)] != EMPTY:
                    message = f'binit has two pieces on the point "{point}"'
                    raise source.refusal(ErrorCode.INVALID_FIELD, message, *fields["binit"].span(2))
                board.cells[_square(point)] = piece
    if "movelist" in fields and (origin := re.match(r"\s*+([0-8][0-9])", fields["movelist"][2])):
        board.first_to_move = not board.cells[_square(origin[1])].islower()
    return board


def _iccs(point: str) -> str:
    return f"{'abcdefghi'[int(point[0])]}{9 - int(point[1])}"


def _square(point: str) -> int:
    return 9 * int(point[1]) + int(point[0])


def _movetext(source: Source, fields: _Fields) -> Movetext:
    movetext = Movetext("game", ("iccs",))
    # The move at each ply of each numbered line. The main line is 0.
    places = {(0, 0): ROOT}
    if "movelist" in fields:
        movetext.main = _add_line(source, movetext, fields["movelist"], ROOT, "")
        places |= {(0, ply): index for ply, index in enumerate(movetext.main, 1)}
    lines = [(match, field) for name, field in fields.items() if (match := _VARIATION.fullmatch(name))]
    for numbers, field in sorted(lines, key=lambda line: int(line[0][3])):
        parent_line, ply, line = map(int, numbers.groups())
        parent = places.get((parent_line, ply - 1))
        fault = "starts a variation of a move that is not there" if parent is None else ""
        added = [parent or ROOT, *_add_line(source, movetext, field, parent or ROOT, fault)]
        places |= {(line, number): index for number, index in enumerate(added, ply - 1)}
    for name, field in fields.items():
        if (place := _COMMENT.fullmatch(name)) and field[2].strip():
            said = movetext.annotations[places.get((int(place[1] or 0), int(place[2])), movetext.last)]
            said.add_comment_line(field[2].replace("||", "\n").strip())
    return movetext


def _add_line(source: Source, movetext: Movetext, field: re.Match[str], parent: int, fault: str) -> list[int]:
    added = []
    for move in _MOVE.finditer(source.text, *field.span(2)):
        text = move[0]
        if re.fullmatch("(?:[0-8][0-9]){2}", text):
            text = _iccs(text[:2]) + _iccs(text[2:])
        parent = movetext.add(text, move.start(), parent, fault=fault)
        added.append(parent)
    return added


class DhtmlSplitter(Splitter):
    _is_over = False

    def is_next_entry(self, line: str) -> bool:
        if self._is_over and MARKER.match(line):
            return True
        self._is_over = self._is_over or _END.search(line) is not None
        self.has_content = self.has_content or bool(line)
        return False


# Writing DhtmlXQ.

# What would end a field, or be read as a line break.
_OWN_SIGNS = regex(r"\[(?=/?DhtmlXQ)|\|(?=[|\n])")
_RESPELT = Note(NoteCode.CHARACTERS_REPLACED, "some text was respelt, since it held DhtmlXQ's own signs")


def write(record: Record, notes: list[Note]) -> str:
    return write_tree(GameTree(record), notes)


def write_tree(tree: GameTree, notes: list[Note]) -> str:
    record = tree.start
    board = fitted_board(record, XIANGQI, "DhtmlXQ")
    note_unfitted(notes, record, board.game, "DhtmlXQ has no hands", has_hands=False)
    note_lost_annotations(notes, tree.nodes, "DhtmlXQ", [])
    tags = fitted_tags(record._tags, notes, "DhtmlXQ", _field_name)
    if result := tree.main_nodes[-1].ending or tags.get("result"):
        tags["result"] = next((words for words, each in RESULT_WORDS.items() if each == result), result)
    fields = {name: _harmless(value, notes) for name, value in tags.items()}
    fields |= {"binit": _points(board), **_lines(tree, notes)}
    if not (board.first_to_move or fields["movelist"]):
        notes.append(
            Note(NoteCode.EXTRAS_DROPPED, "without a move, DhtmlXQ cannot say that Black is to move")
        )
    lines = [f"[DhtmlXQ_{name}]{value}[/DhtmlXQ_{name}]" for name, value in fields.items()]
    return "\n".join(["[DhtmlXQ]", *lines, "[/DhtmlXQ]"])


def _field_name(name: str) -> str:
    name = next((own for own, each in _TAG_NAMES.items() if each == name), name.lower())
    return name if re.fullmatch("[a-z]+", name) and name not in _NOT_TAGS and name[:7] != "comment" else ""


def _harmless(text: str, notes: list[Note]) -> str:
    harmless = _OWN_SIGNS.sub(r"\g<0> ", text)
    if harmless != text and _RESPELT not in notes:
        notes.append(_RESPELT)
    return harmless


def _point(square: int) -> str:
    return f"{square % 9}{square // 9}"


def _points(board: Board) -> str:
    squares = {piece: board.squares_of(piece) for piece in _PIECES + _PIECES.lower()}
    points = [
        _point(squares[piece].pop()) if squares[piece] else _OFF_THE_BOARD
        for piece in _PIECES + _PIECES.lower()
    ]
    if any(squares.values()):
        raise FeenError(ErrorCode.UNSUPPORTED_PIECE, "DhtmlXQ cannot hold more of a piece than a set has")
    return "".join(points)


def _lines(tree: GameTree, notes: list[Note]) -> dict[str, str]:
    """The fields of the moves and the comments."""
    lines: dict[str, list[str]] = {"movelist": []}
    comments = {}
    # Each node's line, by its number and its field's name, and its ply.
    places = {0: (0, "movelist", 0)}
    for index, children in enumerate(tree.children):
        node = tree.nodes[index]
        if node.ending:
            continue
        line, name, ply = places[index]
        if node.move:
            if node.move.origin is None or node.move.target is None:
                raise FeenError(
                    ErrorCode.INVALID_MOVE, f"move {ply} is a pass or a drop, which DhtmlXQ cannot write"
                )
            lines[name].append(_point(node.move.origin) + _point(node.move.target))
        if words := comment_lines(node):
            text = _harmless("\n".join(words), notes)
            comments[f"comment{line}_{ply}" if line else f"comment{ply}"] = text.replace("\n", "||")
        for order, child in enumerate(child for child in children if not tree.nodes[child].ending):
            places[child] = (
                (len(lines), f"move_{line}_{ply + 1}_{len(lines)}", ply + 1)
                if order
                else (line, name, ply + 1)
            )
            lines.setdefault(places[child][1], [])
    return {name: "".join(moves) for name, moves in lines.items()} | comments


MARKER = regex(r"(?<![^\r\n])[ \t\ufeff]*+\[DhtmlXQ(?:HTML|iFrame)?(?:_\w++)?\]")


def recognises(text: str) -> bool:
    return MARKER.search(text) is not None


FORMAT = Format(
    "dhtmlxq",
    "DhtmlXQ",
    recognises,
    parse,
    write,
    ("tags",),
    write_tree=write_tree,
    tag_names="xiangqi",
    move_notation="wxf",
    shows_game=lambda game: game == XIANGQI,
    many_lines=True,
    splitter=DhtmlSplitter,
    own_encoding=lambda head: "gb18030" if b"[DhtmlXQ" in head else "",
)

"""SGF, the game record of Go and gomoku."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial
from typing import NamedTuple

from feen._board.board import Board, Extras
from feen._board.cells import EMPTY, FOREIGN
from feen._board.endings import RESULTS
from feen._board.game import Game, rules_of
from feen._board.move import IllegalMoveError, Move
from feen._errors import ErrorCode, FeenError
from feen._excerpt import quote
from feen._formats.format import Diagram, Format, Notes, Parsed, ReadOptions, Splitter
from feen._formats.losses import note_differences, note_hand_pieces
from feen._formats.movetext import ROOT, Annotations, Movetext
from feen._formats.source import LINE_END, Source
from feen._formats.stated_encodings import sgf_encoding
from feen._formats.tag_names import in_own_names, note_changed_tags, result_of_sgf
from feen._formats.tree_writing import comment_lines, note_lost_annotations, note_lost_ending
from feen._games.catalogue.by_name import listed_game
from feen._games.go import sgf_moves
from feen._games.go.rules import GO, GOMOKU, LARGEST_SIZE
from feen._games.go.rules import SET_UP as SAME_SIDE
from feen._games.go.sgf_moves import SET_UP_CELLS, color, point_name, point_named
from feen._loading import regex
from feen._notation.coordinates import square_index, square_name
from feen._notation.limits import Shape
from feen._record import Record, with_tags
from feen._record.game_tree import GameTree
from feen._record.nodes import POINT_COMMANDS, Node, written_node
from feen._record.notes import Note, NoteCode
from feen._record.tags import Tag

# What SGF's properties mean.

_RULES = {"1": GO, "4": GOMOKU}
_OTHER_GAMES = {
    "2": "Othello",
    "3": "chess",
    "5": "nine men's morris",
    "6": "backgammon",
    "7": "xiangqi",
    "8": "shogi",
    "9": "Lines of Action",
    "10": "Ataxx",
    "11": "Hex",
    "12": "Jungle",
    "18": "Amazons",
    "20": "Gess",
    "21": "Twixt",
    "27": "Hive",
}
# SGF has no property for a ko, and lets a program add its own.
_KO = "XKO"
_ABOUT_THE_FILE = ("GM", "FF", "SZ", "CA", _KO)
MOVES, _SET_UP = ("B", "W"), ("AB", "AW", "AE", "PL")
GLYPHS = {
    ("TE", "1"): 1,
    ("BM", "1"): 2,
    ("TE", "2"): 3,
    ("BM", "2"): 4,
    ("IT", ""): 5,
    ("DO", ""): 6,
    ("DM", "1"): 10,
    ("UC", "1"): 13,
    ("GW", "1"): 16,
    ("GB", "1"): 17,
    ("GW", "2"): 18,
    ("GB", "2"): 19,
}
# These are about one node, even the first. The first node's others are about the game, and are its tags.
_ABOUT_A_NODE = {"C", "N", "V", "HO", "KO", "MN", "FG", "PM", "BL", "WL", "OB", "OW", "CR", "AR"}
_ABOUT_A_NODE |= {*POINT_COMMANDS, *(name for name, _ in GLYPHS)}


# SGF's text as nodes and their properties, whatever the game.

_OPENING = regex(r"\(\s*+(?:;|[A-Z]++\[)")
_TOKEN = regex(r"\s*+(?:([;()])|([A-Za-z][A-Za-z0-9]*+)\s*+(?=\[)|\[((?:[^\\\]]++|\\.)*+)\])", re.DOTALL)
# A backslash takes the meaning from the next character, and joins a line to the next.
_ESCAPE = regex(r"\\(?:\n|(.))")
_NOT_OF_A_NAME = regex("[a-z]")


class PropertyValue(NamedTuple):
    text: str
    # From the property's name, if this is its first value, to the closing bracket.
    start: int
    end: int


@dataclass(slots=True)
class SgfNode:
    start: int
    properties: dict[str, list[PropertyValue]] = field(default_factory=dict)
    children: list["SgfNode"] = field(default_factory=list, repr=False)

    def text(self, name: str) -> str:
        return self.properties[name][0].text.strip() if name in self.properties else ""


def _parse_tree(source: Source, notes: Notes) -> SgfNode:
    text = source.text
    opening = _OPENING.search(text)
    if not opening:
        raise source.refusal(ErrorCode.INVALID_FIELD, 'this is not SGF, whose games start with "(;"')
    # `above` is a parent for the root. `open_trees` has the node from which each open bracket branches.
    above = node = SgfNode(0)
    open_trees: list[SgfNode] = []
    values: list[PropertyValue] | None = None
    at = start = opening.start()
    while open_trees or at == opening.start():
        token = _TOKEN.match(text, at)
        if not token or (token[3] is not None and values is None):
            raise _damage(source, at)
        sign, name, value = token.groups()
        if value is not None and values is not None:
            value = LINE_END.sub("\n", value)
            values.append(
                PropertyValue(_ESCAPE.sub(r"\1", value) if "\\" in value else value, start, token.end())
            )
            start = token.end()
        else:
            start, values = token.start(token.lastindex or 0), None
        # Some programs leave out the ";" after a bracket.
        if sign == ";" or (name and text[at - 1] in "()"):
            node.children.append(SgfNode(start))
            node = node.children[-1]
        if name:
            # Early SGF spelt a name out, as AddBlack.
            values = node.properties.setdefault(_NOT_OF_A_NAME.sub("", name) or name.upper(), [])
        elif sign == "(":
            open_trees.append(node)
        elif sign == ")":
            node = open_trees.pop()
        at = token.end()
    if following := _OPENING.search(text, at):
        raise source.second_position(following.start())
    for outside in text[: opening.start()], text[at:]:
        if outside := outside.strip().strip("\ufeff\x1a\0"):
            notes.add(
                NoteCode.EXTRAS_DROPPED, f"the text outside the game was left out: {quote(outside, 60)}"
            )
    return above.children[0]


def _damage(source: Source, at: int) -> Exception:
    rest = source.text[at:].lstrip()
    at = len(source.text) - len(rest)
    if not rest or rest.rstrip().isalpha():
        message = 'the game has no closing ")"; it may have been cut short'
        return source.refusal(ErrorCode.INVALID_FIELD, message, max(0, len(source.text.rstrip()) - 1))
    word = rest.split()[0][:20]
    message = f'{quote(word)} is no property such as B[dd]; in a comment, "]" must be written "\\]"'
    if rest[0] == "[":
        message = "this value has no property's name" if _TOKEN.match(rest) else 'this "[" is never closed'
    return source.refusal(ErrorCode.INVALID_FIELD, message, at, at + len(word))


def _escaped(text: str) -> str:
    return text.replace("\\", "\\\\").replace("]", "\\]")


# Where one game of an SGF collection ends and the next begins, which may be within a line.

_SIGN = regex(r"\\.?|[][()]", re.DOTALL)
_GAME = regex(r"\(\s*+(?:;|[A-Z]++\[|\Z)")
# Only a game's first node has these, so they show a new game even if the one before was never closed.
_ROOT = regex(r"\(\s*+;\s*+(?:GM|FF|SZ|CA)\[")


class SgfSplitter(Splitter):
    @staticmethod
    def cut(lines: Iterator[tuple[int, str]]) -> Iterator[tuple[int, str, bool]]:
        depth, in_value, has_game, is_escaped = 0, False, False, False
        for number, line in lines:
            start, starts_game = 0, False
            signs = _SIGN.finditer(line, is_escaped)
            is_escaped = False
            for sign in signs:
                at = sign.start()
                if in_value and not (at == 0 and _ROOT.match(line) and line.count("[") > 2):
                    in_value, is_escaped = sign[0] != "]", sign[0] == "\\"
                elif sign[0] == "(" and (_ROOT if depth else _GAME).match(line, at):
                    if has_game and at:
                        yield number, line[start:at], starts_game
                        start = at
                    depth, in_value, starts_game, has_game = 1, False, has_game, True
                elif depth:
                    in_value = sign[0] == "["
                    depth += (sign[0] == "(") - (sign[0] == ")")
            yield number, line[start:], starts_game

    def is_next_entry(self, line: str) -> bool:
        self.has_content = self.has_content or bool(line)
        return False


# An SGF game as a start, tags and moves.

_SIZE = regex(r"([0-9]{1,3})(?:\s*:\s*([0-9]{1,3}))?")
# A rectangle of a few characters can stand for thousands.
_MOST_POINTS = 500_000
_COLORS = {"B": "B", "W": "W", "1": "B", "2": "W"}


def parse(source: Source, options: ReadOptions) -> Parsed:
    notes = Notes()
    root = _parse_tree(source, notes)
    _separate_moves(root, 0)
    _absorb_following(root, is_root=True)
    game = _game(source, root)
    reader = _NodeReader(source, game)
    cells = [EMPTY] * (game.shape[0] * game.shape[1])
    for point, name in reader.stones(root).items():
        cells[point] = SET_UP_CELLS[name]
    has_handicap = root.text("HA").isdecimal() and root.text("HA").lstrip("0") not in ("", "1")
    has_stones = any(cell != EMPTY for cell in cells)
    turn = reader.turn(root) or ("W" if has_handicap and has_stones else "B")
    ko = [square_name(game.shape, reader.point(value)) for value in root.properties.get(_KO, ())]
    tags = tuple(
        Tag(name, root.properties.pop(name)[0].text)
        for name, values in list(root.properties.items())
        if len(values) == 1 and name not in (*_ABOUT_THE_FILE, *_SET_UP, *_ABOUT_A_NODE)
    )
    movetext = reader.movetext(root)
    if not (has_handicap or has_stones):
        movetext.shown = _leading_set_up(movetext)
    extras = Extras(ko=ko[0] if ko else "")
    diagram = Diagram(
        "SGF",
        game,
        "sgf",
        lambda game: Board(game, game.shape, cells.copy(), turn == "B", extras=extras),
        lambda board: has_handicap or not has_stones,
    )
    return Parsed("sgf", source, diagram, notes, tags, movetext=movetext)


def _game(source: Source, root: SgfNode) -> Game:
    number = root.text("GM") or "1"
    if number not in _RULES:
        name = _OTHER_GAMES.get(number, f"game number {quote(number)}")
        message = f"this SGF is of {name}; feen reads SGF of Go and gomoku"
        raise source.refusal(ErrorCode.UNKNOWN_GAME, message, *root.properties["GM"][0][1:])
    size = _SIZE.fullmatch(root.text("SZ") or str(_RULES[number].usual_size))
    shape = (int(size[2] or size[1]), int(size[1])) if size else (0, 0)
    if min(shape) < 2 or not (game := _RULES[number].on_board(shape)):
        message = f"a board has 2 to {LARGEST_SIZE} lines each way, as in SZ[19] or SZ[9:13]"
        raise source.refusal(ErrorCode.UNSUPPORTED_SHAPE, message, *root.properties["SZ"][0][1:])
    return game


def _has(node: SgfNode, names: tuple[str, ...] | set[str]) -> bool:
    return not node.properties.keys().isdisjoint(names)


def _separate_moves(node: SgfNode, kept: int) -> None:
    """Each of a node's moves gets a node of its own after it, but for the first `kept`."""
    moves = sorted((value.start, name, value) for name in MOVES for value in node.properties.get(name, ()))
    for start, name, value in moves[kept:][::-1]:
        node.properties[name].pop()
        if not node.properties[name]:
            del node.properties[name]
        said = {name: node.properties.pop(name) for name in list(node.properties) if name in _ABOUT_A_NODE}
        node.children = [SgfNode(start, {name: [value], **said}, node.children)]


def _absorb_following(node: SgfNode, *, is_root: bool) -> None:
    """A node with no move is no step of its own, unless it changes the board or has its own things to say."""
    while len(node.children) == 1:
        child = node.children[0]
        if _has(child, MOVES) or (_has(child, _SET_UP) and (not is_root or _has(node, _SET_UP[:3]))):
            return
        if _has(child, _ABOUT_A_NODE) and _has(node, _ABOUT_A_NODE):
            return
        for name, values in child.properties.items():
            node.properties.setdefault(name, []).extend(values)
        node.children = child.children


def _leading_set_up(movetext: Movetext) -> int | None:
    """Problems that share a file's one tree each start by setting up. How many steps does the first take?"""
    texts = [move.text for move in movetext.main_line()]
    count = next((index for index, text in enumerate(texts) if text[1] == "["), len(texts))
    return count if any(text[0] == "A" for text in texts[:count]) else None


class _NodeReader:
    def __init__(self, source: Source, game: Game) -> None:
        self._source, self._shape = source, game.shape
        self._points_left = _MOST_POINTS

    def _refusal(self, value: PropertyValue, reason: str) -> FeenError:
        message = f"{quote(self._source.text[value.start : value.end].strip())} {reason}"
        return self._source.refusal(ErrorCode.INVALID_FIELD, message, value.start, value.end)

    def point(self, value: PropertyValue, name: str | None = None) -> int:
        try:
            point = point_named(self._shape, (value.text if name is None else name).strip())
        except IllegalMoveError as reason:
            raise self._refusal(value, str(reason)) from None
        if point is None:
            raise self._refusal(value, "names no point")
        return point

    def _points(self, value: PropertyValue) -> list[int]:
        """A point, a rectangle from corner to corner, or none."""
        if not value.text.strip():
            return []
        columns = self._shape[1]
        corners = [divmod(self.point(value, name), columns) for name in value.text.split(":", 1)]
        down, across = (range(min(ends), max(ends) + 1) for ends in zip(*corners, strict=True))
        self._points_left -= len(down) * len(across)
        if self._points_left < 0:
            raise self._refusal(value, f"is too much: a game can set up and mark {_MOST_POINTS:,} points")
        return [row * columns + column for row in down for column in across]

    def stones(self, node: SgfNode) -> dict[int, str]:
        """Each point that the node sets up, and the property that does so."""
        names = [name for name in ("AE", "AB", "AW") if name in node.properties]
        return {
            point: name for name in names for value in node.properties[name] for point in self._points(value)
        }

    def turn(self, node: SgfNode) -> str:
        """Problems seldom say who is to move, so the first move shows it."""
        if "PL" in node.properties:
            value = node.properties["PL"][-1]
            if value.text.strip().upper() not in _COLORS:
                raise self._refusal(value, "names no side; it is PL[B] or PL[W]")
            return _COLORS[value.text.strip().upper()]
        while node.children and not _has(node.children[0], _SET_UP):
            node = node.children[0]
            if _has(node, MOVES):
                return next(name for name in node.properties if name in MOVES)
        return ""

    def movetext(self, root: SgfNode) -> Movetext:
        movetext = Movetext("game", ("sgf",), forgives=True)
        self._annotate(movetext.annotations[ROOT], root, _ABOUT_THE_FILE)
        waiting = [(child, ROOT) for child in reversed(root.children)]
        while waiting:
            node, parent = waiting.pop()
            _separate_moves(node, 0 if _has(node, _SET_UP[:3]) else 1)
            _absorb_following(node, is_root=False)
            text, start, end = self._move(node)
            index = movetext.add_node(written_node(text, (start, end)), parent)
            if parent == movetext.last:
                movetext.main.append(index)
            if node.properties.keys() - MOVES:
                self._annotate(movetext.annotations[index], node, MOVES)
            waiting += [(child, index) for child in reversed(node.children)]
        return movetext

    def _move(self, node: SgfNode) -> PropertyValue:
        """In the notation `sgf`."""
        for name in MOVES:
            if name in node.properties:
                return node.properties[name][0]._replace(text=f"{name}[{node.text(name)}]")
        stones = self.stones(node)
        text = "".join(f"{name}[{point_name(self._shape, point)}]" for point, name in stones.items())
        turn = self.turn(node) if _has(node, _SET_UP) else ""
        return PropertyValue(f"{text}PL[{turn}]", node.start, node.start + 1)

    def _annotate(self, said: Annotations, node: SgfNode, used: tuple[str, ...]) -> None:
        for name, values in node.properties.items():
            if name in used or name in _SET_UP:
                continue
            if name == "C":
                said.add_comment_line("\n".join(value.text for value in values))
            elif (name, node.text(name)) in GLYPHS:
                said.glyphs.append(GLYPHS[name, node.text(name)])
            elif name in ("CR", "AR", *POINT_COMMANDS):
                said.commands += self._marks(name, values)
            else:
                said.commands += [(name, value.text) for value in values]

    def _marks(self, name: str, values: list[PropertyValue]) -> list[tuple[str, str]]:
        """Commands name squares as all else in a tree does, so that a flip can turn them."""
        if name not in ("AR", "LN", "LB"):
            squares = [square_name(self._shape, point) for value in values for point in self._points(value)]
            if name == "CR":
                return [("csl", ",".join("G" + square for square in squares))] if squares else []
            return [(name, ",".join(squares))]
        commands = []
        for value in values:
            first, _, second = value.text.partition(":")
            first = square_name(self._shape, self.point(value, first))
            second = second if name == "LB" else square_name(self._shape, self.point(value, second))
            commands.append(("cal", f"G{first}{second}") if name == "AR" else (name, f"{first}:{second}"))
        return commands


# A position and its moves as SGF.

_NAME = regex("[A-Z][A-Z0-9]*")
_GLYPHS = {glyph: f"{name}[{value}]" for (name, value), glyph in GLYPHS.items()}
_WIDTH = 72


def write_tree(tree: GameTree, notes: list[Note]) -> str:
    record, start = tree.start, tree.start._board
    # A result is the game's RE, and no node.
    result = tree.main_nodes[-1].ending if tree.main_nodes[-1].ending in RESULTS else ""
    tree = tree.without_line(len(tree.main_nodes) - 1) if result else tree
    nodes = tree.nodes
    if result and "RE" not in record.tags and "Result" not in record.tags:
        record = in_own_names(with_tags(record, (*record._tags, Tag("Result", result))), "sgf")
    if result and result != result_of_sgf(record.tags.get("RE", "")):
        note_lost_ending(notes, result, "SGF")
    head = _head(record, start, notes)
    lost: list[Node] = []
    texts = [head + _annotations(nodes[0], start.shape, lost)]
    for index, node in enumerate(nodes[1:], 1):
        text = _annotations(node, start.shape, lost)
        if node.ending:
            note_lost_ending(notes, node.ending, "SGF")
        elif node.move and node.move != Move(kind=SAME_SIDE):
            text = sgf_moves.write(start.shape, tree.board_before(index).first_to_move, node.move) + text
        texts.append(text)
    note_lost_annotations(notes, lost, "SGF", ())
    if any(each != "green" for node in nodes for _, _, each in node.arrows):
        notes.append(Note(NoteCode.EXTRAS_DROPPED, "SGF has no place for the colours of arrows"))
    return _in_brackets(tree.children, texts)


def _in_brackets(children: list[list[int]], texts: list[str]) -> str:
    """The nodes are in SGF's own order already. A line of text starts with each variation."""
    opens = {child for each in children if len(each) > 1 for child in each}
    lines: list[str] = []
    # For each open bracket, whether it is the last of its alternatives, and so closes the one around it too.
    last = {each[-1] for each in children if len(each) > 1}
    brackets = [False]
    for index, text in enumerate(texts):
        text = ("(;" if index in opens or not index else ";") + text
        if index in opens:
            brackets.append(index in last)
        if not children[index]:
            text += ")"
            while brackets.pop():
                text += ")"
        if index < 2 or index in opens or len(lines[-1]) + len(text) > _WIDTH:
            lines.append("")
        lines[-1] += text
    return "\n".join(lines)


def _head(record: Record, start: Board, notes: list[Note]) -> str:
    game = record.game
    number = next((number for number, rules in _RULES.items() if rules is rules_of(game)), "")
    if not number:
        raise FeenError(ErrorCode.UNSUPPORTED_SHAPE, f"SGF cannot hold {game.title}; it is for Go and gomoku")
    if start.shape != game.shape:
        message = f"SGF cannot hold {game.title} on a board of another size"
        raise FeenError(ErrorCode.UNSUPPORTED_SHAPE, message)
    if FOREIGN in start.cells:
        message = f"SGF cannot hold the piece on {start.name(start.cells.index(FOREIGN))}, which is no stone"
        raise FeenError(ErrorCode.UNSUPPORTED_PIECE, message)
    note_hand_pieces(notes, record.position.hand_piece_count, "SGF has no hands")
    note_differences(notes, record.position, start.position())
    rows, columns = start.shape
    text = f"GM[{number}]FF[4]CA[UTF-8]SZ[{columns if rows == columns else f'{columns}:{rows}'}]"
    text += _tags(record, notes)
    for name in ("AB", "AW"):
        points = [sgf_moves.point_name(start.shape, point) for point in start.squares_of(SET_UP_CELLS[name])]
        text += _property(name, points)
    if start.extras.ko:
        text += _property(_KO, [_point(start.shape, start.extras.ko)])
    if not start.first_to_move or any(cell != EMPTY for cell in start.cells):
        text += _property("PL", [color(start.first_to_move)])
    return text


def _tags(record: Record, notes: list[Note]) -> str:
    tags: dict[str, str] = {}
    lost = []
    for name, value, _ in record._tags:
        # PGN's blanks say nothing, and the game has properties of its own.
        if (not name.isupper() and not value.strip("?.*")) or (
            name == "Variant" and listed_game(value) == record.game
        ):
            continue
        if _is_free(name) and name not in (*_ABOUT_THE_FILE, *_ABOUT_A_NODE, *tags):
            tags[name] = value
        else:
            lost.append(name)
    note_changed_tags(notes, "SGF", [], lost)
    return "".join(_property(name, [value]) for name, value in tags.items())


def _is_free(name: str) -> bool:
    """Whether it is a property's name, and one that does nothing to the board."""
    return _NAME.fullmatch(name) is not None and name not in (*MOVES, *_SET_UP)


def _annotations(node: Node, shape: Shape, lost: list[Node]) -> str:
    """What SGF has no place for is added to `lost`."""
    point = partial(_point, shape)
    properties: dict[str, list[str]] = {}
    for start, end, _ in node.arrows:
        name, value = ("CR", point(start)) if start == end else ("AR", f"{point(start)}:{point(end)}")
        properties.setdefault(name, []).append(value)
    for name, value in node.commands:
        if values := _values(name, value, shape):
            properties.setdefault(name, []).extend(values)
        else:
            lost.append(Node(commands=((name, value),)))
    if lines := comment_lines(node):
        properties["C"] = ["\n".join(lines)]
    if not _GLYPHS.keys() >= set(node.glyphs):
        lost.append(Node(glyphs=node.glyphs))
    glyphs = "".join(_GLYPHS.get(glyph, "") for glyph in node.glyphs)
    return glyphs + "".join(_property(name, values) for name, values in properties.items())


def _values(name: str, value: str, shape: Shape) -> list[str]:
    """A command as a property's values, or none."""
    with suppress(FeenError):
        if name == "LB":
            square, _, label = value.partition(":")
            return [f"{_point(shape, square)}:{label}"]
        if name in POINT_COMMANDS and value:
            return [":".join(_point(shape, end) for end in each.split(":")) for each in value.split(",")]
        if _is_free(name) and name != "C":
            return [value]
    return []


def _point(shape: Shape, square: str) -> str:
    return sgf_moves.point_name(shape, square_index(shape, square))


def _property(name: str, values: list[str]) -> str:
    return name + "".join(f"[{_escaped(value)}]" for value in values) if values else ""


_START = regex(
    r"""
    [\s\ufeff]*+ (?: \( \s*+ ; \s*+ (?: [A-Za-z]++ \s*+ \[ | [;()] | \Z )
                   | [(;]? \s*+ (?: GM | GaMe | FF | SZ | CA | AP | PB | EV ) \[    # after a line with "("
                 )
    """,
    re.VERBOSE,
)


def recognises(text: str) -> bool:
    return _START.match(text) is not None


FORMAT = Format(
    "sgf",
    "SGF",
    recognises,
    parse,
    lambda record, notes: write_tree(GameTree(record), notes),
    ("tags", "ko"),
    write_tree=write_tree,
    move_notation="sgf",
    many_lines=True,
    splitter=SgfSplitter,
    tag_names="sgf",
    own_encoding=sgf_encoding,
)

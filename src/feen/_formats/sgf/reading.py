"""An SGF game as a start, tags and moves."""

from itertools import cycle
from string import ascii_letters

from feen._board.board import Board, Extras
from feen._board.cells import EMPTY
from feen._board.game import Game
from feen._board.move import IllegalMoveError
from feen._errors import ErrorCode, FeenError
from feen._excerpt import quote
from feen._formats.format import Diagram, Notes, Parsed, ReadOptions
from feen._formats.movetext import ROOT, Annotations, Movetext
from feen._formats.sgf.grammar import PropertyValue, SgfNode, parse_tree
from feen._formats.sgf.properties import (
    ABOUT_A_NODE,
    ABOUT_THE_FILE,
    GLYPHS,
    KO,
    MOVES,
    OTHER_GAMES,
    RULES,
    SET_UP,
    tag_value,
)
from feen._formats.source import Source
from feen._games.go.rules import LARGEST_SIZE
from feen._games.go.sgf_moves import SET_UP_CELLS, point_name, point_named
from feen._loading import regex
from feen._notation.coordinates import square_name
from feen._record.nodes import POINT_COMMANDS, written_node
from feen._record.tags import Tag

_SIZE = regex(r"([0-9]{1,3})(?:\s*:\s*([0-9]{1,3}))?")
_POINT = regex("[a-zA-Z]{2}")
# A rectangle of a few characters can stand for thousands.
_MOST_POINTS = 500_000
_COLORS = {"B": "B", "W": "W", "1": "B", "2": "W"}


def parse(source: Source, options: ReadOptions) -> Parsed:
    notes = Notes()
    root = parse_tree(source, notes)
    _modernise(root)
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
    ko = [square_name(game.shape, reader.point(value)) for value in root.properties.get(KO, ())]
    tags = tuple(
        Tag(name, tag_value(name, root.properties.pop(name)[0].text))
        for name, values in list(root.properties.items())
        if len(values) == 1 and name not in (*ABOUT_THE_FILE, *SET_UP, *ABOUT_A_NODE)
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
    if number not in RULES:
        name = OTHER_GAMES.get(number, f"game number {quote(number)}")
        message = f"this SGF is of {name}; feen reads SGF of Go and gomoku"
        raise source.refusal(ErrorCode.UNKNOWN_GAME, message, *root.properties["GM"][0][1:])
    size = _SIZE.fullmatch(root.text("SZ") or str(RULES[number].usual_size))
    shape = (int(size[2] or size[1]), int(size[1])) if size else (0, 0)
    if min(shape) < 2 or not (game := RULES[number].on_board(shape)):
        message = f"a board has 2 to {LARGEST_SIZE} lines each way, as in SZ[19] or SZ[9:13]"
        raise source.refusal(ErrorCode.UNSUPPORTED_SHAPE, message, *root.properties["SZ"][0][1:])
    return game


def _has(node: SgfNode, names: tuple[str, ...] | set[str]) -> bool:
    return not node.properties.keys().isdisjoint(names)


def _modernise(root: SgfNode) -> None:
    """Say as FF[4] does what earlier files, and lax ones, say in other ways."""
    waiting = [root]
    for node in waiting:
        waiting += node.children
        if "PL" in node.properties and _has(node, MOVES):
            _separate_turn(node, sets_up=node is root or _has(node, SET_UP[:3]))
        if _lists_points(node, "M"):
            node.properties.setdefault("MA", []).extend(node.properties.pop("M"))
        if _lists_points(node, "L"):
            lettered = zip(node.properties.pop("L"), cycle(ascii_letters))
            labels = [value._replace(text=f"{value.text}:{letter}") for value, letter in lettered]
            node.properties.setdefault("LB", []).extend(labels)


def _lists_points(node: SgfNode, name: str) -> bool:
    return name in node.properties and all(_POINT.fullmatch(value.text) for value in node.properties[name])


def _separate_turn(node: SgfNode, *, sets_up: bool) -> None:
    """PL says who moves after its node. Beside a move, it is a step of its own unless that says it."""
    turn = node.properties["PL"][-1]
    start, mover = max((value.start, name) for name in MOVES for value in node.properties.get(name, ()))
    side = _COLORS.get(turn.text.strip().upper())
    # In front of the move, it is a part of the position that is set up.
    if sets_up and side == mover and turn.start < start:
        return
    del node.properties["PL"]
    if side in (mover, None):
        node.children = [SgfNode(turn.start, {"PL": [turn]}, node.children)]


def _separate_moves(node: SgfNode, kept: int) -> None:
    """Each of a node's moves gets a node of its own after it, but for the first `kept`."""
    moves = sorted((value.start, name, value) for name in MOVES for value in node.properties.get(name, ()))
    for start, name, value in moves[kept:][::-1]:
        node.properties[name].pop()
        if not node.properties[name]:
            del node.properties[name]
        said = {name: node.properties.pop(name) for name in list(node.properties) if name in ABOUT_A_NODE}
        node.children = [SgfNode(start, {name: [value], **said}, node.children)]


def _absorb_following(node: SgfNode, *, is_root: bool) -> None:
    """A node with no move is no step of its own, unless it changes the board or has its own things to say."""
    while len(node.children) == 1:
        child = node.children[0]
        if _has(child, MOVES) or (_has(child, SET_UP) and (not is_root or _has(node, SET_UP[:3]))):
            return
        if _has(child, ABOUT_A_NODE) and _has(node, ABOUT_A_NODE):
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
        while node.children and not _has(node.children[0], SET_UP):
            node = node.children[0]
            if _has(node, MOVES):
                return next(name for name in node.properties if name in MOVES)
        return ""

    def movetext(self, root: SgfNode) -> Movetext:
        movetext = Movetext("game", ("sgf",), forgives=True)
        self._annotate(movetext.annotations[ROOT], root, ABOUT_THE_FILE)
        waiting = [(child, ROOT) for child in reversed(root.children)]
        while waiting:
            node, parent = waiting.pop()
            _separate_moves(node, 0 if _has(node, SET_UP[:3]) else 1)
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
        turn = self.turn(node) if _has(node, SET_UP) else ""
        return PropertyValue(f"{text}PL[{turn}]", node.start, node.start + 1)

    def _annotate(self, said: Annotations, node: SgfNode, used: tuple[str, ...]) -> None:
        for name, values in node.properties.items():
            if name in used or name in SET_UP:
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

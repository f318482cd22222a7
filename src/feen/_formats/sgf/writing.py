"""A position and its moves as SGF."""

from contextlib import suppress
from functools import partial

from feen._board.board import Board
from feen._board.cells import EMPTY, FOREIGN
from feen._board.endings import RESULTS
from feen._board.game import rules_of
from feen._board.move import Move
from feen._errors import ErrorCode, FeenError
from feen._formats.losses import note_differences, note_hand_pieces
from feen._formats.sgf.grammar import escaped
from feen._formats.sgf.properties import (
    ABOUT_A_NODE,
    ABOUT_THE_FILE,
    GLYPHS,
    KO,
    MOVES,
    RULES,
    SET_UP,
    tag_value,
)
from feen._formats.tag_names import in_own_names, note_changed_tags, result_of_sgf
from feen._formats.tree_writing import comment_lines, note_lost_annotations, note_lost_ending
from feen._games.catalogue.by_name import listed_game
from feen._games.go import sgf_moves
from feen._games.go.rules import SET_UP as SAME_SIDE
from feen._games.go.sgf_moves import SET_UP_CELLS, color
from feen._loading import regex
from feen._notation.coordinates import square_index
from feen._notation.limits import Shape
from feen._record import Record, with_tags
from feen._record.game_tree import GameTree
from feen._record.nodes import POINT_COMMANDS, Node
from feen._record.notes import Note, NoteCode
from feen._record.tags import Tag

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
    number = next((number for number, rules in RULES.items() if rules is rules_of(game)), "")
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
        text += _property(KO, [_point(start.shape, start.extras.ko)])
    if not start.first_to_move or any(cell != EMPTY for cell in start.cells):
        text += _property("PL", [color(start.first_to_move)])
    return text


def _tags(record: Record, notes: list[Note]) -> str:
    tags: dict[str, str] = {}
    respelt, lost = [], []
    for name, value, _ in record._tags:
        # PGN's blanks say nothing, and the game has properties of its own.
        if (not name.isupper() and not value.strip("?.*")) or (
            name == "Variant" and listed_game(value) == record.game
        ):
            continue
        if _is_free(name) and name not in (*ABOUT_THE_FILE, *ABOUT_A_NODE, *tags):
            tags[name] = tag_value(name, value)
            if tags[name] != value:
                respelt.append(name)
        else:
            lost.append(name)
    note_changed_tags(notes, "SGF", respelt, lost)
    return "".join(_property(name, [value]) for name, value in tags.items())


def _is_free(name: str) -> bool:
    """Whether it is a property's name, and one that does nothing to the board."""
    return _NAME.fullmatch(name) is not None and name not in (*MOVES, *SET_UP)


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
    return name + "".join(f"[{escaped(value)}]" for value in values) if values else ""

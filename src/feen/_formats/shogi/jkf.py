"""JKF, shogi's game record in JSON."""

import json
import re
from collections.abc import Iterator
from functools import partial
from typing import Any

from feen._board.board import Board
from feen._board.cells import EMPTY, sided
from feen._board.game import Game
from feen._errors import ErrorCode, FeenError
from feen._excerpt import quote
from feen._formats.format import Diagram, Format, Parsed, ReadOptions
from feen._formats.movetext import ROOT, Annotations, Movetext
from feen._formats.shogi import records
from feen._formats.shogi.diagram import HAND_ORDER
from feen._formats.shogi.records import shows_game
from feen._formats.source import Source
from feen._formats.stated_encodings import shogi_encoding
from feen._formats.tag_names import fitted_tags
from feen._formats.tree_writing import (
    comment_lines,
    note_lost_annotations,
    note_lost_ending,
    texts_of,
    time_text,
    times_of,
)
from feen._games.catalogue.defaults import SHOGI
from feen._games.shogi import kif_moves
from feen._games.shogi.closing_words import AFTER_THE_END, PAUSES, csa_name, from_csa_name
from feen._games.shogi.kif_moves import PASS
from feen._games.shogi.names import (
    CSA_KINDS,
    CSA_NAMES,
    KINDS,
    NAMES_IN_MOVES,
    NUMERALS,
    WIDE_DIGITS,
    shogi_place,
    shogi_square,
)
from feen._loading import regex
from feen._record import Record
from feen._record.game_tree import GameTree
from feen._record.nodes import Node, written_node
from feen._record.notes import Note
from feen._record.tags import Tag

# One record of JKF. Its moves are given the text that KI2 would give them.

# Each fork nests JSON four levels deeper, and Python's reader of it recurses.
_DEEPEST_FORK = 100
_PRESETS = {"HIRATE": "平手", "KY": "香落ち", "KY_R": "右香落ち", "KA": "角落ち", "HI": "飛車落ち"}
_PRESETS |= {"HIKY": "飛香落ち", "2": "二枚落ち", "3": "三枚落ち", "4": "四枚落ち", "5": "五枚落ち"}
_PRESETS |= {"5_L": "左五枚落ち", "6": "六枚落ち", "7_L": "左七枚落ち", "7_R": "右七枚落ち"}
_PRESETS |= {"8": "八枚落ち", "10": "十枚落ち"}
_RELATIVES = {"L": "左", "C": "直", "R": "右", "U": "上", "M": "寄", "D": "引", "H": "打"}

_STRING = regex(r'("(?:[^"\\]|\\.)*+")(\s*+:)?')
_TOO_DEEP = f"forks can be at most {_DEEPEST_FORK} deep"


class _WrongShapeError(Exception):
    """Valid JSON that is not JKF. The message names the part."""


def parse(source: Source, options: ReadOptions) -> Parsed:
    try:
        data = _checked(_decoded(source), dict, "the record")
        header = _checked(data.get("header") or {}, dict, '"header"')
        tags = tuple(
            Tag(name, _checked(value, str, f"the header {quote(name)}")) for name, value in header.items()
        )
        initial = _checked(data.get("initial") or {"preset": "HIRATE"}, dict, '"initial"')
        first = _start(initial, SHOGI).first_to_move
        movetext = _movetext(source, _checked(data.get("moves"), list, '"moves"'), first)
    except _WrongShapeError as error:
        raise source.refusal(ErrorCode.INVALID_FIELD, f"in this JKF, {error}", 0, 0) from None
    game = SHOGI if options.game else _named_game(source, header.get(records.HANDICAP, ""))
    start = Diagram("JKF", game, "csa", partial(_start, initial), records.is_usual_start)
    return Parsed("jkf", source, start, tags=tags, movetext=movetext)


def _named_game(source: Source, name: str) -> Game:
    records.refuse_other_game(source, name, 0, 0)
    game = records.variant_called(name) or SHOGI
    if game.shape != SHOGI.shape:
        message = f"the 手合割 names {quote(name)} ({game.title}), but JKF has only shogi's board"
        raise source.refusal(ErrorCode.UNSUPPORTED_SHAPE, message, 0, 0)
    return game


def _decoded(source: Source) -> object:
    """Each object that is a move gets its place in the text, as "span"."""
    places = (match.span() for match in _STRING.finditer(source.text) if match[1] == '"piece"' and match[2])

    def with_place(pairs: dict[str, object]) -> dict[str, object]:
        return pairs | {"span": next(places, (0, 0))} if "piece" in pairs else pairs

    try:
        return json.loads(source.text.replace("\ufeff", " ", 1), object_hook=with_place)
    except json.JSONDecodeError as error:
        message = f"this is not JSON: {error.msg.lower()}"
        raise source.refusal(ErrorCode.INVALID_FIELD, message, error.pos, error.pos + 1) from None
    except RecursionError:
        raise _WrongShapeError(_TOO_DEEP) from None
    except ValueError:
        raise _WrongShapeError("a number is too long") from None


def _checked(value: object, kind: type, name: str) -> Any:
    if type(value) is not kind:
        kinds = {dict: "an object", list: "a list", str: "a string", int: "a whole number"}
        raise _WrongShapeError(f"{name} is not {kinds[kind]}")
    return value


def _kind(name: object) -> str:
    if not isinstance(name, str) or name not in CSA_KINDS:
        raise _WrongShapeError(f'{quote(str(name))} is not a piece such as "FU"')
    return CSA_KINDS[name]


def _start(initial: dict[str, Any], game: Game) -> Board:
    preset = str(initial.get("preset"))
    if preset in _PRESETS:
        return records.handicap_board(game, _PRESETS[preset])
    data = _checked(initial.get("data"), dict, f'feen does not know the preset {quote(preset)}, and "data"')
    board = Board(game, game.shape, [EMPTY] * 81, not data.get("color"))
    for file, column in enumerate(_nine(data.get("board")), 1):
        for rank, cell in enumerate(_nine(column), 1):
            if cell and "kind" in _checked(cell, dict, "a square"):
                board.cells[shogi_square(board, file, rank)] = sided(
                    _kind(cell["kind"]), not cell.get("color")
                )
    for first, hand in zip((True, False), _checked(data.get("hands") or [], list, '"hands"'), strict=False):
        for name, count in _checked(hand, dict, "a hand").items():
            if _checked(count, int, "a count in hand") and not (0 < count < 100 and _kind(name) in "RBGSNLP"):
                raise _WrongShapeError(f"no hand can hold {count} of {quote(name)}")
            if count:
                board.add_to_hand(sided(_kind(name), first), count)
    return board


def _nine(value: object) -> list[Any]:
    if not isinstance(value, list) or len(value) != 9:
        raise _WrongShapeError('"board" is not 9 lists of 9 squares')
    return value


def _movetext(source: Source, items: list[Any], first_to_move: bool) -> Movetext:
    movetext = Movetext("game", ("ki2",), forgives=True)
    if items and not {"move", "special"} & _checked(items[0], dict, "a move").keys():
        movetext.annotations[ROOT] = _annotations(items[0])
        items = items[1:]
    has_origins = '"from"' in source.text
    # Each line, the move that it follows, whether the first side starts it, and its depth.
    lines = [(items, ROOT, first_to_move, 0)]
    for line, parent, first, depth in lines:
        if depth > _DEEPEST_FORK:
            raise _WrongShapeError(_TOO_DEEP)
        for item in line:
            for fork in _checked(_checked(item, dict, "a move").get("forks") or [], list, '"forks"'):
                lines.append((_checked(fork, list, "a fork"), parent, first, depth + 1))
            node, said = _node(item, first, has_origins), _annotations(item)
            if node.ending in PAUSES and item is not line[-1]:
                movetext.annotations[parent].comments += said.comments
                continue
            if movetext.nodes[parent].ending:
                if node.ending:
                    break
                raise source.refusal(ErrorCode.AMBIGUOUS, AFTER_THE_END, *node.span)
            parent, first = movetext.add_node(node, parent), not first
            movetext.annotations[parent] = said
            if not (depth or node.ending):
                movetext.main.append(parent)
    return movetext


def _node(item: dict[str, Any], first: bool, has_origins: bool) -> Node:
    if "special" in item:
        return Node(ending=from_csa_name(_checked(item["special"], str, '"special"'), first))
    if move := _checked(item.get("move") or {}, dict, "a move"):
        span = move["span"] if isinstance(move.get("span"), tuple) else (0, 0)
        return written_node("".join(_move_parts(move, has_origins)), span)
    return written_node(PASS, (0, 0))


def _move_parts(move: dict[str, Any], has_origins: bool) -> Iterator[str]:
    """What is wrong with a move stays in its text, to be an error only where the move is needed."""
    yield {0: "▲", 1: "△"}.get(move["color"], "") if type(move.get("color")) is int else ""
    if target := _digits(move.get("to")):
        yield target if "?" in target else WIDE_DIGITS[int(target[0]) - 1] + NUMERALS[int(target[1]) - 1]
    else:
        yield "同"
    yield NAMES_IN_MOVES.get(CSA_KINDS.get(str(move.get("piece")), ""), "?")
    origin, way = _digits(move.get("from")), str(move.get("relative") or "")
    if not origin:
        yield "".join(_RELATIVES.get(letter, "?") for letter in way or ("H" if has_origins else ""))
    yield "成" if move.get("promote") else ""
    yield origin and f"({origin})"


def _digits(square: object) -> str:
    if not square:
        return ""
    numbers = [square.get(name) for name in "xy"] if isinstance(square, dict) else [None]
    return "".join(str(each) if type(each) is int and 1 <= each <= 9 else "?" for each in numbers)


def _annotations(item: dict[str, Any]) -> Annotations:
    said, comments = Annotations(), _checked(item.get("comments") or [], list, '"comments"')
    for line in comments:
        said.add_comment_line(_checked(line, str, "a comment"))
    times = _checked(item.get("time") or {}, dict, '"time"')
    for key, name in ("now", "emt"), ("total", "total"):
        if time := _checked(times.get(key) or {}, dict, "a time"):
            hours, minutes, seconds = (_checked(time.get(unit) or 0, int, "a time") for unit in "hms")
            said.commands.append((name, time_text(3600 * hours + 60 * minutes + seconds)))
    return said


# Writing JKF.

_Object = dict[str, Any]
_LETTERS = {word: letter for letter, word in _RELATIVES.items()}


def write(record: Record, notes: list[Note]) -> str:
    return write_tree(GameTree(record), notes)


def write_tree(tree: GameTree, notes: list[Note]) -> str:
    board = records.board_to_write(tree.start, notes, "JKF", any_size=False)
    header = fitted_tags(tree.start._tags, notes, "JKF", str)
    records.name_variant(header, board.game, notes)
    note_lost_annotations(notes, tree.nodes, "JKF", ["emt"])
    data = {"header": header, "initial": _initial(board), "moves": _moves(tree, notes)}
    return json.dumps(data, ensure_ascii=False, separators=(",", ":"))


def _initial(board: Board) -> _Object:
    # To other programs a preset is shogi's own array, whatever the game.
    handicap = records.handicap_name(Board(SHOGI, board.shape, board.cells, board.first_to_move))
    for preset, name in _PRESETS.items():
        if name == handicap and not board.hands:
            return {"preset": preset}
    numbers = range(1, 10)
    columns = [[_piece(board.cells[shogi_square(board, file, rank)]) for rank in numbers] for file in numbers]
    hands = [
        {CSA_NAMES[kind]: board.hands.get(sided(kind, first), 0) for kind in reversed(HAND_ORDER)}
        for first in (True, False)
    ]
    return {
        "preset": "OTHER",
        "data": {"color": int(not board.first_to_move), "board": columns, "hands": hands},
    }


def _piece(cell: str) -> _Object:
    return {} if cell == EMPTY else {"color": int(cell.islower()), "kind": CSA_NAMES[cell.upper()]}


def _moves(tree: GameTree, notes: list[Note]) -> list[_Object]:
    items = [_move(tree, index, text) for index, text in enumerate(texts_of(tree, "ki2"))]
    for index, (item, node, time) in enumerate(zip(items, tree.nodes, times_of(tree), strict=True)):
        if node.ending:
            name = csa_name(node.ending, tree.is_first(index))
            item["special"] = name or "CHUDAN"
            if not name:
                note_lost_ending(notes, node.ending, "JKF")
        if time:
            total = {"h": time[1] // 3600, "m": time[1] // 60 % 60, "s": time[1] % 60}
            item["time"] = {"now": {"m": time[0] // 60, "s": time[0] % 60}, "total": total}
        if lines := comment_lines(node):
            item["comments"] = lines
    # The list that each node is in, and how deep that lies.
    lines_of = {0: (items[:1], 0)}
    for index, children in enumerate(tree.children):
        line, depth = lines_of[index]
        for child in children[:1]:
            line.append(items[child])
            lines_of[child] = line, depth
        for child in children[1:]:
            lines_of[child] = [items[child]], depth + 1
            items[children[0]].setdefault("forks", []).append(lines_of[child][0])
        if depth > _DEEPEST_FORK:
            raise FeenError(ErrorCode.INPUT_TOO_LONG, f"JKF's forks can be at most {_DEEPEST_FORK} deep")
    return lines_of[0][0]


def _move(tree: GameTree, index: int, text: str) -> _Object:
    """A pass has no "move"."""
    move, words = tree.nodes[index].move, kif_moves.MOVE.fullmatch(text)
    if not move or move.target is None or not words:
        return {}
    board = tree.board_before(index)
    item: _Object = {"color": int(not tree.is_first(index)), "piece": CSA_NAMES[KINDS[words["piece"]]]}
    for name, square in ("from", move.origin), ("to", move.target):
        if square is not None:
            item[name] = dict(zip("xy", shogi_place(board, square), strict=True))
    if not words["file"]:
        item["same"] = True
    if words["promotes"] or "不成" in text:
        item["promote"] = bool(words["promotes"])
    if board.cells[move.target] != EMPTY:
        item["capture"] = CSA_NAMES[board.cells[move.target].upper()]
    if way := words["way"] + (words["drops"] or ""):
        item["relative"] = "".join(map(_LETTERS.__getitem__, way))
    return {"move": item}


_OWN_KEY = regex(
    r"""
    "moves" \s*+ : \s*+ \[ \s*+ \{ \s*+ (?: \} | "comments" )
    | "initial" \s*+ : \s*+ \{ \s*+ "(?: preset | data )"
    """,
    re.VERBOSE,
)
_OPENING = regex(r'[\s\ufeff]*+\{\s*+"')


def recognises(text: str) -> bool:
    return _OPENING.match(text) is not None and _OWN_KEY.search(text) is not None


FORMAT = Format(
    "jkf",
    "JKF",
    recognises,
    parse,
    write,
    ("tags", "pockets"),
    write_tree=write_tree,
    move_notation="csa",
    shows_game=shows_game,
    many_lines=True,
    tag_names="kif",
    own_encoding=partial(shogi_encoding, recognises),
)

"""Writing KIF, KI2 and BOD."""

from collections.abc import Iterator

from feen._formats import handicaps, shogi_records
from feen._formats.endings import ending_of
from feen._formats.handicaps import EVEN, HANDICAP, THREE_PIECES
from feen._formats.kif import diagram
from feen._formats.kif.moves import ENDING
from feen._formats.kif.parsing import LINE
from feen._formats.losses import note_lost_clock
from feen._formats.tag_names import fitted_tags
from feen._formats.tree_writing import (
    command_values,
    comment_lines,
    note_lost_annotations,
    note_lost_ending,
    texts_of,
    times_of,
)
from feen._games.shogi.rules import move_number
from feen._record import Record
from feen._record.game_tree import GameTree
from feen._record.nodes import Node
from feen._record.notes import Note

_FIRST_LINE = "#KIF version=2.0 encoding=UTF-8"
_COLUMNS = "手数----指手---------消費時間--"
_MOVES_ON_A_LINE = 6


def write_bod(record: Record, notes: list[Note], title: str = "BOD") -> str:
    # A BOD has no 手合割, so there a small board must show its game.
    any_size = title != "BOD" or record.game == handicaps.likely_game(EVEN, record.position.shape[0])
    board = shogi_records.board_to_write(record, notes, title, any_size=any_size)
    lines = diagram.write_diagram(board)
    if (number := move_number(board)) > 1:
        lines.append(f"手数＝{number - 1}")
    note_lost_clock(notes, record.halfmove_clock, title)
    return "\n".join([*lines, "先手番" if board.first_to_move else "後手番"])


def write_kif(record: Record, notes: list[Note]) -> str:
    return "\n".join([_FIRST_LINE, *_head(record, notes, "KIF", has_moves=False), _COLUMNS])


def write_ki2(record: Record, notes: list[Note]) -> str:
    return "\n".join(_head(record, notes, "KI2", has_moves=False))


def _head(record: Record, notes: list[Note], title: str, *, has_moves: bool) -> list[str]:
    """A game from a usual start names it, and has no diagram unless programs differ on that name."""
    diagram_lines = [write_bod(record, notes, title)]
    headers = fitted_tags(record._tags, notes, title, _header_name)
    board = record._board
    name = handicaps.handicap_name(board) if has_moves and move_number(board) == 1 else ""
    shogi_records.name_variant(headers, record.game, notes)
    if handicaps.variant_name(record.game):
        diagram_lines = [] if name == EVEN else diagram_lines
    elif name:
        diagram_lines, headers[HANDICAP] = diagram_lines if name == THREE_PIECES else [], name
    return [*(f"{name}：{value}" for name, value in headers.items()), *diagram_lines]


def _header_name(name: str) -> str:
    match = LINE.match(f"{name}：")
    return name if match and match["name"] == name and name.isprintable() and name == name.strip() else ""


def write_kif_tree(tree: GameTree, notes: list[Note]) -> str:
    lines = [_FIRST_LINE, *_head(tree.start, notes, "KIF", has_moves=len(tree.nodes) > 1), _COLUMNS]
    note_lost_annotations(notes, tree.nodes, "KIF", ["emt", "bookmark", "remark"])
    has_variation = {child for children in tree.children for child in children[:-1]}
    for index, (text, time) in enumerate(zip(texts_of(tree, "kif"), times_of(tree), strict=True)):
        lines += _branch(tree, index)
        if index:
            line = f"{tree.plies[index]:4} {text or _closing_word(tree, index, notes, 'KIF')}"
            line += _time(*time) if time else ""
            lines.append(line + "+" if index in has_variation and text else line)
        lines += _annotations(tree.nodes[index])
    return "\n".join(lines)


def write_ki2_tree(tree: GameTree, notes: list[Note]) -> str:
    lines = _head(tree.start, notes, "KI2", has_moves=len(tree.nodes) > 1)
    note_lost_annotations(notes, tree.nodes, "KI2", ["bookmark", "remark"])
    for index, text in enumerate(texts_of(tree, "ki2")):
        lines += _branch(tree, index)
        if tree.nodes[index].ending:
            lines.append(f"まで{tree.plies[index] - 1}手で{_summary(tree, index, notes)}")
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


def _closing_word(tree: GameTree, index: int, notes: list[Note], title: str) -> str:
    word = "".join(ending_of(tree.nodes[index].ending, tree.is_first(index)).kif.split())
    if not ENDING.match(word):
        note_lost_ending(notes, tree.nodes[index].ending, title)
        return "中断"
    return word


def _summary(tree: GameTree, index: int, notes: list[Note]) -> str:
    mover, other = ("先手", "後手") if tree.is_first(index) else ("後手", "先手")
    if tree.nodes[index].ending in ("1-0", "0-1"):
        return "先手の勝ち" if tree.nodes[index].ending == "1-0" else "後手の勝ち"
    word = _closing_word(tree, index, notes, "KI2")
    if word in ("反則勝ち", "反則負け", "入玉勝ち"):
        return f"{mover}の{word}"
    phrases = {"投了": f"{other}の勝ち", "切れ負け": f"時間切れにより{other}の勝ち"}
    return phrases.get(word, word)

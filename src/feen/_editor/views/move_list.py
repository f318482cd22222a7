"""The list of moves: the main line, with each variation set in after the move that it stands for."""

from feen._editor.state.tree import Tree
from feen._editor.views.view_types import Line, ListedMove, Moves
from feen._games.notations import notation_named
from feen._render.moves import SIGNS
from feen._wording import plural

_TITLES = {"chinese": "Chinese", "gomoku": "Gomoku", "othello": "Othello"}


def moves_of(tree: Tree, notation: str) -> Moves:
    """It is kept with the tree, since most actions leave that as it is."""
    notations = tree.start.game.notations
    notation = notation if notation in notations else next(iter(notations), "")
    key = f"listed in {notation}"
    if key not in vars(tree):
        vars(tree)[key] = Moves(
            lines=_lines(tree, notation),
            comment=tree.nodes[0].comment,
            aside=_about_aside(tree.aside_count),
            notations=[[name, _TITLES.get(name, name.upper())] for name in notations],
            notation=notation,
        )
    moves: Moves = vars(tree)[key]
    return moves


def _about_aside(count: int) -> str:
    until = f"until the start allows {'it' if count == 1 else 'them'} again"
    return f"{plural(count, 'move')} set aside, {until}." if count else ""


def _lines(tree: Tree, notation: str) -> list[Line]:
    lines: list[Line] = []
    # Each line that is still to come, last first: its depth, and the moves that may open it.
    waiting = [(0, tree.children[0])]
    while waiting:
        depth, rows = waiting.pop()
        moves: list[ListedMove] = []
        while rows:
            main, *others = rows
            moves.append(_listed(tree, main, notation, not moves or bool(moves[-1]["comment"])))
            rows = tree.children[main]
            if others:
                waiting += [(depth, rows), *((depth + 1, [other]) for other in reversed(others))]
                break
        if moves:
            lines.append(Line(depth=depth, moves=moves))
    return lines


def _listed(tree: Tree, index: int, notation: str, needs_number: bool) -> ListedMove:
    node = tree.nodes[index]
    signs = "".join(SIGNS.get(glyph, f" ${glyph}") for glyph in node.glyphs)
    return ListedMove(
        row=-1 if node.ending else index,
        number="" if node.ending else _number(tree, index, needs_number),
        text=node.ending or text_of(tree, index, notation) + signs,
        before=node.opening_comment,
        comment=node.comment,
        isAside=node.is_aside,
    )


def text_of(tree: Tree, index: int, notation: str) -> str:
    node, parent, notations = tree.nodes[index], tree.parents[index], tree.start.game.notations
    if not (node.move and tree.can_show(index)):
        return node.text
    notation = notation if notation in notations else notations[0]
    chosen, previous = notation_named(notation), tree.nodes[parent].move
    if notation == notations[0] and not (
        chosen.refers_back and previous and previous.target == node.move.target
    ):
        return node.text
    return chosen.writer(tree.board_at(parent), previous)(node.move)


def _number(tree: Tree, index: int, is_needed: bool) -> str:
    number, is_second = tree.number_of(tree.plies[index])
    return (f"{number}…" if is_needed else "") if is_second else f"{number}."

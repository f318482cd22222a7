"""What the writers of move trees share: each move's text, and notes on what a format lacks."""

from collections.abc import Sequence
from dataclasses import replace

from feen._excerpt import quote
from feen._formats.source import LINE_END
from feen._games.playing import notation_named
from feen._record.game_tree import GameTree
from feen._record.labels import labels_of
from feen._record.node_annotations import seconds_of
from feen._record.nodes import LABEL_COMMANDS, Node
from feen._record.notes import Note, NoteCode
from feen._wording import listed, plural

_COMMAND_NAMES = {"clk": "clocks", "emt": "times", "eval": "scores", "bookmark": "bookmarks"}
_COMMAND_NAMES |= dict.fromkeys(LABEL_COMMANDS, "labels")


def texts_of(tree: GameTree, notation: str, count: int | None = None) -> list[str]:
    """Each node's move in this notation, or "" for the root and for an ending. `count` is how many nodes."""
    chosen, nodes = notation_named(notation), tree.nodes[:count]
    texts = ["", *[node.text for node in nodes[1:]]]
    if tree.start.game.notations[:1] != (notation,) or chosen.refers_back:
        for index, (node, parent) in enumerate(zip(nodes, tree.parents, strict=False)):
            if index and node.move:
                texts[index] = chosen.writer(tree.board_at(parent), nodes[parent].move)(node.move)
    return texts


def comment_lines(node: Node) -> list[str]:
    """For a format that has no comment in front of a move."""
    return [line for text in (node.opening_comment, node.comment) if text for line in LINE_END.split(text)]


def with_analysis_set_apart(tree: GameTree, notes: list[Note], title: str) -> GameTree:
    """For a format in which nothing can branch from an ending, and moves after one would become the game.

    They become a variation that repeats the last move.
    """
    if not any(node.ending for node in tree.nodes[:-1]):
        return tree
    nodes = tree.nodes
    for index in reversed(range(len(nodes))):
        if tree.nodes[index].child_count < 2 or not nodes[index + 1].ending:
            continue
        node = tree.nodes[index]
        game = [node._replace(child_count=1), nodes[index + 1]]
        if not index:
            notes.append(
                Note(NoteCode.EXTRAS_DROPPED, f"{title} has no place for the moves after the game's end")
            )
            return replace(tree, nodes=tuple(game))
        changed, parent = list(tree.nodes), tree.parent_of(index)
        changed[index : index + 2] = *game, Node(node.move, node.child_count - 1, node.text)
        changed[parent] = changed[parent]._replace(child_count=changed[parent].child_count + 1)
        tree = replace(tree, nodes=tuple(changed))
    return tree


def command_values(node: Node, name: str) -> list[str]:
    return [" ".join(value.splitlines()) for each, value in node.commands if each == name]


def whole_seconds(node: Node, name: str) -> int | None:
    seconds = seconds_of(node, name)
    return None if seconds is None else int(seconds)


def time_text(seconds: int) -> str:
    return f"{seconds // 3600}:{seconds // 60 % 60:02}:{seconds % 60:02}"


def times_of(tree: GameTree) -> list[tuple[int, int] | None]:
    """For each node that has a time: the seconds that its move took, and its side's total."""
    times: list[tuple[int, int] | None] = []
    totals: list[int] = []
    for node, ply in zip(tree.nodes, tree.plies, strict=True):
        del totals[ply:]
        spent, total = whole_seconds(node, "emt"), whole_seconds(node, "total")
        if total is None:
            total = (totals[-2] if len(totals) > 1 else 0) + (spent or 0)
        totals.append(total)
        times.append(None if spent is None else (spent, total))
    return times


def note_lost_annotations(notes: list[Note], nodes: Sequence[Node], title: str, kept: Sequence[str]) -> None:
    """For a format with no glyphs or arrows. `kept` names the commands that it has."""
    lost = [name for name in ("glyphs", "arrows") if any(getattr(node, name) for node in nodes)]
    names = (name for node in nodes for name, _ in node.commands if name not in (*kept, "total"))
    lost += dict.fromkeys(_COMMAND_NAMES.get(name) or f"{quote(name)} commands" for name in names)
    if lost:
        notes.append(Note(NoteCode.EXTRAS_DROPPED, f"{title} has no place for the {listed(lost[:8])}"))


def note_lost_ending(notes: list[Note], ending: str, title: str) -> None:
    note = Note(NoteCode.EXTRAS_DROPPED, f"{title} has no word for the ending {quote(ending)}")
    if note not in notes[-8:]:
        notes.append(note)


def contents(moves: int, variations: int, comments: int) -> str:
    """Such as "41 moves and 1 comment"."""
    counts = {"move": moves, "variation": variations, "comment": comments}
    return listed([plural(count, noun) for noun, count in counts.items() if count])


def contents_of(tree: GameTree) -> str:
    moves = sum(not node.ending for node in tree.nodes[1:])
    comments = sum(
        bool(node.comment or node.opening_comment or node.arrows or labels_of(node)) for node in tree.nodes
    )
    return contents(moves, tree.variation_count, comments)

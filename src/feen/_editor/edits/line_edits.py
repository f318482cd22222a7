"""Getting about in a tree, annotating its moves, and changing its lines."""

from feen._board.move import IllegalMoveError
from feen._editor import actions
from feen._editor.state.entry_tree import Tree
from feen._editor.state.steps import UndoStep
from feen._errors import refuse
from feen._excerpt import quote
from feen._games.playing import notations_to_read, play_text, why_unplayable
from feen._record.node_annotations import checked_comment, with_glyph
from feen._record.results import removed, with_result

_LONGEST_COMMENT = 20_000


def walk(step: UndoStep, action: actions.Walk) -> UndoStep:
    tree, at, following = step.tree, step.at, step.tree.playable_children
    match action.to:
        case int(index) if not tree.can_show(index):
            raise refuse(_why_not_shown(tree, index))
        case int(index):
            at = index
        case "start":
            at = 0
        case "back":
            at = tree.parents[at]
        case "on":
            at = next(iter(following(at)), at)
        case "end":
            while following(at):
                at = following(at)[0]
        case "above" | "below" if at:
            others = following(tree.parents[at])
            at = others[(others.index(at) + (1 if action.to == "below" else -1)) % len(others)]
    return step.showing(at)


def _why_not_shown(tree: Tree, index: int) -> str:
    if not 0 < index < len(tree.nodes) or tree.nodes[index].ending:
        return "there is no such move"
    if reason := why_unplayable(tree.start._board) or (tree.text_format and "feen keeps only its text"):
        return reason
    while not tree.can_show(tree.parents[index]):
        index = tree.parents[index]
    node, reason = tree.nodes[index], "is not legal here"
    try:
        play_text(tree.board_before(index), tree.code_of(node), notations_to_read(tree.start.game, None))
    except IllegalMoveError as error:
        reason = str(error)
    return f"this line is set aside, since {quote(node.text)} now {reason}"


def annotate(step: UndoStep, action: actions.Comment | actions.Glyph) -> UndoStep:
    node = step.tree.nodes[step.at]
    if isinstance(action, actions.Comment):
        if len(action.text) > max(_LONGEST_COMMENT, len(node.comment)):
            raise refuse(f"a comment can be at most {_LONGEST_COMMENT:,} characters long")
        changed = node._replace(comment=checked_comment(action.text))
    elif not step.at or not 0 < action.glyph < 256:
        raise refuse("a glyph goes on a move; play one or choose one first")
    elif action.glyph in node.glyphs:
        changed = node._replace(glyphs=tuple(each for each in node.glyphs if each != action.glyph))
    else:
        changed = with_glyph(node, action.glyph)
    return step if changed == node else step.with_tree(step.tree.with_node(step.at, changed), step.at)


def change_line(step: UndoStep, action: actions.ChangeLine) -> tuple[UndoStep, str]:
    tree, at = step.tree, step.at
    if action.change == "delete_aside":
        shown = sum(not node.is_aside for node in tree.nodes[:at])
        return step.with_tree(Tree.of(tree.playable()), shown), "the moves that were set aside are deleted"
    if action.change == "promote":
        if not tree.branching_of(at):
            raise refuse("this is the main line already")
        return step.with_tree(*with_result(tree, *tree.promoted(at))), "the line was promoted"
    if not at:
        raise refuse("choose the move from which to delete")
    announcement = f"{tree.nodes[at].text} was deleted, with all that followed it"
    return step.with_tree(*removed(tree, at)), announcement

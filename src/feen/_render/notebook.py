"""A move tree in a notebook: its position, and its moves as they would be printed."""

from feen._record.tree import MoveTree
from feen._render.moves import printed_words, words_as_html
from feen._render.svg import to_svg
from feen._render.text import to_text

_MOST_WORDS = 2000


def notebook_views(tree: MoveTree) -> dict[str, str]:
    if tree._known_record() is None:
        return {"text/plain": repr(tree)}
    record, move = tree.record, tree._node.move
    last_move = [each for each in move[:2] if each is not None] if move else []
    words = printed_words(tree._part(), _MOST_WORDS)
    picture = to_svg(tree, size=320, highlight=last_move)
    moves = f'<div style="flex:1 1 16em;max-width:40em;line-height:1.6">{words_as_html(words)}</div>'
    return {
        "text/html": f'<div style="display:flex;flex-wrap:wrap;gap:1em">{picture}{moves}</div>',
        "text/plain": f"{to_text(record)}\n{record}\n{' '.join(words)}".rstrip(),
    }

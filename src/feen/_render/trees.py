"""A move tree in a notebook: its position, and its moves as they would be printed."""

import re
from html import escape

from feen._formats.pgn.movetext_writing import movetext_words
from feen._formats.tree_writing import rows_of
from feen._record.nodes import main_line_of
from feen._record.tree import MoveTree
from feen._render.svg import to_svg
from feen._render.text import to_text

_MOST_WORDS = 2000
_SHOGI_NUMBER = re.compile(r"^(\(?)[0-9]++\.++ (?=[▲△])")
_SIGNS = {"$1": "!", "$2": "?", "$3": "!!", "$4": "??", "$5": "!?", "$6": "?!"}
_SIGNS |= {
    "$10": " =",
    "$13": " ∞",
    "$14": " ⩲",
    "$15": " ⩱",
    "$16": " ±",
    "$17": " ∓",
    "$18": " +-",
    "$19": " -+",
}


def notebook_views(tree: MoveTree) -> dict[str, str]:
    if tree._known_record() is None:
        return {"text/plain": repr(tree)}
    record, nodes, _ = tree._contents()
    move = tree._node.move
    last_move = [each for each in move[:2] if each is not None] if move else []
    bare = [node._replace(arrows=(), commands=()) for node in nodes]
    words = movetext_words(record, rows_of(record, bare, (*record.game.notations, "san")[0]), [])
    # Shogi's moves say whose they are, and are printed without numbers.
    words = [_SHOGI_NUMBER.sub(r"\1", word) for word in words]
    words[_MOST_WORDS:] = ["…"] if len(words) > _MOST_WORDS else []
    words += [node.ending for node in main_line_of(nodes) if node.ending]
    picture = to_svg(record, size=320, arrows=tree.arrows, highlight=last_move, plain=True)
    moves = f'<div style="flex:1 1 16em;max-width:40em;line-height:1.6">{_html(words)}</div>'
    return {
        "text/html": f'<div style="display:flex;flex-wrap:wrap;gap:1em">{picture}{moves}</div>',
        "text/plain": f"{to_text(record)}\n{record}\n{' '.join(words)}".rstrip(),
    }


def _html(words: list[str]) -> str:
    """The main line is bold, and comments are in italics."""
    html, depth = "", 0
    for word in words:
        body = word.removeprefix("(")
        # A shogi move may end in a bracket of its own.
        closed = len(body.rpartition("}")[2]) if body[0] == "{" else body.count(")") - body.count("(")
        opening, body = word[: -len(body)], body[: len(body) - closed]
        depth += len(opening)
        if body[0] == "{":
            text = f" {opening}<i>{escape(body[2:-2])}</i>"
        elif body in _SIGNS:
            text = _SIGNS[body]
        else:
            weight = "normal" if depth else "bold"
            text = f' {opening}<span style="font-weight:{weight};white-space:nowrap">{escape(body)}</span>'
        html += text + ")" * closed
        depth -= closed
    # Jupyter takes what stands between two dollar signs for mathematics.
    return html.replace("$", "<span>$</span>")

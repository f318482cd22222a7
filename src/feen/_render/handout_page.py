"""A handout: a title, numbered diagrams, and the solutions on a last page."""

from collections.abc import Sequence
from html import escape
from typing import NamedTuple

from feen._board.naming import side_name
from feen._record.tags import ALTERNATIVES, LINES, moves_tag
from feen._record.tree import MoveTree
from feen._render.moves import printed_words, words_as_html

# A diagram's height in millimetres, by the number of columns. Full pages of them fit both A4 and Letter.
HEIGHTS = {1: 112, 2: 73, 3: 53, 4: 41}
_STYLE = """
@page { margin: 12mm; }
.handout { background: #fff; color: #000; font: 10pt/1.4 system-ui, sans-serif; }
.handout { margin: auto; max-width: 186mm; }
.handout :is(h1, h2) { font-size: 15pt; margin: 0 0 2mm; overflow-wrap: anywhere; text-align: center; }
.handout figure { break-inside: avoid; display: inline-block; vertical-align: top; }
.handout figure { margin: 0 0 2mm; width: WIDTH%; }
.handout figcaption { display: flex; gap: .4em; height: 5mm; justify-content: center; white-space: nowrap; }
.handout figcaption b { overflow: hidden; text-overflow: ellipsis; }
.handout svg { display: block; height: HEIGHTmm; margin: auto; width: 96%; }
.handout section { break-before: page; padding-top: 4mm; }
.handout ol { padding-left: 17mm; }
.handout li::marker { content: "No. " counter(list-item) ":  "; }
.handout li { break-inside: avoid; margin-bottom: 2mm; overflow-wrap: anywhere; }
"""


class Exercise(NamedTuple):
    # The position, and its solution.
    tree: MoveTree
    name: str
    picture: str


def style(columns: int) -> str:
    return _STYLE.replace("WIDTH", str(100 // columns)).replace("HEIGHT", str(HEIGHTS[columns]))


def body(diagrams: Sequence[Exercise], title: str, answers: bool) -> str:
    figures, solutions = [], []
    for number, (tree, name, picture) in enumerate(diagrams, 1):
        side = side_name(tree.record.game, tree.record.position.active_side)
        caption = f"<b>{number}. {escape(name)}</b> <span>{escape(side)} to move</span>"
        figures.append(f"<figure><figcaption>{caption}</figcaption>{picture}</figure>")
        if answers and (solution := solution_of(tree)):
            solutions.append(f'<li value="{number}">{solution}</li>')
    heading = f"<h1>{escape(title)}</h1>" if title else ""
    last_page = f"<section><h2>Solutions</h2><ol>{''.join(solutions)}</ol></section>" if solutions else ""
    return f'<div class="handout">{heading}{"".join(figures)}{last_page}</div>'


def solution_of(tree: MoveTree) -> str:
    """Its moves, or else what EPD's operations or a table's column say."""
    part = tree._part()
    record, nodes = part.start, part.nodes
    # A result alone is no answer.
    if any(node.text for node in nodes[1:]) or nodes[0].comment:
        return words_as_html(printed_words(part)).strip()
    names = [name for name in (*LINES, *ALTERNATIVES) if name in record.tags and name != "am"]
    if column := moves_tag(record._tags):
        names.append(column.name)
    return f"<b>{escape(record.tags[names[0]])}</b>" if names else ""

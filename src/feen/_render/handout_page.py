"""A handout: a title, numbered diagrams, and the solutions on a last page."""

from collections.abc import Sequence
from html import escape
from typing import NamedTuple

from feen._board.naming import side_name
from feen._record.tags import ALTERNATIVES, LINES, moves_tag
from feen._render.exercises import Exercise
from feen._render.moves import printed_words, words_as_html
from feen._render.solutions import with_right_line_first
from feen._render.svg import diagram

# A diagram's height in millimetres, by the number of columns. Full pages of them fit both A4 and Letter.
HEIGHTS = {1: 112, 2: 73, 3: 53, 4: 41}
_STYLE = """
@page { margin: 12mm; }
.handout { background: #fff; color: #000; font: 10pt/1.4 system-ui, sans-serif; }
.handout { margin: auto; max-width: 186mm; orphans: 1; widows: 1; }
.handout :is(h1, h2) { font-size: 15pt; margin: 0 0 2mm; overflow-wrap: anywhere; text-align: center; }
.handout figure { break-inside: avoid; display: inline-block; vertical-align: top; }
.handout figure { margin: 0 0 2mm; width: WIDTH%; }
.handout figcaption { display: flex; gap: .4em; height: 5mm; justify-content: center; white-space: nowrap; }
.handout figcaption b { overflow: hidden; text-overflow: ellipsis; }
.handout figure > svg { display: block; height: HEIGHTmm; margin: auto; width: 96%; }
.handout:has(figure > p) figure > svg { height: calc(HEIGHTmm - 10mm); }
.handout figure > p { font-size: 9pt; line-height: 4mm; margin: 1mm 3mm 2mm; text-align: center; }
.handout p { overflow-wrap: anywhere; white-space: pre-line; }
.handout article { break-inside: avoid; display: flow-root; margin-bottom: 3mm; }
.handout article figure { float: left; }
.handout article p { font-size: 9pt; margin: 5mm 0 0; }
.handout section { break-before: page; padding-top: 4mm; }
.handout ol { padding-left: 17mm; }
.handout li::marker { content: "No. " attr(value) ":  "; }
.handout li { break-inside: avoid; margin-bottom: 2mm; overflow-wrap: anywhere; }
"""


class PrintOptions(NamedTuple):
    mover_at_bottom: bool = False
    # As the editor shows its board.
    flipped: bool = False
    monochrome: bool = False
    letters: bool = False
    plain: bool = True


def style(columns: int) -> str:
    return _STYLE.replace("WIDTH", str(100 // columns)).replace("HEIGHT", str(HEIGHTS[columns]))


def body(exercises: Sequence[Exercise], title: str, answers: bool, options: PrintOptions) -> str:
    solutions = []
    for each in exercises if answers else ():
        if solution := solution_of(each):
            # It lets the teacher find the puzzle again.
            source = f" <small>({escape(each.id)})</small>" if each.id else ""
            solutions.append(f'<li value="{each.number}">{solution}{source}</li>')
    heading = f"<h1>{escape(title)}</h1>" if title else ""
    figures = "".join(_figure(each, options) for each in exercises)
    last_page = f"<section><h2>Solutions</h2><ol>{''.join(solutions)}</ol></section>" if solutions else ""
    return f'<div class="handout">{heading}{figures}{last_page}</div>'


def _figure(exercise: Exercise, options: PrintOptions) -> str:
    """A whole game asks nothing, so it stands with its moves, beside the position that they lead to."""
    tree = exercise.tree
    at = tree.main_end if exercise.is_game and not tree.text_format else 0
    record = tree.record_at(at)
    board = exercise.board(
        flipped=options.flipped, mover_at_bottom=options.mover_at_bottom, monochrome=options.monochrome
    )
    picture = diagram(
        record,
        board,
        *exercise.marks_at(at, with_arrows=exercise.is_game),
        letters=options.letters,
        plain=options.plain,
        caption=exercise.caption,
    )
    name = f"<b>{exercise.number}. {'' if exercise.caption else escape(exercise.name)}</b>"
    if exercise.is_game:
        moves = words_as_html(printed_words(tree))
        return f"<article><figure><figcaption>{name}</figcaption>{picture}</figure><p>{moves}</p></article>"
    side = escape(side_name(record.game, record.position.active_side))
    question = f"<p>{escape(words)}</p>" if (words := tree.nodes[0].comment) else ""
    return f"<figure><figcaption>{name} <span>{side} to move</span></figcaption>{picture}{question}</figure>"


def solution_of(exercise: Exercise) -> str:
    """Its moves, or else what EPD's operations or a table's column say."""
    tree, record = exercise.tree, exercise.tree.start
    if exercise.is_game:
        return ""
    # A result alone is no answer, and the first comment is the question.
    if any(node.text for node in tree.nodes[1:]):
        tree = with_right_line_first(tree)
        return words_as_html(printed_words(tree.with_node(0, tree.nodes[0]._replace(comment="")))).strip()
    names = [name for name in (*LINES, *ALTERNATIVES) if name in record.tags and name != "am"]
    if column := moves_tag(record._tags):
        names.append(column.name)
    return f"<b>{escape(record.tags[names[0]])}</b>" if names else ""

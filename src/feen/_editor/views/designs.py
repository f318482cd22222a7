"""The form for a new game: what it starts with, and pictures of what it would give."""

from contextlib import suppress
from dataclasses import asdict
from typing import cast

from feen._board.cells import write_cells
from feen._board.game import key_of
from feen._editor.views.view_types import Draft, Preview
from feen._editor.views.wording import sentence
from feen._errors import FeenError
from feen._games.design import Design, PieceDesign
from feen._games.designer.form import REACH, caution, design_of, designed_game, reach
from feen._record import Record, make_record, start_record
from feen._render.empty_board import SQUARE
from feen._render.figures import FIGURES
from feen._render.svg import thumbnail

_MARGIN = 4


def draft(record: Record) -> Draft:
    design = design_of(record.game)
    # A look that has no figure is drawn as its letter, and is kept all the same.
    looks = dict.fromkeys([*FIGURES, *(piece.look for piece in design.pieces if piece.look)])
    return Draft(
        game=key_of(record.game),
        design=cast(Design, asdict(design)),
        board=write_cells(record._board.cells, record.position.shape),
        looks=[["", "Its letter"], *([name, name.capitalize()] for name in looks)],
    )


def preview(design: Design) -> Preview:
    pieces = list(map(_reach_picture, design.pieces[:30]))
    try:
        game = designed_game(design)
        start = thumbnail(start_record(game))
        return Preview(start=start, pieces=pieces, fault="", caution=sentence(caution(design, game)))
    except FeenError as error:
        return Preview(start="", pieces=pieces, fault=sentence(error.message), caution="")


def _reach_picture(piece: PieceDesign) -> str:
    """A dot where it can move, and a ring where it can capture."""
    with suppress(FeenError):
        board, moves, captures = reach(piece)
        marks = "".join(_circle(square, 'r="20" fill="#0f6b60"') for square in sorted(moves))
        ring = 'r="36" fill="none" stroke="#b3200e" stroke-width="12"'
        marks += "".join(_circle(square, ring) for square in sorted(captures))
        return thumbnail(make_record(board)).replace("</svg>", marks + "</svg>")
    return ""


def _circle(square: int, attributes: str) -> str:
    y, x = (_MARGIN + SQUARE * place + SQUARE // 2 for place in divmod(square, REACH))
    return f'<circle cx="{x}" cy="{y}" {attributes}/>'

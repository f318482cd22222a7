"""How a tree shows itself in a notebook."""

import re

import feen
from tests.record.samples import PUZZLE


def test_a_notebook_shows_the_board_and_the_moves_as_text():
    views = feen.read(PUZZLE.replace("No escape", "<script>$x$")).tree._repr_mimebundle_()
    assert ("<svg" in views["text/html"], "<script" in views["text/html"]) == (True, False)
    assert ("&lt;script&gt;" in views["text/html"], "1. Ra8#" in views["text/plain"]) == (True, True)


def test_a_notebook_draws_each_arrow_in_its_colour():
    html = feen.read(PUZZLE).tree._repr_mimebundle_()["text/html"]
    circle = re.search('<circle [^>]* r="44" fill="none" stroke="#(......)" stroke-width="8"', html)[1]
    arrow = re.search('<path d="M24-9[^>]* fill="#(......)"', html)[1]
    strongest = [
        max("RGB", key=dict(zip("RGB", bytes.fromhex(pen), strict=True)).get) for pen in (circle, arrow)
    ]
    assert strongest == ["G", "R"]

"""What `feen lint --moves` finds in EPD's operations, in variations and in FEEN's signs."""

import json

import pytest

from tests.cli.running import in_process
from tests.files.samples import MATE

BARE = MATE[:-4]


@pytest.mark.parametrize(
    ("text", "faults"),
    [
        (f"{BARE} bm Ra8# Ra7; pv 1. Ra7 Kg8 2. Ra8#; am #3;", {}),
        (
            f"{BARE} id x; bm Ra7 Rb2; am Kg7;",
            {"Rb2": 'in bm, the move "Rb2" ', "Kg7": 'in am, the move "Kg7" '},
        ),
        (f"{BARE} pv Ra7 Ra8;", {"Ra8": 'in pv, move 2, "Ra8", '}),
        (f"{BARE} bm Ra7#;", {"Ra7#": 'in bm, the move "Ra7#" is marked as mate'}),
        (f"{BARE} bm Rh1#;", {"Rh1#": 'in bm, the move "Rh1#" is marked as mate'}),
        ("k7/8/1K6/8/8/8/2Q5/8 w - - bm Qc7#;", {"Qc7#": 'in bm, the move "Qc7#" is marked as mate'}),
        ("kingofthehill: k7/8/8/8/8/4K3/8/8 w - - bm Ke4#;", {}),
        ("custom: z1/2 w - - bm a1;", {}),
        ("3check: k7/8/8/8/8/8/8/K6R w - - bm Rh8#;", {}),
        ("extinction: k7/8/8/8/8/8/8/K6R w - - bm Rh7#;", {}),
        ('[Variant "Minixiangqi"] [FEN "2k4/7/R6/7/7/7/3K3 w"] 1. Ra6# *', {}),
        ("1. e4 (1. e5) e5# (1... Ke7) *", {"e5": "move 1", "e5#": "move 2", "Ke7": "move 2"}),
    ],
)
def test_each_wrong_move_is_pointed_at(text, faults, capsys):
    found = json.loads(in_process(capsys, "lint", "--moves", "--json", text)[1])["moves"]
    spans = [text[each["column"] - 1 : each["end_column"] - 1] for each in found]
    assert spans == list(faults)
    assert all(each["message"].startswith(words) for each, words in zip(found, faults.values(), strict=True))


def test_a_sign_that_cannot_be_so_is_named(capsys):
    out = in_process(capsys, "lint", "k^7/8/8/4+P3/8/8/8/K^7 / W/w")[1]
    assert "+P on e5 cannot be so; in this position it is P" in out

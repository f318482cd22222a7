"""`feen lint --moves` judges no move that feen cannot play, and finds EPD's moves wherever they are kept."""

import json

import pytest

from tests.cli.running import in_process
from tests.files.samples import MATE


def faults(capsys, *arguments):
    lines = in_process(capsys, "lint", "--moves", "--json", *arguments)[1].splitlines()
    return [fault["message"] for line in lines for fault in json.loads(line)["moves"]]


@pytest.mark.parametrize(
    "text", ['[Variant "Bughouse"]\n1. e4 N@f6 *', '[FEN "z1/2 w"]\n[Variant "custom"]\n1. a1 *']
)
def test_moves_that_cannot_be_played_are_not_blamed(text, capsys):
    assert faults(capsys, text) == []


def test_a_best_move_in_a_tables_column_is_checked(capsys, tmp_path):
    path = tmp_path / "best.csv"
    path.write_text(f"fen,bm\n{MATE},Ra7\n{MATE},Rb2\n")
    [message] = faults(capsys, path)
    assert message.startswith('in bm, the move "Rb2" ')


def test_moves_after_an_illegal_one_are_not_blamed(capsys):
    [message] = faults(capsys, "1. e4 Ke7 2. Nf3 Nc6 *")
    assert message.startswith('move 2, "Ke7", ')

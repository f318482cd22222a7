"""lishogi's games, checked against shogiops."""

import json
import subprocess
from pathlib import Path

import pyffish
import pytest

import feen


@pytest.fixture(scope="module")
def sfens():
    return json.loads(subprocess.check_output(["node", Path(__file__).with_name("shogiops.mjs")]))


@pytest.mark.parametrize(
    "rules", ["standard", "minishogi", "kyotoshogi", "annanshogi", "checkshogi", "chushogi"]
)
def test_lishogis_sfen_comes_back_as_it_was(sfens, rules):
    name = "shogi" if rules == "standard" else rules
    assert feen.read(sfens[rules][0], game=name).position == feen.start_position(name)
    for sfen in sfens[rules]:
        record = feen.read(f"https://lishogi.org/editor/{rules}/{sfen.replace(' ', '_')}").record
        assert (record.game.id, feen.write(record, "sfen")) == (name, feen.Writing(sfen, ()))
        assert feen.problems(record) == []
        assert feen.read(feen.link(record, "lishogi")).record == record


@pytest.mark.parametrize("name", ["minishogi", "kyotoshogi"])
def test_sfen_converts_to_what_fairy_stockfish_calls_that_sfen(sfens, name):
    for sfen in sfens[name]:
        fairy = feen.convert(sfen, "fairy", game=name).text
        assert pyffish.validate_fen(fairy, name) == pyffish.FEN_OK
        assert fairy.split()[1] != sfen.split()[1]
        assert feen.convert(pyffish.get_fen(name, fairy, []), "sfen", game=name).text == sfen

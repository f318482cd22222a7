import io

import pytest

import feen
from tests.fuzz.parsers import TARGETS, fuzz
from tests.fuzz.samples import INI, RECORDS


@pytest.mark.parametrize("target", TARGETS)
def test_damaged_input_is_read_or_refused(target):
    for seed in range(200):
        fuzz(target, seed)


def test_the_samples_are_sound():
    """Or else damage to their later parts would never be reached."""
    for text in RECORDS.values():
        assert all(reading.tree.record for reading in feen.read_all(io.StringIO(text)))
    assert [bool(game.notations) for game in feen.load_games(io.StringIO(INI))] == [True] * 3

"""A Variant column, key or tag that does not decide the game is never passed over in silence."""

import io
import json

import pytest

import feen
from tests.cli.running import feen as run
from tests.files.samples import ROOK
from tests.helpers import SHOGI_SFEN

LAYOUTS = {
    "csv": lambda text, variant: f"FEN,Variant\n{text},{variant}\n",
    "csv of FEEN": lambda text, variant: f"FEN,Variant\n{feen.read(text).position},{variant}\n",
    "json": lambda text, variant: json.dumps({"fen": text, "variant": variant}),
}


def game_and_doubts(text, **options):
    [reading] = feen.read_all(io.StringIO(text), **options)
    notes = [note.message for note in reading.notes if note.code == "GameAssumed"]
    return reading.record.game.id, [message for message in notes if "variant" in message]


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("variant", ["shogi", "xiangqi", "Capablanca", "minishogi", "Go", "othello"])
def test_a_game_that_the_position_does_not_fit(layout, variant):
    message = f'this does not fit its variant, "{variant}", and was read as Chess'
    assert game_and_doubts(LAYOUTS[layout](ROOK, variant)) == ("chess", [message])


@pytest.mark.parametrize("layout", LAYOUTS)
def test_chess_beside_a_shogi_position(layout):
    message = 'this does not fit its variant, "Chess", and was read as Shogi'
    assert game_and_doubts(LAYOUTS[layout](SHOGI_SFEN, "Chess")) == ("shogi", [message])


@pytest.mark.parametrize(
    "text", [*(layout(ROOK, "Fog") for layout in LAYOUTS.values()), f'[Variant "Fog"]\n[FEN "{ROOK}"]\n\n*']
)
def test_a_game_that_feen_does_not_know(text):
    message = 'feen does not know the variant "Fog", so this was read as Chess'
    assert game_and_doubts(text) == ("chess", [message])
    assert game_and_doubts(text, game="atomic") == ("atomic", [])
    assert message in run("lint", stdin=text.encode())[1]
    assert message in run("convert", "--to", "pgn", "--moves", stdin=text.encode())[2]


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize(
    ("text", "variant", "game"),
    [
        *((ROOK, variant, "chess") for variant in ("Standard", "From Position", "chess", "?", "")),
        (ROOK, "Atomic", "atomic"),
        (SHOGI_SFEN, "Standard", "shogi"),
        (SHOGI_SFEN, "Shogi", "shogi"),
    ],
)
def test_a_variant_that_fits_raises_no_doubt(layout, text, variant, game):
    assert game_and_doubts(LAYOUTS[layout](text, variant)) == (game, [])

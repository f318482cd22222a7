"""Coverage-guided fuzzing: `python -m tests.fuzz TARGET [libFuzzer options]`.

TARGET is parse, read, exporters, editor, files, pgn, kif, csa, sgf, pdn, jkf, ini or moves.
"""

import gzip
import json
import sys
import tempfile
import zipfile
from functools import partial
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["feen"]):
    import feen
    from feen._editor import Editor
    from tests.editor.actions import random_edit
    from tests.files.samples import SAMPLES
    from tests.fuzz.samples import INI, RECORDS
    from tests.helpers import STARTS
    from tests.invariants import (
        check_action,
        check_exporters,
        check_file,
        check_games,
        check_moves,
        check_parse,
        check_read,
    )

FORMATS = [None, "feen", "fen", "sfen", "xiangqi", "fairy"]
WORDS = [
    " moves ",
    "startpos",
    "position ",
    "[FEN \\x22",
    "https://",
    "?fen=",
    "%20",
    "```",
    " / W/w",
    "e1g1",
    "N@f3",
    "P*5e",
    "h2e2",
    "//",
]


def parse(data):
    check_parse(data)
    check_parse(data.decode("utf-8", "surrogateescape"))


def read(data):
    check_read(data.decode("utf-8", "surrogateescape"))
    check_read(data, FORMATS[len(data) % len(FORMATS)])


def exporters(data):
    """A start or any FEEN, then a new line and changes to make to it: few mutations keep a FEEN valid."""
    text, _, changes = data.partition(b"\n")
    if not feen.is_valid(text):
        return
    position, pieces = feen.parse(text), feen.Epin.all()
    for square, kind, letter in zip(changes[::3], changes[1::3], changes[2::3], strict=False):
        piece = pieces[kind % 12 * 52 + letter % 52]
        try:
            if square < 250:
                position = position.board_diff(
                    {square % position.square_count: piece if kind < 200 else None}
                )
            else:
                position = position.first_hand_diff({piece: 1}).swap_sides()
        except feen.FeenError:
            break
    check_exporters(position)


def moves(data):
    """A byte for the game, then its moves."""
    games = [game for game in feen.games() if game.notations and not game._rules.walls]
    check_moves(games[sum(data[:1]) % len(games)], data[1:].decode("utf-8", "surrogateescape").split()[:8])


def editor(data):
    provider, model = atheris.FuzzedDataProvider(data), Editor()
    for _ in range(12):
        if not provider.remaining_bytes():
            break
        kind = provider.PickValueInList(["edit"] * 5 + ["undo", "redo", "text", "link"])
        if kind == "edit":
            action = random_edit(lambda options: provider.PickValueInList(list(options)))
        else:
            text = provider.ConsumeBytes(provider.ConsumeIntInRange(0, 120)).decode(
                "utf-8", "surrogateescape"
            )
            action = {"type": kind, "text": text, "fragment": text}
        check_action(model, action)


def seeds():
    pastes = (Path(__file__).parents[1] / "reading/pastes.jsonl").read_text().splitlines()
    texts = [json.loads(line)["text"] for line in pastes] + [
        str(feen.start_position(name)) for name in STARTS
    ]
    moves = [
        "r3k2r/1P6/8/3pP3/8/8/8/R3K2R[Nq] w KQkq d6 moves e5d6 e8g8 b7a8q Q@e4",
        "3k5/9/9/9/9/9/9/9/R8/R3K4 w moves a0b0",
    ]
    return [*texts, *moves, "9/9 3P2+Bb^'/10p J/j", "r3k^2r/8/8/3pP3/8/8/8/R3K^2R / W/w\nabc"]


targets = {target.__name__: target for target in (parse, read, exporters, editor, moves)}
targets |= {name: partial(check_file, format=name) for name in ("pgn", "kif", "csa", "sgf", "pdn", "jkf")}
targets |= {"files": check_file, "ini": check_games}
if len(sys.argv) < 2 or sys.argv[1] not in targets:
    sys.exit(__doc__)
# libFuzzer ends the process itself, so nothing could remove this folder afterwards.
folder = Path(tempfile.mkdtemp(prefix="feen-fuzz-"))
(folder / "corpus").mkdir()
for number, seed in enumerate(seeds()):
    (folder / "corpus" / str(number)).write_bytes(seed.encode())
for name, sample in {**SAMPLES, **RECORDS, "ini": INI}.items():
    (folder / "corpus" / name).write_bytes(sample.encode())
    (folder / "corpus" / f"{name}.gz").write_bytes(gzip.compress(sample.encode("cp932", "replace")))
with zipfile.ZipFile(folder / "corpus" / "zip", "w") as archive:
    archive.writestr("a.pgn", SAMPLES["pgn"])
(folder / "words").write_text("".join(f'"{word}"\n' for word in WORDS))
defaults = [
    "-max_total_time=600",
    "-max_len=4200",
    "-timeout=10",
    f"-dict={folder}/words",
    f"-artifact_prefix={folder}/",
]
atheris.Setup([sys.argv[0], *defaults, *sys.argv[2:], str(folder / "corpus")], targets[sys.argv[1]])
atheris.Fuzz()

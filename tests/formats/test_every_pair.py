"""For every pair of formats: what a default conversion loses, the target cannot hold, and a note says so."""

import io
import random
import re

import pytest

import feen
from tests.helpers import refusal

# What each format has a place for, by its own standard.
GAME = {"moves", "comments", "players", "event", "date", "result"}
PGN = GAME | {"variations", "glyphs", "arrows", "clocks", "times"}
FORMATS = refusal(feen.write, feen.start_position("chess"), "?").message.split("choose from ")[1].split(", ")
HOLDS = dict.fromkeys(FORMATS, frozenset()) | {
    "pgn": PGN,
    "pdn": PGN,
    "csv": PGN,
    "wxf": PGN,
    "kif": GAME | {"variations", "times"},
    "ki2": GAME | {"variations"},
    "jkf": GAME | {"variations", "times"},
    "csa": GAME | {"times"},
    "dhtmlxq": GAME | {"variations"},
    "sgf": GAME | {"variations", "glyphs", "arrows"},
}
ANY_GAME = ["feen", "pon", "pgn", "csv"]
FORMATS_OF = {
    "chess": ["fen", "epd", "fairy"],
    "shogi": ["sfen", "fairy", "kif", "ki2", "bod", "csa", "jkf"],
    "xiangqi": ["xiangqi", "epd", "fairy", "wxf", "dhtmlxq"],
    "go 9x9": ["sgf"],
    "draughts": ["pdn", "draughts"],
    "othello": ["obf"],
}
# What a note must have, for each loss. Whatever hangs on a move goes with the moves.
SAYS = {"players": "tag", "event": "tag", "date": "tag", "result": "tag|ending"}
SAYS |= {part: part.removesuffix("s") for part in PGN - SAYS.keys()}
ON_MOVES = {"glyphs", "arrows", "clocks", "times", "result"}
WORDS = ["good", "a plan, then another", "角道", 'he said "no"', "two\nlines"]


def random_tree(game, rng):
    """With all that any format can hold."""
    start = feen.read("startpos", game=game).record if game in ("chess", "shogi", "xiangqi") else None
    start = start or feen.Record(feen.start_position(game), game)
    tree, line, record = feen.MoveTree(start), [], start
    for ply in range(rng.randrange(6, 12)):
        legal = [move for move in record.legal_moves() if move != "pass"]
        main, *others = rng.sample(legal, min(2, len(legal)))
        tree = tree.add(*line, main, comment=rng.choice(WORDS) if ply % 3 == 0 else "")
        if ply % 4 == 1 and others:
            tree = tree.add(*line, *others, comment=rng.choice(WORDS))
        line.append(main)
        record = record.play(main)
    data = tree.to_dict()
    nodes = data["nodes"]
    nodes[1] |= {"glyphs": [rng.choice([1, 2])], "arrows": [["a1", "c3", "green"]]}
    nodes[2] |= {"commands": [["clk", "0:04:58"], ["emt", "0:00:07"]]}
    # The side to move has lost, which is the one result that shogi's closing words can always say.
    result = "0-1" if record.position.active_side is feen.Side.FIRST else "1-0"
    nodes[len(line)]["child_count"] = 1
    nodes.insert(len(line) + 1, {"ending": result})
    tags = {"Event": "Club night", "Date": "2020.01.02", "Black": "Ben", "Result": result}
    tags["Red" if game == "xiangqi" else "White"] = "Ann"
    data["record"] = start.replace(tags=tags).to_dict()
    return feen.MoveTree.from_dict(data)


def parts_of(reading):
    """Whatever names and spellings its format has."""
    tree, pgn = reading.tree, feen.write(reading.tree, "pgn").text
    nodes, values = tree.to_dict()["nodes"], " ".join(tree.record.tags.values())
    played = [node for node in nodes if "move" in node]
    commands = [tuple(command) for node in nodes for command in node.get("commands", ())]
    main = [node.move for node in tree.main_line()]
    return {
        "moves": main,
        "variations": [node["move"] for node in played] if len(played) > len(main) else [],
        "comments": [node.comment for node in tree.main_line() if node.comment],
        "glyphs": [node["glyphs"] for node in nodes if "glyphs" in node],
        "arrows": [node["arrows"] for node in nodes if "arrows" in node],
        "clocks": [value for name, value in commands if name == "clk"],
        "times": [value for name, value in commands if name == "emt"],
        "players": re.findall(r'\[(?:White|Red) "Ann"\]', pgn)[:1] and '[Black "Ben"]' in pgn,
        "event": "Club night" in values,
        "date": re.search("2020.01.02", values) is not None,
        "result": [score > other for score, other in re.findall(r'\[Result "([012])-([012])', pgn)],
    }


def read_back(text, format, game):
    [reading] = feen.read_all(io.StringIO(text), format, game)
    return reading


def test_every_format_is_tried():
    assert {*ANY_GAME, *(name for names in FORMATS_OF.values() for name in names)} == set(FORMATS)


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("game", FORMATS_OF)
def test_a_loss_is_one_that_the_target_forces_and_has_a_note(game, seed):
    tree, names = random_tree(game, random.Random(seed)), [*ANY_GAME, *FORMATS_OF[game]]
    for source in names:
        text = feen.write(tree, source).text
        reading = read_back(text, source, game)
        before = parts_of(reading)
        assert {part for part in PGN if before[part]} >= HOLDS[source], source
        for target in names:
            file = io.StringIO()
            written = feen.write_all([reading], file, target)
            converted = feen.convert(text, target, source, game)
            assert file.getvalue() == converted.text + "\n", (source, target)
            back = read_back(converted.text, target, game)
            after = parts_of(back)
            lost = {part for part in PGN if before[part] and before[part] != after[part]}
            if back.record.tags.get("Moves", "") == reading.record.tags.get("Moves"):
                # A table's cell of moves went whole into a tag.
                lost -= PGN - GAME | {"moves", "comments"}
            assert not lost & HOLDS[target], (source, target)
            if "moves" in HOLDS[target]:
                assert back.tree.record.position == reading.tree.record.position, (source, target)
            else:
                assert back.position == reading.position, (source, target)
            assert bool(written) >= bool(lost), (source, target)
            for notes in converted.notes, feen.write(reading, target).notes:
                said = " ".join(note.message for note in notes)
                for part in lost:
                    goes_with_moves = "moves" in lost and (part in ON_MOVES or source == "csv")
                    assert re.search(SAYS[part], said, re.I) or (goes_with_moves and "ove" in said), (
                        source,
                        target,
                        part,
                        said,
                    )

"""Flips of tags and of tables, and in games that are not chess."""

import csv
import io
import json
import random

import pytest

import feen
from tests.cli.running import in_process
from tests.files.samples import TSUME
from tests.helpers import said

MATE = "k7/8/1K6/8/8/8/8/7R w - -"
AFTER_E4 = "rnbqkbnr/pppppppp/8/8/4P3/8/PPPP1PPP/RNBQKBNR b KQkq - 0 1"


@pytest.mark.parametrize("answer", ["５二金", "▲42金まで", "G*4b", "炮二平五"])
def test_a_tag_that_names_a_move_is_dropped(answer):
    record = feen.read(TSUME).record.replace(tags={"answer": answer, "作品名": "第五番"})
    assert dict(record.flip_files().tags) == {"作品名": "第五番"}


@pytest.mark.parametrize("moves", [False, True])
def test_one_note_names_the_tags_that_were_kept_unjudged(moves):
    text = 'k7/8/1K6/8/8/8/8/7R w - - bm #1; id "a"; label 560; Event "Club"; mood "good";'
    writing = feen.convert(text, "epd", transform=["flip_colors", "flip_files"], moves=moves)
    assert writing.text == "r7/8/8/8/8/6k1/8/7K b" + text.partition(" w")[2]
    assert [note.message.partition(": ")[2] for note in writing.notes] == ['"label, mood"']


def test_a_handicap_is_one_sides():
    record = feen.read("手合割：香落ち\n手数----指手--\n").record
    assert ("手合割" in record.tags, "手合割" in record.flip_colors().tags) == (True, False)


def test_in_a_race_both_sides_keep_their_goal():
    record = feen.read("8/8/8/8/8/7K/krbnNBR1/qrbnNBRQ b - - 1 1", game="racingkings").record
    assert feen.to_fen(record.flip_colors()) == "8/8/8/8/8/k7/1rbnNBRK/qrbnNBRQ w - - 1 1"


@pytest.mark.parametrize("game", feen.games(), ids=lambda game: game.id)
def test_a_flipped_start_is_possible_or_has_a_note(game):
    flipped = feen.Record(game.start, game).flip_colors()
    notes = feen.convert(str(game.start), "feen", game=game, transform="flip_colors").notes
    assert not feen.problems(flipped) or "GameAssumed" in [note.code for note in notes]


def test_rights_that_need_a_shuffled_start_survive_a_mirror():
    assert feen.to_fen(feen.read("4k3/8/8/8/8/8/8/2R1K3 w Q - 0 1").record.flip_files()).split()[2] == "K"


def converted(capsys, path, *flags):
    return in_process(capsys, "convert", "--to", "csv", *flags, path)


# One game for each set of notations, and those whose moves have more parts or larger numbers.
SPELLINGS = [*{game.notations: game.id for game in reversed(feen.games()) if game.notations}.values()]
SPELLINGS += ["crazyhouse", "duck", "grand", "janggi", "ataxx", "checkers", "russian-draughts", "minishogi"]


@pytest.mark.parametrize("game", SPELLINGS)
def test_a_table_of_every_ply_flips_as_its_game_does(game, capsys, tmp_path):
    """The game's flip plays each move on the mirrored board, and the table's has only the spelling."""
    rng, line = random.Random(game), []
    start = record = feen.Record(feen.start_position(game), game)
    while len(line) < (150 if game in ("chess", "shogi", "xiangqi") else 25) and record.legal_moves():
        line.append(rng.choice(record.legal_moves()))
        record = record.play(line[-1])
    source, table = tmp_path / "game", tmp_path / "plies"
    source.write_text(feen.write(feen.MoveTree(start).add(*line), "pgn").text, "utf-8")
    table.write_text(converted(capsys, source, "--ply", "all")[1], "utf-8")

    def moves(path, *flags):
        rows = csv.DictReader(io.StringIO(converted(capsys, path, "--game", game, *flags)[1]))
        return [(row["uci"], row["move"]) for row in rows]

    assert len(moves(table, "--transform", "flip_colors")) == len(line) + 1
    for flip in "flip_colors", "flip_files":
        assert moves(table, "--transform", flip) == moves(source, "--ply", "all", "--transform", flip), flip


def test_the_move_and_score_of_a_ply_turn_with_no_note():
    row = f"Position,ply,uci,move,eval,clk\n{AFTER_E4},1,e2e4,e4,0.3,0:05:00"
    writing = feen.convert(row, "csv", "csv", transform="flip_colors")
    assert (writing.text.partition(" 0 1,")[2], writing.notes) == ("1,e7e5,e5,-0.3,0:05:00", ())
    for old, new, lost in ("e2e4,e4", "e1g1,O-O", "uci, move"), ("e2e4", "z2z4", "uci"):
        assert f'out: "{lost}"' in said(
            feen.convert(row.replace(old, new), "csv", "csv", transform="flip_files")
        )
    unknown = feen.convert(f"Position,ply,eval\n{AFTER_E4},1,30", "csv", "csv", transform="flip_colors")
    assert 'left out: "eval"' in said(unknown)


def test_a_comment_in_a_tag_stays_with_a_note():
    writing = feen.convert(f'{MATE} c0 "Mate with Rh8"; c1 "White wins";', "epd", transform="flip_colors")
    assert writing.text.endswith(' b - - c0 "Mate with Rh8"; c1 "White wins";')
    assert [note.message[:29] for note in writing.notes] == ["comments were kept as written"]


def test_players_change_places_under_any_of_their_names():
    players = {"white": {"name": "A"}, "black": {"name": "B"}}
    tags = {"players": json.dumps(players), "sente": "A", "gote_rank": "1", "odd": "{no"}
    flipped = dict(feen.read(MATE).record.replace(tags=tags).flip_colors().tags)
    assert json.loads(flipped.pop("players")) == {"white": {"name": "B"}, "black": {"name": "A"}}
    assert flipped == {"gote": "A", "sente_rank": "1", "odd": "{no"}


def test_moves_go_where_they_cannot_be_played():
    record = feen.read("k^2/3/R1K^ / W/w").record.replace(tags={"bm": "a1a2"})
    assert dict(record.flip_colors().tags) == {}


def test_a_summary_names_every_tag_that_was_dropped(capsys, tmp_path):
    names = [f"score_of_engine_{number}" for number in range(9)]
    rows = [f'{MATE} eco "C20";', f'{MATE} eco "C21";', MATE + "".join(f' {name} "e4";' for name in names)]
    (path := tmp_path / "in.epd").write_text("\n".join([*rows, f'{MATE} eco "A00"; opening "Odd";']))
    first, later = converted(capsys, path, "--transform", "flip_colors")[2].splitlines()
    assert first.endswith('left out: "eco" (and likewise on 3 more lines)')
    assert later.startswith(f"{path}:3: note: the flip")
    assert f'"{", ".join(names)}, opening"' in later
    notes = feen.write_all(feen.read_all(path), io.StringIO(), "fen")
    assert [note.message.split('"')[1] for note in notes] == ["eco", ", ".join([*names, "opening"])]

"""Flips of records and trees, with their moves, annotations and tags."""

import csv
import io
import json
import random

import pytest

import feen
from feen import MoveTree
from tests.cli.running import in_process
from tests.files.samples import TSUME
from tests.helpers import CHESS_FEN, codes, messages, refusal, said
from tests.random_games import chess_games
from tests.record.samples import PUZZLE

MATE = "k7/8/1K6/8/8/8/8/7R w - -"
AFTER_E4 = "rnbqkbnr/pppppppp/8/8/4P3/8/PPPP1PPP/RNBQKBNR b KQkq - 0 1"
BARE_KINGS = "4k3/8/8/8/8/8/8/4K3"
CASTLES = "r3k2r/8/8/3pP3/8/8/8/R3K2R"
KINGS_FEN = "4k3/8/8/8/8/8/8/4K3 w - -"
START = MoveTree(feen.read(CHESS_FEN).record)
MATE_IN_ONE = "k7/8/1K6/8/8/8/8/7R w - - 0 1"


def record(text, **options):
    return feen.read(text, **options).record


def tagged(**tags):
    return record(KINGS_FEN).replace(tags=tags)


def moves(trees):
    return [tree.move for tree in trees]


def movetext(tree):
    return " ".join(feen.write(tree, "pgn").text.partition("\n\n")[2].split("\n"))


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


@pytest.mark.parametrize("variant", ["chess", "chess960", "crazyhouse"])
def test_counters_and_flips_agree_with_python_chess(variant):
    for start, board in chess_games(variant, 6):
        moves = " ".join(move.uci() for move in board.move_stack)
        played = record(f"position fen {start} moves {moves}")
        assert feen.to_fen(played).split()[:4] == board.fen().split()[:4]
        assert played.fullmove_number == board.fullmove_number
        if variant != "crazyhouse":  # python-chess alone starts the clock again at a lost castling right.
            assert played.halfmove_clock == board.halfmove_clock
        assert played.flip_colors().position == feen.from_fen(board.mirror().fen())
        assert played.flip_colors().flip_colors() == played


@pytest.mark.parametrize(
    ("text", "transform", "format", "expected", "notes"),
    [
        (f"{CASTLES} w Kq d6 4 17", "flip_colors", "fen", "r3k2r/8/8/8/3Pp3/8/8/R3K2R b Qk d3 4 17", ""),
        (
            f"{CASTLES} w Kq d6 4 17",
            "flip_files",
            "fen",
            "r2k3r/8/8/3Pp3/8/8/8/R2K3R w - e6 4 17",
            "CastlingDropped",
        ),
        ("8/8/8/8/8/8/8/1RK5 w B - 0 1", "flip_files", "fen", "8/8/8/8/8/8/8/5KR1 w K - 0 1", ""),
        (
            f'{BARE_KINGS} w - - bm Ke2; id "e4"; ce 3;',
            "flip_colors",
            "epd",
            f'{BARE_KINGS} b - - bm Ke7; id "e4"; ce 3;',
            "",
        ),
        (
            f'{BARE_KINGS} w - - c0 "White wins"; c1 "Ke2!"; c2 "fine";',
            "flip_colors",
            "epd",
            f'{BARE_KINGS} b - - c0 "White wins"; c1 "Ke2!"; c2 "fine";',
            "FieldsAssumed FieldsAssumed",
        ),
        (
            f'{BARE_KINGS} w - - c0 "1-0";',
            ["flip_files"] * 2,
            "epd",
            f'{BARE_KINGS} w - - c0 "1-0";',
            "FieldsAssumed",
        ),
        (
            "4k3/8/8/8/8/8/8/Q~3K3[N] w - - 2+1 0 1",
            "flip_colors",
            "fen",
            "q~3k3/8/8/8/8/8/8/4K3[n] b - - 1+2 0 1",
            "",
        ),
        ("k8/9/9/9/9/9/9/9/1R7 b G 1", "flip_colors", "sfen", "7r1/9/9/9/9/9/9/9/8K w g 1", ""),
        ("K^N2rk^ / W/w", "flip_colors", "feen", "K^R2nk^ / w/W", ""),
    ],
)
def test_transforms(text, transform, format, expected, notes):
    writing = feen.convert(text, format, transform=transform)
    assert (writing.text, codes(writing.notes)) == (expected, notes)


@pytest.mark.parametrize(
    ("name", "value", "colors", "files"),
    [
        ("D1", "5", True, True),
        ("ECO", "King's", False, False),
        ("Solution", "see below", False, False),
        ("link", "https://a.org/e4", True, True),
        ("2", "0.5", False, True),
        ("2", "easy", True, True),
        ("WhiteElo", "2000", False, True),
        ("c0", "0-1 by mate", True, True),
        ("verdict", "0-1 by mate", False, True),
        ("c0", "#3", True, True),
        ("bm", "#3", True, True),
        ("pv", "#3", True, True),
    ],
)
def test_a_tag_survives_the_flips_that_leave_it_true(name, value, colors, files):
    before = tagged(**{name: value})
    assert (name in before.flip_colors().tags, name in before.flip_files().tags) == (colors, files)


def test_perft_goes_with_castling_and_some_games_have_no_mirror_image():
    assert dict(record("4k3/8/8/8/8/8/8/4K2R w K - ;D1 15").flip_files().tags) == {}
    assert "cannot be mirrored" in refusal(feen.Record(feen.start_position("checkers")).flip_files).message
    assert (
        feen.convert(KINGS_FEN, "fen", transform="flip_colors").notes == feen.convert(KINGS_FEN, "fen").notes
    )


def test_flips_turn_everything_with_the_board():
    tree = feen.read(PUZZLE).tree
    assert movetext(tree.flip_colors()) == (
        "{ Mate in one [%csl Gg1][%cal Ra8a1] } 1... Ra1# $1 { No escape [%eval #-1] }"
        " ({ Slow: } 1... Ra2 2. h3 $17) 0-1"
    )
    assert movetext(tree.flip_files()) == (
        "{ Mate in one [%csl Gb8][%cal Rh1h8] } 1. Rh8# $1 { No escape [%eval #1] }"
        " ({ Slow: } 1. Rh7 a6 $16) 1-0"
    )
    assert tree.flip_colors().flip_colors() == tree == tree.flip_files().flip_files()


def test_what_a_flip_cannot_turn_is_refused_or_noted():
    castles = feen.read('[FEN "4k3/8/8/8/8/8/8/4K2R w K - 0 1"]\n1. O-O { Safe on g1 [%c_arrow e1g1] } *')
    assert refusal(castles.tree.flip_files).message.startswith('move 1, "O-O", cannot be flipped')
    writing = feen.convert(feen.write(castles.tree, "pgn").text, "pgn", moves=True, transform="flip_colors")
    assert writing.text.endswith("1... O-O { Safe on g1 } *")
    assert ["c_arrow" in writing.notes[0].message, "comments" in writing.notes[1].message] == [True, True]


def test_a_flip_turns_epds_moves():
    epd = "6k1/5ppp/8/8/8/8/8/R3K3 w - - bm Ra8# Ra7; pv Ra7 h6; am Rb8;"
    writing = feen.convert(epd, "epd", moves=True, transform="flip_colors")
    assert writing.text == "r3k3/8/8/8/8/8/5PPP/6K1 b - - bm Ra1# Ra2; pv Ra2 h3;"
    assert '"am"' in writing.notes[0].message


def test_a_shogi_flip_turns_the_board_about_and_swaps_the_players():
    tree = feen.read("先手：甲\n後手：乙\n▲７六歩 △８四歩\nまで2手で後手の勝ち").tree.flip_colors()
    assert (moves(tree.main_line()), dict(tree.record.tags)) == (
        ["△３四歩", "▲２六歩"],
        {"後手": "甲", "先手": "乙"},
    )
    assert feen.write(tree, "ki2").text.endswith("まで2手で先手の勝ち")


@pytest.mark.parametrize(
    ("before", "colors", "files"),
    [
        ("$1 $14 $55 $61 $140", "$1 $15 $54 $60 $140", "$1 $14 $61 $55 $140"),
        ("{ [%eval -0.5,20] }", "{ [%eval 0.5,20] }", "{ [%eval -0.5,20] }"),
        (
            "{ [%eval 0.00] [%clk 0:01:00] }",
            "{ [%eval 0.00] [%clk 0:01:00] }",
            "{ [%eval 0.00] [%clk 0:01:00] }",
        ),
        ("{ [%eval good] }", "", "{ [%eval good] }"),
    ],
)
def test_glyphs_and_scores_follow_the_side_and_the_wing(before, colors, files):
    def marks(tree):
        return "".join(movetext(tree).split()[2:-1])

    tree = feen.read(f"1. e4 {before} *").tree
    assert (marks(tree.flip_colors()), marks(tree.flip_files())) == (
        colors.replace(" ", ""),
        files.replace(" ", ""),
    )


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ({"Result": "1-0", "WhiteElo": "9"}, {"Result": "0-1", "BlackElo": "9"}),
        ({"Result": "40-24"}, {"Result": "24-40"}),
        ({"Result": "1/2-1/2", "Round": "1-2"}, {"Result": "1/2-1/2", "Round": "1-2"}),
        ({"Result": "adjourned", "c0": "1-0"}, {"c0": "0-1"}),
        ({"Red": "A", "Black": "B"}, {"Black": "A", "Red": "B"}),
        ({"PB": "A", "RE": "B+3.5", "KM": "6.5"}, {"PW": "A", "RE": "W+3.5", "KM": "-6.5"}),
        ({"KM": "none", "dm": "3"}, {"dm": "3"}),
        ({"bm": "Ke2", "pv": "e4 e5"}, {"pv": "e5 e4"}),
    ],
)
def test_a_trees_tags_go_to_the_other_side(before, after):
    assert dict(MoveTree(START.record.replace(tags=before)).flip_colors().record.tags) == after


def test_a_best_move_with_no_mirror_image_is_dropped_and_players_stay():
    tree = feen.read('4k3/8/8/8/8/8/8/4K2R w K - bm O-O; White "A";').tree
    assert dict(tree.flip_files().record.tags) == {"White": "A"}
    unknown = MoveTree(feen.Record(feen.parse("Z1 / Z/z"), tags={"bm": "ab"}))
    assert dict(unknown.flip_files().record.tags) == {}


def test_sgfs_marks_turn_with_the_board_and_labels_keep_their_words():
    tree = feen.read("(;SZ[5];B[aa]TR[ab]LB[ac:a1]TB[ad]BL[30]V[2])").tree
    mirrored, swapped = (feen.write(each, "sgf").text for each in (tree.flip_files(), tree.flip_colors()))
    assert all(part in mirrored for part in ("B[ea]", "TR[eb]", "LB[ec:a1]", "TB[ed]", "BL[30]", "V[2]"))
    assert all(part in swapped for part in ("TW[", "WL[30]", "V[-2]"))


@pytest.mark.parametrize(
    ("text", "flipped"),
    [
        ("k7/8/8/3pP3/8/8/8/K7 w - d6 0 1 moves e5d6", "exd3"),
        ("seirawan: startpos moves g1f3h", "Nf6/H"),
        ("duck: startpos moves e2e4,e4e6", "e5,e3"),
        ("janggi: startpos moves e2e2", None),
    ],
)
def test_every_square_of_a_move_is_flipped(text, flipped):
    tree = feen.read(text).tree
    [node] = tree.flip_colors().main_line()
    assert node.record.position == tree.children[0].record.flip_colors().position
    assert node.record == tree.flip_colors().record.play(flipped or node.move)


def test_an_illegal_move_that_a_record_has_is_flipped_too():
    tree = feen.read("startpos moves 7g7e", game="shogi").tree
    assert moves(tree.flip_files().main_line()) == ["▲３五歩"]
    assert feen.convert("1. e4 {Good} *", "pgn", moves=True, transform="flip_colors").notes == ()


# Flips


@pytest.mark.parametrize(
    ("tags", "turned"),
    [
        ({"bm": "Rh8# Rh2!"}, {"bm": "Rh1# Rh7!"}),
        ({"pv": "h1h2 a8b8", "Moves": "2"}, {"pv": "h8h7 a1b1", "Moves": "2"}),
        ({"White": "A", "BlackElo": "9", "Result": "1-0"}, {"Black": "A", "WhiteElo": "9", "Result": "0-1"}),
        ({"white_name": "A", "BLACK": "B"}, {"black_name": "A", "WHITE": "B"}),
        ({"c9": "1-0", "Round": "1-0", "Winner": "white"}, {"c9": "0-1", "Round": "1-0", "Winner": "black"}),
    ],
)
def test_a_flip_turns_what_has_a_certain_meaning(tags, turned):
    record = feen.read(MATE_IN_ONE).record.replace(tags=tags)
    assert dict(record.flip_colors().tags) == turned
    assert record.flip_colors().flip_colors() == record
    writing = feen.convert(feen.write(record, "csv").text, "csv", "csv", transform="flip_colors")
    assert (dict(feen.read(writing.text, "csv").record.tags), writing.notes) == (turned, ())


def test_a_number_whose_side_is_not_known_gets_a_note():
    writing = feen.convert(f"Position,Score,Hard\n{MATE_IN_ONE},530,3", "csv", "csv", transform="flip_colors")
    assert messages(writing) == [
        'the flip makes some tags false, so they were left out: "Score"',
        'feen cannot tell if these tags are true after the flip: "Hard"',
    ]


def test_a_komi_turns_only_if_it_is_a_number():
    start = feen.read("(;SZ[9]AB[cc])").record
    flipped = [dict(start.replace(tags={"KM": komi}).flip_colors().tags) for komi in ("6.5", "six")]
    assert flipped == [{"KM": "-6.5"}, {}]

"""The table of defaults: an entry stays whole unless less is asked for."""

import csv
import io
import pickle
import random
import re

import chess.pgn
import pytest

import feen
from tests.cli.running import in_process
from tests.helpers import messages, refusal, said
from tests.random_games import annotated_games

GAME = '[White "A"]\n[Black "B"]\n[Result "1-0"]\n\n'
GAME += "1. e4 {good [%eval 0.31] [%clk 0:05:00]} e5 (1... c5) 2. Nf3 1-0"
WHOLE = "1. e4 { good [%eval 0.31][%clk 0:05:00] } 1... e5 (1... c5) 2. Nf3 1-0"
AFTER_E4 = "rnbqkbnr/pppppppp/8/8/4P3/8/PPPP1PPP/RNBQKBNR b KQkq - 0 1"
LAST = "rnbqkbnr/pppp1ppp/8/4p3/4P3/5N2/PPPP1PPP/RNBQKB1R b KQkq - 1 2"
MATE = "k7/8/1K6/8/8/8/8/7R w - - 0 1"


def fen_and_moves(pgn):
    game = chess.pgn.read_game(io.StringIO(pgn))
    return game.headers.get("FEN"), pgn.strip().rpartition("\n\n")[2]


def by_write(text, to, ply=None, moves=None):
    return feen.write(feen.read(text, ply=ply), to, moves=moves).text


def by_write_all(text, to, ply=None, moves=None):
    file = io.StringIO()
    feen.write_all(feen.read_all(io.StringIO(text), ply=ply), file, to, moves=moves)
    return file.getvalue().strip()


def by_convert(text, to, **options):
    return feen.convert(text, to, **options).text


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def command(text, *arguments):
        (tmp_path / "in").write_text(text, "utf-8", newline="")
        return in_process(capsys, *arguments, "in")

    return command


@pytest.fixture(params=[by_convert, by_write, by_write_all, "command"])
def converted(request, run):
    def by_command(text, to, ply=None, moves=None):
        flags = {None: [], True: ["--moves"], False: ["--no-moves"]}[moves]
        return run(text, "convert", "--to", to, *flags, *([] if ply is None else ["--ply", ply]))[1].strip()

    return by_command if request.param == "command" else request.param


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({}, (None, WHOLE)),
        ({"moves": True}, (None, WHOLE)),
        ({"moves": False}, (LAST, "1-0")),
        ({"ply": "last"}, (LAST, "1-0")),
        ({"ply": 1}, (AFTER_E4, "1-0")),
        ({"ply": 1, "moves": True}, (AFTER_E4, "{ good } 1... e5 (1... c5) 2. Nf3 1-0")),
    ],
)
def test_the_table_of_defaults(converted, options, expected):
    assert fen_and_moves(converted(GAME, "pgn", **options)) == expected


def test_a_format_that_holds_no_moves_gets_the_entrys_position(converted):
    assert converted(GAME, "fen") == LAST
    assert converted(f'[FEN "{MATE}"]\n\n1. Rh8# *', "fen") == MATE


def test_that_loss_has_a_note_from_each_call_unless_it_was_asked_for():
    reading, lost = feen.read(GAME), "3 moves, 1 variation and 1 comment"
    assert lost in said(feen.convert(GAME, "fen"))
    assert lost in said(feen.write(reading, "fen"))
    assert lost in feen.write_all([reading], io.StringIO(), "fen")[0].message
    assert lost not in said(feen.convert(GAME, "fen", moves=False)) + said(
        feen.write(reading, "fen", moves=False)
    )
    assert lost not in said(feen.write(feen.read(GAME, ply="last"), "fen"))
    assert feen.write(reading, "pgn").notes == feen.convert(GAME, "pgn").notes == ()


def test_a_record_has_no_moves_and_a_tree_may_be_asked_for_less():
    reading = feen.read(GAME)
    assert fen_and_moves(feen.write(reading.record, "pgn").text) == (LAST, "1-0")
    assert fen_and_moves(feen.write(reading.tree.children[0], "pgn", moves=False).text) == (AFTER_E4, "1-0")
    assert fen_and_moves(feen.write(pickle.loads(pickle.dumps(reading)), "pgn").text) == (None, WHOLE)
    assert "5. e4" in feen.write(reading, "pgn", fullmove_number=5).text
    with pytest.raises(TypeError, match="True or False"):
        feen.write(reading, "pgn", moves="no")


def test_a_file_that_is_written_over_itself_keeps_its_games(tmp_path):
    games, path = annotated_games(12), tmp_path / "games.pgn"
    path.write_text("\n\n".join(map(str, games)), "utf-8")
    assert feen.write_all(feen.read_all(path), path) == ()
    with path.open(encoding="utf-8") as file:
        for game in games:
            copy = chess.pgn.read_game(file)
            assert (dict(copy.headers), nodes_of(copy)) == (dict(game.headers), nodes_of(game))


def nodes_of(node):
    arrows = sorted(arrow.pgn() for arrow in node.arrows())
    words = re.sub(
        r"\[%.*?\]", "", " ".join([*getattr(node, "starting_comments", ()), *node.comments])
    ).split()
    return (
        node.move,
        node.nags,
        words,
        arrows,
        node.clock(),
        node.eval(),
        list(map(nodes_of, node.variations)),
    )


def test_a_damaged_variation_stops_the_writing_and_names_its_line(tmp_path):
    path = tmp_path / "games.pgn"
    path.write_text(text := "1. d4 *\n\n1. e4\n(1. e5) *\n")
    assert refusal(feen.write_all, feen.read_all(path), path).line == 4
    assert path.read_text() == text


def test_text_that_reading_left_out_is_noted_by_writing():
    assert "left out" in said(feen.write(feen.read("1. e4 *\nwww.example.org"), "pgn"))


def test_moves_that_feen_cannot_play_stay_in_their_own_format():
    text = f'[Variant "Unheard of"]\n[FEN "{MATE}"]\n\n1. Zz9 {{odd}} *'
    assert "1. Zz9 { odd } *" in feen.convert(text, "pgn").text
    assert "1 move and 1 comment" in said(feen.write(feen.read(text), "csv"))


def test_lint_checks_every_move_unless_told_not_to(run):
    for text in (
        "1. e4 (1. e5) e5 *",
        f'[FEN "{MATE}"]\n\n1. Rg2 *',
        f"FEN,Solution\n{MATE},Rg2",
        f"{MATE[:-3]}bm Rg2;",
    ):
        assert (run(text, "lint")[0], run(text, "lint", "--no-moves")[0]) == (1, 0), text


# Tables


def rows_of(text):
    return list(csv.DictReader(io.StringIO(text, newline="")))


def test_a_column_of_moves_keeps_its_name_and_spelling(run):
    table = f"Position,Solution\n{MATE},1.Rh8#!"
    assert by_write_all(table, "csv") == run(table, "convert", "--to", "csv")[1].strip() == table


def test_a_column_of_moves_is_flipped_under_its_name(run):
    out = run(
        f"FEN,Solution\n{MATE},1.Rh8#! {{Mate}}\n{MATE},h1h8",
        "convert",
        "--to",
        "csv",
        "--transform",
        "flip_colors",
    )[1]
    assert [row["Solution"] for row in rows_of(out)] == ["1... Rh1# $1 { Mate }", "h8h1"]


def test_a_solution_that_is_no_line_of_play_stays_as_text(run):
    table = f"FEN,Solution\n{MATE},see page 5"
    status, out, err = run(table, "convert", "--to", "pgn")
    assert (status, '[Solution "see page 5"]' in out, "kept as text" in err) == (0, True, True)
    assert run(table, "convert", "--moves", "--to", "pgn")[0] == 1


@pytest.mark.parametrize("count", ["1", "1.0", "#1", "Mate in 1", "1 move", "1手詰"])
def test_a_count_of_moves_hides_no_solution(count):
    for text in (
        f"FEN,Moves,Solution\n{MATE},{count},Rh8#",
        f'{{"fen":"{MATE}","moves":"{count}","solution":"Rh8#"}}',
    ):
        [reading] = feen.read_all(io.StringIO(text))
        assert [node.move for node in reading.tree.main_line()] == ["Rh8#"]
        assert next(feen.read_all(io.StringIO(text), ply=1)).record.is_checkmate
        for entry in reading, reading.record:
            assert "Rh8#" in feen.to_html([entry], answers=True)
        [again] = feen.read_all(io.StringIO(feen.write(reading.tree, "csv").text))
        assert (again.tree.children[0].move, count in again.tree.record.tags.values()) == ("Rh8#", True)
    [counted] = feen.read_all(io.StringIO(f"FEN,Moves\n{MATE},{count}"))
    assert "Solutions" not in feen.to_html([counted], answers=True)


@pytest.mark.parametrize("other", ["Rh7", "M1"])
def test_a_solution_comes_before_a_column_of_moves(run, other):
    table = f"FEN,Moves,Solution\n{MATE},{other},Rh8#"
    assert run(table, "lint")[0] == 0
    assert "Ra1a7" in run(table.replace("Rh8#", "Ra1a7"), "lint")[1]
    page = run(table, "handout", "--answers")[1]
    assert ("Rh8#" in page, "Rh7" in page) == (True, False)
    pgn = run(table, "convert", "--to", "pgn")[1]
    assert (fen_and_moves(pgn)[1], f'[Moves "{other}"]' in pgn) == ("1. Rh8# *", True)


@pytest.mark.parametrize("name", ["moves", "Moves", "MOVES", "Solution", "solution", "position"])
@pytest.mark.parametrize("value", ["d4", "3"])
def test_no_tag_takes_the_place_of_a_games_moves_in_a_table(name, value):
    [reading] = feen.read_all(io.StringIO(feen.convert(f'[{name} "{value}"]\n\n1. e4 *', "csv").text))
    assert [node.move for node in reading.tree.main_line()] == ["e4"]
    assert list(reading.tree.record.tags.values()) == [value]


def test_every_ply_in_a_table_has_what_rows_have(run):
    expected = [("0", "", "", "", ""), ("1", "e2e4", "e4", "0.31", "0:05:00"), ("2", "e7e5", "e5", "", "")]
    keys = "ply", "uci", "move", "eval", "clk"
    for text in run(GAME, "convert", "--ply", "all", "--to", "csv")[1], by_write_all(GAME, "csv", ply="all"):
        assert [tuple(map(row.get, keys)) for row in rows_of(text)][:3] == expected
        assert len(list(feen.read_all(io.StringIO(text)))) == 4
    flipped = rows_of(run(GAME, "convert", "--ply", "all", "--to", "csv", "--transform", "flip_colors")[1])[1]
    assert tuple(map(flipped.get, (*keys, "White", "Result"))) == (
        "1",
        "e7e5",
        "e5",
        "-0.31",
        "0:05:00",
        "B",
        "0-1",
    )


def test_a_move_with_no_mirror_image_is_left_out_of_its_row(run):
    game = '[FEN "k7/8/8/8/8/8/8/4K2R w K - 0 1"]\n\n1. O-O Kb8 *'
    _, out, err = run(game, "convert", "--ply", "all", "--to", "csv", "--transform", "flip_files")
    assert ([row["move"] for row in rows_of(out)], "no legal mirror image" in err) == (["", "", "Kg8"], True)


AWKWARD = [
    "word ",
    "\n",
    '"',
    ",",
    "\t",
    ";",
    "# ",
    "```\n",
    "先手：甲\n",
    "V2.2\n",
    "START{",
    f"\n{MATE}\n",
    "1. e4 ",
    "=1",
]


@pytest.mark.parametrize("seed", range(40))
def test_any_table_that_feen_writes_reads_back(seed):
    rng = random.Random(seed)

    def text(most):
        return f"a{''.join(rng.choices(AWKWARD, k=rng.randrange(most)))}z"

    def tree():
        record = feen.read(rng.choice([MATE, "k^2/3/2K^ / W/w"])).record.replace(tags={text(2): text(6)})
        return feen.MoveTree(record).add(
            *record.game.notations[:1] and ["Rh2"], comment=text(rng.choice([9, 9, 30_000]))
        )

    trees, file = [tree() for _ in range(3)], io.StringIO(newline="")
    notes = feen.write_all(trees, file, "csv")
    file.seek(0)
    back = [reading.tree for reading in feen.read_all(file)]
    assert [each.record.position for each in back] == [each.record.position for each in trees]
    assert [dict(each.record.tags) for each in back] == [dict(each.record.tags) for each in trees]
    assert (back, notes) == (trees, ())


def test_a_row_that_could_not_be_read_back_is_not_written():
    tree = feen.MoveTree(feen.read(MATE).record).add("Rh2", comment="x" * 4_000_000)
    assert "4,000,000" in refusal(feen.write, tree, "csv").message


def test_rows_whose_quotes_never_close_take_linear_time():
    faults = []
    assert list(
        feen.read_all(io.StringIO(f"FEN,a,b\n{MATE},x,y\n" + 'a"b,"c\n' * 30_000), on_error=faults.append)
    )
    assert len(faults) == 30_000


# --unique


def test_unique_leaves_out_only_the_same_game_and_says_which(run):
    same = GAME.replace("[White", '[Site "Another"]\n[Date "????.??.??"]\n[White')
    changes = [
        ('"A"', '"C"'),
        ('"B"', '"C"'),
        ("1-0", "0-1"),
        ("c5", "c6"),
        ("good", "bad"),
        ("[White", '[Date "2020.01.02"]\n[White'),
    ]
    games = [GAME, *(GAME.replace(*change) for change in changes), same]
    status, out, err = run("\n\n".join(games), "convert", "--unique", "--to", "pgn")
    assert (status, out.count("[Event"), "Another" in out) == (0, 7, False)
    assert err == "in:44: left out, as a repeat of in:1\nfeen: left out 1 repeated game\n"
    assert run("\n\n".join(games), "convert", "--unique", "--to", "fen")[1] == LAST + "\n"


def test_unique_knows_the_players_of_each_format(run):
    for game in "先手：{}\n1 ７六歩(77)\n", "V2.2\nN-{}\nPI\n+\n+7776FU\n/\n", "(;SZ[9]PB[{}];B[cc])\n":
        out = run("".join(map(game.format, "ABA")), "convert", "--unique", "--to", "pgn")[1]
        assert out.count("[Event") == 2, game


@pytest.mark.parametrize("to", ["pgn", "csv"])
@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("sente,gote,moves\n", "{},X,7g7f 3c3d\n"),
        ("white_id,black_id,winner,moves\n", "{},X,white,e4 e5\n"),
        ("White Player,Black Player,Winner,Moves\n", "X,Y,{},e4 e5\n"),
        ("", '{{"players":{{"white":"{}","black":"X"}},"moves":"e4 e5"}}\n'),
        ("", '{{"createdAt":"{}","moves":"e4 e5"}}\n'),
        ("FEN,Solution,White\n", MATE + ",Rh9,{}\n"),
        ("FEN,Solution\n", MATE + ",see page {}\n"),
    ],
)
def test_unique_keeps_what_may_be_another_game(run, header, row, to):
    _, out, err = run(header + "".join(map(row.format, "ABA")), "convert", "--unique", "--to", to)
    first = 1 + bool(header)
    assert len(list(feen.read_all(io.StringIO(out)))) == 2
    assert f"in:{first + 2}: left out, as a repeat of in:{first}\n" in err


def test_unique_keeps_the_solutions_that_epd_holds(run):
    table = f"FEN,Solution\n{MATE},Rh7\n{MATE},Rh8#"
    assert [run(table, "convert", "--unique", "--to", to)[1].count("\n") for to in ("epd", "fen")] == [2, 1]


def test_unique_positions_are_the_same_whatever_their_tags(run):
    out = run(f"FEN,White\n{MATE},A\n{MATE[:-1]}9,B", "convert", "--unique", "--to", "csv")[1]
    assert out == f"Position,White\n{MATE},A\n"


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
    record = feen.read(MATE).record.replace(tags=tags)
    assert dict(record.flip_colors().tags) == turned
    assert record.flip_colors().flip_colors() == record
    writing = feen.convert(feen.write(record, "csv").text, "csv", "csv", transform="flip_colors")
    assert (dict(feen.read(writing.text, "csv").record.tags), writing.notes) == (turned, ())


def test_a_number_whose_side_is_not_known_gets_a_note():
    writing = feen.convert(f"Position,Score,Hard\n{MATE},530,3", "csv", "csv", transform="flip_colors")
    assert messages(writing) == [
        'the flip makes some tags false, so they were left out: "Score"',
        'feen cannot tell if these tags are true after the flip: "Hard"',
    ]


# Tags' names


def test_players_and_dates_go_by_each_formats_names():
    kif = "手合割：角落ち\n下手：甲\n上手：乙\n開始日時：2020/01/02 10:30:00\n1 ３四歩(33)\n"
    headers = chess.pgn.read_headers(io.StringIO(feen.convert(kif, "pgn").text))
    assert [headers[name] for name in ("White", "Black", "Date", "Time")] == [
        "甲",
        "乙",
        "2020.01.02",
        "10:30:00",
    ]
    assert "N+甲\nN-乙\n$START_TIME:2020/01/02 10:30:00" in feen.convert(kif, "csa").text
    assert "下手：甲" in feen.convert(kif, "kif").text
    assert "?" not in feen.convert(feen.convert("1 ７六歩(77)", "pgn").text, "kif").text
    sgf = "(;GM[1]FF[4]CA[UTF-8]SZ[9]DT[2020-01-02]PW[Bo]PB[Al]RE[B+R]\n;B[cc])"
    pgn = feen.convert(sgf, "pgn").text
    assert '[White "Bo"]\n[Black "Al"]\n[Result "0-1"]' in pgn
    assert feen.convert(pgn, "sgf") == feen.Writing(sgf, ())
    assert '[EV "0.4"]' in feen.convert(f"Position,EV\n{MATE},0.4", "pgn", "csv").text


def test_a_tag_that_is_named_as_a_counter_and_is_none_stays():
    assert '[hmvc "x"]' in feen.convert(f"Position,hmvc\n{MATE},x", "pgn", "csv").text


def test_a_tag_that_a_format_has_no_name_for_is_noted():
    writing = feen.convert(f"Position,作者\n{MATE},甲", "pgn", "csv")
    assert messages(writing) == ['PGN has no name for some tags, so they were left out: "作者"']


def test_only_sgf_gets_its_own_name_for_a_result():
    record = feen.read("(;SZ[9]AB[cc])").record.replace(tags={"Result": "0-1"})
    assert "RE[B+]" in feen.write(record, "sgf").text
    assert '[Result "0-1"]' in (pgn := feen.write(record, "pgn").text)
    assert "[RE " not in pgn


def test_two_tags_with_one_spelling_keep_the_first_and_name_the_other():
    writing = feen.convert(f"Position,a b,a-b\n{MATE},1,2", "pgn", "csv")
    assert ('[a_b "1"]' in writing.text, 'left out: "a-b"' in said(writing)) == (True, True)


def test_a_komi_turns_only_if_it_is_a_number():
    start = feen.read("(;SZ[9]AB[cc])").record
    flipped = [dict(start.replace(tags={"KM": komi}).flip_colors().tags) for komi in ("6.5", "six")]
    assert flipped == [{"KM": "-6.5"}, {}]

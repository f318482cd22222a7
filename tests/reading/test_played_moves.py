"""Which of a text's moves are played, in which spelling, and what the notes say of them."""

import io
import json
import pickle

import chess
import pytest

import feen
from tests.cli.running import feen as command
from tests.files.samples import DIAGRAM, MATE, TSUME
from tests.helpers import CHESS_FEN, SHOGI_SFEN, XIANGQI_FEN, lines_of, marked, read_file, refusal, said


def after(*moves):
    board = chess.Board()
    for move in moves:
        board.push_san(move)
    return board.fen()


def rows(text, **options):
    return list(feen.read_all(io.StringIO(text), **options))


def record(text):
    """A text with a game's name in front, or only the name, for its start."""
    name, _, fen = text.rpartition(": ")
    if "/" not in text:
        return feen.read("startpos", game=text).record
    return feen.read(fen, game=name or None).record


@pytest.mark.parametrize(("movetext", "is_noted"), [("{A fine study} *", True), ("*", False)])
def test_a_comment_in_a_game_with_no_moves_is_said_to_be_left_out(movetext, is_noted):
    reading = feen.read(f'[FEN "{CHESS_FEN}"]\n\n{movetext}')
    assert ("the comments were left out" in said(reading)) == is_noted


@pytest.mark.parametrize(
    ("moves", "ending"),
    [("e2e5", None), ("e2e5 d7d4", "so is 1 later move"), ("e2e5 d7d4 a2a5", "so are 2 later moves")],
)
def test_the_note_on_an_illegal_move_counts_the_later_ones(moves, ending):
    (note,) = [
        each.message for each in feen.read(f"startpos moves {moves}").notes if "illegal" in each.message
    ]
    assert note.startswith('move 1, "e2e5"')
    assert note.endswith(ending) if ending else "later" not in note


@pytest.mark.parametrize("ply", [0, 1])
def test_a_ply_that_was_asked_for_gets_no_note(ply):
    for text in f'[FEN "{CHESS_FEN}"]\n\n1. e4 e5 *', "lichess.org/analysis/pgn/e4_e5#1":
        reading = feen.read(text, ply=ply)
        assert (feen.to_fen(reading.record), "this is the position" in said(reading)) == (
            after(*["e4"][:ply]),
            False,
        )


@pytest.mark.parametrize(("text", "is_noted"), [(CHESS_FEN, True), (f"{CHESS_FEN} moves e2e4", False)])
def test_a_ply_of_a_position_with_no_moves_gets_a_note(text, is_noted):
    assert ("has no moves" in said(feen.read(text, ply=1))) == is_noted
    notes = feen.convert(text, "pgn", ply=1, moves=True).notes
    assert any("has no moves" in note.message for note in notes) == is_noted


def test_a_second_board_stops_a_games_moves_but_not_an_engines():
    game = feen.read('[Variant "bughouse"]\n\n1. e4 *')
    assert (game.position, "another board" in said(game)) == (feen.start_position("bughouse"), True)
    assert str(feen.read("startpos moves e2e4", game="bughouse").position["e4"]) == "P"


def test_supply_chess_numbers_its_ranks_from_one():
    reading = feen.read("startpos moves a1a2", game="supply")
    assert (reading.position["a1"], str(reading.position["a2"]), "numbered" in said(reading)) == (
        None,
        "R",
        False,
    )


def test_letters_that_fit_two_languages_are_ambiguous():
    # S is a knight in German and a bishop in Czech, and both can go to e2.
    error = refusal(feen.read, "1. e4 e5 2. Se2 *")
    assert (error.code, "two languages" in error.message) == ("Ambiguous", True)


def test_the_error_is_that_of_the_language_that_got_furthest():
    assert marked(refusal(feen.read, "1. e4 e5 2. Sf3 Sc6 3. Lb5 Dd4 *")) == "Dd4"


def test_other_languages_are_only_for_chesss_own_pieces():
    assert marked(refusal(feen.read, '[Variant "amazon"]\n\n1. Sf3 *')) == "Sf3"


def test_a_xiangqi_engines_move_is_told_its_spelling():
    error = refusal(feen.read, "startpos moves h2e2 H8+7", game="xiangqi")
    assert (marked(error), 'a xiangqi move such as "h2e2"' in error.message) == ("H8+7", True)


def test_the_shogi_shortcut_takes_only_usi():
    text = f"{SHOGI_SFEN} moves c3c4"
    assert feen.read(text).position == feen.from_sfen(f"{SHOGI_SFEN} moves 7g7f")
    assert marked(refusal(feen.from_sfen, text)) == "c3c4"


def test_a_column_stays_as_written_until_a_move_is_played():
    readings = rows(f"FEN,Moves\n{CHESS_FEN},1. e4 e5 2. Nf3\n", ply="all")
    assert [each.record.tags.get("Moves", "") for each in readings] == [
        "1. e4 e5 2. Nf3",
        "e5 Nf3",
        "Nf3",
        "",
    ]


def test_a_column_with_no_moves_has_no_ply_one():
    error = refusal(feen.read, json.dumps({"fen": CHESS_FEN, "moves": []}), ply=1)
    assert (error.code, "no ply 1" in error.message) == ("InvalidMove", True)


def test_a_games_own_moves_win_over_a_tag_that_has_moves():
    text = '[Solution "d4 d5"]\n\n1. e4 e5 *'
    assert feen.to_fen(feen.read(text, ply=1).record) == after("e4")
    assert [node.move for node in feen.read(text).tree.main_line()] == ["e4", "e5"]


def test_a_columns_moves_follow_an_engines():
    text = json.dumps({"fen": f"{CHESS_FEN} moves e2e4", "moves": "e5 Nf3"})
    assert feen.to_fen(feen.read(text, ply="last").record) == after("e4", "e5", "Nf3")
    assert [node.move for node in feen.read(text).tree.main_line()] == ["e5", "Nf3"]


def test_the_tree_of_a_designers_game_is_in_that_game():
    games = feen.load_games(io.StringIO("[camels:chess]\ncustomPiece1 = n:C"))
    readings = rows('[Variant "camels"]\n\n1. Nc4 *\n\n[Event "?"]\n\n1. Nc3 *\n', games=games)
    trees = [(each.tree.record.game.id, each.tree.main_line()[0].move) for each in readings]
    assert trees == [("camels", "Nc4"), ("chess", "Nc3")]


def test_a_column_of_bughouse_moves_is_played():
    (reading,) = rows(f"FEN,Moves\n{CHESS_FEN},e2e4\n", game="bughouse", ply=1)
    assert str(reading.position["e4"]) == "P"


def test_a_rows_cells_are_tags_of_the_pgn_that_it_holds():
    line = json.dumps({"pgn": '[White "A"]\n\n1. e4 e5 *', "rating": 1500})
    (reading,) = rows(f"{line}\n")
    for record in reading.record, reading.tree.record:
        assert (record.tags["White"], record.tags["rating"]) == ("A", "1500")


def test_counters_in_a_json_object_are_the_positions():
    text = json.dumps({"fen": "k7/8/8/8/8/8/8/K7 w - -", "hmvc": 7, "fmvn": 30})
    assert feen.to_fen(feen.read(text).record) == "k7/8/8/8/8/8/8/K7 w - - 7 30"


def test_each_ply_of_a_game_has_the_tree_of_that_ply():
    text = "1. e4 e5 2. Nf3 *\n"
    assert [each.tree for each in rows(text, ply="all")] == [
        feen.read(text, ply=ply).tree for ply in range(4)
    ]


@pytest.mark.parametrize(
    ("position", "cell", "moves"),
    [
        (CHESS_FEN, "e2e4 e7e5", ["e4", "e5"]),
        (CHESS_FEN, "1. e4 e5", ["e4", "e5"]),
        (SHOGI_SFEN, "▲７六歩△３四歩▲２二角成△同　銀", ["▲７六歩", "△３四歩", "▲２二角成", "△２二銀"]),
        (SHOGI_SFEN, "７六歩(77) -3334FU", ["▲７六歩", "△３四歩"]),
        (XIANGQI_FEN, "炮二平五 H8+7", ["C2=5", "H8+7"]),
    ],
)
def test_a_solution_column_in_any_notation(position, cell, moves):
    [reading] = read_file(f"Id,FEN,SOLUTION\n7,{position},{cell}\n")
    assert (lines_of(reading.tree), dict(reading.tree.record.tags)) == ([moves], {"Id": "7"})
    assert reading.record.tags["SOLUTION"] == cell
    assert read_file(feen.write(reading.tree, "csv").text)[0].tree == reading.tree


def test_a_json_key_of_moves_and_a_column_that_only_counts_them():
    line = json.dumps({"fen": CHESS_FEN, "solution": ["e2e4", "e7e5"]})
    assert lines_of(read_file(line)[0].tree) == lines_of(feen.read(line).tree) == [["e4", "e5"]]
    assert dict(read_file(f"FEN,Moves\n{CHESS_FEN},3")[0].tree.record.tags) == {"Moves": "3"}
    assert feen.convert(CHESS_FEN, "fen", ply=1, moves=True).text == CHESS_FEN


def test_playing_a_column_says_that_its_comments_are_left_out():
    table = f"FEN,Moves\n{CHESS_FEN},e4 e5 {{ Open }}".encode()
    assert "to keep the 1 comment" in command("convert", "--ply", "1", "--to", "csv", stdin=table)[2]
    assert command("convert", "--ply", "0", "--to", "csv", stdin=table)[2] == ""


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (
            "chess: startpos moves a1a5 a7a6",
            'move 1, "a1a5", was played although it is illegal: it is a move that no rook',
        ),
        ("chess: startpos moves a1a5 a8a3 h1h5", "the way is blocked; so are 2 later moves"),
        ("手合割：平手\n1 ５五角(88)", "was played although it is illegal"),
        ("PI\n+\n+8855KA", "was played although it is illegal"),
        ("xiangqi: startpos moves a0a5", "was played although it is illegal"),
    ],
)
def test_an_illegal_move_in_a_record_is_played_with_a_note(text, words):
    notes = feen.read(text, ply="last").notes
    assert [note.code for note in notes if words in note.message] == ["MovesPlayed"], notes


def test_a_legal_list_has_no_such_note():
    assert [str(note) for note in feen.read(f"{SHOGI_SFEN} moves 7g7f").notes] == [
        "this is the position after the moves"
    ]
    [note] = feen.convert("1 ７六歩(77)", "sfen", ply=1).notes
    assert note.message.startswith("only the position was kept; to keep the 1 move, give no ply")


def test_xiangqis_numbering_is_the_one_in_which_the_moves_are_legal():
    """From 0, the rook on a2 would be blocked by the advisor."""
    text = "3k5/9/9/9/9/9/9/9/RA7/R3K4 w moves a1c1"
    assert feen.convert(text, "xiangqi").text.startswith("3k5/9/9/9/9/9/9/9/RA7/2R1K4 b")


@pytest.mark.parametrize(
    ("variant", "moves"),
    [
        ("Atomic", "Nf3 a6 Ne5 a5 Nxd7"),
        ("Seirawan", "Nf3/H Nc6/E"),
        ("Makruk", "e4 Nd7"),
        ("Duck", "e4,e6 d5,e5"),
        ("Xiangqi", "炮二平五 H8+7"),
    ],
)
def test_a_variants_pgn_is_played(variant, moves):
    after = feen.read(f'[Variant "{variant}"]\n1. {moves} *').record
    assert after.replace(tags={}) == record(variant).play(*moves.split())


def test_a_column_of_moves_in_a_variant():
    table = io.StringIO("fen,variant,moves\n8/8/8/3p4/4P3/8/8/8 w - -,antichess,exd5\n")
    [reading] = feen.read_all(table, ply=1)
    assert feen.to_fen(reading.record) == "8/8/8/3P4/8/8/8/8 b - - 0 1"


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("N8/RC7/4K4", "N8/1CR6/4K4"),
        ("RC7/N8/4K4", "1CR6/N8/4K4"),
    ],
)
def test_of_two_numberings_a_blocked_move_is_likelier_than_one_that_the_piece_lacks(before, after):
    text = f"3k5/9/9/9/9/9/9/{before} w moves a2c2"
    assert feen.convert(text, "xiangqi").text.startswith(f"3k5/9/9/9/9/9/9/{after} b")


@pytest.mark.parametrize(
    ("before", "after"),
    [("RC7/R8/r3K4", "RC7/2R6/r3K4"), ("R8/RC7/r3K4", "2R6/RC7/r3K4")],
)
def test_of_two_numberings_a_move_in_check_is_likelier_than_a_blocked_one(before, after):
    text = f"3k5/9/9/9/9/9/9/{before} w moves a2c2"
    assert feen.convert(text, "xiangqi").text.startswith(f"3k5/9/9/9/9/9/9/{after} b")


def test_an_illegal_ki2_move_is_played_only_if_its_piece_is_certain():
    def after(sfen):
        return feen.read(feen.write(feen.read(sfen).record, "bod").text + "\n▲５七金", ply="last")

    assert feen.to_sfen(after("8k/9/9/9/9/9/9/3G5/r3K4 b - 1").record).startswith("8k/9/9/9/9/9/4G4/9/r3K4 w")
    assert "in check" in refusal(after, "8k/9/9/9/9/9/9/3G1G3/r3K4 b - 1").message


@pytest.mark.parametrize(
    ("text", "ply", "to", "expected"),
    [
        (f'[FEN "{MATE}"]\n71. Ra8#', None, "fen", MATE),
        (f'[FEN "{MATE}"]\n71. Ra8#', "last", "fen", "R6k/8/6K1/8/8/8/8/8 b - - 1 71"),
        ("1. e4 e5", 1, "fen", "rnbqkbnr/pppppppp/8/8/4P3/8/PPPP1PPP/RNBQKBNR b KQkq - 0 1"),
        ("startpos moves 7g7f 3c3d", 0, "sfen", SHOGI_SFEN),
        (f"{DIAGRAM}\n1 １二金打", None, "sfen", TSUME),
        (DIAGRAM.replace("飛二　角二　金三　銀四　桂四　香四　歩十七", "残り全部"), None, "sfen", TSUME),
        (f"{DIAGRAM}\n手数＝11\n上手番", None, "sfen", TSUME.replace(" b ", " w ") + "2"),
        (
            feen.convert(SHOGI_SFEN, "bod").text + "\n1 ７六歩(77)",
            None,
            "sfen",
            "lnsgkgsnl/1r5b1/ppppppppp/9/9/2P6/PP1PPPPPP/1B5R1/LNSGKGSNL w - 2",
        ),
        ("\n".join(map(str.rstrip, feen.convert(TSUME, "csa").text.splitlines())), None, "sfen", TSUME),
        (
            f'[Game "Chinese Chess"]\n[FEN "{XIANGQI_FEN}"]\n1. H2-E2 h9g7',
            "last",
            "xiangqi",
            "rnbakab1r/9/1c4nc1/p1p1p1p1p/9/9/P1P1P1P1P/1C2C4/9/RNBAKABNR w - - 2 2",
        ),
    ],
)
def test_which_position_of_a_game(text, ply, to, expected):
    assert feen.convert(text, to, ply=ply).text == expected


def test_moves_that_cannot_be_played_rightly_are_left_out_with_a_note():
    reading = feen.read('[Variant "Bughouse"]\n1. Nf3 N@a6')
    assert (reading.record.game.id, reading.position) == ("bughouse", feen.start_position("bughouse"))
    assert "from another board" in str(reading.notes)
    assert "only 2 moves" in refusal(feen.read, "1. e4 e5", ply=3).message


@pytest.mark.parametrize(
    ("text", "format"),
    [
        (f'[Event "a"]\n[FEN "{MATE}"]', "fen"),
        ("1. e4", "pgn"),
        (DIAGRAM, "bod"),
        (f"先手：A\n{DIAGRAM}", "kif"),
    ],
)
def test_the_format_that_is_reported(text, format):
    assert feen.read(text).format == format


def test_a_column_of_shogi_moves_is_played():
    table = io.StringIO(f"sfen,moves\n{SHOGI_SFEN},7g7f 3c3d\n")
    [reading] = feen.read_all(table, ply=1)
    assert feen.to_sfen(reading.record) == "lnsgkgsnl/1r5b1/ppppppppp/9/9/2P6/PP1PPPPPP/1B5R1/LNSGKGSNL w - 2"
    assert reading.record.tags["moves"] == "3c3d"


def test_readings_are_equal_only_if_their_records_are():
    as_chess = feen.read(CHESS_FEN, game="chess")
    assert {as_chess} == {*feen.read_all([CHESS_FEN], game="chess")} == {pickle.loads(pickle.dumps(as_chess))}
    assert as_chess != feen.read(CHESS_FEN, game="atomic")
    assert feen.read('[White "Ann"] 1. e4 *') != feen.read('[White "Ben"] 1. e4 *')


@pytest.mark.parametrize("name", ["position", "record", "format", "notes", "line", "tree", "other"])
def test_a_reading_cannot_be_changed(name):
    with pytest.raises(AttributeError):
        setattr(feen.read(CHESS_FEN), name, None)


def test_a_damaged_variation_is_reported_alike_each_time():
    [reading] = feen.read_all(io.StringIO('[Event "?"]\n\n1. e4 e5 (1... Ke3) *'))
    uses = [lambda: reading.tree, lambda: feen.write(reading, "pgn"), lambda: reading.tree]
    [message] = {refusal(use).message for use in uses}
    assert message.startswith('line 3: move 2, "Ke3",')


def test_a_row_names_the_main_lines_move_after_a_stray_variation():
    table = feen.to_rows(feen.read_all(['[Event "?"] (1. d4) 1. e4 e5 *'], ply="all"))
    assert [row["move"] for row in table] == ["", "e4", "e5"]

"""Go's and gomoku's rules. sgfmill is the oracle for captures and ko."""

import pickle
import random
import re

import pytest
from sgfmill import boards, common

import feen
from tests.helpers import codes, refusal

KO = "(;SZ[5]AB[ba][ab][bc]AW[ca][bb][db][cc]PL[B])"


def stones(record):
    """As sgfmill lists them."""
    size = record.position.shape[0]
    return {
        ("b" if piece.is_first else "w", (size - 1 - index // size, index % size))
        for index, piece in enumerate(record.position.squares)
        if piece
    }


def sgfmill_moves(board, color, ko):
    moves = {"pass"}
    for point in board.board_points:
        if board.get(*point) is None and point != ko:
            after = board.copy()
            after.play(*point, color)
            if after.get(*point):
                moves.add(common.format_vertex(point))
    return moves


@pytest.mark.parametrize(("size", "seed"), [(3, 1), (4, 2), (5, 3), (5, 4), (7, 5), (9, 6)])
def test_seeded_games_equal_sgfmill(size, seed):
    chance, board, ko = random.Random(seed), boards.Board(size), None
    record = feen.Record(feen.start_position(f"go{size}"), f"go{size}")
    for ply in range(200):
        color = "bw"[ply % 2]
        moves = sgfmill_moves(board, color, ko)
        assert set(record.legal_moves()) == moves
        move = chance.choice(sorted(moves))
        ko = None if move == "pass" else board.play(*common.move_from_vertex(move, size), color)
        record = record.play(move)
        assert stones(record) == set(board.list_occupied_points())


def test_a_ko_is_kept_until_another_move_and_travels_with_the_record():
    taken = feen.read(KO).record.play("C4")
    copies = [
        pickle.loads(pickle.dumps(taken)),
        feen.Record.from_dict(taken.to_dict()),
        feen.read(feen.write(taken, "sgf").text).record,
        taken.flip_colors(),
    ]
    for record in (taken, *copies):
        assert refusal(record.play, "B4").message == '"B4" takes back a ko at once'
    assert "D4" not in taken.flip_files().legal_moves()
    assert "B4" in taken.play("E1", "A1").legal_moves()
    assert "B4" in taken.play("pass", "pass").legal_moves()
    assert "B4" in taken.replace(position=taken.position.board_diff({"e1": "S"})).legal_moves()
    assert "FEEN has no place for the ko" in map(str, feen.write(taken, "feen").notes)


@pytest.mark.parametrize(
    ("move", "reason"),
    [
        ("A2", "is on a point that has a stone"),
        ("A1", "is suicide: it leaves its own group with no liberty"),
        ("I5", "names the column I, which this board does not have"),
        ("A10", "names a square that is off the board"),
        ("B[ee]", "is by the side that is not to move"),
        ("AB:E5/PL:W", "sets up stones, which is no move"),
        ("AB:pass/PL:W", "sets up a stone on no point"),
        ("a2a3", "moves a stone, and stones stay where they are put"),
        ("P@a3", "puts down something that is not a stone"),
        ("W[ja]", "names no point of a board of 9 by 9"),
        ("XX[aa]", 'is not a move such as "e2e4", "D4" or "B[dd]"'),
        ("W[aa][bb]", 'is not a move such as "e2e4", "D4" or "B[dd]"'),
        ("W[aa]AB[bb]", 'is not a move such as "e2e4", "D4" or "B[dd]"'),
        ("PL[x]", 'is not a move such as "e2e4", "D4" or "B[dd]"'),
        ("XX[B]", 'is not a move such as "e2e4", "D4" or "B[dd]"'),
        ("W[aa]!", 'is not a move such as "e2e4", "D4" or "B[dd]"'),
    ],
)
def test_an_illegal_move_says_why(move, reason):
    record = feen.read("9/9/9/9/9/9/9/S8/1S7 / g/G").record
    assert refusal(record.play, move).message == f'"{move}" {reason}'


def test_each_notation_names_the_same_point():
    start = feen.Record(feen.start_position("go"))
    assert start.game.notations == ("gtp", "sgf", "uci")
    assert {start.play(move).position["p16"] for move in ("Q16", "q16", "B[pd]", "S@p16")} == {
        feen.Epin.parse("S")
    }
    assert [start.legal_moves(name)[-2:] for name in start.game.notations] == [
        ("T1", "pass"),
        ("B[ss]", "B[]"),
        ("S@s1", "0000"),
    ]


def test_the_largest_board_has_two_letters_for_a_column_as_gtp_does_not():
    record = feen.read("(;SZ[52];B[ZZ])").tree.children[0]
    assert (record.move, record.record.game.notations) == ("BB1", ("gtp", "sgf"))
    assert feen.MoveTree.from_dict(record.add("AA52").to_dict()).children[0].record.position["z52"]


def test_gomoku_has_a_column_i_and_no_captures_or_passes():
    record = feen.Record(feen.start_position("gomoku")).play("A2", "A1", "B1", "I8")
    assert all(record.position[square] for square in ("a1", "i8"))
    assert len(record.legal_moves()) == 15 * 15 - 4
    assert refusal(record.play, "pass").message == '"pass" is a pass, which Gomoku does not allow'


@pytest.mark.parametrize(
    ("text", "game"),
    [
        ("/".join(["19"] * 19) + " / G/g", "go"),
        ("/".join(["15"] * 15) + " / G/g", "gomoku"),
        ("7/7/7/3S3/7 / g/G", "go5x7"),
        ("5/5/5/5/s4 / G/g", "go5"),
        ("4/4/4/S3 / G/g", "custom"),
        ("5/5/5/5/P4 / G/g", "custom"),
        ("5/5/5/5/S4 / H/h", "custom"),
        ("/".join(["53"] * 5) + " / G/g", "custom"),
    ],
)
def test_feen_in_style_g_is_go_only_if_its_board_and_pieces_fit(text, game):
    record = feen.read(text).record
    assert record.game.id == game
    assert pickle.loads(pickle.dumps(record)).game == record.game


def test_a_name_without_a_size_takes_the_boards():
    board = feen.start_position("gomoku")
    assert feen.Record(board, "go").game.id == "go15"
    assert feen.read("(;SZ[9];B[aa])", game="gomoku").record.game.title == "Gomoku, 9x9"
    assert refusal(feen.Record, board, "go9").message == "Go, 9x9 needs a board of 9x9, not 15x15"
    assert refusal(feen.find_game, "go53").code == refusal(feen.find_game, "chess9").code == "UnknownGame"


def test_go_in_front_of_a_fen_is_only_a_word():
    reading = feen.read("Go: lnsgkgsnl/1r5b1/ppppppppp/9/9/9/PPPPPPPPP/1B5R1/LNSGKGSNL b - 1")
    assert (reading.record.game.id, codes(reading.notes)) == ("shogi", "Unwrapped")


def test_problems():
    [dead] = feen.problems(feen.read("ssS2/SS3/5/5/4s / G/g").record)
    assert (dead.message, dead.squares) == ("White has 2 stones with no liberty: on A5 and B5", ("a5", "b5"))
    empty = feen.start_position("gomoku")
    assert feen.problems(empty.board_diff({"a1": "S"})) == []
    assert [str(each) for each in feen.problems(empty.board_diff({"a1": "s", "b1": "s"}))] == [
        "White has 2 stones more than Black"
    ]


@pytest.mark.parametrize(
    ("game", "points"),
    [
        ("go", "D4 D10 D16 K4 K10 K16 Q4 Q10 Q16"),
        ("go13", "D4 D10 G7 K4 K10"),
        ("go9", "C3 C7 E5 G3 G7"),
        ("go6", ""),
        ("go7", "C3 C5 D4 E3 E5"),
        ("go12", "D4 D9 J4 J9"),
        ("go17", "D4 D9 D14 J4 J9 J14 O4 O9 O14"),
        ("go6x5", ""),
        ("go5x6", ""),
    ],
)
def test_star_points_are_where_a_board_has_them(game, points):
    size = feen.find_game(game).shape[0]
    dots = re.findall(r'<circle cx="(\d+)" cy="(\d+)"', feen.to_svg(feen.start_position(game)))
    found = {common.format_vertex((size - 1 - (int(y) - 50) // 100, (int(x) - 50) // 100)) for x, y in dots}
    assert found == set(points.split())
    assert all(x.endswith("50") and y.endswith("50") for x, y in dots)


def test_a_board_in_text_has_gos_columns_and_reads_back():
    record = feen.read("(;SZ[9];B[ia])").record
    text = feen.to_text(record)
    assert "A B C D E F G H J" in text
    assert feen.read(text).position == record.position


def test_tt_is_a_pass_on_boards_of_up_to_19_lines():
    assert [len(stones(feen.read(f"(;SZ[{size}];B[tt])", ply="last").record)) for size in (19, 20)] == [0, 1]


def test_uci_has_letters_for_26_columns():
    assert ["uci" in feen.find_game(f"go{size}").notations for size in (26, 27)] == [True, False]


def test_go_is_played_on_flat_boards_only():
    layer = "/".join("55555")
    assert feen.read("//".join([layer] * 5) + " / G/g").record.game.id == "custom"


def test_a_node_that_changes_nothing_leaves_the_ko():
    tree = feen.read(KO[:-1] + ";B[cb];PL[W]C[Not yet.])").tree
    *_, last = tree.main_line()
    assert "B4" not in last.record.legal_moves()

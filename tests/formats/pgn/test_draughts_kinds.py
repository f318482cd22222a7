"""What settles a PDN's kind of draughts, the names of its squares and its short captures."""

import io

import pytest

import feen
from tests.helpers import codes, marked, refusal

LARGE, RUSSIAN, CHECKERS = (f'[Event "a"]\n1. {move} *\n' for move in ("32-28", "c3-d4", "11-15"))
NO_MOVES, LOW = '[Event "b"]\n1/2-1/2\n', '[FEN "W:W27,28:B6,7"]\n*\n'
# Each is legal on one board only.
LOW_ON_TEN, LOW_ON_EIGHT = ('[FEN "W:W27:B1"]\n1. ' + move + " *\n" for move in ("27-22", "27-24"))
TWO_ROUTES = '[GameType "20"]\n[FEN "W:WK4:B13,20,32,37"]\n'


def kinds(*games):
    return [each.record.game.id for each in feen.read_all(io.StringIO("\n".join(games)))]


def line(text, **options):
    return " ".join(node.move for node in feen.read(text, **options).tree.main_line())


@pytest.mark.parametrize(
    ("other", "kind"),
    [
        (LARGE, "draughts"),
        (RUSSIAN, "russian-draughts"),
        (CHECKERS, "checkers"),
        (LOW_ON_TEN, "draughts"),
        ('[GameType "26"]\n*\n', "brazilian-draughts"),
    ],
)
@pytest.mark.parametrize("open_game", [NO_MOVES, LOW])
def test_a_game_that_shows_no_kind_has_that_of_its_file(open_game, other, kind):
    assert kinds(open_game, open_game, other, open_game) == [kind] * 4


def test_the_file_gives_way_to_the_moves():
    assert kinds(LARGE, LOW_ON_EIGHT, LOW_ON_TEN) == ["draughts", "checkers", "draughts"]
    assert kinds(LARGE, NO_MOVES, RUSSIAN, NO_MOVES) == ["draughts"] * 2 + ["russian-draughts"] * 2
    assert kinds(NO_MOVES, "1. e4 *\n", NO_MOVES) == ["chess"] * 3
    assert kinds(LARGE, "1. e4 *\n", NO_MOVES) == ["draughts", "chess", "draughts"]


def test_the_files_kind_is_noted_and_a_callers_overrules_it():
    assert [codes(each.notes).count("GameAssumed") for each in feen.read_all(io.StringIO(LARGE + LOW))] == [
        0,
        1,
    ]
    assert [each.record.game.id for each in feen.read_all(io.StringIO(LOW * 2), game="shashki")] == [
        "russian-draughts"
    ] * 2


@pytest.mark.parametrize(
    ("name", "text", "kind"),
    [
        ("a.pgn", NO_MOVES, "chess"),
        ("a.pdn", NO_MOVES, "checkers"),
        ("a.PDN", '[Variant "Standard"]\n[Result "2-0"]\n*', "draughts"),
        ("a.pdn", '[Event "a"]\n1. 3228 1823', "draughts"),
    ],
)
def test_the_files_name_counts(tmp_path, name, text, kind):
    (tmp_path / name).write_text(text)
    assert [each.record.game.id for each in feen.read_all(tmp_path / name)] == [kind]


def test_games_that_wait_are_given_before_the_file_fails():
    errors = []
    read = list(feen.read_all(io.BytesIO((LOW * 3).encode() + b'[Event "\xe9"]'), on_error=errors.append))
    assert ([each.line for each in read], [error.line for error in errors]) == ([1, 3], [7])


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        (LOW_ON_TEN, "draughts"),
        (LOW_ON_EIGHT, "checkers"),
        ('[FEN "W:WK29:B1"]\n1. 29-4', "russian-draughts"),
        # Only in Russian draughts is a man crowned in passing, and then it must take on g5.
        ('[FEN "W:Wb6:Bc7,g5"]\n1. b6xd8 g5-h4', "brazilian-draughts"),
    ],
)
def test_a_game_alone_is_of_the_kind_in_which_it_is_legal(text, kind):
    reading = feen.read(text, ply="last")
    assert (reading.record.game.id, "GameAssumed" in codes(reading.notes)) == (kind, True)


def test_an_error_says_when_the_kind_was_assumed():
    moves = "1. c3-d4 f6-e5 2. a3-b4"
    assert "russian-draughts was assumed" in refusal(feen.read, moves).message
    assert "kind" not in refusal(feen.read, f'[GameType "25"]\n{moves}').message
    assert "kind" not in refusal(feen.read, f'[GameType "25"]\n{moves}', game="shashki").message
    assert (
        "taken to be draughts"
        in refusal(lambda: list(feen.read_all(io.StringIO(LARGE + LOW[:-2] + "1. 27-1"), ply=1))).message
    )


# Each opens with the step from c3 to d4, as the side that starts sees the board, and has f6-g5 for a reply.
@pytest.mark.parametrize(
    ("fields", "moves"),
    [
        ("N0,0", "10-14 23-20"),
        ("N1,0", "11-15 22-17"),
        ("N2,0", "22-18 11-16"),
        ("N3,0", "23-19 10-13"),
        ("N2,1", "23-19 10-13"),
        ("N0", "10-14 23-20"),
        ("A0,0", "c3-d4 f6-g5"),
        ("A1,0", "f3-e4 c6-b5"),
        ("A0,1", "f3e4 c6b5"),
        ("A2,0", "c6-d5 f3-g4"),
        ("S3,0", "fe5 cb4"),
    ],
)
@pytest.mark.parametrize(("kind", "usual"), [("25,W", "c3-d4 f6-g5"), ("21,B", "11-15 22-17")])
def test_the_game_type_gives_the_notation(kind, usual, fields, moves):
    text = f'[GameType "{kind},8,8,{fields}"]\n1. {moves} *'
    assert line(text) == line(feen.convert(text, "pdn", moves=True).text) == usual


def test_the_game_type_names_a_fens_squares_and_sides():
    for tag, fen in ("25,W,8,8,N0,0", "W:W01:BK32"), ("25,B,8,8,A0,0", "B:Ba1:WKh8"):
        record = feen.read(f'[GameType "{tag}"]\n[FEN "{fen}"]\n*').record
        assert feen.write(record, "draughts").text == "W:Wa1:BKh8"
        assert '[GameType "25"]' in feen.write(record, "pdn").text


def test_a_notation_that_the_moves_do_not_use_gives_way():
    writing = feen.convert('[GameType "20,W,10,10,N1,0"]\n1. 32-28 19-23 *', "pdn", moves=True)
    assert ('[GameType "20"]\n\n1. 32-28 19-23' in writing.text, "FieldsAssumed" in codes(writing.notes)) == (
        True,
        True,
    )


def test_a_short_capture_is_the_one_that_lets_the_game_go_on():
    assert line(TWO_ROUTES + "1. 4x15 32-38") == "4x31x42x15 32-38"
    assert line(TWO_ROUTES + "1. 4x15! 37-41") == "4x27x38x15 37-41"
    assert feen.write(feen.read(TWO_ROUTES + "1. 4x15 32-38", ply=1).record, "draughts").text == "B:WK15:B32"
    tree = feen.read(TWO_ROUTES + "1. 4x15 (1. 4x15 37-41) 32-38").tree
    assert [child.move for child in tree.children] == ["4x31x42x15", "4x27x38x15"]
    assert line(TWO_ROUTES.replace("B13", "B1,13") + "1. 4x15 1-6 2. 15-4 32-38").startswith("4x31x42x15")


@pytest.mark.parametrize("rest", ["*", "2-0", "1-6", "(1. 4x15 37-41)"])
def test_a_short_capture_that_nothing_settles_is_an_error(rest):
    error = refusal(line, f"{TWO_ROUTES}1. 4x15 {rest}")
    assert (marked(error), "is ambiguous" in error.message) == ("4x15", True)


def test_a_tournaments_own_score_and_a_comment_to_the_end_of_a_line():
    assert line('[Result "4-6"]\n1. 32-28 % or 31-27\n19-23 4-6') == "32-28 19-23"


def test_empty_lines_above_the_games_are_no_entries():
    assert [each.line for each in feen.read_all(io.StringIO(f"\n\n{LOW}{LARGE}"), "pdn")] == [3, 5]


def test_a_pasted_problem_with_damaged_moves_says_that_they_were_left_out():
    notes = feen.read('[FEN "W:W28,50:B23"]\n1. 28x19 (').notes
    assert any("was left out" in note.message for note in notes)

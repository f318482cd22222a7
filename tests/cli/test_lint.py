"""What `feen lint` finds in moves, and which moves it does not judge."""

import json

import chess
import pytest

from feen._cli import main
from tests.cli.running import feen as command
from tests.cli.running import in_process
from tests.files.samples import MATE
from tests.helpers import CHESS_FEN

BARE = MATE[:-4]
MATE_IN_ONE = "k7/8/1K6/8/8/8/8/7R w - - 0 1"


def faults(capsys, *arguments):
    lines = in_process(capsys, "lint", "--moves", "--json", *arguments)[1].splitlines()
    return [fault["message"] for line in lines for fault in json.loads(line)["moves"]]


def janggi(top="rnba1abnr/4k4", bottom="4K4/RNBA1ABNR", soldiers="P1P1P1P1P", turn="w"):
    return f"{top}/1c5c1/p1p1p1p1p/9/9/{soldiers}/1C5C1/{bottom} {turn} - - 0 1"


@pytest.mark.parametrize(
    ("text", "faults"),
    [
        (f"{BARE} bm Ra8# Ra7; pv 1. Ra7 Kg8 2. Ra8#; am #3;", {}),
        (
            f"{BARE} id x; bm Ra7 Rb2; am Kg7;",
            {"Rb2": 'in bm, the move "Rb2" ', "Kg7": 'in am, the move "Kg7" '},
        ),
        (f"{BARE} pv Ra7 Ra8;", {"Ra8": 'in pv, move 2, "Ra8", '}),
        (f"{BARE} bm Ra7#;", {"Ra7#": 'in bm, the move "Ra7#" is marked as mate'}),
        (f"{BARE} bm Rh1#;", {"Rh1#": 'in bm, the move "Rh1#" is marked as mate'}),
        ("k7/8/1K6/8/8/8/2Q5/8 w - - bm Qc7#;", {"Qc7#": 'in bm, the move "Qc7#" is marked as mate'}),
        ("kingofthehill: k7/8/8/8/8/4K3/8/8 w - - bm Ke4#;", {}),
        ("custom: z1/2 w - - bm a1;", {}),
        ("3check: k7/8/8/8/8/8/8/K6R w - - 1+3 bm Rh8#;", {}),
        (
            "3check: k7/8/8/8/8/8/8/K6R w - - 2+3 bm Rh8#;",
            {"Rh8#": 'in bm, the move "Rh8#" is marked as mate'},
        ),
        ("kinglet: k7/7p/8/8/8/8/P7/K6R w - - bm Rxh7#;", {}),
        (
            "kinglet: k7/7p/8/8/8/8/P7/K6R w - - bm Rh6#;",
            {"Rh6#": 'in bm, the move "Rh6#" is marked as mate'},
        ),
        ('[Variant "Minixiangqi"] [FEN "2k4/7/R6/7/7/7/3K3 w"] 1. Ra6# *', {}),
        ("1. e4 (1. e5) e5# (1... Ke7) *", {"e5": "move 1", "e5#": "move 2", "Ke7": "move 2"}),
    ],
)
def test_each_wrong_move_is_pointed_at(text, faults, capsys):
    found = json.loads(in_process(capsys, "lint", "--moves", "--json", text)[1])["moves"]
    spans = [text[each["column"] - 1 : each["end_column"] - 1] for each in found]
    assert spans == list(faults)
    assert all(each["message"].startswith(words) for each, words in zip(found, faults.values(), strict=True))


def test_a_sign_that_cannot_be_so_is_named(capsys):
    out = in_process(capsys, "lint", "k^7/8/8/4+P3/8/8/8/K^7 / W/w")[1]
    assert "+P on e5 cannot be so; in this position it is P" in out


@pytest.mark.parametrize(
    "text", ['[Variant "Bughouse"]\n1. e4 N@f6 *', '[FEN "z1/2 w"]\n[Variant "custom"]\n1. a1 *']
)
def test_moves_that_cannot_be_played_are_not_blamed(text, capsys):
    assert faults(capsys, text) == []


def test_a_best_move_in_a_tables_column_is_checked(capsys, tmp_path):
    path = tmp_path / "best.csv"
    path.write_text(f"fen,bm\n{MATE},Ra7\n{MATE},Rb2\n")
    [message] = faults(capsys, path)
    assert message.startswith('in bm, the move "Rb2" ')


def test_moves_after_an_illegal_one_are_not_blamed(capsys):
    [message] = faults(capsys, "1. e4 Ke7 2. Nf3 Nc6 *")
    assert message.startswith('move 2, "Ke7", ')


def test_lint_says_that_it_assumed_a_game(tmp_path, capsys):
    path = tmp_path / "starts.fen"
    path.write_text(f"{chess.STARTING_FEN}\n{janggi(bottom='4K4/RBNA1ABNR')}\n")
    assert main(["lint", str(path)]) == 0
    note, summary, *_ = capsys.readouterr().out.splitlines()
    assert note.startswith(f"{path}:2: note: ")
    assert ("janggi" in note, "0 with something wrong" in summary) == (True, True)
    assert main(["lint", "--json", str(path)]) == 0
    found = [json.loads(line) for line in capsys.readouterr().out.splitlines()]
    assert [(each["valid"], len(each["notes"])) for each in found] == [(True, 0), (True, 1)]


@pytest.mark.parametrize(
    ("text", "places"),
    [
        ('[Event "a"]\n\n1. e4 (1. e5) e5# (1... d5\n2. Qd3) 2. Ke3 *', [(3, 11), (3, 15), (4, 4), (4, 12)]),
        (CHESS_FEN[:-4] + " bm e4 e5; am Nf3#; pv d4 d5 d5;", [(1, 60), (1, 67), (1, 82)]),
        (CHESS_FEN[:-4] + " pv 1. d4 d5;", []),
        (f"FEN,Moves\n{CHESS_FEN},e2e4 e2e4", [(2, 63)]),
        ("手合割：平手\n1 ７五歩(77)\n2 ３四歩(33)", [(2, 3)]),
        ('[FEN "k7/8/1K6/8/8/8/8/2Q5 w - - 0 1"]\n1. Qc7# (1. Qc8#) *', [(2, 4)]),
        ('[Variant "King of the Hill"]\n[FEN "k7/8/8/8/8/3K4/8/8 w - - 0 1"]\n1. Kd4# *', []),
    ],
)
def test_lint_gives_each_wrong_move_its_line_and_column(text, places):
    status, out, _ = command("lint", "--moves", "--json", stdin=text.encode())
    found = json.loads(out)
    assert [(each["line"], each["column"]) for each in found["moves"]] == places
    assert found["error"] is None or {"line": found["line"], **found["error"]} in found["moves"]
    assert status == bool(places)


def test_lint_does_not_blame_the_moves_for_a_damaged_position():
    found = json.loads(command("lint", "--moves", "--json", CHESS_FEN.replace("/8/", "/7/"))[1])
    assert (found["error"]["code"], found["moves"]) == ("BoardNotRegular", [])


def test_lint_checks_every_move_unless_told_not_to(run_on_text):
    for text in (
        "1. e4 (1. e5) e5 *",
        f'[FEN "{MATE_IN_ONE}"]\n\n1. Rg2 *',
        f"FEN,Solution\n{MATE_IN_ONE},Rg2",
        f"{MATE_IN_ONE[:-3]}bm Rg2;",
    ):
        assert (run_on_text(text, "lint")[0], run_on_text(text, "lint", "--no-moves")[0]) == (1, 0), text


FOOLS_MATE = "1. f3 e5 2. g4 Qh4#"
FIVE_BLACK = "(;GM[4]SZ[15]RE[{}];B[aa];W[ab];B[ba];W[bb];B[ca];W[cb];B[da];W[db];B[ea])"
TO_AND_FRO = "Nf3 Nf6 Ng1 Ng8 " * 4


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (f"{FOOLS_MATE} 1-0", 'in:1:21: the result is "1-0", but on the board Black wins (checkmate)'),
        (f'[Result "1/2-1/2"]\n\n{FOOLS_MATE} *', 'in:1:10: the result is "1/2-1/2", but on the board Black'),
        ('[FEN "k7/8/8/8/8/8/8/K7 w - - 0 1"]\n\n0-1', "the game is drawn (insufficient material)"),
        (f"1. {TO_AND_FRO} 1-0", "the game is drawn (repetition)"),
        (FIVE_BLACK.format("W+R"), 'the result is "W+R", but on the board Black wins (five in a row)'),
        ('[GameType "20"]\n[FEN "W:W28:B23"]\n\n1. 28x19 0-2', "White wins (no move)"),
        (f"{FOOLS_MATE} 0-1", ""),
        (f'[Result "*"]\n\n{FOOLS_MATE} *', ""),
        ("1. f3 e5 2. Nc3 (2. g4 Qh4#) 1-0", ""),
        (FIVE_BLACK.format("B+"), ""),
        ("(;GM[1]SZ[9]RE[W+6.5];B[];W[])", ""),
        ('[GameType "20"]\n[FEN "W:W28:B23"]\n\n1. 28x19 2-0', ""),
        # A chase may have decided this.
        ('[Variant "Xiangqi"]\n\n1. ' + "H2+3 H2+3 H3-2 H3-2 " * 4 + "1-0", ""),
    ],
)
def test_a_result_that_the_board_contradicts(run_on_text, text, message):
    status, out, _ = run_on_text(text, "lint")
    assert (status, "WrongResult" in out) == (bool(message), bool(message)), out
    assert message in out


def test_of_the_moves_after_the_end_only_the_first_is_reported(run_on_text):
    text = '[Variant "King of the Hill"]\n\n1. e3 a6 2. Ke2 a5 3. Kd3 a4 4. Kd4 a3 5. h3 h6 0-1'
    status, out, _ = run_on_text(text, "lint")
    assert (status, out.count("comes after the end of the game: White wins (king of the hill)")) == (1, 1)

"""Labels that give the turn, a composer's S, Ataxx's FEN, moves with no numbers, PON and janggi."""

import io
import json
from itertools import product

import chess
import pytest

import feen
from feen._cli import main
from tests.editor.driver import Driver
from tests.formats.test_drawn_boards import BOARDS, fen, refusal, said

BOARD = "r3k3/8/8/8/8/5N2/8/4K2R"
SHOGI = "4k4/9/4P4/9/9/9/9/9/4K4"


def in_a_file(text, **options):
    return list(feen.read_all(io.StringIO(text), **options))


@pytest.mark.parametrize(
    ("label", "board", "is_first"),
    [
        ("Black to move", BOARD, False),
        ("Puzzle 3, black to play and win", BOARD, False),
        ("Black's turn", BOARD, False),
        ("White to move", BOARD, True),
        ("Black to move", SHOGI, True),
        ("Gote to move", SHOGI, False),
        ("Black to move", "4k4/9/9/9/9/9/9/9/9/3K5", False),
    ],
)
def test_a_label_gives_a_missing_turn_and_is_held_against_one_that_is_there(label, board, is_first):
    [reading] = in_a_file(f"{label}: {board}\n")
    assert reading.position.active_style.is_first == is_first
    assert "the label gave" in said(reading)
    for turn in "wb":
        plain, labelled = feen.read(f"{board} {turn}").position, feen.read(f"{label}: {board} {turn}")
        assert labelled.position == plain
        assert ("other side" in said(labelled)) == (plain.active_style.is_first != is_first)


def test_labels_that_say_more_or_less():
    assert fen(feen.read(f"Black moves the rook too early: {BOARD}")).split()[1] == "w"
    assert feen.read(f"Atomic, Black to move: {BOARD}").record.game.id == "atomic"
    assert "other side" in said(feen.read("Black to move: k^1/1K^ / W/w"))
    assert "other side" not in said(feen.read("Black to move: startpos moves e2e4"))


def test_a_composers_knight():
    text = "1s2k3/8/8/8/8/5S2/8/4K3 w - - 0 1"
    for reading in (feen.read(text, game="chess"), feen.read(f"chess: {text}")):
        assert fen(reading) == text.replace("s", "n").replace("S", "N")
        assert "taken for a knight" in said(reading)
    assert feen.read(text).record.game.family == "makruk"
    assert "if S is a knight" in said(feen.read(text))
    assert "if S is a knight" in refusal("4k3/8/8/8/8/5S2/8/3QK3 w - - 0 1")[0]
    for game in ("makruk", "custom"):
        assert str(feen.read(text, game=game).position["f3"]) == "S"
    assert refusal(text.replace("1s", "1n"), game="chess")[1] == "S"
    with pytest.raises(feen.FeenError, match="not a piece"):
        feen.from_fen(f"chess: {text}")


@pytest.mark.parametrize("game", [None, "ataxx"])
@pytest.mark.parametrize(
    ("own", "fairy"),
    [
        ("x5o/7/7/7/7/7/o5x x 0 1", "P5p/7/7/7/7/7/p5P w - - 0 1"),
        ("xx4o/7/2-1-2/7/2-1-2/7/o5x o 3 12", "PP4p/7/2*1*2/7/2*1*2/7/p5P b - - 3 12"),
    ],
)
def test_ataxx(own, fairy, game):
    record = feen.read(fairy, game="ataxx").record
    assert feen.read(own, game=game).record == record
    assert [reading.record for reading in in_a_file(f"{own}\n{own}\n", game=game)] == [record] * 2
    assert refusal(own.replace("/o5x", "/o4x"), game=game)[1] == "o4x"


def test_x_and_o_stay_a_designers_letters():
    assert str(feen.read("x5o/7/7/7/7/7/o5x w", "fairy").position["a7"]) == "x"
    assert str(feen.read("x5o/7/7/7/7/7/o5x", "fairy").position["a7"]) == "x"


def bare_moves(board):
    replayed = chess.Board()
    return [replayed.san_and_push(move) for move in board.move_stack]


@pytest.mark.parametrize("board", BOARDS[1:5])
def test_moves_with_no_numbers(board):
    moves = bare_moves(board)
    for text in (" ".join(moves), "\n".join(moves), ", ".join(moves), " ".join(map(str, board.move_stack))):
        reading = feen.read(text)
        assert fen(reading) == board.fen()
        assert [node.move for node in reading.tree.main_line()] == moves


@pytest.mark.parametrize(
    "layout", ["{}\n\n", "{} 1-0\n", "{} 1/2-1/2\n", "{} *\n\n", '[Event "?"]\n\n{}\n\n', "{} {{a\n\nb}}\n\n"]
)
def test_a_file_of_games_with_no_numbers(layout):
    text = "".join(layout.format(" ".join(bare_moves(board))) for board in BOARDS[1:4])
    assert list(map(fen, in_a_file(text))) == [board.fen() for board in BOARDS[1:4]]


def test_where_a_game_with_no_numbers_ends():
    assert len(in_a_file("e4 e5\n\nd4 d5\n\n1. c4 c5\n")) == 3
    for one_game in ("e4 e5\nd4 d5\n", '[Event "?"]\n\ne4 e5\n\nd4 d5\n', "e4 e5 Nf3 (\n\nd4 d5 )\n"):
        assert [reading.position for reading in in_a_file(one_game)] == [feen.read(one_game).position]
    assert refusal("e4 e5\n\nd4 d5")[1] == "d4"
    assert refusal("e4 e5 Nf4")[1] == "Nf4"
    assert Driver().ask("is_file", text="e4 e5 Nf3")["isFile"]


def test_moves_in_a_label_or_a_cell_are_no_game():
    assert fen(feen.read(f"e4 e5 gambit: {BOARD} w")).startswith(BOARD)
    assert fen(in_a_file(f"moves,fen\ne4 e5,{BOARD} w\n")[0]).startswith(BOARD)


PON = {
    "board": [["k^", None, None], [None, "+P'", "K^"]],
    "hands": {"first": ["P", "P"], "second": ["b"]},
    "styles": {"first": "C", "second": "s"},
    "turn": "second",
}


@pytest.mark.parametrize(
    ("board", "placement"),
    [
        (PON["board"], "k^2/1+P'K^"),
        (["k", None, None, None, "K"], "k3K"),
        ([[["a", None], [None, None]], [[None, None], [None, "B"]]], "a1/2//2/1B"),
    ],
)
def test_pon_in_both_directions(board, placement):
    data, position = PON | {"board": board}, feen.parse(f"{placement} 2P/b s/C")
    assert json.loads(feen.write(position, "pon").text) == data
    for text in (json.dumps(data), json.dumps(data, indent=1, sort_keys=True)):
        reading = feen.read(text)
        assert (reading.position, reading.format, reading.notes) == (position, "pon", ())
        assert [each.position for each in in_a_file(f"{text}\n{text}\n", format="pon")] == [position] * 2
        assert [each.position for each in in_a_file(f"{text}\n{text}\n")] == [position] * 2
        assert [each.position for each in in_a_file(f"[{text},\n{text}]")] == [position] * 2
        assert Driver()("text", text=text)["feen"] == str(position)


def test_pon_holds_every_start_and_says_what_it_loses():
    for game in feen.games():
        assert feen.read(feen.write(game.start, "pon").text).position == game.start
    assert not feen.convert(f"{BOARD} w - - 0 1", "pon").notes
    lost = said(feen.convert(f"{BOARD} w - - 3 9", "pon", game="atomic"))
    assert all(words in lost for words in ("Atomic", "3 9"))


@pytest.mark.parametrize(
    ("change", "words", "place"),
    [
        ({"turn": "w"}, '"first" or "second"', "turn"),
        ({"clock": 1}, 'no "clock"', "clock"),
        ({"hands": {"first": []}}, '"second" is missing', "hands"),
        ({"hands": {"first": "P", "second": []}}, "list of pieces", "hands"),
        ({"styles": None}, "an object", "styles"),
        ({"styles": {"first": None, "second": "w"}}, "a letter", "styles"),
        ({"board": [["k"], [None, None]]}, "equal length", "board"),
        ({"board": [1, 2]}, "null", "board"),
        ({"board": []}, "at least one square", "board"),
        ({"board": [[[["k"]]]]}, "3 dimensions", "board"),
        ({"board": ["k", "KK", None, None, None]}, "", "KK"),
    ],
)
def test_a_fault_in_pon_is_named_and_placed(change, words, place):
    message, found = refusal(json.dumps(PON | change))
    assert (words in message, found) == (True, f'"{place}"'), message


def test_json_that_is_not_pon():
    assert refusal(json.dumps(PON).replace("null", "None"))[1] == "N"
    assert feen.read(json.dumps(PON | {"fen": f"{BOARD} w"})).format == "fen"


def janggi(top="rnba1abnr/4k4", bottom="4K4/RNBA1ABNR", soldiers="P1P1P1P1P", turn="w"):
    return f"{top}/1c5c1/p1p1p1p1p/9/9/{soldiers}/1C5C1/{bottom} {turn} - - 0 1"


@pytest.mark.parametrize("wings", list(product(("nb", "bn"), repeat=4)))
@pytest.mark.parametrize("format", [None, "fairy"])
def test_each_start_of_janggi(wings, format):
    text = janggi("r{}a1a{}r/4k4".format(*wings[:2]), "4K4/r{}a1a{}r".format(*wings[2:]).upper())
    reading = feen.read(text, format)
    assert reading.record.game.id == "janggi"
    assert "GameAssumed" in [note.code for note in reading.notes]
    assert (
        feen.read(text, "xiangqi").record.game.id == feen.read(f"xiangqi: {text}").record.game.id == "xiangqi"
    )


@pytest.mark.parametrize(
    ("text", "game", "is_named"),
    [
        # A soldier has stepped aside, and the generals are at home; or the elephants are.
        (janggi(bottom="4K4/RN1A1ABNR", soldiers="1PP1P1P1P", turn="b"), "janggi", True),
        (janggi(bottom="9/RBNAKABNR"), "janggi", True),
        (janggi(bottom="9/RN1AKABNR", soldiers="1PP1P1P1P"), "xiangqi", True),
        (janggi(turn="b"), "xiangqi", True),
        (janggi(bottom="4K4/RBNA1ABNR", turn="r"), "xiangqi", True),
        ("4k4/9/9/9/9/9/9/1B1B5/9/3K5 w", "xiangqi", True),
        ("3k5/9/9/9/9/9/9/1B7/4K4/9 w", "xiangqi", True),
        ("4k4/9/9/9/9/9/9/9/9/1B1K5 w", "xiangqi", True),
        # One stray elephant is only a mistake.
        ("4k4/9/9/9/9/9/9/1B7/9/3K5 w", "xiangqi", False),
        # These cannot be janggi either, or are ordinary xiangqi.
        (janggi(bottom="4K4/RBNA1ABNP", soldiers="P1P1P1P2"), "xiangqi", False),
        (janggi(bottom="4K4/RBBA1ABNR"), "xiangqi", False),
        (janggi(bottom="4K4/RN1A1A1NR"), "xiangqi", False),
        (janggi("rnbakabnr/9", "9/RNBAKABNR"), "xiangqi", False),
    ],
)
def test_janggi_or_xiangqi(text, game, is_named):
    reading = feen.read(text)
    assert (reading.record.game.id, "janggi" in said(reading)) == (game, is_named)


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

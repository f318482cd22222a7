"""Othello's OBF, transcripts and archives."""

import io
import pickle
from functools import cache

import pytest

import feen
from tests.editor.driver import Driver
from tests.games.draughts_and_othello import play_othello
from tests.helpers import CHESS_FEN, codes, marked, refusal

START = "-" * 27 + "OX------XO" + "-" * 27 + " X;"
# Black cannot move, and White can take b1 from c1.
STUCK = "OX" + "-" * 25 + "OO------OO" + "-" * 27 + " X;"

# Black cannot move. White can play c1 and a3, in either order.
NO_MOVE = '[Variant "Othello"]\n[FEN "pP6/P7/8/3pp3/3pp3/8/8/8[] w - - 0 1"]\n'


def moves(tree):
    return [node.move for node in tree.main_line()]


@cache
def game_with_a_pass():
    return next(game for game in map(play_othello, range(20)) if "pass" in game[0])


def test_obf():
    line = START.replace(" X;", " O; F4:+2; E3:-6;")
    reading = feen.read(line)
    assert (str(reading.position), reading.record.game.id) == ("8/8/8/3pP3/3Pp3/8/8/8 / w/W", "flipello")
    assert feen.convert(line, "obf") == feen.Writing(line, ())
    assert feen.convert(START.replace("-", ".").lower()[:-1], "obf").text == START
    assert codes(feen.read(START[:64]).notes) == "FieldsAssumed"
    mirrored = feen.convert(line, "obf", transform="flip_files")
    assert (mirrored.text[27:], codes(mirrored.notes)) == ("XO------OX" + "-" * 27 + " O;", "ExtrasDropped")
    assert codes(feen.write(reading.record.replace(tags={"Event": "?"}), "obf").notes) == "ExtrasDropped"
    # FEEN does not name the game.
    assert feen.convert(feen.convert(STUCK, "feen").text, "obf").text == STUCK
    assert "cannot hold Chess" in refusal(feen.convert, CHESS_FEN, "obf").message


@pytest.mark.parametrize(
    ("text", "span", "words"),
    [
        (START[1:], START[1:64], "not 63"),
        (START.replace("XO", "X0"), "0", "not a square"),
        (START.replace(" X", " X 3"), "X 3", "side to move"),
        ("f5d6z9", "z9", "off the board"),
        ("f5d6a1", "a1", 'move 3, "a1", turns no disc over'),
        ("f5d6f5", "f5", "not empty"),
        ("f5 d6 pass", "pass", "Black has a move"),
    ],
)
def test_errors(text, span, words):
    error = refusal(feen.read, text)
    assert (marked(error), words in error.message) == (span, True), error.message


@pytest.mark.parametrize(
    "text",
    [
        "f5d6c3",
        "F5D6C3",
        '"f5 d6 c3"',
        "f5-d6-c3 34-30",
        "1. f5 d6 2. c3",
        "1. F5 D6\n3. C3\n34-30",
        '[Result "34-30"]\n1. F5 D6\n2. C3',
        '[Variant "Flipello"]\n1. P@f4 @d3 2. P@c6 *',
    ],
)
def test_ways_to_write_a_game(text):
    reading = feen.read(text)
    assert (moves(reading.tree), reading.record.game.id) == (["f5", "d6", "c3"], "flipello")
    assert str(reading.position) == "8/8/2P5/3PP3/3pPP2/3p4/8/8 / w/W"
    assert reading.record.tags.get("Result") == ("34-30" if "34" in text else None)
    assert ("GameAssumed" in codes(reading.notes)) == (text == "1. f5 d6 2. c3")


def test_games_that_start_as_chess_does():
    games = {
        "1. c4 c5": "chess",
        "1. d3 c5 2. c3": "chess",
        "1. c4 c5 2. d6": "flipello",
        "d3 c3": "flipello",
    }
    assert {text: feen.read(text).record.game.id for text in games} == games
    assert feen.read("1. c4 c5", game="othello").record.game.id == "flipello"
    assert refusal(feen.read, "1. f5 d6", game="chess").code == "InvalidMove"


def test_an_archive_leaves_out_passes():
    played, board = game_with_a_pass()
    written = [move.upper() for move in played if move != "pass"]
    score = f"{board.count('X')}-{board.count('O')}"
    lines = [f"{at // 2 + 1}. {' '.join(written[at : at + 2])}" for at in range(0, len(written), 2)]
    text = "\n".join(['[Event "Cup"]', f'[Result "{score}"]', *lines])
    readings = list(feen.read_all(io.StringIO(f"{text}\n\n{text}\n")))
    assert [feen.write(each.record, "obf").text[:64] for each in readings] == [board, board]
    tree = readings[0].tree
    writing = feen.write(tree, "pgn")
    assert writing.text.partition("\n\n")[2].split() == " ".join([*lines, score]).split()
    assert (moves(tree), moves(feen.read(writing.text).tree), writing.notes) == (played, played, ())
    assert pickle.loads(pickle.dumps(tree)) == tree
    assert moves(feen.read(feen.write(tree, "csv").text, "csv").tree) == played
    for flipped in tree.flip_colors(), tree.flip_files():
        assert feen.read(feen.write(flipped, "pgn").text).tree.to_dict()["nodes"][:-1] == [
            *flipped.to_dict()["nodes"][:-1],
            flipped.to_dict()["nodes"][-1] | {"child_count": 1},
        ]
    assert tree.flip_colors().record.tags["Result"] == f"{board.count('O')}-{board.count('X')}"
    # A colour flip mirrors the ranks.
    assert moves(tree.flip_colors())[0] == f"{played[0][0]}{9 - int(played[0][1])}"


def test_passes():
    record = feen.read(STUCK).record
    assert (record.legal_moves(), record.legal_moves("uci")) == (("pass",), ("b8b8",))
    assert 'Black has only the move "pass"' in refusal(record.play, "c1").message
    assert "the game is over" in refusal(record.play, "pass", "c1", "pass").message
    assert codes(feen.write(feen.MoveTree(record).add("pass"), "pgn").notes) == "ExtrasDropped"
    writing = feen.write(feen.MoveTree(record).add("pass", comment="stuck"), "pgn")
    assert (writing.text.endswith("\n{ stuck } *"), codes(writing.notes)) == (True, "ExtrasDropped")


def test_variations_share_a_pass():
    fen = "pP6/P7/8/3pp3/3pp3/8/8/8[] w - - 0 1"
    for movetext in "1. C1 (1. A3 { down }) *", "1. pass c1 (1... a3 { down }) *":
        tree = feen.read(f'[Variant "Othello"]\n[FEN "{fen}"]\n{movetext}').tree
        [passed] = tree.children
        assert (passed.move, [(each.move, each.comment) for each in passed.children]) == (
            "pass",
            [("c1", ""), ("a3", "down")],
        )
        assert feen.write(tree, "pgn").text.endswith("\n1. C1 (1. A3 { down }) *")


def test_files_of_lines():
    text = f"# openings\nf5d6\n{START}\nf5a1\nC4E3\n"
    faults = []
    assert [each.line for each in feen.read_all(io.StringIO(text), on_error=faults.append)] == [2, 3, 5]
    assert [(fault.line, marked(fault)) for fault in faults] == [(4, "a1")]


def test_a_tree_with_no_moves():
    tree = feen.read(STUCK).tree
    assert feen.read(feen.write(tree, "pgn").text).position == tree.record.position


def test_an_edited_transcript_stays_one_line():
    do = Driver()
    do.open("f5d6\nf5f6\n")
    do.move("d3")
    # An edit of a later position is a new entry, after its game.
    edited = "-" * 27 + "OX------OXX" + "-" * 26 + " X;"
    assert do.saved()[0].decode() == f"f5d6\n{edited}\nf5f6\n"


@pytest.mark.parametrize(
    ("tag", "is_assumed"),
    [
        ('Result "34-30"', False),
        ('Result "64-0"', False),
        ('Result "1-0"', True),
        ('Result "1/2-1/2"', True),
        ('Round "12-13"', True),
    ],
)
def test_only_a_count_of_discs_confirms_the_game(tag, is_assumed):
    assert ("GameAssumed" in codes(feen.read(f"[{tag}]\n1. F5 D6").notes)) == is_assumed


def test_text_after_the_result_is_noted():
    notes = feen.read("1. F5 D6 1-0\nwww.example.org").notes
    assert 'the text after the result was left out: "www.example.org"' in map(str, notes)


def test_each_pass_is_put_in():
    line = feen.read(NO_MOVE + "1. C1 A3 *").tree.main_line()
    assert [node.move for node in line] == ["pass", "c1", "pass", "a3"]


def test_the_first_wrong_move_is_blamed_though_more_follow():
    error = refusal(feen.read, "f5a1c3d3c4")
    assert (marked(error), error.message.startswith("move 2")) == ("a1", True)


@pytest.mark.parametrize(
    ("moves", "notes"),
    [
        ("1. pass c1 2. pass a3 *", ""),
        ("1. pass $2 c1 2. pass a3 *", "ExtrasDropped"),
        ("1. pass c1 2. pass $2 a3 *", "ExtrasDropped"),
    ],
)
def test_a_pass_with_a_glyph_is_left_out_with_a_note(moves, notes):
    writing = feen.convert(NO_MOVE + moves, "pgn", moves=True)
    assert (writing.text.endswith("\n1. C1 A3 *"), codes(writing.notes)) == (True, notes)


def test_obf_notes_the_discs_in_hand_that_it_leaves_out():
    writing = feen.convert("flipersi: 8/8/8/3pP3/3Pp3/8/8/8[PPp] w - - 0 1", "obf")
    assert writing.text == "-" * 27 + "OX------XO" + "-" * 27 + " X;"
    assert "HandPiecesDropped" in codes(writing.notes)

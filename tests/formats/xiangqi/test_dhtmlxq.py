"""DhtmlXQ's fields: its points, its numbered lines, its comments and its tags."""

import io
import re

import pytest

import feen
from tests.helpers import XIANGQI_FEN, codes, lines_of, marked, refusal

# Red's back rank from the right, its cannons and its soldiers; then Black's, from its own right.
START = "8979695949392919097717866646260600102030405060708012720323436383"
KINGS = "99" * 4 + "49" + "99" * 15 + "30" + "99" * 11
KINGS_FEN = "3k5/9/9/9/9/9/9/9/9/4K4"


def dhtmlxq(**fields):
    lines = [f"[DhtmlXQ_{name}]{value}[/DhtmlXQ_{name}]" for name, value in fields.items()]
    return "\n".join(["[DhtmlXQ]", *lines, "[/DhtmlXQ]"])


def fields_of(writing):
    return dict(re.findall(r"\[DhtmlXQ_(\w+)\](.*)\[/DhtmlXQ_\1\]", writing.text))


def from_pgn(text):
    return feen.convert('[Game "Chinese Chess"]\n' + text, "dhtmlxq", moves=True)


def lines_of_play(tree):
    return [
        f"{child.move} {rest}".strip() for child in tree.children for rest in lines_of_play(child) or [""]
    ]


def fen(text):
    return feen.to_xiangqi_fen(feen.read(text).record)


@pytest.mark.parametrize(
    ("variations", "lines"),
    [
        ({"move_0_1_1": "2625"}, ["C2=5 H8+7 H2+3", "P7+1"]),
        ({"move_0_2_1": "7242"}, ["C2=5 H8+7 H2+3", "C2=5 C8=5"]),
        ({"move_0_2_1": "7242", "move_1_2_2": "1022"}, ["C2=5 H8+7 H2+3", "C2=5 C8=5", "C2=5 H2+3"]),
        ({"move_0_1_1": "2625", "move_1_1_2": "6665"}, ["C2=5 H8+7 H2+3", "P7+1", "P3+1"]),
        (
            {"move_1_3_2": "2625", "move_0_2_1": "72427967"},
            ["C2=5 H8+7 H2+3", "C2=5 C8=5 H2+3", "C2=5 C8=5 P7+1"],
        ),
    ],
)
def test_a_variation_replaces_a_move_of_the_line_that_it_names(variations, lines):
    tree = feen.read(dhtmlxq(movelist="774770627967", **variations)).tree
    assert lines_of_play(tree) == lines
    assert feen.read(feen.write(tree, "dhtmlxq").text).tree == tree


@pytest.mark.parametrize("name", ["move_0_4_1", "move_5_2_1", "move_0_0_1"])
def test_a_variation_of_no_move_is_an_error_of_the_tree_alone(name):
    reading = feen.read(dhtmlxq(movelist="77477062", **{name: "2625"}, comment1_1="a", comment1_3="b"))
    error = refusal(getattr, reading, "tree")
    assert (marked(error), "a move that is not there" in error.message) == ("2625", True)


def test_lines_and_comments_are_written_with_their_numbers():
    writing = from_pgn("{ a } 1. C2=5 H8+7 { b } (1... C8=5 2. H2+3 (2. P7+1 { c })) 1-0")
    fields = fields_of(writing)
    assert {name: fields[name] for name in fields if name != "game"} == {
        "result": "红胜",
        "binit": fields["binit"],
        "movelist": "77477062",
        "move_0_2_1": "72427967",
        "move_1_3_2": "2625",
        "comment0": "a",
        "comment2": "b",
        "comment2_3": "c",
    }
    assert writing.notes == ()


def test_a_comment_of_no_move_goes_to_the_last_and_an_empty_one_adds_nothing():
    text = dhtmlxq(movelist="77477062", comment1="a", comment2="b", comment8=" ", comment9="c")
    assert [each.comment for each in feen.read(text).tree.main_line()] == ["a", "b\nc"]


@pytest.mark.parametrize(
    ("text", "count"),
    [
        ("1. C2=5 { a | b } *", 0),
        ("1. C2=5 { a || b } *", 1),
        ('[Event "[/DhtmlXQ]"]\n1. C2=5 *', 1),
        ('[Event "a||b"]\n1. C2=5 { a || b } H8+7 { [DhtmlXQ_x] } *', 1),
    ],
)
def test_one_note_says_that_text_was_respelt(text, count):
    assert codes(from_pgn(text).notes).split() == ["CharactersReplaced"] * count


@pytest.mark.parametrize(
    ("words", "result"), [("红胜", "1-0"), ("黑胜", "0-1"), ("和棋", "1/2-1/2"), ("未知", "未知")]
)
def test_fields_are_tags_and_come_back(words, result):
    fields = {"red": "甲", "redteam": "北", "place": "上海", "title": "和棋", "result": words}
    text = dhtmlxq(**fields, event=" ", ver="1", length="1", movelist="7747", move_0_1_1="2625", comment1="a")
    tags = {"Red": "甲", "RedTeam": "北", "Site": "上海", "Title": "和棋", "Result": result}
    assert dict(feen.read(text).record.tags) == tags
    assert fields.items() <= fields_of(feen.convert(text, "dhtmlxq", moves=True)).items()


@pytest.mark.parametrize("name", ["Binit", "Length", "Comment", "Red_2"])
def test_a_tag_that_cannot_be_a_field_is_left_out_with_a_note(name):
    writing = from_pgn(f'[{name} "kept?"]\n1. C2=5 *')
    assert ("kept?" in writing.text, f'left out: "{name}"' in str(writing.notes)) == (False, True)


def test_a_bar_at_the_end_of_a_comments_line_stays_on_that_line():
    tree = feen.read(dhtmlxq(movelist="")).tree.add("h3e3", comment="|a|\n|b|")
    writing = feen.write(tree, "dhtmlxq")
    lines = feen.read(writing.text).tree.children[0].comment.split("\n")
    assert ([line.rstrip() for line in lines], codes(writing.notes)) == (["|a|", "|b|"], "CharactersReplaced")


def test_glyphs_are_left_out_with_a_note():
    assert [note.message for note in from_pgn("1. C2=5! *").notes] == ["DhtmlXQ has no place for the glyphs"]


@pytest.mark.parametrize(
    ("fields", "position"),
    [
        ({"binit": START}, XIANGQI_FEN),
        ({"binit": " ", "movelist": ""}, XIANGQI_FEN),
        ({"binit": KINGS}, f"{KINGS_FEN} w - - 0 1"),
        ({"binit": KINGS, "movelist": "4948"}, f"{KINGS_FEN} w - - 0 1"),
        ({"binit": KINGS, "movelist": "3031"}, f"{KINGS_FEN} b - - 0 1"),
        ({"binit": START, "movelist": "7747"}, XIANGQI_FEN.replace("1C5C1", "1C2C4")[:-9] + "b - - 1 1"),
    ],
)
def test_a_puzzle_gives_its_start_and_a_game_its_end(fields, position):
    assert fen(dhtmlxq(**fields)) == position


@pytest.mark.parametrize(("turn", "notes"), [("w", 0), ("b", 1)])
def test_only_a_move_can_say_that_black_starts(turn, notes):
    record = feen.read(f"{KINGS_FEN} {turn} - - 0 1", game="xiangqi").record
    writing = feen.write(record, "dhtmlxq")
    assert fields_of(writing) == {"binit": KINGS, "movelist": ""}
    assert str(writing.notes).count("cannot say that Black is to move") == notes
    tree = feen.MoveTree(record).add("e1e2" if turn == "w" else "d10d9")
    assert feen.write(tree, "dhtmlxq").notes == ()


def test_a_third_chariot_cannot_be_written():
    record = feen.read("3k5/9/9/9/9/9/9/9/RRR6/4K4 w - - 0 1", game="xiangqi").record
    assert refusal(feen.write, record, "dhtmlxq").code == "UnsupportedPiece"


@pytest.mark.parametrize(
    ("fields", "code", "place"),
    [
        ({"title": "a"}, "Empty", ""),
        ({"binit": KINGS[2:]}, "InvalidField", KINGS[2:]),
        ({"binit": "49" + KINGS[2:]}, "InvalidField", "49" + KINGS[2:]),
        ({"movelist": "7747x062"}, "InvalidMove", "x062"),
        ({"movelist": "774770"}, "InvalidMove", "70"),
    ],
)
def test_a_damaged_field_is_marked(fields, code, place):
    error = refusal(feen.read, dhtmlxq(**fields))
    assert (error.code, marked(error)) == (code, place)


@pytest.mark.parametrize("fields", [{"binit": KINGS}, {"movelist": "7747"}])
def test_two_games_are_two_entries_of_a_file_and_too_many_for_one_text(fields):
    game = dhtmlxq(**fields)
    text = f"{game}\n\n{game}\n\n"
    assert [(each.line, each.record) for each in feen.read_all(io.StringIO(text))] == [
        (line, feen.read(game).record) for line in (1, 5)
    ]
    assert refusal(feen.read, text).offset == text.rindex("[DhtmlXQ_")


def test_an_empty_or_repeated_field_is_no_second_game():
    text = dhtmlxq(title="a", movelist=" ") + dhtmlxq(title="a", move_0_1_0="7747")
    assert lines_of_play(feen.read(text).tree) == ["C2=5"]


def test_a_pages_text_between_games_is_not_a_game():
    text = f"{dhtmlxq(movelist='7747')}\n<p>thanks</p>\n" * 2
    assert [lines_of_play(each.tree) for each in feen.read_all(io.StringIO(text))] == [["C2=5"]] * 2


def test_pieces_in_hand_are_left_out_with_a_note():
    writing = feen.convert("3g^5/9/9/9/9/9/9/9/9/4G^4 R/ C/c", "dhtmlxq")
    assert (fields_of(writing)["binit"], "DhtmlXQ has no hands" in str(writing.notes)) == (KINGS, True)


def test_a_pass_cannot_be_written():
    error = refusal(from_pgn, "1. C2=5 -- *")
    assert (error.code, "move 2 is a pass" in error.message) == ("InvalidMove", True)


def test_dhtmlxqs_own_start_variations_and_comments():
    points = "0399999949" + "99" * 11 + "9999999930" + "99" * 11
    fields = {"binit": points, "movelist": "30310301", "move_0_2_1": "49483132", "move_1_3_2": "3130"}
    fields |= {"comment0": "题||二", "comment1_2": "变", "result": "红胜"}
    tree = feen.read(
        "".join(f"[DhtmlXQ_{name}]{value}[/DhtmlXQ_{name}]\n" for name, value in fields.items())
    ).tree
    assert feen.to_xiangqi_fen(tree.record) == "3k5/9/9/R8/9/9/9/9/9/4K4 b - - 0 1"
    assert lines_of(tree) == [["K4+1", "R9+2"], ["K4+1", "K5+1", "K4+1"], ["K4+1", "K5+1", "K4-1"]]
    assert (tree.comment, tree.children[0].children[1].comment, tree.record.tags["Result"]) == (
        "题\n二",
        "变",
        "1-0",
    )
    assert feen.read(feen.write(tree, "dhtmlxq").text).tree == tree

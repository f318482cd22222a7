"""WXF's files: the start, the headers, and where a game ends."""

import io

import pytest

import feen
from tests.helpers import XIANGQI_FEN, lines_of, marked, read_file, refusal

KINGS = "3k5/9/9/9/9/9/9/9/9/4K4 w - - 0 1"
GAME = "FORMAT  WXF\nRED     Ann\nSTART{\n1. C2.5 }END\n"


@pytest.mark.parametrize(
    ("fen", "moves", "has_fen"),
    [(XIANGQI_FEN, [], True), (XIANGQI_FEN, ["h3e3"], False), (KINGS, [], True), (KINGS, ["e1e2"], True)],
)
def test_only_a_game_from_the_usual_start_has_no_fen(fen, moves, has_fen):
    tree = feen.MoveTree(feen.read(fen, game="xiangqi").record).add(*moves)
    text = feen.write(tree, "wxf").text
    assert text.partition("\nSTART{")[0].split("\n") == ["FORMAT  WXF", f"FEN     {fen}"][: 1 + has_fen]
    assert feen.read(text).tree == tree


@pytest.mark.parametrize("name", ["Format", "Fen", "Année", "Red_2"])
def test_a_tag_that_cannot_be_a_header_is_left_out_with_a_note(name):
    record = feen.Record(feen.start_position("xiangqi"), tags={name: "kept?"})
    writing = feen.write(record, "wxf")
    assert ("kept?" in writing.text, f'left out: "{name}"' in str(writing.notes)) == (False, True)


@pytest.mark.parametrize(("gap", "line"), [("", 5), ("\n\n", 7)])
def test_each_game_of_a_file_has_its_headers_and_its_line(gap, line):
    text = GAME + gap + GAME.replace("Ann", "Bo") + gap
    found = [(each.line, dict(each.record.tags)) for each in feen.read_all(io.StringIO(text))]
    assert found == [(1, {"Red": "Ann"}), (line, {"Red": "Bo"})]


@pytest.mark.parametrize(("text", "place"), [("FORMAT  WXF\n", ""), ("START{ 1. C2.5", "START{ 1. C2.5")])
def test_moves_need_their_braces(text, place):
    error = refusal(feen.read, text)
    assert (error.code, marked(error), '"}END"' in error.message) == ("InvalidField", place, True)


def test_one_text_cannot_hold_two_games():
    assert refusal(feen.read, GAME + GAME).offset == len(GAME)


def test_wxfs_headers_with_any_space_or_line_ending():
    [reading] = read_file("FORMAT  WXF\rRED\xa0Ann Lee\rEVENT   Open\rSTART{\r 1. C2.5 }END\r")
    assert dict(reading.record.tags) == {"Red": "Ann Lee", "Event": "Open"}


def test_wxf_keeps_the_tags_that_it_has_names_for():
    writing = feen.convert('[Red "Ann"][Red_2 "x"]\n1. C2=5 *', "wxf", moves=True)
    assert ("\nRED     Ann\n" in writing.text, "Red_2" in str(writing.notes)) == (True, True)


def test_wxfs_own_start():
    tree = feen.read("FORMAT WXF\nFEN 3k5/9/9/9/9/9/9/9/9/4K4 b\nSTART{ 1. ... k4+1 }END").tree
    assert (feen.to_xiangqi_fen(tree.record)[:26], lines_of(tree)) == (
        "3k5/9/9/9/9/9/9/9/9/4K4 b ",
        [["K4+1"]],
    )

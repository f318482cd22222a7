"""Reading the record and the moves in a link from the editor."""

import base64
import json
import zlib
from urllib.parse import quote

import pytest

import feen
from tests.helpers import CHESS, refusal

LINK = "https://example.org/editor/#" + quote(CHESS)
GAME = (
    "{ [%cal Ge2e4] Start } 1. e4 $1 { [%clk 0:05:00] Best } ({ Or } 1. d4 d5) 1... e5 (1... c5) 2. Nf3 1-0"
)
CORNER_KINGS = "k7/8/8/8/8/8/8/K7"


def packed(data):
    return base64.urlsafe_b64encode(zlib.compress(json.dumps(data).encode())).decode().rstrip("=")


def link(pgn):
    return f"{LINK}&tree={packed(feen.read(pgn).tree.to_dict())}"


def movetext(tree):
    return " ".join(feen.write(tree, "pgn").text.partition("\n\n")[2].split())


def record(text, **options):
    return feen.read(text, **options).record


def test_the_whole_tree_comes_back():
    assert movetext(feen.read(link(GAME)).tree) == movetext(feen.read(GAME).tree)


@pytest.mark.parametrize("ply", [1, 3, "last"])
def test_a_ply_counts_only_the_main_lines_moves(ply):
    assert feen.read(link(GAME), ply=ply).position == feen.read(GAME, ply=ply).position


def test_the_result_is_no_move():
    assert "to keep the 2 moves" in feen.convert(link("1. e4 e5 1-0"), "fen").notes[-1].message


def test_the_moves_start_at_the_node_that_was_shown():
    tree = feen.read("1. e4 { Best } e5 2. Nf3").tree
    text = f"#{quote(str(tree.children[0].record.position))}&at=1&tree={packed(tree.to_dict())}"
    read = feen.read("https://example.org/" + text).tree
    assert (read.comment, [node.move for node in read.main_line()]) == ("Best", ["e5", "Nf3"])


def test_more_holds_the_tags_and_cannot_replace_the_position():
    more = quote(json.dumps({"tags": [["Event", "a&b", ""]], "position": "k^2K^ / W/w"}))
    record = feen.read(f"{LINK}&more={more}").record
    assert (str(record.position), record.tags) == (CHESS, {"Event": "a&b"})


@pytest.mark.parametrize(
    ("text", "name"),
    [
        (f"{LINK}&clock=-1", "clock"),
        (f"{LINK}&number=x", "number"),
        (f"{LINK}&more=3", "more"),
        (f"{LINK}&tree=AAAA", "tree"),
        (f"{LINK}&tree={packed([1])}", "tree"),
        (f"{link('1. e4 e5')}&at=3", "at"),
        (f"{link('1. e4 e5')}&at=x", "at"),
    ],
    ids=range(7),
)
def test_the_damaged_parameter_is_named(text, name):
    error = refusal(feen.read, text)
    assert (error.code, error.message) == ("InvalidField", f'the link is damaged after "&{name}="')


@pytest.mark.parametrize(
    "text",
    [
        "xiangqi: 3k5/9/9/9/9/9/9/9/9/R3K4 w - - 0 1 moves a0a1",
        "xiangqi: 3k5/9/9/9/9/9/9/9/R8/R3K4 w - - 0 1 moves a1a2",
        "position startpos moves 7g7f 3c3d",
        '[Variant "bughouse"]\n\n1. e4 e5',
    ],
)
def test_a_link_has_the_moves_of_any_game(text):
    tree = feen.read(text).tree
    address = f"#{quote(str(tree.record.position))}&game={tree.record.game.id}&tree={packed(tree.to_dict())}"
    moves = [node.move for node in feen.read("https://example.org/" + address).tree.main_line()]
    assert moves == [node.move for node in tree.main_line()] != []


def test_a_share_link_carries_the_record():
    link = "https://example.org/#k%5E7/8/8/8/8/8/8/K%5E7%20/%20w/W&game=atomic&clock=4&move=17"
    assert (record(link).game.id, feen.to_fen(record(link))) == ("atomic", "k7/8/8/8/8/8/8/K7 b - - 4 17")
    assert "damaged" in refusal(feen.read, link + "x").message
    assert "damaged" in refusal(feen.read, link + "&more=[").message


def test_a_share_links_caption_may_quote_a_board():
    link = f"https://example.org/#k^7/8/8/8/8/8/8/K^7%20/%20W/w&caption=not%20{CORNER_KINGS}%20w"
    assert feen.to_fen(feen.read(link)) == f"{CORNER_KINGS} w - - 0 1"

"""Files joined with cat, games that share a line, and the comments between games."""

import io
from itertools import product

import pytest

import feen
from tests.cli.running import feen as run
from tests.editor.test_saving import opening_with, saved_text
from tests.helpers import marked, refusal

ENDS = ["*", "1-0", "0-1", "1/2-1/2", "½-½"]
SEAMS = ["", " ", "\ufeff", "\x1a", "\n\ufeff", "\r\n", "\x1a\ufeff"]


def games(text, format=None):
    trees = [each.tree for each in feen.read_all(io.StringIO(text, newline=""), format)]
    return [
        (tree.record.tags.get("White"), tree.comment, *(n.move for n in tree.main_line())) for tree in trees
    ]


def movetext(text):
    return feen.convert(text, "pgn", moves=True).text.partition("\n\n")[2]


@pytest.mark.parametrize(
    ("first", "second", "ends"), [("e4", "d4", ENDS), ("32-28", "31-27", [*ENDS, "2-0", "1-1", "0-2"])]
)
def test_joined_files_read_as_each_does_alone(first, second, ends):
    heads = ['[White "B"]\n\n', '[White "B"] ', "", '{on B}\n[White "B"]\n', '% B\n[White "B"]\n']
    for end, seam, head in product(ends, SEAMS, heads):
        one, two = f'[White "A"]\n\n1. {first} {end}', f"{head}1. {second} {end}"
        # After a space, a comment is about the game on whose line it is.
        if not (seam == " " and head[:1] == "{"):
            assert games(one + seam + two) == games(one) + games(two), (one, seam, two)


@pytest.mark.parametrize(
    ("text", "found"),
    [
        ('[White "A"]\n1. e4[White "B"]\n1. d4', [("A", "", "e4"), ("B", "", "d4")]),
        ('[White "A"]\n1. e4 {x\ny}[White "B"]\n1. d4', [("A", "", "e4"), ("B", "", "d4")]),
        ('[White "A"][White "B"] 1. d4 *', [("A", ""), ("B", "", "d4")]),
        ('[White "A"] 1. e4 * {b} [White "B"] 1. d4 *', [("A", "", "e4"), ("B", "b", "d4")]),
        ('[White "1-0 1. a"] 1. e4 {1-0 [White "B"]} e5 *', [("1-0 1. a", "", "e4", "e5")]),
        ('1. e4 {a\nb 1-0 1. d4\n} e5 ; * [White "B"]', [(None, "", "e4", "e5")]),
        ("1. 32-28 * 31-27 2-0 33-28", [(None, "", "32-28"), (None, "", "31-27"), (None, "", "33-28")]),
        ("1. 32-28* 19-23*1. 31-27", [(None, "", "32-28", "19-23"), (None, "", "31-27")]),
        ('[White "A"]\n1. 32-28 0-0[White "B"]\n1. 31-27', [("A", "", "32-28"), ("B", "", "31-27")]),
    ],
)
def test_games_that_share_a_line(text, found):
    assert games(text) == found


def test_a_line_of_games_may_be_longer_than_what_is_read_at_once():
    game = '[White "A"] 1. e4 {' + "x" * 300 + "} 1-0 "
    assert games(game * 700) == [("A", "", "e4")] * 700


@pytest.mark.parametrize(
    ("between", "below", "above"),
    [
        ("*\n\n{b}\n", "", "b"),
        ("*\n\n{b}\n\n", "", "b"),
        ("*\n{b}\n", "", "b"),
        ("*\n\n{b\n\nc}\n; d\n{e}\n", "", "b\n\nc d e"),
        ("* {a}\n{b}\n", "a", "b"),
        ("* {a\na}\n", "a\na", ""),
        ("*\n{a}\n\n{b}\n", "a", "b"),
        ("*\n\ufeff{b}\n\n", "", "b"),
        ("\n{a}\n", "a", ""),
        ("\n\n{a}\n\n{b}\n", "a", "b"),
    ],
)
def test_a_comment_between_games_belongs_to_the_nearer(between, below, above):
    one, two = feen.read_all(io.StringIO(f'[White "A"]\n\n1. e4 {between}[White "B"]\n\n1. d4 *\n'))
    assert (one.tree.children[0].comment, two.tree.comment) == (below, above)


def test_the_editor_keeps_a_comment_with_its_game():
    first, second = '[White "A"]\n\n1. e4 *\n\n', '% two\n{Notes on B}\n[White "B"]\n\n1. d4 *\n'
    do = opening_with(first + second)
    assert saved_text(do) == (first + second, [])
    do("change_list", change="delete")
    assert saved_text(do) == (second, [])


def test_the_editor_parts_joined_games_by_an_empty_line():
    do = opening_with('[White "A"]\r\n1. e4 *[White "B"]\r\n1. d4 *')
    assert saved_text(do)[0] == '[White "A"]\r\n1. e4 *\r\n\r\n[White "B"]\r\n1. d4 *\r\n\r\n'


@pytest.mark.parametrize("above", ["% made by {a program}\n", "%\n% b\n\n", "\ufeff%a\r\n"])
@pytest.mark.parametrize(
    ("game", "move"), [('[White "A"]\n1. e4', "e4"), ("1. e4 *", "e4"), ("1. 32-28", "32-28")]
)
def test_a_text_may_start_with_an_escaped_line(above, game, move):
    tree = feen.read(above + game).tree
    assert (tree.comment, tree.children[0].move) == ("", move)
    assert games(above + game)[0][1:] == ("", move)


@pytest.mark.parametrize(
    "text",
    [
        "1. e4 { a } ({ b } 1. d4) { c } 1... e5 { d } *",
        "1. e4 (1. d4 d5 (1... f5) { a } 2. c4) 1... e5 *",
        "1. e4 { a } (1. d4) { b } 1-0",
        "1. 32-28 { a } (1. 31-27) { b } 2-0",
    ],
)
def test_a_comment_after_a_variation_stays_after_it(text):
    assert movetext(text) == text


def test_what_follows_a_variation_and_has_no_place_there():
    assert movetext("1. e4 (1. d4) {or} (1. c4) *") == "1. e4 (1. d4) ({ or } 1. c4) *"
    assert (
        movetext("1. e4 (1. d4) {a [%clk 0:01:00]} e5") == "1. e4 { [%clk 0:01:00] } (1. d4) { a } 1... e5 *"
    )
    assert movetext("1. e4 (1. d4 (1. c4) {a}) {b} *") == "1. e4 { b } (1. d4 { a }) (1. c4) *"


@pytest.mark.parametrize(
    ("tag", "moves", "is_wrong"),
    [
        ("1-0", "1. e4 0-1", True),
        ("1-0", "1. e4 *", True),
        ("*", "1. e4 1/2-1/2", True),
        ("1-0", "0-1", True),
        ("2-0", "1. 32-28 1-1", True),
        ("0-0", "1. 32-28 2-0", True),
        ("1-0", "1. e4", False),
        ("?", "1. e4 1-0", False),
        ("½-½", "1. e4 1/2", False),
        ("2-0", "1. 32-28 1-0", False),
        ("2-0", "1. 32-28 *", False),
    ],
)
def test_lint_compares_the_two_results(tag, moves, is_wrong):
    status, out, errors = run("lint", "--moves", stdin=f'[Result "{tag}"]\n\n{moves}\n'.encode())
    assert (status, "but the tag Result is" in out + errors) == (is_wrong, is_wrong)


def test_one_text_still_holds_one_game():
    assert marked(refusal(feen.read, "1. e4 * 1. d4 *")) == "d4"


def test_tags_of_two_games_may_fill_a_line():
    assert games('[White "A"][White "B"]\n1. d4 *\n') == [("A", ""), ("B", "", "d4")]


def test_a_comment_that_never_ends_does_not_hold_up_the_file():
    errors = []
    text = '[White "A"]\n1. e4 *\n{' + ("x" * 999 + "\n") * 1100 + '\n[White "B"]\n1. d4 *\n'
    assert [each.line for each in feen.read_all(io.StringIO(text), on_error=errors.append)] == [1104]
    assert [error.code for error in errors] == ["InputTooLong"]


def test_an_edited_game_keeps_the_escaped_lines_above_it():
    do = opening_with('% by hand\n[White "A"]\n\n1. e4 *\n')
    do("tag", old="White", name="White", value="C")
    text = saved_text(do)[0]
    assert (text.startswith("% by hand\n[Event"), '[White "C"]' in text) == (True, True)

"""The tags, the numbers, the lines and the result that a written PGN has."""

import io
import re

import chess.pgn
import pytest

import feen
from tests.helpers import CHESS_FEN, codes, refusal

START = feen.read(CHESS_FEN).record
ROSTER = ["Event", "Site", "Date", "Round", "White", "Black", "Result"]


def tags_of(writing):
    return dict(re.findall(r'^\[(\S+) "(.*)"\]$', writing.text, re.MULTILINE))


def movetext(writing):
    return writing.text.partition("\n\n")[2]


@pytest.mark.parametrize(
    ("given", "written", "notes"),
    [
        ({"Mood": 'a "b" \\'}, {"Mood": 'a \\"b\\" \\\\'}, ""),
        ({"Mood": "two\nlines"}, {"Mood": "two lines"}, "CharactersReplaced"),
        ({"My mood": "a"}, {"My_mood": "a"}, "CharactersReplaced"),
        ({"1st": "a"}, {"Tag_1st": "a"}, "CharactersReplaced"),
        ({"Setup": "a"}, {"Tag_Setup": "a"}, "CharactersReplaced"),
        ({"sfen": "a"}, {"Tag_sfen": "a"}, "CharactersReplaced"),
        ({"気分": "a"}, {}, "ExtrasDropped"),
        ({"My_mood": "a", "My mood": "b"}, {"My_mood": "a"}, "ExtrasDropped"),
        ({"Result": "34-30"}, {"Outcome": "34-30"}, ""),
        ({"Variant": "Standard"}, {"Variant": "Standard"}, ""),
        ({"Variant": "My rules"}, {"Variant": "My rules"}, ""),
        ({"Variant": "Atomic"}, {"Variant": "Standard"}, "ExtrasDropped"),
        ({"variant": "Atomic"}, {"variant": "Standard"}, "ExtrasDropped"),
    ],
)
def test_tags_are_fitted_to_pgn(given, written, notes):
    writing = feen.write(feen.MoveTree(START.replace(tags=given)).add("e4"), "pgn")
    tags = tags_of(writing)
    assert (list(tags)[:7], tags["Result"]) == (ROSTER, "*")
    assert (dict(list(tags.items())[7:]), codes(writing.notes)) == (written, notes)


def test_python_chess_reads_a_corrected_variant_tag_as_chess():
    writing = feen.write(feen.MoveTree(START.replace(tags={"Variant": "Atomic"})).add("e4"), "pgn")
    game = chess.pgn.read_game(io.StringIO(writing.text))
    assert (type(game.board()), game.board().chess960, game.errors) == (chess.Board, False, [])


@pytest.mark.parametrize(("second", "notes"), [("A", ""), ("B", "ExtrasDropped")])
def test_a_tag_that_repeats_has_its_last_value_and_a_note_if_they_differ(second, notes):
    writing = feen.convert(f'[Annotator "A"]\n[Annotator "{second}"]\n1. e4 *', "pgn", moves=True)
    assert (tags_of(writing)["Annotator"], codes(writing.notes)) == (second, notes)


@pytest.mark.parametrize(
    ("text", "has_fen"),
    [
        (CHESS_FEN, False),
        (CHESS_FEN.replace("0 1", "0 5"), True),
        (CHESS_FEN.replace("KQkq", "Qk"), True),
        (f"chess960: {CHESS_FEN}", True),
    ],
)
def test_a_game_has_a_fen_unless_it_starts_as_usual(text, has_fen):
    tags = tags_of(feen.write(feen.read(text).tree.add("e4"), "pgn"))
    assert ("FEN" in tags, "SetUp" in tags) == (has_fen, has_fen)


@pytest.mark.parametrize(
    ("text", "moves", "written"),
    [
        ("k7/8/8/8/8/8/P7/K7 w - - 0 12", ["Kb1", "Kb8"], "12. Kb1 Kb8 *"),
        ("k7/8/8/8/8/8/P7/K7 b - - 0 12", ["Kb8", "Kb1"], "12... Kb8 13. Kb1 *"),
        ("k7/8/8/8/8/8/P7/K7 b - -", ["Kb8", "Kb1"], "1... Kb8 2. Kb1 *"),
        ("k8/9/9/9/9/9/9/9/K8 b - 23", ["9i8i", "9a8a"], "12. Kb1 Kb9 *"),
        ("k8/9/9/9/9/9/9/9/K8 w - 24", ["9a8a", "9i8i"], "12... Kb9 13. Kb1 *"),
    ],
)
def test_numbers_go_on_from_the_positions(text, moves, written):
    assert movetext(feen.write(feen.read(text).tree.add(*moves), "pgn")) == written


def test_lines_are_filled_to_79_characters():
    for length in range(60, 75):
        comment = "x" * length
        text = movetext(feen.write(feen.MoveTree(START).add("e4", comment=comment), "pgn"))
        whole = f"1. e4 {{ {comment} }} *"
        assert (text.replace("\n", " "), "\n" in text) == (whole, len(whole) > 79)


def test_a_first_comment_that_is_longer_than_a_line_stays_whole():
    text = f"{{ {'word ' * 30}}}\n1. e4 *"
    assert movetext(feen.convert(text, "pgn", moves=True)) == text


@pytest.mark.parametrize(
    ("tag", "ending", "tag_after", "ending_after"),
    [
        ("*", "1-0", "1-0", "1-0"),
        ("0-1", "*", "0-1", "0-1"),
        ("0-1", "1-0", "0-1", "1-0"),
        ("*", "*", "*", "*"),
    ],
)
def test_the_result_and_its_tag_fill_each_other(tag, ending, tag_after, ending_after):
    writing = feen.convert(f'[Result "{tag}"]\n1. e4 {ending}', "pgn", moves=True)
    assert (tags_of(writing)["Result"], movetext(writing)) == (tag_after, f"1. e4 {ending_after}")
    assert writing.notes == ()


def test_a_resignation_in_a_variation_is_not_the_games_result():
    kif = "1 ７六歩(77)\n2 ３四歩(33)\n\n変化：2手\n2 ８四歩(83)\n3 投了\n"
    writing = feen.convert(kif, "pgn", moves=True)
    assert (tags_of(writing)["Result"], movetext(writing)[-2:]) == ("*", " *")
    assert 'PGN has no word for the ending "投了"' in map(str, writing.notes)


def test_an_endings_comment_is_kept_but_not_its_time():
    writing = feen.convert("1 ５八玉(59)\n2 投了 ( 0:05/00:00:05)\n*too soon\n", "pgn", moves=True)
    assert movetext(writing) == "1. Ke2 { too soon } 1-0"


def test_comments_with_pgns_own_signs_get_one_note():
    tree = feen.MoveTree(START).add("e4", comment="a } b").add("e4", "e5", comment="[%clk 1]\n[c")
    writing = feen.write(tree, "pgn")
    assert movetext(writing) == "1. e4 { a ) b } 1... e5 { [ %clk 1] [c } *"
    assert codes(writing.notes) == "CharactersReplaced"


@pytest.mark.parametrize("second", ["", "XX[c}]"])
def test_commands_with_pgns_own_signs_get_one_note(second):
    writing = feen.convert(f"(;SZ[9];B[aa]N[a [b\\]];W[bb]{second})", "pgn", moves=True)
    assert "{ [%N a (b)] }" in writing.text
    assert codes(writing.notes) == "CharactersReplaced"


def test_variations_side_by_side_do_not_count_as_deep():
    text = "1. e4 " + "(1. d4) " * 1001 + "*"
    assert feen.convert(text, "pgn", moves=True).text.count("(") == 1001


@pytest.mark.parametrize(
    ("tags", "move", "names"),
    [
        ({}, "炮二平五", {"Game", "Red"}),
        ({"Format": "ICCS"}, "H2-E2", {"Game", "Red"}),
        ({"Format": "WXF"}, "C2.5", {"Game", "Red"}),
        ({"White": "A"}, "炮二平五", {"Game", "White"}),
        ({"Variant": "xiangqi"}, "Che3", {"Variant", "White"}),
        ({"Variant": "xiangqi", "Red": "A"}, "炮二平五", {"Variant", "Red"}),
    ],
)
def test_xiangqis_tags_suit_its_notation(tags, move, names):
    record = feen.Record(feen.start_position("xiangqi"), "xiangqi").replace(tags=tags)
    writing = feen.write(feen.MoveTree(record).add("炮二平五"), "pgn")
    assert movetext(writing).replace("=", ".") == f"1. {move} *"
    assert tags_of(writing).keys() & {"Game", "Variant", "Red", "White"} == names


@pytest.mark.parametrize(("game", "variant"), [("xiangqi", "xiangqi"), ("kingofthehill", "King of the Hill")])
def test_the_variant_tag_has_the_name_that_sites_use(game, variant):
    assert tags_of(feen.write(feen.Record(feen.start_position(game), game), "pgn"))["Variant"] == variant


def test_a_game_whose_title_is_not_ascii_is_named_by_its_id():
    game = next(game for game in feen.games() if not game.title.isascii())
    assert tags_of(feen.write(feen.Record(game.start, game), "pgn"))["Variant"] == game.id


def test_a_game_of_ones_own_has_a_fen_and_no_variant_tag():
    tags = tags_of(feen.write(feen.read("custom: z1/2 w").tree, "pgn"))
    assert (tags["FEN"].split()[0], "Variant" in tags) == ("z1/2", False)


def test_a_position_of_draughts_is_written_as_pdn_which_has_no_counters():
    writing = feen.convert("W:W46:B5:H3:F40", "pgn")
    assert (tags_of(writing)["GameType"], tags_of(writing)["FEN"]) == ("20", "W:W46:B5")
    assert codes(writing.notes) == "CountersDropped"


@pytest.mark.parametrize(("result", "name"), [("34-30", "Result"), ("adjourned", "Outcome")])
def test_othellos_result_may_be_a_score(result, name):
    assert tags_of(feen.write(feen.read("f5").record.replace(tags={"Result": result}), "pgn"))[name] == result


def test_variations_deeper_than_can_be_read_are_not_written():
    def nested(depth):
        """Each pass is a variation within the one before."""
        opened = "".join(f"(;{'BW'[at % 2]}[aa])(;{'BW'[at % 2]}[]" for at in range(depth))
        return feen.read(f"(;SZ[2]{opened}{')' * depth})").tree

    assert feen.write(nested(1000), "pgn").text.count("(") == 1000
    assert refusal(feen.write, nested(1001), "pgn").message == "variations can be at most 1,000 deep"


@pytest.mark.parametrize(("last", "notes"), [("x", []), ("y", ['tag that repeats: "Annotator"'])])
def test_a_tag_that_repeats_is_written_with_its_last_value(last, notes):
    text = f'[Annotator "x"]\n[Annotator "{last}"]\n\n1. e4 *'
    writing = feen.convert(text, "pgn", moves=True)
    assert (writing.text.count("Annotator"), f'[Annotator "{last}"]' in writing.text) == (1, True)
    assert [note.message.partition(" of each ")[2] for note in writing.notes] == notes
    assert 'FEEN has no place for the tag "Annotator"' in [note.message for note in feen.read(text).notes]

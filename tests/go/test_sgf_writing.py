"""The properties and the lines of a written SGF."""

import pytest
from sgfmill import sgf

import feen
from tests.helpers import codes, refusal

HEAD = "(;GM[1]FF[4]CA[UTF-8]SZ[9]"
EMPTY = feen.read("(;SZ[9])").record


def from_pgn(movetext):
    return feen.convert(f'[Variant "go9"]\n{movetext}', "sgf", moves=True)


@pytest.mark.parametrize(
    ("tags", "properties", "notes"),
    [
        ({"Event": "?", "Date": "????.??.??"}, "", ""),
        ({"RE": "?"}, "RE[?]", ""),
        ({"Event": "go9"}, "EV[go9]", ""),
        ({"Variant": "go9"}, "", ""),
        ({"Variant": "Capture Go"}, "", "ExtrasDropped"),
        ({"B": "aa"}, "", "ExtrasDropped"),
        ({"AW": "aa"}, "", "ExtrasDropped"),
    ],
)
def test_a_tag_is_written_unless_it_says_nothing_or_would_change_the_board(tags, properties, notes):
    writing = feen.write(EMPTY.replace(tags=tags), "sgf")
    assert (writing.text, codes(writing.notes)) == (f"{HEAD}{properties})", notes)


@pytest.mark.parametrize("command", ["[%B bb]", "[%AW bb]", "[%C words]"])
def test_a_command_cannot_pose_as_a_move_a_stone_or_a_comment(command):
    writing = from_pgn(f"1. A9 {{ {command} }} *")
    assert (writing.text, codes(writing.notes)) == (f"{HEAD}\n;B[aa])", "ExtrasDropped")


def test_an_empty_board_with_white_to_move_says_so():
    assert feen.convert("9/9/9/9/9/9/9/9/9 / g/G", "sgf").text == f"{HEAD}PL[W])"


def test_an_empty_list_of_points_comes_back():
    assert feen.convert("(;SZ[9];B[aa]VW[]DD[])", "sgf", moves=True) == feen.Writing(
        f"{HEAD}\n;B[aa]VW[]DD[])", ()
    )


def test_every_judgement_comes_back_without_a_note():
    judgements = "TE[1]BM[1]TE[2]BM[2]IT[]DO[]DM[1]UC[1]GW[1]GB[1]GW[2]GB[2]"
    writing = from_pgn("1. A9 $1 $2 $3 $4 $5 $6 $10 $13 $16 $17 $18 $19 *")
    assert writing == feen.Writing(f"{HEAD}\n;B[aa]{judgements})", ())


def test_a_result_after_the_moves_is_no_move_but_the_games_result():
    writing = from_pgn("1. A9 1-0")
    nodes = sgf.Sgf_game.from_string(writing.text).get_main_sequence()
    assert [node.get_move() for node in nodes if node.get_move()[0]] == [("b", (8, 0))]
    assert (sgf.Sgf_game.from_string(writing.text).get_winner(), writing.notes) == ("w", ())
    contradicted = from_pgn('[RE "B+R"]\n1. A9 1-0')
    assert list(map(str, contradicted.notes)) == ['SGF has no word for the ending "1-0"']


def test_each_variation_starts_a_line_and_closes_once():
    writing = feen.convert("(;SZ[9];B[aa](;W[bb];B[cc])(;W[dd](;B[ee])(;B[ff];W[gg])))", "sgf", moves=True)
    assert writing.text.splitlines() == [
        HEAD,
        ";B[aa]",
        "(;W[bb];B[cc])",
        "(;W[dd]",
        "(;B[ee])",
        "(;B[ff];W[gg])))",
    ]


def test_a_long_game_is_in_lines_of_twelve_moves():
    moves = [
        f";{color}[{column}{row}]"
        for row in "ace"
        for column, color in zip("abcdefgh", "BW" * 4, strict=True)
    ]
    text = feen.convert(f"(;SZ[9]{''.join(moves)};B[ii])", "sgf", moves=True).text
    assert text.splitlines() == [HEAD, "".join(moves[:12]), "".join(moves[12:]), ";B[ii])"]


def test_a_piece_that_is_no_stone_is_refused_by_its_point():
    error = refusal(feen.write, EMPTY.replace(position=feen.parse("K8/9/9/9/9/9/9/9/9 / G/g")), "sgf")
    assert (error.code, "on a9, which is no stone" in error.message) == ("UnsupportedPiece", True)


def test_a_board_of_another_size_than_its_games_is_refused():
    error = refusal(feen.write, EMPTY.replace(position=feen.parse("5/5/5/5/5 / G/g")), "sgf")
    assert (error.code, "on a board of another size" in error.message) == ("UnsupportedShape", True)


def test_an_illegal_move_in_a_variation_is_kept_with_a_note():
    writing = feen.convert("(;SZ[9];B[aa](;W[bb])(;B[cc]))", "sgf", moves=True)
    assert writing.text.endswith("(;B[cc]))")
    [note] = writing.notes
    assert note.message.startswith('move 2, "B[cc]", was played although it is illegal')

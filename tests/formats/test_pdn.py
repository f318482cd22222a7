"""Draughts's FEN and PDN, and what in them says which kind of draughts is meant."""

import io

import pytest

import feen
from tests.cli.running import feen as run
from tests.formats.samples import STUDY
from tests.helpers import CHESS_FEN, codes, marked, refusal

START = "W:W31-50:B1-20"


def fen(value):
    return feen.write(value, "draughts").text


def moves(tree):
    return [node.move for node in tree.main_line()]


@pytest.mark.parametrize(
    ("text", "game", "written", "notes"),
    [
        ("B:WK46,09:B05,K12.", "draughts", "B:W9,K46:B5,K12", "Unwrapped"),
        ("W:BK1-3:W33", "draughts", "W:W33:BK1,K2,K3", ""),
        ("W: W 33, 34 : B", "draughts", "W:W33,34:B", ""),
        ("W:W32:B1", "checkers", "W:W32:B1", "GameAssumed"),
        ("W:W5", "checkers", "W:W5:B", "GameAssumed"),
        ("B:BK46,7", "draughts", "B:W:B7,K46", ""),
        ("W::", "checkers", "W:W:B", "GameAssumed"),
        ("?:W29:B4", "checkers", "B:W29:B4", "FieldsAssumed GameAssumed"),
        ("B:Wc3,Ka1:Bh8,b6", "russian-draughts", "B:WKa1,c3:Bb6,h8", ""),
        ("brazilian-draughts: W:W29:B4", "brazilian-draughts", "W:Wa1:Bh8", "Unwrapped ExtrasDropped"),
        ('[FEN "W:W50:B1"]', "draughts", "W:W50:B1", "Unwrapped"),
        ("W:W28:B5:H3:F40", "checkers", "W:W28:B5", "GameAssumed CountersDropped"),
    ],
)
def test_fen(text, game, written, notes):
    writing = feen.convert(text, "draughts")
    assert (feen.read(text).record.game.id, writing.text, codes(writing.notes)) == (game, written, notes)


@pytest.mark.parametrize(
    ("text", "game", "span", "words"),
    [
        ("W:W31,51:B1", None, "51", "no dark square"),
        ("W:W31,0:B1", None, "0", "no dark square"),
        ("W:W33:B1", "checkers", "33", "in Checkers"),
        ("W:Wa1,a2:Bh8", None, "a2", "no dark square"),
        ("W:W5-9:B7", None, "7", "twice"),
        ("W:W9-5:B1", None, "9-5", "a range"),
        ("W:W5,P6:B1", None, "P6", "not a square"),
        ("W:W31;B1", None, "31;B1", "not a square"),
        ("W:W5:B1:X3", None, ":X3", "one list"),
        ("W:W5:W6", None, ":W6", "one list"),
        (START, "chess", "", "cannot be read as Chess"),
    ],
)
def test_a_bad_fen(text, game, span, words):
    error = refusal(feen.read, text, "draughts", game)
    assert (marked(error), words in error.message) == (span, True), error.message
    assert refusal(feen.read, text, game=game).message == error.message


def test_what_fen_cannot_hold():
    small = feen.read("W:W28:B23", game="draughts")
    assert (small.notes, codes(feen.write(small.record, "draughts").notes)) == ((), "ExtrasDropped")
    assert "cannot hold Chess" in refusal(feen.convert, CHESS_FEN, "pdn").message
    stray = feen.read("8/8/8/8/8/8/8/1M6 / D/d").record
    assert "b1, which is a light square" in refusal(fen, stray).message
    assert refusal(stray.legal_moves).code == "UnknownMoves"
    assert codes(feen.convert("8/8/8/8/8/8/8/M7 m/ D/d", "draughts").notes) == "HandPiecesDropped"


def test_a_null_move_is_kept():
    tree = feen.read('[GameType "20"]\n1. -- 19-23 *').tree
    assert moves(tree) == moves(feen.read(feen.write(tree, "pdn").text).tree) == ["--", "19-23"]


def test_a_study_comes_back():
    tree = feen.read(STUDY).tree
    first = tree.children[0]
    assert (tree.comment, first.glyphs, [each.move for each in first.children]) == (
        "A quiet start",
        (1,),
        ["19-23", "18-23"],
    )
    writing = feen.write(tree, "pdn")
    assert " ".join(writing.text.partition('[Result "2-0"]')[2].split()) == (
        '[GameType "20"] { A quiet start } 1. 32-28 $1 19-23 (1... 18-23 $2 { loose } 2. 33-29) '
        "2. 28x19 { [%clk 0:05:00] } 2... 14x23 2-0"
    )
    again = feen.read(writing.text)
    assert (again.format, writing.notes, feen.write(again.tree, "pgn")) == ("pdn", (), writing)
    assert moves(feen.read(feen.write(tree, "csv").text, "csv").tree) == moves(tree)
    assert feen.MoveTree.from_dict(tree.to_dict()) == tree


@pytest.mark.parametrize(
    ("text", "game", "line", "is_assumed"),
    [
        ("1. 32-28 19-23 2. 28x19 1-1", "draughts", "32-28 19-23 28x19", False),
        ("32-28 19-23", "draughts", "32-28 19-23", False),
        (
            "  1. 31-27 17-21(?!) 2. 3731 11-17 3. 41-37  6-11 4. 46-41  1- 6*",
            "draughts",
            "31-27 17-21 37-31 11-17 41-37 6-11 46-41 1-6",
            False,
        ),
        ("1. 11-15 22-18 2. 15-22* 25-18 0-1", "checkers", "11-15 22-18 15x22 25x18", True),
        ('[Red "A"]\n\n1. 09-13 {1 - 2} *', "checkers", "9-13", True),
        ('[GameType "21,B,8,8,N1,0"]\n1. f6-e5', "checkers", "11-15", False),
        ("1. c3-d4 f6e5 2. d4xf6 g7:e5", "russian-draughts", "c3-d4 f6-e5 d4:f6 g7:e5", False),
        ('[GameType "25"]\n1. cd4 fe5 2. d:f6', "russian-draughts", "c3-d4 f6-e5 d4:f6", False),
        ("1. cd4 fg5 *", "russian-draughts", "c3-d4 f6-g5", False),
        ('[White "A"]\n\n1. ab4', "russian-draughts", "a3-b4", False),
        ('1. 32-28 {not /FEN "W:W28:B23"/} 19-23', "draughts", "32-28 19-23", False),
        ("1. 22-18 11-15", "russian-draughts", "c3-d4 f6-e5", True),
        ('[GameType "26"]\n1. c3-d4 f6-e5 2. d4:f6', "brazilian-draughts", "c3-d4 f6-e5 d4xf6", False),
        ('[Variant "Brazilian"]\n1. c3-d4', "brazilian-draughts", "c3-d4", False),
        ('[FEN "W:W21-32:B1-12."]\n1. c3-d4', "russian-draughts", "c3-d4", False),
        ('[FEN "B:W32:B28"]\n1. ... 28x37 *', "draughts", "28x37", False),
        ('[Event "Forfeit"]\n[GameType "20"]\n0-0', "draughts", "", False),
    ],
)
def test_pdn_as_people_write_it(text, game, line, is_assumed):
    reading = feen.read(text)
    assert (reading.format, reading.record.game.id, moves(reading.tree)) == ("pdn", game, line.split())
    assert ("GameAssumed" in codes(reading.notes)) == is_assumed


def test_a_position_between_the_moves_is_refused_for_what_it_is():
    error = refusal(feen.read, '1. 32-28 /FEN "W:W28:B23"/ 19-23 *')
    assert (marked(error), "set up between the moves" in error.message) == ('/FEN "W:W28:B23"/', True)


def test_a_comment_is_not_respelt():
    assert feen.read("1. 32-28 ; or 31 - 27 (!)\n19-23").tree.children[0].comment == "or 31 - 27 (!)"


def test_a_star_is_a_forced_move_unless_it_ends_the_game():
    assert [node.glyphs for node in feen.read("1. 32-28* 19-23*").tree.main_line()] == [(7,), ()]


def test_a_problem_gives_its_start_and_a_game_its_end():
    assert fen(feen.read('[FEN "W:W28,50:B23"]\n1. 28x19 *').record) == "W:W28,50:B23"
    assert fen(feen.read(f'[FEN "{START}"]\n1. 32-28 *').record).startswith("B:W28,31,33,")
    text = feen.write(feen.read(START).record, "pdn").text
    assert (feen.read(text).position, "FEN" in text) == (feen.start_position("draughts"), True)


@pytest.mark.parametrize(
    ("text", "tag", "last"),
    [
        ("1. 32-28 1-0", "2-0", "2-0"),
        ("1. 32-28 1-1", "1-1", "1-1"),
        ('[Result "1-0"]\n1. 32-28 1-0', "1-0", "1-0"),
        ('[Result "1+ - 1-"]\n1. 32-28 *', "1+ - 1-", "*"),
        ("1. 11-15 0-1", "0-1", "0-1"),
    ],
)
def test_results(text, tag, last):
    written = feen.convert(text, "pdn", moves=True).text
    assert (f'[Result "{tag}"]' in written, written.split()[-1]) == (True, last)


@pytest.mark.parametrize(
    ("tag", "words"),
    [('GameType "40"', "Frisian"), ('GameType "20,W,12,12"', "20,W,12,12"), ('Variant "Frysk"', "Frysk")],
)
def test_other_games_are_refused_by_name(tag, words):
    error = refusal(feen.read, f"[{tag}]\n1. 32-28 *")
    assert (error.code, words in error.message, marked(error)) == ("UnknownGame", True, tag.split('"')[1])


def test_the_game_type_is_kept_true():
    text = '[GameType "25,W,8,8,A0,0"]\n1. c3-d4 *'
    assert "25,W,8,8,A0,0" in feen.convert(text, "pdn", moves=True).text
    other = feen.convert(text, "pdn", game="brazilian-draughts", moves=True)
    assert ('[GameType "26"]' in other.text, codes(other.notes)) == (True, "ExtrasDropped")


def test_files():
    text = f'{STUDY}\n\n1. 32-28 1- 8 0-2\n1. 11-15 *\n\n[FEN "W:W50:B1"]\n1-1\n'
    faults = []
    read = list(feen.read_all(io.StringIO(text), on_error=faults.append))
    assert [(each.line, each.record.game.id) for each in read] == [
        (1, "draughts"),
        (9, "checkers"),
        (11, "draughts"),
    ]
    assert [(fault.line, marked(fault)) for fault in faults] == [(8, "1- 8")]
    for text in f"# starts\n{START}\nW:W33,34:B1,2\n", f'Name,FEN\na,{START}\nb,"W:W33,34:B1,2"\n':
        assert [fen(each.record)[:10] for each in feen.read_all(io.StringIO(text))] == [
            "W:W31,32,3",
            "W:W33,34:B",
        ]


def test_lint_finds_a_fault_in_a_variation():
    status, out, errors = run("lint", "--moves", stdin=STUDY.replace("33-29", "33-24").encode())
    assert (status, 'move 3, "33-24", is no move of a man' in out + errors) == (1, True)
    assert run("lint", "--moves", stdin=STUDY.encode())[0] == 0


@pytest.mark.parametrize(
    ("tags", "game"),
    [
        ('[GameType "English"]', "checkers"),
        ('[GameType ""]', "checkers"),
        ('[Variant ""]', "checkers"),
        ('[Variant "?"]', "checkers"),
        ('[Variant "Standard"]', "checkers"),
        ('[Variant "From Position"]', "checkers"),
        ('[Variant "Checkers"]', "checkers"),
        ('[Variant "Russian draughts"]', "russian-draughts"),
        ('[Variant "brazilian-draughts"]', "brazilian-draughts"),
        ('[Variant "Russian"]\n[GameType "26"]', "brazilian-draughts"),
    ],
)
def test_a_tag_names_the_game_or_leaves_it_to_the_squares(tags, game):
    assert feen.read(f'{tags}\n[FEN "W:W22:B11"]\n*', "pdn").record.game.id == game


def test_the_game_that_is_asked_for_overrules_a_type_that_is_not_read():
    reading = feen.read('[GameType "40"]\n1. 32-28 *', game="draughts")
    assert (reading.record.game.id, reading.tree.children[0].move) == ("draughts", "32-28")


def test_a_variant_that_is_no_kind_of_draughts_is_refused_at_its_tag():
    error = refusal(feen.read, '[Variant "Crazyhouse"]\n1. 32-28 *', "pdn")
    assert (error.code, marked(error)) == ("UnknownGame", "Crazyhouse")
    assert "another game, whose PDN feen does not read" in error.message


@pytest.mark.parametrize(
    ("move", "game"),
    [
        ("20-24", "checkers"),
        ("21-17", "russian-draughts"),
        ("30-26", "russian-draughts"),
        ("31-26", "draughts"),
    ],
)
def test_the_first_square_of_a_game_suggests_its_kind(move, game):
    assert feen.read(f"1. {move} *", "pdn", ply=0).record.game.id == game


@pytest.mark.parametrize(
    ("given", "move", "written"),
    [
        ("20,W,10,10,N2,0", "32-28", "20,W,10,10,N2,0"),
        ("21,B,8,8,N1,0", "11-15", "21,B,8,8,N1,0"),
        ("21,B,8,8,A0,0", "11-15", "21"),
        ("25,W,8,8,N2,0", "c3-d4", "25"),
    ],
)
def test_a_game_type_says_how_squares_are_named_only_if_they_are_written_so(given, move, written):
    writing = feen.convert(f'[GameType "{given}"]\n1. {move} *', "pdn", moves=True)
    assert f'[GameType "{written}"]' in writing.text
    assert codes(writing.notes) == ("" if given == written else "ExtrasDropped")


@pytest.mark.parametrize("variant", ["Standard", "standard", "?"])
def test_a_variant_tag_that_names_no_other_game_stays(variant):
    writing = feen.convert(f'[Variant "{variant}"]\n[GameType "20"]\n1. 32-28 *', "pdn", moves=True)
    assert (f'[Variant "{variant}"]' in writing.text, writing.notes) == (True, ())


def test_a_variant_tag_that_names_another_game_is_made_true():
    record = feen.read("W:W28,50:B23").record.replace(tags={"Variant": "Checkers"})
    writing = feen.write(record, "pdn")
    assert f'[Variant "{record.game.title}"]' in writing.text
    assert list(map(str, writing.notes)) == ['the tag Variant was "Checkers", and now names the game']


def test_the_usual_men_with_the_other_side_to_move_need_their_fen():
    reading = feen.read('[FEN "B:W31-50:B1-20"]\n1... 19-23 *')
    assert reading.position == feen.read("B:W31-50:B1-20").position
    again = feen.read(feen.write(reading.tree, "pdn").text)
    assert (again.position, again.tree.children[0].move) == (reading.position, "19-23")


@pytest.mark.parametrize("field", [":H", ":Hx", ":F1,2"])
def test_a_counter_that_is_no_number_is_refused(field):
    error = refusal(feen.read, f"W:W46:B5{field}", "draughts")
    assert (error.code, marked(error)) == ("InvalidField", field)


def test_a_move_number_of_zero_is_none():
    record = feen.read("W:W46:B5:H0:F0").record
    assert (record.halfmove_clock, record.fullmove_number) == (0, None)

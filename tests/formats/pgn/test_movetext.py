"""PGN's glyphs, comments, variations and results, as they are read."""

import io

import chess
import chess.pgn
import pytest

import feen
from tests.editor.driver import Driver
from tests.files.test_every_line import read
from tests.formats.samples import random_boards
from tests.helpers import CHESS_FEN, codes, fault_in, marked, refusal

BOARDS = list(random_boards(12))
BOARD = "r3k3/8/8/8/8/5N2/8/4K2R"
OPEN_GAME = "rnbqkbnr/pppp1ppp/8/4p3/4P3/8/PPPP1PPP/RNBQKBNR w KQkq - 0 2"


def movetext(text):
    return " ".join(feen.write(feen.read(text).tree, "pgn").text.partition("\n\n")[2].split())


def fen(reading):
    return feen.to_fen(reading.record)


def in_a_file(text, **options):
    return list(feen.read_all(io.StringIO(text), **options))


def bare_moves(board):
    replayed = chess.Board()
    return [replayed.san_and_push(move) for move in board.move_stack]


@pytest.mark.parametrize(
    ("signs", "glyphs"),
    [
        ("!", (1,)),
        ("?!", (6,)),
        ("!!!", (3,)),
        ("⁉", (5,)),
        ("+-", (18,)),
        ("=", (10,)),
        ("!+/-", (1, 16)),
        ("-", ()),
        (" ±", (16,)),
        (" +/=", (14,)),
        (" N", (146,)),
        (" ! $14", (1, 14)),
        (" $255", (255,)),
        (" $1000", ()),
        (" $", ()),
    ],
)
def test_signs_after_a_move_are_its_glyphs(signs, glyphs):
    line = feen.read(f"1. e4{signs} e5 *", "pgn").tree.main_line()
    assert [(node.move, node.glyphs) for node in line] == [("e4", glyphs), ("e5", ())]


@pytest.mark.parametrize(
    ("text", "written"),
    [
        ("1. e4 ; to the end\ne5 *", "1. e4 { to the end } 1... e5 *"),
        ("1. e4 {one} {} {two} *", "1. e4 { one two } *"),
        ("1. e4 {a [%clk  0:01:00 ] b} *", "1. e4 { a b [%clk 0:01:00] } *"),
        ("1. e4 ({why not} 1. d4 d5) e5 *", "1. e4 ({ why not } 1. d4 d5) 1... e5 *"),
        ("1. e4 e5 ({or} c5) *", "1. e4 e5 ({ or } 1... c5) *"),
        ("1. e4 ($142 1. d4) *", "1. e4 (1. d4 $142) *"),
        ("1. e4 ({[%eval 0.2]} 1. d4) *", "1. e4 (1. d4 { [%eval 0.2] }) *"),
        ("1. e4 ({only words}) e5 {last} *", "1. e4 { only words } 1... e5 { last } *"),
        ("1. e4 (1. d4 1-0) e5 *", "1. e4 (1. d4) 1... e5 *"),
        ("1. e4 e5 (1... c5) (1... e6) 2. Nf3 *", "1. e4 e5 (1... c5) (1... e6) 2. Nf3 *"),
        ("1. e4 e5 2. Nf3 1-0 (2. f4)", "1. e4 e5 2. Nf3 (2. f4) 1-0"),
        ("1. e4 1-0 0-1", "1. e4 1-0"),
        ("1. e4 * 0-1", "1. e4 *"),
        ("1. e4 0–1", "1. e4 0-1"),
        ("1. e4 ½", "1. e4 1/2-1/2"),
        ("1. e4 1/2", "1. e4 1/2-1/2"),
        ('[Event "a"]\n0. e4 e5 1. Nf3 *', "1. e4 e5 2. Nf3 *"),
        ('[Event "a"]\n{among}\n[Site "b"]\n1. e4 *', "{ among } 1. e4 *"),
        ('[Event "a"];x\n[Site "b"]\n1. e4 *', "{ x } 1. e4 *"),
    ],
)
def test_each_part_stays_with_its_move(text, written):
    assert movetext(text) == written


def test_a_comment_keeps_its_lines_whatever_ends_them():
    assert feen.read("1. e4 {one\r\ntwo\rthree} *").tree.children[0].comment == "one\ntwo\nthree"


@pytest.mark.parametrize(
    ("text", "before", "place", "words"),
    [
        ("1. e4 1-0 e5", "1. e4 1-0 ", "e5", "follows the game's result"),
        ("1. e4 e5 1. d4", "1. e4 e5 ", "1.", "a second game starts here"),
        ('[Event "a"] 0. e4 e5 Nf3 1. d4', '[Event "a"] 0. e4 e5 Nf3 ', "1.", "a second game starts here"),
        ('1. e4 [Event "b"]', "1. e4 ", "[", "a second game starts here"),
        ("e4 e5\n\nd4 d5", "e4 e5\n\n", "d4", "a second game starts here"),
        ("1. e4 e5)", "1. e4 e5", ")", "closes no variation"),
        ("1. e4 e5}", "1. e4 e5", "}", "closes no comment"),
        ("1. e4 {open", "1. e4 ", "{", "comment never closes"),
        ("1. e4 (1. d4 (1. c4", "1. e4 (1. d4 ", "(", "variation never closes"),
        ("1. e5+- *", "1. ", "e5", "move 1"),
        ('[Event "a"] (1. d4) 1. e4 *', '[Event "a"] (1. ', "d4", "follows no move"),
        ("1. e4 ((1. c4) 1. d4) *", "1. e4 ((1. ", "c4", "follows no move"),
    ],
)
def test_damage_is_pointed_at(text, before, place, words):
    error = refusal(lambda: feen.read(text, "pgn").tree)
    assert (text[: error.offset], marked(error), words in error.message) == (before, place, True)


def test_a_footer_is_left_out_with_a_note():
    reading = feen.read("1. e4 1-0\nwww.example.org")
    assert [node.move for node in reading.tree.main_line()] == ["e4"]
    assert 'the text after the result was left out: "www.example.org"' in map(str, reading.notes)


@pytest.mark.parametrize("more", ["1. d4 *", '[Event "b"]'])
def test_a_footer_does_not_hide_a_second_game(more):
    assert refusal(feen.read, f"1. e4 1-0\nwww.example.org\n{more}").code == "Ambiguous"


@pytest.mark.parametrize(
    "text", ["e4 e5\nd4 d5", "e4 e5 d4\n\nd5", "1. e4 e5\n\nd4 d5", '[Event "a"]\ne4 e5\n\nd4 d5']
)
def test_moves_on_further_lines_go_on_with_the_game(text):
    assert [node.move for node in feen.read(text, "pgn").tree.main_line()] == ["e4", "e5", "d4", "d5"]


@pytest.mark.parametrize(
    ("command", "arrows"),
    [
        ("[%csl Ga1, Rb2]", (("a1", "a1", "green"), ("b2", "b2", "red"))),
        ("[%cal Ba1b2]", (("a1", "b2", "blue"),)),
        ("[%cal Ga1b2,what]", ()),
        ("[%cal Ga1b2,Ga1z9]", ()),
        ("[%other Ga1b2]", ()),
    ],
)
def test_a_command_gives_arrows_only_if_all_are_sound_and_is_never_lost(command, arrows):
    text = f"1. e4 {{ {command} }} *"
    assert feen.read(text).tree.children[0].arrows == arrows
    assert movetext(text) == text.replace(", ", ",")


@pytest.mark.parametrize(
    ("text", "is_noted"),
    [
        ("1. e4 e5 2. Nf3 *", False),
        ("1. e4 e5 {here} 2. Nf3 (2. f4) {later} *", False),
        ("{start} 1. e4 e5 2. Nf3 *", True),
        ("1. e4 {early} e5 2. Nf3 *", True),
        ("1. e4 (1. d4) e5 2. Nf3 *", True),
        ("1. e4 e5 (1... c5) 2. Nf3 *", True),
    ],
)
def test_starting_at_a_ply_notes_what_came_before_it(text, is_noted):
    writing = feen.convert(text, "pgn", ply=2, moves=True)
    assert codes(writing.notes) == ("ExtrasDropped" if is_noted else "")


def test_a_tree_from_a_ply_keeps_that_moves_words_and_arrows_but_not_its_glyph():
    tree = feen.read("1. e4! {good [%cal Gg1f3]} e5 *", ply=1).tree
    assert (tree.move, tree.comment, tree.arrows, tree.glyphs) == (None, "good", (("g1", "f3", "green"),), ())


def test_variations_may_be_1000_deep_and_no_more():
    def nested(depth):
        return "1. e4 " + "(1. d4 " * depth + ")" * depth + " *"

    assert len(feen.read(nested(1000)).tree.children) == 1001
    error = refusal(feen.read, nested(1001))
    assert (error.offset, error.message) == (nested(1001).rindex("("), "variations can be at most 1,000 deep")


@pytest.mark.parametrize("sign", "{}")
def test_a_stray_brace_does_not_close_a_variation(sign):
    assert marked(refusal(feen.read, f"1. e4 (1. d4 {sign} e5 *")) == sign


def test_all_six_english_letters_need_no_translating():
    reading = feen.read("1. Pe4 e5 2. Nf3 Nc6 3. Bc4 Qe7 4. Rg1 Kd8 *", "pgn")
    played = [note.message for note in reading.notes if note.code == "MovesPlayed"]
    assert played == ["this is the position after the last move"]


def test_a_whole_game_says_which_language_its_letters_were_taken_for():
    writing = feen.convert("1. e4 e5 2. Sf3 Sc6 3. Lb5 *", "pgn", moves=True)
    assert writing.text.endswith("\n1. e4 e5 2. Nf3 Nc6 3. Bb5 *")
    assert (codes(writing.notes), "German" in writing.notes[0].message) == ("MovesPlayed", True)


def test_moves_that_are_kept_as_text_keep_their_result_apart():
    writing = feen.convert('[Variant "Bughouse"]\n1. e4! N@f6 1-0', "pgn", moves=True)
    assert (writing.text.endswith("\n1. e4 $1 N@f6 1-0"), codes(writing.notes)) == (True, "FieldsAssumed")
    tree = feen.read(writing.text).tree
    assert [node.get("move") for node in tree.to_dict()["nodes"]] == [None, "e4", "N@f6", None]


def test_a_game_with_no_moves_has_none_to_keep_as_text():
    assert feen.convert('[Variant "Bughouse"]\n*', "pgn", moves=True).notes == ()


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
    assert fault_in("e4 e5\n\nd4 d5")[1] == "d4"
    assert fault_in("e4 e5 Nf4")[1] == "Nf4"
    assert Driver().ask("is_file", text="e4 e5 Nf3")["isFile"]


def test_moves_in_a_label_or_a_cell_are_no_game():
    assert fen(feen.read(f"e4 e5 gambit: {BOARD} w")).startswith(BOARD)
    assert fen(in_a_file(f"moves,fen\ne4 e5,{BOARD} w\n")[0]).startswith(BOARD)


@pytest.mark.parametrize(
    ("written", "plain"),
    [
        ("1.e4 e5 2.♘f3 ♞c6!? 3.Bb5+- a6 4.0-0", "e4 e5 Nf3 Nc6 Bb5 a6 O-O"),
        ("1. e2-e4 a6 2. e5 d5 3. exd6 e.p. cd6 4. Ng1-f3 g8f6", "e4 a6 e5 d5 exd6 cxd6 Nf3 Nf6"),
        ("1. h4 g5 2. hxg5 h6 3. gxh6 Bg7 4. hxg7 a6 5. gxh8Q", "h4 g5 hxg5 h6 gxh6 Bg7 hxg7 a6 gxh8=Q"),
        ("1. h4 g5 2. h:g5 h6 3. gxh6 Bg7 4. hxg7 a6 5. gxh8(N)", "h4 g5 hxg5 h6 gxh6 Bg7 hxg7 a6 gxh8=N"),
        ("1. e4 -- 2. d4 ± ; a remark (\n2… Z0 $14 3 c4 N ½-½", "e4 -- d4 -- c4"),
        ("1. e4 e5 2. d4 Bb4+ 3. Nc3 a6 4. Ne2", "e4 e5 d4 Bb4 Nc3 a6 Ne2"),
    ],
)
def test_san_as_people_write_it(written, plain):
    board = chess.Board()
    for move in plain.split():
        board.push_san(move)
    assert feen.convert(written, "fen").text == board.fen()


@pytest.mark.parametrize(
    ("text", "tags"),
    [
        ('[Annotator "x"]\n[Annotator "y"]\n\n1. e4 e5 *', {"Annotator": "y"}),
        (
            '[Event "Club \\"]\n[Site "a \\"b\\" c\\\\"]\n\n1. e4 e5 *',
            {"Event": "Club \\", "Site": 'a "b" c\\'},
        ),
        ("1. e4 e5 1/2", {}),
        ("1. e4 (\n\n1. d4) e5\n", {}),
    ],
)
def test_pgns_oddities(text, tags):
    assert read(f"{text}\n\n{text}") == ([(OPEN_GAME, tags)] * 2, [])


def test_a_null_move_and_numbers_from_zero():
    assert feen.read("1. e4 <> 2. d4").tree == feen.read("1. e4 -- 2. d4").tree
    from_zero = feen.read(f'[FEN "{CHESS_FEN}"]\n0. e4 e5 1. Nf3 *', ply="last")
    assert from_zero.position == feen.read("1. e4 e5 2. Nf3").position


@pytest.mark.parametrize(
    ("letters", "language"),
    [("K D T L S", "German"), ("R D T F C", "French"), ("R D T A C", "Spanish"), ("Кр Ф Л С К", "Russian")],
)
def test_other_languages_letters(letters, language):
    game = "1. e4 d5 2. exd5 {4}f6 3. {3}b5+ c6 4. dxc6 {1}b6 5. cxb7+ {0}d8 6. bxa8={1} {2}g8"
    reading = feen.read(game.format(*letters.split()))
    assert reading.tree == feen.read(game.format(*"KQRBN")).tree
    assert language in str(reading.notes)


@pytest.mark.parametrize(
    ("tag", "game"), [('GameType "22"', "Italian draughts"), ('초차림 "상마상마"', "janggi")]
)
def test_another_games_record_is_not_chess(tag, game):
    assert game in refusal(feen.read, f"[{tag}]\n\n*").message


def test_commas_part_moves_even_in_a_variation():
    tree = feen.read('[Event "a"]\n\n1. e4,e5 2. Nf3 (2. f4,exf4) Nc6 *').tree
    assert [node.move for node in tree.main_line()] == ["e4", "e5", "Nf3", "Nc6"]
    assert tree.main_line()[1].children[1].children[0].move == "exf4"


def test_an_arrow_off_the_board_is_not_taken_for_one():
    assert feen.read("1. e4 {[%cal Ge2z9]} *").tree.children[0].arrows == ()


def test_a_variation_cannot_open_with_another():
    error = refusal(getattr, feen.read("1. e4 e5 ((1. d4) 1... e6) *"), "tree")
    assert '"d4", starts a variation that follows no move' in error.message


def test_a_pgn_may_have_coordinates_where_ranks_have_one_numbering():
    record = feen.read('[Variant "janggi"]\n\n1. a4a5 a7a6 *').record
    assert (record.pieces()["a5"], record.pieces()["a6"]) == ("P", "p")

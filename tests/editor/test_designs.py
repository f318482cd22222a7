"""The form for a new game. Fairy-Stockfish is the oracle for the file that it gives."""

import re

import pyffish
import pytest

import feen
from tests.editor.driver import Driver, state_of
from tests.editor.test_kept_work import reloaded
from tests.editor.test_lists import names, opening
from tests.games.designer.compare import load_in_engine

CAMEL = {"letter": "c", "name": "Camel", "look": "", "betza": "C", "role": "piece"}


def design(*added, **changes):
    draft = Driver().ask("draft")["draft"]["design"]
    return draft | {"pieces": [*draft["pieces"], *added]} | changes


@pytest.mark.parametrize(
    ("given", "start"),
    [
        (design(CAMEL, files=7, ranks=7), "nbqkrcn/ppppppp/7/7/7/PPPPPPP/NBQKRCN"),
        (design(files=5, ranks=4, double_step=False), "bqknr/5/5/BQKNR"),
        (
            design(files=12, ranks=10, drops=True, title="Chess"),
            "2rnbqkbnr2/pppppppppppp/12/12/12/12/12/12/PPPPPPPPPPPP/2RNBQKBNR2[]",
        ),
        (design(files=3, ranks=5, start="2k/P2/3/1p1/K2 w - -"), "2k/P2/3/1p1/K2"),
        (
            design(
                pieces=[
                    CAMEL | {"role": "king", "betza": "KN"},
                    CAMEL | {"letter": "S", "role": "pawn", "betza": "fW"},
                    CAMEL | {"letter": "x"},
                ],
                files=4,
                ranks=6,
            ),
            "1xc1/ssss/4/4/SSSS/1XC1",
        ),
    ],
    ids=["a new piece", "small", "large", "a start", "other kings and pawns"],
)
def test_a_design_plays_as_the_engine_plays_its_file(given, start):
    do = Driver()
    assert do("new_game", design=given)["own"]["text"].split()[0] == start
    data, notes = do.saved("ini")
    name, record = load_in_engine(data.decode()) + do.view["game"], do.editor.record
    for ply in range(60):
        fen = do("text", box="own", text=feen.write(record, "fairy").text)["own"]["text"]
        moves = sorted(record.legal_moves("uci"))
        assert moves == sorted(pyffish.legal_moves(name, fen, []))
        if not moves:
            break
        record = record.play(moves[ply * 7 % len(moves)])
    assert (notes, len(do.saved("ini")[1]), ply > 5) == ([], 1, True)


def test_a_designers_game_fills_the_form_again_and_is_kept():
    do, back, given = Driver(), Driver(), design(CAMEL, title="Camels # & <b>", double_step=False, drops=True)
    game = do("new_game", design=given)["gameTitle"], do.editor.record.game
    do.move("a2", "a3")
    back("open", fragment="", saved=state_of(do.view))
    draft = back.ask("draft")["draft"]
    assert (game[0], draft["board"].split("/")[5]) == ("Camels & <b>", "P7")
    back("new_game", design=draft["design"])
    again = back.editor.record.game
    assert (again.title, dict(again.pieces), again.start, again.pockets) == (
        game[0],
        dict(game[1].pieces),
        game[1].start,
        True,
    )
    assert set(back.editor.record.legal_moves("uci")) == set(
        feen.Record(again.start, game[1]).legal_moves("uci")
    )
    assert do("start")["feen"] == str(game[1].start)


@pytest.mark.parametrize(
    ("given", "words"),
    [
        (design(files=13), "2 to 12 squares wide"),
        (design(ranks=1), "2 to 10 high"),
        (design(pieces=[]), "1 to 25 kinds"),
        (design(CAMEL | {"letter": "q"}), "Piece 7 needs a letter of its own"),
        (design(CAMEL | {"letter": "\n"}), "Piece 7 needs a letter of its own"),
        (design(CAMEL | {"role": "king"}), "Piece 7 is a second king"),
        (design(CAMEL | {"betza": ""}), "Piece 7 needs its moves"),
        (design(CAMEL | {"betza": "N\nmaxFile = 3"}), "The moves of piece 7"),
        (design(start="8/8"), "must have 8 ranks of 8 squares"),
        (design(start="7/8/8/8/8/8/8/8"), "must have 8 ranks of 8 squares"),
        (design(CAMEL | {"betza": "QNNCCZZpQgQK"}), "could not play this game"),
        (design(start="z7/8/8/8/8/8/8/8"), 'has "z", which is no piece\'s letter'),
    ],
)
def test_a_fault_is_named_and_changes_nothing(given, words):
    do = Driver()
    assert words in do.ask("preview", design=given)["preview"]["fault"]
    assert (do("new_game", design=given)["message"]["refused"], do.view["game"]) == (True, "chess")


def test_a_pieces_picture_has_dots_for_moves_and_rings_for_captures():
    pictures = Driver().ask("preview", design=design(CAMEL | {"betza": "?"}))["preview"]["pieces"]
    marks = re.findall(r'cx="(\d)54" cy="(\d)54" r="(\d+)"', pictures[5])
    assert (marks, pictures[6]) == ([("3", "2", "20"), ("2", "2", "36"), ("4", "2", "36")], "")


def test_a_variants_ini_opens_as_a_list_of_its_games():
    text = "# Mine\n[one:chess]\nking = k:KN\n\n[two:one]\n# feen title = Second\n"
    do = opening(text.encode("utf-8-sig"), name="variants.ini")
    assert (names(do), do.ask("is_file", text=text)) == (["one", "Second"], {"isFile": True})
    assert "Line 2, in [one]" in opening("[one:chess]\nmaxRank = x").view["message"]["text"]


def test_each_kind_of_pawn_keeps_its_own_moves():
    pawns = [
        CAMEL | {"letter": "s", "role": "pawn", "betza": "fF"},
        CAMEL | {"letter": "t", "role": "pawn", "betza": "fmWfcF"},
    ]
    do = Driver()
    do("new_game", design=design(*pawns, files=4, ranks=5, double_step=False, start="3k/4/4/S1PT/3K"))
    moves = [move for move in do.editor.record.legal_moves("uci") if move[1] == "2"]
    assert sorted(moves) == ["a2b3", "c2c3", "d2d3"]


@pytest.mark.parametrize("letters", [["n", "N"], ["é"], ["ab"], [""]])
def test_a_letter_is_one_of_a_to_z_in_either_case(letters):
    pieces = [CAMEL | {"letter": letter} for letter in letters]
    assert (
        "needs a letter of its own"
        in Driver().ask("preview", design=design(pieces=pieces))["preview"]["fault"]
    )


def test_a_game_and_a_piece_with_no_name_get_one():
    do = Driver()
    view = do("new_game", design=design(CAMEL | {"name": " "}, title="#"))
    assert (view["game"], view["gameTitle"], do.editor.record.game.pieces["C"].upper()) == (
        "my-game",
        "My game",
        "C",
    )
    assert Driver()("new_game", design=design(title="将棋"))["game"] == "my-game"


def made(given):
    do = Driver()
    assert not do("new_game", design=given)["message"]["refused"]
    return do


def test_the_smallest_board_needs_no_pawns():
    assert made(design(pieces=[CAMEL], files=2, ranks=2)).editor.record.position.shape == (2, 2)
    assert made(design(pieces=[CAMEL], files=3, ranks=5)).view["feen"].split("/")[1:4] == ["3", "3", "3"]


@pytest.mark.parametrize(("title", "id"), [("Big Camels 2", "big-camels-2"), ("Shogi", "my-shogi")])
def test_the_id_follows_the_title_and_is_none_of_the_catalogues(title, id):
    do = made(design(CAMEL, title=title))
    assert (do.view["game"], do.editor.record.game.pieces["C"]) == (id, "camel")


@pytest.mark.parametrize(("betza", "moves"), [("K", "a1a2 a1b2"), ("WN", "a1a2 a1b3")])
def test_a_king_has_its_own_moves_and_keeps_out_of_check(betza, moves):
    pieces = [CAMEL | {"letter": "k", "role": "king", "betza": betza}, CAMEL | {"letter": "r", "betza": "R"}]
    record = made(design(pieces=pieces, files=4, ranks=4, start="4/4/4/K1rk")).editor.record
    assert sorted(record.legal_moves("uci")) == moves.split()


def test_a_pawn_promotes_on_the_last_rank_to_any_piece():
    record = made(design(files=4, ranks=5, start="3k/P3/4/4/3K")).editor.record
    assert {move for move in record.legal_moves("uci") if move[0] == "a"} == {
        f"a4a5{kind}" for kind in "qrbn"
    }


def test_a_game_of_one_rank_starts_the_form_from_chess():
    do = opening("[line:chess]\nmaxRank = 1\nstartFen = K6k\n", name="variants.ini")
    assert (do.view["game"], do.ask("draft")["draft"]["design"]) == ("line", design())


def test_a_piece_with_no_letter_yet_has_a_picture():
    def picture(letter):
        return Driver().ask("preview", design=design(CAMEL | {"letter": letter}))["preview"]["pieces"][6]

    assert (">C<" in picture("c"), "<circle" in picture(" ")) == (True, True)


def test_the_form_starts_with_chesss_moves_and_a_pawn_that_steps_once():
    assert [piece["betza"] for piece in design()["pieces"]] == ["K", "Q", "B", "N", "R", "fmWfcF"]


BEROLINA = {"letter": "S", "name": "Soldier", "look": "pawn", "betza": "fmFfcW", "role": "pawn"}
THREE_CHECK = """[mine:chess]
checkCounting = true
nMoveRule = 40
startFen = r3k2r/pppppppp/8/8/8/8/PPPPPPPP/R3K2R w KQkq - 3+3 0 1
"""


def form_of(do):
    return do.ask("draft")["draft"]["design"]


def with_piece(form, letter, /, **changes):
    return form | {
        "pieces": [each | changes if each["letter"] == letter else each for each in form["pieces"]]
    }


def moves_as_the_engine_has_them(do):
    name, record = load_in_engine(do.saved("ini")[0].decode()) + do.view["game"], do.editor.record
    first = sorted(record.legal_moves("uci"))
    for ply in range(40):
        moves = sorted(record.legal_moves("uci"))
        assert moves == sorted(pyffish.legal_moves(name, feen.write(record, "fairy").text, []))
        if moves:
            record = record.play(moves[ply * 7 % len(moves)])
    return first


@pytest.mark.parametrize("double_step", [True, False])
@pytest.mark.parametrize(("betza", "step"), [("fmFfcW", "a2c4"), ("fW", "a2a4")])
def test_a_custom_pawn_steps_twice_if_asked_and_comes_back_to_the_form_as_it_was(betza, step, double_step):
    do, given = Driver(), design(double_step=double_step)
    given["pieces"][-1] = BEROLINA | {"betza": betza}
    do("new_game", design=given)
    assert (step in moves_as_the_engine_has_them(do)) is double_step
    form, rules = form_of(do), do.saved("ini")[0]
    assert (form["double_step"], form["pieces"][-1]["role"], form["pieces"][-1]["betza"]) == (
        double_step,
        "pawn",
        betza,
    )
    do("new_game", design=form, keeps_work=True)
    assert do.saved("ini")[0] == rules


@pytest.mark.parametrize(
    "change",
    [
        lambda form: form,
        lambda form: form | {"title": "Another"},
        lambda form: form | {"pieces": [*form["pieces"], CAMEL]},
        lambda form: form | {"pieces": [each for each in form["pieces"] if each["letter"] != "N"]},
        lambda form: form | {"double_step": False},
        lambda form: form | {"drops": True},
        lambda form: form | {"ranks": 9, "start": form["start"].replace("/8/", "/8/8/", 1)},
        lambda form: with_piece(form, "R", betza="RN"),
        lambda form: (
            with_piece(form, "R", letter="T") | {"start": form["start"].replace("r", "t").replace("R", "T")}
        ),
        lambda form: with_piece(form, "P", betza="fmFfcW"),
    ],
    ids=["nothing", "title", "added", "removed", "steps", "drops", "size", "moves", "letter", "pawn"],
)
def test_the_form_keeps_what_it_cannot_show(change):
    do = opening(THREE_CHECK)
    form = change(form_of(do))
    assert not do("new_game", design=form, keeps_work=True)["message"]["refused"]
    assert not do("new_game", design=with_piece(form_of(do), "Q", name="Lady"))["message"]["refused"]
    moves = moves_as_the_engine_has_them(do)
    assert ("e1g1" in moves, "3+3" in do.view["own"]["text"]) == (True, True)
    assert (bool({"a2a4", "a2c4"} & set(moves)), b"nMoveRule = 40" in do.saved("ini")[0]) == (
        form["double_step"],
        True,
    )
    pieces = {(each["letter"].upper(), each["betza"], each["role"]) for each in form["pieces"]}
    assert {(each["letter"], each["betza"], each["role"]) for each in form_of(do)["pieces"]} == pieces


def test_pawns_promote_on_the_last_rank_of_a_taller_board_and_to_an_added_piece():
    do = opening(THREE_CHECK)
    form = form_of(do)
    do(
        "new_game",
        design=form | {"ranks": 9, "start": "4k3/P7/8/8/8/8/8/8/4K3", "pieces": [*form["pieces"], CAMEL]},
    )
    assert [move[4] for move in moves_as_the_engine_has_them(do) if move.startswith("a8a9")] == list("bcnqr")


def test_new_rules_keep_the_moves_and_the_list():
    do = Driver()
    do("new_game", design=design())
    do("set", name="playing", value=True)
    do("play_text", text="e4 e5")
    do("change_list", change="duplicate")
    view = do("new_game", design=with_piece(form_of(do), "Q", betza="QN"), keeps_work=True)
    assert (view["list"]["count"], view["plies"]) == (2, 2)
    do("choose", to=0)
    assert (do.view["plies"], "d1c3" in do.editor.tree.record.legal_moves("uci")) == (2, True)


def test_what_the_form_cannot_give_is_said():
    given = design(BEROLINA | {"betza": "sW"}, files=3)
    caution = Driver().ask("preview", design=given)["preview"]["caution"]
    assert all(words in caution for words in ("no room for the", "rook", "soldier has no step forward"))
    assert "no room for the" in Driver()("new_game", design=given)["message"]["text"]
    assert Driver().ask("preview", design=design())["preview"]["caution"] == ""


def test_a_saved_game_of_ones_own_says_what_it_needs_and_opens_with_that():
    do = Driver()
    do("new_game", design=design(CAMEL))
    do("set", name="playing", value=True)
    do("play_text", text="e4")
    data, [note] = do.saved("pgn")
    assert "variants.ini" in note
    back = opening(do.saved("ini")[0])
    assert (back.open(data)["game"], back.view["feen"]) == (do.view["game"], do.view["feen"])


def with_a_file_of_two_designs():
    do = opening("[one:chess]\ncustomPiece1 = n:C\n[two:chess]\ncustomPiece1 = b:A\n")
    do.open("".join(f'[Variant "{name}"]\n\n1. e4 *\n\n' for name in ("one", "two", "one")))
    return do


def test_a_file_keeps_its_designs_through_a_reload_at_an_entry_of_another_game():
    do = with_a_file_of_two_designs()
    do("preset", name="chess")
    assert names(reloaded(do)) == ["one", "Chess", "two", "one"]


def test_new_rules_reach_every_entry_of_a_file():
    do = with_a_file_of_two_designs()
    do("new_game", design=with_piece(form_of(do), "Q", betza="QN"), keeps_work=True)
    for each in do, reloaded(do):
        leaps = [
            each("choose", to=at) and "d1c3" in each.editor.tree.record.legal_moves("uci") for at in range(3)
        ]
        assert leaps == [True, False, True]


def test_rules_that_the_work_does_not_fit_begin_other_work_and_say_so():
    do = Driver()
    work = do("new_game", design=design())["progress"]["work"]
    do("caption", text="Mine")
    assert "caption" in do.saved("ini")[1][0]
    do.move("e2", "e4")
    view = do("new_game", design=form_of(do) | {"files": 9, "start": ""}, keeps_work=True)
    assert (view["progress"]["work"] != work, "does not fit" in view["message"]["text"]) == (True, True)


def test_two_pieces_of_one_name_come_back_to_the_form_with_their_own_looks():
    do = made(design(CAMEL | {"look": "knight"}, CAMEL | {"letter": "d", "look": "bishop"}))
    assert [piece["look"] for piece in form_of(do)["pieces"][-2:]] == ["knight", "bishop"]


def test_rules_that_feen_cannot_play_can_still_be_edited():
    do = opening("[mine:chess]\ncustomPiece1 = c:QNNCCZZpQgQK\n")
    assert do.editor.record.game.notations == ()
    assert (
        do("new_game", design=form_of(do) | {"title": "Another"}, keeps_work=True)["gameTitle"] == "Another"
    )


def test_the_form_does_not_say_that_pawns_step_twice_where_none_can():
    do = opening("[mine:chess]\npawn = -\ncustomPiece1 = p:fW\npawnTypes = p\n")
    assert ("a2a4" in do.editor.record.legal_moves("uci"), form_of(do)["double_step"]) == (False, False)

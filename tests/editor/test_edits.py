"""Each edit of Set up: what it makes, what it says, and what it refuses."""

import pytest

from tests.editor.driver import CASTLES, Driver
from tests.editor.test_play import listed, playing
from tests.helpers import CHESS, CHESS_FEN, SHOGI, XIANGQI

KINGS = "k7/8/8/8/8/8/8/K7 w - - 0 1"


def typed(text):
    do = Driver()
    assert not do.paste(text)["error"]
    return do


def said(view):
    return view["message"]["text"]


def refused(view):
    return view["message"]["refused"] and said(view)


@pytest.mark.parametrize(
    ("source", "target"),
    [("e2", "e2"), ("e4", "e5"), ("e4", None), ({"piece": "Q"}, None), ({"piece": "*"}, None)],
)
def test_a_gesture_that_leads_nowhere_says_nothing_and_is_no_step(source, target):
    do = Driver()
    do.move(source, target)
    assert (do.view["feen"], said(do.view), do.view["canUndo"]) == (CHESS, "", False)


def test_a_move_says_where_the_piece_came_from():
    do = Driver("K^3/4 2G/ J/j")
    do.move({"hand": "first", "piece": "G"}, "b1")
    assert said(do.view) == "Sente gold on b1, from Sente's hand."
    assert do.move({"hand": "first", "piece": "G"}, "b1", toggle=True) == "K^3/1G2 / J/j"
    assert do.move({"piece": "G"}, "b1") == "K^3/1G2 / J/j"
    do.move("b1")
    assert said(do.view) == "Sente gold removed from b1."


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("Rk^2/4 / J/j", "1R2/4 / J/j"),
        ("RP2/4 / J/j", "1R2/4 / J/j"),
        ("rP2/4 / J/j", "1r2/4 /p J/j"),
        ("Rp2/4 / W/j", "1R2/4 / W/j"),
        ("Rq2/4 / J/w", "1R2/4 / J/w"),
    ],
)
def test_only_an_enemy_who_drops_and_is_no_king_goes_to_hand(before, after):
    assert Driver(before).move("a2", "b2") == after


def test_a_piece_changes_sides_in_hand_only_between_players_who_drop():
    assert Driver("+r3/4 / W/j").move("a2", {"hand": "first"}) == "4/4 +r/ W/j"
    assert Driver("K^3/4 / W/w").move("a2", {"hand": "second"}) == "4/4 /K^ W/w"


def test_a_promoted_pawn_is_captured_as_a_pawn_and_leaves_no_mark():
    do = typed("k7/8/8/8/8/8/q~7/R6K[] w - - 0 1")
    do.move("a1", "a2")
    assert do.view["own"]["text"] == "k7/8/8/8/8/8/R7/7K[P] w - - 0 1"


def test_a_lifted_piece_keeps_its_sign_only_when_marks_are_set_by_hand():
    do = Driver(CASTLES)
    do("set", name="keep_marks", value=False)
    assert do.move("a1", "a2") == "+r3k^2+r/8/8/8/8/8/+R7/4K^2+R / W/w"
    assert Driver(CASTLES).move("a1", "b1").endswith("/1R2K^2+R / W/w")


def test_there_is_one_duck_and_any_number_of_walls():
    do = typed("duck: 4k3/8/8/3*4/8/8/8/4K3 w - - 0 1")
    do.move({"piece": "*"}, "a1")
    assert (do.view["own"]["text"].split()[0], said(do.view)) == ("4k3/8/8/8/8/8/8/*3K3", "Duck on a1.")
    do.move("a1", "e1")
    assert refused(do.view) == "A duck needs an empty square."
    do.move({"piece": "*"}, "a1")
    assert do.view["squares"]["56"] == "*"
    do.move({"piece": "*"}, "a1", toggle=True)
    assert ("56" in do.view["squares"], said(do.view)) == (False, "Duck removed from a1.")
    do("preset", name="ataxx")
    for square in ("c3", "d4", "e5"):
        do.move({"piece": "*"}, square)
    do.move("d4")
    assert (do.view["own"]["text"].count("*"), said(do.view)) == (2, "Wall removed from d4.")


@pytest.mark.parametrize(
    ("text", "letter", "token"),
    [(XIANGQI, "N", "H"), (XIANGQI, "k", "g^"), (SHOGI, "k", "k^"), ("1 / Z/z", "Y", "Y")],
)
def test_a_letter_is_the_games_own_or_that_of_its_fen(text, letter, token):
    do = Driver(text)
    do("transform", name="clear")
    view = do("letter", square=0, letter=letter)
    assert view["squares"] == {"0": token}


@pytest.mark.parametrize(("mark", "marked"), [("+", "+Z"), ("-", "-Z"), ("^", "Z^"), ("'", "Z'")])
@pytest.mark.parametrize("styles", ["Z/z", "J/j"])
def test_a_mark_goes_on_and_off_a_piece_that_no_game_has(mark, marked, styles):
    do = Driver(f"Z / {styles}")
    assert [do("mark", square="a", mark=mark)["squares"]["0"] for _ in range(2)] == [marked, "Z"]


def test_a_piece_of_a_mixed_game_may_take_the_other_style():
    assert Driver("R1 / W/j")("mark", square="a", mark="'")["feen"] == "R'1 / W/j"


def test_altering_changes_only_what_is_given():
    do = Driver("+Z^' / Z/z")
    for change, token in [
        ({"abbr": "Y"}, "+Y^'"),
        ({"side": "second"}, "+y^'"),
        ({"state": "diminished"}, "-y^'"),
        ({"terminal": False}, "-y'"),
        ({"derived": False}, "-y"),
    ]:
        view = do("alter", square="a", **change)
        assert (view["squares"], view["custom"]) == ({"0": token}, "A")
    do = Driver()
    assert do("alter", square="e2", abbr="K", state="diminished", terminal=True)["squares"]["52"] == "K^"
    assert do("alter", square="d2", side="second")["squares"]["51"] == "p"


def test_promoting_says_when_a_piece_does_not():
    assert said(Driver(SHOGI)("promote", square="d1")) == "A gold does not promote."
    assert said(Driver("Z / J/j")("promote", square="a")) == "A piece like this does not promote."


def test_a_count_takes_the_place_of_the_old_one():
    do = Driver("9/9 3P/2p J/j")
    view = do("count", hand="second", piece="p", count=5)
    assert (view["feen"], said(view)) == ("9/9 3P/5p J/j", "Gote pawn: 5 in Gote's hand.")
    assert do("count", hand="first", piece="P", count=0)["feen"] == "9/9 /5p J/j"
    assert refused(do("count", hand="first", piece="P", count=-1)) == "A count cannot be less than zero."


@pytest.mark.parametrize(
    ("size", "board", "words"),
    [
        ((3, 1, 1), "3", "3 files"),
        ((1, 2, 1), "1/1", "1 file by 2 ranks"),
        ((3, 2, 2), "3/3//3/3", "3 files by 2 ranks by 2 layers"),
    ],
)
def test_an_empty_board_keeps_the_styles(size, board, words):
    view = Driver(SHOGI)("empty", **dict(zip(("files", "ranks", "layers"), size, strict=True)))
    assert (view["feen"], said(view)) == (f"{board} / J/j", f"Empty board of {words}.")


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("k^7/8/8/8/8/8/8/K^7 / w/W", CHESS),
        ("K^2/3 / W/w", "3/3 / W/w"),
        ("K7/8/8/8/8/8/8/8 / Z/z", "8/8/8/8/8/8/8/8 / Z/z"),
        ("K7/8/8/8/8/8/8/8 / C/m", "8/8/8/8/8/8/8/8 / C/m"),
    ],
)
def test_start_sets_up_the_game_or_empties_a_board_that_has_none(before, after):
    view = Driver(before)("start")
    assert (view["feen"], "start position" in said(view)) == (after, after == CHESS)


def test_a_handicap_and_a_mixed_game_have_a_start():
    do = Driver()
    assert do("preset", name="shogi-bishop")["own"]["text"].startswith("lnsgkgsnl/1r7/")
    assert len(Driver("8/8/8/8/8/8/8/8 / W/j")("start")["squares"]) > 30
    mixed = do("preset", name="chess-vs-shogi")["feen"]
    assert do("transform", name="clear")["feen"].startswith("9/9/")
    assert do("start")["feen"] == mixed


def test_another_game_moves_only_the_crowns_that_differ():
    do = Driver("k^7/8/8/8/8/8/8/K^4NQ^1 / W/w")
    view = do("game", name="antichess")
    assert (view["feen"], said(view)) == ("k7/8/8/8/8/8/8/K4NQ^1 / W/w", "The game is Antichess.")
    assert do("game", name="chess")["feen"] == "k^7/8/8/8/8/8/8/K^4NQ^1 / W/w"


def test_tags_are_added_renamed_in_place_and_removed():
    do = Driver()
    do("tag", old="", name=" a ", value="1")
    assert do("tag", old="", name="b", value="2")["tags"] == [["a", "1"], ["b", "2"]]
    assert refused(do("tag", old="a", name="b", value="3")) == 'There is a tag "b" already.'
    assert do("tag", old="a", name="c", value="3")["tags"] == [["c", "3"], ["b", "2"]]
    assert do("tag", old="c", name="", value="3")["tags"] == [["b", "2"]]


def test_a_remedy_is_for_its_own_problem():
    do = typed("7k/8/8/8/8/8/8/K6R w - - 0 1")
    action = do.view["cautions"][0]["offers"][0]["action"]
    for change in ({"problem": "another"}, {"label": "another"}):
        assert refused(do(**action | change)) == "That problem has gone."


def test_a_style_changes_its_own_side_and_the_same_one_keeps_the_game():
    do = typed(f"atomic: {KINGS}")
    assert do("style", side="second", abbr="W")["game"] == "atomic"
    assert do("style", side="second", abbr="J")["feen"].endswith(" W/j")
    assert do("style", side="first", abbr="C")["feen"].endswith(" C/j")


@pytest.mark.parametrize(
    ("control", "value", "words"),
    [
        ("q", True, "Black O-O-O is not possible in this position."),
        ("K", "yes", "That is not a value of White O-O."),
        ("en-passant", "a6", "That is not a value of En passant."),
    ],
)
def test_a_control_takes_only_what_it_offers(control, value, words):
    assert refused(typed("k7/8/8/3pP3/8/8/8/4K2R w - - 0 1")("control", id=control, value=value)) == words


@pytest.mark.parametrize(
    ("before", "name", "after", "arrow"),
    [
        ("A1/1b/2 / Z/z", "flip_files", "1A/b1/2 / Z/z", "b3-a2"),
        ("A1/1b/2 / Z/z", "flip_ranks", "2/1b/A1 / Z/z", "a1-b2"),
        ("A1/1b/2 / Z/z", "rotate", "2A/1b1 / Z/z", "c2-b1"),
        ("A1/1b/2 / Z/z", "swap_sides", "a1/1B/2 / z/Z", "a3-b2"),
        ("A1/1b//2/2 / Z/z", "flip_layers", "2/2//A1/1b / Z/z", "a2A-b1A"),
        ("A2b1 / Z/z", "rotate", "1b2A / Z/z", "e-b"),
        ("A/1/1/b/1 / Z/z", "rotate", "1/b/1/1/A / Z/z", "a1-a4"),
    ],
)
def test_an_arrow_stays_between_its_pieces_when_the_board_turns(before, name, after, arrow):
    do = Driver(before)
    do("arrow", **{"from": 0, "to": 3})
    view = do("transform", name=name)
    assert (view["feen"], view["link"].rpartition("arrows=")[2]) == (after, arrow)


@pytest.mark.parametrize(
    ("text", "name", "lost"),
    [
        ("k7/8/8/3pP3/8/8/8/K7 w - d6 0 1", "flip_ranks", "en passant"),
        ("k7/8/8/3pP3/8/8/8/K7 w - d6 0 1", "flip_files", ""),
        ("duck: 4k3/8/8/3*4/8/8/8/4K3 w - - 0 1", "rotate", "the walls"),
        ("duck: 4k3/8/8/3*4/8/8/8/4K3 w - - 0 1", "flip_ranks", ""),
        ("k7/8/8/8/8/8/1q~6/7K[] w - - 0 1", "rotate", "the ~ of promoted pieces"),
        ("seirawan: k7/8/8/8/8/8/8/KN6[H] w B - 0 1", "rotate", "castling"),
        ("seirawan: k7/8/8/8/8/8/8/KN6[H] w B - 0 1", "flip_colors", ""),
        (f'[White "Ann"]\n[FEN "{KINGS}"]\n\n*', "flip_colors", ""),
        (f'{KINGS[:-4]} bm Ka2; id "x";', "rotate", 'the tag "bm"'),
    ],
)
def test_a_turn_names_what_it_dropped_and_nothing_else(text, name, lost):
    assert said(typed(text)("transform", name=name)).partition("; this dropped ")[2] == (lost and f"{lost}.")


def test_a_turn_that_changes_nothing_keeps_good_text_and_replaces_bad():
    do = typed("8/8/8/8/8/8/8/8 w - - 0 1")
    assert do("transform", name="flip_files")["text"] == "8/8/8/8/8/8/8/8 w - - 0 1"
    for action in ({"type": "transform", "name": "flip_files"}, {"type": "turn", "side": "first"}):
        do.paste("nonsense")
        do.move("a1", "a1")
        assert do.view["text"] == "nonsense"
        assert (do(**action)["text"], do.view["error"]) == ("8/8/8/8/8/8/8/8 / W/w", None)


def test_a_turn_in_play_stays_at_its_move():
    do = playing("1. e4 e5 2. Nf3")
    do("walk", to=2)
    view = do("transform", name="flip_colors")
    assert (view["at"], said(view), listed(do)) == (2, "Colours flipped.", ["1… e5 2. e4 Nf6"])


def arrow(do, start, end):
    index = do.editor.record.position.square_index
    return do("arrow", **{"from": index(start), "to": index(end)})


def test_an_arrow_drawn_again_is_removed():
    do = Driver()
    assert said(arrow(do, "e2", "e4")) == "Arrow from e2 to e4."
    assert said(arrow(do, "d5", "d5")) == "Circle on d5."
    assert said(arrow(do, "e2", "e4")) == "Arrow from e2 to e4 removed."
    assert (do.view["link"].endswith("arrows=d5-d5"), len(do.view["overlays"])) == (True, 1)
    assert do("clear_arrows")["overlays"] == []
    arrow(do, "e2", "e4")
    assert do("transform", name="clear")["overlays"] == []


def test_a_moves_arrows_and_the_diagrams_show_each_at_its_own_position():
    do = Driver()
    arrow(do, "a1", "a2")
    do("set", name="playing", value=True)
    assert do("play_text", text="e4")["overlays"] == []
    arrow(do, "b1", "b2")
    arrow(do, "c1", "c2")
    arrow(do, "b1", "b2")
    assert do.editor.tree.children[0].arrows == (("c1", "c2", "green"),)
    assert (do("clear_arrows")["overlays"], do.editor.tree.children[0].arrows) == ([], ())
    assert len(do("walk", to="start")["overlays"]) == 1


def test_an_arrow_is_drawn_on_its_own_layer_and_stays_within_it():
    do = Driver("2/2//2/2 / W/w")
    assert list(map(bool, arrow(do, "a1A", "b2A")["overlays"])) == [False, True]
    assert "stays within one layer" in refused(arrow(do, "a1A", "a1B"))


def test_a_diagram_has_at_most_100_arrows():
    do = Driver()
    squares = [file + rank for file in "abcdefgh" for rank in "12345678"]
    arrows = [f"{start}-{end}" for start in ("a1", "a2") for end in squares]
    do("link", fragment=f"{do.view['link']}&arrows={','.join(arrows[:99])}")
    assert not refused(arrow(do, "h1", "h2"))
    assert refused(arrow(do, "h1", "h3")) == "A diagram can have at most 100 arrows and circles."


@pytest.mark.parametrize(
    ("action", "words"),
    [
        ({"type": "dance"}, "The editor has no such action."),
        ({"type": "turn", "side": "third"}, "Side must be one of first, second."),
        ({"type": "turn"}, "Side must be one of first, second."),
        ({"type": "move", "from": 3}, "From must be given."),
        ({"type": "caption", "text": ["a"]}, "Text must be text."),
        ({"type": "walk", "to": "up"}, "To must be a whole number."),
    ],
)
def test_a_malformed_action_is_refused(action, words):
    assert refused(Driver()(**action)) == words


def test_undo_redo_and_the_view_say_what_happened():
    do = typed(CHESS_FEN.replace(" w ", " b "))
    assert [said(do(name)) for name in ("redo", "undo", "undo", "redo")] == [
        "There is nothing to redo.",
        "Undone.",
        "There is nothing to undo.",
        "Redone.",
    ]
    assert said(do("set", name="flipped", value=True)) == "Black is at the bottom."
    assert said(do("set", name="flipped", value=False)) == "White is at the bottom."
    assert said(do("set", name="letters", value=True)) == ""
    assert Driver()("keep_position", game="atomic")["game"] == "chess"


def test_start_empties_a_game_that_was_resized():
    do = Driver()
    do("preset", name="makruk")
    do("resize", files=9, ranks=8, layers=1)
    assert do("start")["feen"].startswith("9/" * 7 + "9 ")


def test_a_chess960_number_begins_its_own_game():
    do = typed(f'chess960: {KINGS[:-4]} id "old";')
    assert do("control", id="chess960", value=518)["tags"] == []


def test_a_piece_that_was_no_pawn_is_captured_as_it_is():
    assert typed("k7/8/8/8/8/8/q7/R6K[] w - - 0 1").move("a1", "a2").endswith(" Q/ W/w")


def test_painting_a_wall_on_an_empty_square_adds_it():
    do = typed("ataxx: startpos")
    do.move({"piece": "*"}, "c3", toggle=True)
    assert said(do.view) == "Wall on c3."


def test_a_wrong_letter_is_told_the_right_ones():
    assert refused(Driver(SHOGI)("letter", square="e5", letter="Q")).endswith(
        "only R, B, G, S, N, L, P and K."
    )


def test_swapping_sides_swaps_the_result_and_turning_does_not():
    for name, result in (("swap_sides", "0-1"), ("flip_layers", "1-0")):
        do = playing(f'[FEN "{KINGS}"]\n\n1-0')
        do("transform", name=name)
        assert listed(do) == [result]


def test_en_passant_says_when_it_is_turned_off():
    do = typed("k7/8/8/3pP3/8/8/8/K7 w - d6 0 1")
    assert said(do("control", id="en-passant", value="-")).lower() == "no en passant."


def test_a_full_set_on_the_board_is_no_surplus():
    assert "more" not in said(Driver(SHOGI)("control", id="remaining", value=True))


def test_a_tokin_turns_back_into_a_fu():
    assert (
        Driver("k^7/8/8/8/8/8/T7/K^7 / J/j")("promote", square="a2")["feen"].split("/")[6].lstrip("+") == "F7"
    )


@pytest.mark.parametrize(
    ("text", "game"),
    [
        ("5/5/5/5/S4 / G/g", "go6"),
        ("k^8/9/9/9/9/9/9/9/K^8 / W/j", "mixed"),
        ("3/3/Z2 / W/w", "custom"),
    ],
)
def test_a_game_with_no_board_of_its_own_follows_a_change_of_size(text, game):
    do = Driver(text)
    do("resize", files=6, ranks=6, layers=1, crop=True)
    assert (do.editor.record.game.id, do.editor.record.game.shape) == (game, (6, 6))


def test_shogis_squares_have_plain_names_on_another_board():
    do = Driver(SHOGI)
    do("resize", files=10, ranks=10, layers=1)
    do.move({"piece": "G"}, "j10")
    assert said(do.view).endswith("on j10.")


def test_only_a_sign_that_follows_from_the_position_is_left_behind():
    do = Driver("k^7/8/8/8/8/8/8/K^+N+R'5 / W/w")
    do.move("b1", "b3")
    assert do.move("c1", "c3").split("/")[5] == "1+N+R'5"

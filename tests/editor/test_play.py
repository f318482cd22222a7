"""The mode Play: gestures, questions, and the list of moves."""

import pytest

import feen
from tests.editor.driver import Driver
from tests.helpers import CHESS_FEN


def playing(text=CHESS_FEN):
    do = Driver()
    do.paste(text)
    do("set", name="playing", value=True)
    return do


def listed(do):
    """Each line of the list, set in by its depth. A move that is set aside is in brackets."""

    def word(move):
        text = " ".join(filter(None, [move["before"], move["number"], move["text"], move["comment"]]))
        return f"[{text}]" if move["isAside"] else text

    return ["  " * line["depth"] + " ".join(map(word, line["moves"])) for line in do.view["moves"]["lines"]]


def targets(do, source):
    position = do.editor.record.position
    key = str(position.square_index(source)) if source[-1:].isdigit() else source
    return sorted(map(position.square_name, do.view["playing"]["targets"].get(key, [])))


def test_the_boxes_follow_moves_by_squares_and_by_text():
    do = playing()
    assert (targets(do, "g1"), targets(do, "e7")) == (["f3", "h3"], [])
    do.play("e2", "e4")
    view = do("play_text", text="1... e5 2.Nf3! b8c6")
    assert view["own"]["text"] == "r1bqkbnr/pppp1ppp/2n5/4p3/4P3/5N2/PPPP1PPP/RNBQKB1R w KQkq - 2 3"
    assert (listed(do), view["lastMove"], view["message"]["text"]) == (
        ["1. e4 e5 2. Nf3! Nc6"],
        [1, 18],
        "After Nc6.",
    )
    assert do.set_up()["own"]["text"] == view["own"]["text"]
    assert do.play("d2", "d4")["message"]["text"] == 'Choose "Play" to play moves.'


@pytest.mark.parametrize(
    ("text", "source", "target", "words"),
    [
        (
            CHESS_FEN,
            "c1",
            "e3",
            "The move from c1 to e3 is a move that no bishop can make: the way is blocked",
        ),
        (CHESS_FEN, "e7", "e5", "side that is not to move"),
        (CHESS_FEN, None, "e4", "Choose a piece first"),
        (CHESS_FEN, None, None, "A pass is not legal here"),
        (
            "4k4/9/9/9/9/9/4P4/9/4K4 b Pp 1",
            {"hand": "first", "piece": "P"},
            "e5",
            "That move drops a pawn on a file",
        ),
        ("4k4/9/9/9/9/9/4P4/9/4K4 b Pp 1", {"hand": "second", "piece": "p"}, "a5", "not to move"),
        ("(;SZ[5]AW[ab][ba])", None, "a5", "That move is suicide"),
        ("K7 / W/w", "a", "b", "feen does not know the moves"),
    ],
)
def test_an_illegal_move_changes_nothing_and_says_why(text, source, target, words):
    do = playing(text)
    before, view = do.view, do.play(source, target)
    assert (view["message"]["refused"], view["progress"]) == (True, before["progress"])
    assert words in view["message"]["text"]


def test_a_typed_line_with_a_wrong_move_adds_none():
    do = playing()
    assert 'Move 2, "e4",' in do("play_text", text="e4 e4")["message"]["text"]
    assert (listed(do), do("play_text", text=" ")["message"]["refused"]) == ([], True)


@pytest.mark.parametrize(
    ("text", "source", "target", "label", "move", "count"),
    [
        ("7k/P7/8/8/8/8/8/K7 w - - 0 1", "a7", "a8", "Promote to knight", "a8=N 1/2-1/2", 4),
        ("k8/9/9/4S4/9/9/9/9/8K b - 1", "e6", "e7", "Do not promote", "▲５三銀不成", 2),
        ("k8/9/9/4S4/9/9/9/9/8K b - 1", "e6", "e7", "Promote to promoted silver", "▲５三銀成", 2),
        ("seirawan: startpos", "g1", "f3", "Bring in the hawk on g1", "Nf3/H", 3),
        ("seirawan: startpos", "g1", "f3", "Move only the knight", "Nf3", 3),
        ("checkers: B:W6,7,14,15:B2", "e1", "e5", "2x11x18", "2x11x18", 2),
    ],
)
def test_where_several_moves_fit_it_asks(text, source, target, label, move, count):
    do = playing(text)
    options = do.play(source, target)["message"]["options"]
    assert (len(options), listed(do)) == (count, [])
    do(**next(each["action"] for each in options if each["label"] == label))
    assert listed(do) == [f"1. {move}"]


def test_the_duck_is_put_down_on_the_board():
    do = playing("duck: startpos")
    options = do.play("e2", "e4")["message"]["options"]
    assert len({each["square"] for each in options}) == 32
    do(**next(each["action"] for each in options if each["label"] == "e6"))
    assert listed(do) == ["1. e4,e6"]


@pytest.mark.parametrize("target", ["g1", "h1"])
def test_a_king_castles_by_its_square_or_by_its_rook(target):
    do = playing("k7/8/8/8/8/8/8/4K2R w K - 0 9")
    do.play("e1", target)
    assert listed(do) == ["9. O-O"]


def test_drops_stones_and_passes():
    do = playing("8k/9/8P/9/9/9/9/9/K8 b G 7")
    assert "i8" in targets(do, "G")
    view = do.play({"hand": "first", "piece": "G"}, "i8")
    assert (listed(do), view["playing"]["status"]) == (["7. ▲１二金 詰み"], "Checkmate. Sente wins.")
    do = playing("(;SZ[9])")
    assert (do.view["playing"]["places"], do.view["playing"]["canPass"]) == (True, True)
    do.play(None, "i9")
    do.play(None, None)
    assert listed(do) == ["1. J9 2. pass"]


def test_the_list_has_the_games_own_notations():
    do = playing("shogi: startpos")
    do("play_text", text="7g7f 3c3d 8h2b+ 同　銀")
    assert listed(do) == ["1. ▲７六歩 2. △３四歩 3. ▲２二角成 4. △同　銀"]
    do("notation", name="usi")
    assert listed(do) == ["1. 7g7f 2. 3c3d 3. 8h2b+ 4. 3a2b"]


def test_variations_are_walked_annotated_promoted_and_deleted():
    do = playing("1. e4 e5 (1... c5 2. Nf3 (2. c3)) ({Solid} 1... e6) 2. Nf3 1-0")
    assert listed(do) == ["1. e4 e5", "  1… c5 2. Nf3", "    2. c3", "  Solid 1… e6", "2. Nf3 1-0"]
    ways = ["start", "back", "on", "on", "above", "below", "below", "end"]
    said = [do("walk", to=way)["message"]["text"] for way in ways]
    assert said == ["The start."] * 2 + [f"After {move}." for move in ["e4", "e5", "e6", "e5", "c5", "Nf3"]]
    assert (do("walk", to="below")["playing"]["canPromote"], do.view["progress"]["last"]) == (True, 1)
    for glyph in (2, 14, 1, 5, 14):
        do("glyph", glyph=glyph)
    do("comment", text=" Alapin ")
    do("arrow", **{"from": 51, "to": 35})
    do("change_line", change="promote")
    do("change_line", change="promote")
    assert listed(do) == ["1. e4 c5", "  1… e5 2. Nf3 1-0", "  Solid 1… e6", "2. c3!? Alapin", "  2. Nf3"]
    assert do("change_line", change="promote")["message"]["refused"]
    assert do.editor.tree.main_line()[-1].arrows == (("d2", "d4", "green"),)
    do("walk", to="back")
    assert do("change_line", change="delete")["own"]["text"].endswith("b KQkq - 0 1")
    assert listed(do) == ["1. e4 e5", "  Solid 1… e6", "2. Nf3 1-0"]
    assert do("undo")["own"]["text"].startswith("rnbqkbnr/pp1ppppp/8/2p5")


def test_a_move_that_is_there_is_followed_and_is_no_step_of_undo():
    do = playing("1. e4 e5")
    do("walk", to="start")
    last = do.view["progress"]["last"]
    assert (do.play("e2", "e4")["progress"]["last"], listed(do)) == (last, ["1. e4 e5"])


def test_the_current_position_becomes_a_new_entry():
    do = playing("1. e4 e5 {Open} 2. Nf3")
    do("walk", to=2)
    view = do("change_list", change="from_here")
    assert (view["list"]["count"], listed(do), view["moves"]["comment"]) == (2, ["2. Nf3"], "Open")
    do("choose", by=-1)
    assert (listed(do), do.view["at"]) == (["1. e4 e5 Open 2. Nf3"], 0)


def test_where_the_moves_are_not_known_play_says_so_and_their_text_is_kept():
    do = Driver()
    do("set", name="playing", value=True)
    view = do.open('[Variant "Nonesuch"]\n[FEN "k7/8/8/8/8/8/8/K7 w - - 0 1"]\n\n1. Kb9 *\n')
    assert (view["playing"]["refusal"][:16], listed(do)) == ("feen cannot play", ["1. Kb9"])
    do("tag", old="", name="Event", value="x")
    assert b"1. Kb9" in do.saved()[0]
    do("turn", side="second")
    assert (listed(do), b"Kb9" in do.saved()[0]) == (["[1… Kb9]"], False)
    do("turn", side="first")
    assert listed(do) == ["1. Kb9"]


def test_the_widget_gives_its_tree_back():
    widget, seen = feen.EditorWidget(feen.read("1. e4").tree), []
    widget.send = lambda message: None
    widget.observe(lambda change: seen.append([node.move for node in change.new.main_line()]), "tree")
    for action in {"type": "walk", "to": "end"}, {"type": "play_text", "text": "c5"}:
        widget._handle_custom_msg({"id": "a", "action": action}, [])
    assert (seen, widget.record) == ([["e4", "c5"]], feen.read("1. e4 c5").record)
    widget.tree = "1. d4"
    assert (seen[-1], feen.to_fen(widget.record)) == (["d4"], CHESS_FEN)
    widget.position = "K7 / W/w"
    assert widget.tree == feen.MoveTree(feen.parse("K7 / W/w"))


def test_a_pass_stays_a_pass_when_its_general_is_shifted():
    do = playing("janggi: startpos")
    do.play(None, None)
    do("walk", to="start")
    do.move("e2", "e1")
    assert (do.view["plies"], do("walk", to=1)["lastMove"]) == (1, [])


def test_a_mate_that_is_played_is_the_games_result_until_it_is_deleted():
    do = playing("1. f3 e5 2. g4 *")
    do.play("d8", "h4")
    assert feen.write(do.editor.tree, "pgn").text.endswith("Qh4# 0-1")
    do("change_line", change="delete")
    assert feen.write(do.editor.tree, "pgn").text.endswith("2. g4 *")

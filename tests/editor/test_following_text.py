"""The board follows what is typed, and a typo on the way leaves no trace."""

import chess
import pytest

import feen
from tests.cli.running import in_process
from tests.editor.driver import Driver
from tests.editor.test_edits import typed
from tests.editor.test_kept_work import reloaded
from tests.editor.test_play import listed, playing
from tests.helpers import CHESS, CHESS_FEN, SHOGI, SHOGI_SFEN

MIDDLE = "r1bqkbnr/pppp1ppp/2n5/4p3/4P3/5N2/PPPP1PPP/RNBQKB1R w KQkq - 2 3"
PUZZLE = "k7/8/1K6/8/8/8/8/7R w - - 0 1"


def prefixes(text):
    return [text[:length] for length in range(1, len(text) + 1)]


@pytest.mark.parametrize("box", ["feen", "own"])
@pytest.mark.parametrize("through_a_reload", [False, True])
def test_a_typo_that_is_corrected_leaves_the_game_and_the_counters(box, through_a_reload):
    do = typed(MIDDLE)
    text = do("rewrite")["text"] if box == "feen" else MIDDLE
    view = do.type(text.replace("RNBQ", "TNBQ"), box=box)
    assert view["error"] or "the game is now custom game" in view["message"]["text"].lower()
    do = reloaded(do) if through_a_reload else do
    assert do.type(text, box=box)["game"] == "chess"
    assert chess.Board(do.exported("fen")["text"]).fen() == MIDDLE


@pytest.mark.parametrize(
    ("text", "box"),
    [(CHESS, "feen"), (SHOGI, "feen"), ("K^2/3//3/2k^ P/2p W/w", "feen"), (MIDDLE, "own"), (MIDDLE, "feen")],
)
def test_a_text_typed_from_nothing_is_never_wrong(text, box):
    do = Driver()
    for prefix in prefixes(text):
        error = do.type(prefix, box=box)["error"]
        assert not error or (error["isUnfinished"] and not error["marked"]), prefix
        assert do.view["typedIn"] == box
    assert (do.view["error"], do.editor.record.position) == (None, feen.read(text).position)


def test_ranks_are_drawn_as_they_come():
    do = Driver()
    assert do.type("k^7/2R")["squares"] == {"0": "k^", "10": "R"}
    # What is drawn is what an edit changes.
    assert do("letter", square="a1", letter="N")["feen"] == "k^7/2R5/8/8/8/8/8/N7 / W/w"


@pytest.mark.parametrize("text", ["k^7/9/8", "k^7/8 ? ?", "k^7/?"])
def test_a_text_that_no_more_typing_can_mend_is_wrong(text):
    assert not Driver().type(text)["error"]["isUnfinished"]


def test_the_rank_that_differs_from_most_is_blamed(capsys, tmp_path):
    text = "k^8/8/1K^6/8/8/8/8/7R / W/w"
    error = Driver().type(text)["error"]
    assert (error["before"], error["marked"]) == ("", "k^8")
    with pytest.raises(feen.FeenError) as raised:
        feen.read(text)
    assert (raised.value.offset, raised.value.end) == (0, 3)
    (tmp_path / "a.feen").write_text(text, encoding="utf-8")
    status, out, err = in_process(capsys, "lint", tmp_path / "a.feen")
    assert (status, "a.feen:1:1:" in out + err) == (1, True)


@pytest.mark.parametrize("is_pasted", [False, True])
def test_replacing_a_rank_keeps_the_caption_the_arrows_and_the_counters(is_pasted):
    do = typed(MIDDLE)
    do("caption", text="Mine")
    do("arrow", **{"from": 0, "to": 9})
    text = do("rewrite")["text"].replace("/2n5/", "/qqqqqqqq/")
    view = do("text", text=text, pasted="qqqqqqqq" if is_pasted else None)
    assert (view["caption"], view["progress"]["step"]["arrows"]) == ("Mine", [["a8", "b7"]])
    assert view["own"]["text"] == MIDDLE.replace("2n5", "qqqqqqqq")


@pytest.mark.parametrize("position", [PUZZLE, CHESS, SHOGI_SFEN])
@pytest.mark.parametrize(
    "words", ["Try this: {} what now?", "look at “{}”, mate in 1!", "Hi all\n{}\nthanks", "この局面 {} です"]
)
def test_a_position_is_found_among_words(words, position):
    do = Driver()
    assert do.ask("is_file", text=words.format(position))["isFile"] in (False, "\n" in words)
    assert do.paste(words.format(position))["error"] is None
    assert do.editor.record.position == feen.read(position).position


@pytest.mark.parametrize(
    "text",
    [f"either {PUZZLE} or {MIDDLE}", "see you on 12/11/10 then", f"look {MIDDLE.replace('KQkq', 'KQxq')} ok"],
)
def test_no_position_is_guessed_from_words(text):
    assert Driver().paste(text)["error"]


def test_a_gesture_that_was_made_before_play_was_shown_is_a_move():
    do = playing("r3k2r/8/8/8/8/8/8/R3K2R w KQkq - 0 1")
    do.move("a1")
    do("letter", square="d4", letter="Q")
    do.move("e1", "g1")
    assert (listed(do), do.view["own"]["text"]) == (["1. O-O"], "r3k2r/8/8/8/8/8/8/R4RK1 b kq - 1 1")


def test_an_emptied_box_leaves_the_work_as_it_was():
    do = typed(MIDDLE)
    do("caption", text="Mine")
    do.type(*reversed(prefixes(MIDDLE)[:-1]), "")
    view = reloaded(do).view
    assert (view["error"], view["caption"], view["own"]["text"]) == (None, "Mine", MIDDLE)


def test_typing_in_the_other_box_goes_on_from_what_the_first_made():
    do = Driver()
    own = do.type("grand: startpos")["own"]["text"]
    assert do.type(own.replace("r8r", "r9"), box="own")["game"] == "grand"


def test_signs_on_a_board_of_three_dimensions_are_shown_and_are_not_chesss():
    do = typed("+R-K^/+P1//2/2 / W/w")
    flat = typed("+R-K^/+P1 / W/w")
    for token in "+R", "-K^", "+P":
        assert do.view["pieces"][token]["face"] != flat.view["pieces"][token]["face"]
    assert [do.view["pieces"][token]["name"].partition(", ")[2] for token in ("+R", "-K^")] == [
        "enhanced",
        "diminished",
    ]
    assert "castl" not in do.ask("explain", offset=1)["explanation"]["words"]


def test_othello_has_its_name_and_no_hands():
    view = Driver()("preset", name="othello")
    assert (view["gameTitle"], view["hasHands"]) == ("Othello", False)


def test_a_draughts_capture_is_entered_hop_by_hop():
    do = playing('[GameType "21"]\n[FEN "W:W22:B18,10,1"]')
    view = do("play", **{"from": {"square": 21}}, to=35)
    [option] = view["message"]["options"]
    assert (listed(do), option["label"]) == ([], "6")
    do(**option["action"])
    assert listed(do) == ["1… 22x6"]


@pytest.mark.parametrize(
    "text", [CHESS_FEN.replace("RNBQ", "RNBZ"), "W:W31,32:B1", '[Variant "nonesuch"]\n\n1. e4', "1. e4 e5 {x"]
)
def test_no_message_names_an_option_of_the_command_line(text):
    do = Driver()
    views = [do.paste(text), do.open(text), do.ask("rows", start=0, count=3), do.ask("exports")]
    said = [view.get(part) for view in views for part in ("error", "reading", "message", "rows", "exports")]
    assert "--" not in str([each for each in said if each]).replace("--ply", "--").split("<svg")[0]


@pytest.mark.parametrize("game", ["chess", "atomic"])
@pytest.mark.parametrize(
    "between", [{"type": "caption", "text": "Mine"}, {"type": "arrow", "from": 0, "to": 9}], ids=str
)
@pytest.mark.parametrize("is_on_the_board", [False, True])
def test_a_typo_can_be_corrected_later_and_on_the_board(game, between, is_on_the_board):
    do = typed(f"{game}: {MIDDLE}")
    text = do("rewrite")["text"]
    do.type(text.replace("BQ", "BT"))
    added = do(**between)["progress"]["step"]
    view = do("letter", square="d1", letter="Q") if is_on_the_board else do.type(text)
    assert (view["game"], view["own"]["text"]) == (game, MIDDLE)
    assert (view["caption"], view["progress"]["step"]["arrows"]) == (added["caption"], added["arrows"])


def test_a_typo_that_is_still_on_the_board_keeps_the_game_a_custom_one():
    do = typed(MIDDLE)
    do.type(do("rewrite")["text"].replace("BQ", "BT"))
    view = do("letter", square="a3", letter="N")
    assert (view["game"], view["squares"]["59"]) == ("custom", "T")


def test_a_label_among_words_names_the_game():
    view = Driver().paste(f"what about atomic: {PUZZLE} then?")
    assert (view["game"], view["own"]["text"]) == ("atomic", PUZZLE)


def test_a_number_among_the_words_after_a_short_fen_is_no_field_of_it():
    view = Driver().paste(f"Try {PUZZLE.removesuffix(' 0 1')} in 1 move")
    assert (view["error"], view["own"]["text"]) == (None, PUZZLE)


def test_moves_that_are_typed_over_a_game_are_other_work():
    do = typed("1. e4 e5")
    work = do.view["progress"]["work"]
    assert (do.type("1. d4")["progress"]["work"] != work, listed(do)) == (True, ["1. d4"])


def test_a_start_with_a_move_number_of_its_own_is_worth_keeping():
    view = Driver()("counter", name="fullmove_number", value=12)
    assert not view["progress"]["isUntouched"]


def test_a_long_list_of_moves_is_found_whole_among_words():
    board = chess.Board()
    for move in ["e4", "e5", "Nf3", "Nc6", "Bb5", "a6", "Ba4", "Nf6"]:
        board.push_san(move)
    moves = " ".join(move.uci() for move in board.move_stack)
    assert Driver().paste(f"We played startpos moves {moves}, and then?")["own"]["text"] == board.fen()

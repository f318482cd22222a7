"""What the page is told about a position, and the answers to its questions."""

import re

import pytest

import feen
from tests.editor.driver import Driver
from tests.editor.test_edits import KINGS, typed
from tests.editor.test_lists import opening
from tests.editor.test_play import listed, playing, targets
from tests.files.samples import MATE, ROOK
from tests.helpers import CHESS, CHESS_FEN, SHOGI, XIANGQI


def test_the_picker_has_each_game_once_with_its_handicaps_under_it():
    games = Driver().ask("games")["games"]
    names = [each["name"] for each in games]
    by_name = dict(zip(names, games, strict=True))
    assert len(by_name) == len(names)
    assert [by_name[name]["detail"] for name in ("chess", "xiangqi", "raumschach")] == [
        "8×8",
        "9×10",
        "5×5×5",
    ]
    assert (by_name["shogi-bishop"]["isUnder"], by_name["chess-vs-shogi"]["isUnder"]) == (True, False)
    above = games[: names.index("shogi-bishop")]
    assert [each["name"] for each in above if not each["isUnder"]][-1] == "shogi"
    assert "frc" in by_name["fischerandom"]["words"].split()


@pytest.mark.parametrize(
    ("text", "files", "ranks", "layers"),
    [
        ("3 / W/w", "abc", [""], [""]),
        ("3/3 / W/w", "abc", ["2", "1"], [""]),
        ("2/2//2/2 / W/w", "ab", ["2", "1"], ["B", "A"]),
        (SHOGI, "987654321", list("一二三四五六七八九"), [""]),
    ],
)
def test_a_boards_files_ranks_and_layers_are_named_from_the_top_left(text, files, ranks, layers):
    board = Driver(text).view["board"]
    assert (board["files"], board["ranks"], board["layers"]) == (list(files), ranks, layers)
    assert len(board["art"]) == len(layers)


def test_black_and_white_reaches_the_board_the_pieces_and_the_arrows():
    def has_colour(drawing):
        return any(not re.fullmatch(r"(..)\1\1", code) for code in re.findall("#([0-9a-f]{6})", drawing))

    do = Driver(XIANGQI)
    do("arrow", **{"from": 0, "to": 1})
    for monochrome in (False, True):
        view = do("set", name="monochrome", value=monochrome)
        drawings = view["board"]["art"][0], view["pieces"]["R"]["face"], view["overlays"][0]
        assert list(map(has_colour, drawings)) == [not monochrome] * 3


@pytest.mark.parametrize(
    ("text", "first", "second"),
    [
        (KINGS, "K^ Q R B N P", "k^ q r b n p"),
        ("+Z7 / W/w", "K^ Q R B N P Z", "k^ q r b n p z"),
        ("Z7 / Y/y", "K Q R B N P Z", "k q r b n p z"),
        ("Z7 / W/m", "K^ Q R B N P Z", None),
        (f"duck: {KINGS}", "K^ Q R B N P *", "k^ q r b n p"),
    ],
)
def test_the_palette_has_the_games_pieces_then_the_others_in_use(text, first, second):
    view = typed(text).view
    ours, theirs = (" ".join(side["palette"]).replace("^", "") for side in view["sides"])
    assert ours == first.replace("^", "")
    assert theirs == second.replace("^", "") if second else "z" not in theirs
    assert {*view["sides"][0]["palette"], *view["sides"][1]["palette"]} <= set(view["pieces"])


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (CHESS, {"hasSigns", "fullmove_number", "halfmove_clock"}),
        ("k^7/8/8/8/8/8/8/K^7 q/ W/w", {"hasHands", "hasSigns", "fullmove_number", "halfmove_clock"}),
        (SHOGI, {"hasHands", "hasCharacters", "move_number"}),
        (XIANGQI, {"hasCharacters", "fullmove_number", "halfmove_clock"}),
        ("8 / Z/z", {"hasHands"}),
        ("3/3 / W/j", {"hasHands", "hasCharacters"}),
        ("checkers: startpos", set()),
    ],
)
def test_a_game_gets_only_the_fields_that_it_needs(text, expected):
    view = typed(text).view
    flags = {name for name in ("hasHands", "hasSigns", "hasCharacters") if view[name]}
    assert flags | {counter["name"] for counter in view["counters"]} == expected


def test_each_side_has_its_style_and_a_wall_its_name():
    assert [side["style"] for side in Driver("2/2 / j/W").view["sides"]] == ["W", "J"]
    names = [typed(f"{game}: startpos").view["pieces"]["*"]["name"] for game in ("duck", "ataxx")]
    assert names == ["duck", "wall"]


def test_a_position_that_its_games_notation_cannot_hold_says_why():
    view = Driver()("alter", square="d1", abbr="Z")
    assert (view["own"]["text"], "no piece Z" in view["own"]["notes"][0], view["sites"]) == ("", True, [])
    [(site, link)] = Driver().view["sites"]
    assert (site, feen.read(link).position) == ("lichess", feen.parse(CHESS))


@pytest.mark.parametrize(
    ("place", "words"),
    [
        ({"square": "a2B"}, "White queen on a2B."),
        ({"square": "b2B"}, "An empty square, b2B."),
        ({"square": "b1A"}, "Empty squares, from a1A to b1A."),
        ({"offset": 3}, "The next rank down."),
        ({"offset": 5}, "The next layer down."),
        ({"offset": 11}, "White's hand is before this slash, and Black's after it."),
        ({"offset": 15}, "Black waits; the letter is the style, here "),
    ],
)
def test_squares_and_slashes_are_explained(place, words):
    assert Driver("Q1/2//2/2 / W/w").ask("explain", **place)["explanation"]["words"].startswith(words)


def test_only_a_crowned_king_is_said_to_end_the_game():
    do = Driver("-k^R^K5/8/8/8/8/8/8/8 / W/w")
    words = [do.ask("explain", square=square)["explanation"]["words"] for square in ("a8", "b8", "c8")]
    assert ["ends the game" in each for each in words] == [True, False, False]
    assert words[0].startswith("Black king (in check) on a8")


def test_exports_leave_out_the_formats_of_other_boards():
    formats = {each["format"] for each in Driver(SHOGI).ask("exports")["exports"]}
    assert ({"feen", "sfen", "kif"} <= formats, {"fen", "xiangqi"} & formats) == (True, set())


def test_a_download_is_named_for_its_caption_its_game_or_its_file():
    def name(do, format):
        return do.ask("save", format=format)["download"]["name"]

    do = Driver()
    assert (name(do, "fen"), do.ask("picture")["name"]) == ("chess-position.fen", "chess-position")
    do("caption", text="Mate in 2!")
    assert name(do, "pgn") == "mate-in-2.pgn"
    do("caption", text="?!")
    assert name(do, "pgn") == "position.pgn"
    do("change_list", change="add")
    assert name(do, "csv") == "positions.csv"
    assert name(opening(ROOK, name="my.set.txt"), "epd") == "my.set.epd"
    assert name(opening(ROOK, name="set"), "feen") == "set.feen"
    assert "ini" in do.ask("save", format="ini")["refusal"]


def test_rows_say_who_moves_and_which_were_edited():
    do = opening(f"{ROOK}\n{MATE}\n")
    do("turn", side="second")
    do("change_list", change="add")
    rows = do.ask("rows", start=-1, count=9)["rows"]
    assert [(row["index"], row["detail"]) for row in rows] == [
        (0, "Black to move, edited"),
        (1, "White to move"),
        (2, "White to move"),
    ]
    assert [row["index"] for row in do.ask("rows", start=1, count=1)["rows"]] == [1]
    assert do.ask("rows", start="a", count=1) == {"refusal": "Start must be a whole number."}


def test_a_sheet_skips_a_bad_entry_and_has_a_limit(monkeypatch):
    do = opening(f'{ROOK[:-5]} id "One";\n8/8 w\n{MATE[:-5]} id "Two";\n')
    do("caption", text="Mine")
    do("next_bad")
    html, _ = do.ask("sheet")["handout"]
    assert (html.count("<figure>"), "One" in html, "Mine" in html, "3. Two" in html) == (2, False, True, True)
    assert "has an error" in do.ask("picture")["refusal"]
    monkeypatch.setattr("feen._editor.views.handouts.MOST_PRINTED", 3)
    assert "handout" in do.ask("sheet")
    do("change_list", change="add")
    assert "at most 3 entries" in do.ask("sheet")["refusal"]


@pytest.mark.parametrize(
    ("text", "format"),
    [(CHESS, "feen"), ("1. e4", "pgn"), ("xiangqi: startpos moves h3e3", "pgn"), ("(;SZ[9];B[aa])", "sgf")],
)
def test_save_suggests_a_format_that_keeps_the_moves(text, format):
    assert typed(text).view["saveFormat"] == format
    assert Driver(SHOGI)("change_list", change="add")["saveFormat"] == "kif"


@pytest.mark.parametrize(
    ("fen", "status"),
    [
        (CHESS_FEN, ""),
        ("k7/8/8/8/8/8/8/R6K b - - 0 1", "Black is in check."),
        ("k7/2Q5/8/8/8/8/8/7K b - - 0 1", "Stalemate. The game is drawn."),
    ],
)
def test_play_says_how_the_side_to_move_stands(fen, status):
    view = playing(fen).view["playing"]
    assert (view["status"], view["places"], view["canPass"], view["canPromote"]) == (
        status,
        False,
        False,
        False,
    )


@pytest.mark.parametrize(
    ("text", "move", "squares"),
    [
        ("k7/8/8/8/8/8/8/4K2R w K - 0 9", "O-O", ["e1", "g1"]),
        ("8k/9/9/9/9/9/9/9/K8 b G 1", "G*5e", ["e5"]),
        ("(;SZ[9])", "pass", []),
        ("janggi: startpos", "e2e2", []),
    ],
)
def test_the_last_move_is_lit(text, move, squares):
    do = playing(text)
    view = do("play_text", text=move)
    assert (view["at"], list(map(do.editor.record.position.square_name, view["lastMove"]))) == (1, squares)


def test_a_king_that_castles_without_moving_is_not_its_own_target():
    assert "g1" not in targets(playing("chess960: k7/8/8/8/8/8/8/6KR w H - 0 1"), "g1")


def test_a_kings_step_is_not_taken_for_castling():
    do = playing("chess960: k7/8/8/8/8/8/8/5K1R w H - 0 1")
    do.play("f1", "g1")
    assert listed(do) == ["1. Kg1"]


def test_a_drop_with_two_faces_asks_which():
    do = playing("kyotoshogi: 4k/5/5/5/K4[P] w - - 0 1")
    options = do.play({"piece": "P"}, "c3")["message"]["options"]
    assert [each["label"].partition(" as ")[0] for each in options] == ["Drop", "Drop"]
    assert do(**options[1]["action"])["feen"] == "4k^/5/2+P2/5/K^4 / j/J"


def test_notations_are_offered_and_one_of_another_game_is_ignored():
    do = playing("1. e4")
    assert do.view["moves"]["notations"][0] == ["san", "SAN"]
    view = do("notation", name="usi")
    assert (view["moves"]["notation"], listed(do), view["moves"]["aside"]) == ("san", ["1. e4"], "")
    assert do("walk", to=1)["message"]["text"] == "After e4."


@pytest.mark.parametrize(
    ("action", "words"),
    [
        ({"type": "walk", "to": 9}, "There is no such move."),
        ({"type": "walk", "to": 2}, "There is no such move."),
        ({"type": "glyph", "glyph": 1}, "A glyph goes on a move; play one or choose one first."),
        ({"type": "change_line", "change": "delete"}, "Choose the move from which to delete."),
        ({"type": "comment", "text": "x" * 20_001}, "A comment can be at most 20,000 characters long."),
        ({"type": "play", "to": 0}, "Choose where it goes."),
        ({"type": "play_text", "text": "e4 " * 2001}, "Type a move, or up to 2,000 with spaces between."),
    ],
    ids=range(7),
)
def test_what_play_refuses_at_the_start(action, words):
    do = playing("1. e4 1-0")
    do("walk", to="start")
    assert (do(**action)["message"]["text"], do.view["message"]["refused"]) == (words, True)


def test_a_comment_or_a_glyph_that_changes_nothing_is_no_step():
    do = playing("1. e4 {Best}")
    last = do("walk", to="end")["progress"]["last"]
    assert (do("comment", text="Best ")["progress"]["last"], do.view["text"]) == (last, "1. e4 {Best}")
    assert [do("glyph", glyph=glyph)["message"]["refused"] for glyph in (0, 256, 255)] == [True, True, False]
    assert not do("comment", text="x" * 20_000)["message"]["refused"]


def test_no_move_is_played_over_wrong_text_or_moves_that_are_only_text():
    do = playing()
    do("text", text="nonsense")
    assert "has an error" in do("play_text", text="e4")["message"]["text"]
    do = playing(f'[Variant "Nonesuch"]\n[FEN "{KINGS}"]\n\n1. Kb9 *\n')
    assert (do("walk", to=1)["message"]["text"], do.view["playing"]["targets"]) == (
        "feen keeps only its text.",
        {},
    )
    assert "keeps their text" in do("play_text", text="Kb1")["message"]["text"]
    assert do("turn", side="second")["moves"]["aside"].endswith("allows it again.")
    assert "Delete the moves that are set aside first" in do("play_text", text="Kb8")["message"]["text"]


@pytest.mark.parametrize("name", ["shogi", "xiangqi", "makruk", "go9"])
def test_each_games_palette_has_its_own_kinds(name):
    palette = Driver()("preset", name=name)["sides"][0]["palette"]
    assert [token.rstrip("^") for token in palette] == list(feen.find_game(name).pieces)


def test_the_second_sides_hand_and_a_castling_king_have_their_targets():
    assert "e5" in targets(playing("8k/9/9/9/9/9/9/9/K8 w g 1"), "g")
    assert {"g1", "h1"} <= set(targets(playing("k7/8/8/8/8/8/8/4K2R w K - 0 1"), "e1"))
    assert "e2" not in targets(playing("janggi: startpos"), "e2")


def test_an_option_that_was_not_offered_asks_again():
    do = playing("7k/P7/8/8/8/8/8/K7 w - - 0 1")
    for option in (-1, 4):
        assert len(do("play", **{"from": {"square": 8}}, to=0, option=option)["message"]["options"]) == 4


def test_a_move_that_is_set_aside_keeps_its_text_in_any_notation_and_a_result_is_no_move():
    do = playing(f'[FEN "{KINGS}"]\n\n1. Kb1 1-0')
    assert [move["row"] for move in do.view["moves"]["lines"][0]["moves"]] == [1, -1]
    do("turn", side="second")
    view = do("notation", name="uci")
    assert (listed(do), view["moves"]["aside"][:16]) == (["[1… Kb1] [1-0]"], "1 move set aside")


def test_a_new_move_comes_after_those_that_are_there():
    do = playing("1. e4")
    do("walk", to="start")
    do("play_text", text="d4")
    assert listed(do) == ["1. e4", "  1. d4"]


def test_moves_and_their_arrows_keep_their_squares_names_on_another_board():
    do = playing(f'[FEN "{KINGS}"]\n\n1. Kb1 {{[%cal Ga1a2,Gh1h2]}} *')
    do("resize", files=7, ranks=8, layers=1)
    assert (listed(do), "does not know the moves" in do("walk", to=1)["message"]["text"]) == (
        ["[1. Kb1]"],
        True,
    )
    do("resize", files=8, ranks=8, layers=1)
    [node] = do.editor.tree.main_line()
    assert (node.move, node.arrows) == ("Kb1", (("a1", "a2", "green"),))


def test_a_puzzle_opens_in_play_after_the_opponents_move():
    do = playing()
    assert do.open(f"PuzzleId,FEN,Moves\n00001,{ROOK},b2b8 f8e7\n")["at"] == 1


def test_a_games_rules_are_saved_with_a_note_on_what_else_there_was():
    def mine():
        return opening("[mine:chess]\nking = k:KN\n")

    data, notes = mine().saved("ini")
    assert (b"king = k:KN" in data, notes, mine().saved("fairy")[0][:8]) == (True, [], b"rnbqkbnr")
    for action in (
        {"type": "turn", "side": "second"},
        {"type": "comment", "text": "x"},
        {"type": "change_list", "change": "add"},
    ):
        do = mine()
        do(**action)
        assert len(do.saved("ini")[1]) == 1


def test_the_form_for_a_new_game_has_each_pieces_figure():
    assert {piece["look"] for piece in Driver().ask("draft")["draft"]["design"]["pieces"]} >= {"king", "pawn"}


def test_a_resized_board_has_no_signs_to_keep_right():
    assert not Driver()("resize", files=9, ranks=8, layers=1)["hasSigns"]

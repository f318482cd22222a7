"""An entry's moves last through edits, flips, links, reloads and saves."""

import base64
import io
import json
import re
import zlib

import chess.pgn
import pytest
from sgfmill import sgf

import feen
from tests.editor.driver import Driver, state_of
from tests.editor.test_lists import opening
from tests.editor.test_play import listed, playing
from tests.files.samples import ROOK
from tests.helpers import refusal

FEN = "6k1/p4ppp/8/8/8/8/P7/R3K2R w K - 0 1"
PUZZLE = f'[Event "One"]\n[White "A"]\n[Black "B"]\n[FEN "{FEN}"]\n\n'
PUZZLE += "{Hint} 1. Rd1 (1. a4 {Slow} h6) 1... a6 2. Rd8# $1 1-0\n"
LINES = ["1. Rd1", "  1. a4 Slow 1… h6", "1… a6 2. Rd8#! 1-0"]


def games(data):
    stream = io.StringIO(data.decode())
    found = list(iter(lambda: chess.pgn.read_game(stream), None))
    assert [game.errors for game in found] == [[]] * len(found)
    return found


def movetext(game):
    return game.accept(chess.pgn.StringExporter(headers=False, columns=None))


def test_moves_that_are_still_legal_stay_and_the_others_come_back():
    do = opening(PUZZLE)
    do.move("a2", "b2")
    assert (listed(do), do.view["moves"]["aside"][:18]) == (
        [LINES[0], "  [1. a4 Slow] [1… h6]", LINES[2]],
        "2 moves set aside,",
    )
    assert do.view["message"]["text"].endswith("; 2 moves set aside.")
    assert '"a4" now starts from an empty square' in do("walk", to=6)["message"]["text"]
    data, notes = do.saved()
    assert movetext(games(data)[0]) == "{ Hint } 1. Rd1 a6 2. Rd8# $1 1-0"
    assert notes == ["Entry 1: it is saved without the 2 moves set aside as illegal."]
    do.move("b2", "a2")
    assert (listed(do), do.view["message"]["text"].endswith("2 moves legal again.")) == (LINES, True)
    assert do.saved() == (PUZZLE.encode(), [])


def test_a_move_stays_as_written_when_its_piece_is_shifted_and_goes_back_to_its_own_piece():
    do = playing('[FEN "6k1/8/8/8/8/8/6K1/R7 w - - 0 1"]\n\n1. Rd1 *')
    do.set_up()
    do.move("a1", "h1")
    back = Driver()
    back("open", fragment=do.view["link"])
    assert listed(do) == listed(back) == ["1. Rd1"]
    back("letter", square="a1", letter="R")
    assert listed(back) == ["1. Rad1"]


def test_a_move_stays_with_its_shifted_piece_when_another_could_make_it_too():
    do = playing('[FEN "6k1/8/8/8/8/8/6K1/R7 w - - 0 1"]\n\n1. Rd1 *')
    do.set_up()
    do.move("a1", "h1")
    do("letter", square="b1", letter="R")
    assert listed(do) == ["1. Rhd1"]


def test_a_moves_text_follows_the_start():
    do = opening(PUZZLE)
    do.move("g7", "g6")
    assert listed(do)[-1] == "1… a6 2. Rd8+! 1-0"


def test_a_new_move_goes_in_front_of_those_set_aside_which_can_be_deleted():
    do = opening(PUZZLE)
    do.move("a1", "a3")
    do("set", name="playing", value=True)
    do("play_text", text="Rd3")
    assert listed(do)[:2] == ["1. Rd3", "  [1. Rd1] [a6] [2. Rd8#!] [1-0]"]
    assert (do("change_line", change="delete_aside")["at"], listed(do)) == (1, ["1. Rd3"])


def test_a_solution_that_a_typo_in_the_position_spoils_comes_back_when_that_is_mended():
    do = opening(PUZZLE.replace("R3K2R", "B3K2R"))
    assert listed(do)[0] == "[1. Rd1]"
    do("letter", square="a1", letter="R")
    assert listed(do) == LINES


def test_a_records_illegal_move_stays_played_after_an_edit_and_a_reload():
    do = opening("(;SZ[5]AB[aa];W[bb];W[cc];AB[dd]AE[aa])")
    do("letter", square="e1", letter="S")
    back = Driver()
    back("open", fragment=do.view["link"])
    assert listed(do) == listed(back) == ["1. B4 2. W:C3 3. AB:D2/AE:A5/PL:B"]


def test_an_edit_in_the_middle_of_a_game_is_a_new_entry_with_the_moves_that_follow():
    do = opening('[Event "x"]\n\n1. e4 e5 2. Nf3 Nc6 *')
    do("ply", to=2)
    assert do("tag", old="Event", name="Event", value="y")["plies"] == 4
    do.move("a2", "a3")
    assert "this is a new entry, and entry 1 stays as it was" in do.view["message"]["text"]
    assert listed(do) == ["2. Nf3 Nc6"]
    assert (do("choose", to=0)["tags"], listed(do)) == ([["Event", "y"]], ["1. e4 e5 2. Nf3 Nc6"])


def test_flips_turn_the_moves_and_the_players():
    do = opening(PUZZLE.replace("1. a4", "1. O-O"))
    do("transform", name="flip_colors")
    [game] = games(do.saved()[0])
    assert movetext(game) == "{ Hint } 1... Rd8 ( 1... O-O { Slow } 2. h3 ) 2. a3 Rd1# $1 0-1"
    assert (game.headers["White"], game.board()) == ("B", chess.Board(FEN).mirror())
    do("transform", name="flip_files")
    assert listed(do) == ["1… Re8", "  [1… d8b8 Slow] [2. a2a3]", "2. h3 Re1#! 0-1"]


@pytest.mark.parametrize(
    ("name", "line"),
    [("rotate", "1. D3 2. [C3]"), ("flip_ranks", "1. C2 2. [C3]"), ("flip_files", "1. C4 2. [C3]")],
)
def test_go_moves_turn_with_the_board_even_those_set_aside_before_a_reload(name, line):
    do = playing("(;SZ[5]AB[aa];W[cb];B[bc])")
    do("walk", to="start")
    do.set_up()
    do("letter", square="b3", letter="s")
    back = Driver()
    back("open", fragment=do.view["link"])
    back("transform", name=name)
    turned = {"rotate": "C4", "flip_ranks": "B3", "flip_files": "D3"}[name]
    assert listed(back) == [line.replace("2. [C3]", f"[2. {turned}]")]


def test_a_game_whose_castling_has_no_mirror_image_is_mirrored_from_its_position():
    do = opening("1. e4 e5 2. Nf3 Nf6 3. Be2 Be7 4. O-O *")
    view = do("transform", name="flip_files")
    assert (view["own"]["text"].split()[0][-8:], listed(do)) == ("1KR1QBNR", [])
    assert do.saved()[0].startswith(b"1. e4 e5 2. Nf3 Nf6 3. Be2 Be7 4. O-O *")


def test_the_whole_list_is_mirrored_and_comes_back():
    text = PUZZLE + "\n" + PUZZLE.replace("One", "Two") + '\n[FEN "8/8 w"]\n\n*\n'
    do = opening(text)
    do("arrow", **{"from": 56, "to": 59})
    do("flip_list", name="flip_files")
    back = Driver()
    back("open", fragment="", saved=state_of(do.view), file=do.file)
    data, _ = back.saved("pgn")
    solution = "1. Re1 ( 1. h4 { Slow } 1... a6 ) 1... h6 2. Re8# $1 1-0"
    assert list(map(movetext, games(data))) == [
        f"{{ Hint [%cal Gh1e1] }} {solution}",
        f"{{ Hint }} {solution}",
    ]
    assert "saved as it came" in back.saved()[1][0]
    assert back.saved("fen")[0].decode().split()[::6] == ["1k6/ppp4p/8/8/8/8/7P/R2K3R"] * 2
    back("flip_list", name="flip_files")
    assert back.saved()[0].decode().endswith(text.removeprefix(PUZZLE + "\n"))


TREES = {
    "pgn": PUZZLE,
    "csv": PUZZLE,
    "kif": "position startpos moves 7g7f 3c3d",
    "sgf": "(;SZ[9]AB[aa]TR[aa](;W[bb]C[right])(;W[cc]))",
    "pdn": '[GameType "20"]\n[FEN "W:W28,50:B19"]\n\n1. 28-23 {Gives} (1. 50-45) 19x28 *',
}


@pytest.mark.parametrize(("format", "text"), TREES.items(), ids=TREES)
def test_a_tree_survives_a_link_a_reload_and_a_save(format, text):
    do = playing(text)
    do("walk", to=1)
    do("comment", text="<b>黒 & {x")
    linked, reloaded, saved = Driver(), Driver(), opening(do.saved(format)[0])
    linked("open", fragment=do.view["link"])
    reloaded("open", fragment="", saved=state_of(do.view))
    for other in linked, reloaded:
        assert (other.editor.tree, other.view["at"], other.view["playing"]) == (
            do.editor.tree,
            1,
            do.view["playing"],
        )
    assert listed(saved) == listed(do)
    assert do.view["saveFormat"] == {"csv": "pgn"}.get(format, format)


def test_python_reads_the_moves_of_a_link():
    do = playing(PUZZLE)
    do.move("a2", "b2")
    do("arrow", **{"from": 56, "to": 59})
    reading = feen.read("https://example.org/#" + do.view["link"])
    assert feen.write(reading.tree, "pgn") == feen.write(do.editor.tree, "pgn")
    link = "https://example.org/#" + do("walk", to=2)["link"]
    assert [node.move for node in feen.read(link).tree.main_line()] == ["Rd8#"]
    assert refusal(feen.read, link.replace("at=2", "at=99")).message == 'the link is damaged after "&at="'


@pytest.mark.parametrize("data", [b"[]", b"{}", b"[" * 99_999, b" " * 2**25], ids=len)
def test_a_damaged_tree_in_a_link_is_refused(data):
    packed = base64.urlsafe_b64encode(zlib.compress(data)).decode()
    for tree in packed, packed[:5]:
        assert Driver()("link", fragment=f"K7%20/%20W/w&tree={tree}")["message"]["refused"]


def test_an_address_whose_position_was_edited_keeps_the_moves():
    do = playing(PUZZLE)
    do("link", fragment=do.view["link"].replace("6k%5E1", "7k%5E", 1))
    assert (do.view["own"]["text"][:3], listed(do)) == ("7k/", LINES)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (f"Name,FEN,Solution\nA,{FEN},Rd1 a6\n", "1. Re1 h6"),
        (f"Name,FEN,Moves\nA,{FEN},a1d1 a7a6\n", "h1e1 h7h6"),
        (json.dumps([{"fen": FEN, "moves": "a1d1 a7a6"}]), "h1e1 h7h6"),
        ("name,pgn\nOpen,1. e3 e6\n", "1. d3 d6"),
    ],
)
def test_a_tables_moves_go_back_to_their_cell(text, expected):
    do = opening(text)
    do("transform", name="flip_files")
    data, notes = do.saved()
    assert (expected in data.decode(), notes) == (True, [])
    assert listed(opening(data)) == listed(do)


def test_a_lichess_puzzle_is_saved_with_the_opponents_move_and_says_whose_it_is():
    do = opening(f"PuzzleId,FEN,Moves\n00001,{ROOK},b2b8 f8e7 b8b7 e7e6\n")
    data, notes = do.saved("pgn")
    assert (movetext(games(data)[0]), notes) == ("40. Rb8+ Ke7 41. Rb7+ Ke6 *", [])
    assert games(data)[0].headers["PuzzleSide"] == "Black"


def test_games_that_share_a_line_are_edited_and_deleted_one_by_one():
    do = opening("(;CA[GBK]SZ[5]AB[aa]PB[聂卫平];W[bb])(;SZ[6])(;SZ[7])".encode("gbk"))
    do("letter", square="e1", letter="S")
    do("choose", to=1)
    do("change_list", change="delete")
    data, notes = do.saved()
    first = sgf.Sgf_game.from_bytes(data)
    assert (first.get_player_name("b"), first.get_main_sequence()[1].get_move(), notes) == (
        "聂卫平",
        ("w", (3, 1)),
        [],
    )
    assert re.findall(rb"SZ\[(.)", data) == [b"5", b"7"]


def test_a_handout_has_a_title_numbers_sides_and_solutions():
    do = opening(
        PUZZLE.replace('"A"', '"<i>"') + f'\n[FEN "{ROOK}"]\n[bm "Rb8+"]\n\n*\n\n[FEN "{ROOK}"]\n\n*\n'
    )
    do("title", text="Week <1>")
    html, _ = do.ask("sheet")["handout"]
    assert "<h1>Week &lt;1&gt;</h1><figure><figcaption><b>1. &lt;i&gt; – B</b> <span>White to move" in html
    solutions = re.sub("<[^>]*>", "", html.partition("<ol>")[2].replace("<li", "|<li")).replace("\xa0", " ")
    assert solutions == "|1. Rd1 (1. a4 Slow 1... h6) 1... a6 2. Rd8#! 1-0|Rb8+"
    assert "</svg><p>Hint</p>" in html


def test_an_entry_that_was_edited_in_version_2_gets_its_moves_back():
    do = opening(PUZZLE)
    record = feen.read(PUZZLE.replace("P7/R", "1P6/R")).record.to_dict()
    step = {
        "record": record,
        "origin": 0,
        "ply": None,
        "arrows": [],
        "caption": "",
        "edited": True,
        "index": 0,
    }
    listing = {"file": do.view["savedList"]["file"], "runs": [[0, 200_000]]}
    do(
        "open",
        fragment="",
        saved={"version": 2, "steps": [step], "current": 0, "list": listing},
        file=do.file,
    )
    assert (do.view["own"]["text"], listed(do)[0]) == (FEN.replace("P7/R", "1P6/R"), LINES[0])

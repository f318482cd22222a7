"""A game stays whole through edits, damage, links and Save."""

import io
import re

import chess.pgn
import pytest

import feen
from feen._editor.state.entry_tree import Tree
from feen._editor.state.listing import Item, Listing
from feen._editor.storage.reading_back import unnoted_losses
from feen._files.entry import Options
from tests.editor.driver import Driver
from tests.editor.test_edits import typed
from tests.editor.test_kept_work import reloaded
from tests.editor.test_lists import names, opening
from tests.editor.test_play import listed, playing

GAME = '[White "Ann"]\n[Black "Bo"]\n[Result "1-0"]\n\n1. e4 e5 (1... c5 2. Nf3 d6) 2. Nf3 {Good} Nc6 1-0\n'
DAMAGED = '[White "Cy"]\n[Black "Di"]\n\n1. d4 d5 2. c4 Ke5 3. Nc3 *\n'
LAST = '[White "Ed"]\n[Black "Flo"]\n\n1. c4 *\n'
FILE = f"{GAME}\n{DAMAGED}\n{LAST}"
SICILIAN = "rnbqkbnr/pp1ppppp/8/2p5/4P3/5N2/PPPP1PPP/RNBQKB1R b KQkq - 1 2"


def games_in(data):
    text = io.StringIO(data.decode())
    return list(iter(lambda: chess.pgn.read_game(text), None))


@pytest.mark.parametrize(
    "action",
    [
        {"type": "letter", "square": "a3", "letter": "Q"},
        {"type": "turn", "side": "second"},
        {"type": "start"},
        {"type": "transform", "name": "clear"},
        {"type": "counter", "name": "fullmove_number", "value": 30},
        {"type": "text", "text": "k7/8/8/8/8/8/8/K7 w - - 0 1"},
    ],
    ids=str,
)
def test_an_edit_of_a_later_position_is_a_new_entry(action):
    do = opening(GAME)
    do("ply", to=2)
    view = do(**action)
    assert (view["list"]["count"], view["list"]["index"]) == (2, 1)
    data, notes = reloaded(do).saved()
    assert (data.decode().startswith(GAME), len(games_in(data))) == (True, 2)
    assert all(note.startswith("Entry 2:") for note in notes)


def test_a_flip_at_a_later_position_turns_the_whole_game():
    do = opening(GAME)
    do("ply", to=2)
    assert do("transform", name="flip_colors")["list"]["count"] == 1
    [game] = games_in(do.saved()[0])
    assert (game.headers["White"], game.headers["Result"]) == ("Bo", "0-1")
    assert [move.uci() for move in game.mainline_moves()] == ["e7e5", "e2e4", "g8f6", "b1c3"]


def test_a_game_in_a_mirror_is_still_chess_when_it_is_saved():
    do = opening(GAME)
    do("transform", name="flip_files")
    data, notes = do.saved()
    assert (opening(data).view["game"], notes) == ("chess", [])
    assert [move.uci() for move in games_in(data)[0].mainline_moves()] == ["d2d4", "d7d5", "b1c3", "g8f6"]


def in_the_variation():
    do = playing(GAME)
    do("walk", to="start")
    do("play_text", text="e4 c5 Nf3")
    return do


def test_set_up_share_save_and_print_use_the_position_on_the_board():
    do, linked = in_the_variation(), Driver()
    assert (do.set_up()["own"]["text"], do.view["ply"]) == (SICILIAN, 3)
    assert linked("open", fragment=do.view["link"])["own"]["text"] == SICILIAN
    assert do.saved("fen")[0].decode() == SICILIAN + "\n"
    sheet = re.sub(r"<svg.*?</svg>", "", do.ask("sheet")["handout"][0], flags=re.DOTALL)
    assert ("Black to move" in sheet, "d6" in sheet, "1-0" in sheet) == (True, True, False)


def test_a_whole_game_is_printed_with_its_moves_and_no_answer():
    page = opening(GAME).ask("sheet")["handout"][0]
    assert ("<b>1-0</b></p></article>" in page, "Solutions" in page) == (True, False)


def test_other_formats_keep_the_moves_or_say_that_they_do_not():
    do = in_the_variation()
    assert "Nf3 { Good } 2... Nc6" in do.exported("pgn")["text"]
    fen = do.exported("fen")
    assert (fen["text"], "no place for" in fen["notes"][0]) == (SICILIAN, True)


@pytest.mark.parametrize("into", [Driver, lambda: opening(LAST)])
@pytest.mark.parametrize("address", ["https://example.org/feen/", "example.org/", ""])
def test_a_pasted_share_link_has_its_moves(address, into):
    shared, do = in_the_variation(), into()
    shared("caption", text="Mine")
    view = do.paste(f"{address}#{shared.view['link']}")
    assert (listed(do), view["caption"], view["feen"]) == (listed(shared), "Mine", shared.view["feen"])


def damaged():
    do = opening(FILE)
    do("choose", to=1)
    return do


def test_a_damaged_game_is_shown_by_its_players_at_its_last_good_move():
    do = damaged()
    assert [name.replace(" ", "")[:2] for name in names(do)] == ["An", "Cy", "Ed"]
    assert do.view["feen"].startswith("-rnbqk^bn-r/+p+p+p1+p+p+p+p/8/3p4/2PP4/")
    assert (do.view["error"]["marked"], do.view["error"]["message"][:13]) == ("Ke5", 'Move 2… "Ke5"')


def test_the_box_of_a_damaged_game_is_named_for_its_format():
    do = damaged()
    assert do.view["own"]["heading"] == "PGN"
    mended = DAMAGED.replace("Ke5", "e6")
    own = do.type(mended, box="own")["own"]
    fen = games_in(mended.encode())[0].end().board().fen()
    assert (own["heading"], own["text"], own["label"], own["written"]) == ("PGN", mended, "FEN", fen)
    assert do("choose", to=0)["own"]["heading"] == "FEN"
    assert opening("8/8 w\n").view["own"]["heading"] == "FEN"


@pytest.mark.parametrize(
    "action", [{"type": "turn", "side": "first"}, {"type": "transform", "name": "clear"}], ids=str
)
def test_a_click_never_replaces_a_damaged_game(action):
    do = damaged()
    do(**action)
    assert DAMAGED in do.saved()[0].decode()


def test_a_corrected_game_that_is_pasted_mends_that_entry_alone():
    do, mended = damaged(), DAMAGED.replace("Ke5", "e6")
    assert not do.ask("is_file", text=mended)["isFile"]
    assert do.paste(mended, box="own")["error"] is None
    games = games_in(do.saved()[0])
    assert [(game.headers["White"], game.end().ply(), game.errors) for game in games] == [
        ("Ann", 4, []),
        ("Cy", 5, []),
        ("Ed", 1, []),
    ]


def test_a_half_made_correction_outlasts_leaving_a_reload_and_save():
    do, half = damaged(), DAMAGED.replace("Ke5", "e").strip()
    do.type(half, box="own")
    do("choose", to=0)
    assert reloaded(do)("choose", to=1)["own"]["text"] == half
    assert do.saved()[0].decode() == FILE.replace("Ke5", "e")


SAVED = {
    "pgn": GAME,
    "puzzle": '[FEN "k7/8/1K6/8/8/8/8/7R w - - 0 1"]\n\n1. Rh8# *',
    "epd": 'k7/8/1K6/8/8/8/8/7R w - - bm Rh8#; id "one";',
    "atomic": "atomic: startpos moves e2e4",
    "shatranj's start": "chess: rnbkqbnr/pppppppp/8/8/8/8/PPPPPPPP/RNBKQBNR w - - 0 1",
    "shogi": "先手：甲\n後手：乙\n手数----指手---------消費時間--\n1 ７六歩(77)\n*よい\n2 ３四歩(33)\n",
    "go": "(;GM[1]SZ[9]PB[Ann];B[cc]C[Hm](;W[gg])(;W[gc]))",
    "walls": "ataxx: x5o/7/2*1*2/7/7/7/o5x x 0 1".replace("*", "-"),
    "layers": "K^1/2//2/1k^ P/ W/w",
}


@pytest.mark.parametrize("text", SAVED.values(), ids=SAVED)
def test_a_file_that_is_said_to_lose_nothing_opens_as_the_same_entry(text):
    do, whole = typed(text), 0
    for format, _ in do.view["menus"]["formats"]:
        if "refusal" in do.ask("save", format=format):
            continue
        data, notes = do.saved(format)
        if not notes:
            back, whole = opening(data), whole + 1
            assert (back.view["game"], listed(back)[0:1] and listed(back)[0].removesuffix(" *")) == (
                do.view["game"],
                listed(do)[0:1] and listed(do)[0].removesuffix(" *"),
            ), format
            assert back.editor.tree.record.position == do.editor.tree.record.position, format
            assert {value for _, value in do.view["tags"]} <= {value for _, value in back.view["tags"]}, (
                format
            )
    assert whole


@pytest.mark.parametrize(
    "gesture",
    [
        lambda do: do.paste("k7/8/8/8/8/8/8/K6R w - - 0 1"),
        lambda do: do.paste("k7/8/8/8/8/8/8/K6R w - - 0 1", box="own"),
        lambda do: do.paste("see you at 7"),
        lambda do: do.paste("see you at 7", box="own"),
        lambda do: do.paste(LAST),
        lambda do: do.type("k"),
    ],
)
def test_other_text_is_a_new_entry_beside_a_damaged_game(gesture):
    do = damaged()
    assert 'cannot be read: move 2… "Ke5"' in do.view["message"]["text"]
    assert gesture(do)["list"]["count"] == 4
    do("choose", to=0)
    assert DAMAGED in do.saved()[0].decode()


def test_a_mended_game_keeps_its_moves_when_its_feen_is_typed_in():
    do = damaged()
    text = do.type(DAMAGED.replace("Ke5", "e6"), box="own")["text"]
    view = do.type(text + " ", text)
    assert (listed(do), view["tags"][0], view["list"]["count"]) == (
        ["1. d4 d5 2. c4 e6 3. Nc3"],
        ["White", "Cy"],
        3,
    )


def test_save_says_when_a_game_still_cannot_be_read():
    do = damaged()
    assert 'move 2… "Ke5"' in do.saved("pgn")[1][0]
    do.type(DAMAGED.replace("Ke5", "e6 {"), box="own")
    assert do.saved()[1] == ["Entry 2: its text still has an error, and is saved as you typed it."]


@pytest.mark.parametrize("way", [["T", "R"], ["T", None], ["T", "Q", "R"]], ids=str)
def test_a_typo_at_a_later_position_leaves_no_entry_behind(way):
    do = typed(GAME)
    text = do("rewrite")["text"]
    view = do.type(*(text.replace("R", letter, 1) if letter else "" for letter in way))
    assert (view["list"], view["at"], view["plies"], view["game"]) == (None, 4, 4, "chess")


@pytest.mark.parametrize("name", ["flip_ranks", "rotate", "swap_sides"])
def test_a_turn_that_the_moves_cannot_follow_leaves_the_game_as_it_is(name):
    do = opening(GAME)
    do("ply", to=0)
    assert (do("transform", name=name)["list"]["count"], do.saved()[0].decode().startswith(GAME)) == (2, True)


def test_a_flip_of_the_list_and_other_formats_say_what_they_leave_out():
    do = opening('[ECO "C20"]\n' + GAME)
    assert '"ECO"' in do("flip_list", name="flip_files")["message"]["text"]
    do("caption", text="Mine")
    assert do.exported("pgn")["notes"] == ["This leaves out the caption."]


@pytest.mark.parametrize("text", [DAMAGED.replace("d4", "d5"), "k7/8/8 w\n"])
def test_an_edit_leaves_an_entry_that_is_damaged_from_its_start(text):
    do = opening(text)
    assert do("letter", square="a3", letter="Q")["list"]["count"] == 2
    assert do.saved()[0].decode().startswith(text)


@pytest.mark.parametrize(
    "action",
    [
        {"type": "tag", "old": "", "name": "Site", "value": "Here"},
        {"type": "comment", "text": "Hm"},
        {"type": "glyph", "glyph": 1},
        {"type": "arrow", "from": 0, "to": 9},
        {"type": "rewrite"},
    ],
    ids=str,
)
def test_a_damaged_game_must_be_mended_before_it_is_annotated(action):
    do = damaged()
    message = do(**action)["message"]
    assert (message["refused"], "mend its text first" in message["text"]) == (True, True)
    assert do.saved()[0].decode() == FILE


def test_a_position_that_is_pasted_over_a_damaged_one_mends_it():
    do = opening(f"k7/8/8 w\n{SICILIAN}\n")
    do.paste(SICILIAN, box="own")
    assert do.saved()[0].decode() == f"{SICILIAN}\n" * 2


@pytest.mark.parametrize(("written", "number"), [([GAME], 2), ([GAME, LAST, LAST], 3)])
def test_reading_back_finds_an_entry_too_few_or_too_many(written, number):
    listing = Listing(None, tuple(Item(Tree.of(feen.read(text).tree._part())) for text in (GAME, LAST)))
    assert unnoted_losses(listing, "\n".join(written).encode(), Options(), only_edited=False) == [
        f"it does not read back as the same number of entries, from number {number} on"
    ]

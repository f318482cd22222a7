"""Which part of a link is the position, and what each site's signs mean in it. A link is only text here."""

from urllib.parse import quote

import chess
import pytest

import feen
from tests.helpers import CHESS_FEN, SHOGI_SFEN, codes, marked, messages, refusal

ROOK = "k7/8/8/8/8/8/8/K6R"
FEN = f"{ROOK} b - - 3 9"
IN_LINK = FEN.replace(" ", "_")
SFEN = "k8/9/9/9/4+P4/9/9/9/8K w - 4"
PROMOTED = SFEN.replace(" ", "_")


@pytest.mark.parametrize(
    ("link", "what"),
    [
        ("https://lichess.org/analysis/pgn/e4_e5", "the moves were"),
        ("lichess.org/fr/analysis/pgn/e4+e5#1", "the moves were"),
        (f"https://lichess.org/analysis/{IN_LINK}", "the position was"),
        ("https://lichess.org/analysis/horde", "the position was"),
    ],
)
def test_a_note_says_what_was_read_from_a_link(link, what):
    assert messages(feen.read(link), "Unwrapped") == [f"{what} read from a link"]


def test_a_link_with_moves_is_not_said_to_be_the_start():
    assert messages(feen.read("lishogi.org/analysis?moves=7g7f"), "FieldsAssumed") == []


@pytest.mark.parametrize(
    "link",
    [
        f"https://lichess.org/editor/{FEN.replace(' ', '+')}",
        f"https://LICHESS.org/editor/{FEN.replace(' ', '+')}",
        f"https://example.org/?fen={FEN.replace(' ', '+')}",
        f"https://example.org/#/{IN_LINK}",
        f"https://example.org/board?{IN_LINK}",
        f"https://example.org/?fen={IN_LINK}&clock=50&move=70&game=atomic",
        f"https://example.org/play/atomic?fen={IN_LINK}",
    ],
)
def test_links_that_hold_only_a_chess_position(link):
    record = feen.read(link).record
    assert (feen.to_fen(record), record.game.id) == (FEN, "chess")


@pytest.mark.parametrize(
    "link",
    [
        f"https://lichess.org/editor/{FEN.replace(' ', '+')}",
        f"https://example.org/?fen={FEN.replace(' ', '+')}",
        f"https://lichess.org/editor?variant=atomic&fen={IN_LINK}",
    ],
)
def test_the_shortcut_reads_a_links_position_as_its_own_game(link):
    assert feen.from_fen(link) == feen.from_fen(FEN)


@pytest.mark.parametrize(
    "link",
    [
        f"https://lishogi.org/analysis/{PROMOTED}",
        f"https://lishogi.org/?sfen={SFEN.replace(' ', '+')}",
        f"https://example.org/?sfen={SFEN.replace(' ', '+')}",
        f"https://example.org/?fen={SFEN.replace(' ', '+')}",
        f"https://example.org/#{PROMOTED}",
    ],
)
def test_a_plus_on_a_shogi_board_is_a_promotion(link):
    assert feen.to_sfen(feen.read(link).record) == SFEN
    if "?fen" not in link:
        assert feen.to_sfen(feen.from_sfen(link), move_number=4) == SFEN


def test_a_plus_is_no_space_where_the_link_has_other_spaces():
    fen = f"{ROOK} w - - 2+1 0 9"
    for space in "_", "%20":
        record = feen.read(f"https://lichess.org/analysis/threeCheck/{fen.replace(' ', space)}").record
        assert record == feen.read(fen).record


def test_a_plus_after_the_fragments_sign_is_never_a_space():
    assert str(feen.read("https://example.org/#k%5E+p/+PK%5E%20/%20J/j").position) == "k^+p/+PK^ / J/j"
    board = SFEN.partition(" ")[0]
    assert feen.read(f"https://example.org/#{board}").position == feen.from_sfen(f"{board} b - 1")


def test_a_lishogi_board_with_no_fields_keeps_its_promotions():
    board = SFEN.partition(" ")[0]
    assert feen.to_sfen(feen.read(f"https://lishogi.org/?sfen={board}").record) == f"{board} b - 1"


def test_a_dot_is_a_plus_only_on_pychess():
    dotted = PROMOTED.replace("+", ".").replace("_w_-_4", "[]_b_-_-_0_2")
    assert feen.read(f"https://www.pychess.org/analysis/shogi?fen={dotted}").position == feen.from_sfen(SFEN)
    epd = f"https://example.org/?fen={ROOK}%20w%20-%20-%20id%20a.b;"
    assert feen.read(epd).record.tags["id"] == "a.b"


def test_dobutsus_letters_are_shogis_only_on_lishogi():
    sfen = "gle/1c1/1C1/ELG b - 1"
    link = "https://example.org/?variant=dobutsu&sfen="
    assert feen.to_sfen(feen.read(link + sfen.replace(" ", "_")).record) == sfen
    assert marked(refusal(feen.read, link + "rkb/1p1/1P1/BKR_b_-_1")) == "r"


@pytest.mark.parametrize("site", ["example.org/", "lichess.org/analysis"])
def test_moves_in_another_sites_link_are_left_out_with_a_note(site):
    reading = feen.read(f"https://{site}?fen={CHESS_FEN.replace(' ', '_')}&moves=e2e4")
    assert (reading.tree.main_line(), feen.to_fen(reading.record)) == ((), chess.STARTING_FEN)
    assert messages(reading, "ExtrasDropped") == ["the link's moves were left out"]


def test_the_shortcut_does_not_play_a_links_moves():
    link = f"https://lishogi.org/analysis/{SHOGI_SFEN.replace(' ', '_')}?moves=7g7f"
    assert feen.from_sfen(link) == feen.start_position("shogi")


def test_the_editors_own_link_has_counters_after_the_position():
    reading = feen.read("https://example.org/#k%5E7/8/8/8/8/8/8/K%5E6R%20/%20w/W&clock=3&move=9")
    assert (feen.to_fen(reading.record), "ExtrasDropped" in codes(reading.notes)) == (FEN, False)


@pytest.mark.parametrize(
    ("link", "message", "place"),
    [
        (f"https://lichess.org/editor/{IN_LINK}?fen=8/8", "two positions", "8/8"),
        (f"https://example.org/?fen={IN_LINK}&next=/{ROOK}", "two positions", f"/{ROOK}"),
        (f"https://example.org/ or ?fen={IN_LINK}", "more text", f"or ?fen={IN_LINK}"),
        (f"https://example.org/?fen={IN_LINK}&a=1 and so on", "more text", "and so on"),
    ],
)
def test_a_link_with_more_than_its_position_is_ambiguous(link, message, place):
    error = refusal(feen.read, link)
    assert (error.code, message in error.message, marked(error)) == ("Ambiguous", True, place)


@pytest.mark.parametrize(
    ("read", "link"),
    [
        (feen.read, "https://lichess.org/analysis#12"),
        (feen.from_fen, "https://lichess.org/analysis/standard"),
        (feen.from_sfen, "https://lishogi.org/analysis?moves=7g7f"),
    ],
)
def test_a_link_with_no_position_is_refused(read, link):
    error = refusal(read, link)
    assert (error.code, "holds no position" in error.message) == ("UnknownFormat", True)


@pytest.mark.parametrize("rest", ["", " *", " 1... Kb8"])
def test_a_links_pgn_may_set_up_a_position(rest):
    board = chess.Board(FEN)
    if "Kb8" in rest:
        board.push_san("Kb8")
    link = "https://lichess.org/analysis/pgn/" + quote(f'[FEN "{FEN}"]{rest}')
    assert feen.to_fen(feen.read(link).record) == board.fen()

"""Faults that few texts have. Each is named for what it is."""

import pytest

import feen
from tests.helpers import marked, refusal

KINGS = "k7/8/8/8/8/8/8/K7"
CHU = "k11/12/12/12/12/12/12/12/12/12/12/K11"


@pytest.mark.parametrize(
    ("text", "game", "words"),
    [
        ("1. e4 *", "custom", "a custom game needs a FEN tag"),
        (f"https://lichess.org/editor/{KINGS}_w?fen={KINGS}_b", None, "holds two positions"),
        (f'[FEN "{KINGS} w"] [FEN "{KINGS} b"]', None, "two FEN tags"),
        (f"{CHU} b 13a 1", "chushogi", "where a lion was just taken"),
        (f"{KINGS} w - ² 0 1", "makruk", "en passant is"),
        ("k^7/8/8/8/8/8/8/K7 w - - 0 1", None, '"^" is not a piece in chess FEN'),
        (f"{CHU} b P 1", "chushogi", "where a lion was just taken"),
    ],
)
def test_reading(text, game, words):
    assert words in refusal(feen.read, text, game=game).message


def test_from_fen_reads_a_links_board_as_chess_whatever_variant_it_names():
    link = "https://lichess.org/editor/k6R/8/8/8/8/8/8/K7_b_-_-_0_1?variant=antichess"
    assert str(feen.from_fen(link)) == "-k^6R/8/8/8/8/8/8/K^7 / w/W"


def test_a_share_links_caption_may_quote_a_board():
    link = f"https://example.org/#k^7/8/8/8/8/8/8/K^7%20/%20W/w&caption=not%20{KINGS}%20w"
    assert feen.to_fen(feen.read(link)) == f"{KINGS} w - - 0 1"


def test_a_lions_square_is_read_and_written():
    record = feen.read(f"{CHU} b 12a 1", game="chushogi").record
    assert (record.to_dict()["lion_capture"], feen.write(record, "sfen").text) == ("a12", f"{CHU} b 12a 1")


def test_sgf_holds_only_stones():
    record = feen.Record(feen.start_position("go9").board_diff({"c3": "S"}), "go9")
    assert "AB[cg]" in feen.write(record, "sgf").text
    assert "cannot hold Chess" in refusal(feen.write, feen.start_position("chess"), "sgf").message


def test_a_move_after_the_end_of_a_kifs_variation_is_a_fault():
    text = "手合割：平手\n1 ７六歩(77)\n2 ３四歩(33)\n\n変化：2手\n2 投了\n3 ２六歩(27)\n"
    error = refusal(getattr, feen.read(text), "tree")
    assert (marked(error), "follows the end of its variation" in error.message) == ("２六歩(27)", True)


def test_pychesss_shuffled_variant_is_its_fixed_one_with_a_note():
    reading = feen.read(f"https://www.pychess.org/editor/losers960?fen={KINGS}_w_-_-_0_1")
    assert (reading.record.game.id, '"losers960", was taken for' in str(reading.notes)) == ("losers", True)


def test_a_pgn_may_have_coordinates_where_ranks_have_one_numbering():
    record = feen.read('[Variant "janggi"]\n\n1. a4a5 a7a6 *').record
    assert (record.pieces()["a5"], record.pieces()["a6"]) == ("P", "p")

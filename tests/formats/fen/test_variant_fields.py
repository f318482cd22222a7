"""The fields that variants add to FEN and SFEN, and the game that they show."""

import pytest

import feen
from tests.helpers import codes

KINGS = "4k3/8/8/8/8/8/8/4K3"
ROOKS = "r3k2r/8/8/8/8/8/8/R3K2R"
SHOGI = "4k4/9/9/9/9/9/9/9/4K4"
XIANGQI = "3k5/9/9/9/9/9/9/9/9/4K4"
SEIRAWAN = "rnbqkbnr/pppppppp/8/8/8/8/PPPPPPPP/RNBQKBNR[EHeh]"
CHU = "k11/12/12/12/12/12/12/12/12/12/12/K11"


@pytest.mark.parametrize(
    ("game", "format", "text", "written", "notes"),
    [
        ("crazyhouse", "fen", f"{KINGS}[-] w - - 0 1", f"{KINGS}[] w - - 0 1", ""),
        ("crazyhouse", "fen", f"{KINGS}/pPp w - - 0 1", f"{KINGS}[Ppp] w - - 0 1", ""),
        ("crazyhouse", "fen", f"{KINGS} w - - 0 1", f"{KINGS}[] w - - 0 1", ""),
        (None, "fen", f"{KINGS}/Nn w - - 0 1", f"{KINGS}[Nn] w - - 0 1", "GameAssumed"),
        (None, "fen", f"{KINGS}/ w - - 0 1", f"{KINGS}[] w - - 0 1", "GameAssumed"),
        ("atomic", "fen", f"{KINGS}[] w - - 0 1", None, ""),
        ("3check", "fen", f"{KINGS} w - - 0 1", f"{KINGS} w - - 3+3 0 1", ""),
        ("5check", "fairy", f"{KINGS} w - - 0 1 +1+4", f"{KINGS} w - - 4+1 0 1", ""),
        ("chess", "fen", f"{KINGS} w - - 1+1 0 1", None, ""),
        ("3check", "fen", f"{KINGS} w - - 1+1 0 1", None, ""),
        ("capablanca", "fairy", "5k4/10/10/10/10/10/10/5K4 w - - 12+10 0 1", None, ""),
        ("makruk", "fairy", f"{KINGS} w - 5 9", f"{KINGS} w - - 5 9", ""),
        ("makruk", "fairy", f"{KINGS} w - 64 5 9", None, ""),
        ("seirawan", "fairy", f"{SEIRAWAN} w KQBCDFGkqbcdfg - 0 1", None, ""),
        ("seirawan", "fairy", f"{SEIRAWAN} w bBkKB - 0 1", f"{SEIRAWAN} w KBkb - 0 1", ""),
        ("chess", "fen", f"{ROOKS} w qkQK - 0 1", f"{ROOKS} w KQkq - 0 1", ""),
        ("chess", "fen", f"{ROOKS} w KK- - 0 1", f"{ROOKS} w K - 0 1", ""),
        ("chess", "fen", "r3k2r/8/8/8/8/8/8/R~3K2R w K - 0 1", None, ""),
        (
            "chess",
            "fen",
            "4k3/8/8/8/8/8/8/R12K2R w KQ - 0 1",
            "4k3/8/8/8/8/8/8/R3K2R w KQ - 0 1",
            "CountsRepaired",
        ),
        ("duck", "fairy", "r1*1k2r/8/8/8/8/8/8/R3K2R w KQkq - 0 1", None, ""),
        ("crazyhouse", "fen", "4k3/8/8/Q~2pP3/8/8/8/4K3[] w - d6 0 1", None, ""),
        ("custom", "fairy", f"{ROOKS} w HAha - 0 1", None, ""),
        ("pawnsideways", "fairy", "4k3/8/8/8/3P4/8/8/4K3 b - d3 0 1", None, ""),
        ("xiangqi", "xiangqi", f"{XIANGQI}[N] w - - 0 1", f"{XIANGQI} w - - 0 1", "HandPiecesDropped"),
        ("xiangqi", "xiangqi", f"{XIANGQI}[] w - - 2+1 0 1", f"{XIANGQI} w - - 0 1", "ExtrasDropped"),
        ("makruk", "fen", f"{KINGS} w - 32 0 1", f"{KINGS} w - - 0 1", "StylesDropped ExtrasDropped"),
        ("custom", "fairy", "k+p1/3/1+PK[Kz] b - - 0 1", None, ""),
        ("xiangqi", "fairy", "3k5/9/9/9/9/9/9/9/9/4K4[Nb] w - - 0 1", None, ""),
        ("xiangqi", "xiangqi", "2eg5/9/9/9/9/9/9/9/9/1H2G4 r", "2bk5/9/9/9/9/9/9/9/9/1N2K4 w - - 0 1", ""),
        ("shogi", "sfen", f"{SHOGI} W p2PbPRp2p 2", f"{SHOGI} w R3Pb4p 2", ""),
        ("shogi", "sfen", f"{SHOGI} b PLNSGBR010p 1", f"{SHOGI} b RBGSNLP10p 1", ""),
        ("shogi", "sfen", f"{SHOGI} b", f"{SHOGI} b - 1", "FieldsAssumed"),
        ("shogi", "fairy", "4k4/9/9/+P8/9/9/9/9/4K4[P] b - - 0 1", None, ""),
        ("kyotoshogi", "sfen", "1gkst/r4/B4/5/T1K1P b - 1", None, ""),
        ("kyotoshogi", "sfen", "2k2/5/5/5/2K2 b TGSPtgsp 1", None, ""),
        ("kyotoshogi", "sfen", "2k2/5/5/5/2K2 b LNBRlnbr 1", "2k2/5/5/5/2K2 b TGSPtgsp 1", ""),
    ],
)
def test_fields_come_back_in_their_usual_spelling(game, format, text, written, notes):
    writing = feen.convert(text, format, game=game)
    assert (writing.text, codes(writing.notes)) == (written or text, notes)


def test_kyoto_shogis_sfen_names_a_face_and_fairy_stockfish_a_promotion():
    assert feen.convert("kyoto: 2k2/5/5/5/TBRG1 b T 1", "fairy").text.startswith("2k2/5/5/5/+L+S+P+N1[L] w")


@pytest.mark.parametrize(
    ("text", "game"),
    [
        (f"{KINGS}[] w - - 0 1", "crazyhouse"),
        (f"{KINGS} w - - 3+1 0 1", "3check"),
        (f"{KINGS} w - - 1+4 0 1", "5check"),
        (f"{ROOKS} w HAha - 0 1", "fischerandom"),
        (f"{ROOKS} w KQkq - 0 1", "chess"),
        (f"Capablanca: {ROOKS} w HAha - 0 1", "chess"),
        (f"{SHOGI} b P 1", "shogi"),
        (f"{SHOGI}[P] w - - 0 1", "shogi"),
        (f"{SHOGI}[] w - - 1+1 0 1", "checkshogi"),
        (f"{XIANGQI} w - - 0 1", "xiangqi"),
        ("4k/5/5/5/K3G b P 1", "minishogi"),
        ("4k/5/5/5/K3G[P] w - - 0 1", "minishogi"),
        ("5k4/10/10/10/10/10/10/AC3K4 w - - 0 1", "capablanca"),
        ("5k4/10/10/10/10/10/10/AC3K4[] w - - 0 1", "capahouse"),
        ("5k4/10/10/10/10/10/10/AC3K4[-] w - - 0 1", "capahouse"),
        ("4k3/8/8/8/8/8/8/EH2K3[e] w - - 0 1", "seirawan"),
        ("4k3/8/8/8/8/8/8/4K3[EH] w - - 0 1", "seirawan"),
        ("4k3/8/8/8/8/8/8/SM2K3 w - - 0 1", "makruk"),
        ("4k3/8/8/8/8/8/8/SM2K3 w - - 1+1 0 1", "karouk"),
        ("4k3/8/8/8/8/8/8/SM1K4 w DE - 0 1", "cambodian"),
    ],
)
def test_the_fields_and_letters_show_the_game(text, game):
    assert feen.read(text).record.game.id == game


def test_one_check_to_win_goes_without_saying():
    board = "4k3/8/8/8/8/8/8/SM2K3"
    assert (
        feen.read(f"karouk: {board} w - - 1+1 0 1").record == feen.read(f"karouk: {board} w - - 0 1").record
    )


@pytest.mark.parametrize(
    ("game", "text", "note"),
    [
        (
            "chess",
            f"{KINGS} w Kq - 0 1",
            'castling "Kq" was dropped: no king and rook stand where they could',
        ),
        ("chess", "4k2r/8/8/8/8/8/8/4K3 w Kk - 0 1", 'castling "K" was dropped: no king and rook'),
        ("antichess", f"{ROOKS} w KQ - 0 1", 'castling "KQ" was dropped: Antichess has no castling'),
        (
            "chess",
            "4k3/8/8/3p4/8/8/8/4K3 w - d6 0 1",
            "en passant on d6 was dropped: no legal move captures there",
        ),
        ("chess", f"{KINGS} w - d6 0 1", "en passant on d6 was dropped: no pawn can just have stepped over"),
        ("chess", f"{KINGS} w - d4 0 1", "en passant on d4 was dropped: no pawn can just have stepped over"),
        ("chess", f"{KINGS} w", "castling and en passant are missing"),
        ("chess", f"{KINGS} w 3 9", "castling and en passant are missing"),
        ("chess", f"{KINGS} w - - 3 -", "a dash in place of a move counter"),
        ("chess", f"{KINGS} w - - 0 1;", "the position was read without the punctuation after it"),
        ("shogi", f"{SHOGI} b", "the hands are missing"),
        ("xiangqi", XIANGQI, 'the side to move is missing; "w" was assumed'),
    ],
)
def test_what_is_dropped_or_assumed_is_explained(game, text, note):
    (only,) = feen.convert(text, "fairy", game=game).notes
    assert only.message.startswith(note)


@pytest.mark.parametrize(("fields", "notes"), [("w", "FieldsAssumed"), ("w 3 9", ""), ("w - - 3 9", "")])
def test_fairy_stockfish_may_go_from_the_turn_to_the_counters(fields, notes):
    writing = feen.convert(f"5k4/10/10/10/10/10/10/5K4 {fields}", "fairy", game="capablanca")
    assert codes(writing.notes) == notes


@pytest.mark.parametrize(("pocket", "is_noted"), [("N", True), ("", False), ("-", False)])
def test_a_ninth_rank_concerns_the_position_only_if_it_has_pieces(pocket, is_noted):
    assert ("GameAssumed" in codes(feen.read(f"{KINGS}/{pocket} w - - 0 1").notes)) == is_noted


def test_a_piece_in_its_holders_case_opens_a_pocket_in_any_game():
    record = feen.Record(feen.parse("4k^3/8/8/8/8/8/8/4K^3 N/ W/w"), "atomic")
    assert feen.write(record, "fen") == feen.Writing(f"{KINGS}[N] w - - 0 1", ())


def test_two_squares_of_en_passant_are_not_written_for_chess():
    record = feen.read("berolina: 4k3/8/8/8/2pP4/8/8/4K3 b - c3d4 0 1").record
    assert feen.to_fen(record.replace(game="chess")) == "4k3/8/8/8/2pP4/8/8/4K3 b - - 0 1"


def test_a_promoted_piece_takes_one_square_where_en_passant_is_judged():
    text = "+p3k3/8/8/3pP3/8/8/8/4K3 w - d6 0 1"
    assert feen.convert(text, "fairy", game="custom") == feen.Writing(text, ())


@pytest.mark.parametrize(
    ("text", "clean", "format"),
    [
        ("4k3/11114/8/8/8/8/8/4K3 w - - 0 1", f"{KINGS} w - - 0 1", "fen"),
        ("4k4/45/9/9/9/9/9/9/4K4 b - 1", f"{SHOGI} b - 1", "sfen"),
        ("3k5/11115/9/9/9/9/9/9/9/4K4 w - - 0 1", f"{XIANGQI} w - - 0 1", "xiangqi"),
    ],
)
def test_digits_add_up_on_a_usual_board(text, clean, format):
    writing = feen.convert(f'"{text}"', format)
    assert (writing.text, codes(writing.notes)) == (clean, "Unwrapped CountsRepaired")


def test_the_largest_counter_may_have_a_zero_in_front():
    assert feen.read(f"{KINGS} w - - 0 0999999999").record.fullmove_number == 999_999_999


def test_a_custom_board_of_one_rank_has_one_dimension():
    assert feen.read("k2K w - - 0 1", game="custom").position.shape == (4,)


def test_a_result_after_an_engines_moves_is_the_trees():
    assert feen.convert(f"{KINGS} w - - 0 1 moves e1e2 0-1", "pgn", moves=True).text.endswith("1. Ke2 0-1")


def test_a_custom_board_is_written_as_in_fairy_stockfishs_fen():
    assert feen.write(feen.parse("k2/3/2K / W/w"), "epd").text == "k2/3/2K w - -"


def test_a_game_with_shogis_style_and_no_sfen_has_fairy_stockfishs_fields():
    start = feen.find_game("ogi").start
    assert feen.write(start, "epd").text + " 0 1" == feen.write(start, "fairy").text


def test_a_lions_square_is_read_and_written():
    record = feen.read(f"{CHU} b 12a 1", game="chushogi").record
    assert (record.to_dict()["lion_capture"], feen.write(record, "sfen").text) == ("a12", f"{CHU} b 12a 1")

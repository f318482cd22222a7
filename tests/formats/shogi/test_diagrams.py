"""KIF's and BOD's diagrams, with their hands and handicaps."""

import pytest

import feen
from tests.files.samples import DIAGRAM, TSUME
from tests.formats.shogi.helpers import KINGS, LOWER_HALF, board, written
from tests.helpers import SHOGI_SFEN, marked, refusal, sfen


@pytest.mark.parametrize(
    ("count", "numeral"),
    [(1, ""), (2, "二"), (10, "十"), (11, "十一"), (18, "十八"), (20, "二十"), (34, "三十四")],
)
def test_a_count_in_hand_is_a_japanese_numeral(count, numeral):
    position = f"{KINGS} b {count if count > 1 else ''}P 1"
    assert f"\n先手の持駒：歩{numeral}\n" in feen.convert(position, "bod").text
    assert sfen(f"{board()}先手の持駒：歩{numeral}") == position


@pytest.mark.parametrize(
    ("lines", "fields"),
    [
        ("先手の持駒：歩2、金 歩１０", "b G12P 1"),
        ("下手の持駒：金\n上手の持駒：銀\n上手番", "w Gs 1"),
        ("先手の持駒：飛二 角 金四 歩十七\n後手の持駒：残り全部", "b 2RB4G17Pb4s4n4lp 1"),
        ("後手番\n手数＝41", "w - 42"),
        ("手合割：香落ち", "w - 1"),
        ("手合割：香落ち\n下手番", "b - 1"),
        ("手合割：その他", "b - 1"),
    ],
)
def test_the_lines_beside_a_diagram(lines, fields):
    assert sfen(board() + lines) == f"{KINGS} {fields}"


@pytest.mark.parametrize("piece", ["玉", "と", "x"])
def test_a_piece_that_no_hand_holds_is_marked(piece):
    error = refusal(feen.read, f"{board()}先手の持駒：金 {piece}")
    assert (error.code, marked(error)) == ("InvalidField", piece)


def test_a_piece_that_turns_over_is_held_by_either_face():
    first, second = (feen.read(f"手合割：京都将棋\n先手の持駒：{name}").position for name in "と香")
    assert first == second != feen.read("手合割：京都将棋").position


@pytest.mark.parametrize(
    ("text", "top", "hands"),
    [
        ("手合割：香落", "lnsgkgsn1/1r5b1/ppppppppp", "-"),
        ("手合割：兩香落ち", "1nsgkgsn1/1r5b1/ppppppppp", "-"),
        ("手合割：角得", "lnsgkgsnl/1r7/ppppppppp", "B"),
        ("手合割：角得\n下手の持駒：角", "lnsgkgsnl/1r7/ppppppppp", "B"),
        ("手合割：角落ち\n下手の持駒：歩", "lnsgkgsnl/1r7/ppppppppp", "P"),
        ("手合割：歩三兵", "4k4/9/9", "3p"),
        ("手合割：三枚落ち", "lnsgkgsn1/9/ppppppppp", "-"),
        ("場所：https://lishogi.org/x\n手合割：三枚落ち", "1nsgkgsnl/9/ppppppppp", "-"),
    ],
)
def test_a_handicap_gives_its_board_and_its_hands_once(text, top, hands):
    assert sfen(text) == f"{top}/{LOWER_HALF} w {hands} 1"


@pytest.mark.parametrize("format", ["kif", "ki2"])
def test_the_usual_array_is_drawn_with_no_moves_or_at_a_later_move(format):
    later = SHOGI_SFEN[:-1] + "5"
    assert sfen(written(f"position sfen {later} moves 7g7f", format), ply=0) == later
    for text in written(SHOGI_SFEN, format), feen.convert(SHOGI_SFEN, format).text:
        assert ("+---" in text, "手合割" in text) == (True, False)


@pytest.mark.parametrize(
    ("header", "start", "move", "is_played"),
    [
        ("", f"lnsgkgsnl/1r7/ppppppppp/{LOWER_HALF} w - 1", "３四歩(33)", True),
        ("", f"1nsgkgsn1/1r5b1/ppppppppp/{LOWER_HALF} w - 1", "３四歩(33)", False),
        ("手合割：両香落ち\n", f"1nsgkgsn1/1r5b1/ppppppppp/{LOWER_HALF} w - 1", "３四歩(33)", True),
        ("先手の持駒：歩\n", f"lnsgkgsnl/1r7/ppppppppp/{LOWER_HALF} w - 1", "３四歩(33)", False),
        ("手合割：5五将棋\n", "r1sgk/4p/5/P4/KGSBR w - 1", "１三歩(12)", True),
        ("", "r1sgk/4p/5/P4/KGSBR w - 1", "１三歩(12)", False),
    ],
)
def test_a_diagram_of_a_known_start_is_a_game_and_any_other_a_puzzle(header, start, move, is_played):
    text = f"{header}{board(start)}後手番\n1 {move}"
    assert sfen(text) == sfen(text, ply=int(is_played)) != sfen(text, ply=int(not is_played))


@pytest.mark.parametrize("format", ["bod", "kif", "csa", "jkf"])
def test_a_promoted_piece_in_hand_cannot_be_written(format):
    error = refusal(feen.convert, "4k^4/9/9/9/9/9/9/9/4K^4 +P/ J/j", format)
    assert error.code == "UnsupportedPiece"


def test_a_diagram_with_a_rank_missing_says_so():
    lines = board().split("\n")
    error = refusal(feen.read, "\n".join(lines[:2] + lines[3:]))
    assert (error.code, "has 8 ranks, but shogi's has 9" in error.message) == ("UnsupportedShape", True)


def test_a_bod_counts_the_moves_before_it_only_if_there_were_some():
    for number, lines in (1, ["先手番"]), (2, ["手数＝1", "先手番"]):
        text = feen.convert(f"{KINGS} b - {number}", "bod").text
        assert text.partition("先手の持駒：なし\n")[2].split("\n") == lines


def test_a_variant_that_its_size_does_not_show_has_a_kif_but_no_bod():
    record = feen.read("手合割：京都将棋").record
    assert feen.read(feen.write(record, "kif").text).record.game.id == "kyotoshogi"
    assert refusal(feen.write, record, "bod").code == "UnsupportedShape"


@pytest.mark.parametrize(
    ("pawns", "written"), [(1, "歩"), (2, "歩二"), (10, "歩十"), (11, "歩十一"), (18, "歩十八")]
)
def test_counts_in_a_diagram(pawns, written):
    sfen = f"8k/9/9/9/9/9/9/9/9 b {pawns if pawns > 1 else ''}P 1"
    diagram = feen.convert(sfen, "bod").text
    assert f"先手の持駒：{written}" in [line.strip() for line in diagram.splitlines()]
    assert feen.convert(diagram, "sfen").text == sfen


def test_a_diagram_is_written_as_shogi_programs_write_it():
    assert feen.convert(TSUME, "bod").text.splitlines()[1:13] == DIAGRAM.splitlines()[1:13]

"""KIF's hands, handicaps, headers and remarks, and the names of its three forms."""

import pytest

import feen
from tests.helpers import SHOGI_SFEN, codes, marked, refusal, sfen

KINGS = "4k4/9/9/9/9/9/9/9/4K4"
LOWER_HALF = "9/9/9/PPPPPPPPP/1B5R1/LNSGKGSNL"
MOVE = "1 ５八玉(59)"


def board(position=KINGS + " b - 1", **options):
    """The diagram with no hands and no turn."""
    lines = feen.convert(position, "bod", **options).text.split("\n")
    return "".join(line + "\n" for line in lines if line[0] in "+|")


def written(text, format="kif", **options):
    return feen.convert(text, format, moves=True, **options).text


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


@pytest.mark.parametrize(
    ("top", "turn", "name", "has_diagram"),
    [
        ("lnsgkgsnl/1r5b1", "b", "平手", False),
        ("lnsgkgsnl/1r7", "w", "角落ち", False),
        ("lnsgkgsn1/9", "w", "三枚落ち", True),
        ("lnsgkgsnl/1r5b1", "w", None, True),
        ("lnsgkgsnl/1r7", "b", None, True),
        ("1nsgkgsn1/1r5b1", "w", None, True),
    ],
)
@pytest.mark.parametrize("format", ["kif", "ki2"])
def test_a_game_names_its_start_if_every_program_knows_that_name(top, turn, name, has_diagram, format):
    start = f"{top}/ppppppppp/{LOWER_HALF} {turn} - 1"
    text = written(f"position sfen {start} moves {'7g7f' if turn == 'b' else '3c3d'}", format)
    assert (feen.read(text).record.tags.get("手合割"), "+---" in text) == (name, has_diagram)
    assert sfen(text, ply=0) == start


@pytest.mark.parametrize("format", ["kif", "ki2"])
def test_the_usual_array_is_drawn_with_no_moves_or_at_a_later_move(format):
    later = SHOGI_SFEN[:-1] + "5"
    assert sfen(written(f"position sfen {later} moves 7g7f", format), ply=0) == later
    for text in written(SHOGI_SFEN, format), feen.convert(SHOGI_SFEN, format).text:
        assert ("+---" in text, "手合割" in text) == (True, False)


@pytest.mark.parametrize(("top", "has_diagram"), [("rbsgk", False), ("r1sgk", True)])
def test_a_variant_is_named_and_drawn_unless_it_has_its_usual_start(top, has_diagram):
    start = f"{top}/4p/5/P4/KGSBR b - 1"
    text = written(f"position sfen {start} moves 5d5c", game="minishogi")
    assert ("\n手合割：5五将棋\n" in text, "+---" in text, sfen(text, ply=0)) == (True, has_diagram, start)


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


@pytest.mark.parametrize(
    ("before", "after", "given", "name"),
    [
        ("", "", None, "bod"),
        ("作者：甲\n", "", None, "kif"),
        ("", MOVE, None, "kif"),
        ("", "▲５八玉", None, "ki2"),
        ("", "", "kif", "kif"),
        ("", "▲５八玉", "kif", "kif"),
        ("", "", "ki2", "ki2"),
    ],
)
def test_the_form_is_told_by_its_lines_unless_it_is_given(before, after, given, name):
    assert feen.read(before + board() + after, format=given).format == name


def test_variations_are_found_where_moves_do_not_start_at_1():
    tree = feen.read(f"{board()}41 ５八玉(59)\n42 ５二玉(51)\n\n変化：42手\n42 ４二玉(51)").tree
    assert [each.move for each in tree.children[0].children] == ["△５二玉", "△４二玉"]


def test_remarks_bookmarks_and_times_are_kept():
    moves = "   1 ７六歩(77)   (61:05/02:03:04)\n*角道\n&序盤\n# 封"
    text = f"#KIF version=2.0\n手合割：平手\n#\n{moves}"
    assert written(text).partition("消費時間--\n")[2] == moves
    assert written(text, "ki2") == "手合割：平手\n▲７六歩\n*角道\n&序盤\n# 封"
    assert written(text, "csa").endswith("\n+\n+7776FU\nT3665\n'*角道\n' 封")


def test_ki2_has_six_moves_on_a_line():
    text = written("position startpos moves 1g1f 1c1d 2g2f 2c2d 3g3f 3c3d 4g4f", "ki2")
    assert text.split("\n")[1:] == ["▲１六歩 △１四歩 ▲２六歩 △２四歩 ▲３六歩 △３四歩", "▲４六歩"]


def test_a_variation_that_is_only_an_ending_keeps_its_place():
    moves = "   1 ７六歩(77)\n   2 投了\n\n変化：2手\n   2 ３四歩(33)"
    assert written(moves).endswith(moves)


@pytest.mark.parametrize("name", ["変化", "*a", "#a", "1 a", "a:b", "先手の持駒", " a", "a\tb"])
def test_a_tag_that_would_not_be_read_as_a_header_is_left_out_with_a_note(name):
    record = feen.Record(feen.start_position("shogi"), tags={name: "kept?"})
    writing = feen.write(record, "kif")
    assert ("kept?" in writing.text, codes(writing.notes)) == (False, "ExtrasDropped")


@pytest.mark.parametrize("format", ["bod", "kif", "csa", "jkf"])
def test_a_promoted_piece_in_hand_cannot_be_written(format):
    error = refusal(feen.convert, "4k^4/9/9/9/9/9/9/9/4K^4 +P/ J/j", format)
    assert error.code == "UnsupportedPiece"


@pytest.mark.parametrize("format", ["csa", "jkf"])
def test_a_small_board_has_no_csa_or_jkf(format):
    assert refusal(feen.convert, "手合割：5五将棋", format).code == "UnsupportedShape"


@pytest.mark.parametrize(("name", "game"), [("minishogi", "minishogi"), ("chess", "shogi")])
def test_a_handicap_line_may_name_one_of_shogis_variants_by_its_id(name, game):
    diagram = board() if game == "shogi" else ""
    assert feen.read(f"手合割：{name}\n{diagram}").record.game.id == game


def test_a_diagram_with_a_rank_missing_says_so():
    lines = board().split("\n")
    error = refusal(feen.read, "\n".join(lines[:2] + lines[3:]))
    assert (error.code, "has 8 ranks, but shogi's has 9" in error.message) == ("UnsupportedShape", True)


def test_a_damaged_move_of_ki2_in_latin_letters_is_no_ending():
    assert marked(refusal(feen.read, "▲７六歩 △xyz")) == "△xyz"


def test_a_small_game_that_kif_has_no_name_for_is_refused():
    record = feen.Record(feen.start_position("judkins"), "judkins")
    assert refusal(feen.write, record, "kif").code == "UnsupportedShape"


def test_ki2_opens_each_variation_with_its_move_number():
    text = "手合割：平手\n▲７六歩 △３四歩\n\n変化：2手\n△８四歩\n\n変化：1手\n▲２六歩"
    assert written(text, "ki2") == text


def test_a_bod_counts_the_moves_before_it_only_if_there_were_some():
    for number, lines in (1, ["先手番"]), (2, ["手数＝1", "先手番"]):
        text = feen.convert(f"{KINGS} b - {number}", "bod").text
        assert text.partition("先手の持駒：なし\n")[2].split("\n") == lines


def test_a_variant_that_its_size_does_not_show_has_a_kif_but_no_bod():
    record = feen.read("手合割：京都将棋").record
    assert feen.read(feen.write(record, "kif").text).record.game.id == "kyotoshogi"
    assert refusal(feen.write, record, "bod").code == "UnsupportedShape"


@pytest.mark.parametrize("format", ["bod", "kif", "ki2"])
@pytest.mark.parametrize(("clock", "notes"), [(0, ""), (6, "CountersDropped")])
def test_a_halfmove_clock_is_left_out_with_a_note(format, clock, notes):
    record = feen.Record(feen.from_sfen(KINGS + " b - 1"), halfmove_clock=clock)
    assert codes(feen.write(record, format).notes) == notes

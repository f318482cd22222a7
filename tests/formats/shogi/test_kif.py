"""KIF's and KI2's headers, moves and remarks, and the names of the three forms."""

import pytest

import feen
from tests.formats.samples import ANNOTATED_KIF
from tests.formats.shogi.helpers import KINGS, LOWER_HALF, board, written
from tests.helpers import codes, marked, refusal, sfen

MOVE = "1 ５八玉(59)"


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


@pytest.mark.parametrize(("top", "has_diagram"), [("rbsgk", False), ("r1sgk", True)])
def test_a_variant_is_named_and_drawn_unless_it_has_its_usual_start(top, has_diagram):
    start = f"{top}/4p/5/P4/KGSBR b - 1"
    text = written(f"position sfen {start} moves 5d5c", game="minishogi")
    assert ("\n手合割：5五将棋\n" in text, "+---" in text, sfen(text, ply=0)) == (True, has_diagram, start)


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
    moves = "   1 ７六歩(77)\n   2 投了\nまで1手で先手の勝ち\n\n変化：2手\n   2 ３四歩(33)"
    assert written(moves).endswith(moves)


@pytest.mark.parametrize("name", ["変化", "*a", "#a", "1 a", "a:b", "先手の持駒", " a", "a\tb"])
def test_a_tag_that_would_not_be_read_as_a_header_is_left_out_with_a_note(name):
    record = feen.Record(feen.start_position("shogi"), tags={name: "kept?"})
    writing = feen.write(record, "kif")
    assert ("kept?" in writing.text, codes(writing.notes)) == (False, "ExtrasDropped")


@pytest.mark.parametrize("format", ["csa", "jkf"])
def test_a_small_board_has_no_csa_or_jkf(format):
    assert refusal(feen.convert, "手合割：5五将棋", format).code == "UnsupportedShape"


@pytest.mark.parametrize(("name", "game"), [("minishogi", "minishogi"), ("chess", "shogi")])
def test_a_handicap_line_may_name_one_of_shogis_variants_by_its_id(name, game):
    diagram = board() if game == "shogi" else ""
    assert feen.read(f"手合割：{name}\n{diagram}").record.game.id == game


def test_a_damaged_move_of_ki2_in_latin_letters_is_no_ending():
    assert marked(refusal(feen.read, "▲７六歩 △xyz")) == "△xyz"


def test_a_small_game_that_kif_has_no_name_for_is_refused():
    record = feen.Record(feen.start_position("judkins"), "judkins")
    assert refusal(feen.write, record, "kif").code == "UnsupportedShape"


def test_ki2_opens_each_variation_with_its_move_number():
    text = "手合割：平手\n▲７六歩 △３四歩\n\n変化：2手\n△８四歩\n\n変化：1手\n▲２六歩"
    assert written(text, "ki2") == text


@pytest.mark.parametrize("format", ["bod", "kif", "ki2"])
@pytest.mark.parametrize(("clock", "notes"), [(0, ""), (6, "CountersDropped")])
def test_a_halfmove_clock_is_left_out_with_a_note(format, clock, notes):
    record = feen.Record(feen.from_sfen(KINGS + " b - 1"), halfmove_clock=clock)
    assert codes(feen.write(record, format).notes) == notes


def test_kif_comes_back_as_it_was():
    kif = ANNOTATED_KIF.replace("\n\n", "\nまで2手で後手の勝ち\n\n", 1)
    assert feen.convert(kif, "kif") == feen.Writing("#KIF version=2.0 encoding=UTF-8\n" + kif, ())
    assert [each.move for each in feen.read(ANNOTATED_KIF).tree.main_line()] == ["▲７六歩", "△３四歩"]


def test_a_damaged_variation_of_kif_spares_the_position():
    for damaged, place in (
        (ANNOTATED_KIF.replace("変化：3手", "変化：9手"), "２二角成(88)"),
        (ANNOTATED_KIF + "\n???", "???"),
    ):
        reading = feen.read(damaged)
        assert (reading.position, marked(refusal(getattr, reading, "tree"))) == (
            feen.read(ANNOTATED_KIF).position,
            place,
        )


def test_ki2_moves_are_played():
    reading = feen.read("手合割：平手\n▲７六歩 △３四歩\n")
    assert (
        feen.to_sfen(reading.record) == "lnsgkgsnl/1r5b1/pppppp1pp/6p2/9/2P6/PP1PPPPPP/1B5R1/LNSGKGSNL b - 3"
    )

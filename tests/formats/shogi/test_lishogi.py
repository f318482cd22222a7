"""lishogi's variants and handicaps in KIF, against shogiops and the tables in scalashogi."""

import json
import subprocess
from pathlib import Path

import pytest

import feen
from tests.helpers import marked, refusal

COLUMNS = "手数----指手--\n"
SENTE = "9/9/9/PPPPPPPPP/1B5R1/LNSGKGSNL"
RESIGNED = f"手合割：平手\n{COLUMNS}1 ７六歩(77)\n2 投了\n"
DOBUTSU = f"""手合割：どうぶつしょうぎ
{COLUMNS}1 ２二ひよこ(23)
2 ３二きりん(31)
3 ３三ひよこ打
4 同　きりん(32)
5 同　ライオン(24)
6 １二ライオン(21)
7 ２一ひよこ成(22)
"""


@pytest.fixture(scope="module")
def shogiops():
    return json.loads(subprocess.check_output(["node", Path(__file__).with_name("lishogi.mjs")]))


def sfen(reading):
    return feen.to_sfen(reading.record).rpartition(" ")[0]


def game_of(game):
    return game["rules"].replace("standard", "shogi")


def test_games_and_diagrams_equal_shogiops(shogiops):
    assert len(shogiops["games"]) > 70
    for game in shogiops["games"]:
        for text in game["kif"], game["diagram"]:
            reading = feen.read(text)
            assert (reading.record.game.id, sfen(reading)) == (game_of(game), game["end"].rpartition(" ")[0])


@pytest.mark.parametrize("format", ["kif", "ki2"])
def test_a_variants_moves_and_diagram_come_back(shogiops, format):
    for game in shogiops["games"]:
        writing = feen.convert(game["kif"], format, moves=True)
        back = feen.read(writing.text, ply="last")
        assert (writing.notes, back.record.game.id) == ((), game_of(game))
        assert sfen(back) == game["end"].rpartition(" ")[0]
        again = feen.read(feen.convert(game["end"], format, game=game_of(game)).text)
        assert (again.record.game.id, again.position) == (game_of(game), back.position)


def test_kif_is_written_as_shogiops_writes_it(shogiops):
    for game in shogiops["games"]:
        written = feen.convert(game["kif"], "kif", moves=True).text.splitlines()
        theirs = game["kif"].splitlines()
        assert theirs[0] in written
        assert [line.strip() for line in written[-len(game["usis"]) :]] == theirs[-len(game["usis"]) :]


def test_a_hand_in_kyoto_shogi_has_lishogis_faces():
    hand = feen.convert("kyotoshogi: k4/5/5/5/4K b TGS2P 1", "kif").text.partition("先手の持駒：")[2]
    assert set(hand.splitlines()[0].split()) == {"と", "金", "銀", "歩二"}
    assert refusal(feen.convert, "kyotoshogi: k4/5/5/5/4K b T 1", "bod").code == "UnsupportedShape"


def test_dobutsu():
    reading = feen.read(DOBUTSU)
    assert feen.to_sfen(reading.record) == "1+Ce/2l/L2/E1G w Gc 8"
    written = feen.convert(DOBUTSU, "kif", moves=True).text
    assert written.split()[-16:] == DOBUTSU.split()[-16:]
    diagram = feen.write(reading.record, "kif").text
    assert "| ・ にvぞ|一" in diagram
    for text in diagram, diagram.replace("：き", "：きりん"), feen.write(reading.record, "bod").text:
        assert feen.read(text).position == reading.position
    taken = feen.read("手合割：どうぶつ\n1 ２二ひ(23)\n2 ３二き(31)\n3 ２一ひ成(22)")
    assert feen.read(feen.write(taken.record, "kif").text).position == taken.position


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("兩香落ち", f"1nsgkgsn1/1r5b1/ppppppppp/{SENTE} w -"),
        ("七枚落ち", f"3gkgs2/9/ppppppppp/{SENTE} w -"),
        ("九枚落", f"4kg3/9/ppppppppp/{SENTE} w -"),
        ("太閤落ち", f"lnsgkgsnl/1r5b1/p1ppppppp/{SENTE} w -"),
        ("トンボ+香", f"l3k3l/1r5b1/ppppppppp/{SENTE} w -"),
        ("三枚得", f"1nsgkgsnl/9/ppppppppp/{SENTE} w RBL"),
        ("九枚得", f"4kg3/9/ppppppppp/{SENTE} w RBG2S2N2L"),
        ("香得\n下手の持駒：香", f"lnsgkgsn1/1r5b1/ppppppppp/{SENTE} w L"),
        ("ひよこ落ち", "gle/3/1C1/ELG w -"),
        ("と落ち", "pgks1/5/5/5/TSKGP w -"),
        ("Minishogi", "rbsgk/4p/5/P4/KGSBR b -"),
    ],
)
def test_newer_names(name, expected):
    assert sfen(feen.read(f"手合割：{name}\n{COLUMNS}")) == expected


@pytest.mark.parametrize(
    ("site", "top", "lance"),
    [("", "lnsgkgsn1", "１一"), ("場所：https://lishogi.org/a\n", "1nsgkgsnl", "９一")],
)
def test_three_pieces_are_noted_and_written_with_a_diagram(site, top, lance):
    text = f"{site}手合割：三枚落ち\n1 ３四歩(33)"
    reading = feen.read(text)
    assert sfen(reading).startswith(top + "/9/")
    assert (reading.notes[0].code, f"lance on {lance}" in reading.notes[0].message) == ("FieldsAssumed", True)
    back = feen.read(feen.convert(text, "kif", moves=True).text)
    assert (back.position, "FieldsAssumed" in [note.code for note in back.notes]) == (reading.position, False)


def test_a_rare_handicaps_diagram_is_a_start_only_beside_its_name():
    text = feen.convert(f"4k4/9/9/{SENTE} w - 1", "bod").text.replace("\n後手番", "") + "\n"
    assert sfen(feen.read(f"{text}後手番\n1 ５二玉(51)")).startswith("4k4/9/")
    assert sfen(feen.read(f"手合割：裸玉\n{text}1 ５二玉(51)")).startswith("9/4k4/")


def test_another_game_is_refused_by_name(shogiops):
    board = feen.convert(RESIGNED, "bod").text
    for text, words in [
        (f"手合割：\n{COLUMNS}   1手目   {shogiops['chuMove']}", "Chu shogi"),
        (f"先手：A\n{shogiops['chuDiagram']}", "Chu shogi"),
        ("手合割：中将棋\n", "Chu shogi"),
        (f"手合割：安北将棋\n{board}", "安北将棋"),
        (f"手合割：torishogi\n{board}", "torishogi"),
        (f"手合割：京都将棋\n{board}", "京都将棋 has 5"),
        ('{"header":{"手合割":"京都将棋"},"moves":[{}]}', "Kyoto"),
        ('{"header":{"手合割":"中将棋"},"moves":[{}]}', "Chu shogi"),
    ]:
        assert words in refusal(feen.read, text).message
    assert feen.read(f"手合割：安北将棋\n{board}", game="shogi").record.game.id == "shogi"
    assert feen.read(f"手合割：詰将棋\n{board}").record.game.id == "shogi"
    mini = feen.convert("4k/5/5/5/K3S b - 1", "bod").text
    assert feen.read(f"手合割：裸玉\n{mini}").record.game.id == "minishogi"
    assert marked(refusal(feen.read, mini.replace("銀", "桂"))) == "桂"


def test_the_header_that_is_written_names_the_game_and_no_other():
    writing = feen.convert("手合割：王手将棋\n", "kif", game="shogi")
    assert ("王手" in writing.text, [note.code for note in writing.notes]) == (False, ["ExtrasDropped"])
    annan = "手合割：安南将棋\n1 ７六歩(77)"
    writing = feen.convert(annan, "jkf", moves=True)
    assert (writing.notes, json.loads(writing.text)["initial"]["preset"]) == ((), "OTHER")
    assert feen.read(writing.text).record == feen.read(annan).record
    assert any("Annan" in note.message for note in feen.convert(annan, "csa", moves=True).notes)


def test_chu_shogi_is_refused_by_name_when_the_caller_names_it_too():
    assert (
        "does not read"
        in refusal(lambda: feen.read("手合割：中将棋\n1手目 ７八歩兵 （←７九）", game="chu")).message
    )


def test_a_usual_array_at_a_later_move_keeps_its_number():
    text = feen.convert("minishogi: rbsgk/4p/5/P4/KGSBR b - 9 moves 5d5c", "kif", moves=True).text
    assert feen.read(text).record.move_number == 10


def test_kif_notes_a_piece_in_hand_of_the_other_sides_case():
    position = feen.parse("4k^4/9/9/9/9/9/9/9/4K^4 p/ J/j")
    assert "HandPiecesDropped" in [note.code for note in feen.write(position, "kif").notes]

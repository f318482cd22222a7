"""Where one record of a KIF, CSA or JKF file ends, and the next begins."""

import io

import pytest

import feen

BORDER = "+" + "-" * 27 + "+"
COLUMNS = "手数----指手---------消費時間--"
GAME = "先手：甲\n手合割：平手\n1 ７六歩(77)\n2 投了\n"
KINGS = "4k4/9/9/9/9/9/9/9/4K4"


def board(file=5):
    """Two kings, the second side's on this file."""
    rows = [" ・" * (9 - file) + "v玉" + " ・" * (file - 1), *[" ・" * 9] * 7, " ・" * 4 + " 玉" + " ・" * 4]
    ranks = [f"|{row}|{name}" for row, name in zip(rows, "一二三四五六七八九", strict=True)]
    return "\n".join([BORDER, *ranks, BORDER, ""])


def read_file(text, **options):
    return list(feen.read_all(io.StringIO(text), **options))


@pytest.mark.parametrize(
    "entries",
    [
        ["後手の持駒：金\n" + board(), "後手の持駒：銀\n" + board(1)],
        ["作品名：一\n" + board(), "作品名：二\n" + board(1)],
        ["手合割：その他\n" + board() + "\n", "作者：乙\n" + board(1)],
        ["手合割：香落ち\n", "手合割：角落ち\n"],
        [f"手合割：香落ち\n{COLUMNS}\n", "先手：乙\n手合割：角落ち\n"],
        [f"{COLUMNS}\n1 ７六歩(77)\n", f"{COLUMNS}\n1 ２六歩(27)\n"],
        [GAME, "#KIF version=2.0\n1 ２六歩(27)\n"],
        [GAME, "棋戦:名人戦\n1 ２六歩(27)\n"],
        [GAME, "Event：Open\n1 ２六歩(27)\n"],
        [GAME, board()],
        ["Event:a\n" + GAME, "Event:b\n" + GAME],
        ["▲７六歩\n", "先手：乙\n▲２六歩\n"],
        ["PI\n+\n+7776FU\n", "PI82HI\n-\n"],
        ["PI\n+\n+7776FU\n'*a comment\n", "PI82HI\n-\n"],
        ["V2.2\nPI\n+\n", "V2.2\nPI\n-\n"],
        ["N+a\nPI\n+\n", "N+b\nPI\n+\n", "N-c\nPI\n+\n"],
    ],
    ids=range(16),
)
def test_records_that_follow_each_other_are_read_as_they_are_alone(entries):
    assert [each.tree for each in read_file("".join(entries))] == [feen.read(each).tree for each in entries]


@pytest.mark.parametrize(
    "text",
    [
        "先手：甲\n\n後手：乙\n\n手合割：平手\n\n1 ７六歩(77)\n",
        board().replace("\n", "\n\n", 1) + "先手の持駒：金\n",
        "後手の持駒：銀\n\n" + board() + "先手の持駒：金\n",
        "# a remark\n#KIF version=2.0\n" + GAME,
        GAME + "https://example.org/1\n",
        GAME + "棋譜はhttps://example.org/1\n",
        GAME + "Source: a newspaper\n",
        "V2.2\n-\nP-51OU\nP+59OU\n",
        "'a remark\nV2.2\nN+a\nN-b\nP-51OU\nP+59OU\n+\n+5958OU\n",
    ],
    ids=range(9),
)
def test_gaps_remarks_and_links_do_not_part_a_record(text):
    assert [each.tree for each in read_file(text)] == [feen.read(text).tree]


def test_bare_diagrams_are_parted_by_their_borders():
    readings = read_file(board() + board(1) + board(9), format="bod")
    assert [feen.write(each.record, "sfen").text.split("/")[0] for each in readings] == ["4k4", "8k", "k8"]


def test_a_link_after_a_game_is_named_in_that_games_note():
    for link in "棋譜はhttps://example.org/1", "Source: a newspaper":
        first, second = read_file(f"{GAME}{link}\n{GAME}")
        assert (link in str(first.notes), link in str(second.notes), second.line) == (True, False, 6)


@pytest.mark.parametrize("footer", ["出典：新聞\n", "出典：新聞\n# 終\nご覧いただき感謝\n"])
def test_a_stray_header_at_the_end_is_not_a_game(footer):
    assert [each.record for each in read_file(GAME + footer)] == [feen.read(GAME).record]


def test_remarks_alone_are_not_a_game():
    assert read_file("#KIF version=2.0\n# nothing yet\n", format="kif") == []
    assert read_file("'nothing yet\n\n", format="csa") == []


def test_csas_slash_parts_games_and_is_not_one():
    text = "PI\n+\n+7776FU\n/\n$EVENT:b\nP-51OU\nP+59OU\n-\n/\n'the end\n"
    first, second = read_file(text)
    assert (dict(first.record.tags), dict(second.record.tags)) == ({}, {"EVENT": "b"})
    assert feen.write(second.record, "sfen").text == f"{KINGS} w - 1"


def test_a_game_may_go_on_in_the_next_line():
    game = feen.convert("position startpos moves 7g7f 3c3d", "jkf", moves=True).text.replace("\n", "")
    front, comma, back = game.rpartition(",")
    readings = list(feen.read_all(io.StringIO(f"{game}\n{front}{comma}\n{back}\n{game}\n")))
    assert [reading.line for reading in readings] == [1, 2, 4]
    assert {reading.position for reading in readings} == {feen.from_sfen("startpos moves 7g7f 3c3d")}


def test_a_second_kif_with_no_header():
    game = "手数----指手--\n1 ７六歩(77)\n2 投了\n\n"
    assert [each.line for each in feen.read_all(io.StringIO(game * 2))] == [1, 5]


def test_a_link_after_a_kifs_moves_is_no_header_of_the_next_game():
    text = "手合割：平手\n1 ７六歩(77)\n2 投了\nhttps://example.org/kif\n先手：甲\n1 ２六歩(27)\n"
    assert [each.line for each in feen.read_all(io.StringIO(text))] == [1, 5]

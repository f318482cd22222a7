"""The text that dpxq.com gives for a game, and Chinese moves with no spaces between them."""

import pytest

import feen
from tests.editor.test_lists import opening
from tests.helpers import lines_of, marked, read_file, refusal

HEAD = "标题: 甲 胜 乙\n赛事: 某杯\n红方: 甲\n黑方: 乙\n结果: 红方胜\n日期: 2020年1月2日\n地点: \n \n"
MOVES = "  1.炮二平五      马８进７* \n  2.马二进三 m    车９平８  \n"
FOOTER = " \n棋谱由 http://www.dpxq.com/ 生成\n"
LINE = ["C2=5", "H8+7", "H2+3", "R9=8"]
TAGS = {
    "Title": "甲 胜 乙",
    "Event": "某杯",
    "Red": "甲",
    "Black": "乙",
    "Result": "1-0",
    "Date": "2020.01.02",
}
ANNOTATED = """红方: 甲
场次: 3
　　开场白
【主变: 红胜】
    1.  炮二平五 !
    好。
    1.  …………   马８进７ ①
    马二进三是常见的。
    1.炮八平五也可以。
    2.  马二进三    车９平８ ② 正着。
    *第  1  回合黑: 屏风马

变①接主变第1回合
    1.  …………   炮８平５
    2.  马二进三

变②接主变第2回合
    2.  …………   卒７进１
【变3-1-2】
    2.  车一进一 ?
"""


def diagram(pieces):
    rows = ["┌┬┬┬┬┬┬┬┐", *["├┼┼┼┼┼┼┼┤"] * 8, "└┴┴┴┴┴┴┴┘"]
    ranks = [
        "".join(pieces.get((x, y), f"-{sign}-") for x, sign in enumerate(row)) for y, row in enumerate(rows)
    ]
    return "初始局面:\n　　 黑方　\n　　\n " + "\n　│　│＼│／│　\n ".join(ranks) + "\n　　 红方　\n \n"


PROBLEM = "标题: 残局\n" + diagram({(3, 0): "[将]", (8, 2): "[车]", (0, 5): "(车)", (4, 9): "(帅)"})


def test_the_headers_are_the_tags_of_pgn():
    text = HEAD + MOVES + FOOTER
    for reading in feen.read(text), *read_file(text.replace("\n", "\r\n").encode("gbk")):
        assert (dict(reading.record.tags), lines_of(reading.tree)) == (TAGS, [LINE])
        assert reading.position == feen.start("xiangqi").play(*LINE).position
    pgn = feen.convert(text, "pgn").text
    assert [name for name, value in TAGS.items() if f'[{name} "{value}"]' not in pgn] == []


@pytest.mark.parametrize(
    ("header", "name", "value"),
    [
        ("紅方：許銀川", "Red", "許銀川"),
        ("黑方姓名: 乙", "Black", "乙"),
        ("黑方: 北京 乙\n黑方姓名: 乙", "Black", "北京 乙"),
        ("結果: 黑方勝", "Result", "0-1"),
        ("结果: 和棋", "Result", "1/2-1/2"),
        ("结果: 未知", "Result", "*"),
        ("日期: 1996-10-28 00:00:00", "Date", "1996.10.28"),
        ("日期: 1996年00月00日", "Date", "1996.??.??"),
        ("日期: 清代", "Date", "清代"),
        ("场次: 3", "场次", "3"),
    ],
)
def test_a_headers_spellings(header, name, value):
    [reading] = read_file(f"{header}\n标题: 一\n{MOVES}")
    assert reading.record.tags[name] == value


@pytest.mark.parametrize("footer", [FOOTER, "", FOOTER + "=====\n"])
@pytest.mark.parametrize("head", [HEAD, "红方: 甲\n"])
def test_several_games_in_a_file(head, footer):
    second = "黑方: 丁\n红方: 丙\n1.兵七进一\n结果: 和棋\n"
    text = f"{head}{MOVES}{footer}{second}{footer}{head}{footer}{head}{MOVES}"
    assert [(each.record.tags["Red"], len(list(each.tree.main_line()))) for each in read_file(text)] == [
        ("甲", 4),
        ("丙", 1),
        ("甲", 0),
        ("甲", 4),
    ]
    assert "a second position starts here" in refusal(feen.read, text).message


def test_games_under_a_line_with_their_players_and_result():
    readings = read_file(f"第二站\n甲红先和  乙\n \n{MOVES}\n丙 先负 丁 （加赛）\n1. 兵七进一")
    assert [(dict(each.record.tags), lines_of(each.tree)) for each in readings] == [
        ({"Red": "甲", "Result": "1/2-1/2", "Black": "乙"}, [LINE]),
        ({"Red": "丙", "Result": "0-1", "Black": "丁", "Other": "加赛"}, [["P7+1"]]),
    ]


def test_games_with_no_headers_end_at_their_footers():
    text = "1.炮二平五 马８进７\n2.马二进三 车９平８\n" + FOOTER
    assert [lines_of(each.tree) for each in read_file(f"{text}\n{text}")] == [[LINE]] * 2


def test_moves_that_start_again_are_another_game():
    assert [lines_of(each.tree) for each in read_file(f"{HEAD}{MOVES}又一局\n{MOVES}")] == [[LINE]] * 2


def test_comments_and_variations():
    tree = feen.read(ANNOTATED).tree
    assert lines_of(tree) == [LINE, [*LINE[:3], "P7+1"], ["C2=5", "C8=5", "H2+3"], ["C2=5", "C8=5", "R1+1"]]
    assert [(node.comment, node.glyphs) for node in (tree, *tree.main_line())] == [
        ("开场白", ()),
        ("好。", (1,)),
        ("马二进三是常见的。\n1.炮八平五也可以。\n屏风马", ()),
        ("", ()),
        ("正着。", ()),
    ]


def test_moves_go_on_after_a_comment_in_braces_and_may_be_in_wxf():
    tree = feen.read("红方: 甲\n1. 炮二平五 马8进7 {好} 2. H2+3 R9.8").tree
    assert (lines_of(tree), [node.comment for node in tree.main_line()]) == ([LINE], ["", "好", "", ""])


def test_a_title_above_a_list_of_fens_loses_none():
    fens = ["k7/8/8/8/8/8/8/K7 w - - 0 1", "k7/8/8/8/8/8/8/1K6 w - - 0 1"]
    assert [feen.to_fen(each.record) for each in read_file("\n".join(["标题: 一", *fens]))] == fens


def test_a_mate_that_is_played_in_the_editor_is_saved_as_the_result():
    do = opening(f"{PROBLEM}{FOOTER}".replace("[车]", "-┤-").encode())
    do("text", text='[FEN "3k5/9/9/9/9/R8/9/9/9/4K4 w - - 0 1"]\n\n1. 车九平六 1-0')
    [saved] = read_file(do.saved()[0])
    assert (saved.record.tags["Result"], lines_of(saved.tree)) == ("1-0", [["R9=6"]])


def test_each_move_may_have_a_number_of_its_own():
    text = "红方: 甲\n1. 炮二平五 2. 马８进７\n3. 马二进三 好\n变①接主变第2着\n2. 炮８平５"
    assert lines_of(feen.read(text).tree) == [LINE[:3], ["C2=5", "C8=5"]]


@pytest.mark.parametrize(("move", "turn"), [("车九平六", "w"), ("车９平５", "b"), ("…… 车９平５", "b")])
def test_a_diagram_is_a_puzzle(move, turn):
    [reading] = read_file(f"{PROBLEM}1.{move}\n{FOOTER}")
    assert feen.to_xiangqi_fen(reading.record) == f"3k5/9/8r/9/9/R8/9/9/9/4K4 {turn} - - 0 1"
    assert len(list(reading.tree.main_line())) == 1


@pytest.mark.parametrize(
    ("text", "place", "message"),
    [
        (HEAD + "1.炮二平五 马８进８", "马８进８", "move 2"),
        (HEAD + "1.炮二平五 马８迸７", "马８迸７", "move 2"),
        (HEAD + MOVES + "【变1-0-9】\n9. 兵七进一", "兵七进一", "a move that is not there"),
        (PROBLEM.replace("-┐-", ""), "-┌--┬--┬-[将]-┬--┬--┬--┬-", "10 ranks of 9 points"),
        ("标题: 一\n文章", "标题: 一\n文章", "no moves"),
        ('[Red "甲"]\n1.炮二平五马８进８马二进三', "马８进８", "move 2"),
    ],
)
def test_damage_is_named_where_it_is(text, place, message):
    error = refusal(lambda: feen.read(text).tree)
    assert (marked(error), message in error.message) == (place, True)


@pytest.mark.parametrize(
    "frame", ["{}", "1.{}", HEAD + "{}", '[Red "甲"]\n\n1. {}', "FORMAT WXF\nSTART{{\n1. {} }}END"]
)
@pytest.mark.parametrize("moves", ["炮二平五马８进７马二进三车９平８", "炮二平五馬8進7\n2.傌二進三車9平8"])
def test_moves_need_no_spaces(frame, moves):
    for reading in feen.read(frame.format(moves)), *read_file(frame.format(moves)):
        assert lines_of(reading.tree) == [LINE]


def test_joined_moves_keep_their_numbers_variations_and_comments():
    words = "炮二平五马8进7"
    tree = feen.read(f'[Red "{words}"]\n1.{words}(炮8平5马二进三)2.马二进三!车9平8{{{words}}}1-0').tree
    assert lines_of(tree) == [LINE, ["C2=5", "C8=5", "H2+3"]]
    assert (tree.record.tags["Red"], list(tree.main_line())[3].comment) == (words, words)


def test_a_column_of_joined_moves():
    table = f"FEN,Moves\n{feen.to_xiangqi_fen(feen.start('xiangqi'))},炮二平五马８进７\n"
    assert [lines_of(each.tree) for each in read_file(table)] == [[LINE[:2]]]


def test_the_editor_saves_edited_games_in_the_file_that_they_came_from():
    text = (
        ANNOTATED.replace(" !", "").replace(" ?", "")
        + FOOTER
        + PROBLEM
        + "1.车９平５\n"
        + FOOTER
        + HEAD
        + MOVES
    )
    do = opening(text.encode("gbk"))
    do("flip_list", name="flip_files")
    data, _ = do.saved()
    saved = read_file(data, encoding="gbk")
    assert [each.tree.to_dict() for each in saved] == [
        each.tree.flip_files().to_dict() for each in read_file(text)
    ]

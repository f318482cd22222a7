"""Each format's moves, in files and on the command line."""

import io
import json
import random

import pytest

import feen
from tests.cli.running import feen as command
from tests.helpers import CHESS_FEN, SHOGI_SFEN, XIANGQI_FEN, marked, refusal
from tests.invariants import check_file

AFTER_TWO = "rnbakab1r/9/1c4nc1/p1p1p1p1p/9/9/P1P1P1P1P/1C2C4/9/RNBAKABNR w - - 2 2"
KIF = """手合割：平手
手数----指手---------消費時間--
   1 ７六歩(77)   ( 0:05/00:00:05)+
*角道
&序盤
   2 ３四歩(33)   ( 1:10/00:01:10)
   3 投了   ( 0:01/00:00:06)

変化：3手
   3 ２二角成(88)
   4 同　銀(31)

変化：1手
   1 ２六歩(27)"""


def lines_of(tree):
    """Each line of play, from the root to its end."""
    if not tree.children:
        return [[]]
    return [[child.move, *rest] for child in tree.children for rest in lines_of(child)]


def read_file(data, **options):
    return list(feen.read_all(io.BytesIO(data if isinstance(data, bytes) else data.encode()), **options))


def test_kif_comes_back_as_it_was():
    assert feen.convert(KIF, "kif", moves=True) == feen.Writing("#KIF version=2.0 encoding=UTF-8\n" + KIF, ())
    assert [each.move for each in feen.read(KIF).tree.main_line()] == ["▲７六歩", "△３四歩"]


@pytest.mark.parametrize(
    ("format", "lost"),
    [
        ("ki2", ["times"]),
        ("csa", ["2 variations", "bookmarks"]),
        ("jkf", ["bookmarks"]),
        ("pgn", ["手合割", "投了"]),
        ("sfen", ["5 moves, 2 variations and 1 comment", "手合割"]),
    ],
)
def test_what_a_format_cannot_hold_gets_a_note(format, lost):
    messages = " ".join(map(str, feen.convert(KIF, format, moves=True).notes))
    assert [words for words in lost if words not in messages] == []


def test_a_foul_names_the_side_that_made_it():
    csa = feen.convert("1 ７六歩(77)\n2 反則勝ち", "csa", moves=True).text
    assert csa.endswith("\n+7776FU\n%+ILLEGAL_ACTION")
    assert feen.convert(csa, "ki2", moves=True).text.endswith("まで1手で後手の反則勝ち")
    assert feen.convert(csa.replace("%+", "%-"), "kif", moves=True).text.endswith("2 反則負け")


def test_ki2_keeps_a_win_for_the_side_to_move():
    assert feen.convert("▲７六歩\nまで1手で後手の勝ち", "pgn", moves=True).text.endswith(" 0-1")


def test_a_resignation_becomes_pgns_result():
    assert feen.convert(KIF, "pgn", moves=True).text.endswith(" 0-1")


def test_a_damaged_variation_of_kif_spares_the_position():
    for damaged, place in (KIF.replace("変化：3手", "変化：9手"), "２二角成(88)"), (KIF + "\n???", "???"):
        reading = feen.read(damaged)
        assert (reading.position, marked(refusal(getattr, reading, "tree"))) == (
            feen.read(KIF).position,
            place,
        )


HOSTILE = 'a } b { [%clk 1:00:00]\n\n[Event "x"]\n1-0\n変化：1手\n/\n+7776FU,T1\n}END [/DhtmlXQ] || "\\'


@pytest.mark.parametrize("format", ["pgn", "csv", "kif", "ki2", "csa", "jkf", "wxf", "dhtmlxq"])
def test_a_comment_cannot_break_out(format):
    text, line = (
        (XIANGQI_FEN, ["h3e3", "h10g8"]) if format in ("wxf", "dhtmlxq") else (SHOGI_SFEN, ["7g7f", "3c3d"])
    )
    tree, file = feen.MoveTree(feen.read(text).record).add(*line).add(line[0], comment=HOSTILE), io.BytesIO()
    notes = feen.write_all([tree, tree], file, format)
    trees = [reading.tree for reading in read_file(file.getvalue())]
    assert list(map(lines_of, trees)) == [lines_of(tree)] * 2
    is_respelt = "CharactersReplaced" in [note.code for note in notes]
    assert (
        is_respelt
        == (trees[0].children[0].comment != HOSTILE)
        == (format in ("pgn", "csv", "wxf", "dhtmlxq"))
    )


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (
            '[Red "甲"]\n[Black "乙"]\n\n1. 炮二平五 马８进７\n1-0\n=====\n欢迎访问\nhttp://example.org/\n',
            "gbk",
        ),
        ('[Game "Chinese Chess"]\n[Red "許銀川"]\n\n1. 炮二平五 馬８進７ *\n', "big5"),
        ("1. 炮二平五 馬8進7\n", "big5"),
        ('[Game "Chinese Chess"]\n[Format "WXF"]\n\n1. C2.5! H8+7 *\n', "ascii"),
        ("[DhtmlXQiFrame]\n[DhtmlXQ_move_0_1_0]77477062[/DhtmlXQ_move_0_1_0]\n[/DhtmlXQiFrame]\n", "ascii"),
        ('[Format "ICCS"]\n\n1. H2-E2 H9-G7 *\n', "ascii"),
        ('[Variant "xiangqi"]\n\n1. Che2 Hg7 *\n', "ascii"),
        ("FORMAT  WXF\nRED     Ann\nSTART{\n 1. C2.5 h8+7 }END\n", "ascii"),
        (
            "[DhtmlXQ]\n[DhtmlXQ_title]对局[/DhtmlXQ_title]\n[DhtmlXQ_movelist]77477062[/DhtmlXQ_movelist]\n[/DhtmlXQ]\n",
            "utf-8",
        ),
    ],
)
def test_xiangqis_records(text, encoding):
    readings = read_file(
        text.encode(encoding) * (1 if text[0] == "1" else 2), encoding="big5" if encoding == "big5" else None
    )
    assert {feen.to_xiangqi_fen(reading.record) for reading in readings} == {AFTER_TWO}
    assert len(readings) == (1 if text[0] == "1" else 2)
    for format in "pgn", "wxf", "dhtmlxq", "csv":
        [again] = read_file(feen.write(readings[0].tree, format).text)
        assert lines_of(again.tree) == [["C2=5", "H8+7"]]


def test_xiangqis_pgn_is_written_in_the_notation_that_it_names():
    for tag, moves in (
        ('[Format "ICCS"]', "1. H2-E2 *"),
        ('[Format "WXF"]', "1. C2=5 *"),
        ("", "1. 炮二平五 *"),
    ):
        assert feen.convert(f'[Red "a"]{tag}\n{moves}', "pgn", moves=True).text.endswith("\n" + moves)


def test_xiangqis_pgn_stays_as_feen_wrote_it():
    text = feen.convert("START{ 1. C2.5 }END", "pgn", moves=True).text
    assert (text.split("\n")[0], feen.convert(text, "pgn", moves=True).text) == (
        '[Game "Chinese Chess"]',
        text,
    )


def test_wxfs_headers_with_any_space_or_line_ending():
    [reading] = read_file("FORMAT  WXF\rRED\xa0Ann Lee\rEVENT   Open\rSTART{\r 1. C2.5 }END\r")
    assert dict(reading.record.tags) == {"Red": "Ann Lee", "Event": "Open"}


def test_dhtmlxqs_own_start_variations_and_comments():
    points = "0399999949" + "99" * 11 + "9999999930" + "99" * 11
    fields = {"binit": points, "movelist": "30310301", "move_0_2_1": "49483132", "move_1_3_2": "3130"}
    fields |= {"comment0": "题||二", "comment1_2": "变", "result": "红胜"}
    tree = feen.read(
        "".join(f"[DhtmlXQ_{name}]{value}[/DhtmlXQ_{name}]\n" for name, value in fields.items())
    ).tree
    assert feen.to_xiangqi_fen(tree.record) == "3k5/9/9/R8/9/9/9/9/9/4K4 b - - 0 1"
    assert lines_of(tree) == [["K4+1", "R9+2"], ["K4+1", "K5+1", "K4+1"], ["K4+1", "K5+1", "K4-1"]]
    assert (tree.comment, tree.children[0].children[1].comment, tree.record.tags["Result"]) == (
        "题\n二",
        "变",
        "1-0",
    )
    assert feen.read(feen.write(tree, "dhtmlxq").text).tree == tree


def jkf(*moves, **more):
    return json.dumps({"header": {}, "moves": [{}, *moves], **more}, indent=1)


def pawn(file, rank=7, **more):
    return {"move": {"from": {"x": file, "y": rank}, "to": {"x": file, "y": rank - 1}, "piece": "FU"}, **more}


def test_a_long_jkf_on_many_lines():
    [reading] = read_file(jkf(pawn(7, comments=["x" * 99] * 1000, forks=[[pawn(2)]])))
    assert (reading.format, lines_of(reading.tree)) == ("jkf", [["▲７六歩"], ["▲２六歩"]])


def test_a_damaged_jkf_names_its_place():
    text = jkf(pawn(7, forks=[[pawn(2, 5)]]))
    error = refusal(lambda: read_file(text)[0].tree)
    assert (error.code, error.line) == ("InvalidMove", text[: text.rindex('"piece"')].count("\n") + 1)
    assert marked(refusal(feen.read, text.replace("{},", "{};", 1))) == ";"
    for damaged, words in [
        (jkf(7), "a move is not an object"),
        (jkf(initial={"preset": "ODD"}), 'preset "ODD"'),
        (jkf(initial={"preset": "OTHER", "data": {"board": []}}), "9 lists"),
        ('{"moves":[{},' + '{"forks":[[' * 2000 + "{}" + "]]}" * 2000 + "]}", "at most 100 deep"),
    ]:
        assert words in refusal(feen.read, damaged).message


@pytest.mark.parametrize(
    ("position", "cell", "moves"),
    [
        (CHESS_FEN, "e2e4 e7e5", ["e4", "e5"]),
        (CHESS_FEN, "1. e4 e5", ["e4", "e5"]),
        (SHOGI_SFEN, "▲７六歩△３四歩▲２二角成△同　銀", ["▲７六歩", "△３四歩", "▲２二角成", "△２二銀"]),
        (SHOGI_SFEN, "７六歩(77) -3334FU", ["▲７六歩", "△３四歩"]),
        (XIANGQI_FEN, "炮二平五 H8+7", ["C2=5", "H8+7"]),
    ],
)
def test_a_solution_column_in_any_notation(position, cell, moves):
    [reading] = read_file(f"Id,FEN,SOLUTION\n7,{position},{cell}\n")
    assert (lines_of(reading.tree), dict(reading.tree.record.tags)) == ([moves], {"Id": "7"})
    assert reading.record.tags["SOLUTION"] == cell
    assert read_file(feen.write(reading.tree, "csv").text)[0].tree == reading.tree


def test_each_ply_of_a_file_has_the_tree_from_there():
    assert [lines_of(each.tree) for each in read_file("1. e4 e5 *", ply="all")] == [
        [["e4", "e5"]],
        [["e5"]],
        [[]],
    ]


def test_without_moves_one_note_says_what_is_left_out_and_how_to_keep_it():
    text = "1. e4 { Best } e5 (1... c5) *"
    for ply, code in (None, "MovesPlayed"), (0, "ExtrasDropped"):
        [note] = feen.convert(text, "fen", ply=ply).notes
        assert note.code == code
        assert "to keep the 2 moves, 1 variation and 1 comment, " in note.message


def test_a_damaged_game_spares_the_others():
    games = "".join(f'[Event "{at}"]\n\n1. e4 ({moves}) *\n\n' for at, moves in enumerate(["d4", "d5", "c4"]))
    status, out, err = command("convert", "--moves", "--to", "pgn", stdin=games.encode())
    assert (status, "(1. d4)" in out, "(1. c4)" in out, err.startswith("<stdin>:7:8: move 1")) == (
        1,
        True,
        True,
        True,
    )
    assert command("convert", "--moves", "--ply", "all", stdin=games.encode())[0] == 2


@pytest.mark.parametrize(
    ("text", "places"),
    [
        ('[Event "a"]\n\n1. e4 (1. e5) e5# (1... d5\n2. Qd3) 2. Ke3 *', [(3, 11), (3, 15), (4, 4), (4, 12)]),
        (CHESS_FEN[:-4] + " bm e4 e5; am Nf3#; pv d4 d5 d5;", [(1, 60), (1, 67), (1, 82)]),
        (CHESS_FEN[:-4] + " pv 1. d4 d5;", []),
        (f"FEN,Moves\n{CHESS_FEN},e2e4 e2e4", [(2, 63)]),
        ("手合割：平手\n1 ７五歩(77)\n2 ３四歩(33)", [(2, 3)]),
        ('[FEN "k7/8/1K6/8/8/8/8/2Q5 w - - 0 1"]\n1. Qc7# (1. Qc8#) *', [(2, 4)]),
        ('[Variant "King of the Hill"]\n[FEN "k7/8/8/8/8/3K4/8/8 w - - 0 1"]\n1. Kd4# *', []),
    ],
)
def test_lint_gives_each_wrong_move_its_line_and_column(text, places):
    status, out, _ = command("lint", "--moves", "--json", stdin=text.encode())
    found = json.loads(out)
    assert [(each["line"], each["column"]) for each in found["moves"]] == places
    assert found["error"] is None or {"line": found["line"], **found["error"]} in found["moves"]
    assert status == bool(places)


@pytest.mark.parametrize("format", ["pgn", "csv", "kif", "ki2", "csa", "jkf", "wxf", "dhtmlxq"])
def test_a_damaged_record_is_read_or_refused(format):
    xiangqi = '[Red "a"]\n1. C2=5 { Centre [%cal Gh3e3] } (1. P7+1 P7+1 $1) H8+7 1-0'
    text = feen.convert(KIF if format in ("kif", "ki2", "csa", "jkf") else xiangqi, format, moves=True).text
    rng = random.Random(format)
    for _ in range(60):
        at, start = rng.randrange(len(text)), rng.randrange(len(text))
        inserted = rng.choice([text[start : start + rng.randrange(12)], *'09"{}[]()\n', "null", ""])
        check_file(
            (text[:at] + inserted + text[at + rng.randrange(4) :]).encode(), rng.choice([None, format])
        )


def test_a_json_key_of_moves_and_a_column_that_only_counts_them():
    line = json.dumps({"fen": CHESS_FEN, "solution": ["e2e4", "e7e5"]})
    assert lines_of(read_file(line)[0].tree) == lines_of(feen.read(line).tree) == [["e4", "e5"]]
    assert dict(read_file(f"FEN,Moves\n{CHESS_FEN},3")[0].tree.record.tags) == {"Moves": "3"}
    assert feen.convert(CHESS_FEN, "fen", ply=1, moves=True).text == CHESS_FEN


def test_playing_a_column_says_that_its_comments_are_left_out():
    table = f"FEN,Moves\n{CHESS_FEN},e4 e5 {{ Open }}".encode()
    assert "to keep the 1 comment" in command("convert", "--ply", "1", "--to", "csv", stdin=table)[2]
    assert command("convert", "--ply", "0", "--to", "csv", stdin=table)[2] == ""


def test_an_ending_that_a_format_has_no_word_for_gets_a_note():
    for format in "kif", "ki2":
        assert "MAX_MOVES" in feen.convert("PI\n+\n+7776FU\n%MAX_MOVES", format, moves=True).notes[0].message


def test_wxf_keeps_the_tags_that_it_has_names_for():
    writing = feen.convert('[Red "Ann"][Red_2 "x"]\n1. C2=5 *', "wxf", moves=True)
    assert ("\nRED     Ann\n" in writing.text, "Red_2" in str(writing.notes)) == (True, True)


def test_moves_that_are_kept_as_text_get_a_note():
    text = '[Variant "Own"]\n[FEN "k7/8/8/8/8/8/8/K7 w - - 0 1"]\n1. Zz9 *'
    game, moves = feen.convert(text, "pgn", moves=True).notes
    assert ("was read as Chess" in game.message, "kept as text" in moves.message) == (True, True)


def test_a_move_of_jkf_with_no_origin_is_a_drop_where_others_have_one():
    record = feen.read("4k4/9/9/9/9/9/9/9/4K3G b G 1").record
    data = json.loads(feen.write(feen.MoveTree(record).add("G*1h", "5a5b"), "jkf").text)
    del data["moves"][1]["move"]["relative"]
    assert feen.read(json.dumps(data)).tree.children[0].move == "▲１八金打"


def test_wxfs_own_start():
    tree = feen.read("FORMAT WXF\nFEN 3k5/9/9/9/9/9/9/9/9/4K4 b\nSTART{ 1. ... k4+1 }END").tree
    assert (feen.to_xiangqi_fen(tree.record)[:26], lines_of(tree)) == (
        "3k5/9/9/9/9/9/9/9/9/4K4 b ",
        [["K4+1"]],
    )


def test_lint_does_not_blame_the_moves_for_a_damaged_position():
    found = json.loads(command("lint", "--moves", "--json", CHESS_FEN.replace("/8/", "/7/"))[1])
    assert (found["error"]["code"], found["moves"]) == ("BoardNotRegular", [])

"""Xiangqi's games in PGN, in each of its notations."""

import pytest

import feen
from tests.helpers import lines_of, read_file

AFTER_TWO = "rnbakab1r/9/1c4nc1/p1p1p1p1p/9/9/P1P1P1P1P/1C2C4/9/RNBAKABNR w - - 2 2"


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
        ('[Red "甲"]\n\n1. Ｃ２＝５ Ｈ８＋７ *\n', "utf-8"),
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

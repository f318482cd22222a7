"""Tags under each format's own names."""

import io
import json
import re
import subprocess
from pathlib import Path

import chess.pgn
import cshogi.CSA
import cshogi.KIF
import pytest

import feen
from tests.editor.driver import Driver
from tests.helpers import messages, said

MATE_IN_ONE = "k7/8/1K6/8/8/8/8/7R w - - 0 1"

# Tags' names


def test_players_and_dates_go_by_each_formats_names():
    kif = "手合割：角落ち\n下手：甲\n上手：乙\n開始日時：2020/01/02 10:30:00\n1 ３四歩(33)\n"
    headers = chess.pgn.read_headers(io.StringIO(feen.convert(kif, "pgn").text))
    assert [headers[name] for name in ("White", "Black", "Date", "Time")] == [
        "甲",
        "乙",
        "2020.01.02",
        "10:30:00",
    ]
    assert "N+甲\nN-乙\n$START_TIME:2020/01/02 10:30:00" in feen.convert(kif, "csa").text
    assert "下手：甲" in feen.convert(kif, "kif").text
    assert "?" not in feen.convert(feen.convert("1 ７六歩(77)", "pgn").text, "kif").text
    sgf = "(;GM[1]FF[4]CA[UTF-8]SZ[9]DT[2020-01-02]PW[Bo]PB[Al]RE[B+R]\n;B[cc])"
    pgn = feen.convert(sgf, "pgn").text
    assert '[White "Bo"]\n[Black "Al"]\n[Result "0-1"]' in pgn
    assert feen.convert(pgn, "sgf") == feen.Writing(sgf, ())
    assert '[EV "0.4"]' in feen.convert(f"Position,EV\n{MATE_IN_ONE},0.4", "pgn", "csv").text


def test_a_tag_that_is_named_as_a_counter_and_is_none_stays():
    assert '[hmvc "x"]' in feen.convert(f"Position,hmvc\n{MATE_IN_ONE},x", "pgn", "csv").text


def test_a_tag_that_a_format_has_no_name_for_is_noted():
    writing = feen.convert(f"Position,作者\n{MATE_IN_ONE},甲", "pgn", "csv")
    assert messages(writing) == ['PGN has no name for some tags, so they were left out: "作者"']


def test_only_sgf_gets_its_own_name_for_a_result():
    record = feen.read("(;SZ[9]AB[cc])").record.replace(tags={"Result": "0-1"})
    assert "RE[B+]" in feen.write(record, "sgf").text
    assert '[Result "0-1"]' in (pgn := feen.write(record, "pgn").text)
    assert "[RE " not in pgn


def test_two_tags_with_one_spelling_keep_the_first_and_name_the_other():
    writing = feen.convert(f"Position,a b,a-b\n{MATE_IN_ONE},1,2", "pgn", "csv")
    assert ('[a_b "1"]' in writing.text, 'left out: "a-b"' in said(writing)) == (True, True)


SHOGI_PGN = """[Event "町内会"] [Site "東京"] [Date "2020.01.02"] [Time "10:30:00"] [White "甲"] [Black "乙"]
[Result "0-1"] [TimeControl "600"] [Opening "矢倉"] [Variant "Shogi"]\n\n1. Pc4 Pg6 0-1"""


def test_shogis_programs_read_the_tags_and_the_result_from_each_file(tmp_path):
    paths = [tmp_path / f"a.{suffix}" for suffix in ("kif", "kifu", "ki2", "ki2u", "jkf", "csa")]
    for path in paths:
        assert feen.write_all([feen.read(SHOGI_PGN)], path) == ()
        assert "Result" not in next(feen.read_all(path)).record.tags
    script = Path(__file__).with_name("shogi") / "by_name.mjs"
    for path, read in zip(paths, json.loads(subprocess.check_output(["node", script, *paths])), strict=True):
        limit = read.pop("timeLimit")
        assert limit == ("00:10+00" if path.suffix == ".csa" else "10分")
        assert read == {
            "blackName": "甲",
            "whiteName": "乙",
            "tournament" if path.suffix != ".csa" else "title": "町内会",
            "place": "東京",
            "startDatetime": "2020/01/02 10:30:00",
            "strategy": "矢倉",
            "moves": ["7g7f", "3c3d", "resign"],
        }
    for game in (
        *map(cshogi.KIF.Parser.parse_file, map(str, paths[:2])),
        *cshogi.CSA.Parser.parse_file(str(paths[-1])),
    ):
        assert (game.names[:2], len(game.moves), game.win) == (["甲", "乙"], 2, cshogi.WHITE_WIN)


@pytest.mark.parametrize("format", ["kif", "ki2", "csa", "jkf"])
def test_pgns_tags_come_back_from_each_of_shogis_formats(format):
    back = feen.convert(feen.convert(SHOGI_PGN, format).text, "pgn").text
    assert dict(feen.read(back).record.tags) == {**feen.read(SHOGI_PGN).record.tags, "Round": "?"}


@pytest.mark.parametrize(
    ("game", "name", "value", "format", "written"),
    [
        ("go9", "DT", "2020-01", "pgn", '[Date "2020.01.??"]'),
        ("go9", "DT", "1941-06-30,07-01", "pgn", '[Date "1941.06.30"]'),
        ("go9", "DT", "spring", "pgn", '[Date "spring"]'),
        ("go9", "Date", "2020.??.??", "sgf", "DT[2020]"),
        ("go9", "TM", "1800.0", "pgn", '[TimeControl "1800"]'),
        ("go9", "TimeControl", "300+2", "sgf", "TM[300]OT[2 fischer]"),
        ("go9", "title", "One", "sgf", "GN[One]"),
        ("shogi", "開始日時", "2020年1月2日(木) 9:30", "csa", "$START_TIME:2020/01/02 9:30"),
        ("shogi", "持ち時間", "各1時間30分", "pgn", '[TimeControl "5400"]'),
        ("shogi", "持ち時間", "10分+30秒", "csa", "$TIME_LIMIT:00:10+30"),
        ("shogi", "持ち時間", "10分+30秒", "pgn", '[TimeControl "10分+30秒"]'),
        ("shogi", "TIME_LIMIT", "01:15+60", "kif", "持ち時間：75分+60秒"),
        ("shogi", "TimeControl", "300+2", "kif", "持ち時間：300+2"),
        ("shogi", "Result", "1-0", "kif", "Result：1-0"),
        ("chess", "result", "1-0", "pgn", '[Result "1-0"]\n[SetUp'),
    ],
)
def test_a_value_takes_the_formats_spelling_where_that_means_the_same(game, name, value, format, written):
    assert written in feen.write(feen.start(game).replace(tags={name: value}), format).text


def test_a_game_of_several_days_comes_back_from_pgn():
    sgf = "(;GM[1]FF[4]CA[UTF-8]SZ[9]DT[1941-06-30,07-01]\n;B[cc])"
    assert feen.convert(feen.convert(sgf, "pgn").text, "sgf") == feen.Writing(sgf, ())


def test_a_caption_is_saved_as_the_title():
    for game, format, title in ("shogi", "kif", "作品名：Mine"), ("go9", "sgf", "GN[Mine]"):
        do = Driver(feen.start(game))
        do("caption", text="Mine")
        data, notes = do.saved(format)
        assert (title in data.decode(), notes) == (True, [])
        do("tag", old="", name="Title", value="Its own")
        assert "no place for its caption" in do.saved(format)[1][0]
    assert "no place for a caption" in do.saved("pgn")[1][0]


@pytest.mark.parametrize(
    ("to", "line"), [("wxf", "\nRED     Ann\n"), ("dhtmlxq", "[DhtmlXQ_red]Ann[/DhtmlXQ_red]")]
)
def test_pychess_calls_white_whom_xiangqis_files_call_red(to, line):
    game = feen.read('[Variant "xiangqi"]\n[White "Ann"]\n[Black "Bo"]\n[Site "?"]\n\n1. Che3 Hg8 *').tree
    text = feen.write(game, to).text
    assert line in text
    assert not {"white", "?"} & set(re.findall(r"[a-z?]+", text.lower()))


def test_kifs_byoyomi_is_part_of_csas_time_limit():
    writing = feen.convert("持ち時間：10分\n秒読み：30秒\n1 ７六歩(77)", "csa")
    assert ("$TIME_LIMIT:00:10+30\n" in writing.text, writing.notes) == (True, ())


@pytest.mark.parametrize(("cell", "result"), [("½-½", "1/2-1/2"), ("1–0", "1-0")])
def test_a_typeset_result_is_pgns(cell, result):
    text = feen.convert(f"Position,Result\n{MATE_IN_ONE},{cell}", "pgn", "csv").text
    assert chess.pgn.read_headers(io.StringIO(text))["Result"] == result


def test_a_handicap_game_is_no_puzzle_in_pgn():
    kif = "手合割：香落ち\n1 ３四歩(33)\n2 投了"
    assert feen.read(feen.convert(kif, "pgn").text).position == feen.read(kif).position


def test_a_time_limit_in_hours_alone():
    assert "$TIME_LIMIT:06:00+00\n" in feen.convert("持ち時間：各6時間\n1 ７六歩(77)", "csa").text

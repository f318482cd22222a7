"""Tags under each format's own names."""

import io

import chess.pgn

import feen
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

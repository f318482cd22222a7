"""Files that were joined with `cat`, and what stands between two games."""

import io

import pytest

import feen

KIF = "先手：{}\n手数----指手---------消費時間--\n1 ７六歩(77)\n2 ３四歩(33)"
CSA = "V2.2\nN+{}\nPI\n+\n+7776FU\n-3334FU"


def read(data, **options):
    return list(feen.read_all(io.BytesIO(data if isinstance(data, bytes) else data.encode()), **options))


@pytest.mark.parametrize("gap", ["", "\ufeff"])
@pytest.mark.parametrize(
    "text",
    [
        KIF,
        KIF + "\n3 投了",
        KIF + "\n3 投了   ( 0:01/00:00:02)",
        KIF + "\n3 投了\nまで2手で後手の勝ち",
        "#KIF version=2.0\n" + KIF,
        "先手：{}\n▲７六歩 △３四歩",
        CSA,
        CSA + "\nT3",
        CSA + "\n%TORYO",
        CSA.removeprefix("V2.2\n") + "\n%+ILLEGAL_ACTION",
    ],
)
def test_a_shogi_record_with_no_last_line_break_is_parted_from_the_next(text, gap):
    apart = [feen.read(text.format(name)).tree for name in "ab"]
    assert [each.tree for each in read(text.format("a") + gap + text.format("b"))] == apart


def test_a_header_in_a_comment_starts_no_record():
    [reading] = read(KIF.format("a") + "\n*先手：b の手")
    assert reading.tree.main_line()[-1].comment == "先手：b の手"


def test_a_comment_above_a_game_may_quote_a_tag():
    games = read('[Event "a"]\n\n1. e4 e5 *\n\n{was:\n[Event "old"]\n}\n[Event "b"]\n\n1. d4 *\n')
    assert [(game.record.tags["Event"], len(game.tree.main_line())) for game in games] == [("a", 2), ("b", 1)]


def test_a_comment_that_never_closes_above_a_game_is_that_games_fault():
    faults = []
    [game] = read('[Event "a"]\n\n1. e4 *\n\n{was:\n[Event "b"]\n\n1. d4 *\n', on_error=faults.append)
    assert (game.record.tags["Event"], [fault.line for fault in faults]) == ("a", [5])


def test_an_sgf_game_says_when_it_takes_the_encoding_of_the_one_before():
    for second, is_noted in ("", True), ("CA[gb2312]", False):
        games = read(f"(;CA[gb2312]SZ[9]PB[甲];B[aa])\n(;{second}SZ[9]PB[乙];B[aa])".encode("gb2312"))
        assert any("has no CA" in note.message for game in games for note in game.notes) == is_noted

"""How shogi's records say that a game paused or ended, and what may follow that."""

import io
import json

import pytest

import feen
from tests.formats.samples import ANNOTATED_KIF
from tests.helpers import codes, marked, refusal

KIF = ["手合割：平手", "1 ７六歩(77)", "2 ３四歩(33)"]
KI2 = ["手合割：平手", "▲７六歩", "△３四歩"]
CSA = ["PI\n+", "+7776FU", "-3334FU"]
TWO_MOVES = "\n".join(KIF) + "\n"
COLUMNS = "手数----指手--\n"
RESIGNED = f"手合割：平手\n{COLUMNS}1 ７六歩(77)\n2 投了\n"


def game(lines, plies, *more):
    return "\n".join([*lines[: plies + 1], *more])


def written(text, format):
    return feen.convert(text, format, moves=True).text


def last_line(text, format):
    """In KIF, that of the moves. A summary follows it."""
    return written(text, format).split("\n")[-2 if format == "kif" else -1].strip()


def result(text):
    return written(text, "pgn").split()[-1]


# The word, CSA's name and the result, when the first side is to move and when the second is.
@pytest.mark.parametrize(
    ("word", "names", "results"),
    [
        ("投了", "TORYO TORYO", "0-1 1-0"),
        ("詰み", "TSUMI TSUMI", "0-1 1-0"),
        ("切れ負け", "TIME_UP TIME_UP", "0-1 1-0"),
        ("反則負け", "ILLEGAL_MOVE ILLEGAL_MOVE", "0-1 1-0"),
        ("反則勝ち", "-ILLEGAL_ACTION +ILLEGAL_ACTION", "1-0 0-1"),
        ("入玉勝ち", "KACHI KACHI", "1-0 0-1"),
        ("千日手", "SENNICHITE SENNICHITE", "1/2-1/2 1/2-1/2"),
        ("持将棋", "JISHOGI JISHOGI", "1/2-1/2 1/2-1/2"),
        ("中断", "CHUDAN CHUDAN", "* *"),
        ("不詰", "FUZUMI FUZUMI", "* *"),
    ],
)
def test_a_closing_word_means_the_same_in_each_format(word, names, results):
    for plies, name, outcome in zip((2, 1), names.split(), results.split(), strict=True):
        kif = game(KIF, plies, f"{plies + 1} {word}")
        assert (result(kif), last_line(kif, "csa")) == (outcome, "%" + name)
        assert json.loads(written(kif, "jkf"))["moves"][-1] == {"special": name}
        for format in "ki2", "csa", "jkf":
            writing = feen.convert(kif, format, moves=True)
            assert word not in str(writing.notes)
            assert last_line(writing.text, "kif") == f"{plies + 1} {word}"


@pytest.mark.parametrize(
    ("plies", "word", "summary"),
    [
        (1, "投了", "まで1手で先手の勝ち"),
        (2, "投了", "まで2手で後手の勝ち"),
        (1, "切れ負け", "まで1手で時間切れにより先手の勝ち"),
        (2, "反則負け", "まで2手で先手の反則負け"),
        (1, "入玉勝ち", "まで1手で後手の入玉勝ち"),
        (2, "千日手", "まで2手で千日手"),
    ],
)
def test_ki2s_summary_names_the_side(plies, word, summary):
    assert last_line(game(KIF, plies, f"{plies + 1} {word}"), "ki2") == summary


@pytest.mark.parametrize(
    ("ending", "word"),
    [("まで2手詰", "詰み"), ("まで２手で詰み", "詰み"), ("▲投了", "投了"), ("まで2手で上手の勝ち", "投了")],
)
def test_other_ways_to_end_a_ki2(ending, word):
    assert last_line(game(KI2, 2, ending), "kif") == f"3 {word}"


@pytest.mark.parametrize("lines", [KI2, ["手合割：平手", "☗７六歩", "☖３四歩"]])
@pytest.mark.parametrize("plies", [1, 2])
@pytest.mark.parametrize(("winner", "outcome"), [("先手", "1-0"), ("後手", "0-1")])
def test_a_summary_gives_the_game_to_the_side_that_it_names(lines, plies, winner, outcome):
    summary = f"まで{plies}手で{winner}の勝ち"
    text = game(lines, plies, summary)
    assert (result(text), last_line(text, "ki2")) == (outcome, summary)


@pytest.mark.parametrize("plies", [0, 1, 2])
@pytest.mark.parametrize(("winner", "outcome"), [("先手", "1-0"), ("後手", "0-1")])
def test_a_summary_names_the_winner_where_no_move_has_a_sides_mark(plies, winner, outcome):
    assert result(game(KIF, plies, f"まで{plies}手で{winner}の勝ち")) == outcome


@pytest.mark.parametrize("lines", [KI2, KIF, ["手合割：香落ち", "1 ３四歩(33)", "2 ７六歩(77)"]])
@pytest.mark.parametrize("plies", [0, 1, 2])
@pytest.mark.parametrize(
    ("words", "outcome"),
    [
        ("先手の反則勝ち", "1-0"),
        ("先手の反則負け", "0-1"),
        ("後手の反則勝ち", "0-1"),
        ("後手の反則負け", "1-0"),
        ("先手の不戦勝", "1-0"),
        ("下手の不戦敗", "0-1"),
        ("先手の入玉勝ち", "1-0"),
        ("時間切れにより後手の勝ち", "0-1"),
        ("先手の反則により後手の勝ち", "0-1"),
    ],
)
def test_a_summary_may_name_either_side_whatever_ended_the_game(lines, plies, words, outcome):
    assert result(game(lines, plies, f"まで{plies}手で{words}")) == outcome


@pytest.mark.parametrize(
    ("start", "name", "outcome"),
    [
        ("PI\n+", "+ILLEGAL_ACTION", "0-1"),
        ("PI\n+", "-ILLEGAL_ACTION", "1-0"),
        ("PI\n-", "+ILLEGAL_ACTION", "0-1"),
        ("PI\n-", "-ILLEGAL_ACTION", "1-0"),
        ("PI\n-\n-3334FU", "+ILLEGAL_ACTION", "0-1"),
        ("PI\n+\n+7776FU", "+ILLEGAL_ACTION", "0-1"),
        ("PI\n+\n+7776FU", "HIKIWAKE", "1/2-1/2"),
        ("PI\n+\n+7776FU", "MAX_MOVES", "1/2-1/2"),
        ("PI\n+\n+7776FU", "MATTA", "*"),
    ],
)
def test_the_result_of_csas_own_endings(start, name, outcome):
    assert result(f"{start}\n%{name}") == outcome


@pytest.mark.parametrize("name", ["HIKIWAKE", "MAX_MOVES", "MATTA"])
def test_an_ending_that_only_csa_names_is_kept_there_and_in_jkf(name):
    text = game(CSA, 2, "%" + name)
    assert last_line(text, "csa") == last_line(written(text, "jkf"), "csa") == "%" + name
    assert last_line(text, "kif") == "3 中断"


@pytest.mark.parametrize(
    ("outcome", "line"), [("1-0", "%TORYO"), ("1/2-1/2", "%HIKIWAKE"), ("0-1", "+7776FU")]
)
def test_a_result_becomes_csas_ending_if_it_has_one(outcome, line):
    writing = feen.convert(f'[Variant "shogi"]\n1. 7g7f {outcome}', "csa", moves=True)
    assert writing.text.split("\n")[-1] == line
    assert ("no word for the ending" in str(writing.notes)) == (outcome == "0-1")


@pytest.mark.parametrize(("word", "outcome"), [("不戦勝", "1-0"), ("不戦敗", "0-1")])
def test_a_forfeit_has_a_result_but_no_name_in_csa_or_jkf(word, outcome):
    text = f"{TWO_MOVES}3 {word}"
    csa, jkf = (feen.convert(text, format, moves=True) for format in ("csa", "jkf"))
    assert (result(text), csa.text.split("\n")[-1]) == (outcome, "-3334FU")
    assert json.loads(jkf.text)["moves"][-1] == {"special": "CHUDAN"}
    assert f'CSA has no word for the ending "{word}"' in str(csa.notes)
    assert f'JKF has no word for the ending "{word}"' in str(jkf.notes)


@pytest.mark.parametrize(
    "text",
    [
        TWO_MOVES + "3 投了\n4 詰み",
        TWO_MOVES + "3 投了\nまで2手で後手の勝ち",
        game(CSA, 2, "%TORYO", "%TSUMI"),
    ],
)
def test_the_first_of_two_endings_counts(text):
    assert written(text, "kif").endswith("2 ３四歩(33)\n   3 投了\nまで2手で後手の勝ち")


@pytest.mark.parametrize(
    "text", [game(KIF, 1, "2 中断", "*昼食", KIF[2]), game(CSA, 1, "%CHUDAN", "'*昼食", CSA[2])]
)
def test_play_goes_on_after_a_pause_whose_comment_is_kept(text):
    first, second = feen.read(text).tree.main_line()
    assert (first.move, first.comment, second.move) == ("▲７六歩", "昼食", "△３四歩")
    assert written(text, "kif").endswith("*昼食\n# 中断\n   2 ３四歩(33)")


def test_a_variation_after_a_pause_leaves_the_pause_in_place():
    text = TWO_MOVES + "3 中断\n\n変化：2手\n2 ８四歩(83)"
    assert written(text, "kif").endswith(
        "2 ３四歩(33)+\n   3 中断\nまで2手で中断\n\n変化：2手\n   2 ８四歩(83)"
    )


@pytest.mark.parametrize(
    ("text", "place"),
    [
        (TWO_MOVES + "3 投了\n4 ２六歩(27)", "２六歩(27)"),
        (game(KI2, 2, "まで2手で後手の勝ち", "▲２六歩"), "▲２六歩"),
        (game(CSA, 2, "%TORYO", "+2726FU"), "+2726FU"),
    ],
)
def test_a_move_after_the_result_is_refused(text, place):
    error = refusal(feen.read, text)
    assert (error.code, marked(error)) == ("Ambiguous", place)


@pytest.mark.parametrize(
    ("variation", "place", "words"),
    [
        ("変化：2手\n2 ８四歩(83)\n3 投了\n4 ２六歩(27)", "２六歩(27)", "follows the end of its variation"),
        ("変化：2手\n2 ８四歩(83)\n3 投了\n???\n4 ２六歩(27)", "???", "is not a move or a comment"),
        ("変化：2手\n2 ８四歩(83)\n先手：甲", "先手：甲", "is not a move or a comment"),
        ("変化：4手\n4 ８四歩(83)", "８四歩(83)", "variation of move 4, which is not there"),
        ("変化：0手\n1 ２六歩(27)", "２六歩(27)", "variation of move 0, which is not there"),
    ],
)
def test_a_damaged_variation_is_an_error_of_the_tree_alone(variation, place, words):
    reading = feen.read(f"{TWO_MOVES}3 投了\n\n{variation}")
    error = refusal(getattr, reading, "tree")
    assert (reading.position, marked(error)) == (feen.read(TWO_MOVES).position, place)
    assert words in error.message


@pytest.mark.parametrize("footer", ["ご覧いただき感謝", "2024 年の名局", "出典：新聞"])
@pytest.mark.parametrize(
    "text", [TWO_MOVES + "3 投了\n", TWO_MOVES + "\n変化：2手\n2 ８四歩(83)\n\n", game(CSA, 2, "%TORYO\n")]
)
def test_text_after_the_game_is_left_out_with_a_note(text, footer):
    reading = feen.read(text + footer)
    assert reading.tree == feen.read(text).tree
    assert f'the text after the result was left out: "{footer}"' in str(reading.notes)


@pytest.mark.parametrize(
    "text",
    [
        game(KIF, 1, "", "???"),
        game(KIF, 1, "2 投了", "???", KIF[2]),
        game(CSA, 1, "???"),
        game(CSA, 1, "%TORYO", "???", CSA[2]),
    ],
)
def test_text_inside_the_game_is_refused(text):
    error = refusal(feen.read, text)
    assert (error.code, marked(error)) == ("InvalidField", "???")


def test_a_closing_word_with_four_digits_is_no_footer():
    reading = feen.read("手合割：平手\n999 ７六歩(77)\n1000 投了\n1001 詰み")
    assert codes(reading.notes) == codes(feen.read(game(KIF, 1, "2 投了")).notes)


def test_a_numbered_line_after_a_pause_is_a_move_even_if_it_is_damaged():
    assert marked(refusal(feen.read, game(KIF, 1, "2 中断", "0000003 ふ"))) == "ふ"


@pytest.mark.parametrize(("outcome", "word"), [("0-1", "投了"), ("1-0", "中断")])
def test_a_result_is_a_resignation_only_if_the_side_to_move_lost(outcome, word):
    assert last_line(f'[Variant "shogi"]\n1. 7g7f 3c3d {outcome}', "kif") == f"3 {word}"


def test_a_foul_names_the_side_that_made_it():
    csa = feen.convert("1 ７六歩(77)\n2 反則勝ち", "csa", moves=True).text
    assert csa.endswith("\n+7776FU\n%+ILLEGAL_ACTION")
    assert feen.convert(csa, "ki2", moves=True).text.endswith("まで1手で後手の反則勝ち")
    assert feen.convert(csa.replace("%+", "%-"), "kif", moves=True).text.endswith(
        "2 反則負け\nまで1手で後手の反則負け"
    )


def test_ki2_keeps_a_win_for_the_side_to_move():
    assert feen.convert("▲７六歩\nまで1手で後手の勝ち", "pgn", moves=True).text.endswith(" 0-1")


def test_a_resignation_becomes_pgns_result():
    assert feen.convert(ANNOTATED_KIF, "pgn", moves=True).text.endswith(" 0-1")


@pytest.mark.parametrize(
    "footer",
    ["Copyright (c) Somebody", "https://example.org/kifu/76", "2024 将棋の会\n無断転載禁止", "出典：某所"],
)
def test_a_footer_is_no_game(footer):
    expected = feen.read(RESIGNED).position
    for text in RESIGNED, RESIGNED + "\n変化：1手\n1 ２六歩(27)\n", "PI\n+\n+7776FU\n%TORYO\n":
        reading = feen.read(f"{text}\n{footer}\n")
        assert (reading.position, len(reading.tree.main_line())) == (expected, 1)
        assert footer[:4] in reading.notes[0].message
        readings = feen.read_all(io.StringIO(f"{text}\n{footer}\n" * 2))
        assert [each.position for each in readings] == [expected] * 2


@pytest.mark.parametrize(
    "text",
    [
        RESIGNED + "A footer\n3 ３四歩(33)",
        RESIGNED.replace("2 投了", "A footer"),
        RESIGNED.replace("投了", "中断\n2 ３四歩(33)") + "A footer",
        "PI\n+\n+7776FU\n%TORYO\nA footer\n-3334FU",
    ],
)
def test_text_among_the_moves_is_no_footer(text):
    assert marked(refusal(feen.read, text)) == "A footer"


def test_a_game_that_is_cut_off_is_no_footer():
    faults = []
    assert len(list(feen.read_all(io.StringIO(RESIGNED + "先手：A\n"), on_error=faults.append))) == 1
    assert [fault.line for fault in faults] == [5]


def test_ki2_names_the_winner():
    assert feen.convert(RESIGNED, "ki2", moves=True).text.endswith("まで1手で先手の勝ち")
    assert feen.convert(RESIGNED.replace("2 投了", "2 ３四歩(33)\n3 投了"), "ki2", moves=True).text.endswith(
        "後手の勝ち"
    )


@pytest.mark.parametrize(
    "text",
    [
        "手合割：平手\n盤面反転\n1 ７六歩(77)\n2 {kif}\n2 ３四歩(33)",
        "PI\n+\n+7776FU\n%{csa}\n-3334FU",
        '{{"moves":[{{}},{{"move":{{"to":{{"x":7,"y":6}},"piece":"FU"}}}},{{"special":"{csa}"}},'
        '{{"move":{{"to":{{"x":3,"y":4}},"piece":"FU"}}}}]}}',
    ],
)
def test_moves_after_a_pause_are_played_and_after_a_result_are_a_fault(text):
    paused = feen.read(text.format(kif="中断", csa="CHUDAN"))
    assert (
        paused.position == paused.tree.main_line()[-1].record.position == feen.read("▲７六歩△３四歩").position
    )
    assert "follows the game's result" in refusal(feen.read, text.format(kif="投了", csa="TORYO")).message


@pytest.mark.parametrize(
    ("result", "format", "ending"),
    [
        ("1-0", "csa", "%TORYO"),
        ("1/2-1/2", "csa", "%HIKIWAKE"),
        ("1-0", "ki2", "まで1手で先手の勝ち"),
        ("0-1", "ki2", "まで1手で後手の勝ち"),
    ],
)
def test_a_result_is_given_shogis_words(result, format, ending):
    text = f'[Variant "shogi"]\n\n1. 7g7f {result}'
    assert feen.convert(text, format, moves=True).text.endswith(ending)


@pytest.mark.parametrize("move", ["2 ３四歩(33)", "△３四歩"])
def test_moves_under_a_stray_header_are_no_footer(move):
    errors = []
    text = f"手合割：平手\n1 ７六歩(77)\n\n備考：x\n{move}\n"
    assert len(list(feen.read_all(io.StringIO(text), on_error=errors.append))) == 1
    assert [error.line for error in errors] == [5]


def test_a_move_after_the_end_of_a_kifs_variation_is_a_fault():
    text = "手合割：平手\n1 ７六歩(77)\n2 ３四歩(33)\n\n変化：2手\n2 投了\n3 ２六歩(27)\n"
    error = refusal(getattr, feen.read(text), "tree")
    assert (marked(error), "follows the end of its variation" in error.message) == ("２六歩(27)", True)


ONE_MOVE = "1 ７六歩(77)\n2 投了\n"
ANALYSED = ONE_MOVE + "\n変化：2手\n2 ３四歩(33)\n3 ２六歩(27)\n4 投了\n"


@pytest.mark.parametrize(
    ("format", "moves"), [("pgn", "Pc4 (1. Pc4 Pg6 2. Ph4)"), ("csv", "7g7f (1. 7g7f 3c3d 2. 2g2f)")]
)
def test_a_branch_from_the_closing_word_is_never_the_game(format, moves):
    text = feen.convert(ANALYSED, format).text
    assert f"1. {moves} 1-0" in text
    assert len(next(feen.read_all(io.StringIO(text))).tree.main_line()) == 1


def test_a_branch_from_a_closing_word_at_the_start_is_noted():
    writing = feen.convert("手合割：平手\n1 投了\n\n変化：1手\n1 ７六歩(77)\n", "pgn")
    assert (writing.text.endswith("\n0-1"), "after the game's end" in str(writing.notes)) == (True, True)


def test_a_move_that_is_added_after_a_resignation_is_analysis_and_after_a_pause_the_game():
    resigned, paused = (
        feen.read(text).tree.children[0] for text in (ONE_MOVE, ONE_MOVE.replace("投了", "中断"))
    )
    added = resigned.add("3c3d").add("8c8d")
    assert (added.main_line(), len(added.children), len(paused.add("3c3d").main_line())) == ((), 2, 1)
    assert (
        "   2 投了\nまで1手で先手の勝ち\n\n変化：2手\n   2 ３四歩(33)" in feen.write(added.root, "kif").text
    )


def test_several_games_of_jkf_are_one_json_value():
    file = io.StringIO()
    feen.write_all(feen.read_all([ONE_MOVE, ANALYSED]), file, "jkf")
    assert [len(game["moves"]) for game in json.loads(file.getvalue())] == [3, 3]
    assert len(list(feen.read_all(io.StringIO(file.getvalue())))) == 2

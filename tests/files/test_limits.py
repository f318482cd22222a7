"""After an entry that passes a limit, reading goes on with the next."""

import io
import json

import pytest

import feen
from feen._files import game_entries, json_entries, json_lists, lines
from tests.files.samples import MATE, ROOK

LONGEST_LINE = 65_536


def outcome(text, **options):
    errors = []
    found = [each.line for each in feen.read_all(io.StringIO(text, ""), on_error=errors.append, **options)]
    return found, [(error.line, error.message.partition(": ")[2].split(" (the")[0]) for error in errors]


@pytest.fixture
def small_games(monkeypatch):
    for module in (game_entries, json_lists, json_entries):
        monkeypatch.setattr(module, "LONGEST_GAME", 5000)


@pytest.mark.parametrize("ending", ["\n", "\r\n"])
def test_a_line_may_be_just_as_long_as_the_limit(ending):
    line = f'{ROOK} id "'.ljust(LONGEST_LINE - 2, "x") + '";'
    assert outcome(f"{line}{ending}{MATE}") == ([1, 2], [])
    found, [(number, message)] = outcome(f"{line} {'x' * LONGEST_LINE}{ending}{MATE}")
    assert (found, number, "at most 65,536" in message) == ([2], 1, True)


def test_a_long_text_in_json_is_refused_as_a_line_would_be():
    [(line, message)] = outcome(json.dumps([ROOK + " " * LONGEST_LINE + "id a;"]))[1]
    assert (line, "at most 65,536" in message) == (1, True)


@pytest.mark.usefixtures("small_games")
def test_a_long_json_number_is_one_fault():
    assert outcome(f'[\n{"9" * 6000},\n"{ROOK}"]') == (
        [3],
        [(2, "a JSON value can be at most 5,000 characters long")],
    )


def test_a_long_row_is_one_fault():
    text = f"fen,a\n{ROOK},1\n{ROOK},{'x' * 4_000_000}\n{MATE},2\n"
    assert outcome(text) == ([2, 4], [(3, "a row can be at most 4,000,000 characters long")])


def test_a_cell_may_have_many_lines_but_a_quote_must_close():
    cell = "a\n" * 150
    assert outcome(f'fen,a\n{ROOK},1\n{ROOK},"{cell}"\n{MATE},2\n') == ([2, 3, 154], [])
    assert outcome(f'a,fen\n1,{ROOK}\n"2\n3,{MATE}\n') == ([2, 4], [(3, "a quote in this row never closes")])


def test_a_line_with_no_end_stops_the_reading_but_many_long_ones_do_not(monkeypatch):
    monkeypatch.setattr(lines, "_LONGEST_LINE", 3 * LONGEST_LINE)
    assert outcome(f"#{'x' * 2 * LONGEST_LINE}\n" * 3 + ROOK) == ([4], [])
    assert outcome(f"{ROOK}\n#{'x' * 4 * LONGEST_LINE}\n{MATE}") == (
        [1],
        [(2, "line 2 does not seem to end, so reading stopped there")],
    )


def test_a_game_may_be_one_line_that_is_longer_than_a_positions():
    game = f'[Event "a"]\n\n1. e4 {{{"word " * 20_000}}} e5 *\n\n'
    assert outcome(game * 2) == ([1, 5], [])
    assert outcome(f"1. e4 {{{'word ' * 20_000}\n1. d4 *\n}} e5 *\n\n1. d4 *") == ([1, 5], [])


@pytest.mark.usefixtures("small_games")
@pytest.mark.parametrize("after", ["", '\n[Event "b"]\n\n1. d4 *\n'])
def test_a_game_that_is_too_long_is_one_fault(after):
    def game(length):
        return '[Event "a"]\n\n1. e4 {'.ljust(length - 4, "x") + "} *\n"

    assert outcome(game(5000 - bool(after)) + after) == ([1, 5][: 1 + bool(after)], [])
    found, [(line, message)] = outcome(game(5001) + after)
    assert (found, line, message[:40]) == ([5] * bool(after), 1, "a game can be at most 5,000 characters l")


@pytest.mark.usefixtures("small_games")
def test_a_json_text_that_is_too_long_is_one_fault():
    text = json.dumps([ROOK, 'a"\\' * 30_000, MATE], indent=0)
    assert outcome(text) == ([2, 4], [(3, "a JSON value can be at most 5,000 characters long")])


@pytest.mark.usefixtures("small_games")
def test_json_that_is_too_long_to_hold_is_gone_through_and_other_data_is_no_fault():
    text = json.dumps({"scores": list(range(5000)), "all": [ROOK] * 400 + [7]}, indent=0)
    errors = []
    readings = list(feen.read_all(io.StringIO(text), on_error=errors.append))
    assert (len(readings), [error.line for error in errors]) == (400, [5405])


def test_an_object_that_is_long_only_for_its_spaces_is_read():
    assert outcome(f'[{{"fen":{" " * LONGEST_LINE}"{ROOK}"}}]') == ([1], [])


def test_json_may_be_30_deep():
    def nested(depth):
        return '{"a":\n' * depth + f'{{"fen": "{ROOK}"}}' + "}" * depth

    assert outcome(nested(30)) == ([30], [])
    assert outcome("[" * 40)[1] == [
        (1, "JSON can be at most 30 deep"),
        (1, "this JSON list never closes; the file may have been cut short"),
    ]


def test_a_number_that_python_will_not_read_is_a_fault():
    assert outcome(f'[\n{"9" * 5000},\n"{ROOK}"]') == (
        [3],
        [(2, "this JSON is too deep, or has too long a number")],
    )

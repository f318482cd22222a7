"""Less common spellings and faults, each with its answer by the format's rules."""

import io

import pytest

import feen
from tests.files.samples import DIAGRAM, TSUME
from tests.helpers import SHOGI_SFEN, refusal

XIANGQI = "3k5/9/9/9/9/9/9/9/9/4K4 w - -"


def test_xiangqis_counters_can_be_given():
    position = feen.from_xiangqi_fen(XIANGQI)
    assert feen.to_xiangqi_fen(position, halfmove_clock=3, fullmove_number=20) == XIANGQI + " 3 20"


def test_ki2_moves_are_played():
    reading = feen.read("手合割：平手\n▲７六歩 △３四歩\n")
    assert (
        feen.to_sfen(reading.record) == "lnsgkgsnl/1r5b1/pppppp1pp/6p2/9/2P6/PP1PPPPPP/1B5R1/LNSGKGSNL b - 3"
    )


@pytest.mark.parametrize(
    ("pawns", "written"), [(1, "歩"), (2, "歩二"), (10, "歩十"), (11, "歩十一"), (18, "歩十八")]
)
def test_counts_in_a_diagram(pawns, written):
    sfen = f"8k/9/9/9/9/9/9/9/9 b {pawns if pawns > 1 else ''}P 1"
    diagram = feen.convert(sfen, "bod").text
    assert f"先手の持駒：{written}" in [line.strip() for line in diagram.splitlines()]
    assert feen.convert(diagram, "sfen").text == sfen


def test_a_diagram_is_written_as_shogi_programs_write_it():
    assert feen.convert(TSUME, "bod").text.splitlines()[1:13] == DIAGRAM.splitlines()[1:13]


@pytest.mark.parametrize(
    "text",
    [
        "V2.2\nP+11XX\n+",
        "V2.2\nP+10OU\n+",
        "V2.2\nP+01OU\n+",
        "V2.2\nP+abOU\n+",
        "V2.2\nPI\n+\n+7770FU",
        "1. e4 ) e5",
    ],
)
def test_faults_in_scores_are_refused_with_their_place(text):
    error = refusal(feen.read, text)
    assert 0 < error.offset < error.end


def test_a_column_of_shogi_moves_is_played():
    table = io.StringIO(f"sfen,moves\n{SHOGI_SFEN},7g7f 3c3d\n")
    [reading] = feen.read_all(table, ply=1)
    assert feen.to_sfen(reading.record) == "lnsgkgsnl/1r5b1/ppppppppp/9/9/2P6/PP1PPPPPP/1B5R1/LNSGKGSNL w - 2"
    assert reading.record.tags["moves"] == "3c3d"


def test_startpos_is_the_named_games():
    record = feen.read("position startpos moves 5d5c", game="minishogi").record
    assert feen.to_sfen(record) == "rbsgk/4p/P4/5/KGSBR w - 2"


def test_a_links_pluses_are_spaces_only_between_fields():
    link = "https://example.org/?sfen=8k/9/7+P1/9/9/9/9/9/9+b+G+1"
    assert feen.convert(link, "sfen").text == "8k/9/7+P1/9/9/9/9/9/9 b G 1"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("4k4/9/9/9/9/9/9/9/K1K6 b - 1", ["TooManyRoyals"]),
        ("k1k6/9/9/9/9/9/9/9/4K4 b - 1", ["TooManyRoyals"]),
        ("8k/P8/N8/9/9/9/9/9/4K4 b - 1", []),
        ("8k/N8/9/9/9/9/9/9/4K4 b - 1", ["PieceOutOfPlace"]),
        ("3k5/9/9/9/9/9/9/5K3/9/4K4 w", ["TooManyRoyals"]),
        ("7k/8/8/8/8/8/8/K5p1 w - -", ["PieceOutOfPlace"]),
    ],
)
def test_problems_at_the_edge_of_each_rule(text, expected):
    assert [problem.code for problem in feen.problems(feen.read(text).record)] == expected

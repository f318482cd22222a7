"""Less common spellings and faults, each with its answer by the format's rules."""

import io
import json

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


def test_a_link_after_a_kifs_moves_is_no_header_of_the_next_game():
    text = "手合割：平手\n1 ７六歩(77)\n2 投了\nhttps://example.org/kif\n先手：甲\n1 ２六歩(27)\n"
    assert [each.line for each in feen.read_all(io.StringIO(text))] == [1, 5]


def test_commas_part_moves_even_in_a_variation():
    tree = feen.read('[Event "a"]\n\n1. e4,e5 2. Nf3 (2. f4,exf4) Nc6 *').tree
    assert [node.move for node in tree.main_line()] == ["e4", "e5", "Nf3", "Nc6"]
    assert tree.main_line()[1].children[1].children[0].move == "exf4"


@pytest.mark.parametrize("square", ["e1", "e8"])
@pytest.mark.parametrize("turn", "wb")
def test_en_passant_on_an_edge_is_dropped(square, turn):
    writing = feen.convert(f"k3p3/8/8/8/8/8/8/K3P3 {turn} - {square} 0 1", "fen")
    assert (writing.text.split()[3], "no pawn can just have" in writing.notes[0].message) == ("-", True)


def test_csas_first_move_shows_whose_turn_it_is():
    assert feen.read("PI\n-3334FU", ply=0).position.active_side == "second"


def test_jkf_may_say_the_same_square_and_end_twice():
    def move(color, origin, target, piece):
        ends = {"from": origin, "to": target}
        squares = {name: dict(zip("xy", map(int, at), strict=True)) for name, at in ends.items() if at}
        return {"move": {"color": color, "piece": piece, **squares}}

    moves = [
        move(0, "77", "76", "FU"),
        move(1, "33", "34", "FU"),
        move(0, "88", "22", "KA"),
        move(1, "31", "", "GI"),
    ]
    text = json.dumps({"moves": [{}, *moves, {"special": "TORYO"}, {"special": "TORYO"}]})
    assert feen.read(text).position == feen.read("startpos moves 7g7f 3c3d 8h2b 3a2b").position


def test_operations_are_parted_and_named_so_that_they_read_back():
    record = feen.read("k7/8/8/8/8/8/8/K7 w - - id a").record
    tagged = record.replace(tags={"id": "a", "moves": "Kb1", "2": "7", "ce": "7"})
    assert feen.write(tagged, "epd").text.endswith(' - - id a; Moves "Kb1"; c2 "7"; ce 7;')


def test_a_counter_may_have_many_leading_zeros():
    assert feen.read(f"k7/8/8/8/8/8/8/K7 w - - 0 {'0' * 20}17").record.fullmove_number == 17


def test_an_arrow_off_the_board_is_not_taken_for_one():
    assert feen.read("1. e4 {[%cal Ge2z9]} *").tree.children[0].arrows == ()


def test_a_board_with_no_king_is_taken_for_a_game_that_has_none():
    assert "K" not in feen.read("ppppp/5/5/5/5/PPPPP w - - 0 1").record.game.pieces


def test_missing_castling_is_noted_only_in_a_game_that_has_it():
    for game, is_noted in (("chess", True), ("antichess", False)):
        notes = feen.read("k7/8/8/8/8/8/8/K7 w", game=game).notes
        assert any("castling and en passant are missing" in note.message for note in notes) == is_noted


def test_words_in_front_of_a_list_of_pieces_may_give_the_turn():
    assert feen.read("Black to move. White: Kg1\nBlack: Ke8").position.active_side == "second"


@pytest.mark.parametrize(("format", "game"), [("fairy", "chess"), ("fairy", "shogi")])
def test_startpos_is_in_the_format_that_was_asked_for(format, game):
    reading = feen.read("startpos", format, game)
    assert (reading.format, reading.position) == (format, feen.start_position(game))


def test_a_variation_cannot_open_with_another():
    error = refusal(getattr, feen.read("1. e4 e5 ((1. d4) 1... e6) *"), "tree")
    assert '"d4", starts a variation that follows no move' in error.message


@pytest.mark.parametrize("move", ["2 ３四歩(33)", "△３四歩"])
def test_moves_under_a_stray_header_are_no_footer(move):
    errors = []
    text = f"手合割：平手\n1 ７六歩(77)\n\n備考：x\n{move}\n"
    assert len(list(feen.read_all(io.StringIO(text), on_error=errors.append))) == 1
    assert [error.line for error in errors] == [5]

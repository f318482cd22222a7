"""SGF as old and lax programs write it, collections of several encodings, and files that sgfmill opens."""

import io
from itertools import permutations

import pytest
from sgfmill import sgf, sgf_grammar

import feen
from tests.cli.running import in_process
from tests.editor.test_lists import opening
from tests.helpers import lines_of, read_file, refusal, said

OLD = "(\n;\n{}\nSiZe[9]\nPlayerBlack[Kuro]\n;\nBlack[cc]\nComment[good]\n;\nWhite[dd]\n)\n"


def sgf_of(text):
    return feen.convert(text, "sgf", moves=True).text.replace("\n", "").partition("SZ[9]")[2]


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r", "\n\r"])
@pytest.mark.parametrize("first", ["FileFormat[1]GaMe[1]", "VieW[]", "EVent[Cup]", "Comment[a\nb]", ""])
def test_long_names_and_brackets_on_lines_of_their_own(first, newline):
    text = OLD.format(first).replace("\n", newline)
    readings = [feen.read(text), *read_file(text.encode() * 2)]
    assert [(lines_of(each.tree), each.record.tags["PB"]) for each in readings] == [
        ([["C7", "D6"]], "Kuro")
    ] * 3


@pytest.mark.parametrize(
    "text", ["(\n;\nB[aa]\n;\nW[bb]\n)", "(\n;B[aa];W[bb])", "(\nGaMe[1];Black[aa];White[bb])"]
)
def test_a_file_may_show_that_it_is_sgf_by_little(text):
    assert [lines_of(each.tree) for each in read_file(f"{text}\n{text}")] == [[["A19", "B18"]]] * 2


def test_the_letters_and_marks_of_early_sgf_are_labels_and_crosses():
    assert sgf_of("(;SiZe[9];Black[cc]Letter[aa][bb]Mark[dd])") == ";B[cc]MA[dd]LB[aa:a][bb:b])"
    assert sgf_of("(;SZ[9];B[cc]L[aa][what])") == ";B[cc]L[aa][what])"


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r", "\n\r"])
def test_each_line_break_is_one(newline):
    data = "(;SZ[9]PB[Go\nSei\\\ngen]GC[a\nb];B[cc]C[tes\\\nuji\n\nnext])".replace("\n", newline).encode()
    root, move = sgf.Sgf_game.from_bytes(data).get_main_sequence()
    for reading in feen.read(data), *read_file(data):
        assert dict(reading.record.tags) == {"PB": root.get("PB"), "GC": root.get("GC")}
        assert [node.comment for node in reading.tree.main_line()] == [move.get("C")]


@pytest.mark.parametrize(
    ("nodes", "written"),
    [
        (";B[cc];W[dd]PL[W]C[again];W[ee]", ";B[cc];W[dd]C[again];PL[W];W[ee]"),
        (";PL[1]B[cc]", ";B[cc];PL[B]"),
        (";B[cc]PL[W];W[dd]PL[B]", ";B[cc];W[dd]"),
        ("B[cc]PL[B]", ";B[cc];PL[B]"),
        ("PL[W]B[cc]", ";B[cc]"),
        ("PL[W]W[cc]", "PL[W];W[cc]"),
        ("AB[aa];W[cc]PL[B]", "AB[aa]PL[W];W[cc]"),
        (";B[cc];AB[aa]PL[W]W[dd]", ";B[cc];AB[aa]PL[W];W[dd]"),
        (";B[cc]PL[B](;B[dd])(;B[ee]PL[B])", ";B[cc];PL[B](;B[dd])(;B[ee];PL[B])"),
    ],
)
def test_pl_beside_a_move_says_who_is_next(nodes, written):
    assert sgf_of(f"(;SZ[9]{nodes})") == written + ")"
    assert "illegal" not in said(feen.read(f"(;SZ[9]{nodes})", ply="last"))


def test_pl_beside_a_move_must_name_a_side():
    assert "names no side" in refusal(feen.read, "(;B[aa]PL[x])").message


@pytest.mark.parametrize("end", ["", "\r\n", "\n\x1a"])
@pytest.mark.parametrize("game", ["(;SZ[9];B[cc];W[dd]", "(;GM[1];SZ[9];B[cc](;W[dd])(;W[ee])"])
def test_a_last_bracket_may_be_missing_with_a_note(game, end):
    whole = feen.read(game + ")")
    for reading in feen.read(game + end), *read_file(f"{game}\n{game}{end}"):
        assert reading.tree == whole.tree
        assert ['no closing ")"' in said(each) for each in (reading, whole)] == [True, False]


def test_the_game_after_an_unclosed_one_is_no_variation():
    assert "a second position" in refusal(feen.read, "(;SZ[9];B[cc]\n(\n;PB[Al]SZ[9];B[dd])").message
    assert players("(;PB[Al];B[cc]\n(;PB[Bo]SZ[9];B[dd])") == ["Al", "Bo"]


# The Japanese and the Big5 names end with the byte of a backslash.
PLAYERS = [
    ("Shift_JIS", "十"),
    ("Big5", "許功"),
    ("gb2312", "聂卫平"),
    ("ISO-8859-1", "José"),
    ("UTF-8", "Ян"),
]


def game_in(name, player):
    return f"(;PB[{player}]CA[{name}]SZ[9];B[cc](;W[dd]C[{player}])(;W[ee]))".encode(name)


def players(data, **options):
    return [each.record.tags.get("PB") for each in read_file(data, **options)]


@pytest.mark.parametrize("between", [b"", b"\r\n"])
def test_each_game_has_its_own_ca(between):
    for chosen in permutations(PLAYERS, 3):
        readings = read_file(between.join(game_in(*each) for each in chosen))
        assert [each.record.tags["PB"] for each in readings] == [player for _, player in chosen]
        assert [each.line for each in readings] == ([1, 2, 3] if between else [1, 1, 1])
        assert not any("--encoding" in said(each) for each in readings)


def test_a_ca_is_obeyed_however_far_down_and_after_any_words():
    long = b"(;CA[UTF-8]SZ[9]C[" + b"words " * 9000 + b"])\n"
    data = b"From a friend:\n" + long * 11 + game_in(*PLAYERS[0]) + game_in(*PLAYERS[2])
    assert players(data)[-3:] == [None, "十", "聂卫平"]


def test_a_game_with_no_ca_is_utf8_or_else_in_the_last_that_was_stated():
    bare = "(;SZ[9]PB[René])"
    assert players(game_in(*PLAYERS[3]) + bare.encode() + bare.encode("latin-1")) == ["José", "René", "René"]


def test_a_byte_order_mark_is_its_own_files():
    marked = "\ufeff(;CA[Shift_JIS]PB[谷村])\n".encode()
    assert players(marked + marked[3:] + game_in(*PLAYERS[2]) + marked) == ["谷村", "谷村", "聂卫平", "谷村"]


def test_a_game_that_is_not_in_its_ca_is_refused_by_its_line():
    data = game_in(*PLAYERS[3]) + "\n(;CA[UTF-8]\nPB[René])".encode("latin-1")
    assert "line 3 is not in the encoding utf-8" in refusal(players, data).message
    assert players(data, encoding="latin-1") == ["José", "René"]


def test_a_note_on_an_encoding_goes_with_its_game():
    data = b"\n".join([game_in(*PLAYERS[0]), "(;CA[ISO-8859-1]PB[José])".encode(), game_in(*PLAYERS[2])])
    assert ["read as UTF-8" in said(each) for each in read_file(data)] == [False, True, False]


def test_a_collection_that_was_saved_again_as_utf8_is_all_utf8_with_one_note():
    names = ["é", "聂卫平", "é"]
    readings = read_file("".join(f"(;CA[gb2312]PB[{name}])\n" for name in names).encode())
    assert [each.record.tags["PB"] for each in readings] == names
    assert ["read as UTF-8" in said(each) for each in readings] == [True, False, False]


def test_only_the_ca_that_proved_stale_gives_way():
    data = "(;CA[gb2312]PB[聂卫平])\n".encode() + game_in("EUC-JP", "谷村")
    assert players(data) == ["聂卫平", "谷村"]


def test_the_editor_opens_several_encodings_and_saves_them_as_utf8():
    data, notes = opening(b"\n".join(game_in(*each) for each in PLAYERS)).saved()
    assert [game.get_player_name("b") for game in games_of(data)] == [player for _, player in PLAYERS]
    assert "saved as UTF-8, not several encodings" in notes[-1]


def games_of(data):
    return [sgf.Sgf_game.from_coarse_game_tree(each) for each in sgf_grammar.parse_sgf_collection(data)]


def contents(node):
    return {name: node.get(name) for name in node.properties() if name != "CA"}, [*map(contents, node)]


@pytest.mark.parametrize(("name", "player"), PLAYERS[2:])
def test_sgfmill_reads_the_same_in_the_file_that_feen_writes(name, player, tmp_path, capsys):
    info = rf"PB[{player}]PW[a \] b\\]BR[9p]EV[Cup: {player}]PC[Here]DT[2020-01-02,03]RE[B+0.5]KM[6.5]HA[0]"
    moves = f";B[cc]C[{player}\nnext]LB[aa:x]TR[bb]SQ[dd]MA[ee]CR[ff]VW[aa:ee](;W[dd]TE[1])(;W[]BL[3.5])"
    data = f"(;GM[1]FF[4]CA[{name}]SZ[9]AP[Some:1.0]GN[A\ngame]GC[two\nlines]{info}{moves})".encode(name)
    (given := tmp_path / "given.sgf").write_bytes(data * 2)
    in_process(capsys, "convert", "--moves", "--to", "sgf", "-o", tmp_path / "command.sgf", given)
    feen.write_all(feen.read_all(given), tmp_path / "library.sgf", "sgf")
    for written in "command.sgf", "library.sgf":
        games = games_of((tmp_path / written).read_bytes())
        assert [contents(game.root) for game in games] == [contents(games_of(data)[0].root)] * 2


def test_a_players_name_is_written_on_one_line_with_a_note():
    [reading] = feen.read_all(io.StringIO('FEEN,PB\n9/9/9/9/9/9/9/9/9 / G/g,"Go\nSeigen"\n'))
    writing = feen.write(reading.record, "sgf")
    assert ("PB[Go Seigen]" in writing.text, "respelt" in said(writing)) == (True, True)

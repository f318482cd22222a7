"""Which layout a file is taken for, which line is its header, and what the caller's options change."""

import io
import json

import pytest

import feen
from tests.files.samples import MATE, ROOK
from tests.files.test_every_line import read
from tests.files.test_limits import outcome
from tests.formats.pgn.test_movetext import OPEN_GAME
from tests.helpers import CHESS_FEN, codes, refusal

LINK = "https://lichess.org/editor/" + ROOK.replace(" ", "_")
BARE = ROOK[:-5]


@pytest.mark.parametrize(
    ("text", "tags"),
    [
        (f"b|a\nx|{ROOK}\n", {"b": "x"}),
        (f"name,url\nx,{LINK}\n", {"name": "x"}),
        (f"Set one,May\nname,board\nx,{ROOK}\n", {"name": "x"}),
        (f"# made by, me\nx,{ROOK}\n", {"1": "x"}),
        (f"name,board\n# a comment, 1\nx,{ROOK}\n", {"name": "x"}),
        (f"Title,\nx,{ROOK}\n", {"1": "x"}),
        (f"a,b\nx,y,{ROOK}\n", {"1": "x", "2": "y"}),
        (f",fen\n0,{ROOK}\n", {"1": "0"}),
        (f"fen\n{ROOK},x\n", {"2": "x"}),
        (f'"long\nname",fen\nx,{ROOK}\n', {"long\nname": "x"}),
        (f"\ufeffname,fen\nname,fen\nx,{ROOK}\n", {"name": "x"}),
        (f"#1,{ROOK}\n", {"1": "#1"}),
        (f"%a,{ROOK}\n", {"1": "%a"}),
        (f"# See {MATE}\n{ROOK}\n", {}),
        (f"# a,{MATE}\n{ROOK}\n", {}),
        (f"fen,a\n#note\n{ROOK},x\n", {"a": "x"}),
        (f"a,fen\n#note\nx,{ROOK}\n# b,c\n", {"a": "x"}),
        (f"a,fen\nx,{ROOK} [0.5]\n", {"a": "x", "2": "0.5"}),
        (f"\n\n{ROOK} | | 1\n", {"3": "1"}),
        (f"{ROOK} # a, b\n", {}),
        (f'{{ From {MATE} }}\n[FEN "{ROOK}"]\n*\n', {}),
        (f'% {MATE}\n[FEN "{ROOK}"]\n*\n', {}),
        ("# words\n" * 150 + ROOK, {}),
        ("\n" * 150 + f"a,fen\nx,{ROOK}\n", {"a": "x"}),
    ],
    ids=range(24),
)
def test_one_position_among_titles_headers_and_comments(text, tags):
    assert read(text) == ([(ROOK, tags)], [])


def test_the_row_that_names_the_column_is_the_header_even_if_another_is_nearer():
    assert read(f"name,fen\nEasy,ones\nx,{ROOK}\n") == ([(ROOK, {"name": "x"})], [2])


@pytest.mark.parametrize("line", ["# words\n", f"# {'x' * 60_000}\n"], ids=["many", "long"])
def test_the_layout_is_decided_within_the_first_lines(line):
    file = io.StringIO("words\n" + line * 120)
    assert refusal(next, feen.read_all(file)).line == 1
    assert file.tell() < min(len(line) * 110, 400_000)


def test_a_title_does_not_make_epd_a_table():
    assert read(f'Tests; part one\n{BARE}; id "a";\n') == ([(f"{BARE} 0 1", {"id": "a"})], [1])


@pytest.mark.parametrize(("text", "title"), [(f"a\tb\nx\t{ROOK}\ny\t", "TSV"), (f"a;b\nx;{ROOK}\ny;", "CSV")])
def test_a_fault_says_what_the_file_was_taken_for(text, title):
    assert refusal(list, feen.read_all(io.StringIO(text))).message == (
        f'line 3: this row has no position in column "b" (the file was read as {title})'
    )


@pytest.mark.parametrize(
    ("text", "expected"),
    [("FEN\n", 0), ("moves,name\n", 0), ("moves\n", 1), ("a,b\n", 1), ("FEN\nwords\n", 2)],
)
def test_a_header_alone_is_no_fault_and_other_words_are(text, expected):
    assert len(read(text)[1]) == expected


@pytest.mark.parametrize(
    ("text", "column", "words"),
    [
        (f"{ROOK},{MATE}", None, "columns 1 and 2 hold positions"),
        (f"a,,c\n{ROOK},{MATE},x", None, 'columns "a" and 2 hold positions'),
        (f"fen\n{ROOK},{MATE}", None, 'columns "fen" and 2 hold positions'),
        (f"Position,a,b\nx,{ROOK},{MATE}", None, 'columns "a" and "b" hold positions'),
        (f"{ROOK},{MATE}", 3, 'there is no column "3", only 1 to 2'),
        (f"a,b\n{ROOK},{MATE}", 0, 'there is no column "0", only "a" and "b"'),
        (ROOK, 1, "a column was named, but this is not a table"),
    ],
)
def test_a_column_that_is_in_doubt_or_missing_is_named(text, column, words):
    assert words in refusal(list, feen.read_all(io.StringIO(text), column=column)).message


def test_a_columns_name_comes_before_its_number():
    assert read(f"fen,1\n{ROOK},{MATE}", column=1)[0] == [(MATE, {"fen": ROOK})]
    assert read("a,pgn,line\nx,1. d4,1. e4 e5", column="line")[0] == [(OPEN_GAME, {"a": "x", "pgn": "1. d4"})]


@pytest.mark.parametrize(
    ("row", "is_puzzle", "plies"),
    [
        (f"00a1B,{ROOK},b2b8 f8e7,1500,80,90,100,end", True, 3),
        (f"00a1B,{ROOK},b2b8,1500,80,90,100,end", False, 2),
        (f"00a1B,{ROOK},b2b8 f8e7,1500,80,90,100", False, 3),
        (f"7,{ROOK},b2b8 f8e7,1500,80,90,100,end", False, 3),
        (f"00a1B,x,{ROOK},b2b8 f8e7,1500,80,90,100", False, 3),
        (f"00a1B,{ROOK},easy,1500,80,90,100,end", False, 1),
        (f"id,FEN,Moves\n00a1B,{ROOK},b2b8 f8e7", False, 3),
        (f"id,FEN,Best\n00a1B,{ROOK},b2b8 f8e7", False, 1),
        (f"PuzzleId,FEN,Moves,Themes\n00a1B,{ROOK},b2b8,two words", False, 2),
    ],
)
def test_only_lichesss_rows_start_before_their_puzzle(row, is_puzzle, plies):
    def notes(**options):
        return ["at ply 1" in str(each.notes) for each in feen.read_all(io.StringIO(row), **options)]

    assert (notes(), notes(ply="all")) == ([is_puzzle], [False] * plies)


def test_a_table_of_games_says_what_a_row_lacks_and_may_hold_a_position():
    text = f"name,pgn\na,1. e4 e5\nb,\nc,{ROOK}\n"
    assert outcome(text) == ([2, 4], [(3, 'this row has no moves in column "pgn"')])
    assert read("name,pgn\na,\nb,1. e4 e5\n")[1] == [2]
    assert read(f"{LINK},1. e4 e5\n")[0] == [(ROOK, {"2": "1. e4 e5"})]


def test_a_named_column_that_the_first_row_lacks_is_that_rows_fault():
    assert read("pgn,line\n1. d4\n", column="line") == ([], [2])


def test_only_a_book_has_moves_under_its_positions():
    assert read(f"{ROOK}\n7g7f 3c3d\n")[1] == [2]


def test_a_format_that_is_named_is_heeded():
    assert read("e4 e5\n", format="pgn") == ([(OPEN_GAME, {})], [])
    assert read(f"a,fen\nx,{ROOK}\n", format="csv") == ([(ROOK, {"a": "x"})], [])
    assert read(f'[Event "a"]\n[FEN "{ROOK}"]\n*\n', format="fen")[0] == [(ROOK, {"Event": "a"})]
    assert outcome(f"{ROOK}\n8 / W/w\n", format="feen")[0] == [2]
    assert outcome("1. e4\n1. d4\n", format="sfen")[0] == []
    pon = feen.write(feen.read(ROOK).record, "pon").text
    assert outcome(f"[\n{json.dumps(json.loads(pon))},\n{pon}]", format="pon") == ([2, 3], [])


@pytest.mark.parametrize("options", [{"column": True}, {"column": 1.0}, {"encoding": 8}])
def test_an_option_of_the_wrong_type_is_refused_at_once(options):
    with pytest.raises(TypeError):
        feen.read_all("no such file", **options)


@pytest.mark.parametrize("options", [{"column": 1}, {"encoding": "gbk"}])
def test_texts_have_no_column_or_encoding(options):
    assert "are for a file" in refusal(feen.read_all, [ROOK], **options).message


def test_texts_take_the_game_the_format_and_the_ply():
    [reading] = feen.read_all([ROOK], game="atomic")
    assert reading.record.game.id == "atomic"
    assert refusal(list, feen.read_all([ROOK], "sfen")).line == 1
    assert feen.to_fen(next(feen.read_all(["1. e4"], ply=0)).record) == CHESS_FEN
    with pytest.raises(TypeError, match="row 2"):
        list(feen.read_all([ROOK, 1.5]))


@pytest.mark.parametrize("source", [b"8 / W/w", {"a": ROOK}, 7])
def test_what_is_no_iterable_of_texts_is_refused(source):
    with pytest.raises(TypeError, match="put a single one in a list"):
        feen.read_all(source)


def test_a_text_file_in_the_wrong_encoding_is_one_fault():
    file = io.TextIOWrapper(io.BytesIO(f"é,{ROOK}".encode("cp1252")), "utf-8")
    assert "not in the encoding that was given" in refusal(list, feen.read_all(file)).message


def test_an_encoding_that_is_given_is_never_guessed_over():
    def message(data, encoding):
        return refusal(list, feen.read_all(io.BytesIO(data), encoding=encoding)).message

    said = message(f"{ROOK}\n# ".encode() + b"\x81\n", "cp1252")
    assert said.startswith("line 2 is not in the encoding cp1252; ")
    assert "there is no encoding" in refusal(feen.read_all, "a", encoding="punycode").message


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "utf-32"])
def test_unicode_keeps_a_replacement_character_and_gets_no_note(encoding):
    data = f'{BARE} id "\ufffd é";'.encode(encoding)
    [reading] = feen.read_all(io.BytesIO(data))
    assert (reading.record.tags["id"], "CharactersReplaced" in codes(reading.notes)) == ("\ufffd é", False)


def test_a_fence_is_skipped_unless_a_position_is_on_its_line():
    assert read(f"```\n{ROOK}\n```\n```{MATE}```\n") == ([(ROOK, {}), (MATE, {})], [])


@pytest.mark.parametrize(
    ("line", "tags"),
    [
        (f"{ROOK} | 5 | mate #3", {"2": "5", "3": "mate #3"}),
        (f"{ROOK} | 5 # why", {"2": "5"}),
        (f"{ROOK} | # 3", {"2": "# 3"}),
        (f"{ROOK} #why", {}),
    ],
)
def test_a_hash_after_a_score_is_a_comment_only_if_it_stands_apart(line, tags):
    assert read(f"{MATE}\n{line}")[0][1] == (ROOK, tags)


@pytest.mark.parametrize("header", ["", "id,epd\n"])
@pytest.mark.parametrize("words", ["a, b", "a | b"])
def test_a_delimiter_in_an_operations_quotes_does_not_hide_the_table(header, words):
    file = io.StringIO(f'{header}1,"{BARE.strip()} c0 ""{words}"";"\n')
    [reading] = feen.read_all(file)
    assert dict(reading.record.tags) == {"id" if header else "1": "1", "c0": words}

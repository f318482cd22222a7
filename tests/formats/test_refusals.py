"""What each format cannot read or write, and how it says so."""

import json

import pytest

import feen
from tests.files.samples import DIAGRAM
from tests.helpers import CHESS_FEN, SHOGI_SFEN, XIANGQI_FEN, marked, refusal

KINGS = "4k3/8/8/8/8/8/8/4K3 w - - 0 1"
GENERALS = "3k5/9/9/9/9/9/9/9/9/4K4"
EMPTY_ROW = " * " * 9


def jkf(*moves, **data):
    initial = {"preset": "OTHER", "data": {"board": [[{}] * 9] * 9, **data}} if data else None
    return json.dumps({"initial": initial, "moves": [{}, *moves]})


def dhtml(**fields):
    return "[DhtmlXQ]\n" + "".join(
        f"[DhtmlXQ_{name}]{text}[/DhtmlXQ_{name}]\n" for name, text in fields.items()
    )


@pytest.mark.parametrize(
    ("format", "text", "words", "span"),
    [
        ("csa", f"P1{EMPTY_ROW}\n+", "has 1 row of its board", None),
        ("csa", "V2.2\n+", "has 0 rows of its board", None),
        ("csa", "PI\nPX\n+", "P is followed by", "PX"),
        ("csa", "PI\nP\n+", "P is followed by", "P"),
        ("csa", "P+00OU\n+", "no hand can hold", "00OU"),
        ("csa", "P+5xFU\n+", "is not a square and a piece", "5xFU"),
        ("csa", "P+55XX\n+", "is not a square and a piece", "55XX"),
        ("csa", "PI00AL\n+", "is not a square and a piece", "00AL"),
        ("csa", "PI55HI\n+", "is not on that square", "55HI"),
        ("csa", "P1 *  * \n+", "this row has 2 squares", None),
        ("csa", "P1+XX\n+", "or a piece such as", "+XX"),
        ("csa", "P1FU\n+", "or a piece such as", "FU"),
        ("csa", "PI\nT\n+", "is not a CSA statement", "T"),
        ("csa", "PI\nPI\n+", "second", "PI"),
        ("csa", "PI\n+\n+7776FU\nP+00FU", "second", "P+00FU"),
        ("jkf", jkf(board=[[{"kind": []}] * 9] * 9), 'is not a piece such as "FU"', None),
        ("jkf", jkf(board=[[{"kind": "XX"}] * 9] * 9), 'is not a piece such as "FU"', None),
        ("jkf", jkf(board=[[{}] * 9] * 8), "is not 9 lists", None),
        ("jkf", jkf(board="123456789"), "is not 9 lists", None),
        ("jkf", jkf(hands=[{"OU": 1}]), "no hand can hold 1", None),
        ("jkf", jkf(hands=[{"FU": 100}]), "no hand can hold 100", None),
        ("jkf", jkf(hands=[{"FU": -1}]), "no hand can hold -1", None),
        ("jkf", '{"moves": [{}], "n": ' + "9" * 5000 + "}", "a number is too long", None),
        (
            "jkf",
            '{"moves": [{}, ' + '{"forks": [[' * 101 + "{}" + "]]}" * 101 + "]}",
            "at most 100 deep",
            None,
        ),
        (
            "jkf",
            jkf({"special": "TORYO"}, {"move": {"piece": "FU"}}),
            "follows the game's result",
            '"piece":',
        ),
        ("dhtmlxq", dhtml(title="a"), "no binit and no movelist", None),
        ("dhtmlxq", dhtml(binit="12"), "32 points of two digits", "12"),
        ("dhtmlxq", dhtml(binit="1212" + "99" * 30), 'two pieces on the point "12"', None),
        ("dhtmlxq", dhtml(movelist="7747") * 2, "second", None),
        ("wxf", "FORMAT WXF\n", 'between "START{" and "}END"', None),
        ("wxf", "START{ C2.5", 'between "START{" and "}END"', "START{ C2.5"),
        ("wxf", "START{ }END\nSTART{ }END", "second", "START{"),
        ("kif", DIAGRAM.replace(" と ・|", " と|"), "this rank has 8 squares", None),
        ("pgn", "{words}", "there is no game here", None),
        ("pgn", f'[FEN "{KINGS}"]\n[SFEN "x"]\n*', "two FEN tags", "x"),
        ("pgn", '[Variant "Nonesuch"]\n1. e4', "does not know the variant", "Nonesuch"),
        ("sgf", "B[aa]", "this is not SGF", None),
        ("draughts", "31-50", "starts with the side to move", "3"),
        ("csv", f"fen\n{KINGS}\n{KINGS}", "read_all reads whole tables", None),
        ("fen", KINGS.replace("- 0", "e3e6 0"), 'a square such as "e3"', "e3e6"),
        ("fen", KINGS.replace("- 0", "i3 0"), 'a square such as "e3"', "i3"),
        ("fen", KINGS.replace("w -", "w KQkqKQkqK"), "castling is", "KQkqKQkqK"),
        ("fairy", "custom: 256/256 w", "at most 255", None),
        ("xiangqi", f"{XIANGQI_FEN} moves C2.5", "is not a xiangqi move", "C2.5"),
        ("xiangqi", f"{XIANGQI_FEN} moves P@e4", "not in hand", "P@e4"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_what_cannot_be_read(format, text, words, span):
    error = refusal(feen.read, text, format)
    assert words in error.message
    assert span is None or marked(error) == span


@pytest.mark.parametrize(
    ("text", "format", "words"),
    [
        ("RRR1k4/9/9/9/9/9/9/9/9/3K5 w", "dhtmlxq", "more of a piece than a set has"),
        (f'[Game "xiangqi"]\n[FEN "{GENERALS} w"]\n\n1. -- *', "dhtmlxq", "move 1 is a pass or a drop"),
        ("手合割：平手\n1 パス\n", "csa", "move 1 is a pass"),
    ],
)
def test_what_cannot_be_written(text, format, words):
    assert words in refusal(feen.convert, text, format, moves=True).message


@pytest.mark.parametrize(
    ("text", "format", "words"),
    [
        (f"{GENERALS} b", "dhtmlxq", "cannot say that Black is to move"),
        (KINGS.replace("- 0", "- 9+9 0"), "fen", "more than"),
        ("PI\n-3334FU", "sfen", "to move"),
        (f'{{"fen": "{KINGS}", "é": 1}}', "epd", '"é"'),
        (f'{{"fen": "{KINGS}", "c0": "a\\nb"}}', "epd", '"c0"'),
        (f'{KINGS[:-4]} Position "x";', "csv", "two columns had one name"),
        (f"{KINGS} moves e1e2 1-0", "fen", 'the result, "1-0", was left out'),
        (f"https://lichess.org/editor/{KINGS.replace(' ', '_')}?variant=nonesuch", "fen", '"nonesuch"'),
        (f"makruk: {KINGS.replace('w -', 'w K')}", "fairy", "Makruk has no castling"),
    ],
)
def test_what_is_assumed_or_lost_gets_a_note(text, format, words):
    assert any(words in note.message for note in feen.convert(text, format).notes)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: feen.convert(KINGS, "fen", transform="turn"), 'there is no transform "turn"'),
        (lambda: feen.read("1. e4", ply=-1), "ply is 0, a number"),
        (lambda: feen.read("1. e4", ply="all"), "ply is 0, a number"),
        (lambda: feen.link(feen.from_fen(KINGS), "nowhere"), "there are no links to"),
        (lambda: feen.read(SHOGI_SFEN, "sfen", "chess"), "cannot hold Chess"),
        (lambda: feen.read(CHESS_FEN, game="mixed"), "only FEEN can hold"),
    ],
)
def test_a_wrong_value_is_refused(call, words):
    assert words in refusal(call).message


@pytest.mark.parametrize(
    "call",
    [
        lambda: feen.convert(KINGS, "fen", moves=1),
        lambda: feen.convert(KINGS, "fen", transform=[1]),
        lambda: feen.convert(KINGS, "fen", transform={"flip_files"}),
        lambda: feen.convert(KINGS, 1),
        lambda: feen.link(feen.from_fen(KINGS), 1),
        lambda: feen.start_position(1),
    ],
)
def test_a_wrong_type_is_refused(call):
    with pytest.raises(TypeError, match=r"^expected "):
        call()

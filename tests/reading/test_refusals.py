"""What each format cannot read or write, and how it says so."""

import json
import random

import pytest

import feen
from tests.files.samples import DIAGRAM
from tests.formats.samples import ANNOTATED_KIF
from tests.helpers import CHESS_FEN, SHOGI_SFEN, XIANGQI_FEN, marked, refusal
from tests.invariants import check_file

KINGS = "4k3/8/8/8/8/8/8/4K3 w - - 0 1"
GENERALS = "3k5/9/9/9/9/9/9/9/9/4K4"
EMPTY_ROW = " * " * 9
CORNER_KINGS = "k7/8/8/8/8/8/8/K7"
CHU = "k11/12/12/12/12/12/12/12/12/12/12/K11"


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
        ("csv", f"fen\n{KINGS}\n{KINGS}", "use feen.read_all", None),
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


@pytest.mark.parametrize("format", ["pgn", "csv", "kif", "ki2", "csa", "jkf", "wxf", "dhtmlxq"])
def test_a_damaged_record_is_read_or_refused(format):
    xiangqi = '[Red "a"]\n1. C2=5 { Centre [%cal Gh3e3] } (1. P7+1 P7+1 $1) H8+7 1-0'
    text = feen.convert(
        ANNOTATED_KIF if format in ("kif", "ki2", "csa", "jkf") else xiangqi, format, moves=True
    ).text
    rng = random.Random(format)
    for _ in range(60):
        at, start = rng.randrange(len(text)), rng.randrange(len(text))
        inserted = rng.choice([text[start : start + rng.randrange(12)], *'09"{}[]()\n', "null", ""])
        check_file(
            (text[:at] + inserted + text[at + rng.randrange(4) :]).encode(), rng.choice([None, format])
        )


@pytest.mark.parametrize(
    ("text", "span", "words"),
    [
        ("1. e4 e5 2. Qh6", "Qh6", "no queen can make"),
        ("1. e4 e5 2. e5", "e5", "no pawn can make"),
        ("1. e4 e5 2. exd5", "exd5", "no pawn can make"),
        ("1. Nf3 a6 2. d3 a5 3. Nd2", "Nd2", "from b1 or f3"),
        ("1. e4 e5 2. O-O", "O-O", "castles past a piece"),
        ("1. e4 f5 2. Qh5 a6", "a6", "leaves the king in check"),
        ("1. e4 Zf6", "Zf6", "no piece can make"),
        ("1. e4 {oh", "{", "never closes"),
        ("1. e4 (1. d4", "(", "never closes"),
        ("1. e4 1-0 1. d4", "d4", "follows the game's result"),
        ('[Event "a"]\n[Site b]\n1. e4', "[Site b]", "not a PGN tag"),
        ('[Variant "Fog"]\n1. e4', "Fog", "does not know the variant"),
        ('[Event "a"]\n[FEN "8/8/8/8/8/8/8/7 w"]', "7", "7 squares"),
        ("手合割：平手\n1 ７六歩(76)", "７六歩(76)", "has no pawn"),
        ("手合割：平手\n1 同　歩(77)", "同　歩(77)", "no move came before"),
        ("手合割：平手\n1 ５五角打", "５五角打", "not in hand"),
        ("手合割：十一枚落ち\n", "十一枚落ち", "does not know"),
        (DIAGRAM.replace("と", "鶏"), "鶏", "not a shogi piece"),
        (DIAGRAM.replace("持駒：金", "持駒：玉"), "玉", "a hand is"),
        ("PI82KA\n+", "82KA", "not on that square"),
        ("PI\n+\n-3334FU", "-3334FU", "not to move"),
        ("PI\n+\n+7776KI", "+7776KI", "no such piece"),
    ],
)
def test_a_fault_is_named_and_pointed_at(text, span, words):
    error = refusal(feen.read, text)
    assert (marked(error), words in error.message) == (span, True), error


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


@pytest.mark.parametrize(
    ("text", "game", "words"),
    [
        ("1. e4 *", "custom", "a custom game needs a FEN tag"),
        (f"https://lichess.org/editor/{CORNER_KINGS}_w?fen={CORNER_KINGS}_b", None, "holds two positions"),
        (f'[FEN "{CORNER_KINGS} w"] [FEN "{CORNER_KINGS} b"]', None, "two FEN tags"),
        (f"{CHU} b 13a 1", "chushogi", "where a lion was just taken"),
        (f"{CORNER_KINGS} w - ² 0 1", "makruk", "en passant is"),
        ("k^7/8/8/8/8/8/8/K7 w - - 0 1", None, '"^" is not a piece in chess FEN'),
        (f"{CHU} b P 1", "chushogi", "where a lion was just taken"),
    ],
)
def test_reading(text, game, words):
    assert words in refusal(feen.read, text, game=game).message


def test_a_count_in_a_hand_needs_its_piece():
    with pytest.raises(feen.FeenError, match="this count has no piece after it"):
        feen.read("8/8 2/ W/w")

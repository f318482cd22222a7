"""What people paste, and the format, position and notes that it gives."""

import json
from pathlib import Path
from urllib.parse import quote

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import feen
from tests.helpers import CHESS, CHESS_FEN, SHOGI, SHOGI_SFEN, XIANGQI, XIANGQI_FEN, marked, refusal
from tests.invariants import check_read
from tests.strategies import damaged, positions

# Model-written examples; the chess and shogi results were computed with python-chess and python-shogi.
PASTES = [json.loads(line) for line in Path(__file__).with_name("pastes.jsonl").read_text().splitlines()]
PASTE_FAULTS = {
    "short rank is not padded": ("BoardNotRegular", "7"),
    "seven ranks": ("UnsupportedShape", "k7/8/8/8/8/8/K7"),
    "move from an empty square": ("InvalidMove", "e3e4"),
    "sign without a piece": ("InvalidPieceToken", "+"),
}
KINGS = "k7/8/8/8/8/8/8/K7"
SHOGI_KINGS = "k8/9/9/9/9/9/9/9/8K"

WRAPPINGS = {
    "spaces": lambda text: " \t" + text.replace(" ", " \u00a0") + "\r\n",
    "invisible": lambda text: "\ufeff" + text.replace("/", "/\u200b"),
    "full-width": lambda text: "".join("\u3000" if c == " " else chr(ord(c) + 0xFEE0) for c in text),
    "word processor": lambda text: "‘" + text.replace("-", "\u2212").replace("^", "ˆ") + "’",
    "quotes in a list": lambda text: f'"{text}",',
    "backticks": lambda text: f"``{text}``",
    "code block": lambda text: f"```text\n{text}\n```",
    "label": lambda text: f"FEN: “{text}”",
    "any label": lambda text: f"Puzzle 3 (hard): {text}",
    "label with a dash": lambda text: f"FEN – {text}",
    "bold": lambda text: f"**Position:** **{text}**",
    "JSON": lambda text: f'"fen": "{text}",',
    "list item": lambda text: f"> 12. {text};",
    "Markdown link": lambda text: f"[this one](localhost:8336/#{quote(text)})",
    "sentence": lambda text: f"fen {text}.",
    "PGN": lambda text: f'[Event "?"]\n[FEN "{text}"]\n\n{{To play}} *',
    "underscores": lambda text: text.replace(" ", "_"),
    "escapes": lambda text: quote(text.replace(" ", "\u00a0"), safe=""),
    "our link": lambda text: "https://example.org/feen/#" + quote(text, safe=""),
    "bracketed link": lambda text: "<http://127.0.0.1:8336/#" + quote(text) + ">",
    "query": lambda text: "https://lichess.org/editor?fen=" + quote(text, safe="").replace("%20", "+"),
    "engine": lambda text: f"position fen {text}",
    "bytes": lambda text: f"\ufeff“{text}”".encode(),
}


@pytest.mark.parametrize("case", PASTES, ids=lambda case: case["why"])
def test_pastes(case):
    if case["feen"] is None:
        error = refusal(feen.read, case["text"])
        assert (error.code, marked(error)) == PASTE_FAULTS[case["why"]]
    else:
        reading = feen.read(case["text"])
        assert (str(reading.position), reading.format) == (case["feen"], case["format"])
        if "notes" in case:
            assert bool(reading.notes) == case["notes"]


@pytest.mark.parametrize("wrap", WRAPPINGS.values(), ids=WRAPPINGS)
def test_every_wrapping_of_every_format(wrap):
    for text, expected in [(CHESS, CHESS), (CHESS_FEN, CHESS), (SHOGI_SFEN, SHOGI), (XIANGQI_FEN, XIANGQI)]:
        assert feen.read(text).notes == ()
        reading = feen.read(wrap(text))
        assert str(reading.position) == expected
        assert reading.notes


@pytest.mark.parametrize("wrap", WRAPPINGS.values(), ids=WRAPPINGS)
def test_spans_point_into_the_text_as_given(wrap):
    for text in ("8/8/3P3/8 / W/w", "k7/8/3P3/8/8/8/8/K7 w - - 0 1"):
        error = refusal(feen.read, given := wrap(text))
        assert error.text is given
        assert marked(error) in ("3P3", "３Ｐ３", b"3P3")


@pytest.mark.parametrize(
    ("text", "expected", "codes"),
    [
        ("fen / W/w", "fen / W/w", ""),
        ("startpos / W/w", "startpos / W/w", ""),
        ("'8/8 / W/w'", "8/8 / W/w", "Unwrapped"),
        ("08/K007 01P/ W/w", "8/K7 P/ W/w", "CountsRepaired HandsReordered"),
        ("startpos", CHESS, "GameAssumed"),
        (f"{KINGS} b", "k^7/8/8/8/8/8/8/K^7 / w/W", "FieldsAssumed"),
        (f"{KINGS}/ w KQ--", "k^7/8/8/8/8/8/8/K^7 / W/w", "CastlingDropped"),
        (f"{KINGS}[-] w - - 0 1 ;D1 3 ;D2 9", "k^7/8/8/8/8/8/8/K^7 / W/w", "ExtrasDropped"),
        (f"{KINGS} w - -; id x", "k^7/8/8/8/8/8/8/K^7 / W/w", "ExtrasDropped"),
        (f'{KINGS} w - - c0 "moves 1/2-1/2";', "k^7/8/8/8/8/8/8/K^7 / W/w", "ExtrasDropped"),
        (f"{KINGS} w - - 3+3 0 9", "k^7/8/8/8/8/8/8/K^7 / W/w", "ExtrasDropped CountersDropped"),
        ("k7/8/8/8/8/8/8/3K1R1R w FH -", "k^7/8/8/8/8/8/8/3K^1R1-R / W/w", "CastlingDropped"),
        (f"{KINGS} w - - moves 0000 a8h1", "8/8/8/8/8/8/8/K^6k^ / W/w", "MovesPlayed"),
        (
            f"lichess.org/analysis/atomic/{KINGS}_w_-_-",
            "k^7/8/8/8/8/8/8/K^7 / W/w",
            "Unwrapped ExtrasDropped SpacingFixed",
        ),
        (
            "https://lishogi.org/analysis/standard/k8/9/9/9/+P8/9/9/9/8K_w_P010pP_1#0",
            "k^8/9/9/9/+P8/9/9/9/8K^ 2P/10p j/J",
            "Unwrapped SpacingFixed",
        ),
        ("k7/8/8/8/\n8/8/8 / K7 w - -", "k^7/8/8/8/8/8/8/K^7 / W/w", "SpacingFixed SpacingFixed"),
        ("position sfen startpos", SHOGI, "Unwrapped"),
        ("xiangqi fen: startpos", XIANGQI, "Unwrapped"),
        (f"sfen {XIANGQI_FEN}", XIANGQI, "Unwrapped"),
        (
            f"pychess.org/analysis/atomic?fen={KINGS}+w+-+-",
            "k^7/8/8/8/8/8/8/K^7 / W/w",
            "Unwrapped ExtrasDropped",
        ),
        (f"pychess.org/analysis/chess?fen={KINGS}+w+-+-", "k^7/8/8/8/8/8/8/K^7 / W/w", "Unwrapped"),
        (
            "lishogi.org/editor?sfen=k8/9/9/9/+b8/9/9/9/7+PK+b+P+1",
            "k^8/9/9/9/+b8/9/9/9/7+PK^ P/ J/j",
            "Unwrapped",
        ),
        ("3k5/9/9/9/9/9/9/9/P8/R3K4 w moves a1a2", "3g^5/9/9/9/9/9/9/P8/9/R3G^4 / c/C", "MovesPlayed"),
        (
            "3k5/9/9/9/9/9/9/9/P8/R3K4 w moves a1c1",
            "3g^5/9/9/9/9/9/9/9/P8/2R1G^4 / c/C",
            "MovesPlayed MovesPlayed",
        ),
        (SHOGI_KINGS, "k^8/9/9/9/9/9/9/9/8K^ / J/j", "FieldsAssumed FieldsAssumed"),
        ("3g5/9/9/9/9/9/9/9/9/4G4 r 0 1", "3g^5/9/9/9/9/9/9/9/9/4G^4 / C/c", ""),
    ],
)
def test_repairs_and_their_notes(text, expected, codes):
    reading = feen.read(text)
    assert (str(reading.position), [note.code for note in reading.notes]) == (expected, codes.split())


@pytest.mark.parametrize(
    ("text", "code", "span", "words"),
    [
        (' "" ', "Empty", ' "" ', "no position"),
        ("My best games", "UnknownFormat", "My best games", "not FEEN"),
        ("https://lichess.org/abcd1234", "UnknownFormat", "https://lichess.org/abcd1234", "no position"),
        ("x" * 65_537, "InputTooLong", "x", "65,536"),
        ("8/8 0P/ W/w", "InvalidHandCount", "0", "zero"),
        ("8/8 PB2/ W/w", "InvalidPieceToken", "2", "no piece"),
        ("8/8 PB?/ W/w", "InvalidPieceToken", "?", "not a piece"),
        ("1/1 PBP/ W/w", "TooManyPieces", "PBP/", "3 pieces"),
        ("8 / W/w\n9 / W/w", "Ambiguous", "9 / W/w", "second position"),
        (f"{KINGS} w - - id x;\n{KINGS} b", "Ambiguous", KINGS, "second position"),
        ('[FEN "a"][FEN "b"]', "Ambiguous", '[FEN "b"]', "two FEN tags"),
        (f"lichess.org/editor/{KINGS}?color=white and more", "Ambiguous", "and more", "after the link"),
        ("k7/8/8/8/8/8/K7 w", "UnsupportedShape", "k7/8/8/8/8/8/K7", "7 ranks of 8"),
        ("k9/10/10/10/10/10/10/K9 w", "UnsupportedShape", "k9/10/10/10/10/10/10/K9", "8 ranks of 10"),
        (f"{KINGS}/RNBQKBNR w", "UnsupportedShape", f"{KINGS}/RNBQKBNR", "9 ranks of 8"),
        (f"position sfen 9/{SHOGI_KINGS} b", "UnsupportedShape", f"9/{SHOGI_KINGS}", "SFEN has 9 ranks"),
        (f"lishogi.org/editor/9/{SHOGI_KINGS}_b", "UnsupportedShape", f"9/{SHOGI_KINGS}", "SFEN has 9 ranks"),
        (f"xiangqi fen: {SHOGI_KINGS} w", "UnsupportedShape", SHOGI_KINGS, "xiangqi FEN has 10 ranks"),
        (f"l8/{SHOGI_KINGS} b", "UnsupportedShape", f"l8/{SHOGI_KINGS}", "but SFEN has 9 ranks"),
        ("l8/9/9/9/9/9/9/9 b", "UnsupportedShape", "l8/9/9/9/9/9/9/9", "but SFEN has 9 ranks"),
        ("a8/9/9/9/9/9/9/9/9 w", "UnsupportedShape", "a8/9/9/9/9/9/9/9/9", "but xiangqi FEN has 10"),
        ("10/" * 9 + "10 w", "UnsupportedShape", "10/" * 9 + "10", "chess FEN has 8 ranks of 8, SFEN"),
        ("// my games", "UnknownFormat", "// my games", "not FEEN"),
        (f"what about {KINGS} w - - 0 1", "InvalidField", "what about", "not part"),
        (f"see https://lichess.org/editor/{KINGS}", "InvalidField", "see", "not part"),
        (f"lichess.org/editor?fen={KINGS}&fen={KINGS}", "Ambiguous", KINGS[2:], "two positions"),
        ("lichess.org/analysis/pgn/", "UnknownFormat", "lichess.org/analysis/pgn/", "no position"),
        ("startpos moves e2e4; e7e5", "InvalidField", "; e7e5", "not part"),
        ("k6/8/8/8/8/8/8/K7 w", "BoardNotRegular", "k6", "rank 8 has 7"),
        ("k8/8/9/9/9/9/9/9/8K b -", "BoardNotRegular", "8", "rank b has 8"),
        ("k7/08/8/8/8/8/8/K7 w", "InvalidEmptyCount", "0", "1 to 9"),
        ("x7/8/8/8/8/8/8/K7 w", "InvalidPieceToken", "x", "chess FEN"),
        ("+g8/9/9/9/9/9/9/9/8K b -", "InvalidPieceToken", "+", "SFEN"),
        (f"{KINGS}[Nx] w", "InvalidField", "[Nx]", "pockets"),
        (f"{KINGS} white", "InvalidField", "white", "side to move"),
        (f"{KINGS} w KX", "InvalidField", "KX", "castling"),
        (f"{KINGS} w - e9", "InvalidField", "e9", "en passant"),
        (f"{KINGS} w - - 0 1 hello", "InvalidField", "hello", "not part"),
        (f"{SHOGI_KINGS} b 0P", "InvalidField", "0P", "hands"),
        (f"{SHOGI_KINGS} b 99P", "TooManyPieces", f"{SHOGI_KINGS} b 99P", "101 pieces"),
        (f"{SHOGI_KINGS} w - - 0 1", "InvalidField", "- 0 1", "not part"),
        (f"9/{SHOGI_KINGS} b - 1", "InvalidField", "1", "xiangqi"),
        ("startpos moves e2e4 d2d4", "InvalidMove", "d2d4", 'move 2, "d2d4", moves a piece of the side'),
        ("startpos moves Nf3", "InvalidMove", "Nf3", "not a chess move"),
        ("startpos moves a1a2", "InvalidMove", "a1a2", "own side"),
        ("startpos moves a1a1", "InvalidMove", "a1a1", "where it starts"),
        ("startpos moves e1g1", "InvalidMove", "e1g1", "occupied"),
        ("startpos moves b1c3q", "InvalidMove", "b1c3q", "not a pawn"),
        ("startpos moves N@f3", "InvalidMove", "N@f3", "not in hand"),
        ("startpos moves 7g7f 5e5f", "InvalidMove", "5e5f", "empty square"),
        ("startpos moves 5i5h+", "InvalidMove", "5i5h+", "cannot promote"),
        ("startpos moves 2h5a", "InvalidMove", "2h5a", "takes a king"),
        (f"{SHOGI_KINGS} b P 1 moves P*9a", "InvalidMove", "P*9a", "occupied"),
        ("3k5/9/9/9/9/9/9/9/R8/R3K4 w moves a1b1", "Ambiguous", "a1b1", "0 to 9"),
        (f"{XIANGQI_FEN} moves h2e2 e5e4", "InvalidMove", "e5e4", "empty square"),
    ],
    ids=lambda value: value[:30],
)
def test_refusals(text, code, span, words):
    error = refusal(feen.read, text)
    assert (error.code, marked(error)) == (code, span)
    assert words in error.message


def test_format_overrides_detection():
    assert str(feen.read("position startpos", format="sfen").position) == SHOGI
    assert str(feen.from_xiangqi_fen("startpos")) == XIANGQI
    assert refusal(feen.from_sfen, CHESS_FEN).code == "UnsupportedShape"
    assert refusal(feen.read, CHESS, "gib").code == "UnknownFormat"
    with pytest.raises(TypeError, match="str, bytes or a board"):
        feen.read(None)


@given(positions())
def test_clean_feen_gives_no_notes(position):
    assert feen.read(str(position)) == feen.Reading(position, "feen", ())


@settings(max_examples=600)
@given(damaged(st.sampled_from([case["text"] for case in PASTES]), "kKP18/ _-+~^'\"[]%#;:*w\u200b\n"))
def test_damaged_pastes(text):
    check_read(text)

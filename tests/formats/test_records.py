"""A record goes whole from reader to writer."""

import json
import pickle

import chess
import pytest

import feen
from tests.helpers import CHESS, CHESS_FEN, SHOGI, codes, marked, refusal
from tests.random_games import chess_games

KINGS = "4k3/8/8/8/8/8/8/4K3"
CASTLES = "r3k2r/8/8/3pP3/8/8/8/R3K2R"


def record(text, **options):
    return feen.read(text, **options).record


@pytest.mark.parametrize(
    ("text", "format"),
    [
        (f"{CASTLES} w KQk d6 4 17", "fen"),
        (f"{KINGS}[] b - - 0 3", "fen"),
        ("4k3/8/8/8/8/8/8/Q~3K3[NPp] w - - 0 30", "fen"),
        (f"{KINGS} w - - 2+1 5 9", "fen"),
        (f'{KINGS} w - - bm Ke2  Kd2; id "a;  b"; c0 "ü_%20";', "epd"),
        (f'{KINGS} w - - c0 "after \\"{KINGS}\\"";', "epd"),
        (f"{KINGS} w - - ;D1 5 ;D2 25", "epd"),
        (f"{KINGS} w - - hmvc 3; fmvn 9;", "epd"),
        ("4k4/9/9/9/9/9/9/9/4K4 w R2Pb 42", "sfen"),
        ("4k4/9/9/9/9/9/9/9/9/3K5 b - - 7 21", "xiangqi"),
    ],
)
def test_same_format_in_same_content_out(text, format):
    assert feen.convert(text, format) == feen.Writing(text, ())
    kept = record(text)
    assert pickle.loads(pickle.dumps(kept)) == kept
    stored = json.loads(json.dumps(kept, default=feen.json_default))
    assert feen.write(feen.Record.from_dict(stored), format).text == text


@pytest.mark.parametrize(
    ("text", "format", "expected", "notes"),
    [
        (f"{KINGS} w - - 4 17", "epd", f"{KINGS} w - - hmvc 4; fmvn 17;", ""),
        (f"{KINGS} w - - 0 1", "epd", f"{KINGS} w - -", ""),
        (f"{KINGS} w - - hmvc 4; fmvn 17;", "fen", f"{KINGS} w - - 4 17", ""),
        (f"{KINGS} w - - bm Ke2;", "fen", f"{KINGS} w - - 0 1", "ExtrasDropped"),
        (f"{KINGS} w - - 4 17", "feen", "4k^3/8/8/8/8/8/8/4K^3 / W/w", "CountersDropped"),
        (f"{KINGS}[] w - - 0 1", "feen", "4k^3/8/8/8/8/8/8/4K^3 / W/w", "ExtrasDropped"),
        ("Q~7/8/8/8/8/8/8/8[P] w - -", "feen", "Q7/8/8/8/8/8/8/8 P/ W/w", "PromotionMarksDropped"),
        (f"{KINGS} w K - 0 1", "fen", f"{KINGS} w - - 0 1", "CastlingDropped"),
        (f"{KINGS} w - e6 0 1", "fen", f"{KINGS} w - - 0 1", "EnPassantDropped"),
        (f"{KINGS} w", "fen", f"{KINGS} w - - 0 1", "FieldsAssumed"),
        ("k34/8/8/8/8/8/8/8 w - - 0 1", "fen", "k7/8/8/8/8/8/8/8 w - - 0 1", "CountsRepaired"),
        (f"{KINGS} w - - +1+0 0 1", "fen", f"{KINGS} w - - 2+3 0 1", ""),
        (
            f"https://www.chess.com/analysis?fen={KINGS}+w+-+-+0+1&moveList=em",
            "fen",
            f"{KINGS} w - - 0 1",
            "Unwrapped ExtrasDropped",
        ),
        (f'{{"fen": "{KINGS} w - - 0 1", "id": "x y"}}', "epd", f'{KINGS} w - - id "x y";', "Unwrapped"),
        (
            f'{{"fen": "{KINGS} w - - 0 1", "a b": 1}}',
            "epd",
            f"{KINGS} w - - a_b 1;",
            "Unwrapped CharactersReplaced",
        ),
        ("4k4/9/9/9/9/9/9/9/4K4 w - 8", "fairy", "4k4/9/9/9/9/9/9/9/4K4[] b - - 0 4", ""),
        ("4k4/9/9/9/9/9/9/9/4K4 b - 8", "fairy", "4k4/9/9/9/9/9/9/9/4K4[] w - - 0 4", "CountersDropped"),
        ("4k4/9/9/9/9/9/9/9/4K4[P] b - - 3 4", "sfen", "4k4/9/9/9/9/9/9/9/4K4 w P 8", "CountersDropped"),
    ],
)
def test_notes_name_only_what_was_repaired_or_lost(text, format, expected, notes):
    writing = feen.convert(text, format)
    assert (writing.text, codes(writing.notes)) == (expected, notes)


def test_the_parts_of_a_record():
    epd = record(f'{KINGS} b - - bm Kd7; id "one"; fmvn 7;')
    assert (epd.game.id, epd.halfmove_clock, epd.fullmove_number, epd.move_number) == ("chess", None, 7, None)
    assert list(epd.tags.items()) == [("bm", "Kd7"), ("id", "one"), ("fmvn", "7")]
    with pytest.raises(TypeError):
        epd.tags["id"] = "two"
    with pytest.raises(AttributeError):
        epd.game = "shogi"
    changed = epd.replace(fullmove_number=8, tags={**epd.tags, "id": 'say "two"'})
    assert feen.write(changed, "epd").text == f'{KINGS} b - - bm Kd7; id "say \\"two\\""; fmvn 8;'
    assert chess.Board.from_epd(feen.write(changed, "epd").text)[1]["id"] == 'say "two"'
    assert len({epd, changed, record(f"{KINGS} b - - bm  Kd7 ; id one; fmvn 7;")}) == 2
    assert "<svg" in epd._repr_mimebundle_()["image/svg+xml"]
    assert feen.to_fen(epd) == f"{KINGS} b - - 0 7"
    assert feen.to_fen(epd, fullmove_number=2) == f"{KINGS} b - - 0 2"


def test_a_game_must_suit_the_position():
    assert feen.Record(feen.parse(CHESS), "King of the Hill").game.id == "kingofthehill"
    assert refusal(feen.Record, feen.parse(SHOGI), "chess").message == "Chess needs a board of 8x8, not 9x9"
    assert refusal(feen.Record, feen.parse(CHESS), "makruk").message == "Makruk has no piece b (on c8)"
    assert refusal(feen.Record, feen.parse(CHESS), fullmove_number=0).code == "InvalidArgument"


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"h1": None}, "r3k2r/8/8/3pP3/8/8/8/R3K3 w Qkq d6 4 17"),
        ({"a8": "Q"}, "Q3k2r/8/8/3pP3/8/8/8/R3K2R w KQk d6 4 17"),
        ({"e1": None, "d1": "K^"}, "r3k2r/8/8/3pP3/8/8/8/R2K3R w kq d6 4 17"),
        ({"e5": None}, "r3k2r/8/8/3p4/8/8/8/R3K2R w KQkq - 4 17"),
    ],
)
def test_replace_keeps_rights_true(changes, expected):
    before = record(f"{CASTLES} w KQkq d6 4 17")
    after = before.replace(position=before.position.board_diff(changes))
    assert (feen.to_fen(after), after.position) == (expected, feen.from_fen(expected))


def test_replace_drops_what_was_said_of_a_square_that_changed():
    before = record("Q~Q~6/8/8/8/8/8/8/8[] w - - 0 1")
    assert before.replace(position=before.position.board_diff({"a8": "R"})).promoted == {"b8"}
    before = record("**5/7/7/7/7/7/7 w - - 0 1", game="ataxx")
    assert before.replace(position=before.position.board_diff({"a7": "P"})).walls == {"b7"}


@pytest.mark.parametrize("variant", ["chess", "chess960", "crazyhouse"])
def test_counters_and_flips_agree_with_python_chess(variant):
    for start, board in chess_games(variant, 6):
        moves = " ".join(move.uci() for move in board.move_stack)
        played = record(f"position fen {start} moves {moves}")
        assert feen.to_fen(played).split()[:4] == board.fen().split()[:4]
        assert played.fullmove_number == board.fullmove_number
        if variant != "crazyhouse":  # python-chess alone starts the clock again at a lost castling right.
            assert played.halfmove_clock == board.halfmove_clock
        assert played.flip_colors().position == feen.from_fen(board.mirror().fen())
        assert played.flip_colors().flip_colors() == played


@pytest.mark.parametrize(
    ("text", "transform", "format", "expected", "notes"),
    [
        (f"{CASTLES} w Kq d6 4 17", "flip_colors", "fen", "r3k2r/8/8/8/3Pp3/8/8/R3K2R b Qk d3 4 17", ""),
        (
            f"{CASTLES} w Kq d6 4 17",
            "flip_files",
            "fen",
            "r2k3r/8/8/3Pp3/8/8/8/R2K3R w - e6 4 17",
            "CastlingDropped",
        ),
        ("8/8/8/8/8/8/8/1RK5 w B - 0 1", "flip_files", "fen", "8/8/8/8/8/8/8/5KR1 w K - 0 1", ""),
        (
            f'{KINGS} w - - bm Ke2; id "e4"; ce 3;',
            "flip_colors",
            "epd",
            f'{KINGS} b - - bm Ke7; id "e4"; ce 3;',
            "",
        ),
        (
            f'{KINGS} w - - c0 "White wins"; c1 "Ke2!"; c2 "fine";',
            "flip_colors",
            "epd",
            f'{KINGS} b - - c0 "White wins"; c1 "Ke2!"; c2 "fine";',
            "FieldsAssumed FieldsAssumed",
        ),
        (f'{KINGS} w - - c0 "1-0";', ["flip_files"] * 2, "epd", f'{KINGS} w - - c0 "1-0";', "FieldsAssumed"),
        (
            "4k3/8/8/8/8/8/8/Q~3K3[N] w - - 2+1 0 1",
            "flip_colors",
            "fen",
            "q~3k3/8/8/8/8/8/8/4K3[n] b - - 1+2 0 1",
            "",
        ),
        ("k8/9/9/9/9/9/9/9/1R7 b G 1", "flip_colors", "sfen", "7r1/9/9/9/9/9/9/9/8K w g 1", ""),
        ("K^N2rk^ / W/w", "flip_colors", "feen", "K^R2nk^ / w/W", ""),
    ],
)
def test_transforms(text, transform, format, expected, notes):
    writing = feen.convert(text, format, transform=transform)
    assert (writing.text, codes(writing.notes)) == (expected, notes)


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        (f"{CHESS_FEN} moves e2e4q", "has not come far enough"),
        (f"{CHESS_FEN} moves g1f3q", "not a pawn"),
        (f"{CHESS_FEN} moves e2e2", "ends where it starts"),
        ("7k/P7/8/8/8/8/8/K7 w - - moves a7a8k", "no pawn can become"),
        ("7k/P7/8/8/8/8/8/K7 w - - moves a7a8p", "no pawn can become"),
        ("7k/P7/8/8/8/8/8/K7 w - - moves a7a8", "does not say what"),
        ("startpos moves 7g7g+", "ends where it starts"),
        ("startpos moves 7g7f+", "outside the promotion zone"),
        ("startpos moves 6i6c+", "cannot promote"),
        ("k8/8P/9/9/9/9/9/9/9 b - 1 moves 1b1a", "can never move again"),
        ("xiangqi: startpos moves h2h2", "ends where it starts"),
        (f"custom: {CHESS_FEN} moves e2e4", "does not know the moves of this game"),
    ],
)
def test_a_move_with_no_sense_is_refused(text, reason):
    error = refusal(feen.read, text)
    assert (error.code, marked(error)) == ("InvalidMove", text.split()[-1])
    assert reason in error.message


def test_a_captured_rook_cannot_castle():
    assert feen.to_fen(record(f"{CASTLES} w KQkq - 0 1 moves a1a8 e8e7 a8b8 h8h1")).split()[2] == "-"


def test_a_share_link_carries_the_record():
    link = "https://example.org/#k%5E7/8/8/8/8/8/8/K%5E7%20/%20w/W&game=atomic&clock=4&move=17"
    assert (record(link).game.id, feen.to_fen(record(link))) == ("atomic", "k7/8/8/8/8/8/8/K7 b - - 4 17")
    assert "damaged" in refusal(feen.read, link + "x").message
    assert "damaged" in refusal(feen.read, link + "&more=[").message


@pytest.mark.parametrize(
    "damage",
    [
        {"version": None},
        {"version": 2},
        {"game": 3},
        {"tags": [["a"]]},
        {"walls": ["z9"]},
        {"move_number": -1},
    ],
)
def test_a_damaged_stored_record_is_refused(damage):
    assert refusal(feen.Record.from_dict, {**record(CHESS_FEN).to_dict(), **damage})


@pytest.mark.parametrize(
    "rest",
    ["1. Kd1 (1. Kd2", "1. Kd1 {open", "1. Kd1 * thanks", '*\n\n[Event "b"]\n1. e4', "[White x]\n1. Kd1"],
)
def test_a_pasted_fen_tag_is_read_whatever_follows_it(rest):
    text = f'[Event "a"]\n[FEN "{KINGS} w - - 0 1"]\n{rest}'
    reading = feen.read(text)
    assert feen.to_fen(reading.record) == f"{KINGS} w - - 0 1"
    assert any("the rest of the PGN was left out" in note.message for note in reading.notes)
    assert refusal(lambda: feen.read(text, ply="last")).code in ("InvalidField", "Ambiguous")


def test_a_label_that_is_taken_for_a_game_is_noted():
    assert "GameAssumed" in codes(feen.read(f"Antichess: {KINGS} w - -").notes)
    assert "GameAssumed" not in codes(feen.read(f"Capablanca: {KINGS} w - -").notes)


@pytest.mark.parametrize("format", ["csv", "pgn"])
@pytest.mark.parametrize(
    ("tag", "game", "is_replaced"),
    [
        ("Atomic", "chess", True),
        ("mine", "atomic", True),
        ("mine", "chess", False),
        ("Atomic", "atomic", False),
    ],
)
def test_a_variant_tag_is_never_false_nor_lost_in_silence(format, tag, game, is_replaced):
    record = feen.read(f"{KINGS} w - -").record.replace(game=game, tags={"Variant": tag})
    writing = feen.write(record, format)
    back = feen.read(writing.text, format).record
    assert (back.game.id, back.tags["Variant"] != tag, bool(writing.notes)) == (
        game,
        is_replaced,
        is_replaced,
    )


def test_writing_feen_says_when_the_game_is_lost():
    [note] = feen.write(feen.read(f"{KINGS} w - -", game="atomic").record, "feen").notes
    assert "does not say that the game is Atomic" in note.message


@pytest.mark.parametrize("part", [{"promoted": ["e4"]}, {"walls": ["e1"]}])
def test_stored_parts_must_agree_with_the_position(part):
    data = feen.read(f"{KINGS} w - -").record.to_dict()
    assert "not a stored record" in refusal(feen.Record.from_dict, data | part).message


@pytest.mark.parametrize(
    "text", [f"{KINGS} b - - 999999999 999999999 moves e8d8", "4k/5/5/5/K4 b - 999999999 moves 5e5d"]
)
def test_counters_stop_at_the_largest_that_can_be_read(text):
    record = feen.read(text).record
    assert pickle.loads(pickle.dumps(record)) == record


def test_a_tag_too_long_for_a_table_is_refused(tmp_path):
    record = feen.Record(feen.parse(CHESS), tags={"a": "x" * 4_000_000})
    assert refusal(feen.write_all, [record], tmp_path / "a.csv", "csv").code == "InputTooLong"

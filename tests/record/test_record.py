"""A record's parts: how they are checked, named and carried through edits and moves."""

import pickle

import chess
import pytest

import feen
from tests.editor.driver import Driver
from tests.helpers import CHESS, CHESS_FEN, SHOGI, marked, refusal

BARE_KINGS = "4k3/8/8/8/8/8/8/4K3"
CASTLES = "r3k2r/8/8/3pP3/8/8/8/R3K2R"
KINGS_FEN = "4k3/8/8/8/8/8/8/4K3 w - -"
KO = "(;SZ[5]AB[ba][ab][bc]AW[ca][bb][db][cc];B[cb])"


def record(text, **options):
    return feen.read(text, **options).record


def tagged(**tags):
    return record(KINGS_FEN).replace(tags=tags)


def test_the_parts_of_a_record():
    epd = record(f'{BARE_KINGS} b - - bm Kd7; id "one"; fmvn 7;')
    assert (epd.game.id, epd.halfmove_clock, epd.fullmove_number, epd.move_number) == ("chess", None, 7, None)
    assert list(epd.tags.items()) == [("bm", "Kd7"), ("id", "one"), ("fmvn", "7")]
    with pytest.raises(TypeError):
        epd.tags["id"] = "two"
    with pytest.raises(AttributeError):
        epd.game = "shogi"
    changed = epd.replace(fullmove_number=8, tags={**epd.tags, "id": 'say "two"'})
    assert feen.write(changed, "epd").text == f'{BARE_KINGS} b - - bm Kd7; id "say \\"two\\""; fmvn 8;'
    assert chess.Board.from_epd(feen.write(changed, "epd").text)[1]["id"] == 'say "two"'
    assert len({epd, changed, record(f"{BARE_KINGS} b - - bm  Kd7 ; id one; fmvn 7;")}) == 2
    assert "<svg" in epd._repr_mimebundle_()["image/svg+xml"]
    assert feen.to_fen(epd) == f"{BARE_KINGS} b - - 0 7"
    assert feen.to_fen(epd, fullmove_number=2) == f"{BARE_KINGS} b - - 0 2"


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


@pytest.mark.parametrize(
    "text", [f"{BARE_KINGS} b - - 999999999 999999999 moves e8d8", "4k/5/5/5/K4 b - 999999999 moves 5e5d"]
)
def test_counters_stop_at_the_largest_that_can_be_read(text):
    record = feen.read(text).record
    assert pickle.loads(pickle.dumps(record)) == record


@pytest.mark.parametrize(
    ("name", "least"), [("halfmove_clock", 0), ("fullmove_number", 1), ("move_number", 1)]
)
def test_a_counter_has_a_range_and_may_be_taken_away(name, least):
    for value in (least, 999_999_999):
        made = feen.Record(feen.parse(CHESS), **{name: value})
        assert (getattr(made, name), getattr(made.replace(**{name: None}), name)) == (value, None)
        assert feen.Record.from_dict(made.to_dict()) == made == feen.Record(made)
    for value in (least - 1, 10**9):
        assert f"{name} is from {least} to" in refusal(made.replace, **{name: value}).message


@pytest.mark.parametrize("tags", [[("a", "b")], {"a": 1}, {1: "a"}])
def test_tags_are_a_mapping_of_texts(tags):
    with pytest.raises(TypeError, match="tag"):
        record(KINGS_FEN).replace(tags=tags)


def test_the_counters_tags_follow_them_and_other_words_there_stay():
    epd = record(f"{KINGS_FEN} hmvc 04; fmvn 9;")
    assert dict(epd.replace(fullmove_number=None).tags) == {"hmvc": "04"}
    assert dict(epd.play("Kd1").tags) == {"hmvc": "5", "fmvn": "9"}
    for value in ("many", "٤", "1" * 10):
        assert tagged(hmvc=value).replace(halfmove_clock=3).tags["hmvc"] == value


def test_a_game_may_be_custom_or_mixed_and_must_have_the_pieces_in_hand():
    assert feen.Record(feen.parse("2/2 / W/j"), "custom").game.id == "custom"
    assert feen.Record(feen.parse("2/2 / W/j"), "mixed").game.id == "mixed"
    assert refusal(feen.Record, feen.parse(CHESS), "mixed")
    held = feen.parse("8/8/8/8/8/8/8/8 /z W/w")
    assert refusal(feen.Record, held, "chess").message == "Chess has no piece z (in hand)"


def test_a_record_shows_its_parts_and_equals_only_a_record():
    one = record(f'{KINGS_FEN} 4 17 id "a";')
    assert repr(one) == (
        "<feen.Record '4k^3/8/8/8/8/8/8/4K^3 / W/w', game='chess', "
        "halfmove_clock=4, fullmove_number=17, tags={'id': 'a'}>"
    )
    assert (repr(feen.Record(feen.parse(SHOGI))), one == one.position) == (
        f"<feen.Record '{SHOGI}', game='shogi'>",
        False,
    )
    assert [record(text).has_pockets for text in (KINGS_FEN, KINGS_FEN.replace(" ", "[] ", 1), SHOGI)] == [
        False,
        True,
        True,
    ]


def test_only_a_new_position_or_game_has_its_marks_worked_out():
    odd = feen.Record(feen.parse("4k^3/8/8/8/8/8/P7/4K^3 / W/w"))
    assert odd.replace(halfmove_clock=1).position == odd.position == odd.play().position
    assert "+P" in str(odd.replace(game="chess"))


def test_pawns_and_rooks_lose_their_marks_in_a_game_with_no_double_step_or_castling():
    record = feen.read("4k3/p7/8/8/8/8/P7/R3K3 w Q - 0 1").record
    assert str(record.replace(game="raazuvaa").position) == "4k^3/p7/8/8/8/8/P7/R3K^3 / W/w"


def after_edit(before, changes=None, turn=False):
    position = before.position.board_diff(changes or {})
    return before.replace(position=position.toggle() if turn else position).to_dict()


def test_a_ko_lasts_until_the_position_changes():
    before = record(KO, ply="last")
    assert (after_edit(before)["ko"], "ko" in after_edit(before, {"e1": "S"})) == ("b4", False)
    assert before.flip_files().to_dict()["ko"] == "d4"


@pytest.mark.parametrize(("part", "value"), [("en_passant", ["d6"]), ("lion_capture", "d6")])
def test_what_the_last_move_allows_lasts_until_its_square_or_the_turn_changes(part, value):
    before = feen.Record.from_dict(record(KINGS_FEN).to_dict() | {part: value})
    edits = after_edit(before, {"a1": "R"}), after_edit(before, {"d6": "R"}), after_edit(before, turn=True)
    assert [each.get(part) for each in edits] == [value, None, None]
    assert "e6" in before.flip_files().to_dict()[part]


@pytest.mark.parametrize(
    ("changes", "gates"), [({"a4": "P"}, "BCg"), ({"b1": None}, "Cg"), ({"g8": None, "g1": "N"}, "BC")]
)
def test_a_gate_closes_when_its_own_square_changes(changes, gates):
    before = record("seirawan: 4k1n1/8/8/8/8/8/8/1NB1K3[Hh] w BCg - 0 1")
    assert after_edit(before, changes)["gates"] == gates
    assert [flip().to_dict()["gates"] for flip in (before.flip_files, before.flip_colors)] == ["FGb", "Gbc"]


@pytest.mark.parametrize(
    ("tags", "name"),
    [
        ({"Event": "Open", "White": "A", "Black": "B"}, "A – B"),
        ({"Event": "Open", "White": "A", "Black": "?"}, "Open"),
        ({"Event": "Open", "White": "?", "Black": "B"}, "Open"),
        ({"c0": "Note", "Event": "?", "ID": "One"}, "One"),
        ({"Event": "?", "Site": "Oslo"}, ""),
    ],
)
def test_a_position_is_named_for_its_players_or_by_its_best_tag(tags, name):
    def listed():
        return do.ask("rows", start=0, count=1)["rows"][0]["name"]

    do = Driver(tagged(**tags))
    assert listed() == (name or "Chess")
    do("caption", text="Mine")
    assert listed() == "Mine"


@pytest.mark.parametrize(
    ("start", "size", "words"),
    [
        (feen.start_position("chess"), None, ""),
        (feen.start_position("chess"), 7, "feen does not know the rules of Chess on this board, so"),
        ("a7/8/8/8/8/8/8/A7 / G/g", None, "feen does not know the rules of this game, so"),
        (feen.start_position("raumschach"), None, "feen does not know the rules of Raumschach, so"),
    ],
    ids=["chess", "chess resized", "custom", "raumschach"],
)
def test_what_feen_cannot_judge_is_said(start, size, words):
    do = Driver(start)
    if size:
        do("resize", files=size, ranks=size, layers=1, crop=True)
    said = do.view["limits"]
    assert (said.startswith(words), bool(said)) == (True, bool(words))


def test_a_pocket_is_judged_with_the_board():
    assert feen.problems(record(CHESS_FEN.replace("PPPPPPPP", "PPPPPPP1").replace(" ", "[P] ", 1))) == []
    assert feen.problems(feen.parse("Z^Z^ / Z/z")) == []


@pytest.mark.parametrize(
    ("before", "game", "moves", "after"),
    [
        ("k^7/8/8/8/8/8/7+n/K^6R / W/w", "chess", "Rxh2", "k^7/8/8/8/8/8/7R/K^7 / w/W"),
        ("k^7/8/8/8/8/8/8/4K^2+R^ / W/w", "chess", "O-O", "k^7/8/8/8/8/8/8/5R^K^1 / w/W"),
        ("8/6P^1/8/8/k^7/8/8/K^7 / W/w", "chess", "g8=N", "6N1/8/8/8/k^7/8/8/K^7 / w/W"),
        ("k^7/8/8/3-p^P3/8/8/8/K^7 / W/w", "chess", "exd6", "k^7/8/3P4/8/8/8/8/K^7 / w/W"),
        ("k7/8/8/8/8/8/8/1K^5R / W/w", "chess", "Rh8", "-k6R/8/8/8/8/8/8/1K^6 / w/W"),
        ("k^7/8/8/8/8/8/8/K^6+N / W/w", "chess", "Nf2", "k^7/8/8/8/8/8/5+N2/K^7 / w/W"),
        ("k^7/8/8/8/8/8/8/K^7 q/N C/c", "chess", "Kb1", "k^7/8/8/8/8/8/8/1K^6 q/N c/C"),
    ],
)
def test_a_pieces_own_spelling_goes_with_it_until_it_is_taken_or_promotes(before, game, moves, after):
    assert str(feen.Record(feen.parse(before), game).play(moves)) == after


def test_moves_are_texts_one_by_one():
    assert feen.to_fen(record(KINGS_FEN).play(" Kd1 ")).startswith("4k3/8/8/8/8/8/8/3K4 b")
    assert refusal(record(KINGS_FEN).play, "Ka1").message.startswith('"Ka1" ')
    with pytest.raises(TypeError, match=r"play\(\*moves\)"):
        record(KINGS_FEN).play(["Kd1"])
    with pytest.raises(TypeError, match=r"uci\(\)"):
        record(KINGS_FEN).play(chess.Move.from_uci("e1d1"))


def test_a_record_given_another_game_keeps_the_rest():
    atomic = feen.Record(record(f'{KINGS_FEN} 4 17 id "a";'), "atomic")
    assert (atomic.game.id, atomic.fullmove_number, atomic.tags["id"]) == ("atomic", 17, "a")

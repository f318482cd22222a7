"""Which game and dialect a text is taken for, and what the notes and errors say about that guess."""

import io
import json
from itertools import product

import chess
import pytest

import feen
from tests.cli.running import feen as run
from tests.files.samples import ROOK
from tests.helpers import (
    CHESS_FEN,
    SHOGI_SFEN,
    XIANGQI_FEN,
    all_notes,
    codes,
    fault_in,
    marked,
    messages,
    refusal,
)

KINGS = "k7/8/8/8/8/8/8/K7"
KNIGHT = "k7/8/8/8/8/8/8/KS6 w - - 0 1"
ATAXX = "x5o/7/7/7/7/7/o5x"
MAKRUK = "rnsmksnr/8/pppppppp/8/8/PPPPPPPP/8/RNSKMSNR w - - 0 1"
SHOGI = "4k4/9/9/9/9/9/9/9/G3K4"
CAPABLANCA = "5k4/10/10/10/10/10/10/AC3K4"
GARDNER = "4k/5/5/5/KQ3"
LAYOUTS = {
    "csv": lambda text, variant: f"FEN,Variant\n{text},{variant}\n",
    "csv of FEEN": lambda text, variant: f"FEN,Variant\n{feen.read(text).position},{variant}\n",
    "json": lambda text, variant: json.dumps({"fen": text, "variant": variant}),
}
BARE_KINGS = "4k3/8/8/8/8/8/8/4K3"


def game_and_doubts(text, **options):
    [reading] = feen.read_all(io.StringIO(text), **options)
    notes = [note.message for note in reading.notes if note.code == "GameAssumed"]
    return reading.record.game.id, [message for message in notes if "variant" in message]


def fen(reading):
    return feen.to_fen(reading.record)


def in_a_file(text, **options):
    return list(feen.read_all(io.StringIO(text), **options))


@pytest.mark.parametrize(
    ("moves", "is_advised"),
    [
        ("b3e3", True),  # A cannon's move, where ranks are numbered from 1.
        ("e3e4", True),  # A soldier's, where they are numbered from 0.
        ("d6d5", False),  # Neither game has a piece there.
    ],
)
def test_moves_that_chess_refuses_name_xiangqi_only_if_they_fit_it(moves, is_advised):
    error = refusal(feen.read, f"position startpos moves {moves}")
    assert (error.code, marked(error)) == ("InvalidMove", moves)
    assert ('put "xiangqi:" in front' in error.message) == is_advised


def test_startpos_that_is_called_chess_is_never_xiangqi():
    assert feen.read("startpos moves h2e2 h9g7").record.game.id == "xiangqi"
    assert refusal(feen.read, "chess: startpos moves h2e2 h9g7").code == "InvalidMove"
    assert messages(feen.read("chess: startpos moves e2e4"), "GameAssumed") == []
    assert "chess was assumed" in messages(feen.read("startpos moves e2e4"), "GameAssumed")[0]


@pytest.mark.parametrize(
    ("game", "format", "fen"),
    [("shogi", "fen", SHOGI_SFEN), ("xiangqi", "sfen", XIANGQI_FEN), ("chess", "xiangqi", CHESS_FEN)],
)
def test_startpos_is_the_named_games_start_in_any_dialect(game, format, fen):
    assert feen.read("startpos", format, game).position == feen.read(fen).position


@pytest.mark.parametrize(("label", "game"), [("chess: ", None), ("", "chess"), ("atomic: ", None)])
def test_s_is_a_knight_where_chess_is_named(label, game):
    assert feen.to_fen(feen.read(label + KNIGHT, game=game).record) == KNIGHT.replace("S", "N")


@pytest.mark.parametrize("label", ["shogi: ", "xiangqi: "])
def test_s_is_no_knight_where_another_family_is_named(label):
    assert "knight" not in refusal(feen.read, label + KNIGHT).message.partition(";")[0]


@pytest.mark.parametrize("game", ["makruk", "custom"])
def test_s_stays_in_a_game_that_has_one(game):
    assert feen.convert(KNIGHT, "fairy", game=game).text.startswith("k7/8/8/8/8/8/8/KS6 w")


@pytest.mark.parametrize(
    ("text", "format", "game"),
    [
        (ATAXX, None, None),
        (ATAXX, "fairy", "ataxx"),
        (f"{ATAXX} x 0 1", "fairy", None),
        (f"{ATAXX} x 0 1", "fen", None),
    ],
)
def test_x_and_o_are_ataxxs_stones(text, format, game):
    assert feen.read(text, format, game).position == feen.start_position("ataxx")


def test_x_and_o_are_not_ataxxs_in_a_dialect_that_cannot_mean_it():
    assert str(feen.read(ATAXX, "fairy").position).startswith(ATAXX)
    for format in "sfen", "xiangqi":
        assert refusal(feen.read, f"{ATAXX} x 0 1", format).code in ("UnsupportedShape", "InvalidPieceToken")


@pytest.mark.parametrize(
    ("text", "format", "game", "title"),
    [(f"{KINGS} w", "sfen", "chess", "SFEN"), (f"{KINGS} w", None, "raumschach", "FEN")],
)
def test_a_dialect_that_cannot_hold_the_named_game_is_named(text, format, game, title):
    error = refusal(feen.read, text, format, game)
    assert (error.code, error.message.partition(" cannot hold ")[0]) == ("UnsupportedShape", title)


@pytest.mark.parametrize("label", ["Capablanca", "Go", "Minishogi"])
def test_a_label_that_does_not_fit_a_chess_board_is_only_a_word(label):
    reading = feen.read(f"{label}: {CHESS_FEN}")
    assert (reading.record.game.id, messages(reading, "GameAssumed")) == ("chess", [])


@pytest.mark.parametrize(("fen", "game"), [(SHOGI_SFEN, "shogi"), (MAKRUK, "makruk")])
def test_go_is_only_a_word_in_front_of_any_fen(fen, game):
    assert feen.read(f"Go: {fen}").record.game.id == game


@pytest.mark.parametrize("fen", [SHOGI_SFEN, XIANGQI_FEN, MAKRUK])
def test_a_label_that_does_not_fit_another_games_board_is_an_error(fen):
    assert refusal(feen.read, f"Capablanca: {fen}").code in ("UnsupportedShape", "InvalidPieceToken")


def test_a_drawing_with_walls_says_which_game_it_was_taken_for():
    ranks = ["k^ . . . . . . .", *[". . . . . . . ."] * 5, ". . . * . . . .", "K^ . . . . . . ."]
    reading = feen.read("\n".join(ranks))
    assert (reading.record.game.id, reading.record.walls) == ("duck", {"d2"})
    assert ["with its walls" in each and "(duck)" in each for each in messages(reading, "GameAssumed")] == [
        True
    ]
    assert messages(feen.read("\n".join(ranks), game="duck"), "GameAssumed") == []


def test_a_comma_parts_two_moves_and_leaves_a_variation_off_the_main_line():
    board = chess.Board()
    for move in "e4", "e5", "Nf3", "Nc6":
        board.push_san(move)
    reading = feen.read("1. e4,e5 2. Nf3 (2. f4,d5) Nc6 *")
    assert feen.to_fen(reading.record) == board.fen()
    assert [node.move for node in reading.tree.main_line()] == ["e4", "e5", "Nf3", "Nc6"]
    assert marked(refusal(feen.read, "1. e4,e4 2. Nf3 *")) == "e4"
    assert refusal(feen.read, "1. e4,e4 2. Nf3 *").offset == len("1. e4,")


@pytest.mark.parametrize(
    ("tag", "game", "expected"),
    [
        ('[Variant "Atomic"]', None, "atomic"),
        ('[Variant "Atomic"]', "kingofthehill", "kingofthehill"),
        ('[Variant ""]', None, "chess"),
        ('[Variant "No such game"]', "chess", "chess"),
    ],
)
def test_the_game_argument_wins_over_a_variant_tag(tag, game, expected):
    assert feen.read(f"{tag}\n\n1. e4 *", game=game).record.game.id == expected


def test_a_standard_tag_leaves_the_game_to_the_fen():
    assert feen.read(f'[Variant "Standard"]\n[FEN "{XIANGQI_FEN}"]\n\n*').record.game.id == "xiangqi"


@pytest.mark.parametrize(("format", "expected", "is_noted"), [(None, "fen", True), ("pgn", "pgn", False)])
def test_a_fen_tag_is_a_wrapping_unless_pgn_is_asked_for(format, expected, is_noted):
    reading = feen.read(f'[Event "?"]\n[FEN "{KINGS} w - - 0 1"]\n\n*', format)
    assert (reading.format, any("PGN tag" in note.message for note in reading.notes)) == (expected, is_noted)


@pytest.mark.parametrize(("text", "format"), [(f'"{KINGS} w - - 0 1"', "fairy"), (f" {KINGS} w - -", "epd")])
def test_a_reading_has_the_format_that_was_asked_for(text, format):
    assert feen.read(text, format).format == format


def test_an_unknown_game_tag_is_only_a_tag():
    record = feen.read('[Game "Third of the match"]\n\n1. e4 *').record
    assert (record.game.id, record.tags["Game"]) == ("chess", "Third of the match")


def test_another_games_start_is_that_games_only_at_move_one():
    start = "8/8/8/8/8/8/krbnNBRK/qrbnNBRQ w - - 0"
    for text in f"{start} 1", f'"{start} 1"', start.removesuffix(" 0"):
        reading = feen.read(text)
        assert (reading.record.game.id, "this is the start of" in messages(reading, "GameAssumed")[0]) == (
            "racingkings",
            True,
        )
    for text in f"{start} 9", f'"{start} 9"', f"chess: {start} 1", f"{start} 1".replace(" w ", " b "):
        assert feen.read(text).record.game.id == "chess"


@pytest.mark.parametrize(
    ("text", "format", "game"),
    [
        (f"{KINGS}[Nq] w - - 0 1", None, "crazyhouse"),
        (f"{KINGS}/Nq w - - 0 1", None, "crazyhouse"),
        ("k9/10/10/10/10/10/10/KA8[Nq] w - - 0 1", None, "capahouse"),
        ("k9/10/10/10/10/10/10/KAC7 w - - 0 1", "fairy", "capablanca"),
    ],
)
def test_a_pocket_or_the_fairy_dialect_shows_a_variant_that_is_called_chess(text, format, game):
    assert feen.read(f"chess: {text}", format).record.game.id == game


def test_a_board_that_is_called_chess_is_not_taken_for_a_variant():
    fen = "k9/10/10/10/10/10/10/KAC7 w - - 0 1"
    assert feen.read(fen).record.game.id == "capablanca"
    assert refusal(feen.read, f"chess: {fen}").code == "UnsupportedShape"


def test_the_note_on_a_guess_names_a_few_other_games_that_fit():
    fen = "k9/10/10/10/10/10/10/KAC7 w - - 0 1"
    (note,) = messages(feen.read(fen), "GameAssumed")
    taken, _, others = note.partition("; it also fits ")
    others = others.replace(" and ", ", ").split(", ")
    assert (taken.endswith("(capablanca)"), "gothic" in others, len(others) <= 8) == (True, True, True)
    assert all(feen.read(fen, game=each).record.game.id == each for each in others if "more" not in each)


def test_a_start_that_fits_one_game_names_no_other():
    (note,) = messages(feen.read(feen.convert("startpos", "fairy", game="shako").text), "GameAssumed")
    assert note.endswith("(shako)")


@pytest.mark.parametrize(
    ("text", "code", "is_advised"),
    [
        ("k2/3/2K w - - 0 1", "UnsupportedShape", True),
        ("k7/8/8/8/8/8/8/KXYZ4 w - - 0 1", "InvalidPieceToken", True),
        ("k7/8/8/8/8/8/8/KX6 w - - 0 1", "InvalidPieceToken", False),
        (f"{KINGS} x - - 0 1", "InvalidField", False),
    ],
)
def test_only_a_board_that_may_be_meant_is_told_of_custom_games(text, code, is_advised):
    error = refusal(feen.read, text)
    assert (error.code, 'put "custom:" in front' in error.message) == (code, is_advised)


def test_a_variants_board_needs_more_than_a_turn():
    board = "k9/10/10/10/10/10/10/KAC7"
    assert 'put "capablanca:" in front' in refusal(feen.read, f"{board} w").message
    assert feen.read(f"{board} w -").record.game.id == "capablanca"


def test_a_fault_in_a_variants_fields_is_placed_there():
    error = refusal(feen.read, "k9/10/10/10/10/10/10/KAC7 w - z9 0 1")
    assert (error.code, marked(error)) == ("InvalidField", "z9")


def test_an_error_speaks_of_the_dialect_that_was_asked_for():
    error = refusal(feen.read, f"{KINGS} w - - 0 1", "xiangqi")
    assert (error.code, "10" in error.message, "SFEN" in error.message) == ("UnsupportedShape", True, False)


@pytest.mark.parametrize(("format", "turn"), [(None, "b"), ("sfen", "b"), ("fairy", "w")])
def test_the_first_sides_letter_follows_the_dialect_that_was_asked_for(format, turn):
    for board in "k8/9/9/9/9/9/9/9/8K", "k4/5/5/5/4K", "rbsgk/4p/5/P4/KGSBR":
        fields = f"[] {turn} - - 0 1" if format == "fairy" else f" {turn} - 1"
        assert feen.read(board + fields, format).position.active_side is feen.Side.FIRST


def test_shogi_in_another_dialect_than_its_own_has_w_for_the_first_side():
    assert feen.read("k8/9/9/9/9/9/9/9/8K w", "fen", "shogi").position.active_side is feen.Side.FIRST


@pytest.mark.parametrize("text", [f"atomic: {KINGS} w", f"https://lichess.org/analysis/atomic/{KINGS}_w"])
def test_the_game_argument_wins_over_a_label_or_a_link(text):
    assert feen.read(text).record.game.id == "atomic"
    assert feen.read(text, game="kingofthehill").record.game.id == "kingofthehill"


def test_the_game_argument_wins_over_a_boards_own():
    board = chess.Board(chess960=True)
    assert feen.read(board).record.game.id == "fischerandom"
    assert feen.read(board, game="atomic").record.game.id == "atomic"


@pytest.mark.parametrize(
    ("variant", "fen", "game", "is_doubted"),
    [
        ("Chess", f"{KINGS}[N] w - - 0 1", None, False),
        ("Standard", SHOGI_SFEN, None, False),
        ("Najdorf", CHESS_FEN, None, True),
        ("Najdorf", CHESS_FEN, "chess", False),
    ],
)
def test_a_variant_column_is_doubted_only_if_the_game_was_guessed(variant, fen, game, is_doubted):
    (reading,) = feen.read_all(io.StringIO(f"FEN,Variant\n{fen},{variant}\n"), game=game)
    assert [variant in each for each in messages(reading, "GameAssumed")] == [True] * is_doubted


@pytest.mark.parametrize("game", [None, "shogi"])
@pytest.mark.parametrize(
    ("rest", "format", "is_sentes_move"),
    [
        (" w - 2", "sfen", False),
        (" w 2P 2", "sfen", False),
        (" b P", "sfen", True),
        ("[] w - - 0 1", "fairy", True),
        ("[P] b - - 0 1", "fairy", False),
    ],
)
def test_w_is_gote_in_sfen_and_sente_in_fairy_stockfishs_fen(rest, format, is_sentes_move, game):
    reading = feen.read(SHOGI + rest, game=game)
    assert (reading.format, reading.position.active_style.is_first) == (format, is_sentes_move)


@pytest.mark.parametrize("rest", [" w - - 0 1", " w - -", " w 0 1", "[P] w"])
def test_a_pocket_or_fens_fields_make_a_named_shogi_board_fairy_stockfishs(rest):
    reading = feen.read(SHOGI + rest, game="shogi")
    assert (reading.format, reading.position.active_style.is_first) == ("fairy", True)


@pytest.mark.parametrize(("pocket", "format"), [("", "xiangqi"), ("[P]", "fairy")])
def test_xiangqi_is_in_its_own_fen_unless_it_has_a_pocket(pocket, format):
    assert feen.read(f'"3k5/9/9/9/9/9/9/9/9/4K4{pocket} w - - 0 1"', game="xiangqi").format == format


@pytest.mark.parametrize(
    ("text", "game"),
    [
        (f"{CAPABLANCA} w 3 9", "capablanca"),
        (f"{CAPABLANCA} w - - bm Cf1+;", "capablanca"),
        (f"{GARDNER} w - - 0 1", "gardner"),
        (f"{GARDNER} w moves a1a2", "gardner"),
        ("a4k3a/*8*/*8*/*8*/*8*/*8*/*8*/A4K3A w - - 0 1", "gustav3"),
        ("4k3/8/8/8/8/8/8/4K3[KQRBNPHE] w - - 0 1", "seirawan"),
        ("3k5/9/9/9/9/9/9/9/9/4K4[P] w - - 0 1", "supply"),
        ("3q6/10/10/10/10/10/10/10/10/3Q6 w - - 0 1", "amazons"),
    ],
)
def test_the_game_that_fits(text, game):
    assert feen.read(text).record.game.id == game


def test_a_game_that_lacks_the_pockets_pieces_is_not_offered():
    reading = feen.read("4k3/8/8/8/8/8/8/4K3[Dd] w - - 0 1")
    assert (reading.record.game.id, reading.notes) == ("dragon", ())


@pytest.mark.parametrize(
    "text",
    [
        pytest.param(f"{GARDNER} b - 1", id="SFEN's fields after a board of chess's family"),
        pytest.param("13/" * 12 + "Pp11 w - - 0 1", id="Go has no FEN"),
        pytest.param("4k3/8/8/8/8/8/8/E3K3[] w - - 0 1", id="crazyhouse with one wrong letter"),
        pytest.param("3k5/9/9/CC7/9/9/9/9/4K4 w - - 0 1", id="xiangqi with a rank too few"),
    ],
)
def test_no_variant_is_made_to_fit(text):
    assert refusal(feen.read, text).code in ("UnsupportedShape", "InvalidPieceToken")


def test_a_board_two_ranks_taller_than_chesss_is_a_variants_own():
    error = refusal(feen.read, "3k4/8/8/8/W8/8/8/8/8/WF1K4 w - - 0 1")
    assert (marked(error), error.message) == ("W8", "rank 6 has 9 squares, but ranks in Wolf chess have 8")


def test_a_custom_game_may_name_every_file_as_a_right():
    text = "k4/5/4K w ABCDEabcde - 0 1"
    assert feen.convert(text, "fairy", game="custom").text == text


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("variant", ["shogi", "xiangqi", "Capablanca", "minishogi", "Go", "othello"])
def test_a_game_that_the_position_does_not_fit(layout, variant):
    message = f'this does not fit its variant, "{variant}", and was read as Chess'
    assert game_and_doubts(LAYOUTS[layout](ROOK, variant)) == ("chess", [message])


@pytest.mark.parametrize("layout", LAYOUTS)
def test_chess_beside_a_shogi_position(layout):
    message = 'this does not fit its variant, "Chess", and was read as Shogi'
    assert game_and_doubts(LAYOUTS[layout](SHOGI_SFEN, "Chess")) == ("shogi", [message])


@pytest.mark.parametrize(
    "text", [*(layout(ROOK, "Fog") for layout in LAYOUTS.values()), f'[Variant "Fog"]\n[FEN "{ROOK}"]\n\n*']
)
def test_a_game_that_feen_does_not_know(text):
    message = 'feen does not know the variant "Fog", so this was read as Chess'
    assert game_and_doubts(text) == ("chess", [message])
    assert game_and_doubts(text, game="atomic") == ("atomic", [])
    assert message in run("lint", stdin=text.encode())[1]
    assert message in run("convert", "--to", "pgn", "--moves", stdin=text.encode())[2]


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize(
    ("text", "variant", "game"),
    [
        *((ROOK, variant, "chess") for variant in ("Standard", "From Position", "chess", "?", "")),
        (ROOK, "Atomic", "atomic"),
        (SHOGI_SFEN, "Standard", "shogi"),
        (SHOGI_SFEN, "Shogi", "shogi"),
    ],
)
def test_a_variant_that_fits_raises_no_doubt(layout, text, variant, game):
    assert game_and_doubts(LAYOUTS[layout](text, variant)) == (game, [])


def test_a_composers_knight():
    text = "1s2k3/8/8/8/8/5S2/8/4K3 w - - 0 1"
    for reading in (feen.read(text, game="chess"), feen.read(f"chess: {text}")):
        assert fen(reading) == text.replace("s", "n").replace("S", "N")
        assert "taken for a knight" in all_notes(reading)
    assert feen.read(text).record.game.family == "makruk"
    assert "if S is a knight" in all_notes(feen.read(text))
    assert "if S is a knight" in fault_in("4k3/8/8/8/8/5S2/8/3QK3 w - - 0 1")[0]
    for game in ("makruk", "custom"):
        assert str(feen.read(text, game=game).position["f3"]) == "S"
    assert fault_in(text.replace("1s", "1n"), game="chess")[1] == "S"
    with pytest.raises(feen.FeenError, match="not a piece"):
        feen.from_fen(f"chess: {text}")


@pytest.mark.parametrize("game", [None, "ataxx"])
@pytest.mark.parametrize(
    ("own", "fairy"),
    [
        ("x5o/7/7/7/7/7/o5x x 0 1", "P5p/7/7/7/7/7/p5P w - - 0 1"),
        ("xx4o/7/2-1-2/7/2-1-2/7/o5x o 3 12", "PP4p/7/2*1*2/7/2*1*2/7/p5P b - - 3 12"),
    ],
)
def test_ataxx(own, fairy, game):
    record = feen.read(fairy, game="ataxx").record
    assert feen.read(own, game=game).record == record
    assert [reading.record for reading in in_a_file(f"{own}\n{own}\n", game=game)] == [record] * 2
    assert fault_in(own.replace("/o5x", "/o4x"), game=game)[1] == "o4x"


def test_x_and_o_stay_a_designers_letters():
    assert str(feen.read("x5o/7/7/7/7/7/o5x w", "fairy").position["a7"]) == "x"
    assert str(feen.read("x5o/7/7/7/7/7/o5x", "fairy").position["a7"]) == "x"


def janggi(top="rnba1abnr/4k4", bottom="4K4/RNBA1ABNR", soldiers="P1P1P1P1P", turn="w"):
    return f"{top}/1c5c1/p1p1p1p1p/9/9/{soldiers}/1C5C1/{bottom} {turn} - - 0 1"


@pytest.mark.parametrize("wings", list(product(("nb", "bn"), repeat=4)))
@pytest.mark.parametrize("format", [None, "fairy"])
def test_each_start_of_janggi(wings, format):
    text = janggi("r{}a1a{}r/4k4".format(*wings[:2]), "4K4/r{}a1a{}r".format(*wings[2:]).upper())
    reading = feen.read(text, format)
    assert reading.record.game.id == "janggi"
    assert "GameAssumed" in [note.code for note in reading.notes]
    assert (
        feen.read(text, "xiangqi").record.game.id == feen.read(f"xiangqi: {text}").record.game.id == "xiangqi"
    )


@pytest.mark.parametrize(
    ("text", "game", "is_named"),
    [
        # A soldier has stepped aside, and the generals are at home; or the elephants are.
        (janggi(bottom="4K4/RN1A1ABNR", soldiers="1PP1P1P1P", turn="b"), "janggi", True),
        (janggi(bottom="9/RBNAKABNR"), "janggi", True),
        (janggi(bottom="9/RN1AKABNR", soldiers="1PP1P1P1P"), "xiangqi", True),
        (janggi(turn="b"), "xiangqi", True),
        (janggi(bottom="4K4/RBNA1ABNR", turn="r"), "xiangqi", True),
        ("4k4/9/9/9/9/9/9/1B1B5/9/3K5 w", "xiangqi", True),
        ("3k5/9/9/9/9/9/9/1B7/4K4/9 w", "xiangqi", True),
        ("4k4/9/9/9/9/9/9/9/9/1B1K5 w", "xiangqi", True),
        # One stray elephant is only a mistake.
        ("4k4/9/9/9/9/9/9/1B7/9/3K5 w", "xiangqi", False),
        # These cannot be janggi either, or are ordinary xiangqi.
        (janggi(bottom="4K4/RBNA1ABNP", soldiers="P1P1P1P2"), "xiangqi", False),
        (janggi(bottom="4K4/RBBA1ABNR"), "xiangqi", False),
        (janggi(bottom="4K4/RN1A1A1NR"), "xiangqi", False),
        (janggi("rnbakabnr/9", "9/RNBAKABNR"), "xiangqi", False),
    ],
)
def test_janggi_or_xiangqi(text, game, is_named):
    reading = feen.read(text)
    assert (reading.record.game.id, "janggi" in all_notes(reading)) == (game, is_named)


def test_a_label_that_is_taken_for_a_game_is_noted():
    assert "GameAssumed" in codes(feen.read(f"Antichess: {BARE_KINGS} w - -").notes)
    assert "GameAssumed" not in codes(feen.read(f"Capablanca: {BARE_KINGS} w - -").notes)


def test_startpos_is_the_named_games():
    record = feen.read("position startpos moves 5d5c", game="minishogi").record
    assert feen.to_sfen(record) == "rbsgk/4p/P4/5/KGSBR w - 2"


def test_a_board_with_no_king_is_taken_for_a_game_that_has_none():
    assert "K" not in feen.read("ppppp/5/5/5/5/PPPPP w - - 0 1").record.game.pieces


@pytest.mark.parametrize(("format", "game"), [("fairy", "chess"), ("fairy", "shogi")])
def test_startpos_is_in_the_format_that_was_asked_for(format, game):
    reading = feen.read("startpos", format, game)
    assert (reading.format, reading.position) == (format, feen.start_position(game))

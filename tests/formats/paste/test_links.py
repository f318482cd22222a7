"""Links as lila, lishogi and pychess build and read them. A link is only text here."""

from urllib.parse import quote

import chess
import pytest

import feen
from tests.helpers import CHESS_FEN, SHOGI_SFEN, codes, marked, messages, refusal

PGN = "https://lichess.org/analysis/pgn/"
MOVES = ["e4", "d5", "Bb5+", "c6", "exd5", "Nf6", "dxc6", "a6", "cxb7+", "axb5", "bxa8=Q"]
ROOK = "k7/8/8/8/8/8/8/K6R"
FEN = f"{ROOK} b - - 3 9"
IN_LINK = FEN.replace(" ", "_")
SFEN = "k8/9/9/9/4+P4/9/9/9/8K w - 4"
PROMOTED = SFEN.replace(" ", "_")
CORNER_KINGS = "k7/8/8/8/8/8/8/K7"


def after(moves, fen=chess.STARTING_FEN):
    board = chess.Board(fen)
    for move in moves:
        board.push_san(move)
    return board.fen()


def code_set(reading):
    return {note.code for note in reading.notes}


def said(reading):
    return "; ".join(note.message for note in reading.notes)


@pytest.mark.parametrize(
    "path",
    [
        "_".join(MOVES),
        "+".join(MOVES) + "?color=black",
        quote(" ".join(MOVES)) + "#last",
        "1.%20" + "_".join(map(quote, MOVES)),
    ],
)
def test_a_lichess_links_moves_are_played_and_kept(path):
    reading = feen.read(PGN + path)
    assert (feen.to_fen(reading.record), "ExtrasDropped" in code_set(reading)) == (after(MOVES), False)
    assert [node.move for node in reading.tree.main_line()] == MOVES
    assert feen.to_fen(feen.read(PGN + path, ply=2).record) == after(MOVES[:2])


@pytest.mark.parametrize("ply", [0, 1, 4, 11, 99])
def test_the_fragment_is_the_ply_that_the_page_opens_at(ply):
    link = f"lichess.org/analysis/pgn/{'_'.join(MOVES)}?color=black#{ply}"
    reading = feen.read(link)
    assert (feen.to_fen(reading.record), len(reading.tree.main_line())) == (after(MOVES[:ply]), len(MOVES))
    assert (f"ply {ply} of 11" if ply < 11 else "after the last move") in said(reading)
    asked = feen.read(link, ply=4)
    assert (feen.to_fen(asked.record), "link opens" in said(asked)) == (after(MOVES[:4]), False)


@pytest.mark.parametrize(("fragment", "played"), [("", 2), ("#60", 1), ("#5", 0)])
def test_a_link_may_hold_a_whole_pgn_and_counts_plies_from_move_one(fragment, played):
    fen = f"{ROOK} b - - 0 30"
    reading = feen.read(PGN + quote(f'[FEN "{fen}"]\n\n30... Kb8 {{é}} (30... Kb7) 31. Rh8+') + fragment)
    assert feen.to_fen(reading.record) == after(["Kb8", "Rh8+"][:played], fen)
    assert [(node.move, node.comment) for node in reading.tree.children] == [("Kb8", "é"), ("Kb7", "")]


def test_faults_in_a_links_moves():
    assert marked(refusal(feen.read, PGN + "e4%20e5%20Nf4")) == "Nf4"
    assert '"?_Nf3" was left out' in said(feen.read(PGN + "e4_e5?_Nf3"))
    assert "no position" in refusal(feen.from_fen, PGN + "e4").message
    assert marked(refusal(feen.read, "lichess.org/analysis/chess960?position=960")) == "960"


@pytest.mark.parametrize("number", [0, 959])
def test_lichess_numbers_chess960s_starts(number):
    reading = feen.read(f"https://lichess.org/analysis/chess960?position={number}")
    assert feen.to_fen(reading.record) == chess.Board.from_chess960_pos(number).fen()
    assert (reading.record.game.id, code_set(reading)) == ("fischerandom", {"Unwrapped"})


@pytest.mark.parametrize(
    ("link", "game"),
    [
        ("lichess.org/analysis/kingOfTheHill?position=3", "kingofthehill"),
        ("lichess.org/editor?variant=horde", "horde"),
        ("lishogi.org/editor/dobutsu?orientation=gote", "dobutsu"),
        ("lishogi.org/analysis/standard", "shogi"),
        ("pychess.org/analysis/xiangqi", "xiangqi"),
    ],
)
def test_a_link_that_names_only_a_variant_is_its_start(link, game):
    reading = feen.read(link)
    assert (reading.record.game.id, reading.position) == (game, feen.start_position(game))
    assert "FieldsAssumed" in code_set(reading)


@pytest.mark.parametrize(
    "link",
    [
        "lichess.org/analysis",
        "lichess.org/analysis/atomic?moves=e2e4",
        "lichess.org/editor?variant=horde and more",
        "pychess.org/editor/chess960",
        "pychess.org/editor/orda",
    ],
)
def test_a_link_whose_position_is_not_known(link):
    assert "holds no position" in refusal(feen.read, link).message


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [
        ("gle/1c1/1C1/ELG b - 1", "rkb/1p1/1P1/BKR_b_-_1"),
        ("1l1/1+C1/3/EL1 b GCe 5", "1k1/1%2BP1/3/BK1_b_RPb_5"),
    ],
)
def test_lishogis_dobutsu_has_shogis_letters(ours, theirs):
    record = feen.read(ours, game="dobutsu").record
    link = f"https://lishogi.org/analysis/dobutsu/{theirs}"
    assert feen.link(record, "lishogi") == link
    for each in link, link.replace("%2B", "+"), f"https://lishogi.org/?sfen={theirs}&variant=7#friend":
        assert feen.read(each).record == record


def test_lishogi_numbers_its_variants():
    names = ["shogi", "minishogi", "chushogi", "annanshogi", "kyotoshogi", "checkshogi"]
    for number, name in enumerate(names, 1):
        sfen = feen.convert("startpos", "sfen", game=name).text.replace(" ", "_")
        assert feen.read(f"lishogi.org/?sfen={sfen}&variant={number}#ai").record.game.id == name


def test_a_lishogi_links_moves():
    link, engine = "lishogi.org/analysis?moves=7g7f_3c3d_8h2b%2B", "position startpos moves 7g7f 3c3d 8h2b+"
    assert feen.read(link).record == feen.read(engine).record
    assert feen.read(link + "#2").record == feen.read(engine, ply=2).record
    set_up = "lishogi.org/analysis/dobutsu/1k1/3/3/1K1_w_Pb_4?moves=B*1b_P%2A3c"
    reading = feen.read(set_up + "#4")
    assert (feen.to_sfen(reading.record), "ply 1 " in said(reading)) == ("1l1/3/3/1L1 w Ce 4", True)
    assert [node.move for node in reading.tree.main_line()] == ["E*1b", "C*3c"]
    assert feen.to_sfen(feen.read(set_up, ply="last").record) == "1l1/2e/C2/1L1 w - 6"


@pytest.mark.parametrize(
    ("path", "game"),
    [
        ("analysis/atomic960", "atomic"),
        ("editor/chess960", "fischerandom"),
        ("@/Fairy-Stockfish/challenge/antichess", "antichess"),
    ],
)
def test_pychess_names_the_game_in_its_path(path, game):
    assert feen.read(f"https://www.pychess.org/{path}?fen={ROOK}_b_-_-_0_1").record.game.id == game


@pytest.mark.parametrize(
    ("link", "what"),
    [
        ("https://lichess.org/analysis/pgn/e4_e5", "the moves were"),
        ("lichess.org/fr/analysis/pgn/e4+e5#1", "the moves were"),
        (f"https://lichess.org/analysis/{IN_LINK}", "the position was"),
        ("https://lichess.org/analysis/horde", "the position was"),
    ],
)
def test_a_note_says_what_was_read_from_a_link(link, what):
    assert messages(feen.read(link), "Unwrapped") == [f"{what} read from a link"]


def test_a_link_with_moves_is_not_said_to_be_the_start():
    assert messages(feen.read("lishogi.org/analysis?moves=7g7f"), "FieldsAssumed") == []


@pytest.mark.parametrize(
    "link",
    [
        f"https://lichess.org/editor/{FEN.replace(' ', '+')}",
        f"https://LICHESS.org/editor/{FEN.replace(' ', '+')}",
        f"https://example.org/?fen={FEN.replace(' ', '+')}",
        f"https://example.org/#/{IN_LINK}",
        f"https://example.org/board?{IN_LINK}",
        f"https://example.org/?fen={IN_LINK}&clock=50&move=70&game=atomic",
        f"https://example.org/play/atomic?fen={IN_LINK}",
    ],
)
def test_links_that_hold_only_a_chess_position(link):
    record = feen.read(link).record
    assert (feen.to_fen(record), record.game.id) == (FEN, "chess")


@pytest.mark.parametrize(
    "link",
    [
        f"https://lichess.org/editor/{FEN.replace(' ', '+')}",
        f"https://example.org/?fen={FEN.replace(' ', '+')}",
        f"https://lichess.org/editor?variant=atomic&fen={IN_LINK}",
    ],
)
def test_the_shortcut_reads_a_links_position_as_its_own_game(link):
    assert feen.from_fen(link) == feen.from_fen(FEN)


@pytest.mark.parametrize(
    "link",
    [
        f"https://lishogi.org/analysis/{PROMOTED}",
        f"https://lishogi.org/?sfen={SFEN.replace(' ', '+')}",
        f"https://example.org/?sfen={SFEN.replace(' ', '+')}",
        f"https://example.org/?fen={SFEN.replace(' ', '+')}",
        f"https://example.org/#{PROMOTED}",
    ],
)
def test_a_plus_on_a_shogi_board_is_a_promotion(link):
    assert feen.to_sfen(feen.read(link).record) == SFEN
    if "?fen" not in link:
        assert feen.to_sfen(feen.from_sfen(link), move_number=4) == SFEN


def test_a_plus_is_no_space_where_the_link_has_other_spaces():
    fen = f"{ROOK} w - - 2+1 0 9"
    for space in "_", "%20":
        record = feen.read(f"https://lichess.org/analysis/threeCheck/{fen.replace(' ', space)}").record
        assert record == feen.read(fen).record


def test_a_plus_after_the_fragments_sign_is_never_a_space():
    assert str(feen.read("https://example.org/#k%5E+p/+PK%5E%20/%20J/j").position) == "k^+p/+PK^ / J/j"
    board = SFEN.partition(" ")[0]
    assert feen.read(f"https://example.org/#{board}").position == feen.from_sfen(f"{board} b - 1")


def test_a_lishogi_board_with_no_fields_keeps_its_promotions():
    board = SFEN.partition(" ")[0]
    assert feen.to_sfen(feen.read(f"https://lishogi.org/?sfen={board}").record) == f"{board} b - 1"


def test_a_dot_is_a_plus_only_on_pychess():
    dotted = PROMOTED.replace("+", ".").replace("_w_-_4", "[]_b_-_-_0_2")
    assert feen.read(f"https://www.pychess.org/analysis/shogi?fen={dotted}").position == feen.from_sfen(SFEN)
    epd = f"https://example.org/?fen={ROOK}%20w%20-%20-%20id%20a.b;"
    assert feen.read(epd).record.tags["id"] == "a.b"


def test_dobutsus_letters_are_shogis_only_on_lishogi():
    sfen = "gle/1c1/1C1/ELG b - 1"
    link = "https://example.org/?variant=dobutsu&sfen="
    assert feen.to_sfen(feen.read(link + sfen.replace(" ", "_")).record) == sfen
    assert marked(refusal(feen.read, link + "rkb/1p1/1P1/BKR_b_-_1")) == "r"


@pytest.mark.parametrize("site", ["example.org/", "lichess.org/analysis"])
def test_moves_in_another_sites_link_are_left_out_with_a_note(site):
    reading = feen.read(f"https://{site}?fen={CHESS_FEN.replace(' ', '_')}&moves=e2e4")
    assert (reading.tree.main_line(), feen.to_fen(reading.record)) == ((), chess.STARTING_FEN)
    assert messages(reading, "ExtrasDropped") == ["the link's moves were left out"]


def test_the_shortcut_does_not_play_a_links_moves():
    link = f"https://lishogi.org/analysis/{SHOGI_SFEN.replace(' ', '_')}?moves=7g7f"
    assert feen.from_sfen(link) == feen.start_position("shogi")


def test_the_editors_own_link_has_counters_after_the_position():
    reading = feen.read("https://example.org/#k%5E7/8/8/8/8/8/8/K%5E6R%20/%20w/W&clock=3&move=9")
    assert (feen.to_fen(reading.record), "ExtrasDropped" in codes(reading.notes)) == (FEN, False)


@pytest.mark.parametrize(
    ("link", "message", "place"),
    [
        (f"https://lichess.org/editor/{IN_LINK}?fen=8/8", "two positions", "8/8"),
        (f"https://example.org/?fen={IN_LINK}&next=/{ROOK}", "two positions", f"/{ROOK}"),
        (f"https://example.org/ or ?fen={IN_LINK}", "more text", f"or ?fen={IN_LINK}"),
        (f"https://example.org/?fen={IN_LINK}&a=1 and so on", "more text", "and so on"),
    ],
)
def test_a_link_with_more_than_its_position_is_ambiguous(link, message, place):
    error = refusal(feen.read, link)
    assert (error.code, message in error.message, marked(error)) == ("Ambiguous", True, place)


@pytest.mark.parametrize(
    ("read", "link"),
    [
        (feen.read, "https://lichess.org/analysis#12"),
        (feen.from_fen, "https://lichess.org/analysis/standard"),
        (feen.from_sfen, "https://lishogi.org/analysis?moves=7g7f"),
    ],
)
def test_a_link_with_no_position_is_refused(read, link):
    error = refusal(read, link)
    assert (error.code, "holds no position" in error.message) == ("UnknownFormat", True)


@pytest.mark.parametrize("rest", ["", " *", " 1... Kb8"])
def test_a_links_pgn_may_set_up_a_position(rest):
    board = chess.Board(FEN)
    if "Kb8" in rest:
        board.push_san("Kb8")
    link = "https://lichess.org/analysis/pgn/" + quote(f'[FEN "{FEN}"]{rest}')
    assert feen.to_fen(feen.read(link).record) == board.fen()


def test_a_links_pluses_are_spaces_only_between_fields():
    link = "https://example.org/?sfen=8k/9/7+P1/9/9/9/9/9/9+b+G+1"
    assert feen.convert(link, "sfen").text == "8k/9/7+P1/9/9/9/9/9/9 b G 1"


def test_from_fen_reads_a_links_board_as_chess_whatever_variant_it_names():
    link = "https://lichess.org/editor/k6R/8/8/8/8/8/8/K7_b_-_-_0_1?variant=antichess"
    assert str(feen.from_fen(link)) == "-k^6R/8/8/8/8/8/8/K^7 / w/W"


def test_pychesss_shuffled_variant_is_its_fixed_one_with_a_note():
    reading = feen.read(f"https://www.pychess.org/editor/losers960?fen={CORNER_KINGS}_w_-_-_0_1")
    assert (reading.record.game.id, '"losers960", was taken for' in str(reading.notes)) == ("losers", True)

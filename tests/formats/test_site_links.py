"""Links as lila, lishogi and pychess build and read them, by their routes and controllers."""

from urllib.parse import quote

import chess
import pytest

import feen
from tests.helpers import marked, refusal

PGN = "https://lichess.org/analysis/pgn/"
MOVES = ["e4", "d5", "Bb5+", "c6", "exd5", "Nf6", "dxc6", "a6", "cxb7+", "axb5", "bxa8=Q"]
ROOK = "k7/8/8/8/8/8/8/K6R"


def after(moves, fen=chess.STARTING_FEN):
    board = chess.Board(fen)
    for move in moves:
        board.push_san(move)
    return board.fen()


def codes(reading):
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
    assert (feen.to_fen(reading.record), "ExtrasDropped" in codes(reading)) == (after(MOVES), False)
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
    assert (reading.record.game.id, codes(reading)) == ("fischerandom", {"Unwrapped"})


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
    assert "FieldsAssumed" in codes(reading)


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
    ("site", "fen", "is_advised"),
    [
        ("?", chess.STARTING_FEN, True),
        ("https://www.pychess.org/abcd1234", chess.Board.from_chess960_pos(7).fen(), True),
        ("?", after(["a3", "a6"]), False),
    ],
)
def test_a_fen_tag_that_is_a_start_says_how_to_get_the_last_position(site, fen, is_advised):
    reading = feen.read(f'[Site "{site}"]\n[Variant "Chess960"]\n[FEN "{fen}"]\n\n1. e4 *')
    assert (feen.to_fen(reading.record), "--ply last" in said(reading)) == (fen, is_advised)

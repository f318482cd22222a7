"""`Record.play` and its kin, and what is said of a move that cannot be played."""

import random
import subprocess
import sys

import pytest

import feen
from tests.helpers import CHESS_FEN, XIANGQI_FEN, marked, refusal
from tests.invariants import check_moves


def record(text):
    """A text with a game's name in front, or only the name, for its start."""
    name, _, fen = text.rpartition(": ")
    if "/" not in text:
        return feen.read("startpos", game=text).record
    return feen.read(fen, game=name or None).record


@pytest.mark.parametrize(
    ("start", "moves", "words"),
    [
        ("chess", "Zf3", "Chess has no such piece"),
        ("4k3/8/8/8/8/8/8/4K3 w - -", "Qd4", "no queen can make: the side to move has no such piece"),
        ("chess", "Ncf3", "has no such piece there"),
        ("chess", "e3e4", "starts from an empty square"),
        ("chess", "e7e5", "the side that is not to move"),
        ("chess", "Bc4", "no bishop can make: the way is blocked"),
        ("chess", "Nd4", "none can reach d4"),
        ("chess", "g1g3", "no knight can make: it does not move that way"),
        ("chess", "Nd2", "lands on a piece of its own side"),
        ("chess", "e4 e5 e5", "the way is blocked, and it does not capture that way"),
        ("chess", "e4 a6 exd5", "there is nothing to capture there"),
        ("chess", "e3 a6 e5", "it does not move that way from e3"),
        ("chess", "e2e9", "off the board"),
        ("chess", "hello", 'is not a chess move such as "e2e4" or "Nf3"'),
        ("chess", "--", "is a pass, which Chess does not allow"),
        ("chess", "e2e4,e4e5", "puts down a wall, which no move of Chess does"),
        ("chess", "Nf3 a6 d3 a5 Nd2", "is ambiguous: it could be made from b1 or f3"),
        ("4r2k/8/8/8/8/8/4N3/4K3 w - -", "Nc3", "leaves the king in check from e8"),
        ("8/8/8/K1pP3r/8/8/8/7k w - c6", "dxc6", "nothing to capture"),
        ("5r1k/8/8/8/8/8/8/4K2R w K -", "O-O", "castles through check"),
        ("4r2k/8/8/8/8/8/8/4K2R w K -", "O-O", "castles out of check"),
        ("k5r1/8/8/8/8/8/8/4K2R w K -", "e1g1", "castles into check"),
        ("k7/8/8/8/8/8/8/RN2K3 w Q -", "O-O-O", "castles past a piece: the way is blocked"),
        ("k7/8/8/8/8/8/8/4K2R w - -", "O-O", "without the right"),
        ("k7/8/8/8/8/8/8/4K2R w - -", "e1g1", "without the right"),
        ("makruk", "O-O", "Makruk has no castling"),
        ("k7/7P/8/8/8/8/8/4K3 w - -", "h8", "does not say what the pawn becomes"),
        ("k7/7P/8/8/8/8/8/4K3 w - -", "h8=K", "no pawn can become (king)"),
        ("antichess: 8/8/8/3p4/4P3/8/8/8 w - -", "e5", "a capture is forced: there is one on d5"),
        ("racingkings: 8/8/8/8/8/k7/8/1R5K w - -", "Ra1", "gives check, which no move may in Racing Kings"),
        ("atomic: 7k/8/8/8/8/8/3p4/3QK3 w - -", "Qxd2", "would destroy its own king"),
        ("atomar: 8/8/8/4k3/4K3/8/8/8 w - -", "Kxe5", "captures a king with a king"),
        ("k7/8/8/8/8/8/8/4K3[P] w - -", "P@h8", "drops a pawn on h8, where it may not be put"),
        ("k7/8/8/8/8/8/8/4K3[P] w - -", "N@h4", "not in hand"),
        ("k7/8/8/8/8/8/8/4K3[P] w - -", "P@h4=Q", "promotes a piece that it drops"),
        ("placement", "e4", "the pieces in hand must be put on the board first"),
        ("placement", "B@a1 B@a8 B@c1", "bishops on squares of different colours"),
        ("sittuyin", "R@a2", "drops a chariot on a2, where it may not be put"),
        ("sittuyin: 7k/8/2P5/8/8/8/8/KF6[] w - -", "c6c6f", "still has a general"),
        ("sittuyin: 7k/8/8/2P5/P7/8/8/K7[] w - -", "c5c5f", "a pawn on the far diagonals"),
        ("seirawan", "H@e4", "can only come in behind a piece"),
        ("seirawan", "Nf3 a6 Nd4/H", "only a piece's first move"),
        ("seirawan", "Nf3/H a6 Nc3/H", "brings in a hawk, and there is none in hand"),
        ("duck", "e4", "does not say where the duck goes"),
        ("duck", "e4,e7", "puts the duck on e7, which is not empty"),
        ("duck", "e4,e6 e5,a3", "the way is blocked"),
        ("duck", "e4,e6 e6,a3", "lands on e6, where the way is blocked"),
        ("amazons", "d1d2,d2a3", "puts the arrow on a3, where it may not go"),
        ("ataxx", "P@d4", "touches none of its own side"),
        ("ataxx", "g1g1", "only a side with no move"),
        ("breakthrough", "a2a3q", "cannot promote"),
        (
            "grand: 9k/P9/10/10/10/10/10/10/10/Q8K w - -",
            "a10=Q",
            "promotes to a queen, and its side has lost none",
        ),
        ("makpong: 4k3/8/8/8/8/8/8/r2K4 w - -", "Kd2", "flees from check"),
        ("grasshopper", "Gaa5", "must jump over exactly one piece, and land just behind it"),
        ("4k4/9/9/9/9/9/4P4/9/4K4 b P 1", "P*5e", "already has an unpromoted pawn"),
        ("8k/9/8G/9/9/9/9/9/K6R1 b P 1", "▲１二歩", "gives checkmate by dropping a pawn"),
        ("4k4/9/9/9/9/9/9/9/4K4 b N 1", "N*1b", "drops a knight on 1二, where it may not be put"),
        ("shogi", "▲５八金", "could be made from 4九 or 6九"),
        ("shogi", "△３四歩", "the side that is not to move"),
        ("shogi", "▲５五角", "no bishop can make: the way is blocked"),
        ("shogi", "▲同歩", "says 同, but no move came before it"),
        ("shogi", "7g7f-", "is not a shogi move"),
        ("shogi", "c3c4-", "demotes a piece that is not promoted"),
        ("dobutsu: l2/2C/3/2L b - 1", "1b1a", "does not promote, and in Dobutsu shogi it must"),
        ("3k5/9/9/9/9/9/9/9/9/4K4 w", "K5=6", "leaves the generals facing each other"),
        ("3k5/9/9/9/9/9/9/9/9/5K3 w", "K4=3", "no general can make: it may not go to g1"),
        ("xiangqi", "H2+4", "no horse can make: the way is blocked"),
        ("xiangqi", "炮二进五", "must jump over exactly one piece"),
        ("xiangqi", "车一退一", "would leave the board"),
        ("xiangqi", "炮三平五", "has no such piece there"),
        ("3k5/9/9/9/9/R8/9/R8/9/4K4 w", "车九平八", "could be made from a3 or a5"),
        ("janggi: 4k4/9/9/9/9/R8/9/9/4K4/9 w", "Ra6", "bikjang"),
        ("janggi", "b3b9", "can neither jump over nor capture a cannon"),
    ],
)
def test_an_illegal_move_is_refused_with_the_reason(start, moves, words):
    error = refusal(record(start).play, *moves.split())
    assert (error.code, marked(error), words in error.message) == ("InvalidMove", moves.split()[-1], True), (
        error
    )


def test_one_of_several_moves_is_named_by_its_number():
    assert refusal(record("chess").play, "e4", "e4").message.startswith('move 2, "e4", ')
    assert refusal(record("chess").play, "e5").message.startswith('"e5" is a move that no pawn can make')


@pytest.mark.parametrize(
    ("name", "notations"),
    [
        ("chess", "san uci"),
        ("makruk", "san uci"),
        ("shogi", "ki2 kif csa usi uci"),
        ("torishogi", "usi uci"),
        ("dobutsu", "usi uci ki2 kif"),
        ("okisakishogi", "usi uci"),
        ("xiangqi", "wxf chinese iccs san uci"),
        ("janggi", "san uci"),
        ("amazons", "uci"),
        ("chushogi", ""),
    ],
)
def test_a_games_notations(name, notations):
    assert feen.find_game(name).notations == tuple(notations.split())


def test_a_move_that_is_legal_in_two_notations_is_uci():
    start = record("3k5/9/9/9/9/9/9/9/R8/R3K4 w")
    assert feen.to_xiangqi_fen(start.play("a1b1")).startswith("3k5/9/9/9/9/9/9/9/R8/1R2K4 b")
    assert feen.to_xiangqi_fen(start.play("a1b1", notation="iccs")).startswith("3k5/9/9/9/9/9/9/9/1R7/R3K4 b")
    assert record("xiangqi").play("h2e2") == record("xiangqi").play("h3e3")


SOLDIERS = "3k5/9/2P1P4/2P1P4/4P4/9/9/9/9/5K3 w"


@pytest.mark.parametrize(
    ("start", "uci", "chinese", "others"),
    [
        (XIANGQI_FEN, "h3e3", "炮二平五", "C2=5 c2.5 砲2平5 H2-E2 Che3"),
        (XIANGQI_FEN, "b1c3", "马八进七", "H8+7 N8+7 傌八進七 Hc3 Nc3"),
        (XIANGQI_FEN.replace(" w ", " b "), "h10g8", "马８进７", "h8+7 馬8進7"),
        (XIANGQI_FEN.replace(" w ", " b "), "a10a8", "车１进２", "R1+2"),
        ("3k5/9/9/9/9/R8/9/R8/9/4K4 w", "a5d5", "前车平六", "R+=6 +R=6"),
        ("3k5/9/9/9/9/R8/9/R8/9/4K4 w", "a3a2", "后车退一", "R--1 -R-1 後車退一"),
        ("3k5/9/r8/9/r8/9/9/9/9/4K4 b", "a6b6", "前车平２", "R+=2"),
        ("3k5/9/9/9/9/2B6/9/9/9/2B1K4 w", "c5a3", "相七退九", "E7-9 B7-9 前相退九"),
        ("3k5/9/4P4/4P4/4P4/9/9/9/9/5K3 w", "e7d7", "中兵平六", "25=6 二兵平六"),
        (SOLDIERS, "e8f8", "前五平四", "15=4 前兵五平四 一兵平四 +5=4"),
        (SOLDIERS, "c7b7", "后七平八", "27=8 五兵平八"),
    ],
)
def test_xiangqis_spellings(start, uci, chinese, others):
    start = record(start)
    assert start.legal_moves("chinese")[start.legal_moves("uci").index(uci)] == chinese
    assert {start.play(text) for text in (chinese, *others.split())} == {start.play(uci)}


@pytest.mark.parametrize(
    ("written", "usi"),
    [
        ("７六歩 ３四歩 ２二角成 同銀", "7g7f 3c3d 8h2b+ 3a2b"),
        ("☗76歩 ☖34歩 ☗22角生 ☖22同銀", "7g7f 3c3d 8h2b 3a2b"),
        ("▲７八銀上 △３二金左 ▲４八金直", "7i7h 4a3b 4i4h"),
    ],
)
def test_ki2_as_people_write_it(written, usi):
    assert record("shogi").play(*written.split()) == record("shogi").play(*usi.split())


def test_tags_stay_and_counters_follow():
    after = record('4k3/8/8/8/8/8/8/R3K3 b - - hmvc 7; fmvn 30; id "x";').play("Kd8", "Ra2")
    assert feen.write(after, "epd").text == '3k4/8/8/8/8/8/R7/4K3 b - - hmvc 9; fmvn 31; id "x";'
    start = record(CHESS_FEN)
    assert start.play() is start


@pytest.mark.parametrize(
    ("before", "moves", "after"),
    [
        ("4k^4/9/9/9/9/9/9/9/4K^'4 / J/j", "5i4h 5a5b", "9/4k^4/9/9/9/9/9/5K^'3/9 / J/j"),
        ("4k^3/8/8/8/8/8/8/R3K^3 p/2N C/c", "Ra8+", "R3-k^3/8/8/8/8/8/8/4K^3 p/2N c/C"),
        ("4k^3/8/8/8/8/8/8/4K2+R / W/w", "O-O", "4k^3/8/8/8/8/8/8/5RK1 / w/W"),
        ("4k^3/8/+P7/8/8/8/8/3K^4 / S/s", "Mb7", "4k^3/1+P6/8/8/8/8/8/3K^4 / s/S"),
        ("3g^5/9/9/s8/S8/9/9/9/9/4G^4 / C/c", "a6a7", "3g^5/9/9/S8/9/9/9/9/9/4G^4 / c/C"),
    ],
)
def test_what_feen_says_beyond_the_plain_pieces_is_kept(before, moves, after):
    assert str(record(before).play(*moves.split())) == after


def test_shredders_letters_are_rights_to_castle_in_seirawan():
    start = record("seirawan: 4k3/8/8/8/8/8/8/1R3K1R[H] w BFH - 0 1")
    assert feen.write(start.play("O-O/Hh1"), "fairy").text == "4k3/8/8/8/8/8/8/1R3RKH[] b - - 1 1"
    later = start.play("Rb2/H", "Kd8")
    assert ("O-O" in later.legal_moves(), "O-O-O" in later.legal_moves()) == (True, False)


def test_pockets_in_a_game_that_has_none():
    after = record("3check: 4k3/8/8/8/8/8/p7/R3K3[] w - - 3+3 0 1").play("Rxa2", "Kd8", "P@c7+")
    assert feen.to_fen(after) == "3k4/2P5/8/8/8/8/R7/4K3[] b - - 2+3 0 2"


@pytest.mark.parametrize(
    ("unknown", "words"),
    [
        (lambda: record("chushogi"), "Chu shogi: its lions move twice"),
        (lambda: record("2/2 / W/w"), "the moves of this game"),
        (
            lambda: record("chess").replace(position=feen.parse("k^1/1K^ / W/w")),
            "Chess here: this is not its board",
        ),
        (
            lambda: record("chess").replace(position=record("chess").position.board_diff({"e4": "X"})),
            "piece on e4",
        ),
        (lambda: record("shogi").replace(position=feen.parse(f"{'9/' * 8}9 X/ J/j")), "piece in hand"),
        (
            lambda: record("chushogi").replace(
                position=feen.start_position("chushogi").board_diff({"e6": "Z'"})
            ),
            "its lions move twice",
        ),
    ],
)
def test_where_the_moves_are_not_known(unknown, words):
    start = unknown()
    for ask in (
        start.legal_moves,
        lambda: start.play("e4"),
        lambda: start.is_check,
        lambda: start.is_checkmate,
    ):
        error = refusal(ask)
        assert (error.code, words in error.message) == ("UnknownMoves", True), error


def test_wrong_arguments():
    start = record("chess")
    assert 'no notation "usi"; choose san or uci' in refusal(start.legal_moves, "usi").message
    assert refusal(start.play, "e4", notation="uci").code == "InvalidMove"
    for call in lambda: start.play(["e4"]), lambda: start.legal_moves(1):
        with pytest.raises(TypeError, match="expected a"):
            call()


def test_importing_feen_makes_no_tables():
    script = "import feen, sys; feen.games(); print(sum('_generator' in vars(game) for game in feen.games()))"
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "0\n"


@pytest.mark.parametrize("game", [game for game in feen.games() if game.notations], ids=lambda game: game.id)
def test_damaged_moves_raise_nothing_but_invalid_move(game):
    rng, start, texts = random.Random(game.id), record(game.id), []
    spellings = [text for notation in game.notations for text in rng.sample(start.legal_moves(notation), 1)]
    letters = "".join(spellings) + "abehl0189+-=@*/,KQPHO同成打右前平"
    for text in spellings * 6:
        at = rng.randrange(len(text) + 1)
        texts.append(text[:at] + rng.choice(letters) + text[at + rng.randrange(2) :])
    for text in [*texts, "O-O/Ha1", "e1h1q", "a1a1", "K@a3,b3", "+P@c3", "a2a3,a3a3", "P@a3,a3a4"]:
        if not (game._rules.walls and text in start.legal_moves("uci")):
            check_moves(game, [text])


def test_a_pawns_move_without_a_file_is_no_capture():
    assert refusal(record("chess").play, "e4", "d5", "d5").code == "InvalidMove"


def test_a_stone_is_not_put_on_another():
    assert refusal(record("ataxx").play, "P@a1").message.endswith("drops onto an occupied square")


def test_only_a_capture_petrifies():
    start = record("petrified")
    assert (start.play("Nf3").walls, start.play("Nf3", "e5", "Nxe5").walls) == (set(), {"e5"})

"""Finding games, telling them from a text, and Sanki."""

import pickle
import subprocess
import sys

import pytest

import feen
from tests.cli.running import feen as run
from tests.helpers import CHESS_FEN, SHOGI_SFEN, XIANGQI_FEN, codes, marked, refusal

CAPABLANCA = "rnabqkbcnr/pppppppppp/10/10/10/10/PPPPPPPPPP/RNABQKBCNR w KQkq - 0 1"
OGI = "-rnbik^bn-r/+f+f+f+f+f+f+f+f/8/8/8/8/+F+F+F+F+F+F+F+F/-RNBIK^BN-R / J/j"
XIONGQI = "-rnbeg^bn-r/+s+s+s+s+s+s+s+s/8/8/8/8/+S+S+S+S+S+S+S+S/-RNBEG^BN-R / C/c"


@pytest.mark.parametrize(
    ("name", "id"),
    [
        ("chess960", "fischerandom"),
        ("threeCheck", "3check"),
        ("KING OF THE HILL", "kingofthehill"),
        ("normal", "chess"),
        ("mini", "minishogi"),
        ("Ōgi", "ogi"),
    ],
)
def test_aliases(name, id):
    game = feen.find_game(name)
    assert game.id == id
    assert pickle.loads(pickle.dumps(game)) is game


def test_a_wrong_name_offers_the_nearest():
    error = refusal(feen.read, CHESS_FEN, game="capablanka")
    assert (error.code, "did you mean capablanca" in error.message) == ("UnknownGame", True)


def test_a_chess_user_does_not_load_the_catalogue():
    script = f"import sys, feen; feen.to_svg(feen.read('{CHESS_FEN} moves e2e4').record); print(*sys.modules)"
    assert "_family" not in subprocess.check_output([sys.executable, "-c", script], text=True)


@pytest.mark.parametrize(
    ("text", "id", "notes"),
    [
        (CHESS_FEN, "chess", ""),
        (CHESS_FEN.replace("KQkq", "-"), "chess", ""),
        (CHESS_FEN.replace("KQkq", "HAha"), "fischerandom", ""),
        (CHESS_FEN.replace(" w", "[] w"), "crazyhouse", ""),
        (CHESS_FEN.replace(" w", "/Nq w"), "crazyhouse", "GameAssumed"),
        (CHESS_FEN.replace("0 1", "3+3 0 1"), "3check", ""),
        (CAPABLANCA, "capablanca", "GameAssumed"),
        (
            "rnba1abnr/4k4/1c5c1/p1p1p1p1p/9/9/P1P1P1P1P/1C5C1/4K4/RNBA1ABNR w - - 0 1",
            "janggi",
            "GameAssumed",
        ),
        ("rbsgk/4p/5/P4/KGSBR b - 1", "minishogi", "GameAssumed"),
        ("8/8/8/8/8/8/krbnNBRK/qrbnNBRQ w - - 0 1", "racingkings", "GameAssumed"),
        ("startpos moves h2e2 h9g7", "xiangqi", "MovesPlayed"),
        (
            f"https://lichess.org/analysis/atomic/{CHESS_FEN.replace(' ', '_')}",
            "atomic",
            "Unwrapped SpacingFixed",
        ),
        (OGI, "ogi", ""),
        (XIONGQI, "xiongqi", ""),
        ("4/4 / W/w", "custom", ""),
        ("8/8/8/8/8/8/8/F7 / J/c", "mixed", ""),
        ("rnsmk^snr/8/pppppppp/8/8/PPPPPPPP/8/RNSK^MSNR / M/m", "makruk", ""),
        ("k^7/8/8/8/8/8/8/K^7 / CHESS/chess", "chess", "CharactersReplaced"),
    ],
)
def test_telling_the_game(text, id, notes):
    assert feen.read(text).record.game.id == id
    assert codes(feen.convert(text, feen.read(text).format).notes).startswith(notes)
    assert ("GameAssumed" in codes(feen.read(text).notes)) == ("GameAssumed" in notes)


@pytest.mark.parametrize(
    ("fen", "family"),
    [
        ("r1bqkbnr/pppp1ppp/2n5/4p3/4P3/5N2/PPPP1PPP/RNBQKB1R w KQkq - 2 3", {"chess"}),
        ("8/5k2/8/8/8/2R5/1K6/8 b - - 0 60", {"chess"}),
        (SHOGI_SFEN.replace("9/PPPPPPPPP", "2P6/PP1PPPPPP"), {"shogi"}),
        (XIANGQI_FEN.replace("1C5C1", "1C2C4"), {"xiangqi"}),
    ],
)
def test_a_slip_is_never_a_variant(fen, family):
    board, _, fields = fen.partition(" ")
    ranks = board.split("/")
    slips = [board[:at] + new + board[at + 1 :] for at in range(len(board)) for new in ("", *"aAcEhMsSfF*1")]
    slips += [
        "/".join(ranks[:at] + ranks[at : at + 1] * times + ranks[at + 1 :])
        for at in range(8)
        for times in (0, 2)
    ]
    for slip in slips:
        try:
            assert feen.read(f"{slip} {fields}").record.game.id in family, slip
        except feen.FeenError:
            continue


@pytest.mark.parametrize(
    ("text", "game", "code", "span", "words"),
    [
        (CAPABLANCA.replace("RNA", "RNZ"), "capablanca", "InvalidPieceToken", "Z", "Capablanca chess"),
        (
            CHESS_FEN,
            "capablanca",
            "UnsupportedShape",
            CHESS_FEN.split()[0],
            "Capablanca chess has 8 ranks of 10",
        ),
        ("4k/5/5/5/K3N b - 1", "minishogi", "InvalidPieceToken", "N", "Minishogi"),
        ("4k^/5/5/5/K^3N / J/j", "minishogi", "UnsupportedPiece", "N", "Minishogi has no piece N"),
        (CHESS_FEN.replace("RNBQ", "RNBA"), None, "InvalidPieceToken", "A", "name the game"),
    ],
)
def test_what_a_game_lacks_is_pointed_at(text, game, code, span, words):
    error = refusal(feen.read, text, game=game)
    assert (error.code, marked(error)) == (code, span)
    assert words in error.message


def test_a_designers_own_game():
    text = "12/z10+y/*X~10[Zy] b Aa a2b2 3+1 5 9"
    assert feen.convert(text, "fairy", "fairy") == feen.Writing(text, ())
    assert feen.convert("k1/+K1 w - - 0 1", "fairy", "fairy").text == "k1/+K1 w - - 0 1"
    assert str(feen.read(text, "fairy").position) == "12/z10+y/1X10 Z/y w/W"


@pytest.mark.parametrize(
    ("text", "site", "link"),
    [
        (f"horde: {CHESS_FEN}", "lichess", f"https://lichess.org/analysis/horde/{CHESS_FEN}"),
        ("4k/5/5/5/K3+P w - 2", "lishogi", "https://lishogi.org/analysis/minishogi/4k/5/5/5/K3%2BP w - 2"),
        (
            "4k/5/5/5/K3+P w - 2",
            "pychess",
            "https://www.pychess.org/analysis/minishogi?fen=4k/5/5/5/K3.P%5B%5D b - - 0 1",
        ),
    ],
)
def test_links(text, site, link):
    record = feen.read(text).record
    assert feen.link(record, site) == link.replace(" ", "_")
    back = feen.read(feen.link(record, site)).record
    assert (back.game, back.position) == (record.game, record.position)


def test_a_site_that_lacks_the_game():
    assert refusal(feen.link, feen.start_position("xiangqi"), "lichess").message == (
        "lichess does not have Xiangqi; try pychess"
    )


@pytest.mark.parametrize(
    ("start", "changes", "expected"),
    [
        (OGI, {"f1": None, "g1": None}, {"h1": "+R", "a1": "-R"}),
        (OGI, {"f3": "i"}, {"e1": "-K^"}),
        (OGI, {"e2": "F"}, {"e2": "F"}),
        (OGI, {"e2": None, "e3": "+F"}, {"e3": "F"}),
        (XIONGQI, {"d3": "e"}, {"e1": "-G^"}),
        (XIONGQI, {"e2": None, "e7": None}, {"e1": "-G^", "e8": "-g^"}),
        (XIONGQI, {"e1": None, "e3": "G^"}, {"a1": "R", "h8": "-r"}),
        ("k^7/8/8/8/8/8/8/7G^ / C/w", {"a1": "E", "h2": "p"}, {"a8": "-k^", "h1": "G^"}),
    ],
)
def test_sankis_marks_follow_edits(start, changes, expected):
    record = feen.Record(feen.parse(start))
    edited = record.replace(position=record.position.board_diff(changes)).position
    assert {square: str(edited[square]) for square in expected} == expected


def test_the_games_command():
    assert run("games", "minishogi")[1].split()[:3] == ["minishogi", "5x5", "Minishogi"]
    assert len(run("games")[1].splitlines()) == len(feen.games())
    assert "seirawan" in run("games", "hawk")[1]
    status, _, errors = run("games", "capablanka")
    assert (status, "did you mean capablanca" in errors) == (1, True)
    assert run("convert", "--game", "antichess", "k7/8/8/8/8/8/8/K7 w - -")[1] == "k7/8/8/8/8/8/8/K7 / W/w\n"
    assert "did you mean atomic" in run("show", "--game", "atomik", CHESS_FEN)[2]
    flipped = run("convert", "--to", "fen", "--transform", "flip-colors", "k7/8/8/8/8/8/8/KR6 w - - 4 17")
    assert flipped[1] == "kr6/8/8/8/8/8/8/K7 b - - 4 17\n"

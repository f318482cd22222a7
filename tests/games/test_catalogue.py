"""Finding games, telling them from a text, and Sanki."""

import pickle
import re
import subprocess
import sys

import pytest

import feen
from tests.cli.running import feen as run
from tests.editor.driver import Driver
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
        ("baduk", "go"),
        ("chess\n", "chess"),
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


def test_the_editor_and_a_game_of_chess_need_neither_the_catalogue_nor_the_designer():
    script = "import sys, feen, feen._editor; feen.read('1. e4 e5').tree; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True)
    assert "feen._formats.pgn" in loaded.split()
    assert not re.findall(r"\S*_family|\S*designer", loaded)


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
        ("k^7/8/8/8/8/8/8/K^7 /p W/w", "crazyhouse", ""),
        ("k^7/8/8/8/8/8/8/K^7 / C/w", "mixed", ""),
        ("k^7/8/8/8/8/8/8/K^7 / S/m", "makruk", ""),
        ("k^9/10/10/10/10/10/10/K^QAC6 / C/c", "capablanca", ""),
        ("k^4/5/5/5/K^RBNP / C/c", "gardner", ""),
        ("k^8/9/9/9/9/9/9/9/K^8 / S/s", "shogi", ""),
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


def test_a_start_in_feen_is_of_a_game_that_starts_so_unless_it_has_chesss_array():
    def array(position):
        return [piece and piece.letter for piece in position.squares]

    for game in feen.games():
        if array(game.start) != array(feen.start_position("chess")):
            assert feen.Record(game.start).game.start == game.start, game.id


@pytest.mark.parametrize(
    ("text", "title", "is_chequered"),
    [
        ("k^8/9/9/9/9/9/9/9/K^8 / W/j", "Chess against shogi", True),
        ("k^8/9/9/9/9/9/9/9/G^8 / C/j", "Xiangqi against shogi", False),
        ("k^7/8/8/8/8/8/8/K^7 / W/z", "Mixed game", True),
    ],
)
def test_a_mixed_game_is_named_and_drawn_after_its_sides(text, title, is_chequered):
    record = feen.read(text).record
    assert (record.game.title, "#b3936b" in feen.to_svg(record)) == (title, is_chequered)


def test_each_side_of_a_mixed_game_keeps_its_game_through_a_flip():
    record = feen.read("k^8/9/9/9/9/9/9/9/K^8 / W/j").record
    assert record.game == feen.find_game("mixed 9x9 W shogi")
    assert record.flip_colors().game.title == "Shogi against chess"


def test_sankis_rules_hold_only_on_its_board():
    assert (
        bool(feen.find_game("mixed 8x8 chess ogi").checks),
        feen.find_game("mixed 9x9 chess ogi").checks,
    ) == (
        True,
        frozenset(),
    )


@pytest.mark.parametrize("name", ["custom 8x8 w", "custom 8x8 WW", "[a:chess]", "?"])
def test_a_name_that_is_nearly_a_stored_one_is_unknown(name):
    error = refusal(feen.find_game, name)
    assert error.code == "UnknownGame"
    assert ("did you mean" in error.message) != ("load_games" in error.message)


def test_a_name_with_no_letters_is_near_to_none():
    assert "did you mean" not in refusal(feen.find_game, "?").message


def test_a_start_is_found_by_its_game_or_by_a_near_name():
    game = feen.find_game("shogi")
    assert feen.start_position(game) == game.start
    assert "did you mean shogi-rook" in refusal(feen.start_position, "shogi-rock").message


@pytest.mark.parametrize(
    ("text", "pieces"),
    [
        ("k^'8/9/9/9/9/9/9/9/K^G'7 / J/j", ["k", "K", "G'"]),
        ("k^'7/8/8/8/8/8/8/K^7 / W/w", ["k^'", "K"]),
    ],
)
def test_only_shogis_king_is_plain_with_a_prime(text, pieces):
    assert list(feen.read(text).record.pieces().values()) == pieces


def test_a_piece_with_a_prime_is_foreign_to_chess():
    record = feen.Record(feen.parse("k^7/8/8/8/8/8/8/K^R'6 / W/w"), "chess")
    assert "b1 is not one of its own" in refusal(record.legal_moves).message


def edited(text, changes, game=None):
    record = feen.read(text, game=game).record
    return record.replace(position=record.position.board_diff(changes)).position


def test_a_marked_rook_has_its_right_only_on_its_own_square():
    kings = "4k3/8/8/8/8/8/8/4K3 w - - 0 1"
    assert [str(edited(kings, {square: "+R"})[square]) for square in ("h1", "g1")] == ["+R", "R"]
    # One that stood there already may be of a shuffled start.
    assert str(edited("4k3/8/8/8/8/8/8/4K1R1 w - - 0 1", {"g1": "-R"})["g1"]) == "+R"


def test_an_edit_changes_no_sign_that_the_game_has_no_use_for():
    assert str(edited("4k3/8/8/8/8/8/8/4K3 w - - 0 1", {"b1": "+N", "a2": "P"})["b1"]) == "+N"


@pytest.mark.parametrize(
    ("game", "changes", "square", "token"),
    [
        ("capablanca", {"a2": None, "a3": "+P"}, "a3", "P"),
        ("capablanca", {"a1": None, "a3": "-R"}, "a3", "R"),
        ("nocastle", {"a1": "+R"}, "a1", "R"),
    ],
)
def test_a_false_sign_is_taken_off_in_a_variant(game, changes, square, token):
    assert str(edited("startpos", changes, game)[square]) == token


def test_only_one_pawn_can_have_just_stepped_twice():
    record = feen.read("k^7/8/8/-pP-p5/8/8/8/K^7 / W/w").record
    assert [move for move in record.legal_moves() if "x" in move] == ["bxa6"]


@pytest.mark.parametrize("ranks", ["8/3n4/3pP3", "3n4/8/3pP3"])
def test_no_pawn_has_stepped_over_or_from_a_square_that_has_a_piece(ranks):
    assert feen.convert(f"k7/{ranks}/8/8/8/K7 w - d6 0 1", "fen").text.split()[3] == "-"


@pytest.mark.parametrize(
    "game", [game for game in feen.games() if len(game.shape) == 2], ids=lambda game: game.id
)
def test_a_board_names_as_many_files_and_ranks_as_it_has(game):
    board = Driver()("preset", name=game.id)["board"]
    assert (len(board["ranks"]), len(board["files"])) == game.shape


@pytest.mark.parametrize(
    ("game", "is_marked"), [("chess", True), ("antichess", False), ("capablanca", False)]
)
def test_check_is_marked_only_among_chesss_own_pieces_and_rules(game, is_marked):
    rest = feen.find_game(game).shape[1] - 1
    fen = "/".join([f"k{rest}", *[str(rest + 1)] * 6, f"R{rest - 1}K"]) + " b - - 0 1"
    assert str(feen.read(fen, game=game).position).startswith("-k^") == is_marked


@pytest.mark.parametrize(
    ("game", "format"),
    [
        ("antichess", "fen"),
        ("losalamos", "fairy"),
        ("amazon", "fairy"),
        ("xiangqi", "xiangqi"),
        ("supply", "fairy"),
    ],
)
def test_a_game_is_read_in_its_players_dialect(game, format):
    own = Driver()("preset", name=game)["own"]["text"]
    assert feen.read(own, game=game).format == format


def test_a_board_may_be_as_full_as_its_hands_allow():
    """FEEN has room for as many pieces as squares."""
    fen = f"k7/8/8/8/8/8/8/K7[{'P' * 62}] w - - 0 1"
    assert feen.read(fen).position.piece_count == 64

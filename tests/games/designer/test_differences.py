"""Loading a variants.ini says so if, and only if, Fairy-Stockfish plays another game from it."""

import io
import random
import re
import warnings
from itertools import count

import pyffish
import pytest

import feen
from tests.cli.running import feen as run
from tests.editor.driver import Driver
from tests.editor.test_designs import CAMEL, design
from tests.editor.test_lists import opening

_numbers = count()
# The engine's games, without those that tests have added.
ENGINE_GAMES = [name for name in pyffish.variants() if not name.startswith("own")]
MIDDLEGAME = "r3k2r/pP1p1ppp/8/2pPn3/8/5N2/P1P2PPP/R3K2R"
FENS = [f"{MIDDLEGAME} {rest} 0 1" for rest in ("w KQkq c6", "b KQkq -")]


def loaded(text):
    """The games, and the warnings."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        games = feen.load_games(io.BytesIO(text) if isinstance(text, bytes) else io.StringIO(text))
    return games, [str(each.message) for each in caught]


def lines_said(text):
    return [int(re.match(r"line ([0-9]+).*: Fairy-Stockfish ", each)[1]) for each in loaded(text)[1]]


def plays_alike(text, fens):
    """The game `@`, at its start, in these positions, and one capture later."""
    text = text.replace("@", name := f"own-differences{next(_numbers)}")
    pyffish.load_variant_config(text)
    if name not in pyffish.variants():
        return False
    game = next(game for game in loaded(text)[0] if game.id == name)
    pairs = [(feen.start(game), pyffish.start_fen(name), [])]
    pairs += [(feen.read(fen, "fairy", game).record, fen, []) for fen in fens]
    for record, fen, _ in pairs[1:2] if game.pockets else ():
        pairs.append((record.play("f3e5", "e8d8", notation="uci"), fen, ["f3e5", "e8d8"]))
    return all(
        sorted(record.legal_moves("uci")) == sorted(pyffish.legal_moves(name, fen, moves))
        for record, fen, moves in pairs
    )


SPELLINGS = ["{} = {}", "{}={}", "{}  =\t{}", "{} = {} ", "{} = {}\t", "{} = {} # note", "{} = {} ; A note"]
SPELLINGS += [" {} = {}", "\t{} = {}", "{}\t= {}", "{} = {}\r"]
SETTINGS = [
    *("mustCapture = true", "mustCapture = false", "castling = true", "castling = false"),
    *("castlingKingsideFile = h", "castlingQueensideFile = 2", "doubleStepRegionWhite = a2 c*"),
    *("doubleStepRegionWhite = -", "promotionPieceTypes = q n", "promotionLimit = r:2", "promotionRank = 6"),
    *("wazir = n", "king = k", "king = k:KN", "customPiece1 = r:RN", "customPiece25 = r:WW"),
    "startFen = r3k3/8/8/8/8/8/8/4K2R b Kq - 0 1",
]


@pytest.mark.parametrize("setting", SETTINGS)
def test_each_spelling_of_a_line(setting):
    for spelling in SPELLINGS:
        text = "[@:chess]\nenPassantRegion = -\nenPassantTypes = p\n" + spelling.format(*setting.split(" = "))
        fens = [fen.replace("c6", "-") for fen in FENS]
        assert lines_said(text.replace("@", "a")) == [4] * (not plays_alike(text, fens)), text


@pytest.mark.parametrize(
    ("text", "lines"),
    [
        ("# a\r\n[@:chess] # b\r\n  # c = d\r\n\r\nmustCapture = true\r\n", []),
        ("[@:chess]\ncastling = false\n castling = true", [3]),
        ("[@:chess]\ncastling = # to do", [2]),
        ("[@:chess]\nrook = # to do", [2]),
        ("[@:chess]\n knight = n\nmustCapture = true ", [3]),
        ("[@:chess]\n wazir = w\npromotionPieceTypes = w", [2]),
        ("[@:chess]\ncustomPiece1 = n:C # long", []),
        ("[@:chess]\ncustomPiece1 = n:C # Wild", [2]),
        ("[@:chess]\npromotionRegionWhite = *11 *8", [2]),
        ("[@:chess]\npromotionRegionWhite = *8 *11 m1", []),
        ("[@:chess]\nmutuallyImmuneTypes = *", [2]),
        ("[@:chess]\npieceDrops = true\ncapturesToHand = true\ndropNoDoubled = np", [4]),
        ("[@:chess]\nstartFen = 4k3/8/8/8/8/8/8/4K2R  b K - 0 1", [2]),
        ("[@:chess]\nstartFen = 4k3/8/8/8/8/8/8/4K2R w  K - 0 1", [2]),
        ("[@:chess]\nstartFen = 4k3/8/8/8/8/8/8/4K2R w  - - 0 1", []),
        ("[@:chess]\nstartFen = 4k3/8/8/8/8/8/8/R3K3 w K - 0 1", [2]),
        ("[@:chess]\ncastlingRookKingsideFile = g\nstartFen = 4k3/8/8/8/8/8/8/4K2R w K", [2]),
        ("[@:chess]\ncastlingRookKingsideFile = g\nstartFen = 4k3/8/8/8/8/8/8/R3K1RR w KQ", []),
        ("[@:chess]\nstartFen = 4k3/8/8/8/8/8/8/4K3 w KQ - 0 1", []),
        ("[@:chess]\nmaxFile = 12\nmaxRank = 10\nstartFen = k11/12/12/12/12/12/12/12/12/K11 w - - 0 1", []),
        ("[@:chess]\nvariantTemplate = fairy # looks", []),
        (" [@:chess]", [1]),
        ("\ufeff[@:chess]", [1]),
        ("\ufeff# mine\n[@:chess]", []),
        ("# mine\r[@:chess]", [2]),
        ("[@:chess]\rmustCapture = true", [2]),
        ("[@: chess]", [1]),
        ("[@ :chess]", [1]),
        ("[@:Chess]", [1]),
        ("[@:chess960]", [1]),
        ("[@:chess]\n [other:chess]\nmustCapture = true", [2, 3]),
        (" [own-lost:chess]\n[@:own-lost]", [1, 2]),
        ("[@:chess]\nmaxFile = 13\nstartFen = k12/13/13/13/13/13/13/K12", [2]),
        ("[@:chess]\nmaxRank = 11\nstartFen = k7/8/8/8/8/8/8/8/8/8/K7", [2]),
    ],
)
def test_a_file(text, lines):
    text += "\n"
    assert lines_said(text.replace("@", "a")) == lines
    assert plays_alike(text, FENS if "startFen" not in text else []) == (not lines)


@pytest.mark.parametrize(
    ("lines", "words"),
    [
        (
            "mustCapture = true # note",
            'line 2, in [a]: Fairy-Stockfish reads mustCapture = "true # note" as "f',
        ),
        ("stalemateValue = loss ", 'as "none", since it keeps a value\'s comment and spaces'),
        (" nMoveRule = 20", "skips nMoveRule, for the indent"),
        ("customPiece1 = n:DD", 'gives customPiece1 = "n:DD" no moves'),
        ("customPiece1 = n:WDD", "fewer moves"),
        ("customPiece1 = n:C # N", "more moves"),
        ("customPiece1 = n:R2pR", "more moves"),
        ("customPiece1 = n:C # the camel", "take en passant"),
        ("flagPiece = kq\nflagRegion = d4", 'reads flagPiece = "kq" as "q"'),
        ("wallingRegionWhite = a1\nwallingRegion = b1", "does not apply this wallingRegionWhite"),
        ("startFen = k7/8/8/8/8/8/8/K7  b", "with another turn or other rights"),
        ("rook = # to do", 'reads rook = "# to do"'),
        ("chasingRule = axf", "which feen does not judge"),
        ("checkCounting = true\nstartFen = k7/8/8/8/8/8/8/K7 w - - 10+10 0 1", "at most 9 checks"),
        ("pieceDrops = true\ncapturesToHand = true\npawnTypes = pn", "the last of these pawns"),
    ],
)
def test_the_words(lines, words):
    [said] = loaded(f"[a:chess]\n{lines}")[1]
    assert words in said


@pytest.mark.parametrize("end", ["", " ", "\n"])
def test_a_header_that_ends_the_file(end):
    assert lines_said("[a:chess]" + end) == [1] * (not plays_alike("[@:chess]" + end, []))


def test_a_section_cannot_replace_one_of_the_engines_games():
    text = "".join(f"[{name}:chess]\n" for name in [*ENGINE_GAMES, "mine"])
    assert lines_said(text) == list(range(1, len(ENGINE_GAMES) + 1))


def test_the_engine_reads_no_utf_16():
    assert (lines_said("[a:chess]\n".encode("utf-16")), lines_said(b"[a:chess]\n")) == ([1], [])


def crowded_boards(number):
    """Several of the piece among stones, for either side."""
    rng = random.Random(1)
    for index in range(number):
        empty = (12, 3, 6)[index % 3]
        cells = "".join(rng.choices("xXsS1", [1, 1, 0.5, 0.5, empty], k=64))
        board = "/".join(cells[at : at + 8] for at in range(0, 64, 8))
        yield re.sub("1+", lambda run: str(len(run[0])), board) + f" {'wb'[index % 2]} - - 0 1"


def betza_file(betza):
    return f"[@]\nimmobile = s\ncustomPiece1 = x:{betza}\nstartFen = 7x/8/8/8/8/8/8/X7 w - - 0 1"


BETZA = """W F D N A H G C Z K R B Q WW FF NN N2 R3 KK DD AA HH CC ZZ GG D2 pN pNN gNN pD nC nH nG nW nF nN nD
    nA nZ R3R2 R2R3 NnN nNN pR gQ pR3 pR1 R2pR R2pB RDD WDD RnH RnW fRbpR vRsR2 mRcpR gRpR fgRbpR iR imR icF
    fmWfcFifmnD ifmnH fNNbnN RpRD npW mR2cR3 fsN fhNN hrN llN nDD nDWD DWnD"""


@pytest.mark.parametrize("betza", BETZA.split())
def test_a_betza_string(betza):
    text = betza_file(betza)
    assert lines_said(text.replace("@", "a")) == [3] * (not plays_alike(text, crowded_boards(9)))


def test_a_string_is_judged_on_its_own_board_and_with_its_own_first_moves():
    small = "[a]\nmaxRank = 3\nmaxFile = 3\nstartFen = x2/3/2X\ncustomPiece1 = x:"
    assert [lines_said(small + betza) for betza in ("R3R2", "WHH", "DD")] == [[], [], [5]]
    assert lines_said(small + "WiF\ndoubleStep = false") == []


def test_the_warning_points_at_the_caller_and_the_games_definition_is_tidy():
    with pytest.warns(UserWarning, match="Fairy-Stockfish") as caught:
        [game] = feen.load_games(io.StringIO("[a:chess]\n mustCapture = true"))
    assert [each.filename for each in caught] == [__file__]
    assert loaded("[a:chess]\nmustCapture = true") == ((game,), [])


@pytest.mark.parametrize("command", ["games", "moves", "show", "lint", "convert", "handout"])
def test_each_command_says_it_once(tmp_path, command):
    (tmp_path / "v.ini").write_text("[x:chess]\nmustCapture = true # note\n")
    rest = ["--game", "x", "startpos"] * (command != "games")
    status, out, err = run(command, "--games", "v.ini", *rest, cwd=tmp_path)
    assert (status, "Fairy" in out, err.count("Fairy-Stockfish")) == (0, False, 1)
    assert err.startswith("feen: v.ini: line 2, in [x]: Fairy-Stockfish")


def test_the_editor_says_it_when_the_file_is_opened():
    def message(sections):
        text = "".join(f"[a{number}:chess]\nmustCapture = true # on\n" for number in range(sections))
        return opening(text.encode()).view["message"]["text"]

    assert "has 1 game; in " in message(1)
    assert "line 2, in [a0]: Fairy-Stockfish reads" in message(1)
    assert (message(4).count("Fairy-Stockfish"), message(4).endswith("on line 8.")) == (3, True)
    assert message(24).endswith("42, 44 and 2 more.")
    assert "Fairy" not in opening(b"[a:chess]\nmustCapture = true\n").view["message"]["text"]


def test_the_form_says_it():
    given = design(CAMEL | {"betza": "CC"})
    do = Driver()
    said = do("new_game", design=given)["message"]["text"]
    number = int(re.search(r"Fairy-Stockfish .* \(line ([0-9]+) ", said)[1])
    assert do.saved("ini")[0].decode().splitlines()[number - 1].endswith("= c:CC")
    assert "Fairy-Stockfish" in Driver().ask("preview", design=given)["preview"]["caution"]

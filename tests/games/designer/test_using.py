"""What a designer's game can do once it is loaded."""

import base64
import io
import json
import pickle
from pathlib import Path
from xml.etree import ElementTree

import pytest

import feen
from feen._editor import Editor
from tests.cli.running import feen as run
from tests.editor.driver import Driver, state_of
from tests.games.designer.samples import FORMS, GAMES, INI, SMALL, last_game
from tests.helpers import ini_of, start_of

PGN = '[Variant "Camel chess"]\n\n1. Cc4 e5 2. Cxd7 *\n'
AFTER = "rcbqkbcr/pppC1ppp/8/4p3/8/8/PPPPPPPP/R1BQKBCR b KQkq - 0 2"
CAMELS, CAMELHOUSE = feen.load_games(io.StringIO(INI))
HOUSE = f"{SMALL} [house:small], pieceDrops = true, capturesToHand = true,"


@pytest.mark.parametrize(
    ("text", "fen", "codes"),
    [
        (SMALL, "3k2/6/6/6/6/6 w", ["RoyalMissing"]),
        (SMALL, "3k2/6/6/6/6/K4K w", ["TooManyRoyals"]),
        (SMALL, "3k2/6/6/6/6/K2R2 w", ["WaitingSideInCheck"]),
        (SMALL, "3k2/1N3N/6/6/6/K5 b", ["ImpossibleCheck"]),
        (SMALL, "3k2/6/6/6/PPPPP1/KNN3 w", []),
        (SMALL, "3k2/6/6/6/PPPPP1/KNNN2 w", ["TooManyPieces"]),
        (SMALL, "3k2/6/6/P5/PPPPPP/K5 w", ["TooManyPieces"]),
        (HOUSE, "3k2/6/6/P5/PPPPPP/K5[PPPPP] w", []),
        (HOUSE, "3k2/6/6/P5/PPPPPP/K5[PPPPPp] w", ["TooManyPieces"]),
        (GAMES["mobility"], "3k2/6/6/K5/6/6 w", ["PieceOutOfPlace"]),
        (GAMES["mobility"], "3k2/6/6/6/6/K1R3 w", []),
        (f"{SMALL} [a:small], mobilityRegionWhiteKing = *2", "5k/6/6/6/6/3K2 w", []),
        (f"{FORMS} [a:forms], mobilityRegionWhiteGold = *6", "5k/6/6/+P5/6/3K2[] w", []),
        (f"{SMALL} [a:small], startFen = 3k2/1N3N/6/6/6/K5 b", "3k2/1N3N/6/6/6/K5 b", []),
        (GAMES["king-and-last-rook"], "3k2/6/6/6/6/K2R2 w", []),
        (f"{HOUSE} [a:house], startFen = 3k2/q~5/6/6/6/3K2", "3k2/6/6/6/6/3K2[P] w", []),
        (f"{SMALL} [a:small], promotionPieceTypes = pq", "3k2/6/6/P5/PPPPPP/K5 w", []),
    ],
)
def test_problems(text, fen, codes):
    assert [problem.code for problem in feen.problems(feen.read(fen, game=last_game(text)).record)] == codes


@pytest.mark.parametrize(("text", "owner"), [(SMALL, "White has"), (HOUSE, "The two sides have")])
def test_too_many_pieces_are_pointed_at(text, owner):
    game = last_game(f"{text} [a:{last_game(text).id}], promotionPieceTypes = q")
    [problem] = feen.problems(feen.read("5k/6/6/6/NNN3/K5 w", game=game).record)
    assert (problem.message.startswith(f"{owner} 3 knights"), problem.squares) == (True, ("a2", "b2", "c2"))


@pytest.mark.parametrize(
    ("name", "moves", "words"),
    [
        ("own-forms", "a2a4", "does not say what the piece becomes"),
        ("own-forms", "b1c3+", "cannot become there"),
        ("forms-on-capture", "a2a4+", "promotes without a capture"),
        ("stacking", "S@a2", "nothing under it"),
        ("own-forms", "a2a5", "no pawn can make"),
    ],
)
def test_an_illegal_move_says_why(name, moves, words):
    with pytest.raises(feen.FeenError, match=words):
        start_of(last_game(GAMES[name])).play(*moves.split(), notation="uci")


@pytest.mark.parametrize(
    ("text", "fen", "move", "words"),
    [
        (GAMES["forced-drops"], "5k/6/6/6/6/K5[PN] w", "Ka2", "the pawn in hand must be put"),
        (HOUSE, "5k/6/6/6/6/K4R[] w", "f1f6", "the king cannot be captured"),
        (FORMS, "5k/6/6/6/6/K5[P] w", "P@a6", "where it may not be put"),
    ],
)
def test_an_illegal_move_in_a_later_position_says_why(text, fen, move, words):
    with pytest.raises(feen.FeenError, match=words):
        feen.read(fen, game=last_game(text)).record.play(move)


def test_a_game_is_a_value():
    other = last_game(INI.replace("c:C", "c:Z").replace(",", ""))
    assert (other.id, other != CAMELHOUSE) == (CAMELHOUSE.id, True)
    assert last_game("[chess:chess]") != feen.find_game("chess")
    assert feen.load_games(io.StringIO(ini_of(CAMELHOUSE))) == (CAMELS, CAMELHOUSE)
    assert ini_of(last_game("[a:zh]")) == "[a:crazyhouse]\n"
    with pytest.raises(feen.FeenError, match="no game is called"):
        feen.find_game("camels")
    with pytest.raises(feen.FeenError, match="does not have"):
        feen.link(start_of(last_game("[chess:chess], mustCapture = true")), "lichess")


def test_the_definition_travels():
    record = start_of(CAMELHOUSE).play("Cc4")
    tree = feen.MoveTree(record).add("e5", "Cxd7")
    assert feen.Record.from_dict(json.loads(json.dumps(record.to_dict()))) == record
    assert feen.MoveTree.from_dict(tree.to_dict()) == tree
    assert pickle.loads(pickle.dumps([CAMELS, record, tree])) == [CAMELS, record, tree]
    assert feen.read(f"https://example.org/#{Driver(record).view['link']}").record.game == CAMELHOUSE


def test_stored_forms_still_open():
    stored = json.loads((Path(__file__).parents[2] / "stored/designers-game-v1.json").read_text())
    linked, kept = Editor(), Editor()
    linked.respond({"type": "open", "fragment": stored["fragment"]})
    kept.respond({"type": "open", "fragment": "", "saved": stored["saved"]})
    pickled = pickle.loads(base64.b64decode(stored["pickle"]))
    for record in feen.Record.from_dict(stored["record"]), pickled, linked.record, kept.record:
        assert (record.game, feen.write(record, "fairy").text) == (CAMELS, AFTER)


def test_pgn_names_a_game_that_was_given():
    [reading] = feen.read_all(io.StringIO(PGN), games=[CAMELHOUSE, CAMELS])
    assert (reading.record.game, feen.write(reading.record, "fairy").text.split()[0]) == (
        CAMELS,
        AFTER.split()[0],
    )
    written = feen.write(pickle.loads(pickle.dumps(reading)).tree, "pgn")
    assert '[Variant "Camel chess"]' in written.text
    assert written.text.endswith("1. Cc4 e5 2. Cxd7 *")
    [labelled] = feen.read_all(io.StringIO(f"camels: {AFTER}"), games=[CAMELS])
    assert labelled.record.game == CAMELS
    with pytest.raises(feen.FeenError, match="does not know the variant"):
        feen.read(PGN)
    with pytest.raises(TypeError, match="load_games"):
        feen.read_all(io.StringIO(PGN), games="camels")


def test_pictures_use_letters_and_keep_words_as_text():
    def letters(text):
        svg = ElementTree.fromstring(feen.to_svg(start_of(last_game(text)), coordinates=False))
        assert not [node for node in svg.iter() if node.tag.endswith("script")]
        return {node.text for node in svg.iter() if node.tag.endswith("text") and len(node.text or "") == 1}

    hostile = '# feen title = <script>"&, # feen name n = </title><script>'
    assert letters("[a:chess]") == set()
    assert letters(f"[a:chess], customPiece1 = n:Z, {hostile}") == {"N"}
    assert letters("[a:chess], customPiece1 = n:Z, # feen figure n = unicorn") == set()
    assert letters("[a:chess], # feen figure q = letter") == {"Q"}
    assert letters("[a:minishogi], customPiece1 = s:N") == {*"玉王飛角金歩S"}
    rootless = "[a], king = k, maxRank = 2, maxFile = 3, startFen = k2/2K, variantTemplate = shogi"
    assert letters(rootless) == {*"玉王"}
    assert letters("[a:xiangqi], king = k") >= {*"兵卒"}
    assert "歩" not in letters("[a:minishogi], soldier = p")


@pytest.mark.parametrize(("ranks", "last"), [(4, "四"), (12, "十二"), (13, "13")])
def test_shogis_children_number_up_to_twelve_ranks_in_kanji(ranks, last):
    board = "/".join(["k2", *"3" * (ranks - 2), "2K"])
    svg = feen.to_svg(start_of(last_game(f"[a:shogi], maxRank = {ranks}, maxFile = 3, startFen = {board}")))
    assert f">{last}<" in svg


def test_a_child_of_chess_on_another_board_has_no_kanji():
    assert feen.to_svg(start_of(last_game(SMALL))).isascii()


@pytest.mark.parametrize(
    ("text", "same"),
    [
        (
            "[a:minishogi], # feen figure k = king, startFen = k4/5/5/5/4K",
            "[a:gardner], startFen = k4/5/5/5/4K",
        ),
        ("[a:ataxx], king = k, startFen = k6/7/7/7/7/7/6K", "[a:gardner], startFen = k4/5/5/5/4K"),
    ],
)
def test_a_figure_or_a_second_kind_of_stone_brings_in_chesss_figures(text, same):
    def king(text):
        do = Driver()
        return do("preset", name=ini_of(last_game(text)))["pieces"]["K^"]["face"]

    assert king(text) == king(same)


@pytest.mark.parametrize(("name", "wall"), [("duck", "duck"), ("arrows", "wall")])
def test_only_a_duck_is_called_one(name, wall):
    do = Driver()
    do("preset", name=ini_of(last_game(GAMES[name])))
    do.move({"piece": "*"}, "b2")
    assert do.view["message"]["text"].lower() == f"{wall} on b2."


def test_the_command_line(tmp_path):
    (tmp_path / "my.ini").write_text(INI + "[odd:chess]\nteleport = true\n")
    (tmp_path / "bad.ini").write_text("[a:chess]\ncastling = 1\n")
    (tmp_path / "games.pgn").write_text("\n".join([PGN] * 3))

    def own(*arguments):
        return run(*arguments, "--games", "my.ini", cwd=tmp_path)

    status, out, _ = own("convert", "games.pgn", "--to", "fairy", "--jobs", "2")
    assert (status, out) == (0, f"{AFTER}\n" * 3)
    assert own("lint", "--moves", "games.pgn")[0] == own("show", "--game", "camels", AFTER)[0] == 0
    assert "Kxd7" in own("moves", "--game", "Camel chess", AFTER)[1].split()
    listed = own("games")[1].splitlines()
    assert [line.split()[0] for line in listed] == ["camels", "camelhouse", "odd"]
    assert "teleport" in listed[2]
    for arguments, words in (
        (["show", "--game", "camel"], "did you mean camels"),
        (["show", "--games", "bad.ini"], "bad.ini: line 2, in [a]: castling is true or false"),
        (["show", "--games", "none.ini"], "none.ini: cannot be read"),
        (["edit", "--no-browser"], "say which with --game"),
    ):
        status, _, err = own(*arguments)
        assert (status, words in err) == (2, True), err


def test_the_editor_stays_in_the_game():
    driver = Driver()
    driver("preset", name=ini_of(CAMELS))
    driver.move("b1", "c4")
    driver("text", text=AFTER, box="own")
    assert driver.editor.record.game == CAMELS
    view = driver.open(PGN + "\n" + PGN)
    assert (view["error"], driver.editor.record.game) == (None, CAMELS)
    again = Driver()
    again("open", fragment="", saved=state_of(view), file=driver.file)
    again("choose", index=1)
    assert (again.view["error"], again.editor.record.game) == (None, CAMELS)


def test_a_promoted_piece_stays_promoted_when_it_is_moved():
    driver = Driver()
    driver(
        "preset", name=ini_of(last_game(f"{GAMES['own-forms']} [a:forms], startFen = 3k2/6/6/6/+P5/+R2K2"))
    )
    driver.move("a1", "b3")
    assert driver.move("a2", "a3").startswith("3k^2/6/6/+P+R4/6/3K^2 ")
    driver("preset", name=ini_of(last_game(SMALL)))
    assert driver.move("a2", "a3").split("/")[3] == "P5"


@pytest.mark.parametrize(("text", "format"), [("[a:chess]", "fen"), ("[a:crazyhouse]", "fairy")])
def test_a_game_with_hands_is_in_the_engines_fen(text, format):
    assert feen.read("4k3/8/8/8/8/8/8/4K3 w - - 0 1", game=last_game(text)).format == format

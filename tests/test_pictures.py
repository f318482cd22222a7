import re
from xml.etree import ElementTree

import pytest

import feen
from feen import Epin, Position, Side
from feen._games import CHESS as CHESS_GAME
from feen._games import GAMES, STARTS, pairing_of
from feen._games.game import UNKNOWN
from feen._render.faces import face
from tests.helpers import CHESS, LARGEST, SHOGI, XIANGQI, refusal


def words(svg):
    return ["".join(text.itertext()) for text in ElementTree.fromstring(svg).findall(".//{*}text")]


@pytest.mark.parametrize("name", STARTS)
def test_a_picture_stands_alone_and_cannot_disturb_another(name):
    svg = feen.to_svg(feen.start_position(name))
    assert any(word.endswith(" to move") for word in words(svg))
    assert not re.search(r"\b(id|class|href|style)=|<(style|script)|url\(", svg)


@pytest.mark.parametrize("game", [*GAMES, UNKNOWN], ids=lambda game: game.title)
@pytest.mark.parametrize("letters", [False, True])
def test_pieces_differ_without_colour(game, letters):
    def in_grey(piece):
        drawing = face(piece, game, letters=letters, far_side=piece.is_second)
        return drawing.replace("#b3200e", "#1f1c19")

    # Xiangqi's older soldier, S, rightly looks like P.
    pieces = [piece for piece in Epin.all() if piece.abbr != "S" or game.face != "disc"]
    assert len(set(map(in_grey, pieces))) == len(pieces)


def test_hands_turn_characters_and_letters():
    position = feen.parse(SHOGI).second_hand_diff({"p": 12}).board_diff({"e5": "+R"}).toggle()
    assert {"Gote", "to move", "Sente", "12", "龍", "王", "玉", "九"} <= set(words(feen.to_svg(position)))
    lettered = words(feen.to_svg(position, letters=True, coordinates=False))
    assert "+R" in lettered
    assert "".join(lettered).isascii()
    assert {"帥", "將"} <= set(words(feen.to_svg(feen.parse(XIANGQI))))
    assert {"Layer A", "Layer E"} <= set(words(feen.to_svg(feen.start_position("raumschach"))))


def test_size_orientation_and_highlights():
    position = feen.parse(CHESS)
    assert ElementTree.fromstring(feen.to_svg(position, size=300)).get("width") == "300"
    assert '<g transform="translate(0 700)"><rect' in feen.to_svg(position, highlight=["a1"])
    assert '<g transform="translate(700 0)"><rect' in feen.to_svg(
        position, highlight="a1", orientation=Side.SECOND
    )
    assert refusal(feen.to_svg, position, size=0).code == "InvalidArgument"
    assert refusal(feen.to_svg, position, highlight=["z9"]).code == "InvalidSquare"


def test_a_plain_diagram_hides_only_what_the_game_implies():
    def plain(text):
        return feen.to_svg(feen.parse(text), plain=True).partition("</title>")[2]

    assert plain("-K^+R+P / W/w") == feen.to_svg(feen.parse("KRP / W/w")).partition("</title>")[2]
    assert len({plain(f"{piece} / W/w") for piece in ("Q", "+Q", "Q^", "Q'")}) == 4
    labels = set(words(feen.to_svg(feen.parse(SHOGI), plain=True)))
    assert ("九" in labels, "a" in labels) == (True, False)


@pytest.mark.parametrize(("draw", "flag"), [(feen.to_svg, "letters"), (feen.to_text, "color")])
def test_a_flag_is_true_or_false(draw, flag):
    with pytest.raises(TypeError, match=f"True or False for {flag}"):
        draw(feen.parse(CHESS), **{flag: "no"})


def test_the_largest_boards_stay_small():
    assert len(feen.to_svg(feen.parse(LARGEST))) < 40_000
    assert len(feen.to_svg(Position.empty((255, 2, 127)))) < 1_000_000


def test_text():
    position = feen.parse("k^2/1+P1 2B/ j/W")
    assert feen.to_text(position).split("\n") == [
        "2   k^  .   .",
        "1   .  +P   .",
        "    a   b   c",
        "",
        "White (W), in hand: 2B",
        "Gote (j) to move, in hand: nothing",
    ]
    assert feen.to_text(position, orientation=Side.SECOND, coordinates=False).startswith(
        " .  +P   .\n .   .   k^\n\n"
    )
    assert re.sub("\x1b.*?m", "", feen.to_text(position, color=True)) == feen.to_text(position)


@pytest.mark.parametrize(
    ("text", "styles"),
    [
        (CHESS.replace("W/w", "C/c"), "WW"),
        (XIANGQI, "CC"),
        (XIANGQI.replace("C/c", "X/x"), "CC"),
        (SHOGI.replace("J/j", "S/s"), "JJ"),
        (STARTS["makruk"][1], "SS"),
        ("r7/8/K^7 / W/c", "WC"),
        ("lg6/8/K^Q6 / C/s", "WJ"),
    ],
)
def test_games_are_told_by_shape_and_pieces_as_well_as_letter(text, styles):
    pairing = pairing_of(feen.parse(text))
    assert pairing.first.style + pairing.second.style == styles


def test_a_derived_piece_takes_the_other_style():
    pairing = pairing_of(feen.parse("8 / W/j"))
    assert pairing.game_of(Epin.parse("p'")) is CHESS_GAME
    assert pairing.piece_name(Epin.parse("+P'")) == "white tokin, derived"

import re
from pathlib import Path
from xml.etree import ElementTree

import pytest

import feen
from feen import Epin, Position, Side
from feen._games.naming import piece_name
from feen._render.faces import Faces
from tests.helpers import CHESS, LARGEST, SHOGI, XIANGQI, refusal


def words(svg):
    return ["".join(text.itertext()) for text in ElementTree.fromstring(svg).findall(".//{*}text")]


@pytest.mark.parametrize("name", [game.id for game in feen.games()])
def test_a_picture_stands_alone_and_cannot_disturb_another(name):
    svg = feen.to_svg(feen.start_position(name))
    assert any(word.endswith("to move") for word in words(svg))
    assert not re.search(r"\b(id|class|href|style)=|<(style|script)|url\(", svg)


def in_grey(drawing):
    return re.sub("#b3200e|#0b6b45", "#1f1c19", drawing)


@pytest.mark.parametrize("name", ["chess", "xiangqi", "makruk", "janggi", "ataxx", "custom 8x8 G"])
@pytest.mark.parametrize("letters", [False, True])
def test_tokens_differ_without_colour(name, letters):
    faces = Faces(feen.find_game(name), letters)
    # Xiangqi's older soldier, S, rightly looks like P.
    pieces = [piece for piece in Epin.all() if piece.abbr != "S" or name != "xiangqi"]
    assert len({in_grey(faces.piece(piece)) for piece in pieces}) == len(pieces)


@pytest.mark.parametrize("letters", [False, True])
def test_shogis_tokens_differ_without_colour(letters):
    faces = Faces(feen.find_game("shogi"), letters, kings_by_mark=True)
    assert len({in_grey(faces.piece(piece)) for piece in Epin.all()}) == len(Epin.all())


@pytest.mark.parametrize("game", feen.games(), ids=lambda game: game.id)
def test_pieces_with_different_names_look_different(game):
    faces = Faces(game)
    for side in Side:
        looks = {faces.piece(Epin.parse(kind).with_side(side)) for kind in game.pieces}
        assert len(looks) >= len(set(game.pieces.values()))


REFERENCES = {
    "chess": ("r3k2r/8/8/3pP3/8/8/8/R3K2R[Nqq] w KQk d6", {}),
    "chess-flipped": ("r3k2r/8/8/3pP3/8/8/8/R3K2R b - -", {"orientation": Side.SECOND, "highlight": "a1"}),
    "shogi": ("lr2k4/9/4+P4/9/9/9/9/9/4K2RL w 2Gp 1", {}),
    "xiangqi": ("3k5/4a4/9/9/2p6/9/9/1C7/9/4K3R w", {}),
    "janggi": ("janggi: 9/4k4/9/p8/9/9/P8/9/4K4/R8 b - - 0 1", {}),
    "diagram": (
        "7k/8/6K1/8/8/8/8/R7 w",
        {"arrows": [("a1", "a8"), "h8"], "caption": "Mate in one", "plain": True, "monochrome": True},
    ),
    "layers": ("K^1/1U//2/1r / W/w", {}),
    "walls": ("gustav3: a4k4/*8*/*8*/*8*/*8*/*8*/*8*/A4K4 w - - 0 1", {}),
}


@pytest.mark.parametrize("name", REFERENCES)
def test_reference_pictures(name):
    """Look at a picture before you put it in place of one of these."""
    text, options = REFERENCES[name]
    reference = Path(__file__).parent / "pictures" / f"{name}.svg"
    assert feen.to_svg(feen.read(text).record, **options) == reference.read_text(encoding="utf-8")


def test_colours_directions_and_layers():
    def svg(text):
        return feen.to_svg(feen.parse(text))

    assert ('fill="#fdfaf3"' in svg("Q / W/w"), 'fill="#fdfaf3"' in svg("q / W/w")) == (True, False)
    assert ("rotate(180" in svg("P / J/j"), "rotate(180" in svg("p / J/j")) == (False, True)
    # The dark squares are dashes, and on rank 1 the first of them starts at file a.
    assert re.search(r'<path d="M0 750H800M100 650H800', svg(CHESS))
    assert [word for word in words(svg("2/2//2/Z1 / W/w")) if word in ("Z", "Layer A", "Layer B")] == [
        "Layer A",
        "Z",
        "Layer B",
    ]


def test_each_board_has_its_own_markings():
    def stars(name):
        return feen.to_svg(feen.start_position(name)).count('r="6"')

    assert [stars(name) for name in ("shogi", "minishogi", "chushogi", "ogi", "makruk")] == [4, 0, 4, 0, 0]
    assert {"楚河", "漢界", "一", "9"} <= set(words(feen.to_svg(feen.parse(XIANGQI))))
    janggi = words(feen.to_svg(feen.start_position("janggi")))
    assert ("楚" in janggi, "楚河" in janggi) == (True, False)


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        ("+R3K^3/8/8/8/8/8/8/I7 / J/j", "飛 玉 姫"),
        ("E7/8/8/8/8/8/8/G^7 / C/c", "妃 帥"),
        ("k^8/9/9/9/9/9/9/9/K^'8 / J/j", "王 玉"),
        ("k^'8/9/9/9/9/9/9/9/K^8 / J/j", "玉 王"),
        ("+I7/8/8/8/8/8/8/+R7 / O/o", "妃 龍"),
    ],
)
def test_sashites_games_have_their_own_faces(text, shown):
    svg = feen.to_svg(feen.parse(text), coordinates=False)
    assert [word for word in words(svg) if not word.isascii()] == shown.split()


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
        ("rnsmk^snr/8/pppppppp/8/8/PPPPPPPP/8/RNSK^MSNR / S/s", "SS"),
        ("r7/8/K^7 / W/c", "WC"),
        ("lg6/8/K^Q6 / C/s", "WJ"),
    ],
)
def test_games_are_told_by_shape_and_pieces_as_well_as_letter(text, styles):
    game = feen.Record(feen.parse(text)).game
    assert "".join(part._style for part in game._parts or (game, game)) == styles


def test_a_derived_piece_takes_the_other_style():
    game = feen.Record(feen.parse("8 / W/j")).game
    assert piece_name(game, Epin.parse("q'")) == "gote queen, derived"
    assert piece_name(game, Epin.parse("+P'")) == "white tokin, derived"


def test_arrows_circles_and_a_caption():
    position = feen.parse(CHESS)
    drawing = ElementTree.fromstring(feen.to_svg(position, arrows=[("e2", "e4"), "d5"], coordinates=False))
    *_, arrow, circle = drawing[-2]
    # From the centre of e2, straight up.
    assert arrow.get("transform") == "matrix(0.0000 -1.0000 1.0000 0.0000 454 654)"
    assert (circle.get("cx"), circle.get("cy")) == ("354", "354")
    caption = '<script>&"#b3936b"\0 ' + "word " * 30
    lines = words(feen.to_svg(position, caption=caption, coordinates=False, monochrome=True))[2:]
    assert (" ".join(lines).split(), len(lines) > 2) == (caption.replace("\0", "").split(), True)
    assert refusal(feen.to_svg, position, arrows=[("e2", "e9")]).code == "InvalidSquare"
    assert refusal(feen.to_svg, position, caption="x" * 301).code == "InvalidArgument"


@pytest.mark.parametrize("name", ["chess", "shogi", "xiangqi", "janggi", "flipello", "omicron", "raumschach"])
def test_black_and_white_has_only_greys(name):
    svg = feen.to_svg(feen.start_position(name), monochrome=True, arrows=[0], highlight=[1])
    assert all(colour == colour[:2] * 3 for colour in re.findall('"#([0-9a-f]{6})"', svg))


def test_a_plain_diagram_keeps_a_mark_that_does_not_follow():
    def plain(text):
        return feen.to_svg(feen.parse(f"k^7/8/8/{text}7/8/8/8/K^7 / W/w"), plain=True).partition("</title>")[
            2
        ]

    assert plain("+P") != plain("P")


@pytest.mark.parametrize(("target", "direction"), [("d5", "0.6000 -0.8000"), ("e4", "0.8000 -0.6000")])
def test_an_arrow_points_at_its_square(target, direction):
    """Each is the long side of a 3-4-5 triangle, and up is negative."""
    assert f"matrix({direction} " in feen.to_svg(feen.parse(CHESS), arrows=[("a1", target)])


def test_a_caption_wraps_only_when_it_is_too_wide():
    def lines(caption):
        return [line for line in words(feen.to_svg(feen.parse(CHESS), caption=caption)) if "mate" in line]

    assert lines("mate in two") == ["mate in two"]
    wrapped = lines("mate " * 30)
    assert (2 <= len(wrapped) <= 5, " ".join(wrapped)) == (True, ("mate " * 30).strip())

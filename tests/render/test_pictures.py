"""Positions as SVG and as text."""

import io
import re
from pathlib import Path
from xml.etree import ElementTree

import pytest

import feen
from feen import Epin, Position, Side
from feen._render.faces import Faces
from tests.editor.driver import Driver
from tests.helpers import CHESS, LARGEST, SHOGI, XIANGQI, refusal


def words(svg):
    return ["".join(text.itertext()) for text in ElementTree.fromstring(svg).findall(".//{*}text")]


@pytest.mark.parametrize("name", [game.id for game in feen.games()])
def test_a_picture_stands_alone_and_cannot_disturb_another(name):
    svg = feen.to_svg(feen.start_position(name))
    assert any(word.endswith("to move") for word in words(svg))
    assert not re.search(r"\b(id|class|href|style)=|<(style|script)|url\(", svg)


def test_a_row_of_stones_stands_in_squares_since_one_line_has_no_crossings():
    ruling = ElementTree.fromstring(feen.to_svg(feen.parse("Ss / G/g"))).find(".//{*}path").get("d")
    top_and_bottom, sides = "M0 0H200M0 100H200", "M0 0V100M100 0V100M200 0V100"
    assert ruling == top_and_bottom + sides


def in_grey(drawing):
    return re.sub("#b3200e|#0b6b45", "#1f1c19", drawing)


@pytest.mark.parametrize(
    "name", ["chess", "xiangqi", "makruk", "janggi", "ataxx", "checkers", "go9", "custom 8x8 G"]
)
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
    "shogi-flipped": ("4k4/9/4+n4/9/9/9/9/9/4K4 b RB2G2S2N4L12Pp 1", {"orientation": Side.SECOND}),
    "shogi-letters": ("4k/5/2+p2/5/K3G w 2P 1", {"letters": True, "coordinates": False}),
    "xiangqi-flipped": ("3k5/9/9/9/9/9/9/1C7/9/4K4 w", {"orientation": Side.SECOND}),
    "go": ("(;SZ[9]AB[cc][dd]AW[dc])", {"arrows": [("c7", "e5", "blue")]}),
    "draughts": ("checkers: W:W21,K10:B5,K28", {"numbers": True}),
    "hill": ("kingofthehill: k7/8/8/8/8/8/8/K7 w - - 0 1", {"coordinates": False}),
    "duck": ("duck: k7/8/8/3*4/8/8/8/K7 w - - 0 1", {"size": 300}),
    "stack": ("k^3/4//4/1-Z2//4/K^3 / W/w", {"arrows": [("a1A", "b1B")]}),
    "sittuyin": ("sittuyin: k7/8/8/8/8/8/8/K7[] w - - 0 1", {"coordinates": False}),
    "row": ("K^1Z'2z^ / W/w", {}),
    "layers": ("K^1/1U//2/1r / W/w", {}),
    "walls": ("gustav3: a4k4/*8*/*8*/*8*/*8*/*8*/*8*/A4K4 w - - 0 1", {}),
}


@pytest.mark.parametrize("name", REFERENCES)
def test_reference_pictures(name):
    """Look at a picture before you put it in place of one of these."""
    text, options = REFERENCES[name]
    reference = Path(__file__).parent / "pictures" / f"{name}.svg"
    assert feen.to_svg(feen.read(text).record, **{"plain": False} | options) == reference.read_text(
        encoding="utf-8"
    )


def test_a_picture_is_plain_unless_its_marks_are_asked_for():
    text, options = REFERENCES["diagram"]
    given = {name: value for name, value in options.items() if name != "plain"}
    assert feen.to_svg(feen.read(text), **given) == (
        Path(__file__).parent / "pictures/diagram.svg"
    ).read_text("utf-8")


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
    ("text", "title"),
    [
        (CHESS.replace("W/w", "C/c"), "Chess"),
        (XIANGQI, "Xiangqi"),
        (XIANGQI.replace("C/c", "X/x"), "Xiangqi"),
        (SHOGI.replace("J/j", "S/s"), "Shogi"),
        ("rnsmk^snr/8/pppppppp/8/8/PPPPPPPP/8/RNSK^MSNR / S/s", "Makruk"),
        ("r7/8/K^7 / W/c", "Chess against xiangqi"),
        ("lg6/8/K^Q6 / C/s", "Chess against shogi"),
    ],
)
def test_games_are_told_by_shape_and_pieces_as_well_as_letter(text, title):
    assert feen.Record(feen.parse(text)).game.title == title


def test_a_derived_piece_takes_the_other_style():
    pieces = Driver("8 +P'q'/ W/j").view["pieces"]
    assert pieces["q'"]["name"] == "gote queen, derived"
    assert pieces["+P'"]["name"] == "white tokin, derived"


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


def test_a_thumbnail_is_the_board_alone():
    do = Driver(feen.read("duck: k7/8/8/3*4/8/8/8/K7 w - - 0 1").record)
    svg = do.ask("rows", start=0, count=1)["rows"][0]["picture"]
    drawing = ElementTree.fromstring(svg)
    assert (drawing.get("viewBox"), words(svg)) == ("0 0 808 808", [])
    assert [each.get("transform") for each in drawing[0][-3:]] == [
        f"translate({corner})" for corner in ("0 0", "300 300", "0 700")
    ]


@pytest.mark.parametrize(("count", "across"), [(5, 5), (6, 3), (10, 4)])
def test_more_than_five_layers_wrap_into_a_square(count, across):
    drawing = ElementTree.fromstring(feen.to_svg(Position.empty((count, 2, 4))))
    heights = [layer.get("transform").split()[1] for layer in drawing[3]]
    assert (heights.count(heights[0]), "l20-14h62" in feen.to_svg(Position.empty((count, 2, 4)))) == (
        across,
        count < 10,
    )


def test_a_narrow_layer_has_a_short_name_and_a_huge_board_no_coordinates():
    assert words(feen.to_svg(Position.empty((2, 2, 1)), coordinates=False))[1:3] == ["A", "B"]
    assert ["a" in words(feen.to_svg(Position.empty((4, 100, files)))) for files in (100, 101)] == [
        True,
        False,
    ]


@pytest.mark.parametrize("size", [1, 100_000])
def test_the_smallest_and_the_largest_size(size):
    assert ElementTree.fromstring(feen.to_svg(feen.parse(CHESS), size=size)).get("width") == str(size)


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ({"size": 100_001}, "from 1 to 100,000"),
        ({"numbers": True}, "have no numbers"),
        ({"arrows": [("a1", "a2", "pink")]}, "a colour is"),
        ({"arrows": [("a1",)]}, "two squares"),
    ],
)
def test_an_option_that_cannot_be_drawn_is_refused(options, said):
    assert said in refusal(feen.to_svg, feen.parse(CHESS), **options).message


@pytest.mark.parametrize(
    ("draw", "options"),
    [(feen.to_svg, {"arrows": "e2"}), (feen.to_svg, {"caption": 5}), (feen.to_text, {"coordinates": 1})],
)
def test_an_option_of_the_wrong_type_is_refused(draw, options):
    with pytest.raises(TypeError, match=r"expected (a list of arrows|text for the caption|True or False)"):
        draw(feen.parse(CHESS), **options)


def test_a_caption_keeps_joiners_and_wraps_sooner_in_wide_letters():
    def lines(caption):
        return words(feen.to_svg(feen.parse(CHESS), caption=caption, coordinates=False))[2:]

    assert (lines("a\u200db"), lines(" "), "".join(lines("x" * 300))) == (["a\u200db"], [], "x" * 300)
    counts = [len(lines(word * 100)) for word in ("aa ", "AA ", "詰詰 ")]
    assert counts[0] < min(counts[1:])
    assert max(map(len, lines("詰" * 60))) == 808 // 34


@pytest.mark.parametrize(
    ("text", "options", "lines"),
    [
        ("K1k / W/w", {}, ["K . k", "a b c"]),
        ("K/1//1/k / W/w", {}, ["Layer B", "2  K", "1  .", "   a", "", "Layer A", "2  .", "1  k"]),
        ("K1/1k / W/w", {"orientation": Side.SECOND}, ["1  k .", "2  . K", "   b a"]),
        ("duck: k6*/8/8/8/8/8/8/K7 w - - 0 1", {"coordinates": False}, ["k . . . . . . *"]),
        ("K1k / W/w", {"color": True}, ["\x1b[1;33mK\x1b[0m \x1b[2m.\x1b[0m \x1b[1;36mk\x1b[0m"]),
    ],
)
def test_text_of_other_boards(text, options, lines):
    assert feen.to_text(feen.read(text), **options).split("\n")[: len(lines)] == lines


def test_text_names_squares_as_the_games_players_do():
    go, othello, shogi = (
        feen.to_text(feen.start_position(name)).split("\n") for name in ("go9", "othello", "shogi")
    )
    assert (go[9].split(), othello[0][0], shogi[0][0]) == (list("ABCDEFGHJ"), "1", "9")
    assert feen.to_text(feen.parse("2 P/ W/w")).endswith("in hand: P\nBlack (w), in hand: nothing")


def test_a_tree_in_a_notebook_has_its_position_and_its_moves():
    tree = feen.read("1. e4 $1 {Best [%cal Rd2d4]} (1. d4 $16 {<b>}) 1... e5 $99 1-0").tree
    html = tree._repr_mimebundle_()["text/html"]
    assert html.partition("line-height:1.6")[2].replace("\xa0", " ") == (
        '"> <b>1. e4</b>! <i>Best</i> (1. d4 ± <i>&lt;b&gt;</i>) <b>1... e5</b> '
        "<b><span>$</span>99</b> <b>1-0</b></div></div>"
    )
    after = tree.children[0]._repr_mimebundle_()["text/html"]
    assert (html.count("#2e9e8f"), after.count("#2e9e8f"), "#b91c1c" in after) == (0, 2, True)


def test_a_drop_lights_one_square_and_a_long_game_is_cut_short(monkeypatch):
    tree = feen.read("sfen 4k4/9/9/9/9/9/9/9/4K4 b G 1 moves G*5e 5a4a 5i4i", ply=0).tree
    assert tree.children[0]._repr_mimebundle_()["text/html"].count("#2e9e8f") == 1
    for most, ending in ((3, "\n▲５五金 △４一玉 ▲４九玉"), (2, "\n▲５五金 △４一玉 …")):
        monkeypatch.setattr("feen._render.notebook._MOST_WORDS", most)
        assert tree._repr_mimebundle_()["text/plain"].replace("打", "").endswith(ending)


@pytest.mark.parametrize(
    ("text", "solution"),
    [
        ('[FEN "k7/8/8/8/8/8/8/K7 w - - 0 1"]\n\n{A question} *', ""),
        ("k7/8/8/8/8/8/8/K7 w - - am Ka2; bm Kb2;", "<b>Kb2</b>"),
        ("k7/8/8/8/8/8/8/K7 w - - am Ka2;", ""),
    ],
)
def test_a_handouts_solution_is_never_a_move_to_avoid(text, solution):
    page = feen.to_html([feen.read(text)], answers=True)
    assert (re.findall('<li value="1">(.*)</li>', page), "Solutions" in page, "<h1>" in page) == (
        [solution] * bool(solution),
        bool(solution),
        False,
    )


def test_a_designers_game_has_its_parents_markings_only_on_the_same_board():
    def has_river(lines):
        [game] = feen.load_games(io.StringIO(f"[a:xiangqi]\n{lines}"))
        return "楚" in feen.to_svg(feen.Record(game.start, game))

    assert (has_river(""), has_river("maxRank = 3\nstartFen = 4k4/9/3K5")) == (True, False)


def test_a_custom_game_has_its_styles_markings_only_on_the_same_board():
    boards = [f"Z8/{'9/' * ranks}9 / C/c" for ranks in (8, 7)]
    assert ["楚" in feen.to_svg(feen.read(text).record) for text in boards] == [True, False]


@pytest.mark.parametrize("line", ["horse = x", "alfil = x\nelephant = y"])
def test_a_designers_pieces_that_would_share_a_figure_do_not(line):
    [game] = feen.load_games(io.StringIO(f"[a:chess]\n{line}"))
    faces = Faces(game)
    assert len({faces.piece(Epin.parse(kind)) for kind in game.pieces}) == len(game.pieces)

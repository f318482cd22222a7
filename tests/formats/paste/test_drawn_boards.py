"""Boards drawn in text. python-chess and Stockfish draw them, and say what they hold."""

import io
import shutil
import subprocess
import time
from contextlib import suppress

import chess
import pytest

import feen
from tests.editor.driver import Driver
from tests.formats.samples import random_boards
from tests.helpers import all_notes, fault_in, marked, refusal, said

BOARDS = list(random_boards(12))
PLACEMENTS = [board.board_fen() for board in BOARDS]


def pieces(board, colour, spell=lambda piece: piece.symbol().upper()):
    found = board.piece_map().items()
    return [spell(piece) + chess.square_name(square) for square, piece in found if piece.color == colour]


def book(board, between="\n", **options):
    white, black = (", ".join(pieces(board, colour, **options)) for colour in (True, False))
    return f"White: {white}{between}Black: {black}"


def popeye(board, between="\n"):
    def side(colour):
        groups = (
            (letter, board.pieces(kind, colour))
            for kind, letter in zip(chess.PIECE_TYPES, "PSBRQK", strict=True)
        )
        return " ".join(letter + "".join(map(chess.square_name, on)) for letter, on in groups if on)

    lines = ["BeginProblem", "Stipulation #2", f"Pieces White {side(True)}", f"  Black {side(False)}"]
    return between.join([*lines, "Option NoBoard", "EndProblem"])


WAYS = {
    "str": str,
    "no spaces": lambda board: str(board).replace(" ", ""),
    "dashes": lambda board: str(board).replace(".", "-"),
    "from a web page": lambda board: str(board).replace(" ", "\xa0"),
    "list from a web page": lambda board: book(board).replace(" ", "\xa0"),
    "after a caption": lambda board: "Mate in 2. " + book(board, ". ").replace(":", " pieces:"),
    "windows": lambda board: str(board).replace("\n", "\r\n"),
    "fenced": lambda board: f"```text\n{board}\n```",
    "figurines": lambda board: board.unicode(),
    "emoji": lambda board: board.unicode(empty_square="·").replace("♟", "♟\ufe0e"),
    "borders": lambda board: board.unicode(borders=True),
    "from black": lambda board: board.unicode(borders=True, orientation=chess.BLACK, empty_square=" "),
    "to_text": lambda board: feen.to_text(feen.from_fen(board.fen())),
    "list": book,
    "one line": lambda board: book(board, "; "),
    "headings": lambda board: book(board).replace(": ", ":\n"),
    "wrapped": lambda board: book(board).replace(", ", ",\n  ", 1),
    "bare pawns": lambda board: book(board, spell=lambda piece: piece.symbol().upper().strip("P")),
    "list of figurines": lambda board: book(board, spell=chess.Piece.unicode_symbol),
    "words": lambda board: book(board, spell=lambda piece: chess.piece_name(piece.piece_type) + " on "),
    "popeye": popeye,
    "popeye on a line": lambda board: popeye(board, " ").lower(),
}
FEN = "k7/8/8/8/8/8/1P6/K6R w - - 0 1"
RANKS = str(chess.Board(FEN)).splitlines()
DRAWN = "\n".join(RANKS)
FROM_BLACK = [rank[::-1] for rank in RANKS[::-1]]
WHITE, BLACK = "White (W) to move, in hand: nothing", "Black (w), in hand: nothing"


def fen(reading):
    return feen.to_fen(reading.record)


def placements(text):
    return [fen(reading).split()[0] for reading in feen.read_all(io.StringIO(text))]


@pytest.mark.parametrize("way", WAYS)
def test_a_paste_a_file_and_the_editor_agree_with_python_chess(way):
    texts = list(map(WAYS[way], BOARDS))
    assert [fen(feen.read(text)).split()[0] for text in texts] == PLACEMENTS
    assert [fen(feen.read(text.encode())).split()[0] for text in texts] == PLACEMENTS
    for between in ("\n", "\n\n"):
        assert placements(between.join(texts)) == PLACEMENTS
    assert placements("".join(f"Puzzle {n}\n{text}\n\n" for n, text in enumerate(texts))) == PLACEMENTS
    assert "second position" in fault_in(f"{texts[1]}\n\n{texts[2]}")[0]
    view = Driver()("text", text=texts[3])
    assert feen.to_fen(feen.parse(view["feen"])).split()[0] == PLACEMENTS[3]
    assert not Driver().ask("is_file", text=texts[3])["isFile"]
    assert Driver().ask("is_file", text="\n\n".join(texts))["isFile"]


@pytest.mark.parametrize("way", ["str", "borders", "list"])
@pytest.mark.parametrize(
    "layout",
    ["{} to move:\n{}\n", "{} to move\n\n{}\n\n", "{1}\n{0} to play\n\n", "No. 1\n{1}\n\n{0} to move\n\n"],
)
def test_a_caption_gives_its_own_board_the_turn(way, layout):
    sides = ["Black", "White", "Black", "Black"]
    text = "".join(layout.format(side, WAYS[way](board)) for side, board in zip(sides, BOARDS, strict=False))
    assert [fen(reading).split()[1] for reading in feen.read_all(io.StringIO(text))] == list("bwbb")


@pytest.mark.parametrize("way", ["str", "list"])
def test_what_is_assumed_or_left_out_is_said(way):
    text = WAYS[way](BOARDS[2])
    reading = feen.read(f"Loyd 1859\n{text}")
    assert reading.format == "fen"
    assert all(words in all_notes(reading) for words in ("Loyd 1859", "side to move is missing", "castling"))
    assert ("no coordinates" in all_notes(reading)) == (way == "str")
    assert "left out" not in all_notes(feen.read(f"Black to move.\n{text}"))
    assert fault_in(f"Black to move\n{text}\nWhite to move")[1] == "White to move"
    assert placements(f"{text}\n{BOARDS[3].fen()}\n\n{text}") == [PLACEMENTS[n] for n in (2, 3, 2)]


@pytest.mark.parametrize("way", ["str", "list"])
def test_an_edited_entry_is_saved_among_the_others(way):
    driver = Driver()
    driver.open("\n\n".join(map(WAYS[way], BOARDS[:3])))
    driver.move("e2", "e4")
    board = chess.Board()
    board.push_san("e4")
    assert placements(driver.saved()[0].decode()) == [board.board_fen(), *PLACEMENTS[1:3]]


@pytest.mark.parametrize(
    ("fen", "is_lost"),
    [
        ("4k3/8/8/8/8/8/8/4K2R w - - 0 1", False),
        ("4k3/8/8/8/8/8/8/4K2R w K - 0 1", True),
        ("4k3/8/8/3pP3/8/8/8/4K3 w - d6 0 1", True),
        ("4k3/8/8/8/8/8/8/4K3[N] w - - 0 1", True),
    ],
)
def test_an_edited_list_of_pieces_says_what_it_cannot_hold(fen, is_lost):
    driver = Driver()
    driver.open("\n\n".join(map(WAYS["list"], BOARDS[:2])))
    driver("text", text=fen)
    assert any("has no castling, en passant or hands" in note for note in driver.saved()[1]) == is_lost


STOCKFISH = shutil.which("stockfish") or shutil.which("stockfish", path="/usr/games")


@pytest.mark.skipif(not STOCKFISH, reason="needs Stockfish")
def test_stockfish():
    def drawn(boards):
        commands = "".join(f"position fen {board.fen()}\nd\n" for board in boards)
        return subprocess.run([STOCKFISH], input=commands, text=True, capture_output=True, check=True).stdout

    assert [fen(each) for each in feen.read_all(io.StringIO(drawn(BOARDS)))] == [b.fen() for b in BOARDS]
    text = drawn(BOARDS[3:4])
    assert fen(feen.read(f"position fen {BOARDS[3].fen()}\nd\n{text}")) == BOARDS[3].fen()
    assert fen(feen.read(text.replace("| P |", "| Q |"))) == BOARDS[3].fen()
    assert fen(feen.read(text.partition("Fen:")[0])).split()[0] == PLACEMENTS[3]


@pytest.mark.parametrize(
    "options",
    [{}, {"orientation": feen.Side.SECOND}, {"coordinates": False}, {"color": True}, {"plain": False}],
)
def test_our_own_text_reads_back_in_every_game(options):
    odd = ["k^1-r'4K^ 2Pb/+p c/C", "a/b/1 / W/w", "28K^/+k28 / J/w", "ab/2//2/1C' /q w/W"]
    records = [feen.MoveTree(feen.parse(text)).record for text in odd]
    for game in feen.games():
        with suppress(feen.FeenError):
            records.append(feen.read("startpos", game=game).record)
            continue
        records.append(feen.MoveTree(game.start).record)
    texts = [feen.to_text(record, **options) for record in records]
    for record, text in zip(records, texts, strict=True):
        read = feen.read(text).record
        assert (read.position, read.walls) == (record.position, record.walls), text
    in_a_file = feen.read_all(io.StringIO("\n\n".join(texts)))
    assert [reading.position for reading in in_a_file] == [record.position for record in records]


@pytest.mark.parametrize("game", ["chess", "shogi", "xiangqi"])
def test_our_own_text_without_its_last_lines(game):
    start = feen.start_position(game)
    text = feen.to_text(start, plain=False).partition("\n\n")[0]
    assert feen.read(text).position == start
    assert "hands and the styles are missing" in all_notes(feen.read(text))
    second = "Gote" if game == "shogi" else "Black"
    assert feen.read(f"{second} to move\n{text}").position.active_side is feen.Side.SECOND


def test_walls_need_a_game_that_has_them():
    text = feen.to_text(feen.read("duck: k7/8/8/3*4/8/8/8/K7 w - - 0 1").record)
    assert feen.read(text, game="duck").record.walls == feen.read(text).record.walls != frozenset()
    assert "has none" in fault_in(text, game="chess")[0]


START, FRAMED = str(chess.Board()), chess.Board().unicode(borders=True)


@pytest.mark.parametrize(
    ("text", "words", "place"),
    [
        (
            START.replace("p p p p p p p p", "p p p p p p p"),
            "7 squares, but the others have 8",
            "p p p p p p p",
        ),
        (START.replace("r n b q", "r ? b q"), '"?" is not a piece', "r ? b q k b n r"),
        (FRAMED.replace("7 |", "9 |"), "has the number 9", "9 |♟|♟|♟|♟|♟|♟|♟|♟|"),
        (f"{START}\n{chess.STARTING_FEN}", "second position", chess.STARTING_FEN),
        ("White: Kg1, Xd1\nBlack: Ke8", '"X" is not a piece in Chess', "Xd1"),
        ("White: Kg1, Qd9\nBlack: Ke8", "d9 is not a square", "Qd9"),
        ("White: Kg1, Qd\nBlack: Ke8", "not a piece and its square", "Qd"),
        ("White: Kg1\nBlack: Kee8", "not a piece and its square", "Kee8"),
        ("White: Kg1\nBlak: Ke8", "not a piece and its square", "Blak"),
        ("White: Kg1\nBlack: Kg1", "g1 has two pieces", "Kg1"),
        ("White: Kg1, Ra1, h1\nBlack: Ke8", "needs its piece's letter", "h1"),
        ("White: Kg1\nBlack: Ke8, Ra8, h8", "needs its piece's letter", "h8"),
        ("White: Kg1, Sa1, Nb1\nBlack: Ke8", "nightrider", "Nb1"),
        ("Pieces White Kg1 Black Ke8 Neutral Qd4", "neutral", "Neutral"),
    ],
)
def test_a_fault_is_named_and_placed(text, words, place):
    message, found = fault_in(text)
    assert (words in message, found) == (True, place), message


@pytest.mark.parametrize(
    "unit",
    [" ", "\n", ". ", ".", "a1", "| ", "-", "White: a2 ", "a b\n", "(1", "pie ", "+---", "1", "e4 ", "a"],
)
@pytest.mark.parametrize("opening", ["", f"{START}\n", "White: Kg1 ", "e4 e5\n", "e4 "])
def test_long_input_is_quick(opening, unit):
    began = time.process_time()
    with suppress(feen.FeenError):
        feen.read(opening + unit * (60_000 // len(unit)) + "?")
    assert time.process_time() - began < 2


def test_what_stays_with_its_entry_in_a_file():
    assert placements(f"{START}\n# from {BOARDS[2].fen()}\n") == PLACEMENTS[:1]
    assert placements("\n".join(popeye(board, "\n\n") for board in BOARDS[:3])) == PLACEMENTS[:3]


def test_the_files_names_give_their_order():
    mirrored = "\n".join(f"{8 - row} {rank[::-1]}" for row, rank in enumerate(START.splitlines()))
    assert placements(f"{mirrored}\n  h g f e d c b a") == PLACEMENTS[:1]


def test_numbered_boards_with_nothing_between_them_part_where_the_numbers_start_again():
    ranks = [START.splitlines()[row] for row in (0, 1, 2, 6, 7)]
    text = "".join(f"{5 - row} {rank}\n" for row, rank in enumerate(ranks))
    readings = feen.read_all(io.StringIO(text * 2), game="custom")
    assert [each.position.shape for each in readings] == [(5, 8)] * 2


def test_our_own_text_keeps_the_rights_that_it_does_not_mark():
    fen = "r3k2r/8/8/3pP3/8/8/8/R3K2R w Kq d6 0 1"
    text = feen.to_text(feen.read(fen))
    assert text.splitlines()[-3:] == [
        "White (W) to move",
        "Black (w)",
        "Game: Chess; castling with a8 h1; en passant against d5",
    ]
    assert (set("+-^") & set(text), feen.to_fen(feen.read(text))) == (set(), fen)
    assert "z9" in fault_in(text.replace("h1;", "z9;"))[0]
    assert feen.to_fen(feen.read(text.replace("h1;", "e5;"))) == fen.replace("Kq", "q")
    assert 'does not know the game "Camels"' in all_notes(feen.read(text.replace("Chess", "Camels")))


def test_our_own_text_shows_hands_where_they_matter_and_marks_that_are_odd():
    assert "in hand: nothing" in feen.to_text(feen.start_position("shogi"))
    assert "in hand" not in feen.to_text(feen.start_position("othello"))
    assert "in hand: p" in feen.to_text(feen.parse("k^7/8/8/8/8/8/8/K^7 p/ W/w"))
    assert "+Q" in feen.to_text(feen.parse("k^7/8/8/8/8/8/8/K^+Q6 / W/w"))


@pytest.mark.parametrize(
    "lines",
    [
        [f"{rank} {8 - row}" for row, rank in enumerate(RANKS)],
        [f"{rank} {row + 1}" for row, rank in enumerate(FROM_BLACK)],
        [f"{row + 1} | {rank} |" for row, rank in enumerate(FROM_BLACK)],
        [*RANKS, "a b c d e f g h"],
        [*FROM_BLACK, "h g f e d c b a"],
    ],
)
def test_either_kind_of_coordinate_shows_which_way_up_a_board_is(lines):
    reading = feen.read("\n".join(lines))
    assert (feen.to_fen(reading.record), "no coordinates" in said(reading)) == (FEN, False)


def test_a_fen_line_wins_and_the_notes_say_what_else_was_there():
    fen = "k7/8/8/8/8/8/8/K7 b - - 4 9"
    reading = feen.read(f"position startpos\nd\nLoyd\n{DRAWN}\n\nFen: {fen}\nKey: 8F8F01D4\nCheckers:")
    assert feen.to_fen(reading.record) == fen
    assert "read from the FEN beside the drawn board" in said(reading)
    dropped = [note.message for note in reading.notes if note.code == "ExtrasDropped"]
    assert [("Loyd" in each, "startpos" in each, "Key" in each) for each in dropped] == [(True, False, False)]


def test_a_second_fen_line_is_a_second_position():
    second = "Fen: k7/8/8/8/8/8/8/K7 b - - 4 9"
    error = refusal(feen.read, f"{DRAWN}\nFen: {FEN}\nKey: 8F8F01D4\n{second}")
    assert (error.code, marked(error)) == ("Ambiguous", second)


@pytest.mark.parametrize(
    "feen_text",
    ["k^2K^ P/ W/w", "kK / W/w", "k^/1/K^ / W/w", "ab/ba / w/W", "ab/2//2/ba / W/w", "k^/1//1/K^ / W/w"],
)
@pytest.mark.parametrize("side", feen.Side)
def test_small_boards_read_back_from_either_side(feen_text, side):
    position = feen.parse(feen_text)
    assert feen.read(feen.to_text(position, orientation=side)).position == position


@pytest.mark.parametrize(("cell", "board"), [("-R", "K6-R"), ("R'", "K6R'"), ("R^", "K6R^")])
def test_a_drawing_keeps_a_mark_that_fen_lacks(cell, board):
    position = feen.read(DRAWN.replace("R", cell)).position
    assert str(position) == f"k7/8/8/8/8/8/1P6/{board} / W/w"


def test_layers_with_no_marks_or_hands_are_one_board():
    text = "Layer B\nk . . . .\n. . . . .\n\nLayer A\n. . . . .\n. . . . K"
    assert str(feen.read(text).position).startswith("k4/5//5/4K ")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Layer B\nk . . . .\n. . . . .\n\nLayer A\n. . . . K", "not all of one size"),
        (f"{WHITE}\n{BLACK}", "no ranks"),
    ],
)
def test_a_board_that_has_no_shape_is_refused(text, words):
    error = refusal(feen.read, text)
    assert (error.code, words in error.message) == ("BoardNotRegular", True)


@pytest.mark.parametrize(
    "hands",
    [[WHITE], [WHITE, BLACK.replace(",", " to move,")], [WHITE.replace(" to move", ""), BLACK]],
    ids=["one hand", "both to move", "neither to move"],
)
def test_hands_need_two_lines_and_one_side_to_move(hands):
    error = refusal(feen.read, "\n".join([DRAWN, "", *hands]))
    assert (error.code, marked(error)) == ("InvalidField", hands[-1])


def test_an_edited_drawing_is_saved_as_a_drawing_of_the_new_position():
    driver, board = Driver(), chess.Board(FEN)
    driver.open(f"{DRAWN}\n\n{DRAWN}")
    driver.move("h1", "h5")
    board.push_san("Rh5")
    saved = driver.saved()[0].decode()
    assert saved.replace("^", "").replace("+", "").startswith(f"{board}\n")
    assert len(list(feen.read_all(io.StringIO(saved)))) == 2


def test_a_board_of_one_numbered_rank_is_not_turned_round():
    assert str(feen.read(f"1 k^ . . K^ .\n\n{WHITE}\n{BLACK}").position) == "k^2K^1 / W/w"

"""Boards drawn in text, and lists of pieces. python-chess and Stockfish draw them, and say what they hold."""

import io
import random
import shutil
import subprocess
import time
from contextlib import suppress

import chess
import pytest

import feen
from tests.editor.driver import Driver


def random_boards(count):
    rng, board = random.Random(1), chess.Board()
    yield board.copy()
    for _ in range(count - 1):
        for _ in range(9):
            if moves := list(board.legal_moves):
                board.push(rng.choice(moves))
        yield board.copy()


BOARDS = list(random_boards(12))
PLACEMENTS = [board.board_fen() for board in BOARDS]


def fen(reading):
    return feen.to_fen(reading.record)


def placements(text):
    return [fen(reading).split()[0] for reading in feen.read_all(io.StringIO(text))]


def said(reading):
    return " ".join(note.message for note in reading.notes)


def refusal(text, **options):
    with pytest.raises(feen.FeenError) as caught:
        feen.read(text, **options)
    return caught.value.message, text[caught.value.offset : caught.value.end]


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


@pytest.mark.parametrize("way", WAYS)
def test_a_paste_a_file_and_the_editor_agree_with_python_chess(way):
    texts = list(map(WAYS[way], BOARDS))
    assert [fen(feen.read(text)).split()[0] for text in texts] == PLACEMENTS
    assert [fen(feen.read(text.encode())).split()[0] for text in texts] == PLACEMENTS
    for between in ("\n", "\n\n"):
        assert placements(between.join(texts)) == PLACEMENTS
    assert placements("".join(f"Puzzle {n}\n{text}\n\n" for n, text in enumerate(texts))) == PLACEMENTS
    assert "second position" in refusal(f"{texts[1]}\n\n{texts[2]}")[0]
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
    assert all(words in said(reading) for words in ("Loyd 1859", "side to move is missing", "castling"))
    assert ("no coordinates" in said(reading)) == (way == "str")
    assert "left out" not in said(feen.read(f"Black to move.\n{text}"))
    assert refusal(f"Black to move\n{text}\nWhite to move")[1] == "White to move"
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
    assert "hands and the styles are missing" in said(feen.read(text))
    second = "Gote" if game == "shogi" else "Black"
    assert feen.read(f"{second} to move\n{text}").position.active_side is feen.Side.SECOND


def test_walls_need_a_game_that_has_them():
    text = feen.to_text(feen.read("duck: k7/8/8/3*4/8/8/8/K7 w - - 0 1").record)
    assert feen.read(text, game="duck").record.walls == feen.read(text).record.walls != frozenset()
    assert "has none" in refusal(text, game="chess")[0]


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
    message, found = refusal(text)
    assert (words in message, found) == (True, place), message


def test_composers_habits():
    reading = feen.read("White (4): Kg1, Sf3, pawns a2 and b2. Black (1): Ke8. h#2")
    assert fen(reading) == "4k3/8/8/8/8/5N2/PP6/6K1 b - - 0 1"
    assert all(words in said(reading) for words in ("S was taken for a knight", "helpmate"))
    assert "1. Kg2" in said(feen.read("White: Kg1\nBlack: Ke8\n1. Kg2"))
    assert "nightrider" in said(feen.read("Pieces White Kg1 Nf3 Black Ke8"))
    assert "nightrider" not in said(feen.read("White: Kg1 Nf3 Black: Ke8"))
    assert fen(feen.read("W: Kg1; B: Ke8; Black to move")) == "4k3/8/8/8/8/8/8/6K1 b - - 0 1"


def test_a_label_or_a_comment_that_names_a_piece_is_no_list():
    assert feen.read("White e4: k^1/1K^ / W/w").format == "feen"
    assert placements(f"# A study. White: Kg1\n{chess.STARTING_FEN}\n") == PLACEMENTS[:1]


def test_a_list_in_a_named_game():
    makruk = feen.read("White: Kg1, Sf3, Nb1\nBlack: Ke8", game="makruk")
    assert str(makruk.position["f3"]) == "S"
    assert str(feen.read("White: Kj1, Aa1\nBlack: Ke8", game="capablanca").position["j1"]) == "K^"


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
    assert "z9" in refusal(text.replace("h1;", "z9;"))[0]
    assert feen.to_fen(feen.read(text.replace("h1;", "e5;"))) == fen.replace("Kq", "q")
    assert 'does not know the game "Camels"' in said(feen.read(text.replace("Chess", "Camels")))


def test_our_own_text_shows_hands_where_they_matter_and_marks_that_are_odd():
    assert "in hand: nothing" in feen.to_text(feen.start_position("shogi"))
    assert "in hand" not in feen.to_text(feen.start_position("othello"))
    assert "in hand: p" in feen.to_text(feen.parse("k^7/8/8/8/8/8/8/K^7 p/ W/w"))
    assert "+Q" in feen.to_text(feen.parse("k^7/8/8/8/8/8/8/K^+Q6 / W/w"))

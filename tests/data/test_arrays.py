"""`pieces` and `to_array`. python-chess and cshogi are the oracles."""

import gzip
import io
import random
import tracemalloc

import chess
import cshogi
import numpy as np
import pytest

import feen
from feen._data import arrays
from feen._data.plain_fens import plain_boards
from tests.files.test_archives import Pipe
from tests.helpers import CHESS_FEN, SHOGI_SFEN, refusal
from tests.random_games import chess_games, shogi_games

FENS = [board.fen(en_passant="fen") for _, board in chess_games("chess", 8)]
KINDS = [*feen.find_game("chess").pieces, *map(str.lower, feen.find_game("chess").pieces)]
PLAIN = "4k3/8/8/8/8/8/4P3/4K3"
LINE_SOURCES = [list, lambda lines: io.BytesIO("".join(line + "\n" for line in lines).encode())]


def expected(fens, planes):
    result = np.zeros(
        (len(fens), 15, 8, 8) if planes else (len(fens), 8, 8), np.uint8 if planes else np.uint16
    )
    for row, board in enumerate(map(chess.Board, fens)):
        for square, piece in board.piece_map().items():
            place = 7 - square // 8, square % 8
            if planes:
                result[row, KINDS.index(piece.symbol())][place] = 1
            else:
                result[row][place] = int(feen.Epin.parse(piece.symbol()))
        if planes:
            result[row, 12] = board.turn
            for square in chess.SquareSet(board.clean_castling_rights()):
                result[row, 13, 7 - square // 8, square % 8] = 1
            if board.has_legal_en_passant():
                result[row, 14, 7 - board.ep_square // 8, board.ep_square % 8] = 1
    return result


def lines_with(*boards):
    return [f"{board} w - - 0 1" for board in (PLAIN, PLAIN, *boards, PLAIN)]


def letters(array):
    return [
        [str(feen.Epin.from_int(cell)) if cell else "." for rank in board for cell in rank]
        for board in array.tolist()
    ]


def test_pieces_are_python_chesss():
    for fen in FENS[::7]:
        theirs = {chess.square_name(at): piece.symbol() for at, piece in chess.Board(fen).piece_map().items()}
        assert feen.read(fen).record.pieces() == theirs


@pytest.mark.parametrize(
    ("text", "pieces"),
    [
        ("4k^'4/9/9/9/4+r4/9/9/9/4-K^4 P/ J/j", {"e9": "k", "e5": "+r", "e1": "K"}),
        ("k^7/8/8/8/8/8/8/+Q6Z / W/w", {"a8": "k", "a1": "+Q", "h1": "Z"}),
        ("k^7/8/8/8/8/8/8/+QR'6 / W/w", {"a8": "k", "a1": "+Q", "b1": "R'"}),
        ("K^1/2//2/1p / W/w", {"a2B": "K", "b1A": "p"}),
    ],
)
def test_a_piece_keeps_the_marks_that_do_not_follow_from_the_position(text, pieces):
    assert feen.read(text).record.pieces() == pieces


def as_file(fens, ending="\n"):
    return io.BytesIO("".join(fen + ending for fen in fens).encode())


SOURCES = {
    "texts": iter,
    "a file": as_file,
    "a file from Windows": lambda fens: as_file(fens, "\r\n"),
    "a text file with no last line end": lambda fens: io.StringIO("\n".join(fens)),
    "a comment halfway": lambda fens: as_file([*fens[:500], "# more", *fens[500:]]),
    "gzip": lambda fens: io.BytesIO(gzip.compress(as_file(fens).read())),
    "a table": lambda fens: as_file(["id,FEN", *(f"7,{fen}" for fen in fens)]),
    "readings": feen.read_all,
    "a mixture": lambda fens: [
        (fen, chess.Board(fen), feen.from_fen(fen), f"fen: {fen}")[at % 97 if at % 97 < 4 else 0]
        for at, fen in enumerate(fens)
    ],
}


@pytest.mark.parametrize("planes", [False, True])
@pytest.mark.parametrize("source", SOURCES.values(), ids=SOURCES)
def test_chess_from_any_source(source, planes, monkeypatch):
    monkeypatch.setattr(arrays, "_BLOCK", 5000)
    monkeypatch.setattr(arrays, "_BATCH", 100)
    buffer = feen.to_array(source(FENS), planes=planes)
    result, wanted = np.asarray(buffer), expected(FENS, planes)
    assert (result.dtype, result.flags.writeable, np.shares_memory(result, buffer)) == (
        wanted.dtype,
        True,
        True,
    )
    assert np.array_equal(result, wanted)


def test_shogis_planes_are_cshogis_pieces():
    sfens = [sfen for _, sfen in shogi_games(2)]
    planes, kinds = np.asarray(feen.to_array(sfens, planes=True)), list(feen.find_game("shogi").pieces)
    for own, board in zip(planes, map(cshogi.Board, sfens), strict=True):
        theirs = {
            (
                kinds.index(cshogi.PIECE_SYMBOLS[piece % 16].upper()) + piece // 16 * len(kinds),
                at % 9,
                8 - at // 9,
            )
            for at, piece in enumerate(board.pieces)
            if piece
        }
        assert (set(map(tuple, np.argwhere(own[:28]))), own[28].sum()) == (theirs, 81 * (board.turn == 0))
        held = np.zeros((28, 9, 9))
        for side, hand in enumerate(board.pieces_in_hand):
            for kind, count in zip("PLNSGBR", hand, strict=True):
                held[kinds.index(kind) + side * len(kinds)] = count
        assert np.array_equal(own[29:57], held)


@pytest.mark.parametrize(
    ("one", "other", "differences"),
    [
        ("duck: k7/8/8/3*4/8/8/8/K7 w - - 0 1", "duck: k7/8/8/8/8/8/8/K7 w - - 0 1", [(15, 3, 3)]),
        ("k7/8/8/8/8/8/8/K6Q~[] b - - 0 1", "k7/8/8/8/8/8/8/K6Q[] b - - 0 1", [(27, 7, 7)]),
        ("(;SZ[3]AW[aa]XKO[bc])", "(;SZ[3]AW[aa])", [(4, 2, 1)]),
        (
            "seirawan: 1n2k3/8/8/8/8/8/8/1N2K3[Hh] w Bb - 0 1",
            "seirawan: 1n2k3/8/8/8/8/8/8/1N2K3[Hh] w - - 0 1",
            [(33, 0, 1), (33, 7, 1)],
        ),
        (
            "k7/8/8/8/8/8/8/K7 w - - 3+1 0 1",
            "k7/8/8/8/8/8/8/K7 w - - 3+3 0 1",
            [(16, *divmod(at, 8)) for at in range(64)],
        ),
    ],
)
def test_planes_hold_what_else_a_game_has(one, other, differences):
    first, second = np.asarray(feen.to_array([one, other], planes=True))
    assert list(map(tuple, np.argwhere(first != second))) == differences


@pytest.mark.parametrize(
    ("texts", "words"),
    [
        ([CHESS_FEN, "k7/8/8/8/8/8/8/K7[Q] w - - 0 1"], "has no hands"),
        ([CHESS_FEN, "duck: k7/8/8/3*4/8/8/8/K7 w - - 0 1"], "has no walls"),
        (["/".join(["20"] * 20) + " 256P/ W/w"], "counts to 255"),
    ],
)
def test_what_planes_have_no_place_for_is_refused(texts, words):
    assert words in refusal(feen.to_array, texts, planes=True).message


@pytest.mark.parametrize("fields", ["w", "w KQkq", "b Kq -", "w Hb - 0 1", "w KQkq d6 0 1", "w - e6 0 1"])
def test_rights_that_a_line_only_claims_are_in_no_plane(fields):
    fens = [f"{board} {fields}" for board in ("1r2k2r/8/8/3pP3/8/8/8/R3K2R", "r6r/4k3/8/3p4/8/8/8/4K2R")]
    one_by_one = feen.to_array([feen.read(fen, game="chess") for fen in fens], planes=True)
    assert np.array_equal(feen.to_array(fens, planes=True), one_by_one)


@pytest.mark.parametrize(
    ("source", "game", "shape"),
    [([], None, (0, 15, 8, 8)), ([], "go9", (0, 5, 9, 9)), (["K^1/2//2/1p / W/w"], None, (1, 28, 2, 2, 2))],
)
def test_shapes(source, game, shape):
    assert np.asarray(feen.to_array(source, game, planes=True)).shape == shape
    assert np.asarray(feen.to_array(source, game)).shape == (shape[0], *shape[2:])


def test_it_takes_and_refuses_just_what_read_does():
    chance, refused = random.Random(1), 0
    for _ in range(3000):
        text = list(chance.choice(FENS))
        at = chance.randrange(len(text))
        text[at : at + chance.randint(0, 2)] = chance.choice(["", *"/ -0189KPkqwbe3\n|"])
        rows = [CHESS_FEN, "".join(text)]
        try:
            wanted = feen.to_array(list(map(feen.read, rows)))
        except feen.FeenError as error:
            refused += 1
            assert refusal(feen.to_array, rows).code == error.code  # noqa: PT017
        else:
            assert feen.to_array(rows) == wanted
    assert 1000 < refused < 2900


@pytest.mark.parametrize(
    ("bad", "words"),
    [("8/8/8/8/8/8/7/9 w - - 0 1", "rank 2 has 7"), (SHOGI_SFEN, "this is 9x9, and the first is 8x8")],
)
def test_a_bad_row_is_named(bad, words, tmp_path):
    rows = [*FENS * 3, bad, CHESS_FEN]
    (tmp_path / "a.fen").write_text("\n".join(rows))
    for source, place in (rows, "row"), (tmp_path / "a.fen", "line"):
        error = refusal(feen.to_array, source)
        assert (error.line, error.message.startswith(f"{place} {len(rows) - 1}: ")) == (len(rows) - 1, True)
        assert words in error.message


def test_a_game_that_is_named_is_heeded():
    assert "row 1" in refusal(feen.to_array, [CHESS_FEN], "shogi").message
    # Seirawan chess has a hawk and an elephant too: eight kinds, which may be in hand.
    table = io.StringIO("FEN,Variant\nk7/8/8/8/8/8/8/K7 w - - 0 1,seirawan")
    assert feen.to_array(table, planes=True).shape == (1, 35, 8, 8)
    error = refusal(feen.to_array, [CHESS_FEN, feen.start_position("makruk")], planes=True)
    assert error.message == "row 2: the planes are those of Chess, which has no piece s"


def test_memory_is_the_result_and_a_constant():
    tracemalloc.start()
    result = feen.to_array(fen for _ in range(40) for fen in FENS)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert result.nbytes > 4_000_000
    assert peak < result.nbytes * 17 / 16 + 1_500_000


def test_a_game_that_is_named_or_comes_first_decides_the_planes_of_plain_fens():
    kings = "k7/8/8/8/8/8/8/K7 w - - 0 1"
    assert feen.to_array([kings], "seirawan", planes=True).shape == (1, 35, 8, 8)
    assert feen.to_array([feen.from_fen(kings)], "seirawan", planes=True).shape == (1, 35, 8, 8)
    rows = np.asarray(feen.to_array([f"makruk: {kings}", *[kings] * 40], planes=True))
    assert (rows == rows[0]).all()
    assert "no piece" in refusal(feen.to_array, [f"makruk: {kings}", *[CHESS_FEN] * 40], planes=True).message


def test_a_mark_that_the_game_lacks_has_no_plane_of_its_own():
    marked, plain = (feen.to_array([f"k^7/8/8/8/8/8/8/{queen}7 / W/w"], planes=True) for queen in ("+Q", "Q"))
    assert marked == plain


def test_xiangqis_older_soldier_is_on_the_soldiers_plane():
    planes = np.asarray(feen.to_array([feen.parse("4g^4/9/9/9/9/9/S8/9/9/3G^5 / C/c")], planes=True))
    assert planes[0, list(feen.find_game("xiangqi").pieces).index("P"), 6, 0] == 1


def test_a_pipe_is_read_as_any_other_file():
    assert np.array_equal(feen.to_array(Pipe([as_file(FENS[:9]).read()])), expected(FENS[:9], False))


def test_a_plain_fen_does_not_hide_a_fault_beside_it():
    assert refusal(feen.to_array, io.StringIO(f'{{"a": ["{CHESS_FEN}"],\n"b":')).line == 2


def test_a_promoted_piece_that_the_first_game_lacks_is_refused():
    rows = ["4k/5/5/5/K4 b - 1", "kyotoshogi: 4k/5/5/5/K3+L w - - 0 1"]
    assert "which has no piece +L" in refusal(feen.to_array, rows, planes=True).message


def test_a_text_file_is_read_from_where_it_stands(tmp_path):
    (tmp_path / "a").write_text("\n".join(FENS[:9]))
    for skip in (next, lambda file: file.readline()):
        with open(tmp_path / "a") as file:
            skip(file)
            assert np.array_equal(feen.to_array(file), expected(FENS[1:9], False))


def test_plain_lines_around_an_odd_one_are_still_taken_together(monkeypatch):
    slow, read = [], arrays.last_record
    monkeypatch.setattr(arrays, "last_record", lambda *arguments: slow.append(1) or read(*arguments))
    rows = [*FENS[:100], f"fen {CHESS_FEN}", *FENS[:100]]
    for source in (rows, as_file(rows)):
        slow.clear()
        assert (len(feen.to_array(source)), 1 <= len(slow) <= 8) == (201, True)
    monkeypatch.setattr(arrays, "_bare_text", None)
    assert len(feen.to_array(as_file(FENS))) == len(FENS)


@pytest.mark.parametrize("board", ["k34/8/8/8/8/8/8/K7", "k6//8/8/8/8/8/8/K7", "k7/7/9/8/8/8/8/K7"])
def test_a_board_that_only_adds_up_goes_to_the_reader(board):
    assert plain_boards(f"{board} w - - 0 1".encode(), 1) is None


def test_a_file_of_plain_lines_is_never_split_into_entries(monkeypatch, tmp_path):
    (tmp_path / "a.fen").write_text("\n".join(FENS))
    monkeypatch.setattr(arrays, "entries_of", None)
    for source in (tmp_path / "a.fen", as_file(FENS)):
        assert np.array_equal(feen.to_array(source), expected(FENS, False))


KINGS = "k7/8/8/8/8/8/8/K7"


@pytest.mark.parametrize(
    "lines",
    [
        ["k7/8/8/8/8/8/K7 w - - 0 1", "k7/8/8/8/8/8/8/8/K7 w - - 0 1"],
        [f"{KINGS} w - - 0", f"1 {KINGS} w - - 0 1"],
        [f"{KINGS} w - -", f"{KINGS} w - - 0 1"],
        ["k7/8/8/8/8/8/8/KQ~5 w - - 0 1"],
        ["k7/8/8/8/8/8/8/KX6 w - - 0 1"],
        [f"{KINGS} w - - 0 {'1' * 70_000}"],
        [f"{KINGS} w - - 0 1 1"],
        [f"{KINGS} w - - 0 x"],
        [f"{KINGS} w - - 0 ١"],
        [f"{KINGS} w - e9 0 1"],
        [f"{KINGS} w Aa - 0 1"],
        [f"{KINGS} w - -;id"],
        [f"{KINGS} r - - 0 1"],
        [KINGS],
    ],
    ids=range(14),
)
def test_lines_that_are_not_all_ordinary_chess_go_to_the_reader(lines):
    assert plain_boards("\n".join(lines).encode(), len(lines)) is None


@pytest.mark.parametrize("fields", ["", " KQkq", " - e3", " - - 12", " - - 0 999999999"])
def test_lines_are_taken_together_whichever_fields_they_have(fields):
    squares, turns, _ = plain_boards(f"{KINGS} b{fields}\r\n{KINGS} w{fields}\r".encode(), 2)
    assert (squares, turns) == ((b"k" + b"." * 55 + b"K" + b"." * 7) * 2, b"\0\1")


def test_a_row_of_two_lines_is_not_two_rows():
    assert plain_boards(f"{CHESS_FEN}\n{CHESS_FEN}".encode(), 1) is None


def test_a_stream_may_know_its_place_and_still_not_go_back():
    class Download(Pipe):
        def tell(self):
            return 0

    assert len(feen.to_array(Download([as_file(["# title", *FENS[:9]]).read()]))) == 9


def test_a_path_is_opened(tmp_path):
    (tmp_path / "a.fen").write_text("\n".join(FENS[:9]))
    assert np.array_equal(feen.to_array(str(tmp_path / "a.fen")), expected(FENS[:9], False))


def test_an_empty_file_has_no_boards():
    assert np.asarray(feen.to_array(io.StringIO(""))).shape == (0, 8, 8)


@pytest.mark.parametrize(
    ("later", "part"),
    [
        ("k7/8/1K6/8/8/8/8/7R w - - 2+3 0 1", "check counts"),
        ("k7/8/1K6/8/8/8/8/7R w - - 3+3 0 1", "check counts"),
        ("k7/8/1K6/8/8/8/8/7R~[] w - - 0 1", "promoted pieces"),
    ],
)
def test_planes_refuse_what_the_first_game_has_no_plane_for(later, part):
    with pytest.raises(feen.FeenError, match=f"row 2: .* has no {part}"):
        feen.to_array(["k7/8/1K6/8/8/8/8/7R w - - 0 1", later], planes=True)
    assert len(feen.to_array([later], planes=True)) == 1


@pytest.mark.parametrize("source", LINE_SOURCES, ids=["list", "file"])
@pytest.mark.parametrize(
    ("board", "same"),
    [
        ("4k3/8/8/8/8/8/8/Q~3K3", "4k3/8/8/8/8/8/8/Q3K3"),
        ("4k2r~/8/8/8/8/8/8/4K3", "4k2r/8/8/8/8/8/8/4K3"),
        ("4k3/44/8/8/8/8/8/R21K3", "4k3/8/8/8/8/8/8/R3K3"),
    ],
)
def test_a_mark_or_a_split_count_takes_no_square(source, board, same):
    expected = [str(chess.Board(line)).split() for line in lines_with(same)]
    assert letters(feen.to_array(source(lines_with(board)))) == expected


@pytest.mark.parametrize("source", LINE_SOURCES, ids=["list", "file"])
@pytest.mark.parametrize(
    ("boards", "code"),
    [
        # In the first four, each rank has eight characters once its counts are spelt out.
        (["4k3/8/8/8/8/8/8/Q~2K3"], "BoardNotRegular"),
        (["4k3/8/8/8/8/8/8/+P2K3"], "InvalidPieceToken"),
        (["4k3/8/8/8/8/8/8/X3K3"], "InvalidPieceToken"),
        (["4k3/8/8/8/8/8/8/?3K3"], "InvalidPieceToken"),
        (["4k3/8/8/8/8/8/8/+P3K3"], "InvalidPieceToken"),
        (["4k3/8/8/8/8/7/9/4K3"], "BoardNotRegular"),
        (["4k3/8/8/8/8/8/4K3", "8/4k3/8/8/8/8/8/8/4K3"], "UnsupportedShape"),
    ],
)
def test_a_board_that_is_not_chess_is_refused_by_its_number(source, boards, code):
    error = refusal(feen.to_array, source(lines_with(*boards)), game="chess")
    assert error.code == code
    assert error.message.startswith(("row 3: ", "line 3: "))


@pytest.mark.parametrize("source", LINE_SOURCES, ids=["list", "file"])
@pytest.mark.parametrize("counts", [(4, 6), (6, 4), (6, 2, 4), (2, 6, 6, 2), (6, 6, 4)])
def test_lines_may_have_more_or_fewer_fields_than_each_other(source, counts):
    lines = [
        " ".join(f"4k3/8/8/8/8/8/{row + 1}P{6 - row}/4K3 b - - 0 1".split()[:count])
        for row, count in enumerate(counts)
    ]
    assert letters(feen.to_array(source(lines))) == [str(chess.Board(line)).split() for line in lines]

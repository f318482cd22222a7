"""The library beside its peers."""

import io
import os
import subprocess
import sys
import tempfile
from importlib.util import find_spec

import chess
import chess.pgn
import cshogi
import numpy
import pyffish
import rust_chess
import shogi

import feen
from benchmarks.chess_rows import chess_rows
from benchmarks.measuring import HEAD, best_times, compare, each, print_table, traced_bytes
from benchmarks.positions import COUNT, GAMES, chess_cases, fairy_positions, pgn_games, shogi_cases
from benchmarks.reading_rows import chess_reading_rows, other_board_rows
from benchmarks.real_play import engine_pgn
from feen import Pin
from feen._site.wheel import build_wheel
from tests.random_games import annotated_games, shogi_games


def compiled_rows(fens):
    """Chess libraries in Rust and in C."""
    texts = [str(feen.from_fen(fen)) for fen in fens]
    ours = [("`is_valid`, chess", each(feen.is_valid, texts)), ("`from_fen`", each(feen.from_fen, fens))]
    peers = [("rust-chess's `Board(fen)`, Rust", each(rust_chess.Board, fens))]
    if find_spec("bulletchess"):
        import bulletchess

        peers.append(("bulletchess's `Board.from_fen`, C", each(bulletchess.Board.from_fen, fens)))
    return compare([(mine, peer) for peer in peers for mine in ours], len(fens))


def shogi_rows():
    sfens = shogi_cases()
    texts = [str(feen.from_sfen(sfen)) for sfen in sfens]
    check = "`is_valid`, shogi with hands", each(feen.is_valid, texts)
    read = "`from_sfen`", each(feen.from_sfen, sfens)
    write = "`parse`, then `to_sfen`", each(lambda text: feen.to_sfen(feen.parse(text)), texts)
    python = "`shogi.Board(sfen)`", each(shogi.Board, sfens)
    cpp = "`cshogi.Board(sfen)`, C++", each(cshogi.Board, sfens)
    python_write = "python-shogi's `sfen()`", each(shogi.Board.sfen, list(map(shogi.Board, sfens)))
    cpp_write = "cshogi's `sfen()`, C++", each(cshogi.Board.sfen, list(map(cshogi.Board, sfens)))
    pairs = [
        (check, python),
        (read, python),
        (write, python_write),
        (check, cpp),
        (read, cpp),
        (write, cpp_write),
    ]
    return compare(pairs, COUNT)


def pgn_rows():
    text = engine_pgn(GAMES)

    def ours():
        return [feen.to_fen(reading.record) for reading in feen.read_all(io.StringIO(text), ply="all")]

    def theirs():
        file, fens = io.StringIO(text), []
        while game := chess.pgn.read_game(file):
            board = game.board()
            fens.append(board.fen())
            for move in game.mainline_moves():
                board.push(move)
                fens.append(board.fen())
        return fens

    assert ours() == theirs()
    pair = ("every ply of a PGN: `read_all`, `to_fen`", ours), ("`read_game`, `push`, `fen`", theirs)
    return compare([pair], len(ours()))


def array_rows(fens):
    """From FEN lines to 13 planes, beside two loops: over each board's pieces, and over its bitboards."""

    def by_pieces():
        planes = numpy.zeros((len(fens), 13, 8, 8), numpy.uint8)
        for row, fen in enumerate(fens):
            board = chess.Board(fen)
            for square, piece in board.piece_map().items():
                plane = kinds.index(piece.piece_type) + (0 if piece.color else 6)
                planes[row, plane, 7 - square // 8, square % 8] = 1
            planes[row, 12] = board.turn
        return planes

    def theirs():
        planes = numpy.zeros((len(fens), 13, 8, 8), numpy.uint8)
        for row, fen in enumerate(fens):
            board = chess.Board(fen)
            masks = [board.pieces_mask(kind, side) for side in (chess.WHITE, chess.BLACK) for kind in kinds]
            ranks = numpy.array([*masks, chess.BB_ALL * board.turn], ">u8").view(numpy.uint8)
            planes[row] = numpy.unpackbits(ranks, bitorder="little").reshape(13, 8, 8)
        return planes

    kinds = [chess.Piece.from_symbol(letter).piece_type for letter in feen.find_game("chess").pieces]
    text = "\n".join(fens).encode()
    records = [feen.read(fen).record for fen in fens]
    assert (numpy.asarray(feen.to_array(fens, planes=True))[:, :13] == theirs()).all()
    assert (by_pieces() == theirs()).all()
    ours = [
        ("`to_array`, planes from a list of FENs", lambda: feen.to_array(fens, planes=True)),
        ("the same from a file", lambda: feen.to_array(io.BytesIO(text), planes=True)),
        ("the same from records", lambda: feen.to_array(records, planes=True)),
    ]
    pieces = "`chess.Board(fen)`, `piece_map`, numpy", by_pieces
    masks = "the same by `pieces_mask`", theirs
    return compare([(ours[0], pieces), *((mine, masks) for mine in ours)], len(fens))


def tree_rows(name, games):
    """Whole games, read and written back. Each time is for one move."""
    text = "\n\n".join(games)

    def by_trees():
        file = io.StringIO()
        feen.write_all((reading.tree for reading in feen.read_all(io.StringIO(text), ply=0)), file, "pgn")
        return file.getvalue()

    def theirs():
        file = io.StringIO(text)
        return [str(game) for game in iter(lambda: chess.pgn.read_game(file), None)]

    trees = [reading.tree for reading in feen.read_all(io.StringIO(by_trees()))]
    moves = sum("move" in node for tree in trees for node in tree.to_dict()["nodes"])
    converted = each(lambda game: feen.convert(game, "pgn"), games)
    peer = "`read_game`, `str`", theirs
    ours = [
        (f"PGN to PGN, {name}: `convert`", converted),
        ("the same by `read_all`, `tree`, `write_all`", by_trees),
    ]
    return compare([(mine, peer) for mine in ours], moves, rounds=7)


def whole_game_rows():
    plain = ["[Event" + game for game in pgn_games(40).split("[Event")[1:]]
    return tree_rows("plain", plain) + tree_rows("annotated", list(map(str, annotated_games(20, plies=80))))


def move_rows(fens):
    """From a position's text to the list of its legal moves. Each side spells its moves, where it says so."""
    fens, sfens = fens[::3], [sfen for _, sfen in shogi_games(10)][:1000]
    points = fairy_positions("xiangqi", 300)

    def ours(notation):
        return lambda text: feen.read(text).record.legal_moves(notation)

    def python_chess_san(fen):
        board = chess.Board(fen)
        return list(map(board.san, board.legal_moves))

    uci = "`read`, `legal_moves`: chess, `uci`", each(ours("uci"), fens)
    chess_pairs = [
        (
            uci,
            (
                "`list(chess.Board(fen).legal_moves)`",
                each(lambda fen: list(chess.Board(fen).legal_moves), fens),
            ),
        ),
        (
            uci,
            (
                "the same, each with `uci()`",
                each(lambda fen: [move.uci() for move in chess.Board(fen).legal_moves], fens),
            ),
        ),
        (
            ("the same in `san`", each(ours("san"), fens)),
            ("the same, each with `san()`", each(python_chess_san, fens)),
        ),
        (
            uci,
            (
                "rust-chess's legal moves, Rust",
                each(lambda fen: list(rust_chess.Board(fen).generate_legal_moves()), fens),
            ),
        ),
    ]
    usi = "shogi, `usi`", each(ours("usi"), sfens)
    python = (
        "`list(shogi.Board(sfen).legal_moves)`",
        each(lambda sfen: list(shogi.Board(sfen).legal_moves), sfens),
    )
    shogi_pairs = [
        (usi, python),
        (("shogi, `ki2`", each(ours("ki2"), sfens)), python),
        (usi, ("the same with cshogi, C++", each(lambda sfen: list(cshogi.Board(sfen).legal_moves), sfens))),
    ]
    fairy = "pyffish's `legal_moves`, C++", each(lambda fen: pyffish.legal_moves("xiangqi", fen, []), points)
    xiangqi_pairs = [((f"xiangqi, `{name}`", each(ours(name), points)), fairy) for name in ("uci", "wxf")]
    return [
        *compare(chess_pairs, len(fens), rounds=7),
        *compare(shogi_pairs, len(sfens), rounds=7),
        *compare(xiangqi_pairs, len(points), rounds=7),
    ]


def token_times():
    table = {str(pin): pin for pin in Pin.all()}
    texts = list(table) * 100

    def parse():
        for text in texts:
            Pin.parse(text)

    def look_up():
        for text in texts:
            table[text]

    return [time / len(texts) * 1e9 for time in best_times(parse, look_up, rounds=50)]


def import_times():
    """Each import needs a new process. The first round only fills the bytecode cache."""
    script = "import time; start = time.perf_counter(); import {}; print(time.perf_counter() - start)"
    with tempfile.TemporaryDirectory() as cache:
        env = os.environ | {"PYTHONDONTWRITEBYTECODE": "", "PYTHONPYCACHEPREFIX": cache}
        rounds = [
            [
                float(subprocess.check_output([sys.executable, "-c", script.format(name)], env=env))
                for name in ("feen", "chess")
            ]
            for _ in range(21)
        ]
    return [min(times) * 1e3 for times in zip(*rounds[1:], strict=True)]


def memory(fens):
    """A position keeps the str that it was parsed from; from bytes, it pays for a str of its own."""
    texts = [str(feen.from_fen(fen)) for fen in fens]
    encoded = [text.encode() for text in texts]

    def decoded(sources):
        return lambda: [position for position in map(feen.parse, sources) if position.squares]

    builds = decoded(texts), decoded(encoded), lambda: list(map(chess.Board, fens))
    return [traced_bytes(build)[0] / COUNT for build in builds]


def main():
    cases = chess_cases()
    fens = [fen for fen, _, _ in cases]
    print_table(HEAD, chess_reading_rows(fens) + chess_rows(cases) + pgn_rows())
    print_table(HEAD, compiled_rows(fens) + shogi_rows() + other_board_rows(fens))
    print_table(HEAD, array_rows(fens))
    print_table(HEAD, move_rows(fens) + whole_game_rows())
    shared, own, board = memory(fens)
    costs = [
        ("`Pin.parse`", "a dict look-up", "{:.0f} ns", token_times()),
        ("`import feen`", "`import chess`", "{:.1f} ms", import_times()),
        ("a decoded chess position", "`chess.Board`", "{:.0f} bytes", (shared, board)),
        ("the same, counting its text", "`chess.Board`", "{:.0f} bytes", (own, board)),
    ]
    print_table(
        ["Ours", "Cost", "Beside", "Cost", "Ours ÷ theirs"],
        [[ours, unit.format(a), peer, unit.format(b), f"{a / b:.2f}"] for ours, peer, unit, (a, b) in costs],
    )
    print(f"\nThe wheel is {len(build_wheel()) / 1000:.0f} kB.")

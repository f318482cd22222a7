"""Why positions are impossible, checked against python-chess, cshogi, pyffish and Stockfish."""

import json
import random
import shutil
import subprocess
from collections import Counter

import chess
import chess.variant
import cshogi
import pyffish
import pytest

import feen
from tests.cli.running import feen as run
from tests.helpers import CHESS_FEN, XIANGQI_FEN, codes
from tests.random_games import chess_games, shogi_games

STATUSES = {
    "RoyalMissing": chess.STATUS_MISSING_KING,
    "PieceOutOfPlace": chess.STATUS_PAWNS_ON_BACKRANK,
    "WaitingSideInCheck": chess.STATUS_OPPOSITE_CHECK,
}


def found(text, game=None):
    return {problem.code for problem in feen.problems(feen.read(text, game=game).record)}


def damaged_boards(games=25):
    rng = random.Random(3)
    for _, board in chess_games("chess", games):
        damaged = board.copy(stack=False)
        for _ in range(rng.randint(1, 3)):
            symbol = rng.choice("..KQRBNPkqrbnpQRBqrb")
            damaged.set_piece_at(
                rng.randrange(64), None if symbol == "." else chess.Piece.from_symbol(symbol)
            )
        damaged.turn ^= rng.random() < 0.2
        damaged.castling_rights, damaged.ep_square = damaged.clean_castling_rights(), None
        yield damaged


def needs_more_promotions_than_pawns(board, color):
    bishops = board.pieces_mask(chess.BISHOP, color)
    counts = [
        *(len(board.pieces(kind, color)) - most for kind, most in ((2, 2), (4, 2), (5, 1))),
        *((bishops & squares).bit_count() - 1 for squares in (chess.BB_LIGHT_SQUARES, chess.BB_DARK_SQUARES)),
    ]
    return sum(max(0, count) for count in counts) + len(board.pieces(chess.PAWN, color)) > 8


def has_last_move(board):
    """By brute force: whether python-chess has a move to this board from one where the king was safe."""
    mover = not board.turn
    for target in chess.SquareSet(board.occupied_co[mover]):
        piece = board.piece_at(target)
        kinds = [piece.piece_type]
        if chess.square_rank(target) == (7 if mover else 0) and piece.piece_type != chess.KING:
            kinds.append(chess.PAWN)
        for origin in chess.SquareSet(~board.occupied & chess.BB_ALL):
            for kind in kinds:
                for taken in (None, target, target + (-8 if mover else 8)):
                    if is_last_move(board, origin, target, kind, taken):
                        return True
    return False


def is_last_move(board, origin, target, kind, taken):
    if taken is not None and (not 0 <= taken < 64 or taken == origin):
        return False
    if kind == chess.PAWN and chess.square_rank(origin) in (0, 7):
        return False
    before = board.copy(stack=False)
    before.turn, promotion = not board.turn, before.remove_piece_at(target).piece_type
    before.set_piece_at(origin, chess.Piece(kind, before.turn))
    if taken is not None:
        before.set_piece_at(taken, chess.Piece(chess.KNIGHT if taken == target else chess.PAWN, board.turn))
        before.ep_square = None if taken == target else target
    move = chess.Move(origin, target, None if promotion == kind else promotion)
    if not before.is_pseudo_legal(move) or before.was_into_check():
        return False
    before.push(move)
    return before.board_fen() == board.board_fen()


def record(text):
    """A text with a game's name in front, or only the name, for its start."""
    name, _, fen = text.rpartition(": ")
    if "/" not in text:
        return feen.read("startpos", game=text).record
    return feen.read(fen, game=name or None).record


def test_damaged_chess_positions_agree_with_python_chess():
    seen = Counter()
    for board in damaged_boards():
        status, ours, fen = board.status(), found(board.fen(), "chess"), board.fen()
        seen.update(ours)
        kings = [len(board.pieces(chess.KING, color)) for color in chess.COLORS]
        assert ("TooManyRoyals" in ours) == (max(kings) > 1), fen
        assert ("TooManyPieces" in ours) == any(
            needs_more_promotions_than_pawns(board, c) for c in chess.COLORS
        )
        assert ours or not status, fen
        if max(kings) > 1:
            continue
        assert "TooManyPieces" in ours or not status & chess.STATUS_TOO_MUCH_MATERIAL, fen
        for code, flags in STATUSES.items():
            assert (code in ours) == bool(status & flags), fen
        if board.is_check() and ours <= {"ImpossibleCheck"}:
            assert ("ImpossibleCheck" in ours) == (not has_last_move(board)), fen
            seen["beyond python-chess"] += "ImpossibleCheck" in ours and not status
    assert (
        min(seen[code] for code in (*STATUSES, "ImpossibleCheck", "TooManyPieces", "beyond python-chess")) > 2
    )


@pytest.mark.parametrize(
    "name", ["chess", "crazyhouse", "atomic", "antichess", "horde", "racingkings", "kingofthehill", "3check"]
)
def test_legal_play_in_lichesss_games_has_no_problem(name):
    rng = random.Random(4)
    for _ in range(20):
        board = chess.variant.find_variant(name)()
        while len(board.move_stack) < 150 and not board.is_game_over():
            moves = list(board.legal_moves)
            forcing = [move for move in rng.sample(moves, min(6, len(moves))) if board.gives_check(move)]
            board.push(rng.choice(forcing or moves))
            assert found(board.fen(), name) == set(), board.fen()


def test_shogis_checks_agree_with_cshogi():
    rng, checks = random.Random(5), 0
    for _, sfen in shogi_games(12):
        position = feen.from_sfen(sfen)
        empty = [square for square, piece in enumerate(position.squares) if not piece]
        added = {square: rng.choice([*"RBGSNLP", "+R", "+B", "+P"]) for square in rng.sample(empty, 2)}
        position = position.board_diff({at: rng.choice([kind, kind.lower()]) for at, kind in added.items()})
        expected = cshogi.Board(feen.to_sfen(position)).is_check()
        assert ("WaitingSideInCheck" in codes(feen.problems(position.toggle()))) == expected, position
        checks += expected
    assert checks > 100


def test_xiangqis_checks_agree_with_pyffish():
    rng, checks = random.Random(6), 0
    for _ in range(500):
        pieces = dict(zip(rng.sample(range(90), 12), "RCCHHPPrchpp", strict=True))
        generals = {rng.choice([3, 4, 12, 13, 22]): "g^", rng.choice([86, 77, 68]): "G^"}
        position = feen.Position.empty((10, 9), first_style="C").board_diff(pieces | generals)
        position = rng.choice([position, position.toggle()])
        expected = pyffish.gives_check("xiangqi", feen.to_xiangqi_fen(position), [])
        assert ("WaitingSideInCheck" in codes(feen.problems(position.toggle()))) == expected, position
        checks += expected
    assert checks > 50


STOCKFISH = shutil.which("stockfish") or shutil.which("stockfish", path="/usr/games")


@pytest.mark.skipif(not STOCKFISH, reason="needs Stockfish")
def test_what_feen_passes_does_not_crash_stockfish():
    passed = [board.fen() for board in damaged_boards() if not found(board.fen(), "chess")]
    with subprocess.Popen([STOCKFISH], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as engine:
        for fen in passed:
            print(f"position fen {fen}\ngo depth 3", file=engine.stdin, flush=True)
            assert any(line.startswith("bestmove") for line in engine.stdout), fen
        print("quit", file=engine.stdin, flush=True)
    assert (len(passed) > 500, engine.returncode) == (True, 0)


@pytest.mark.parametrize(
    ("text", "message", "squares"),
    [
        ("7k/8/8/8/8/8/8/K6R w - -", "Black is in check from h1, but it is White's move", "h8 h1"),
        ("8/8/8/8/8/8/8/K7 w - -", "Black has no king", ""),
        ("7k/8/8/8/8/8/8/K1K5 w - -", "White has more than one king: on a1 and c1", "a1 c1"),
        ("P6k/8/8/8/8/8/8/K7 w - -", "White's pawn on a8 is on the last rank, and has not promoted", "a8"),
        (
            "7k/8/8/8/8/8/PPPPPPPP/KB1B4 w - -",
            "White has 2 bishops on light squares, which takes 1 pro",
            "b1 d1",
        ),
        ("7k/8/8/8/8/P7/PPPPPPPP/K7 w - -", "White has 9 pawns, and the start has 8", None),
        ("7k/8/8/8/8/8/8/K7[QQQ" + "P" * 16 + "] w - -", "The two sides have 3 queens", ""),
        ("7k/8/8/8/8/8/8/KQq5[Q" + "P" * 16 + "] w - -", "The two sides have 3 queens", "b1 c1"),
        ("7k/8/8/8/8/8/8/KBBB4[BB" + "P" * 16 + "] w - -", "The two sides have 5 bishops, which", None),
        ("3check: 7k/8/8/8/8/8/8/K7[QQQ" + "P" * 16 + "] w - -", "The two sides have 3 queens", ""),
        (
            "7k/8/8/8/8/8/1PPPPPPP/KNNNN3 w - -",
            "White has 4 knights, which takes 2 promotions, but only 1 of the pawns",
            "b1 c1 d1 e1",
        ),
        (
            "7k/8/8/8/8/8/PPPPPPPP/KNNN4 w - -",
            "White has 3 knights, which takes 1 promotion, but none of the pawns",
            None,
        ),
        ("placement: 7k/8/8/8/8/8/PPPPPPPP/KBBB4[] w - -", "White has 3 bishops, which", None),
        ("antichess: 7k/8/8/8/8/8/PPPPPPPP/KK6 w - -", "White has 2 kings, which takes 1 promotion", "a1 b1"),
        ("7k/8/8/8/8/8/8/KKKKKK2 w - -", "White has more than one king: on a1, b1, c1, d1, e1 and f1", None),
        (
            "7k/8/8/8/8/8/8/KKKKKKK1 w - -",
            "White has more than one king: on a1, b1, c1, d1, e1 and 2 more",
            None,
        ),
        ("9/9/9/9/9/9/9/9/9/3AK4 b", "Black has no general", ""),
        ("janggi: 9/9/9/9/9/9/9/9/4K4/9 w", "Han has no general", ""),
        ("atomic: k6r/8/8/8/8/8/8/7K b - -", "White is in check", "h1 h8"),
        ("8/8/8/8/8/3k4/4P3/K7 b - -", "Black is in check from e2, and no last move", "d3 e2"),
        ("4k3/8/8/8/8/8/8/2R1K3 w Q -", "White may castle with the rook on c1", "c1 e1"),
        ("racingkings: 8/8/8/8/8/8/k6R/7K b - -", "Black is in check from h2, but in Racing Kings", "a2 h2"),
        ("atomic: 8/8/8/8/8/8/8/K7 w - -", "Black has no king", ""),
        ("atomic: 7k/8/8/8/8/8/8/K6R w - -", "Black is in check", "h8 h1"),
        ("horde: 7k/8/8/8/8/8/8/K7 w - -", "White plays without a king, but has one", "a1"),
        ("9/9/9/9/9/9/9/9/G8 b - 1", "Neither side has a king", ""),
        (
            "k8/9/9/9/4P4/9/4P4/9/9 b - 1",
            "Sente has more than one unpromoted pawn on a file: on 5五 and 5七",
            "e5 e3",
        ),
        ("k8/9/9/9/9/9/9/9/7l1 b - 1", "Gote's lance on 2九 could never move again", "h1"),
        ("4k/5/5/5/K4 b 3P 1", "There are 3 pawns, with those promoted or in hand, but a set has 2", ""),
        ("4k4/9/9/9/9/9/9/9/9/4K4 w", "The generals on e10 and e1 face each other", "e10 e1"),
        ("3k5/9/9/9/9/9/1P7/9/9/4K4 w", "Red's soldier on b4 is on a point that it cannot reach", "b4"),
        ("3k5/9/9/9/9/9/9/9/9/RRR1K4 w", "Red has 3 chariots, but starts with 2", "a1 b1 c1"),
        ("k^7/8/1I6/8/8/8/8/K^7 / J/j", "Gote is in check from b6", "a8 b6"),
        ("g^7/8/8/8/8/8/8/G^6E / C/c", "Black is in check from a1", "a8 a1"),
        ("k^7/8/8/7F/8/7F/8/K^7 / J/w", "Sente has more than one unpromoted fu", "h5 h3"),
    ],
)
def test_what_is_said(text, message, squares):
    [problem] = feen.problems(feen.read(text).record)
    assert problem.message.startswith(message)
    assert squares is None or problem.squares == tuple(squares.split())


@pytest.mark.parametrize(
    "text",
    [
        "5k2/8/8/8/8/8/8/5RK1 b - -",
        "8/8/8/8/8/8/8/2KR3k b - -",
        "8/8/3P4/k6R/8/8/8/K7 b - -",
        "4R3/4k3/8/8/8/8/8/K7 b - -",
        "8/8/8/8/8/3k4/4P3/K7[] b - -",
        "atomic: 8/8/8/8/8/8/8/Kk5R w - -",
        "atomic: 8/8/8/8/8/8/8/K7 b - -",
        "antichess: 8/8/8/8/8/8/8/KK6 w - -",
        "fischerandom: 4k3/8/8/8/8/8/8/2R1K3 w Q -",
        "k^7/8/8/8/8/8/8/K^6F / J/j",
        "janggi: 9/9/9/9/9/9/9/9/4K4/9 b",
        "nocheckatomic: 8/8/8/8/8/8/8/K7 w - -",
        "spartan: kk6/8/8/8/8/8/8/R6K w - -",
    ],
)
def test_odd_but_possible(text):
    assert found(text) == set()


def test_no_start_has_a_problem_and_checks_says_what_is_known():
    assert [game.id for game in feen.games() if feen.problems(feen.Record(game.start, game))] == []
    assert set(feen.ProblemCode) - feen.find_game("chess").checks == {"DoubledPawns"}
    assert feen.find_game("capablanca").checks == {
        "RoyalMissing",
        "TooManyRoyals",
        "WaitingSideInCheck",
        "ImpossibleCheck",
        "CastlingOutOfPlace",
    }
    unknown = feen.Record(feen.parse("K^K^ / W/w"))
    assert (unknown.game.checks, feen.problems(unknown)) == (frozenset(), [])


LINTED = f"""{CHESS_FEN}
7k/8/8/8/8/8/8/K6R w k - 0 1
7k/8/8/8/4P3/8/8/K7 b - e3 0 1
7k/8/8/8/8/8/8/K7 b - e3 0 1
7k/8/8/8/8/8/8/K6 w
7k^/8/8/8/8/8/8/-K^7 / W/w
2/2 / W/w
{XIANGQI_FEN}
"""


def test_lint():
    status, out, _ = run("lint", stdin=LINTED.encode())
    assert status == 1
    assert [line[:52] for line in out.splitlines() if not line.startswith("  ")] == [
        '<stdin>:2: castling "k" was dropped: no king and roo',
        "<stdin>:2: Black is in check from h1, but it is Whit",
        "<stdin>:4: en passant on e3 was dropped: no pawn can",
        "<stdin>:5:16: rank 1 has 7 squares, but ranks in che",
        "<stdin>:6: -K^ on a1 cannot be so; in this position ",
        "8 positions checked: 4 with something wrong",
        "1 position not fully judged: feen does not know the ",
    ]
    assert "  1 WaitingSideInCheck\n" in out
    rows = [json.loads(line) for line in run("lint", "--json", stdin=LINTED.encode())[1].splitlines()]
    assert [row["valid"] for row in rows] == [True, False, True, False, False, False, True, True]
    assert (rows[1]["problems"][0]["squares"], rows[6]["checks"]) == (["h8", "h1"], [])
    assert run("lint", CHESS_FEN) == (0, "1 position checked: 0 with something wrong\n", "")


def test_a_double_step_cannot_follow_a_check():
    assert "no pawn can just have stepped" in run("lint", "4k3/8/8/3pP3/8/8/8/r3K3 w - d6")[1]


def test_skipping_impossible_positions():
    status, out, errors = run(
        "convert", "--to", "fen", "--skip-impossible", CHESS_FEN, "8/8/8/8/8/8/8/K7 w - -"
    )
    assert (status, out, errors) == (0, CHESS_FEN + "\n", "feen: left out 1 impossible position\n")


def test_xiangqi_needs_both_generals():
    [problem] = feen.problems(feen.read("9/9/9/9/9/9/9/9/9/3AK4 w - - 0 1", "xiangqi").record)
    assert problem.code == "RoyalMissing"


def test_a_check_is_not_judged_beside_a_piece_that_the_game_lacks():
    record = feen.read("8/8/8/8/8/3k4/4P3/K7 b - -").record
    assert feen.problems(record.replace(position=record.position.board_diff({"h8": "X"}))) == []


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("capablanca: k9/10/1A8/10/10/10/10/9K w - -", "WaitingSideInCheck"),
        ("capablanca: k9/10/1A8/10/10/10/10/9K b - -", ""),
        ("capablanca: k9/2N7/1A8/10/10/10/10/9K b - -", "ImpossibleCheck"),
        ("janggi: 9/4k4/9/4p4/9/4C4/9/9/3K5/9 w", "WaitingSideInCheck"),
        ("janggi: 9/4k4/9/4c4/9/4C4/9/9/3K5/9 w", ""),
        ("janggi: 9/R3k4/9/9/9/9/9/9/4K4/9 w", ""),
        ("janggicasual: 9/R3k4/9/9/9/9/9/9/4K4/9 w", "WaitingSideInCheck"),
        ("spartan: k1k5/8/8/8/8/8/8/R3K3 w - -", ""),
        ("spartan: k7/8/8/8/8/8/8/R3K3 w - -", "WaitingSideInCheck"),
        ("coregal: k6q/8/8/8/8/8/8/3K3R w - -", "WaitingSideInCheck"),
        ("gustav3: k9/*8*/*8*/*8*/*8*/*8*/*8*/R8K w - -", ""),
        ("4k4/4G4/3N5/9/9/9/9/9/4K4 w - 1", "ImpossibleCheck"),
        ("4k4/9/3N5/9/9/9/4L4/9/4K4 w - 1", ""),
        ("3k5/1N3R3/2N6/9/9/9/9/9/9/4K4 b", ""),
        ("3k5/1N7/2N6/9/9/9/9/9/9/4K4 b", "ImpossibleCheck"),
        ("3k5/3P5/4N4/9/9/9/9/9/9/4K4 b", ""),
        ("4k4/2N3N2/9/9/9/9/9/9/9/3K5 b", "ImpossibleCheck"),
        ("dobutsu: 2L/3/3/l2 b - 1", ""),
        ("yarishogi: N5k/7/7/7/7/7/7/7/K6 b - 1", "PieceOutOfPlace"),
    ],
)
def test_problems_about_check_in_other_games(text, expected):
    assert codes(feen.problems(record(text))) == expected


@pytest.mark.parametrize(
    ("text", "problems"),
    [
        ("9/9/9/9/9/9/9/4k4/K3P4 w - 2", []),  # The pawn was dropped.
        ("k6k/8/8/8/8/8/8/R3K2R b - - 0 1", ["TooManyRoyals"]),
    ],
)
def test_checks_that_are_no_problem_of_their_own(text, problems):
    assert [problem.code for problem in feen.problems(record(text))] == problems


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("4k4/9/9/9/9/9/9/9/K1K6 b - 1", ["TooManyRoyals"]),
        ("k1k6/9/9/9/9/9/9/9/4K4 b - 1", ["TooManyRoyals"]),
        ("8k/P8/N8/9/9/9/9/9/4K4 b - 1", []),
        ("8k/N8/9/9/9/9/9/9/4K4 b - 1", ["PieceOutOfPlace"]),
        ("3k5/9/9/9/9/9/9/5K3/9/4K4 w", ["TooManyRoyals"]),
        ("7k/8/8/8/8/8/8/K5p1 w - -", ["PieceOutOfPlace"]),
    ],
)
def test_problems_at_the_edge_of_each_rule(text, expected):
    assert [problem.code for problem in feen.problems(feen.read(text).record)] == expected

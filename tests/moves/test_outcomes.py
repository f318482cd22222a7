"""Seeded games, played to their end beside python-chess, pyffish, cshogi, pydraughts and OpenSpiel."""

import random
from collections import Counter

import chess
import chess.variant
import cshogi
import draughts
import pyspiel
import pytest

import feen
from tests.games.draughts_and_othello import VARIANTS, square_name
from tests.moves import endings
from tests.moves.endings import RESULTS, next_move

REASONS = {
    chess.Termination.CHECKMATE: "checkmate",
    chess.Termination.STALEMATE: "stalemate",
    chess.Termination.INSUFFICIENT_MATERIAL: "insufficient material",
    chess.Termination.SEVENTYFIVE_MOVES: "move limit",
    chess.Termination.FIVEFOLD_REPETITION: "repetition",
}
WINNERS = {True: feen.Side.FIRST, False: feen.Side.SECOND, None: None}
OF_PYTHON_CHESS = [each.uci_variant for each in chess.variant.VARIANTS]


def nodes_of(start, moves, notation):
    tree = feen.MoveTree(start).add(*moves, notation=notation)
    return [tree, *tree.main_line()]


def check_outcome(ours, theirs, board):
    assert (ours and ours.result) == (theirs and theirs.result()), board.fen()
    if theirs:
        assert ours.winner is WINNERS[theirs.winner]
        assert ours.reason == REASONS.get(theirs.termination, ours.reason), board.fen()


@pytest.mark.parametrize("name", [*OF_PYTHON_CHESS, "chess960"])
def test_each_ply_of_a_game_ends_it_or_not_as_in_python_chess(name):
    rng, reasons = random.Random(name), set()
    for number in range(8):
        board = (
            chess.Board.from_chess960_pos(number * 99)
            if name == "chess960"
            else chess.variant.find_variant(name)()
        )
        if name == "suicide":
            # Fairy-Stockfish's has no castling.
            board.castling_rights = 0
        start, moves, expected = feen.read(board.fen(), game=name).record, [], []
        while True:
            times = next(count for count in range(1, 7) if not board.is_repetition(count + 1))
            expected.append((board.outcome(), times, board.copy(stack=False)))
            if expected[-1][0]:
                break
            moves.append(next_move(rng, sorted(map(board.uci, board.legal_moves)), moves, number < 2))
            board.push_uci(moves[-1])
        for node, (outcome, times, position) in zip(nodes_of(start, moves, "uci"), expected, strict=True):
            check_outcome(node.outcome, outcome, position)
            assert node.repetitions == times
        assert sorted(node.record.legal_moves("uci")) == sorted(map(board.uci, board.legal_moves))
        assert node.record.is_checkmate == board.is_checkmate()
        reasons.add(node.outcome.reason)
    assert len(reasons) > 1


@pytest.mark.parametrize("name", OF_PYTHON_CHESS)
def test_endgames_of_few_pieces_are_judged_as_in_python_chess(name):
    """Random games seldom come to most kinds of dead position, and to few stalemates."""
    rng, variant, compared = random.Random(name), chess.variant.find_variant(name), Counter()
    for _ in range(1500):
        board = variant(None)
        kings = "" if variant.connected_kings and name != "atomic" else "k" if name == "horde" else "Kk"
        letters = [*kings, *rng.choices(rng.choice(["BBbbNnRrQqPp", "Bb", "BbNn"]), k=rng.randrange(5))]
        for letter, square in zip(letters, rng.sample(chess.SQUARES, len(letters)), strict=True):
            board.set_piece_at(square, chess.Piece.from_symbol(letter))
        board.turn = rng.random() < 0.5
        if name == "crazyhouse" and rng.random() < 0.3:
            board.pockets[board.turn].add(rng.choice(chess.PIECE_TYPES[:5]))
        if board.is_valid():
            check_outcome(feen.read(board.fen(), game=name).record.outcome, board.outcome(), board)
            compared[board.is_game_over()] += 1
    assert min(compared[True], compared[False]) > 20


@pytest.mark.parametrize("name", endings.GAMES)
def test_a_seeded_game_ends_as_in_fairy_stockfish(name):
    """A sample of what `python -m tests.moves.endings` plays."""
    [reason] = endings.check_games(name, games=1, seed=0)
    assert reason != "not over"


CHECKS = "4k4/9/9/9/9/9/9/R8/4K4 b - 1", ["9h9a"], ["5a5b", "9a9b", "5b5a", "9b9a"]
CHECKS_FROM_THE_START = "4k4/R8/9/9/9/9/9/9/4K4 b - 1", [], ["9b9a", "5a5b", "9a9b", "5b5a"]
EVERY_OTHER_CHECK = "4k4/9/9/9/9/9/9/3R5/K8 b - 1", [], ["6h5h", "5a4a", "5h6h", "4a5a"]


def check_shogi(sfen, moves):
    """cshogi says what a repetition would be worth, and its caller counts to four."""
    board, seen = cshogi.Board(sfen), Counter()
    verdicts = {cshogi.REPETITION_DRAW: 0, cshogi.REPETITION_WIN: 1, cshogi.REPETITION_LOSE: -1}
    for node, move in zip(nodes_of(feen.read(sfen).record, moves, "usi"), [*moves, None], strict=True):
        seen[board.zobrist_hash()] += 1
        assert node.repetitions == seen[board.zobrist_hash()]
        verdict = verdicts[board.is_draw()] if node.repetitions == 4 else -1 if board.is_game_over() else None
        if verdict is not None:
            assert node.outcome.result == RESULTS[verdict if board.turn == cshogi.BLACK else -verdict]
            return node.outcome.reason
        assert node.outcome is None
        if move:
            board.push_usi(move)
    return None


@pytest.mark.parametrize(
    ("sfen", "opening", "cycle", "reason"),
    [
        (*CHECKS, "perpetual check"),
        (*CHECKS_FROM_THE_START, "perpetual check"),
        (*EVERY_OTHER_CHECK, "repetition"),
    ],
)
def test_shogis_repetition_equals_cshogis(sfen, opening, cycle, reason):
    assert check_shogi(sfen, opening + cycle * 3) == reason


def test_seeded_games_of_shogi_end_as_in_cshogi():
    rng, reasons = random.Random(3), Counter()
    for number in range(12):
        board, moves = cshogi.Board(), []
        while len(moves) < 500 and not board.is_game_over():
            legal = sorted(map(cshogi.move_to_usi, board.legal_moves))
            moves.append(next_move(rng, legal, moves, len(moves) > 12 * number))
            board.push_usi(moves[-1])
        reasons[check_shogi(cshogi.STARTING_SFEN, moves)] += 1
    assert reasons["repetition"] > 5


def check_draughts(game, fen, rng):
    board, moves, expected = draughts.Board(VARIANTS[game], fen), [], []
    start = feen.read(board.fen, game=game).record
    while (winner := board.winner()) is None:
        move = rng.choice(board.legal_moves())
        moves.append(
            ("x" if move.captures else "-").join(square_name(game, each) for each in move.steps_move)
        )
        board.push(move)
        expected.append(None)
    first = draughts.BLACK if game == "checkers" else draughts.WHITE
    expected.append("1/2-1/2" if not winner else "1-0" if winner == first else "0-1")
    nodes = nodes_of(start, moves, "pdn")
    assert [node.outcome and node.outcome.result for node in nodes] == expected, (fen, moves)
    return nodes[-1].outcome.reason


@pytest.mark.parametrize("game", VARIANTS)
def test_draughts_ends_as_in_pydraughts(game):
    rng, count = random.Random(game), 50 if game == "draughts" else 32
    reasons = Counter(check_draughts(game, "startpos", rng) for _ in range(2))
    for _ in range(40):
        # Kings, and a man or two, for the draws.
        lone, *others = rng.sample(range(6, count - 5), rng.randrange(2, 6))
        names = [
            f"{'K' * (at == 0 or rng.random() < 0.6)}{square_name(game, each)}"
            for at, each in enumerate(others)
        ]
        few, many = f"K{square_name(game, lone)}", ",".join(names)
        reasons[
            check_draughts(game, f"W:W{few}:B{many}" if rng.random() < 0.5 else f"B:W{many}:B{few}", rng)
        ] += 1
    assert reasons.keys() >= {"no move", "repetition" if game == "checkers" else "move limit"}


@pytest.mark.parametrize(("game", "reason"), [("othello", "count"), ("gomoku", "five in a row")])
def test_othello_and_gomoku_end_as_in_openspiel(game, reason):
    rng, results = random.Random(game), set()
    for _ in range(12):
        state, record = pyspiel.load_game(game).new_initial_state(), feen.start(game)
        while not state.is_terminal():
            assert record.outcome is None
            action = rng.choice(state.legal_actions())
            move = (
                f"{chr(65 + action % 15)}{action // 15 + 1}"
                if game == "gomoku"
                else state.action_to_string(action)
            )
            record = record.play(move)
            state.apply_action(action)
        assert (record.outcome.result, record.outcome.reason) == (RESULTS[state.returns()[0]], reason)
        assert record.legal_moves() == ()
        results.add(record.outcome.result)
    assert results >= {"1-0", "0-1"}

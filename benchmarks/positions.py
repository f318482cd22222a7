"""The inputs: distinct positions and games. Other libraries make all but the FEEN, from fixed seeds."""

import io
import random
import re
from itertools import islice

import chess
import chess.pgn
import cshogi
import cshogi.KIF
import pyffish

import feen
from tests.random_games import annotated_games, chess_games, shogi_games


def distinct(texts, count):
    """The first texts that differ in more than their counters."""
    found = {}
    for text in texts:
        found.setdefault(re.sub(r"( \d+)+$", "", text), text)
        if len(found) == count:
            break
    return list(found.values())


class Games:
    """Chess from a folder of people's games, or else from random play."""

    def __init__(self, folder, limit):
        self.folder, self.limit, self.positions = folder, limit, 10 * limit

    def texts(self, name="tournaments.pgn"):
        if self.folder:
            text = (self.folder / name).read_text("utf-8")
        elif name == "annotated.pgn":
            text = "\n\n".join(map(str, annotated_games(100, plies=80)))
        else:
            text = pgn_games(self.limit, plies=80)
        return re.split(r"(?m)^(?=\[Event )", text)[1:][: self.limit]

    def parsed(self):
        return (chess.pgn.read_game(io.StringIO(text)) for text in self.texts())

    def boards(self):
        """Each position of the games, with the move that was played from it."""
        for game in self.parsed():
            board = game.board()
            for move in game.mainline_moves():
                yield board, move
                board.push(move)

    def fens(self, times=1):
        return distinct((board.fen() for board, _ in self.boards()), times * self.positions)

    def en_passant(self):
        """People seldom allow a capture en passant, so each double step that would allow one is made."""
        for board, _ in self.boards():
            for move in list(board.generate_legal_moves(board.pawns, chess.BB_RANK_4 | chess.BB_RANK_5)):
                board.push(move)
                if board.has_legal_en_passant():
                    yield board.fen()
                board.pop()

    def epd(self):
        lines = {
            board.epd(): board.epd({"bm": [move]}) for board, move in islice(self.boards(), self.positions)
        }
        return [f'{line} id "test {number}";' for number, line in enumerate(lines.values())]


def distinct_fens(count, variant="chess"):
    return distinct((board.fen() for _, board in chess_games(variant, count)), count)


def pgn_games(count, plies=120):
    boards = {id(board): board for _, board in chess_games("chess", count, plies)}
    return "".join(f"{chess.pgn.Game.from_board(board)}\n\n" for board in boards.values())


def sfens():
    """Those in which a piece is in hand."""
    return distinct((sfen for _, sfen in shogi_games(100) if " - " not in sfen), 3000)


def kifs(count):
    for moves in {id(moves): moves for moves, _ in shogi_games(count)}.values():
        board, lines, last = cshogi.Board(), ["手合割：平手", "手数----指手---------消費時間--"], None
        for number, move in enumerate(map(board.push_usi, moves), 1):
            lines.append(f"{number:4} {cshogi.KIF.move_to_kif(move, last)}   ( 0:01/00:00:01)")
            last = move
        yield "\n".join([*lines, ""])


def xiangqi_games(count, plies=100):
    """Each game as its moves, with the FEN after each."""
    rng = random.Random(1)
    for _ in range(count):
        fen, line = pyffish.start_fen("xiangqi"), []
        while len(line) < plies and (moves := sorted(pyffish.legal_moves("xiangqi", fen, []))):
            fen = pyffish.get_fen("xiangqi", fen, [move := rng.choice(moves)])
            line.append((move, fen))
        yield line


def scattered(position):
    """The same pieces on other squares, as FEEN."""
    rng, squares, style = random.Random(1), position.squares, position.first_style
    boards = (rng.sample(squares, len(squares)) for _ in range(1000))
    return [str(feen.Position(position.shape, board, first_style=style)) for board in boards]


INPUTS = {
    "games": Games.texts,
    "annotated": lambda games: games.texts("annotated.pgn"),
    "sans": lambda games: [
        re.sub(r"\d+\. ", "", game.board().variation_san(game.mainline_moves())).split()
        for game in games.parsed()
    ],
    "fens": Games.fens,
    "many-fens": lambda games: games.fens(times=5),
    "feens": lambda games: [str(feen.from_fen(fen)) for fen in games.fens()],
    "en-passant": lambda games: distinct(games.en_passant(), 2000),
    "epd": Games.epd,
    "crazyhouse": lambda games: distinct_fens(games.positions, "crazyhouse"),
    "plies": lambda games: list(range(2 * games.positions)),
    "starts": lambda _: list(range(5)),
    "kifs": lambda _: list(kifs(100)),
    "sfens": lambda _: sfens(),
    "few-sfens": lambda _: sfens()[::10],
    "shogi-feens": lambda _: [str(feen.from_sfen(sfen)) for sfen in sfens()],
    "xiangqi-games": lambda _: [[move for move, _ in line] for line in xiangqi_games(40)],
    "xiangqi": lambda _: [fen for line in xiangqi_games(10) for _, fen in line],
    "go": lambda _: scattered(feen.Position((19, 19), ["Ss"[at % 2] for at in range(361)], first_style="G")),
    "chushogi": lambda _: scattered(feen.start_position("chushogi")),
    "raumschach": lambda _: scattered(feen.start_position("raumschach")),
    "pins": lambda _: list(map(str, feen.Pin.all())) * 300,
}

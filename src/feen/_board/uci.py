"""Engines' moves, as Fairy-Stockfish spells them: `e2e4`, `e7e8q`, `P@e4`, `b2h8+`, `g1h3h`, `g1h3,h3f6`."""

import re
from functools import lru_cache, partial

from feen._board.board import Board
from feen._board.game import Game
from feen._board.generator import Generator, MoveAndBoard
from feen._board.move import IllegalMoveError, Move
from feen._board.notation import MoveWriter, Notation, named_square
from feen._board.reasons import judged
from feen._board.tables import LazyTable
from feen._loading import regex
from feen._notation.coordinates import square_name

_SQUARE = "[a-z][1-9][0-9]?"
_MOVE = regex(
    rf"""
    (?P<dropped> \+?[A-Z] ) @ (?P<dropped_on> {_SQUARE} )
    | (?P<origin> {_SQUARE} ) (?P<target> {_SQUARE} ) (?P<suffix> [-+a-zA-Z]? )
      (?: , (?P=target)? (?P<wall> {_SQUARE} ) )?
    """,
    re.VERBOSE,
)
# A capture in draughts has every square that it lands on.
_PATH = regex(f"(?:{_SQUARE}){{3,}}")


def read(board: Board, text: str, previous: Move | None) -> MoveAndBoard | None:
    generator = board.game._generator
    if not (meaning := _meaning(generator, text)):
        return None
    move, suffix = meaning
    if suffix and move.origin is not None and move.target is not None:
        move = _with_suffix(board, move, move.origin, move.target, suffix)
    return judged(generator, board, move)


@lru_cache(maxsize=8192)
def _meaning(generator: Generator, text: str) -> tuple[Move, str] | None:
    """What a text says in a game, on any board: the move, and what follows its squares."""
    game, square = generator.game, partial(named_square, generator.shape)
    if text == "0000":
        return Move(), ""
    if game._rules.has_paths and _PATH.fullmatch(text):
        origin, *path, target = map(square, re.findall(_SQUARE, text))
        return Move(origin, target, path=tuple(path)), ""
    if not (match := _MOVE.fullmatch(text)):
        return None
    if match["dropped"]:
        return Move(None, square(match["dropped_on"]), kind_of_letter(game, match["dropped"])), ""
    origin, target = square(match["origin"]), square(match["target"])
    return Move(origin, target, wall=square(match["wall"]) if match["wall"] else None), match[
        "suffix"
    ].upper()


def _with_suffix(board: Board, move: Move, origin: int, target: int, suffix: str) -> Move:
    kind = board.cells[origin].upper()
    if suffix == "+":
        return move._replace(kind="+" + kind)
    if suffix == "-":
        if not kind.startswith("+"):
            raise IllegalMoveError("demotes a piece that is not promoted")
        return move._replace(kind=kind[1:])
    if not may_gate(board, kind):
        return move._replace(kind=kind_of_letter(board.game, suffix))
    # Castling that gates on the rook's square is written from the rook to the king.
    if target in board.game._generator.kings_on(board.cells, board.first_to_move):
        move = move._replace(origin=target, target=origin)
    return move._replace(gate=(suffix, origin))


def may_gate(board: Board, kind: str) -> bool:
    """Whether a letter after this kind's move brings in a piece, and is not a promotion."""
    has_gates = any(rule.puts_down == "gate" for rule in board.game._generator.rules)
    return has_gates and kind not in board.game._rules.pawns


def kind_of_letter(game: Game, letter: str) -> str:
    return next((kind for kind, spelt in game._fen_letters.items() if spelt == letter), letter)


def write(game: Game, move: Move) -> str:
    origin, target = move.origin, move.target
    if target is None:
        return "0000"
    name = partial(square_name, game.shape)
    if origin is None:
        return f"{game._fen_letters.get(move.kind, move.kind)}@{name(target)}"
    if move.gate and move.gate[1] == target:
        origin, target = target, origin
    elif move.castles_to and game._rules.only_castles(game, origin, move.castles_to[0]):
        target = move.castles_to[0]
    text = name(origin) + "".join(map(name, move.path)) + name(target) + _suffix(game, move)
    return text if move.wall is None else f"{text},{name(target)}{name(move.wall)}"


def _suffix(game: Game, move: Move) -> str:
    if move.gate:
        return move.gate[0].lower()
    if move.kind.startswith("+"):
        return "+"
    return "-" if game._generator.has_demotion and "+" + move.kind in game.pieces else move.kind.lower()


@lru_cache(maxsize=32)
def _writer(generator: Generator) -> MoveWriter:
    """A move's spelling does not depend on the position, so it is kept, unless walls multiply the moves."""
    spell = partial(write, generator.game)
    return spell if generator.game._rules.walls else LazyTable(spell).__getitem__


def writer_for(game: Game) -> MoveWriter:
    return _writer(game._generator)


NOTATION = Notation("e2e4", read, lambda board, previous: writer_for(board.game))

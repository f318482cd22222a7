"""Standard algebraic notation, read as people write it: `Nf3`, `exd5`, `O-O`, `N@f3`, `Nh3/H`, `Nh3,f6`."""

import re
from functools import lru_cache, partial
from typing import NamedTuple

from feen._games.cells import find_all, sided
from feen._games.chess import castling
from feen._games.chess.settings import ChessSettings
from feen._games.game import Game
from feen._games.move_notations.notation import Notation, Writer, named_square
from feen._games.move_notations.uci import kind_of_letter, may_gate
from feen._games.movement.betza import PAWN
from feen._games.movement.generator import is_capture
from feen._games.movement.move import IllegalMoveError, Move
from feen._games.movement.reasons import ambiguous, judged, unreachable
from feen._games.movement.tables import LazyTable
from feen._games.setup import Setup
from feen._notation.coordinates import file_name, locate

_PLAIN = str.maketrans("♔♕♖♗♘♙♚♛♜♝♞♟×–—‑", "KQRBNPKQRBNPx---", "+#!?†‡‼⁇⁈⁉\ufe0e\ufe0f")
_SQUARE = "[a-l](?:10|[1-9])"
_MOVE = re.compile(
    rf"""
    (?: (?P<castling> [O0o]-?[O0o] (?P<long> -?[O0o] )? )
      | (?P<letter> [A-Z] | [kqrn] )?                                             # N, or n; b is a file
        (?: (?P<drop> @ ) | (?P<file> [a-l] )? (?P<rank> 10|[1-9] )? [-x:]? )     # @, or where from: g1-, bx
        (?P<target> {_SQUARE} ) :? )                                              # f3
    (?: [=/(]? (?P<suffix> [A-Za-z] ) \)? (?P<gate> {_SQUARE} )? )?               # =Q, Q, (Q), /H, /He1
    (?: e\.?p\.? )?
    (?: , (?P<wall> {_SQUARE} ) )?
    """,
    re.VERBOSE,
)
_NULL_MOVES = ("--", "Z0", "0000", "@@@@")


class _Written(NamedTuple):
    """The groups of `_MOVE`, each "" if it is not there."""

    castling: str
    long: str
    letter: str
    drop: str
    file: str
    rank: str
    target: str
    suffix: str
    gate: str
    wall: str


@lru_cache(maxsize=8192)
def _parsed(text: str) -> _Written | None:
    match = _MOVE.fullmatch(text.translate(_PLAIN))
    return _Written(*match.groups("")) if match else None


@lru_cache(maxsize=256)
def letters_of(game: Game) -> dict[str, str]:
    """Each kind's letter. A promoted form goes by the plain kind that moves as it does."""
    plain = {game._betza[kind]: kind for kind in reversed(list(game.pieces)) if len(kind) == 1}
    letters = {kind: kind if len(kind) == 1 else plain.get(game._betza[kind], kind) for kind in game.pieces}
    return letters | {kind: "K" for kind in game.royal if game._fen_letters.get(kind) == "K"}


def _is_chess_pawn(game: Game, kind: str) -> bool:
    """Only such a pawn is written without its letter."""
    return game._betza.get(kind) == PAWN


# Reading


def read(setup: Setup, text: str, previous: Move | None) -> Move | None:
    game, written = setup.game, _parsed(text)
    if written is None:
        return judged(game._generator, setup, Move()) if text.translate(_PLAIN) in _NULL_MOVES else None
    if written.castling:
        return _completed(setup, written, _castling(setup, kingside=not written.long))
    if written.letter == "k" and setup.shape[1] > ord("k") - ord("a") and not written.file:
        written = written._replace(letter="", file="k")
    target, letter = named_square(setup, written.target), written.letter.upper()
    if written.drop:
        return _completed(setup, written, Move(None, target, kind_of_letter(game, letter or "P")))
    if written.file and written.rank and not letter:
        return _completed(setup, written, Move(named_square(setup, written.file + written.rank), target))
    kinds = _kinds(game, letter or "P")
    origins = _origins(setup, written, kinds)
    moves = game._generator.legal_moves_to(setup, target, origins)
    if len(moves) == 1 and moves[0].is_plain and not (written.suffix or written.wall or moves[0].kind):
        return moves[0]
    if len({move.origin for move in moves}) > 1:
        raise ambiguous(setup, moves)
    moves = moves or game._generator.candidates(setup, target, origins)
    if not moves:
        raise IllegalMoveError(unreachable(game._generator, setup, kinds[0], target, origins))
    return _completed(setup, written, moves[0].without_additions()._replace(kind=""))


@lru_cache(maxsize=1024)
def _kinds(game: Game, letter: str) -> list[str]:
    kinds = [kind for kind, own in letters_of(game).items() if own == letter]
    return kinds or [kind_of_letter(game, letter)]


def _origins(setup: Setup, written: _Written, kinds: list[str]) -> list[int]:
    """The squares of the pieces that fit what was written."""
    ranks, files = setup.shape
    origins = []
    for kind in kinds:
        origins += find_all(setup.cells, sided(kind, setup.first_to_move))
    if file := written.file or (written.target[0] if _is_chess_pawn(setup.game, kinds[0]) else ""):
        column = ord(file) - ord("a")
        origins = [origin for origin in origins if origin % files == column]
    if written.rank:
        origins = [origin for origin in origins if ranks - origin // files == int(written.rank)]
    return origins


def _completed(setup: Setup, written: _Written, move: Move) -> Move:
    """The move with its promotion, its gated piece and its wall, if it is legal so."""
    game, suffix = setup.game, written.suffix.upper()
    if written.wall:
        move = move._replace(wall=named_square(setup, written.wall))
    if suffix and move.origin is None:
        raise IllegalMoveError("promotes a piece that it drops")
    if suffix and move.origin is not None:
        kind = setup.cells[move.origin].upper()
        if may_gate(setup, kind):
            move = move._replace(
                gate=(suffix, named_square(setup, written.gate) if written.gate else move.origin)
            )
        else:
            is_own_form = letters_of(game).get("+" + kind) == suffix and suffix not in game._rules.promotions
            move = move._replace(kind="+" + kind if is_own_form else suffix)
    return judged(game._generator, setup, move)


def _castling(setup: Setup, kingside: bool) -> Move:
    rules, first = setup.game._rules, setup.first_to_move
    if not (isinstance(rules, ChessSettings) and rules.castling):
        raise IllegalMoveError(f"castles, and {setup.game.title} has no castling")
    rooks, king = castling.wing_rooks(rules, setup, first, kingside), castling.home_king(rules, setup, first)
    if king is not None:
        for rook in rooks:
            if rook in setup.rooks or setup.game._generator.candidates(setup, rook, [king]):
                return Move(king, rook, castles_to=castling.castled_squares(rules, setup, king, rook))
    raise IllegalMoveError(castling.NO_RIGHT)


# Writing


def writer(setup: Setup, previous: Move | None) -> Writer:
    # Moves that differ only in their wall or their gated piece share the work.
    bare = LazyTable(partial(_bare, setup))

    def write(move: Move) -> str:
        if move.target is None:
            return _NULL_MOVES[0]
        text = bare[move if move.is_plain else move.without_additions()]
        if move.gate:
            text += f"/{move.gate[0]}{setup.name(move.gate[1]) if move.castles_to else ''}"
        if move.wall is not None:
            text += f",{setup.name(move.wall)}"
        return text + _check_sign(setup, move)

    return write


def _bare(setup: Setup, move: Move) -> str:
    game, origin, target = setup.game, move.origin, move.target or 0
    letters = letters_of(game)
    if origin is None:
        # lichess and python-chess leave out a dropped pawn's letter; other games' programs need it.
        letter = "" if move.kind == "P" and game.id == "crazyhouse" else letters[move.kind]
        return f"{letter}@{setup.name(target)}"
    if move.castles_to:
        return "O-O" if target > origin else "O-O-O"
    kind, captures = setup.cells[origin].upper(), is_capture(setup, move)
    if not _is_chess_pawn(game, kind):
        text = letters[kind] + _distinction(setup, origin, target, letters[kind])
    elif captures:
        text = file_name(origin % setup.shape[1])
    else:
        text = setup.name(origin) if (origin - target) % setup.shape[1] else ""
    text += ("x" if captures else "") + setup.name(target)
    return f"{text}={letters[move.kind]}" if move.kind else text


def _distinction(setup: Setup, origin: int, target: int, letter: str) -> str:
    """As much of the origin as tells it from the other pieces with this letter that may go there."""
    pieces = [sided(kind, setup.first_to_move) for kind in _kinds(setup.game, letter)]
    others = [square for piece in pieces for square in find_all(setup.cells, piece) if square != origin]
    moves = setup.game._generator.legal_moves_to(setup, target, others) if others else []
    rivals = [locate(setup.shape, move.origin) for move in moves if move.origin is not None]
    if not rivals:
        return ""
    _, rank, file = locate(setup.shape, origin)
    if all(other_file != file for _, _, other_file in rivals):
        return file_name(file)
    return str(rank + 1) if all(other_rank != rank for _, other_rank, _ in rivals) else setup.name(origin)


def _check_sign(setup: Setup, move: Move) -> str:
    generator = setup.game._generator
    if not (generator.king_kinds and generator.gives_check(setup, move)):
        return ""
    return "+" if generator.legal_moves(generator.after(setup, move)) else "#"


NOTATION = Notation("Nf3", read, writer)

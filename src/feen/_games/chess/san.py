"""Standard algebraic notation, read as people write it: `Nf3`, `exd5`, `O-O`, `N@f3`, `Nh3/H`, `Nh3,f6`."""

import re
from collections.abc import Collection, Sequence
from functools import lru_cache
from typing import NamedTuple

from feen._board.betza import PAWN
from feen._board.board import Board
from feen._board.cells import EMPTY, sided
from feen._board.game import Game, side_game
from feen._board.generator import Generator, MoveAndBoard
from feen._board.move import IllegalMoveError, Move
from feen._board.notation import MoveWriter, Notation, named_square
from feen._board.reasons import ambiguous, judged, unreachable
from feen._board.uci import kind_of_letter, may_gate
from feen._games.chess import castling
from feen._games.chess.settings import ChessSettings
from feen._loading import regex
from feen._tokens import Side

_PLAIN = str.maketrans("♔♕♖♗♘♙♚♛♜♝♞♟×–—‑", "KQRBNPKQRBNPx---", "+#!?†‡‼⁇⁈⁉\ufe0e\ufe0f")
_SQUARE = "[a-l](?:10|[1-9])"
_MOVE = regex(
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
_NULL_MOVES = ("--", "Z0", "0000", "@@@@", "<>")
# Fairy-Stockfish's letters for the promoted forms, each with its moves, that no plain piece stands for.
PROMOTED_LETTERS = {"+R RF": "D", "+B BW": "H", "+C WfF": "H", "+F KbRfBbF2": "E", "+S fAbD": "G"}
PROMOTED_LETTERS |= {"+L WfF": "G", "+N WfF": "G", "+B WfF": "G", "+R WfF": "G", "+S B": "B", "+P R": "R"}
PROMOTED_LETTERS |= {
    "+L FfW": "S",
    "+P fN": "N",
    "+R R": "L",
    "+B WfFbR": "G",
    "+N WfFbR": "G",
    "+P fKbR": "S",
}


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


@lru_cache(maxsize=4096)
def _parsed(text: str) -> _Written | None:
    match = _MOVE.fullmatch(text.translate(_PLAIN))
    return _Written(*match.groups("")) if match else None


@lru_cache(maxsize=256)
def _letters(generator: Generator) -> dict[str, str]:
    """Each kind's letter. A promoted form goes by the plain kind that moves as it does."""
    game = generator.game
    plain = {game._betza[kind]: kind for kind in reversed(list(game.pieces)) if len(kind) == 1}
    letters = {kind: kind for kind in game.pieces}
    for kind in game.pieces:
        if len(kind) > 1:
            own = PROMOTED_LETTERS.get(f"{kind} {game._betza[kind]}", kind)
            letters[kind] = plain.get(game._betza[kind], own)
    letters |= game._san_letters
    return letters | {kind: "K" for kind in game.royal if game._fen_letters.get(kind) == "K"}


def _is_chess_pawn(game: Game, kind: str) -> bool:
    """Only such a pawn is written without its letter."""
    return game._betza.get(kind) == PAWN


def _pawn_letter(game: Game, first: bool) -> str:
    """What a move with no letter moves: a pawn, or what this side has in its place, such as ōgi's fu."""
    own = side_game(game, Side.FIRST if first else Side.SECOND)
    return next((kind for kind in "P" + own._rules.pawns if kind in own.pieces), "P")


# Reading


def read(board: Board, text: str, previous: Move | None) -> MoveAndBoard | None:
    generator = board.game._generator
    meaning = _meaning(generator, text, board.first_to_move)
    if meaning is None:
        return _read_other(board, text)
    written, is_bare, pieces, target, described, in_reach = meaning
    if not pieces:
        return _completed(board, written, Move(described[0], target))
    moves = generator.candidates(board, target, in_reach, pieces)
    if (
        len(moves) == 1
        and is_bare
        and not moves[0].kind
        and (after := generator.play_candidate(board, moves[0]))
    ):
        return moves[0], after
    return _chosen(board, meaning)


def _chosen(board: Board, meaning: "_Meaning") -> MoveAndBoard:
    """The one of several moves that is meant, or an error that says why none is."""
    generator, cells = board.game._generator, board.cells
    written, pieces, target = meaning.written, meaning.pieces, meaning.target
    origins = [square for square in meaning.in_reach if cells[square] in pieces]
    moves = generator.legal_moves_to(board, target, origins)
    if len({move.origin for move in moves}) > 1 and (written.suffix or written.wall):
        moves = [move for move in moves if _fits(board, written, move)] or moves
    if len({move.origin for move in moves}) > 1:
        raise ambiguous(board, moves)
    moves = moves or generator.candidates(board, target, origins)
    if not moves:
        origins = [square for square in meaning.described if cells[square] in pieces]
        raise IllegalMoveError(unreachable(generator, board, next(iter(pieces)).upper(), target, origins))
    return _completed(board, written, moves[0].without_additions()._replace(kind=""))


def _read_other(board: Board, text: str) -> MoveAndBoard | None:
    """Castling, a drop or a null move."""
    written = _parsed(text)
    if written is None:
        return judged(board.game._generator, board, Move()) if text.translate(_PLAIN) in _NULL_MOVES else None
    if written.castling:
        return _completed(board, written, _castling(board, kingside=not written.long))
    letter = written.letter.upper() or _pawn_letter(board.game, board.first_to_move)
    kind = _dropped_kind(board, text[: text.startswith("+")] + letter)
    return _completed(board, written, Move(None, named_square(board.shape, written.target), kind))


def _fits(board: Board, written: _Written, move: Move) -> bool:
    """Fairy-Stockfish does not name the origin if only one piece could promote so, or put that wall."""
    try:
        return _completed(board, written, move.without_additions()._replace(kind=""))[0] == move
    except IllegalMoveError:
        return False


def _dropped_kind(board: Board, letter: str) -> str:
    """Some games drop a piece with either side up."""
    kinds = [letter] if letter in board.game.pieces else _kinds(board.game, letter)
    held = [kind for kind in kinds if sided(kind[-1], board.first_to_move) in board.hands]
    if len(held) > 1:
        raise IllegalMoveError(f"is ambiguous: it could drop {held[0]} or {held[1]}")
    return (held or kinds)[0]


class _Meaning(NamedTuple):
    written: _Written
    # Whether it names no promotion, gated piece or wall.
    is_bare: bool
    # The pieces that the letter stands for. There are none in a move that is only two squares.
    pieces: Collection[str]
    target: int
    # The squares that fit what was written, and those of them from which such a piece could make the move.
    described: Sequence[int]
    in_reach: Sequence[int]


@lru_cache(maxsize=8192)
def _meaning(generator: Generator, text: str, first: bool) -> _Meaning | None:
    """What a piece's move says in a game, on any board. None for any other text."""
    game, (ranks, files), written = generator.game, generator.shape, _parsed(text)
    if not written or written.castling or written.drop:
        return None
    is_bare = not (written.suffix or written.wall)
    letter, file, rank = written.letter, written.file, written.rank
    if letter == "k" and files > ord("k") - ord("a") and not file:
        letter, file = "", "k"
    target = named_square(game.shape, written.target)
    if file and rank and not letter:
        return _Meaning(written, is_bare, (), target, [named_square(game.shape, file + rank)], ())
    letter = letter.upper() or _pawn_letter(game, first)
    pieces, in_reach, is_pawn = _in_reach(generator, letter, first, target)
    if not file and is_pawn:
        file = written.target[0]
    described: Sequence[int] = range(ranks * files)
    if file:
        described = described[ord(file) - ord("a") :: files] if ord(file) - ord("a") < files else ()
    if rank:
        described = [square for square in described if ranks - square // files == int(rank)]
    if file or rank:
        in_reach = [square for square in in_reach if square in described]
    return _Meaning(written, is_bare, pieces, target, described, in_reach)


@lru_cache(maxsize=4096)
def _in_reach(
    generator: Generator, letter: str, first: bool, target: int
) -> tuple[Collection[str], list[int], bool]:
    """The pieces that a letter stands for, where they could come from, and whether they are chess's pawns."""
    game, origins = generator.game, set[int]()
    kinds = _kinds(game, letter)
    for kind in kinds:
        origins.update(generator.origins_of(sided(kind, first), target) if kind in game.pieces else ())
    return (
        dict.fromkeys([sided(kind, first) for kind in kinds]),
        sorted(origins),
        _is_chess_pawn(game, kinds[0]),
    )


def _kinds(game: Game, letter: str) -> list[str]:
    kinds = [kind for kind, own in _letters(game._generator).items() if own == letter]
    return kinds or [kind_of_letter(game, letter)]


def _completed(board: Board, written: _Written, move: Move) -> MoveAndBoard:
    """The move with its promotion, its gated piece and its wall, if it is legal so."""
    game, suffix = board.game, written.suffix.upper()
    if written.wall:
        move = move._replace(wall=named_square(board.shape, written.wall))
    if suffix and move.origin is None:
        raise IllegalMoveError("promotes a piece that it drops")
    if suffix and move.origin is not None:
        kind = board.cells[move.origin].upper()
        if may_gate(board, kind):
            move = move._replace(
                gate=(suffix, named_square(board.shape, written.gate) if written.gate else move.origin)
            )
        else:
            is_choice = kind in game._rules.pawns and suffix in game._rules.promotions
            is_own_form = _letters(game._generator).get("+" + kind) == suffix and not is_choice
            move = move._replace(kind="+" + kind if is_own_form else suffix)
    return judged(game._generator, board, move)


def _castling(board: Board, kingside: bool) -> Move:
    rules, first = board.game._rules, board.first_to_move
    if not (isinstance(rules, ChessSettings) and rules.castling):
        raise IllegalMoveError(f"castles, and {board.game.title} has no castling")
    rooks, king = castling.wing_rooks(board, first, kingside), castling.home_king(board, first)
    if king is not None:
        for rook in rooks:
            if rook in board.rooks or board.game._generator.candidates(board, rook, [king]):
                return Move(
                    king, rook, castles_to=castling.castled_squares(rules, board.shape[1], king, rook)
                )
    raise IllegalMoveError(castling.NO_RIGHT)


# Writing


def _writer(board: Board, previous: Move | None) -> MoveWriter:
    generator = board.game._generator
    may_give_check = generator.may_give_check(board)

    def write(move: Move) -> str:
        return spell(
            board, move, generator.play(board, move) if move[1] is not None and may_give_check(move) else None
        )

    return write


def spell(board: Board, move: Move, after: Board | None) -> str:
    """`after` may be None if the move gives no check."""
    origin, target, cells, generator = move[0], move[1], board.cells, board.game._generator
    if target is None:
        return _NULL_MOVES[0]
    piece = EMPTY if origin is None else cells[origin]
    text, rest, pieces, rivals = _spelling(generator, piece, move, cells[target] != EMPTY)
    for square in rivals:
        if cells[square] in pieces:
            text += _distinction(board, move, [square for square in rivals if cells[square] in pieces])
            break
    if after and (after.attacked or not after.kings) and generator.is_check(after):
        rest += "+" if generator.has_legal_move(after) else "#"
    return text + rest


@lru_cache(maxsize=16384)
def _spelling(
    generator: Generator, piece: str, move: Move, is_occupied: bool
) -> tuple[str, str, Collection[str], Sequence[int]]:
    """On any board: the text before its origin and after, and which pieces on which squares may be rivals."""
    origin, target, becomes, victim, castles_to, gate, wall, _, _ = move
    game, letters, names = generator.game, _letters(generator), generator.square_names
    assert target is not None
    start, end = "", f"/{gate[0]}{names[gate[1]] if castles_to else ''}" if gate else ""
    if wall is not None:
        end += f",{names[wall]}"
    if origin is None:
        return f"{_dropped_letter(game, becomes)}@{names[target]}", end, (), ()
    if castles_to:
        return "O-O" if target > origin else "O-O-O", end, (), ()
    captures = origin != target and (is_occupied or victim is not None)
    end = f"{'x' * captures}{names[target]}{becomes and '=' + letters[becomes]}{end}"
    if _is_chess_pawn(game, piece.upper()):
        if captures or names[origin][0] != names[target][0]:
            start = names[origin][0] if captures else names[origin]
        return start, end, (), ()
    start = letters[piece.upper()]
    shortest = _meaning(generator, start + names[target], piece.isupper())
    assert shortest
    return start, end, shortest.pieces, [square for square in shortest.in_reach if square != origin]


def _dropped_letter(game: Game, kind: str) -> str:
    # lichess and python-chess leave out a dropped pawn's letter; other games' programs need it.
    if kind == "P" and game.id == "crazyhouse":
        return ""
    letters = _letters(game._generator)
    return kind if kind[0] == "+" and list(letters.values()).count(letters[kind]) > 1 else letters[kind]


def _distinction(board: Board, move: Move, others: list[int]) -> str:
    """As much of the origin as tells it from those of the other pieces that could go there too."""
    generator, origin = board.game._generator, move.origin or 0
    if not (moves := generator.legal_moves_to(board, move.target or 0, others)):
        return ""
    names = generator.square_names
    rivals, name = [names[each.origin or 0] for each in moves], names[origin]
    if all(rival[0] != name[0] for rival in rivals):
        return name[0]
    return name[1:] if all(rival[1:] != name[1:] for rival in rivals) else name


NOTATION = Notation("Nf3", read, _writer, spell=spell)

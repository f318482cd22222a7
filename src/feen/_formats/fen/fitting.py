"""Which games of the catalogue a FEN of no named game could belong to."""

import re
from functools import cache
from typing import NamedTuple

from feen._formats.fen.board import BoardSyntax, regular_shape
from feen._formats.fen.dialects import FAIRY, FEN, SFEN, XIANGQI, Dialect, board_syntax, own_dialect
from feen._formats.fen.fields import is_number
from feen._formats.fen.western import CHECK_COUNTS
from feen._games.catalogue import games
from feen._games.cells import WALL, write_cells
from feen._games.game import Game, fen_letters, rules_of, starts_with_walls
from feen._notation.limits import Shape

_SFEN_FIELDS = re.compile(
    r"""
    [wbWB]
    (?: [ ] (?! [0-9]+ (?:[ ]|\Z) ) [^ ;+]+ (?: [ ][0-9]+ )? )?     # hands and move number: 2Pb 31
    (?: [ ]moves\b.* | [ ]?;.* | [ ][a-z]+[ ].*;.* )?               # moves, or operations
    """,
    re.VERBOSE,
)
_PIECE = re.compile(r"\+?[^0-9/+~]")


class FenFields(NamedTuple):
    """What can be seen of a text without knowing its game."""

    placement: str
    pocket: str | None
    # The fields after the board.
    words: list[str]
    # None unless all ranks are equally wide.
    shape: Shape | None

    @classmethod
    def of(cls, text: str) -> "FenFields":
        board, *words = text.split(" ", 12)
        placement, bracket, pocket = board.partition("[")
        return cls(placement, pocket.rstrip("]") if bracket else None, words, regular_shape(placement))

    @property
    def could_be_sfen(self) -> bool:
        return self.pocket is None and (not self.words or bool(_SFEN_FIELDS.fullmatch(" ".join(self.words))))

    @property
    def is_surely_sfen(self) -> bool:
        return self.could_be_sfen and len(self.words) > 2 and is_number(self.words[2])


def dialect_for(game: Game, fields: FenFields) -> Dialect:
    """The dialect that a text of this game is in."""
    dialect = own_dialect(game)
    if dialect is SFEN and not fields.could_be_sfen:
        # A fault in an SFEN is still a fault in an SFEN.
        has_fen_fields = (
            fields.pocket is not None or "-" in fields.words[2:3] or is_number("".join(fields.words[1:2]))
        )
        return FAIRY if has_fen_fields else SFEN
    if dialect is XIANGQI and fields.pocket is not None:
        return FAIRY
    return dialect


@cache
def _by_shape() -> dict[Shape, list[Game]]:
    index: dict[Shape, list[Game]] = {}
    for game in games():
        if rules_of(game).has_fen and len(game.shape) == 2:
            index.setdefault(game.shape, []).append(game)
    return index


def fitting_games(fields: FenFields, asked: Dialect | None) -> list[Game]:
    """The games that have this size, these letters and these fields, likeliest first."""
    fitting = [game for game in _by_shape().get(fields.shape or (), []) if _fits(game, fields, asked)]
    # A board with no king is more likely of a game that has none.
    if not re.search("[KkGg]", fields.placement):
        fitting.sort(key=lambda game: "K" in game.pieces and game is not FEN.usual and game is not SFEN.usual)
    return fitting


def _fits(game: Game, fields: FenFields, asked: Dialect | None) -> bool:
    dialect, rules = asked or dialect_for(game, fields), rules_of(game)
    if not dialect.holds(game) or not board_syntax(dialect, game).has_only_its_pieces(fields.placement):
        return False
    if dialect is SFEN:
        return not rules.checks_to_win
    castling = "".join(fields.words[1:2])
    counts_checks = any(map(CHECK_COUNTS.fullmatch, fields.words[1:]))
    pocket = set((fields.pocket or "").upper()) - {"-"}
    return (
        not fields.is_surely_sfen
        and (fields.pocket is not None) == game.pockets
        and pocket <= {*game.pieces, *fen_letters(game).values()}
        and counts_checks == bool(rules.checks_to_win)
        and (WALL in fields.placement or not starts_with_walls(game))
        and (not castling.isalpha() or castling == "moves" or rules.castling or bool(rules.gates))
    )


@cache
def start_placement(dialect: Dialect, game: Game) -> str:
    start = rules_of(game).start(game)
    return board_syntax(dialect, game).write(write_cells(start.cells, game.shape), game.shape, start.extras)


@cache
def start_placements(shape: Shape) -> set[str]:
    """In any dialect, of the games on this board."""
    return {
        start_placement(dialect, game)
        for game in _by_shape().get(shape, [])
        for dialect in (own_dialect(game), FAIRY)
    }


def is_probable_typo(fields: FenFields) -> bool:
    """Whether this is chess, shogi or xiangqi text but for one wrong thing, or a rank more or less."""
    shape = fields.shape
    if shape is None or len(shape) != 2:
        return True
    for dialect in (FEN, SFEN, XIANGQI):
        syntax, (ranks, files) = board_syntax(dialect, dialect.usual), dialect.usual.shape
        if shape[1] != files or abs(shape[0] - ranks) > 1:
            continue
        pieces = _PIECE.findall(fields.placement + (fields.pocket or "").strip("-"))
        faults = sum(not syntax.has_only_its_pieces(piece) for piece in pieces) + abs(shape[0] - ranks)
        if dialect is not FEN and fields.pocket is not None:
            faults += 2
        if faults <= 1:
            return True
    return False


def resembled(placement: str) -> dict[Dialect, BoardSyntax]:
    """The dialects whose usual game has this board's pieces and width."""
    boards = ((dialect, board_syntax(dialect, dialect.usual)) for dialect in (FEN, SFEN, XIANGQI))
    return {dialect: board for dialect, board in boards if board.resembles(placement)}

"""From a form to a variants.ini and its game, and from a game to a form."""

import re
from dataclasses import replace

from feen._errors import FeenError
from feen._excerpt import quote
from feen._games.catalogue.defaults import CHESS
from feen._games.cells import EMPTY, expand_counts, write_cells
from feen._games.controls import refuse
from feen._games.design import Design, PieceDesign
from feen._games.designer import defined_game
from feen._games.game import Game, ini_of
from feen._games.lookup import listed_game
from feen._games.movement.betza import parse_betza
from feen._games.setup import Setup

# Fairy-Stockfish's own limits.
_MOST_FILES, _MOST_RANKS, _MOST_PIECES = 12, 10, 25
_PAWN = "fmWfcF"
REACH = 7


def designed_game(design: Design) -> Game:
    try:
        game = defined_game(_ini(design))
    except FeenError as error:
        # The form has no sections or lines to point to.
        raise refuse(re.sub(r"\Aline [0-9]+[^:]*: ", "", error.message)) from None
    if game._rules.unplayable:
        raise refuse(f"feen could not play this game: {game._rules.unplayable}")
    return game


def _ini(design: Design) -> str:
    if not (2 <= design.files <= _MOST_FILES and 2 <= design.ranks <= _MOST_RANKS):
        raise refuse(f"a board is 2 to {_MOST_FILES} squares wide, and 2 to {_MOST_RANKS} high")
    pieces = _checked_pieces(design.pieces)
    title = _one_line(design.title) or "My game"
    name = "-".join(re.findall("[a-z0-9]+", title.lower())) or "my-game"
    # The engine does not let a section take the name of one of its own games.
    if listed_game(name):
        name = f"my-{name}"
    lines = [f"[{name}]", f"# feen title = {title}"]
    lines += [f"maxFile = {design.files}", f"maxRank = {design.ranks}", "castling = false"]
    settings = (f"customPiece{number}" for number in range(1, _MOST_PIECES + 1))
    has_usual_pawn = False
    for piece in pieces:
        lines += [
            f"# feen name {piece.letter} = {piece.name}",
            f"# feen figure {piece.letter} = {piece.look or 'letter'}",
        ]
        if piece.role == "king":
            lines.append(f"king = {piece.letter}" + (f":{piece.betza}" if piece.betza != "K" else ""))
        elif piece.role == "pawn" and piece.betza == _PAWN and not has_usual_pawn:
            has_usual_pawn = True
            lines.append(f"pawn = {piece.letter}")
        else:
            lines.append(f"{next(settings)} = {piece.letter}:{piece.betza}")
    lines += _pawn_settings(design, pieces)
    if design.drops:
        lines += ["pieceDrops = true", "capturesToHand = true"]
    board = _checked_start(design, pieces) if design.start.strip() else _laid_out(design, pieces)
    return "\n".join([*lines, f"startFen = {board}{'[]' * design.drops} w - - 0 1", ""])


def _one_line(text: str) -> str:
    return " ".join(re.sub("[#;=]", " ", text).split())[:60]


def _checked_pieces(given: tuple[PieceDesign, ...]) -> list[PieceDesign]:
    if not 0 < len(given) <= _MOST_PIECES:
        raise refuse(f"a game has 1 to {_MOST_PIECES} kinds of piece")
    pieces: list[PieceDesign] = []
    for number, piece in enumerate(given, 1):
        letter, betza = piece.letter.strip().lower(), piece.betza.strip()
        if not re.fullmatch("[a-z]", letter) or any(other.letter == letter for other in pieces):
            raise refuse(f"piece {number} needs a letter of its own, from A to Z")
        if piece.role == "king" and any(other.role == "king" for other in pieces):
            raise refuse(f"piece {number} is a second king; a game has at most one kind")
        try:
            parse_betza(betza)
        except FeenError as error:
            raise refuse(f"the moves of piece {number}: {error.message}") from None
        if not re.fullmatch("[A-Za-z0-9]{1,40}", betza):
            raise refuse(f'piece {number} needs its moves, such as "BN"')
        name = _one_line(piece.name).lower() or letter.upper()
        pieces.append(PieceDesign(letter, name, _one_line(piece.look), betza, piece.role))
    return pieces


def _pawn_settings(design: Design, pieces: list[PieceDesign]) -> list[str]:
    pawns, others = (
        "".join(each.letter for each in pieces if each.role == role) for role in ("pawn", "piece")
    )
    lines = [f"doubleStep = {str(design.double_step).lower()}"]
    if design.double_step:
        lines += ["doubleStepRegionWhite = *2", f"doubleStepRegionBlack = *{design.ranks - 1}"]
    if pawns:
        lines += [f"pawnTypes = {pawns}", f"promotionPieceTypes = {others or '-'}"]
        lines += [f"promotionRegionWhite = *{design.ranks}", "promotionRegionBlack = *1"]
    return lines


def _checked_start(design: Design, pieces: list[PieceDesign]) -> str:
    board = design.start.split()[0].removesuffix("[]")[:300]
    ranks = expand_counts(board).split("/")
    if len(ranks) != design.ranks or any(len(rank) != design.files for rank in ranks):
        size = f"{design.ranks} ranks of {design.files} squares"
        raise refuse(f"the start must have {size}; leave it empty to have it laid out")
    if strangers := sorted(set(re.sub("[0-9/]", "", board).lower()) - {each.letter for each in pieces}):
        raise refuse(f"the start has {quote(strangers[0])}, which is no piece's letter")
    return board


def _laid_out(design: Design, pieces: list[PieceDesign]) -> str:
    """The king in the middle, then each other kind once, and again while there is room. Pawns go in front."""
    kings, others, pawns = (
        [each.letter for each in pieces if each.role == role] for role in ("king", "piece", "pawn")
    )
    middle, back = design.files // 2, [EMPTY] * design.files
    left, right = others[:middle], others[middle:]
    # The right wing mirrors the left, but for the kinds that the left had no room for.
    mirrored = [*left, *[EMPTY] * middle][2 * middle + 1 - design.files + len(right) : middle]
    back[middle - len(left) : middle] = left[::-1]
    back[middle:] = [next(iter(kings + others), EMPTY), *right, *mirrored][: design.files - middle]
    side = [*back, *(pawns[file % len(pawns)] for file in range(design.files) if pawns and design.ranks > 4)]
    rows = [side[start : start + design.files] for start in range(0, len(side), design.files)]
    between = [EMPTY] * (design.files * design.ranks - 2 * len(side))
    cells = [*side, *between, *(cell.upper() for row in reversed(rows) for cell in row)]
    return write_cells(cells, (design.ranks, design.files))


def design_of(game: Game) -> Design:
    """A form to start from: a designer's game as far as a form can say it, or else chess."""
    if not ini_of(game) or len(game.shape) != 2:
        game = replace(
            CHESS, title="My game", pieces={kind: CHESS.pieces[kind] for kind in "KQBNRP"}, _array=""
        )
    pieces = []
    for kind, name in game.pieces.items():
        if len(kind) == 1:
            betza = re.sub(r"\Afm?W.*", _PAWN, game._betza[kind]) if name == "pawn" else game._betza[kind]
            piece = PieceDesign(kind, name, game._look.figures.get(name, name), betza, "piece")
            if kind in game.royal or kind in game._rules.pawns:
                piece.role = "king" if kind in game.royal else "pawn"
            pieces.append(piece)
    settings = game._rules.chess_settings
    double_step = bool(settings and settings.double_step)
    return Design(
        game.title, game.shape[1], game.shape[0], tuple(pieces), game._array, double_step, game.pockets
    )


def reach(piece: PieceDesign) -> tuple[Setup, set[int], set[int]]:
    """The piece alone in the middle of a board, and the squares on which it can move and capture."""
    alone = replace(piece, letter=piece.letter.strip() or "x", role="piece")
    letter, middle = alone.letter.upper(), REACH * REACH // 2
    cells = [letter if square == middle else EMPTY for square in range(REACH * REACH)]
    game = designed_game(Design("", REACH, REACH, (alone,), write_cells(cells, (REACH, REACH)), False, False))
    moves = {move.target for move in game._generator.piece_moves(cells, middle)}
    captures = set()
    for square in range(len(cells)):
        if square != middle:
            board = [*cells[:square], letter.lower(), *cells[square + 1 :]]
            captures |= {square} & {move.target for move in game._generator.piece_moves(board, middle)}
    return Setup(game, game.shape, cells), {square for square in moves if square is not None}, captures

"""From a form to a variants.ini and its game, and from a game to a form."""

import io
import re
from contextlib import suppress
from dataclasses import replace

from feen._board.betza import parse_betza
from feen._board.board import Board
from feen._board.cells import EMPTY, expand_counts, write_cells
from feen._board.game import Game, ini_of
from feen._errors import FeenError, refuse
from feen._excerpt import quote
from feen._games.catalogue.by_name import listed_game
from feen._games.catalogue.defaults import CHESS
from feen._games.design import Design, PieceDesign, Role
from feen._games.designer import defined_game, games_and_differences, last_section
from feen._games.designer.amending import USUAL_PAWN, amended, filling, labels, slot_for
from feen._games.designer.engine_ini import MOST_FILES, MOST_RANKS
from feen._games.designer.ini_settings import IniSettings
from feen._games.designer.piece_set import PieceSet

# Fairy-Stockfish's own limit.
_MOST_PIECES = 25
_ROLES: dict[str, Role] = {"K": "king", "P": "pawn"}
REACH = 7
_AHEAD = REACH * REACH // 2 - REACH
# A pawn's double step, by the square of its single one.
_SECOND_STEPS = {_AHEAD: "ifmnD", _AHEAD + 1: "ifmnA"}


def designed_game(design: Design) -> Game:
    source = defined_game(design.definition) if design.definition else None
    try:
        game = defined_game(
            _changed_ini(design, source) if source and not _is_form_made(source) else _ini(design)
        )
    except FeenError as error:
        # The form has no sections or lines to point to.
        raise refuse(re.sub(r"\Aline [0-9]+[^:]*: ", "", error.message)) from None
    if game._rules.unplayable and not (source and source._rules.unplayable):
        raise refuse(f"feen could not play this game: {game._rules.unplayable}")
    return game


def caution(design: Design, game: Game) -> str:
    """What the form asks for and its game cannot give, and where the engine would play its file otherwise."""
    pieces, cautions = _checked_pieces(design.pieces, design.pieces), []
    board = "" if design.start.strip() else _laid_out(design, pieces).lower()
    if left_out := [piece.name for piece in pieces if board and piece.letter not in board]:
        cautions.append(
            f"the start has no room for the {' or the '.join(left_out)}; write a start, or add files"
        )
    cautions += [
        f"the {piece.name} has no step forward, so it cannot step twice"
        for piece in _with_second_steps(pieces, design.double_step)
        if design.double_step
        and piece.role == "pawn"
        and piece.betza != USUAL_PAWN
        and "i" not in piece.betza
    ]
    _, found = games_and_differences(io.StringIO(ini_of(game)))
    cautions += [f"{each.cause} (line {each.line.number} of its variants.ini)" for each in found]
    return "; ".join(cautions)


def _is_form_made(game: Game) -> bool:
    with suppress(FeenError):
        return defined_game(_ini(design_of(game))) == game
    return False


def _check_size(design: Design) -> None:
    if not (2 <= design.files <= MOST_FILES and 2 <= design.ranks <= MOST_RANKS):
        raise refuse(f"a board is 2 to {MOST_FILES} squares wide, and 2 to {MOST_RANKS} high")


def _name(title: str) -> str:
    name = "-".join(re.findall("[a-z0-9]+", title.lower())) or "my-game"
    # The engine does not let a section take the name of one of its own games.
    return f"my-{name}" if listed_game(name) else name


def _ini(design: Design) -> str:
    _check_size(design)
    pieces = _with_second_steps(_checked_pieces(design.pieces), design.double_step)
    title = _one_line(design.title) or "My game"
    lines = [f"[{_name(title)}]", f"# feen title = {title}"]
    lines += [f"maxFile = {design.files}", f"maxRank = {design.ranks}", "castling = false"]
    taken: set[str] = set()
    for piece in pieces:
        taken.add(slot := slot_for(piece, taken))
        lines += [*labels(piece), filling(slot, piece)]
    lines += _pawn_settings(design, pieces)
    if design.drops:
        lines += ["pieceDrops = true", "capturesToHand = true"]
    board = _checked_start(design, pieces) if design.start.strip() else _laid_out(design, pieces)
    return "\n".join([*lines, f"startFen = {board}{'[]' * design.drops} w - - 0 1", ""])


def _changed_ini(design: Design, source: Game) -> str:
    old = design_of(source)
    if (design.files, design.ranks) != (old.files, old.ranks):
        _check_size(design)
    pieces = _checked_pieces(design.pieces, old.pieces)
    start = design.start.split()[0].removesuffix("[]") if design.start.strip() else _laid_out(design, pieces)
    title = old.title if design.title == old.title else _one_line(design.title) or old.title
    new = replace(
        design, title=title, start=start, pieces=tuple(_with_second_steps(pieces, design.double_step))
    )
    old.pieces = tuple(_with_second_steps(_checked_pieces(old.pieces, old.pieces), old.double_step))
    return amended(old, new, source.id if title == old.title else _name(title))


def _with_second_steps(pieces: list[PieceDesign], double_step: bool) -> list[PieceDesign]:
    """The engine's setting is for its own pawn. Any other has its double step among its moves."""
    whole, has_usual_pawn = [], False
    for piece in pieces:
        is_usual = piece.role == "pawn" and piece.betza == USUAL_PAWN and not has_usual_pawn
        has_usual_pawn |= is_usual
        needs_steps = double_step and piece.role == "pawn" and not is_usual and "i" not in piece.betza
        whole.append(replace(piece, betza=piece.betza + _second_steps(piece)) if needs_steps else piece)
    return whole


def _second_steps(pawn: PieceDesign) -> str:
    moves = reach(pawn)[1] if pawn.betza else set()
    return "".join(step for square, step in _SECOND_STEPS.items() if square in moves)


def _one_line(text: str) -> str:
    return " ".join(re.sub("[#;=]", " ", text).split())[:60]


def _checked_pieces(given: tuple[PieceDesign, ...], old: tuple[PieceDesign, ...] = ()) -> list[PieceDesign]:
    """The moves of an `old` piece need no check, and may be none."""
    if not 0 < len(given) <= max(_MOST_PIECES, len(old)):
        raise refuse(f"a game has 1 to {_MOST_PIECES} kinds of piece")
    pieces: list[PieceDesign] = []
    for number, piece in enumerate(given, 1):
        letter, betza = piece.letter.strip().lower(), piece.betza.strip()
        if not re.fullmatch("[a-z]", letter) or any(other.letter == letter for other in pieces):
            raise refuse(f"piece {number} needs a letter of its own, from A to Z")
        if piece.role == "king" and any(other.role == "king" for other in pieces):
            raise refuse(f"piece {number} is a second king; a game has at most one kind")
        if not any((each.slot, each.betza) == (piece.slot, betza) for each in old):
            _check_moves(betza, number)
        name = _one_line(piece.name).lower() or letter.upper()
        pieces.append(PieceDesign(letter, name, _one_line(piece.look), betza, piece.role, piece.slot))
    return pieces


def _check_moves(betza: str, number: int) -> None:
    try:
        parse_betza(betza)
    except FeenError as error:
        raise refuse(f"the moves of piece {number}: {error.message}") from None
    if not re.fullmatch("[A-Za-z0-9]{1,40}", betza):
        raise refuse(f'piece {number} needs its moves, such as "BN"')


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
    """A form to start from: a designer's game, or else chess."""
    if not ini_of(game) or len(game.shape) != 2:
        moves = {**CHESS._betza, "P": USUAL_PAWN}
        pieces = [
            PieceDesign(kind, CHESS.pieces[kind], CHESS.pieces[kind], moves[kind], _ROLES.get(kind, "piece"))
            for kind in "KQBNRP"
        ]
        return Design("My game", 8, 8, tuple(pieces), "", double_step=True, drops=False)
    _, settings, definition = last_section(ini_of(game))
    pieces = [
        _piece_of(game, settings, kind, slot)
        for kind, slot in PieceSet(settings).slots.items()
        if len(kind) == 1
    ]
    # A form's own pieces come back in its order.
    pieces.sort(key=lambda piece: definition.find(f"name {piece.letter.lower()} ="))
    double_step = settings["doubleStep"] and any(
        piece.slot == "pawn" or "i" in piece.betza for piece in pieces
    )
    for piece in pieces:
        plain = replace(piece, betza=re.sub(r"(?:ifmn[DA])+\Z", "", piece.betza))
        if double_step and piece.role == "pawn" and plain.betza != piece.betza:
            piece.betza = plain.betza if plain.betza + _second_steps(plain) == piece.betza else piece.betza
    ranks, files = game.shape
    start = "/".join(re.split(r"[ \[]", settings["startFen"])[0].split("/")[:ranks])
    return Design(
        game.title, files, ranks, tuple(pieces), start, double_step, settings["pieceDrops"], definition
    )


def _piece_of(game: Game, settings: IniSettings, kind: str, slot: str) -> PieceDesign:
    name, betza = game.pieces[kind], USUAL_PAWN if slot == "pawn" else settings.betza[slot]
    look = settings.labels.get(("figure", slot)) or game._look.figures.get(name, name)
    role: Role = (
        "king" if slot == "king" else "pawn" if slot in settings["promotionPawnTypesWhite"] else "piece"
    )
    return PieceDesign(settings.letters[slot], name, "" if look == "letter" else look, betza, role, slot)


def reach(piece: PieceDesign) -> tuple[Board, set[int], set[int]]:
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
    return Board(game, game.shape, cells), {square for square in moves if square is not None}, captures

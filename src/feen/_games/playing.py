"""Moves as text: listing a setup's legal moves, and playing one."""

from collections.abc import Sequence

from feen._errors import ErrorCode, FeenError, wrong_type
from feen._excerpt import quote
from feen._games.board import Board
from feen._games.cells import FOREIGN
from feen._games.game import CUSTOM, Game, rules_on
from feen._games.move_notations import notation_named, play_text
from feen._games.movement.move import IllegalMoveError, Move
from feen._games.movement.own_moves import OwnMoves
from feen._games.movement.reasons import judged, steps_towards, why_senseless
from feen._wording import listed


def why_unplayable(setup: Board) -> str:
    """Why feen does not know the moves here, or ""."""
    reason = rules_on(setup.game, setup.shape).why_unplayable(setup)
    if not reason and (FOREIGN in "".join(setup.cells) or FOREIGN in setup.hands):
        place = f"on {setup.name(setup.cells.index(FOREIGN))}" if FOREIGN in setup.cells else "in hand"
        reason = f"the piece {place} is not one of its own"
    if not reason:
        return ""
    name = "this game" if setup.game.id == CUSTOM else setup.game.title
    here = " here" if setup.game.notations else ""
    return f"feen does not know the moves of {name}{here}: {reason}"


def require_playable(setup: Board) -> None:
    if reason := why_unplayable(setup):
        if setup.game.id == CUSTOM:
            reason += "; a position does not know its game, so give game= or --game"
        raise FeenError(ErrorCode.UNKNOWN_MOVES, reason)


def notations_to_read(game: Game, name: str | None) -> Sequence[str]:
    """With no name, all of the game's."""
    if name is None:
        return game._notations_to_read
    return [checked_notation(game, name)]


def checked_notation(game: Game, name: str | None) -> str:
    if name is None:
        return game.notations[0]
    if not isinstance(name, str):
        raise wrong_type("a notation's name", name)
    if name not in game.notations:
        message = f"{game.title} has no notation {quote(name)}; choose {listed(list(game.notations), 'or')}"
        raise FeenError(ErrorCode.INVALID_ARGUMENT, message)
    return name


def legal_moves(setup: Board, notation: str | None) -> tuple[str, ...]:
    write = notation_named(checked_notation(setup.game, notation)).writer(setup, None)
    return tuple(map(write, setup.game._generator.legal_moves(setup)))


def is_check(setup: Board) -> bool:
    return setup.game._generator.is_check(setup)


def is_checkmate(setup: Board) -> bool:
    return setup.game._generator.is_checkmate(setup)


def play(board: Board, move: Move) -> Board:
    return board.game._generator.play(board, move)


def spell(board: Board, move: Move, after: Board) -> str:
    """In the game's first notation, and with no word such as 同 for the move before."""
    notation = notation_named(board.game.notations[0])
    return notation.spell(board, move, after) if notation.spell else notation.writer(board, None)(move)


def is_legal(setup: Board, move: Move) -> bool:
    return setup.game._generator.is_legal(setup, move)


def is_sensible(setup: Board, move: Move) -> bool:
    """Whether it can be made, even if it is illegal."""
    return not why_senseless(setup.game._generator, setup, move)


def all_moves(setup: Board) -> list[Move]:
    return setup.game._generator.legal_moves(setup)


def all_routes(setup: Board) -> dict[Move, Move]:
    """In a game whose moves land on several squares: each way to make one, and the legal move that it is."""
    routes: dict[Move, Move] = setup.game._generator.routes(setup) if setup.game._rules.has_paths else {}  # type: ignore[attr-defined]
    return routes


def meant_move(setup: Board, move: Move) -> Move:
    """The legal move that a move given by its squares stands for. Raises IllegalMoveError."""
    return judged(setup.game._generator, setup, move)[0]


def has_own_moves(game: Game) -> bool:
    """Whether its family brings its own moves, which SAN cannot spell."""
    return isinstance(game._generator, OwnMoves)


def forced_pass(setup: Board) -> Move | None:
    legal = setup.game._generator.legal_moves(setup)
    return legal[0] if len(legal) == 1 and legal[0].is_pass else None


def may_be_won(setup: Board) -> bool:
    """Whether the last move may be marked `#`. feen does not judge the ways to win that are not mate."""
    game, rules = setup.game, setup.game._rules
    if rules.wins_without_mate or rules.checks_to_win or not game._generator.king_kinds:
        return True
    # Outside chess, a side with no move has lost.
    return not game._generator.has_legal_move(setup) and (is_check(setup) or game.family != "chess")


def play_forgivingly(
    setup: Board, text: str, notations: Sequence[str], previous: Move | None
) -> tuple[Move, Board, str]:
    """The move, the board after it, and why it is illegal, or "". One with no sensible result is refused."""
    try:
        return *play_text(setup, text, notations, previous), ""
    except IllegalMoveError as error:
        if error.move is None or why_senseless(setup.game._generator, setup, error.move):
            raise
        return error.move, play(setup, error.move), str(error)


def how_illegal(setup: Board, move: Move) -> int:
    """1 if only check or the like forbids a move, 2 if its piece is blocked, and 3 if it has no such step."""
    generator, origin, target = setup.game._generator, move.origin, move.target or 0
    if origin is None or generator.candidates(setup, target, [origin]):
        return 1
    return 2 if steps_towards(generator, setup, origin, target) else 3

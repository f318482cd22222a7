"""Why a move is illegal, in a player's words. Each reason completes a sentence that starts with the move."""

from feen._board.betza import Step
from feen._board.board import Board
from feen._board.cells import EMPTY, WALL, sided
from feen._board.generator import Generator, MoveAndBoard
from feen._board.move import IllegalMoveError, Move
from feen._board.naming import kind_name, square_label
from feen._board.own_moves import OwnMoves
from feen._wording import listed

BLOCKED = "the way is blocked"
WRONG_SIDE = "is by the side that is not to move"
_PUTS_DOWN = {"drop": "drops a piece", "gate": "brings in a second piece", "wall": "puts down a wall"}


def judged(generator: Generator, board: Board, move: Move) -> MoveAndBoard:
    """The legal move that was meant by one given by its squares, and the board after it."""
    if after := generator.play_if_legal(board, move):
        return move, after
    for rule in generator.rules:
        move = rule.interpret(generator, board, move)
    if after := generator.play_if_legal(board, move):
        return move, after
    raise IllegalMoveError(_why_illegal(generator, board, move), move)


def why_cannot_make(generator: Generator, board: Board, move: Move) -> str:
    """Why a move could not be made even if illegal moves were allowed, or ""."""
    if isinstance(generator, OwnMoves):
        return generator.why_cannot_make(board, move)
    if move.target is None:
        return ""
    first, there = board.first_to_move, board.cells[move.target]
    if move.origin is not None:
        piece = board.cells[move.origin]
        if move.origin == move.target and move not in generator.candidates_like(board, move):
            return _objection(generator, board, move) or "ends where it starts"
        if move.is_pass:
            return ""
        if piece in (EMPTY, WALL):
            return "starts from an empty square"
        if piece not in generator.pieces[first]:
            return "moves a piece of the side that is not to move"
        if there in generator.pieces[first] and not move.castles_to and move.origin != move.target:
            return "lands on a piece of its own side"
    if there == WALL:
        return f"lands on {places(board, move.target)}, where {BLOCKED}"
    for rule in generator.rules:
        if reason := rule.nonsense(generator, board, move):
            return reason
    if move.kind and move.origin is not None and not generator.has_promotion:
        return "promotes a piece that cannot promote"
    for part, is_there in ("drop", move.origin is None), ("gate", move.gate), ("wall", move.wall is not None):
        if is_there and not any(rule.puts_down == part for rule in generator.rules):
            return f"{_PUTS_DOWN[part]}, which no move of {board.game.title} does"
    return ""


def _why_illegal(generator: Generator, board: Board, move: Move) -> str:
    if isinstance(generator, OwnMoves):
        return generator.why_cannot_make(board, move) or generator.why_illegal(board, move)
    if move.target is None:
        return f"is a pass, which {generator.game.title} does not allow"
    if reason := why_cannot_make(generator, board, move):
        return reason
    bare = move.without_additions()
    candidates = generator.candidates_like(board, move)
    if bare not in candidates:
        if reason := _objection(generator, board, move):
            return reason
        if move.origin is None or candidates:
            return "is not allowed here"
        name = kind_name(board.game, board.cells[move.origin])
        return f"is a move that no {name} can make: {_obstacle(generator, board, move.origin, move.target)}"
    if not generator.is_safe(board, bare):
        return _danger(generator, board, bare)
    return _refusal(generator, board, move)


def _objection(generator: Generator, board: Board, move: Move) -> str:
    return next(filter(None, (rule.objection(generator, board, move) for rule in generator.rules)), "")


def _refusal(generator: Generator, board: Board, move: Move) -> str:
    """The reason of the rule that takes the move out."""
    bare = move.without_additions()
    others = [each.without_additions() for each in generator.legal_moves(board)]
    moves = list(dict.fromkeys([bare, *others]))
    for rule in generator.rules:
        refined = rule.refine(generator, board, moves)
        variations = [each for each in refined if each.without_additions() == bare]
        if not variations or (rule.puts_down in ("gate", "wall") and move not in variations):
            return rule.refusal(generator, board, move)
        moves = refined
    return "is not allowed here"


def _danger(generator: Generator, board: Board, move: Move) -> str:
    first, cells = board.first_to_move, generator.play(board, move).cells
    for rule in generator.rules:
        if reason := rule.danger(generator, cells):
            return reason
    kings = generator.kings_on(cells, first)
    if not kings:
        return f"would destroy its own {kind_name(board.game, generator.king_kinds[0])}"
    king = next((king for king in kings if generator.attackers(cells, king, not first)), kings[0])
    attackers, name = generator.attackers(cells, king, not first), kind_name(board.game, cells[king])
    return f"leaves the {name} in check from {places(board, *attackers)}"


def steps_towards(generator: Generator, board: Board, origin: int, target: int) -> list[Step]:
    """The steps that would take a piece there on an empty board with no regions."""
    piece, tables = generator.movers(board.cells)[origin].split()[-1], generator.tables
    return [step for step in tables.steps[piece] if target in tables.walk(origin, step, piece.isupper())]


def _obstacle(generator: Generator, board: Board, origin: int, target: int) -> str:
    """Why a piece cannot get to a square that is empty or has an enemy."""
    piece, steps = board.cells[origin], steps_towards(generator, board, origin, target)
    from_here = [step for step in steps if step.origins is None or origin in step.origins]
    allowed = [step for step in from_here if step.targets is None or target in step.targets]
    is_capture = board.cells[target] != EMPTY
    suited = [step for step in allowed if (step.captures if is_capture else step.moves)]
    if not steps:
        return "it does not move that way"
    if not from_here:
        return f"it does not move that way from {places(board, origin)}"
    if not allowed:
        return f"it may not go to {places(board, target)}"
    if not suited:
        return (
            f"{BLOCKED}, and it does not capture that way"
            if is_capture
            else "there is nothing to capture there"
        )
    if is_capture and board.cells[target] not in generator.enemies[piece.isupper()]:
        return f"the {kind_name(board.game, board.cells[target])} cannot be captured"
    return _hop_obstacle(board, piece, suited[0]) if all(step.hops for step in suited) else BLOCKED


def _hop_obstacle(board: Board, piece: str, step: Step) -> str:
    words = "it must jump over exactly one piece"
    if step.avoids:
        return f"{words}, and can neither jump over nor capture a {kind_name(board.game, piece)}"
    return f"{words}, and land just behind it" if step.reach == 1 else words


def unreachable(generator: Generator, board: Board, kind: str, target: int, origins: list[int]) -> str:
    """Why none of the pieces on `origins`, which fit what was written, has a move to `target`."""
    game, piece = board.game, sided(kind, board.first_to_move)
    if kind not in game.pieces:
        return f"is a move that no piece can make: {game.title} has no such piece"
    opening = f"is a move that no {kind_name(game, piece)} can make"
    if not origins:
        where = " there" if piece in board.cells else ""
        return f"{opening}: the side to move has no such piece{where}"
    in_line = [origin for origin in origins if steps_towards(generator, board, origin, target)]
    if board.cells[target] in generator.pieces[board.first_to_move] or in_line or len(origins) == 1:
        origin = min(in_line or origins, key=lambda origin: (origin == target, abs(origin - target)))
        return _why_illegal(generator, board, Move(origin, target))
    return f"{opening}: none can reach {places(board, target)}"


def ambiguous(board: Board, moves: list[Move]) -> IllegalMoveError:
    origins = sorted(
        places(board, origin) for origin in {move.origin for move in moves} if origin is not None
    )
    return IllegalMoveError(f"is ambiguous: it could be made from {listed(origins, 'or')}")


def places(board: Board, *squares: int) -> str:
    return listed([square_label(board.game, board.shape, square) for square in squares])

"""Playing a board: its legal moves, reading one in any notation, spelling it, and whether it is over."""

from collections.abc import Iterator, Sequence
from functools import cache

from feen._board import uci
from feen._board.board import Board
from feen._board.cells import EMPTY, FOREIGN, sided
from feen._board.endings import DRAW, Outcome, Past, no_past
from feen._board.game import CUSTOM, Game, rules_on
from feen._board.generator import MoveAndBoard, is_capture
from feen._board.move import IllegalMoveError, Move
from feen._board.naming import side_name
from feen._board.notation import Notation
from feen._board.own_moves import OwnMoves
from feen._board.reasons import judged, steps_towards, why_cannot_make
from feen._board.tables import is_open
from feen._errors import ErrorCode, FeenError, wrong_type
from feen._excerpt import quote
from feen._games.chess import san
from feen._wording import listed

# The ways of writing a move. Each has a module, which reads and writes it.
NAMES: tuple[str, ...] = ("uci", "san", "ki2", "kif", "csa", "usi", "wxf", "chinese", "iccs")
NAMES += ("gtp", "gomoku", "sgf", "pdn", "othello")


@cache
def notation_named(name: str) -> Notation:
    """One of `NAMES`. Those of other families than chess's load when one is first needed."""
    if name in ("uci", "san"):
        return uci.NOTATION if name == "uci" else san.NOTATION
    from feen._games.draughts import pdn_moves
    from feen._games.go import gtp, sgf_moves
    from feen._games.othello import squares
    from feen._games.shogi import csa_moves, ki2, kif_moves, usi
    from feen._games.xiangqi import chinese, iccs, wxf_moves

    return {
        "ki2": ki2.NOTATION,
        "kif": kif_moves.NOTATION,
        "csa": csa_moves.NOTATION,
        "usi": usi.NOTATION,
        "wxf": wxf_moves.NOTATION,
        "chinese": chinese.NOTATION,
        "iccs": iccs.NOTATION,
        "gtp": gtp.NOTATION,
        "gomoku": gtp.GOMOKU_NOTATION,
        "sgf": sgf_moves.NOTATION,
        "pdn": pdn_moves.NOTATION,
        "othello": squares.NOTATION,
    }[name]


def play_text(board: Board, text: str, names: Sequence[str], previous: Move | None = None) -> MoveAndBoard:
    """The legal move in the first of these notations that gives one. Otherwise the first one's reason."""
    refusal = None
    for name in names:
        try:
            if ply := notation_named(name).read(board, text, previous):
                return ply
        except IllegalMoveError as error:
            refusal = refusal or error
    if refusal:
        raise refusal
    examples = dict.fromkeys(f'"{notation_named(name).example}"' for name in names)
    family = "" if board.game.family in ("other", "go") else f" {board.game.family}"
    raise IllegalMoveError(f"is not a{family} move such as {listed(list(examples), 'or')}")


def why_unplayable(board: Board) -> str:
    """Why feen does not know the moves here, or ""."""
    reason = rules_on(board.game, board.shape).why_unplayable(board)
    if not reason and (FOREIGN in "".join(board.cells) or FOREIGN in board.hands):
        place = f"on {board.name(board.cells.index(FOREIGN))}" if FOREIGN in board.cells else "in hand"
        reason = f"the piece {place} is not one of its own"
    if not reason:
        return ""
    name = "this game" if board.game.id == CUSTOM else board.game.title
    here = " here" if board.game.notations else ""
    return f"feen does not know the moves of {name}{here}: {reason}"


def require_playable(board: Board) -> None:
    if reason := why_unplayable(board):
        if board.game.id == CUSTOM:
            reason += "; a position does not know its game, so give --game or game="
        raise FeenError(ErrorCode.UNKNOWN_MOVES, reason)


def notations_to_read(game: Game, name: str | None) -> Sequence[str]:
    """With no name, all of the game's."""
    if name is None:
        return game._notations_to_read
    return [_checked_notation(game, name)]


def _checked_notation(game: Game, name: str | None) -> str:
    if name is None:
        return game.notations[0]
    if not isinstance(name, str):
        raise wrong_type("a notation's name", name)
    if name not in game.notations:
        message = f"{game.title} has no notation {quote(name)}; choose {listed(list(game.notations), 'or')}"
        raise FeenError(ErrorCode.INVALID_ARGUMENT, message)
    return name


def legal_moves(board: Board, notation: str | None) -> tuple[str, ...]:
    write = notation_named(_checked_notation(board.game, notation)).writer(board, None)
    return tuple(map(write, all_moves(board)))


def is_check(board: Board) -> bool:
    return board.game._generator.is_check(board)


def is_checkmate(board: Board) -> bool:
    generator = board.game._generator
    return generator.is_check(board) and bool(ended_by_own_rule(board) or not generator.has_legal_move(board))


def attackers_of(board: Board, target: int) -> set[int]:
    """Either side's pieces that could capture on this square, if it held an enemy. Pins are ignored."""
    generator, cells = board.game._generator, board.cells
    if has_own_moves(board.game):
        return set()
    found = set()
    for origin, mover in enumerate(generator.movers(cells)):
        if cells[origin].upper() not in board.game.pieces:
            continue
        for between, step in generator.tables.paths[mover][target].get(origin, ()):
            if step.captures and cells[target] not in step.avoids and is_open(cells, between, step):
                found.add(origin)
    # Some pieces attack only a king, as xiangqi's general does along an open file.
    if cells[target].upper() in generator.king_kinds:
        found.update(generator.attackers(cells, target, cells[target].islower()))
    return found


def captured_pieces(board: Board, move: Move, after: Board) -> list[str]:
    """What a move takes. A piece that is blown up or turned over is not taken."""
    if has_own_moves(board.game):
        enemies = board.game._generator.enemies[board.first_to_move]
        pairs = zip(board.cells, after.cells, strict=True)
        return [old for old, new in pairs if new == EMPTY and old in enemies]
    square = move.target if move.victim is None else move.victim
    return [board.cells[square]] if square is not None and is_capture(board, move) else []


def play(board: Board, move: Move) -> Board:
    return board.game._generator.play(board, move)


def spell(board: Board, move: Move, after: Board) -> str:
    """In the game's first notation, and with no word such as 同 for the move before."""
    notation = notation_named(board.game.notations[0])
    return notation.spell(board, move, after) if notation.spell else notation.writer(board, None)(move)


def spell_in(notation: str | None, board: Board, move: Move) -> str:
    """As `legal_moves` has it."""
    return notation_named(_checked_notation(board.game, notation)).writer(board, None)(move)


def is_legal(board: Board, move: Move) -> bool:
    return board.game._generator.is_legal(board, move)


def is_sensible(board: Board, move: Move) -> bool:
    """Whether it can be made, even if it is illegal."""
    return not why_cannot_make(board.game._generator, board, move)


def all_moves(board: Board) -> list[Move]:
    return [] if ended_by_own_rule(board) else board.game._generator.legal_moves(board)


def all_routes(board: Board) -> dict[Move, Move]:
    """In a game whose moves land on several squares: each way to make one, and the legal move that it is."""
    routes: dict[Move, Move] = board.game._generator.routes(board) if board.game._rules.has_paths else {}  # type: ignore[attr-defined]
    return routes


def meant_move(board: Board, move: Move) -> Move:
    """The legal move that a move given by its squares stands for. Raises IllegalMoveError."""
    if reason := why_too_late(board):
        raise IllegalMoveError(reason)
    return judged(board.game._generator, board, move)[0]


def has_own_moves(game: Game) -> bool:
    """Whether its family brings its own moves, which SAN cannot spell."""
    return isinstance(game._generator, OwnMoves)


# What a move starts from: a square, a kind in hand, or "" for a stone that is simply put down.
MoveOrigin = int | str


def routes(board: Board, moves: list[Move]) -> Iterator[tuple[MoveOrigin, int, Move]]:
    """Each legal move's source and target. A king also castles by going to where it ends up."""
    ordinary = {move[:2] for move in moves}
    for move in moves:
        if move.target is None or move.is_pass:
            continue
        if move.origin is not None:
            yield move.origin, move.target, move
            if (
                move.castles_to
                and (move.origin, end := move.castles_to[0]) not in ordinary
                and end != move.origin
            ):
                yield move.origin, end, move
            continue
        # A piece that may be dropped with either face up is held by its plain one.
        if sided(held := move.kind.removeprefix("+"), board.first_to_move) in board.hands:
            yield held, move.target, move
        if len(board.game.pieces) == 1:
            yield "", move.target, move


def can_gain_pieces(board: Board) -> bool:
    """Whether a later position may have more squares filled than this one."""
    generator = board.game._generator
    return bool(
        board.has_pockets
        or isinstance(generator, OwnMoves)
        or any(rule.fills_squares for rule in generator.rules)
    )


def forced_pass(board: Board) -> Move | None:
    legal = board.game._generator.legal_moves(board)
    return legal[0] if len(legal) == 1 and legal[0].is_pass else None


def outcome_of(board: Board, past: Past = no_past) -> Outcome | None:
    """Of a board whose moves are known."""
    endings = board.game._rules.endings
    if endings.unknown:
        message = f"feen cannot say when {board.game.title} ends: {endings.unknown}"
        raise FeenError(ErrorCode.UNKNOWN_MOVES, message)
    return endings.judge(board, past)


def can_judge(board: Board) -> bool:
    """Whether `outcome_of` can be asked."""
    return not (why_unplayable(board) or board.game._rules.endings.unknown)


def ended_by_own_rule(board: Board) -> Outcome | None:
    """The generator knows no endings, so whoever lists or takes a new move asks this first."""
    endings = board.game._rules.endings
    return endings.by_own_rule(board) if endings.own else None


def why_too_late(board: Board) -> str:
    """It completes a sentence that starts with a move, or is "" while the game may go on."""
    outcome = ended_by_own_rule(board)
    return f"comes after the end of the game: {outcome_in_words(board.game, outcome)}" if outcome else ""


def outcome_in_words(game: Game, outcome: Outcome) -> str:
    return f"{verdict_in_words(game, outcome)} ({outcome.reason})"


def verdict_in_words(game: Game, outcome: Outcome) -> str:
    if outcome.winner:
        return f"{side_name(game, outcome.winner)} wins"
    return "the game is over" if outcome.result == "*" else "the game is drawn"


def may_be_marked_as_mate(board: Board) -> bool:
    """Programs put `#` after any move that wins, and after any check that leaves no move."""
    if not can_judge(board) or ended_by_own_rule(board):
        return True
    generator, endings = board.game._generator, board.game._rules.endings
    return not generator.has_legal_move(board) and (is_check(board) or endings.stalemate != DRAW)


def play_forgivingly(
    board: Board, text: str, notations: Sequence[str], previous: Move | None
) -> tuple[Move, Board, str]:
    """The move, the board after it, and why it is illegal, or "". One with no sensible result is refused."""
    try:
        return *play_text(board, text, notations, previous), ""
    except IllegalMoveError as error:
        if error.move is None or why_cannot_make(board.game._generator, board, error.move):
            raise
        return error.move, play(board, error.move), str(error)


def how_illegal(board: Board, move: Move) -> int:
    """1 if only check or the like forbids a move, 2 if its piece is blocked, and 3 if it has no such step."""
    generator, origin, target = board.game._generator, move.origin, move.target or 0
    if origin is None or generator.candidates(board, target, [origin]):
        return 1
    return 2 if steps_towards(generator, board, origin, target) else 3

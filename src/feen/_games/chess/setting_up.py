"""Setting up chess: Chess960's numbered starts, and the editor's controls for castling and en passant."""

from itertools import combinations

from feen._board.board import Board
from feen._board.game import Game
from feen._board.naming import side_name
from feen._board.rules import Control, ControlResult, ControlValue
from feen._errors import ErrorCode, FeenError, require_int, show_int
from feen._games.chess import castling, en_passant
from feen._games.chess.settings import ChessSettings
from feen._position import Position
from feen._tokens import Side

_EN_PASSANT = "en-passant"
_SHUFFLE = "chess960"
_NONE = "-"


def shuffled_start(game: Game, number: int) -> Position:
    number = require_int(number, "a Chess960 number")
    if not 0 <= number < 960:
        message = f"Chess960 positions are numbered 0 to 959, not {show_int(number)}"
        raise FeenError(ErrorCode.INVALID_ARGUMENT, message)
    number, light = divmod(number, 4)
    number, dark = divmod(number, 4)
    knights, queen = divmod(number, 6)
    rank = list("RKR")
    for file in list(combinations(range(5), 2))[knights]:
        rank.insert(file, "N")
    rank.insert(queen, "Q")
    for file in sorted((2 * light + 1, 2 * dark)):
        rank.insert(file, "B")
    home = "".join(rank)
    board = Board(game, game.shape, list(home.lower() + "p" * 8 + "." * 32 + "P" * 8 + home))
    board.rooks = frozenset(board.squares_of("R") + board.squares_of("r"))
    return board.position()


def controls(rules: ChessSettings, game: Game, position: Position) -> list[Control]:
    board = Board.of(position, game)
    offered = []
    if rules.castling:
        offered += [_castling_box(rules, board, right) for right in castling.WINGS]
    if rules.double_step and rules.en_passant:
        offered.append(_en_passant_menu(rules, board))
    if game._key == "fischerandom":
        offered.append(
            Control(
                id=_SHUFFLE,
                kind="number",
                group="",
                label="Chess960",
                value=518,
                options=[["0", "959"]],
                enabled=True,
            )
        )
    return offered


def use_control(
    rules: ChessSettings, game: Game, position: Position, control: str, value: ControlValue
) -> ControlResult:
    if control == _SHUFFLE:
        return ControlResult(shuffled_start(game, int(value)), f"Chess960 position {value}", "fischerandom")
    board = Board.of(position, game)
    if control == _EN_PASSANT:
        board.stepped = _targets(rules, board).get(str(value))
        announcement = "no en passant" if board.stepped is None else f"en passant on {value}"
    else:
        rooks = castling.wing_rooks(board, *castling.WINGS[control])
        board.rooks = board.rooks.difference(rooks).union(rooks[:1] if value else ())
        announcement = f"{_right_name(game, control)} {'allowed' if value else 'not allowed'}"
    return ControlResult(rules.with_signs(board, position), announcement)


def _right_name(game: Game, right: str) -> str:
    first, kingside = castling.WINGS[right]
    return f"{side_name(game, Side.FIRST if first else Side.SECOND)} {'O-O' if kingside else 'O-O-O'}"


def _castling_box(rules: ChessSettings, board: Board, right: str) -> Control:
    rooks = castling.wing_rooks(board, *castling.WINGS[right])
    return Control(
        id=right,
        kind="checkbox",
        group="Castling",
        label=_right_name(board.game, right),
        value=not board.rooks.isdisjoint(rooks),
        options=[],
        enabled=bool(rooks),
    )


def _targets(rules: ChessSettings, board: Board) -> dict[str, int]:
    return {board.name(step.crossed): step.pawn for step in en_passant.capturable_steps(rules, board)}


def _en_passant_menu(rules: ChessSettings, board: Board) -> Control:
    targets = _targets(rules, board)
    return Control(
        id=_EN_PASSANT,
        kind="menu",
        group="",
        label="En passant",
        value=next((name for name, pawn in targets.items() if pawn == board.stepped), _NONE),
        options=[[_NONE, "None"], *([name, name] for name in targets)],
        enabled=bool(targets),
    )

"""Chess, with Chess960 and other games played with its pieces."""

from itertools import combinations

from feen._errors import ErrorCode, FeenError, require_int, show_int
from feen._games.chess_markers import ChessState
from feen._games.game import Game
from feen._notation.limits import Shape
from feen._position import Position


def _claims(letter: str, shape: Shape, abbrs: set[str]) -> bool:
    # C meant chess before it meant Chinese.
    return letter == "C" and shape != (10, 9) and (abbrs <= set("KQRBNP") or "Q" in abbrs)


CHESS = Game(
    title="Western (chess)",
    style="W",
    sides=("White", "Black"),
    pieces={"K": "king", "Q": "queen", "R": "rook", "B": "bishop", "N": "knight", "P": "pawn"},
    signs={
        "-K": "in check",
        "+R": "may castle",
        "-R": "may castle later",
        "+P": "may step twice",
        "-P": "open to en passant",
    },
    starts={
        "chess": ("Chess", "-rnbqk^bn-r/+p+p+p+p+p+p+p+p/8/8/8/8/+P+P+P+P+P+P+P+P/-RNBQK^BN-R / W/w"),
        "chess-1d": ("One-dimensional chess", "K^NR2rnk^ / W/w"),
        "raumschach": (
            "Raumschach",
            "rnk^nr/ppppp/5/5/5//buqbu/ppppp/5/5/5//5/5/5/5/5//5/5/5/PPPPP/BUQBU//5/5/5/PPPPP/RNK^NR / W/w",
        ),
    },
    face="figure",
    board="chequered",
    claims=_claims,
)


def chess960_position(number: int) -> Position:
    """The Chess960 start with this number, from 0 to 959. Number 518 is ordinary chess."""
    number = require_int(number, "a Chess960 number")
    if not 0 <= number < 960:
        message = f"Chess960 positions are numbered 0 to 959, not {show_int(number)}"
        raise FeenError(ErrorCode.INVALID_ARGUMENT, message)
    number, light = divmod(number, 4)
    number, dark = divmod(number, 4)
    knights, queen = divmod(number, 6)
    rank = list("RKR")
    for at in list(combinations(range(5), 2))[knights]:
        rank.insert(at, "N")
    rank.insert(queen, "Q")
    for at in sorted((2 * light + 1, 2 * dark)):
        rank.insert(at, "B")
    home = "".join(rank)
    board = home.lower() + "p" * 8 + "." * 32 + "P" * 8 + home
    return ChessState(board, True, {at for at, letter in enumerate(board) if letter in "Rr"}).position()

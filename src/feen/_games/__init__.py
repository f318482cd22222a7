"""The games that feen knows, and how to tell which one a position belongs to."""

from dataclasses import dataclass

from feen._errors import ErrorCode, FeenError, wrong_type
from feen._excerpt import quote
from feen._games.chess import CHESS, chess960_position
from feen._games.game import UNKNOWN, Game
from feen._games.makruk import MAKRUK
from feen._games.shogi import SHOGI
from feen._games.xiangqi import XIANGQI
from feen._notation.codec import hand_order
from feen._position import Position, parse
from feen._position.position import hand_of
from feen._tokens import Epin, Side

__all__ = ["CHESS", "GAMES", "STARTS", "Game", "Pairing", "chess960_position", "pairing_of", "start_position"]

GAMES = (CHESS, SHOGI, XIANGQI, MAKRUK)

STARTS = {name: start for game in GAMES for name, start in game.starts.items()} | {
    "chess-vs-shogi": (
        "Chess against shogi",
        "lnsgk^gsnl/1r5b1/ppppppppp/9/9/9/9/+P+P+P+P+P+P+P+P+P/RNBQK^QBNR / W/j",
    )
}


def start_position(game: str) -> Position:
    """The start of "chess", "shogi", "xiangqi" or another known game. A wrong name's error lists them all."""
    if not isinstance(game, str):
        raise wrong_type("a game's name", game)
    if game not in STARTS:
        message = f"no start position is called {quote(game)}; choose from {', '.join(STARTS)}"
        raise FeenError(ErrorCode.INVALID_ARGUMENT, message)
    return parse(STARTS[game][1])


@dataclass(frozen=True)
class Pairing:
    """The game that each side of a position plays."""

    first: Game
    second: Game

    @property
    def shared(self) -> Game:
        return self.first if self.first is self.second else UNKNOWN

    def game(self, side: Side) -> Game:
        return self.first if side is Side.FIRST else self.second

    def game_of(self, piece: Epin) -> Game:
        return self.game(_style_side(piece))

    def side_name(self, side: Side) -> str:
        return self.game(side).side_name(side)

    def piece_name(self, piece: Epin) -> str:
        return self.game_of(piece).piece_name(piece, self.side_name(piece.side))

    def shown_hand(self, position: Position, side: Side) -> list[tuple[Epin, int]]:
        """A hand in its game's order, which unlike FEEN's stays put when the counts change."""

        def place(piece: Epin) -> int:
            kinds = [*self.game_of(piece).pieces, piece.abbr]
            return kinds.index(piece.abbr)

        return sorted(hand_of(position, side).items(), key=lambda item: (place(item[0]), hand_order(item[0])))


def pairing_of(position: Position) -> Pairing:
    letters = position.first_style.abbr, position.second_style.abbr
    # W and J only appear in today's usage, so beside them the other letter has today's meaning too.
    modern = not {"W", "J"}.isdisjoint(letters)
    pieces = set() if modern else {*position.squares, *position.first_hand, *position.second_hand}
    games = []
    for side, letter in zip(Side, letters, strict=True):
        abbrs = {p.abbr for p in pieces if p and (letters[0] == letters[1] or _style_side(p) is side)}
        claimed = [game for game in GAMES if not modern and game.claims(letter, position.shape, abbrs)]
        games.append([*claimed, *(game for game in GAMES if game.style == letter), UNKNOWN][0])
    return Pairing(*games)


def _style_side(piece: Epin) -> Side:
    return piece.side.flip() if piece.is_derived else piece.side

"""What castling needs to know of a home rank, worked out once for each pattern of pieces on it."""

from collections.abc import Collection, Mapping, Sequence
from functools import lru_cache
from string import ascii_letters

from feen._games.cells import EMPTY, count_empty, expand_counts, sided, split_cells
from feen._games.chess.settings import ChessSettings
from feen._games.game import Game
from feen._notation.codec import decode_squares
from feen._notation.coordinates import file_name

# Chess has a few hundred, and Chess960 some thousands.
_MOST_PATTERNS = 8192


@lru_cache(maxsize=256)
def start_cells(game: Game) -> tuple[str, ...]:
    return tuple(split_cells(expand_counts(game._array)))


def castled_squares(rules: ChessSettings, files: int, king: int, rook: int) -> tuple[int, int]:
    """Where the king and the rook end up."""
    home = king - king % files
    kingside, queenside = rules.castled_files
    if rook > king:
        return home + kingside, home + kingside - 1
    return home + queenside, home + queenside + 1


def is_path_free(
    rules: ChessSettings, cells: Sequence[str] | Mapping[int, str], files: int, king: int, rook: int
) -> bool:
    stops = king, rook, *castled_squares(rules, files, king, rook)
    for square in range(min(stops), max(stops) + 1):
        if cells[square] != EMPTY and square != king and square != rook:
            return False
    return True


class Home:
    """One side's home rank in one game."""

    def __init__(self, game: Game, first: bool) -> None:
        rules, (ranks, files) = game._rules, game.shape
        assert isinstance(rules, ChessSettings)
        self.game, self.rules, self.first = game, rules, first
        self.row = ranks - rules.castling_rank if first else rules.castling_rank - 1
        self.squares = range(self.row * files, (self.row + 1) * files)
        self.kings, self.partners = tuple(sided(rules.kings, first)), tuple(sided(rules.partners, first))
        castlers = {*self.kings, *self.partners}
        kept = {piece.letter for piece, cell in game._any_cell.items() if piece and cell in castlers}
        others = "".join(letter for letter in ascii_letters if letter not in kept).encode() + b"*?"
        # Any other piece is only in the way, so all of them become one letter.
        self._pattern = bytes.maketrans(others, others[:1] * len(others))
        self._ranks = lru_cache(_MOST_PATTERNS)(lambda pattern: HomeRank(self, pattern.decode()))

    def of_text(self, rank: str) -> "HomeRank":
        """From the rank as FEEN has it, with or without marks."""
        return self._ranks(rank.encode().translate(self._pattern))

    def of_cells(self, cells: Sequence[str]) -> "HomeRank":
        rank = "".join(cells[self.squares.start : self.squares.stop])
        return self._ranks(rank.encode().translate(self._pattern))


@lru_cache(maxsize=256)
def homes_of(game: Game) -> tuple[Home, Home]:
    """By whether it is the first side's."""
    return Home(game, False), Home(game, True)


class HomeRank:
    """Where the king and its partners, here called rooks, stand. Pairs are queenside, then kingside."""

    def __init__(self, home: Home, text: str) -> None:
        game, rules, squares = home.game, home.rules, home.squares
        pieces = dict(zip(squares, decode_squares(count_empty(text, len(squares))), strict=True))
        self._home, self._cells = home, {square: game._any_cell[piece] for square, piece in pieces.items()}
        # The one that may castle.
        self.king = king = self._only_king()
        rooks = [square for square in squares if self._cells[square] in home.partners]
        # Each from the outside in.
        self.wings: tuple[Sequence[int], Sequence[int]] = (), ()
        if king is not None and rules.castling:
            self.wings = (
                [rook for rook in rooks if rook < king],
                [rook for rook in rooks[::-1] if rook > king],
            )
        # FEN's letters for the rooks. As in X-FEN, a file is written only if another rook is further out.
        self.named: dict[str, int] = {}
        self.letters: dict[int, str] = {}
        for wing, letter in zip(self.wings[::-1], sided("KQ", home.first), strict=True):
            for rook in wing:
                file = sided(file_name(rook - squares.start), home.first)
                self.letters[rook] = letter if rook == wing[0] else file
                if file not in ("K", "Q", "k", "q"):
                    self.named[file] = rook
            if wing:
                self.named[letter] = wing[0]
        # The rights that the rank's signs claim, and that could be true.
        self.claimed = self.possible([square for square, piece in pieces.items() if piece and piece.prefix])
        self.claimed_letters = self.letters_of(self.claimed)
        # The rooks that nothing on the rank keeps from castling, and those whose right needs a shuffled start.
        self.unblocked, self.displaced = set[int](), set[int]()
        start = start_cells(game)
        for rook in self.letters if king is not None else ():
            if is_path_free(rules, self._cells, len(squares), king or 0, rook):
                self.unblocked.add(rook)
            if not rules.shuffled and (
                start[king or 0] not in home.kings or start[rook] != self._cells[rook]
            ):
                self.displaced.add(rook)
        # Where each rook's letter is in the text, from the right.
        offsets = [offset for offset, character in enumerate(text) if character.isalpha()]
        placed = zip((square for square, piece in pieces.items() if piece), offsets, strict=True)
        self.offsets = [(square, offset) for square, offset in placed if square in rooks][::-1]

    def _only_king(self) -> int | None:
        home = self._home
        kings = [square for square, cell in self._cells.items() if cell in home.kings]
        if len(kings) > 1 and not home.rules.check:
            # Where pawns become kings, the first king is the one on its own square.
            kings = [square for square in kings if start_cells(home.game)[square] in home.kings]
        return kings[0] if len(kings) == 1 else None

    def possible(self, rooks: Collection[int]) -> set[int]:
        """Those of these that could have the right: beside the king, and one to a wing."""
        possible = set()
        for wing in self.wings:
            for rook in wing:
                if rook in rooks:
                    possible.add(rook)
                    break
        return possible

    def letters_of(self, rooks: Collection[int]) -> str:
        return "".join([letter for rook, letter in self.letters.items() if rook in rooks])

"""What castling needs to know of a home rank, worked out once for each pattern of pieces on it."""

from collections.abc import Collection, Mapping, Sequence
from functools import lru_cache
from string import ascii_letters

from feen._games.cells import EMPTY, count_empty, expand_counts, sided, split_cells
from feen._games.chess.settings import ChessSettings
from feen._games.game import Game
from feen._notation.codec import decode_squares
from feen._notation.coordinates import file_name

_MOST_RANKS = 4096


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
        self.square_set = frozenset(self.squares)
        self.kings, self.partners = tuple(sided(rules.kings, first)), tuple(sided(rules.partners, first))
        castlers = {*self.kings, *self.partners}
        kept = {piece.letter for piece, cell in game._any_cell.items() if piece and cell in castlers}
        others = "".join(letter for letter in ascii_letters if letter not in kept).encode() + b"*?"
        # Any other piece is only in the way, so all of them become one letter.
        self._pattern = bytes.maketrans(others, others[:1] * len(others))
        self._of_pattern = lru_cache(_MOST_RANKS)(lambda pattern: HomeRank(self, pattern.decode()))
        self.of_text = lru_cache(_MOST_RANKS)(self._of_text)
        self.named = lru_cache(_MOST_RANKS)(self._named)
        self.given = lru_cache(_MOST_RANKS)(self._given)

    def _of_text(self, rank: str) -> "HomeRank":
        """From the rank as FEEN has it, with or without marks."""
        return self._of_pattern(rank.encode().translate(self._pattern))

    def _named(self, text: str, letters: str) -> "RankRights":
        """For the rooks that FEN's letters name, and that could have the right."""
        rank = self.of_text(text)
        rooks = rank.possible([rank.named[letter] for letter in letters if letter in rank.named])
        kept = "".join(letter for letter in letters if rank.named.get(letter) in rooks)
        return RankRights(self.row, text, rank, rooks, kept)

    def _given(self, text: str, rooks: frozenset[int]) -> "RankRights":
        return RankRights(self.row, text, self.of_text(text), rooks)

    def of_cells(self, cells: Sequence[str]) -> "HomeRank":
        rank = cells[self.squares.start : self.squares.stop]
        return self.of_text(rank if isinstance(rank, str) else "".join(rank))


@lru_cache(maxsize=256)
def homes_of(game: Game) -> tuple[Home, Home]:
    """By whether it is the first side's."""
    return Home(game, False), Home(game, True)


class HomeRank:
    """Where the king and its partners, here called rooks, stand."""

    def __init__(self, home: Home, text: str) -> None:
        rules, squares, start = home.rules, home.squares, start_cells(home.game)
        pieces = dict(zip(squares, decode_squares(count_empty(text, len(squares))), strict=True))
        cells = {square: home.game._any_cell[piece] for square, piece in pieces.items()}
        self.king = king = _castling_king(home, cells)
        # Queenside, then kingside, each from the outside in.
        self.wings: tuple[list[int], list[int]] = [], []
        # The rooks that nothing on the rank keeps from castling, and those that need a shuffled start.
        self.unblocked, self.displaced = set[int](), set[int]()
        for rook in squares if rules.castling else ():
            if king is not None and cells[rook] in home.partners:
                self.wings[rook > king].append(rook)
                if is_path_free(rules, cells, len(squares), king, rook):
                    self.unblocked.add(rook)
                if not rules.shuffled and (start[king] not in home.kings or start[rook] != cells[rook]):
                    self.displaced.add(rook)
        self.wings[True].reverse()
        self.named, letters = _letters(home, self.wings)
        # The rights that the rank's signs claim, and that could be true.
        signed = [square for square, piece in pieces.items() if piece and piece.prefix]
        self.claimed = frozenset(self.possible(signed))
        self.displaced_claims = sorted(self.claimed & self.displaced)
        self.claimed_letters = "".join(letter for rook, letter in letters.items() if rook in self.claimed)
        # Where each rook's letter is in the text.
        offsets = [offset for offset, character in enumerate(text) if character.isalpha()]
        placed = zip((square for square, piece in pieces.items() if piece), offsets, strict=True)
        self.offsets = [(square, offset) for square, offset in placed if square in letters]

    def possible(self, rooks: Collection[int]) -> set[int]:
        """Those of these that could have the right: beside the king, and one to a wing."""
        possible = set()
        for wing in self.wings:
            for rook in wing:
                if rook in rooks:
                    possible.add(rook)
                    break
        return possible


class RankRights:
    """A plain home rank with its rights. Each has the sign for "later" until its path is found safe."""

    __slots__ = ("letters", "row", "text", "unblocked")

    def __init__(
        self, row: int, text: str, rank: HomeRank, rooks: Collection[int], letters: str = ""
    ) -> None:
        """`letters` are those of FEN's that named the rooks."""
        self.row, self.text, self.letters = row, text, letters
        # The king, each rook with a free path to it, and where that rook's sign is in the text.
        self.unblocked: list[tuple[int, int, int]] = []
        for rook, offset in rank.offsets:
            if rook in rooks:
                at = offset + len(self.text) - len(text)
                self.text = f"{self.text[:at]}-{self.text[at:]}"
                if rook in rank.unblocked and rank.king is not None:
                    self.unblocked.append((rank.king, rook, at))


def _castling_king(home: Home, cells: dict[int, str]) -> int | None:
    """The only king on the rank."""
    kings = [square for square, cell in cells.items() if cell in home.kings]
    if len(kings) > 1 and not home.rules.check:
        # Where pawns become kings, the first king is the one on its own square.
        kings = [square for square in kings if start_cells(home.game)[square] in home.kings]
    return kings[0] if len(kings) == 1 else None


def _letters(home: Home, wings: tuple[list[int], list[int]]) -> tuple[dict[str, int], dict[int, str]]:
    """FEN's letters for the rooks, to read and to write. X-FEN writes only an inner rook's file."""
    named, letters = {}, {}
    for wing, letter in zip(reversed(wings), sided("KQ", home.first), strict=True):
        for rook in wing:
            letters[rook] = file = sided(file_name(rook - home.squares.start), home.first)
            if file not in ("K", "Q", "k", "q"):
                named[file] = rook
        if wing:
            named[letter], letters[wing[0]] = wing[0], letter
    return named, letters

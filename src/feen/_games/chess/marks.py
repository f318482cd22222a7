"""The one place that reads and works out the marks: check, castling, double step and en passant."""

import re
from collections.abc import Sequence, Set

from feen._games.board import Board
from feen._games.cells import FOREIGN, sided, write_ranks
from feen._games.chess import castling, en_passant
from feen._games.chess.home_ranks import HomeRank, RankRights, homes_of
from feen._games.chess.settings import ChessSettings
from feen._games.game import Game
from feen._position import Position
from feen._tokens import Epin

_NO_SQUARES = frozenset[int]()


def read_marks(rules: ChessSettings, setup: Board, position: Position) -> None:
    placement = position._text.partition(" ")[0]
    if rules.dropped_pawns:
        pawns = (square for square, cell in enumerate(setup.cells) if cell.upper() in rules.dropped_pawns)
        setup.dropped = frozenset(square for square in pawns if not _sign(position.squares[square]))
    marks = setup.game._marks
    for rank in marks.claiming_ranks(placement):
        setup.rooks |= rank.claimed
    if not marks.claims_en_passant(placement):
        return
    for step in en_passant.capturable_steps(rules, setup):
        if _sign(position.squares[step.pawn]) == "-":
            setup.stepped = step.pawn
            break


def _sign(piece: Epin | None) -> str:
    return piece.prefix if piece else ""


class Marks:
    """One game's signs, on the text of a board."""

    def __init__(self, game: Game) -> None:
        self._homes = homes_of(game)[::-1] if game._rules.castling else ()
        rules, (ranks, self._files) = game._rules, game.shape
        assert isinstance(rules, ChessSettings)
        self._rules, self._generator = rules, game._generator if rules.marks_check else None
        self._attacked_kings = self._generator and self._generator.attacked_kings
        self._double_steps = [
            (ranks - rank if first else rank - 1, pawn, "+" + pawn)
            for first in (True, False)
            for rank in (rules.double_step if rules.marks_double_step else ())
            for pawn in sided(rules.pawns, first)
        ]
        self._tokens, self._shape = game._token_tables, game.shape
        # The space keeps the class whole where a game has no pawns.
        self.claims_en_passant = re.compile(f"-[ {rules.pawns}{rules.pawns.lower()}]").search

    def claiming_ranks(self, placement: str) -> Sequence[HomeRank]:
        """The home ranks that have a sign, the first side's first."""
        ranks, claiming = placement.split("/"), []
        for home in self._homes:
            rank = ranks[home.row]
            if "-" in rank or "+" in rank:
                claiming.append(home.of_text(rank))
        return claiming

    def are_true(self, placement: str, claiming: Sequence[HomeRank]) -> bool:
        """Most boards' signs are, and their text shows it. False only means that a setup is needed."""
        cells, rooks = self._tokens.letters(placement, self._shape), _NO_SQUARES
        if not cells or self._rules.dropped_pawns or self.claims_en_passant(placement):
            return False
        for rank in claiming:
            rooks |= rank.claimed
        ranks = self._tokens.plain(placement).split("/")
        rights = self.rights_of(ranks, rooks) if rooks else ()
        return self.add(ranks, cells, rights, None) == placement.replace("^", "")

    def rights_of(self, ranks: list[str], rooks: frozenset[int]) -> list[RankRights]:
        rights = []
        for home in self._homes:
            if not rooks.isdisjoint(home.square_set):
                rights.append(home.given(ranks[home.row], rooks))
        return rights

    def add(
        self,
        ranks: list[str],
        cells: Sequence[str],
        rights: Sequence[RankRights],
        stepped: int | None,
        dropped: Set[int] = _NO_SQUARES,
    ) -> str:
        """The plain board with its signs. `ranks` are the cells as text. The rights are taken as true."""
        # 1. The rooks that may castle, now or later.
        for home in rights:
            text, generator = home.text, self._generator
            for king, rook, at in home.unblocked:
                if generator and not castling.check_on_path(self._rules, generator, cells, king, rook):
                    text = f"{text[:at]}+{text[at + 1 :]}"
            ranks[home.row] = text
        # 2. The pawns that may step twice, and one that just has.
        for row, pawn, signed in self._double_steps:
            ranks[row] = ranks[row].replace(pawn, signed)
        if dropped:
            for square in dropped:
                if cells[square].upper() in self._rules.pawns:
                    self._set_sign(ranks, cells, square, "")
        if stepped is not None:
            self._set_sign(ranks, cells, stepped, "-")
        # 3. The kings that are in check.
        if attacked_kings := self._attacked_kings:
            for king in attacked_kings(cells):
                self._set_sign(ranks, cells, king, "-")
        return "/".join(ranks)

    def _set_sign(self, ranks: list[str], cells: Sequence[str], square: int, sign: str) -> None:
        """The piece is found in its rank's text by how many with its letter come before it."""
        row, file = divmod(square, self._files)
        letter = cells[square][-1]
        *before, after = ranks[row].split(letter, "".join(cells[square - file : square]).count(letter) + 1)
        ranks[row] = f"{letter.join(before).rstrip('+-')}{sign}{letter}{after}"


def signed_kinds(rules: ChessSettings) -> str:
    """The kinds whose signs follow from the position."""
    kinds = rules.kings if rules.marks_check else ""
    if rules.castling or rules.has_usual_pieces:
        kinds += rules.partners
    if rules.double_step or rules.has_usual_pieces:
        kinds += rules.pawns
    return kinds


def with_signs(rules: ChessSettings, setup: Board, position: Position) -> Position:
    """`position`, which has this setup's board, with only those signs changed."""
    game, shape = setup.game, setup.shape
    # Any letter does for a piece that the game lacks, since only the signs are wanted.
    placement = rules.add_signs(setup, write_ranks(setup.cells, shape), setup.cells).replace(FOREIGN, "x")
    true = game._token_tables.position(placement, shape, {}, setup.first_to_move)
    if true._text.partition(" ")[0] == position._text.partition(" ")[0]:
        return position
    kinds, changes = signed_kinds(rules), {}
    for square, (piece, other) in enumerate(zip(position.squares, true.squares, strict=True)):
        if piece and piece.prefix != _sign(other) and setup.cells[square].upper() in kinds:
            changes[square] = _sign(other) + piece.letter + piece.suffix
    return position.board_diff(changes)


def displaced(claiming: Sequence[HomeRank]) -> list[int]:
    """The rooks whose claimed right needs a shuffled start."""
    rooks: list[int] = []
    for rank in claiming:
        rooks += rank.displaced_claims
    return rooks


def after_mirror(
    rules: ChessSettings, game: Game, position: Position, before: Position
) -> tuple[Position, bool]:
    marks, placement = game._marks, position._text.partition(" ")[0]
    claiming = marks.claiming_ranks(placement)
    rooks = displaced(claiming) if claiming else None
    # Rights that were off their squares already are those of a shuffled start, which any square suits.
    if rooks and not displaced(marks.claiming_ranks(before._text.partition(" ")[0])):
        return update_marks(rules, game, _without_signs(position, rooks), None), True
    if marks.are_true(placement, claiming):
        return position, False
    return with_signs(rules, Board.of(position, game), position), False


def _without_signs(position: Position, squares: list[int]) -> Position:
    pieces = {square: position[square] for square in squares}
    return position.board_diff({square: piece.normalize() for square, piece in pieces.items() if piece})


def update_marks(rules: ChessSettings, game: Game, position: Position, before: Position | None) -> Position:
    marks, placement = game._marks, position._text.partition(" ")[0]
    if before is None and marks.are_true(placement, marks.claiming_ranks(placement)):
        return position
    setup = Board.of(position, game)
    if before is not None and before.shape == position.shape and setup.rooks:
        setup.rooks -= _lapsed_rooks(rules, Board.of(before, game), setup)
    return with_signs(rules, setup, position)


def _lapsed_rooks(rules: ChessSettings, old: Board, new: Board) -> set[int]:
    """The rights that an edit ended: a king moved, or a marked rook came to a square that is not its own."""
    displaced, lapsed = castling.displaced_rooks(new), set()
    for rook in new.rooks:
        first = new.cells[rook].isupper()
        king_moved = castling.home_king(old, first) != castling.home_king(new, first)
        if rook in old.rooks:
            if king_moved:
                lapsed.add(rook)
        elif rook in displaced and old.cells[rook] != new.cells[rook]:
            lapsed.add(rook)
    return lapsed

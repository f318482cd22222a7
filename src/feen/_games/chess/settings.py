"""The ways in which chess's relatives differ from it."""

from dataclasses import dataclass, field

from feen._board.board import Board
from feen._board.check import Check
from feen._board.endings import Endings
from feen._board.rules import Rules
from feen._board.small_rules.counters import Clocks
from feen._games.chess.material import too_few_to_mate
from feen._loading import cached_property


@dataclass(eq=False, repr=False)
class ChessSettings(Rules):
    """Ranks count from 1 at a side's own edge, and files from 0. Kinds are run together in a string."""

    unplayable: str = ""
    pocket_order: str = "KCAQRBNP"
    endings: Endings = Endings(is_dead=too_few_to_mate)  # noqa: RUF009
    # Whether pieces and pawns behave as in chess. Only then does FEEN mark check, and castling that is open.
    has_usual_pieces: bool = True
    # Whether a king may not be left under attack, and what counts as that.
    check: bool = True
    check_rule: Check = field(default_factory=Check)
    # Whether a capture blows up its neighbours.
    explodes: bool = False
    # Whether no move may give check, and whether even the side that has just moved may have no king.
    forbids_checks: bool = False
    kings_vanish: bool = False
    # Whether edits bring the signs up to date.
    keeps_marks: bool = True

    castling: bool = True
    # Whether king and rooks may start anywhere on their rank.
    shuffled: bool = False
    kings: str = "K"
    partners: str = "R"
    castling_rank: int = 1
    # Where the king lands: kingside and queenside.
    castled_files: tuple[int, int] = (6, 2)
    # The outermost files of the rooks that FEN's K and Q mean, if those are not the board's edges.
    rook_files: tuple[int, int] | None = None

    pawns: str = "P"
    # Other kinds that promote as pawns do, and are never marked.
    other_pawns: str = ""
    double_step: tuple[int, ...] = (2,)
    # Whether FEEN marks the pawns on those ranks. It cannot where `+` means that a pawn has promoted.
    marks_double_step: bool = True
    # Where double steps start, if not on whole ranks.
    double_step_squares: str = ""
    # The ranks on which a pawn that has just stepped twice may be taken, and the kinds that take it.
    en_passant: tuple[int, ...] = (4,)
    en_passant_takers: str = "P"
    # Whether FEN names the squares that may be taken, since there can be several.
    two_square_en_passant: bool = False
    # The pawns that can be dropped on their home rank, and have no double step then.
    dropped_pawns: str = ""
    # The pawns, in their side's case, that can stand on their own first rank.
    first_rank_pawns: str = ""
    # What a pawn may become, first what a double click gives; on how many last ranks it may, and must.
    promotions: str = "QRBN"
    promotion_zone: int = 1
    promotion_forced: int = 1
    # Where it must, if not on whole ranks.
    promotion_squares: str = ""
    # What the first side's pawns and the second's may become, if not any of `promotions`.
    promotions_by_side: tuple[str, str] | None = None
    # Whether a promoted piece is captured as a pawn.
    demotes: bool = True

    # Where a piece may be dropped, and what keeps the counters if pawns' moves and captures do not.
    drop_squares: str = "**"
    clocks: Clocks | None = None
    # Whether FEN may hold makruk's count, and the gating rights at the start.
    counting: bool = False
    gates: str = ""

    @cached_property
    def marks_check(self) -> bool:
        return self.check and self.has_usual_pieces


def chess_settings(rules: Rules) -> ChessSettings | None:
    """What FEN's castling and en passant fields need, in a game that has those fields."""
    return rules if isinstance(rules, ChessSettings) else None


def settings_of(board: Board) -> ChessSettings:
    """For a rule that only a game of chess's family switches on."""
    rules = board.game._rules
    assert isinstance(rules, ChessSettings)
    return rules

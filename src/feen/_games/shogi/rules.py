"""The rules of shogi and its relatives."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from feen._board import problems as shared
from feen._board.betza import last_ranks
from feen._board.board import LARGEST_COUNTER, Board, Counters
from feen._board.cells import expand_counts, sided
from feen._board.check import Check
from feen._board.check_problems import check_problems
from feen._board.endings import LOSS, Endings, Outcome
from feen._board.game import Game
from feen._board.generator import Generator
from feen._board.move import Move
from feen._board.naming import side_name
from feen._board.problems import Problem, ProblemCode, doubled_pawns, name_of, problem
from feen._board.rule import Rule
from feen._board.rules import Control, ControlResult, ControlValue, Rules
from feen._board.small_rules.counters import CheckCounts
from feen._board.small_rules.drops import CapturesToHand, Drops, is_drop_of
from feen._board.small_rules.promotion import NoDeadPieces, PiecePromotion, TurningOver
from feen._games.shogi import closing_words
from feen._position import Position
from feen._tokens import Side
from feen._wording import plural

_REMAINING = "remaining"


@dataclass(eq=False, repr=False)
class NoDoubledPawns(Rule):
    pawn: str = "P"
    most_on_a_file: int = 1
    refines_only_drops = True

    def refine(self, generator: Generator, board: Board, moves: list[Move]) -> list[Move]:
        pawn, files = sided(self.pawn, board.first_to_move), board.shape[1]
        if pawn not in board.hands:
            return moves
        counts = Counter(square % files for square in board.squares_of(pawn))
        full = {file for file, count in counts.items() if count >= self.most_on_a_file}
        return [
            move for move in moves if not (is_drop_of(move, self.pawn) and (move.target or 0) % files in full)
        ]

    def refusal(self, generator: Generator, board: Board, move: Move) -> str:
        name = board.game.pieces[self.pawn]
        already = f"an unpromoted {name}" if self.most_on_a_file == 1 else f"{self.most_on_a_file} {name}s"
        return f"drops a {name} on a file where its side already has {already}"


@dataclass(eq=False, repr=False)
class NoMateByPawnDrop(Rule):
    pawn: str = "P"
    refines_only_drops = True

    def refine(self, generator: Generator, board: Board, moves: list[Move]) -> list[Move]:
        first = board.first_to_move
        pawn = sided(self.pawn, first)
        if pawn not in board.hands:
            return moves
        for king in generator.kings_on(board.cells, not first):
            for square in generator.origins_of(pawn, king):
                drop = Move(None, square, self.pawn)
                if drop in moves and generator.is_checkmate(generator.play(board, drop)):
                    moves = [move for move in moves if move != drop]
        return moves

    def refusal(self, generator: Generator, board: Board, move: Move) -> str:
        return f"gives checkmate by dropping a {board.game.pieces[self.pawn]}, which is forbidden"


class AnnanGenerator(Generator):
    """Annan shogi, in which a piece moves as the piece of its own side that stands just behind it."""

    has_fixed_steps = False

    def movers(self, cells: Sequence[str]) -> Sequence[str]:
        movers, files = list(cells), self.shape[1]
        for square, piece in enumerate(cells):
            own, behind = self.pieces[piece.isupper()], square + (files if piece.isupper() else -files)
            if piece in own and 0 <= behind < len(cells) and cells[behind] in own:
                movers[square] = f"{piece} {cells[behind]}"
        return movers

    def attackers(self, cells: Sequence[str], target: int, first: bool) -> list[int]:
        return super().attackers([mover.split()[-1] for mover in self.movers(cells)], target, first)

    def origins_of(self, piece: str, target: int) -> Sequence[int]:
        paths = self.tables.paths
        return sorted({origin for other in self.pieces[piece.isupper()] for origin in paths[other][target]})


# What makes a position of shogi, or of a relative, impossible.


def _royals(board: Board) -> Iterator[Problem]:
    """The attacker in a tsume problem has no king, so one side may lack it."""
    king = board.game.royal[0]
    for cell in (king, king.lower()):
        if board.cells.count(cell) > 1:
            yield shared.too_many_royals(board, cell)
    if not any(cell.upper() in board.game.royal for cell in board.cells):
        yield problem(board, ProblemCode.ROYAL_MISSING, f"Neither side has a {name_of(board, king)}")


def surplus(board: Board, used: Counter[str], full: Counter[str]) -> Iterator[Problem]:
    for kind, most in full.items():
        if used[kind] > most:
            squares = [square for square, cell in enumerate(board.cells) if cell[-1].upper() == kind]
            there = plural(used[kind], name_of(board, kind))
            message = f"There are {there}, with those promoted or in hand, but a set has {most}"
            yield problem(board, ProblemCode.TOO_MANY_PIECES, message, squares)


def _dead_pieces(board: Board) -> Iterator[Problem]:
    generator = board.game._generator
    for square, cell in enumerate(board.cells):
        if cell.upper() in board.game.pieces and not generator.may_stand(cell, square):
            yield shared.out_of_place(board, square, "could never move again, so it must be promoted")


@dataclass(eq=False, repr=False)
class ShogiRules(Rules):
    """Shogi's settings, which its relatives change."""

    unplayable: str = ""
    captures_to_hand: bool = True
    pocket_order: str = "GNLPSRB"
    endings: Endings = Endings(stalemate=LOSS, move_limit=0, repetitions=4, perpetual_check=4)  # noqa: RUF009
    # How many last ranks promote, and whether a piece that can promote must.
    promotion_zone: int = 3
    must_promote: bool = False
    # In place of promotion, as in Kyoto shogi.
    turning_over: TurningOver | None = None
    # Whether a piece may be where it could never move again.
    allows_dead_pieces: bool = False
    move_rules: tuple[Rule, ...] = (NoDoubledPawns(), NoMateByPawnDrop())
    # Whether a king may not be left under attack, and what counts as that.
    check_rule: Check | None = field(default_factory=Check)
    is_annan: bool = False
    # Whether the pieces move as shogi's do.
    has_usual_pieces: bool = True
    # Whether they are all shogi's own by name, and so can be written in Japanese and in CSA.
    has_usual_names: bool = True
    # If not, what KIF calls each kind: its name in a move, then in a diagram, then any others.
    kif_names: Mapping[str, str] = field(default_factory=dict)

    def dialect(self, game: Game) -> str:
        return "sfen"

    def record_format(self, game: Game) -> str:
        return "kif" if "kif" in game.notations else "pgn"

    def notations(self, game: Game) -> tuple[str, ...]:
        if self.has_usual_names:
            return ("ki2", "kif", "csa", "usi", "uci")
        return ("usi", "uci", "ki2", "kif") if self.kif_names else ("usi", "uci")

    def generator(self, game: Game) -> Generator:
        zone = last_ranks(game.shape, self.promotion_zone)
        rules: list[Rule] = [
            Drops(either_face=self.turning_over is not None),
            CapturesToHand(self.captures_to_hand, takes_kings=self.royals_go_to_hand),
            self.turning_over or PiecePromotion(zone, self.must_promote),
            *([] if self.allows_dead_pieces else [NoDeadPieces()]),
            *self.move_rules,
            MoveNumber(),
            CheckCounts(),
        ]
        if self.is_annan:
            return AnnanGenerator(game, rules, game.royal)
        return Generator(game, rules, game.royal if self.check_rule else (), self.check_rule)

    def closing_word(self, outcome: Outcome, first_to_move: bool) -> str:
        if outcome.reason not in ("repetition", "perpetual check"):
            return "詰み" if outcome.reason == "checkmate" else outcome.result
        if outcome.winner is None:
            return "千日手"
        return "反則勝ち" if (outcome.winner is Side.FIRST) == first_to_move else "反則負け"

    def result_of(self, closing_word: str, first_to_move: bool) -> str:
        return closing_words.result_of(closing_word, first_to_move)

    @property
    def is_known(self) -> bool:
        return self.has_usual_pieces

    def checks(self, game: Game) -> frozenset[ProblemCode]:
        codes = {ProblemCode.ROYAL_MISSING, ProblemCode.TOO_MANY_ROYALS, ProblemCode.TOO_MANY_PIECES}
        if not (self.unplayable or self.allows_dead_pieces):
            codes.add(ProblemCode.PIECE_OUT_OF_PLACE)
        if self.has_usual_pieces:
            codes.add(ProblemCode.DOUBLED_PAWNS)
        if self.check_rule and not self.unplayable:
            codes |= {ProblemCode.WAITING_SIDE_IN_CHECK, ProblemCode.IMPOSSIBLE_CHECK}
        return frozenset(codes)

    def problems(self, board: Board) -> Iterator[Problem]:
        judged = board.game.checks
        yield from _royals(board)
        yield from surplus(board, _used(board), _full_set(board.game))
        if ProblemCode.PIECE_OUT_OF_PLACE in judged:
            yield from _dead_pieces(board)
        if ProblemCode.DOUBLED_PAWNS in judged:
            yield from doubled_pawns(board, "P")
        if ProblemCode.WAITING_SIDE_IN_CHECK in judged:
            yield from check_problems(board)

    def controls(self, game: Game, position: Position) -> list[Control]:
        if not game.pockets:
            return []
        label = f"Give {side_name(game, Side.SECOND)} the remaining pieces"
        return [
            Control(id=_REMAINING, kind="button", group="", label=label, value=True, options=[], enabled=True)
        ]

    def use_control(self, game: Game, position: Position, control: str, value: ControlValue) -> ControlResult:
        """In a tsume problem, the defender holds every piece that is nowhere else."""
        full = _full_set(game)
        held = {
            piece: -count for piece, count in position.second_hand.items() if str(piece).swapcase() in full
        }
        position = position.second_hand_diff(held)
        used = Counter(piece.abbr for piece in position.squares if piece)
        for piece, count in (*position.first_hand.items(), *position.second_hand.items()):
            used[piece.abbr] += count
        spare = {abbr.lower(): count for abbr, count in (full - used).items()}
        announcement = f"the remaining pieces are in {side_name(game, Side.SECOND)}'s hand"
        if surplus := [f"{game.pieces[kind]}s" for kind in game.pieces if used[kind] > full[kind] > 0]:
            announcement += f", but there are more {' and '.join(surplus)} than a set has"
        return ControlResult(position.second_hand_diff(spare), announcement)


def _full_set(game: Game) -> Counter[str]:
    """What both sides own between them, kings aside."""
    letters = expand_counts(game._array).upper()
    return Counter(letter for letter in letters if letter.isalpha() and letter not in game.royal)


def remaining_pieces(board: Board) -> Counter[str]:
    """What a set has beyond the pieces that are on the board and in hand."""
    return _full_set(board.game) - _used(board)


def _used(board: Board) -> Counter[str]:
    used = Counter(cell[-1].upper() for cell in board.cells)
    for cell, count in board.hands.items():
        used[cell.upper()] += count
    return used


class MoveNumber(Rule):
    def after_move(self, generator: Generator, board: Board, move: Move, piece: str, taken: str) -> None:
        number = sfen_number(board.counters, not board.first_to_move)
        board.counters = None, None, min(number + 1, LARGEST_COUNTER)


def move_number(board: Board) -> int:
    return sfen_number(board.counters, board.first_to_move)


def sfen_number(counters: Counters, first_to_move: bool) -> int:
    """SFEN's number, which counts each side's moves."""
    _, fullmove_number, number = counters
    if number is not None:
        return number
    if not fullmove_number:
        return 1
    return 2 * fullmove_number - 1 if first_to_move else 2 * fullmove_number

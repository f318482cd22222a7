"""A designer's game answers what `Rules` asks as a relative of chess does, whatever it looks like."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from feen._board import problems as shared
from feen._board.betza import region
from feen._board.board import Board
from feen._board.cells import EMPTY, FOREIGN, WALL, sided
from feen._board.check_problems import check_problems
from feen._board.game import Game
from feen._board.generator import Generator
from feen._board.problems import Problem, ProblemCode
from feen._board.rules import Rules
from feen._board.small_rules.regions import Confined
from feen._games.chess import castling
from feen._games.chess.rules import ChessRules, sign_meanings
from feen._games.designer.endings import endings_for
from feen._games.designer.ini_settings import IniSettings
from feen._games.designer.move_rules import generator_for, obstacle
from feen._games.designer.piece_set import PieceSet, StartFen
from feen._notation.limits import Shape
from feen._tokens import Epin
from feen._wording import plural


@dataclass(eq=False, repr=False)
class DesignerRules(ChessRules):
    pieces: PieceSet = field(default_factory=lambda: PieceSet(IniSettings()))
    first_position: StartFen = field(default_factory=StartFen)

    def start(self, game: Game) -> Board:
        board, start = super().start(game), self.first_position
        board.first_to_move = start.first_to_move
        files = "" if self.gates else start.rights
        board.rooks = frozenset(
            rook
            for right, wing in castling.WINGS.items()
            for depth, rook in enumerate(castling.wing_rooks(board, *wing))
            if (right in start.rights and not depth)
            or sided(board.name(rook)[0], right.isupper()) in files.strip("KQkq")
        )
        is_even = not self.checks_to_win or start.checks[0] == start.checks[1]
        board.extras = board.extras._replace(
            promoted=frozenset(map(board.name, start.promoted)), checks_left=None if is_even else start.checks
        )
        return board

    def dialect(self, game: Game) -> str:
        if game.family == "shogi" and not (self.walls or self.castling or self.en_passant or self.promotions):
            return "sfen"
        return "fairy" if game.pockets else super().dialect(game)

    def lifted(self, piece: Epin) -> Epin:
        return piece if piece.is_enhanced and f"+{piece.abbr}" in self.pieces.slots else super().lifted(piece)

    def notations(self, game: Game) -> tuple[str, ...]:
        # SAN's squares end at l10.
        usual = ("san", "uci") if game.shape[0] <= 10 and game.shape[1] <= 12 else ("uci",)
        return ("usi", *usual) if self.dialect(game) == "sfen" else usual

    def generator(self, game: Game) -> Generator:
        return generator_for(game, self, self.pieces)

    @property
    def is_known(self) -> bool:
        return False

    def checks(self, game: Game) -> frozenset[ProblemCode]:
        """A setting that is not understood might excuse anything."""
        if self.unplayable:
            return frozenset()
        settings, codes = self.pieces.settings, set()
        if not self.has_second_board:
            codes.add(ProblemCode.TOO_MANY_PIECES)
        if any(isinstance(rule, Confined) for rule in game._generator.rules):
            codes.add(ProblemCode.PIECE_OUT_OF_PLACE)
        kings = self.pieces.of("king")
        if len(kings) == 1 and kings[0] not in self.promotions:
            codes |= {ProblemCode.ROYAL_MISSING, ProblemCode.TOO_MANY_ROYALS}
            if not settings["extinctionPseudoRoyal"]:
                codes |= {ProblemCode.WAITING_SIDE_IN_CHECK, ProblemCode.IMPOSSIBLE_CHECK}
        return frozenset(codes)

    def problems(self, board: Board) -> Iterator[Problem]:
        judged, start = board.game.checks, self.first_position
        for kind in self.pieces.of("king") if ProblemCode.ROYAL_MISSING in judged else ():
            for king in kind, kind.lower():
                count = board.cells.count(king) + board.hands.get(king, 0)
                if count > (most := (*start.cells, *start.hands).count(king)):
                    yield shared.too_many_royals(board, king, most)
                elif count < most:
                    yield shared.royal_missing(board, king)
        if ProblemCode.TOO_MANY_PIECES in judged:
            yield from self._surplus(board)
        confined = [rule for rule in board.game._generator.rules if isinstance(rule, Confined)]
        for square, cell in enumerate(board.cells):
            # A piece may start outside its region, or promote there.
            is_excused = cell == start.cells[square] or cell[0] == "+" or cell.upper() in self.promotions
            if not (
                is_excused or all(rule.may_stand(board.game._generator, cell, square) for rule in confined)
            ):
                yield shared.out_of_place(board, square, "is outside the region where it may move")
        if ProblemCode.IMPOSSIBLE_CHECK in judged and tuple(board.cells) != start.cells:
            yield from check_problems(board, self.pieces.settings["checking"])

    def _surplus(self, board: Board) -> Iterator[Problem]:
        """A kind may gain only as many pieces as there are pawns missing."""

        def owned(cell: str) -> str:
            return cell[-1].upper() if self.captures_to_hand else cell[-1]

        now = Counter(map(owned, [*board.cells, *Counter(board.hands).elements()]))
        start = Counter(map(owned, [*self.first_position.cells, *self.first_position.hands]))
        # A piece that starts promoted is a pawn once it is captured.
        start.update(self.other_pawns * len(self.first_position.promoted) * self.captures_to_hand)
        for cell, count in now.items():
            if cell in (EMPTY, WALL, FOREIGN) or cell.upper() in self.pieces.of("king"):
                continue
            most = start[cell]
            if cell.upper() in self.promotions:
                pawns = sided(self.other_pawns, cell.isupper())
                most += sum(max(0, start[pawn] - now[pawn]) for pawn in pawns)
                most += count * (cell in pawns)
            if count > most:
                owner = (
                    "The two sides have"
                    if self.captures_to_hand
                    else f"{shared.side_of(board, cell.isupper())} has"
                )
                message = f"{owner} {plural(count, shared.name_of(board, cell))}, and can have at most {most}"
                squares = [square for square, each in enumerate(board.cells) if owned(each) == cell]
                yield shared.problem(board, ProblemCode.TOO_MANY_PIECES, message, squares)


def rules_for(pieces: PieceSet, start: StartFen, shape: Shape) -> Rules:
    settings = pieces.settings
    has_walls = (
        WALL in start.cells or settings["wallingRule"] != "none" or bool(settings["petrifyOnCaptureTypes"])
    )
    if len(shape) == 1 or max(shape) > 26:
        return Rules(unplayable="it plays on boards of 2 to 26 ranks and up to 26 files", walls=has_walls)

    def either(key: str) -> str:
        return pieces.letters(dict.fromkeys(slot for slots in settings.sides(key) for slot in slots))

    pawn, kings, partners = (
        pieces.letters(["pawn"]),
        either("castlingKingPiece"),
        either("castlingRookPieces"),
    )
    files = settings["castlingKingsideFile"] - 1, settings["castlingQueensideFile"] - 1
    fits = 0 < files[0] < shape[1] and files[1] < shape[1] - 1 and settings["castlingRank"] <= shape[0]
    last, first_file = settings["castlingRookKingsideFile"], settings["castlingRookQueensideFile"]
    castles = bool(settings["castling"] and kings and partners and fits)
    # The squares from which pawns step twice, as the first side sees them.
    first, second = (region(shape, settings.region("doubleStepRegion"), side) for side in (True, False))
    second = frozenset(shape[0] * shape[1] - 1 - square for square in second)
    ranks = sorted({shape[0] - square // shape[1] for square in first | second}) if pawn else []
    marks_steps = first == second and len(first) == len(ranks) * shape[1] and f"+{pawn}" not in pieces.slots
    signs = sign_meanings("", partners * castles, pawn * bool(ranks))
    has_odd_steps = any("i" in pieces.betza[kind] for kind in pieces.slots if kind != pawn)
    gates = "".join(right for right in start.rights if right not in castling.WINGS) * settings["gating"]
    royal = ("king", *settings["extinctionPieceTypes"] * settings["extinctionPseudoRoyal"])
    rules = DesignerRules(
        {sign: meaning for sign, meaning in signs.items() if sign not in pieces.slots},
        pieces=pieces,
        first_position=start,
        has_usual_pieces=False,
        endings=endings_for(pieces),
        captures_to_hand=settings["capturesToHand"]
        and (settings["pieceDrops"] or settings["seirawanGating"]),
        has_second_board=settings["twoBoards"],
        royals_go_to_hand=True,
        has_red_side=settings.base._rules.has_red_side,
        pocket_order="".join(pieces.plain.values())[::-1],
        walls=has_walls,
        shuffled=settings["chess960"],
        counting=settings["countingRule"] != "none",
        checks_to_win=max(1, *start.checks) * settings["checkCounting"],
        gates=gates,
        castling=castles,
        check=any(king in pieces.of(*royal) for king in kings),
        kings=kings,
        partners=partners,
        castling_rank=min(settings["castlingRank"], shape[0]),
        castled_files=files,
        rook_files=((last or shape[1]) - 1, max(0, first_file - 1)) if last or first_file else None,
        pawns=pawn,
        other_pawns=pawn + either("promotionPawnTypes").replace(pawn, ""),
        promotions=either("promotionPieceTypes"),
        double_step=tuple(ranks),
        marks_double_step=marks_steps,
        en_passant=tuple(rank + 2 for rank in ranks if any(settings.sides("enPassantRegion"))),
        en_passant_takers=pawn + either("enPassantTypes"),
        two_square_en_passant=has_odd_steps or any(settings.sides("tripleStepRegion")),
    )
    return replace(rules, unplayable=settings.obstacle or obstacle(rules, pieces, start))

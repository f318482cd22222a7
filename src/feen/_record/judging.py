"""Why a position is impossible, how much feen knows about that, and the plain ways out."""

from feen._board.game import Game, is_custom, rules_of, rules_on
from feen._board.naming import side_name
from feen._board.problems import Problem, ProblemCode
from feen._games.lookup import shuffled_form
from feen._notation.limits import Shape
from feen._position import Position
from feen._position.position import PositionHolder
from feen._record.record import Record, as_record
from feen._wording import listed

_SUBJECTS = {
    ProblemCode.ROYAL_MISSING: "royal pieces",
    ProblemCode.TOO_MANY_ROYALS: "royal pieces",
    ProblemCode.TOO_MANY_PIECES: "the number of pieces",
    ProblemCode.PIECE_OUT_OF_PLACE: "where pieces can stand",
    ProblemCode.DOUBLED_PAWNS: "doubled pawns",
    ProblemCode.WAITING_SIDE_IN_CHECK: "checks",
    ProblemCode.IMPOSSIBLE_CHECK: "checks",
    ProblemCode.CASTLING_OUT_OF_PLACE: "castling rights",
}


def problems(position: Position | PositionHolder) -> list[Problem]:
    """Each reason why the position cannot arise in its game. `Game.checks` says which kinds feen can find.

    >>> feen.problems(feen.read("k6R/8/1K6/8/8/8/8/8 w - - 4 17").record)[0].message
    "Black is in check from h8, but it is White's move"
    """
    record = as_record(position)
    if not checks_of(record._game, record._shape):
        return []
    return list(rules_of(record._game).problems(record._board))


def checks_of(game: Game, shape: Shape) -> frozenset[ProblemCode]:
    return game.checks if shape == game.shape else frozenset()


def limits_of_knowledge(game: Game, shape: Shape) -> str:
    """What to say beside "nothing is wrong", or "" if feen knows the game's rules."""
    checks = checks_of(game, shape)
    if not checks:
        place = " on this board" if game.checks else ""
        name = "this game" if is_custom(game) else game.title
        return f"feen does not know the rules of {name}{place}, so it cannot say if a position is possible"
    if rules_on(game, shape).is_known:
        return ""
    subjects = list(dict.fromkeys(words for code, words in _SUBJECTS.items() if code in checks))
    return f"in {game.title}, feen looks only at {listed(subjects)}"


def remedies(record: Record, problem: Problem) -> list[tuple[str, Record]]:
    """The plain ways out of a problem: what each is called, and the record that it gives."""
    position, found = record.position, []
    if problem.code is ProblemCode.WAITING_SIDE_IN_CHECK:
        passed = record.replace(position=position.toggle())
        if all(each.code is not problem.code for each in problems(passed)):
            found.append((f"Make it {side_name(record.game, position.inactive_side)}'s move", passed))
    if problem.code is ProblemCode.CASTLING_OUT_OF_PLACE and (rook := position[problem.squares[0]]):
        plain = position.board_diff({problem.squares[0]: rook.normalize()})
        found.append(("Drop the right", record.replace(position=plain)))
        if game := shuffled_form(record.game):
            found.append((f"Switch to {game.title}", record.replace(game=game)))
    return found

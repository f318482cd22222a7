"""The plain ways out of a problem, where there are any."""

from feen._board.naming import side_name
from feen._board.problems import Problem, ProblemCode
from feen._games.lookup import shuffled_form
from feen._record.judging import problems
from feen._record.record import Record


def remedies(record: Record, problem: Problem) -> list[tuple[str, Record]]:
    """What each is called, and the record that it gives."""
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

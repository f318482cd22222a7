"""All that is wrong with an entry's moves and its result, for `feen lint`."""

from collections.abc import Iterable, Iterator

from feen._board.endings import RESULTS
from feen._board.game import rules_of
from feen._board.move import Move
from feen._board.naming import side_name
from feen._errors import ErrorCode, FeenError
from feen._excerpt import quote
from feen._formats.format import Resolved
from feen._formats.movetext import ROOT, Movetext, PlayedLine, Spelling
from feen._formats.pgn.scores import result_of_score
from feen._formats.source import Source
from feen._formats.tag_names import result_of_sgf
from feen._games.playing import (
    can_judge,
    may_be_marked_as_mate,
    outcome_in_words,
    outcome_of,
    why_too_late,
    why_unplayable,
)
from feen._games.shogi.closing_words import result_of
from feen._loading import regex
from feen._reading.positions import obstacle
from feen._reading.spellings import move_error, settled_line
from feen._reading.trees import replay_movetext
from feen._record import Record
from feen._record.nodes import Node, Played, plies_of
from feen._record.tags import ALTERNATIVES, LINES, Tag
from feen._tokens import Side

# A mate's length, as in "#3", and a move's number are no moves.
_OPERAND = regex(r'(?<![^\s,"])(?![#\s]|[0-9]++\.++(?!\S))[^\s,;"]++')


def movetext_faults(resolved: Resolved) -> list[FeenError]:
    """Each illegal move of each variation and each `#` that is no mate, in order; then any wrong result."""
    movetext = resolved.movetext
    if not movetext:
        return []
    disagreement = _disagreeing_results(resolved, movetext)
    if obstacle(resolved, movetext):
        return disagreement
    line = settled_line(resolved.source, resolved.start._board, movetext)
    order, nodes = movetext.in_tree_order()
    steps = list(replay_movetext(movetext, line, 0, order, nodes))
    faults = [move_error(resolved.source, *fault) for fault in _faults(nodes, steps)]
    main = {*movetext.main}
    faults.sort(key=lambda fault: fault.offset or 0)
    wrong = _wrong_result(resolved, movetext, [step for step in steps if order[step.at] in main])
    return faults + (wrong or disagreement)


def _disagreeing_results(resolved: Resolved, movetext: Movetext) -> list[FeenError]:
    """In PDN a `*` only parts two games, and says nothing of the result."""
    if not movetext.closing or (movetext.closing[0] == "*" and resolved.format == "pdn"):
        return []
    closing, span = movetext.closing
    for name, value, *_ in resolved.start._tags:
        stated = _winner(value) if name.lower() == "result" else result_of_sgf(value) if name == "RE" else ""
        if stated not in ("", _winner(closing)):
            message = (
                f"the moves close with the result {quote(closing)}, but the tag {name} is {quote(value)}"
            )
            return [resolved.source.refusal(ErrorCode.WRONG_RESULT, message, *span)]
    return []


def _winner(result: str) -> str:
    """As PGN writes it, or "" if this is no result. In draughts, 0-0 is a loss for both."""
    result = result.replace(" ", "").replace("–", "-").replace("½", "1/2")
    return result if result in (*RESULTS, "*", "0-0") else result_of_score(result)


def _wrong_result(resolved: Resolved, movetext: Movetext, main: list[Played]) -> list[FeenError]:
    """A result that the last position contradicts. An illegal move may itself have decided the game."""
    board = main[-1].after if main else resolved.start._board
    if any(step.reason for step in main) or not can_judge(board):
        return []
    rules = rules_of(board.game)
    outcome = outcome_of(board, lambda: ((step.move or Move(), step.before) for step in reversed(main)))
    # A game that forbids perpetual check has more such rules, and feen does not judge them all.
    if (
        not outcome
        or outcome.result == "*"
        or (outcome.reason == "repetition" and rules.endings.perpetual_check)
    ):
        return []
    for text, result, span in _stated_results(resolved, movetext, board.first_to_move):
        if result not in ("", "*", rules.written_result(outcome)):
            message = f"the result is {quote(text)}, but on the board {outcome_in_words(board.game, outcome)}"
            if outcome.winner and text in RESULTS and side_name(board.game, Side.FIRST) == "Black":
                message += f", which is {quote(rules.written_result(outcome))} in {board.game.title}"
            return [resolved.source.refusal(ErrorCode.WRONG_RESULT, message, *span)]
    return []


def _stated_results(
    resolved: Resolved, movetext: Movetext, first_to_move: bool
) -> Iterator[tuple[str, str, tuple[int, int]]]:
    """Each as it is written, as PGN would have it, and where it is."""
    for node, parent in zip(movetext.nodes, movetext.parents, strict=True):
        if node.ending and parent == movetext.last:
            yield node.ending, result_of(node.ending, first_to_move), node.span
    for name, value, *_ in resolved.start._tags:
        if name == "RE" or name.lower() == "result":
            result = (
                value
                if value in RESULTS
                else result_of_sgf(value)
                if name == "RE"
                else result_of_score(value)
            )
            label = resolved.source.text.find(name)
            start = resolved.source.text.find(value, label) if label >= 0 else -1
            yield (
                value,
                result,
                (start, start + len(value)) if start >= 0 else movetext.nodes[movetext.last].span,
            )


def operation_faults(record: Record, text: str) -> Iterator[FeenError]:
    """The same for EPD's `bm`, `am`, `pv` and their kin. Errors point into `text` where it has them."""
    tags = [tag for tag in record._tags if tag.name in (*ALTERNATIVES, *LINES)]
    if not tags or why_unplayable(record._board):
        return
    for tag in tags:
        source, movetext = _operands(tag, text), Movetext("column")
        for word in _OPERAND.finditer(source.text):
            movetext.add(word[0], word.start(), len(movetext.nodes) - 1 if tag.name in LINES else ROOT)
        line = PlayedLine(record._board, Spelling(record.game.notations, forgives=False), [])
        order, nodes = movetext.in_tree_order()
        for ply, node, reason in _faults(nodes, replay_movetext(movetext, line, 0, order, nodes)):
            move = f"move {ply}, {quote(node.text)}," if tag.name in LINES else f"the move {quote(node.text)}"
            yield source.refusal(ErrorCode.INVALID_MOVE, f"in {tag.name}, {move} {reason}", *node.span)


def _operands(tag: Tag, text: str) -> Source:
    start = text.find(tag.spelling) if tag.spelling else -1
    if start < 0:
        return Source.of(tag.value)
    return Source.of(text).part(
        start + tag.spelling.index(tag.name) + len(tag.name), start + len(tag.spelling)
    )


def _faults(nodes: list[Node], steps: Iterable[Played]) -> Iterator[tuple[int, Node, str]]:
    """Each wrong move's ply, its node, and what is wrong with it."""
    plies, last_reason = plies_of(nodes), ""
    for at, before, move, after, reason in steps:
        if not reason and move and "#" in nodes[at].text and not may_be_marked_as_mate(after):
            reason = "is marked as mate, but is no mate"
        # Of the moves that come after the end, the first says all.
        if reason and not reason == last_reason == why_too_late(before):
            yield plies[at], nodes[at], reason
        last_reason = reason

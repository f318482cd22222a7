"""The last step of a reading: from a start and its moves to the position that is wanted."""

from feen._board.game import rules_of
from feen._errors import ErrorCode
from feen._excerpt import quote
from feen._formats.format import COMMENTS_LEFT_OUT, Notes, Ply, ReadingNote, ReadOptions, Replayed, Resolved
from feen._formats.losses import unusual_counters
from feen._formats.movetext import ROOT, Movetext
from feen._games.playing import why_unplayable
from feen._reading.spellings import play_line, record_of
from feen._record.nodes import Node, Played
from feen._record.notes import NoteCode
from feen._wording import plural


def play_to_ply(resolved: Resolved, options: ReadOptions) -> Replayed:
    movetext, notes = resolved.movetext, Notes(resolved.notes)
    records, is_counted, spelling_note = [resolved.start], False, ""
    if movetext and movetext.kind == "game" and not movetext.main and movetext.annotations[ROOT].has_comment:
        notes.append(ReadingNote(COMMENTS_LEFT_OUT, is_about_moves=True))
    if movetext and (count := _moves_to_play(resolved, movetext, options.ply, notes)):
        start = resolved.start._board
        line = play_line(resolved.source, start, movetext, count, options.strict)
        boards = (
            [start, *(step.after for step in line.steps)] if options.ply == "all" else [line.steps[-1].after]
        )
        records = [record_of(board, resolved.start) for board in boards]
        if spelling_note := line.spelling.note:
            notes.add(NoteCode.MOVES_PLAYED, spelling_note)
        illegal = illegal_moves(movetext, line.steps)
        note_illegal_moves(notes, illegal)
        if movetext.kind == "engine":
            is_counted = not unusual_counters(start.counters)
            if not illegal:
                notes.add_about_moves(NoteCode.MOVES_PLAYED, "this is the position after the moves")
    notes += resolved.game_notes
    return Replayed(resolved.format, records, notes, resolved.hints, movetext, is_counted, spelling_note)


def plies_to_play(resolved: Resolved, length: int, ply: Ply | None) -> int:
    if not isinstance(ply, int):
        return length
    if ply > length:
        message = f"there is no ply {ply:,}: this has only {plural(length, 'move')}"
        raise resolved.source.refusal(ErrorCode.INVALID_MOVE, message)
    return ply


def _moves_to_play(resolved: Resolved, movetext: Movetext, ply: Ply | None, notes: Notes) -> int:
    """A game that sets up its own position is a puzzle, and its moves are the solution."""
    length = len(movetext.main)
    if movetext.kind != "game":
        return plies_to_play(resolved, length, ply) if length or movetext.kind == "column" else 0
    wanted = 0 if resolved.is_set_up and ply is None else plies_to_play(resolved, length, ply)
    if ply is None and movetext.shown is not None:
        wanted = movetext.shown
    if wanted and (reason := obstacle(resolved, movetext)):
        message = f"this is the position before the moves, which were not played: {reason}"
        notes.add_about_moves(NoteCode.EXTRAS_DROPPED, message)
        return 0
    if ply is None and wanted == movetext.shown != length:
        message = f"this is the position at ply {wanted:,} of {length:,}, where it opens"
        notes.add_about_moves(NoteCode.MOVES_PLAYED, message)
    elif wanted and ply is None:
        notes.add_about_moves(NoteCode.MOVES_PLAYED, "this is the position after the last move")
    elif wanted < length and ply is None:
        message = f"this is the position as it was set up, without the {plural(length, 'move')} from it"
        notes.add_about_moves(NoteCode.EXTRAS_DROPPED, message)
    return wanted


def obstacle(resolved: Resolved, movetext: Movetext) -> str:
    """Why feen cannot play a game's moves, or ""."""
    game = resolved.start.game
    if reason := resolved.obstacle or why_unplayable(resolved.start._board):
        return reason
    if rules_of(game).has_second_board and movetext.kind == "game":
        return f"in {game.title}, pieces come to hand from another board"
    return ""


def illegal_moves(movetext: Movetext, steps: list[Played]) -> list[tuple[int, Node, str]]:
    """Of the main line: the ply of each move that was played although it is illegal, its node, and why."""
    return [
        (step.at, movetext.nodes[movetext.main[step.at - 1]], step.reason) for step in steps if step.reason
    ]


def note_illegal_moves(notes: Notes, illegal: list[tuple[int, Node, str]]) -> None:
    if not illegal:
        return
    ply, node, reason = illegal[0]
    message = f"move {ply}, {quote(node.text)}, was played although it is illegal: it {reason}"
    if len(illegal) > 1:
        message += f"; so {'is' if len(illegal) == 2 else 'are'} {plural(len(illegal) - 1, 'later move')}"
    notes.add(NoteCode.MOVES_PLAYED, message)

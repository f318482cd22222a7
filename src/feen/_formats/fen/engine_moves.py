"""An engine's list of moves, such as `e2e4 e7e5` or `7g7f P*5e`. An illegal one is played, with a note."""

from feen._formats.draft import Draft
from feen._formats.fen.xiangqi_moves import play_either_way
from feen._formats.playing import Moves, note_illegal_moves, play_each
from feen._games.setup import Setup
from feen._record.notes import NoteCode


def play_moves(draft: Draft, setup: Setup, moves: Moves) -> Setup:
    """The setup after the moves, which may be the one given."""
    notations = setup.game.notations
    if "iccs" in notations:
        setup, illegal = play_either_way(draft, setup, moves)
    else:
        names = [name for name in ("usi", "uci") if name in notations]
        illegal = play_each(draft, setup, moves, names[:1] if draft.strict else names, forgives=True)
    if illegal:
        note_illegal_moves(draft, illegal)
    else:
        draft.note(NoteCode.MOVES_PLAYED, "this is the position after the moves")
    return setup

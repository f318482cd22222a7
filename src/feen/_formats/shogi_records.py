"""What KIF, CSA and JKF share: headers, footers and the games that they hold."""

from feen._board.board import Board
from feen._board.game import Game, rules_of
from feen._excerpt import quote
from feen._formats.fen.setups import fitted_board, note_unfitted, require_hands_of
from feen._formats.handicaps import HANDICAP, variant_called, variant_name
from feen._formats.notes import Notes
from feen._games.catalogue.defaults import SHOGI
from feen._record import Record
from feen._record.notes import Note, NoteCode


def note_footer(notes: Notes, text: str) -> None:
    notes.add(NoteCode.EXTRAS_DROPPED, f"the text after the result was left out: {quote(text.strip())}")


def name_variant(headers: dict[str, str], game: Game, notes: list[Note]) -> None:
    """Make the 手合割 name the variant, and no other."""
    old, name = headers.get(HANDICAP, ""), variant_name(game)
    if variant_called(old) not in (None, game):
        notes.append(
            Note(NoteCode.EXTRAS_DROPPED, f"the 手合割 {quote(old)} names another game, and was left out")
        )
        del headers[HANDICAP]
    if name:
        headers[HANDICAP] = name


def board_to_write(record: Record, notes: list[Note], title: str, *, any_size: bool) -> Board:
    game = record.game
    if not ("kif" in game.notations and (game.shape == SHOGI.shape or (any_size and variant_name(game)))):
        game = SHOGI
    board = fitted_board(record, game, title)
    require_hands_of(record, game, title, with_royal=rules_of(game).royals_go_to_hand)
    note_unfitted(notes, record, board, f"in {title} a piece in hand has its holder's case")
    return board

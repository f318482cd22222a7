"""What a person is told about a guess at the game: which was assumed, and how to name another."""

from functools import lru_cache

from feen._board.game import CUSTOM, Game
from feen._errors import ErrorCode, FeenError
from feen._formats.fen.dialects import FAIRY
from feen._formats.notes import Noted
from feen._formats.steps import Resolved
from feen._games.catalogue import defaults
from feen._reading.fitting import FenFields, is_probable_typo
from feen._record.notes import Note, NoteCode
from feen._wording import listed

_USUAL_GAMES = frozenset(game.id for game in defaults.GAMES)


def assuming(resolved: Resolved, message: str) -> Resolved:
    resolved.game_notes = (_note_on_game(message),)
    return resolved


@lru_cache(maxsize=256)
def _note_on_game(message: str) -> Noted:
    """Every line of a file tends to get the same one."""
    return Noted(Note(NoteCode.GAME_ASSUMED, message))


def with_assumption(resolved: Resolved, opening: str, fitting: list[Game], *, always: bool) -> Resolved:
    game = resolved.start.game
    others = [other.id for other in fitting if other is not game]
    if game.id in _USUAL_GAMES or not (others or always):
        return resolved
    if len(others) > 8:
        others[7:] = [f"{len(others) - 7} more"]
    also = f"; it also fits {listed(others)}" if others else ""
    return assuming(resolved, f"{opening} {game.title} ({game.id}){also}")


def with_hint(error: FeenError, fields: FenFields, guess: Resolved | None) -> FeenError:
    """Say how to have the text read, if it was meant as it stands."""
    if guess:
        return naming(error, guess.start.game)
    if error.code not in (ErrorCode.UNSUPPORTED_SHAPE, ErrorCode.INVALID_PIECE_TOKEN):
        return error
    if not (error.code is ErrorCode.INVALID_PIECE_TOKEN and is_probable_typo(fields)):
        hint = f'for a game of your own, put "{CUSTOM}:" in front, or use the format "{FAIRY.name}"'
        error = FeenError(error.code, f"{error.message}; {hint}", error.text, error.offset, error.end)
    error._likely_game = CUSTOM
    return error


def how_to_name(game: Game) -> str:
    return f'if this is {game.title}, name the game: put "{game.id}:" in front, or use --game {game.id}'


def naming(error: FeenError, game: Game) -> FeenError:
    hint = how_to_name(game)
    error = FeenError(error.code, f"{error.message}; {hint}", error.text, error.offset, error.end)
    error._likely_game = game.id
    return error

"""What a label or a link says about the format and the game."""

import re

from feen._errors import FeenError
from feen._excerpt import quote
from feen._formats.draft import Draft
from feen._games.catalogue.defaults import CHESS, CHESS960, CRAZYHOUSE, PLAIN_GAMES, SHOGI, XIANGQI
from feen._games.game import CUSTOM, Game
from feen._games.lookup import listed_game, unlisted_game
from feen._record.notes import NoteCode

# "FEN" alone names no game: people say it of all three.
_FORMAT_WORDS = {"xiangqi": "xiangqi", "shogi": "sfen", "sfen": "sfen"}
_NOT_OF_A_NAME = re.compile(
    r"\b(?:x-|shredder[ -])?(?:s?fe?en|epd|position|setboard)\b|[*\":=]", re.IGNORECASE
)


def heed_label(draft: Draft, label: str) -> None:
    _heed_format_words(draft, label)
    name = _NOT_OF_A_NAME.sub(" ", label.replace("_", " ")).strip(" \t\r\n-")
    if name and draft.game is None and not draft.strict:
        if name == CUSTOM:
            draft.game, draft.game_named_by = CUSTOM, "label"
        elif game := _named_game(name):
            _take(draft, game)
            draft.game_named_by = "label"


def heed_link(draft: Draft, site: str, variant: str) -> None:
    _heed_format_words(draft, site)
    if not variant or draft.strict:
        return
    game = listed_game(variant)
    if game is None:
        message = f"the link's variant, {quote(variant)}, is not one that feen knows, and was left out"
        draft.note(NoteCode.EXTRAS_DROPPED, message)
    elif draft.game is None:
        _take(draft, game)
        draft.game_named_by = "field"
        if game not in (CHESS, CHESS960, CRAZYHOUSE, SHOGI, XIANGQI):
            draft.note(
                NoteCode.EXTRAS_DROPPED, f"FEEN does not say that the game is {game.title}", "position"
            )


def _named_game(name: str) -> Game | None:
    try:
        return unlisted_game(name) or listed_game(name)
    except FeenError:
        return None


def _take(draft: Draft, game: Game) -> None:
    """People say "chess" or "standard" loosely, so that only rules out the variants."""
    if game in PLAIN_GAMES:
        draft.usual_game_only = True
    else:
        draft.game = game


def _heed_format_words(draft: Draft, wrapping: str) -> None:
    for word, format in _FORMAT_WORDS.items():
        if word in wrapping.lower():
            draft.named_format = format
            return

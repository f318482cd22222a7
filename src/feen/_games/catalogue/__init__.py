"""Every game that feen knows. `defaults` has the few that most people play; the rest load on first use."""

from functools import cache

from feen._board.game import Game


@cache
def games() -> tuple[Game, ...]:
    """The catalogue, with the best-known games first. Where several games fit a text, the first wins.

    >>> feen.games()[0].id
    'chess'
    """
    from feen._games.catalogue import (
        chess_family,
        chess_other_boards,
        defaults,
        draughts_family,
        makruk_family,
        other_games,
        sanki,
        shogi_family,
        xiangqi_family,
    )
    from feen._games.go import rules as go

    return (
        *defaults.GAMES,
        *chess_family.WELL_KNOWN,
        *chess_other_boards.WELL_KNOWN,
        *xiangqi_family.GAMES,
        *makruk_family.GAMES,
        *sanki.GAMES,
        *shogi_family.GAMES,
        *chess_family.GAMES,
        *chess_other_boards.GAMES,
        *other_games.GAMES,
        *go.GAMES,
        *draughts_family.GAMES,
    )

"""The part of the view that is drawn: the board, the pieces, the hands and the palette."""

from collections.abc import Sequence
from functools import lru_cache, partial

from feen._board.cells import WALL
from feen._board.game import Game, is_custom, look_of, rules_of, side_game, token_of
from feen._board.naming import piece_name, shown_hand, side_name
from feen._editor.state.display import Settings
from feen._editor.views import view_types
from feen._editor.views.view_types import PieceView, PlayerView
from feen._games.catalogue.defaults import DEFAULT_GAME
from feen._notation.coordinates import file_name, layer_name, locate
from feen._notation.limits import Shape, extents
from feen._record import Record
from feen._record.labels import Label
from feen._record.node_annotations import GivenArrow
from feen._render import annotations
from feen._render.empty_board import Grid
from feen._render.faces import Faces
from feen._tokens import Epin, Side, State

_MOST_OTHER_PIECES = 12


def _inked(drawing: str, monochrome: bool) -> str:
    return annotations.in_black_and_white(drawing) if monochrome else drawing


@lru_cache(maxsize=8)
def board(shape: Shape, game: Game, flipped: bool, monochrome: bool) -> view_types.BoardView:
    # What the editor says about a square must be there to see.
    drawn = Grid(shape, game, flipped, numbers=look_of(game).markings.named_by_number)
    layers, ranks, files = extents(shape)
    own = drawn.markings
    rank_names = [str(rank) for rank in range(ranks, 0, -1)] if len(shape) > 1 else [""]
    return view_types.BoardView(
        files=list(own.files) if own.ranks else [file_name(file) for file in range(files)],
        ranks=list(own.ranks[::-1]) or rank_names,
        layers=[layer_name(layer) for layer in reversed(range(layers))] if len(shape) > 2 else [""],
        art=[_inked(drawn.layer(layer), monochrome) for layer in reversed(range(layers))],
        margins=list(drawn.margins),
        flipped=flipped,
    )


def overlays(
    record: Record, arrows: list[GivenArrow], labels: Sequence[Label], settings: Settings
) -> list[str]:
    """The arrows and labels of each layer, in the order of the text."""
    if not (arrows or labels):
        return []
    shape = record.position.shape
    drawn = Grid(shape, record.game, settings.flipped)

    def centre(shown: int, square: int) -> tuple[int, int] | None:
        layer, rank, file = locate(shape, square)
        return drawn.centre((file, rank)) if layer == shown else None

    return [
        _inked(annotations.drawn_on(record, partial(centre, layer), arrows, labels), settings.monochrome)
        for layer in reversed(range(extents(shape)[0]))
    ]


def player(record: Record, side: Side, present: set[Epin]) -> PlayerView:
    position, game = record.position, record.game
    hand = dict.fromkeys(_hand_slots(game, side), 0) | dict(shown_hand(game, position, side))
    return PlayerView(
        side=side,
        name=side_name(game, side),
        style=(position.first_style if side is Side.FIRST else position.second_style).abbr,
        hand=[(str(piece), count) for piece, count in hand.items()],
        palette=_palette(game, side, present),
    )


@lru_cache(maxsize=16)
def _hand_slots(game: Game, side: Side) -> list[Epin]:
    """Where captures go to hand, each kind has its place even when there is none."""
    own = side_game(game, side)
    if not (own.pockets and rules_of(own).captures_to_hand):
        return []
    kinds = (
        kind for kind in own.pieces if len(kind) == 1 and kind not in (*own.royal, *rules_of(own).demotions)
    )
    return [token_of(own, kind, side) for kind in kinds]


@lru_cache(maxsize=16)
def _own_palette(game: Game, side: Side) -> list[str]:
    own = side_game(game, side)
    walls = [WALL] if side is Side.FIRST and rules_of(game).walls and not is_custom(game) else []
    return [*(str(token_of(own, kind, side)) for kind in own.pieces or DEFAULT_GAME.pieces), *walls]


def _palette(game: Game, side: Side, present: set[Epin]) -> list[str]:
    """The game's own pieces, then the other letters in use, by either side if both play one game."""
    own = side_game(game, side)
    others = {
        piece.normalize().with_side(side)
        for piece in present
        if piece.abbr not in (own.pieces or DEFAULT_GAME.pieces) and (piece.side is side or own is game)
    }
    return [*_own_palette(game, side), *map(str, sorted(others, key=int)[:_MOST_OTHER_PIECES])]


@lru_cache(maxsize=1024)
def piece(token: str, faces: Faces, monochrome: bool) -> PieceView:
    if token == WALL:
        name, face = look_of(faces.game).wall or "wall", _inked(faces.wall(), monochrome)
        return PieceView(
            name=name,
            face=face,
            marks="",
            abbr="",
            side=Side.FIRST,
            state=State.NORMAL,
            terminal=False,
            derived=False,
        )
    epin = Epin.parse(token)
    return PieceView(
        name=piece_name(faces.game, epin),
        face=_inked(faces.piece(epin, usual_marks=False), monochrome),
        marks=faces.usual_marks(epin),
        abbr=epin.abbr,
        side=epin.side,
        state=epin.state,
        terminal=epin.is_terminal,
        derived=epin.is_derived,
    )

"""Everything that the page shows."""

from dataclasses import asdict
from functools import cache

from feen._editor import view_types
from feen._editor.fixes import suggest_fix
from feen._editor.history import History
from feen._editor.saving import Settings, progress
from feen._editor.steps import Step
from feen._editor.view_types import Export, Fault, Menus, Message, Offer, Piece, Player, Reading, View
from feen._errors import ErrorCode, FeenError
from feen._formats.reading import MAX_READ_LENGTH
from feen._formats.registry import FORMATS
from feen._formats.share import link_fragment
from feen._formats.writing import write_record
from feen._games.catalogue import games
from feen._games.cells import WALL
from feen._games.finding import OTHER_STARTS
from feen._games.game import Game, rules_on, side_game, token_of
from feen._games.naming import piece_name, shown_hand, side_name
from feen._games.unlisted import STYLE_TITLES
from feen._notation.coordinates import file_name, layer_name
from feen._notation.limits import extents
from feen._record import Record
from feen._render.board import Board
from feen._render.faces import Faces
from feen._tokens import Epin, Side, Sin, State

_MOST_OTHER_PIECES = 12


def sentence(text: str) -> str:
    ending = "" if not text or text.endswith("?") else "."
    return text[:1].upper() + text[1:] + ending


def build_view(history: History, settings: Settings, custom: Epin, message: Message) -> View:
    step = history.current
    record, position, game = step.record, step.record.position, step.record.game
    faces = Faces.of(position, game, settings.letters, Side.SECOND if settings.flipped else Side.FIRST)
    present = {piece for piece in (*position.squares, *position.first_hand, *position.second_hand) if piece}
    palettes = {side: _palette(game, side, present) for side in Side}
    shown = {custom, *present, *palettes[Side.FIRST], *palettes[Side.SECOND]}
    pieces = {str(piece): _piece(piece, faces) for piece in sorted(shown, key=int)}
    squares = {str(square): str(piece) for square, piece in enumerate(position.squares) if piece}
    if record.walls:
        pieces[WALL] = {**pieces[str(custom)], "name": game._look.wall or "wall", "face": faces.wall()}
        squares |= {str(position.square_index(name)): WALL for name in record.walls}
    rules = rules_on(game, position.shape)
    controls = rules.controls(game, position)
    return View(
        text=step.text,
        feen=str(position),
        game=game.id,
        link=link_fragment(record),
        reading=_reading(step),
        error=_fault(step),
        board=_board(record, settings.flipped),
        squares=squares,
        pieces=pieces,
        sides=[_player(record, side, palettes[side]) for side in Side],
        custom=str(custom),
        controls=controls,
        hasSigns=bool(rules.signs and controls),
        hasCharacters=any(side_game(game, side)._look.characters for side in Side),
        exports=_exports(record),
        settings=asdict(settings),
        menus=_menus(),
        canUndo=history.at > 0,
        canRedo=history.at < len(history.steps) - 1,
        message=message,
        progress=progress(history, settings, custom),
    )


@cache
def _menus() -> Menus:
    presets = [[game.id, game.title] for game in games()]
    presets += [[name, start.title] for name, start in OTHER_STARTS.items()]
    styles = [[abbr, f"{abbr}, {title}"] for abbr, title in STYLE_TITLES.items()]
    styles += [[abbr, abbr] for abbr in Sin.ABBRS if abbr not in STYLE_TITLES]
    return Menus(presets=presets, styles=styles, abbrs=[[abbr, abbr] for abbr in Epin.ABBRS])


def _reading(step: Step) -> Reading | None:
    if step.verdict is None:
        return Reading(format=FORMATS["feen"].title, canonical=True, notes=[])
    if step.error:
        return None
    draft = step.verdict.draft
    notes = [sentence(note.message) for note in draft.notes_for("record")]
    return Reading(format=FORMATS[draft.format].title, canonical=False, notes=notes)


def _fault(step: Step) -> Fault | None:
    error, text = step.error, step.text
    if not (error and step.verdict):
        return None
    offer = None
    if fix := suggest_fix(text, error, step.verdict.draft.likely_game):
        offer = Offer(label=fix[0], action={"type": "text", "text": fix[1]})
    start, end = (error.offset or 0, error.end or 0) if len(text) <= MAX_READ_LENGTH else (0, 0)
    return Fault(message=sentence(error.message), before=text[:start], marked=text[start:end], offer=offer)


def _board(record: Record, flipped: bool) -> view_types.Board:
    shape = record.position.shape
    board = Board(shape, record.game, flipped)
    layers, ranks, files = extents(shape)
    return view_types.Board(
        files=[file_name(file) for file in range(files)],
        ranks=[str(rank) for rank in range(ranks, 0, -1)] if len(shape) > 1 else [""],
        layers=[layer_name(layer) for layer in reversed(range(layers))] if len(shape) > 2 else [""],
        art=[board.layer(layer) for layer in reversed(range(layers))],
        margins=list(board.margins),
        flipped=flipped,
    )


def _player(record: Record, side: Side, palette: list[Epin]) -> Player:
    position = record.position
    return Player(
        side=side,
        name=side_name(record.game, side),
        style=(position.first_style if side is Side.FIRST else position.second_style).abbr,
        active=position.active_side is side,
        hand=[(str(piece), count) for piece, count in shown_hand(record.game, position, side)],
        palette=list(map(str, palette)),
    )


def _palette(game: Game, side: Side, present: set[Epin]) -> list[Epin]:
    """The game's own pieces, then the other letters in use, by either side if both play one game."""
    own = side_game(game, side)
    kinds = list(own.pieces or "KQRBNP")
    others = {
        piece.with_state(State.NORMAL).with_side(side)
        for piece in present
        if piece.abbr not in kinds and (piece.side is side or own is game)
    }
    return [*(token_of(own, kind, side) for kind in kinds), *sorted(others, key=int)[:_MOST_OTHER_PIECES]]


def _piece(piece: Epin, faces: Faces) -> Piece:
    return Piece(
        name=piece_name(faces.game, piece),
        face=faces.piece(piece),
        abbr=piece.abbr,
        side=piece.side,
        state=piece.state,
        terminal=piece.is_terminal,
        derived=piece.is_derived,
    )


def _exports(record: Record) -> list[Export]:
    exports = []
    for format in FORMATS.values():
        try:
            writing = write_record(record, format)
            text, notes = writing.text, [note.message for note in writing.notes]
        except FeenError as error:
            if error.code is ErrorCode.UNSUPPORTED_SHAPE:
                continue
            text, notes = "", [error.message]
        exports.append(Export(title=format.title, text=text, notes=list(map(sentence, notes))))
    return exports

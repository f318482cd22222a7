"""Everything that the page shows about a position, as plain JSON."""

from feen._editor import chess
from feen._editor.action import Json
from feen._editor.fixes import suggest_fix
from feen._editor.saving import Settings, link_fragment
from feen._errors import ErrorCode, FeenError
from feen._formats import MAX_READ_LENGTH, write
from feen._formats.registry import FORMATS
from feen._formats.results import Reading
from feen._games import GAMES, STARTS, Pairing, pairing_of
from feen._games.shogi import SHOGI
from feen._notation.coordinates import file_name, layer_name
from feen._notation.limits import extents
from feen._position import Position
from feen._render.board import Board
from feen._render.faces import face
from feen._tokens import Epin, Side, Sin

_LARGEST_PALETTE = 18
_STYLE_TITLES = {game.style: game.title for game in GAMES}
MENUS = {
    "presets": [[name, title] for name, (title, _) in STARTS.items()],
    "styles": [[abbr, f"{abbr}, {title}"] for abbr, title in _STYLE_TITLES.items()]
    + [[abbr, abbr] for abbr in Sin.ABBRS if abbr not in _STYLE_TITLES],
    "abbrs": [[abbr, abbr] for abbr in Epin.ABBRS],
}


def sentence(text: str) -> str:
    return text[:1].upper() + text[1:] + "." * bool(text) * (not text.endswith("?"))


def text_view(text: str, outcome: Reading | FeenError) -> Json:
    """What became of the text in the box."""
    if isinstance(outcome, Reading):
        reading = {
            "format": FORMATS[outcome.format].title,
            "canonical": text == str(outcome.position),
            "notes": [sentence(note.message) for note in outcome.notes],
        }
        return {"text": text, "reading": reading, "error": None}
    fix = suggest_fix(text, outcome)
    start, end = (outcome.offset, outcome.end) if len(text) <= MAX_READ_LENGTH else (0, 0)
    error = {
        "message": sentence(outcome.message),
        # As text and not offsets, since JavaScript counts characters differently.
        "before": text[:start],
        "marked": text[start:end],
        "offer": fix and {"label": fix[0], "action": {"type": "text", "text": fix[1]}},
    }
    return {"text": text, "reading": None, "error": error}


def position_view(position: Position, settings: Settings, custom: Epin) -> Json:
    pairing = pairing_of(position)
    occupied = {index: piece for index, piece in enumerate(position.squares) if piece}
    present = {*occupied.values(), *position.first_hand, *position.second_hand}
    palettes = {side: _palette(pairing, side, present) for side in Side}
    shown = {custom, *present, *palettes[Side.FIRST], *palettes[Side.SECOND]}
    return {
        "feen": str(position),
        "link": link_fragment(position),
        "board": _board(position, pairing, settings.flipped),
        "squares": {str(index): str(piece) for index, piece in occupied.items()},
        "pieces": {str(piece): _piece(piece, pairing, settings) for piece in sorted(shown, key=int)},
        "sides": [
            {
                "side": side.value,
                "name": pairing.side_name(side),
                "style": style.abbr,
                "active": position.active_side is side,
                "hand": [[str(piece), count] for piece, count in pairing.shown_hand(position, side)],
                "palette": list(map(str, palettes[side])),
            }
            for side, style in zip(Side, (position.first_style, position.second_style), strict=True)
        ],
        "custom": str(custom),
        "chess": chess.controls(position),
        "shogi": pairing.shared is SHOGI,
        "characters": bool(pairing.first.characters or pairing.second.characters),
        "exports": _exports(position),
    }


def _board(position: Position, pairing: Pairing, flipped: bool) -> Json:
    board = Board(position.shape, pairing, flipped)
    layers, ranks, files = extents(position.shape)
    dimensions = len(position.shape)
    # Each list is in the order of the text, and a square's name is one entry of each, joined.
    return {
        "files": [file_name(file) for file in range(files)],
        "ranks": [str(rank) * (dimensions > 1) for rank in range(ranks, 0, -1)],
        "layers": [layer_name(layer) * (dimensions > 2) for layer in reversed(range(layers))],
        "art": [board.layer(layer) for layer in reversed(range(layers))],
        "margins": list(board.margins),
        "flipped": flipped,
    }


def _palette(pairing: Pairing, side: Side, present: set[Epin]) -> list[Epin]:
    """The game's own pieces, then the other letters in use, by either side if both play one game."""
    game = pairing.game(side)
    kinds = list(game.pieces or "KQRBNP")
    others = {
        piece.normalize().with_side(side)
        for piece in present
        if piece.abbr not in kinds and (piece.side is side or pairing.first is pairing.second)
    }
    return [*(game.token(kind, side) for kind in kinds), *sorted(others, key=int)][:_LARGEST_PALETTE]


def _piece(piece: Epin, pairing: Pairing, settings: Settings) -> Json:
    far_side = piece.is_second != settings.flipped
    return {
        "name": pairing.piece_name(piece),
        "face": face(piece, pairing.game_of(piece), letters=settings.letters, far_side=far_side),
        "abbr": piece.abbr,
        "side": piece.side.value,
        "state": piece.state.value,
        "terminal": piece.is_terminal,
        "derived": piece.is_derived,
    }


def _exports(position: Position) -> list[Json]:
    exports = []
    for name, format in FORMATS.items():
        try:
            writing = write(position, name)
            text, notes = writing.text, [note.message for note in writing.notes]
        except FeenError as error:
            if error.code is ErrorCode.UNSUPPORTED_SHAPE:
                continue
            text, notes = "", [error.message]
        exports.append({"title": format.title, "text": text, "notes": list(map(sentence, notes))})
    return exports

"""Edits of the whole position. Each returns the new position and a sentence that announces it."""

from collections import Counter
from collections.abc import Callable

from feen._editor.action import Action
from feen._excerpt import plural
from feen._games import STARTS, chess960_position, pairing_of
from feen._games.shogi import FULL_SET, SHOGI
from feen._notation.limits import Shape
from feen._position import Position, parse
from feen._tokens import Sin

_TRANSFORMS: dict[str, tuple[str, Callable[[Position], Position]]] = {
    "flip_files": ("mirrored left to right", Position.flip_files),
    "flip_ranks": ("mirrored top to bottom", Position.flip_ranks),
    "flip_layers": ("layers reversed", Position.flip_layers),
    "rotate": ("rotated clockwise", lambda p: p.rotate(180 if 1 in (len(p.shape), p.shape[-1]) else 90)),
    "swap_sides": ("sides swapped", Position.swap_sides),
    "clear": ("board and hands cleared", lambda p: _empty(p, p.shape)),
}


def _empty(position: Position, shape: Shape) -> Position:
    return Position.empty(shape, first_style=position.first_style, second_style=position.second_style)


def _shape(action: Action) -> Shape:
    layers, ranks, files = (action.number(name) for name in ("layers", "ranks", "files"))
    return (layers, ranks, files) if layers != 1 else (ranks, files) if ranks != 1 else (files,)


def _in_words(shape: Shape) -> str:
    """In the order of the boxes, which is not that of a shape."""
    return " by ".join(map(plural, reversed(shape), ("file", "rank", "layer")))


def transform(position: Position, action: Action) -> tuple[Position, str]:
    said, change = action.choice("name", _TRANSFORMS)
    return change(position), said


def resize(position: Position, action: Action) -> tuple[Position, str]:
    shape = _shape(action)
    return position.resize(shape, crop="crop" in action), f"board resized to {_in_words(shape)}"


def empty(position: Position, action: Action) -> tuple[Position, str]:
    shape = _shape(action)
    return _empty(position, shape), f"empty board of {_in_words(shape)}"


def preset(position: Position, action: Action) -> tuple[Position, str]:
    title, text = action.choice("name", STARTS)
    return parse(text), f"{title}: start position"


def chess960(position: Position, action: Action) -> tuple[Position, str]:
    return chess960_position(action.number("number")), f"Chess960 position {action.number('number')}"


def set_turn(position: Position, action: Action) -> tuple[Position, str]:
    side = action.side("side")
    said = f"{pairing_of(position).side_name(side)} to move"
    return position if position.active_side is side else position.toggle(), said


def set_style(position: Position, action: Action) -> tuple[Position, str]:
    style = Sin(action.get("abbr", str), action.side("side"))
    styles = (style, position.second_style) if style.is_first else (position.first_style, style)
    return position.with_styles(*styles), f"the {style.side} side's style is {style.abbr}"


def fill_hand(position: Position, action: Action) -> tuple[Position, str]:
    """In a tsume problem, the defender holds every piece that is nowhere else."""
    held = {piece: n for piece, n in position.second_hand.items() if str(piece).swapcase() in FULL_SET}
    position = position.second_hand_diff({piece: -count for piece, count in held.items()})
    used = Counter(piece.abbr for piece in position.squares if piece)
    for piece, count in (*position.first_hand.items(), *position.second_hand.items()):
        used[piece.abbr] += count
    spare = {abbr.lower(): count for abbr, count in (Counter(FULL_SET) - used).items()}
    extra = [f"{SHOGI.pieces[abbr]}s" for abbr, most in FULL_SET.items() if used[abbr] > most]
    warning = f", but there are more {' and '.join(extra)} than a set has" * bool(extra)
    return position.second_hand_diff(spare), f"the remaining pieces are in Gote's hand{warning}"

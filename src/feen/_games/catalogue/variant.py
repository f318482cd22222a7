"""An entry of the catalogue is a few settings on top of a parent."""

from collections.abc import Mapping
from dataclasses import replace
from types import MappingProxyType
from typing import Any

from feen._board.cells import shape_of
from feen._board.game import Game, Markings

# Each kind's name, and its moves in Betza's notation.
Pieces = Mapping[str, tuple[str, str]]


def names_of(pieces: Pieces) -> Mapping[str, str]:
    return MappingProxyType({kind: name for kind, (name, _) in pieces.items()})


def betza_of(pieces: Pieces) -> dict[str, str]:
    return {kind: betza for kind, (_, betza) in pieces.items()}


def variant(
    parent: Game,
    id: str,
    title: str,
    start: str = "",
    *,
    aliases: str = "",
    add: Mapping[str, tuple[str, str]] = {},
    remove: str = "",
    royal: str | None = None,
    pockets: bool | None = None,
    sides: tuple[str, str] | None = None,
    look: Mapping[str, Any] = {},
    **rules: Any,
) -> Game:
    """A game that is `parent` but for what is given.

    `start` is a board, with any pocket in square brackets. `add` gives new kinds, or replaces the parent's.
    `aliases`, `remove` and `royal` are words with spaces between; to remove a letter removes its promoted
    form too. `look` holds fields of `Look`, and the other keywords are fields of the parent's rules.
    """
    array, hands = parent._array, parent._hands
    if start:
        array, _, hands = start.removesuffix("]").partition("[")
    shape = shape_of(array)
    kept = {kind: name for kind, name in parent.pieces.items() if kind[-1] not in remove.split()}
    pieces = {**kept, **names_of(add)}
    if shape != parent.shape:
        look = {"markings": Markings(), **look}
    if pockets is None:
        pockets = parent.pockets or bool(hands)
    return replace(
        parent,
        id=id,
        title=title,
        shape=shape,
        pieces=MappingProxyType(pieces),
        royal=tuple(kind for kind in (parent.royal if royal is None else royal.split()) if kind in pieces),
        pockets=pockets,
        aliases=tuple(aliases.split()),
        _rules=replace(parent._rules, **rules) if rules else parent._rules,
        _look=replace(parent._look, **look) if look else parent._look,
        _side_names=sides or parent._side_names,
        _betza={kind: parent._betza[kind] for kind in kept} | betza_of(add),
        _array=array,
        _hands=hands,
    )

"""Turning a record over so that everything in it stays true."""

from collections.abc import Callable

from feen._errors import ErrorCode, FeenError
from feen._games.extras import Extras
from feen._games.game import Game, rules_on
from feen._games.symmetry import Mirror, sides_of
from feen._games.unlisted import with_sides_swapped
from feen._notation.coordinates import file_name, square_index, square_name
from feen._notation.limits import Shape
from feen._position import Position
from feen._record.notes import Note, NoteCode
from feen._record.tag_flips import Parts, flipped_tags
from feen._record.turning import mirrored_square, mirroring

Flipped = tuple[Position, Game, Extras, list[Note]]


def flip_colors(position: Position, game: Game, extras: Extras) -> Flipped:
    mirror, has_unlike_sides = sides_of(game, position._shape)
    before, flipped = (position, game, extras), mirrored(position, mirror).swap_sides()
    game = with_sides_swapped(game)
    if not extras.has_only_counters_and_tags():
        extras = mirrored_extras(extras, position.shape, mirror)
        gates = sorted(extras.gates.swapcase(), key=str.islower)
        checks = extras.checks_left and (extras.checks_left[1], extras.checks_left[0])
        extras = extras._replace(gates="".join(gates), checks_left=checks)
    flipped, game, extras, notes = _settled(before, (flipped, game, extras), mirror, swaps_sides=True)
    if has_unlike_sides:
        message = f"the sides of {game.title} have different pieces, so this may not be a position of it"
        notes.append(Note(NoteCode.GAME_ASSUMED, message))
    return flipped, game, extras, notes


def flip_files(position: Position, game: Game, extras: Extras) -> Flipped:
    if reason := rules_on(game, position.shape).why_no_mirror:
        raise FeenError(ErrorCode.INVALID_ARGUMENT, f"{game.title} cannot be mirrored: {reason}")
    mirror = (False, False, True)
    moved = mirrored_extras(extras, position.shape, mirror)
    return _settled((position, game, extras), (position.flip_files(), game, moved), mirror, swaps_sides=False)


FLIPS: dict[str, Callable[[Position, Game, Extras], Flipped]] = {
    "flip_colors": flip_colors,
    "flip_files": flip_files,
}


def _settled(before: Parts, after: Parts, mirror: Mirror, swaps_sides: bool) -> Flipped:
    notes, (position, game, extras) = [], after
    position, drops_rights = rules_on(game, position._shape).after_mirror(game, position, before[0])
    if drops_rights:
        message = "castling was dropped: the king and rook no longer stand where they have that right"
        notes.append(Note(NoteCode.CASTLING_DROPPED, message))
    if extras.tags:
        turning = mirroring(position._shape, mirror, swaps_sides)
        tags = flipped_tags(before, (position, game, extras), turning, drops_rights, notes)
        extras = extras._replace(tags=tags)
    return position, game, extras, notes


def mirrored(position: Position, mirror: Mirror) -> Position:
    layers, ranks, files = mirror
    if layers and len(position._shape) == 3:
        position = position.flip_layers()
    if ranks:
        position = position.flip_ranks()
    return position.flip_files() if files else position


def mirrored_name(name: str, shape: Shape, mirror: Mirror) -> str:
    return square_name(shape, mirrored_square(square_index(shape, name), shape, mirror))


def mirrored_extras(extras: Extras, shape: Shape, mirror: Mirror) -> Extras:
    def moved(name: str) -> str:
        return mirrored_name(name, shape, mirror)

    return extras._replace(
        promoted=frozenset(map(moved, extras.promoted)),
        walls=frozenset(map(moved, extras.walls)),
        en_passant=tuple(map(moved, extras.en_passant)),
        lion_capture=extras.lion_capture and moved(extras.lion_capture),
        ko=extras.ko and moved(extras.ko),
        gates=_mirrored_gates(extras.gates, shape[-1]) if mirror[2] else extras.gates,
    )


def _mirrored_gates(gates: str, files: int) -> str:
    names = [file_name(file) for file in range(files)]
    opposite = dict(zip(names, reversed(names), strict=True)) | {"k": "q", "q": "k"}
    opposite |= {name.upper(): other.upper() for name, other in opposite.items()}
    return "".join(
        sorted((opposite.get(gate, gate) for gate in gates), key=lambda gate: (gate not in "KQ", gate))
    )

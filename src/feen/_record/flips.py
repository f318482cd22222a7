"""Turning a record over so that everything in it stays true."""

from functools import lru_cache

from feen._board.board import NO_EXTRAS, Board, Extras
from feen._board.cells import split_cells
from feen._board.game import Game, rules_on
from feen._errors import ErrorCode, FeenError
from feen._games.symmetry import Mirror, sides_of
from feen._games.unlisted import with_sides_swapped
from feen._notation.coordinates import file_name, square_index, square_name
from feen._notation.limits import Shape, count_squares
from feen._position import Position
from feen._record.notes import Note, NoteCode
from feen._record.tag_flips import flipped_tags
from feen._record.tags import Tag
from feen._record.turning import mirrored_square, mirroring

FLIPS = ("flip_colors", "flip_files")
_FILES: Mirror = False, False, True


def flip(
    name: str, before: Board, given: Position | None, tags: tuple[Tag, ...], notes: list[Note]
) -> tuple[Board, Position | None, tuple[Tag, ...]]:
    """A record's parts, turned over. A position that was `given` keeps its odd marks."""
    game, shape, swaps_sides = before.game, before.shape, name == "flip_colors"
    mirror, has_unlike_sides = sides_of(game, shape) if swaps_sides else (_FILES, False)
    if not swaps_sides and (reason := rules_on(game, shape).why_no_mirror):
        raise FeenError(ErrorCode.INVALID_ARGUMENT, f"{game.title} cannot be mirrored: {reason}")
    extras = before.extras if before.extras == NO_EXTRAS else mirrored_extras(before.extras, shape, mirror)
    if swaps_sides:
        game, extras = with_sides_swapped(game), _for_other_side(extras)
    if given:
        given = mirrored(given, mirror).swap_sides() if swaps_sides else mirrored(given, mirror)
        board = Board.of(given, game, extras, before.counters)
    else:
        board = _mirrored_board(before, game, extras, mirror, swaps_sides)
    rules, own_notes = rules_on(game, shape), []
    if drops_rights := rules.end_mirrored_rights(board, before):
        message = "castling was dropped: the king and rook no longer stand where they have that right"
        own_notes.append(Note(NoteCode.CASTLING_DROPPED, message))
    if tags:
        tags = flipped_tags(
            tags, before, board, mirroring(shape, mirror, swaps_sides), drops_rights, own_notes
        )
    if has_unlike_sides:
        message = f"the sides of {game.title} have different pieces, so this may not be a position of it"
        own_notes.append(Note(NoteCode.GAME_ASSUMED, message))
    if own_notes:
        notes += [note for note in own_notes if note not in notes]
    return board, given and rules.with_signs(board, given), tags


def _mirrored_board(before: Board, game: Game, extras: Extras, mirror: Mirror, swaps_sides: bool) -> Board:
    image = _images(before.shape, mirror)
    text = "".join([before.cells[square] for square in image])
    cells = split_cells(text.swapcase() if swaps_sides else text)
    board = Board(game, before.shape, cells, before.first_to_move != swaps_sides, before.hands)
    if swaps_sides and before.hands:
        board.hands = {cell.swapcase(): count for cell, count in before.hands.items()}
    if before.rooks:
        board.rooks = frozenset(map(image.__getitem__, before.rooks))
    board.stepped = None if before.stepped is None else image[before.stepped]
    board.counters, board.extras = before.counters, extras
    return board


@lru_cache(maxsize=32)
def _images(shape: Shape, mirror: Mirror) -> list[int]:
    """Where the mirror takes each square, which is also where each comes from."""
    return [mirrored_square(square, shape, mirror) for square in range(count_squares(shape))]


def _for_other_side(extras: Extras) -> Extras:
    if not (extras.gates or extras.checks_left):
        return extras
    checks = extras.checks_left and (extras.checks_left[1], extras.checks_left[0])
    return extras._replace(
        gates="".join(sorted(extras.gates.swapcase(), key=str.islower)), checks_left=checks
    )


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

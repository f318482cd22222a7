"""Following the tables across a board: pieces' moves, a square's attackers, and what shields a king."""

from collections.abc import Callable, Iterable, Sequence

from feen._games.cells import EMPTY
from feen._games.movement.betza import Step
from feen._games.movement.move import Move
from feen._games.movement.tables import Attacks, Ray, Tables, Ways


def moves_along(pieces: Iterable[Ways], cells: Sequence[str], prey: frozenset[str]) -> list[Move]:
    """The moves of some pieces of one side, whether or not they leave its king safe."""
    moves: list[Move] = []
    may_repeat = False
    for rays, hops, overlap in pieces:
        for ray in rays:
            for target, quiet, captures in ray:
                cell = cells[target]
                if cell == EMPTY:
                    moves += quiet
                else:
                    if cell in prey:
                        moves += captures
                    break
        if hops:
            for ray, step in hops:
                moves += _hops_along(ray, step, cells, prey)
        if overlap:
            may_repeat = True
    return list(dict.fromkeys(moves)) if may_repeat else moves


def _hops_along(ray: Ray, step: Step, cells: Sequence[str], prey: frozenset[str]) -> list[Move]:
    moves: list[Move] = []
    for beyond, (square, _, _) in enumerate(ray, 1):
        if cells[square] in step.avoids:
            break
        if cells[square] != EMPTY:
            for target, quiet, captures in ray[beyond : beyond + step.reach]:
                cell = cells[target]
                if cell != EMPTY:
                    if cell in prey and cell not in step.avoids:
                        moves += captures
                    break
                moves += quiet
            break
    return moves


def attackers_along(attacks: Attacks, cells: Sequence[str], outline: int) -> list[int]:
    reach, by_origin = attacks
    aimed, found = outline & reach, []
    while aimed:
        bit = aimed.bit_length() - 1
        aimed ^= 1 << bit
        for pieces, between, hop in by_origin[origin := bit >> 3]:
            if cells[origin] not in pieces:
                continue
            if hop:
                if _has_one_screen(hop, between, cells):
                    found.append(origin)
                continue
            for square in between:
                if cells[square] != EMPTY:
                    break
            else:
                found.append(origin)
    return found


def watching(tables: Tables, kings: Iterable[str]) -> Callable[[Sequence[str]], Sequence[int]]:
    """A function that gives the squares of those of these kings that are attacked."""
    bits, as_number = tables.bits, int.from_bytes
    watched = [(king, king[-1], tables.attacks[not king.isupper()]) for king in kings]
    # One board is often asked about in a row: is the move safe, does it give check, and what are its marks?
    last: tuple[str, Sequence[int]] = "", ()

    def attacked(cells: Sequence[str]) -> Sequence[int]:
        nonlocal last
        text = cells if isinstance(cells, str) else "".join(cells)
        last_text, squares = last
        if text == last_text:
            return squares
        letters, squares = text.replace("+", "") if "+" in text else text, ()
        # This is `Tables.outline`, less a call that would take a tenth of the time.
        outline = as_number(letters.encode().translate(bits), "little")
        for king, letter, attacks_on in watched:
            before = letters
            while letter in before:
                before = before.rpartition(letter)[0]
                attacks = attacks_on(square := len(before))
                if (
                    outline & attacks[0]
                    and attackers_along(attacks, cells, outline)
                    and cells[square] == king
                ):
                    squares = (*squares, square)
        last = text, squares
        return squares

    return attacked


def _has_one_screen(hop: Step, between: tuple[int, ...], cells: Sequence[str]) -> bool:
    screens = [square for square in between if cells[square] != EMPTY]
    return len(screens) == 1 and screens[0] in between[: hop.reach] and cells[screens[0]] not in hop.avoids


def shielding_squares(attacks: Attacks, cells: Sequence[str], outline: int) -> tuple[list[int], list[int]]:
    """The squares where a change could start an attack on the target, and those where one could end it.

    The second list is empty if there is no attack.
    """
    reach, by_origin = attacks
    aimed = outline & reach
    shields: list[int] = []
    attack: list[int] = []
    while aimed:
        bit = aimed.bit_length() - 1
        aimed ^= 1 << bit
        for pieces, between, hop in by_origin[origin := bit >> 3]:
            if cells[origin] not in pieces:
                continue
            blockers = [square for square in between if cells[square] != EMPTY]
            if _has_one_screen(hop, between, cells) if hop else not blockers:
                attack += (origin, *between)
            elif hop:
                shields += between
            elif len(blockers) == 1:
                shields += blockers
    return shields, attack

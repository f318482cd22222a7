"""A section that changes a variants.ini by what was changed in its form, and by nothing else."""

import re
from collections.abc import Iterator
from itertools import count

from feen._games.design import Design, PieceDesign
from feen._games.designer import last_section
from feen._games.designer.ini import LABEL
from feen._games.designer.ini_settings import COLOURS, LISTS, SLOTS, IniSettings

USUAL_PAWN = "fmWfcF"
_OF_PAWNS = ("promotionPawnTypes", "enPassantTypes", "nMoveRuleTypes")


def amended(old: Design, new: Design, name: str) -> str:
    """Both designs have their pieces' whole moves, and a start."""
    section, settings, definition = last_section(old.definition)
    lines = [*_pieces(settings, old.pieces, new.pieces), *_board(settings, old, new)]
    if not lines and new.title == old.title:
        return definition
    taken = {name, *re.findall(r"(?m)^\[([^:\]]+)", definition)}
    parent = next(each for number in count(1) if (each := f"{section.name[:50]}-{number}") not in taken)
    before, _, rest = f"\n{definition}".rpartition(f"\n[{section.name}")
    head = f"{before}\n[{parent}{rest}[{name}:{parent}]".lstrip()
    return "\n".join([head, f"{LABEL}title = {new.title}", *lines, ""])


def slot_for(piece: PieceDesign, taken: set[str]) -> str:
    if piece.role == "king":
        return "king"
    if piece.role == "pawn" and piece.betza == USUAL_PAWN and "pawn" not in taken:
        return "pawn"
    return next((slot for slot in SLOTS if "custom" in slot and slot not in taken), "customPiece25")


def filling(slot: str, piece: PieceDesign) -> str:
    has_moves = "custom" in slot or (slot == "king" and piece.betza != "K")
    return f"{slot} = {piece.letter}" + f":{piece.betza}" * has_moves


def labels(piece: PieceDesign) -> list[str]:
    return [
        f"{LABEL}name {piece.letter} = {piece.name}",
        f"{LABEL}figure {piece.letter} = {piece.look or 'letter'}",
    ]


def _pieces(
    settings: IniSettings, old: tuple[PieceDesign, ...], new: tuple[PieceDesign, ...]
) -> Iterator[str]:
    was, taken = {piece.slot: piece for piece in old}, set(settings.letters)
    fillings = {}
    for piece in new:
        before = was.get(piece.slot)
        stays = before and before.betza == piece.betza and (before.role == "king") == (piece.role == "king")
        keeps_slot = stays or (before and "custom" in piece.slot and piece.role != "king")
        taken.add(slot := piece.slot if keeps_slot else slot_for(piece, taken))
        is_refilled = not (before and stays and before.letter == piece.letter)
        fillings[slot] = filling(slot, piece) if is_refilled else ""
        if is_refilled or not before or (before.name, before.look) != (piece.name, piece.look):
            yield from labels(piece)
        for colour in COLOURS if before and slot != piece.slot else ():
            if squares := settings[_mobility(colour, piece.slot)]:
                yield f"{_mobility(colour, slot)} = {squares}"
    yield from filter(None, fillings.values())
    yield from (f"{slot} = -" for slot in was if slot not in fillings)
    if any(fillings.values()) or [each.role for each in old] != [each.role for each in new]:
        yield from _lists(settings, was, new)


def _mobility(colour: str, slot: str) -> str:
    return f"mobilityRegion{colour}{slot[0].upper()}{slot[1:]}"


def _lists(settings: IniSettings, was: dict[str, PieceDesign], new: tuple[PieceDesign, ...]) -> Iterator[str]:
    """The settings that name pieces, since a piece that gets other moves fills another slot."""
    letters = {slot: letter.lower() for slot, letter in settings.letters.items() if slot not in was}
    letters |= {piece.slot: piece.letter for piece in new if piece.slot in was} | {"*": "*"}
    recast = [piece for piece in new if piece.slot not in was or was[piece.slot].role != piece.role]
    for key in (key for key in LISTS if settings[key] != ("*",)):
        listed = [letters[slot] for slot in settings[key] if slot in letters]
        role = "pawn" if key.startswith(_OF_PAWNS) else "piece" if "promotionPiece" in key and listed else ""
        if role:
            listed = [letter for letter in listed if all(letter != piece.letter for piece in recast)]
            listed += [piece.letter for piece in recast if piece.role == role]
        if listed or settings[key]:
            yield f"{key} = {''.join(listed) or '-'}"
    for key in "promotedPieceType", "promotionLimit":
        pairs = [
            f"{letters[slot]}:{other if key == 'promotionLimit' else letters.get(other, '-')}"
            for slot, other in settings[key].items()
            if slot in letters
        ]
        if pairs:
            yield f"{key} = {' '.join(pairs)}"


def _board(settings: IniSettings, old: Design, new: Design) -> Iterator[str]:
    if (new.files, new.ranks) != (old.files, old.ranks):
        yield from (f"maxFile = {new.files}", f"maxRank = {new.ranks}")
    # These two are counted from the far edge.
    regions = {
        key: re.sub("[0-9]+", lambda rank: str(max(1, int(rank[0]) + new.ranks - old.ranks)), settings[key])
        for key in ("promotionRegionWhite", "doubleStepRegionBlack")
        if settings[key] and new.ranks != old.ranks
    }
    if new.double_step != old.double_step:
        yield f"doubleStep = {str(new.double_step).lower()}"
    if new.double_step and not settings["doubleStep"]:
        regions |= {"doubleStepRegionWhite": "*2", "doubleStepRegionBlack": f"*{new.ranks - 1}"}
    yield from (f"{key} = {squares}" for key, squares in regions.items())
    if new.drops != old.drops:
        yield from (f"{key} = {str(new.drops).lower()}" for key in ("pieceDrops", "capturesToHand"))
    if (new.start, new.drops) != (old.start, old.drops):
        rest = settings["startFen"].removeprefix(old.start)
        if new.drops and "[" not in rest:
            rest = "[]" + rest
        yield f"startFen = {new.start}{rest}"

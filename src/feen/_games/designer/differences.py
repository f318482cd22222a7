"""The lines of a variants.ini from which feen and Fairy-Stockfish would play different games."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import NamedTuple

from feen._board.game import Game
from feen._errors import FeenError
from feen._excerpt import quote
from feen._games.chess import castling
from feen._games.chess.settings import chess_settings
from feen._games.designer.engine_betza import betza_difference
from feen._games.designer.engine_ini import (
    BUILT_IN,
    MOST_FILES,
    MOST_RANKS,
    engine_sections,
    start_as_read,
    understood,
)
from feen._games.designer.ini import IniLine, Section
from feen._games.designer.ini_settings import SLOTS, IniSettings, meant_keys, type_of

_UNJUDGED = {"chasingRule": "axf", "moveRepetitionIllegal": "true"}


class Loaded(NamedTuple):
    """A section, the settings before it and after it, and its game."""

    section: Section
    parent: IniSettings
    settings: IniSettings
    game: Game


class Difference(NamedTuple):
    line: IniLine
    # What the engine does there, from the verb on.
    words: str

    @property
    def cause(self) -> str:
        return f"Fairy-Stockfish {self.words}"

    def __str__(self) -> str:
        return f"{self.line.place}: {self.cause}"


def differences(text: str, loaded: Iterable[Loaded]) -> list[Difference]:
    """At most one for a line, in the order of the lines."""
    read, names, found = engine_sections(text), set(BUILT_IN), list[Difference]()
    for own in loaded:
        theirs = read.get(own.section.header.number)
        if lack := _why_missing(own, theirs, names):
            found.append(lack)
        elif theirs:
            names.add(theirs.name)
            lines = dict(understood(theirs))
            found += [*_in_settings(own, lines), *_in_moves(own, lines), *_in_rules(own, theirs)]
    first = {each.line.number: each for each in reversed(found)}
    return [first[number] for number in sorted(first)]


def _why_missing(own: Loaded, theirs: Section | None, names: set[str]) -> Difference | None:
    section, header = own.section, own.section.header
    if not theirs:
        rule = "a header needs a line of its own that ends in a line feed, with no indent or byte order mark"
        return Difference(header, f"does not see this game: {rule}")
    if (theirs.name, theirs.parent) != (section.name, section.parent):
        return Difference(header, "takes the spaces in this header for part of a name")
    if section.name in BUILT_IN:
        return Difference(header, f"skips this section, and plays its own {section.name}")
    if section.parent and section.parent not in names:
        return Difference(header, f"skips this section, since it has no game named {section.parent}")
    for key, most in ("maxFile", MOST_FILES), ("maxRank", MOST_RANKS):
        if own.settings[key] > most:
            words = f"skips this section: it has at most {MOST_FILES} files and {MOST_RANKS} ranks"
            return Difference(section.lines.get(key, header), words)
    return None


def _in_settings(own: Loaded, lines: dict[str, IniLine]) -> Iterator[Difference]:
    """A line that is read otherwise counts only if the game comes out otherwise."""
    ours = {key: line for key, line in own.section.lines.items() if key in SLOTS or type_of(key)}
    theirs = {key: _comparable(key, line, ours.get(key)) for key, line in lines.items()}
    misread = [key for key in ours | theirs if _value(ours.get(key)) != _value(theirs.get(key))]
    changed = _changed_keys(own, theirs) if misread else set()
    for key in misread:
        if key != "variantTemplate" and (changed is None or changed.intersection(meant_keys(key))):
            yield _misreading(key, ours.get(key), lines.get(key))


def _value(line: IniLine | None) -> str:
    return line.value if line else ""


def _comparable(key: str, line: IniLine, ours: IniLine | None) -> IniLine:
    """The engine's line, with feen's value where they mean the same. `_in_moves` compares Betza strings."""
    if key not in SLOTS:
        is_same = key == "startFen" and ours and start_as_read(line.value) == start_as_read(ours.value)
        return ours if ours and is_same else line
    if not line.value[0].isalpha():
        return line._replace(value="-")
    if not ours or ours.value[0] != line.value[0]:
        return line._replace(value=line.value[0] + ":" * key.startswith("custom"))
    # An e anywhere, even in a comment, lets a custom piece take en passant.
    gains_e = key.startswith("custom") and "e" in line.value[2:] and "e" not in ours.value[2:]
    return line._replace(value=ours.value + "e" * gains_e)


def _changed_keys(own: Loaded, lines: dict[str, IniLine]) -> set[str] | None:
    """The settings and slots that the engine's lines leave otherwise. None if they give no game."""
    try:
        theirs = own.parent.changed_by(own.section._replace(lines=lines))
    except FeenError:
        return None
    ours = own.settings
    changed = {key for key, value in ours.values.items() if _unordered(value) != _unordered(theirs[key])}
    for slot in ours.letters | theirs.letters:
        if _piece(ours, slot) != _piece(theirs, slot):
            changed.add(slot)
    return changed


def _unordered(value: object) -> object:
    return set(value) if isinstance(value, tuple) else value


def _piece(settings: IniSettings, slot: str) -> tuple[object, ...]:
    takes_en_passant = [slot in slots for slots in settings.sides("enPassantTypes")]
    return settings.letters.get(slot), settings.betza[slot].rstrip("e"), takes_en_passant


def _misreading(key: str, ours: IniLine | None, theirs: IniLine | None) -> Difference:
    if ours and (not theirs or theirs.number < ours.number):
        if ours.text.partition("=")[0].rstrip(" ") != key:
            return Difference(ours, f"skips {key}, for the indent or the tab beside its name")
        return Difference(ours, f"does not apply this {key}")
    assert theirs
    written = theirs.text.partition("=")[2].lstrip()
    if key in SLOTS and ours and ours.number == theirs.number:
        return Difference(theirs, f"lets {key} take en passant, for the e in its comment")
    words = f"reads {key} = {quote(written)}"
    words += " with another turn or other rights" if key == "startFen" else f" as {quote(theirs.value)}"
    if not ours or ours.number != theirs.number:
        words += f" in [{theirs.section}]"
    elif written != ours.value:
        words += ", since it keeps a value's comment and spaces"
    return Difference(theirs, words)


def _in_moves(own: Loaded, lines: dict[str, IniLine]) -> Iterator[Difference]:
    settings = own.settings
    shape = settings["maxRank"], settings["maxFile"]
    for slot, line in lines.items():
        if slot in settings.letters and (slot == "king" or slot.startswith("custom")):
            written = line.value[2:] if len(line.value) > 1 else SLOTS[slot]
            # feen has no moves for a string that it cannot read, and says so.
            with suppress(FeenError):
                if moves := betza_difference(settings.betza[slot], written, shape, settings["doubleStep"]):
                    yield Difference(line, f"gives {slot} = {quote(line.value)} {moves}{_than(moves)}")


def _than(moves: str) -> str:
    return ", unlike feen" if moves == "no moves" else " than feen does"


def _in_rules(own: Loaded, theirs: Section) -> Iterator[Difference]:
    """Lines that both read alike, and play otherwise."""
    settings, lines = own.settings, own.section.lines
    for key, value in _UNJUDGED.items():
        if _value(theirs.lines.get(key)) == value:
            yield Difference(theirs.lines[key], f"ends a game by {key}, which feen does not judge")
    if own.game._rules.checks_to_win > 9 and (line := _line_of(lines, "startFen", "checkCounting")):
        yield Difference(line, "counts at most 9 checks, and takes a larger number for 1")
    pawns = settings["promotionPawnTypesWhite"]
    demotes = own.game._rules.captures_to_hand and not settings["dropLoop"] and len(pawns) > 1
    keys = "promotionPawnTypesWhite", "promotionPawnTypes", "pawnTypes"
    if demotes and any(settings.sides("promotionPieceTypes")) and (line := _line_of(lines, *keys)):
        yield Difference(line, "puts a promoted piece in hand as the last of these pawns, not the first")
    line = _line_of(lines, "castlingRookKingsideFile", "castlingRookQueensideFile", "startFen")
    if line and _castles_otherwise(own):
        yield Difference(line, "gives the start's rights to castle to other rooks")


def _line_of(lines: dict[str, IniLine], *keys: str) -> IniLine | None:
    return next((lines[key] for key in keys if key in lines), None)


def _castles_otherwise(own: Loaded) -> bool:
    """For K and Q the engine takes the first rook from the file that is set, even one beyond the king."""
    game, rules = own.game, chess_settings(own.game._rules)
    if not (rules and rules.castling) or rules.unplayable or rules.gates:
        return False
    board, rights = rules.start(game), start_as_read(own.settings["startFen"])[2]
    for right in rights.intersection(castling.WINGS):
        first, kingside = castling.WINGS[right]
        home = castling.homes_of(game)[first]
        _, left, right_wing = home.castlers(board.cells)
        rooks = [rook for rook in left + right_wing if home.is_within_files(rook, kingside)]
        if rooks and (max(rooks) if kingside else min(rooks)) not in board.rooks:
            return True
        if not rooks and board.rooks.intersection(right_wing if kingside else left):
            return True
    return False

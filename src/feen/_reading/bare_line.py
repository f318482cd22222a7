"""A line that is one sound position and nothing else needs no clean-up, no second guess and no replay.

It is read by the same readers as any other. Whatever is declined here goes through all the steps.
"""

from feen._errors import FeenError
from feen._formats.fen.formats import ASKED_DIALECTS, reader_of
from feen._formats.format import Hints, Notes, Replayed
from feen._formats.paste.cleanup import is_clean
from feen._position import parse
from feen._reading.detect import first_guess, has_rival
from feen._record import as_record


def read_bare_line(text: str, format: str, hints: Hints) -> Replayed | None:
    """`format` is the one that was asked for, or ""."""
    game = hints.game
    if isinstance(game, str) or hints.turn or (game and hints.named_by == "label"):
        return None
    try:
        if text[-2:-1] == "/":
            is_asked = format in ("", "feen")
            return Replayed("feen", [as_record(parse(text), game)], Notes(), hints) if is_asked else None
        if format and format not in ASKED_DIALECTS:
            return None
        placement = text.partition(" ")[0]
        if not (dialect := first_guess(placement, ASKED_DIALECTS[format] if format else None, game)):
            return None
        reader, notes = reader_of(dialect, game, False), Notes()
        fields = reader.fields.match(text)
        if not fields or fields["turn"] not in ("w", "b"):
            return None
        if fields.end() < len(text) and not is_clean(text):
            return None
        record, movetext = reader.read(fields, hints, notes)
    except FeenError:
        return None
    if movetext or (not game and has_rival(placement, record)):
        return None
    return Replayed(format or dialect.name, [record], notes, hints)

"""How text that is typed or pasted leads to the next step."""

import io
import re
from dataclasses import replace
from itertools import islice

from feen._editor.state.steps import Box, Step, Verdict, verdict_on
from feen._errors import FeenError
from feen._files.options import Options
from feen._files.reading import parts, read_entry
from feen._games.game import Game, designed, ini_of
from feen._record import Record, make_record, with_tags
from feen._record.checking import foreign_piece
from feen._record.editing import extras_after_edit
from feen._record.tags import with_counters_in_tags

# A change of at most this many characters is typing. A larger one is new text.
_LONGEST_KEYSTROKE = 8
_INI_COMMENT = re.compile(r"[#;].*+")
_SECTION_AND_SETTING = re.compile(r"\s*+(?:\[[-\w]++(?:: ?[-\w]++)?\]\s*+)++(?:\w++ *+=|\Z)")


def after_typing(step: Step, text: str, box: Box) -> Step:
    corrects = (step.corrects or not step.error) and _is_keystroke(step.text_in(box), text)
    return after_reading(step, text, box, corrects)


def after_reading(step: Step, text: str, box: Box = "feen", corrects: bool = False) -> Step:
    verdict = verdict_on(text, step.record.game if corrects and box == "own" else None)
    if ini_of(step.record.game) and not verdict.names_game:
        # No text is ever detected as a designer's game, so one that fits stays in it.
        own = Verdict.on(text, step.record.game)
        verdict = own if isinstance(own.outcome, Record) else verdict
    record = verdict.outcome
    if isinstance(record, Record):
        if corrects and verdict.format == "feen" and not verdict.names_game:
            record = _corrected(step.record, record)
        if (corrects or step.listing is not None) and not record.tags:
            extras = with_counters_in_tags(record._extras._replace(tags=step.record._extras.tags))
            record = make_record(record.position, record.game, extras)
        step = step.with_record(record) if corrects else step.begun_anew(record)
        if verdict.moves:
            tree, ply = verdict.moves
            step = step.with_tree(replace(tree, start=with_tags(tree.start, record._extras.tags)), ply, ply)
        if box == "feen" and text == str(record):
            return replace(step, box=box, corrects=True)
    following = replace(step, typed=text, box=box, corrects=corrects)
    # Fills the cached property, so that the text is not read twice.
    vars(following)["verdict"] = verdict
    return following


def _is_keystroke(old: str, new: str) -> bool:
    start = _shared_length(old, new)
    end = _shared_length(old[start:][::-1], new[start:][::-1])
    return start + end > 0 and max(len(old), len(new)) - start - end <= _LONGEST_KEYSTROKE


def _shared_length(old: str, new: str) -> int:
    for length, (before, after) in enumerate(zip(old, new, strict=False)):
        if before != after:
            return length
    return min(len(old), len(new))


def _corrected(old: Record, new: Record) -> Record:
    """FEEN has no place for the game or the counters, so they stay as long as the position suits them."""
    before, after = old.position, new.position
    has_same_styles = sorted(str(before)[-3:]) == sorted(str(after)[-3:])
    if (
        before.shape != after.shape
        or not has_same_styles
        or (new.game != old.game and foreign_piece(old.game, after))
    ):
        return new
    return make_record(after, old.game, extras_after_edit(old._extras, before, after))


def is_ini(text: str) -> bool:
    return _SECTION_AND_SETTING.match(_INI_COMMENT.sub("", text)) is not None


def is_a_file(text: str, current: Game) -> bool:
    """Whether a paste holds several positions, a table, or a game with moves to step through."""
    if is_ini(text):
        return True
    [part] = parts(io.StringIO(text), Options())
    entries = list(islice(part.layout.entries, 20))
    if part.layout.format is None and isinstance(Verdict.on(text).outcome, Record):
        return False
    for entry in entries:
        try:
            records = read_entry(entry, Options(ply="all", games=designed(current))).records
        except FeenError:
            continue
        return len(entries) > 1 or len(records) > 1 or part.layout.format is None
    return False

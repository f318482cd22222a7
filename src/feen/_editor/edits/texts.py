"""How text that is typed or pasted leads to the next step."""

import io
from dataclasses import replace
from itertools import islice

from feen._board.game import designed, ini_of
from feen._editor import actions
from feen._editor.state.entry_tree import Tree
from feen._editor.state.listing import Box, Item, Typed
from feen._editor.state.steps import UndoStep
from feen._editor.state.verdicts import Verdict, verdict_on
from feen._errors import FeenError
from feen._files.entry import Options
from feen._files.read_entries import parts, read_entry
from feen._loading import regex
from feen._reading.requests import MAX_READ_LENGTH
from feen._record import Record, from_position, with_tags
from feen._record.editing import extras_after_edit
from feen._record.tags import Tag, with_counters_in_tags

_INI_COMMENT = regex(r"[#;].*+")
_SECTION_AND_SETTING = regex(r"\s*+(?:\[[-\w]++(?:: ?[-\w]++)?\]\s*+)++(?:\w++ *+=|\Z)")


def after_text(step: UndoStep, action: actions.Text) -> UndoStep:
    text, box = action.text, action.box
    is_whole_paste = action.pasted is not None and action.pasted.strip() == text.strip()
    if (
        step.is_mending
        and step.typed
        and box == step.typed.box
        and (not is_whole_paste or _corrects(step, text))
    ):
        return _mended(step, Typed(text, box, "file"))
    if is_whole_paste:
        return after_paste(step, text, box)
    return _after_typing(step.branched() if step.is_damaged else step, text, box)


def _corrects(step: UndoStep, text: str) -> bool:
    """Whether a paste over a damaged text is of its kind: a game for a game, and else a position."""
    verdict = Verdict.on(text)
    is_a_game = step.verdict and step.verdict.moves
    return step.is_damaged and bool(
        verdict.moves or (not is_a_game and (verdict.record or "\n" in text.strip()))
    )


def after_paste(step: UndoStep, text: str, box: Box = "feen") -> UndoStep:
    """Of a whole text. Even a damaged position is another, so that mending it changes nothing of this one."""
    typed, game = Typed(text, box, "pasted"), step.record.game
    # No text is ever detected as a designer's game, so one that fits stays in it.
    verdict = verdict_on(text, game, is_own_box=False) if ini_of(game) else Verdict.on(text)
    if verdict.moves:
        following = step.another(*verdict.moves)
    elif verdict.record or "/" in text or step.is_damaged:
        following = step.another(Tree(verdict.record or with_tags(step.record, ())))
    else:
        following = step
    return _with_verdict(following, typed, verdict)


def _after_typing(step: UndoStep, text: str, box: Box) -> UndoStep:
    before = step.typed.before if step.typed and step.typed.box == box else None
    step = step if before else replace(step, branched_from=None)
    typing = replace(step, typed=Typed(text, box, before=before))
    verdict = typing.verdict
    assert verdict
    if before and before.tree and not text.strip():
        # An emptied box leaves the entry as it was, whatever it passed through on the way.
        return replace(step.branched_from or _restored(step, before), typed=Typed(text, box))
    if not verdict.record:
        return typing
    step = _restored(step, before) if before else replace(step, typed=None)
    record = _with_what_text_lacks(step.record, verdict.record, verdict.format)
    if step.branched_from and record == step.record and not verdict.moves:
        # The text is back at the game's own position, so it needs no entry of its own.
        step = step.branched_from
    elif step.at and record != step.record and not verdict.moves:
        step = replace(step.branched(), branched_from=step)
        record = _with_what_text_lacks(step.record, verdict.record, verdict.format)
    if verdict.moves and not step.tree.is_bare:
        # Two sets of moves cannot be one entry.
        step = step.another(Tree(verdict.moves[0].start))
    before = None if step.at else Item(step.tree, arrows=step.item.arrows)
    if verdict.moves:
        tree, ply = verdict.moves
        start = with_tags(tree.start, _merged(step.tree.start._tags, tree.start._tags))
        step = step.with_tree(replace(tree, start=start), ply, ply)
    elif record != step.record:
        step = step.with_record(record)
    return _with_verdict(step, Typed(text, box, before=before), verdict)


def _restored(step: UndoStep, before: Item) -> UndoStep:
    assert before.tree
    if (step.tree, step.item.arrows, step.at) == (before.tree, before.arrows, 0):
        return replace(step, typed=None)
    return replace(step, item=replace(step.item, arrows=before.arrows)).with_tree(before.tree, 0, 0)


def _with_what_text_lacks(old: Record, new: Record, format: str) -> Record:
    """A line has no tags unless it is EPD, and FEEN has no counters, walls or promoted pieces."""
    before, after, extras, counters = old.position, new.position, new._extras, new._counters
    has_same_board = before.shape == after.shape and sorted(str(before)[-3:]) == sorted(str(after)[-3:])
    if format == "feen" and has_same_board:
        counters = old._counters
        if old.game == new.game:
            extras = extras_after_edit(old._extras, before, after)
    tags = _merged(old._tags, new._tags)
    return from_position(after, new.game, extras, counters, with_counters_in_tags(tags, counters))


def _merged(old: tuple[Tag, ...], new: tuple[Tag, ...]) -> tuple[Tag, ...]:
    names = {tag.name for tag in new}
    return (*(tag for tag in old if tag.name not in names), *new)


def _mended(step: UndoStep, typed: Typed) -> UndoStep:
    """The entry becomes whatever its text now says."""
    typing = replace(step, typed=typed)
    verdict = typing.verdict
    assert verdict
    if not verdict.record:
        return as_damaged(typing)
    tree, ply = verdict.moves or (Tree(verdict.record), 0)
    return _with_verdict(step.with_tree(tree, ply, ply), typed, verdict)


def as_damaged(step: UndoStep) -> UndoStep:
    """With the board at the last good move of the text in its box. The entry is still the file's."""
    verdict, item = step.verdict, replace(step.item, tree=None, ply=None)
    assert verdict
    assert step.typed
    tree, ply = verdict.moves or (step.tree, step.at)
    return _with_verdict(
        replace(step, tree=tree, item=item, ply=min(ply, tree.main_length), at=ply), step.typed, verdict
    )


def _with_verdict(step: UndoStep, typed: Typed, verdict: Verdict) -> UndoStep:
    following = replace(step, typed=typed)
    # Fills the cached property, so that the text is not read twice.
    vars(following)["verdict"] = verdict
    return following


def is_ini(text: str) -> bool:
    return _SECTION_AND_SETTING.match(_INI_COMMENT.sub("", text)) is not None


def is_a_file(text: str, step: UndoStep) -> bool:
    """Whether a paste holds several entries, a table or rules. So does a lone game, if no list is open."""
    if is_ini(text):
        return True
    [part] = parts(io.StringIO(text), Options())
    entries = list(islice(part.layout.entries, 20))
    if part.layout.format is None and part.layout.table is None and Verdict.on(text).record:
        return False
    is_one_game = len(entries) == 1 and part.layout.format is not None
    if is_one_game and step.listing is not None and len(text) <= MAX_READ_LENGTH:
        return False
    for entry in entries:
        try:
            records = read_entry(entry, Options(ply="all", games=designed(step.record.game)))[1].records
        except FeenError:
            continue
        return not is_one_game or len(records) > 1
    return is_one_game and Verdict.on(text).moves is not None

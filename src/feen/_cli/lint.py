"""`feen lint`."""

import json
from argparse import Namespace
from collections import Counter
from collections.abc import Iterator
from dataclasses import asdict, dataclass
from functools import lru_cache
from typing import NamedTuple

from feen._board.game import Game
from feen._board.problems import Problem, ProblemCode
from feen._cli.check import error_json, note_json
from feen._cli.choosing import chosen_inputs
from feen._cli.console import Console, describe, said
from feen._cli.inputs import Input, options_of
from feen._cli.jobs import workers
from feen._errors import ErrorCode, FeenError
from feen._files.entry import Entry, Options
from feen._files.read_entries import located, read_entry, request_of
from feen._formats.format import Replayed
from feen._notation.limits import MAX_LENGTH, Shape
from feen._reading.move_faults import movetext_faults, operation_faults
from feen._reading.requests import Request, resolve_with_moves, untrue_claims, wanted_plies
from feen._record.judging import checks_of, limits_of_knowledge, problems
from feen._record.notes import Note, NoteCode
from feen._wording import plural


class _Finding(NamedTuple):
    """About one position, or an entry that could not be read."""

    error: FeenError | None = None
    untrue: tuple[Note, ...] = ()
    problems: tuple[Problem, ...] = ()
    game: str | None = None
    checks: frozenset[ProblemCode] = frozenset()
    limits: str = ""
    # What is wrong with the entry's moves. Its first finding has them.
    moves: tuple[FeenError, ...] = ()
    # That the game or the language of its moves was assumed, which is no fault.
    assumed: tuple[Note, ...] = ()
    # None if the entry could not be read.
    has_moves: bool | None = None

    @property
    def own_error(self) -> FeenError | None:
        """A damaged main line is among the faults of the moves too."""
        is_repeated = self.error and self.error.message in (fault.message for fault in self.moves)
        return None if is_repeated else self.error

    @property
    def is_valid(self) -> bool:
        return not (self.error or self.untrue or self.problems or self.moves)


@lru_cache(maxsize=256)
def _nothing_wrong(game: Game, shape: Shape) -> _Finding:
    checks, limits = checks_of(game, shape), limits_of_knowledge(game, shape)
    return _Finding(game=game.id, checks=checks, limits=limits, has_moves=False)


@dataclass(frozen=True)
class _Linter:
    options: Options
    checks_moves: bool

    def __call__(self, entry: Entry) -> list[_Finding]:
        request = None
        try:
            request, replayed = read_entry(entry, self.options)
        except FeenError as error:
            first, others, may_have_moves = _Finding(error), [], True
        else:
            first, *others = _findings_in(request, replayed)
            if replayed.movetext and replayed.movetext.main:
                first = first._replace(has_moves=True)
            may_have_moves = bool(replayed.movetext or replayed.records[0]._tags)
        if self.checks_moves and may_have_moves:
            faults = [located(fault, entry) for fault in self._move_faults(entry, request)]
            if first.error and first.error.code is not ErrorCode.INVALID_MOVE:
                faults = [fault for fault in faults if fault.message != first.error.message]
            first = first._replace(moves=tuple(faults))
        return [first, *others]

    def _move_faults(self, entry: Entry, request: Request | None) -> list[FeenError]:
        try:
            resolved = resolve_with_moves(request or request_of(entry, self.options))
            return [*operation_faults(resolved.start, entry.text), *movetext_faults(resolved)]
        except FeenError as error:
            return [error]


def _findings_in(request: Request, replayed: Replayed) -> list[_Finding]:
    findings = []
    untrue = tuple(untrue_claims(replayed))
    notes = replayed.notes.of("record") if replayed.notes else ()
    assumed = tuple(
        note for note in notes if note.code is NoteCode.GAME_ASSUMED or note.message == replayed.spelling_note
    )
    for _, record in wanted_plies(request, replayed):
        finding = _nothing_wrong(record.game, record.position.shape)
        if (found := problems(record)) or untrue or assumed:
            finding = finding._replace(untrue=untrue, problems=tuple(found), assumed=assumed)
        findings.append(finding)
        untrue = assumed = ()
    return findings


def lint(arguments: Namespace, console: Console) -> None:
    checked = failed = 0
    kinds: Counter[str] = Counter()
    limits: Counter[str] = Counter()
    have_moves: set[bool | None] = set()
    for source, entry, finding in _findings(arguments, console):
        checked += 1
        is_bad_game = finding.error and finding.error.code is ErrorCode.INVALID_MOVE
        have_moves.add(True if is_bad_game else finding.has_moves)
        limits[finding.limits] += 1
        is_valid = finding.is_valid
        if not is_valid:
            failed += 1
            console.position_failed(finding.error)
            faults = (finding.own_error, *finding.untrue, *finding.problems, *finding.moves)
            kinds.update(each.code for each in faults if each)
        if arguments.json:
            console.out(_json_line(source, entry, finding, arguments.moves))
        elif finding.assumed or not is_valid:
            _print(source, entry, finding, console)
    if not checked and not console.status:
        console.say(console.no_position)
    if checked and not arguments.json:
        unit = "position" if arguments.ply == "all" else _unit(have_moves)
        console.out(f"{plural(checked, unit)} checked: {failed:,} with something wrong")
        for kind, count in kinds.most_common():
            console.out(f"  {count:,} {kind}")
        for words, count in limits.most_common():
            if words:
                console.out(f"{plural(count, unit)} not fully judged: {words}")


def _unit(have_moves: set[bool | None]) -> str:
    if True not in have_moves and False in have_moves:
        return "position"
    return "game" if have_moves - {None} == {True} else "entry"


def _findings(arguments: Namespace, console: Console) -> Iterator[tuple[Input, Entry, _Finding]]:
    judge = _Linter(options_of(arguments), arguments.moves)
    with workers(judge, arguments.jobs) as judged:
        for source in chosen_inputs(arguments, judge.options, console):
            for note in source.layout.notes:
                console.say(f"{source.name}: {note}")
            for entry, findings in judged(source.layout.entries):
                for finding in findings:
                    yield source, entry, finding


def _print(source: Input, entry: Entry, finding: _Finding, console: Console) -> None:
    if error := finding.own_error:
        console.out(describe(error, source.place(error.line or entry.line), entry.indent))
    for note in finding.assumed:
        console.out(f"{source.place(entry.line)}: note: {said(note)}")
    for each in (*finding.untrue, *finding.problems):
        console.out(f"{source.place(entry.line)}: {said(each)}")
    for fault in finding.moves:
        console.out(describe(fault, source.place(fault.line or entry.line), _placed(fault, entry).indent))


def _placed(fault: FeenError, entry: Entry) -> Entry:
    """A fault in a table's cell counts its column from where that cell is in the row."""
    is_in_cell = isinstance(fault.text, str) and any(fault.text == tag.value for tag in entry.tags)
    return entry._replace(indent=max(0, entry.row.find(str(fault.text)))) if is_in_cell else entry


def _json_line(source: Input, entry: Entry, finding: _Finding, has_moves: bool) -> str:
    error = finding.error
    moves = [{"line": fault.line, **error_json(fault, _placed(fault, entry))} for fault in finding.moves]
    return json.dumps(
        {
            "file": source.name,
            "line": error.line if error else entry.line,
            "text": entry.text[:MAX_LENGTH],
            "valid": finding.is_valid,
            "error": error and error_json(error, entry),
            "notes": list(map(note_json, finding.assumed + finding.untrue)),
            "problems": list(map(asdict, finding.problems)),
            "game": finding.game,
            "checks": sorted(finding.checks),
        }
        | ({"moves": moves} if has_moves else {})
    )

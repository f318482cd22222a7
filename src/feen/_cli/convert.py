"""`feen convert`."""

from argparse import Namespace
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from feen._board.board import COUNTERS
from feen._cli.choosing import chosen_inputs
from feen._cli.console import Console, UsageError
from feen._cli.inputs import Input, options_of, output_guarded, require_all_input, require_output_by_option
from feen._cli.jobs import workers
from feen._cli.reporting import reported
from feen._errors import ErrorCode, FeenError
from feen._files.candidates import TreeCandidate
from feen._files.entry import Entry, Options
from feen._files.read_entries import located, request_of
from feen._files.repertoire import Repertoire
from feen._files.suffixes import encoding_to_write, format_to_write
from feen._files.write_entries import TextSink, entries_to, joined, notes_on_twins
from feen._formats import table
from feen._formats.format import Format
from feen._formats.registry import FORMATS
from feen._formats.tag_names import telling_tags
from feen._reading.converting import Kept, kept_of, write_tree, written
from feen._record import Record, with_tags
from feen._record.game_tree import GameTree
from feen._record.judging import problems
from feen._record.notes import Note
from feen._record.puzzles import puzzle_ply
from feen._record.tags import moves_tag
from feen._record.tree_flips import flip
from feen._record.tree_merging import start_of
from feen._record.tree_trimming import trimmed
from feen._wording import listed, plural

# In characters. Every ply of a long row is more, and is written as it is made.
_MOST_HELD = 500_000


class _Converted(NamedTuple):
    """With neither a text nor an error, it was impossible and is left out."""

    text: str | None = None
    notes: tuple[Note, ...] = ()
    error: FeenError | None = None
    # With --unique, what a repeat of it has too.
    key: bytes = b""
    # Whether it has its moves, and so is more than a position.
    is_whole: bool = False
    # With --merge, in place of the text: the game and its result.
    game: tuple[GameTree, str] | None = None


@dataclass(frozen=True)
class _Conversion:
    options: Options
    to: str
    transforms: list[str]
    skips_impossible: bool
    moves: bool | None
    is_unique: bool = False
    encoding: str = "utf-8"
    strips: tuple[str, ...] = ()
    depth: int | None = None
    merges: bool = False

    def __call__(self, entry: Entry) -> list[_Converted] | str | None:
        """One text with nothing to say about it is given bare, which saves time. None is too much to hold."""
        outcomes, size = [], 0
        for outcome in self.outcomes(entry):
            outcomes.append(outcome)
            size += len(outcome.text or "")
            if size > _MOST_HELD and len(outcomes) > 1:
                return None
        if len(outcomes) == 1 and not (outcomes[0].notes or self.is_unique) and outcomes[0].text:
            return outcomes[0].text
        # An entry is written whole or not at all.
        return outcomes[-1:] if outcomes[-1].error else outcomes

    def outcomes(self, entry: Entry) -> Iterator[_Converted]:
        """One for the entry, or for each of its positions."""
        format = FORMATS[self.to]
        try:
            for kept in kept_of(request_of(entry, self.options), format, self.moves):
                if self.skips_impossible and problems(kept.record):
                    yield _Converted()
                    continue
                less = self._trimmed(kept)
                # Games that differ only after --depth are both counted.
                whole = self._whole(kept if self.merges else less) if self.is_unique else None
                key = self._key(whole or kept.record)
                if self.merges:
                    yield self._to_merge(kept, less)._replace(key=key, is_whole=True)
                    continue
                writing = written(less, format, self.transforms)
                notes = writing.notes + notes_on_twins(writing.text, self.encoding)
                yield _Converted(writing.text, notes, key=key, is_whole=whole is not None)
        except FeenError as error:
            yield _Converted(error=located(error, entry))

    def _trimmed(self, kept: Kept) -> Kept:
        if not (isinstance(kept.value, GameTree) and (self.strips or self.depth)):
            return kept
        tree = trimmed(kept.value, self.strips, self.depth)
        # A table's column keeps its name and its way to write moves.
        row = kept.row and table.with_moves(tree, [], like=moves_tag(kept.row._tags))
        return kept._replace(value=tree, row=row)

    def _to_merge(self, whole: Kept, less: Kept) -> _Converted:
        game, tree, notes = whole.value, less.value, list(less.notes)
        if not (isinstance(game, GameTree) and isinstance(tree, GameTree)) or game.text_format:
            raise FeenError(
                ErrorCode.UNKNOWN_MOVES, "feen does not know these moves, so it cannot merge them"
            )
        for name in self.transforms:
            game, tree = flip(name, game, []), flip(name, tree, notes)
        result = next(iter(TreeCandidate(game).values("result")), "*")
        # Without its boards, it is quick to send from a job.
        return _Converted(notes=tuple(notes), game=(GameTree(tree.start, tree.nodes), result))

    def _whole(self, kept: Kept) -> GameTree | None:
        """The entry, if the output has its moves, even as a column's text."""
        format = FORMATS[self.to]
        if isinstance(kept.value, GameTree):
            return kept.value if format.write_tree else None
        holds_tags = format.write_tree or format.name == "epd"
        is_row = holds_tags and self.options.ply is None and moves_tag(kept.value._tags)
        return GameTree(kept.value) if is_row else None

    def _key(self, value: Record | GameTree) -> bytes:
        """A digest of a position without its counters and tags, or of all that makes a game the same game."""
        if not self.is_unique:
            return b""
        from hashlib import blake2b

        record = value if isinstance(value, Record) else value.start
        parts: list[object] = [
            item for item in with_tags(record, ()).to_dict().items() if item[0] not in COUNTERS
        ]
        if isinstance(value, GameTree):
            parts += [value.nodes, telling_tags(record), puzzle_ply(record)]
        return blake2b(ascii(parts).encode(), digest_size=15).digest()


def convert(arguments: Namespace, console: Console) -> None:
    require_output_by_option(arguments, "convert")
    output = None if arguments.output == "-" else arguments.output
    format = format_to_write(output or "", FORMATS.get(arguments.to)) or FORMATS["feen"]
    moves = _keeps_moves(arguments, format)
    conversion = _Conversion(
        options_of(arguments),
        format.name,
        arguments.transform or [],
        arguments.skip_impossible,
        moves,
        arguments.unique,
        encoding_to_write(output or ""),
        tuple(arguments.strip or ()),
        arguments.depth,
        arguments.merge,
    )
    if arguments.moves and arguments.ply == "all":
        raise UsageError(
            "--moves keeps a game whole, and --ply all parts it into positions; give one of them"
        )
    if output is None:
        with joined(format, console.write) as add:
            _convert(arguments, conversion, add, console)
        return
    with output_guarded(arguments, console), entries_to(output, format) as add:
        require_all_input(_convert(arguments, conversion, add, console), console)


def _keeps_moves(arguments: Namespace, format: Format) -> bool | None:
    """The options that change a game's moves ask for those moves."""
    moves: bool | None = arguments.moves
    option = next((name for name in ("merge", "strip", "depth") if getattr(arguments, name)), "")
    if option and not format.write_tree:
        raise UsageError(f"--{option} needs a format that holds moves, such as --to pgn")
    if option and (moves is False or arguments.ply == "all"):
        raise UsageError(f"--{option} is for whole games, and cannot go with --no-moves or --ply all")
    return True if option else moves


def _convert(arguments: Namespace, conversion: _Conversion, add: TextSink, console: Console) -> int:
    """Returns how many entries were written."""
    count = skipped = 0
    repeats = _Repeats(console)
    repertoires: dict[object, Repertoire] = {}
    with workers(conversion, arguments.jobs) as outcomes:
        for source, report in reported(chosen_inputs(arguments, conversion.options, console), console):
            for entry, given in outcomes(source.layout.entries):
                report.entries += 1
                if isinstance(given, str):
                    _add(add, given, source, entry)
                    count += 1
                    continue
                notes: dict[Note, None] = {}
                for outcome in given or conversion.outcomes(entry):
                    if outcome.key and repeats.has(outcome, source, entry):
                        continue
                    notes |= dict.fromkeys(outcome.notes)
                    if outcome.error:
                        report.fault(entry, outcome.error)
                    elif outcome.game:
                        start = outcome.game[0].start
                        key = start.game, start_of(start)
                        repertoires[key] = repertoires.get(key) or Repertoire(outcome.game[0])
                        repertoires[key].add(*outcome.game)
                    elif outcome.text is None:
                        skipped += 1
                    else:
                        _add(add, outcome.text, source, entry)
                        count += 1
                report.notes(entry, notes)
            if not report.entries and len(arguments.inputs) > 1 and not arguments.choice:
                console.say(f"{source.name} holds no position")
    for repertoire in repertoires.values():
        writing = write_tree(repertoire.tree(), FORMATS[conversion.to])
        add(writing.text)
        count += 1
        for note in writing.notes:
            console.say(f"note: {note}")
    if len(repertoires) > 1:
        console.say(f"the games have {len(repertoires):,} starts, and each has its own tree")
    if conversion.skips_impossible:
        console.say(f"left out {plural(skipped, 'impossible position')}")
    if conversion.is_unique:
        repeats.sum_up()
    if not (count or skipped or console.status):
        console.say(console.no_position)
    return count


def _add(add: TextSink, text: str, source: Input, entry: Entry) -> None:
    try:
        add(text)
    except FeenError as error:
        raise UsageError(f"{source.place(entry.line)}: {error.message}") from None


class _Repeats:
    """What --unique has seen. Only a game's place is kept, since positions may come in millions."""

    def __init__(self, console: Console) -> None:
        self._console = console
        self._positions: set[bytes] = set()
        self._games: dict[bytes, str] = {}
        self._counts: Counter[str] = Counter()

    def has(self, outcome: _Converted, source: Input, entry: Entry) -> bool:
        if outcome.key in self._positions:
            self._counts["position"] += 1
        elif first := self._games.get(outcome.key):
            self._counts["game"] += 1
            self._console.err(f"{source.place(entry.line)}: left out, as a repeat of {first}")
        else:
            if outcome.is_whole:
                self._games[outcome.key] = source.place(entry.line)
            else:
                self._positions.add(outcome.key)
            return False
        return True

    def sum_up(self) -> None:
        counts = self._counts or {"game" if self._games else "position": 0}
        self._console.say(f"left out {listed([plural(n, f'repeated {kind}') for kind, n in counts.items()])}")

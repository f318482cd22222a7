"""Answering the page's queries."""

import os
import re
from binascii import b2a_base64
from dataclasses import replace

from feen._board.game import ini_of
from feen._editor import queries
from feen._editor.edits.annotating import shown_arrows, shown_labels
from feen._editor.edits.texts import is_a_file
from feen._editor.state.display import Settings
from feen._editor.state.listing import Listing
from feen._editor.state.opened import MOST_ENTRIES
from feen._editor.state.sieve import Sieve
from feen._editor.state.steps import UndoStep
from feen._editor.storage import list_saving
from feen._editor.storage.original import as_it_came
from feen._editor.storage.reading_back import designs_in, unnoted_losses
from feen._editor.views import explaining
from feen._editor.views.list_view import rows_of
from feen._editor.views.view_types import Answer, Choice, Download, Export
from feen._editor.views.wording import sentence
from feen._errors import ErrorCode, FeenError, refuse
from feen._files.entry import Options
from feen._files.suffixes import encoding_to_write
from feen._formats.registry import FORMATS, format_named
from feen._formats.tree_writing import contents_of
from feen._games.catalogue import games
from feen._games.lookup import OTHER_STARTS
from feen._notation.limits import show_shape
from feen._reading.converting import holds_moves, no_place_for, write_record, write_tree
from feen._record.puzzles import name_of
from feen._render.empty_board import Grid
from feen._render.svg import diagram
from feen._wording import listed


def answer(query: queries.Query, step: UndoStep, settings: Settings, sieve: Sieve) -> Answer:
    match query:
        case queries.Games():
            return Answer(games=_choices())
        case queries.Explain() if step.error or step.text_in("feen") != str(step.record):
            return Answer()
        case queries.Explain(square=int(square)):
            return Answer(explanation=explaining.of_square(step.record, square))
        case queries.Explain(offset=int(offset)):
            return Answer(explanation=explaining.at_offset(step.record, offset))
        case queries.Exports():
            return Answer(exports=[] if step.error else _exports(step))
        case queries.Rows():
            return Answer(rows=rows_of(step, sieve, query.start, query.count))
        case queries.Draft() | queries.Preview():
            from feen._editor.views import designs

            if isinstance(query, queries.Draft):
                return Answer(draft=designs.draft(step.record))
            return Answer(preview=designs.preview(query.design))
        case queries.IsFile():
            return Answer(isFile=is_a_file(query.text, step))
        case queries.Picture() | queries.Save() | queries.Sheet() if _has_wrong_text(step, query):
            raise refuse("the text has an error; mend it or undo it first")
        case queries.Picture():
            return Answer(
                picture=_picture(step, settings),
                name=_file_name(step),
            )
        case queries.Sheet():
            from feen._editor.views.handouts import handout

            body, style, faults = handout(
                *_among(step, sieve, "selected" if sieve.selected else "shown"), settings
            )
            return Answer(handout=(body, style), faults=list(map(sentence, faults)))
        case queries.Save():
            return Answer(download=_download(step, query, sieve, settings))
    return Answer()


def _has_wrong_text(step: UndoStep, query: queries.Query) -> bool:
    """An entry that cannot be read does not stand in the way of the rest of its list."""
    return bool(step.error) and (isinstance(query, queries.Picture) or not step.is_mending)


def _choices() -> list[Choice]:
    choices = []
    for game in games():
        size = show_shape(game.shape[::-1] if len(game.shape) == 2 else game.shape).replace("x", "×")
        words = " ".join([game.id, game.family, *game.aliases])
        choices.append(Choice(name=game.id, title=game.title, detail=size, words=words, isUnder=False))
        for name, start in OTHER_STARTS.items():
            if start.game == game.id:
                choices.append(Choice(name=name, title=start.title, detail="", words=name, isUnder=True))
    listed = {choice["name"] for choice in choices}
    others = ((name, start) for name, start in OTHER_STARTS.items() if name not in listed)
    return choices + [
        Choice(name=name, title=start.title, detail="", words=name, isUnder=False) for name, start in others
    ]


def _exports(step: UndoStep) -> list[Export]:
    """A format that holds the moves gets the whole entry, and any other the position on the board."""
    exports, moves = [], step.tree.playable()
    lost = contents_of(moves)
    drawn = [name for name, has in (("the caption", step.item.caption), ("arrows", step.item.arrows)) if has]
    for format in FORMATS.values():
        try:
            if not step.tree.is_bare and holds_moves(format, step.record.game, step.tree.text_format):
                writing, left_out = write_tree(moves, format), []
            else:
                writing = write_record(step.record, format)
                left_out = [no_place_for(lost, format, step.record.game)] if lost else []
            text, notes = writing.text, [note.message for note in (*left_out, *writing.notes)]
            notes += [f"this leaves out {listed(drawn)}"] if drawn else []
        except FeenError as error:
            if error.code is ErrorCode.UNSUPPORTED_SHAPE:
                continue
            text, notes = "", [error.message]
        exports.append(
            Export(format=format.name, title=format.title, text=text, notes=list(map(sentence, notes)))
        )
    return exports


def _picture(step: UndoStep, settings: Settings) -> str:
    record = step.record
    board = Grid(record.position.shape, record.game, settings.flipped, monochrome=settings.monochrome)
    return diagram(
        record,
        board,
        shown_arrows(step),
        shown_labels(step),
        letters=settings.letters,
        plain=not settings.marks,
        caption=step.item.caption,
    )


def _among(step: UndoStep, sieve: Sieve, entries: str) -> tuple[UndoStep, Listing]:
    """The list with only these entries, and the step with its index there, or -1."""
    listing = step.whole_list()
    if entries == "all" or (entries == "shown" and sieve.is_idle):
        return step, listing
    indexes = sieve.all_selected() if entries == "selected" else sieve.all_shown()
    if not indexes:
        raise refuse(f"no entry is {entries}")
    return replace(step, index=indexes.index(step.index) if step.index in indexes else -1), listing.only(
        indexes
    )


def _file_name(step: UndoStep) -> str:
    name = name_of(step.record, step.item.caption) or f"{step.record.game.id} position"
    return "-".join(re.findall(r"\w+", name.lower()))[:60] or "position"


def _download(step: UndoStep, query: queries.Save, sieve: Sieve, settings: Settings) -> Download:
    format, whole = query.format, step.whole_list()
    step, listing = _among(step, sieve, query.entries)
    name = _file_name(step) if len(whole) == 1 else "positions"
    if listing.file:
        listing.file.split_to(MOST_ENTRIES + 1)
        name = unpacked_name(listing.file.first_name)
    entries = f"all {len(whole):,} entries" if len(whole) > 1 else ""
    if len(listing) < len(whole):
        # It must not take the place of the whole file.
        name, entries = chosen_name(name), f"{len(listing):,} of the {len(whole):,} entries"
    if format == "ini" and (rules := ini_of(step.record.game)):
        name, data, notes = "variants.ini", rules.encode(), _beside_the_rules(step, listing)
        entries = ""
    elif format == "html":
        from feen._editor.views.handouts import lesson

        name, (data, notes) = f"{name.rpartition('.')[0] or name}.html", lesson(step, listing, settings)
        notes.append(
            "it is for pupils and readers, and cannot be opened here again, so keep another format too"
        )
    elif format:
        chosen = format_named(format)
        data, notes, _ = list_saving.in_format(
            listing, chosen, step.index, None if step.at == step.ply else step.at
        )
        notes = _all_losses(listing, data, notes, None)
        name = f"{name.rpartition('.')[0] or name}.{chosen.suffix or chosen.name}"
    else:
        data, notes, is_recoded = as_it_came(listing)
        if is_recoded and encoding_to_write(name) != "utf-8":
            name += "u"  # .kifu or .ki2u
        assert listing.file
        options = listing.file.options
        notes = _all_losses(listing, data, notes, options._replace(encoding=None) if is_recoded else options)
    return Download(
        name=name,
        data=b2a_base64(data, newline=False).decode(),
        notes=list(map(sentence, notes)),
        entries=entries,
    )


def unpacked_name(name: str) -> str:
    return re.sub(r"\.(?:gz|bz2|xz|zst|zip)\Z", "", name)


def chosen_name(name: str) -> str:
    stem, suffix = os.path.splitext(unpacked_name(name))
    return f"{stem}-chosen{suffix}"


def _all_losses(listing: Listing, data: bytes, notes: list[str], own: Options | None) -> list[str]:
    """With what no writer knows of. `own` are the options of the list's file, if it is saved as that."""
    games = designs_in(listing)
    if not notes:
        options = (own or Options())._replace(games=games, ply=None)
        notes = unnoted_losses(listing, data, options, only_edited=own is not None)
    if listing.title:
        notes = [*notes, "files have no place for the title"]
    if games:
        titles = listed([game.title for game in games])
        notes = [
            f"it lacks the rules of {titles}: save them too, as variants.ini, and open that first",
            *notes,
        ]
    return notes


def _beside_the_rules(step: UndoStep, listing: Listing) -> list[str]:
    if len(listing) == 1 and step.is_only_the_start:
        return []
    return ["it has this game's rules and its start, and no other position, move, tag, arrow or caption"]

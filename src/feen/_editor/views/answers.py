"""Answering the page's queries."""

import re
from binascii import b2a_base64
from collections.abc import Sequence
from itertools import islice

from feen._editor import queries
from feen._editor.edits import list_edits
from feen._editor.edits.annotating import shown_arrows
from feen._editor.edits.texts import is_a_file
from feen._editor.state.listing import Item, Listing
from feen._editor.state.settings import Settings
from feen._editor.state.steps import Step
from feen._editor.state.tree_edits import starting_at
from feen._editor.storage import list_saving
from feen._editor.storage.original import as_it_came
from feen._editor.views import explaining
from feen._editor.views.view_types import Answer, Choice, Download, Export, Row
from feen._errors import ErrorCode, FeenError
from feen._files.names import encoding_to_write
from feen._formats.registry import FORMATS, format_named
from feen._formats.writing import write_record
from feen._games.catalogue import games
from feen._games.controls import refuse
from feen._games.game import ini_of
from feen._games.lookup import OTHER_STARTS
from feen._games.naming import side_name
from feen._notation.limits import show_shape
from feen._record import Record
from feen._record.titles import name_of
from feen._render import handout, to_svg
from feen._render.annotations import Arrow
from feen._render.svg import thumbnail
from feen._wording import sentence

MOST_PRINTED = 600
_MOST_ROWS = 40


def answer(query: queries.Query, step: Step, settings: Settings) -> Answer:
    match query:
        case queries.Games():
            return Answer(games=_choices())
        case queries.Explain() if step.text_in("feen") != str(step.record):
            return Answer()
        case queries.Explain(square=int(square)):
            return Answer(explanation=explaining.of_square(step.record, square))
        case queries.Explain(offset=int(offset)):
            return Answer(explanation=explaining.at_offset(step.record, offset))
        case queries.Exports():
            return Answer(exports=[] if step.error else _exports(step.record))
        case queries.Rows():
            listing = list_edits.up_to_date(step)
            items = islice(listing.items(max(0, query.start)), max(0, min(query.count, _MOST_ROWS)))
            return Answer(
                rows=[_row(listing, at, item) for at, item in enumerate(items, max(0, query.start))]
            )
        case queries.Draft() | queries.Preview():
            from feen._editor.views import designs

            if isinstance(query, queries.Draft):
                return Answer(draft=designs.draft(step.record))
            return Answer(preview=designs.preview(query.design))
        case queries.IsFile():
            return Answer(isFile=is_a_file(query.text, step.record.game))
        case queries.Picture() | queries.Save() | queries.Sheet() if _has_wrong_text(step, query):
            raise refuse("the text has an error; mend it or undo it first")
        case queries.Picture():
            return Answer(
                picture=_picture(step.record, shown_arrows(step), step.item.caption, settings),
                name=_file_name(step),
            )
        case queries.Sheet():
            return Answer(handout=_handout(list_edits.up_to_date(step), settings))
        case queries.Save():
            return Answer(download=_download(step, query.format))
    return Answer()


def _has_wrong_text(step: Step, query: queries.Query) -> bool:
    """A bad entry that nobody has touched does not stand in the way of the rest of its list."""
    file, origin = step.listing.file if step.listing is not None else None, step.item.origin
    is_as_it_came = file is not None and origin is not None and step.typed == file.entries[origin].text
    return bool(step.error) and (isinstance(query, queries.Picture) or not is_as_it_came)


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


def _exports(record: Record) -> list[Export]:
    exports = []
    for format in FORMATS.values():
        try:
            writing = write_record(record, format)
            text, notes = writing.text, [note.message for note in writing.notes]
        except FeenError as error:
            if error.code is ErrorCode.UNSUPPORTED_SHAPE:
                continue
            text, notes = "", [error.message]
        exports.append(
            Export(format=format.name, title=format.title, text=text, notes=list(map(sentence, notes)))
        )
    return exports


def _row(listing: Listing, index: int, item: Item) -> Row:
    try:
        record = listing.record_of(item)
    except FeenError as error:
        return Row(
            index=index, name=f"Line {error.line}", detail=sentence(error.message), picture="", isBad=True
        )
    detail = f"{side_name(record.game, record.position.active_side)} to move"
    if item.tree is not None and item.origin is not None:
        detail += ", edited"
    name = name_of(record, item.caption) or record.game.title
    return Row(index=index, name=name, detail=detail, picture=thumbnail(record), isBad=False)


def _picture(record: Record, arrows: Sequence[Arrow], caption: str, settings: Settings) -> str:
    return to_svg(
        record,
        orientation=settings.near_side,
        letters=settings.letters,
        plain=not settings.marks,
        arrows=arrows,
        caption=caption,
        monochrome=settings.monochrome,
    )


def _handout(listing: Listing, settings: Settings) -> tuple[str, str]:
    if listing.file:
        listing.file.split_to(MOST_PRINTED + 1)
    if len(listing) > MOST_PRINTED:
        raise refuse(f"a sheet can have at most {MOST_PRINTED} positions, which is {MOST_PRINTED // 6} pages")
    diagrams = []
    for item in listing.items():
        try:
            tree, ply, _ = listing.whole(item)
        except FeenError:
            continue
        # The arrows of its moves could give the answer away.
        picture = _picture(record := tree.record_at(ply), item.arrows, item.caption, settings)
        name = "" if item.caption else name_of(record)
        diagrams.append(handout.Diagram(starting_at(tree, ply).playable(), name, picture))
    return handout.body(diagrams, listing.title, answers=True), handout.style(columns=2)


def _file_name(step: Step) -> str:
    name = name_of(step.record, step.item.caption) or f"{step.record.game.id} position"
    return "-".join(re.findall(r"\w+", name.lower()))[:60] or "position"


def _download(step: Step, format: str) -> Download:
    listing = list_edits.up_to_date(step)
    name = _file_name(step) if len(listing) == 1 else "positions"
    if listing.file:
        name = re.sub(r"\.(?:gz|bz2|xz|zst|zip)\Z", "", listing.file.name)
    if format == "ini" and (rules := ini_of(step.record.game)):
        name, data, notes = "variants.ini", rules.encode(), _beside_the_rules(step, listing)
    elif format:
        chosen = format_named(format)
        data, notes, _ = list_saving.in_format(listing, chosen)
        name = f"{name.rpartition('.')[0] or name}.{chosen.suffix or chosen.name}"
    else:
        data, notes, is_recoded = as_it_came(listing)
        if is_recoded and encoding_to_write(name) != "utf-8":
            name += "u"  # .kifu or .ki2u
    return Download(
        name=name, data=b2a_base64(data, newline=False).decode(), notes=list(map(sentence, notes))
    )


def _beside_the_rules(step: Step, listing: Listing) -> list[str]:
    is_only_the_start = (
        len(listing) == 1 and step.tree.is_bare and step.record.position == step.record.game.start
    )
    return (
        [] if is_only_the_start else ["it has this game's rules and its start, and no other position or move"]
    )

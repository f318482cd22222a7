"""Everything that the page shows."""

from functools import lru_cache

from feen._board.board import occupied
from feen._board.cells import WALL
from feen._board.game import (
    ini_of,
    is_custom,
    is_mixed,
    look_of,
    rules_of,
    rules_on,
    side_game,
    uses_hands,
)
from feen._editor.edits.annotating import shown_arrows, shown_labels
from feen._editor.state.display import Settings
from feen._editor.state.history import History
from feen._editor.state.listing import Listing
from feen._editor.state.sieve import Sieve
from feen._editor.state.steps import UndoStep
from feen._editor.storage import saving
from feen._editor.storage.saving import SavedList
from feen._editor.storage.share_link import share_link
from feen._editor.views import board_view, play_view
from feen._editor.views.fixes import suggest_fix
from feen._editor.views.list_view import list_view
from feen._editor.views.view_types import (
    Caution,
    CounterView,
    Menus,
    Message,
    Offer,
    Own,
    ReadingView,
    TextFault,
    View,
)
from feen._editor.views.wording import sentence
from feen._errors import FeenError
from feen._formats.fen.dialects import SFEN
from feen._formats.registry import FORMATS
from feen._formats.sites import link, sites_for
from feen._games.unlisted import STYLE_TITLES
from feen._reading.requests import MAX_READ_LENGTH
from feen._record import Record
from feen._record.editing import unusual_squares
from feen._record.judging import limits_of_knowledge, problems, remedies
from feen._record.tags import COUNTER_TAGS
from feen._render.faces import Faces
from feen._render.moves import SIGNS
from feen._tokens import Epin, Side, Sin

_MOST_CAUTIONS = 8
_GLYPHS = {
    1: "Good move",
    2: "Mistake",
    3: "Brilliant move",
    4: "Blunder",
    5: "Interesting move",
    6: "Dubious move",
}
_GLYPHS |= {10: "Equal", 13: "Unclear", 14: "White is a little better", 15: "Black is a little better"}
_GLYPHS |= {16: "White is better", 17: "Black is better", 18: "White is winning", 19: "Black is winning"}
_MENUS = Menus(
    formats=[[name, format.title] for name, format in FORMATS.items()],
    styles=[[abbr, f"{abbr}, {title}"] for abbr, title in STYLE_TITLES.items()]
    + [[abbr, abbr] for abbr in Sin.ABBRS if abbr not in STYLE_TITLES],
    abbrs=[[abbr, abbr] for abbr in Epin.ABBRS],
    glyphs=[[str(glyph), SIGNS[glyph].strip(), name] for glyph, name in _GLYPHS.items()],
)


def build_view(history: History, settings: Settings, custom: Epin, message: Message, sieve: Sieve) -> View:
    step = history.current
    record = step.unfinished or step.record
    position, game = record.position, record.game
    faces = Faces.of(position, game, settings.letters, settings.near_side)
    on_board = dict(occupied(position))
    squares = {str(square): piece._text for square, piece in on_board.items()}
    squares |= {str(position.square_index(name)): WALL for name in record.walls}
    if hops := message.get("hops"):
        squares[str(hops[-1])] = squares.pop(str(hops[0]))
    present = {*on_board.values(), *position.first_hand, *position.second_hand}
    sides = [board_view.player(record, side, present) for side in Side]
    tokens = {str(custom), *squares.values()}
    for side in sides:
        tokens.update(side["palette"], (token for token, _ in side["hand"]))
    rules = rules_on(game, position.shape)
    controls = rules.controls(game, position)
    has_hands = (
        uses_hands(game)
        or record._extras.pockets
        or is_custom(game)
        or is_mixed(game)
        or any(side["hand"] for side in sides)
    )
    return View(
        text=step.text_in("feen"),
        own=Own(
            label=step.own.label,
            written=step.own.text,
            heading=_own_heading(step),
            text=step.text_in("own"),
            notes=_own_notes(step),
        ),
        typedIn=step.typed.box if step.typed else None,
        feen=str(step.record),
        game=step.record.game.id,
        gameTitle=step.record.game.title,
        link=share_link(step, settings),
        sites=[] if step.error else _sites(record),
        reading=_reading(step),
        error=_fault(step),
        cautions=[] if step.error else _cautions(record),
        limits=sentence(limits_of_knowledge(game, position.shape)),
        board=board_view.board(position.shape, game, settings.flipped, settings.monochrome),
        squares=squares,
        unusual=[] if step.unfinished else unusual_squares(game, position),
        overlays=[]
        if step.unfinished
        else board_view.overlays(record, shown_arrows(step), shown_labels(step), settings),
        caption=step.item.caption,
        pieces={token: board_view.piece(token, faces, settings.monochrome) for token in tokens},
        sides=sides,
        turn=position.active_side,
        custom=str(custom),
        controls=controls,
        counters=_counters(step.record),
        tags=[(tag.name, tag.value) for tag in step.record._tags if tag.name not in COUNTER_TAGS],
        hasHands=has_hands,
        hasSigns=bool(rules.signs and controls),
        hasCharacters=any(look_of(side_game(game, side)).characters for side in Side),
        list=None if step.listing is None else list_view(step, step.listing, sieve),
        settings={name: value for name, value in vars(settings).items() if isinstance(value, bool)},
        at=step.at,
        ply=step.tree.plies[step.at],
        lastMove=hops or ([] if step.unfinished else play_view.last_move(step)),
        plies=step.tree.main_length,
        moves=play_view.moves_of(step.tree, settings.notation),
        playing=play_view.playing(step) if settings.playing else None,
        isDesigned=bool(ini_of(step.record.game)),
        saveFormat=_save_format(step),
        menus=_MENUS,
        canUndo=history.at > 0,
        canRedo=history.at < len(history.steps) - 1,
        message=message,
        progress=saving.progress(history, settings, custom),
        savedList=None if step.listing is None else _saved_list(_Same(step.listing)),
    )


class _Same:
    """A list as a key of a cache, without the work of comparing its items."""

    def __init__(self, listing: Listing) -> None:
        self.listing = listing

    def __hash__(self) -> int:
        return id(self.listing)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Same) and other.listing is self.listing


@lru_cache(maxsize=1)
def _saved_list(key: _Same) -> SavedList:
    return saving.saved_list(key.listing)


def _own_heading(step: UndoStep) -> str:
    """An entry that is being mended is in its file's format."""
    file, origin = step.file, step.item.origin
    format = file.entries[origin].format if step.is_mending and file and origin is not None else ""
    return FORMATS[format].title if format else step.own.label


def _own_notes(step: UndoStep) -> list[str]:
    if step.error:
        return []
    file, item = step.file, step.item
    assumptions = (
        file.assumptions(item.origin) if file and item.origin is not None and item.tree is None else []
    )
    return list(map(sentence, [*assumptions, *step.own.notes]))


def _save_format(step: UndoStep) -> str:
    """For moves, the format that the game's players keep them in."""
    if step.tree.is_bare and step.listing is None:
        return "feen"
    game = step.record.game
    return rules_of(game).record_format(game)


def _sites(record: Record) -> list[tuple[str, str]]:
    try:
        return [(site, link(record, site)) for site in sites_for(record)[:1]]
    except FeenError:
        return []


def _reading(step: UndoStep) -> ReadingView | None:
    if step.verdict is None:
        return ReadingView(format=FORMATS["feen"].title, canonical=True, notes=[])
    if step.error:
        return None
    notes = [sentence(note.message) for note in step.verdict.notes]
    is_canonical = step.text_in("feen") == str(step.record)
    return ReadingView(format=FORMATS[step.verdict.format].title, canonical=is_canonical, notes=notes)


def _fault(step: UndoStep) -> TextFault | None:
    error, typed = step.error, step.typed
    if not (error and typed):
        return None
    text, offer = typed.text, None
    if fix := suggest_fix(text, error, error._likely_game):
        offer = Offer(label=fix[0], action={"type": "text", "text": fix[1], "box": typed.box})
    if step.unfinished:
        message = _still_to_come(text, typed.box == "feen")
        return TextFault(
            box=typed.box,
            message=message,
            before="",
            marked="",
            isUnfinished=True,
            offer=offer if " " in text.strip() else None,
        )
    is_placed = len(text) <= MAX_READ_LENGTH or step.is_mending
    start, end = (error.offset or 0, error.end or 0) if is_placed else (0, 0)
    return TextFault(
        box=typed.box,
        message=sentence(error.message),
        before=text[:start],
        marked=text[start:end],
        isUnfinished=False,
        offer=offer,
    )


def _still_to_come(text: str, is_feen: bool) -> str:
    if not text.strip():
        return "Type a position, or paste one."
    if " " in text.strip():
        return (
            'Not finished yet. FEEN ends with the hands and the styles, as in "/ W/w".'
            if is_feen
            else "Not finished yet."
        )
    ending = 'the hands and the styles, as in "/ W/w"' if is_feen else "the side to move"
    return f"Not finished yet. After the last rank come a space and {ending}."


def _cautions(record: Record) -> list[Caution]:
    cautions = []
    for problem in problems(record)[:_MOST_CAUTIONS]:
        offers = [
            Offer(label=label, action={"type": "remedy", "problem": problem.message, "label": label})
            for label, _ in remedies(record, problem)
        ]
        squares = list(map(record.position.square_index, problem.squares))
        cautions.append(Caution(message=sentence(problem.message), squares=squares, offers=offers))
    return cautions


def _counters(record: Record) -> list[CounterView]:
    if SFEN.holds(record.game):
        return [CounterView(name="move_number", label="Move", value=record.move_number, usual=1)]
    has_no_moves = is_mixed(record.game) and not record.game.notations
    if len(record.position.shape) != 2 or has_no_moves or rules_of(record.game).line_format:
        return []
    return [
        CounterView(name="fullmove_number", label="Move", value=record.fullmove_number, usual=1),
        CounterView(name="halfmove_clock", label="Halfmove clock", value=record.halfmove_clock, usual=0),
    ]

"""A section's settings to a Game."""

from dataclasses import replace
from types import MappingProxyType

from feen._board.cells import EMPTY, WALL, write_cells
from feen._board.game import Game, Look, Markings
from feen._errors import FeenError
from feen._games.catalogue.by_name import all_by_name
from feen._games.catalogue.defaults import CHESS, shogi_markings
from feen._games.designer.ini import LABEL, Section
from feen._games.designer.ini_settings import IniSettings
from feen._games.designer.piece_set import PieceSet, parse_start
from feen._games.designer.rules import rules_for
from feen._notation.limits import Shape, checked_shape


def assemble(section: Section, settings: IniSettings, definition: str) -> Game:
    if not settings.has_parent and settings["variantTemplate"] in ("shogi", "xiangqi", "janggi", "makruk"):
        settings = replace(settings, base=all_by_name()[settings["variantTemplate"]])
    base, pieces, line = settings.base, PieceSet(settings), section.lines.get("startFen", section.header)
    ranks, files = settings["maxRank"], settings["maxFile"]
    try:
        shape = checked_shape([ranks, files] if ranks > 1 else [files])
    except FeenError as error:
        raise section.header.refusal(error.message, error.code) from None
    if not pieces.slots:
        raise section.header.refusal("this game has no pieces; name a parent, or add a line such as king = k")
    start = parse_start(settings["startFen"], ranks, files, pieces.spellings, line)
    pockets = settings["pieceDrops"] or settings["seirawanGating"]
    if not pockets:
        start = start._replace(hands="")
    if len(start.hands) > start.cells.count(EMPTY) + start.cells.count(WALL):
        start = start._replace(hands="")
        reason = "startFen has more pieces than squares, which FEEN does not allow, so the hands start empty"
        pieces.settings = replace(settings, obstacle=reason)
    names = {kind: pieces.name(kind) for kind in pieces.slots}
    title = section.lines.get(LABEL + "title")
    game = Game(
        id=section.name,
        title=title.value if title else section.name,
        family=base.family,
        shape=shape,
        pieces=MappingProxyType(names),
        royal=_royal(pieces),
        pockets=pockets,
        aliases=(),
        _rules=rules_for(pieces, start, shape),
        _look=_look(pieces, names, shape),
        _style=base._style,
        _side_names=base._side_names,
        _betza=pieces.betza,
        _array=write_cells(start.cells, shape),
        _hands=start.hands,
        _fen_letters=pieces.fen_letters,
        _san_letters={
            kind: pieces.plain[slot] for kind, slot in pieces.slots.items() if slot in pieces.plain
        },
        _definition=definition,
    )
    try:
        _ = game.start
    except FeenError as error:
        raise line.refusal(error.message, error.code) from None
    return game


def _royal(pieces: PieceSet) -> tuple[str, ...]:
    settings = pieces.settings
    slots = ["king"] * (settings["checkmateValue"] == "loss")
    vital = settings["extinctionPieceTypes"]
    is_lone = len(vital) == 1 and vital != ("pawn",) and settings["extinctionValue"] == "loss"
    if "*" not in vital and (is_lone or settings["extinctionPseudoRoyal"]):
        slots += vital
    royal = pieces.of(*slots)
    # FEEN's mark stays on a piece that promotes.
    return tuple(kind for kind in pieces.slots if kind in royal or kind[-1] in royal)


def _look(pieces: PieceSet, names: dict[str, str], shape: Shape) -> Look:
    settings = pieces.settings
    look, markings = settings.base._look, Markings()
    if shape == settings.base.shape:
        markings = replace(look.markings, goals=())
    elif look.face == "wedge" and len(shape) == 2 and shape[0] <= 12:
        markings = shogi_markings(*shape)
    figures = dict(look.figures)
    for name, twin in ("horse", "knight"), ("alfil", "elephant"):
        if twin in names.values():
            figures[name] = ""
    own = {names[kind]: settings.labels.get(("figure", slot)) for kind, slot in pieces.slots.items()}
    figures |= {name: figure for name, figure in own.items() if figure}
    return replace(
        look,
        face=CHESS._look.face
        if any(own.values()) or (look.face == "stone" and len(names) > 1)
        else look.face,
        characters={
            kind: text
            for kind, text in look.characters.items()
            if kind in names and pieces.is_inherited(kind)
        },
        jewelled="",
        figures=figures,
        wall="duck" if settings["wallingRule"] == "duck" else "",
        markings=markings,
    )

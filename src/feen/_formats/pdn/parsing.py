"""One game of PDN. Its tags and movetext are PGN's, once its own habits are respelt."""

import re

from feen._errors import ErrorCode
from feen._excerpt import quote
from feen._formats.notes import Notes
from feen._formats.options import ReadOptions
from feen._formats.pdn.fen import diagram
from feen._formats.pgn.parsing import parse_parts
from feen._formats.pgn.scores import with_score
from feen._formats.source import Source
from feen._formats.steps import Parsed, PlacedTag
from feen._games.lookup import listed_game

GAME_TYPES = {"20": "draughts", "21": "checkers", "25": "russian-draughts", "26": "brazilian-draughts"}
_OTHER_TYPES = {"22": "Italian", "23": "pool", "24": "Spanish", "27": "Canadian", "28": "Portuguese"}
_OTHER_TYPES |= {"29": "Czech", "30": "Turkish", "31": "Thai", "40": "Frisian", "41": "Spantsiretti"}
_SCORE = re.compile("2-0|1-1|0-2|0-0")
# Comments and tags may quote one.
_SET_UP = re.compile(r'\{[^}]*+\}?|\[[^\r\n\]]*+|[;%][^\r\n]*+|(?P<set_up>/FEN\s*+"[^"\r\n]*+"\s*+/)')
_HABITS = re.compile(
    r"""
    \{ [^}]*+ \}? | \[ [^\r\n\]]*+ | [;%] [^\r\n]*+             # comments and tags stay
    | (?<=[0-9]) [ ]?+ [-x:] [ ]?+ (?=[0-9])                    # 1- 7
    | (?<![^\s.(]) [0-9]{4} (?![^\s)])                          # 3228
    | \( [!?]++ \)                                              # 19-23(!)
    | (?<=[0-9]) \* (?: [ ]*+ (?=[0-9]) )?                      # a forced move, or the end
    """,
    re.VERBOSE,
)


def _respelt(text: str) -> str:
    if text[0] in "{[;%":
        return text
    if text[0] == "*":
        return " *" if text == "*" else " $7 "
    return f"{text[:2]}-{text[2:]}" if text.isdigit() else text.strip("( )")


def parse(given: Source, options: ReadOptions) -> Parsed:
    source, notes = given.replaced(_HABITS, _respelt), Notes()
    _refuse_later_set_up(source)
    tags, parsed = parse_parts(source, options, notes)
    parsed = with_score(parsed, _SCORE)
    fen, movetext = parsed.start, parsed.movetext
    assert movetext
    movetext.notations = ("pdn",)
    named = () if options.game else _named_game(source, tags)
    moves = [node.text for node in movetext.nodes if not node.ending]
    start = diagram("PDN", fen if isinstance(fen, Source) else None, moves, notes)
    return parsed._replace(format="pdn", start=start, game_tags=named)


def _refuse_later_set_up(source: Source) -> None:
    for match in _SET_UP.finditer(source.text):
        if match["set_up"]:
            message = "feen reads no position that is set up between the moves; split the game here"
            raise source.refusal(ErrorCode.INVALID_FIELD, message, *match.span())


def _named_game(source: Source, tags: list[PlacedTag]) -> tuple[PlacedTag, ...]:
    """By the GameType tag, or else by a Variant."""
    for tag in sorted(tags, key=lambda tag: tag.name.lower()):
        name, value = tag.name.lower(), tag.value.strip()
        if name == "gametype" and value[:1].isdigit():
            number, *more = value.replace(" ", "").split(",")
            game = listed_game(GAME_TYPES.get(number, ""))
            if game and more[1:3] not in ([], list(map(str, game.shape))):
                game = None
            what = f"{_OTHER_TYPES[number]} draughts" if number in _OTHER_TYPES else "another game"
        elif name == "variant" and value.lower() not in ("", "?", "standard", "from position"):
            game, what = listed_game(value) or listed_game(f"{value} draughts"), "another game"
        else:
            continue
        if not (game and "pdn" in game.notations):
            message = f"{tag.name} {quote(value)} is {what}, whose PDN feen does not read"
            raise source.refusal(ErrorCode.UNKNOWN_GAME, message, tag.start, tag.end)
        return (tag._replace(value=game.id),)
    return ()
